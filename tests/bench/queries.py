"""Ordinary queries beside PostGIS. Most run at a base size times each of the given scales."""

import math
import pathlib
import random
from collections.abc import Sequence

from countries import load
from database import Session, connect
from polygons import flower, many_crossings, star
from report import Table
from workloads import add_race, blob, load_roads, race_table


def fill_both(session: Session, name: str, geometries: str) -> None:
    session.create(f"{name}_geometry", a="geometry")
    session.fill(f"{name}_geometry", geometries)
    session.create(f"{name}_region", a="region")
    session.fill(f"{name}_region", f"SELECT region_from_wkb(a) FROM {name}_geometry")


def move_both(session: Session, name: str, columns: Sequence[str]) -> None:
    """Copies NAME_* to moved_*, by a step that rounds, so that the regions' lines are no longer exact."""
    for kind, function in (("region", "translate"), ("geometry", "ST_Translate")):
        session.create(f"moved_{kind}", **dict.fromkeys(columns, kind))
        moved = ", ".join(f"{function}({column}, 0.1, 0.3)" for column in columns)
        session.fill(f"moved_{kind}", f"SELECT {moved} FROM {name}_{kind}")


def subdivide(session: Session, name: str) -> None:
    """The table piece: NAME_geometry cut up and indexed, which is PostGIS's usual recipe for large shapes."""
    session.create("piece", id="int", a="geometry")
    session.fill("piece", f"SELECT id, ST_Subdivide(a) FROM {name}_geometry")
    session.execute("CREATE INDEX ON piece USING gist (a)")


def add_overlay(table: Table, work: str, size: str, source: str, operator: str = "*") -> None:
    function = {"*": "ST_Intersection", "+": "ST_Union", "#": "ST_SymDifference"}[operator]
    add_race(table, f"{work}: `{operator}`", size, f"SELECT sum(area(a {operator} b)) FROM {source}_region",
             f"SELECT sum(ST_Area({function}(a, b))) FROM {source}_geometry", 1e-10)


