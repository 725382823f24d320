"""Which closed outlines lie in which. They may touch, but are taken not to cross."""

import bisect
import itertools
from collections.abc import Callable, Iterable, Iterator, Sequence

from .bounds import BoundsIndex, bounds_of
from .segments import Segment

HALVINGS = 60  # more than a number has bits
# Heights, as parts of a ring's own, at which it is sampled. They are irrational, and so miss its corners.
PROBES = tuple(step * (5 ** 0.5 - 1) / 2 % 1 for step in range(1, 9))


def monotone_pieces(segments: Iterable[Segment]) -> Iterator[Segment]:
    """Along each piece, neither x nor y turns back."""
    for segment in segments:
        if parts := segment.turning_parts():
            yield from (segment.between(first, last) for first, last in itertools.pairwise([0, *parts, 1]))
        else:
            yield segment


def change_of_side(segment: Segment, side_of: Callable[[complex], bool], first: float = 0, last: float = 1) -> float:
    """The part of the way at which a segment passes from one side to the other. It does so once in the range."""
    side = side_of(segment.at(first))
    for _ in range(HALVINGS):
        middle = (first + last) / 2
        first, last = (middle, last) if side_of(segment.at(middle)) == side else (first, middle)
    return last if side else first


def x_at(piece: Segment, y: float) -> float:
    return piece.at(change_of_side(piece, lambda point: point.imag > y)).real


def is_right_of(piece: Segment, point: complex) -> bool:
    """The piece is monotone, and passes the height of the point."""
    low, high = sorted((piece.start.real, piece.end.real))
    return point.real < low or (point.real < high and point.real < x_at(piece, point.imag))


class Ring:
    """Its segments may come in any order and direction."""

    def __init__(self, segments: Iterable[Segment]) -> None:
        self.pieces = list(monotone_pieces(segments))
        self.bounds = bounds_of(self.pieces)

    def spans(self, probes: Sequence[float] = PROBES) -> Iterator[tuple[complex, complex]]:
        """The stretches of some level lines that are inside."""
        for probe in probes:
            y = self.bounds.bottom + probe * self.bounds.size().imag
            xs = sorted(x_at(piece, y) for piece in self.pieces if (piece.start.imag > y) != (piece.end.imag > y))
            yield from ((complex(left, y), complex(right, y)) for left, right in zip(xs[::2], xs[1::2]))

    def mean_width(self) -> float:
        """Of two rings with the same bounds, it tells the outer one."""
        return sum(abs(right - left) for left, right in self.spans()) / len(PROBES)

    def inner_point(self) -> complex:
        corner = complex(self.bounds.left, self.bounds.bottom)
        left, right = max(self.spans(PROBES[:1]), key=lambda span: abs(span[1] - span[0]), default=(corner, corner))
        return (left + right) / 2

    def holds(self, points: Sequence[complex]) -> list[bool]:
        """For each point, whether a ray to the right crosses the ring an odd number of times."""
        order = sorted(range(len(points)), key=lambda place: points[place].imag)
        heights = [points[place].imag for place in order]
        inside = [False] * len(points)
        for piece in self.pieces:
            first, last = sorted(bisect.bisect_left(heights, end.imag) for end in (piece.start, piece.end))
            for place in order[first:last]:
                inside[place] ^= is_right_of(piece, points[place])
        return inside


def depths_of(rings: Sequence[Ring]) -> list[int]:
    """For each ring, the number of others that lie round it."""
    index = BoundsIndex([ring.bounds for ring in rings])
    points = [ring.inner_point() for ring in rings]
    depths = [0] * len(rings)
    for ring in rings:
        smaller = [place for place in index.within(ring.bounds) if rings[place] is not ring
                   and (rings[place].bounds != ring.bounds or rings[place].mean_width() < ring.mean_width())]
        for place in itertools.compress(smaller, ring.holds([points[place] for place in smaller])):
            depths[place] += 1
    return depths
