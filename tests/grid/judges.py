"""The kinds of row. A judge raises Wrong, or returns whether it could judge anything."""

import re
from collections import namedtuple

import numpy as np

from offsets import beyond
from scenes import TYPES


class Wrong(Exception):
    def __init__(self, message, showing=None):
        super().__init__(message)
        self.showing = showing  # what to select from the result r, to see it


def expect(holds, message, showing=None):
    if not holds:
        raise Wrong(message, showing)
    return True


def points_of(numbers):
    return np.array(numbers or [], float).view(complex)


def coordinates(text):
    """The points in the text of a point, a box, a segment or an array of points."""
    return points_of(re.findall(r"[^(),\[\]{}\"]+", text or ""))


class Row:
    """A query with one row, and a judge of the scene and its columns.

    A slow row runs on one scene in `every`. On a scene for which `refused` holds, it must raise an error for bad input.
    Where `excused` holds, the manual states a limit, and a failure counts as a trial that judged nothing.
    """

    notices = None  # words of the one notice that it may give
    excusing_notice = None  # words of one that reports a limit which the manual states; the trial then judges nothing
    excusing_error = None  # likewise of an error

    def __init__(self, call, judge, every=1, refused=lambda s: False, excused=lambda s: False):
        self.call, self.judge, self.every, self.refused, self.excused = call, judge, every, refused, excused
        self.query = f"SELECT {call}"
        self.names = sorted(set(re.findall(r"\$(\w+)", call)))
        self.parameters = [name for name in self.names if name in TYPES]

    def statement(self, query):
        return query

    def arguments(self, scene):
        return [getattr(scene, name) for name in self.parameters]

    def types(self):
        return [TYPES[name] for name in self.parameters]

    def check(self, scene, rows):
        verdict = self.judge(scene, *rows[0])
        return verdict is not None and expect(verdict, f"it gives {str(rows[0])[:300]}")


class Equal(Row):
    """A value that is known, unless that is None."""

    def __init__(self, call, known, **options):
        super().__init__(call, lambda s, value: None if known(s) is None else expect(
            value == known(s), f"it gives {value}, not {known(s)}"), **options)


class Law(Equal):
    def __init__(self, call, **options):
        super().__init__(call, lambda s: True, **options)


Result = namedtuple("Result", "fault hairs covered vertices label")

# A face, of the result or its complement, is a hair if its area is less than the given width times its diagonal.
INSPECTION = """
SELECT region_validate(r),
       (SELECT count(*) FROM (VALUES (r), (~r)) sides (side), region_faces(side), box(shape) b
        WHERE region_is_bounded(shape) AND area(shape) < {thin} * (width(b) + height(b))),
       array_to_string(ARRAY(SELECT (r @> probe)::int FROM unnest({probes}) probe), ''),
       ARRAY(SELECT point FROM region_vertices(r), region_stats(r) WHERE id % (1 + vertices / {most}) = 0)::text,
       label
FROM ({query} OFFSET 0) results (r, label)"""


class Regions(Row):
    """A query for rows of a region and a label. Each region must be valid, and have no hairs or pinholes.

    The judge gets the scene, the probes and the results.
    """

    most_vertices = 32

    def __init__(self, call, judge, probes=lambda s: s.probes, **options):
        super().__init__(call, judge, **options)
        self.probes = probes

    def statement(self, query):
        count = len(self.parameters)
        return INSPECTION.format(query=query, thin=f"${count + 1}", probes=f"${count + 2}", most=self.most_vertices)

    def arguments(self, scene):
        has_slivers = scene.grazes and "a" in self.names and {"b", "line", "clip"} & set(self.names)
        return [*super().arguments(scene), 0 if has_slivers else scene.thin, self.probes(scene)]

    def types(self):
        return [*super().types(), "float8", "point[]"]

    def check(self, scene, rows):
        results = [Result(fault, hairs, np.frombuffer(covered.encode(), np.uint8) == ord("1"), coordinates(vertices),
                          label) for fault, hairs, covered, vertices, label in rows]
        for result in results:
            expect(result.fault is None, f"it is invalid: {result.fault}", "region_validate(r)")
        is_judged = self.judge(scene, self.probes(scene), results)
        for result in results:
            expect(not result.hairs, f"it has {result.hairs} hairs or pinholes",
                   "ARRAY(SELECT area(shape) FROM unnest(ARRAY[r, ~r]) side, region_faces(side) ORDER BY 1 LIMIT 5)")
        return is_judged


def agree(probes, covered, verdicts):
    for k in np.nonzero(verdicts == np.where(covered, -1, 1))[0]:
        p = f"point({probes[k].real!r}, {probes[k].imag!r})"
        raise Wrong(f"{p} should be {'outside' if covered[k] else 'inside'}", f"r @> {p}, r <-> {p}, (~r) <-> {p}")
    return bool(verdicts.any())


class Region(Regions):
    """One region. `truth` gives each point 1 for inside, -1 for outside or 0 for too near the boundary to say.

    The probes must agree with it, and the result's vertices must get 0. `also` is a condition on the result r.
    """

    def __init__(self, call, truth, also="true", **options):
        super().__init__(f"r, {also} FROM (SELECT {call} OFFSET 0) result (r)", self.judge_one, **options)
        self.call, self.truth, self.also = call, truth, also

    def judge_one(self, scene, probes, results):
        (result,) = results
        is_judged = agree(probes, result.covered, self.truth(scene, probes))
        verdicts = self.truth(scene, result.vertices)
        for k in np.nonzero(verdicts)[0]:
            p = f"point({result.vertices[k].real!r}, {result.vertices[k].imag!r})"
            raise Wrong(f"its vertex {p} should be well {'inside' if verdicts[k] > 0 else 'outside'}",
                        f"r <-> {p}, (~r) <-> {p}")
        expect(result.label, f"this is false: {self.also}")
        return is_judged


class Set(Region):
    """One region, in which each point lies at least as deep as `depth` says, give or take the slack."""

    def __init__(self, call, depth, slack=lambda s: 0, **options):
        super().__init__(call, lambda s, p: beyond(depth(s, p), s.rounding + slack(s)), **options)


class Moved(Region):
    """The image of $a under a map, with the same topology."""

    def __init__(self, call, move, **options):
        def truth(s, points):
            # Seen from before the map, rounding is magnified by as much as the map shrinks.
            m = move(s)
            shrink = (abs(m.x) + abs(m.y)) / abs((m.x.conjugate() * m.y).imag)
            return beyond(s.a.depth(m.back(points)), s.rounding * (1 + shrink))
        super().__init__(call, truth, same("faces, holes, cells, junctions"), probes=lambda s: move(s)(s.probes),
                         **options)


def same(counts):
    return f"(SELECT ({counts}) FROM region_stats(r)) = (SELECT ({counts}) FROM region_stats($a))"
