/*
 * nearest.c: branch and bound over the spans' bounding polygons, finished on the true curves.
 *
 * Halving alone would never end where the distance hardly varies, as between concentric arcs. So it stops
 * at parts whose polygons are a small fraction of the distance thick, and descends from there.
 */
#include "curve/nearest.h"

#include "algebra/root.h"

#define DEEPEST 64
/* A span is thin once its bounding polygon is this part of the distance, or of its own length. */
#define THIN 0x1p-12

/* For one pair of spans. After that the search descends from the parts that it has, as between twin curves.
 */
#define MOST_HALVINGS 1024

/* How far into a span the approach is taken, if the curve stands still at its end. */
#define CUSP_INSET 0x1p-26

/* A distance under this part of the coordinates has lost many digits to the rounding of the foot. */
#define VERY_SHORT 0x1p-20

/* The rate at which the distance from `point` grows along a span, or from the nearest point of `other`. */
typedef struct Approach {
    TsFunction function;
    const TsSpan *span, *other;
    TsPoint point;
} Approach;

static double thickness(const TsSpan *span)
{
    return span->most - span->least;
}

static bool is_thin(const TsSpan *span, double distance)
{
    return !(thickness(span) > THIN * ts_min(distance, ts_span_size(span))) ||
           ts_span_size(span) <= THIN * distance || !ts_span_divides(span) ||
           thickness(span) <= TS_FORMULA_ERROR * ts_magnitude(span->start.point);
}

/* Where the approach is least, if it falls and then rises along its span; else the end that it falls to. */
static TsPoint closest_approach(const Approach *approach)
{
    const TsSpan *span = approach->span;
    const double heading = span->end.t - span->start.t;
    /* At a cusp the velocity is zero, and says nothing. */
    const double start =
        ts_magnitude(span->start.velocity) > 0 ? span->start.t : span->start.t + CUSP_INSET * heading;
    const double end =
        ts_magnitude(span->end.velocity) > 0 ? span->end.t : span->end.t - CUSP_INSET * heading;
    const double at_start = approach->function.at(&approach->function, start);
    if (!(at_start * heading < 0))
        return span->start.point;
    const double at_end = approach->function.at(&approach->function, end);
    if (!(at_end * heading > 0))
        return span->end.point;
    return ts_curve_at(span->curve, ts_bracketed_root(&approach->function, start, at_start, end, at_end))
        .point;
}

static double rate_from_point(const TsFunction *function, double t)
{
    const Approach *approach = (const Approach *)function;
    const TsSample sample = ts_curve_at(approach->span->curve, t);
    return ts_dot(ts_sub(sample.point, approach->point), sample.velocity);
}

static TsPoint foot_on_chord(const TsSpan *span, TsPoint point)
{
    const TsPoint chord = ts_sub(span->end.point, span->start.point);
    const double part = ts_dot(ts_sub(point, span->start.point), chord) / ts_dot(chord, chord);
    if (!(part > 0 && part < 1))
        return part >= 1 ? span->end.point : span->start.point;
    return ts_add(span->start.point, ts_times(chord, part));
}

static TsPoint foot_on_circle(const TsSpan *span, TsPoint point)
{
    const double period = ts_curve_period(span->curve);
    double t = ts_circle_parameter(span->curve, point);
    t -= period * rint((t - span->middle.t) / period);
    if ((t - span->start.t) * (span->end.t - t) > 0)
        return ts_curve_at(span->curve, t).point;
    return ts_distance(point, span->start.point) <= ts_distance(point, span->end.point) ? span->start.point
                                                                                        : span->end.point;
}

static TsPoint foot_on(const TsSpan *span, TsPoint point)
{
    if (span->curve->kind == TS_CIRCLE)
        return foot_on_circle(span, point);
    if (span->curve->kind == TS_LINE)
        return foot_on_chord(span, point);
    return closest_approach(&(Approach){{rate_from_point}, span, NULL, point});
}

static double rate_from_span(const TsFunction *function, double t)
{
    const Approach *approach = (const Approach *)function;
    const TsSample sample = ts_curve_at(approach->span->curve, t);
    return ts_dot(ts_sub(sample.point, foot_on(approach->other, sample.point)), sample.velocity);
}

/* Lowers `nearest` to the way from a point to a span, or with `backwards` from the span to the point. */
static void try_point(TsNearest *nearest, TsPoint point, const TsSpan *span, bool backwards)
{
    const TsPoint foot = foot_on(span, point);
    double distance = ts_distance(point, foot);
    /* The foot is rounded, which is all that there is to a very short distance from a line. */
    if (span->curve->kind == TS_LINE && distance <= VERY_SHORT * ts_box_magnitude(ts_span_box(span)) &&
        !ts_same_point(foot, span->start.point) && !ts_same_point(foot, span->end.point))
        distance = fabs(ts_line_offset(span->start.point, span->end.point, point)) /
                   ts_distance(span->start.point, span->end.point);
    if (distance < nearest->distance)
        *nearest = (TsNearest){distance, backwards ? foot : point, backwards ? point : foot};
}

static void try_ends(TsNearest *nearest, const TsSpan *ends, const TsSpan *span, bool backwards)
{
    try_point(nearest, ends->start.point, span, backwards);
    try_point(nearest, ends->end.point, span, backwards);
}

