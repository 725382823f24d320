#include "query/validate.h"

#include "base/partition.h"
#include "curve/nearest.h"
#include "graph/labels.h"

#include <stdarg.h>
#include <stdio.h>

#define PHRASE_SIZE 160

static TS_PRINTF(2, 3) const char *phrase(TsContext *ctx, const char *format, ...)
{
    char *text = TS_NEW(ctx, char, PHRASE_SIZE);
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, PHRASE_SIZE, format, arguments);
    va_end(arguments);
    return text;
}

static const char *vertex_fault(TsContext *ctx, const TsGraph *graph)
{
    if (graph->first_out[0] != 0 || graph->first_out[graph->vertex_count] != graph->edge_count)
        return "the edges are not listed by tail";
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        if (!ts_in_range(graph->points[vertex]))
            return phrase(ctx, "vertex %d is out of range", vertex + 1);
        if (vertex > 0 && !ts_precedes(graph->points[vertex - 1], graph->points[vertex]))
            return phrase(ctx, "vertex %d is out of order", vertex + 1);
        if (graph->first_out[vertex] > graph->first_out[vertex + 1])
            return "the edges are not listed by tail";
    }
    return NULL;
}

static const char *edge_fault(TsContext *ctx, const TsGraph *graph)
{
    for (int32_t i = 0; i < graph->edge_count; i++) {
        ts_tick(ctx, 1);
        const TsEdge *edge = &graph->edges[i];
        if (edge->tail < 0 || edge->tail >= edge->head || edge->head >= graph->vertex_count)
            return phrase(ctx, "edge %d does not lead from one vertex to a later one", i + 1);
        if (i < graph->first_out[edge->tail] || i >= graph->first_out[edge->tail + 1])
            return "the edges are not listed by tail";
        if (graph->points[edge->tail].x == graph->points[edge->head].x &&
            (edge->head != edge->tail + 1 || i + 1 != graph->first_out[edge->head]))
            return phrase(ctx, "vertical edge %d passes a vertex or another edge", i + 1);
        if (edge->arc != NULL && ts_arc_fault(edge->arc) != NULL)
            return phrase(ctx, "edge %d has a parameter that is off its curve", i + 1);
        if (edge->arc != NULL && !(ts_arc_magnitude(edge->arc) <= 4 * TS_MAX_COORDINATE))
            return phrase(ctx, "the curve of edge %d is out of range", i + 1);
    }
    return NULL;
}

static const char *side_fault(TsContext *ctx, const TsRegion *region, const TsOrder *order)
{
    const TsGraph *graph = &region->graph;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const int32_t degree = ts_degree(graph, order, vertex);
        if (degree == 0 || degree % 2 != 0)
            return phrase(ctx, "vertex %d has %d edges", vertex + 1, degree);
    }
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const int32_t under = ts_edge_under(graph, order->below, edge);
        const bool inside_below = under == TS_NONE ? region->unbounded : graph->edges[under].weight > 0;
        if (graph->edges[edge].weight != (inside_below ? -1 : 1))
            return phrase(ctx, "inside and outside do not alternate at edge %d", edge + 1);
    }
    return NULL;
}

const char *ts_region_fault(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    const char *fault = vertex_fault(ctx, graph);
    if (fault == NULL)
        fault = edge_fault(ctx, graph);
    if (fault != NULL)
        return fault;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsOrder order = ts_graph_order(scratch, graph);
    if (order.misfit != TS_NONE)
        fault = phrase(ctx, "the boundary is not planar at vertex %d", order.misfit + 1);
    else
        fault = side_fault(ctx, region, &order);
    ts_scratch_close(scratch);
    return fault;
}

static bool obeys_euler(TsContext *ctx, const TsGraph *graph)
{
    const TsOrder order = ts_graph_order(ctx, graph);
    int32_t *components = ts_singletons(ctx, graph->vertex_count);
    int32_t component_count = graph->vertex_count;
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        component_count -= ts_unite(components, graph->edges[edge].tail, graph->edges[edge].head);
    return graph->vertex_count - graph->edge_count + ts_label_cells(ctx, graph, &order).cell_count ==
           1 + component_count;
}

