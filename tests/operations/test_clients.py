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
            self.assertEqual(ask("ARRAY[r <-> %s, region_distance(r, %s)]", *["x^2+y^2>=9"] * 2), [2, 2])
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

    def test_the_recipes_for_postgis_give_their_rows_by_their_indexes(self):
        database = Database("recipes")
        database.psql("CREATE EXTENSION tisets; CREATE EXTENSION postgis;" + examples(TOP / "docs/postgis.md"))
        # The parcel is a square of side 50, less a quarter disc of radius 25 at the start of the trees' diagonal.
        self.assertEqual(database.psql("SELECT min(tree), max(tree), count(*) FROM parcel_tree"), "18|50|33")
        self.assertAlmostEqual(float(database.psql("SELECT ST_Area(geom::geography) FROM parcel_wgs84")),
                               50 ** 2 - math.pi * 25 ** 2 / 4, delta=0.005 * math.pi * 25 / 2)
        self.assertEqual(database.psql("SELECT position('parcels' IN parcel_tile(16, 34122, 23063)) > 0,"
                                       " length(parcel_tile(16, 34130, 23063))"), "t|0")
        self.assertEqual(database.psql("SELECT region_meets(shape, g), shape && g::region, region_dwithin(shape, g, 0)"
                                       " FROM parcel, ST_Expand(shape::geometry, 1) g"), "f|t|t")
        for index, query in {
            "parcel_layer_index": "parcel_layer WHERE geom && ST_MakeEnvelope(0, 0, 1, 1, 2056)",
            "parcel_index": "parcel WHERE region_dwithin(shape, ST_Point(0, 0, 2056), 1)",
            "tree_index": "parcel_tree WHERE parcel = 1",
        }.items():
            self.assertIn(index, database.psql(f"SET enable_seqscan = off; EXPLAIN SELECT FROM {query}"))


unittest.main()
