"""The rows of the grid. In SQL, $a and $b are shapes and $line is linework; scenes.py draws these and the other names.

A row that names $line runs for each family of linework, and any other, or one that names $a too, for each of shapes.
"""

import cmath
import re
from xml.etree import ElementTree

import numpy as np
from numpy import maximum, minimum

import offsets
from curves import Map, dot, segments
from figures import Degenerate, Figure
from judges import Equal, Law, Moved, Region, Regions, Row, Set, agree, coordinates, expect, same
from layers import LAYER_ROWS
from offsets import beyond

# What no query calls by name, with the test that covers it.
SUPPORT = {
    "sql/forms.sql": "region_in region_out",
    "tests/operations/test_clients.py": "region_recv",
    "sql/lines.sql": "region_typmod_in",
    "sql/aggregates.sql": "region_union_add region_intersection_add region_symdifference_add region_merge_final "
                          "region_merge_combine region_merge_serialize region_merge_deserialize region_extent_add",
    "sql/svg.sql": "region_plot_add region_plot_final",
    "sql/index.sql": "region_key_in region_key_out region_gist_consistent region_gist_union region_gist_compress "
                     "region_gist_penalty region_gist_picksplit region_gist_same region_gist_distance "
                     "region_gist_sortsupport region_support",
    "sql/planner.sql": "region_analyze region_restrict_selectivity region_join_selectivity",
}

FILLS = ["evenodd", "nonzero", "repair"]
CORNERS = ["round", "mitre", "bevel"]
CAPS = ["round", "flat", "square"]
STRAIGHT = "NOT EXISTS (SELECT FROM region_edges(r) WHERE kind <> 'line')"


def in_a(s, p):
    return s.a.depth(p)


def in_b(s, p):
    return s.b.depth(p)


def enclosed(s, p):
    """By the boundary of $a."""
    return -s.a.depth(p) if s.a.unbounded else s.a.depth(p)


def in_box(box, p):
    low, high = box
    return np.min([(p - low).real, (p - low).imag, (high - p).real, (high - p).imag], axis=0)


def unbounded(s):
    return s.a.unbounded


def has_blurred_tip(s):
    """A cusp so nearly upright that its sides turn back in x while they still touch."""
    return any(abs(before + after) < 1e-6 and 1e-9 < abs(before.real) < 1e-6
               for _, before, after in s.a.corners + s.a.complement.corners)


def millionth(s):
    """Of the size of $a: the default tolerance."""
    return 1e-6 * abs(s.a.box[1] - s.a.box[0]) if len(s.a) else 0


def close(value, known, margin):
    return expect(value == known or abs(value - known) <= margin, f"it gives {value}, not {known}")


# Making a region

def filled(rule):
    def depth(s, p):
        view = s.ring_figure.view(p)
        firsts = np.cumsum([0] + [len(ring) - 1 for ring in s.rings])[:-1]
        turns = np.add.reduceat(view.windings(), firsts, axis=1) if s.rings else np.zeros((len(p), 0))
        inside = {"evenodd": turns.sum(axis=1) % 2, "nonzero": turns.sum(axis=1), "repair": turns.any(axis=1)}[rule]
        return np.where(inside, view.distance, -view.distance)
    return depth


def in_pentagram(s, p):
    corners = np.array(s.pentagram)
    view = Figure(segments(corners, np.roll(corners, -1))).view(p)
    return np.where(view.windings().sum(axis=1), view.distance, -view.distance)


def in_ellipse(angle):
    def depth(s, p):
        turn = cmath.rect(1, angle(s))
        return (1 - abs(Map(s.size * turn, 1j * s.d * turn, s.p).back(p))) * min(s.size, s.d)
    return depth


MAKING = [
    Set("region_from_formula($oval)", lambda s, p: s.depth_in("oval", p), every=16),
    Set("region_from_formula($formula, $clip)",
        lambda s, p: minimum(s.depth_in("formula", p), in_box(s.clip, p)), every=16),
    Set("region_where($a, $oval)", lambda s, p: minimum(s.depth_in("oval", p), in_a(s, p)), every=8),
    Set("region_where($a * $clip, $formula)",
        lambda s, p: np.min([s.depth_in("formula", p), in_box(s.clip, p), in_a(s, p)], axis=0), every=8),
    *(Set(f"region_from_{form}(${form}, '{rule}')", filled(rule), every=16)
      for form in ("wkt", "wkb", "geojson", "svg") for rule in FILLS),
    *(Set(f"region_from_geojson($geojson::{kind}, 'evenodd')", filled("evenodd"), every=16)
      for kind in ("json", "jsonb")),
    Set("region_from_edges($a::text)", enclosed, excused=has_blurred_tip, every=4),
    Set("region_disc($p, $d)", lambda s, p: s.d - abs(p - s.p)),
    Set("circle($p, $d)::region", lambda s, p: s.d - abs(p - s.p)),
    Set("region_ellipse($p, $size, $d)", in_ellipse(lambda s: 0)),
    Set("region_ellipse($p, $size, $d, $angle)", in_ellipse(lambda s: s.angle)),
    Set("$clip::region", lambda s, p: in_box(s.clip, p)),
    Set("$pentagram::region", in_pentagram, every=8),
    Set("$a", in_a),
    Set("region_set_srid($a, 2056)", in_a, also="region_srid(r) = 2056"),
    Set("$a::region(2056)", in_a, also="region_srid(r) = 2056"),
    Equal("region_srid($a)", lambda s: 0),
]


