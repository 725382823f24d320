"""Shapes for the benchmarks, and a table row that races one query on each type."""

import math
import random
import struct
from collections.abc import Sequence

from database import Session, race_queries
from polygons import star
from race import comparison, comparison_header
from report import Table, require_close


def polygon(points: Sequence[tuple[float, float]]) -> bytes:
    ring = [*points, points[0]]
    return struct.pack(f"<BIII{2 * len(ring)}d", 1, 3, 1, len(ring), *(number for point in ring for number in point))


def blob(rng: random.Random, count: int, x: float = 0) -> bytes:
    phase = rng.uniform(0, math.tau)
    return star(count, lambda t: 1 + 0.2 * math.sin(7 * t + phase) + 0.03 * math.sin(41 * t - phase), x)


def coast(rng: random.Random, count: int) -> bytes:
    """A radius of about 1,000 with detail at every scale, down to teeth that are longer than they are wide."""
    waves = [(2 ** octave + rng.randrange(2 ** octave), rng.uniform(0, math.tau), 100 * 0.6 ** octave)
             for octave in range(1, int(math.log2(count)) - 2)]
    step = math.tau * 1000 / count
    return star(count, lambda t: 1000 + 2 * step * rng.uniform(-1, 1)
                + sum(height * math.sin(rate * t + phase) for rate, phase, height in waves))


def load_roads(session: Session, west: float, south: float, width: float, height: float, step: float) -> None:
    """The table road: 10,000 winding lines of 20 steps, as geometry and as text."""
    rng = random.Random(7)
    lines = []
    for _ in range(10_000):
        x, y, angle = west + width * rng.random(), south + height * rng.random(), rng.uniform(0, math.tau)
        points = [f"{x} {y}"]
        for _ in range(20):
            angle += rng.uniform(-0.6, 0.6)
            x, y = x + step * math.cos(angle), y + step * math.sin(angle)
            points.append(f"{x} {y}")
        lines.append([f"LINESTRING({','.join(points)})"])
    session.create("road", line="geometry")
    session.insert("road", lines)


def race_table() -> Table:
    return Table(["Work", "Size", *comparison_header("PostGIS")])


def add_race(table: Table, work: str, size: int | str, ours: str, theirs: str, agreement: float = 1e-9) -> None:
    """Each query gives one number, and the two must agree."""
    runs = race_queries(ours, theirs)
    answers = [next(iter(run.answer.values())) for run in runs]
    require_close(answers[0], answers[1], agreement, f"{work} at {size}")
    table.add(work, size, *comparison(*runs))
