#include "offset/clear_rings.h"

#include "graph/select.h"
#include "polygonal/fence.h"
#include "region/plain.h"

static double tolerance_at(const TsRounding *rounding, double size)
{
    return ts_max(TS_CONTACT * size, ts_magnitude(ts_rounding_at(rounding, (TsPoint){size, size})));
}

/* From the chord and the radius, since an end may have been moved along the arc, away from its heading. */
static TsFence fence_of(const TsSide *side)
{
    const TsPoint chord = ts_sub(side->to, side->from);
    const double square = ts_dot(chord, chord);
    const double tangent =
        side->radius == 0 ? 0
                          : copysign(sqrt(square / (4 * side->radius * side->radius - square)), side->radius);
    return ts_fence(side->from, side->to, tangent);
}

int32_t ts_count_clear_rings(TsContext *ctx, const TsOffsetPieces *pieces, const TsRounding *rounding)
{
    for (int32_t i = 0; i < pieces->count; i++)
        if (pieces->items[i].weight != 1)
            return 0;
    TsContext *scratch = ts_scratch_open(ctx);
    TsFence *fences = TS_NEW(scratch, TsFence, pieces->count);
    int32_t rings = 0;
    int32_t first = 0;
    double size = 0;
    for (int32_t i = 0;
         i < pieces->count && (i == first || ts_same_point(fences[i - 1].to, pieces->items[i].side.from));
         i++) {
        ts_tick(ctx, 1);
        fences[i] = fence_of(&pieces->items[i].side);
        size = ts_max(size, ts_magnitude(fences[i].to));
        const bool closes = ts_same_point(fences[i].to, fences[first].from);
        fences[i].next = closes ? first : i + 1;
        first = closes ? i + 1 : first;
        rings += closes;
    }
    const bool are_clear = first == pieces->count &&
                           ts_fences_are_clear(scratch, fences, pieces->count, tolerance_at(rounding, size));
    ts_scratch_close(scratch);
    return are_clear ? rings : 0;
}

/* The sweep may set an edge upright that nearly is so. */
static bool is_narrow(const TsGraph *graph, const TsEdge *edge, double tolerance)
{
    const double width = graph->points[edge->head].x - graph->points[edge->tail].x;
    return width <= TS_SHALLOW * tolerance && (width > 0 || edge->arc != NULL);
}

/* Two such arcs may be parts of one circle, which a selection joins. */
static bool has_arc_after_arc(const TsGraph *graph)
{
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        const int32_t next = graph->first_out[edge->head];
        if (edge->arc != NULL && next < graph->first_out[edge->head + 1] && graph->edges[next].arc != NULL)
            return true;
    }
    return false;
}

/* The edges lie as their chords do, so the sweep of polygons finds their order. */
bool ts_order_clear_rings(TsContext *ctx, TsContext *scratch, const TsGraph *soup, bool unbounded,
                          TsGraph *boundary)
{
    const int32_t count = soup->edge_count;
    const double size = ts_box_magnitude(ts_vertex_box(soup));
    const double tolerance = tolerance_at(&soup->rounding, size);
    TsEdge *chords = TS_NEW(scratch, TsEdge, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        if (is_narrow(soup, &soup->edges[i], tolerance))
            return false;
        chords[i] = (TsEdge){soup->edges[i].tail, soup->edges[i].head, soup->edges[i].weight, false, NULL};
    }
    const TsGraph polygons = {soup->vertex_count, count, soup->points,  chords,
                              soup->first_out,    NULL,  TS_NO_ROUNDING};
    const TsPlainSweep task = {&(TsSweepInput){.graph = &polygons, .factor = 1},
                               1,
                               size,
                               unbounded,
                               TS_RULE_ODD,
                               TS_NEW(scratch, int32_t, count)};
    if (!ts_plain_boundary(ctx, scratch, &task, boundary) || boundary->edge_count != count)
        return false;
    TsEdge *edges = TS_NEW(ctx, TsEdge, count);
    int8_t *weights = TS_NEW(scratch, int8_t, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        edges[i] = ts_edge_copy(ctx, soup->edges[task.sources[i]]);
        weights[i] = (int8_t)edges[i].weight;
        if (edges[i].weight != boundary->edges[i].weight)
            return false;
    }
    boundary->edges = edges;
    boundary->rounding = soup->rounding;
    if (has_arc_after_arc(boundary))
        *boundary = ts_graph_select(ctx, boundary, ts_edge_ranks(scratch, boundary, boundary->below), weights,
                                    TS_JOIN_ALL);
    return true;
}
