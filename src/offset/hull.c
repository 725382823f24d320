/*
 * hull.c: the corners alone have an exact hull (graph/convex.h). Curves that stick out of it are
 * found by quickhull: a chord between two points of the hull is split at the point of any convex span that
 * lies farthest beyond it. That gives a ring of stops. Stops on one span are joined by the span, and others
 * by a common tangent.
 */
#include "offset/hull.h"

#include "algebra/root.h"
#include "graph/chord.h"
#include "graph/convex.h"
#include "region/build.h"

/* Each round of moving both ends of a tangent squares its error, which starts near 1e-8. */
#define TANGENT_ROUNDS 3

/* How far inside a span its direction is taken at a cusp, where it has no velocity. */
#define CUSP_INSET 0x1p-26

/* A joint is on a chord within this many tolerances: its own, and that of the chord's ends. */
#define JOINT_MISS 2

/* A span that bulges outwards, running counter-clockwise round the hull; or with no curve, a corner. */
typedef struct Support {
    const TsCurve *curve;
    TsNode ends[2];
    bool is_rounded;
} Support;

typedef struct HullStop {
    const Support *support;
    TsNode node;
} HullStop;

/* A chord still to be split, from the latest stop, with the supports that may lie beyond it. */
typedef struct Chord {
    HullStop end;
    int32_t first_candidate, end_candidate;
} Chord;

typedef struct Hull {
    TsContext *ctx;
    double tolerance;
    TS_ARRAY(Support) supports; /* the spans, then the corners */
    TsIndexes candidates;
    TS_ARRAY(HullStop) stops;
} Hull;

typedef struct Advance {
    TsFunction function;
    const TsCurve *curve;
    TsPoint outward;
} Advance;

static double advance_at(const TsFunction *function, double t)
{
    const Advance *advance = (const Advance *)function;
    return ts_dot(ts_curve_local(advance->curve, t).velocity, advance->outward);
}

static HullStop farthest_on(const Support *support, TsPoint outward)
{
    const TsNode *ends = support->ends;
    const HullStop at_an_end = {support, ends[ts_dot(ts_sub(ends[1].point, ends[0].point), outward) > 0]};
    if (support->curve == NULL)
        return at_an_end;
    const Advance advance = {{advance_at}, support->curve, outward};
    const double step = ends[1].t - ends[0].t;
    const double start = ends[0].t + (ts_magnitude(ends[0].velocity) > 0 ? 0 : CUSP_INSET * step);
    const double end = ends[1].t - (ts_magnitude(ends[1].velocity) > 0 ? 0 : CUSP_INSET * step);
    const double rates[] = {advance_at(&advance.function, start), advance_at(&advance.function, end)};
    if (!(rates[0] * step > 0 && rates[1] * step < 0))
        return at_an_end;
    return (HullStop){support, ts_node_at(support->curve, ts_bracketed_root(&advance.function, start,
                                                                            rates[0], end, rates[1]))};
}

static TsPoint outward_of(TsPoint from, TsPoint to)
{
    return ts_unit(ts_perpendicular(ts_sub(from, to)));
}

/* Adds the edge's convex spans, and leaves the ends of all its spans in the buffer. */
static void add_spans(Hull *hull, const TsGraph *graph, const TsEdge *edge, TsNodeBuffers *spans)
{
    ts_cut_into_spans(hull->ctx, edge->arc, spans);
    TsNode *nodes = spans->nodes.items;
    nodes[0].point = graph->points[edge->tail];
    TsNode last = nodes[spans->nodes.count - 1];
    last.point = graph->points[edge->head];
    /* A turning point within rounding of an end would make a span with no direction. */
    int32_t count = 1;
    for (int32_t i = 1; i + 1 < spans->nodes.count; i++)
        if (ts_min(ts_distance(nodes[i].point, nodes[count - 1].point),
                   ts_distance(nodes[i].point, last.point)) > TS_SHALLOW * hull->tolerance)
            nodes[count++] = nodes[i];
    nodes[count] = last;
    spans->nodes.count = count + 1;
    for (int32_t i = 0; i + 1 < spans->nodes.count; i++) {
        const Support span = {edge->arc->curve,
                              {nodes[i + (edge->weight < 0)], nodes[i + (edge->weight > 0)]},
                              edge->is_rounded};
        const TsPoint middle = ts_curve_at(span.curve, (nodes[i].t + nodes[i + 1].t) / 2).point;
        if (ts_orientation(span.ends[0].point, middle, span.ends[1].point) > 0)
            TS_PUSH(hull->ctx, hull->supports, span);
    }
}

