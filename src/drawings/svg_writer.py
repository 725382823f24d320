"""Rows as an SVG file of true scale, in which a user unit is a millimetre."""

import math
import re
from collections.abc import Sequence
from xml.sax.saxutils import quoteattr

from .bounds import Bounds
from .cut_order import Pass

MARGIN = 1
FILLED = 'fill="black"'
OUTLINED = 'fill="none" stroke="red" stroke-width="0.025"'  # the hairline that the drivers of cutters look for


def names_of(label: str, taken: set[str]) -> str:
    """An id must be a name of XML and unique, so any other label goes into data-name."""
    if re.fullmatch(r"[A-Za-z_][\w.-]*", label, re.ASCII) and label not in taken:
        taken.add(label)
        return f' id="{label}"'
    return " data-name=" + quoteattr(re.sub("[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]", "\ufffd", label)) if label else ""


def page_round(drawn: Bounds) -> Bounds:
    """The page is whole millimetres, so turning it over and back changes no coordinate."""
    return Bounds(math.floor(drawn.left), math.floor(drawn.bottom),
                  math.ceil(drawn.right), math.ceil(drawn.top)).grown(MARGIN)


def svg_of(passes: Sequence[Pass], page: Bounds, is_outlined: bool) -> bytes:
    left, bottom, width, height, flip = (f"{number:.15g}" for number in (
        page.left, page.bottom, page.size().real, page.size().imag, page.bottom + page.top))
    taken: set[str] = set()
    paths = "".join(f'<path{names_of(cut.label, taken)} data-row="{cut.number}" d="{" ".join(cut.rings)}"/>\n'
                    for cut in passes)
    return (f'<?xml version="1.0" encoding="UTF-8"?>\n<svg xmlns="http://www.w3.org/2000/svg" '
            f'width="{width}mm" height="{height}mm" viewBox="{left} {bottom} {width} {height}">\n'
            f'<g transform="matrix(1 0 0 -1 0 {flip})" {OUTLINED if is_outlined else FILLED}>\n'
            f"{paths}</g>\n</svg>\n").encode()
