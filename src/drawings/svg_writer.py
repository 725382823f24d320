"""Rows as an SVG file of true scale, in which a user unit is a millimetre."""

import math
import re
from collections.abc import Sequence
from xml.sax.saxutils import quoteattr

from .query import Row

MARGIN = 1
FILLED = 'fill="black"'
OUTLINED = 'fill="none" stroke="red" stroke-width="0.025"'  # the hairline that the drivers of cutters look for


def names_of(label: str, taken: set[str]) -> str:
    """An id must be a name of XML and unique, so any other label goes into data-name."""
    if re.fullmatch(r"[A-Za-z_][\w.-]*", label, re.ASCII) and label not in taken:
        taken.add(label)
        return f' id="{label}"'
    return " data-name=" + quoteattr(re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "\ufffd", label)) if label else ""


def svg_of(rows: Sequence[Row], is_outlined: bool) -> bytes:
    """The page is whole millimetres, so turning it over and back changes no coordinate."""
    left = math.floor(min(row.low.real for row in rows)) - MARGIN
    bottom = math.floor(min(row.low.imag for row in rows)) - MARGIN
    width = math.ceil(max(row.high.real for row in rows)) + MARGIN - left
    height = math.ceil(max(row.high.imag for row in rows)) + MARGIN - bottom
    taken: set[str] = set()
    paths = "".join(f'<path{names_of(row.label, taken)} data-row="{number}" d="{row.path}"/>\n'
                    for number, row in enumerate(rows, 1))
    return (f'<?xml version="1.0" encoding="UTF-8"?>\n<svg xmlns="http://www.w3.org/2000/svg" '
            f'width="{width}mm" height="{height}mm" viewBox="{left} {bottom} {width} {height}">\n'
            f'<g transform="matrix(1 0 0 -1 0 {2 * bottom + height})" {OUTLINED if is_outlined else FILLED}>\n'
            f"{paths}</g>\n</svg>\n").encode()
