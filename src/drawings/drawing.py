"""What a reader finds in a file, in millimetres with y up, and the limits on files."""

from __future__ import annotations

import cmath
import collections
import enum
import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from .program import Failure
from .segments import Affine, Arc, Bezier, Segment, is_line

MOST_BYTES = 100_000_000
MOST_DEPTH = 100
MOST_ITEMS = 2_000_000  # elements and vertices, once every reference is expanded

MILLIMETRES = {"mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4, "ft": 304.8, "mil": 0.0254, "um": 0.001,
               "pt": 25.4 / 72, "px": 25.4 / 96}


class Role(enum.Enum):
    CUT = "cut"  # pieces that share a line are all parts
    BOUNDARY = "boundary"  # part and waste alternate
    HATCH = "hatch"  # likewise, and the parts make one row


@dataclass(frozen=True)
class Filled:
    """SVG path data as the file has it, so that its topology is decided before any rounding by the map."""

    layer: str | None
    id: str | None
    path: str
    rule: str
    affine: Affine


@dataclass(frozen=True)
class Outline:
    """Outlines of one group are joined and nested together."""

    layer: str | None
    id: str | None
    linework: str
    group: int
    role: Role


@dataclass
class Drawing:
    shapes: list[Filled | Outline] = field(default_factory=list)
    left_out: collections.Counter[str] = field(default_factory=collections.Counter)
    remarks: list[str] = field(default_factory=list)
    groups: dict[object, int] = field(default_factory=dict)
    low: complex = complex(math.inf, math.inf)
    high: complex = complex(-math.inf, -math.inf)

    def add_filled(self, shape: Filled) -> None:
        require_finite((shape.affine.x_axis, shape.affine.y_axis, shape.affine.origin))
        self.shapes.append(shape)

    def add_outline(self, layer: str | None, name: str | None, segments: Sequence[Segment],
                    group: object = None, is_hatch: bool = False) -> None:
        """Lines with no group of their own are the cuts of their layer."""
        role = Role.HATCH if is_hatch else Role.CUT if group is None else Role.BOUNDARY
        points = [point for segment in segments for point in landmarks(segment)]
        require_finite(points)
        if points:
            xs, ys = [point.real for point in points], [point.imag for point in points]
            self.low = complex(min(self.low.real, *xs), min(self.low.imag, *ys))
            self.high = complex(max(self.high.real, *xs), max(self.high.imag, *ys))
        number = self.groups.setdefault((layer, group), len(self.groups) + 1)
        self.shapes += (Outline(layer, name, linework, number, role) for linework in lineworks(segments))

    def or_else(self, doubtful: Drawing) -> Drawing:
        """Dashed or unpainted outlines are guides, which that drawing counts, unless they are all that there is."""
        if not self.shapes:
            return replace(doubtful, left_out=self.left_out, remarks=self.remarks)
        return replace(self, left_out=self.left_out + doubtful.left_out)

    def outline_size(self) -> float:
        return max(self.high.real - self.low.real, self.high.imag - self.low.imag, 0)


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


def landmarks(segment: Segment) -> Sequence[complex]:
    return segment.points if isinstance(segment, Bezier) else [segment.at(part) for part in (0, 0.5, 1)]


def written(points: Iterable[complex]) -> str:
    return ",".join(f"{point.real!r} {point.imag!r}" for point in points)


def path_data(segment: Segment) -> str:
    """An arc goes in quarters, since the ends of a half ellipse hardly fix its centre."""
    if isinstance(segment, Bezier):
        return f"M{written([segment.start])}{'LQC'[len(segment.points) - 2]}{written(segment.points[1:])}"
    major, minor = segment.ellipse.axes()
    shape = f"A{abs(major)!r} {minor!r} {math.degrees(cmath.phase(major))!r} 0 {int(segment.is_counterclockwise())} "
    count = max(math.ceil(abs(segment.sweep) / 90), 1)
    return f"M{written([segment.start])}" + "".join(
        shape + written([segment.at(step / count)]) for step in range(1, count + 1))


def lineworks(segments: Iterable[Segment]) -> list[str]:
    """WKT for lines and circular arcs, which it holds exactly, and path data for the rest."""
    exact, others = [], []
    for segment in segments:
        if is_line(segment):
            exact.append(f"({written(landmarks(segment))})")
        elif isinstance(segment, Arc) and segment.is_circular():
            exact.append(f"CIRCULARSTRING({written(landmarks(segment))})")
        else:
            others.append(path_data(segment))
    return [text for text in (f"MULTICURVE({','.join(exact)})" if exact else "", "".join(others)) if text]
