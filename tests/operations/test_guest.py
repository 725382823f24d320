"""tisets as a guest: beside other users of GMP, short of memory, under limits, and in odd databases."""

import concurrent.futures
import math
import pathlib
import re
import resource
import unittest

import psycopg2
from servers import TOP, Database, as_server, run, wait_for

HEART = "SELECT area(region_from_formula('(x^2+y^2-1)^3 <= x^2*y^3'))"
DENSE = "region_from_formula('(0.123456789123456789x + 0.987654321987654321y + 0.1)^10 + x^10 + y^10 <= 1')"
ENDLESS = """SELECT count(region_from_formula(format('(x^2+2y^2-1)^2 <= 1e-6 (%s+x)', i)))
             FROM (SELECT generate_series(2, 1e9) AS i) numbers"""
TICKS_UNDER_WAY = 4


class Session:
    def __init__(self, database):
        self.connection = psycopg2.connect(database.address)
        self.connection.autocommit = True
        self.process = pathlib.Path(f"/proc/{self.connection.get_backend_pid()}")

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.connection.close()

    def ask(self, query):
        with self.connection.cursor() as cursor:
            cursor.execute(query)
            return cursor.fetchone()[0] if cursor.description else None

    def state_of(self, query):
        try:
            self.ask(query)
        except psycopg2.Error as error:
            return error.pgcode
        return "00000"

    def ticks(self):
        """The processor time of the backend, which a busy machine does not lengthen."""
        return sum(map(int, (self.process / "stat").read_text().rpartition(")")[2].split()[11:13]))

    def state_once_cancelled(self, query):
        """Cancels the query when it is well under way. A timeout could as well strike before it, or after."""
        start = self.ticks()
        with concurrent.futures.ThreadPoolExecutor(1) as pool:
            state = pool.submit(self.state_of, query)
            wait_for(lambda: state.done() or self.ticks() >= start + TICKS_UNDER_WAY)
            self.connection.cancel()
            return state.result()

    def status(self, field):
        return int(re.search(rf"{field}:\s*(\d+)", (self.process / "status").read_text())[1])


def database_with(name, *extensions):
    database = Database(name)
    database.psql("".join(f"CREATE EXTENSION {extension} CASCADE;" for extension in ("tisets", *extensions)))
    return database


