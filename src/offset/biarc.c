/*
 * biarc.c: a biarc is two tangent arcs that join two points with given tangents. Each step takes about the
 * longest one that is within the tolerance at samples, of which every convex, monotone span that it covers
 * has several.
 */
#include "offset/biarc.h"

#include "curve/monotone.h"

#define SAMPLES_PER_SPAN 8

/* The error is smooth and has two humps, so between the samples it stays well within the rest of the
 * tolerance. */
#define SAMPLED_PART 0.75

/* The cosine of the widest angle between a biarc's chord and its tangents. */
#define LEAST_ALIGNMENT 0.5

/* The part of a span over which the heading at a cusp is measured. */
#define CUSP_STEP 0x1p-26

/* Nodes are at least the finest step apart, so a step of up to this many of those may have none to end at. */
#define LOST_STEPS 2

/* The tolerance is at least this many finest steps, so that a step that is lost in rounding is within it. */
#define LEAST_TOLERANCE_STEPS (2 * LOST_STEPS)

/* A curve that keeps this part of its mean speed over a span has a tight bend there, and no cusp. */
#define CUSP_SPEED 0x1p-17

/* Halvings of the interval between a step that fits and one that does not. */
#define REFINEMENTS 3

/* The ends of the spans of a part of a curve that has no cusp inside. */
typedef struct SmoothPart {
    TsContext *ctx;
    const TsCurve *curve;
    const TsNode *nodes;
    int32_t last;
    TsAccuracy accuracy;
    double finest; /* a step this short is lost in rounding */
} SmoothPart;

/* A point of the part. Its place is the index of the node before it, plus how far it is towards the next. */
typedef struct BiarcEnd {
    double place;
    TsPoint point, heading;
} BiarcEnd;

typedef struct Biarc {
    TsSide sides[2];
    int count;
} Biarc;

static double parameter_at(const SmoothPart *part, double place)
{
    const int32_t span = place < part->last ? (int32_t)place : part->last - 1;
    const TsNode *start = &part->nodes[span];
    return place == part->last ? start[1].t : start->t + (start[1].t - start->t) * (place - span);
}

/*
 * Whether the curve has a cusp at the node, as far as rounding can tell. It does if it is so slow there that
 * it could stop and turn round within the finest step.
 */
static bool stands_still(const TsNode *node, const TsNode *other, double finest)
{
    const double pace = ts_magnitude(node->velocity) * (other->t - node->t);
    return pace * pace <= finest * ts_magnitude(ts_sub(other->point, node->point)) &&
           fabs(pace) <= CUSP_SPEED * ts_magnitude(ts_sub(other->point, node->point));
}

/* At a cusp the curve heads the way that it gathers speed. */
static BiarcEnd end_at(const SmoothPart *part, double place)
{
    const TsNode *first = part->nodes;
    const TsNode *last = &part->nodes[part->last];
    TsSample sample = ts_curve_at(part->curve, parameter_at(part, place));
    if ((place == 0 && stands_still(first, first + 1, part->finest)) ||
        (place == part->last && stands_still(last, last - 1, part->finest))) {
        const double inside = parameter_at(part, place == 0 ? CUSP_STEP : place - CUSP_STEP);
        sample.velocity = ts_sub(ts_curve_local(part->curve, inside).velocity, sample.velocity);
    }
    const TsPoint point = place == 0 ? first->point : place == part->last ? last->point : sample.point;
    return (BiarcEnd){place, point, ts_unit(ts_times(sample.velocity, last->t > first->t ? 1 : -1))};
}

/* The two arcs meet halfway between the ends. A step that is lost in rounding is a line, with the curve's
 * heading and not its own. */
static bool biarc_between(const BiarcEnd *start, const BiarcEnd *end, double finest, Biarc *biarc)
{
    const TsPoint chord = ts_sub(end->point, start->point);
    const double length = ts_length(chord);
    const double least = LEAST_ALIGNMENT * length;
    if (!(ts_dot(start->heading, chord) > least && ts_dot(end->heading, chord) > least)) {
        *biarc = (Biarc){.count = length > 0};
        biarc->sides[0] = (TsSide){start->point, end->point, {start->heading, start->heading}, 0, {0, 0}};
        return length <= finest;
    }
    const TsPoint mean = ts_unit(ts_add(start->heading, ts_mirrored(end->heading, chord)));
    const double rise = ts_cross(chord, mean) / (length + ts_dot(chord, mean)) / 2;
    const TsPoint middle =
        ts_add(ts_midpoint(start->point, end->point), ts_times(ts_perpendicular(chord), rise));
    const TsSide back = ts_side_through(end->point, ts_times(end->heading, -1), middle);
    *biarc = (Biarc){{ts_side_through(start->point, start->heading, middle), ts_side_reversed(&back)}, 2};
    return true;
}

/* Whether the curve's normal at the sample passes the side's centre, or need not. */
static bool has_normal(const SmoothPart *part, const TsSide *side, TsSample sample)
{
    if (side->radius == 0 || side->radius >= part->accuracy.left_radius ||
        -side->radius >= part->accuracy.right_radius)
        return true;
    const double noise = part->finest * fabs(side->radius) / ts_distance(side->from, side->to);
    return fabs(ts_dot(ts_sub(side->center, sample.point), sample.velocity)) <=
           (SAMPLED_PART * part->accuracy.tolerance + noise) * ts_length(sample.velocity);
}

