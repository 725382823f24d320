#include "curve/chords.h"

#include "curve/nearest.h"

#define SAMPLES_PER_SPAN 64
#define CHECKS_PER_CHORD 8

/* The check overestimates by 2 / CHECKS_PER_CHORD^2; aiming lower by more leaves few chords to halve, and
 * leaves room for the rounding of the corners. */
#define AIM 0.95

#define DEEPEST_HALVING 12

#define CORNERS_PER_TICK 4096

/* The sagitta falls with the square of the length, so its root counts chords and adds up along the arc. */
static double sampled_count(TsContext *ctx, const TsArc *arc, double tolerance, TsChords *chords)
{
    ts_cut_into_spans(ctx, arc, &chords->spans);
    chords->parameters.count = chords->efforts.count = 0;
    TS_PUSH(ctx, chords->parameters, arc->from);
    TS_PUSH(ctx, chords->efforts, 0);
    double effort = 0;
    const TsNode *nodes = chords->spans.nodes.items;
    for (int32_t i = 0; i + 1 < chords->spans.nodes.count; i++) {
        ts_tick(ctx, 4 * SAMPLES_PER_SPAN);
        TsNode start = nodes[i];
        for (int sample = 1; sample <= SAMPLES_PER_SPAN; sample++) {
            const TsNode end = ts_node_at(arc->curve, nodes[i].t + (nodes[i + 1].t - nodes[i].t) * sample /
                                                                       SAMPLES_PER_SPAN);
            const TsSpan part = ts_span(arc->curve, start, end);
            effort +=
                sqrt(fabs(ts_dot(ts_sub(part.middle.point, start.point), part.normal)) / (AIM * tolerance));
            TS_PUSH(ctx, chords->parameters, end.t);
            TS_PUSH(ctx, chords->efforts, effort);
            start = end;
        }
    }
    return effort;
}

double ts_count_chords(TsContext *ctx, const TsArc *arc, double tolerance, TsChords *chords)
{
    ts_tick(ctx, 2);
    chords->first_effort = ts_curve_effort(arc->curve, arc->from);
    chords->last_effort = ts_curve_effort(arc->curve, arc->to);
    const double count = isnan(chords->first_effort)
                             ? sampled_count(ctx, arc, tolerance, chords)
                             : fabs(chords->last_effort - chords->first_effort) / sqrt(AIM * tolerance);
    return ts_max(ceil(count), 1);
}

/* Whether the bounding polygons of short parts of the arc all lie within the tolerance of the chord. */
static bool follows(TsContext *ctx, const TsCurve *curve, const TsChords *chords, TsNode from, TsNode to,
                    double tolerance)
{
    const TsCurve line = ts_line(from.point, to.point);
    const TsSpan chord = {.curve = &line, .start = from, .end = to};
    const double heading = to.t - from.t;
    const TsNode *joint = chords->spans.nodes.items;
    const TsNode *last_joint = joint + chords->spans.nodes.count - 1;
    TsNode start = from;
    double start_distance = 0;
    for (int check = 1; check <= CHECKS_PER_CHORD;) {
        ts_tick(ctx, 4);
        while (joint < last_joint && (joint->t - start.t) * heading <= 0)
            joint++;
        const double t = from.t + heading * check / CHECKS_PER_CHORD;
        const bool at_joint = joint < last_joint && (t - joint->t) * heading > 0;
        const TsSpan part = ts_span(curve, start, at_joint ? *joint : ts_node_at(curve, t));
        const double distance = ts_span_point_distance(ctx, &chord, part.end.point, INFINITY);
        if (ts_max(start_distance, distance) + ts_max(part.most, -part.least) > tolerance)
            return false;
        start = part.end;
        start_distance = distance;
        check += !at_joint;
    }
    return true;
}

/* Appends the corners strictly between two nodes that are needed to stay within the tolerance. */
/* The recursion is no deeper than DEEPEST_HALVING. */
static void mend(TsContext *ctx, const TsCurve *curve, TsChords *chords, TsNode from, TsNode to,
                 double tolerance, int depth)
{
    if (depth == DEEPEST_HALVING || follows(ctx, curve, chords, from, to, tolerance))
        return;
    const TsNode middle = ts_node_at(curve, (from.t + to.t) / 2);
    mend(ctx, curve, chords, from, middle, tolerance, depth + 1);
    TS_PUSH(ctx, chords->corners, middle.point);
    mend(ctx, curve, chords, middle, to, tolerance, depth + 1);
}

static void find_by_samples(TsContext *ctx, const TsArc *arc, double tolerance, int32_t count,
                            TsChords *chords)
{
    const double *efforts = chords->efforts.items;
    const double *parameters = chords->parameters.items;
    const int32_t last = chords->efforts.count - 1;
    TsNode from = ts_node_at(arc->curve, arc->from);
    for (int32_t chord = 1, at = 1; chord < count; chord++) {
        const double effort = efforts[last] * chord / count;
        while (at < last && efforts[at] < effort)
            at++;
        const double part = ts_clamp((effort - efforts[at - 1]) / (efforts[at] - efforts[at - 1]), 0, 1);
        const TsNode to =
            ts_node_at(arc->curve, parameters[at - 1] + part * (parameters[at] - parameters[at - 1]));
        mend(ctx, arc->curve, chords, from, to, tolerance, 0);
        TS_PUSH(ctx, chords->corners, to.point);
        from = to;
    }
    mend(ctx, arc->curve, chords, from, ts_node_at(arc->curve, arc->to), tolerance, 0);
}

void ts_find_chords(TsContext *ctx, const TsArc *arc, double tolerance, int32_t count, TsChords *chords)
{
    if (isnan(chords->first_effort)) {
        find_by_samples(ctx, arc, tolerance, count, chords);
        return;
    }
    TS_RESERVE(ctx, chords->corners, count - 1);
    const double step = (chords->last_effort - chords->first_effort) / count;
    for (int32_t corner = 1; corner < count; corner += CORNERS_PER_TICK) {
        const int32_t some = count - corner < CORNERS_PER_TICK ? count - corner : CORNERS_PER_TICK;
        ts_tick(ctx, some);
        ts_curve_spread(arc->curve, chords->first_effort + step * corner, step, some,
                        chords->corners.items + chords->corners.count);
        chords->corners.count += some;
    }
}

void ts_follow_by_chords(TsContext *ctx, const TsArc *arc, TsPoint from, TsPoint to, double tolerance,
                         TsChords *chords)
{
    tolerance = ts_max(tolerance, TS_FINEST_STEP * ts_arc_magnitude(arc));
    TsNodeBuffers turns = {0};
    ts_cut_at_turns(ctx, arc, NULL, from, to, &turns);
    TsArc part = {arc->curve, 0, arc->from};
    chords->corners.count = 0;
    for (int32_t i = 0; i <= turns.nodes.count; i++) {
        const TsNode end = i < turns.nodes.count ? turns.nodes.items[i] : (TsNode){.t = arc->to, .point = to};
        part = (TsArc){part.curve, part.to, end.t};
        ts_find_chords(ctx, &part, tolerance,
                       (int32_t)ts_min(ts_count_chords(ctx, &part, tolerance, chords), TS_MAX_COUNT), chords);
        TS_PUSH(ctx, chords->corners, end.point);
    }
}
