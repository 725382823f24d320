#include "arrangement/amend.h"

#include "graph/select.h"
#include "sweep/sweep.h"

/* The arc of a curved edge between its moved ends. It changes only if one has slid along the curve. */
static const TsArc *refitted_arc(TsContext *ctx, const TsGraph *graph, const TsEdge *edge,
                                 const TsPoint *points, TsNodeBuffers *buffers)
{
    const TsTolerance tolerance = ts_arc_tolerance(edge->arc, NULL);
    const bool slid[] = {!ts_within(points[edge->tail], graph->points[edge->tail], tolerance),
                         !ts_within(points[edge->head], graph->points[edge->head], tolerance)};
    if (!slid[0] && !slid[1])
        return edge->arc;
    const TsPiece piece = ts_edge_piece(ctx, graph, edge, buffers);
    TsArc *arc = TS_NEW(ctx, TsArc, 1);
    *arc = (TsArc){edge->arc->curve,
                   slid[0] ? ts_extended_parameter(&piece, false, points[edge->tail]) : edge->arc->from,
                   slid[1] ? ts_extended_parameter(&piece, true, points[edge->head]) : edge->arc->to};
    return arc;
}

static bool has_moved_end(const TsGraph *graph, const TsEdge *edge, const TsPoint *points)
{
    return !ts_same_point(points[edge->tail], graph->points[edge->tail]) ||
           !ts_same_point(points[edge->head], graph->points[edge->head]);
}

/*
 * The old graph with its new arcs. A plain segment that is cut gets its line, so that the parts can join
 * again. So does an exact one whose end moves, which would otherwise become another exact line.
 */
static TsGraph with_new_arcs(TsContext *ctx, const TsGraph *graph, const TsAmendment *amendment)
{
    TsEdge *edges = TS_NEW(ctx, TsEdge, graph->edge_count);
    TsNodeBuffers buffers = {0};
    for (int32_t i = 0; i < graph->edge_count; i++) {
        ts_tick(ctx, 1);
        edges[i] = graph->edges[i];
        if (!ts_edge_is_straight(&edges[i]))
            edges[i].arc = refitted_arc(ctx, graph, &graph->edges[i], amendment->points, &buffers);
        else if (edges[i].arc == NULL && !edges[i].is_rounded &&
                 has_moved_end(graph, &edges[i], amendment->points))
            edges[i].arc = ts_line_arc(ctx, graph->points[edges[i].tail], graph->points[edges[i].head]);
    }
    for (int32_t i = 0; i < amendment->split_count; i++) {
        TsEdge *edge = &edges[amendment->splits[i].edge];
        ts_tick(ctx, 2);
        if (edge->arc == NULL)
            edge->arc = ts_line_arc(ctx, graph->points[edge->tail], graph->points[edge->head]);
    }
    TsGraph changed = *graph;
    changed.edges = edges;
    return changed;
}

static TsSoup cut_soup(TsContext *ctx, const TsGraph *graph, const TsAmendment *amendment)
{
    TsLooseEdges loose = {.ctx = ts_scratch_open(ctx)};
    ts_loose_reserve(&loose, graph->edge_count + amendment->split_count, graph->edge_count);
    for (int32_t i = 0, at = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        TsEdge part = *edge;
        double start = edge->arc != NULL ? edge->arc->from : 0;
        TsPoint from = amendment->points[edge->tail];
        ts_tick(ctx, 1);
        for (; edge->arc != NULL && at < amendment->split_count && amendment->splits[at].edge == i; at++) {
            const TsSplit *split = &amendment->splits[at];
            part.arc = ts_arc_part(ctx, edge->arc, start, split->t);
            ts_loose_edge(&loose, from, split->point, part, i);
            part.arc = ts_arc_part(ctx, edge->arc, split->t, edge->arc->to);
            start = split->t;
            from = split->point;
        }
        ts_loose_edge(&loose, from, amendment->points[edge->head], part, i);
    }
    const TsSoup soup = ts_soup(ctx, &loose, graph->rounding);
    ts_scratch_close(loose.ctx);
    return soup;
}

/* Whether the coordinates agree with the order that the graph has. */
static bool is_in_order(TsContext *ctx, const TsGraph *graph)
{
    bool has_vertical = false;
    for (int32_t vertex = 1; vertex < graph->vertex_count; vertex++) {
        if (!ts_precedes(graph->points[vertex - 1], graph->points[vertex]))
            return false;
        has_vertical |= graph->points[vertex - 1].x == graph->points[vertex].x;
    }
    if (!has_vertical)
        return true;
    const TsOrder order = ts_graph_order(ctx, graph);
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        if (graph->points[edge->tail].x == graph->points[edge->head].x &&
            (edge->head != edge->tail + 1 || i + 1 != graph->first_out[edge->head] ||
             order.incoming[order.first_in[edge->head]] != i))
            return false;
    }
    return true;
}

bool ts_order_boundary(TsContext *ctx, const TsGraph *soup, int32_t inner, TsGraph *boundary)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsArrangement swept =
        ts_sweep(scratch, &(TsSweepInput){.graph = soup, .factor = inner}, 1, (TsSweepOptions){0});
    bool is_plain =
        swept.graph.vertex_count == soup->vertex_count && swept.graph.edge_count == soup->edge_count;
    int8_t *weights = TS_NEW(scratch, int8_t, swept.graph.edge_count);
    for (int32_t edge = 0; edge < swept.graph.edge_count; edge++) {
        const int32_t above = swept.windings[edge];
        weights[edge] = (int8_t)(inner * ((above > 0) - (above - swept.graph.edges[edge].weight > 0)));
        is_plain = is_plain && weights[edge] != 0;
    }
    *boundary = ts_graph_select(ctx, &swept.graph, ts_edge_ranks(scratch, &swept.graph, swept.below), weights,
                                TS_JOIN_NONE);
    ts_scratch_close(scratch);
    return is_plain;
}

/*
 * The welded vertices must keep their very coordinates. Mostly the old order still holds. If not, the edges
 * are swept anew, which keeps all but the slivers that are thinner than their tolerance.
 */
TsSoup ts_amend(TsContext *ctx, const TsGraph *graph, const TsAmendment *amendment)
{
    TsSoup amended = {0};
    if (graph->below != NULL && ts_amend_in_order(ctx, graph, amendment, &amended.graph))
        return amended;
    const TsGraph changed = with_new_arcs(ctx, graph, amendment);
    const TsSoup soup = cut_soup(ctx, &changed, amendment);
    if (graph->below == NULL)
        return soup;
    (void)ts_order_boundary(ctx, &soup.graph, graph->edges[0].weight, &amended.graph);
    return amended;
}

bool ts_amend_in_order(TsContext *ctx, const TsGraph *graph, const TsAmendment *amendment, TsGraph *amended)
{
    const TsGraph changed = with_new_arcs(ctx, graph, amendment);
    *amended = ts_graph_split(ctx, &changed, amendment->points, amendment->splits, amendment->split_count);
    return is_in_order(ctx, amended);
}
