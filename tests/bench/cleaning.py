"""Joining, healing and simplifying: how they grow, and the countries beside PostGIS."""

import math
import pathlib
import random

from countries import load
from database import connect, race_queries
from race import comparison, comparison_header
from report import Table, duration, figure, require
from workloads import coast

SIZES = (10_000, 100_000)


def loose_edges(rng: random.Random, count: int) -> str:
    """Rings of 100 arcs in a grid, in no order, whose ends miss by up to 0.001."""
    arcs = []
    for edge in range(count):
        ring, place = divmod(edge, 100)
        row, column = divmod(ring, 40)
        points = (f"{30 * column + radius * math.cos(angle) + rng.uniform(0, 7e-4)} "
                  f"{30 * row + radius * math.sin(angle) + rng.uniform(0, 7e-4)}"
                  for part, radius in ((0, 10), (0.5, 10.1), (1, 10)) for angle in [math.tau * (place + part) / 100])
        arcs.append(f"CIRCULARSTRING({','.join(points)})")
    rng.shuffle(arcs)
    return f"MULTICURVE({','.join(arcs)})"


def cleaning() -> Table:
    table = Table(["Work", *(f"{size:,} edges" for size in SIZES), "Growth"])
    rng = random.Random(11)
    with connect() as session:
        session.create("loose", id="int", linework="text")
        session.insert("loose", enumerate(loose_edges(rng, size) for size in SIZES))
        session.load_shapes("coast", "a", ([coast(rng, size)] for size in SIZES))
        session.create("cracked", id="int", a="region")
        for number, size in enumerate(SIZES):
            session.fill("cracked", f"""
                SELECT {number}, region_union(box(point(i / 50, i % 50), point(i / 50 + 0.999, i % 50 + 0.999))::region)
                FROM generate_series(0, {size // 4 - 1}) i""")
    for work, result, source, faces in (
            ("`region_from_edges`: loose arcs", "region_from_edges(linework, 0.002)", "loose", (100, 1000)),
            ("`region_heal`: tiles with cracks between them", "region_heal(a, 0.01)", "cracked", (1, 1)),
            ("`region_heal`: a jagged coast", "region_heal(a, 0.01)", "coast_region", (1, 1)),
            ("`region_simplify`: a jagged coast", "region_simplify(a, 1)", "coast_region", (1, 1))):
        runs = race_queries(*(f"SELECT (region_stats({result})).faces FROM {source} WHERE id = {number}"
                              for number in range(len(SIZES))))
        require(tuple(run.count("faces") for run in runs) == faces, f"{work} gives other faces")
        table.add(work, *(duration(run.seconds) for run in runs), f"{figure(runs[1].seconds / runs[0].seconds)}x")
    return table


def simplify(path: pathlib.Path) -> Table:
    table = Table(["Tolerance", *comparison_header("PostGIS"), "Edges"])
    with connect() as session:
        load(session, path)
    for tolerance in (0.01, 0.1, 1, 5):
        runs = race_queries(
            f"SELECT sum((region_stats(region_simplify(a, {tolerance}))).edges) AS edges FROM country_region",
            f"SELECT sum(ST_NPoints(s) - ST_NRings(s)) AS edges"
            f" FROM country_geometry, ST_SimplifyPreserveTopology(a, {tolerance}) s")
        table.add(str(tolerance), *comparison(*runs), " / ".join(f"{run.count('edges'):,}" for run in runs))
    return table
