"""The rows of the grid for sets whose boundary has no end, on the families of fields.py."""

import cmath

import numpy as np

from curves import Map
from fields import RULES
from judges import Law, Row, agree, coordinates, expect, same
from offsets import beyond

# A point is judged if it is this far from the boundary, as a part of its distance from the origin.
ROUNDING = 1e-10


def verdicts(depth, points):
    return beyond(depth(points), ROUNDING * (10 + abs(points)))


def bits(text):
    return np.frombuffer(text.encode(), np.uint8) == ord("1")


class Open(Row):
    """One set, which is asked about points and also drawn in $clip, where it must have no hairs."""

    def __init__(self, call, depth, also="true", move=lambda s: Map(), **options):
        super().__init__(f"""
            region_validate(r),
            region_send(r::text::region) = region_send(r) AND region_from_binary(region_send(r)) = r,
            array_to_string(ARRAY(SELECT (r @> p)::int FROM unnest($probes) p), ''),
            array_to_string(ARRAY(SELECT (part @> p)::int FROM unnest($probes) p), ''),
            (SELECT count(*) FROM (VALUES (part), ($clip - part)) sides (side), region_faces(side), box(shape) b
             WHERE area(shape) < 1e-12 * (width(b) + height(b)) AND width(b) + height(b) > 1e-6), {also}
            FROM (SELECT r, r * $clip AS part FROM (SELECT {call} OFFSET 0) result (r) OFFSET 0) drawn""",
                         None, **options)
        self.call, self.depth, self.move = call, depth, move

    def arguments(self, s):
        return [self.move(s)(s.probes) if name == "probes" else getattr(s, name) for name in self.parameters]

    def check(self, s, rows):
        fault, is_lossless, covered, drawn, hairs, also = rows[0]
        expect(fault is None, f"it is invalid: {fault}")
        expect(is_lossless, "it does not read back")
        points = self.move(s)(s.probes)
        truth = beyond(self.depth(s, s.probes), ROUNDING * (10 + abs(s.probes) + 10 * abs(points)))
        low, high = s.clip
        in_clip = ((low.real < points.real) & (points.real < high.real)
                   & (low.imag < points.imag) & (points.imag < high.imag))
        agree(points, bits(drawn), np.where(in_clip, truth, -1))
        expect(not hairs, f"it has {hairs} hairs or pinholes")
        expect(also, "its further condition is false")
        return agree(points, bits(covered), truth)


def moved(call, move):
    counts = Law(f"{same('faces, holes, cells, junctions')} FROM (SELECT {call}) result (r)", every=2)
    counts.excusing_error = "parts of too different sizes"
    return Open(call, lambda s, p: s.a.depth(p), move=move), counts


def both(sign):
    return lambda s, p: RULES[sign](s.a.depth(p), s.b.depth(p))


def witnessed(sign, answer):
    """A point in the combination of the two proves that answer. With none, nothing is known."""
    def judge(s, value):
        points = np.append(s.probes, s.cloud)
        return value == answer if (verdicts(lambda p: both(sign)(s, p), points) > 0).any() else None
    return judge


def is_nearest(s, distance, start, foot):
    """The foot is on the set at that distance, and no nearer point is in it."""
    expect(abs(abs(foot - start) - distance) < 1e-9 * (1 + distance), "the closest points are not that far apart")
    expect(s.a.depth(np.array([foot]))[0] > -1e-7 * (1 + abs(foot)), f"{foot} is not in the set")
    circles = np.outer([0.3, 0.7, 0.9, 0.99, 0.99999], np.exp(2j * np.pi * np.arange(200) / 200)).ravel()
    return distance == 0 or not (verdicts(s.a.depth, start + distance * circles) > 0).any()


def judge_distances(s, to_point, to_text, to_disc, way, is_within):
    foot = coordinates(way)[0]
    expect(abs(to_point - to_text) <= 1e-12 * (1 + to_point), "a point is not as far as its text")
    expect(abs(max(to_point - s.d, 0) - to_disc) < 1e-9 * (1 + to_point), "a disc is not as far as its centre less d")
    expect(is_within == (to_point <= s.d) or abs(to_point - s.d) < 1e-9, "region_dwithin disagrees")
    return is_nearest(s, to_point, s.p, foot) if to_disc > 0 else s.a.depth(np.array([foot]))[0] > -1e-7


