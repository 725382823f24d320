"""The families of shapes and of linework. Each draws one member, within about 6 of the origin unless it is moved."""

import cmath
import json
import random
import re
import struct
from dataclasses import dataclass, replace
from math import comb, pi

import numpy as np

from curves import Map, cross, fit, segments
from figures import Degenerate, Figure, Linework


class Dice(random.Random):
    def real(self, low, high):
        """A multiple of 1/64, so that what is drawn to touch or to be smooth is exactly so."""
        return self.randint(round(64 * low), round(64 * high)) / 64

    def point(self, reach=4):
        return complex(self.real(-reach, reach), self.real(-reach, reach))

    def magnitude(self, low, high):
        return 10 ** self.uniform(low, high)

    def around(self, count):
        """Points in order round the origin. Any Bézier path on them is simple."""
        return [cmath.rect(self.uniform(1.5, 5), 2 * pi * (k + self.uniform(0, 0.7)) / count) for k in range(count)]


def xy(*points, comma=" "):
    return " ".join(f"{p.real!r}{comma}{p.imag!r}" for p in map(complex, points))


def point_text(p):
    return f"({xy(p, comma=',')})"


def bezier(controls):
    degree = len(controls) - 1
    if degree == 1:
        return list(segments(*np.array(controls)[:, None])) * (controls[0] != controls[1])
    curve = np.poly1d([comb(degree, k) * np.diff(controls, k)[0] for k in reversed(range(degree + 1))])
    cusps = {round(t.real, 14) for t in curve.deriv().roots if abs(t.imag) < 1e-12 and 1e-6 < t.real < 1 - 1e-6}
    stops = [0, *sorted(cusps), 1]
    return [piece for start, end in zip(stops, stops[1:]) for piece in fit(curve, start, end)]


def arc(start, rx, ry, degrees, large, sweep, end):
    turn = cmath.rect(1, degrees * pi / 180)
    axes = Map(rx * turn, 1j * ry * turn)
    half = axes.back(end - start) / 2
    center = half + (1j if large != sweep else -1j) * half * max(1 / abs(half) ** 2 - 1, 0) ** 0.5
    first = cmath.phase(-center)
    angle = (cmath.phase(2 * half - center) - first) % (2 * pi) - (0 if sweep else 2 * pi)
    return fit(lambda t: start + axes(center + np.exp(1j * t)), first, first + angle)


def commands(path):
    """Of SVG path data in M, L, Q, C, A and Z: each letter, the numbers that are no points, and the points."""
    for letter, text in re.findall("([MLQCAZ])([^MLQCAZ]*)", path):
        numbers = [float(word) for word in text.split()]
        first = 5 * (letter == "A")
        yield letter, numbers[:first], [complex(*pair) for pair in zip(numbers[first::2], numbers[first + 1::2])]


def subpaths(path):
    """The start and the pieces of each."""
    paths, here = [], None
    for letter, numbers, points in commands(path):
        points = points or [paths[-1][0]]
        if letter == "M":
            paths.append((points[0], []))
        else:
            paths[-1][1].extend(arc(here, *numbers, points[0]) if letter == "A" else bezier([here, *points]))
        here = points[-1]
    return paths


def through(points, letters="L", closed=True):
    """A path that spends the points on commands with those letters in turn."""
    path, left = "M " + xy(points[0]), [*points[1:], *[points[0]] * closed]
    while left:
        count = min(" LQC".index(letters[0]), len(left))
        path, left, letters = f"{path} {' LQC'[count]} {xy(*left[:count])}", left[count:], letters[1:] + letters[0]
    return path + " Z" * closed + " "


def rectangle(low, size):
    return through([low, low + size.real, low + size, low + 1j * size.imag])


def circle(center, radius):
    half = f"A {radius} {radius} 0 0 1"
    return f"M {xy(center - radius)} {half} {xy(center + radius)} {half} {xy(center - radius)} Z "


