#include "reorient/columns.h"

/* An edge is upright if it gains less than this in x for each unit of y. */
#define UPRIGHT_SLOPE 0x1p-20

/* By vertex: how much x its upright edges gain as they rise. */
static const double *leans_of(TsContext *ctx, const TsGraph *graph, const TsPoint *points)
{
    double *leans = TS_NEW_ZEROED(ctx, double, graph->vertex_count);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        const TsPoint step = ts_sub(points[edge->head], points[edge->tail]);
        const double lean = fabs(step.x) < UPRIGHT_SLOPE * fabs(step.y) ? step.x * ts_sign(step.y) : 0;
        ts_tick(ctx, 1);
        leans[edge->tail] += lean;
        leans[edge->head] += lean;
    }
    return leans;
}

void ts_share_columns(TsContext *ctx, const TsGraph *graph, const TsMotion *motion, double width,
                      TsKeyed *sorted)
{
    const double *leans = leans_of(ctx, graph, motion->points);
    for (int32_t first = 0, end = 1; first < graph->vertex_count; first = end++) {
        /* Where the edges lean by no more than rounding, the column goes the way of the place holders in it.
         */
        double lean = leans[sorted[first].index] + width * (motion->columns_descend ? -1 : 1);
        for (; end < graph->vertex_count && sorted[end].key.x - sorted[end - 1].key.x <= width; end++)
            lean += leans[sorted[end].index];
        const double sense = lean < 0 ? -1 : 1;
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
