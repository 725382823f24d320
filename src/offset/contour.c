#include "offset/contour.h"

#include "region/build.h"
#include "region/trace.h"

/* A turn within this angle of a half turn is a cusp. */
#define CUSP_ANGLE 0x1p-10

bool ts_is_cusp(TsPoint before, TsPoint after)
{
    return fabs(ts_cross(before, after)) < CUSP_ANGLE && ts_dot(before, after) < 0;
}

bool ts_turns_left(TsPoint before, TsPoint after)
{
    return ts_cross(before, after) > 0 || ts_is_cusp(before, after);
}

/* A path that turns right round has its corner on both sides. */
static TsTurn turn_between(TsPoint before, TsPoint after)
{
    const double sine = ts_cross(before, after);
    return sine > 0 || (sine == 0 && ts_dot(before, after) < 0) ? TS_TURN_CONVEX : TS_TURN_CONCAVE;
}

TsBox ts_outline_bounds(const TsOutline *outline)
{
    TsBox box = TS_EMPTY_BOX;
    for (int32_t i = 0; i < outline->paths.count; i++)
        box = ts_box_with(box, outline->paths.items[i].start);
    for (int32_t i = 0; i < outline->strokes.count; i++) {
        const TsArc *arc = outline->strokes.items[i].arc;
        box = ts_box_with(box, outline->strokes.items[i].to);
        for (int quarter = 1; arc != NULL && quarter < 4; quarter++)
            box = ts_box_with(box,
                              ts_curve_at(arc->curve, arc->from + (arc->to - arc->from) * quarter / 4).point);
    }
    return box;
}

/* The turn after the last side that it adds is left to the caller. */
static void add_leg(TsContext *ctx, TsContours *contours, const TsLeg *leg, TsAccuracy accuracy)
{
    const TsCurve *curve = leg->arc.curve;
    ts_tick(ctx, 1);
    /* A side does not keep the line that it was cut from, and its ends are only near that. */
    const bool is_rounded = leg->is_rounded || leg->line != NULL;
    contours->is_plain = contours->is_plain && curve == NULL && !is_rounded;
    if (is_rounded && !ts_is_rounded(&contours->rounding))
        contours->rounding = TS_FIRST_ROUNDING;
    if (curve == NULL) {
        TS_PUSH(ctx, contours->sides, ts_straight_side(leg->from, leg->to));
    } else if (curve->kind == TS_CIRCLE) {
        ts_add_circular_sides(ctx, &contours->sides, &leg->arc, leg->from, leg->to);
    } else {
        ts_add_biarcs(ctx, &contours->sides, &leg->arc, leg->from, leg->to, accuracy);
    }
    while (contours->turns.count < contours->sides.count)
        TS_PUSH(ctx, contours->turns, TS_TURN_SMOOTH);
}

static TsContours no_contours(TsContext *ctx, const TsRounding *rounding, int64_t sides)
{
    TsContours contours = {.rounding = *rounding, .box = TS_EMPTY_BOX, .is_plain = true};
    TS_RESERVE(ctx, contours.sides, sides);
    TS_RESERVE(ctx, contours.turns, sides);
    return contours;
}

static void measure_box(TsContext *ctx, TsContours *contours)
{
    for (int32_t i = 0; i < contours->sides.count; i++) {
        ts_tick(ctx, 1);
        contours->box = ts_box_union(contours->box, ts_side_box(&contours->sides.items[i]));
    }
}

/*
 * Closes the path that starts with side `first`, whose corners are marked by any turn but a smooth one. The
 * way back along a closed path is a walk of its own.
 */
static void add_way_back(TsContext *ctx, TsContours *contours, int32_t first, bool is_closed)
{
    const int32_t middle = contours->sides.count;
    for (int32_t i = middle; i-- > first;) {
        const TsSide back = ts_side_reversed(&contours->sides.items[i]);
        const TsTurn turn = contours->turns.items[i > first ? i - 1 : middle - 1];
        ts_tick(ctx, 1);
        TS_PUSH(ctx, contours->sides, back);
        TS_PUSH(ctx, contours->turns, turn);
    }
    const int32_t end = contours->sides.count;
    const TsContour walks[] = {{first, is_closed ? middle : end}, {middle, end}};
    const TsSide *sides = contours->sides.items;
    TsTurn *turns = contours->turns.items;
    for (const TsContour *walk = walks; walk <= walks + is_closed; walk++) {
        TS_PUSH(ctx, contours->walks, *walk);
        for (int32_t i = walk->first; i < walk->end; i++) {
            if (!is_closed && (i == middle - 1 || i == end - 1))
                turns[i] = TS_TURN_CAP;
            else if (turns[i] != TS_TURN_SMOOTH)
                turns[i] = turn_between(sides[i].headings[1], sides[ts_next_side(walk, i)].headings[0]);
        }
    }
}

