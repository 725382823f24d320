"""Digests of what every function gives for fixed arguments. As a program, it records those of the server at hand."""

import csv
import hashlib
import pathlib

import psycopg2

FOLDER = pathlib.Path(__file__).resolve().with_name("recorded")

LINES = ["LINESTRING(-1.3 0.21, 0.4 0.37, 2.9 1.1)", "CIRCULARSTRING(-1 0, 0 1, 1 0)", "M-2 -1C3 4 -2 4 2.3 -0.7"]
OUTLINES = ["M0 0L3.1 0.2Q4 2 1.7 2.9C1 1 0.3 3 0 0Z", "M0 0H4V3H0ZM1 1.5A0.7 0.4 20 1 0 2.4 1.6A0.7 0.4 20 0 0 1 1.5",
            "M0 0L2.003 0.001M2 0A1.1 1.1 0 0 1 0.002 0.003"]
PATHS = [*OUTLINES, "M0 0C3 2 -1 2 2 0Z", "M-1 0A1 1 0 0 0 1 0A1 1 0 0 0 -1 0M-1 1Q0 1 0.3 1L1 1C1 2 -1 3 -1 1"]
FORMULAS = ["x^2 + 3y^2 <= 1.7", "(x^2 + y^2 - 1)^3 <= x^2 * y^3", "y >= x^3 - 0.7x and x^2 + y^2 <= 2",
            "y^2 <= x^3 - x + 0.3", "(x^2 + y^2)^2 - 2x^2 + 2y^2 + 0.1x*y <= 0.37",
            "x^4 + 1.3y^4 - 1.1x^2*y + 0.7x*y^2 - 0.9x*y <= 0.41",
            "x^6 + y^6 - 1.7x^3*y + 0.3x*y^4 - y^2 + 0.2x <= 0.23"]
# Only some curves reach the last resort of the search for inflections, so it takes many to be sure of one.
SEXTICS = [f"x^6 + y^6 + {n % 7 - 3}.1x^3*y^2 + {n % 5 - 2}.3x*y^3 + {n % 3 - 1}.7x^2*y <= 0.{n}x*y + 0.{n + 11}"
           .replace("+ -", "- ") for n in range(1, 41)]
WKT = ["POLYGON((0.1 0, 3 0.7, 1 2.3, 0.1 0))", "SRID=2056;CURVEPOLYGON(CIRCULARSTRING(0 0, 2.1 0.3, 1 2, -1 1, 0 0))",
       "POLYGON((0 0, 3 1.1, 3 0.1, 0 0.7, 0 0))"]
GEOJSON = ['{"type": "Polygon", "coordinates": [[[0, 0], [3, 1.1], [3, 0.1], [0, 0.7], [0, 0]]]}']

# The values of each argument, by its name and type, its type, or its name. Others keep their defaults.
ARGUMENTS = {
    "angle": ["0.3", "1.5707963267948966"], "dx": ["0.1"], "dy": ["-7.3"], "sx": ["1.7", "-0.3"], "sy": ["1.7"],
    "xx": ["1.1"], "xy": ["0.7"], "yx": ["-0.2"], "yy": ["0.9"], "a": ["2.3"], "b": ["0.7"], "radius": ["0.7", "1e9"],
    "distance": ["0.13", "-0.07"], "tolerance": ["0.02"], "grid": ["0.03"], "corners": ["round", "mitre"],
    "arcs": ["false"], "decimals integer": ["2"], "seed": ["7"], "integer": ["2056"], "byte_order": ["XDR"],
    "label": ["a"], "fill": ["strict", "evenodd"], "other": ["(1.1,0.3)", WKT[0]],
    "path": PATHS, "wkt": WKT, "formula": FORMULAS + SEXTICS,
    "linework": [*LINES, OUTLINES[0], OUTLINES[2]], "json": GEOJSON, "cstring": [*FORMULAS, *WKT],
    "wkb": [r"\x01030000000100000004000000" + "00" * 16 + "9a9999999999b93f" + "00" * 8 + "333333333333d33f" * 2
            + "00" * 16],
    "text[]": [OUTLINES, LINES], "curves text[]": [LINES, ["x^2 + y^2 = 1", "y = x^3 - 0.7x", "y = 1"]],
    "point": ["(0.3,0.4)", "(1,0)", "(-2.7,1.9)"], "center point": ["(0.3,-1.1)"], "box": ["(-1.1,-0.7),(2.3,1.9)"],
    "circle": ["<(0.1,0.7),1.3>"], "polygon": ["((0,0),(3,1.1),(3,0.1),(0,0.7))", "((0.1,0),(3,0.7),(1,2.3))"],
}

# A function that takes or gives the type internal is reached through its aggregate, its index or its twin in SQL.
FUNCTIONS = """
    SELECT p.oid::regprocedure::text, proname, prokind, procost, pronargs - pronargdefaults,
           proargtypes::regtype[]::text[], coalesce(proargnames, '{}')
    FROM pg_proc p JOIN pg_depend d ON (classid, objid, deptype) = ('pg_proc'::regclass, p.oid, 'e')
    WHERE refobjid = (SELECT oid FROM pg_extension WHERE extname = 'tisets')
      AND NOT (proargtypes::regtype[] || prorettype::regtype) && '{internal, region_key, cstring[]}'"""

