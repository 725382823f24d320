/*
 * fit.c: greedy. From each start the longest line and the longest arc that fit are sought by doubling and
 * bisection, which takes n log n time. Ends are ends of sides, and an arc passes one more point of a side; so
 * the arc of a stroked circle is that very circle.
 */
#include "cleaning/fit.h"

/* A fit on which the corners lie to within this part of the tolerance is what they were made from. */
#define TRUE_FIT 0x1p-10
/*
 * Where a line runs smoothly into an arc, the longest fit of either goes on into the other until it is a
 * tolerance away. A true fit stops at the joint, and is preferred if it has this part of the other's length.
 */
#define NEARLY_AS_LONG 0.7
/* An arc is dearer than a line, so it must reach this much further. */
#define ARC_ADVANTAGE 1.15
/* The cosine of half the widest arc: about 200 degrees. */
#define WIDEST_ARC (-0.17)
/*
 * An arc's radius is at least this many deviations. Then the sides cannot go round the wrong way, so they
 * pass each point of the arc, and it is as near to them as they are to it.
 */
#define LEAST_RADIUS 4

typedef struct Trial {
    TsContext *ctx;
    const TsSide *sides;
    int32_t first;
    bool is_arc, with_arcs;
    double tolerance, corner_tolerance;
} Trial;

static double curvature_of(const TsSide *side)
{
    return side->radius != 0 ? 1 / side->radius : 0;
}

double ts_distance_to_fit(const TsFit *fit, TsPoint point)
{
    const TsSide *side = &fit->side;
    const TsPoint offset = ts_sub(point, side->from);
    const TsPoint beyond = ts_sub(point, side->to);
    const bool is_after_start = ts_dot(offset, side->headings[0]) >= 0;
    const bool is_before_end = ts_dot(beyond, side->headings[1]) <= 0;
    const bool is_wide = ts_dot(side->headings[0], ts_sub(side->to, side->from)) < 0;
    if (is_wide ? !is_after_start && !is_before_end : !is_after_start || !is_before_end)
        return sqrt(ts_min(ts_dot(offset, offset), ts_dot(beyond, beyond)));
    const double aside = ts_cross(side->headings[0], offset);
    if (side->radius == 0)
        return fabs(aside);
    const double power = ts_dot(offset, offset) - 2 * side->radius * aside;
    return fabs(power) / (fabs(side->radius) + sqrt(ts_max(side->radius * side->radius + power, 0)));
}

static TsPoint middle_of(const TsSide *arc)
{
    return ts_side_at_heading(arc, ts_unit(ts_add(arc->headings[0], arc->headings[1])));
}

/* Between its ends, a side is furthest from a fit where the two are parallel. */
static double inner_deviation(const TsFit *fit, const TsSide *side)
{
    const double curvature = curvature_of(&fit->side);
    const TsPoint left = ts_perpendicular(fit->side.headings[0]);
    if (side->radius != 0) {
        const TsPoint normal = ts_sub(left, ts_times(ts_sub(side->center, fit->side.from), curvature));
        const TsPoint heading =
            ts_magnitude(normal) > 0 ? ts_unit(ts_perpendicular(normal)) : side->headings[0];
        return ts_max(ts_distance_to_fit(fit, middle_of(side)),
                      ts_max(ts_distance_to_fit(fit, ts_side_at_heading(side, heading)),
                             ts_distance_to_fit(fit, ts_side_at_heading(side, ts_times(heading, -1)))));
    }
    if (curvature == 0)
        return 0;
    const TsPoint step = ts_sub(side->to, side->from);
    const double part = (ts_dot(left, step) - curvature * ts_dot(ts_sub(side->from, fit->side.from), step)) /
                        (curvature * ts_dot(step, step));
    return part > 0 && part < 1 ? ts_distance_to_fit(fit, ts_add(side->from, ts_times(step, part))) : 0;
}

/* Of the corners and the middles of curved sides, the one that is furthest from the chord defines the arc
 * best. */
static bool bend_to_arc(const Trial *trial, TsFit *fit)
{
    const TsPoint from = fit->side.from;
    const TsPoint to = fit->side.to;
    double most = 0;
    for (const TsSide *side = trial->sides + fit->first; side < trial->sides + fit->end; side++) {
        for (int i = 0; i <= (side->radius != 0); i++) {
            const TsPoint point = i == 0 ? side->from : middle_of(side);
            const double aside = fabs(ts_cross(fit->side.headings[0], ts_sub(point, from)));
            fit->through = aside > most ? point : fit->through;
            most = ts_max(most, aside);
        }
    }
    if (most == 0)
        return false;
    /* The angle between the chord and the arc at its ends is the turn that the two half chords make. */
    const TsPoint halves[] = {ts_unit(ts_sub(fit->through, from)), ts_unit(ts_sub(to, fit->through))};
    const double cosine = ts_dot(halves[0], halves[1]);
    const double sine = ts_cross(halves[0], halves[1]);
    const TsPoint along = fit->side.headings[0];
    fit->side.radius = ts_distance(from, to) / (2 * sine);
    for (int end = 0; end < 2; end++)
        fit->side.headings[end] =
            ts_add(ts_times(along, cosine), ts_times(ts_perpendicular(along), end == 0 ? -sine : sine));
    return cosine > WIDEST_ARC && sine != 0;
}