static double ends_to_chord(const TsSpan *ends, const TsSpan *span)
{
    return ts_min(ts_distance(ends->start.point, foot_on_chord(span, ends->start.point)),
                  ts_distance(ends->end.point, foot_on_chord(span, ends->end.point)));
}

/*
 * A lower bound. That of ts_spans_apart is slack by the size of spans that do not face each other, and this
 * one only by their thickness. Chords that are apart do not cross, so they are nearest at an end.
 */
static double least_distance(const TsSpan *a, const TsSpan *b)
{
    const double apart = ts_spans_apart(a, b);
    if (!(apart > 0))
        return apart;
    return ts_max(ts_min(ends_to_chord(a, b), ends_to_chord(b, a)) - thickness(a) - thickness(b), apart);
}

static void descend(TsNearest *nearest, const TsSpan *a, const TsSpan *b)
{
    try_ends(nearest, b, a, true);
    if (ts_span_size(b) == 0)
        return;
    try_ends(nearest, a, b, false);
    if (a->curve->kind == TS_LINE && b->curve->kind == TS_LINE)
        return;
    const bool along_a =
        b->curve->kind == TS_LINE || (a->curve->kind != TS_LINE && ts_span_size(a) <= ts_span_size(b));
    const Approach approach = {{rate_from_span}, along_a ? a : b, along_a ? b : a, {0, 0}};
    try_point(nearest, closest_approach(&approach), approach.other, !along_a);
}

/* The recursion is no deeper than DEEPEST. */
static void search(TsContext *ctx, const TsSpan *a, const TsSpan *b, TsNearest *nearest, int depth,
                   int *halvings)
{
    ts_tick(ctx, 4);
    if (!(least_distance(a, b) < nearest->distance))
        return;
    const TsPoint from_a[] = {a->start.point, a->middle.point, a->end.point};
    for (int i = 0; i < 3; i++)
        if (ts_distance(from_a[i], b->middle.point) < nearest->distance)
            *nearest = (TsNearest){ts_distance(from_a[i], b->middle.point), from_a[i], b->middle.point};
    const bool a_is_thin = is_thin(a, nearest->distance);
    const bool b_is_thin = is_thin(b, nearest->distance);
    if ((a_is_thin && b_is_thin) || depth == DEEPEST || ++*halvings > MOST_HALVINGS) {
        ts_tick(ctx, 40);
        descend(nearest, a, b);
        return;
    }
    const bool halve_a = b_is_thin || (!a_is_thin && thickness(a) >= thickness(b));
    const TsSpan *whole = halve_a ? b : a;
    const TsSpan halves[] = {ts_span_half(halve_a ? a : b, 0), ts_span_half(halve_a ? a : b, 1)};
    const int nearer = least_distance(&halves[1], whole) < least_distance(&halves[0], whole);
    for (int i = 0; i < 2; i++) {
        const TsSpan *half = &halves[i ^ nearer];
        search(ctx, halve_a ? half : a, halve_a ? b : half, nearest, depth + 1, halvings);
    }
}

static bool has_closed_form(const TsSpan *span)
{
    return span->curve->kind == TS_LINE || span->curve->kind == TS_CIRCLE;
}

/* Among lines and circles, the nearest points include an end, or one is the foot of the other's centre. */
void ts_spans_nearest(TsContext *ctx, const TsSpan *a, const TsSpan *b, TsNearest *nearest)
{
    if (!has_closed_form(a) || !has_closed_form(b)) {
        search(ctx, a, b, nearest, 0, &(int){0});
        return;
    }
    for (int turn = 0; turn < 2; turn++) {
        const TsSpan *from = turn == 0 ? a : b;
        const TsSpan *to = turn == 0 ? b : a;
        try_ends(nearest, from, to, turn != 0);
        if (to->curve->kind == TS_CIRCLE)
            try_point(nearest, foot_on(from, ts_conic_center(to->curve)), to, turn != 0);
    }
}

static void try_span(TsContext *ctx, const TsSpan *span, TsPoint point, TsNearest *nearest)
{
    if (has_closed_form(span)) {
        try_point(nearest, point, span, true);
        return;
    }
    const TsCurve still = ts_line(point, point);
    const TsNode node = {0, point, {0, 0}};
    search(ctx, span, &(TsSpan){&still, node, node, node, {0, 0}, 0, 0}, nearest, 0, &(int){0});
}

double ts_span_point_distance(TsContext *ctx, const TsSpan *span, TsPoint point, double bound)
{
    TsNearest nearest = {.distance = bound};
    try_span(ctx, span, point, &nearest);
    return nearest.distance;
}

TsNearest ts_piece_nearest(TsContext *ctx, const TsPiece *piece, TsPoint point, double bound)
{
    TsNearest nearest = {.distance = bound};
    TsLineStorage line;
    const TsTrace trace = ts_piece_trace(piece, &line);
    for (const TsNode *node = trace.nodes; node + 1 < trace.nodes + trace.node_count; node++) {
        if (ts_box_distance(ts_box_of(node[0].point, node[1].point), (TsBox){point, point}) <
            nearest.distance) {
            const TsSpan span = ts_span(trace.curve, node[0], node[1]);
            try_span(ctx, &span, point, &nearest);
        }
    }
    return nearest;
}

double ts_piece_point_distance(TsContext *ctx, const TsPiece *piece, TsPoint point, double bound)
{
    return ts_piece_nearest(ctx, piece, point, bound).distance;
}