# Text loses no bit of a float or of a region. A refusal is a result too, but a mistake in the query is not.
ANSWER = """
    CREATE FUNCTION pg_temp.answer(query text) RETURNS text LANGUAGE plpgsql AS $$
    DECLARE answer text;
    BEGIN
        EXECUTE format('SELECT md5(array_agg(result::text)::text) FROM (%s) result', query) INTO answer;
        RETURN answer;
    EXCEPTION WHEN data_exception OR program_limit_exceeded OR feature_not_supported THEN
        RETURN 'refused ' || SQLSTATE;
    END $$"""

COSTLY = 2000  # Functions of this cost take each region once, in turn with their other arguments.


def stored_values():
    """Lossless texts, which no change to a constructor can alter, by the release that first could read them."""
    groups = {}
    for release, name, count in ("1.0", "format1.tsv", 17), ("1.1", "format2.tsv", 8), ("1.2", "format3.tsv", 12):
        with open(FOLDER.parents[1] / "fixtures" / name) as file:
            groups[release] = [row[6] for row in csv.reader(file, delimiter="\t")][1:1 + count]
    for line in (FOLDER / "regions.tsv").read_text().splitlines():
        release, text = line.split("\t")
        groups.setdefault(release, []).append(text)
    return groups


def calls(cursor, function, regions):
    _, name, sort, cost, required, types, names = function

    def literal(value, kind):
        return cursor.mogrify(f"%s::{kind}", [value]).decode()

    stored = [f"(SELECT r FROM stored WHERE id = {number})" for number in regions]
    triples = [f"ARRAY[{', '.join(three)}]" for three in zip(stored, stored[1:], stored[2:])]
    if sort == "w":
        layers = "FROM unnest({}) r WHERE region_is_bounded(r)"
        return [f"SELECT {name}(region_set_srid(r, 0), 0.02) OVER () {layers.format(rows)}" for rows in triples]
    if sort == "a":
        return [f"SELECT {name}(r{', r::text' * (len(types) - 1)}) FROM unnest({rows}) r" for rows in triples]
    own = {"region": stored, "region[]": triples, "bytes": [f"region_send({value})" for value in stored]}
    rows = [[]]
    for position, (kind, argument) in enumerate(zip(types, names + [""] * len(types))):
        values = own.get(kind) or own.get(argument)
        if not values:
            samples = ARGUMENTS.get(f"{argument} {kind}") or ARGUMENTS.get(kind) or ARGUMENTS.get(argument)
            if not samples:
                assert position >= required, f"ARGUMENTS has no value for {argument or kind} of {name}"
                continue
            values = [literal(sample, kind) for sample in samples]
        if position >= required:
            values = [f"{argument} => {value}" for value in values]
        if cost >= COSTLY and len(rows) >= len(stored):
            rows = [[*row, values[(turn + position) % len(values)]] for turn, row in enumerate(rows)]
        else:
            rows = [[*row, value] for row in rows for value in values]
    return [f"SELECT {name}({', '.join(row)})" for row in rows]


def digests(address):
    """Maps a signature, and the release of the regions that it was given, to a digest of all its results."""
    connection = psycopg2.connect(address, options="-c extra_float_digits=3 -c jit=off")
    cursor = connection.cursor()
    cursor.execute(f"CREATE EXTENSION IF NOT EXISTS tisets; CREATE TEMP TABLE stored (id serial, r region); {ANSWER}")
    cursor.execute("SELECT extversion FROM pg_extension WHERE extname = 'tisets'")
    version, = cursor.fetchone()
    cursor.execute(FUNCTIONS)
    functions, found = cursor.fetchall(), {}
    for release, texts in stored_values().items():
        if release > version:
            continue
        cursor.execute("INSERT INTO stored (r) SELECT unnest(%s)::region RETURNING id", [texts])
        regions = [number for number, in cursor.fetchall()]
        for function in functions:
            queries = calls(cursor, function, regions)
            if release == "1.0" or "FROM stored" in queries[0]:
                cursor.execute("SELECT array_agg(pg_temp.answer(query)) FROM unnest(%s) query", [queries])
                answers, = cursor.fetchone()
                assert not all(str(answer).startswith("refused") for answer in answers), f"{function[0]} only refuses"
                found[function[0], release] = hashlib.sha256(repr(answers).encode()).hexdigest()[:16]
    connection.close()
    return found


def recorded(name):
    rows = (line.split("\t") for line in (FOLDER / f"{name}.tsv").read_text().splitlines())
    return {(signature, release): digest for signature, release, digest in rows}


def record(name, address):
    lines = (f"{signature}\t{release}\t{digest}\n" for (signature, release), digest in sorted(digests(address).items()))
    (FOLDER / f"{name}.tsv").write_text("".join(lines))


if __name__ == "__main__":
    record("current", "")
