"""Measures a live backend: errors at the limits, the delay of statement_timeout, and memory over many calls.

It needs a throw-away cluster on the same Linux machine, as `scripts/test limits` gives it.
"""

import pathlib
import re
import sys
import time

import psycopg2

failures = []


def connect():
    connection = psycopg2.connect("")
    connection.autocommit = True
    cursor = connection.cursor()
    cursor.execute("SET jit = off")
    return cursor


def memory_mb(cursor, field):
    status = pathlib.Path(f"/proc/{cursor.connection.get_backend_pid()}/status").read_text()
    return int(re.search(rf"{field}:\s*(\d+)", status)[1]) / 1024


def attempt(cursor, query):
    """The SQLSTATE and the seconds taken."""
    start = time.monotonic()
    try:
        cursor.execute(query)
        state = "00000"
    except psycopg2.Error as error:
        state = error.pgcode
    return state, time.monotonic() - start


def report(holds, line):
    print(line if holds else f"{line}  FAILED", flush=True)
    if not holds:
        failures.append(line)


def set_up():
    connect().execute("""
        CREATE EXTENSION IF NOT EXISTS tisets;
        CREATE TABLE comb AS
        SELECT region_union(box(point(i, 0), point(i + 0.5, 16000))::region) r FROM generate_series(0, 15999) i;
        CREATE TABLE large AS SELECT polygon(1000000, circle '<(0,0),1>')::region r;
        CREATE TABLE large_text (wkt text);
        ALTER TABLE large_text ALTER wkt SET STORAGE EXTERNAL; -- PostgreSQL cannot cancel its decompression
        INSERT INTO large_text SELECT region_to_wkt(r) FROM large""")


BILLION_CROSSINGS = "r # rotate(r, 1.57, '(8000,8000)') FROM comb"
TWINS = "'(x^2 + 2y^2 - 1)^2 <= 1e-40 (2 + x)'::region"


def check_limits():
    for name, expression in [
        ("(x+y+1)^100000", "'(x+y+1)^100000 <= 0'::region"),
        ("1e999999999", "'x <= 1e999999999'::region"),
        ("200,000 brackets", "repeat('(', 200000)::region"),
        ("two billion rings", r"region_from_wkb('\x010300000000943577')"),
        ("flatten to 1e-300", "region_flatten(region_disc('(0,0)', 1), 1e-300)"),
        ("branches 1e-20 apart", TWINS),
        ("a billion crossings", BILLION_CROSSINGS),
    ]:
        cursor = connect()
        cursor.execute("SET statement_timeout = '60s'")
        state, seconds = attempt(cursor, f"SELECT {expression}")
        cursor.execute("SELECT setting::float8 / 1024 FROM pg_settings WHERE name = 'tisets.work_mem'")
        allowed = cursor.fetchone()[0] + 100
        peak = memory_mb(cursor, "VmHWM")
        report(state == "54000" and peak < allowed, f"{name:24} {state} after {seconds:7.3f} s, peak {peak:5.0f} MB")


def check_timeouts():
    cursor = connect()
    digits = "0." + "".join(str(i * i % 997 % 10) for i in range(1, 600))
    singular = f"(x^2 + y^2)^5 + {digits}1 x^7 y^2 + {digits}3 x y^8 + {digits}7 y^5 <= x^2 - {digits} y^2"
    for name, expression in [
        ("singular, degree 10", f"'{singular}'::region"),
        ("branches 1e-20 apart", TWINS),
        ("a billion crossings", BILLION_CROSSINGS),
        ("read 1e6 vertices", "isempty(wkt::region) FROM large_text"),
        ("overlay 1e6 vertices", "isempty(r # rotate(r, 1)) FROM large"),
        ("validate 1e6 vertices", "region_validate(r) FROM large"),
        ("export 1e6 vertices", "octet_length(region_to_geojson(r)) FROM large"),
    ]:
        delays = []
        for timeout in range(20, 600, 40):
            cursor.execute(f"SET statement_timeout = {timeout}")
            state, seconds = attempt(cursor, f"SELECT {expression}")
            if state == "57014":
                delays.append(1000 * seconds - timeout)
        delays.sort()
        report(delays[-1] < 100,
               f"{name:24} {len(delays):2} timeouts late by {delays[len(delays) // 2]:3.0f} ms, at most {delays[-1]:3.0f}")


# Ten calls a row.
CALLS = """
    SELECT count(*) FROM generate_series(1, 10000) i,
        region_disc(point(i % 7, 0), 2) a,
        region_from_wkt('POLYGON((0 0, ' || i || ' 0, 0 3, 0 0))') b,
        region_from_formula('x^2 + 2 y^2 <= ' || i || 'e-1 + 1e-30') c
    WHERE area(rotate(a * b, i) + c) > 0 AND region_to_svg(a) <> '' AND (a @> point(i % 5, 1)) IS NOT NULL"""

ERRORS = """
    DO $$ DECLARE r region; BEGIN FOR i IN 1..10000 LOOP BEGIN
        r := (ARRAY['x^2 + 1e-40 y^2 <= pi +', 'y <= 1e-30 sin(x)', 'POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))',
                    '{"type": "Polygon", "coordinates": [[[0, 0], [1, 0]', '(x + 1e-99)^17 <= y'])[1 + i % 5];
        RAISE 'accepted';
    EXCEPTION WHEN data_exception OR program_limit_exceeded THEN END; END LOOP; END $$"""


def check_memory():
    for name, query in [("a million calls", CALLS), ("100,000 errors", ERRORS)]:
        cursor = connect()
        sizes = []
        for _ in range(11):
            cursor.execute(query)
            sizes.append(memory_mb(cursor, "RssAnon"))
        report(sizes[-1] - sizes[0] < 1, f"{name:24} private memory from {sizes[0]:.1f} to {sizes[-1]:.1f} MB")


def check_aggregates():
    """A million tiles, 160 MB in all, that unite to one rectangle in each group."""
    for groups in 1, 50:
        cursor = connect()
        cursor.execute("SET enable_sort = off")
        cursor.execute(f"""
            SELECT sum(area(r)) FROM (
                SELECT region_union(box(point(x, y), point(x + 1, y + 1))) r
                FROM generate_series(0, 999) x, generate_series(0, 999) y GROUP BY y * {groups} / 1000) united""")
        peak = memory_mb(cursor, "VmHWM")
        report(cursor.fetchone()[0] == 1e6 and peak < 60, f"{f'union in {groups} groups':24} peak {peak:.0f} MB")


set_up()
check_aggregates()
check_limits()
check_timeouts()
check_memory()
sys.exit(1 if failures else 0)