def judge_box(s, text, extent):
    high, low = np.array([float(number) for number in text.replace("(", "").replace(")", "").split(",")]).reshape(2, 2)
    points = np.append(s.probes, s.cloud)
    inside = points[verdicts(s.a.depth, points) > 0]
    inside = np.stack([inside.real, inside.imag], axis=1)
    return text == extent and bool((low <= inside).all() and (inside <= high).all())


def judge_clip(s, length, meets):
    steps = 4000
    depths = s.a.depth(s.ends[0] + (s.ends[1] - s.ends[0]) * (np.arange(steps) + 0.5) / steps)
    whole = abs(s.ends[1] - s.ends[0])
    least, most = (whole * np.mean(depths > bound) for bound in (1e-9, -1e-9))
    slack = whole * (2 + np.count_nonzero(np.diff(depths > 0))) / steps
    return least - slack <= length <= most + slack and (meets or not least)


def turn(s):
    return Map(cmath.rect(1, s.angle), 1j * cmath.rect(1, s.angle)).about(s.p)


ENDLESS_ROWS = [
    Open("$a", lambda s, p: s.a.depth(p),
         "NOT region_is_bounded(r) AND NOT isempty(r) AND region_perimeter(r) = 'Infinity'"),
    Open("~$a", lambda s, p: -s.a.depth(p)),
    *(Open(f"$a {sign} $b", both(sign)) for sign in RULES),
    Open("$b - $a", lambda s, p: RULES["-"](s.b.depth(p), s.a.depth(p))),
    *(Open(f"(SELECT region_{name}(x) FROM unnest(ARRAY[$a, $b, $b, $b]) x)", both(sign), every=2)
      for name, sign in (("union", "+"), ("intersection", "*"), ("symdifference", "#"))),
    Open("region_where($a, 'y >= x / 3')", lambda s, p: np.minimum(s.a.depth(p), p.imag - p.real / 3), every=2),
    *moved("rotate($a, $angle, $p)", turn),
    *moved("translate($a, $dx, $dy)", lambda s: Map(shift=complex(s.dx, s.dy))),
    *moved("scale($a, $sx, $sy, $p)", lambda s: Map(s.sx, 1j * s.sy).about(s.p)),
    *moved("region_affine($a, $sx, $d, 0, $sy, $dx, $dy)", lambda s: Map(s.sx, s.d + 1j * s.sy, complex(s.dx, s.dy))),
    Row("$a &&& $b", witnessed("*", True)), Row("$a && $b", witnessed("*", True)),
    Row("$a -|- $b", witnessed("*", False)),
    Row("$b @> $a", witnessed("-", False)), Row("$a ~= $b", witnessed("#", False)),
    Law("($a * $b) <@ $a AND $a <@ ($a + $b) AND NOT ($a - $b) &&& $b"),
    Law("(($a # $b) # $b) ~= $a AND ($a - $b + $a * $b) ~= $a"),
    Law("$a -|- (~$a) AND $a + (~$a) ~= 'plane' AND $a <-> (~$a) = 0"),
    Law("(rotate($a, $angle) * rotate($b, $angle)) ~= rotate($a * $b, $angle)"),
    Law("(rotate($a, $angle) && rotate($b, $angle)) = ($a && $b)"),
    Row("$a <-> $p, region_distance($a, $p::text), $a <-> region_disc($p, $d),"
        " region_closest_points($a, region_disc($p, $d))::text, region_dwithin($a, $p, $d)", judge_distances),
    Row("box($a)::text, (SELECT region_extent(x)::text FROM unnest(ARRAY[$a]) x)", judge_box),
    Row("region_point_on_surface($a)::text", lambda s, text: s.a.depth(coordinates(text))[0] > 0),
    Law("area($a) = 'Infinity' AND region_centroid($a) IS NULL"),
    Row("(SELECT coalesce(sum(length), 0) FROM region_clip($a, $line) WHERE inside), region_meets($a, $line)",
        judge_clip),
]