class Guest(unittest.TestCase):
    def test_other_users_of_gmp_work_in_any_order(self):
        database = database_with("neighbours", "pgmp", "postgis_sfcgal")
        neighbours = {
            "SELECT (2::mpz ^ 200)::text": str(2 ** 200),
            "SELECT ST_Area(ST_MinkowskiSum(ST_MakeEnvelope(0, 0, 1, 1), ST_MakeEnvelope(0, 0, 2, 1)))": 6,
        }
        heart = float(database.psql(HEART))
        for query, answer in neighbours.items():
            for is_first in True, False:
                with Session(database) as session:
                    if is_first:
                        session.ask(query)
                    for _ in range(3):
                        self.assertEqual(session.ask(HEART), heart)
                        self.assertEqual(session.ask(query), answer)
                        self.assertEqual(session.state_of("SELECT '(x + 1e40)^3 <= ?'::region"), "22P02")
                        self.assertEqual(session.ask(query), answer)
                        self.assertEqual(session.state_once_cancelled(ENDLESS), "57014")
                        self.assertEqual(session.ask(query), answer)

    def test_a_system_that_refuses_memory_gives_an_ordinary_error(self):
        database = database_with("starved")
        refusals = set()
        for spare_kb in range(0, 400, 40):
            with Session(database) as session:
                area = session.ask("SELECT area('x^2 + 2y^2 <= 1'::region)")
                script = "import resource, sys; resource.prlimit(int(sys.argv[1]), %d, (int(sys.argv[2]), -1))"
                limit = ["/usr/bin/python3", "-c", script % resource.RLIMIT_AS, session.process.name]
                as_server(*limit, (session.status("VmSize") + spare_kb) * 1024)
                try:
                    session.ask(f"SELECT {DENSE} IS NULL")
                except psycopg2.errors.OutOfMemory as error:
                    refusals.add(error.diag.message_detail)
                as_server(*limit, -1)
                self.assertEqual(session.ask("SELECT area('x^2 + 2y^2 <= 1'::region)"), area)
        self.assertIn("The system refused memory for exact arithmetic.", refusals)

    def test_a_backend_loads_no_shared_blas_and_keeps_one_thread(self):
        with Session(database_with("threads")) as session:
            session.ask(HEART)
            self.assertEqual(session.status("Threads"), 1)
            library = next(pathlib.Path(session.connection.info.host).glob("usr/**/tisets.so"))
            self.assertNotRegex(run("ldd", library).decode(), "blas|lapack")

    def test_a_value_dumps_and_restores_under_any_work_mem(self):
        source, target = database_with("large"), Database("large_again")
        source.psql("CREATE TABLE t AS SELECT rotate(polygon(50000, circle '<(0,0),1>'), 1) - circle '<(1,0),1>' AS r")
        tight = "-c tisets.work_mem=64kB -c tisets.max_work_mem=64kB"
        run("psql", "-Xv", "ON_ERROR_STOP=1", target.address, stdin=run("pg_dump", source.address, PGOPTIONS=tight),
            PGOPTIONS=tight)
        rows = run("psql", "-Xc", "COPY t TO STDOUT (FORMAT binary)", source.address, PGOPTIONS=tight)
        run("psql", "-Xc", "COPY t FROM STDIN (FORMAT binary)", target.address, stdin=rows, PGOPTIONS=tight)
        digests = "SELECT md5(region_send(r)) FROM t"
        self.assertEqual(target.psql(digests).split(), [source.psql(digests)] * 2)

    def test_an_ordinary_role_cannot_lift_the_ceiling(self):
        database = database_with("ceiling")
        database.psql("CREATE ROLE tenant LOGIN; ALTER DATABASE ceiling SET tisets.max_work_mem = '1MB'")
        database.address += " user=tenant"
        large = "SELECT area(polygon(100000, circle '<(0,0),1>')::region)"
        for attempt in "tisets.work_mem = 0", "tisets.work_mem = '1GB'", "tisets.max_work_mem = 0":
            with Session(database) as session:
                session.state_of(f"SET {attempt}")  # before the library is loaded, and after
                self.assertEqual(session.state_of(large), "54000")
                session.state_of(f"SET {attempt}")
                self.assertEqual(session.state_of(large), "54000")

    def test_a_database_without_a_conversion_to_utf8_works(self):
        run("createdb", "-T", "template0", "-E", "MULE_INTERNAL", "--locale=C", "mule")
        database = Database("mule", create=False)
        database.address += " client_encoding=LATIN1"
        area = database.psql("CREATE EXTENSION tisets; SELECT area('empty'::region + 'x^2 + y^2 <= 1')")
        self.assertAlmostEqual(float(area), math.pi, 13)
        self.assertIn("<title>a<", database.psql("SELECT region_plot(circle '<(0,0),1>', 'a')"))
        with self.assertRaisesRegex(AssertionError, "Expected"):
            database.psql("SELECT 'x <='::region")

    def test_the_manual_shows_the_way_around_a_table_named_region(self):
        script = re.search(r"^```plpgsql\n(.*?)^```", (TOP / "docs/operations.md").read_text(), re.M | re.S)[1]
        database = Database("atlas")
        database.psql("CREATE TABLE region (name text); INSERT INTO region VALUES ('Alps')")
        with self.assertRaisesRegex(AssertionError, "already exists"):
            database.psql("CREATE EXTENSION tisets")
        self.assertEqual(database.psql(script).splitlines()[-1], "Alps|4")


unittest.main()
