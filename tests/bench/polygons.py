"""Synthetic polygons beside PostGIS: Booleans, points and rotation."""

import math
import random
import struct
from collections.abc import Callable

from database import connect, race_queries
from race import comparison, comparison_header
from report import Table, duration, require, require_close

Pair = tuple[bytes, bytes]

OPERATIONS = (("intersection", "*", "ST_Intersection"), ("union", "+", "ST_Union"), ("xor", "#", "ST_SymDifference"))


def star(count: int, radius: Callable[[float], float], x: float = 0, y: float = 0) -> bytes:
    """WKB of the polygon with vertices at equal angles about (x, y)."""
    coordinates: list[float] = []
    for i in range(count):
        angle = math.tau * i / count
        reach = radius(angle)
        coordinates += x + reach * math.cos(angle), y + reach * math.sin(angle)
    return struct.pack(f"<BIII{2 * count + 2}d", 1, 3, 1, count + 1, *coordinates, *coordinates[:2])


def flower(rng: random.Random, count: int, phase: float = 0, x: float = 0, y: float = 0) -> bytes:
    return star(count, lambda t: 1 + 0.2 * math.sin(5 * t + phase) + 2 * rng.uniform(-1, 1) / count, x, y)


def gear(rng: random.Random, count: int, phase: float) -> bytes:
    teeth, depth = max(count // 10, 5), min(20 / count, 0.3)
    return star(count, lambda t: 1 + depth * (math.cos(teeth * t + phase) + 0.1 * rng.uniform(-1, 1)))


def few_crossings(rng: random.Random, count: int) -> Pair:
    return flower(rng, count), flower(rng, count, 1, 0.3, 0.1)


def many_crossings(rng: random.Random, count: int) -> Pair:
    return gear(rng, count, 0), gear(rng, count, 2)


def booleans() -> Table:
    table = Table(["Operation", "Vertices", "Crossings", *comparison_header("PostGIS")])
    rng = random.Random(1)
    with connect() as session:
        for count, pairs in ((10, 2000), (1000, 100), (100_000, 1)):
            for make in (few_crossings, many_crossings):
                session.load_shapes("pair", "ab", (make(rng, count) for _ in range(pairs)))
                crossings = session.value("SELECT avg((region_stats(a # b)).junctions)::int FROM pair_region")
                for name, operator, function in OPERATIONS:
                    ours, theirs = race_queries(
                        f"SELECT sum(area(a {operator} b)) FROM pair_region",
                        f"SELECT sum(ST_Area({function}(a, b))) FROM pair_geometry",
                    )
                    require_close(ours.answer["sum"], theirs.answer["sum"], 1e-10, f"area of {name} at {count}")
                    table.add(name, count, crossings, *comparison(ours, theirs, pairs))
    return table


def points() -> Table:
    table = Table(["Region is", "Vertices", "Points", "Inside", *comparison_header("PostGIS")])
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
                table.add(form, count, total, ours.count("count"), *comparison(ours, theirs, total))
    return table


def rotation() -> Table:
    table = Table(["Vertices", *comparison_header("`ST_Rotate`, `ST_IsValid`"), "`ST_Rotate` alone"])
    rng = random.Random(3)
    with connect() as session:
        for count, shapes in ((1000, 200), (100_000, 3)):
            session.load_shapes("shape", "a", ([flower(rng, count)] for _ in range(shapes)))
            ours, theirs, bare = race_queries(
                "SELECT count(*) FROM shape_region WHERE NOT isempty(rotate(a, 0.5 + id))",
                "SELECT count(*) FROM shape_geometry WHERE ST_IsValid(ST_Rotate(a, 0.5 + id))",
                "SELECT count(*) FROM shape_geometry WHERE NOT ST_IsEmpty(ST_Rotate(a, 0.5 + id))",
            )
            require(ours.answer == theirs.answer, f"valid results: {ours.answer} against {theirs.answer}")
            apart = session.value(
                "SELECT max(area(rotate(r.a, 0.5 + id) # region_from_wkb(ST_Rotate(g.a, 0.5 + id))))"
                " FROM shape_region r JOIN shape_geometry g USING (id)"
            )
            require(apart < 1e-12, f"the rotated polygons differ by an area of {apart}")
            table.add(count, *comparison(ours, theirs, shapes), duration(bare.seconds / shapes))
    return table