def wkt_of(rings, kind):
    lists = ["(" + ", ".join(map(xy, ring)) + ")" for ring in rings]
    return kind + ("(" + ", ".join(f"({x})" if kind == "MULTIPOLYGON" else x for x in lists) + ")" if lists
                   else " EMPTY")


def geojson_of(rings, kind):
    lists = [[[p.real, p.imag] for p in ring] for ring in rings]
    return json.dumps({"type": kind, "coordinates": [[x] for x in lists] if kind == "MultiPolygon" else lists})


def wkb_of(rings, is_area):
    head = struct.pack("<BII", 1, 3, 1) if is_area else struct.pack("<BI", 1, 2)
    return struct.pack("<BII", 1, 5 + is_area, len(rings)) + b"".join(
        head + struct.pack("<I", len(ring)) + np.array(ring, "<c16").tobytes() for ring in rings)


@dataclass(frozen=True)
class Shape:
    """An SQL expression, and the set that it should be. The frame takes other shapes to where this one is."""
    sql: str
    figure: Figure
    frame: Map = Map()

    def __invert__(self):
        return Shape(f"(~{self.sql})", self.figure.complement, self.frame)

    def __mul__(self, other):
        return Shape(f"({self.sql} * {other.sql})", self.figure.intersection(other.figure), self.frame)

    def __sub__(self, other):
        return replace(self * ~other, sql=f"({self.sql} - {other.sql})")

    def __add__(self, other):
        return replace(~(~self * ~other), sql=f"({self.sql} + {other.sql})")

    def mapped(self, move):
        if move == Map():
            return self
        return Shape(f"region_affine({self.sql}, {move.arguments})", self.figure.mapped(move), self.frame)

    def placed(self, frame):
        return replace(self.mapped(frame), frame=frame)

    def turned(self, angle):
        turn = cmath.rect(1, angle)
        return Shape(f"rotate({self.sql}, {angle})", self.figure.mapped(Map(turn, 1j * turn)))


def svg(path, sql=None):
    figure = Figure.within([piece for _, pieces in subpaths(path) for piece in pieces])
    return Shape(sql or f"region_from_svg('{path.strip()}', 'evenodd')", figure)


def polygon(points):
    return svg(through(points), f"'{wkt_of([[*points, points[0]]], 'POLYGON')}'::region")


def ellipse(center, a, b, angle):
    turn = cmath.rect(1, angle)
    figure = Figure(fit(lambda t: center + turn * (a * np.cos(t) + 1j * b * np.sin(t)), 0, 2 * pi))
    return Shape(f"region_ellipse('{point_text(center)}', {a}, {b}, {angle})", figure)


def disc(center, radius):
    return replace(ellipse(center, radius, radius, 0), sql=f"region_disc('{point_text(center)}', {radius})")


def formula(text, curve):
    """The curve goes round the set once in 2 pi, and has its cusps and junctions at multiples of pi / 2."""
    return Shape(f"'{text}'::region",
                 Figure.within([piece for k in range(4) for piece in fit(curve, k * pi / 2, (k + 1) * pi / 2)]))


def clover(r):
    """Its point of multiplicity 8 is off the middle, so the polynomial is expanded about that point."""
    k = r.randint(3, 4)

    def curve(t):
        angle = t - t % (pi / 2) / 2
        leaf = np.sin(4 * angle)
        return k * leaf / (1 - leaf * np.cos(angle) / 3) * np.exp(1j * angle)
    return formula(f"hypot(x, y) <= (4x y (x^2 - y^2) ({k} + x / 3))^(1/5)", curve)


def triangle(r):
    a, b, c = (complex(r.randint(*xs), r.randint(*ys))
               for xs, ys in (((-6, -1), (-4, -1)), ((1, 6), (-4, -1)), ((-3, 3), (1, 6))))
    return polygon([a, b, c]) if cross(b - a, c - a) else triangle(r)


def spline(points):
    """Smooth, of quadratics between the middles of a polygon's sides."""
    points = [complex(round(64 * p.real), round(64 * p.imag)) / 64 for p in points]
    middles = [(p + q) / 2 for p, q in zip(points, points[1:] + points[:1])]
    return through([p for pair in zip(middles, points[1:] + points[:1]) for p in pair], "Q")


