"""The grid's own geometry, which shares nothing with the engine.

Points are complex numbers. A curve of any kind is cut into pieces that turn little, and each piece is a polynomial
on [-1, 1] that is right to about 1e-13. Its samples bracket the roots that the questions below solve for.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

TERMS = 10
SAMPLES = np.linspace(-1, 1, 7)
STEP = SAMPLES[1] - SAMPLES[0]
NODES = -np.cos(np.linspace(0, np.pi, TERMS))
FROM_NODES = np.linalg.inv(np.vander(NODES, increasing=True)).T
GAUSS, WEIGHTS = np.polynomial.legendre.leggauss(32)
MOST_TURN = 0.8
SKEW = np.exp(0.7312j)  # a direction that no family favours


def dot(u, v):
    return (u.conjugate() * v).real


def cross(u, v):
    return (u.conjugate() * v).imag


def powers(t):
    return np.vander(t, TERMS, increasing=True)


def derivative(terms):
    return np.concatenate([terms[:, 1:] * np.arange(1, TERMS), np.zeros((len(terms), 1))], axis=1)


def fit(curve, start, end):
    """The pieces of a function from parameters to points. It must have no cusp between the two parameters."""
    middle, half = (start + end) / 2, (end - start) / 2
    points = curve(middle + half * NODES)
    terms = (points - points[0]) @ FROM_NODES
    terms[0] += points[0]
    chords = np.diff(points)
    turn = abs(np.angle(chords[1:] / chords[:-1])).sum()
    if turn < MOST_TURN and abs(powers(SAMPLES) @ terms - curve(middle + half * SAMPLES)).max() < 1e-12:
        return [terms]
    return fit(curve, start, middle) + fit(curve, middle, end)


def segments(starts, ends):
    terms = np.zeros((len(starts), TERMS), complex)
    terms[:, 0], terms[:, 1] = (starts + ends) / 2, (ends - starts) / 2
    return terms


def between(terms, start, end):
    """Each piece from its start to its end."""
    middle, half = ((start + end) / 2)[:, None], ((end - start) / 2)[:, None]
    result = np.zeros_like(terms)
    for k in reversed(range(TERMS)):
        result = result * middle + np.roll(result, 1, axis=1) * half
        result[:, 0] += terms[:, k]
    return result


def backwards(terms):
    return terms * (-1) ** np.arange(TERMS)


@dataclass(frozen=True)
class Map:
    """An affine map, by the images of the two unit vectors and of the origin."""
    x: complex = 1
    y: complex = 1j
    shift: complex = 0

    def linear(self, p):
        return p.real * self.x + p.imag * self.y

    def __call__(self, p):
        return self.linear(p) + self.shift

    def about(self, center):
        return Map(self.x, self.y, center - self.linear(center))

    def of_pieces(self, terms):
        return self.linear(terms) + self.shift * (np.arange(TERMS) == 0)

    def back(self, p):
        return (cross(p - self.shift, self.y) + 1j * cross(self.x, p - self.shift)) / cross(self.x, self.y)

    @property
    def arguments(self):
        return f"{self.x.real}, {self.y.real}, {self.x.imag}, {self.y.imag}, {self.shift.real}, {self.shift.imag}"


class Curves:
    def __init__(self, terms):
        self.terms = np.array(terms, complex).reshape(-1, TERMS)
        self.slopes = derivative(self.terms)
        self.samples = self.terms @ powers(SAMPLES).T
        self.chords = np.diff(self.samples)
        velocity, bend = self.slopes @ powers(SAMPLES).T, derivative(self.slopes) @ powers(SAMPLES).T
        # At a cusp the curve stands still, and heads along its second derivative.
        self.is_still = abs(velocity) < 1e-7 * abs(self.terms[:, 1:2])
        velocity = np.where(self.is_still, -SAMPLES * bend, velocity)
        self.tangents = velocity / abs(velocity)
        self.curvatures = np.where(self.is_still, 1e9, cross(velocity, bend) / abs(velocity) ** 3)

    def __len__(self):
        return len(self.terms)

    def at(self, piece, t):
        """Points and velocities."""
        basis = powers(t)
        return np.einsum("ij,ij->i", self.terms[piece], basis), np.einsum("ij,ij->i", self.slopes[piece], basis)

    @cached_property
    def is_free_form(self):
        """For each piece, whether it is neither a line nor a circular arc."""
        return np.ptp(self.curvatures, axis=1) * abs(self.terms[:, 1]) > 1e-7

    @cached_property
    def crowds_at_cusps(self):
        """Close points, from each cusp to the next sample."""
        return [powers(SAMPLES[sample] * (1 - np.linspace(0, STEP, 2000))) @ self.terms[piece]
                for piece, sample in zip(*np.nonzero(self.is_still))]

    @cached_property
    def sag(self):
        """How far a chord between samples can be from its curve."""
        turns = abs(np.angle(self.tangents[:, 1:] / self.chords)) + abs(np.angle(self.tangents[:, :-1] / self.chords))
        return (abs(self.chords) * turns).max(initial=0) / 4

    @cached_property
    def quadrature(self):
        """Points, and the weighted steps at them."""
        return self.terms @ powers(GAUSS).T, self.slopes @ powers(GAUSS).T * WEIGHTS

    @cached_property
    def length(self):
        return abs(self.quadrature[1]).sum()

    def roots(self, values, function):
        """Where function(question, point, tangent) changes sign, given its values[question, piece, sample]."""
        signs = values > 0
        question, piece, sample = np.nonzero(signs[..., 1:] != signs[..., :-1])
        old, new = SAMPLES[sample], SAMPLES[sample + 1]
        at_old, at_new = values[question, piece, sample], values[question, piece, sample + 1]
        for _ in range(40):  # the method of Anderson and Björck
            step = (old - new) * at_new / (at_new - at_old + 1e-300)
            t = np.clip(new + step, -1 + 1e-6, 1 - 1e-6)
            point, velocity = self.at(piece, t)
            tangent = velocity / abs(velocity)
            if abs(t - new).max(initial=0) < 1e-6:
                break
            value = function(question, point, tangent)
            crossed, shrink = (value > 0) != (at_new > 0), 1 - value / (at_new + 1e-300)
            at_old = np.where(crossed, at_new, at_old * np.where(shrink > 0, np.minimum(shrink, 1), 0.5))
            old, new, at_new = np.where(crossed, new, old), t, value
        return question, piece, sample, point, tangent

    def support(self, directions):
        """How far the curves reach in each direction."""
        reach = dot(directions[:, None], self.samples.ravel()).max(axis=1, initial=-np.inf)
        which, _, _, point, _ = self.roots(dot(directions[:, None, None], self.tangents),
                                           lambda which, _, tangent: dot(directions[which], tangent))
        np.maximum.at(reach, which, dot(directions[which], point))
        return reach

    @cached_property
    def box(self):
        left, bottom, right, top = self.support(np.array([-1, -1j, 1, 1j]))
        return complex(-left, -bottom), complex(right, top)

    def crossings(self, other):
        """The piece and parameter on these curves, and the sine of the angle, wherever the others cross them."""
        mine, theirs = (c.samples[:, :-1] + c.chords / 2 for c in (self, other))
        reach = 0.6 * (abs(self.chords)[:, :, None, None] + abs(other.chords))
        i, s, j, t = (np.tile(index, 2) for index in np.nonzero(abs(mine[:, :, None, None] - theirs) < reach))
        # Starting from both ends of a chord finds both crossings of curves that graze.
        s, t = SAMPLES[s] + STEP * np.repeat([0.05, 0.95], len(s) // 2), SAMPLES[t] + STEP / 2
        for _ in range(14):
            (p, u), (q, v) = self.at(i, s), other.at(j, t)
            ds, dt = cross(q - p, v) / (cross(u, v) + 1e-200), cross(q - p, u) / (cross(u, v) + 1e-200)
            s, t = np.clip(s + ds, -1.1, 1.1), np.clip(t + dt, -1.1, 1.1)
        found = np.nonzero((abs(s) < 1) & (abs(t) < 1) & (abs(ds) + abs(dt) < 1e-6))[0]
        found = found[np.argsort(3 * i[found] + s[found])]
        found = found[np.diff(3 * i[found] + s[found], prepend=-9) > 1e-6]
        return i[found], s[found], cross(u[found], v[found]) / abs(u[found] * v[found])

    def cut(self, piece, t):
        every = np.arange(len(self))
        piece, start = np.concatenate([every, piece]), np.concatenate([-np.ones(len(self)), t])
        order = np.lexsort([start, piece])
        piece, start = piece[order], start[order]
        return between(self.terms[piece], start, np.where(np.roll(start, -1) == -1, 1, np.roll(start, -1)))


class View:
    """Curves as seen from some points. A foot is a place on a curve whose normal passes through the point."""

    def __init__(self, curves, points):
        self.curves, self.points = curves, points
        self.offsets = points[:, None, None] - curves.samples
        self.local = self.offsets * curves.tangents.conjugate()  # ahead of each sample, and to its left
        self.point, self.piece, self.sample, foot, tangent = curves.roots(
            self.local.real, lambda which, foot, tangent: dot(tangent, points[which] - foot))
        self.left = cross(tangent, points[self.point] - foot)
        self.distance = abs(self.offsets).min(axis=(1, 2), initial=np.inf)
        np.minimum.at(self.distance, self.point, abs(self.left))
        # Between a cusp and the next sample there can be two feet, which leave no change of sign.
        for crowd in curves.crowds_at_cusps:
            near = abs(points - crowd[0]) < self.distance + abs(crowd[-1] - crowd[0])
            self.distance[near] = np.minimum(self.distance[near], abs(points[near, None] - crowd).min(axis=1))

    def windings(self):
        """For each point and piece, what the piece adds to the winding number."""
        above = (self.offsets * SKEW).imag > 0
        point, piece, sample = np.nonzero(above[..., 1:] != above[..., :-1])
        on_left = cross(self.curves.chords[piece, sample], self.offsets[point, piece, sample]) > 0
        windings = np.zeros(self.offsets.shape[:2], int)
        np.add.at(windings, (point, piece), on_left.astype(int) - above[point, piece, sample + 1])
        # That counts chords. A point between a chord and its curve is on different sides of the two.
        chord = self.curves.chords[self.piece, self.sample]
        sides = (self.left > 0).astype(int) - (cross(chord, self.offsets[self.point, self.piece, self.sample]) > 0)
        np.add.at(windings, (self.point, self.piece), sides * (abs(self.left) < abs(chord)))
        return windings
