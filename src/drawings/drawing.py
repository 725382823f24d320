"""What a reader finds in a file, in millimetres with y up, and the limits on files."""

from __future__ import annotations

import cmath
import collections
import enum
import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from .bounds import Bounds, bounds_of
from .colours import Colour
from .program import Failure
from .segments import Affine, Bezier, Segment

MOST_BYTES = 100_000_000
MOST_DEPTH = 100
MOST_ITEMS = 2_000_000  # elements and vertices, once every reference is expanded

MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8, "mil": 0.0254, "um": 0.001,
               "pt": 25.4 / 72, "px": 25.4 / 96}
SAME_UNIT = 1e-3  # a page's size is written with few digits


@dataclass(frozen=True)
class Reading:
    """What the user says of the files."""

    units: str | None
    forced_units: str | None
    scale: float
    outlines: bool

    def overruled(self, unit: float) -> list[str]:
        """The remark for a file whose header makes its unit so many millimetres, if --units says otherwise."""
        if not self.units or abs(unit / MILLIMETRES[self.units] - 1) <= SAME_UNIT:
            return []
        return [f"its header makes a unit {unit:g} mm, which overrules --units {self.units}; "
                f"to overrule the header, pass --force-units {self.units}"]


class Kind(enum.Enum):
    CUT = "cut lines"
    FILLED = "filled"
    DASHED = "dashed lines"
    UNPAINTED = "unpainted"


@dataclass(frozen=True)
class Fill:
    """SVG path data as the file has it, so that its topology is decided before any rounding by the map."""

    path: str
    rule: str
    affine: Affine
    clips: tuple[tuple[complex, ...], ...] = ()  # the corners of each viewport that it overflows


@dataclass(frozen=True)
class Shape:
    kind: Kind
    segments: Sequence[Segment]
    layer: str | None
    id: str | None
    colour: Colour | None
    fill: Fill | None = None  # a filled shape without one is what its segments bound, by the even-odd rule
    border: Colour | None = None  # the stroke of a filled shape
    groups: tuple[str, ...] = ()  # the layers or named groups around it
    row: str | None = None  # our writer tags each shape with its row, so that rows which overlap are read back apart
    has_fill: bool = False  # as drawn in SVG, though it may be read as a cut line

    @functools.cached_property
    def bounds(self) -> Bounds:
        return bounds_of(self.segments)

    def as_cut_line(self) -> Shape:
        return replace(self, kind=Kind.CUT, colour=self.border or self.colour, fill=None, border=None)


@dataclass
class Drawing:
    shapes: list[Shape] = field(default_factory=list)
    left_out: collections.Counter[str] = field(default_factory=collections.Counter)
    remarks: list[str] = field(default_factory=list)

    def add(self, shape: Shape) -> None:
        for segment in shape.segments:
            require_finite(segment.points if isinstance(segment, Bezier) else map(segment.at, (0, 0.5, 1)))
        if shape.fill:
            require_finite((shape.fill.affine.x_axis, shape.fill.affine.y_axis, shape.fill.affine.origin))
        if shape.segments:
            self.shapes.append(shape)
        else:
            self.left_out["shapes of no size"] += 1


def require_finite(points: Iterable[complex]) -> None:
    if not all(map(cmath.isfinite, points)):
        raise Failure("a coordinate is not a finite number")


def require_depth(depth: int) -> None:
    if depth > MOST_DEPTH:
        raise Failure(f"it is nested more than {MOST_DEPTH} deep, or refers to itself")


def require_count(count: float) -> None:
    if count > MOST_ITEMS:
        raise Failure(f"it expands to more than {MOST_ITEMS:,} elements and vertices")


def require_size(size: int) -> None:
    if size > MOST_BYTES:
        raise Failure(f"it holds more than {MOST_BYTES // 1_000_000} MB")
