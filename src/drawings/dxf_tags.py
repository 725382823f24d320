"""A DXF file, text or binary, as records of tags.

A record is what stands between two tags of code 0. Its values stay bytes until they are asked for, so a fault in
what is never read does no harm.
"""

from __future__ import annotations

import re
import struct
from collections.abc import Iterator
from dataclasses import dataclass

from ezdxf.lldxf import types

from .program import Failure

BINARY_MARK = b"AutoCAD Binary DXF\r\n\x1a\x00"
BINARY_NUMBERS = {code: struct.Struct(form) for form, codes in (
    ("<B", types.BYTES), ("<h", types.INT16), ("<i", types.INT32), ("<q", types.INT64), ("<d", types.DOUBLE))
    for code in codes}
WIDE_CODE = 255  # among codes of one byte, it announces one of two
COMMENT = 999

Value = bytes | float
Tag = tuple[int, Value]


def number_of(value: Value) -> float:
    """Some programs write numbers as their user's language does, with a decimal comma."""
    if not isinstance(value, bytes):
        return value
    try:
        return float(value.replace(b",", b"."))
    except ValueError:
        raise Failure(f'"{value[:40].decode("latin-1").strip()}" is not a number') from None


@dataclass(eq=False)
class Record:
    kind: str
    position: str  # where a user finds it
    tags: list[Tag]

    def text(self, code: int, default: bytes = b"") -> bytes:
        return next((value for own, value in self.tags if own == code and isinstance(value, bytes)), default)

    def number(self, code: int, default: float = 0) -> float:
        return next((number_of(value) for own, value in self.tags if own == code and value != b""), default)

    def integer(self, code: int, default: int = 0) -> int:
        return int(self.number(code, default))


def text_tags(data: bytes) -> Iterator[tuple[int, Value, int]]:
    """Each code and value, with the number of its line."""
    lines = data.replace(b"\r\r\n", b"\n").rstrip(b"\x1a\x00 \t\r\n").splitlines()
    first = next((place for place, text in enumerate(lines) if text.strip()), 0)
    for place in range(first, len(lines) - 1, 2):
        try:
            code = int(lines[place])
        except ValueError:
            raise Failure(f"line {place + 1} should hold a group code, which is a whole number") from None
        yield code, lines[place + 1], place + 1


def binary_tags(data: bytes) -> Iterator[tuple[int, Value, int]]:
    """Each code and value, with the number of its byte. The first code is 0, which shows how wide codes are."""
    at = len(BINARY_MARK)
    has_wide_codes = data.startswith(b"\0\0", at)
    try:
        while at < len(data):
            start = at
            if has_wide_codes or data[at] == WIDE_CODE:
                at += 2 if has_wide_codes else 3
                code = int.from_bytes(data[at - 2:at], "little")
            else:
                code, at = data[at], at + 1
            value: Value
            if form := BINARY_NUMBERS.get(code):
                value, at = form.unpack_from(data, at)[0], at + form.size
            elif code in types.BINARY_DATA:
                value, at = b"", at + 1 + data[at]
            else:
                end = data.index(b"\0", at)
                value, at = data[at:end], end + 1
            yield code, value, start + 1
    except (IndexError, ValueError, struct.error):
        raise Failure("it ends too early") from None


def records_of(data: bytes) -> Iterator[Record]:
    """All up to the one that ends the file, if there is such."""
    is_binary = data.startswith(BINARY_MARK)
    if not is_binary and not re.search(rb"(?i)0\s+SECTION\s", data):
        raise Failure("it is neither SVG nor DXF")
    record = Record("", "", [])
    for code, value, place in binary_tags(data) if is_binary else text_tags(data):
        if code == 0 and isinstance(value, bytes):
            yield record
            record = Record(value.strip(b"\x1a \t").decode("latin-1").upper(),
                            f"at byte {place}" if is_binary else f"on line {place}", [])
            if record.kind == "EOF":
                break
        elif code != COMMENT:
            record.tags.append((code, value))
    yield record


def split_at(record: Record, code: int) -> dict[bytes, Record]:
    """The tags that follow each name with the code: the variables of the header, or the data of applications."""
    found: dict[bytes, Record] = {}
    tags: list[Tag] = []
    for own, value in record.tags:
        if own == code and isinstance(value, bytes):
            tags = found.setdefault(value.strip().upper(), Record(record.kind, record.position, [])).tags
        else:
            tags.append((own, value))
    return found
