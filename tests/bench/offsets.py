"""Buffers and strokes beside PostGIS, and Minkowski sums beside CGAL."""

import math
import pathlib
import random

from countries import load
from database import connect, query_runner
from polygons import star
from programs import program_runner
from race import comparison, comparison_header, race
from report import Table, require_close
from workloads import add_race, coast, load_roads, race_table


def buffers(path: pathlib.Path) -> Table:
    """PostGIS simplifies its input and draws chords, so the areas agree only roughly."""
    table = race_table()
    with connect() as session:
        load(session, path)
        for distance in (0.01, 0.1, 1, -0.1):
            add_race(table, "countries", f"{distance}",
                     f"SELECT sum(area(region_buffer(a, {distance}))) FROM country_region",
                     f"SELECT sum(ST_Area(ST_Buffer(a, {distance}))) FROM country_geometry", 2e-3)
        session.load_shapes("coast", "a", [[coast(random.Random(11), 100_000)]])
        for distance in (1, 100):
            add_race(table, "coast of 100,000 vertices", f"{distance}",
                     f"SELECT area(region_buffer(a, {distance})) FROM coast_region",
                     f"SELECT ST_Area(ST_Buffer(a, {distance})) FROM coast_geometry", 2e-3)
        add_race(table, "countries, mitred", "0.1",
                 "SELECT sum(area(region_buffer(a, 0.1, 'mitre'))) FROM country_region",
                 "SELECT sum(ST_Area(ST_Buffer(a, 0.1, 'join=mitre'))) FROM country_geometry", 2e-3)
        load_roads(session, 0, 0, 2000, 2000, 1)
        add_race(table, "10,000 roads, united", "0.5", "SELECT area(region_union(region_stroke(line, 0.5))) FROM road",
                 "SELECT ST_Area(ST_Union(ST_Buffer(line, 0.5))) FROM road", 2e-3)
    return table


def concave_part(rng: random.Random) -> bytes:
    phase = rng.uniform(0, math.tau)
    return star(rng.randint(16, 24), lambda t: 100 + 35 * math.sin(3 * t + phase) + rng.uniform(-15, 15))


def sums() -> Table:
    table = Table(["Work", *comparison_header("CGAL")])
    rng = random.Random(12)
    parts = [concave_part(rng) for _ in range(10)]
    workloads = {"all pairs of ten concave parts": [(a, b) for a in parts for b in parts],
                 "coast of 1,000 vertices and a 10-gon": [(coast(rng, 1000), star(10, lambda _: 30))]}
    with connect() as session:
        for work, pairs in workloads.items():
            session.load_shapes("pair", "ab", pairs)
            session.execute("""SELECT string_agg(concat_ws(' ', ST_NPoints(g) - 1, (
                                          SELECT string_agg(ST_X(geom) || ' ' || ST_Y(geom), ' ' ORDER BY path)
                                          FROM ST_DumpPoints(g) WHERE path[2] > 1)), ' ' ORDER BY id, side)
                               FROM pair_geometry, unnest(ARRAY[a, b]) WITH ORDINALITY shape (g, side)""")
            cgal = program_runner("cgal_sums", given=session.cursor.fetchone()[0])
            with query_runner("SELECT sum(area(region_minkowski_sum(a, b))) AS area FROM pair_region") as regions:
                ours, theirs = race(regions, cgal)
            require_close(ours.answer["area"], theirs.answer["area"], 1e-12, work)
            table.add(work, *comparison(ours, theirs))
    return table
