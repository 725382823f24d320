"""Segments as the text that region_parts reads."""

import cmath
import math
from collections.abc import Iterable

from .segments import Arc, Bezier, Segment, is_line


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
            exact.append(f"({written((segment.start, segment.end))})")
        elif isinstance(segment, Arc) and segment.is_circular():
            exact.append(f"CIRCULARSTRING({written(map(segment.at, (0, 0.5, 1)))})")
        else:
            others.append(path_data(segment))
    return [text for text in (f"MULTICURVE({','.join(exact)})" if exact else "", "".join(others)) if text]
