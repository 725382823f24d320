"""Sets and linework whose points, corners and measures the grid knows without the engine."""

from collections import Counter
from functools import cached_property

import numpy as np

from curves import Curves, View, backwards, cross, powers

SMOOTH = 1e-7  # a join that turns by less is no corner


class Degenerate(Exception):
    """Two figures touch, or cross too narrowly for the grid's own cutting."""


class Drawing(Curves):
    def __init__(self, terms):
        super().__init__(terms)
        self.views = {}

    def view(self, points):
        key = points.tobytes()
        if key not in self.views:
            self.views[key] = View(self, points)
        return self.views[key]

    def cut_by(self, other):
        """The pieces, cut where they cross the other's boundary, and whether each is inside it."""
        piece, t, sines = self.crossings(other)
        size = abs(self.chords).sum()
        if (abs(sines) < 1e-3).any() or any((y.view(x.samples[:, [0, -1]].ravel()).distance < 1e-6 * size).any()
                                            for x, y in ((self, other), (other, self))):
            raise Degenerate
        terms = self.cut(piece, t)
        depths = other.depth(terms[:, 0])
        if (abs(depths) < 1e-9 * size).any():
            raise Degenerate
        return terms, depths > 0


class Figure(Drawing):
    """A set, which lies on the left of its pieces."""

    def __init__(self, terms, unbounded=False):
        super().__init__(terms)
        self.unbounded = unbounded
        self.is_empty = not unbounded and not len(self)
        self.depths = {}

    @staticmethod
    def within(terms):
        """What pieces of any direction enclose."""
        loose = Figure(terms)
        is_right = loose.depth(loose.terms[:, 0] + 1e-6j * loose.terms[:, 1]) > 0
        return Figure(np.where(is_right[:, None], loose.terms, backwards(loose.terms)))

    def depth(self, points):
        """The distance from the boundary, which is negative outside."""
        key = points.tobytes()
        if key not in self.depths:
            view = self.view(points)
            inside = (view.windings().sum(axis=1) + self.unbounded) % 2 == 1
            self.depths[key] = np.where(inside, view.distance, -view.distance)
        return self.depths[key]

    @cached_property
    def complement(self):
        return Figure(backwards(self.terms), not self.unbounded)

    def mapped(self, move):
        terms = move.of_pieces(self.terms)
        return Figure(terms if cross(move.x, move.y) > 0 else backwards(terms), self.unbounded)

    def intersection(self, other):
        kept = [terms[inside] for terms, inside in (self.cut_by(other), other.cut_by(self))]
        figure = Figure(np.concatenate(kept), self.unbounded and other.unbounded)
        if not all(len(onward) for onward in figure.onward):
            raise Degenerate
        return figure

    @cached_property
    def signed_area(self):
        points, steps = self.quadrature
        return cross(points - points[:1, :1], steps).sum() / 2

    @cached_property
    def centroid(self):
        points, steps = self.quadrature
        spokes = points - points[0, 0]
        return points[0, 0] + (spokes * cross(spokes, steps)).sum() / 3 / self.signed_area

    def turn(self, before, after):
        """To the left, from one piece into another. At a cusp, points just short of it tell left from right."""
        angle = np.angle(self.tangents[after, 0] / self.tangents[before, -1])
        if abs(angle) < np.pi - SMOOTH:
            return angle
        basis = powers(np.geomspace(1e-4, 2, 400) - 1) - powers([-1.0])
        back, on = basis @ backwards(self.terms[before]), basis @ self.terms[after]
        radius = min(abs(back[-1]), abs(on[-1])) / 100
        back, on = (np.interp(radius, abs(side), side) for side in (back, on))
        return np.copysign(np.pi, cross(on, back))

    @cached_property
    def onward(self):
        """For each piece, those that start at its end."""
        starts = self.samples[:, 0]
        near = 1e-10 * self.length + 1e-14 * abs(starts).max(initial=0)
        return [np.nonzero(meets)[0] for meets in abs(starts - self.samples[:, -1:]) < near]

    @cached_property
    def joins(self):
        """For each piece: the next one round its face, and a number for the vertex between the two."""
        return [(max(onward, key=lambda after: self.turn(piece, after)), onward[0])
                for piece, onward in enumerate(self.onward)]

    @cached_property
    def corners(self):
        """The convex ones of each ring, as a place and the headings before and after it."""
        return [(self.samples[piece, -1], self.tangents[piece, -1], self.tangents[after, 0])
                for ring in self.rings for piece, after in zip(ring, ring[1:] + ring[:1])
                if self.turn(piece, after) > SMOOTH]

    @cached_property
    def rings(self):
        """Lists of pieces. A walk round a face is split where it comes back to a vertex."""
        rings, seen = [], set()
        for piece in range(len(self)):
            walk, stops = [], []
            while piece not in seen:
                seen.add(piece)
                walk.append(piece)
                piece, vertex = self.joins[piece]
                if vertex in stops:
                    first = stops.index(vertex) + 1
                    rings.append(walk[first:])
                    del walk[first:], stops[first:]
                else:
                    stops.append(vertex)
            rings += [walk] * bool(walk)
        return rings

    @cached_property
    def holes(self):
        points, steps = self.quadrature
        return sum(cross(points[ring] - points[ring[0], 0], steps[ring]).sum() < 0 for ring in self.rings)

    @property
    def faces(self):
        return len(self.rings) - self.holes + self.unbounded

    @property
    def junctions(self):
        return sum(count > 1 for count in Counter(vertex for _, vertex in self.joins).values())

    def clearance(self, other):
        """Bounds on the distance between two sets. A negative upper bound is a depth to which they overlap."""
        if self.is_empty or other.is_empty:
            return np.inf, np.inf
        if self.unbounded and other.unbounded:
            return -np.inf, -np.inf
        most = -max(x.depth(y.samples.ravel()).max(initial=-np.inf) for x, y in ((self, other), (other, self)))
        least = most - 2 * (self.sag + other.sag)
        return -np.inf if least > 0 and len(self.crossings(other)[0]) else least, most


class Linework(Drawing):
    """Paths, each a list of pieces, and lone points."""

    def __init__(self, paths, dots):
        super().__init__([piece for path in paths for piece in path])
        self.dots = np.array(dots, complex)
        self.ends = []  # a place, and the heading out of the path
        self.corners, self.cusps = [], []  # a cusp inside one curve is no corner, unless that curve is straight
        for path in map(Curves, paths):
            joins = list(zip(path.samples[:, -1], path.tangents[:, -1], np.roll(path.tangents[:, 0], -1)))
            if abs(path.samples[0, 0] - path.samples[-1, -1]) > 1e-7 * path.length:
                self.ends += [joins.pop()[:2], (path.samples[0, 0], -path.tangents[0, 0])]
            is_cusp = path.is_still[:, -1] & (abs(path.tangents[:, 0] - path.tangents[:, -1]) > SMOOTH)
            for (place, before, after), cusp in zip(joins, is_cusp):
                if abs(after - before) > SMOOTH:
                    (self.cusps if cusp else self.corners).append((place, before, after))

    def distance(self, points):
        return np.minimum(self.view(points).distance, abs(points[:, None] - self.dots).min(axis=1, initial=np.inf))