# Set operations

OPERATIONS = [("+", "union", maximum), ("*", "intersection", minimum), ("-", "difference", lambda a, b: minimum(a, -b)),
              ("#", "symdifference", lambda a, b: maximum(minimum(a, -b), minimum(-a, b)))]
THREE_ROWS = "FROM unnest(ARRAY[$a, NULL, $clip::region, $b]) x"


# A set operation may move a vertex by 3 tolerances. This says whether each face of `excess` is no wider than that on
# average, and has its vertices that near the boundary of $a. It is NULL if there is no face.
IS_WITHIN_ERROR = """(
    SELECT bool_and(area(shape) <= error * region_perimeter(shape) / 2
                    AND greatest($a <-> point, (~$a) <-> point) <= error)
    FROM region_faces(excess), region_vertices(shape),
         least(3 * region_tolerance(shape), 3 * greatest(region_tolerance($a), region_tolerance($b))) error)"""


def no_sliver(s, holds, has_no_excess, is_within_error):
    """The manual lets the tip of a cusp slide to a vertex beside it, and a predicate then see another box.

    It also lets a barely turned edge be bent within the error of a set operation.
    """
    if s.grazes and is_within_error:
        return None
    tips = [place for place, before, after in s.a.corners + s.a.complement.corners if abs(before + after) < 1e-6]
    misses = abs(np.array(tips, complex)[:, None] - s.b.samples.ravel())
    may_slide = ((1e-13 * s.size < misses) & (misses < np.sqrt(1e-14 * s.size * (s.size + abs(s.p))))).any()
    return None if may_slide and has_no_excess and not holds else holds and has_no_excess


SETS = [
    *(Set(call, lambda s, p, rule=rule: rule(in_a(s, p), in_b(s, p)), every=2)
      for sign, name, rule in OPERATIONS for call in (f"$a {sign} $b", f"region_{name}($a, $b)")),
    *(Set(f"(SELECT region_{name}(x) {THREE_ROWS})",
          lambda s, p, rule=rule: rule(rule(in_a(s, p), in_b(s, p)), in_box(s.clip, p)), every=4)
      for _, name, rule in OPERATIONS if name != "difference"),
    *(Set(f"(SELECT region_{name}(x) OVER (ORDER BY k ROWS 1 PRECEDING) FROM unnest(ARRAY[$clip::region, $a, $b]) "
          "WITH ORDINALITY u (x, k) ORDER BY k DESC LIMIT 1)", lambda s, p, rule=rule: rule(in_a(s, p), in_b(s, p)),
          every=8) for _, name, rule in OPERATIONS if name != "difference"),
    *(Set(call, lambda s, p: -in_a(s, p)) for call in ("~$a", "region_complement($a)")),
    *(Row(f"r {relation} $a, isempty(excess), {IS_WITHIN_ERROR} FROM (SELECT {call} OFFSET 0) result (r), "
          f"LATERAL (SELECT r {excess} $a OFFSET 0) difference (excess)", no_sliver, every=2)
      for call, relation, excess in (("$a * $b", "<@", "-"), ("($a - $b) + ($a * $b)", "~=", "#"),
                                     ("($a # $b) # $b", "~=", "#"))),
]


# Predicates and distances

def both(x, y):
    return False if x is False or y is False else x and y


def covers_probes(s, covered):
    return agree(s.probes, np.array(covered), beyond(in_a(s, s.probes), s.rounding)) or None


def probe_distances(s, distances):
    known = maximum(-in_a(s, s.probes), 0)
    for k in np.nonzero(~np.isclose(distances, known, 0, s.rounding))[0]:
        expect(False, f"it gives {distances[k]} for {s.probes[k]}, not {known[k]}")
    return True


def probes_within(s, within):
    return agree(s.probes, np.array(within), beyond(in_a(s, s.probes) + s.d, s.rounding)) or None


def distance(s, value):
    least, most = s.clearance
    return max(least, 0) - s.rounding <= value <= max(most, 0) + s.rounding


def closest_points(s, segment, length):
    """Its ends are in the two sets, so nothing is further; and no samples are nearer."""
    if s.a.is_empty or s.b.is_empty:
        return segment is None
    ends = coordinates(segment)
    return (min(in_a(s, ends)[0], in_b(s, ends)[1]) >= -s.rounding and distance(s, length)
            and close(abs(ends[0] - ends[1]), length, s.rounding))


def within(s):
    least, most = s.clearance
    return True if most < s.d - s.rounding else False if least > s.d + s.rounding else None


def each_probe(call):
    return f"ARRAY(SELECT {call} FROM unnest($probes) p)"


def reaches(s, text, box, distance):
    """It holds the box grown by the distance, and little more."""
    high, low = coordinates(text)
    spare = np.array([box[0] - low, high - box[1]]).view(float) - distance
    return spare.min() >= -s.rounding and spare.max() < 1e-6 * (s.size + distance + abs(s.p))