/* Counter-clockwise, from sorted points. */
static void add_extreme_corners(Hull *hull, const TsKeyed *sorted, int32_t count)
{
    TsPoint *points = TS_NEW(hull->ctx, TsPoint, count);
    int32_t distinct = 0;
    for (int32_t i = 0; i < count; i++)
        if (distinct == 0 || !ts_same_point(points[distinct - 1], sorted[i].key))
            points[distinct++] = sorted[i].key;
    const TsIndexes ring = ts_extreme_points(hull->ctx, points, distinct);
    for (int32_t i = 0; i < ring.count; i++) {
        const TsNode corner = {.point = points[ring.items[i]]};
        TS_PUSH(hull->ctx, hull->supports, (Support){.ends = {corner, corner}});
    }
}

static bool lies_on(const HullStop *stop, const Support *span)
{
    return stop->support == span || ts_same_point(stop->node.point, span->ends[0].point) ||
           ts_same_point(stop->node.point, span->ends[1].point);
}

/* Several spans may end in one point, and which of them the hull goes on along is not yet known: so it is a
 * corner. */
static HullStop as_corner_if_at_an_end(const Hull *hull, HullStop stop, TsPoint start, TsPoint end)
{
    for (int i = 0; i < 2; i++) {
        const TsNode node = stop.support->ends[i];
        if (ts_distance(node.point, stop.node.point) > TS_SHALLOW * hull->tolerance ||
            ts_orientation(start, end, node.point) >= 0)
            continue;
        Support *corner = TS_NEW(hull->ctx, Support, 1);
        *corner = (Support){.ends = {node, node}};
        return (HullStop){corner, node};
    }
    return stop;
}

/* Lists those of the chord's candidates that lie beyond it, and gives the farthest point. False if that ends
 * it. */
static bool find_apex(Hull *hull, const HullStop *start, const Chord *chord, HullStop *apex)
{
    const TsPoint outward = outward_of(start->node.point, chord->end.node.point);
    const int32_t first = hull->candidates.count;
    double farthest = hull->tolerance;
    for (int32_t i = chord->first_candidate; i < chord->end_candidate; i++) {
        const int32_t index = hull->candidates.items[i];
        const Support *span = &hull->supports.items[index];
        ts_tick(hull->ctx, 10);
        const HullStop stop = farthest_on(span, outward);
        const double beyond = ts_dot(ts_sub(stop.node.point, start->node.point), outward);
        if (beyond > hull->tolerance)
            TS_PUSH(hull->ctx, hull->candidates, index);
        if (beyond > farthest) {
            farthest = beyond;
            *apex = stop;
        }
    }
    const int32_t count = hull->candidates.count - first;
    if (count != 1 || !lies_on(start, apex->support) || !lies_on(&chord->end, apex->support))
        return count > 0;
    TS_PUSH(hull->ctx, hull->stops, *apex);
    return false;
}

