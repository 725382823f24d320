"""drawing2pgsql and pgsql2drawing as installed, on small drawings whose areas follow from mathematics."""

import contextlib
import gzip
import json
import math
import os
import pty
import re
import shutil
import subprocess
import termios
import unittest
import xml.etree.ElementTree

import ezdxf
import svgelements
from ezdxf import bbox
from ezdxf.math import rational_bspline_from_arc

from drawings import DATABASE, HOSTILE, DrawingTest, new_dxf, svg
from servers import TOP, examples, run


class Svg(DrawingTest):
    def test_basic_shapes_and_fill_rules(self):
        twice = 'd="M0 0H4V4H0ZM1 1H3V3H1Z"'
        rows = self.load(svg(f"""<rect x="10" y="20" width="30" height="10" rx="2"/><circle r="3"/>
            <ellipse rx="2" ry="10%"/><polygon points="0,0 4,0 0,3"/><polyline points="0,0 4,0 4,4"/>
            <path {twice}/><g fill-rule="evenodd"><path {twice}/></g><path d="m0 0a1 1 0 012 0zl"/>"""))
        self.assertAreas(rows, [300 - 4 * (4 - math.pi), 9 * math.pi, 20 * math.pi, 6, 8, 16, 12, math.pi / 2])
        self.assertNear(rows[0]["box"], [10, 70, 40, 80])
        self.assertEqual(self.warnings, "")

    def test_transforms_uses_and_viewports(self):
        rows = self.load(svg("""<defs><rect id="r" width="4" height="2"/>
            <symbol id="s" viewBox="0 0 2 2"><rect width="2" height="2"/></symbol></defs>
            <g transform="translate(50,50) rotate(90)"><use id="first" xlink:href="#r" x="1" transform="scale(2)"/></g>
            <use href="#s" x="10" y="10" width="20" height="10"/>
            <svg x="5" width="8" height="4" viewBox="0 0 1 1" preserveAspectRatio="none" overflow="visible">
              <use href="#r"/></svg>
            <use href="#r" transform="skewX(45)"/>"""))
        for row, box in zip(rows, ([46, 40, 50, 48], [15, 80, 25, 90], [5, 92, 37, 100], [0, 98, 6, 100]), strict=True):
            self.assertNear(row["box"], box)
        self.assertEqual(rows[0]["id"], "first")

    def test_a_path_is_the_same_filled_and_as_a_cut_line(self):
        for path, area in (("M0 0Q5 10 10 0S20 10 20 0z", 190 / 3), ("M0 0C0 10 10 10 10 0T20 5V0z", 85),
                           ("M0 0A1e10 1e10 0 0 0 100 0L50 50z", 2500 - 1e6 / 12e10),
                           ("M0 0A2 1 45 0 1 10 0z", 125 * math.pi / 8), ("M0 1A1 1 0 1 0 -1 0H0z", 0.75 * math.pi)):
            for paint in ("", 'fill="none" stroke="red"'):
                rows = self.load(svg(f'<path {paint} d="{path}"/>'), "--tolerance", "1e-9")
                self.assertNear([sum(row["area"] for row in rows)], [area])

    def test_geometry_in_styles(self):
        rows = self.load(svg("""<circle r="1" style="r:5px"/><rect font-size="5" width="2em" height="1"/>
            <rect x="10" y="10" width="20" height="10"
                  style="transform-box:fill-box;transform-origin:center;transform:rotate(90deg)"/>
            <rect width="1" height="1" style="transform:translate(1in,0) skew(45deg)"/>"""))
        self.assertAreas(rows, [25 * math.pi, 10, 200, 1])
        self.assertNear(rows[2]["box"] + rows[3]["box"], [15, 75, 25, 95, 96, 99, 98, 100])

    def test_lines_across_a_part(self):
        plate = '<g fill="none" stroke="red"><rect width="4" height="2"/><path d="M1 0V2" {}/></g>'
        self.assertAreas(self.load(svg(plate.format('stroke-dasharray="1 1"'))), [8])
        self.assertIn("dashed lines (1)", self.warnings)
        self.assertAreas(self.load(svg(plate.format(""))), [2, 6])
        self.assertIn("further parts (1)", self.warnings)

    def test_units(self):
        square = '<rect width="10" height="10"/>'
        for root, options, side in (('width="2in" height="1in" viewBox="0 0 20 10"', (), 25.4),
                                    ('width="2in" viewBox="0 0 20 10"', ("--units", "m"), 25.4),
                                    ('width="1cm" height="1cm"', (), 254 / 96),
                                    ('viewBox="0 0 20 10" width="100%"', (), 254 / 96),
                                    ('viewBox="0 0 20 10"', ("--units", "cm"), 100)):
            self.assertAreas(self.load(svg(square, root), *options), [side ** 2])

    def test_styles_hide_and_unfill(self):
        rows = self.load(svg("""<style>/* a */ .cut{fill:none;stroke:red} g > .gone, #b{display:none}
            rect.gone{display:inline} a:hover{fill:red}</style>
            <g><circle class="gone" r="1"/><rect class="gone" width="1" height="2"/></g>
            <circle id="b" r="1" display="inline"/><g opacity="0"><circle r="1"/></g>
            <g visibility="hidden"><circle r="1"/><rect style="visibility:visible" width="1" height="3"/></g>
            <circle class="cut" fill="red" r="5"/><circle class="cut" r="4" clip-path="url(#c)"/>
            <rect fill="none" width="100" height="100"/><text>t</text><image href="p.png"/><use href="other.svg#a"/>
            <line x1="20" x2="30" stroke="red"/>"""))
        self.assertAreas(rows, [2, 3, 9 * math.pi])
        for count in ("clipping (1)", "hidden elements (5)", "images (1)", "other files (1)", "style rules (1)",
                      "text (1)", "open lines (1)"):
            self.assertIn(count, self.warnings)

    def test_cut_lines_are_joined_and_nested(self):
        drawing = svg("""<g fill="none" stroke="red"><g inkscape:groupmode="layer" inkscape:label="Outer">
            <path d="M10 10H50"/><path d="M50.01 10A20 20 0 0 1 50 50"/><polyline points="50,50 10,50 10,10.01"/>
            <path transform="translate(20 20) skewX(30)" d="M0 0A4 2 0 0 0 8 0Q4 -3 0 0"/></g>
            <g inkscape:groupmode="layer" inkscape:label="Inner"><circle cx="50" cy="30" r="5"/></g></g>""")
        plate = 1600 + 200 * math.pi - 4 * math.pi - 8
        rows = self.load(drawing, "--by-layer")
        self.assertAreas(rows, [plate, 25 * math.pi], 1e-3)
        self.assertEqual([(row["layer"], row["holes"], row["kinds"]) for row in rows],
                         [("Outer", 1, "circle ellipse line quadratic"), ("Inner", 0, "circle")])
        self.assertAreas(self.load(drawing), [plate - 25 * math.pi], 1e-3)
        self.assertEqual(len(self.load(drawing, "--tolerance", "0.001")), 2)
        self.assertRegex(self.warnings, r"open lines \(2\).* 0\.01 mm")

    def test_as_illustrator_saves_it(self):
        prolog = """<?xml version="1.0" encoding="iso-8859-1"?><!-- Generator: Adobe Illustrator 16 -->
            <!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "absent.dtd" [<!ENTITY st0 "fill-rule:evenodd;">]>"""
        text = svg("""<switch><foreignObject requiredExtensions="x"/><g id="Ebene_1" data-name="Maß">
            <path style="&st0;" d="M0,0h72v72H0zM0,0h36v36H0z"/></g></switch>""", 'viewBox="0 0 72 72"', prolog)
        rows = self.load(gzip.compress(text.encode("latin-1")), "--units", "pt")
        self.assertAreas(rows, [0.75 * 25.4 ** 2])
        self.assertEqual((rows[0]["layer"], self.warnings), ("Maß", ""))

    def test_bad_files(self):
        secret = self.saved("secret", "secret")
        doubling = "".join(f'<g id="g{i}"><use href="#g{i + 1}"/><use href="#g{i + 1}"/></g>' for i in range(30))
        for content, cause in (
                ("", "empty"), ("plain words", "neither SVG nor DXF"), (svg("<g>"), "well-formed"), ("<html/>", "svg"),
                (svg('<path d="M0 0L1 1 2"/>'), "path data"), (svg('<rect width="1,5" height="1"/>'), "length"),
                (svg('<circle r="1" transform="spin(3)"/>'), "transform"), (svg("<g>" * 200 + "</g>" * 200), "nested"),
                (svg('<g id="a"><use href="#a"/></g>'), "itself"), (svg(doubling), "expands"),
                (svg(f'<path id="p" d="M0 0{"h1v1" * 20000}"/>' + '<use href="#p"/>' * 1000), "expands"),
                (svg("&e;", prolog=f'<!DOCTYPE svg [<!ENTITY e SYSTEM "{secret}">]>'), "external entity"),
                (svg("&b;", prolog='<!DOCTYPE svg [<!ENTITY a "x"><!ENTITY b "&a;&a;">]>'), "refers to another"),
                (gzip.compress(b" " * 100_000_001, 1), "100 MB"), (gzip.compress(b"<svg/>")[:-9], "unpacked")):
            with self.subTest(cause):
                self.assertRefused(content, cause)


