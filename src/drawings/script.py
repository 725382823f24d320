"""The SQL that loads drawings. It is one transaction, and all that comes from a file is in string constants."""

import enum
import itertools
import pathlib
import re
from collections.abc import Iterator, Sequence
from typing import IO

from .choice import Choice
from .drawing import Fill, Kind, Shape
from .linework import lineworks, written
from .program import Failure

ROWS_PER_INSERT = 500
NAME = r'(?:"(?:[^"]|"")+"|[^."]+)'

START = """BEGIN;
SET LOCAL client_encoding = 'UTF8';
CREATE TABLE {if_new}{table} (file text, layer text, id text, shape region, colour text);
CREATE TEMP TABLE drawing_target ON COMMIT DROP AS SELECT {table_text}::regclass AS name;
CREATE TEMP TABLE drawing_files (
    number int PRIMARY KEY, name text, tolerance float8, own_tolerance float8, may_have_frame boolean) ON COMMIT DROP;
CREATE TEMP TABLE drawing_shapes (
    file int, place int, layer text, id text, colour text, data text, rule text, map float8[], clips text[],
    cut_group int, role text, PRIMARY KEY (file, place)) ON COMMIT DROP;
"""


class Role(enum.Enum):
    CUT = "cut"  # pieces that share a line are all parts
    BOUNDARY = "boundary"  # part and waste alternate
    HATCH = "hatch"  # likewise, and the parts make one row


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


def fill_values(fill: Fill) -> str:
    x, y, origin = fill.affine.x_axis, fill.affine.y_axis, fill.affine.origin
    numbers = ",".join(map(repr, (x.real, y.real, x.imag, y.imag, origin.real, origin.imag)))
    clips = ", ".join(f"'M{written(corners)}Z'" for corners in fill.clips)
    return f"{constant(fill.path)}, '{fill.rule}', '{{{numbers}}}', {f'ARRAY[{clips}]' if clips else 'NULL'}"


def values_of(shapes: Sequence[Shape], is_by_layer: bool) -> Iterator[str]:
    """Outlines of one group are joined and nested together."""
    groups: dict[tuple[Role, str | int | None, str | None], int] = {}
    for place, shape in enumerate(shapes):
        names = ", ".join(map(constant, (shape.layer, shape.id, shape.colour.rgb if shape.colour else None)))
        if shape.fill:
            yield f"{names}, {fill_values(shape.fill)}, NULL, NULL"
            continue
        role = Role.HATCH if shape.kind is Kind.FILLED else Role.CUT if shape.row is None else Role.BOUNDARY
        key = (role, place if role is Role.HATCH else shape.row, shape.layer if is_by_layer else None)
        group = groups.setdefault(key, len(groups))
        for linework in lineworks(shape.segments):
            yield f"{names}, {constant(linework)}, NULL, NULL, NULL, {group}, '{role.value}'"


class Script:
    def __init__(self, output: IO[str], table: str, appends: bool) -> None:
        self.output = output
        self.file_count = 0
        name = table_name(table)
        output.write(START.format(if_new="IF NOT EXISTS " if appends else "", table=name, table_text=constant(name)))

    def add(self, name: str, shapes: Sequence[Shape], choice: Choice) -> None:
        self.file_count += 1
        tolerance, own_tolerance = choice.tolerances(shapes)
        may_have_frame = not choice.frame and any(shape.row is None for shape in shapes)
        self.output.write(f"INSERT INTO pg_temp.drawing_files VALUES ({self.file_count}, {constant(name)}, "
                          f"{tolerance!r}, {own_tolerance!r}, {may_have_frame});\n")
        rows = (f"({self.file_count}, {place}, {values})"
                for place, values in enumerate(values_of(shapes, choice.by_layer)))
        while some := list(itertools.islice(rows, ROWS_PER_INSERT)):
            self.output.write("INSERT INTO pg_temp.drawing_shapes VALUES\n" + ",\n".join(some) + ";\n")

    def finish(self) -> None:
        self.output.write(pathlib.Path(__file__).with_name("load.sql").read_text(encoding="utf-8") + "COMMIT;\n")
