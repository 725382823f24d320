"""What the tests of drawing2pgsql and pgsql2drawing share."""

import json
import os
import pathlib
import re
import subprocess
import sys
import tempfile
import unittest

import ezdxf

from servers import PATIENCE, Database

DATABASE = Database(pathlib.Path(sys.argv[0]).stem)
DATABASE.psql("CREATE EXTENSION tisets")
os.environ["PGDATABASE"] = DATABASE.name
PAGE = 'width="100mm" height="100mm" viewBox="0 0 100 100"'
HOSTILE = "x'); DROP TABLE drawing; --\\ $$ :name <b>&\"é漢"


def svg(body, root=PAGE, prolog=""):
    return (f'{prolog}<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" {root}>{body}</svg>')


def new_dxf(version="R2010", units=4):
    document = ezdxf.new(version)
    document.header["$INSUNITS"] = units
    return document, document.modelspace()


def loose_dxf(entities, header="9 $INSUNITS 70 4", tables="", blocks=""):
    """A file from codes and values between spaces. A value has ~ for a space."""
    sections = {"HEADER": header, "TABLES": tables, "BLOCKS": blocks, "ENTITIES": entities}
    text = "".join(f"0 SECTION 2 {name} {tags} 0 ENDSEC " for name, tags in sections.items() if tags) + "0 EOF"
    return "".join(word.replace("~", " ") + "\n" for word in text.split())


class DrawingTest(unittest.TestCase):
    def setUp(self):
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))
        DATABASE.psql("DROP TABLE IF EXISTS drawing")

    def program(self, *command, **environment):
        return subprocess.run(list(map(str, command)), capture_output=True, cwd=self.folder, timeout=PATIENCE,
                              env=os.environ | environment)

    def saved(self, content, name="a"):
        if isinstance(content, pathlib.Path):
            return content
        if isinstance(content, (str, bytes)):
            (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        else:
            content.saveas(self.folder / name)
        return self.folder / name

    def load(self, content, *options):
        """Rows as dictionaries. The size that was printed is left in self.size, and all else in self.warnings."""
        if "--append" not in options:
            DATABASE.psql("DROP TABLE IF EXISTS drawing")
        done = self.program("drawing2pgsql", *options, self.saved(content))
        self.assertEqual(done.returncode, 0, done.stderr)
        loaded = subprocess.run(["psql", "-Xq", "-v", "ON_ERROR_STOP=1"], input=done.stdout, capture_output=True)
        self.assertEqual(loaded.returncode, 0, loaded.stderr)
        size, _, self.warnings = (done.stderr + loaded.stderr).decode().partition("\n")
        self.size = [float(side) for side in re.fullmatch(r"drawing2pgsql: .*: (\S+) x (\S+) mm", size).groups()]
        return json.loads(DATABASE.psql("""
            SELECT coalesce(json_agg(r), '[]') FROM (
                SELECT drawing.*, area(shape), holes, ARRAY[(b[1])[0], (b[1])[1], (b[0])[0], (b[0])[1]] AS box,
                       (SELECT string_agg(DISTINCT kind, ' ') FROM region_edges(shape)) AS kinds
                FROM drawing, region_stats(shape), box(shape) b) r"""))

    def assertNear(self, found, wanted, tolerance=1e-11):
        self.assertEqual(len(found), len(wanted), found)
        for got, value in zip(found, wanted):
            self.assertLessEqual(abs(got - value), tolerance * max(abs(value), 1), (found, wanted))

    def assertAreas(self, rows, wanted, tolerance=1e-11):
        self.assertNear([row["area"] for row in rows], wanted, tolerance)

    def assertSortedAreas(self, rows, wanted, tolerance=1e-11):
        self.assertNear(sorted(row["area"] for row in rows), sorted(wanted), tolerance)

    def assertRefused(self, content, cause):
        done = self.program("drawing2pgsql", self.saved(svg('<circle r="1"/>'), "good"), self.saved(content, "bad"))
        self.assertEqual((done.returncode, done.stdout, done.stderr.count(b"\n")), (1, b"", 1), done.stderr)
        self.assertRegex(done.stderr.decode(), f"bad: .*{cause}")
