"""What an administrator relies on: dumps, replication, shards, crashes, packages, and the manual's examples."""

import gzip
import math
import os
import pathlib
import re
import shutil
import signal
import subprocess
import unittest

from servers import HOME, TOP, Database, Server, examples, programs_in, run, wait_for

SCHEMA = "CREATE SCHEMA shapes; CREATE EXTENSION tisets SCHEMA shapes; CREATE TABLE public.kept (id int, r shapes.region);"
FILL = """
SET search_path = shapes, public;
INSERT INTO kept
SELECT row_number() OVER (), r
FROM unnest(ARRAY['empty', 'plane', 'SRID=2056;POLYGON((0.1 0, 3 0.7, 1 2, 0.1 0))', 'x^2 + y^2 >= 0.3',
                  region_ellipse('(1,2)', 3, 1, 0.4), region_from_svg('M0 0Q1 3 2 0C3-1 -1-1 0 0'),
                  '(x^2 + y^2 - 1)^3 <= x^2 * y^3']::region[]) a,
     unnest(ARRAY[rotate(a, 0.3), a # rotate(rotate(a, 0.3), -0.3)]) r;
CREATE INDEX ON kept USING gist (r);
"""
BYTES = "SELECT id, md5(shapes.region_send(r)) FROM public.kept ORDER BY id"
# Two values that are =, of which only the second has a tolerance.
TWINS = """unnest(ARRAY[region_from_wkt(region_to_wkt(rotate(box '(0,0),(2,1)', 0.3))), rotate(box '(0,0),(2,1)', 0.3)])
           WITH ORDINALITY twins (r, n)"""
HOSTILE = "-c extra_float_digits=-10 -c search_path=pg_catalog"


def definitions(database):
    """A dump for pg_upgrade spells out every object of an extension, with its OID, which is left out here."""
    dump = run("pg_dump", "--binary-upgrade", "--schema-only", database.address).decode()
    return [line for line in dump.splitlines() if not re.search(r"set_next|relfrozenxid|^WHERE oid = '\d|^\\(un)?restrict", line)]


