#include "reorient/columns.h"

/* Place holders are old vertical lines, so a column must go the way that those now do. */
void ts_share_columns(TsContext *ctx, TsKeyed *sorted, int32_t count, double width, bool descend)
{
    const double sense = descend ? -1 : 1;
    for (int32_t first = 0, end = 1; first < count; first = end++) {
        while (end < count && sorted[end].key.x - sorted[end - 1].key.x <= width)
            end++;
        ts_tick(ctx, end - first);
        for (int32_t i = first; i < end; i++)
            sorted[i].key = (TsPoint){sorted[first].key.x, sense * sorted[i].key.y};
        ts_sort(ctx, sorted + first, end - first);
        for (int32_t i = first; i < end; i++)
            sorted[i].key.y *= sense;
    }
}

bool ts_is_inside_out(TsContext *ctx, const TsGraph *graph, double width)
{
    const TsOrder order = ts_graph_order(ctx, graph);
    TsNodeBuffers cuts = {0};
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const TsPoint point = graph->points[vertex];
        ts_tick(ctx, 2);
        for (int side = -1; side <= 1; side += 2) {
            const int32_t index = side > 0 ? order.above[vertex] : order.below[vertex];
            if (index == TS_NONE)
                continue;
            const TsEdge *edge = &graph->edges[index];
            if (ts_min(point.x - graph->points[edge->tail].x, graph->points[edge->head].x - point.x) > width)
                continue;
            const TsPiece piece = ts_edge_piece(ctx, graph, edge, &cuts);
            if (ts_piece_side(&piece, point, (TsTolerance){width, width}) == side)
                return true;
        }
    }
    return false;
}
