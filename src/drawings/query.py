"""The rows of a user's query, fetched through psql, so that every way to connect works as it does there."""

import csv
import io
import os
import pathlib
import re
import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass

from .program import Failure

# The added column serves as the label if the query has only one.
EXPORT = """COPY (
SELECT region_to_svg(shape), label, (box(shape))[1], (box(shape))[0]
FROM (SELECT shape::region, label::text FROM (SELECT *, NULL FROM (
{query}
) given) named (shape, label) OFFSET 0) typed
) TO STDOUT (FORMAT csv)"""


@dataclass(frozen=True)
class Row:
    path: str  # SVG path data with y up; empty for a NULL or an empty region
    label: str
    low: complex
    high: complex


def point_of(text: str) -> complex:
    return complex(*map(float, text.strip("()").split(","))) if text else 0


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
    return [Row(path, label, point_of(low), point_of(high)) for path, label, low, high
            in csv.reader(io.StringIO(done.stdout.decode(errors="replace"), newline=""))]
