"""The families of sets whose boundary has no end. Each is known by a signed depth, from its polynomials' values."""

import cmath
from dataclasses import dataclass
from functools import cached_property, reduce
from typing import Callable

import numpy as np
from numpy.polynomial import polynomial

from curves import Map
from families import SHAPES, Dice, some, xy
from scenes import Scene


@dataclass
class Field:
    """An SQL expression; about how deep each point is in it; and points on the curves that it was made from."""
    sql: str
    depth: Callable
    marks: np.ndarray

    def __invert__(self):
        return Field(f"(~{self.sql})", lambda p: -self.depth(p), self.marks)

    def combined(self, sign, other):
        return Field(f"({self.sql} {sign} {other.sql})", lambda p: RULES[sign](self.depth(p), other.depth(p)),
                     np.append(self.marks, other.marks))

    def moved(self, sql, move):
        return Field(sql, lambda p: self.depth(move.back(p)), move(self.marks))

    def mapped(self, move):
        return self.moved(f"region_affine({self.sql}, {move.arguments})", move)

    def turned(self, angle):
        turn = cmath.rect(1, angle)
        return self.moved(f"rotate({self.sql}, {angle})", Map(turn, 1j * turn))


RULES = {"+": np.maximum, "*": np.minimum, "-": lambda a, b: np.minimum(a, -b),
         "#": lambda a, b: -np.sign(a * b) * np.minimum(abs(a), abs(b))}


def side(terms):
    """Where the sum of c x^i y^j is positive, for each (i, j): c."""
    table = np.zeros((6, 6))
    for powers, coefficient in terms.items():
        table[powers] = coefficient

    def depth(p):
        value, by_x, by_y = (polynomial.polyval2d(p.real, p.imag, t) for t in (
            table, polynomial.polyder(table, axis=0), polynomial.polyder(table, axis=1)))
        return value / (np.hypot(by_x, by_y) + 1)

    places = [0, 0.3, -1, 2, -3.7, 40, -900]
    marks = [complex(x, y.real) for x in places for y in np.roots(polynomial.polyval(x, table)[::-1]) if not y.imag]
    marks += [complex(x.real, y) for y in places for x in np.roots(polynomial.polyval(y, table.T)[::-1]) if not x.imag]
    text = " ".join(f"{c:+} * x^{i} * y^{j}" for (i, j), c in terms.items())
    return Field(f"'{text} >= 0'::region", depth, np.array(marks))


def whole(r):
    return r.choice([-3, -2, -1, 1, 2, 3])


def half_plane(r):
    a, b = r.choice([(whole(r), whole(r)), (0, whole(r)), (whole(r), 0), (round(r.uniform(-2, 2), 3), whole(r) / 10)])
    return side({(1, 0): a, (0, 1): b, (0, 0): r.randint(-3, 3)})


def conic(r):
    """A parabola or a hyperbola."""
    square = r.choice([{(2, 0): whole(r)}, {(1, 1): whole(r)}, {(2, 0): r.randint(1, 3), (0, 2): -r.randint(1, 3)}])
    return side(square | {(1, 0): r.randint(-2, 2), (0, 1): whole(r), (0, 0): r.randint(-3, 3)})


def higher(r):
    """With a cusp, a node, an oval, an asymptote or a point of inflection."""
    return side(r.choice([
        {(3, 0): 1, (0, 2): -1}, {(3, 0): 1, (2, 0): 1, (0, 2): -1}, {(3, 0): 1, (1, 0): -r.randint(1, 4), (0, 2): -1},
        {(2, 1): 1, (0, 1): 1, (0, 0): whole(r)}, {(3, 0): whole(r), (1, 0): whole(r), (0, 1): 1},
        {(3, 0): 1, (0, 3): 1, (1, 1): -3}, {(4, 0): 1, (2, 0): -3, (0, 1): whole(r)}, {(5, 0): 1, (0, 1): -4}]))


def plain(r):
    return r.choice([half_plane, half_plane, conic, higher])(r)


def bounded(shape):
    return Field(shape.sql, shape.figure.depth, shape.figure.samples.ravel()[::5])


def patched(r):
    field = plain(r)
    for _ in range(r.randint(1, 2)):
        field = field.combined(r.choice("+-#"), bounded(some(r)))
    return field


