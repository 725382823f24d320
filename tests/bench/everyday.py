"""What tables of buildings and districts are asked every day, beside PostGIS."""

import math
import pathlib
import random
from collections.abc import Iterator

from countries import load
from database import Session, connect
from queries import fill_both
from report import Table
from workloads import add_race, blob, polygon, race_table

BUILDINGS = 10_000
POINTS = 10_000


def buildings(rng: random.Random) -> Iterator[list[bytes]]:
    """Footprints with up to three steps in one wall, turned at will, in centimetres on a national grid."""
    for number in range(BUILDINGS):
        wall, x = [(0.0, 0.0)], 0.0
        for step in range(rng.randint(1, 4)):
            depth, width = rng.uniform(5, 7) + 4 * (step % 2), rng.uniform(3, 4.5)
            wall += [(x, depth), (x + width, depth)]
            x += width
        angle = rng.uniform(0, math.tau)
        corner = complex(480_000 + 24 * (number % 100) + rng.uniform(0, 4), 5_400_000 + 24 * (number // 100))
        placed = (corner + complex(*point) * complex(math.cos(angle), math.sin(angle)) for point in [*wall, (x, 0)])
        yield [polygon([(round(point.real, 2), round(point.imag, 2)) for point in placed])]


def number_and_index(session: Session, name: str) -> None:
    for kind in ("region", "geometry"):
        session.execute(f"ALTER TABLE {name}_{kind} ADD COLUMN IF NOT EXISTS id serial")
        session.execute(f"CREATE INDEX ON {name}_{kind} USING gist (a); ANALYZE {name}_{kind}")


def load_tables(session: Session, path: pathlib.Path) -> None:
    rng = random.Random(12)
    load(session, path)
    session.load_shapes("building", "a", buildings(rng))
    session.load_shapes("coast", "a", [[blob(rng, 100_000)]])
    fill_both(session, "district", "SELECT a FROM (SELECT ST_Subdivide(a, 50) a FROM country_geometry) piece"
              " WHERE ST_IsValid(a)")
    for name, step in (("building", 1.1), ("district", 0.11)):
        number_and_index(session, name)
        fill_both(session, f"other_{name}", f"SELECT a FROM (SELECT ST_Translate(a, {step}, {step} / 3) a"
                  f" FROM {name}_geometry WHERE id % 3 = 0) moved WHERE ST_IsValid(a)")
    fill_both(session, "zone", "SELECT region_to_wkb(region_buffer(a, 1.5)) FROM building_region WHERE id < 3000")
    session.create("export", wkb="bytea", wkt="text", region="text", geometry="text")
    session.fill("export", "SELECT ST_AsBinary(g.a), ST_AsText(g.a), r.a, g.a"
                 " FROM building_geometry g JOIN building_region r USING (id)")
    session.create("place", region="point", geometry="geometry")
    session.insert("place", ((f"({x},{y})", f"POINT({x} {y})") for x, y in (
        (rng.uniform(-20, 130), rng.uniform(-10, 60)) for _ in range(POINTS))))


def add_pair(table: Table, work: str, size: int, query: str, ours: str, theirs: str, agreement: float = 1e-9) -> None:
    """The query has {call} for what differs, and {kind} for the type."""
    add_race(table, work, size, query.format(call=ours, kind="region"), query.format(call=theirs, kind="geometry"),
             agreement)


def add_single_rows(table: Table, districts: int) -> None:
    for work, source, size, ours, theirs, agreement in (
            ("load WKB, beside `ST_IsValid`", "export", BUILDINGS, "(NOT isempty(region_from_wkb(wkb)))::int",
             "ST_IsValid(ST_GeomFromWKB(wkb))::int", 0),
            ("load WKT", "export", BUILDINGS, "area(region_from_wkt(wkt))", "ST_Area(ST_GeomFromText(wkt))", 1e-9),
            ("dump", "building_{kind}", BUILDINGS, "sign(length(a::text))", "sign(length(a::text))", 0),
            ("restore", "export", BUILDINGS, "area(region::region)", "ST_Area(geometry::geometry)", 1e-9),
            ("convex hull", "building_{kind}", BUILDINGS, "area(region_convex_hull(a))", "ST_Area(ST_ConvexHull(a))",
             1e-9),
            ("round buffer", "building_{kind}", BUILDINGS, "area(region_buffer(a, 1.5))", "ST_Area(ST_Buffer(a, 1.5))",
             1e-3),
            ("mitred buffer", "building_{kind}", BUILDINGS, "area(region_buffer(a, 1.5, 'mitre'))",
             "ST_Area(ST_Buffer(a, 1.5, 'join=mitre'))", 1e-5),
            ("buffer to GeoJSON", "building_{kind}", BUILDINGS,
             "length(region_to_geojson(region_buffer(a, 1.5), 0.0075)::text)",
             "length(ST_AsGeoJSON(ST_Buffer(a, 1.5), 15))", 0.2),
            ("flatten arcs", "zone_{kind}", 3000, "area(region_flatten(a, 0.01))",
             "ST_Area(ST_CurveToLine(a, 0.01, 1))", 1e-3),
            ("arcs to WKB", "zone_{kind}", 3000, "length(region_to_wkb(a))", "length(ST_AsBinary(a))", 0.05),
            ("flip y", "district_{kind}", districts, "area(scale(a, 1, -1))", "ST_Area(ST_Scale(a, 1, -1))", 1e-9),
            ("perimeter", "district_{kind}", districts, "region_perimeter(a)", "ST_Perimeter(a)", 1e-9),
            ("label point", "district_{kind}", districts, "num_nonnulls(region_point_on_surface(a))",
             "num_nonnulls(ST_PointOnSurface(a))", 0)):
        add_pair(table, work, size, f"SELECT sum({{call}}) FROM {source}", ours, theirs, agreement)


def add_joins(table: Table, districts: int) -> None:
    add_pair(table, "`~=` of unchanged districts", districts,
             "SELECT count(*) FROM district_{kind} s JOIN district_{kind} t USING (id) WHERE ({call}) IS TRUE",
             "s.a ~= t.a", "ST_Equals(s.a, t.a)")
    add_pair(table, "distance between buildings", BUILDINGS,
             "SELECT sum({call}) FROM building_{kind} s JOIN building_{kind} t ON t.id = s.id + 3",
             "s.a <-> t.a", "ST_Distance(s.a, t.a)")
    add_pair(table, "five nearest buildings", 1000,
             "SELECT sum(gap) FROM building_{kind} s, LATERAL (SELECT {call} gap FROM building_{kind} t"
             " ORDER BY 1 LIMIT 5) near WHERE s.id < 1000", "t.a <-> s.a", "t.a <-> s.a")
    add_pair(table, "districts that touch", districts,
             "SELECT count(*) FROM district_{kind} s JOIN district_{kind} t ON {call}",
             "s.a -|- t.a", "ST_Touches(s.a, t.a)", 1e-3)
    for name, size in (("building", BUILDINGS), ("district", districts)):
        add_race(table, f"overlay of two layers of {name}s", size,
                 f"SELECT sum(area(s.a * t.a)) FROM other_{name}_region s JOIN {name}_region t ON s.a && t.a",
                 f"SELECT sum(ST_Area(ST_Intersection(s.a, t.a))) FROM other_{name}_geometry s"
                 f" JOIN {name}_geometry t ON ST_Intersects(s.a, t.a)")
    add_pair(table, "points in districts", POINTS, "SELECT count(*) FROM place JOIN district_{kind} ON {call}",
             "a @> region", "ST_Intersects(a, geometry)")
    add_pair(table, "distance from points to a coast of 100,000 vertices", 200,
             "SELECT sum({call}) FROM coast_{kind}, (SELECT region / point(50, 0) - point(1, 0.5) p FROM place"
             " LIMIT 200) scaled", "a <-> p", "ST_Distance(a, p::geometry)")


def everyday(path: pathlib.Path) -> Table:
    table = race_table()
    with connect() as session:
        load_tables(session, path)
        districts = session.value("SELECT count(*) FROM district_region")
        add_single_rows(table, districts)
        add_joins(table, districts)
    return table
