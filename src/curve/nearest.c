/*
 * nearest.c: by closed forms where both curves have them. Else branch and bound over the spans' bounding
 * polygons, finished on the true curves.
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
    return ts_segment_foot(span->start.point, span->end.point, point);
}

static TsPoint foot_on(const TsSpan *span, TsPoint point)
{
    return ts_curve_has_foot(span->curve)
               ? ts_curve_foot(span->curve, &span->start, &span->end, point)
               : closest_approach(&(Approach){{rate_from_point}, span, NULL, point});
}

static double rate_from_span(const TsFunction *function, double t)
{
    const Approach *approach = (const Approach *)function;
    const TsSample sample = ts_curve_at(approach->span->curve, t);
    return ts_dot(ts_sub(sample.point, foot_on(approach->other, sample.point)), sample.velocity);
}

/* Lowers `nearest` to the way from a point to its foot, or with `backwards` from the foot to the point. */
static inline void try_way(TsNearest *nearest, double distance, TsPoint point, TsPoint foot, bool backwards)
{
    if (distance < nearest->distance)
        *nearest = (TsNearest){distance, backwards ? foot : point, backwards ? point : foot};
}

/* The foot is rounded, which is all that there is to a very short distance from a line. */
static inline void try_segment(TsNearest *nearest, TsPoint point, TsPoint start, TsPoint end, bool backwards)
{
    const TsPoint foot = ts_segment_foot(start, end, point);
    double distance = ts_distance(point, foot);
    if (distance <= VERY_SHORT * ts_max(ts_magnitude(start), ts_magnitude(end)) &&
        !ts_same_point(foot, start) && !ts_same_point(foot, end))
        distance = fabs(ts_line_offset(start, end, point)) / ts_distance(start, end);
    try_way(nearest, distance, point, foot, backwards);
}

static void try_point(TsNearest *nearest, TsPoint point, const TsSpan *span, bool backwards)
{
    if (span->curve->kind == TS_LINE) {
        try_segment(nearest, point, span->start.point, span->end.point, backwards);
        return;
    }
    const TsPoint foot = foot_on(span, point);
    try_way(nearest, ts_distance(point, foot), point, foot, backwards);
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

static bool have_closed_forms(const TsCurve *a, const TsCurve *b)
{
    return ts_curve_has_foot(a) && ts_curve_has_foot(b);
}

/* Closed forms need only a span's ends, so for those its bounding polygon is left out. */
static TsSpan span_from(const TsCurve *curve, const TsNode *ends, bool needs_polygon)
{
    return needs_polygon ? ts_span(curve, ends[0], ends[1])
                         : (TsSpan){.curve = curve, .start = ends[0], .end = ends[1]};
}

/* With closed forms, the nearest points include an end, or one is the foot of the other's centre. */
static void try_spans(TsContext *ctx, const TsSpan *a, const TsSpan *b, TsNearest *nearest)
{
    if (!have_closed_forms(a->curve, b->curve)) {
        search(ctx, a, b, nearest, 0, &(int){0});
        return;
    }
    for (int turn = 0; turn < 2; turn++) {
        const TsSpan *from = turn == 0 ? a : b;
        const TsSpan *to = turn == 0 ? b : a;
        try_ends(nearest, from, to, turn != 0);
        TsPoint center;
        if (ts_curve_center(to->curve, &center))
            try_point(nearest, foot_on(from, center), to, turn != 0);
    }
}

int32_t ts_pieces_nearest(TsContext *ctx, const TsPiece *a, const TsPiece *b, TsNearest *nearest)
{
    TsLineStorage lines[2];
    const TsTrace first = ts_piece_trace(a, &lines[0]);
    const TsTrace second = ts_piece_trace(b, &lines[1]);
    const bool needs_polygons = !have_closed_forms(first.curve, second.curve);
    int32_t tried = 0;
    for (const TsNode *p = first.nodes; p + 1 < first.nodes + first.node_count; p++) {
        for (const TsNode *q = second.nodes; q + 1 < second.nodes + second.node_count; q++) {
            ts_tick(ctx, 1);
            if (ts_box_distance(ts_box_of(p[0].point, p[1].point), ts_box_of(q[0].point, q[1].point)) >=
                nearest->distance)
                continue;
            const TsSpan spans[] = {span_from(first.curve, p, needs_polygons),
                                    span_from(second.curve, q, needs_polygons)};
            try_spans(ctx, &spans[0], &spans[1], nearest);
            tried++;
        }
    }
    return tried;
}

__attribute__((flatten)) void ts_segments_nearest(const TsPoint a[2], const TsPoint b[2], TsNearest *nearest)
{
    try_segment(nearest, a[0], b[0], b[1], false);
    try_segment(nearest, a[1], b[0], b[1], false);
    try_segment(nearest, b[0], a[0], a[1], true);
    try_segment(nearest, b[1], a[0], a[1], true);
}

double ts_segment_point_distance(TsPoint start, TsPoint end, TsPoint point)
{
    TsNearest nearest = {.distance = INFINITY};
    try_segment(&nearest, point, start, end, true);
    return nearest.distance;
}

static void try_span(TsContext *ctx, const TsSpan *span, TsPoint point, TsNearest *nearest)
{
    if (ts_curve_has_foot(span->curve)) {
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
            const TsSpan span = span_from(trace.curve, node, !ts_curve_has_foot(trace.curve));
            try_span(ctx, &span, point, &nearest);
        }
    }
    return nearest;
}

double ts_piece_point_distance(TsContext *ctx, const TsPiece *piece, TsPoint point, double bound)
{
    return ts_piece_nearest(ctx, piece, point, bound).distance;
}
