"""The sheet that is drawn round the parts.

Its lines are taken out before any are nested, so parts that touch it or each other come out as they would without it.
"""

import cmath
import collections
from collections.abc import Sequence
from dataclasses import replace

from .bounds import ROUNDING_PART, united
from .drawing import Shape
from .figures import Run, figures_of, runs_by_joint
from .rings import Ring
from .segments import Segment

FIRST_STEP = 1e-3  # of a segment, over which its direction at an end is taken
SAME_DIRECTION = 1e-2  # in radians; lines that are drawn along each other may have few digits


def without_tails(figure: Sequence[Run]) -> list[Run]:
    """The runs that are left when loose ends are cut back."""
    at_joint = runs_by_joint(figure)
    kept = dict.fromkeys(figure)
    waiting = list(at_joint)
    while waiting:
        if len(runs := at_joint[waiting.pop()]) == 1:
            tail = runs[0]
            del kept[tail]
            for joint in tail.joints:
                at_joint[joint].remove(tail)
                waiting.append(joint)
    return list(kept)


def direction_from(run: Run, joint: int) -> complex:
    if joint == run.joints[0]:
        return run.segments[0].at(FIRST_STEP) - run.segments[0].start
    return run.segments[-1].at(1 - FIRST_STEP) - run.segments[-1].end


def walk(at_joint: dict[int, list[Run]], run: Run, joint: int) -> list[Run]:
    """The loop that is found by keeping right. Of lines along each other the longest is the sheet's."""
    path: list[Run] = []
    left_at: dict[int, int] = {}
    while joint not in left_at:
        left_at[joint] = len(path)
        path.append(run)
        joint = sum(run.joints) - joint
        back = direction_from(run, joint)
        turns = {other: (cmath.phase(direction_from(other, joint) * back.conjugate()) - SAME_DIRECTION) % cmath.tau
                 for other in at_joint[joint] if other is not run}
        least = min(turns.values())
        run = max((other for other, turn in turns.items() if turn <= least + SAME_DIRECTION),
                  key=lambda other: abs(other.bounds.size()))
    return path[left_at[joint]:]


def ring_of(runs: Sequence[Run]) -> Ring:
    return Ring(segment for run in runs for segment in run.segments)


def outer_loop(figure: Sequence[Run]) -> list[Run]:
    """Empty if nothing in the figure is closed."""
    runs = without_tails(figure)
    at_joint = runs_by_joint(runs)
    if all(len(meeting) == 2 for meeting in at_joint.values()):
        return runs
    first = min(runs, key=lambda run: (run.bounds.left, -abs(run.bounds.size())))
    rings = [(ring_of(loop), loop) for loop in (walk(at_joint, first, joint) for joint in first.joints)]
    return max(rings, key=lambda pair: pair[0].mean_width() * pair[0].bounds.size().imag)[1]


def with_doubles(loop: Sequence[Run], figure: Sequence[Run], tolerance: float) -> list[Run]:
    """The runs of a loop, and those of its figure that draw one of them again."""
    boxes = {frozenset(run.joints): run.bounds for run in loop}
    return [run for run in figure if run in loop or ((box := boxes.get(frozenset(run.joints)))
            and box.grown(tolerance).holds(run.bounds) and run.bounds.grown(tolerance).holds(box))]


def frame_runs(figures: Sequence[Sequence[Run]], tolerance: float) -> list[Run]:
    """The runs of the loop that lies round all others, however often it is drawn."""
    loops = [(ring_of(loop), loop, figure) for figure in figures if (loop := outer_loop(figure))]
    whole = united(ring.bounds for ring, _, _ in loops)
    widths = {ring: ring.mean_width() for ring, _, _ in loops if ring.bounds.grown(tolerance).holds(whole)}
    outermost = max(widths, key=widths.__getitem__, default=None)
    points = [ring.inner_point() for ring, _, _ in loops
              if min(ring.bounds.size().real, ring.bounds.size().imag) > tolerance]
    if not outermost or not all(outermost.holds(points)):
        return []
    return [run for ring, loop, figure in loops if ring in widths and widths[outermost] - widths[ring] <= tolerance
            for run in with_doubles(loop, figure, tolerance)]


def without_frame(shapes: Sequence[Shape], tolerance: float) -> list[Shape] | None:
    """None if no outline lies round all others. The holes of a filled sheet become cut lines."""
    rounding = ROUNDING_PART * united(shape.bounds for shape in shapes).longer_side()
    runs = frame_runs(figures_of((shape.segments for shape in shapes), tolerance, rounding), max(tolerance, rounding))
    if not runs:
        return None
    gone: dict[int, set[Segment]] = collections.defaultdict(set)
    for run in runs:
        gone[run.shape].update(run.segments)
    kept = list(shapes)
    for place, segments in gone.items():
        kept[place] = replace(shapes[place].as_cut_line(),
                              segments=[segment for segment in shapes[place].segments if segment not in segments])
    return [shape for place, shape in enumerate(kept) if shape.segments or place not in gone]