def reach_of_a(s, text, distance):
    if s.a.unbounded or s.a.is_empty:
        return text == (None if s.a.is_empty else WHOLE_PLANE)
    return reaches(s, text, s.a.box, distance)


def reach_meets(s):
    if s.a.unbounded or s.a.is_empty:
        return s.a.unbounded
    overlap = np.array([s.a.box[1] - s.clip[0], s.clip[1] - s.a.box[0]]).view(float).min()
    return None if abs(overlap) < 1e-6 * (s.size + abs(s.p)) else overlap > 0


WHOLE_PLANE = "(Infinity,Infinity),(-Infinity,-Infinity)"
RELATIONS = [("&&", "intersects", lambda s: s.is_among(s.a_to_b, "overlap", "touch")),
             ("&&&", "overlaps", lambda s: s.is_among(s.a_to_b, "overlap")),
             ("-|-", "touches", lambda s: s.is_among(s.a_to_b, "touch")),
             ("@>", "covers", lambda s: s.a_covers_b), ("<@", "covered_by", lambda s: s.b_covers_a),
             ("~=", "same", lambda s: both(s.a_covers_b, s.b_covers_a))]
ORDERS = [("=", "eq"), ("<>", "ne"), ("<", "lt"), ("<=", "le"), (">", "gt"), (">=", "ge")]

PREDICATES = [
    *(Equal(call, known) for sign, name, known in RELATIONS for call in (f"$a {sign} $b", f"region_{name}($a, $b)")),
    *(Row(each_probe(call), covers_probes)
      for call in ("$a @> p", "p <@ $a", "region_covers($a, p)", "region_covered_by(p, $a)")),
    *(Row(each_probe(call), probe_distances, every=2)
      for call in ("$a <-> p", "p <-> $a", "region_distance($a, p)", "region_distance(p, $a)")),
    *(Row(each_probe(f"region_dwithin($a, {p}, $d)"), probes_within, every=2) for p in ("p", "p::text")),
    *(Row(call, distance) for call in ("$a <-> $b", "region_distance($a, $b)")),
    *(Equal(f"region_dwithin($a, {b}, $d)", within) for b in ("$b", "$b::text")),
    Row("region_closest_points($a, $b), $a <-> $b", closest_points),
    *(Law(f"({call}) = (region_cmp($a, $b) {sign} 0)")
      for sign, name in ORDERS for call in (f"$a {sign} $b", f"region_{name}($a, $b)")),
    Law("sign(region_cmp($a, $b)) = -sign(region_cmp($b, $a)) AND region_cmp($a, $a::text::region) = 0"),
    Law("$a <> $b OR ($a ~= $b AND region_hash($a) = region_hash($b))"),
    Law("region_hash($a) = region_hash($a::text::region)"),
    Law("region_hash_extended($a, 0)::bit(32) = region_hash($a)::bit(32)"),
    Row("region_reach($a)", lambda s, box: reach_of_a(s, box, 0)),
    Row("region_reach($a, $d)", lambda s, box: reach_of_a(s, box, s.d)),
    Row("region_reach($p, $d)", lambda s, box: reaches(s, box, (s.p, s.p), s.d)),
    *(Equal(call, reach_meets) for call in ("$a ~& $clip", "region_reach_meets($a, $clip)")),
    Law("region_box_ne($clip, box($p, $p)) = NOT ($clip = box($p, $p))"),
    Law("$clip <> box($p, $p) AND NOT $clip <> $clip"),  # as regions, however small their areas
]


# Transformations

def turn(s):
    return Map(cmath.rect(1, s.angle), 1j * cmath.rect(1, s.angle))


TRANSFORMATIONS = [
    Moved("rotate($a, $angle)", turn, every=2),
    Moved("rotate($a, $angle, $p)", lambda s: turn(s).about(s.p), every=2),
    *(Moved(f"{name}($a, $dx, $dy)", lambda s: Map(shift=complex(s.dx, s.dy)), every=2)
      for name in ("translate", "region_translate")),
    Moved("scale($a, $sx, $sy)", lambda s: Map(s.sx, 1j * s.sy), every=2),
    Moved("scale($a, $sx, $sy, $p)", lambda s: Map(s.sx, 1j * s.sy).about(s.p), every=2),
    Moved("region_affine($a, $angle, $sx, $sy, 0, $dx, $dy)",
          lambda s: Map(complex(s.angle, s.sy), s.sx, complex(s.dx, s.dy)), every=2),
]


# Growing and shrinking

def buffer(sign, corners="round", limit=None, tolerance=None, every=4):
    """The limit and the tolerance are SQL, or None for their defaults."""
    def truth(s, p):
        # The reference says how far the heading at the cusp of a polynomial may be off.
        sway = 3e-5 if corners != "round" and "<=" in s.sql["a"] else 0
        return offsets.buffer(s.a, p, s.d * (-1 if sign else 1), corners, *pen(s, limit, tolerance), sway)
    return Region(f"region_buffer($a, {sign}$d, '{corners}'{named(limit, tolerance)})", truth,
                  probes=lambda s: s.offset_probes, every=every)


