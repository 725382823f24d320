"""The families of layers. Each is drawn clean, as parcels that share their strokes, and then damaged in known ways.

All is drawn within about 5 of the origin. A survey's frame takes it to where the server sees it, and the answers back.
"""

import cmath
import re
from collections import Counter, namedtuple
from functools import cached_property
from math import ceil, log10, pi

import numpy as np

from curves import Map, cross, fit, powers, segments
from families import Dice, arc, bezier, commands, xy
from figures import Figure
from scenes import literal


class Stroke(namedtuple("Stroke", "kind points oval", defaults=[None])):
    """L, Q and C are as in SVG, and O is a circular arc through three points. A has the numbers of SVG in `oval`."""

    start = property(lambda self: self.points[0])
    end = property(lambda self: self.points[-1])

    def __neg__(self):
        return Stroke(self.kind, self.points[::-1], self.oval and (*self.oval[:4], 1 - self.oval[4]))

    def mapped(self, move, turn=1):
        """By a function of points, which acts on directions as the factor does."""
        oval = self.oval and (self.oval[0] * abs(turn), self.oval[1] * abs(turn),
                              self.oval[2] + cmath.phase(turn) * 180 / pi, *self.oval[3:])
        return Stroke(self.kind, tuple(complex(move(p)) for p in self.points), oval)

    def along(self, part):
        """Of a circular arc."""
        a, middle, b = self.points
        half = cmath.phase((b - middle) / (middle - a))
        return a + (b - a) * np.sin(half * part) / np.sin(half) * np.exp(1j * half * (part - 1))

    def pieces(self):
        if self.kind == "A":
            return arc(self.start, *self.oval, self.end)
        if self.kind == "O" and cross(self.points[1] - self.start, self.end - self.start):
            return fit(self.along, 0, 1)
        return bezier([self.start, self.end] if self.kind == "O" else self.points)


def line(a, b):
    return Stroke("L", (a, b))


def lines(points):
    return [line(a, b) for a, b in zip(points, points[1:])]


def backwards(strokes):
    return [-stroke for stroke in reversed(strokes)]


def figure_of(strokes):
    ends = np.array([stroke.points for stroke in strokes if stroke.kind == "L"], complex).reshape(-1, 2)
    return Figure([*segments(*ends.T), *(piece for s in strokes if s.kind != "L" for piece in s.pieces())])


def unpaired(strokes):
    known = set(strokes)
    return [stroke for stroke in strokes if -stroke not in known]


def rings_of(strokes):
    rings, left = [], list(strokes)
    while left:
        rings.append([left.pop(0)])
        while rings[-1][-1].end != rings[-1][0].start:
            rings[-1].append(left.pop([stroke.start for stroke in left].index(rings[-1][-1].end)))
    return rings


def text_of(strokes):
    """WKT if that can hold them, and otherwise SVG."""
    rings = rings_of(strokes)
    if all(stroke.kind in "LO" for stroke in strokes):
        return "CURVEPOLYGON({})".format(",".join("COMPOUNDCURVE({})".format(",".join(
            "CIRCULARSTRING" * (s.kind == "O") + f"({','.join(map(xy, s.points))})" for s in ring)) for ring in rings))
    return " ".join(f"M {xy(ring[0].start)} " + " ".join(
        " ".join([s.kind, *map(str, s.oval or ()), xy(*s.points[1:])]) for s in ring) + " Z" for ring in rings)


def strokes_of(text):
    """Of WKT or SVG."""
    strokes = []
    if text.startswith("M "):
        for letter, numbers, points in commands(text):
            if letter == "M":
                first = here = points[0]
            elif points or here != first:
                strokes.append(Stroke(letter.replace("Z", "L"), (here, *(points or [first])), tuple(numbers) or None))
                here = strokes[-1].end
    for is_circular, numbers in re.findall(r"(CIRCULARSTRING)?\(([^()]*)\)", text):
        points = [complex(*map(float, pair.split())) for pair in numbers.split(",")]
        strokes += [Stroke("O", tuple(points[k - 2:k + 1])) for k in range(2, len(points), 2)] if is_circular \
            else lines(points)
    return strokes


