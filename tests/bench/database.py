"""Queries, timed by the CPU clock of their backend. The PG* variables name a server on this machine."""

import contextlib
import pathlib
import time
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import psycopg2
import psycopg2.extras

from race import Run, Runner, race

SETTINGS = "SET jit = off; SET max_parallel_workers_per_gather = 0; SET work_mem = '256MB'"
LOAD_LIBRARIES = "SELECT area('empty'::region), ST_IsValid('POINT(0 0)'::geometry)"


class Session:
    def __init__(self) -> None:
        self.connection = psycopg2.connect("")
        self.connection.autocommit = True
        self.cursor = self.connection.cursor()
        self.process = pathlib.Path("/proc", str(self.connection.get_backend_pid()))
        self.execute(SETTINGS)

    def close(self) -> None:
        self.connection.close()

    def execute(self, statement: str, *values: object) -> None:
        self.cursor.execute(statement, values or None)

    def value(self, query: str, *values: object) -> Any:
        self.execute(query, *values)
        return self.cursor.fetchone()[0]

    def numbers(self, query: str) -> dict[str, float]:
        """The one row of a query, by column name."""
        self.execute(query)
        return {column.name: float(cell) for column, cell in zip(self.cursor.description, self.cursor.fetchone())}

    def create(self, table: str, **columns: str) -> None:
        """A new table, with the default storage of each type."""
        listed = ", ".join(f"{name} {kind}" for name, kind in columns.items())
        self.execute(f"DROP TABLE IF EXISTS {table}")
        self.execute(f"CREATE UNLOGGED TABLE {table} ({listed}) WITH (autovacuum_enabled = off)")

    def fill(self, table: str, query: str) -> None:
        self.execute(f"INSERT INTO {table} {query}")
        self.execute(f"VACUUM ANALYZE {table}")

    def insert(self, table: str, rows: Iterable[Sequence[object]], template: str | None = None) -> None:
        psycopg2.extras.execute_values(self.cursor, f"INSERT INTO {table} VALUES %s", rows, template)
        self.execute(f"VACUUM ANALYZE {table}")

    def load_shapes(self, name: str, columns: Sequence[str], rows: Iterable[Sequence[bytes | str]]) -> None:
        """Tables NAME_geometry and NAME_region, each with an id and the same shapes, from WKB or WKT."""
        self.create(f"{name}_geometry", id="int", **dict.fromkeys(columns, "geometry"))
        self.insert(f"{name}_geometry", ((number, *row) for number, row in enumerate(rows)))
        self.create(f"{name}_region", id="int", **dict.fromkeys(columns, "region"))
        regions = ", ".join(f"region_from_wkb({column})" for column in columns)
        self.fill(f"{name}_region", f"SELECT id, {regions} FROM {name}_geometry")

    def cpu_seconds(self) -> float:
        """The kernel's count is up to date only once the backend has left the processor."""
        while (self.process / "stat").read_text().rpartition(")")[2].split()[0] == "R":
            time.sleep(0.0005)
        return int((self.process / "schedstat").read_text().split()[0]) * 1e-9

    def peak_bytes(self) -> int:
        """The most that was resident, less shared buffers and mapped files."""
        status = dict(line.split(":", 1) for line in (self.process / "status").read_text().splitlines())
        peak, shared, mapped = (int(status[key].split()[0]) for key in ("VmHWM", "RssShmem", "RssFile"))
        return 1024 * (peak - shared - mapped)


@contextlib.contextmanager
def connect() -> Iterator[Session]:
    with contextlib.closing(Session()) as session:
        session.execute("SET client_min_messages = warning")
        session.execute("CREATE EXTENSION IF NOT EXISTS tisets; CREATE EXTENSION IF NOT EXISTS postgis")
        session.execute(LOAD_LIBRARIES)
        yield session


@contextlib.contextmanager
def query_runner(query: str) -> Iterator[Runner]:
    """The query gets a backend of its own, and is parsed and planned before the clock starts."""
    with connect() as session:
        session.execute(f"PREPARE timed AS {query}")
        session.execute("EXPLAIN EXECUTE timed")

        def run() -> Run:
            start = session.cpu_seconds()
            answer = session.numbers("EXECUTE timed")
            return Run(session.cpu_seconds() - start, session.peak_bytes(), answer)

        yield run


def race_queries(*queries: str) -> list[Run]:
    with contextlib.ExitStack() as stack:
        return race(*(stack.enter_context(query_runner(query)) for query in queries))