def comb_path(r):
    teeth = [(x + side * r.real(0.1, 0.45), r.real(-1, 4)) for x in range(-4, 5) for side in (-1, 1)]
    tops = [complex(x, y) for (left, top), (right, _) in zip(teeth[::2], teeth[1::2])
            for x, y in ((left, -2), (left, top), (right, top), (right, -2))]
    return through([-5 - 3j, *tops, 5 - 3j])


def scattered(r):
    """Small discs, boxes and triangles that keep apart."""
    def small(center):
        size = r.real(0.2, 0.9)
        return r.choice([circle(center, size), rectangle(center - size - 0.5j, 2 * size + 1j),
                         through([center - size, center - 0.5j, center + size * (1 + 1j)])])
    return "".join(small(complex(x, y)) for x in (-3, -1, 1, 3) for y in (-2, 0, 2) if r.random() < 0.8)


def some(r):
    return r.choice(list(DRAWN.values()))(r)


def crossing(r, operation):
    """The operation on two shapes that do not merely touch. Contacts come from other families, and from partners."""
    while True:
        try:
            return operation(r)
        except Degenerate:
            pass


def aside(r):
    return some(r).mapped(Map(shift=complex(r.uniform(-2, 2), r.uniform(-2, 2))))


def some_or_cut(r):
    return r.choice([some, some, *CUT.values()])(r)


DRAWN = {
    "box": lambda r: svg(rectangle(p := r.point(1) - 3 - 2j, s := r.point(2) + 5 + 3j),
                         f"box '{point_text(p)},{point_text(p + s)}'::region"),
    "triangle": triangle,
    "star": lambda r: polygon(r.around(r.randint(5, 14))),
    "comb": lambda r: svg(comb_path(r)),
    "notch": lambda r: svg(through([-4 - 2j, 4 - 2j, 4 + 2j, (w := r.magnitude(-3, -0.5)) + 2j,
                                    complex(r.real(-1, 1), r.real(-1.9, 0)), -w + 2j, -4 + 2j])),
    "disc": lambda r: disc(r.point(1), r.real(1, 4)),
    "slot": lambda r: svg(f"M -3 {-(h := r.real(0.3, 2))} L 2 {-h} A {h} {h} 0 0 1 2 {h} L -3 {h} "
                          f"A {h} {h} 0 0 1 -3 {-h} Z"),
    "arcs": lambda r: svg(f"M -3 0 A {(a := r.real(3.1, 4))} {a} 0 {r.randint(0, 1)} 1 3 0 "
                          f"A {(b := r.real(4.5, 9))} {b} 0 0 {r.randint(0, 1)} -3 0 Z"),
    "arc cusps": lambda r: svg(f"M -4 0 A 4 4 0 0 1 4 0 A {(a := r.real(1, 3))} {a} 0 0 {(s := r.randint(0, 1))} "
                               f"{4 - 2 * a} 0 A {4 - a} {4 - a} 0 0 {s} -4 0 Z"),
    "ellipse": lambda r: ellipse(r.point(1), r.real(2, 5), r.real(0.3, 2), r.choice([0, r.uniform(0, pi)])),
    "quadratics": lambda r: svg(through(r.around(2 * r.randint(3, 6)), "Q")),
    "cubics": lambda r: svg(through(r.around(r.randint(9, 14)), r.choice(["C", "CLQ"]))),
    "spline": lambda r: svg(spline(r.around(r.randint(5, 9)))),
    "heart": lambda r: svg(f"M 0 {(y := r.real(0, 2))} C 0 {r.real(3, 5)} -5 4 -4 1 Q -3 -1 0 {r.real(-4, -2)} "
                           f"C {r.choice([0, 2])} -1 {r.real(4, 6)} 0 4 2 C 3 4 0 {r.real(3, 5)} 0 {y} Z"),
    "cubic cusp": lambda r: svg(f"M {-(w := r.real(1, 3))} -2 C {w} {(h := r.real(1, 4))} {-w} {h} {w} -2 "
                                + r.choice(["Z", "L 4 4 L -4 4 Z"])),
    "quartic": lambda r: formula(f"x^4 + {(k := r.randint(1, 20))}y^4 <= 81",
                                 lambda t: 3 * np.exp(1j * t) / (np.cos(t) ** 4 + k * np.sin(t) ** 4) ** 0.25),
    "cardioid": lambda r: formula(f"(x^2 + y^2 + {(k := r.real(1, 2.5))}x)^2 <= {k * k}(x^2 + y^2)",
                                  lambda t: k * (1 - np.cos(t)) * np.exp(1j * t)),
    "astroid": lambda r: formula(f"(x^2 + y^2 - {(k := r.randint(2, 5)) ** 2})^3 + {27 * k * k}x^2 y^2 <= 0",
                                 lambda t: k * (np.cos(t) ** 3 + 1j * np.sin(t) ** 3)),
    "squircle": lambda r: formula(f"(x / 4.3)^{(k := r.choice([12, 14, 16]))} + (y / 2.7)^{k} <= 1",
                                  lambda t: (4.3 * np.cos(t) + 2.7j * np.sin(t))
                                  / (np.cos(t) ** k + np.sin(t) ** k) ** (1 / k)),
    "clover": clover,
    "figure eight": lambda r: formula(f"x^4 <= 16(x^2 - {(k := r.real(0.5, 3)) ** 2}y^2)",
                                      lambda t: 4 * np.sin(t) * (1 + 1j * np.cos(t) / k)),
    "faces": lambda r: svg(scattered(r)),
    "holes": lambda r: svg(rectangle(-4.5 - 3.5j, 9 + 7j) + scattered(r)),
    "nested": lambda r: svg("".join(circle(r.point(0.1), k + r.real(0, 0.5)) for k in range(1, r.randint(3, 5)))),
    "chequers": lambda r: svg("".join(rectangle(complex(x, y), 2 + 2j) for x in range(-4, 4, 2) for y in (-3, -1, 1)
                                      if (x + y) % 4 == 1 and (x == 0 or r.random() < 0.8))),
    "kissing": lambda r: svg(circle(-1, 3) + circle(2 + r.choice([-1, 1]) * (k := r.real(0.5, 2)), k)),
}