# Borders from a to b. None leaves its chord at more than about 25 degrees, so those at one node keep apart.

def beside(r, a, b, part, reach=0.09):
    return a + (b - a) * complex(part, r.choice([-1, 1]) * r.real(reach / 3, reach))


def direct(r, a, b):
    return [line(a, b)]


def bent(r, a, b):
    return lines([a, *(beside(r, a, b, part) for part in (0.25, 0.5, 0.75) if r.random() < 0.4), b])


def bowed(r, a, b):
    return r.choice([bent(r, a, b), *[[Stroke("O", (a, beside(r, a, b, 0.5), b))]] * 2])


def winding(r, a, b):
    """A line, and two arcs, with no corner between them."""
    turn = cmath.rect(1, r.uniform(-0.15, 0.15))
    start = a + (b - a) / 4 * turn
    joint = (start + b) / 2
    half = cmath.phase((start - a) / (joint - start))
    bulge = (joint - start) * complex(0.5, np.tan(half / 2) / 2)
    return [line(a, start), Stroke("O", (start, start + bulge, joint)), Stroke("O", (joint, b - bulge, b))]


def free_form(r, a, b):
    length, heading = cmath.polar(b - a)
    oval = (length * r.real(1.2, 2), length * r.real(0.9, 1.1), heading * 180 / pi, 0, r.randint(0, 1))
    return r.choice([bent(r, a, b), [Stroke("Q", (a, beside(r, a, b, 0.5, 0.2), b))], [Stroke("A", (a, b), oval)],
                     [Stroke("C", (a, beside(r, a, b, 0.375, 0.15), beside(r, a, b, 0.625, 0.15), b))]])


def stepped(r, a, b):
    """With edges that are shorter than most tolerances."""
    middle, step = beside(r, a, b, 0.5), (b - a) / 2 ** r.randint(8, 12)
    return lines([a, *(middle + step * complex(k, k % 2) for k in range(r.randint(2, 5))), b])


def parcels_of(r, cells):
    """Some neighbours become one, which leaves nodes in the middle of their sides."""
    cells = list(cells)
    for k in reversed(range(0, len(cells) - 1, 2)):
        united = unpaired(cells[k] + cells[k + 1])
        if r.random() < 0.4 and len(united) < len(cells[k] + cells[k + 1]):
            cells[k:k + 2] = [united]
    return cells


def closed(strokes):
    """With a line across each break."""
    return [part for stroke, after in zip(strokes, strokes[1:] + strokes[:1])
            for part in [stroke] + [line(stroke.end, after.start)] * (stroke.end != after.start)]


def mesh(border, jitter=0.25, splits_nodes=False, has_lane=False):
    """Three cells by three. A node may be split into two that are close, and the middle column may be narrow."""
    def draw(r, near):
        nodes = {(x, y): complex(2 * x - 3, 2 * y - 3) + r.point(jitter) for x in range(4) for y in range(4)}
        if has_lane:
            nodes |= {(2, y): nodes[1, y] + near * r.uniform(2, 3) for y in range(4)}
        twins = {key: p + splits_nodes * near * r.magnitude(-1.5, 0.4) * cmath.rect(1, r.uniform(0.3, 1.3))
                 for key, p in nodes.items()}
        across = {(x, y): border(r, twins[x, y], nodes[x + 1, y]) for x in range(3) for y in range(4)}
        up = {(x, y): border(r, twins[x, y], nodes[x, y + 1]) for x in range(4) for y in range(3)}
        has_gap = r.random() < 0.4
        return parcels_of(r, (closed(across[x, y] + up[x + 1, y] + backwards(up[x, y] + across[x, y + 1]))
                              for y in range(3) for x in range(3) if (x, y) != (1, 1) or not has_gap))
    return draw