def stroke(caps, corners, limit=None, tolerance=None, every=4):
    def truth(s, p):
        return offsets.stroke(s.linework, p, s.d, caps, corners, *pen(s, limit, tolerance))
    return Region(f"region_stroke($line, $d, '{caps}', '{corners}'{named(limit, tolerance)})", truth,
                  probes=lambda s: s.offset_probes, every=every)


def named(limit, tolerance):
    return f", mitre_limit => {limit}" * bool(limit) + f", tolerance => {tolerance}" * bool(tolerance)


def pen(s, limit, tolerance):
    return ({None: 5, "0": 0, "$mitre_limit": s.mitre_limit}[limit], s.rounding,
            s.tolerance if tolerance else 1e-6 * (1.5 * s.size + 2 * s.d))


def stroke_side(sign, corners, limit=None, tolerance=None, every=4):
    def truth(s, p):
        return offsets.stroke_side(s.linework, p, s.d * (-1 if sign else 1), corners, *pen(s, limit, tolerance))
    return Region(f"region_stroke_side($line, {sign}$d, '{corners}'{named(limit, tolerance)})", truth,
                  probes=lambda s: s.offset_probes, every=every)


class Sum(Region):
    """Each point costs the judge as much as a whole trial of another row, so there are few."""

    most_vertices = 4

    def __init__(self, call, sign, tolerance, **options):
        def operands(s):
            return (s.a, s.b) if sign > 0 else (s.a.complement, s.b.mapped(Map(-1, -1j)))

        def truth(s, p):
            return sign * offsets.minkowski_sum(*operands(s), p, 2 * s.rounding + tolerance(s))

        def probes(s):
            """Either side of where the operands' boundaries run alike, as they do on the boundary of the sum."""
            a, b = operands(s)
            if not len(a) or not len(b):
                return s.probes[:2]
            picks = np.linspace(0, a.samples.size - 2, 9).astype(int)
            outwards = -1j * a.tangents.ravel()[picks]
            # The last probes take the furthest of only a few samples of b, which may lie in a bay.
            choices = [b.samples.ravel()] * 4 + np.array_split(b.samples.ravel(), 5)
            furthest = [points[dot(heading, points).argmax()] for heading, points in zip(outwards, choices)]
            clear = 2 * (tolerance(s) + s.fine)
            return a.samples.ravel()[picks] + furthest + outwards * np.array(
                [-clear] * 2 + [clear + 4 * (a.sag + b.sag)] * 7)
        super().__init__(call, truth, probes=probes, **options)


OFFSETS = [
    *(buffer(sign, corners, tolerance="$tolerance") for sign in ("", "-") for corners in CORNERS),
    *(buffer(sign, corners, every=64) for sign in ("", "-") for corners in CORNERS),
    *(buffer(sign, corners, limit, "$tolerance", every) for sign in ("", "-")
      for corners, limit, every in (("mitre", "$mitre_limit", 4), ("miter", "0", 32))),
    *(Set(f"region_buffer($a, 0, '{corners}')", in_a) for corners in CORNERS),
    *(stroke(caps, corners, tolerance="$tolerance") for caps in CAPS for corners in CORNERS),
    *(stroke(caps, corners, every=64) for caps in CAPS for corners in CORNERS),
    *(stroke(caps, corners, limit, "$tolerance", every) for caps in CAPS
      for corners, limit, every in (("mitre", "$mitre_limit", 4), ("miter", "0", 32))),
    Set("region_stroke($a::text, $d, tolerance => $tolerance)", lambda s, p: s.d - abs(in_a(s, p)),
        lambda s: s.tolerance, probes=lambda s: s.offset_probes, every=8),
    *(stroke_side(sign, corners, tolerance="$tolerance", every=8) for sign in ("", "-") for corners in CORNERS),
    stroke_side("", "mitre", "$mitre_limit", "$tolerance", every=8),
    stroke_side("-", "round", every=64),
    *(Set(f"region_stroke_side($a::text, {sign}$d, tolerance => $tolerance)",
          lambda s, p, side=side: minimum(side * in_a(s, p), s.d - side * in_a(s, p)),
          lambda s: s.tolerance, probes=lambda s: s.offset_probes, every=16) for sign, side in (("", 1), ("-", -1))),
    *(row for name, sign in (("sum", 1), ("difference", -1)) for row in (
        Sum(f"region_minkowski_{name}($a, $b, $size / 2000)", sign, lambda s: s.size / 2000, every=16),
        Sum(f"region_minkowski_{name}($a, $b)", sign, lambda s: 4e-6 * s.size, every=256))),
    Region("region_convex_hull($a)", lambda s, p: offsets.hull(s.a, p, s.rounding), also="r @> $a",
           excused=has_blurred_tip, every=8),
    Law("region_convex_hull($a * $b) <@ region_convex_hull($a)", every=4),
]


# Lines against regions, and arrangements

def meets(s):
    line = s.linework
    deepest = in_a(s, np.concatenate([line.samples.ravel(), line.dots])).max(initial=-np.inf)
    if deepest > s.rounding or deepest == -np.inf:
        return deepest > 0
    if (abs(line.crossings(s.a)[2]) > 1e-3).any():
        return True
    nearest = min(-deepest, line.distance(s.a.samples.ravel()).min())
    return False if nearest > s.rounding + 2 * (line.sag + s.a.sag) else None