CUT = {
    "cut lattice": lambda r: crossing(r, lambda r: triangle(r) * triangle(r)),
    "intersection": lambda r: crossing(r, lambda r: some(r) * aside(r)),
    "difference": lambda r: crossing(r, lambda r: some(r) - aside(r)),
    "union": lambda r: crossing(r, lambda r: some(r) + aside(r)),
}

SHAPES = DRAWN | CUT | {
    "turned": lambda r: some_or_cut(r).turned(r.choice([r.uniform(0, 7), pi / 2, pi / 4, r.magnitude(-4, -2)])),
    "barely turned": lambda r: some_or_cut(r).turned(r.magnitude(-15, -4)),
    "sheared": lambda r: some_or_cut(r).mapped(Map(r.choice([-1, 1]) * r.uniform(0.5, 1.5),
                                                   complex(r.uniform(-1, 1), r.uniform(0.3, 1)), r.point(1))),
    "far": lambda r: some_or_cut(r).turned(r.uniform(0, 7)).placed(Map(shift=r.point() * 64 * 4 ** r.randint(1, 7))),
    "scaled": lambda r: some_or_cut(r).placed(Map(k := 2.0 ** r.randint(-40, 40), 1j * k)),
    "complement": lambda r: ~some_or_cut(r),
    "plane": lambda r: Shape("'plane'::region", Figure([], unbounded=True)),
    "empty": lambda r: Shape("'empty'::region", Figure([])),
}


