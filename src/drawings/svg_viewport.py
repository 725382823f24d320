"""Shapes clipped to the viewport of a symbol or a nested svg."""

import collections
import itertools
from collections.abc import Sequence
from dataclasses import dataclass, replace

from .bounds import ROUNDING_PART, Bounds, bounds_of, united
from .drawing import Kind, Shape
from .figures import figures_of, runs_by_joint
from .rings import change_of_side
from .segments import Affine, Segment, line

Piece = tuple[Segment, bool]  # with whether it is on a closed outline


@dataclass(frozen=True)
class Side:
    """A side of a viewport. The map takes it to the y axis, and what is beyond it to positive x."""

    affine: Affine
    rounding: float

    def is_beyond(self, point: complex) -> bool:
        return self.affine.point(point).real > self.rounding

    def cut(self, segment: Segment) -> tuple[list[Segment], list[complex]]:
        """The pieces of a segment that are not beyond, and the points where it passes."""
        parts = [0, *segment.mapped(self.affine).turning_parts(), 1]
        ends = [0.0]
        for first, last in itertools.pairwise(parts):
            was_beyond = self.is_beyond(segment.at(first))
            if was_beyond != self.is_beyond(segment.at(last)):
                inner = last if was_beyond else first
                ends.append(inner if self.affine.point(segment.at(inner)).real >= -self.rounding else
                            change_of_side(segment, lambda point: self.affine.point(point).real > 0, first, last))
        stretches = list(itertools.pairwise([*ends, 1]))[self.is_beyond(segment.start)::2]
        return ([segment if (first, last) == (0, 1) else segment.between(first, last)
                 for first, last in stretches if first < last], [segment.at(part) for part in ends[1:]])

    def clip(self, outlines: Sequence[Sequence[Piece]]) -> list[list[Piece]]:
        """Closed outlines are closed again along the side, where part and waste alternate."""
        kept: list[list[Piece]] = [[] for _ in outlines]
        passes = []
        for place, outline in enumerate(outlines):
            for segment, is_closed in outline:
                pieces, points = self.cut(segment)
                kept[place] += ((piece, is_closed) for piece in pieces)
                passes += [(point, place) for point in points if is_closed]
        passes.sort(key=lambda found: self.affine.point(found[0]).imag)
        for (start, place), (end, _) in zip(passes[::2], passes[1::2]):
            kept[place] += [(line(start, end), True)] * (start != end)
        return kept


def pieces_of(shapes: Sequence[Shape]) -> list[list[Piece]]:
    """A figure is closed if an even number of ends meet in each of its joints."""
    rounding = ROUNDING_PART * united(shape.bounds for shape in shapes).longer_side()
    pieces: list[list[Piece]] = [[] for _ in shapes]
    for figure in figures_of((shape.segments for shape in shapes), 0, rounding):
        is_closed = all(len(runs) % 2 == 0 for runs in runs_by_joint(figure).values())
        for run in figure:
            pieces[run.shape] += ((segment, is_closed) for segment in run.segments)
    return pieces


def clipped(shapes: Sequence[Shape], affine: Affine, size: complex) -> list[Shape]:
    """The viewport is the image of the box from 0 to the size. A shape that is wholly outside has no segments."""
    inverse = affine.inverse()
    rounding = ROUNDING_PART * abs(size)
    viewport = Bounds(0, 0, size.real, size.imag).grown(rounding)
    corners = tuple(map(affine.point, (0, size.real, size, size.imag * 1j)))
    sides = [Side(Affine(turn, turn * 1j, -reach).after(inverse), rounding)
             for turn, reach in ((1, size.real), (-1j, size.imag), (-1, 0), (1j, 0))]
    overflows = [not viewport.holds(bounds_of(segment.mapped(inverse) for segment in shape.segments))
                 for shape in shapes]
    # Outlines that are drawn alike may be each other's holes, so they are clipped together.
    alike = collections.defaultdict(list)
    for place, shape in enumerate(shapes):
        alike[place if shape.kind is Kind.FILLED else (shape.kind, shape.layer, shape.colour)].append(place)
    result = list(shapes)
    for places in alike.values():
        if not any(overflows[place] for place in places):
            continue
        outlines = pieces_of([shapes[place] for place in places])
        for side in sides:
            outlines = side.clip(outlines)
        for place, outline in zip(places, outlines):
            if overflows[place]:
                fill = shapes[place].fill
                result[place] = replace(shapes[place], segments=[segment for segment, _ in outline],
                                        fill=fill and replace(fill, clips=(*fill.clips, corners)))
    return result