/* A point is a side of no length that heads east. */
TsContours ts_path_contours(TsContext *ctx, const TsOutline *linework, TsAccuracy accuracy)
{
    TsContours contours = no_contours(ctx, &linework->rounding, 2 * (int64_t)linework->strokes.count);
    const TsStroke *strokes = linework->strokes.items;
    for (int32_t path = 0, at = 0; path < linework->paths.count; path++) {
        const TsPoint start = linework->paths.items[path].start;
        const int32_t first = contours.sides.count;
        for (; at < linework->strokes.count && strokes[at].path == path; at++) {
            const TsLeg leg = {.from = strokes[at].from,
                               .to = strokes[at].to,
                               .arc = strokes[at].arc != NULL ? *strokes[at].arc : (TsArc){0},
                               .line = strokes[at].line,
                               .is_rounded = strokes[at].is_rounded};
            add_leg(ctx, &contours, &leg, accuracy);
            if (contours.sides.count > first)
                contours.turns.items[contours.sides.count - 1] = TS_TURN_CONVEX;
        }
        const bool is_point = contours.sides.count == first;
        if (is_point) {
            TS_PUSH(ctx, contours.sides, (TsSide){start, start, {{1, 0}, {1, 0}}, 0, {0, 0}});
            TS_PUSH(ctx, contours.turns, TS_TURN_CAP);
        }
        add_way_back(ctx, &contours, first,
                     !is_point && ts_same_point(contours.sides.items[contours.sides.count - 1].to, start));
    }
    measure_box(ctx, &contours);
    return contours;
}

TsContours ts_stretch_contours(TsContext *ctx, const TsContours *contours, TsContour stretch)
{
    TsContours path = no_contours(ctx, &contours->rounding, 2 * (int64_t)(stretch.end - stretch.first));
    path.is_plain = contours->is_plain;
    for (int32_t i = stretch.first; i < stretch.end; i++) {
        TS_PUSH(ctx, path.sides, contours->sides.items[i]);
        TS_PUSH(ctx, path.turns, contours->turns.items[i]);
    }
    add_way_back(ctx, &path, 0, false);
    measure_box(ctx, &path);
    return path;
}

typedef struct RingReader {
    TsContext *ctx;
    TsContours contours;
    TsTracer tracer;
    const int32_t *ranks; /* of the edges, once a cusp needs them */
} RingReader;

/*
 * The headings cannot tell a spike from a notch, but the stored order can. Edges that both lie to one side of
 * the tip make a spike if the region is between them. Otherwise the tip points up or down.
 */
static bool is_spike(RingReader *reader, int32_t arriving, int32_t leaving, TsPoint heading)
{
    const TsGraph *graph = reader->tracer.graph;
    const int32_t weight = graph->edges[arriving].weight;
    if (weight == graph->edges[leaving].weight)
        return weight * heading.y < 0;
    if (reader->ranks == NULL)
        reader->ranks = ts_edge_ranks(reader->tracer.ctx, graph, graph->below);
    return (reader->ranks[arriving] < reader->ranks[leaving]) == (weight > 0);
}

static void mark_corner(RingReader *reader, int32_t before, int32_t after, int32_t arriving, int32_t leaving)
{
    const TsPoint first = reader->contours.sides.items[before].headings[1];
    const TsPoint second = reader->contours.sides.items[after].headings[0];
    reader->contours.turns.items[before] = !ts_is_cusp(first, second) ? turn_between(first, second)
                                           : is_spike(reader, arriving, leaving, first) ? TS_TURN_CONVEX
                                                                                        : TS_TURN_CONCAVE;
}

/* The two branches of a cusp inside one curve bend away from each other: to the right at a spike, and to the
 * left at a notch. */
static void mark_inner_cusps(TsContours *contours, int32_t first)
{
    const TsSide *sides = contours->sides.items;
    for (int32_t i = first; i + 1 < contours->sides.count; i++) {
        if (!ts_is_cusp(sides[i].headings[1], sides[i + 1].headings[0]))
            continue;
        int32_t curved = i;
        while (curved + 1 < contours->sides.count && sides[curved].radius == 0)
            curved++;
        contours->turns.items[i] = sides[curved].radius < 0 ? TS_TURN_CONVEX : TS_TURN_CONCAVE;
    }
}

