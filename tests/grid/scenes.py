"""A scene is one drawn input: the values for which the rows' $names stand, and what is known about them."""

import cmath
from functools import cached_property

import numpy as np

from curves import Curves, Map, fit, powers, segments
from families import (LINES, SHAPES, Dice, aside, crossing, disc, geojson_of, point_text, some, through, wkb_of, wkt_of,
                      xy)
from figures import Degenerate, Figure

# The type of each name, which is an attribute of Scene. The regions $a and $b are built once, and kept in a table.
TYPES = {name: kind for kind, names in {
    "float8": "d tolerance mitre_limit step fine gap angle sx sy dx dy size snap wobble",
    "int": "decimals", "varchar": "parcels redrawn",
    "point": "p", "point[]": "probes", "box": "clip", "polygon": "pentagram", "bytea": "wkb",
    "text": "line formula oval wkt geojson svg hair loose knife snapped",
}.items() for name in names.split()}

# In u and v, which are x and y in the shape's frame. None is steeper than STEEPEST within the clip box.
FORMULAS = ["u + 2*v - {}", "u*u - v - {}", "u*v - {}", "u*u*u/9 - v*v + u + {}"]
OVALS = ["8 + {} - u*u - u*v - 2*v*v", "9 + {} - u*u*u*u/9 - v*v"]
STEEPEST = 100


def literal(value):
    """As the input function of its type reads it."""
    if isinstance(value, np.ndarray):
        return "{" + ",".join(f'"({p.real!r},{p.imag!r})"' for p in value.tolist()) + "}"
    if isinstance(value, tuple):
        return ",".join(map(point_text, value))
    if isinstance(value, complex):
        return point_text(value)
    return "\\x" + value.hex() if isinstance(value, bytes) else str(value)


def partner(r, shape):
    """A second shape, and whether its boundary runs along the first one's."""
    frame, kind = shape.frame, r.random()
    if kind < 0.1:
        angle = r.uniform(0, 7)
        twin = r.choice([shape, shape.turned(angle).turned(-angle)])
        return r.choice([twin, ~twin]), True
    if kind < 0.3:
        cut = r.choice([lambda knife: shape * knife, lambda knife: knife - shape, lambda knife: shape + knife])
        return crossing(r, lambda r: cut(aside(r).mapped(frame))), True
    if kind < 0.35:
        return SHAPES[r.choice(["plane", "empty", "complement"])](r).mapped(frame), False
    if kind < 0.42:
        return disc(r.point(), r.real(0.1, 2)).mapped(frame), False
    if kind < 0.55:  # its own image on the lattice, which often touches it or shares a line
        turn = r.choice([1, 1, -1, 1j])
        image = Map(turn, turn * r.choice([1j, -1j])).about(frame(r.choice([0, 0.5, 1, 2, 1j, 2j])))
        return shape.mapped(image), False
    if kind < 0.7:
        small = r.uniform(0.03, 0.3)
        return some(r).mapped(Map(small * frame.x, small * frame.y, frame(r.point()))), False
    return (some(r) if kind < 0.85 else some(r).mapped(Map(shift=r.point(12)))).mapped(frame), False