def clipped(s, inside, outside, dots):
    try:
        terms, is_inside = s.linework.cut_by(s.a)
    except Degenerate:
        return None
    depths = in_a(s, s.linework.dots)
    return (all(close(length or 0, Figure(terms[which]).length, 1e-7 * s.size + 1e3 * s.rounding)
                for length, which in ((inside, is_inside), (outside, ~is_inside)))
            and (depths > s.rounding).sum() <= dots <= (depths >= -s.rounding).sum())


def line_clearance(s):
    """Bounds on the distance from $a to $line."""
    line = s.linework
    most = -in_a(s, np.concatenate([line.samples.ravel(), line.dots])).max(initial=-np.inf)
    if most == np.inf:
        return most, most
    most = max(min(most, line.distance(s.a.samples.ravel()).min(initial=np.inf)), 0)
    return 0 if len(line.crossings(s.a)[0]) else most - 2 * (line.sag + s.a.sag), most


def line_distance(s, value):
    least, most = line_clearance(s)
    return least - s.rounding <= value <= most + s.rounding and (meets(s) is None or meets(s) == (value == 0))


def line_within(s):
    least, most = line_clearance(s)
    return True if most < s.d - s.rounding else False if least > s.d + s.rounding else None


def shared(call):
    return f"coalesce(array_agg(piece), '{{}}'), coalesce(array_agg(length), '{{}}') FROM {call}"


def points_in(piece):
    return np.array(re.findall(r"(?<![A-Z])-?\d[\d.]*(?:[eE][-+]?\d+)?", piece), float).view(complex)


def are_longest(pieces):
    """No open line starts where another ends."""
    lines = [points for points in map(points_in, pieces) if points[0] != points[-1]]
    return expect(not {line[0] for line in lines} & {line[-1] for line in lines}, "two of its lines are one")


def shared_with_b(s, pieces, lengths):
    """Its lines lie on both boundaries, hold the pieces of a that lie wholly on b, and are no mere touches."""
    points = np.concatenate([np.zeros(0, complex), *(points_in(piece)[[0, 1, -1]] for piece in pieces)])
    expect((maximum(on_a(s, points), abs(in_b(s, points))) <= s.rounding).all(), "a line is off a boundary")
    if s.grazes:  # its edges do run along others for a while, within rounding
        return True
    is_on_b = (abs(in_b(s, s.a.samples.ravel())) <= s.rounding).reshape(s.a.samples.shape).all(axis=1)
    # Between two samples, b can leave a at one corner and come back at another.
    corners = np.array([place for place, _, _ in s.b.corners + s.b.complement.corners], complex)
    unseen = (on_a(s, corners) <= s.rounding).sum() // 2 * abs(s.a.chords[is_on_b]).max(initial=0)
    return (are_longest(pieces) and min(lengths, default=np.inf) > 1e-6 * s.size
            and Figure(s.a.terms[is_on_b]).length - unseen - 1e-7 * s.size <= sum(lengths)
            <= min(s.a.length, s.b.length) + 1e-7 * s.size)


def shared_in_clip(s, pieces, lengths):
    low, high = s.clip
    corners = np.array([low, complex(high.real, low.imag), high, complex(low.real, high.imag)])
    try:
        terms, is_inside = s.a.cut_by(Figure(segments(corners, np.roll(corners, -1))))
    except Degenerate:
        return None
    return are_longest(pieces) and close(sum(lengths), Figure(terms[is_inside]).length,
                                         1e-7 * s.size + 1e3 * s.rounding)


def linework_reach(s, text):
    """A reach need not be tight round a curve."""
    points = np.concatenate([s.linework.samples.ravel(), s.linework.dots])
    if text is None or not len(points):
        return text is None and not len(points)
    return in_box(coordinates(text)[::-1], points).min() >= -s.rounding


def tiling(depth, walls):
    """The results cover the set once and no more, and their vertices lie on the walls."""
    def judge(s, probes, results):
        counts = sum((result.covered.astype(int) for result in results), np.zeros(len(probes), int))
        is_clear = walls(s, probes) > s.rounding
        expect((counts[is_clear] <= 1).all(), "its rows overlap")
        vertices = np.concatenate([np.zeros(0, complex), *(result.vertices for result in results)])[:64]
        expect((walls(s, vertices) <= s.rounding).all(), "a vertex lies on none of the curves")
        return agree(probes, counts > 0, beyond(depth(s, probes), s.rounding) * is_clear)
    return judge


def on_a(s, p):
    return abs(in_a(s, p))


def everywhere(s, p):
    return np.full(len(p), np.inf)


def require_cut(s, probes, results):
    """A closed line winds equally often round all of a piece."""
    if not s.linework.ends:
        windings, is_clear = s.linework.view(probes).windings().sum(axis=1), s.linework.distance(probes) > s.rounding
        expect(all(len(set(windings[result.covered & is_clear])) <= 1 for result in results), "a piece is not cut")


def cells_of_line(s, probes, results):
    require_cut(s, probes, results)
    return tiling(everywhere, lambda s, p: s.linework.distance(p))(s, probes, results)


def is_points(s):
    """The manual has these functions take lines only."""
    return s.line.startswith("MULTIPOINT")


