"""Upright boxes, and a search among many."""

from __future__ import annotations

import bisect
import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from .segments import Segment

# Points that are this part of a drawing's size apart differ only by rounding.
ROUNDING_PART = 1e-9


class Bounds(NamedTuple):
    left: float = math.inf
    bottom: float = math.inf
    right: float = -math.inf
    top: float = -math.inf

    def is_empty(self) -> bool:
        return self.left > self.right

    def size(self) -> complex:
        return 0j if self.is_empty() else complex(self.right - self.left, self.top - self.bottom)

    def longer_side(self) -> float:
        return max(self.size().real, self.size().imag)

    def grown(self, margin: float) -> Bounds:
        return Bounds(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def holds(self, other: Bounds) -> bool:
        return (self.left <= other.left and other.right <= self.right
                and self.bottom <= other.bottom and other.top <= self.top)

    def meets(self, other: Bounds) -> bool:
        return (self.left <= other.right and other.left <= self.right
                and self.bottom <= other.top and other.bottom <= self.top)


def united(boxes: Iterable[Bounds]) -> Bounds:
    lefts, bottoms, rights, tops = zip(Bounds(), *boxes)
    return Bounds(min(lefts), min(bottoms), max(rights), max(tops))


def bounds_of(segments: Iterable[Segment]) -> Bounds:
    points = [point for segment in segments
              for point in (segment.start, segment.end, *map(segment.at, segment.turning_parts()))]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return Bounds(min(xs), min(ys), max(xs), max(ys)) if points else Bounds()


class BoundsIndex:
    """Boxes in the order of their left sides and of their bottoms. A search scans the shorter of its two ranges."""

    def __init__(self, boxes: Sequence[Bounds]) -> None:
        self.boxes = boxes
        self.orders = [sorted((box[axis], place) for place, box in enumerate(boxes)) for axis in (0, 1)]

    def within(self, box: Bounds) -> list[int]:
        """The places of the boxes that this one holds, in order."""
        ranges = [range(bisect.bisect(order, (low, -1)), bisect.bisect(order, (high, len(order))))
                  for order, low, high in zip(self.orders, box[:2], box[2:])]
        axis = len(ranges[1]) < len(ranges[0])
        return sorted(place for _, place in self.orders[axis][ranges[axis].start:ranges[axis].stop]
                      if box.holds(self.boxes[place]))
