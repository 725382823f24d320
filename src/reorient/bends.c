/*
 * bends.c: a vertex in the very tip of an upright wedge has no x that puts it between the two sides. But
 * those are within rounding of it, so a corner can be given to the side that is in its way.
 */
#include "reorient/bends.h"

#include "base/sort.h"
#include "curve/piece.h"
#include "graph/split.h"
#include <string.h>

/* False unless the coordinates put the point on that side of the edge, 1 for above, and a bend would mend
 * that. */
static bool find_bend(const TsPiece *piece, TsPoint point, int side, double width, TsSplit *split)
{
    const double slack = ts_piece_tolerance(piece, point).y;
    if (piece->head.x - piece->tail.x > width || piece->head.x == piece->tail.x ||
        point.y < ts_min(piece->tail.y, piece->head.y) - slack ||
        point.y > ts_max(piece->tail.y, piece->head.y) + slack ||
        ts_piece_side(piece, point, (TsTolerance){0, width}) != side)
        return false;
    split->near = point;
    split->point = (TsPoint){point.x, point.y + side * TS_ULP * ts_max(fabs(point.y), slack) + 0.0};
    split->t = ts_piece_is_curved(piece) ? ts_piece_parameter(piece, point) : 0;
    return true;
}

double ts_bend_upright_edges(TsContext *ctx, const TsGraph *graph, double width, TsGraph *bent)
{
    const TsOrder order = ts_graph_order(ctx, graph);
    TS_ARRAY(TsKeyed) found = {0}; /* by edge and vertex */
    TsSplit *by_vertex = TS_NEW(ctx, TsSplit, 2 * graph->vertex_count);
    TsNodeBuffers cuts = {0};
    double furthest = NAN;
    for (int32_t i = 0; i < 2 * graph->vertex_count; i++) {
        const int32_t vertex = i / 2;
        const int32_t edge = by_vertex[i].edge = i % 2 == 0 ? order.below[vertex] : order.above[vertex];
        ts_tick(ctx, 2);
        if (edge == TS_NONE)
            continue;
        const TsPiece piece = ts_edge_piece(ctx, graph, &graph->edges[edge], &cuts);
        const TsPoint point = graph->points[vertex];
        if (!find_bend(&piece, point, i % 2 == 0 ? -1 : 1, width, &by_vertex[i]))
            continue;
        TS_PUSH(ctx, found, (TsKeyed){{edge, vertex}, i});
        const TsPoint chord = ts_sub(piece.head, piece.tail);
        furthest =
            fmax(furthest, ts_min(fabs(ts_cross(chord, ts_sub(point, piece.tail)) / chord.y), chord.x));
    }
    ts_sort(ctx, found.items, found.count);
    TsGraph lined = *graph;
    TsEdge *edges = memcpy(TS_NEW(ctx, TsEdge, graph->edge_count), graph->edges,
                           (size_t)graph->edge_count * sizeof(TsEdge));
    TsSplit *splits = TS_NEW(ctx, TsSplit, found.count);
    for (int32_t i = 0; i < found.count; i++) {
        splits[i] = by_vertex[found.items[i].index];
        TsEdge *edge = &edges[splits[i].edge];
        if (edge->arc == NULL)
            edge->arc = ts_line_arc(ctx, graph->points[edge->tail], graph->points[edge->head]);
    }
    lined.edges = edges;
    *bent = ts_graph_split(ctx, &lined, graph->points, splits, found.count);
    return furthest;
}