def split(s, probes, results):
    expect(all(result.label for result in results), "a piece is not one face")
    expect(len(results) >= s.a.faces, f"it has {len(results)} pieces, of {s.a.faces} faces")
    require_cut(s, probes, results)
    return tiling(in_a, lambda s, p: minimum(on_a(s, p), s.linework.distance(p)))(s, probes, results)


def loosely_split(call):
    """The label says whether the pieces unite to $a, and how many $knife makes."""
    return (f"r, ARRAY[(region_union(r) OVER () ~= $a)::int, (SELECT count(*) FROM region_split($a, $knife))] "
            f"FROM {call} r")


def split_within_step(s, probes, results):
    expect(all(result.label[0] for result in results), "its pieces do not unite to the region")
    return tiling(in_a, lambda s, p: maximum(minimum(on_a(s, p), s.linework.distance(p) - s.step), 0))(
        s, probes, results)


def beside_chords(s):
    chords = np.zeros((0, 2)) if s.chords is None else s.chords
    return np.concatenate([s.probes, *(chords[:, 0] + side * 10 * s.snap * chords[:, 1] / abs(chords[:, 1])
                                       for side in (1j, -1j))])


def split_by_snapped(s, probes, results):
    """The pieces are those of the whole knife: as many, and each on one side of it."""
    if s.chords is None:
        return None
    expect(all(result.label == [1, len(results)] for result in results),
           f"it has {len(results)} pieces, with the labels {[result.label for result in results]}")
    sides = beyond(s.blade.depth(probes), 5 * s.snap)
    expect(all(len(set(sides[result.covered]) - {0}) <= 1 for result in results), "a piece lies across the cut")
    return tiling(in_a, lambda s, p: maximum(minimum(on_a(s, p), abs(s.blade.depth(p)) - 5 * s.snap), 0))(
        s, probes, results)


def split_by_b(s, probes, results):
    sides = beyond(in_b(s, probes), s.rounding)
    expect(all(len(set(sides[result.covered]) - {0}) <= 1 for result in results), "a piece lies across the cut")
    return tiling(in_a, lambda s, p: minimum(on_a(s, p), abs(in_b(s, p))))(s, probes, results)


def overlay(s, probes, results):
    for position, depth in ((1, in_a), (3, in_b)):
        for result in results:
            agree(probes, np.full(len(probes), position in result.label),
                  beyond(depth(s, probes), s.rounding) * result.covered)
    return tiling(everywhere, lambda s, p: minimum(on_a(s, p), abs(in_b(s, p))))(s, probes, results)


def cells_of_a(s, probes, results):
    expect(len(results) == s.a.faces + s.a.complement.faces, f"it has {len(results)} cells")
    for result in results:
        agree(probes, np.full(len(probes), result.label % 2 == 1),
              beyond(enclosed(s, probes), s.rounding) * result.covered)
    return tiling(everywhere, on_a)(s, probes, results)


LINEWORK = [
    Equal("region_meets($a, $line)", meets, every=2),
    Equal("region_meets($a, $a::text)", lambda s: len(s.a) > 0, every=2),
    Row("sum(length) FILTER (WHERE inside), sum(length) FILTER (WHERE NOT inside), "
        "count(*) FILTER (WHERE inside AND piece LIKE 'POINT%') FROM region_clip($a, $line)", clipped, every=8),
    Row("bool_and(inside), sum(length) FROM region_clip($a, $a::text)",
        lambda s, inside, length: inside is not False and close(length or 0, s.a.length, 1e-7 * s.size), every=16),
    Row("region_linework_reach($line)", linework_reach),
    Row("region_linework_reach($line, 0)", linework_reach),
    Row("region_linework_reach($a::text, $d)", lambda s, box: reach_of_a(s, box, s.d), every=4),
    Row("region_distance($a, $line)", line_distance, every=2),
    Law("region_distance($a, $b::text) = $a <-> $b", every=4),
    *(Equal(call, line_within, every=4) for call in (
        "region_dwithin($a, $line, $d)", "region_dwithin($a, linework => $line, distance => $d)")),
    Law("d = 'infinity' OR region_dwithin($a, $line, d) AND NOT region_dwithin($a, $line, d * 0.999999 - 1e-300) "
        "FROM region_distance($a, $line) d", every=4),
    Row(shared("region_shared_boundary($a, $b)"), shared_with_b, every=4),
    *(Row(shared(f"region_shared_boundary({move.format('$a')}, {move.format('$clip - $a')})"), shared_in_clip, every=8)
      for move in ("{}", "translate(rotate({}, $angle, $p), $dx, $dy)")),
    Regions("r, (region_stats(r)).faces = 1 FROM region_split($a, $line) r", split, every=8),
    Regions(loosely_split("region_split($a, $line, $step)"), split_within_step, every=8),
    Regions(loosely_split("region_split($a, $snapped, $snap)"), split_by_snapped, probes=beside_chords, every=8),
    Regions("r, 0 FROM region_split($a, $b::text) r", split_by_b, every=8),
    Regions("* FROM region_overlay(ARRAY[$a, NULL, $b])", overlay, every=8),
    Regions("* FROM region_cells(ARRAY[$a::text, NULL])", cells_of_a, every=8),
    Regions("* FROM region_cells(ARRAY[$line])", cells_of_line, refused=is_points, every=4),
    Regions("* FROM region_cells(ARRAY[$line, replace($formula, '>=', '=')], $clip)",
            tiling(lambda s, p: in_box(s.clip, p), lambda s, p: np.min(
                [s.linework.distance(p), abs(in_box(s.clip, p)), abs(s.depth_in("formula", p))], axis=0)),
            refused=is_points, every=8),
]


