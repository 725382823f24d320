"""The manual's nesting procedure beside a search of a grid, on 60 curved parts with four turns each."""

import re

from database import connect
from programs import TOP
from report import Table, duration, figure, megabytes, require

SHEET = "box '(0,0),(20,40)'"
PARTS = """
    SELECT (ARRAY[region_disc('(0,0)', 1.2),
                  region_disc('(0,0)', 1.6) * box '(-2,0),(2,2)',
                  region_disc('(0,0)', 1.5) - region_disc('(0.8,0)', 1.1),
                  region_buffer(box '(-1.5,-0.3),(1.5,0.3)', 0.4),
                  region_buffer(box '(-1,-1),(1.5,1.5)'::region - box '(-0.3,-0.3),(2,2)', 0.2),
                  region_from_svg('M-1.5 0Q0 2.4 1.5 0Q0-1 -1.5 0Z')])[1 + i % 6]
    FROM generate_series(0, 59) i"""

# It tries every place on a grid from the lower left, and needs its parts drawn at the origin.
GRID_SEARCH = """
    CREATE FUNCTION place_on_grid(part region, step float8) RETURNS int LANGUAGE plpgsql AS $$
    DECLARE
        free region := (SELECT rest FROM stock);
        fitted region;
    BEGIN
        FOR j IN 0 .. floor(40 / step) LOOP
            FOR i IN 0 .. floor(20 / step) LOOP
                FOR quarter IN 0 .. 3 LOOP
                    fitted := translate(rotate(part, quarter * pi() / 2), i * step, j * step);
                    IF free @> fitted THEN
                        INSERT INTO placement (shape) VALUES (fitted);
                        UPDATE stock SET rest = rest - fitted;
                        RETURN 1;
                    END IF;
                END LOOP;
            END LOOP;
        END LOOP;
        RETURN NULL;
    END $$"""


def nesting() -> Table:
    table = Table(["Method", "Sheet length used", "Time", "Ratio", "Peak MB"])
    procedure = re.findall(r"^```sql\n(.*?)^```", (TOP / "docs/nesting.md").read_text(), re.MULTILINE | re.DOTALL)[0]
    ours = 0.0
    for method, call in (("inner-fit regions, gap 0.01", "place(part, 0.01)"),
                         ("grid of 0.25, no gap", "place_on_grid(part, 0.25)")):
        with connect() as session:
            session.execute("DROP SCHEMA IF EXISTS job CASCADE; CREATE SCHEMA job; SET search_path = job, public")
            session.execute(f"{procedure}; {GRID_SEARCH}; INSERT INTO stock VALUES ({SHEET})")
            start = session.cpu_seconds()
            placed = session.value(f"SELECT count({call}) FROM ({PARTS}) parts (part)")
            seconds = session.cpu_seconds() - start
            require(placed == 60, f"{method} placed {placed} parts")
            length = session.value("SELECT max(((box(shape))[0])[1]) FROM placement")
            table.add(method, figure(length), duration(seconds), f"{figure(seconds / ours)}x" if ours else "",
                      megabytes(session.peak_bytes()))
            ours = ours or seconds
    return table
