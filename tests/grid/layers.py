"""The rows of the grid for layers: on the families of surveys.py, and on two shapes of any other family.

A layer is judged by its export. If each stroke has a twin that runs the other way, or else lies on the outline of the
clean layer, there is no gap, no overlap and no missing node.
"""

import re
from collections import namedtuple

import numpy as np

from curves import cross
from judges import Regions, Row, Set, Wrong, agree, expect, same
from offsets import beyond
from surveys import figure_of, strokes_of, unpaired

# How far rounding moves a boundary, in steps of the grid.
ROUNDING_REACH = 1.5

Answer = namedtuple("Answer", "text fault faces is_same is_apart is_settled")

GIVEN = """(
    SELECT n, rotate(rotate(CASE WHEN t LIKE 'M %' THEN region_from_svg(t, 'nonzero')
                                 ELSE region_from_wkt(t, 'repair') END, n % 3 * $wobble), $angle - n % 3 * $wobble) AS g
    FROM unnest(string_to_array({}, ';')) WITH ORDINALITY u (t, n)) given"""

# Only SVG has all curves.
EXPORT = "CASE WHEN $parcels LIKE '%M %' THEN region_to_svg(r) ELSE region_to_wkt(r) END"


def is_empty(region):
    return f"(region_stats({region})).edges = 0"


def settled(arguments):
    """A second run changes nothing, and finds no fault."""
    return (is_empty(f"r # region_coverage_clean(r, {arguments}) OVER (ORDER BY n)") + " AND "
            + is_empty(f"region_coverage_faults(r, {arguments.split(',')[0]}) OVER (ORDER BY n)"))


class Layer(Row):
    """A window function of the rows g. The judge gets an answer for each, and its strokes."""

    notices = "left rows empty"

    def __init__(self, call, layer, judge, export=EXPORT, also="true", **options):
        query = f"""
            WITH done AS MATERIALIZED (SELECT n, g, {call} OVER (ORDER BY n) AS r FROM {GIVEN.format(layer)})
            SELECT {export}, region_validate(r), (region_stats(r)).faces, {is_empty("r # g")},
                   NOT EXISTS (SELECT FROM done other WHERE other.n < done.n AND other.r &&& done.r), {also}
            FROM done ORDER BY n"""
        super().__init__(query, judge, **options)
        self.call, self.query = f"{call} of {layer}", query

    def check(self, survey, rows):
        answers = [Answer(*row) for row in rows]
        for k, answer in enumerate(answers):
            expect(answer.fault is None, f"row {k + 1} is invalid: {answer.fault}")
            expect(answer.is_apart, f"row {k + 1} overlaps an earlier one")
            expect(answer.is_settled, f"row {k + 1} is not settled")
        return self.judge(survey, answers, [strokes_of(answer.text) for answer in answers])


def within(points, curves, bound, what):
    distances = curves.view(points).distance
    for k in np.nonzero(distances > bound)[0]:
        raise Wrong(f"{what} at {points[k]}, by {distances[k] / bound:.3g} times the bound")


def samples(curves):
    return curves.samples[:, 1:].ravel()


def bare(stroke):
    """The numbers of an elliptic arc are computed, and may differ in their last digits."""
    return stroke._replace(oval=None)


def fits(s, answers, exported, bound, keeps_tips=True):
    """Each row is the clean one, within the bound. Gives their figures."""
    bound = bound / s.scale + s.rounding
    strokes = {bare(stroke): stroke for strokes in exported for stroke in strokes}
    expect(len(strokes) == sum(map(len, exported)), "two rows have the same stroke")
    lone = figure_of(s.drawn([strokes[key] for key in unpaired(strokes)]))
    within(samples(lone), s.outline, bound, "a stroke with no twin is off the outline")
    figures = [figure_of(s.drawn(strokes)) for strokes in exported]
    for k, (answer, figure, truth) in enumerate(zip(answers, figures, s.figures)):
        expect(answer.faces == 1, f"row {k + 1} has {answer.faces} faces")
        within(samples(figure), truth, bound, f"row {k + 1} has left its boundary")
        if keeps_tips:
            within(samples(truth), figure, bound, f"row {k + 1} falls short of its boundary")
        agree(s.spots, figure.depth(s.spots) > 0, beyond(truth.depth(s.spots), bound))
    return figures


def unchanged(s, answers, exported):
    fits(s, answers, exported, 0)
    # An exact corner may be welded to a rounded one, so only rows that were moved alike stay the very same sets.
    return expect(s.wobble != 0 or all(answer.is_same for answer in answers), "a row is another set")