# Cleaning

def parts(linework, tolerance, evenodd):
    return (f"(SELECT coalesce(region_union(part), 'empty') "
            f"FROM region_parts(ARRAY[{linework}], {tolerance}, {evenodd}))")


def cut_out(s, p):
    """To a cutter, the piece that parts enclose by touching each other is a part too."""
    return maximum(enclosed(s, p), 0) if s.a.junctions else enclosed(s, p)


def wound(s, p):
    """Where closed linework winds an odd number of times."""
    view = s.linework.view(p)
    return np.where(view.windings().sum(axis=1) % 2, view.distance, -view.distance)


def parts_of_line(s, probes, results):
    """Parts of closed linework alternate across each line. Those of any linework are bounded by it."""
    walls = tiling(wound if not s.linework.ends else lambda s, p: np.zeros(len(p)),
                   lambda s, p: s.linework.distance(p) - 2e-6 * s.size)
    walls(s, probes, results)
    return True


def loose_ends(s, text):
    """An open line has one. So has a line that doubles back, since what is drawn twice counts once."""
    ends = np.array([place for place, _ in s.linework.ends]
                    + [place for place, before, after in s.linework.corners if abs(before + after) < 1e-6], complex)
    return (bool(text) >= bool(s.linework.ends)
            and all(abs(ends - end).min(initial=np.inf) <= 2e-6 * s.size for end in coordinates(text)))


NO_TINY_EDGE = """NOT EXISTS (
    SELECT FROM (SELECT array_agg(point ORDER BY id) FROM region_vertices(r)) v (points), region_edges(r)
    WHERE points[tail] <-> points[head] < 1e-10 * $size)"""
NO_SPECK = """NOT EXISTS (
    SELECT FROM unnest(ARRAY[r, ~r]) side, region_faces(side) WHERE area(shape) < 0.7 * $step * $step)"""

CLEANING = [
    Set("region_from_edges($a::text, $fine)", enclosed, lambda s: s.fine, every=8),
    *(Set(parts("$a::text", tolerance, evenodd), depth, slack, every=16)
      for evenodd, depth in (("true", enclosed), ("false", cut_out))
      for tolerance, slack in (("NULL", millionth), ("$fine", lambda s: s.fine))),
    *(Set(call, enclosed, lambda s: 1.5 * s.gap, every=16)
      for call in ("region_from_edges($loose, $gap)", parts("$loose", "$gap", "true"))),
    Regions("part, 0 FROM region_parts(ARRAY[$line], evenodd => true) WHERE part IS NOT NULL", parts_of_line,
            refused=is_points, every=4),
    Row("array_agg(loose_end)::text FROM region_parts(ARRAY[$line]) WHERE part IS NULL", loose_ends,
        refused=is_points, every=4),
    Set("region_heal($a, $step)", in_a, lambda s: s.step, also=NO_SPECK, every=16),
    Set("region_heal($a # $hair::region, $fine)", in_a, lambda s: 2 * s.fine, probes=lambda s: s.hair_probes, every=16),
    Set("region_simplify($a, $step)", in_a, lambda s: s.step, every=8,
        also=f"{same('faces, holes, junctions')} AND {NO_TINY_EDGE} "
             "AND NOT EXISTS (SELECT FROM region_edges(r) WHERE kind NOT IN ('line', 'circle'))"),
]


# Measuring and looking inside

def area(s, value):
    return close(value, np.inf if s.a.unbounded else s.a.signed_area, s.rounding * s.a.length)


def centroid(s, text):
    if s.a.unbounded or s.a.is_empty:
        return text is None
    return close(coordinates(text)[0], s.a.centroid, s.rounding * s.a.length * s.size / s.a.signed_area)


def box_round(s, text, figures, corners=()):
    corners = np.array([*corners, *(corner for figure in figures if len(figure) for corner in figure.box)], complex)
    if any(figure.unbounded for figure in figures) or not len(corners):
        return text == (WHOLE_PLANE if any(figure.unbounded for figure in figures) else None)
    known = [complex(end(corners.real), end(corners.imag)) for end in (max, min)]
    return abs(coordinates(text) - known).max() <= s.rounding


def vertices(s, text, count):
    """They ascend, lie on the boundary, and include every corner; but one edge can run through a cusp."""
    points = coordinates(text)
    corners = [place for place, before, after in s.a.corners + s.a.complement.corners if abs(before + after) > 1e-6]
    return (len(points) == count and (np.diff(points.real) >= 0).all() and (on_a(s, points) <= s.rounding).all()
            and all(abs(points - corner).min() <= 1e3 * s.rounding for corner in corners))


def faces(s, probes, results):
    expect([result.label for result in results] == list(range(1, s.a.faces + 1)), f"it has {len(results)} faces")
    return tiling(in_a, on_a)(s, probes, results)


