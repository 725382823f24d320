"""Crosses every function with every family of shape, on the server that the PG* variables name."""

import argparse
import itertools
import os
import pathlib
import re
import sys
import time
from collections import Counter, defaultdict
from string import Template

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # before NumPy starts its threads: the matrices here are tiny

import numpy as np  # noqa: E402
import psycopg2  # noqa: E402

from endless import ENDLESS_ROWS  # noqa: E402
from families import LINES, SHAPES  # noqa: E402
from fields import FIELDS, Outlook  # noqa: E402
from judges import Regions, Wrong, expect  # noqa: E402
from rows import ROWS, SUPPORT  # noqa: E402
from scenes import TYPES, Scene  # noqa: E402
from surveys import LAYERS, Survey  # noqa: E402

SETUP = """
CREATE EXTENSION IF NOT EXISTS tisets;
SET jit = off; SET plan_cache_mode = force_generic_plan; SET statement_timeout = '20s';
CREATE TEMP TABLE scene AS SELECT NULL::region AS shape_a, NULL::region AS shape_b;
ALTER TABLE scene ALTER shape_a SET STORAGE EXTERNAL, ALTER shape_b SET STORAGE EXTERNAL"""

# The functions and operators of the extension that no view uses.
UNUSED = """
SELECT pg_describe_object(classid, objid, 0) FROM pg_depend member
WHERE refobjid = (SELECT oid FROM pg_extension WHERE extname = 'tisets') AND deptype = 'e'
  AND classid IN ('pg_proc'::regclass, 'pg_operator'::regclass)
  AND NOT EXISTS (SELECT FROM pg_depend WHERE classid = 'pg_rewrite'::regclass
                  AND (refclassid, refobjid) = (member.classid, member.objid))"""

BAD_INPUT = "22023"
EXTRA_ROUNDS = 20  # for the cells whose trials have all been blank


class Server:
    def __init__(self):
        self.connection = psycopg2.connect("")
        self.connection.autocommit = True
        self.cursor = self.connection.cursor()
        self.cursor.execute(SETUP)
        self.prepared = {}

    def rows(self, statement):
        self.connection.notices.clear()
        self.cursor.execute(statement)
        return self.cursor.fetchall() if self.cursor.description else []

    def query(self, row, parameters):
        return Template(row.query).substitute(parameters, a="(SELECT shape_a FROM scene)",
                                              b="(SELECT shape_b FROM scene)")

    def unknown_objects(self):
        """PostgreSQL records what a view calls, so a view of each row tells which overloads the grid reaches."""
        self.rows("BEGIN")
        for number, row in enumerate(ROWS):
            query = self.query(row, {name: f"(NULL::{kind})" for name, kind in TYPES.items()})
            self.rows(f"CREATE TEMP VIEW row{number} AS SELECT FROM ({query}) q")
        unused = [name for name, in self.rows(UNUSED)]
        self.rows("ROLLBACK")
        top = pathlib.Path(__file__).parents[2]
        covered = {name for test, names in SUPPORT.items() if (top / test).exists() for name in names.split()}
        return [name for name in unused if re.split("[ (]", name)[1] not in covered]

    def run(self, row, scene):
        if row not in self.prepared:
            self.prepared[row] = f"row{len(self.prepared)}"
            query = self.query(row, {name: f"(${k + 1})" for k, name in enumerate(row.parameters)})
            self.rows(f"PREPARE {self.prepared[row]} ({', '.join([*row.types(), 'int'])}) AS {row.statement(query)}")
        return self.rows(f"EXECUTE {self.prepared[row]} ({', '.join([*map(scene.quoted, row.arguments(scene)), '0'])})")


def trial(server, row, scene):
    """Whether anything could be judged."""
    try:
        rows = server.run(row, scene)
    except psycopg2.Error as error:
        if row.excusing_error and row.excusing_error in str(error):
            return False
        return expect(row.refused(scene) and error.pgcode == BAD_INPUT, " ".join(str(error).split()))
    expect(not row.refused(scene), "it should be refused")
    if row.excusing_notice and row.excusing_notice in "".join(server.connection.notices):
        return False
    notices = [notice for notice in server.connection.notices if not row.notices or row.notices not in notice]
    expect(not notices, " ".join("".join(notices).split()))
    try:
        return row.check(scene, rows)
    except (ArithmeticError, LookupError, TypeError, ValueError) as error:
        raise Wrong(f"the judge cannot use the answer: {error!r}") from error


def reproduction(row, scene, wrong):
    values = scene.sql | {name: f"({scene.quoted(getattr(scene, name))}::{TYPES[name]})" for name in row.parameters}
    query = " ".join(Template(row.query).substitute(values).split())
    if isinstance(row, Regions):
        return f"SELECT {wrong.showing or 'region_stats(r), label'} FROM ({query}) results (r, label);"
    return query + ";"