static bool try_fit(const Trial *trial, int32_t end, TsFit *found)
{
    const TsSide *sides = trial->sides;
    if (ts_same_point(sides[trial->first].from, sides[end - 1].to))
        return false;
    TsFit fit = {trial->first, end, ts_straight_side(sides[trial->first].from, sides[end - 1].to), {0, 0}, 0};
    ts_tick(trial->ctx, end - trial->first);
    if (trial->is_arc && !bend_to_arc(trial, &fit))
        return false;
    const double allowed =
        trial->is_arc ? ts_min(trial->tolerance, fabs(fit.side.radius) / LEAST_RADIUS) : trial->tolerance;
    for (const TsSide *side = sides + fit.first; side < sides + end; side++) {
        const double at_corner = ts_distance_to_fit(&fit, side->to);
        const double inside = inner_deviation(&fit, side);
        fit.deviation = ts_max(ts_max(at_corner, inside), fit.deviation);
        if (!(fit.deviation <= allowed &&
              (side->radius != 0 ? ts_max(at_corner, inside) : at_corner) <= trial->corner_tolerance))
            return false;
    }
    *found = fit;
    return true;
}

/* Replaces `best` by a fit of at least `least` sides that ends before `limit`, if there is one. */
static void find_longest(const Trial *trial, int32_t least, int32_t limit, TsFit *best)
{
    int32_t good = trial->first + least - 1;
    int32_t bad = limit + 1;
    for (int32_t step = 1; good + 1 < bad;) {
        const int32_t end =
            bad > limit ? (step < limit - good ? good + step : limit) : good + (bad - good) / 2;
        if (try_fit(trial, end, best))
            good = end;
        else
            bad = end;
        step = step < limit ? 2 * step : step;
    }
}

static double span_of(const TsFit *fit)
{
    return fit->side.radius == 0
               ? ts_distance(fit->side.from, fit->side.to)
               : ts_distance(fit->side.from, fit->through) + ts_distance(fit->through, fit->side.to);
}

static TsFit best_fit(Trial trial, int32_t limit)
{
    const TsSide *side = &trial.sides[trial.first];
    TsFit line = {trial.first, trial.first + 1, *side, side->from, 0};
    find_longest(&trial, 2, limit, &line);
    if (!trial.with_arcs)
        return line;
    TsFit arc = line;
    trial.is_arc = true;
    /* Any two sides have an arc through their ends. */
    const int32_t covered = line.end - line.first;
    find_longest(&trial,
                 covered > 1 || side->radius != 0 || trial.corner_tolerance == trial.tolerance ? covered + 1
                                                                                               : 3,
                 limit, &arc);
    return side->radius != 0 || span_of(&arc) >= ARC_ADVANTAGE * span_of(&line) ? arc : line;
}

static TsFit next_fit(TsContext *ctx, const TsSide *sides, int32_t first, int32_t limit, int32_t end,
                      double tolerance, bool with_arcs)
{
    const TsFit fit = best_fit((Trial){ctx, sides, first, false, with_arcs, tolerance, tolerance}, limit);
    if (fit.deviation == 0)
        return fit;
    const TsFit true_fit =
        best_fit((Trial){ctx, sides, first, false, with_arcs, tolerance, TRUE_FIT * tolerance}, fit.end);
    const bool is_arc =
        true_fit.side.radius != 0 && true_fit.end - first > 2 && span_of(&true_fit) > tolerance;
    const bool is_better =
        fit.end < end ? is_arc || span_of(&true_fit) >= NEARLY_AS_LONG * span_of(&fit) : true_fit.end == end;
    return is_better ? true_fit : fit;
}

void ts_fit_sides(TsContext *ctx, TsFits *fits, const TsSide *sides, int32_t first, int32_t end,
                  double tolerance, bool with_arcs)
{
    /* The sides after this one are too short for a fit of their own, so a fit takes either all of them, or
     * not even this one. */
    int32_t last_long = end - 1;
    while (last_long > first && ts_distance(sides[last_long].from, sides[end - 1].to) < tolerance)
        last_long--;
    while (first < end) {
        TsFit fit = next_fit(ctx, sides, first, end, end, tolerance, with_arcs);
        if (first < last_long && fit.end > last_long && fit.end < end)
            fit = next_fit(ctx, sides, first, last_long, end, tolerance, with_arcs);
        TS_PUSH(ctx, *fits, fit);
        first = fit.end;
    }
}
