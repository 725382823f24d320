"""Lines, Béziers and arcs, with points as complex numbers."""

from __future__ import annotations

import cmath
import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass

# An ellipse whose axes differ by less than this part is a circle that was written with few digits.
ROUNDNESS = 1e-6
# A chord that is so little short of the diameter is the diameter; its square root would move the centre.
HALF_TURN_NOISE = 1e-14


@dataclass(frozen=True)
class Affine:
    """Where 1, i and 0 go: the first two as vectors."""

    x_axis: complex = 1
    y_axis: complex = 1j
    origin: complex = 0

    def vector(self, step: complex) -> complex:
        return self.x_axis * step.real + self.y_axis * step.imag

    def point(self, place: complex) -> complex:
        return self.vector(place) + self.origin

    def after(self, first: Affine) -> Affine:
        return Affine(self.vector(first.x_axis), self.vector(first.y_axis), self.point(first.origin))

    def determinant(self) -> float:
        return (self.x_axis.conjugate() * self.y_axis).imag

    def source_of(self, place: complex) -> complex:
        step = place - self.origin
        return complex((step.conjugate() * self.y_axis).imag,
                       (self.x_axis.conjugate() * step).imag) / self.determinant()

    def inverse(self) -> Affine:
        linear = Affine(self.x_axis, self.y_axis)
        return Affine(linear.source_of(1), linear.source_of(1j), self.source_of(0))

    def axes(self) -> tuple[complex, float]:
        """The major semi-axis of the unit circle's image, and the length of the minor one."""
        forward, backward = (self.x_axis - 1j * self.y_axis) / 2, (self.x_axis + 1j * self.y_axis) / 2
        angle = (cmath.phase(forward) + cmath.phase(backward)) / 2
        return cmath.rect(abs(forward) + abs(backward), angle), abs(abs(forward) - abs(backward))


def turn(degrees: float) -> complex:
    """The unit vector at an angle; exact at right angles."""
    quarters = round(degrees / 90)
    return (1, 1j, -1, -1j)[quarters % 4] * cmath.rect(1, math.radians(degrees - 90 * quarters))


def quadratic_roots(a: float, b: float, c: float) -> list[float]:
    """The real roots of a t^2 + b t + c, by the form that holds as a vanishes."""
    discriminant = b * b - 4 * a * c
    if discriminant < 0:
        return []
    q = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
    return [top / bottom for top, bottom in ((q, a), (c, q)) if bottom]


@dataclass(frozen=True)
class Bezier:
    """Two, three or four control points, so a line is one too."""

    points: tuple[complex, ...]

    @property
    def start(self) -> complex:
        return self.points[0]

    @property
    def end(self) -> complex:
        return self.points[-1]

    def blossom(self, parts: Sequence[float]) -> complex:
        row: Sequence[complex] = self.points
        for part in parts:
            row = [second if part == 1 else first + (second - first) * part
                   for first, second in itertools.pairwise(row)]
        return row[0]

    def at(self, part: float) -> complex:
        return self.blossom([part] * (len(self.points) - 1))

    def between(self, first: float, last: float) -> Bezier:
        degree = len(self.points) - 1
        return Bezier(tuple(self.blossom([first] * (degree - count) + [last] * count) for count in range(degree + 1)))

    def turning_parts(self) -> list[float]:
        """Where x or y is extreme between the ends, in order."""
        if len(self.points) == 2:
            return []
        steps = [second - first for first, second in itertools.pairwise(self.points)]
        a, b, c = ((steps[0] - 2 * steps[1] + steps[2], 2 * (steps[1] - steps[0]), steps[0]) if len(steps) == 3
                   else (0j, steps[1] - steps[0], steps[0]))
        roots = quadratic_roots(a.real, b.real, c.real) + quadratic_roots(a.imag, b.imag, c.imag)
        return sorted(root for root in roots if 0 < root < 1)

    def mapped(self, affine: Affine) -> Bezier:
        return Bezier(tuple(map(affine.point, self.points)))


@dataclass(frozen=True)
class Arc:
    """The image of the unit circle under `ellipse`, over angles in degrees. The ends are kept as they were given."""

    ellipse: Affine
    angle: float
    sweep: float
    start: complex
    end: complex

    def at(self, part: float) -> complex:
        """Measured from the start, a point keeps its digits however far away the centre is."""
        half = part * self.sweep / 2
        return self.end if part == 1 else self.start + self.ellipse.vector(
            2j * turn(half).imag * turn(self.angle + half))

    def between(self, first: float, last: float) -> Arc:
        return Arc(self.ellipse, self.angle + first * self.sweep, (last - first) * self.sweep,
                   self.at(first), self.at(last))

    def turning_parts(self) -> list[float]:
        """Where x or y is extreme between the ends, in order."""
        x, y = self.ellipse.x_axis, self.ellipse.y_axis
        extremes = math.degrees(math.atan2(y.real, x.real)), math.degrees(math.atan2(y.imag, x.imag))
        angles = (math.copysign(1, self.sweep) * (extreme - self.angle) % 180 + half
                  for extreme in extremes for half in (0, 180))
        return sorted(angle / abs(self.sweep) for angle in angles if 0 < angle < abs(self.sweep))

    def mapped(self, affine: Affine) -> Arc:
        return Arc(affine.after(self.ellipse), self.angle, self.sweep, affine.point(self.start), affine.point(self.end))

    def is_circular(self) -> bool:
        major, minor = self.ellipse.axes()
        return minor >= (1 - ROUNDNESS) * abs(major)

    def is_counterclockwise(self) -> bool:
        return (self.sweep > 0) == (self.ellipse.determinant() > 0)


Segment = Bezier | Arc


def line(start: complex, end: complex) -> Bezier:
    return Bezier((start, end))


def is_line(segment: Segment) -> bool:
    return isinstance(segment, Bezier) and len(segment.points) == 2


def arc(ellipse: Affine, angle: float, sweep: float) -> Arc:
    start = ellipse.point(turn(angle))
    return Arc(ellipse, angle, sweep, start, start if abs(sweep) == 360 else ellipse.point(turn(angle + sweep)))


def bulged(start: complex, end: complex, bulge: float) -> Segment:
    """A bulge is the tangent of a quarter of the arc's angle."""
    if abs(bulge) < ROUNDNESS ** 2 or start == end:
        return line(start, end)
    chord = end - start
    middle = (start + end) / 2 - 0.5j * bulge * chord
    arm = -0.25j * chord * (bulge + 1 / bulge)
    sweep = math.degrees(4 * math.atan(bulge))
    return Arc(Affine(arm, 1j * arm, middle - arm), -sweep / 2, sweep, start, end)


def arc_between(start: complex, end: complex, frame: Affine, is_large: bool, is_forward: bool) -> Segment:
    """SVG's arc, on an ellipse that has the frame's axes, or that is grown until it reaches."""
    if start == end or not frame.determinant():
        return line(start, end)
    half_chord = frame.source_of((end - start) / 2)
    sine = abs(half_chord)
    middle = half_chord / sine * (-1j if is_forward else 1j) * max(sine, 1)
    cosine = 0 if sine > 1 - HALF_TURN_NOISE else math.sqrt(1 - sine * sine) * (-1 if is_large else 1)
    sweep = 2 * math.degrees(math.atan2(sine, cosine)) * (1 if is_forward else -1)
    ellipse = Affine(frame.vector(middle), frame.vector(1j * middle), (start + end) / 2 - frame.vector(middle) * cosine)
    return Arc(ellipse, -sweep / 2, sweep, start, end)
