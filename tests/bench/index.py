"""GiST on a million rows beside PostGIS."""

from database import Session, connect, race_queries
from race import Run, comparison, comparison_header
from report import Table, megabytes, require_close

ROWS = 1_000_000
SIDE = 4000
QUERIES = 2000

# PostGIS is at its quickest with a disc as a polygon; 8 chords a quadrant is its default.
DISC = ("region_disc(point(x, y), size)", "ST_Buffer(ST_MakePoint(x, y), size)")
HEXAGON = "polygon(6, circle(point(x, y), size))"
SHAPES = {"discs": DISC, "hexagons": (f"{HEXAGON}::region", f"{HEXAGON}::geometry")}
KINDS = ("region", "geometry")

WINDOWS = (
    "SELECT count(*) FROM probe JOIN item_region ON shape && box(point(x, y), point(x + 40, y + 40))::region",
    "SELECT count(*) FROM probe JOIN item_geometry ON ST_Intersects(shape, ST_MakeEnvelope(x, y, x + 40, y + 40))",
)
NEAREST = tuple(
    f"SELECT sum(d) AS count FROM probe, LATERAL (SELECT shape <-> {point} AS d FROM item_{kind} ORDER BY 1 LIMIT 10) n"
    for kind, point in zip(KINDS, ("point(x, y)", "ST_MakePoint(x, y)"))
)
SELF_JOIN = tuple(
    f"SELECT count(*) FROM item_{kind} a JOIN item_{kind} b ON {test}"
    for kind, test in zip(KINDS, ("a.shape && b.shape", "ST_Intersects(a.shape, b.shape)"))
)


def build_index(kind: str) -> tuple[Run, int]:
    with connect() as session:
        start = session.cpu_seconds()
        session.execute(f"CREATE INDEX item_{kind}_index ON item_{kind} USING gist (shape)")
        run = Run(session.cpu_seconds() - start, session.peak_bytes(), {})
        return run, session.value(f"SELECT pg_relation_size('item_{kind}_index')")


def load_places(session: Session) -> None:
    session.execute("SELECT setseed(0.75)")
    for table, rows in (("place", ROWS), ("probe", QUERIES)):
        session.create(table, id="int", x="float8", y="float8", size="float8")
        session.fill(
            table, f"SELECT i, {SIDE} * random(), {SIDE} * random(), 0.5 + random() FROM generate_series(1, {rows}) i"
        )


def index() -> Table:
    table = Table(["Shapes", "Work", *comparison_header("PostGIS")])
    with connect() as session:
        load_places(session)
        for name, makers in SHAPES.items():
            for kind, maker in zip(KINDS, makers):
                session.create(f"item_{kind}", id="int", shape=kind)
                session.fill(f"item_{kind}", f"SELECT id, {maker} FROM place")
            (ours, our_size), (theirs, their_size) = (build_index(kind) for kind in KINDS)
            table.add(name, "build", *comparison(ours, theirs))
            sizes = (f"{megabytes(size)} MB" for size in (our_size, their_size))
            table.add(name, "size", *sizes, f"{their_size / our_size:.2f}x", "")
            for work, queries, items in (
                ("window", WINDOWS, QUERIES), ("nearest ten", NEAREST, QUERIES), ("self-join", SELF_JOIN, 1)
            ):
                ours, theirs = race_queries(*queries)
                # The chords of PostGIS's discs lie up to 0.5% of the radius inside.
                require_close(ours.answer["count"], theirs.answer["count"], 5e-3 if name == "discs" else 1e-9, work)
                table.add(name, work, *comparison(ours, theirs, items))
        session.execute("DROP TABLE place, probe, item_region, item_geometry")
    return table