/* The ends of a short piece of a line say little of its heading, but the line that it was cut from does. */
static void head_along_line(TsSide *side, const TsEdge *edge)
{
    const TsCurve *line = edge->arc->curve;
    const TsSide whole = ts_straight_side(line->p[0], line->p[1]);
    side->headings[0] = side->headings[1] =
        ts_times(whole.headings[0], ts_dot(whole.headings[0], side->headings[0]) < 0 ? -1 : 1);
}

static void add_ring(RingReader *reader, const TsRing *ring, TsAccuracy accuracy)
{
    TsContours *contours = &reader->contours;
    const TsLegs *legs = ts_trace_ring(&reader->tracer, ring);
    const int32_t first = contours->sides.count;
    int32_t first_edge = TS_NONE;
    int32_t last_edge = TS_NONE;
    for (const TsLeg *leg = legs->items; leg < legs->items + legs->count; leg++) {
        const TsEdge *edge = &reader->tracer.graph->edges[leg->first_edge];
        const int32_t start = contours->sides.count;
        add_leg(reader->ctx, contours, leg, accuracy);
        if (contours->sides.count == start)
            continue;
        if (leg->arc.curve == NULL && edge->arc != NULL)
            head_along_line(&contours->sides.items[start], edge);
        mark_inner_cusps(contours, start);
        if (start > first)
            mark_corner(reader, start - 1, start, last_edge, leg->first_edge);
        else
            first_edge = leg->first_edge;
        last_edge = leg->last_edge;
    }
    if (contours->sides.count == first)
        return;
    mark_corner(reader, contours->sides.count - 1, first, last_edge, first_edge);
    TS_PUSH(reader->ctx, contours->walks, (TsContour){first, contours->sides.count});
}

TsContours ts_region_contours(TsContext *ctx, const TsRegion *region, TsAccuracy accuracy)
{
    TsContext *scratch = ts_scratch_open(ctx);
    RingReader reader = {ctx, no_contours(ctx, &region->graph.rounding, region->graph.edge_count),
                         ts_tracer(scratch, region), NULL};
    for (int32_t ring = 0; ring < reader.tracer.faces.ring_count; ring++)
        add_ring(&reader, &reader.tracer.faces.rings[ring], accuracy);
    ts_scratch_close(scratch);
    measure_box(ctx, &reader.contours);
    return reader.contours;
}

/* The one turn that stands for those before and after a side that is dropped. */
static TsTurn merged_turn(TsTurn first, TsTurn second, TsPoint before, TsPoint after)
{
    if (first == TS_TURN_CAP || second == TS_TURN_CAP)
        return TS_TURN_CAP;
    if (first == TS_TURN_SMOOTH && second == TS_TURN_SMOOTH)
        return TS_TURN_SMOOTH;
    return turn_between(before, after);
}

static bool is_tiny(const TsSide *side, const TsRounding *rounding)
{
    return side->radius == 0 &&
           ts_within(side->from, side->to,
                     ts_times(ts_rounding_at(rounding, ts_sizes(side->from, side->to)), TS_SHALLOW));
}

void ts_drop_tiny_sides(TsContext *ctx, TsContours *contours)
{
    const TsRounding rounding = ts_rounding_union(&contours->rounding, &TS_FIRST_ROUNDING);
    TsSide *sides = contours->sides.items;
    TsTurn *turns = contours->turns.items;
    bool *is_dropped = TS_NEW(ctx, bool, contours->sides.count);
    for (int32_t i = 0; i < contours->sides.count; i++) {
        ts_tick(ctx, 1);
        is_dropped[i] = is_tiny(&sides[i], &rounding);
    }
    int32_t count = 0;
    double longest = 0;
    for (TsContour *walk = contours->walks.items; walk < contours->walks.items + contours->walks.count;
         walk++) {
        int32_t last = walk->end - 1;
        while (last >= walk->first && is_dropped[last])
            last--;
        const bool is_speck = last < walk->first;
        for (int32_t at = last, left = walk->end - walk->first; !is_speck && left > 0; left--) {
            ts_tick(ctx, 1);
            at = ts_next_side(walk, at);
            if (!is_dropped[at]) {
                last = at;
                continue;
            }
            longest = ts_max(longest, ts_distance(sides[ts_next_side(walk, last)].from, sides[at].to));
            sides[last].to = sides[at].to;
            turns[last] = merged_turn(turns[last], turns[at], sides[last].headings[1],
                                      sides[ts_next_side(walk, at)].headings[0]);
        }
        const int32_t first = count;
        for (int32_t i = walk->first; i < walk->end; i++) {
            sides[count] = sides[i];
            turns[count] = turns[i];
            count += is_speck || !is_dropped[i];
        }
        *walk = (TsContour){first, count};
    }
    contours->sides.count = contours->turns.count = count;
    if (longest > 0) {
        contours->rounding = rounding;
        contours->rounding.fixed = ts_wider(rounding.fixed, (TsTolerance){longest, longest});
    }
}