def wheel(r, _):
    """Sectors round a disc, in a whole ring. The nodes are exactly on their circles, some at the extreme points."""
    compass = [p * 1j ** k for k in range(4) for p in (5, 4 + 3j, 3 + 4j)]
    spokes = [p for k in range(0, 12, 3) for p in r.sample(compass[k:k + 2], 1)]
    pairs = list(zip(spokes, spokes[1:] + spokes[:1]))
    rims = [[Stroke("O", (a * k / 4, (a + b) / abs(a + b) * 5 * k / 4, b * k / 4)) for a, b in pairs]
            for k in (1, 2, 3, 4)]
    sectors = [[outer, line(outer.end, inner.end), -inner, line(inner.start, outer.start)]
               for inner, outer in zip(rims[0], rims[1])]
    return [rims[0]] * (r.random() < 0.7) + parcels_of(r, sectors) + [rims[k] + backwards(rims[k - 1]) for k in (2, 3)]


def cusps(r, _):
    """A disc in a square, the four corners between the two, and a parcel on each side of the square."""
    turn = r.choice([1, 0.75 + 0.5j, 1 + r.real(-0.5, 0.5) * 1j])
    quarter = Stroke("O", (2, cmath.rect(2, pi / 4), 2j))
    drawn = [[quarter], lines([2, 2 + 2j, 2j]) + [-quarter], lines([2 - 2j, 4 - 4j, 4 + 4j, 2 + 2j, 2, 2 - 2j])]
    disc, *others = ([[stroke.mapped(lambda p: p * turn * 1j ** k) for stroke in strokes] for k in range(4)]
                     for strokes in drawn)
    return [sum(disc, [])] + sum(others, [])


# Each gets the distance at which things count as near: the tolerance and a step of the grid.
LAYERS = {
    "bricks": mesh(direct, jitter=0),
    "lane": mesh(direct, has_lane=True),
    "close nodes": mesh(bowed, splits_nodes=True),
    "straight parcels": mesh(bent),
    "short edges": mesh(stepped),
    "arc parcels": mesh(bowed),
    "tangent arcs": mesh(winding),
    "curved parcels": mesh(free_form),
    "wheel": wheel,
    "cusped parcels": cusps,
}


# Damage. Each takes one parcel's strokes, and moves no point of them by much more than the distance.

def moved_points(r, strokes, distance):
    moves = {p: cmath.rect(distance * r.random(), r.uniform(0, 7)) for stroke in strokes for p in stroke.points}
    return [stroke.mapped(lambda p: p + moves[p]) for stroke in strokes]


def shifted(r, strokes, distance):
    """It overlaps on one side, and leaves a crack on the other."""
    shift = cmath.rect(distance, r.uniform(0, 7))
    return [stroke.mapped(lambda p: p + shift) for stroke in strokes]


def stroked(r, strokes, distance):
    def chords(stroke):
        curves = figure_of([stroke])
        count = ceil((curves.sag / distance) ** 0.5 * 6) + r.randint(0, 2)
        inner = (curves.terms @ powers(np.arange(count) * 2 / count - 1).T).ravel()
        return lines([stroke.start, *inner[1:].tolist(), stroke.end])
    return [chord for stroke in strokes for chord in ([stroke] if stroke.kind == "L" else chords(stroke))]


def without_nodes(strokes):
    """The same set, with one stroke for two on the same line or circle."""
    kept = strokes[:1]
    for stroke in strokes[1:]:
        last = kept[-1]
        joined = Stroke(last.kind, (last.start, *[last.end] * (last.kind == "O"), stroke.end))
        if last.end != stroke.start or last.kind != stroke.kind or last.kind not in "LO":
            is_one = False
        elif last.kind == "L":
            is_one = cross(last.end - last.start, stroke.end - last.start) == 0
        else:
            radii = np.abs(last.points + stroke.points)
            is_one = np.ptp(radii) < 1e-14 and abs(stroke.end - last.start) > radii[0]
        kept[-1:] = [joined] if is_one else [last, stroke]
    return kept