def applies(row, family):
    if family in FIELDS or row in ENDLESS_ROWS:
        return family in FIELDS and row in ENDLESS_ROWS
    if family in LAYERS or "parcels" in row.names:
        return family in LAYERS and "parcels" in row.names
    return "line" in row.names if family in LINES else "line" not in row.names or "a" in row.names


class Grid:
    def __init__(self, server, rows, families, options):
        self.server, self.rows, self.families, self.options = server, rows, families, options
        self.cells = {(row, family): Counter() for row in rows for family in families if applies(row, family)}
        self.seconds = defaultdict(float)
        self.totals = Counter()

    def untried(self):
        return [cell for cell, counts in self.cells.items() if not counts["passed"] + counts["failed"]]

    def play(self, family, number, rows):
        kind = Survey if family in LAYERS else Outlook if family in FIELDS else Scene
        scene = kind(family, f"{self.options.seed} {family} {number}")
        try:
            self.server.rows("UPDATE scene SET shape_a = {a}, shape_b = {b}".format(**scene.sql))
        except psycopg2.Error as error:
            self.totals["failed"] += 1
            print(f"-- FAILED to build {family}: {' '.join(str(error).split())}\n"
                  + "SELECT {a}, {b};".format(**scene.sql), flush=True)
            return
        for row in rows:
            counts, start = self.cells[row, family], time.perf_counter()
            try:
                outcome = "passed" if trial(self.server, row, scene) else "blank"
            except Wrong as wrong:
                outcome = "blank" if row.excused(scene) else "failed"
                if outcome == "failed" and counts[outcome] < self.options.show:
                    print(f"-- FAILED {' '.join(row.call.split())} | {family}, round {number} | {wrong}\n"
                          + reproduction(row, scene, wrong), flush=True)
            if self.server.connection.closed:
                sys.exit("The server closed the connection.")
            counts[outcome] += 1
            self.totals[outcome] += 1
            self.seconds[row] += time.perf_counter() - start

    def run(self):
        """A round draws one scene for each family. The slow rows take turns, but run until their cells are judged."""
        extra = 0
        for number in itertools.count(self.options.round):
            is_enough, untried = self.totals.total() >= self.options.trials, set(self.untried())
            extra += is_enough
            if is_enough and not untried or extra > EXTRA_ROUNDS:
                return
            for family in self.families:
                rows = [row for k, row in enumerate(self.rows) if (row, family) in untried or not is_enough
                        and applies(row, family) and (self.options.evenly or (number + k) % row.every == 0)]
                if rows:
                    self.play(family, number, rows)

    def report(self):
        print("Judged trials of each cell. The columns are:",
              ", ".join(f"{k + 1} {family}" for k, family in enumerate(self.families)))
        width = 1 + max(2, *(len(str(counts.total())) for counts in self.cells.values()))
        print("".join(f"{k + 1:{width}}" for k in range(len(self.families))), " blank failed ms each")
        for row in self.rows:
            cells = [self.cells.get((row, family)) for family in self.families]
            total = sum(filter(None, cells), Counter())
            print("".join(f"{'.' if cell is None else cell['passed'] + cell['failed']:>{width}}" for cell in cells),
                  f"{total['blank']:6} {total['failed']:6} {1000 * self.seconds[row] / max(total.total(), 1):7.1f} ",
                  " ".join(row.call.split())[:100])
        for row, family in self.untried():
            print(f"-- FAILED to judge any trial of {row.call} | {family}")
        print(f"{self.totals.total()} trials in {len(self.cells)} cells, from seed {self.options.seed}: "
              f"{self.totals['failed']} failed, and {self.totals['blank']} could judge nothing.")


def main():
    parser = argparse.ArgumentParser(prog="tests/grid", description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--trials", type=int, default=40000, help="at least this many, and one in each cell")
    parser.add_argument("--rows", default="", metavar="REGEX", help="only the rows in whose SQL this is found")
    parser.add_argument("--families", default="", metavar="REGEX", help="only the families in whose name this is found")
    parser.add_argument("--round", type=int, default=0, help="the round to start from")
    parser.add_argument("--evenly", action="store_true", help="run slow rows as often as quick ones")
    parser.add_argument("--show", type=int, default=1, help="how many failures of each cell to print")
    options = parser.parse_args()
    rows = [row for row in ROWS + ENDLESS_ROWS if re.search(options.rows, row.call)]
    families = [family for family in [*SHAPES, *LINES, *LAYERS, *FIELDS]
                if re.search(options.families, family) and any(applies(row, family) for row in rows)]
    if not families:
        parser.error("that leaves no cell")
    np.seterr(invalid="raise")  # a NaN would pass most comparisons
    server = Server()
    unknown = server.unknown_objects()
    grid = Grid(server, rows, families, options)
    grid.run()
    grid.report()
    for name in unknown:
        print(f"-- FAILED to find a row for {name}")
    return bool(unknown or grid.totals["failed"] or grid.untried())


sys.exit(main())