def keeps_curves(s, given, exported, kinds, bound):
    """A curve that either row has is a curve in both, unless it is about as flat as the bound."""
    bound = 2 * bound / s.scale + s.rounding
    chords = {stroke: stroke.end - stroke.start for strokes in given for stroke in strokes if stroke.kind in kinds}
    middles = {stroke: (pieces := stroke.pieces())[len(pieces) // 2][0] for stroke in chords}
    bent = [p for stroke, p in middles.items()
            if abs(cross(chords[stroke], p - stroke.start)) > bound * abs(chords[stroke])]
    curves = figure_of(s.drawn([stroke for strokes in exported for stroke in strokes if stroke.kind != "L"]))
    within(np.array(bent, complex), curves, bound, "a curve has become chords")


def cleaned(s, answers, exported):
    figures = fits(s, answers, exported, s.tolerance + s.damage * s.scale, keeps_tips=not s.has_cusps)
    keeps_curves(s, s.damaged, exported, "OQCA", s.tolerance)
    for k, (strokes, figure) in enumerate(zip(s.undisturbed, figures)):
        within(samples(figure_of(strokes)), figure, s.rounding, f"row {k + 1} has moved away from the damage")
    return expect(not any(exported[len(s.truth):]), "the sliver has stayed")


def on_grid(is_damaged):
    def judge(s, answers, exported):
        bound = is_damaged * (s.tolerance + s.damage * s.scale) + ROUNDING_REACH * s.step
        fits(s, answers, exported, bound, keeps_tips=not s.has_cusps)
        keeps_curves(s, s.damaged if is_damaged else s.intact, exported, "O", bound)
        expect(not any(exported[len(s.truth):]), "the sliver has stayed")
        return expect(not any(has_more_decimals(answer.text, s.decimals) for answer in answers), "it is off the grid")
    return judge


def has_more_decimals(text, decimals):
    return any(float(word) != round(float(word), decimals) for word in re.findall(r"-?\d[\d.e+-]*", text))


def simplified(kinds):
    def judge(s, answers, exported):
        figures = fits(s, answers, exported, s.d)
        for k, (strokes, figure) in enumerate(zip(exported, figures)):
            expect(all(stroke.kind in kinds for stroke in strokes), f"row {k + 1} has other curves")
            vertices = np.array([stroke.start for stroke in s.drawn(strokes)])
            for node in s.nodes & {stroke.start for stroke in s.truth[k]}:
                expect(abs(vertices - node).min() <= s.rounding, f"row {k + 1} has lost the node {node}")
        lone = unpaired([bare(stroke) for stroke in sum(exported, [])])
        return expect(loops(lone) == loops(unpaired(sum(s.truth, []))), "a gap has come or gone")
    return judge


def loops(strokes):
    onward, count = {stroke.start: stroke.end for stroke in strokes}, 0
    while onward:
        count, here = count + 1, next(iter(onward))
        while here in onward:
            here = onward.pop(here)
    return count


class Faults(Row):
    """At each probe: the rows that cover it have a fault if they are several, and some row has one in a crack."""

    def __init__(self):
        super().__init__(f"""region_validate(r), ARRAY(SELECT r @> probe FROM unnest($probes) probe) FROM (
            SELECT n, region_coverage_faults(g, $tolerance) OVER (ORDER BY n) AS r FROM {GIVEN.format("$redrawn")}) done
            WHERE $parcels <> '' ORDER BY n""", None, every=2)
        self.call = "region_coverage_faults(g, $tolerance) of $redrawn"

    def check(self, s, rows):
        expect(not any(fault for fault, _ in rows), "a row is invalid")
        found = np.array([covered for _, covered in rows])
        views = [figure_of(strokes).view(s.spots) for strokes in s.damaged]
        depths = np.array([np.where(view.windings().sum(axis=1), 1, -1) * view.distance for view in views])
        covers, inner = (depths > 0).sum(axis=0), s.outline.depth(s.spots) * s.scale / s.tolerance
        is_clear = abs(depths).min(axis=0) > s.rounding
        overlaps = (depths > 0) & (covers > 1)
        for holds, message in (((found == overlaps).all(axis=0) | (covers == 0), "the overlaps are wrong"),
                               (found.any(axis=0) | (covers > 0) | (inner < 2), "a crack is missed"),
                               (~found.any(axis=0) | (inner > -1), "a wide gap is a fault")):
            expect(holds[is_clear].all(), f"{message} at {s.spots[is_clear & ~holds][:1]}")
        return True


IN_DECIMALS = "region_to_wkt(r, $decimals)"
# Naming $parcels makes a row one for the families of layers.
ON_GRID = dict(export=f"CASE WHEN $parcels <> '' THEN {IN_DECIMALS} END", every=2)
IS_AS_WRITTEN = is_empty(f"r # region_from_wkt({IN_DECIMALS}, 'strict')")

OF_SURVEYS = [
    Layer("region_coverage_clean(g, 0)", "$parcels", unchanged, also=settled("0"), every=4),
    Layer("region_coverage_clean(g, $tolerance)", "$parcels", unchanged, every=4,
          also=is_empty("region_coverage_faults(g, $tolerance) OVER ()")),
    Layer("region_coverage_clean(g, $tolerance)", "$redrawn", cleaned, also=settled("$tolerance")),
    Layer("region_coverage_clean(g, $tolerance, $step)", "$redrawn", on_grid(True),
          also=f"{settled('$tolerance, $step')} AND {IS_AS_WRITTEN}", **ON_GRID),
    Layer("region_coverage_clean(g, 0, $step)", "$parcels", on_grid(False),
          also=f"{settled('0, $step')} AND {IS_AS_WRITTEN}", **ON_GRID),
    Faults(),
    Layer("region_coverage_simplify(g, $d)", "$parcels", simplified("LOA"), every=4),
    Layer("region_coverage_simplify(g, $d, false)", "$parcels", simplified("L"), every=4),
]


def either_unbounded(s):
    return s.a.unbounded or s.b.unbounded


class Pair(Regions):
    """A window function of the rows $a and $b. `truths` gives their verdicts from the depths in those two."""

    notices = "left rows empty"

    def __init__(self, call, truths, also="true", excusing_notice=None, **options):
        super().__init__(f"""r, {also} FROM (SELECT n, g, {call} OVER (ORDER BY n) AS r
                             FROM unnest(ARRAY[$a, $b]) WITH ORDINALITY u (g, n)) done ORDER BY n""",
                         self.judge_both, refused=either_unbounded, **options)
        self.call, self.truths, self.excusing_notice = call, truths, excusing_notice

    def judge_both(self, s, probes, results):
        verdicts = self.truths(s, s.a.depth(probes), s.b.depth(probes))
        for k, result in enumerate(results):
            agree(probes, result.covered, verdicts[k])
            expect(not self.truths(s, s.a.depth(result.vertices), s.b.depth(result.vertices))[k].any(),
                   f"row {k + 1} has a vertex far from the boundaries")
            expect(result.label, f"the condition on row {k + 1} is false")
        return True


def first_wins(slack):
    """Near the other's boundary, a row may also be given a narrow face or gap."""
    def truths(s, a, b):
        margin = s.rounding + slack(s)
        is_clear = np.minimum(abs(a), abs(b)) > margin if slack(s) else 1
        return beyond(a, margin) * is_clear, beyond(np.minimum(b, -a), margin) * is_clear
    return truths


def each_within_step(s, a, b):
    return beyond(a, s.rounding + s.step), beyond(b, s.rounding + s.step)


def decimal_step(s):
    return 10.0 ** -min(np.ceil(-np.log10(s.step)), 15)


class Written(Set):
    notices = "rounding left nothing"

    def __init__(self, text, **options):
        super().__init__(f"region_from_wkt({text}, 'strict')", lambda s, p: s.a.depth(p),
                         lambda s: ROUNDING_REACH * decimal_step(s), refused=lambda s: s.a.unbounded, every=16,
                         **options)


DECIMALS = "ceil(-log($step))::int"
SAME_PARTS = same("faces, holes").replace("$a", "g")
STRAIGHT = "NOT EXISTS (SELECT FROM region_edges(r) WHERE kind <> 'line')"

OF_SHAPES = [
    Pair("region_coverage_clean(g, 0)", first_wins(lambda s: 0), also=settled("0"), every=8),
    Pair("region_coverage_clean(g, $gap)", first_wins(lambda s: 2 * s.gap), also=settled("$gap"), every=8),
    Pair("region_coverage_clean(g, $gap, $gap)", first_wins(lambda s: (2 + ROUNDING_REACH) * s.gap),
         also=settled("$gap, $gap"), excusing_notice="may still have cracks", every=16),
    Pair("region_coverage_faults(g, 0)", lambda s, a, b: [beyond(np.minimum(a, b), s.rounding)] * 2, every=8),
    Pair("region_coverage_simplify(g, $step)", each_within_step, also=SAME_PARTS, every=16),
    Pair("region_coverage_simplify(g, $step, false)", each_within_step, also=f"{SAME_PARTS} AND {STRAIGHT}", every=16),
    Set("region_simplify($a, $step, false)", lambda s, p: s.a.depth(p), lambda s: s.step,
        also=f"{same('faces, holes')} AND {STRAIGHT}", every=16),
    Written(f"region_to_wkt($a, {DECIMALS})", also=f"""NOT EXISTS (
        SELECT FROM regexp_matches(region_to_wkt($a, {DECIMALS}), '[0-9][0-9.e+-]*', 'g') word
        WHERE word[1]::numeric <> round(word[1]::numeric, {DECIMALS}))"""),
    Written(f"region_to_ewkt(region_set_srid($a, 5), {DECIMALS})", also="region_srid(r) = 5"),
]

LAYER_ROWS = OF_SURVEYS + OF_SHAPES