class Dxf(DrawingTest):
    def test_a_loose_part_in_each_encoding(self):
        for version, form in (("R12", "asc"), ("R12", "bin"), ("R2000", "asc"), ("R2018", "bin")):
            document, space = new_dxf(version)
            document.encoding = "cp1251"
            on_layer = {"layer": "Деталь"}
            space.add_line((0, 0), (40, 0.001), on_layer)
            space.add_arc((40, 10), 10, 270, 90, dxfattribs=on_layer)
            space.add_polyline2d([(40, 20, 0), (0, 20, 1), (0, 0.002, 0)], "xyb", dxfattribs=on_layer)
            space.add_circle((0, 10), 3, on_layer)
            document.saveas(self.folder / "a", fmt=form)
            rows = self.load(self.folder / "a")
            self.assertAreas(rows, [800 + 91 * math.pi], 1e-4)
            self.assertEqual((rows[0]["layer"], rows[0]["kinds"]), ("Деталь", "circle line"))

    def test_curves_stay_exact(self):
        document, space = new_dxf(units=1)
        space.add_lwpolyline([(0, 0, 1), (2, 0, 0)], "xyb", close=True)
        space.add_ellipse((10, 0), (3, 4), 0.2)
        space.add_open_spline([(20, 0), (20, 1), (21, 1), (21, 0)])
        space.add_line((20, 0), (21, 0))
        space.add_spline().apply_construction_tool(rational_bspline_from_arc((30, 0), 2))
        # A uniform quadratic spline around a square: the diamond of its midpoints, and four parabolic segments.
        corners = [(40, 0), (42, 0), (42, 2), (40, 2)]
        space.add_open_spline(corners + corners[:2], 2, range(9))
        # The quartic y = x (1 - x^3) over 0 to 1.
        space.add_open_spline([(50 + i / 4, y) for i, y in enumerate((0, 0.25, 0.5, 0.75, 0))], 4)
        space.add_line((50, 0), (51, 0))
        rows = self.load(document)
        areas = [25.4 ** 2 * area for area in (math.pi / 2, 5 * math.pi, 0.6, 4 * math.pi, 10 / 3, 0.3)]
        self.assertAreas(rows[:5], areas[:5])
        self.assertAreas(rows[5:], areas[5:], 1e-5)
        self.assertEqual([row["kinds"] for row in rows[:5]],
                         ["circle line", "ellipse", "cubic line", "circle", "quadratic"])
        self.assertIn("followed by cubics: 1", self.warnings)

    def test_the_least_file(self):
        tags = "0 SECTION 2 ENTITIES 0 ARC 8 Ma\\U+00df 10 0 20 0 40 1 50 0 51 360.001 0 ENDSEC 0 EOF "
        row, = self.load(tags.replace(" ", "\n"))
        self.assertAreas([row], [math.pi])
        self.assertEqual(row["layer"], "Maß")
        header = "0 SECTION 2 HEADER 9 $DWGCODEPAGE 3 DOS850 0 ENDSEC "
        row, = self.load((header + tags.replace("\\U+00df", "ß")).replace(" ", "\n").encode("cp850"))
        self.assertEqual(row["layer"], "Maß")

    def test_splines_through_points(self):
        document, space = new_dxf()
        # By symmetry each velocity is 3/4 (1, 1), so the first side is the cubic (0,0), (2,-2), (6,-2), (8,0).
        space.add_spline([(0, 0), (8, 0), (8, 0), (8, 8), (0, 8)]).closed = True
        space.add_spline([(20, 0), (22, 0)])
        space.add_spline([(20, 0), (21, 1), (22, 0)])  # y = (3 x - x^3) / 2 on its first half
        bulge = 36 / 6 + 72 / 30  # the integral of 6 t (1 - t) (6 + 12 t (1 - t))
        self.assertAreas(self.load(document), [64 + 4 * bulge, 1.25])

    def test_blocks_and_mirrored_planes(self):
        document, space = new_dxf()
        half = document.blocks.new("half", base_point=(1, 0))
        half.add_lwpolyline([(1, 0, 1), (3, 0, 0)], "xyb", close=True)
        document.blocks.new("outer").add_blockref("half", (5, 0), {"rotation": 90})
        space.add_blockref("outer", (100, 0), {"xscale": -2, "layer": "A"})
        space.add_lwpolyline([(1, 0, 1), (3, 0, 0)], "xyb", close=True, dxfattribs={"extrusion": (0, 0, -1)})
        space.add_blockref("half", (0, 50)).grid((1, 2), (0, 10))
        rows = sorted(self.load(document), key=lambda row: row["box"])
        for row, box in zip(rows, ([-3, -1, -1, 0], [0, 49, 2, 50], [10, 49, 12, 50], [88, 0, 90, 2]), strict=True):
            self.assertNear(row["box"], box)
        self.assertEqual((rows[3]["layer"], rows[3]["kinds"]), ("A", "ellipse line"))

    def test_a_hatch_is_one_row(self):
        document, space = new_dxf()
        paths = space.add_hatch().paths
        paths.add_polyline_path([(0, 0), (10, 0), (10, 10), (0, 10)])
        paths.add_edge_path().add_ellipse((5, 5), (2, 0), 0.5)
        edges = paths.add_edge_path()
        edges.add_arc((20, 0), 2, 0, 90, ccw=False)
        edges.add_line((22, 0), (20, 2))
        self.assertAreas(self.load(document), [100 - 2 * math.pi + math.pi - 2])

    def test_what_is_left_out_is_counted(self):
        document, space = new_dxf(units=0)
        document.layers.add("off").off()
        space.add_circle((0, 0), 1)
        space.add_circle((0, 0), 2, {"layer": "OFF"})
        space.add_line((-3, 0), (3, 0))
        space.add_circle((0, 0), 0.5, {"linetype": "CENTER"})
        space.add_text("t")
        document.blocks.new("b")
        insert = space.add_blockref("b", (0, 0))
        insert.add_attrib("a", "t")
        insert.new_extension_dict().add_xrecord("ACAD_FILTER")
        document.layouts.new("second").add_circle((0, 0), 9)
        document.layout().add_line((0, 0), (1, 1))
        self.assertAreas(self.load(document), [math.pi])
        for count in ("names no unit", "hidden elements (1)", "text (2)", "paper space (2)", "open lines (1)",
                      "dashed lines (1)", "clipping (1)"):
            self.assertIn(count, self.warnings)
        self.assertAreas(self.load(document, "--units", "cm"), [100 * math.pi])

    def test_bad_files(self):
        document, space = new_dxf()
        block = document.blocks.new("b")
        insert = space.add_blockref("b", (0, 0))
        whole = self.saved(document).read_bytes()
        self.assertRefused(whole[:len(whole) // 2], "")
        insert.grid((30000, 30000), (1, 1))
        self.assertRefused(document, "expands")
        block.add_blockref("b", (1, 1))
        self.assertRefused(document, "itself")


class Loading(DrawingTest):
    def test_names_stay_text(self):
        quoted = HOSTILE.replace("&", "&amp;").replace("<", "&lt;").replace('"', "&quot;")
        name = self.saved(svg(f'<g id="{quoted}&#10;\\q"><circle id="{quoted}" r="1"/></g>'), "it's\n\\q.svg")
        row, = self.load(name)
        self.assertEqual((row["layer"], row["id"]), (HOSTILE + "\n\\q", HOSTILE))
        DATABASE.psql(run("drawing2pgsql", "--table", "public.Odd; name", name).decode())
        self.assertEqual(DATABASE.psql('SELECT file FROM "Odd; name"'), str(name))

    def test_appending_and_an_error_in_the_server(self):
        self.load(svg('<circle r="1"/>'))
        self.assertEqual(len(self.load(svg('<circle r="2"/>'), "--append")), 2)
        script = run("drawing2pgsql", "--append", self.folder / "a", self.saved(svg('<circle r="1e200"/>'), "huge"))
        self.assertRegex(subprocess.run(["psql", "-Xq"], input=script, capture_output=True).stderr, b"ERROR: .*huge: ")
        self.assertEqual(DATABASE.psql("SELECT count(*) FROM drawing"), "2")

    def test_appending_to_a_table_without_colours(self):
        DATABASE.psql("CREATE TABLE drawing (file text, layer text, id text, shape region)")
        row, = self.load(svg('<rect width="2" height="3"/>'), "--append")
        self.assertEqual((row["area"], "colour" in row), (6, False))
        DATABASE.psql("ALTER TABLE drawing ADD colour text")
        self.assertEqual([row["colour"] for row in self.load(svg('<circle r="1" fill="teal"/>'), "--append")],
                         [None, "#008080"])

    def test_the_work_of_loading_is_linear(self):
        """It is counted in the rows that the steps of all plans give or pass over."""
        def rows_in(plan):
            own = plan["Actual Rows"] + sum(count for key, count in plan.items() if key.startswith("Rows Removed"))
            return own * plan["Actual Loops"] + sum(map(rows_in, plan.get("Plans", ())))

        explained = """LOAD 'auto_explain'; SET auto_explain.log_min_duration = 0; SET auto_explain.log_analyze = on;
            SET auto_explain.log_nested_statements = on; SET auto_explain.log_format = json;
            SET auto_explain.log_level = notice;"""
        count = 3000
        small = [self.saved(svg('<circle r="1" fill="none" stroke="red"/>'), "small")] * 8
        for stroke, others in (("v1", []), ("v1h1z", []), ("v1h1z", small)):
            DATABASE.psql("DROP TABLE IF EXISTS drawing")
            paths = "".join(f'<path d="M{i % 50 * 2} {i // 50 * 2}{stroke}"/>' for i in range(count))
            script = run("drawing2pgsql", *others, self.saved(svg(f'<g fill="none" stroke="red">{paths}</g>')))
            log = subprocess.run(["psql", "-Xq"], input=explained.encode() + script, capture_output=True).stderr
            plans = [json.loads(text)["Plan"] for text in re.findall(r"(?ms)^{$.*?^}$", log.decode())]
            self.assertTrue(count < sum(map(rows_in, plans)) < 100 * count, sum(map(rows_in, plans)))

    def test_a_missing_package_is_named(self):
        for content, package in ((svg(""), "svgelements"), (new_dxf()[0], "ezdxf")):
            done = self.program("/usr/bin/python3", "-S", shutil.which("drawing2pgsql"), self.saved(content))
            self.assertEqual(done.returncode, 1)
            self.assertRegex(done.stderr.decode(), f"^drawing2pgsql: .*install python3-{package}\n$")

    def test_progress_shows_on_a_terminal(self):
        screen, terminal = pty.openpty()
        termios.tcsetwinsize(terminal, (24, 80))
        subprocess.run(["drawing2pgsql", *[self.saved(svg(""))] * 3], stdout=subprocess.DEVNULL, stderr=terminal)
        os.close(terminal)
        shown = b""
        with contextlib.suppress(OSError):  # a terminal gives its output in pieces, and then an error
            while piece := os.read(screen, 1000):
                shown += piece
        os.close(screen)
        self.assertIn(b"0/3", shown)


class Writing(DrawingTest):
    SHAPES = """SELECT shape, name FROM (VALUES
        (region_buffer(box '(-20,-30),(40,10)', 3) - region_disc('(0,0)', 5), 'plate'),
        (region_disc('(20,-10)', 4), 'plate'),
        (region_ellipse('(100,0)', 9, 4, 0.5) - box '(100,0),(120,20)' - region_ellipse('(96,-2)', 1, 2), 'oval'),
        (region_from_svg('M 0 50 C 0 60 10 60 10 50 Q 5 45 0 50'), 'leaf'),
        (region_from_svg('M 0 70 h 4 l -4 4 Z m 2 0 v 2 h -2 Z', 'evenodd'), 'corners'),
        (NULL, 'none')) part (shape, name)"""

    def test_files_read_back_as_the_same_sets(self):
        for name, options in (("a.svg", ()), ("b.svg", ("--outline",)), ("c.dxf", ())):
            done = self.program("pgsql2drawing", "-d", DATABASE.name, *options, self.SHAPES + ";", name, PGDATABASE="x")
            self.assertEqual((done.returncode, done.stderr.count(b"empty (1)")), (0, 1), done.stderr)
            rows = self.load(self.folder / name)
            self.assertEqual(self.warnings, "")
            self.assertEqual({row["kinds"] for row in rows},
                             {"circle line", "circle", "ellipse line", "cubic quadratic", "line"})
            self.assertEqual(DATABASE.psql(f"""
                SELECT count(*) FILTER (WHERE area(given.shape # back.shape) < 1e-10)
                FROM (SELECT name, region_symdifference(shape) AS shape FROM ({self.SHAPES}) s GROUP BY 1) given
                JOIN (SELECT id AS name, region_symdifference(shape) AS shape FROM drawing GROUP BY 1) back
                USING (name)"""), "4")
        document = ezdxf.readfile(self.folder / "c.dxf")
        self.assertEqual((document.units, document.audit().has_errors), (4, False))
        self.assertEqual([entity.dxftype() for entity in document.modelspace() if entity.dxf.layer == "plate"],
                         ["CIRCLE", "CIRCLE", "LWPOLYLINE"])

    def test_thin_and_flat_features_read_back(self):
        query = """SELECT region_disc('(0,0)', 50) - region_disc('(0,0)', 49.97) UNION ALL SELECT
                   'CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 0, 50 1e-7, 100 0), (100 0, 50 50, 0 0)))'; -- two"""
        for name in ("a.svg", "a.dxf"):
            run("pgsql2drawing", "--outline", query, self.folder / name)
            self.assertAreas(self.load(self.folder / name), [math.pi * 0.03 * 99.97, 2500 - 2e-5 / 3])

    def test_a_renderer_sees_true_scale_with_y_up(self):
        run("pgsql2drawing", "SELECT region_from_wkt('POLYGON((0 0, 98 0, 0 48, 0 0))')", self.folder / "a.svg")
        # The renderer's own SVG has the page and the path in points from the top left.
        page = xml.etree.ElementTree.fromstring(run("rsvg-convert", "-f", "svg", "-d", 25.4, "-p", 25.4,
                                                    self.folder / "a.svg"))
        self.assertNear([float(number) for number in page.get("viewBox").split()], [0, 0, 100, 50])
        self.assertRegex(page.find(".//{*}path").get("d"), r"^M 1 49 L 99 49 L 1 1 ")

    def cut_widths(self, name):
        """The width of each ring, in the order of the file."""
        if name.endswith(".dxf"):
            return [bbox.extents([entity]).size.x for entity in ezdxf.readfile(self.folder / name).modelspace()]
        paths = xml.etree.ElementTree.parse(self.folder / name).findall(".//{*}path")
        boxes = [svgelements.Path(ring).bbox() for path in paths for ring in re.findall("M[^M]*", path.get("d"))]
        return [right - left for left, _, right, _ in boxes]

    def test_what_an_outline_holds_is_cut_before_it(self):
        def ring(outer, inner):
            return f"(region_disc('(0,0)', {outer / 2}) - region_disc('(0,0)', {inner / 2}))"

        far = "region_disc('(200,0)', 1)"
        for rows, widths in (([far, ring(90, 80), ring(30, 20), ring(60, 50), f"translate({ring(9, 8)}, -99, 0)"],
                              [2, 20, 30, 50, 60, 80, 90, 8, 9]),
                             ([f"{ring(90, 80)} + {ring(30, 20)}"], [20, 30, 80, 90]),
                             ([f"{ring(90, 80)} + {ring(30, 20)}", ring(60, 50)], [20, 30, 50, 60, 80, 90])):
            for name in ("a.svg", "a.dxf"):
                run("pgsql2drawing", "--outline", "SELECT " + " UNION ALL SELECT ".join(rows), self.folder / name)
                self.assertNear(self.cut_widths(name), widths, 1e-3)
                self.assertEqual(len(self.load(self.folder / name)), (len(widths) + 1) // 2)
        run("pgsql2drawing", "SELECT " + " UNION ALL SELECT ".join(rows), self.folder / "a.svg")
        self.assertNear(self.cut_widths("a.svg"), [50, 60, 20, 30, 80, 90], 1e-3)  # a filled row stays one path

    def test_the_page_is_the_sheet(self):
        query = "SELECT region_from_wkt('POLYGON((10 10, 30 10, 10 20, 10 10))')"
        run("pgsql2drawing", "--sheet", "300x200", query, self.folder / "a.svg")
        page = xml.etree.ElementTree.fromstring(run("rsvg-convert", "-f", "svg", "-d", 25.4, "-p", 25.4,
                                                    self.folder / "a.svg"))
        self.assertNear([float(number) for number in page.get("viewBox").split()], [0, 0, 300, 200])
        self.assertRegex(page.find(".//{*}path").get("d"), r"^M 10 190 L 30 190 L 10 180 ")
        for name in ("a.svg", "a.dxf"):
            done = self.program("pgsql2drawing", "--sheet", "25.5x40-1+2.5", query, name)
            self.assertIn(b"beyond the sheet (1)", done.stderr)
            row, = self.load(self.folder / name)
            self.assertNear(row["box"], [10, 10, 30, 20])
        header = ezdxf.readfile(self.folder / "a.dxf").header
        self.assertEqual((header["$LIMMIN"], header["$LIMMAX"]), ((-1, 2.5), (24.5, 42.5)))
        self.assertIn(b"such as 600x400", self.program("pgsql2drawing", "--sheet", "0x4", query, "a.svg").stderr)

    def test_labels_stay_text(self):
        label = HOSTILE.replace("'", "''")
        for name in ("a.svg", "a.dxf"):
            run("pgsql2drawing", f"SELECT region_disc('(0,0)', 1), '{label}' || E'\\n0\\nEOF'", self.folder / name)
            row, = self.load(self.folder / name)
            self.assertRegex(row["id"].removeprefix(HOSTILE), "^[_\n]0[_\n]EOF$")

    def test_failures_are_one_line_and_write_nothing(self):
        for query, name, cause in (("SELECT 'plane'::region", "a.svg", "unbounded"), ("SELECT 1", "a.dxf", "first"),
                                   ("SELECT NULL::region", "a.svg", "nothing"), ("SELEC", "a.svg", "syntax"),
                                   ("SELECT 1", "a.pdf", ".dxf")):
            done = self.program("pgsql2drawing", query, name)
            self.assertEqual((done.returncode, done.stderr.count(b"\n"), os.listdir(self.folder)), (1, 1, []))
            self.assertIn(cause, done.stderr.decode())


class FirstMinutes(DrawingTest):
    def test_the_page_on_cutting(self):
        shutil.copy(TOP / "docs/parts.svg", self.folder)
        done = self.program("bash", "-euo", "pipefail", "-c", examples(TOP / "docs/cutting.md", "sh"))
        self.assertEqual(done.returncode, 0, done.stderr)
        DATABASE.psql("ALTER TABLE drawing RENAME TO drawn")
        rows = self.load(self.folder / "sheet.dxf")
        self.assertEqual(sorted(row["layer"] for row in rows), sorted(["bracket", "link", "washer"] * 4))
        for row in rows:
            if row["layer"] == "washer":
                self.assertAreas([row], [math.pi * (9.1 ** 2 - 3.9 ** 2)])
        self.assertEqual("t|t", DATABASE.psql("""
            SELECT bool_and(a.shape <@ box '(0,0),(200,120)'::region), min(a.shape <-> b.shape) > 2 - 1e-9
            FROM drawing a JOIN drawing b ON a.ctid <> b.ctid"""))

    def demonstrated(self, content):
        """The names and areas that the demo reads from a table."""
        DATABASE.psql("DROP TABLE IF EXISTS part")
        fields = run("python3", TOP / "scripts/demo_fields.py", stdin=content)
        done = subprocess.run(["psql", "-XqAt", "-v", "ON_ERROR_STOP=1", "-f", TOP / "scripts/demo-table.sql",
                               "-c", "SELECT name, area(shape) FROM part"],
                              input=fields, capture_output=True)
        return done.stdout.decode().split() or done.stderr.decode()

    def test_the_demo_reads_tables_as_people_save_them(self):
        one, two = "POLYGON((0 0, 2 0, 0 1, 0 0))", "SRID=2056;POLYGON((0 0, 2 0, 0 2, 0 0))"
        for table in (f"ä\t{one}\nb\t{two}", f'\ufeffname,WKT\r\nä,"{one}"\r\n"b","{two}"\r\n', f"ä,{one}\nb,{two}",
                      f'Parts (2026);;\n\nShape (WKT);Price;Name\n{one};1,5;ä\n{two};2;b\n;;\n',
                      f"1\t{one}\tä\n2\t{two}\tb"):
            for encoding in ("utf-8", "cp1252")[:1 + ("\ufeff" not in table)]:
                self.assertEqual(self.demonstrated(table.encode(encoding)), ["ä|1", "b|2"], table)
        self.assertIn("line 1 (a)", self.demonstrated(f"a\tPOLYGON((0 0, 1 1))\nb\t{one}".encode()))
        self.assertIn("no shapes", self.demonstrated(b"a,b\n1,2"))
        self.assertEqual(self.demonstrated(f"ä\t{one}\r\nb\t{two}".encode("utf-16")), ["ä|1", "b|2"])

    def test_the_demo_reads_quoted_line_breaks(self):
        one, two = "POLYGON((0 0, 2 0, 0 1, 0 0))", "POLYGON((\n0 0, 2 0,\n\n0 2, 0 0))"
        for divider in ",;\t":
            for end in ("\n", "\r\n", "\r"):
                for heading in ("", '"Price\nnet"|name|shape\n'):
                    table = f'{heading}1|"left\n""big""\\"|"{one}"\n2|b|"{two}"\n'.replace("|", divider)
                    self.assertEqual(self.demonstrated(table.replace("\n", end).encode()),
                                     ["left", '"big"\\|1', "b|2"], table)
        self.assertIn("line 3 (c)", self.demonstrated(f'"a\nb","{one}"\nc,"POLYGON((0 0, 1 1))"'.encode()))
        self.assertEqual(self.demonstrated(f'a\t{one}\t"thin\nb\t{one}\tthick'.encode()), ["a|1", "b|1"])

    def test_the_demo_takes_a_drawing(self):
        self.assertIn(b"Stored 3 regions", run(TOP / "scripts/demo", TOP / "docs/parts.svg"))
        self.assertIn("washer", (TOP / "build/demo.svg").read_text())


if __name__ == "__main__":
    unittest.main()