static bool passes(const SmoothPart *part, const Biarc *biarc, TsSample sample)
{
    double misses[2] = {0, INFINITY};
    for (int i = 0; i < 1 + (biarc->count == 2); i++)
        misses[i] = ts_distance(sample.point, ts_side_foot(&biarc->sides[i], sample.point));
    const int nearer = misses[1] < misses[0];
    /* A step that adds no side must go nowhere, or a whole loop could vanish within the tolerance. */
    const double allowed = biarc->count == 0 ? part->finest : SAMPLED_PART * part->accuracy.tolerance;
    return misses[nearer] <= allowed && has_normal(part, &biarc->sides[nearer], sample);
}

static bool fits(const SmoothPart *part, const BiarcEnd *start, const BiarcEnd *end, Biarc *biarc)
{
    if (!biarc_between(start, end, part->finest, biarc))
        return false;
    for (double low = start->place; low < end->place;) {
        const double high = ts_min(floor(low) + 1, end->place);
        ts_tick(part->ctx, 10 * SAMPLES_PER_SPAN);
        for (int i = 1; i < SAMPLES_PER_SPAN + (high < end->place); i++) {
            const double t = parameter_at(part, low + (high - low) * i / SAMPLES_PER_SPAN);
            if (!passes(part, biarc, ts_curve_at(part->curve, t)))
                return false;
        }
        low = high;
    }
    return true;
}

/* Starts from the length of the step before, and doubles or halves that. */
static BiarcEnd longest_step(const SmoothPart *part, const BiarcEnd *start, double length, Biarc *biarc)
{
    const double rest = part->last - start->place;
    BiarcEnd best = *start;
    double failed = INFINITY;
    for (int refinements = 0; refinements <= REFINEMENTS;) {
        const BiarcEnd end = end_at(part, length < rest ? start->place + length : part->last);
        Biarc trial;
        if (fits(part, start, &end, &trial)) {
            *biarc = trial;
            best = end;
        } else {
            failed = ts_min(length, rest);
        }
        if (best.place == part->last)
            return best;
        if (end.place == start->place)
            ts_fail(part->ctx, TS_ERROR_LIMIT, "curve cannot be followed within the tolerance",
                    "Use a larger tolerance.", "No arc is within %g of it at (%.15g %.15g).",
                    part->accuracy.tolerance, start->point.x, start->point.y);
        refinements += failed < INFINITY && best.place > start->place;
        length = failed < INFINITY ? (best.place - start->place + failed) / 2 : 2 * length;
    }
    return best;
}

static void follow(const SmoothPart *part, TsSides *sides)
{
    double length = part->last;
    for (BiarcEnd start = end_at(part, 0); start.place < part->last;) {
        Biarc biarc = {.count = 0};
        const BiarcEnd end = longest_step(part, &start, length, &biarc);
        for (int i = 0; i < biarc.count; i++)
            TS_PUSH(part->ctx, *sides, biarc.sides[i]);
        length = end.place - start.place;
        start = end;
    }
}

/* The ends of the arc's spans, but none that is within the tolerance of the one before or of the arc's end.
 */
static TsNodes span_ends(TsContext *ctx, const TsArc *arc, TsPoint from, TsPoint to, double tolerance)
{
    TsNodeBuffers turns = {0};
    TsNodeBuffers spans = {0};
    TsNodes nodes = {0};
    TS_PUSH(ctx, nodes, (TsNode){arc->from, from, ts_curve_local(arc->curve, arc->from).velocity});
    ts_cut_at_turns(ctx, arc, NULL, from, to, &turns);
    for (int32_t i = 0; i <= turns.nodes.count; i++) {
        const TsArc monotone = {arc->curve, i > 0 ? turns.nodes.items[i - 1].t : arc->from,
                                i < turns.nodes.count ? turns.nodes.items[i].t : arc->to};
        ts_cut_into_spans(ctx, &monotone, &spans);
        for (const TsNode *node = spans.nodes.items + 1; node < spans.nodes.items + spans.nodes.count; node++)
            if (ts_distance(node->point, nodes.items[nodes.count - 1].point) > tolerance)
                TS_PUSH(ctx, nodes, *node);
    }
    nodes.count -= nodes.count > 1;
    TS_PUSH(ctx, nodes, (TsNode){arc->to, to, ts_curve_local(arc->curve, arc->to).velocity});
    return nodes;
}

void ts_add_biarcs(TsContext *ctx, TsSides *sides, const TsArc *arc, TsPoint from, TsPoint to,
                   TsAccuracy accuracy)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const double finest = TS_FINEST_STEP * ts_arc_magnitude(arc);
    const TsNodes nodes = span_ends(scratch, arc, from, to, finest);
    accuracy.tolerance = ts_max(accuracy.tolerance, LEAST_TOLERANCE_STEPS * finest);
    for (int32_t first = 0, last = 1; last < nodes.count; last++) {
        if (last + 1 < nodes.count &&
            !stands_still(&nodes.items[last], &nodes.items[last + 1], LOST_STEPS * finest))
            continue;
        follow(
            &(SmoothPart){ctx, arc->curve, nodes.items + first, last - first, accuracy, LOST_STEPS * finest},
            sides);
        first = last;
    }
    ts_scratch_close(scratch);
}