/* From one extreme corner to the opposite one, which becomes the latest stop. */
static void split_chords(Hull *hull, const Support *from, const Support *to)
{
    TS_ARRAY(Chord) pending = {0};
    TS_PUSH(hull->ctx, pending, (Chord){{to, to->ends[0]}, 0, hull->supports.count});
    for (HullStop start = {from, from->ends[0]}; pending.count > 0;) {
        Chord *chord = &pending.items[pending.count - 1];
        HullStop apex = start;
        hull->candidates.count = chord->end_candidate;
        if (find_apex(hull, &start, chord, &apex)) {
            *chord = (Chord){chord->end, chord->end_candidate, hull->candidates.count};
            const Chord nearer = {as_corner_if_at_an_end(hull, apex, start.node.point, chord->end.node.point),
                                  chord->first_candidate, chord->end_candidate};
            TS_PUSH(hull->ctx, pending, nearer);
        } else {
            start = pending.items[--pending.count].end;
            TS_PUSH(hull->ctx, hull->stops, start);
        }
    }
}

/* The first corner is the leftmost. Without spans the corners are the stops, and no tolerance comes in. */
static void find_stops(Hull *hull, int32_t span_count)
{
    const Support *corners = &hull->supports.items[span_count];
    const int32_t count = hull->supports.count - span_count;
    const Support *rightmost = corners;
    for (int32_t i = 1; i <= count; i++) {
        const Support *corner = &corners[i % count];
        rightmost = ts_precedes(rightmost->ends[0].point, corner->ends[0].point) ? corner : rightmost;
        if (span_count == 0)
            TS_PUSH(hull->ctx, hull->stops, (HullStop){corner, corner->ends[0]});
    }
    if (span_count == 0)
        return;
    for (int32_t i = 0; i < hull->supports.count; i++)
        TS_PUSH(hull->ctx, hull->candidates, i);
    split_chords(hull, corners, rightmost);
    split_chords(hull, rightmost, corners);
}

/* Moves the last stop on one support and the first on the next to where a line touches both. */
static void find_tangent(const Hull *hull, HullStop *last, HullStop *next)
{
    const TsPoint joint = last->support->ends[1].point;
    const TsPoint chord = ts_sub(next->node.point, last->node.point);
    const bool is_between = ts_dot(ts_sub(joint, last->node.point), ts_sub(next->node.point, joint)) >= 0 &&
                            fabs(ts_cross(chord, ts_sub(joint, last->node.point))) <=
                                JOINT_MISS * hull->tolerance * ts_length(chord);
    if (ts_same_point(joint, next->support->ends[0].point) &&
        (is_between || last->support->curve == NULL || next->support->curve == NULL)) {
        last->node = last->support->ends[1];
        next->node = next->support->ends[0];
        return;
    }
    for (int round = 0; round < TANGENT_ROUNDS &&
                        ts_distance(last->node.point, next->node.point) > TS_SHALLOW * hull->tolerance;
         round++) {
        const TsPoint outward = outward_of(last->node.point, next->node.point);
        *last = farthest_on(last->support, outward);
        *next = farthest_on(next->support, outward);
    }
    if (ts_distance(last->node.point, last->support->ends[1].point) <= TS_SHALLOW * hull->tolerance)
        last->node = last->support->ends[1];
    if (ts_distance(next->node.point, next->support->ends[0].point) <= TS_SHALLOW * hull->tolerance)
        next->node = next->support->ends[0];
}

static void draw_line(const TsChordFinder *finder, TsOutline *outline, TsPoint from, TsPoint to)
{
    if (ts_same_point(from, to))
        return;
    const TsChord chord = ts_find_chord(finder, from, to, true);
    ts_outline_edge(finder->ctx, outline, from, to, chord.line, 1);
    outline->strokes.items[outline->strokes.count - 1].is_rounded = chord.is_rounded;
}

