"""What the update of the extension does to a database, and says about it. releases.py runs the real old libraries."""

import unittest

import upgrade
from servers import Database, run

OWN_OPERATOR = """
CREATE FUNCTION differs(a box, b box) RETURNS boolean IMMUTABLE RETURN NOT a ~= b;
CREATE OPERATOR {}.<> (LEFTARG = box, RIGHTARG = box, FUNCTION = differs);"""
BOX_OPERATORS = "SELECT oprcode FROM pg_operator WHERE oprname = '<>' AND oprleft = 'box'::regtype"

# The ways to depend on a changed function. Nothing whose name begins with "safe" does.
WAYS = """
CREATE TABLE t (id int, r region, source text, b box);
CREATE INDEX by_operator ON t (area(r * r));
CREATE INDEX by_predicate ON t (id) WHERE r && b::region;
CREATE INDEX by_cast_from_text ON t ((source::region));
CREATE FUNCTION inner_call(r region) RETURNS float8 IMMUTABLE RETURN area(rotate(r, 1));
CREATE FUNCTION outer_call(r region) RETURNS float8 IMMUTABLE BEGIN ATOMIC SELECT inner_call(r); END;
CREATE OPERATOR @ (RIGHTARG = region, FUNCTION = outer_call);
CREATE CAST (region AS float8) WITH FUNCTION outer_call;
CREATE INDEX by_own_operator ON t ((@ r));
CREATE INDEX by_own_cast ON t ((r::float8));
CREATE FUNCTION compare(a region, b region) RETURNS int IMMUTABLE RETURN btfloat8cmp(@ a, @ b);
CREATE OPERATOR CLASS turned FOR TYPE region USING btree AS FUNCTION 1 compare(region, region);
CREATE TABLE ranged (id int, r region) PARTITION BY RANGE (r turned);
CREATE INDEX by_own_class ON t (r turned);
ALTER TABLE t ADD CONSTRAINT apart EXCLUDE USING gist (r WITH &&&);
CREATE DOMAIN small AS region CONSTRAINT fits CHECK (VALUE <@ 'x^2 + y^2 <= 1'::region);
CREATE FUNCTION by_type(t) RETURNS boolean IMMUTABLE LANGUAGE sql AS 'SELECT $1.r && $1.r';
CREATE FUNCTION by_name(b box) RETURNS float8 IMMUTABLE LANGUAGE plpgsql AS 'BEGIN RETURN Outer_Call (b); END';
CREATE INDEX by_quoted_type ON t (by_type(t));
CREATE INDEX by_quoted_name ON t (by_name(b));
CREATE VIEW united AS SELECT region_union(r) FROM t;
CREATE MATERIALIZED VIEW through_view AS TABLE united;
CREATE STATISTICS sizes ON (@ r) FROM t;
CREATE TABLE parent (r region CONSTRAINT large CHECK (@ r > 1), id int) PARTITION BY LIST (id);
CREATE TABLE child PARTITION OF parent DEFAULT;
CREATE INDEX ON parent ((@ r));

CREATE FUNCTION safe_fold(text) RETURNS text IMMUTABLE LANGUAGE sql AS 'SELECT lower($1)';
CREATE INDEX safe_text ON t (safe_fold(source));
CREATE INDEX safe_gist ON t USING gist (r);
CREATE INDEX safe_btree ON t (r, region_srid(r)) WHERE r <> 'x^2 + y^2 <= 1';
CREATE MATERIALIZED VIEW safe_copy AS TABLE t;
ALTER TABLE t ADD safe_default region DEFAULT rotate('plane', 1), ADD CONSTRAINT safe_check CHECK (NOT isempty(r));
"""


def installed(name, version, script=""):
    database = Database(f"{name}_{version}")
    database.psql(f"CREATE EXTENSION tisets VERSION '{version}'; {script}")
    return database


class Upgrade(unittest.TestCase):
    def test_the_warnings_mend_what_another_library_stored(self):
        """Here the old library is one whose intersection is a union."""
        entry = "UPDATE pg_proc SET prosrc = '{}' WHERE proname = 'region_intersection' AND pronargs = 2;"
        for version in "1.0", "1.1":
            database = Database(f"stale_{version}")
            database.psql(upgrade.OBJECTS.replace("SET search_path", entry.format("region_union") + "SET search_path"),
                          "-v", f"version={version}")
            database.psql(entry.format("region_intersection"))
            upgrade.check_the_warnings_mend(self, database, database.psql(upgrade.BYTES))

    def test_every_way_to_depend_is_named_and_nothing_else(self):
        for version in "1.0", "1.1":
            database = installed("ways", version, WAYS)
            commands = upgrade.update(database)
            self.assertCountEqual(commands, [
                *(f"index public.{name} depends" for name in (
                    "by_operator", "by_predicate", "by_cast_from_text", "by_own_operator", "by_own_cast",
                    "by_own_class", "apart", "child_expr_idx")),
                "index public.by_quoted_type may depend", "index public.by_quoted_name may depend",
                "constraint fits on domain public.small depends", "constraint large on public.child depends",
                "materialized view public.through_view depends", "statistics object public.sizes depends",
                "partition key of public.ranged depends"])
            database.psql("".join(commands.values()))

    def test_the_bridge_passes_on_its_dependence(self):
        database = installed("bridge", "1.1", """CREATE EXTENSION tisets_postgis CASCADE;
                             CREATE TABLE t (g geometry, r region GENERATED ALWAYS AS (g::region) STORED)""")
        self.assertEqual(upgrade.update(database),
                         {"generated column r of public.t depends": "UPDATE ONLY public.t SET g = g;"})

    def test_the_box_operator_goes(self):
        for version in "1.0", "1.1", "1.2":
            database = installed("unused", version)
            self.assertEqual(upgrade.update(database), {})
            self.assertEqual(database.psql(BOX_OPERATORS), "")
            moved = "SELECT box(translate(r, 7, 0)) <> box(r) FROM region_disc('(0,0)', 1) r"
            self.assertEqual(database.psql(moved), "t")

    def test_a_box_operator_in_use_stays_and_survives_a_dump(self):
        database = installed("used", "1.1", "CREATE VIEW v AS SELECT box '(0,0),(2,2)' <> box '(5,5),(9,6)' AS differ")
        (warning, command), = upgrade.update(database).items()
        self.assertIn("box <> box", warning)
        restored = Database("used_again")
        restored.psql(run("pg_dump", database.address).decode())
        for each in database, restored:
            self.assertEqual(each.psql("TABLE v"), "f")
            self.assertEqual(each.psql(f"DROP VIEW v; {command} {BOX_OPERATORS}"), "")

    def test_a_users_own_box_operator_is_left_alone(self):
        replace = "ALTER EXTENSION tisets DROP OPERATOR <> (box, box); DROP OPERATOR <> (box, box);"
        for name, version, script in (("beside", "1.0", OWN_OPERATOR.format("public")),
                                      ("instead", "1.1", replace + OWN_OPERATOR.format("public")),
                                      ("apart", "1.1", "CREATE SCHEMA own;" + OWN_OPERATOR.format("own"))):
            database = installed(name, version, script)
            self.assertEqual(upgrade.update(database), {})
            self.assertEqual(database.psql(BOX_OPERATORS), "differs")
        script = OWN_OPERATOR.format("public") + "CREATE EXTENSION tisets;" + BOX_OPERATORS
        self.assertEqual(Database("own_first").psql(script), "differs")


unittest.main()