def overlays() -> Table:
    table = race_table()
    rng = random.Random(8)
    with connect() as session:
        for count in (10, 100, 1000, 10_000, 100_000, 1_000_000):
            pairs = max(min(2000, 200_000 // count), 1)
            session.load_shapes("pair", "ab", ((blob(rng, count), blob(rng, count, 0.4)) for _ in range(pairs)))
            size = f"{pairs:,} x {count:,}"
            add_overlay(table, "blobs", size, "pair")
            if count in (1000, 100_000):
                move_both(session, "pair", "ab")
                add_overlay(table, "moved blobs", size, "moved")
            if count in (1000, 10_000):
                add_race(table, "blobs from `geometry` and back: `*`", size,
                         "SELECT sum(ST_Area(region_to_wkb(region_from_wkb(a) * region_from_wkb(b))::geometry))"
                         " FROM pair_geometry", "SELECT sum(ST_Area(ST_Intersection(a, b))) FROM pair_geometry")
        session.load_shapes("pair", "ab", [many_crossings(rng, 100_000)])
        for operator in "*#":
            add_overlay(table, "gears", "1 x 100,000", "pair", operator)
    return table


def tiles(path: pathlib.Path, scales: Sequence[int]) -> Table:
    table = race_table()
    with connect() as session:
        load(session, path)
        subdivide(session, "country")
        for scale in scales:
            rows = round(90 * math.sqrt(scale))
            side = 180 / rows
            fill_both(session, "tile", f"""
                SELECT ST_MakeEnvelope(i * {side} - 180, j * {side} - 90, (i + 1) * {side} - 180, (j + 1) * {side} - 90)
                FROM generate_series(0, {2 * rows - 1}) i, generate_series(0, {rows - 1}) j""")
            session.execute("CREATE INDEX ON tile_region USING gist (a); CREATE INDEX ON tile_geometry USING gist (a)")
            ours, theirs = (f"FROM country_{kind} c JOIN tile_{kind} t ON" for kind in ("region", "geometry"))
            add_race(table, "`&&`", 2 * rows * rows, f"SELECT count(*) {ours} c.a && t.a",
                     f"SELECT count(*) {theirs} ST_Intersects(c.a, t.a)")
            pieces = "FROM piece c JOIN tile_geometry t ON ST_Intersects(c.a, t.a)"
            add_race(table, "`&&`, subdivided", 2 * rows * rows, f"SELECT count(*) {ours} c.a && t.a",
                     f"SELECT count(*) FROM (SELECT DISTINCT c.id, t.ctid {pieces}) pair")
            add_race(table, "`@>`", 2 * rows * rows, f"SELECT count(*) {ours} c.a @> t.a",
                     f"SELECT count(*) {theirs} ST_Covers(c.a, t.a)")
            for work, source in (("`*`", f"{theirs} ST_Intersects(c.a, t.a)"), ("`*`, subdivided", pieces)):
                add_race(table, work, 2 * rows * rows, f"SELECT sum(area(c.a * t.a)) {ours} c.a && t.a",
                         f"SELECT sum(ST_Area(ST_Intersection(c.a, t.a))) {source}")
        for kind in ("region", "geometry"):
            session.execute(f"CREATE INDEX ON country_{kind} USING gist (a)")
        add_race(table, "`&&` of the countries with each other", session.value("SELECT count(*) FROM country_region"),
                 "SELECT count(*) FROM country_region s JOIN country_region t ON s.id < t.id AND s.a && t.a",
                 "SELECT count(*) FROM country_geometry s JOIN country_geometry t"
                 " ON s.id < t.id AND ST_Intersects(s.a, t.a)")
    return table


def load_plate(session: Session, holes: int) -> None:
    """PostGIS gets its own chords for the circles beforehand."""
    across = round(math.sqrt(holes))
    pitch = 2.4 / across
    centres = [(pitch * (i + 0.5) - 1.2, pitch * (j + 0.5) - 1.2) for i in range(across) for j in range(across)]
    rings = (f"CIRCULARSTRING({x - pitch / 4} {y}, {x + pitch / 4} {y}, {x - pitch / 4} {y})" for x, y in centres)
    plate = f"CURVEPOLYGON((-1.2 -1.2, 1.2 -1.2, 1.2 1.2, -1.2 1.2, -1.2 -1.2), {','.join(rings)})"
    session.load_shapes("large", "a", [[plate]])
    session.execute("UPDATE large_geometry SET a = ST_CurveToLine(a)")


def add_small_against_large(table: Table, session: Session, name: str, size: int, agreement: float) -> None:
    subdivide(session, "large")
    for operator, count, ours, whole, pieces in (
            ("&&", 3000, "count(*) FILTER (WHERE l.a && s.a)", "count(*) FILTER (WHERE ST_Intersects(l.a, s.a))",
             "1 FROM piece p WHERE ST_Intersects(p.a, s.a) LIMIT 1"),
            ("*", 300, "sum(area(l.a * s.a))", "sum(ST_Area(ST_Intersection(l.a, s.a)))",
             "ST_Area(ST_Intersection(p.a, s.a)) FROM piece p WHERE ST_Intersects(p.a, s.a)"),
            ("<->", 100, "sum(l.a <-> s.a)", "sum(ST_Distance(l.a, s.a))",
             "p.a <-> s.a FROM piece p ORDER BY 1 LIMIT 1")):
        for recipe, theirs in (("", f"{whole} FROM large_geometry l, small_geometry s"),
                               (", subdivided", f"sum(x) FROM small_geometry s, LATERAL (SELECT {pieces}) found (x)")):
            add_race(table, f"{name}: {count:,} x `{operator}`{recipe}", size,
                     f"SELECT {ours} FROM large_region l, small_region s WHERE s.id < {count}",
                     f"SELECT {theirs} WHERE s.id < {count}", agreement)


def windows(scales: Sequence[int]) -> Table:
    table = race_table()
    rng = random.Random(9)
    with connect() as session:
        session.load_shapes("small", "a", (
            [star(8, lambda _: 0.03, rng.uniform(-1.3, 1.3), rng.uniform(-1.3, 1.3))] for _ in range(3000)))
        for scale in scales:
            session.load_shapes("large", "a", [[blob(rng, 100_000 * scale)]])
            add_small_against_large(table, session, "blob", 100_000 * scale, 1e-9)
        for scale in scales:
            load_plate(session, 400 * scale)
            add_small_against_large(table, session, "plate", round(math.sqrt(400 * scale)) ** 2, 1e-3)
    return table


def unions(path: pathlib.Path, scales: Sequence[int]) -> Table:
    table = race_table()
    ours, theirs = "SELECT area(region_union(a)) FROM many_region", "SELECT ST_Area(ST_Union(a)) FROM many_geometry"
    with connect() as session:
        load(session, path)
        add_race(table, "countries", session.value("SELECT count(*) FROM country_region"),
                 ours.replace("many", "country"), theirs.replace("many", "country"), 1e-12)
        session.execute("SELECT setseed(0.25)")
        for scale in scales:
            fill_both(session, "many", f"""
                SELECT (ST_Dump(ST_VoronoiPolygons(ST_Collect(ST_Point(random(), random()))))).geom
                FROM generate_series(1, {30_000 * scale})""")
            add_race(table, "parcels", 30_000 * scale, ours, theirs)
            move_both(session, "many", "a")
            add_race(table, "moved parcels", 30_000 * scale,
                     ours.replace("many", "moved"), theirs.replace("many", "moved"))
            fill_both(session, "many", f"""
                SELECT ST_Rotate(ST_MakeEnvelope(x, y, x + 1, y + 1), 0.3)
                FROM (SELECT random(), random() FROM generate_series(1, {3000 * scale})) s (x, y)""")
            add_race(table, "`nonzero` fill of overlapping squares", 3000 * scale,
                     "SELECT area(region_from_wkb(ST_Collect(a), 'nonzero')) FROM many_geometry", theirs)
    return table


def rows(path: pathlib.Path, scales: Sequence[int]) -> Table:
    table = race_table()
    rng = random.Random(10)
    with connect() as session:
        for scale in scales:
            count = 1000 * scale
            session.load_shapes("shape", "a", ([blob(rng, count)] for _ in range(200)))
            for work, ours, theirs in (("`rotate`", "rotate(a, 0.5 + id)", "ST_Rotate(a, 0.5 + id)"),
                                       ("`translate`", "translate(a, 0.1, id)", "ST_Translate(a, 0.1, id)")):
                add_race(table, f"200 x {work}", count, f"SELECT count({ours}) FROM shape_region",
                         f"SELECT count({theirs}) FROM shape_geometry")
            add_race(table, "200 x `area`", count, "SELECT sum(area(a)) FROM shape_region",
                     "SELECT sum(ST_Area(a)) FROM shape_geometry")
            session.create("written", r="region", g="geometry")
            add_race(table, "writing 200 rotated rows", count, *(
                f"WITH w AS (INSERT INTO written ({column}) SELECT {turn}(a, 0.5 + id) FROM shape_{kind} RETURNING 1)"
                " SELECT count(*) FROM w"
                for column, turn, kind in (("r", "rotate", "region"), ("g", "ST_Rotate", "geometry"))))
        session.load_shapes("shape", "a", ([flower(rng, 1000)] for _ in range(200)))
        add_race(table, "200 x `rotate`, beside `ST_Rotate` and `ST_IsValid`", 1000,
                 "SELECT count(*) FROM shape_region WHERE NOT isempty(rotate(a, 0.5 + id))",
                 "SELECT count(*) FROM shape_geometry WHERE ST_IsValid(ST_Rotate(a, 0.5 + id))")
        load(session, path)
        for scale in scales:
            if scale > 1:
                session.execute("CREATE TEMP TABLE coarse AS TABLE country_geometry")
                fill_both(session, "country", "SELECT ST_MakeValid(ST_Segmentize(a, 0.0095)) FROM coarse")
            size = session.value("SELECT sum(ST_NPoints(a)) FROM country_geometry")
            for work, ours, theirs in (("countries to WKB", "region_to_wkb(a)", "ST_AsBinary(a)"),
                                       ("countries to GeoJSON", "region_to_geojson(a)", "ST_AsGeoJSON(a)")):
                add_race(table, work, size, f"SELECT count({ours}) FROM country_region",
                         f"SELECT count({theirs}) FROM country_geometry")
            add_race(table, "countries from WKB, beside `ST_IsValid`", size,
                     "SELECT count(*) FROM country_geometry WHERE NOT isempty(region_from_wkb(a))",
                     "SELECT count(*) FROM country_geometry WHERE ST_IsValid(a)")
    return table


def lines(path: pathlib.Path) -> Table:
    table = race_table()
    ours = "FROM country_region JOIN road ON region_meets(a, line)"
    theirs = "FROM country_geometry JOIN road ON ST_Intersects(a, line)"
    with connect() as session:
        load(session, path)
        load_roads(session, -180, -60, 360, 135, 0.25)
        session.execute("CREATE INDEX ON country_region USING gist (a)")
        session.execute("CREATE INDEX ON country_geometry USING gist (a)")
        add_race(table, "`region_meets`, countries indexed", 10_000,
                 f"SELECT count(*) {ours}", f"SELECT count(*) {theirs}")
        session.execute("DROP INDEX country_region_a_idx, country_geometry_a_idx")
        session.execute("CREATE INDEX ON road USING gist (line)")
        session.execute("CREATE INDEX ON road USING gist (region_linework_reach(line)); ANALYZE road")
        ours += " AND region_linework_reach(line) && region_reach(a)"
        add_race(table, "`region_meets`, roads indexed", 10_000, f"SELECT count(*) {ours}", f"SELECT count(*) {theirs}")
        add_race(table, "length of `region_clip`", 10_000,
                 f"SELECT sum(length) {ours}, region_clip(a, line) WHERE inside",
                 f"SELECT sum(ST_Length(ST_Intersection(a, line))) {theirs}")
        add_race(table, "`region_split` by a twentieth of them", 500,
                 f"SELECT count(*) {ours}, region_split(a, line) WHERE ST_XMin(line) BETWEEN 0 AND 18",
                 f"SELECT sum(ST_NumGeometries(ST_Split(a, line))) {theirs} WHERE ST_XMin(line) BETWEEN 0 AND 18")
    return table
