"""Lines that are joined end to end. The server joins them for good; this only tells which belong together."""

import collections
import itertools
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from .bounds import Bounds, bounds_of
from .segments import Segment


@dataclass(frozen=True, eq=False)
class Run:
    """Segments of one shape that follow each other, and the joints at its start and its end."""

    shape: int
    segments: list[Segment]
    joints: tuple[int, int]
    bounds: Bounds


def chains_of(segments: Iterable[Segment], rounding: float) -> Iterator[list[Segment]]:
    """A chain ends at a gap, and where it is back at its start."""
    chain: list[Segment] = []
    for segment in segments:
        if chain and not abs(segment.start - chain[-1].end) <= rounding < abs(chain[0].start - chain[-1].end):
            yield chain
            chain = []
        chain.append(segment)
    if chain:
        yield chain


class Joints:
    """Numbers points, so that one within the tolerance of an earlier one gets its number."""

    def __init__(self, tolerance: float) -> None:
        self.tolerance = tolerance
        self.points: list[complex] = []
        self.cells: dict[tuple[int, ...], list[int]] = collections.defaultdict(list)

    def number_of(self, point: complex) -> int:
        cell = [math.floor(coordinate / (self.tolerance or 1)) for coordinate in (point.real, point.imag)]
        for near in itertools.product(*((index, index - 1, index + 1) for index in cell)):
            for number in self.cells.get(near, ()):
                if abs(self.points[number] - point) <= self.tolerance:
                    return number
        self.cells[tuple(cell)].append(len(self.points))
        self.points.append(point)
        return len(self.points) - 1


def runs_by_joint(runs: Iterable[Run]) -> dict[int, list[Run]]:
    found = collections.defaultdict(list)
    for run in runs:
        for joint in run.joints:
            found[joint].append(run)
    return found


def figures_of(shapes: Iterable[Sequence[Segment]], tolerance: float, rounding: float) -> list[list[Run]]:
    """A figure is a closed run, or all the open ones that hang together. Specks are in none."""
    joints = Joints(max(tolerance, rounding))
    runs = [Run(place, chain, (joints.number_of(chain[0].start), joints.number_of(chain[-1].end)), bounds_of(chain))
            for place, segments in enumerate(shapes) for chain in chains_of(segments, rounding)]
    figures = [[run] for run in runs if run.joints[0] == run.joints[1] and run.bounds.longer_side() > tolerance]
    unseen = runs_by_joint(run for run in runs if run.joints[0] != run.joints[1])
    while unseen:
        figure: dict[Run, None] = {}
        waiting = unseen.popitem()[1]
        while waiting:
            run = waiting.pop()
            figure[run] = None
            waiting += (other for joint in run.joints for other in unseen.pop(joint, ()))
        figures.append(list(figure))
    return figures
