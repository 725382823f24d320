"""NURBS curves, and splines through points, as segments."""

import itertools
import math
from collections.abc import Sequence

from .program import Failure
from .segments import ROUNDNESS, Affine, Arc, Bezier, Segment

MOST_DEGREE = 25
ACCURACY = 1e-6  # of a span's size, where it has to be followed by cubics
MOST_HALVINGS = 10
RELAXATIONS = 54  # each at least halves the error, so this many leave none

Weighted = tuple[complex, float]  # a point times its weight, and the weight


def between(first: Weighted, second: Weighted, part: float) -> Weighted:
    return first[0] * (1 - part) + second[0] * part, first[1] * (1 - part) + second[1] * part


def blossom(controls: Sequence[Weighted], knots: Sequence[float], span: int, arguments: Sequence[float]) -> Weighted:
    """De Boor's algorithm, with a parameter of its own at each level."""
    degree = len(arguments)
    row = list(controls[span - degree:span + 1])
    for level, argument in enumerate(arguments, 1):
        bounds = zip(knots[span - degree + level:span + 1], knots[span + 1:span + 1 + degree])
        row = [between(first, second, (argument - low) / (high - low))
               for (first, second), (low, high) in zip(itertools.pairwise(row), bounds)]
    return row[0]


def halves(controls: Sequence[Weighted], part: float) -> tuple[list[Weighted], list[Weighted]]:
    rows = [list(controls)]
    while len(rows[-1]) > 1:
        rows.append([between(first, second, part) for first, second in itertools.pairwise(rows[-1])])
    return [row[0] for row in rows], [row[-1] for row in reversed(rows)]


def point_at(controls: Sequence[Weighted], part: float) -> complex:
    point, weight = halves(controls, part)[1][0]
    return point / weight


def cubics(controls: Sequence[Weighted], allowed: float, depth: int = 0) -> list[Segment]:
    """Cubics with the span's own points and derivatives at their ends."""
    points = [point / weight for point, weight in controls]
    third = (len(controls) - 1) / 3
    cubic = (points[0], points[0] + third * controls[1][1] / controls[0][1] * (points[1] - points[0]),
             points[-1] + third * controls[-2][1] / controls[-1][1] * (points[-2] - points[-1]), points[-1])
    if depth == MOST_HALVINGS or all(
            abs(point_at(controls, part) - point_at([(point, 1) for point in cubic], part)) <= allowed
            for part in (0.25, 0.5, 0.75)):
        return [Bezier(cubic)]
    return [segment for half in halves(controls, 0.5) for segment in cubics(half, allowed, depth + 1)]


def exact_segment(controls: Sequence[Weighted]) -> Segment | None:
    """A polynomial span up to a cubic is a Bézier, and a rational quadratic one may be an arc of an ellipse."""
    points = tuple(point / weight for point, weight in controls)
    weights = [weight for _, weight in controls]
    if len(points) == 2 or (len(points) <= 4 and max(weights) - min(weights) <= ROUNDNESS ** 2 * max(weights)):
        return Bezier(points)
    cosine = weights[1] / math.sqrt(weights[0] * weights[-1])  # of half the arc's angle
    if len(points) != 3 or cosine > 1 - ROUNDNESS:
        return None
    middle, half = (points[0] + points[2]) / 2, math.acos(cosine)
    arm = (points[1] - middle) * cosine / math.sin(half) ** 2
    ellipse = Affine(arm, (points[2] - points[0]) / 2 / math.sin(half), middle - arm * cosine)
    if not ellipse.determinant():
        return None
    return Arc(ellipse, -math.degrees(half), 2 * math.degrees(half), points[0], points[2])


def spline_segments(points: Sequence[complex], weights: Sequence[float], knots: Sequence[float],
                    degree: int) -> tuple[list[Segment], bool]:
    """The segments, and whether they are exactly the spline."""
    weights = weights or [1.0] * len(points)
    if not (1 <= degree <= MOST_DEGREE and degree < len(points) == len(weights) == len(knots) - degree - 1
            and min(weights) > 0 and all(low <= high for low, high in itertools.pairwise(knots))):
        raise Failure("its degree, knots, weights and control points do not fit together")
    controls = [(point * weight, weight) for point, weight in zip(points, weights)]
    segments: list[Segment] = []
    is_exact = True
    for span in range(degree, len(points)):
        low, high = knots[span:span + 2]
        if low == high:
            continue
        piece = [blossom(controls, knots, span, [low] * (degree - count) + [high] * count)
                 for count in range(degree + 1)]
        size = max(abs(point / weight - piece[0][0] / piece[0][1]) for point, weight in piece)
        exact = exact_segment(piece)
        segments += [exact] if exact else cubics(piece, ACCURACY * size)
        is_exact &= exact is not None
    return segments, is_exact


def fitted_segments(points: Sequence[complex], is_closed: bool, tangents: Sequence[complex]) -> list[Segment]:
    """The cubic spline by chord length, as CAD programs draw it. An end with a tangent of 0 has no curvature."""
    points = [point for point, _ in itertools.groupby([*points, *points[:int(is_closed)]])]
    lengths = [abs(second - first) for first, second in itertools.pairwise(points)]
    slopes = [(second - first) / length for (first, second), length in zip(itertools.pairwise(points), lengths)]
    velocities = [0j] * len(points)
    for _ in range(RELAXATIONS if lengths else 0):
        for i in range(0 if is_closed else 1, len(lengths)):
            before, after = lengths[i - 1], lengths[i]
            previous = velocities[i - 1 if i else -2]
            velocities[i] = (after * (3 * slopes[i - 1] - previous)
                             + before * (3 * slopes[i] - velocities[i + 1])) / (2 * (before + after))
        if is_closed:
            velocities[-1] = velocities[0]
            continue
        for end, inner, tangent in ((0, 1, tangents[0]), (-1, -2, tangents[1])):
            velocities[end] = tangent / abs(tangent) if tangent else (3 * slopes[end] - velocities[inner]) / 2
    return [Bezier((points[i], points[i] + velocities[i] * length / 3, points[i + 1] - velocities[i + 1] * length / 3,
                    points[i + 1])) for i, length in enumerate(lengths)]
