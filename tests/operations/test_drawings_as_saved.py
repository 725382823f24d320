"""drawing2pgsql on files as programs really save them: loosely, in the wrong unit, and with lines that are no cuts."""

import math
import unittest

from drawings import DrawingTest, loose_dxf, new_dxf, svg
from servers import run

PI = math.pi


def corners(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def lines(points, tags=""):
    return " ".join(f"0 LINE {tags} 10 {a[0]} 20 {a[1]} 11 {b[0]} 21 {b[1]}"
                    for a, b in zip(points, points[1:] + points[:1])) + " "


def polyline(points, tags=""):
    return f"0 LWPOLYLINE {tags} 70 1 " + "".join(f"10 {x} 20 {y} " for x, y in points)


def circle(x, y, radius, tags=""):
    return f"0 CIRCLE {tags} 10 {x} 20 {y} 40 {radius} "


def stroked(body):
    return svg(f'<g fill="none" stroke="red">{body}</g>')


PLATE = lines(corners(0, 0, 50, 20))


class LooseDxf(DrawingTest):
    def test_newer_entities_in_an_old_file(self):
        mirrored = "210 0 220 0 230 -1"
        for version in ("", "9 $ACADVER 1 AC1006", "9 $ACADVER 1 AC1009", "9 $ACADVER 1 AC1015"):
            for marker in ("", "100 AcDbEntity", "100 AcDbEntity 92 2 310 ABCD 100 AcDbOther"):
                rows = self.load(loose_dxf(f"""{polyline(corners(0, 0, 50, 20), marker)}
                    0 LWPOLYLINE {marker} 90 2 70 1 10 -4 20 5 42 1 10 -8 20 5 42 1 {mirrored}
                    0 SPLINE {marker} 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 20 20 5 10 23 20 11 10 26 20 5
                    0 LINE 10 20 20 5 11 26 21 5
                    0 ELLIPSE {marker} 10 40 20 10 11 3 21 0 40 0.5
                    0 HATCH {marker} 10 0 20 0 30 0 {mirrored} 2 SOLID 70 1 91 1 92 2 72 0 73 1 93 3
                      10 1 20 0 10 5 20 0 10 1 20 3 97 0 75 0 8 late""", f"{version} 9 $INSUNITS 70 4"))
                self.assertAreas(rows, [1000 - 4 * PI - 12 - 4.5 * PI, 6])
                self.assertEqual((rows[1]["box"], rows[1]["layer"], self.warnings), ([-5, 0, -1, 3], "late", ""))

    def test_an_old_version_in_a_binary_file(self):
        document, space = new_dxf("R2000")
        space.add_lwpolyline(corners(0, 0, 9, 4), close=True)
        space.add_lwpolyline(corners(-3, 1, -1, 2), close=True, dxfattribs={"extrusion": (0, 0, -1)})
        document.saveas(self.folder / "a", fmt="bin")
        data = (self.folder / "a").read_bytes()
        self.assertAreas(self.load(data.replace(b"AC1015", b"AC1009")), [34])
        self.assertRefused(data[:data.index(b"LWPOLYLINE\0", data.index(b"ENTITIES")) + 40], "ends too early")

    def test_decimal_commas(self):
        row, = self.load(loose_dxf("""0 LWPOLYLINE 8 1,5~mm 70 1,0 10 -0,25 20 0 42 1,0 10 2,75E+00 20 0
                                      0 INSERT 2 b 10 1,25 20 -0,75 41 0,5 42 0,5""",
                                   "9 $INSUNITS 70 4 9 $EXTMIN 10 1,5 20 -1.#INF",
                                   blocks="0 BLOCK 2 B 10 0,5 20 0 0 CIRCLE 10 0,5 20 0 40 0,5 0 ENDBLK"))
        self.assertAreas([row], [PI * (1.5 ** 2 / 2 - 0.25 ** 2)])
        self.assertEqual(row["layer"], "1,5 mm")

    def test_coordinates_in_any_order(self):
        rows = self.load(loose_dxf("""0 LINE 10 0 11 7 20 0 21 0 30 0 31 0  0 LINE 21 3 20 0 11 7 10 7
            0 LINE 30 0 20 3 8 0 10 7 11 0 21 0  0 CIRCLE 40 0.5 20 1 10 -5 230 -1
            0 LWPOLYLINE 10 10 10 14 10 10 20 0 20 0 20 2 70 1  0 LWPOLYLINE 70 1 20 0 10 20 42 1 20 0 10 22
            0 POLYLINE 30 0 70 1 0 VERTEX 20 0 10 30 0 VERTEX 20 0 10 33 0 VERTEX 20 2 10 30
            0 SOLID 10 40 11 42 12 40 13 42 20 0 21 0 22 1 23 1"""))
        self.assertAreas(rows, [10.5 - PI / 4, 4, PI / 2, 3, 2])

    def test_any_name_of_a_layer_or_block(self):
        for written, name in (("3/16~ply", "3/16 ply"), ("\\U+5207:<a>*", "切:<a>*"), ("Größe", "Größe")):
            text = loose_dxf(f"0 INSERT 8 {written} 2 {written} 10 0 20 0 {circle(9, 0, 1, '8 off/x')}",
                             tables=f"0 TABLE 2 LAYER 0 LAYER 2 {written} 62 3 0 LAYER 2 OFF/X 62 -1 0 ENDTAB",
                             blocks=f"0 BLOCK 2 {written} {circle(0, 0, 2)} 0 ENDBLK")
            for encoding in ("utf-8", "cp1252", "utf-16"):
                row, = self.load(text.encode(encoding), "--layer", name.lower())
                self.assertEqual((row["layer"], row["colour"]), (name, "#00ff00"))

    def test_ends_of_lines_sections_and_files(self):
        text = loose_dxf(PLATE + circle(5, 5, 1))
        for loose in (text.replace("\n", "\r"), text.replace("\n", "\r\r\n") + "\x1a", "\n999\nx\n" + text + "junk\n\n",
                      text.replace("0\nEOF\n", ""), text.replace("0\nENDSEC\n", ""),
                      text.replace("0\nCIRCLE", "0\nENDSEC\n0\nCIRCLE")):
            self.assertAreas(self.load(loose), [1000 - PI])
        self.assertAreas(self.load(loose_dxf(PLATE, "9 $HANDSEED 5 FF 0 ENDSEC 9 $INSUNITS 70 5")), [100_000])

    def test_the_style_of_a_hatch_needs_no_flags(self):
        for flags in ((0, 0, 0, 0), (1, 1, 1, 1), (0, 1, 0, 0), (0, 1, 16, 1)):
            for style, area in enumerate((PI * (100 - 9.999 ** 2) + 5, PI * (100 - 9.999 ** 2) + 1, 100 * PI + 1)):
                document, space = new_dxf()
                hatch = space.add_hatch()
                hatch.dxf.hatch_style = style
                hatch.paths.add_polyline_path(corners(0, 0, 2, 2), flags=flags[0])
                hatch.paths.add_edge_path(flags[1]).add_arc((0, 0), 10)
                hatch.paths.add_edge_path(flags[2]).add_arc((0, 0), 9.999)
                hatch.paths.add_polyline_path(corners(8.5, 8.5, 9.5, 9.5), flags=flags[3])
                self.assertAreas(self.load(document, "--tolerance", "1e-6"), [area])

    def test_faults_are_told_in_plain_words(self):
        for entities, cause in ((circle(0, 0, "1.000,5"), 'CIRCLE on line 15: "1.000,5" is not a number'),
                                ("0 LINE 10 0 20 0 11 4", "lacks an x or a y"),
                                ("0 HATCH 2 SOLID", "HATCH on line 15 lacks a value"),
                                ("0 SPLINE 71 3 10 0 20 0 10 1 20 1", "SPLINE on line 15"),
                                ("0 POLYLINE 0 VERTEX 0 VERTEX 0 SEQEND", "POLYLINE on line 15 lacks a value"),
                                ("0 LINE 10 0 20", "line 21 should hold a group code"),
                                (circle(0, 0, "nan"), "not a finite number")):
            with self.subTest(cause):
                self.assertRefused(loose_dxf(entities), cause)
        self.assertRefused(loose_dxf(PLATE)[:-20], "ends too early")
        self.assertRefused(loose_dxf(PLATE) * 2, "second drawing")


class Units(DrawingTest):
    def test_a_header_overrules_units_and_is_overruled_by_force(self):
        for content in (loose_dxf(PLATE, "9 $INSUNITS 70 1"),
                        svg('<rect width="50" height="20"/>', 'width="60in" height="30in" viewBox="0 0 60 30"')):
            for options, unit, warns in (("", 25.4, False), ("--units in", 25.4, False), ("--units mm", 25.4, True),
                                         ("--force-units cm --units mm", 10, False), ("--scale 0.5", 12.7, False),
                                         ("--force-units mm --scale 3", 3, False)):
                row, = self.load(content, *options.split())
                self.assertNear([row["area"], *self.size], [1000 * unit ** 2, 50 * unit, 20 * unit])
                self.assertEqual("pass --force-units mm" in self.warnings, warns)

    def test_an_old_inkscape_is_told_its_scale(self):
        content = svg('<rect width="45" height="9"/>', 'inkscape:version="0.91 r1" width="99" height="99"')
        self.load(content)
        self.assertAreas(self.load(content, *self.warnings.split()[-2:]), [12.7 * 2.54], 1e-8)
        self.assertEqual(self.warnings, "")

    def test_the_size_follows_curves(self):
        self.load(svg('<path d="M0 0C0 8 10 8 10 0Q5 -4 0 0"/>'))
        self.assertEqual(self.size, [10, 8])
        self.load(svg('<ellipse rx="7" ry="1" transform="rotate(45)"/>'))
        self.assertEqual(self.size, [10, 10])


class Cuts(DrawingTest):
    def test_colours_and_layers_of_svg(self):
        content = svg("""<style>.etch{stroke:rgb(0%,0%,100%)}</style><g fill="none" color="#F00">
            <g inkscape:groupmode="layer" inkscape:label="Parts"><rect width="50" height="20" stroke="rgb(255, 0, 0)"/>
              <g inkscape:groupmode="layer" inkscape:label="Holes" stroke="currentColor">
                <circle cx="9" cy="9" r="1"/><circle cx="9" cy="9" r="4" class="etch"/>
                <circle cx="30" cy="9" r="2" stroke="hsl(0 100% 50%)"/></g></g>
            <g inkscape:groupmode="layer" inkscape:label="Notes"><circle cx="70" r="3" stroke="red"/>
              <rect x="80" width="1" height="2" fill="gold"/></g></g>""")
        self.assertEqual(len(self.load(content)), 4)
        self.assertRegex(self.warnings, "(?s)2 colours: #0000ff, #ff0000;.*--colour.*3 layers.*--layer")
        for options, areas in (("--colour red --layer Parts", [1000 - 5 * PI]), ("--color 1", [1000 - 5 * PI, 9 * PI]),
                               ("--colour 0000FF --colour gold", [16 * PI, 2]), ("--layer holes", [15 * PI, 4 * PI])):
            self.assertAreas(self.load(content, *options.split()), areas)
        self.assertEqual([row["colour"] for row in self.load(content, "--layer", "Notes")], ["#ff0000", "#ffd700"])
        self.assertEqual(self.warnings, "")
        self.assertEqual(self.load(content, "--colour", "lime", "--layer", "Part"), [])
        self.assertRegex(self.warnings, "(?s)has the layer Part; --list.*has the colour #00ff00")

    def test_colours_of_dxf(self):
        document, space = new_dxf()
        document.layers.add("red", color=1)
        document.layers.add("true", color=1, true_color=0x102030)
        inner = document.blocks.new("inner")
        inner.add_circle((0, 0), 1, {"color": 0})
        inner.add_circle((10, 0), 2)
        inner.add_circle((20, 0), 3, {"layer": "true"})
        document.blocks.new("outer").add_blockref("inner", (0, 0), {"color": 0})
        space.add_blockref("outer", (0, 0), {"color": 5, "layer": "red"})
        space.add_circle((30, 0), 4, {"color": 10})
        space.add_circle((40, 0), 5, {"color": 5, "true_color": 0xff0000})
        space.add_circle((60, 0), 6, {"color": 0})
        for form in ("asc", "bin"):
            document.saveas(self.folder / "a", fmt=form)
            self.assertEqual([row["colour"] for row in self.load(self.folder / "a")],
                             ["#0000ff", "#ff0000", "#102030", "#ff0000", "#ff0000", "#000000"])
        for colour, radii in (("red", (2, 4, 5)), ("1", (2, 5)), ("5", (1,)), ("#102030", (3,)), ("7", (6,)),
                              ("black", (6,)), ("white", (6,))):
            self.assertAreas(self.load(document, "--colour", colour), [PI * radius ** 2 for radius in radii])

    def test_a_bend_line_on_its_own_layer(self):
        content = loose_dxf(lines(corners(0, 0, 50, 20), "8 Edge") + circle(5, 5, 1, "8 Drill 62 2")
                            + "0 LINE 8 Fold 10 10 20 0 11 10 21 20")
        self.assertEqual(len(self.load(content)), 2)
        self.assertIn("3 layers: Drill, Edge, Fold", self.warnings)
        self.assertAreas(self.load(content, "--layer", "EDGE", "--layer", "Drill"), [1000 - PI])
        self.assertEqual(self.warnings, "")
        self.assertEqual([line.split() for line in run("drawing2pgsql", "--list", self.folder / "a").splitlines()], [
            line.encode().split() for line in (f"{self.folder / 'a'}: 50 x 20 mm", "layer colour shapes kind",
                                               "Drill #ffff00 (2) 1 cut lines", "Edge #000000 (7) 4 cut lines",
                                               "Fold #000000 (7) 1 cut lines")])

    def test_bad_options(self):
        for option, value in (("--colour", "reddish"), ("--colour", "256"), ("--colour", "rgb(1,2)"),
                              ("--scale", "0"), ("--scale", "nan")):
            done = self.program("drawing2pgsql", option, value, "a")
            self.assertEqual(done.returncode, 2)
            self.assertRegex(done.stderr.decode().splitlines()[-1], f"{option}.* such as ")

    def test_outlines_of_fills(self):
        content = svg("""<rect width="50" height="20" fill="tan" stroke="red"/><path d="M1 1h4v3" fill="white"/>
            <g fill="#fff" stroke="red"><path d="M10 1h2v2"/><path d="M12 3h-2v-2"/>
            <circle cx="30" cy="9" r="3" stroke-dasharray="2"/></g>""")
        self.assertEqual(len(self.load(content)), 5)
        self.assertRegex(self.warnings, r"white fills .*\(4\).*--outlines")
        row, = self.load(content, "--outlines")
        self.assertEqual((row["area"], row["colour"]), (990, "#ff0000"))
        self.assertAreas(self.load(content, "--outlines", "--colour", "red"), [996])
        self.assertAreas(self.load(svg('<path d="M0 0h4v3M9 0h1" stroke="red"/>'), "--outlines"), [6])
        self.assertIn("open lines (1)", self.warnings)
        document, space = new_dxf()
        space.add_lwpolyline(corners(0, 0, 9, 4), close=True)
        space.add_hatch().paths.add_polyline_path(corners(0, 0, 9, 4))
        space.add_solid([(1, 1), (3, 1), (1, 2)])
        self.assertAreas(self.load(document, "--outlines"), [35])

    def test_a_sheet_round_the_parts(self):
        sheet = corners(0, 0, 90, 60)
        washer = circle(70, 40, 9) + circle(70, 40, 5) + circle(70, 40, 2)
        pair = polyline(corners(5, 30, 15, 40)) + polyline(corners(15, 30, 20, 40))
        for frame in (polyline(sheet), lines(sheet) + lines(sheet[::-1]), lines(sheet) + polyline(sheet),
                      lines(sheet) + "0 LINE 10 0 20 0 11 -9 21 -9 ", lines(sheet).replace("10 90 ", "10 90.01 ")):
            for part in (lines(corners(2, 2, 9, 5)), lines(corners(0, 0, 7, 3)), polyline(corners(83, 0, 90, 3))):
                with self.subTest(frame=frame, part=part):
                    rows = self.load(loose_dxf(part + frame + washer + pair), "--frame")
                    self.assertSortedAreas(rows, [21, 56 * PI, 4 * PI, 100, 50])
                    self.assertNotIn("--frame", self.warnings)

    def test_sheets_in_svg(self):
        part = '<path d="M20 20h9v9h-9zm1 1v2h2v-2z" {}/>'
        for content in (svg('<rect width="99" height="99" fill="tan"/>' + part.format("")),
                        svg('<rect width="99" height="99" fill="tan"/>' + part.format('fill="none" stroke="red"')),
                        stroked('<circle cx="25" cy="25" r="9"/>' + part.format('fill="red"')),
                        stroked('<path d="M0 0H99V99H0ZM20 20h9v9h-9zm1 1v2h2v-2z"/>')):
            self.load(content)
            self.assertIn("pass --frame", self.warnings)
            self.assertAreas(self.load(content, "--frame"), [77])
            self.assertEqual((self.size, self.warnings), ([9, 9], ""))
        self.assertAreas(self.load(stroked('<circle r="4"/><rect x="-4" y="-4" width="8" height="8"/>'), "--frame"),
                         [16 * PI])

    def test_what_is_no_sheet(self):
        self.load(loose_dxf(PLATE + circle(5, 5, 2) + circle(40, 5, 2)))
        self.assertEqual(self.warnings, "")
        self.load(loose_dxf(PLATE + lines(corners(1, 1, 5, 5))))
        self.assertIn("pass --frame", self.warnings)
        beside = stroked('<path d="M0 0H9V2H2V9H0Z"/><rect x="5" y="5" width="2" height="2"/>')
        self.load(beside)
        self.assertEqual(self.warnings, "")
        self.assertAreas(self.load(beside, "--frame"), [32, 4])
        self.assertIn("no outline lies round all others", self.warnings)


class Misreads(DrawingTest):
    def test_lines_added_to_a_file_of_ours(self):
        query = """SELECT box '(0,0),(40,20)'::region - box '(20,5),(30,15)', 'plate'
                   UNION ALL SELECT region_disc('(35,10)', 2), 'overlap'"""
        wanted = [700 - PI, PI / 4, 4 * PI, 4 * PI]
        added = ((5, 10, 1), (25, 10, 0.5), (60, 10, 2))
        run("pgsql2drawing", query, self.folder / "b.dxf")
        text = (self.folder / "b.dxf").read_text()
        tags = "".join(circle(*new) for new in added).replace("  ", " ").replace(" ", "\n")
        self.assertSortedAreas(self.load(text.replace("ENTITIES\n", "ENTITIES\n" + tags)), wanted)
        for options in ((), ("--outline",)):
            run("pgsql2drawing", *options, query, self.folder / "b.svg")
            circles = "".join(f'<circle cx="{x}" cy="{y}" r="{r}" fill="none" stroke="red"/>' for x, y, r in added)
            self.assertSortedAreas(self.load((self.folder / "b.svg").read_text().replace("</g>", "</g>" + circles)),
                                   wanted)

    def test_a_hole_of_ours_moved_to_another_layer(self):
        tag = "1001 TISETS 1071 1 "
        self.assertAreas(self.load(loose_dxf(circle(0, 0, 3, "8 a") + tag + circle(0, 0, 1, "8 b") + tag)), [8 * PI])

    def test_line_types_of_dxf(self):
        tables = "0 LTYPE 2 gaps 49 2 49 -1 0 LTYPE 2 DASHLESS 49 2 49 0 0 LAYER 2 guides 6 GAPS"
        blocks = f"""0 BLOCK 2 inner {circle(9, 9, 1, '6 ByBlock')} {circle(19, 9, 2)} 0 ENDBLK
                     0 BLOCK 2 outer 0 INSERT 2 inner 6 BYBLOCK 0 ENDBLK"""
        for pen, holes in (("6 gaps", 4), ("8 guides", 0), ("8 guides 6 CONTINUOUS", 1), ("6 DASHLESS", 5), ("", 5)):
            content = loose_dxf(f"{PLATE} 0 INSERT 2 outer {pen}", tables=tables, blocks=blocks)
            self.assertAreas(self.load(content), [1000 - holes * PI])

    def test_dash_patterns_of_svg(self):
        for pattern, is_cut in (("3 0", True), ("3px,0px,1e1,0.0", True), ("0", True), ("none", True), ("2 -1", True),
                                ("3", False), ("0 2", False), ("3 0 1", False), ("3 0 1 .5", False)):
            rows = self.load(stroked(f'<circle r="3"/><circle r="1" stroke-dasharray="{pattern}"/>'))
            self.assertAreas(rows, [PI * (9 - is_cut)])

    def test_viewports_clip(self):
        disc = '<circle r="2"/>'
        for paint in ("", 'fill="none" stroke="red"'):
            for body, areas in (
                    (f'<symbol id="s" viewBox="0 0 4 4">{disc}<circle cx="-9" r="1"/></symbol>'
                     '<use href="#s" x="5" width="12" height="12" transform="rotate(30)"/>', [9 * PI]),
                    (f'<symbol id="s" overflow="visible">{disc}</symbol><use href="#s"/>', [4 * PI]),
                    (f'<svg width="8" height="4" viewBox="0 0 4 4">{disc}</svg>', [2 * PI]),
                    (f'<svg width="1" height="9"><svg width="9" height="1">{disc}</svg></svg>', [1]),
                    ('<svg width="9" height="9"><path d="M-3 0Q0 6 3 0Z"/></svg>', [6]),
                    ('<svg width="4" height="4"><rect width="4" height="9"/></svg>', [16]),
                    ('<svg width="9" height="9"><path d="M-4 1h8v6h-8zm2 2v2h4v-2z"/></svg>', [20])):
                with self.subTest(paint=paint, body=body):
                    self.assertAreas(self.load(svg(f"<g {paint}>{body}</g>")), areas)
                    self.assertEqual("overflow of viewports" in self.warnings, "visible" not in body)
        self.assertEqual(self.size, [4, 6])
        self.assertAreas(self.load(stroked('<svg width="9" height="9"><circle r="3"/><circle r="1"/></svg>')), [2 * PI])


if __name__ == "__main__":
    unittest.main()