/* Headings cannot tell on which side the tip of a cusp lies, so each side gets the wedge. */
static TsTurn one_sided_turn(const TsContours *contours, const TsContour *way, int32_t side)
{
    const TsSide *sides = contours->sides.items;
    const TsTurn turn = contours->turns.items[side];
    if (turn == TS_TURN_CONCAVE &&
        ts_is_cusp(sides[side].headings[1], sides[ts_next_side(way, side)].headings[0]))
        return TS_TURN_CONVEX;
    return turn == TS_TURN_CAP ? TS_TURN_BREAK : turn;
}

/* The way there has its offset on the right, and the way back on the left. A point has neither. */
void ts_keep_one_side(TsContext *ctx, TsContours *contours, bool left)
{
    TsContours kept = no_contours(ctx, &contours->rounding, contours->sides.count / 2);
    kept.is_plain = contours->is_plain;
    kept.is_one_sided = true;
    const TsSide *sides = contours->sides.items;
    const TsTurn *turns = contours->turns.items;
    for (const TsContour *walk = contours->walks.items; walk < contours->walks.items + contours->walks.count;
         walk++) {
        int32_t middle = walk->first + 1;
        while (middle < walk->end && turns[middle - 1] != TS_TURN_CAP)
            middle++;
        const int32_t start = walk->first;
        const bool is_closed = turns[middle - 1] != TS_TURN_CAP;
        walk += is_closed;
        const TsContour way = left ? (TsContour){middle, walk->end} : (TsContour){start, middle};
        if (way.first == way.end || ts_same_point(sides[way.first].from, sides[way.first].to))
            continue;
        const int32_t first = kept.sides.count;
        for (int32_t i = way.first; i < way.end; i++) {
            ts_tick(ctx, 1);
            TS_PUSH(ctx, kept.sides, sides[i]);
            TS_PUSH(ctx, kept.turns, one_sided_turn(contours, &way, i));
        }
        TS_PUSH(ctx, kept.walks, (TsContour){first, kept.sides.count});
    }
    measure_box(ctx, &kept);
    *contours = kept;
}

void ts_outline_side(TsContext *ctx, TsOutline *outline, const TsSide *side)
{
    if (ts_same_point(side->from, side->to))
        return;
    ts_require_point(ctx, side->to);
    ts_outline_edge(ctx, outline, side->from, side->to, side->radius != 0 ? ts_side_arc(ctx, side) : NULL, 1);
    ts_outline_mark_rounded(outline, outline->strokes.count - 1);
}

bool ts_needs_biarcs(const TsRegion *region)
{
    for (const TsEdge *edge = region->graph.edges; edge < region->graph.edges + region->graph.edge_count;
         edge++)
        if (!ts_edge_is_straight(edge) && edge->arc->curve->kind != TS_CIRCLE)
            return true;
    return false;
}

/* Where curves come close, as at a cusp, their biarcs may cross. The sweep makes a sound region of that. */
TsRegion ts_region_in_arcs(TsContext *ctx, const TsRegion *region, double tolerance)
{
    if (!ts_needs_biarcs(region))
        return *region;
    const TsContours contours = ts_region_contours(ctx, region, (TsAccuracy){.tolerance = tolerance});
    TsOutline outline = {.rounding = contours.rounding};
    for (int32_t i = 0; i < contours.sides.count; i++)
        ts_outline_side(ctx, &outline, &contours.sides.items[i]);
    return ts_region_refill_nonzero(ctx, &outline, region);
}

double ts_chosen_tolerance(TsContext *ctx, const double *asked, double size)
{
    if (asked != NULL && !(*asked > 0 && isfinite(*asked)))
        ts_fail(ctx, TS_ERROR_VALUE, "tolerance must be positive and finite", NULL, "It is %g.", *asked);
    return asked != NULL ? *asked : TS_DEFAULT_PART * size;
}