@dataclass(frozen=True)
class Lines:
    """SVG path data, and the form in which the server gets it."""
    path: str
    form: str = "svg"

    def text(self, frame):
        if self.form == "svg":
            return " ".join(" ".join([letter, *(f"{n * frame.x if k < 2 else n:.17g}" for k, n in enumerate(numbers)),
                                      xy(*map(frame, points))]).strip()
                            for letter, numbers, points in commands(self.path))
        # The other forms hold either straight paths, or circular arcs through the middles of their pieces.
        paths = [[frame(start), *(frame(p) for piece in pieces for p in [piece[0]] * (self.form == "arcs")
                                  + [np.round(piece.sum(), 11)])] for start, pieces in subpaths(self.path)]
        return {"wkt": lambda: wkt_of(paths, "MULTILINESTRING"), "points": lambda: wkt_of(paths, "MULTIPOINT"),
                "arcs": lambda: wkt_of(paths, "CIRCULARSTRING").replace("((", "(").replace("))", ")"),
                "geojson": lambda: geojson_of(paths, "MultiLineString"),
                "wkb": lambda: wkb_of(paths, is_area=False).hex()}[self.form]()

    def linework(self, frame):
        paths = subpaths(self.path)
        return Linework([frame.of_pieces(np.array(pieces)) for _, pieces in paths if pieces],
                        [frame(start) for start, pieces in paths if not pieces])


def scribble(r, count, letters="L", closed=False):
    """It may cross itself."""
    return through([complex(x / 64, y / 64) for x, y in zip(*(r.sample(range(-300, 300), count) for _ in "xy"))],
                   letters, closed)


def any_form(r, path):
    return Lines(path, r.choice(["svg", "wkt", "wkb", "geojson"]))


LINES = {
    "polyline": lambda r: any_form(r, scribble(r, r.randint(2, 7))),
    "loose segments": lambda r: any_form(r, "".join(scribble(r, 2) for _ in range(r.randint(2, 8)))),
    "closed line": lambda r: any_form(r, scribble(r, r.randint(3, 6), closed=True)),
    "doubled back": lambda r: Lines(through([(p := r.point(1)), p + 4 + 1j, p + r.real(-0.9, 0.9) * (4 + 1j), p + 3j],
                                            closed=False)),
    "circular arc": lambda r: Lines(f"M -1 {r.real(-1, 1)} A {(a := r.real(1.6, 3))} {a} 0 {r.randint(0, 1)} "
                                    f"{r.randint(0, 1)} 1 {r.real(-1, 1)}", r.choice(["svg", "arcs"])),
    "lines and arcs": lambda r: Lines(f"M -4 {r.choice([0, r.real(-3, 3)])} L 0 0 A {(a := r.real(0.2, 2))} {a} 0 0 "
                                      f"{r.randint(0, 1)} 0 {2 * a} L {r.real(-4, -1)} {r.choice([2 * a, -1])}"),
    "elliptic arc": lambda r: Lines(f"M -1 0 A {r.real(3, 4)} {r.real(1.2, 2)} {r.randint(0, 179)} {r.randint(0, 1)} "
                                    f"{r.randint(0, 1)} 1 {r.real(-1, 1)}"),
    "quadratic": lambda r: Lines(scribble(r, r.choice([3, 5]), "Q")),
    "cubic": lambda r: Lines(scribble(r, r.choice([4, 4, 7]), "C")),
    "closed curve": lambda r: Lines(r.choice([spline(r.around(6)), scribble(r, 6, "CLQ", closed=True)])),
    "cusped curve": lambda r: Lines(f"M {-(w := r.real(1, 3))} -2 C {w} {(h := r.real(1, 4))} {-w} {h} {w} -2"),
    "overshoot": lambda r: Lines(through([k * (2 + 1j) for k in (-1, r.real(1.5, 3), r.real(-3, 0), 1)],
                                         r.choice(["C", "QL"]), closed=False)),
    "dots": lambda r: Lines("".join(f"M {xy(r.point())} Z " for _ in range(r.randint(1, 6))),
                            r.choice(["svg", "points"])),
    "no line": lambda r: Lines("", "wkt"),
}
