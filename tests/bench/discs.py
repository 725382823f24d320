"""The union of many discs, beside PostGIS and CGAL."""

import collections
import itertools
import math
import random
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from database import connect, query_runner
from programs import program_runner
from race import race
from report import Table, duration, figure, megabytes, require, require_close, small

COUNT = 10_000
LARGEST_RADIUS = 1.5

REGION_UNION = "SELECT area(u), faces, holes FROM (SELECT region_union(a) u FROM disc_region) s, region_stats(u)"
GEOMETRY_UNION = (
    "SELECT ST_Area(u) AS area, ST_NumGeometries(u) AS faces, ST_NRings(u) - ST_NumGeometries(u) AS holes"
    " FROM (SELECT ST_Union(a) u FROM disc_geometry) s"
)


class Disc(NamedTuple):
    x: float
    y: float
    radius: float

    def wkt(self) -> str:
        left, right = f"{self.x - self.radius} {self.y}", f"{self.x + self.radius} {self.y}"
        return f"CURVEPOLYGON(CIRCULARSTRING({left}, {right}, {left}))"


def random_discs() -> list[Disc]:
    """Multiples of 2^-40, so that the ends of a diameter are exact and every side gets the same discs."""
    rng = random.Random(4)
    side = 2 * math.sqrt(COUNT)
    ranges = ((0, side), (0, side), (0.5, LARGEST_RADIUS))
    return [Disc(*(round(rng.uniform(*ends) * 2**40) / 2**40 for ends in ranges)) for _ in range(COUNT)]


def uncovered_arcs(disc: Disc, others: Sequence[Disc]) -> Iterator[tuple[float, float]]:
    covered = [(math.tau, math.tau)]
    for other in others:
        apart = math.hypot(other.x - disc.x, other.y - disc.y)
        if other is disc or not disc.radius - other.radius < apart < disc.radius + other.radius:
            continue
        if apart <= other.radius - disc.radius:
            return
        half = math.acos((apart**2 + disc.radius**2 - other.radius**2) / (2 * apart * disc.radius))
        start = (math.atan2(other.y - disc.y, other.x - disc.x) - half) % math.tau
        covered += (start, start + 2 * half), (start - math.tau, start + 2 * half - math.tau)
    reached = 0.0
    for start, end in sorted(covered):
        if start > reached:
            yield reached, start
        reached = max(reached, end)


def union_area(given: Sequence[Disc]) -> float:
    """Green's theorem over the arcs that no other disc covers."""
    grid: dict[tuple[int, int], list[Disc]] = collections.defaultdict(list)
    for disc in given:
        grid[int(disc.x / (2 * LARGEST_RADIUS)), int(disc.y / (2 * LARGEST_RADIUS))].append(disc)
    terms: list[float] = []
    for (column, row), members in grid.items():
        around = itertools.product(range(column - 1, column + 2), range(row - 1, row + 2))
        near = [other for cell in around for other in grid.get(cell, [])]
        for disc in members:
            for start, end in uncovered_arcs(disc, near):
                terms += (
                    disc.radius**2 * (end - start),
                    disc.radius * disc.x * (math.sin(end) - math.sin(start)),
                    disc.radius * disc.y * (math.cos(start) - math.cos(end)),
                )
    return math.fsum(terms) / 2


def discs() -> Table:
    given = random_discs()
    area = union_area(given)
    with connect() as session:
        session.load_shapes("disc", "a", ([disc.wkt()] for disc in given))
    listed = "".join(f"{x} {y} {radius}\n" for x, y, radius in given)
    with query_runner(REGION_UNION) as regions, query_runner(GEOMETRY_UNION) as geometries:
        ours, postgis, cgal = race(regions, geometries, program_runner("cgal_discs", given=listed))
    require(cgal.answer.items() <= ours.answer.items(), f"{ours.answer} against CGAL's {cgal.answer}")
    require_close(ours.answer["area"], area, 1e-9, "area of the discs")
    require_close(postgis.answer["area"], area, 1e-3, "area of the stroked discs")

    table = Table(["Side", "Faces", "Holes", "Relative area error", "Time", "Ratio", "Peak MB"])
    for name, run in (("tisets", ours), ("PostGIS", postgis), ("CGAL", cgal)):
        error = abs(run.answer.get("area", area) / area - 1)
        ratio = run.seconds / ours.seconds
        table.add(
            name, run.count("faces"), run.count("holes"), "not taken" if run is cgal else small(error),
            duration(run.seconds), "" if run is ours else f"{figure(ratio)}x", megabytes(run.peak),
        )
    return table