typedef struct Misplaced {
    double error;
    int32_t vertex, edge;
} Misplaced;

/* The vertex's error is its distance from the piece, or `bound` if that is less. */
static void measure_against(TsContext *ctx, const TsPiece *piece, TsPoint point, double bound,
                            Misplaced place, Misplaced *worst)
{
    if (ts_piece_is_curved(piece))
        bound = ts_min(bound, ts_min(ts_distance(point, piece->nodes[0].point),
                                     ts_distance(point, piece->nodes[piece->node_count - 1].point)));
    if (bound <= worst->error)
        return;
    place.error = ts_piece_point_distance(ctx, piece, point, bound);
    if (!(place.error <= worst->error))
        *worst = place;
}

static Misplaced most_misplaced(TsContext *ctx, const TsGraph *graph)
{
    const TsOrder order = ts_graph_order(ctx, graph);
    TsPiece *pieces = TS_NEW(ctx, TsPiece, graph->edge_count);
    TsNodeBuffers cuts = {0};
    Misplaced worst = {0, TS_NONE, TS_NONE};
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        ts_tick(ctx, 1);
        /* A rounded line is measured against the line that it keeps, as an exact one is. */
        TsEdge as_given = *edge;
        as_given.is_rounded = false;
        pieces[i] = ts_edge_piece(ctx, graph, &as_given, &cuts);
        if (edge->arc != NULL) {
            measure_against(ctx, &pieces[i], pieces[i].tail, INFINITY, (Misplaced){0, edge->tail, i}, &worst);
            measure_against(ctx, &pieces[i], pieces[i].head, INFINITY, (Misplaced){0, edge->head, i}, &worst);
        }
    }
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 2);
        const TsPoint point = graph->points[vertex];
        for (int side = -1; side <= 1; side += 2) {
            const int32_t edge = side < 0 ? order.below[vertex] : order.above[vertex];
            if (edge != TS_NONE &&
                side * (point.y - ts_piece_at(&pieces[edge], point.x).point.y) > worst.error)
                measure_against(ctx, &pieces[edge], point,
                                ts_min(point.x - pieces[edge].tail.x, pieces[edge].head.x - point.x),
                                (Misplaced){0, vertex, edge}, &worst);
        }
    }
    return worst;
}

const char *ts_region_check(TsContext *ctx, const TsRegion *region)
{
    const char *fault = ts_region_fault(ctx, region);
    if (fault != NULL)
        return fault;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsGraph *graph = &region->graph;
    const Misplaced worst = most_misplaced(scratch, graph);
    if (!obeys_euler(scratch, graph)) {
        fault = "the counts of vertices, edges and cells break Euler's formula";
    } else if (worst.vertex != TS_NONE) {
        const TsEdge *edge = &graph->edges[worst.edge];
        const double magnitude =
            ts_max(edge->arc != NULL ? ts_arc_magnitude(edge->arc) : 0, ts_box_magnitude(region->box));
        const TsTolerance remembered = ts_rounding_error(&graph->rounding, (TsPoint){magnitude, magnitude});
        if (!(worst.error <= TS_GROSS_ERROR * magnitude + TS_MOST_DRIFT * ts_magnitude(remembered)))
            fault = phrase(ctx,
                           worst.vertex == edge->tail || worst.vertex == edge->head
                               ? "vertex %d is %.3g away from the curve of edge %d"
                               : "vertex %d is %.3g on the wrong side of edge %d",
                           worst.vertex + 1, worst.error, worst.edge + 1);
    }
    ts_scratch_close(scratch);
    return fault;
}

double ts_region_error(TsContext *ctx, const TsRegion *region)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const double error = most_misplaced(scratch, &region->graph).error;
    ts_scratch_close(scratch);
    return error;
}
