"""Other people's clients: a driver that sends parameters without types, and GDAL."""

import math
import os
import pathlib
import subprocess
import tempfile
import unittest

import psycopg

from servers import TOP, Database, examples


class Clients(unittest.TestCase):
    def test_parameters_without_types_work_or_say_what_to_write(self):
        with psycopg.connect(Database("driver").address, autocommit=True) as session:
            session.execute("CREATE EXTENSION tisets; CREATE TABLE t AS SELECT region_disc('(0,0)', 1) AS r")

            def ask(expression, *parameters):
                return session.execute(f"SELECT {expression} FROM t", parameters).fetchone()[0]

            self.assertEqual(ask("pg_typeof(translate(%s, %s, %s))::text", "x<=1", "1", "4"), "text")
            self.assertEqual(ask("box(region_translate(%s, %s, %s))::text", "x^2+y^2<=1", "1", "4"), "(2,5),(0,3)")
            self.assertAlmostEqual(ask("region_area(%s)", "x^2+y^2<=1"), math.pi, 14)
            self.assertTrue(ask("region_dwithin(r, %s, %s)", "(1.5,0)", "0.5"))
            self.assertFalse(ask("region_dwithin(%s, %s, %s)", "x^2+y^2<=1", "(x-3)^2+y^2<=1", "0.5"))
            self.assertTrue(ask("r @> %s::point", "(0.5,0.5)"))
            with self.assertRaisesRegex(psycopg.DataError, r"\$1::point"):
                ask("r @> %s", "(0.5,0.5)")

    def test_gdal_sees_the_view_and_keeps_its_arcs(self):
        database = Database("gdal")
        page = TOP / "docs/postgis.md"
        database.psql("CREATE EXTENSION tisets; CREATE EXTENSION postgis;" + examples(page))
        commands = examples(page, "sh")
        with tempfile.TemporaryDirectory() as folder:
            said = subprocess.run(["bash", "-ec", commands], cwd=folder, env={**os.environ, "PGDATABASE": "gdal"},
                                  check=True, capture_output=True, text=True).stdout
            self.assertTrue(pathlib.Path(folder, "parcels.gpkg").exists())
        for fact in "Geometry: Multi Surface", "Feature Count: 1", '"EPSG",2056':
            self.assertIn(fact, said)
        self.assertEqual(database.psql("SELECT geom::region ~= shape, ST_HasArc(geom), region_srid(geom::region)"
                                       " FROM returned, parcel"), "t|t|2056")


unittest.main()