/* The last stop is a corner, so no run of stops on one span wraps round. */
static void draw_ring(TsContext *ctx, const Hull *hull, const TsGraph *graph, TsOutline *outline)
{
    const HullStop *stops = hull->stops.items;
    if (stops == NULL)
        return;
    const TsChordFinder finder = ts_chord_finder(ctx, graph);
    HullStop entry = stops[hull->stops.count - 1];
    HullStop last = entry;
    for (int32_t i = 0; i < hull->stops.count; i++) {
        HullStop next = stops[i];
        if (next.support == last.support) {
            last = next;
            continue;
        }
        ts_tick(ctx, 40);
        find_tangent(hull, &last, &next);
        const Support *span = last.support;
        if (span->curve == NULL ||
            !((last.node.t - entry.node.t) * (span->ends[1].t - span->ends[0].t) > 0)) {
            last = entry;
        } else {
            ts_outline_edge(ctx, outline, entry.node.point, last.node.point,
                            ts_arc_part(ctx, &(TsArc){.curve = span->curve}, entry.node.t, last.node.t), 1);
            outline->strokes.items[outline->strokes.count - 1].is_rounded = span->is_rounded;
        }
        draw_line(&finder, outline, last.node.point, next.node.point);
        entry = last = next;
    }
}

TsRegion ts_hull_by_sweep(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    if (region->unbounded || graph->edge_count == 0)
        return ts_region_trivial(region->unbounded, region->srid);
    TsContext *scratch = ts_scratch_open(ctx);
    Hull hull = {.ctx = scratch, .tolerance = ts_magnitude(ts_widest_tolerance(ctx, graph))};
    TS_ARRAY(TsKeyed) corners = {0};
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        TS_PUSH(scratch, corners, (TsKeyed){graph->points[vertex], 0});
    TsNodeBuffers spans = {0};
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        if (ts_edge_is_straight(edge))
            continue;
        add_spans(&hull, graph, edge, &spans);
        for (int32_t i = 1; i + 1 < spans.nodes.count; i++)
            TS_PUSH(scratch, corners, (TsKeyed){spans.nodes.items[i].point, 0});
    }
    ts_sort(scratch, corners.items, corners.count);
    const int32_t span_count = hull.supports.count;
    add_extreme_corners(&hull, corners.items, corners.count);
    find_stops(&hull, span_count);
    TsOutline outline = {.rounding = graph->rounding};
    draw_ring(scratch, &hull, graph, &outline);
    const TsRegion result = ts_region_refill(ctx, &outline, region);
    ts_scratch_close(scratch);
    /* A sliver that is thinner than rounding has no three corners to span a hull, and is its own. */
    return result.graph.edge_count > 0 ? result : *region;
}

/* Whether every edge is the segment between its vertices, and either all are exact or all rounded. */
static bool is_uniform_polygon(const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (edge->arc != NULL || edge->is_rounded != graph->edges[0].is_rounded)
            return false;
    return !region->unbounded && graph->edge_count > 0;
}

/* Whether no three corners in a row are within the margin of one line, so that nothing would be welded. */
static bool has_clear_corners(const TsPoint *points, TsIndexes ring, double margin)
{
    TsPoint before = points[ring.items[ring.count - 2]];
    TsPoint corner = points[ring.items[ring.count - 1]];
    for (int32_t i = 0; i < ring.count; i++) {
        const TsPoint after = points[ring.items[i]];
        const double size = ts_distance(before, corner) + ts_distance(corner, after);
        if (!(ts_cross(ts_sub(corner, before), ts_sub(after, before)) > margin * size))
            return false;
        before = corner;
        corner = after;
    }
    return true;
}

TsRegion ts_convex_hull(TsContext *ctx, const TsRegion *region)
{
    if (!is_uniform_polygon(region))
        return ts_hull_by_sweep(ctx, region);
    const TsGraph *graph = &region->graph;
    const bool is_rounded = graph->edges[0].is_rounded;
    const TsIndexes ring = ts_extreme_points(ctx, graph->points, graph->vertex_count);
    if (ring.count < 3 || (is_rounded && !has_clear_corners(graph->points, ring, ts_contact_margin(region))))
        return ts_hull_by_sweep(ctx, region);
    TsGraph hull = ts_convex_graph(ctx, graph->points, ring);
    if (is_rounded)
        hull = ts_graph_rounded(ctx, &hull, ts_rounding_union(&graph->rounding, &TS_FIRST_ROUNDING));
    return ts_region_of(ctx, hull, false, region->srid);
}
