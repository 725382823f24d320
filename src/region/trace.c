#include "region/trace.h"

/* About how closely the parts of a leg are equal. It is no power of two, since the lengths of legs often are.
 */
#define PART_PRECISION 1e-7

TsTracer ts_tracer(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    TsTracer tracer = {.ctx = ctx, .graph = graph, .faces = ts_region_faces(ctx, region)};
    if (ts_has_curves(graph)) {
        int32_t *degrees = TS_NEW_ZEROED(ctx, int32_t, graph->vertex_count);
        for (int32_t e = 0; e < graph->edge_count; e++) {
            degrees[graph->edges[e].tail]++;
            degrees[graph->edges[e].head]++;
        }
        tracer.degrees = degrees;
    }
    return tracer;
}

static TsLeg leg_of(const TsGraph *graph, int32_t e)
{
    const TsEdge *edge = &graph->edges[e];
    const TsPoint tail = graph->points[edge->tail];
    const TsPoint head = graph->points[edge->head];
    const TsArc arc = ts_edge_is_straight(edge) ? (TsArc){0} : *edge->arc;
    const TsArc *line = ts_edge_is_straight(edge) ? edge->arc : NULL;
    return edge->weight > 0
               ? (TsLeg){tail, head, arc, line, edge->is_rounded, e, e}
               : (TsLeg){head, tail, {arc.curve, arc.to, arc.from}, line, edge->is_rounded, e, e};
}

/* Whether an edge only carries on the curve of the leg before it, which then ends at `end`. */
static bool carries_on(const TsTracer *tracer, const TsLeg *last, int32_t index, double *end)
{
    const TsEdge *edge = &tracer->graph->edges[index];
    if (tracer->degrees == NULL || ts_edge_is_straight(edge) || last->arc.curve == NULL ||
        tracer->degrees[edge->weight > 0 ? edge->tail : edge->head] != 2)
        return false;
    const TsLeg next = leg_of(tracer->graph, index);
    return ts_arc_continues(&last->arc, &next.arc, next.from,
                            edge->is_rounded ? &tracer->graph->rounding : NULL, end);
}

/* The position of an edge that starts a leg; the ring's length if it is all one curve. */
static int32_t first_corner(const TsTracer *tracer, const TsRing *ring)
{
    int32_t position = 0;
    for (; position < ring->edge_count; position++) {
        const TsLeg last =
            leg_of(tracer->graph, ring->edges[(position > 0 ? position : ring->edge_count) - 1]);
        if (!carries_on(tracer, &last, ring->edges[position], &(double){0}))
            break;
    }
    return position;
}

const TsLegs *ts_trace_ring(TsTracer *tracer, const TsRing *ring)
{
    TsLegs *legs = &tracer->legs;
    legs->count = 0;
    TS_RESERVE(tracer->ctx, *legs, ring->edge_count);
    int32_t position = first_corner(tracer, ring);
    for (int32_t i = 0; i < ring->edge_count; i++, position++) {
        ts_tick(tracer->ctx, 1);
        if (position == ring->edge_count)
            position = 0;
        const TsLeg leg = leg_of(tracer->graph, ring->edges[position]);
        double end = 0;
        if (i > 0 && carries_on(tracer, &legs->items[legs->count - 1], ring->edges[position], &end)) {
            legs->items[legs->count - 1].arc.to = end;
            legs->items[legs->count - 1].to = leg.to;
            legs->items[legs->count - 1].last_edge = leg.last_edge;
        } else {
            TS_PUSH(tracer->ctx, *legs, leg);
        }
    }
    return legs;
}

/*
 * The two regions beside a closed curve may count its parameter in different periods, which rounds their ends
 * differently. Dropping the last bits gives both the same point.
 */
static double parameter_at(const TsArc *arc, int index, int count)
{
    const double t = (arc->from * (count - index) + arc->to * index) / count;
    if (ts_curve_period(arc->curve) == 0 || arc->from == arc->to)
        return t;
    const double step = ldexp(1, ilogb(PART_PRECISION * (arc->to - arc->from)));
    return step > 0 ? step * rint(t / step) : t;
}

TsLeg ts_leg_part(const TsLeg *leg, int index, int count)
{
    TsLeg part = *leg;
    if (index > 0) {
        part.arc.from = parameter_at(&leg->arc, index, count);
        part.from = ts_curve_at(leg->arc.curve, part.arc.from).point;
    }
    if (index + 1 < count) {
        part.arc.to = parameter_at(&leg->arc, index + 1, count);
        part.to = ts_curve_at(leg->arc.curve, part.arc.to).point;
    }
    return part;
}

TsOutline ts_region_outline(TsContext *ctx, const TsRegion *region)
{
    TsOutline outline = {.rounding = region->graph.rounding};
    TS_RESERVE(ctx, outline.strokes, region->graph.edge_count);
    TsContext *scratch = ts_scratch_open(ctx);
    TsTracer tracer = ts_tracer(scratch, region);
    for (int32_t ring = 0; ring < tracer.faces.ring_count; ring++) {
        const TsLegs *legs = ts_trace_ring(&tracer, &tracer.faces.rings[ring]);
        for (const TsLeg *leg = legs->items; leg < legs->items + legs->count; leg++) {
            ts_tick(ctx, 1);
            if (leg == legs->items)
                ts_outline_move(ctx, &outline, leg->from, tracer.faces.rings[ring].is_hole);
            const TsArc *arc =
                leg->arc.curve != NULL ? ts_arc_part(ctx, &leg->arc, leg->arc.from, leg->arc.to) : NULL;
            TS_PUSH(ctx, outline.strokes,
                    (TsStroke){leg->from, leg->to, arc, leg->line, ring, leg->is_rounded});
        }
    }
    ts_scratch_close(scratch);
    return outline;
}