class Scene:
    def __init__(self, family, seed):
        r = self.dice = Dice(seed)
        self.is_of_lines = family in LINES
        shape_family = r.choice(list(SHAPES)) if self.is_of_lines else family
        shape = SHAPES[shape_family](r)
        # Such a shape nearly shares edges with other things on the lattice, and the slivers between them are true.
        self.grazes = shape_family == "barely turned"
        other, self.are_kin = partner(r, shape)
        self.sql = {"a": shape.sql, "b": other.sql}
        self.a, self.b, frame = shape.figure, other.figure, shape.frame
        self.frame, self.size = frame, 10 * frame.x
        lines = LINES[family if self.is_of_lines else r.choice(list(LINES))](r)
        self.line, self.linework = lines.text(frame), lines.linework(frame)

        # The grid's own curves are good to the first part, and the engine promises far better than the second.
        self.rounding = 1e-10 * self.size + 1e-13 * abs(frame.shift)
        self.thin = 1e-10 * self.size + 2e-15 * abs(frame.shift)
        self.d = self.size * r.choice([r.magnitude(-6, -2), r.magnitude(-2, -1), r.uniform(0.01, 0.3),
                                       r.uniform(0.01, 0.3), r.magnitude(-0.6, 0.5)])
        self.tolerance = min(self.size * r.magnitude(-4, -2.5), self.d / 8)
        self.mitre_limit = r.choice([1, r.uniform(0, 1), r.uniform(1, 3), r.uniform(1, 10)])
        self.step, self.fine = self.size * r.magnitude(-4, -0.3), self.size * r.magnitude(-6, -3)
        self.gap = max(self.fine, 1e-4 * self.size)
        self.snap = max(self.fine / 100, 100 * self.rounding)
        self.angle = r.choice([r.uniform(-7, 7), r.randint(-4, 4) * np.pi / 2, r.magnitude(-16, -2)])
        self.sx, self.sy = (r.choice([-1, 1]) * r.choice([1, 2, r.magnitude(-1, 1)]) for _ in "xy")
        self.dx, self.dy = (self.size * r.choice([0, r.uniform(-1, 1), r.magnitude(-9, 2)]) for _ in "xy")
        self.p = complex(frame(complex(r.uniform(-5, 5), r.uniform(-5, 5))))
        self.clip = tuple(complex(frame(corner + r.point(1))) for corner in (-4 - 4j, 4 + 4j))
        self.pentagram = tuple(frame(cmath.rect(r.uniform(3, 5), 0.8 * np.pi * k)) for k in range(5))
        self.expressions = {"formula": r.choice(FORMULAS).format(r.real(-2, 2)),
                            "oval": r.choice(OVALS).format(r.real(0, 2))}
        self.formula, self.oval = (self.in_x_and_y(text) + " >= 0" for text in self.expressions.values())
        self.random = np.random.default_rng(r.getrandbits(64))
        self.probes = np.concatenate([self.anywhere(20, 0.6 * self.size), self.beside(self.a, 24, 0),
                                      self.beside(self.b, 10, 0), self.beside(self.linework, 6, 0)])
        subject = self.linework if self.is_of_lines else self.a
        self.offset_probes = np.concatenate([self.anywhere(20, 0.6 * self.size + 2 * self.d),
                                             self.beside(subject, 36, self.d), self.round_corners(subject, 30)])
        self.hair_probes = self.p + self.size * self.random.uniform(-0.5, 0.5, 30) * cmath.rect(1, self.angle)
        self.seed_of_gaps = r.getrandbits(64)
        self.literals = {}

    def in_x_and_y(self, text):
        frame = self.frame
        return text.translate({ord(name): f"(({axis} - {shift:.40g}) / {frame.x:.40g})"
                               for name, axis, shift in (("u", "x", frame.shift.real), ("v", "y", frame.shift.imag))})

    def depth_in(self, name, points):
        """No more than the depth in the set of the formula of that name."""
        local = self.frame.back(points)
        return eval(self.expressions[name], {"u": local.real, "v": local.imag}) * self.frame.x / STEEPEST

    def anywhere(self, count, reach):
        return self.frame.shift + reach * (self.random.uniform(-1, 1, (count, 2)) @ [1, 1j])

    def beside(self, curves, count, distance):
        """Points on normals, that miss the distance by anything from a little to a lot."""
        if not len(curves):
            return self.anywhere(count, self.size)
        point, velocity = curves.at(self.random.integers(len(curves), size=count), self.random.uniform(-1, 1, count))
        miss = distance * 10 ** self.random.uniform(-5, 0, count) if distance else (
            self.size * 10 ** self.random.uniform(-9, -1, count))
        sides = self.random.choice([-1, 1], (2, count))
        return point + 1j * velocity / abs(velocity) * sides[0] * (distance + sides[1] * miss)

    def round_corners(self, drawing, count):
        """Points where wedges and caps are, and where they would be if a concave corner had one."""
        corners = drawing.corners + (drawing.complement.corners if isinstance(drawing, Figure) else drawing.cusps + [
            (place, heading, -heading) for place, heading in drawing.ends + [(dot, 1) for dot in drawing.dots]])
        if not corners:
            return self.anywhere(count, self.size)
        place, before, after = np.array(corners)[self.random.integers(len(corners), size=count)].T
        spread = self.random.choice([1, 1.5, 5], count) * self.random.uniform(-0.2, 1.1, count)
        return place + self.d * (before - after) / abs(before - after) * (
            spread + 1j * self.random.uniform(-1.1, 1.1, count))

    def quoted(self, value):
        if id(value) not in self.literals:
            self.literals[id(value)] = value, f"'{literal(value)}'"  # keeping the value keeps its id its own
        return self.literals[id(value)][1]

    def contact(self, a, b):
        """'overlap', 'touch' or 'apart', or None where the samples cannot tell."""
        least, most = a.clearance(b)
        inner = (b.terms[:, 0] + 1e-5j * b.terms[:, 1])
        if most < -self.rounding or (np.minimum(a.depth(inner), b.depth(inner)) > self.rounding).any():
            return "overlap"
        if self.are_kin and most < self.rounding:
            return "touch"
        return "apart" if least > self.rounding else None

    def is_among(self, contact, *kinds):
        return None if contact is None else contact in kinds

    @cached_property
    def a_to_b(self):
        return self.contact(self.a, self.b)

    @cached_property
    def a_covers_b(self):
        return self.is_among(self.contact(self.a.complement, self.b), "touch", "apart")

    @cached_property
    def b_covers_a(self):
        return self.is_among(self.contact(self.b.complement, self.a), "touch", "apart")

    @cached_property
    def clearance(self):
        return self.a.clearance(self.b)

    @cached_property
    def rings(self):
        """Polygons for the fill rules: through the ends and middles of a's pieces, and those again, moved aside."""
        rings = [self.a.samples[ring, :-1:3].ravel() for ring in self.a.rings]
        rings += [ring[::1 if self.sx > 0 else -1] + (self.p - self.frame.shift) / 3 for ring in rings]
        lattice = self.frame.x / 1024  # so that corners that nearly meet do meet
        rings = [np.round(ring / lattice) * lattice for ring in rings]
        rings = [ring[ring != np.roll(ring, 1)].tolist() for ring in rings]
        return [[*ring, ring[0]] for ring in rings if len(ring) > 2]

    @cached_property
    def ring_figure(self):
        return Figure([side for ring in map(np.array, self.rings) for side in segments(ring[:-1], ring[1:])])

    wkt = cached_property(lambda self: wkt_of(self.rings, "MULTIPOLYGON"))
    wkb = cached_property(lambda self: wkb_of(self.rings, is_area=True))
    geojson = cached_property(lambda self: geojson_of(self.rings, "MultiPolygon"))
    svg = cached_property(lambda self: "".join(f"M{','.join(map(literal, ring))}Z" for ring in self.rings)
                          .replace("(", "").replace(")", ""))

    @cached_property
    def loose(self):
        """Cubics that follow a far within $gap: unordered, and each moved by a part of that."""
        dice = np.random.default_rng(self.seed_of_gaps)
        inexact = np.nonzero(abs(self.a.terms[:, 4:]).sum(axis=1) > self.gap / 1000)[0]
        parts = Curves(self.a.cut(np.repeat(inexact, 3), np.tile([-0.5, 0, 0.5], len(inexact))))
        ends, velocities = parts.samples[:, [0, -1]], parts.slopes @ powers([-1.0, 1.0]).T
        controls = np.concatenate([ends, ends + velocities * [2 / 3, -2 / 3]], axis=1)[:, [0, 2, 3, 1]]
        gap = min(self.gap, abs(parts.terms[:, 1]).min(initial=np.inf)) / 4
        controls += gap * dice.random((len(ends), 1)) * np.exp(2j * np.pi * dice.random((len(ends), 1)))
        return "".join(through(points[::dice.choice([1, -1])].tolist(), "C", closed=False)
                       for points in dice.permutation(controls)) or "MULTILINESTRING EMPTY"

    @cached_property
    def hair(self):
        """A strip through the hair probes that is a tenth as wide as $fine."""
        corners = np.array([-1, 1, 1, -1, -1]) * self.size + np.array([-1j, -1j, 1j, 1j, -1j]) * self.fine / 20
        return wkt_of([self.p + corners * cmath.rect(1, self.angle)], "POLYGON")

    @cached_property
    def blade(self):
        """What lies on the left of $knife, which is a circle or a line through $p."""
        if self.sx > 0:
            radius = cmath.rect(0.3 * self.size, self.angle + 1)
            return Figure(fit(lambda t: np.exp(1j * t), 0, 2 * np.pi)).mapped(Map(radius, 1j * radius, self.p))
        corners = self.p + 4 * self.size * cmath.rect(1, self.angle + 1) * np.array([-1, 1, 1 + 1j, -1 + 1j])
        return Figure(segments(corners, np.roll(corners, -1)))

    def cut_text(self, points):
        return "CIRCULARSTRING" * (self.sx > 0) + f"({','.join(xy(p) for p in points.tolist())})"

    def cut_points(self, terms):
        return terms @ powers(np.linspace(-1, 1, 3 if self.sx > 0 else 2)).T

    @cached_property
    def knife(self):
        points = self.cut_points(self.blade.terms)[:, :-1].ravel()
        return f"MULTICURVE({self.cut_text(np.append(points, points[0]))})"

    @cached_property
    def chords(self):
        """The parts of $knife that are in a, or None if it comes so near to a corner that $snap would matter."""
        try:
            terms, is_inside = self.blade.cut_by(self.a)
        except Degenerate:
            return None
        is_near = (self.blade.view(self.a.samples.ravel()).distance < 20 * self.snap).any()
        return None if is_near or (abs(terms[:, 1]) < 20 * self.snap).any() else terms[is_inside]

    @cached_property
    def snapped(self):
        """The chords as cuts of their own. Each end misses the boundary, or the next cut, by up to $snap."""
        if self.chords is None or not len(self.chords):
            return "MULTICURVE EMPTY"
        dice = np.random.default_rng(self.seed_of_gaps)
        terms = self.chords.copy()
        misses = 0.49 * self.snap * dice.choice([0, 1e-9, 0.3, 1, 1], (len(terms), 2)) * np.exp(
            2j * np.pi * dice.random((len(terms), 2)))
        terms[:, :2] += misses @ np.array([[1, -1], [1, 1]]) / 2
        return f"MULTICURVE({','.join(map(self.cut_text, self.cut_points(terms)))})"