class Operations(unittest.TestCase):
    def filled(self, name, host=HOME):
        source = Database(name, host)
        source.psql(SCHEMA + FILL)
        self.assertEqual(len(source.psql(BYTES).splitlines()), 14)
        return source

    def test_dumps_and_binary_copy_keep_the_bytes(self):
        source = self.filled("dumped")
        plain, custom, copied = (Database(name) for name in ("plain", "custom", "copied"))
        plain.psql(run("pg_dump", "--extra-float-digits=-10", source.address, PGOPTIONS=HOSTILE).decode())
        run("pg_restore", "-d", custom.address, stdin=run("pg_dump", "-Fc", source.address, PGOPTIONS=HOSTILE))
        copied.psql(SCHEMA)
        rows = run("psql", "-Xc", "COPY public.kept TO STDOUT (FORMAT binary)", source.address, PGOPTIONS=HOSTILE)
        run("psql", "-Xc", "COPY public.kept FROM STDIN (FORMAT binary)", copied.address, stdin=rows, PGOPTIONS=HOSTILE)
        for target in plain, custom, copied:
            self.assertEqual(target.psql(BYTES), source.psql(BYTES))

    def test_logical_replication_keeps_the_bytes(self):
        with Server("publisher") as publisher:
            source = self.filled("published", publisher.host)
            source.psql("ALTER DATABASE published SET extra_float_digits = -10; CREATE PUBLICATION everything FOR TABLE kept")
            for binary in "false", "true":
                target = Database(f"subscribed_{binary}")
                target.psql(f"""{SCHEMA} CREATE SUBSCRIPTION feed CONNECTION '{source.address} user=postgres'
                                PUBLICATION everything WITH (binary = {binary})""")
                wait_for(lambda: target.psql("SELECT srsubstate FROM pg_subscription_rel") == "r")
                source.psql("INSERT INTO kept SELECT id + (SELECT max(id) FROM kept), shapes.rotate(r, 1) FROM kept")
                wait_for(lambda: target.psql("SELECT count(*) FROM kept") == source.psql("SELECT count(*) FROM kept"))
                self.assertEqual(target.psql(BYTES), source.psql(BYTES))
                target.psql("DROP SUBSCRIPTION feed")

    def test_a_subscriber_with_a_key_tells_equal_values_apart(self):
        with Server("keyed") as publisher:
            source, target = Database("twins", publisher.host), Database("twins_again")
            table = "CREATE EXTENSION tisets; CREATE TABLE t (id int PRIMARY KEY, r region);"
            source.psql(f"{table} INSERT INTO t SELECT n, r FROM {TWINS}; CREATE PUBLICATION p FOR TABLE t")
            target.psql(f"{table} CREATE SUBSCRIPTION feed CONNECTION '{source.address} user=postgres' PUBLICATION p")
            wait_for(lambda: target.psql("SELECT srsubstate FROM pg_subscription_rel") == "r")
            source.psql("DELETE FROM t WHERE id = 2")
            wait_for(lambda: target.psql("SELECT count(*) FROM t") == "1")
            self.assertEqual(target.psql("TABLE t"), source.psql("TABLE t"))
            target.psql("DROP SUBSCRIPTION feed")

    def test_no_index_merges_values_that_are_equal_but_not_identical(self):
        database = Database("equal")
        database.psql(f"""CREATE EXTENSION tisets; CREATE EXTENSION pageinspect; CREATE DOMAIN shape AS region;
                          CREATE TABLE t (n int, r region, d shape, a region[]);
                          CREATE INDEX plain ON t (r) WITH (deduplicate_items = on);
                          CREATE INDEX of_domain ON t (d); CREATE INDEX of_array ON t (a);
                          INSERT INTO t SELECT n, r, r, ARRAY[r] FROM generate_series(1, 500), {TWINS};
                          CREATE INDEX built ON t (r); CREATE INDEX hashed ON t USING hash (r)""")
        database.psql("VACUUM t")
        self.assertEqual(database.psql("SELECT count(DISTINCT r), count(DISTINCT region_send(r)) FROM t"), "1|2")
        for index in "plain", "of_domain", "of_array", "built":
            self.assertEqual(database.psql(f"SELECT allequalimage FROM bt_metap('{index}')"), "f")
        query = "SELECT region_tolerance(r) > 0, count(*) FROM (SELECT r FROM t ORDER BY r) s GROUP BY 1 ORDER BY 1"
        setting = "SET enable_seqscan = off; SET enable_bitmapscan = off;"
        self.assertIn("Index Only Scan", database.psql(f"{setting} EXPLAIN {query}"))
        self.assertEqual(database.psql(setting + query).split(), ["f|500", "t|500"])

    def test_shards_filter_and_unite_their_own_rows(self):
        with Server("west") as west, Server("east") as east:
            for server in west, east:
                Database("shard", server.host).psql("CREATE EXTENSION tisets; CREATE TABLE parcel (zone int, shape region)")
            hub = Database("hub")
            hub.psql("CREATE EXTENSION tisets;" + examples(TOP / "docs/operations.md", "postgresql"),
                     "-v", f"west_host={west.host}", "-v", f"east_host={east.host}")
            hub.psql("""CREATE TABLE whole AS SELECT 1 + x / 10 AS zone, region_disc(point(x, y), 0.6) AS shape
                        FROM generate_series(0, 19) x, generate_series(0, 19) y;
                        INSERT INTO parcel TABLE whole""")
            setting = "SET enable_partitionwise_aggregate = on;"
            remote = re.findall("Remote SQL: (.*)", hub.psql(setting + "EXPLAIN VERBOSE TABLE covered"))
            self.assertEqual([("region_union(" in query, "&&" in query) for query in remote], [(True, True)] * 2)
            self.assertEqual("t", hub.psql(setting + """SELECT shape ~= (SELECT region_union(shape) FROM whole
                                                        WHERE shape && box '(0,0),(15,15)') FROM covered"""))

    def test_committed_regions_survive_a_kill(self):
        shape = "rotate(region_disc(point(id % 50, id / 50 % 50), 1) - box(point(id % 50, 0), point(99, 99)), id * 1e-6)"
        with Server("victim") as server:
            victim = Database("written", server.host)
            victim.psql("CREATE EXTENSION tisets; CREATE SEQUENCE ids; CREATE TABLE t (id int, r region); CREATE INDEX ON t USING gist (r)")
            script = HOME / "write.sql"
            script.write_text(f"INSERT INTO t SELECT id, {shape} FROM (SELECT nextval('ids')::int AS id) fresh;")
            writers = subprocess.Popen(["pgbench", "-n", "-c", "3", "-t", "1000000000", "-f", script, victim.address],
                                       stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
            wait_for(lambda: int(victim.psql("SELECT count(*) FROM t")) > 3000)
            committed = set(victim.psql("SELECT id FROM t").split())
            leader = int((server.host / "postmaster.pid").read_text().split()[0])
            os.kill(leader, signal.SIGSTOP)
            wait_for(lambda: state_of(leader) == "T")  # from now on it neither starts nor reaps a process
            family = [leader, *map(int, run("pgrep", "-P", leader).split())]
            for process in reversed(family):
                os.kill(process, signal.SIGKILL)
            writers.wait()
            # Until something reaps them, the dead processes would seem to hold these.
            for lock in "postmaster.pid", ".s.PGSQL.5432.lock":
                (server.host / lock).unlink()
            wait_for(lambda: all(state_of(process) in ("Z", None) for process in family))
            server.start()
            self.assertLessEqual(committed, set(victim.psql("SELECT id FROM t").split()))
            self.assertEqual("t", victim.psql(f"SELECT bool_and(r = {shape}) FROM t"))
            query = "SELECT count(*), sum(id) FROM generate_series(0, 49, 7) x JOIN t ON r && box(point(x, 0), point(x + 7, 60))::region"
            self.assertIn("Index", victim.psql("SET enable_seqscan = off; EXPLAIN " + query))
            self.assertEqual(victim.psql("SET enable_seqscan = off;" + query),
                             victim.psql("SET enable_indexscan = off; SET enable_bitmapscan = off;" + query))

    def clone(self, name):
        """A clone, from a local git URL, of the files as they are now."""
        origin, clone = HOME / f"{name}_origin", HOME / f"{name}_clone"
        shutil.copytree(TOP, origin, ignore=shutil.ignore_patterns(".git", "build"))
        git = "git", "-C", origin, "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        for arguments in ("init", "-q"), ("add", "."), ("commit", "-q", "--no-verify", "-m", "Test"):
            run(*git, *arguments)
        run("git", "clone", "-q", origin.as_uri(), clone)
        shutil.rmtree(origin)
        return clone

    def test_make_install_works_with_the_checkout_gone(self):
        clone, root = self.clone("source"), HOME / "installed"
        run("make", "-s", "-j2", "-C", clone, "install", f"DESTDIR={root}")
        shutil.rmtree(clone)
        self.check_the_readme_runs_in(root)

    def test_the_package_works_with_the_checkout_gone(self):
        clone, root = self.clone("package"), HOME / "unpacked"
        run("make", "-s", "-j2", "-C", clone, "deb")
        package, = (clone / "build").glob("*.deb")
        for needed in "postgresql-", "libgmp", "libflint", "libc6":
            self.assertIn(needed, run("dpkg-deb", "-f", package, "Depends").decode())
        # The one tag that waits for a licence of our own.
        run("lintian", "--fail-on", "error,warning", "--suppress-tags", "copyright-without-copyright-notice", package)
        run("dpkg-deb", "-x", package, root)
        shutil.rmtree(clone)
        for program in "drawing2pgsql", "pgsql2drawing":
            options = set(re.findall(r"--[a-z-]+", run(root / "usr/bin" / program, "--help").decode()))
            page = gzip.decompress((root / f"usr/share/man/man1/{program}.1.gz").read_bytes()).decode()
            self.assertEqual(set(re.findall(r"--[a-z-]+", page.replace("\\", ""))), options)
        library, = root.glob("usr/**/tisets.so")
        exported = set(run("nm", "-D", "--defined-only", "--format=just-symbols", library).decode().split())
        self.assertEqual({name for name in exported if "pg_finfo_" not in name and f"pg_finfo_{name}" not in exported},
                         {"Pg_magic_func", "_PG_init"})
        self.check_the_readme_runs_in(root)

    def check_the_readme_runs_in(self, root):
        with Server(f"{root.name}_server", programs_in(root)) as server:
            *rows, grown = Database("readme", server.host).psql(examples(TOP / "README.md")).splitlines()
        areas = {tuple(row.split("|")[:2]): float(row.split("|")[2]) for row in rows}
        self.assertAlmostEqual(areas["disc", "disc"], math.pi, 13)
        self.assertAlmostEqual(areas["plate", "disc"], math.pi / 4, 13)
        self.assertIn("CIRCULARSTRING", grown)

    def test_every_example_of_the_manual_runs(self):
        for page in sorted((TOP / "docs").glob("*.md")):
            with self.subTest(page.name):
                Database(f"page_{page.stem}").psql("CREATE EXTENSION tisets; CREATE EXTENSION postgis;" + examples(page))

    def test_the_reference_gives_every_function_its_types_and_an_example(self):
        page = TOP / "docs/reference.md"
        listing = pathlib.Path(__file__).with_name("public_functions.sql").read_text()
        signatures = set(Database("public_functions").psql("CREATE EXTENSION tisets;" + listing).splitlines())
        self.assertEqual(set(re.findall(r"`([^`\n]* → [^`\n]*)`", page.read_text())), signatures)
        called = set(re.findall(r"(\w+)\(", examples(page)))
        self.assertEqual({signature.partition("(")[0] for signature in signatures} - called, set())

    def test_an_overlap_of_less_than_an_ulp_is_a_touch(self):
        """The edge passes (1, 1/3). The corner is at the double above that, the one below, and three below."""
        answers = Database("ulp").psql("""
            CREATE EXTENSION tisets;
            SELECT a -|- b, a &&& b
            FROM unnest(ARRAY['0.33333333333333337', '0.3333333333333333', '0.3333333333333332']) y,
                 region_from_wkt('POLYGON((0 0, 3 0, 3 1, 0 0))') a,
                 region_from_wkt(format('POLYGON((1 %s, 2 2, 0 2, 1 %1$s))', y)) b""")
        self.assertEqual(answers.split(), ["f|f", "t|f", "f|t"])

    def test_nested_parts_keep_their_gap_on_the_sheet(self):
        sheet = Database("sheet")
        self.assertEqual(sheet.psql(examples(TOP / "docs/nesting.md")).splitlines()[-1], "16|0.10")
        self.assertEqual("t", sheet.psql("SELECT bool_and(shape <@ box '(0,0),(12.6,10)'::region) FROM placement"))
        with self.assertRaisesRegex(AssertionError, "exclusion constraint"):
            sheet.psql("INSERT INTO placement (shape) SELECT translate(shape, 0.01, 0) FROM placement LIMIT 1")

    def test_the_layer_is_cleaned_and_fits_in_postgis_after_a_split(self):
        registry = Database("registry")
        answers = registry.psql(examples(TOP / "docs/layers.md")).splitlines()
        self.assertEqual([float(answer.split("|")[1]) > 1 for answer in answers[:3]], [True] * 3)
        self.assertEqual(answers[3], "t")
        self.assertEqual([answer.count("CIRCULARSTRING") for answer in answers[4:]], [1, 1, 0, 0])
        self.assertNotRegex("".join(answers[4:]), r"\.\d{4}")
        self.assertEqual("t|1|0", registry.psql("""
            SELECT bool_and(isempty(shape)), (SELECT faces || '|' || holes FROM region_stats((SELECT region_union(shape) FROM parcel)))
            FROM fault"""))
        # The road has gained the node, so it shares a line with each half.
        self.assertEqual(["t", "t"], registry.psql("""
            SELECT ST_Relate(road.geom, half.geom, 'FF2F11212') FROM parcel_gis road, parcel_gis half
            WHERE road.id = 1 AND half.id > 2""").split())
        with self.assertRaisesRegex(AssertionError, "exclusion constraint"):
            registry.psql("UPDATE parcel SET shape = translate(shape, 0, -0.01) WHERE id = 4")

    def test_the_feasible_region_has_its_area_and_all_but_one_rule_bind(self):
        answers = Database("workshop").psql(examples(TOP / "docs/constraints.md")).splitlines()
        # Between the hyperbola and the two lines, which meet at x = 4.
        left, right = 5 - math.sqrt(17), 3 + math.sqrt(57) / 3
        area = 10 * (4 - left) - (16 - left**2) / 2 + 18 * (right - 4) - 1.5 * (right**2 - 16) - 8 * math.log(right / left)
        self.assertEqual(answers[:6], [f"t|{area:.3f}|t", "labour|t", "no debts|t", "output|t", "storage|f", "timber|t"])
        self.assertEqual("\n".join(answers[6:]).strip(), (TOP / "docs/constraints.svg").read_text().strip())

    def test_only_robots_narrower_than_the_door_get_through(self):
        answers = Database("robot").psql(examples(TOP / "docs/robot.md")).splitlines()
        self.assertEqual([answer[-1] for answer in answers], ["t", "f", "t", "f"])

    def test_an_upgraded_catalog_equals_a_fresh_one(self):
        here = pathlib.Path(__file__).parent
        upgraded, fresh = Database("upgraded"), Database("fresh")
        upgraded.psql(SCHEMA.replace("SCHEMA shapes; CREATE T", "SCHEMA shapes VERSION '1.0'; CREATE T") + FILL)
        signatures = "LOAD 'tisets'; SET search_path = shapes;" + (here / "signatures.sql").read_text()
        objects = [line for line in upgraded.psql(signatures).splitlines() if not line.startswith("setting")]
        released = (here / "released-1.0.txt").read_text().splitlines()
        self.assertEqual(objects, [line for line in released if not line.startswith("setting")])
        before = upgraded.psql(BYTES)
        upgraded.psql("ALTER EXTENSION tisets UPDATE")
        fresh.psql(SCHEMA + FILL)
        self.assertEqual(upgraded.psql(BYTES), before)
        # A column keeps the storage that its type had when it was made.
        self.assertIn("ALTER TABLE ONLY public.kept ALTER COLUMN r SET STORAGE EXTENDED;", definitions(upgraded))
        upgraded.psql("ALTER TABLE kept ALTER r SET STORAGE MAIN")
        self.assertEqual(*(definitions(database) for database in (upgraded, fresh)))

    def test_no_released_signature_is_missing(self):
        here = pathlib.Path(__file__).parent
        present = Database("signatures").psql("CREATE EXTENSION tisets; LOAD 'tisets';" + (here / "signatures.sql").read_text())
        released = {line for release in here.glob("released-*.txt") for line in release.read_text().splitlines()}
        self.assertEqual(released - set(present.splitlines()), {"operator <>(box,box)"})  # see test_upgrade.py

    def test_the_manual_links_only_to_itself(self):
        pages = [TOP / "README.md", *(TOP / "docs").glob("*.md")]
        for page in pages:
            for name, anchor in re.findall(r"\]\(([^)#]*)#?([^)]*)\)", page.read_text()):
                target = (page.parent / name).resolve() if name else page
                self.assertTrue(target.is_file() and target.parent == TOP / "docs", f"{page.name}: {name}")
                headings = re.findall(r"^#+ (.*)", target.read_text(), re.MULTILINE)
                self.assertIn(anchor, ["", *(re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in headings)])


def state_of(process):
    try:
        return pathlib.Path(f"/proc/{process}/stat").read_text().rpartition(")")[2].split()[0]
    except OSError:
        return None


unittest.main()