class Survey:
    """A scene of a layer. `parcels` is the clean layer, and `redrawn` the damaged one, which may have a sliver more."""

    sql = {"a": "NULL", "b": "NULL"}

    def __init__(self, family, seed):
        r = Dice(seed)
        self.has_cusps = family == "cusped parcels"
        self.scale = r.choice([1, 1, 2.0 ** r.randint(-30, 40)])
        shift = r.choice([0, r.point(), r.point() * 4 ** r.randint(4, 10)])
        self.frame = Map(self.scale, 1j * self.scale, self.scale * shift)
        self.angle = r.choice([0, 0, r.uniform(0, 7)])  # by which the server turns the rows, and so rounds them
        self.wobble = r.choice([0, 0, r.uniform(0, 3)])  # it turns some there and back, so each has its own rounding
        self.rounding = 1e-9 + 1e-13 * abs(shift)
        self.tolerance, self.d = self.scale * r.magnitude(-3, -1.5), self.scale * r.magnitude(-2.5, 0)
        self.decimals = ceil(-log10(self.scale * r.magnitude(-3, -1.5)))
        self.step = float(f"1e{-self.decimals}")

        self.truth = LAYERS[family](r, (self.tolerance + self.step) / self.scale)
        r.shuffle(self.truth)
        self.intact = [without_nodes(strokes) if r.random() < 0.5 else strokes for strokes in self.truth]
        self.damage = self.tolerance / self.scale * r.uniform(0.02, 0.4)
        kinds, share = r.sample([moved_points, shifted, stroked], r.randint(1, 3)), r.choice([0.15, 0.5, 1])
        self.damaged = [r.choice(kinds)(r, strokes, self.damage) if r.random() < share else strokes
                        for strokes in self.intact]
        sides = [s for strokes in self.truth for s in strokes if s.kind == "L" and abs(s.end - s.start) > 0.4]
        if sides and r.random() < 0.3:
            a, b = r.choice(sides).points
            self.damaged.append(lines([a, b, (a + b) / 2 + 1j * self.damage * (b - a) / abs(b - a), a]))
        self.parcels, self.redrawn = (";".join(text_of([stroke.mapped(self.frame, self.scale) for stroke in strokes])
                                               for strokes in layer) for layer in (self.intact, self.damaged))
        self.random = np.random.default_rng(r.getrandbits(64))

    def quoted(self, value):
        return f"'{literal(value)}'"

    def drawn(self, strokes):
        """The server's strokes, in the frame of the drawing."""
        turn = cmath.rect(1, -self.angle)
        return [stroke.mapped(lambda p: self.frame.back(p * turn), turn / self.scale) for stroke in strokes]

    @cached_property
    def figures(self):
        return [figure_of(strokes) for strokes in self.truth]

    @cached_property
    def outline(self):
        return figure_of(unpaired(sum(self.truth, [])))

    @cached_property
    def nodes(self):
        """Where more than two strokes meet."""
        strokes = {frozenset([stroke, -stroke]): stroke for strokes in self.truth for stroke in strokes}
        return {p for p, count in Counter(p for s in strokes.values() for p in (s.start, s.end)).items() if count > 2}

    @cached_property
    def undisturbed(self):
        """For each parcel, the strokes with no end near a damaged one. One line or arc carries damage past a node."""
        touched = {stroke.start for k, strokes in enumerate(self.truth) if self.damaged[k] is not self.intact[k]
                   for stroke in strokes}
        touched |= {stroke.start for sliver in self.damaged[len(self.truth):] for stroke in sliver}
        runs = [{a.start, a.end, b.end} for strokes in self.truth for a in strokes for b in strokes
                if a.end == b.start and len(without_nodes([a, b])) == 1]

        def is_near(points):
            return any(abs(p - q) < 2 * self.tolerance / self.scale for p in points for q in touched)
        for _ in runs:
            touched = touched.union(*filter(is_near, runs))
        return [[stroke for stroke in strokes if not is_near([stroke.start, stroke.end])] for strokes in self.truth]

    @cached_property
    def spots(self):
        """Points within the damage of the borders, and some anywhere."""
        samples = np.concatenate([figure.samples[:, 1:-1].ravel() for figure in self.figures])
        steps = self.random.uniform(-1, 1, (80, 2)) @ [1, 1j]
        return np.concatenate([self.random.choice(samples, 60) + self.damage * steps[:60], 5 * steps[60:]])

    probes = cached_property(lambda self: self.frame(self.spots) * cmath.rect(1, self.angle))
