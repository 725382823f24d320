"""The path of an administrator through an upgrade, for test_upgrade.py and releases.py."""

import re
import subprocess

# One object of each kind that keeps results, and plain indexes, which keep none. Nothing is on the search path.
# The function is a digest of a result, so that a change in any bit shows.
OBJECTS = """
CREATE SCHEMA shapes; CREATE SCHEMA "My data";
CREATE EXTENSION tisets SCHEMA shapes VERSION :'version'; CREATE EXTENSION amcheck;
SET search_path = "My data", shapes;
CREATE FUNCTION digest(r region) RETURNS int IMMUTABLE
    RETURN hashtext((region_affine(r - box '(0,0),(9,9)', 1.1, 0.7, -0.2, 0.9, 0.1, 0) * box '(-1,-1),(9,1)')::text);
CREATE TABLE plot (id int GENERATED ALWAYS AS IDENTITY, shape region, noted int,
                   kept int GENERATED ALWAYS AS (digest(shape) + 0 * id) STORED,
                   CONSTRAINT agrees CHECK (noted = digest(shape)));
INSERT INTO plot (shape, noted)
SELECT shape, digest(shape)
FROM generate_series(1, 200) i, region_disc(point(i / 190.0, i % 7 / 9.0), 1 + i / 170.0) shape;
CREATE INDEX by_digest ON plot (digest(shape));
CREATE INDEX ON plot (shape); CREATE INDEX by_hash ON plot USING hash (shape);
CREATE INDEX by_place ON plot USING gist (shape);
CREATE TABLE spread (shape region) PARTITION BY HASH (digest(shape));
CREATE TABLE even PARTITION OF spread FOR VALUES WITH (MODULUS 2, REMAINDER 0);
CREATE TABLE odd PARTITION OF spread FOR VALUES WITH (MODULUS 2, REMAINDER 1);
INSERT INTO spread SELECT shape FROM plot;
CREATE MATERIALIZED VIEW summary AS SELECT id, kept FROM plot;
"""

PATH = 'SET search_path = "My data", shapes, public;'

STALE_ROWS = PATH + """
SET enable_indexscan = off; SET enable_bitmapscan = off;
SELECT count(*) FROM plot WHERE kept <> digest(shape);
SELECT count(*) FROM plot WHERE noted <> digest(shape);
SELECT count(*) FROM summary JOIN plot USING (id) WHERE summary.kept <> digest(shape);
SELECT count(*) FROM spread
WHERE NOT satisfies_hash_partition('spread'::regclass, 2, (tableoid = 'odd'::regclass)::int, digest(shape))"""

PLAIN_INDEXES = PATH + """
SET enable_seqscan = {0}; SET enable_indexscan = {1}; SET enable_bitmapscan = {1};
SELECT FROM bt_index_parent_check('plot_shape_idx', true);
SELECT sum((SELECT count(*) FROM plot b WHERE b.shape = a.shape)) FROM plot a;
SELECT sum(id) FROM generate_series(-2, 3.5, 0.25) x JOIN plot ON shape && box(point(x, 1.5), point(x + 0.1, 9))::region
"""

AMCHECK = PATH + "SELECT bt_index_parent_check('by_digest', true)"
BYTES = PATH + "SELECT id, md5(region_send(shape)) FROM plot ORDER BY id"


def update(database):
    """Updates the extension, and maps each warning to the command in its hint."""
    done = subprocess.run(["psql", "-Xqc", "ALTER EXTENSION tisets UPDATE", database.address],
                          capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    warnings = re.findall(r"WARNING:  (.*)\nDETAIL: .*\nHINT: .*?[Rr]un: (.*)", done.stderr)
    assert len(warnings) == done.stderr.count("WARNING"), done.stderr
    return {warning.removesuffix(" on results that have changed"): command for warning, command in warnings}


def check_the_warnings_mend(test, database, stored_bytes):
    """For a database that holds OBJECTS, filled by another library than the one that it has now."""
    test.assertNotIn("0", database.psql(STALE_ROWS).split())
    with test.assertRaisesRegex(AssertionError, "lacks matching index tuple"):
        database.psql(AMCHECK)
    test.assertEqual(database.psql(PLAIN_INDEXES.format("off", "on")), database.psql(PLAIN_INDEXES.format("on", "off")))
    commands = update(database)
    test.assertEqual(list(commands), [
        'index "My data".by_digest depends', 'constraint agrees on "My data".plot depends',
        'generated column kept of "My data".plot depends', 'partition key of "My data".spread depends',
        'materialized view "My data".summary depends'])
    for command in commands.values():
        if rows := database.psql(command):
            test.assertEqual(str(len(rows.splitlines())), database.psql(STALE_ROWS).split()[1])
            database.psql(PATH + "UPDATE plot SET noted = digest(shape)")
    test.assertEqual(database.psql(STALE_ROWS).split(), ["0"] * 4)
    database.psql(AMCHECK)
    test.assertEqual(database.psql(BYTES), stored_bytes)
