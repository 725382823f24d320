#include "query/witness.h"

/* A curve's own evaluation may be off by as much as the margin, which it therefore gets twice. */
#define CURVE_MARGINS 2

/* 1 if the point is above the edge, -1 if below, and 0 if within the margin. The boxes of the two meet. */
static int side_of_edge(TsContext *ctx, const TsGraph *graph, const TsEdge *edge, TsPoint point,
                        double margin)
{
    const TsPoint tail = graph->points[edge->tail];
    const TsPoint head = graph->points[edge->head];
    if (ts_edge_is_straight(edge)) {
        const TsPiece segment = ts_segment(tail, head);
        return ts_piece_side(&segment, point, (TsTolerance){margin, margin});
    }
    TsNodeBuffers cuts = {0};
    const TsPiece piece = ts_edge_piece(ctx, graph, edge, &cuts);
    point.x = ts_clamp(point.x, tail.x, head.x);
    return ts_piece_side(&piece, point, (TsTolerance){CURVE_MARGINS * margin, CURVE_MARGINS * margin});
}

/* Counts the edges under the point. */
int ts_clear_side(TsContext *ctx, const TsRegion *region, TsPoint point, double margin)
{
    const TsGraph *graph = &region->graph;
    margin += ts_contact_margin(region);
    const TsZone zone = {ts_box_grown((TsBox){point, point}, margin), &point.x, 1, 0};
    bool is_inside = region->unbounded;
    if (!ts_boxes_meet(zone.box, region->box))
        return is_inside ? 1 : -1;
    const TsIndexes edges = ts_edges_in_zone(ctx, graph, ts_region_index(region), &zone, INT32_MAX);
    for (int32_t i = 0; i < edges.count; i++) {
        const TsEdge *edge = &graph->edges[edges.items[i]];
        const int side = ts_edge_box(graph, edge).high.y < zone.box.low.y
                             ? 1
                             : side_of_edge(ctx, graph, edge, point, margin);
        if (side == 0)
            return 0;
        is_inside ^=
            side > 0 && graph->points[edge->tail].x <= point.x && point.x < graph->points[edge->head].x;
    }
    return is_inside ? 1 : -1;
}

/* One search finds the edges that come near, if there are any, and else those under a corner. */
int ts_clear_side_of_box(TsContext *ctx, const TsRegion *region, TsBox box)
{
    const TsGraph *graph = &region->graph;
    const TsZone zone = {ts_box_grown(box, ts_contact_margin(region)), &box.low.x, 1, 0};
    if (graph->edge_count > 0 && ts_box_covers(box, region->box))
        return 0;
    const int32_t under = ts_count_edges_under(ctx, graph, ts_region_index(region), &zone);
    return under == TS_NONE ? 0 : (under % 2 != 0) != region->unbounded ? 1 : -1;
}
