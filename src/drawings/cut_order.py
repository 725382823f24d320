"""The order in which a machine should cut. Once an outline is cut, what it holds is loose, so that comes first.

Whatever lies within a face lies within its box too. So boxes decide, and now and then put a mere neighbour first.
"""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from .bounds import BoundsIndex, bounds_of
from .query import Row
from .svg_path import subpaths_of


@dataclass(frozen=True)
class Pass:
    """Rings of one row that are cut one after the other."""

    number: int  # of the row, from 1
    label: str
    rings: list[str]


def inner_first(items: Sequence[int], contents: Sequence[Sequence[int]]) -> list[int]:
    """The items in their own order, but each after its contents, as far as those do not hold it in turn."""
    order = []
    seen = set()
    stack: list[tuple[int | None, Iterator[int]]] = [(None, iter(items))]
    while stack:
        item = next((item for item in stack[-1][1] if item not in seen), None)
        if item is not None:
            seen.add(item)
            stack.append((item, iter(contents[item])))
        elif (done := stack.pop()[0]) is not None:
            order.append(done)
    return order


def passes_of(rows: Sequence[Row], may_split_rows: bool) -> list[Pass]:
    """Rows keep their order where they can. One must be split if it lies both within another and round it."""
    faces = [(number, rings) for number, row in enumerate(rows) for rings in row.faces]
    boxes = [bounds_of(subpaths_of(rings[0])[0]) for _, rings in faces]
    index = BoundsIndex(boxes)
    contents = [[place for place in index.within(box) if boxes[place] != box] for box in boxes]
    faces_in_row: list[list[int]] = [[] for _ in rows]
    for place, (number, _) in enumerate(faces):
        faces_in_row[number].append(place)
    rows_within = [sorted({faces[inner][0] for place in own for inner in contents[place]}) for own in faces_in_row]
    order = [place for number in inner_first(range(len(rows)), rows_within) for place in faces_in_row[number]]
    if not may_split_rows:
        contents = [[inner for inner in held if faces[inner][0] == row] for held, (row, _) in zip(contents, faces)]
    ordered = (faces[place] for place in inner_first(order, contents))
    return [Pass(number + 1, rows[number].label, [ring for _, (shell, *holes) in own for ring in (*holes, shell)])
            for number, own in itertools.groupby(ordered, lambda face: face[0])]
