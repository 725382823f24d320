"""Synthetic polygons, and points against them beside PostGIS."""

import math
import random
import struct
from collections.abc import Callable

from database import connect, race_queries
from race import comparison, comparison_header
from report import Table, require


def star(count: int, radius: Callable[[float], float], x: float = 0, y: float = 0) -> bytes:
    """WKB of the polygon with vertices at equal angles about (x, y)."""
    coordinates: list[float] = []
    for i in range(count):
        angle = math.tau * i / count
        reach = radius(angle)
        coordinates += x + reach * math.cos(angle), y + reach * math.sin(angle)
    return struct.pack(f"<BIII{2 * count + 2}d", 1, 3, 1, count + 1, *coordinates, *coordinates[:2])


def flower(rng: random.Random, count: int) -> bytes:
    return star(count, lambda t: 1 + 0.2 * math.sin(5 * t) + 2 * rng.uniform(-1, 1) / count)


def gear(rng: random.Random, count: int, phase: float) -> bytes:
    teeth, depth = max(count // 10, 5), min(20 / count, 0.3)
    return star(count, lambda t: 1 + depth * (math.cos(teeth * t + phase) + 0.1 * rng.uniform(-1, 1)))


def many_crossings(rng: random.Random, count: int) -> tuple[bytes, bytes]:
    return gear(rng, count, 0), gear(rng, count, 2)


def points() -> Table:
    table = Table(["Region is", "Vertices", *comparison_header("PostGIS")])
    rng = random.Random(2)
    with connect() as session:
        session.execute("SELECT setseed(0.5)")
        for name, total in (("million", 1_000_000), ("sample", 50_000)):
            session.create(f"{name}_point", p="point")
            session.fill(
                f"{name}_point",
                f"SELECT point(2.5 * random() - 1.25, 2.5 * random() - 1.25) FROM generate_series(1, {total})",
            )
            session.create(f"{name}_geometry", p="geometry")
            session.fill(f"{name}_geometry", f"SELECT p::geometry FROM {name}_point")
        for count in (10, 1000, 100_000):
            session.load_shapes("shape", "a", [[flower(rng, count)]])
            region, geometry = (session.value(f"SELECT a::text FROM shape_{kind}") for kind in ("region", "geometry"))
            # PostGIS compares the whole of a constant for each row, so a million would take it minutes.
            name = "sample" if count == 100_000 else "million"
            constant = race_queries(
                f"SELECT count(*) FROM {name}_point WHERE '{region}'::region @> p",
                f"SELECT count(*) FROM {name}_geometry WHERE ST_Intersects('{geometry}'::geometry, p)",
            )
            joined = race_queries(
                "SELECT count(*) FROM shape_region JOIN million_point ON a @> p",
                "SELECT count(*) FROM shape_geometry JOIN million_geometry ON ST_Intersects(a, p)",
            )
            for form, source, (ours, theirs) in (("constant", name, constant), ("joined", "million", joined)):
                require(ours.answer == theirs.answer, f"points inside: {ours.answer} against {theirs.answer}")
                total = session.value(f"SELECT count(*) FROM {source}_point")
                table.add(form, count, *comparison(ours, theirs, total))
    return table
