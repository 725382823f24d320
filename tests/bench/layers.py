"""Whole layers beside PostGIS, which before 3.4 has no functions for them."""

import pathlib

from countries import load
from database import connect
from queries import fill_both
from report import Table
from workloads import add_race, race_table

PARCELS = 100_000
CLEAN = "SELECT count(*) FROM (SELECT region_coverage_clean(a, 0.02) OVER () s FROM {}_region) c WHERE NOT isempty(s)"
FACES = ("SELECT count(*) FROM ST_Dump((SELECT ST_Polygonize(noded) FROM (SELECT {} noded FROM {}_geometry) n))"
         " WHERE ST_Area(geom) > 0.02 * ST_Perimeter(geom)")


def layers(path: pathlib.Path) -> Table:
    table = race_table()
    with connect() as session:
        load(session, path)
        session.execute("SELECT setseed(0.75)")
        fill_both(session, "parcel", f"""
            SELECT (ST_Dump(ST_VoronoiPolygons(ST_Collect(ST_Point(1e4 * random(), 1e4 * random()))))).geom
            FROM generate_series(1, {PARCELS})""")
        fill_both(session, "shaken", "SELECT ST_Translate(a, 0.005 * random(), 0.005 * random()) FROM parcel_geometry")
    node, union = "ST_Node(ST_Collect(ST_Boundary(a)))", "ST_Union(ST_Boundary(a))"
    for work, source, noding in (("clean parcels that fit, beside `ST_Node`", "parcel", node),
                                 ("the same, beside `ST_Union`", "parcel", union),
                                 ("clean parcels that are all off, beside `ST_Union`", "shaken", union)):
        add_race(table, work, PARCELS, CLEAN.format(source), FACES.format(noding, source), 1e-3)
    for tolerance in (0.01, 0.1, 1):
        add_race(table, f"simplify the countries by {tolerance}", 241,
                 f"SELECT sum(area(s)) FROM (SELECT region_coverage_simplify(a, {tolerance}) OVER () s"
                 " FROM country_region) simplified",
                 f"SELECT sum(ST_Area(ST_SimplifyPreserveTopology(a, {tolerance}))) FROM country_geometry", 0.02)
    return table
