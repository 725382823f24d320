"""The SQL that loads drawings. It is one transaction, and all that comes from a file is in string constants."""

import pathlib
import re
from typing import IO

from .drawing import Drawing, Filled, Outline, Role
from .program import Failure

ROWS_PER_INSERT = 500
NAME = r'(?:"(?:[^"]|"")+"|[^."]+)'

START = """BEGIN;
SET LOCAL client_encoding = 'UTF8';
CREATE TEMP TABLE drawing_files (
    number int PRIMARY KEY, name text, tolerance float8, own_tolerance float8) ON COMMIT DROP;
CREATE TEMP TABLE drawing_shapes (
    file int, place int, layer text, id text, data text, rule text, map float8[], cut_group int, role text,
    PRIMARY KEY (file, place)) ON COMMIT DROP;
CREATE TEMP TABLE drawing_rows (file int, place int, shape region, loose_end point, gap float8) ON COMMIT DROP;
CREATE INDEX ON pg_temp.drawing_rows (file);
"""

FINISH = """INSERT INTO {table} (file, layer, id, shape)
SELECT name, layer, id, shape
FROM pg_temp.drawing_rows JOIN pg_temp.drawing_shapes USING (file, place) JOIN pg_temp.drawing_files ON number = file
WHERE NOT isempty(shape) ORDER BY file, place;
COMMIT;
"""


def constant(text: str | None) -> str:
    """It means the same whatever standard_conforming_strings is. What no text can hold becomes U+FFFD."""
    if text is None:
        return "NULL"
    text = re.sub("[\0\ud800-\udfff]", "\ufffd", text).replace("\\", "\\\\").replace("'", "''")
    return "E'" + re.sub("[\x01-\x1f\x7f]", lambda match: f"\\x{ord(match[0]):02x}", text) + "'"


def table_name(text: str) -> str:
    """As in SQL, a plain name is folded to lower case. Any other is taken as it stands."""
    match = re.fullmatch(rf"(?:({NAME})\.)?({NAME})", text)
    if not match:
        raise Failure(f"{text} is not the name of a table")
    return ".".join(part if part[0] == '"' else f'"{part.lower() if part.isidentifier() else part}"'
                    for part in match.groups() if part)


def values_of(shape: Filled | Outline, is_by_layer: bool) -> str:
    names = f"{constant(shape.layer)}, {constant(shape.id)}"
    if isinstance(shape, Outline):
        group = shape.group if is_by_layer or shape.role is not Role.CUT else 0
        return f"{names}, {constant(shape.linework)}, NULL, NULL, {group}, '{shape.role.value}'"
    x, y, origin = shape.affine.x_axis, shape.affine.y_axis, shape.affine.origin
    numbers = ",".join(map(repr, (x.real, y.real, x.imag, y.imag, origin.real, origin.imag)))
    return f"{names}, {constant(shape.path)}, '{shape.rule}', '{{{numbers}}}', NULL, NULL"


class Script:
    def __init__(self, output: IO[str], table: str, appends: bool) -> None:
        self.output = output
        self.table = table_name(table)
        self.file_count = 0
        output.write(START)
        output.write(f"CREATE TABLE {'IF NOT EXISTS ' if appends else ''}{self.table} "
                     "(file text, layer text, id text, shape region);\n")

    def add(self, name: str, drawing: Drawing, tolerances: tuple[float, float], is_by_layer: bool) -> None:
        self.file_count += 1
        self.output.write(f"INSERT INTO pg_temp.drawing_files VALUES ({self.file_count}, {constant(name)}, "
                          f"{tolerances[0]!r}, {tolerances[1]!r});\n")
        for first in range(0, len(drawing.shapes), ROWS_PER_INSERT):
            rows = (f"({self.file_count}, {place}, {values_of(shape, is_by_layer)})"
                    for place, shape in enumerate(drawing.shapes[first:first + ROWS_PER_INSERT], first))
            self.output.write("INSERT INTO pg_temp.drawing_shapes VALUES\n" + ",\n".join(rows) + ";\n")

    def finish(self) -> None:
        self.output.write(pathlib.Path(__file__).with_name("load.sql").read_text(encoding="utf-8"))
        self.output.write(FINISH.format(table=self.table))