def gathered(function, rule, fields):
    rows = ", ".join(f"({field.sql})" for field in fields)
    return Field(f"(SELECT {function}(r) FROM (VALUES {rows}) v (r))",
                 lambda p: reduce(rule, (field.depth(p) for field in fields)),
                 np.concatenate([field.marks for field in fields]))


def many_sides(r):
    """Tangents of a parabola, and some half-planes that do not bind."""
    places = r.sample(range(-40, 40), r.randint(10, 30))
    return gathered("region_intersection", np.minimum, [
        side({(0, 1): 64, (1, 0): -8 * k, (0, 0): k * k // 2 + r.choice([0, 0, 0, 9])}) for k in places])


def steps(r):
    corners = [(k + r.randint(0, 1) / 2, -k) for k in range(-r.randint(2, 8), 6)]
    return gathered("region_union", np.maximum, [
        side({(1, 0): 1, (0, 0): -x}).combined("*", side({(0, 1): 1, (0, 0): -y})) for x, y in corners])


def shear(r):
    return Map(r.choice([-1, 1]) * r.uniform(0.5, 1.5), complex(r.uniform(-1, 1), r.uniform(0.3, 1)), r.point(1))


def pair(r):
    """No other set has the first line, so the boundary keeps it."""
    line = side({(1, 0): 7, (0, 1): 1, (0, 0): r.randint(-3, 3)})
    return line.combined("#", plain(r).combined(r.choice("+*-#"), plain(r)))


def any_of(r):
    return r.choice([plain, plain, pair, patched])(r)


FIELDS = {
    "half-plane": half_plane, "open conic": conic, "open curve": higher, "several open curves": pair,
    "open, with a patch": patched, "many half-planes": many_sides, "stairs": steps,
    "open, turned": lambda r: any_of(r).turned(r.choice([r.uniform(0, 7), np.pi / 2, np.pi / 4, r.magnitude(-4, -2)])),
    "open, sheared": lambda r: any_of(r).mapped(shear(r)),
    "open, moved apart": lambda r: any_of(r).turned(r.uniform(0, 7)).combined("#", plain(r).mapped(shear(r))),
}


def partner(r, field):
    return r.choice([
        any_of, any_of, half_plane, lambda r: any_of(r).turned(r.uniform(0, 7)),
        lambda r: bounded(SHAPES[r.choice(["complement", "plane", "empty", "turned"])](r)), lambda r: bounded(some(r)),
        lambda r: ~field,
        lambda r: field.combined(r.choice("+*-"), r.choice([half_plane, lambda r: bounded(some(r))])(r)),
        lambda r: field.mapped(Map(shift=r.point(2)))])(r)


class Outlook:
    """The scene of such a family."""

    quoted = Scene.quoted

    def __init__(self, family, seed):
        r = Dice(seed)
        self.a = FIELDS[family](r)
        self.b = partner(r, self.a)
        self.sql = {"a": self.a.sql, "b": self.b.sql}
        self.random, self.literals = np.random.default_rng(r.getrandbits(32)), {}
        self.angle, self.p, self.d = r.uniform(-7, 7), r.point(6), r.real(0.1, 2)
        self.sx, self.sy = (r.choice([-1, 1]) * r.choice([1, 2, 0.1, r.magnitude(-1, 1)]) for _ in "xy")
        self.dx, self.dy = (r.choice([0, 0.1, r.uniform(-9, 9), r.magnitude(-9, 3)]) for _ in "xy")
        reach = r.choice([3, 8, 8, 1000])
        self.clip = (r.point(1) - reach * (1 + 1j), r.point(1) + reach * (1 + 1j))
        self.ends = np.array([r.point(6), r.point(6) + 0.01])
        self.line = f"LINESTRING({xy(self.ends[0])}, {xy(self.ends[1])})"

    @cached_property
    def probes(self):
        """Near and far, and close beside the curves."""
        def around(count):
            return self.random.normal(size=(count, 2)) @ [1, 1j]
        marks = self.random.choice(np.append(self.a.marks, self.b.marks), 16)
        return np.concatenate([3 * around(8), around(8) * 10.0 ** np.arange(1, 9),
                               marks + around(16) * (1 + abs(marks)) * 10 ** self.random.uniform(-7, -1, 16)])

    @cached_property
    def cloud(self):
        """Many more, for the judge alone."""
        return (self.random.normal(size=(600, 2)) @ [1, 1j]) * self.random.choice([2, 5, 100], 600)
