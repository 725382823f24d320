"""What the user is told of a drawing."""

import collections
from collections.abc import Collection

from .bounds import united
from .drawing import Drawing
from .program import printable

MOST_NAMED = 6


def some_of(names: Collection[str]) -> str:
    return ", ".join(sorted(names)[:MOST_NAMED] + ["..."] * (len(names) > MOST_NAMED))


def size_of(name: str, drawing: Drawing) -> str:
    size = united(shape.bounds for shape in drawing.shapes).size()
    return f"{name}: {size.real:.7g} x {size.imag:.7g} mm"


def warnings_of(name: str, drawing: Drawing) -> list[str]:
    counts = ", ".join(f"{kind} ({count})" for kind, count in sorted(drawing.left_out.items()) if count)
    return [f"warning: {name}: {remark}" for remark in (*drawing.remarks, counts and f"left out: {counts}") if remark]


def listing_of(name: str, drawing: Drawing) -> str:
    """The size, and a table of the shapes by layer, colour and kind."""
    counts = collections.Counter(
        (printable(shape.layer or "-"), str(shape.colour or "-"),
         shape.kind.value + (f", with a stroke of {shape.border}" if shape.border else "")) for shape in drawing.shapes)
    rows = [("layer", "colour", "shapes", "kind"),
            *((layer, colour, str(count), kind) for (layer, colour, kind), count in sorted(counts.items()))]
    widths = [max(map(len, column)) for column in zip(*rows)]
    return printable(size_of(name, drawing)) + "\n" + "".join(
        f"  {layer:{widths[0]}}  {colour:{widths[1]}}  {count:>{widths[2]}}  {kind}\n"
        for layer, colour, count, kind in rows)
