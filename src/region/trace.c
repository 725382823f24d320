#include "region/trace.h"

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
    return edge->weight > 0 ? (TsLeg){tail, head, arc} : (TsLeg){head, tail, {arc.curve, arc.to, arc.from}};
}

/* Whether the ring's edge at `position` only carries on the curve of the edge before it. */
static bool carries_on(const TsTracer *tracer, const TsRing *ring, int32_t position)
{
    const TsEdge *edge = &tracer->graph->edges[ring->edges[position]];
    if (ts_edge_is_straight(edge) || tracer->degrees[edge->weight > 0 ? edge->tail : edge->head] != 2)
        return false;
    const TsArc last =
        leg_of(tracer->graph, ring->edges[(position > 0 ? position : ring->edge_count) - 1]).arc;
    const TsArc next = leg_of(tracer->graph, ring->edges[position]).arc;
    if (last.curve == NULL || !ts_curve_equal(last.curve, next.curve) ||
        (last.to > last.from) != (next.to > next.from))
        return false;
    const double period = ts_curve_period(next.curve);
    const double gap = period == 0 ? next.from - last.to : remainder(next.from - last.to, period);
    return fabs(gap) <= 0x1p-50 * (fabs(next.from) + fabs(last.to));
}

static void extend_leg(TsLeg *leg, const TsLeg *next)
{
    const double period = ts_curve_period(leg->arc.curve);
    const double shift = period == 0 ? 0 : period * round((leg->arc.to - next->arc.from) / period);
    leg->arc.to = next->arc.to + shift;
    leg->to = next->to;
}

const TsLegs *ts_trace_ring(TsTracer *tracer, const TsRing *ring)
{
    TsLegs *legs = &tracer->legs;
    legs->count = 0;
    int32_t position = 0;
    while (position < ring->edge_count && carries_on(tracer, ring, position))
        position++;
    for (int32_t i = 0; i < ring->edge_count; i++, position++) {
        ts_tick(tracer->ctx, 1);
        if (position == ring->edge_count)
            position = 0;
        const TsLeg leg = leg_of(tracer->graph, ring->edges[position]);
        if (i > 0 && carries_on(tracer, ring, position))
            extend_leg(&legs->items[legs->count - 1], &leg);
        else
            TS_PUSH(tracer->ctx, *legs, leg);
    }
    return legs;
}

TsLeg ts_leg_part(const TsLeg *leg, int index, int count)
{
    const double step = (leg->arc.to - leg->arc.from) / count;
    TsLeg part = *leg;
    if (index > 0) {
        part.arc.from = leg->arc.from + step * index;
        part.from = ts_curve_at(leg->arc.curve, part.arc.from).point;
    }
    if (index + 1 < count) {
        part.arc.to = leg->arc.from + step * (index + 1);
        part.to = ts_curve_at(leg->arc.curve, part.arc.to).point;
    }
    return part;
}

void ts_require_bounded(TsContext *ctx, const TsRegion *region, const char *format)
{
    if (region->unbounded)
        ts_fail(ctx, TS_ERROR_VALUE, "cannot export an unbounded region",
                "Clip it to a box first, as in r * box '(-10,-10),(10,10)', or export its complement ~r.",
                "The region reaches to infinity, which %s cannot express.", format);
}
