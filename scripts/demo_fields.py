"""Splits a table, as a spreadsheet saves it, into fields for demo-table.sql, which finds out the divider.

For each divider and each record it prints, as CSV: the divider, the record's first line, and an array of its fields.
"""

import codecs
import csv
import io
import re
import signal
import sys
from collections.abc import Iterator

DIVIDERS = "\t;,"
BLANKS = " \t\r\n\u00a0"
LAST_LINE = "the end"


def decoded(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeError:
        return data.decode("cp1252", "replace")


def rejoined(pieces: list[str], divider: str) -> list[str]:
    """A shape that is written without quotes goes on after an SRID, and to the end of its parentheses."""
    fields: list[list[str]] = []
    depth, goes_on = 0, False
    for piece in pieces:
        if not goes_on:
            fields.append([])
        fields[-1].append(piece)
        depth += piece.count("(") - piece.count(")")
        goes_on = depth > 0 or re.fullmatch(r"(?i) *SRID=\d+", piece) is not None
    return [divider.join(field) for field in fields]


def records_of(lines: list[str], divider: str) -> Iterator[tuple[int, list[str]]]:
    """A quote that is never closed would swallow all further lines. Then no quote counts as one."""
    *_, last = csv.reader([*lines, LAST_LINE], delimiter=divider, skipinitialspace=True)
    reader = csv.reader(lines, delimiter=divider, skipinitialspace=True,
                        quoting=csv.QUOTE_MINIMAL if last == [LAST_LINE] else csv.QUOTE_NONE)
    first = 0
    for fields in reader:
        if divider != "\t" and '"' not in lines[first]:
            fields = rejoined(fields, divider)
        if any(field.strip(BLANKS + DIVIDERS) for field in fields):
            yield first + 1, [field.strip(BLANKS) for field in fields]
        first = reader.line_num


def array_of(fields: list[str]) -> str:
    return "{" + ",".join('"' + re.sub(r'["\\]', r"\\\g<0>", field) + '"' for field in fields) + "}"


def main() -> None:
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    csv.field_size_limit(sys.maxsize)
    lines = io.StringIO(decoded(sys.stdin.buffer.read()).replace("\0", "\ufffd"), newline=None).readlines()
    writer = csv.writer(codecs.getwriter("utf-8")(sys.stdout.buffer), lineterminator="\n")
    for divider in DIVIDERS:
        writer.writerows((divider, number, array_of(fields)) for number, fields in records_of(lines, divider))


if __name__ == "__main__":
    main()