MEASURES = [
    *(Row(f"{name}($a)", area) for name in ("area", "region_area")),
    Row("region_perimeter($a)", lambda s, value: close(value, s.a.length, 1e-8 * s.size + 100 * s.rounding)),
    Row("region_centroid($a)", centroid),
    Row("region_point_on_surface($a)",
        lambda s, p: p is None if s.a.is_empty else in_a(s, coordinates(p))[0] > s.rounding),
    *(Row(call, lambda s, box: box_round(s, box, [s.a])) for call in ("box($a)", "$a::box")),
    Row(f"region_extent(x) {THREE_ROWS}", lambda s, box: box_round(s, box, [s.a, s.b], s.clip)),
    Equal("isempty($a)", lambda s: s.a.is_empty),
    Equal("region_is_bounded($a)", lambda s: not s.a.unbounded),
    Equal("ARRAY[faces, holes, cells, junctions] FROM region_stats($a)",
          lambda s: [s.a.faces, s.a.holes, s.a.faces + s.a.complement.faces, s.a.junctions]),
    Row("ARRAY(SELECT point FROM region_vertices($a))::text, (region_stats($a)).vertices", vertices),
    Law("count(*) = (region_stats($a)).edges AND count(*) = count(*) FILTER (WHERE tail < head "
        "AND e.id = ANY (t.outgoing) AND e.id = ANY (h.incoming)) FROM region_edges($a) e "
        "LEFT JOIN region_vertices($a) t ON t.id = tail LEFT JOIN region_vertices($a) h ON h.id = head"),
    Regions("shape, face FROM region_faces($a)", faces, every=4),
    Equal("ARRAY[count(*) FILTER (WHERE is_hole), count(*), coalesce(sum(cardinality(edges)), 0) "
          "- (region_stats($a)).edges] FROM region_rings($a)", lambda s: [s.a.holes, len(s.a.rings), 0]),
    Row("ARRAY(SELECT coalesce(shapes[region_locate($a, p)] @> p, false) FROM unnest($probes) p) "
        "FROM (SELECT array_agg(shape) FROM region_faces($a)) f (shapes)", covers_probes),
    Row("ARRAY(SELECT coalesce(NOT sides[region_edge_above($a, p)], NOT region_is_bounded($a)) FROM unnest($probes) p) "
        "FROM (SELECT array_agg(inside_above) FROM region_edges($a)) e (sides)", covers_probes),
    Law("region_validate($a) IS NULL"),
    *(Row(f"region_{name}($a)", lambda s, value: 0 <= value <= s.rounding) for name in ("tolerance", "error")),
]


# Rounding and output

def plot(labels):
    def judge(s, text):
        picture = ElementTree.fromstring(text)
        return (set(labels) <= {element.text for element in picture.iter()}
                and len(picture.findall(".//{*}path")) >= sum(not figure.is_empty for figure in (s.a, s.b))
                and not re.search(r"\b(nan|inf)", text, re.IGNORECASE))
    return judge


ON_GRID = """NOT EXISTS (
    SELECT FROM region_vertices(r), unnest(ARRAY[point[0], point[1]]) x WHERE x <> round(x / $step) * $step)"""

OUTPUT = [
    Set("region_flatten($a, $step)", in_a, lambda s: s.step, also=STRAIGHT, every=4),
    Set("region_snap($a, $step)", in_a, lambda s: s.step, also=f"{STRAIGHT} AND {ON_GRID}", every=4),
    *(Set(call, in_a, millionth, refused=unbounded, every=32) for call in (
        "region_from_wkt(region_to_wkt($a))", "region_from_wkb(region_to_wkb($a))",
        "region_from_wkb(region_to_wkb($a, 'ndr'), 'strict')", "region_from_wkb(region_to_wkb($a, 'xdr'))",
        "region_from_geojson(region_to_geojson($a))")),
    Set("region_to_ewkt(region_set_srid($a, 5))::region", in_a, millionth, also="region_srid(r) = 5",
        refused=unbounded, every=32),
    Set("region_from_geojson(region_to_geojson($a, $step), 'strict')", in_a, lambda s: s.step, refused=unbounded,
        every=8),
    *(Set(f"region_from_svg(region_to_svg($a), '{rule}')", in_a, millionth, refused=unbounded, every=8)
      for rule in ("nonzero", "evenodd")),
    # Path data does not say which rings are holes, so to the strict rule each is a shell.
    Set("region_from_svg(region_to_svg($a), 'strict')", in_a, millionth, refused=lambda s: s.a.holes or s.a.unbounded,
        excused=has_blurred_tip, every=8),
    *(Set(call, in_a, also="region_send(r) = region_send($a)")
      for call in ("$a::text::region", "region_from_binary(region_send($a))")),
    Row("region_plot(x) FROM unnest(ARRAY[$a, $b]) x", plot([]), every=8),
    Row("region_plot(x, label) FROM unnest(ARRAY[$a, $b, $clip::region], ARRAY['one', 'two', '<&>']) u (x, label)",
        plot(["<&>"]), every=8),
]

ROWS = MAKING + SETS + PREDICATES + TRANSFORMATIONS + OFFSETS + LINEWORK + CLEANING + MEASURES + OUTPUT + LAYER_ROWS
