"""The rows of a user's query, fetched through psql, so that every way to connect works as it does there."""

import csv
import io
import itertools
import os
import pathlib
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass

from .bounds import Bounds
from .program import Failure

# The added column serves as the label if the query has only one.
EXPORT = """COPY (
SELECT region_to_svg(shape), label, (box(shape))[1], (box(shape))[0],
       ARRAY(SELECT count(*) FROM region_rings(shape) GROUP BY face ORDER BY face)
FROM (SELECT shape::region, label::text FROM (SELECT *, NULL FROM (
{query}
) given) named (shape, label) OFFSET 0) typed
) TO STDOUT (FORMAT csv)"""


@dataclass(frozen=True)
class Row:
    faces: list[list[str]]  # SVG path data with y up for each ring, the shell first; none for a NULL or an empty region
    label: str
    bounds: Bounds


def row_of(path: str, label: str, low: str, high: str, ring_counts: str) -> Row:
    """The path has its rings in the order of region_rings."""
    rings = (ring.strip() for ring in re.findall("M[^M]*", path))
    return Row([list(itertools.islice(rings, int(count))) for count in re.findall(r"\d+", ring_counts)], label,
               Bounds(*map(float, re.findall("[^(),]+", low + high))))


def cause_of(report: str) -> str:
    """One line, without the place in a statement that the user did not write."""
    lines = [line for line in report.splitlines() if not re.match(r"LINE \d+:|\s*\^$|CONTEXT:|NOTICE:", line)]
    cause = " ".join(" ".join(lines).split()).removeprefix("psql: ").removeprefix("error: ").removeprefix("ERROR: ")
    is_misplaced = re.search("cast.* to region|type region", cause)
    return cause + (" (the first column must be the region)" if is_misplaced else "")


def fetch(query: str, connection: Sequence[str]) -> list[Row]:
    psql = shutil.which("psql", path=os.pathsep.join([str(pathlib.Path(sys.argv[0]).parent), *os.get_exec_path()]))
    if not psql:
        raise Failure("psql is missing; on Debian, install postgresql-client")
    statement = EXPORT.format(query=re.sub(r";\s*(--[^\n']*)?$", "", query.strip()))
    done = subprocess.run([psql, "-Xq", *connection, "-c", "SET extra_float_digits = 3", "-c", statement],
                          capture_output=True, env=os.environ | {"PGCLIENTENCODING": "UTF8"})
    report = done.stderr.decode(errors="replace")
    if done.returncode != 0:
        raise Failure(cause_of(report))
    sys.stderr.write(report)
    csv.field_size_limit(sys.maxsize)
    return [row_of(*fields) for fields in csv.reader(io.StringIO(done.stdout.decode(errors="replace"), newline=""))]
