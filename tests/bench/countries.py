"""Real borders beside PostGIS, from a file of name and WKT rows."""

import pathlib

from database import Session, connect, race_queries
from report import Skipped, Table, duration, figure, megabytes, require, require_close


def load(session: Session, path: pathlib.Path) -> None:
    if not path.exists():
        raise Skipped(f"there is no {path}; name a file of name and WKT rows with --countries")
    lines = path.read_text(encoding="utf-8").splitlines()
    session.load_shapes("country", "a", ([line.split("\t")[1]] for line in lines))


def size(path: pathlib.Path) -> Table:
    table = Table(["Storage", "`region` bytes", "`geometry` bytes", "Ratio"])
    with connect() as session:
        load(session, path)
        for kind in ("region", "geometry"):
            session.create(f"plain_{kind}", a=kind)
            session.execute(f"ALTER TABLE plain_{kind} ALTER a SET STORAGE EXTERNAL")
            session.fill(f"plain_{kind}", f"SELECT a::text::{kind} FROM country_{kind}")
        for storage, name in (("uncompressed", "plain"), ("each type's default", "country")):
            ours, theirs = (
                session.value(f"SELECT sum(pg_column_size(a)) FROM {name}_{kind}") for kind in ("region", "geometry")
            )
            table.add(storage, ours, theirs, f"{figure(ours / theirs)}x")
    return table


def deviation(session: Session, grid: float) -> float:
    """How far, in grid steps, a rounded vertex or edge's middle lies from its country's old boundary."""
    return float(session.value(
        f"""SELECT max((SELECT edge <-> p FROM country_edge e WHERE e.id = r.id ORDER BY 1 LIMIT 1)) / {grid}
            FROM rounded r, ST_DumpSegments(r.a) s, unnest(ARRAY[ST_StartPoint(s.geom), ST_Centroid(s.geom)]) p"""
    ))


def snap(path: pathlib.Path) -> Table:
    table = Table(["Grid", "Side", "Vertices", "Largest deviation", "Area changed", "Time", "Ratio", "Peak MB"])
    with connect() as session:
        load(session, path)
        session.create("country_edge", id="int", edge="geometry")
        session.fill("country_edge", "SELECT id, geom FROM country_geometry, ST_DumpSegments(a)")
        session.execute("CREATE INDEX ON country_edge USING gist (edge)")
        for grid in (0.01, 0.25):
            snapped, reduced = f"region_snap(a, {grid})", f"ST_ReducePrecision(a, {grid})"
            ours, theirs = race_queries(
                f"SELECT sum(area({snapped})) FROM country_region",
                f"SELECT sum(ST_Area({reduced})) FROM country_geometry",
            )
            require_close(ours.answer["sum"], theirs.answer["sum"], 1e-3, f"area on a grid of {grid}")
            for name, run, query in (
                ("`region_snap`", ours, f"SELECT id, region_to_wkb({snapped})::geometry FROM country_region"),
                ("`ST_ReducePrecision`", theirs, f"SELECT id, {reduced} FROM country_geometry"),
            ):
                session.create("rounded", id="int", a="geometry")
                session.fill("rounded", query)
                require(session.value("SELECT bool_and(ST_IsValid(a)) FROM rounded"), f"{name} gave an invalid polygon")
                changed = session.value(
                    "SELECT sum(ST_Area(ST_SymDifference(r.a, c.a))) FROM rounded r JOIN country_geometry c USING (id)"
                )
                table.add(
                    f"{grid}", name, session.value("SELECT sum(ST_NPoints(a) - ST_NRings(a)) FROM rounded"),
                    figure(deviation(session, grid)), figure(changed), duration(run.seconds),
                    "" if run is ours else f"{figure(theirs.seconds / ours.seconds)}x", megabytes(run.peak),
                )
    return table
