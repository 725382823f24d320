#include "polygonal/bend.h"

#include "base/sort.h"
#include "graph/neighbours.h"

/* The old vertices keep their numbers as *stops*, and the corners are numbered after them. */
typedef struct Stop {
    int32_t vertex; /* in the bent graph */
    int32_t edge;   /* of a corner: the old one that it lies on */
} Stop;

/* The stop that follows on an edge, once its corners before `corner` have been passed. */
static inline int32_t next_stop(const TsGraph *graph, TsCorners corners, int32_t edge, int32_t corner)
{
    return corner < corners.first[edge + 1] ? graph->vertex_count + corner : graph->edges[edge].head;
}

/* The stops in the sweep's order. The old vertices, and the corners of each edge, are runs that ascend
 * already. */
static const TsKeyed *sorted_stops(TsContext *ctx, const TsGraph *graph, TsCorners corners, int32_t count)
{
    TsKeyed *keys = TS_NEW(ctx, TsKeyed, count);
    TsKeyed *key = keys;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        *key++ = (TsKeyed){graph->points[vertex], vertex};
        const int32_t end = corners.first[graph->first_out[vertex + 1]];
        for (int32_t corner = corners.first[graph->first_out[vertex]]; corner < end; corner++) {
            ts_tick(ctx, 1);
            *key++ = (TsKeyed){ts_add(corners.points[corner], (TsPoint){0, 0}), graph->vertex_count + corner};
        }
    }
    ts_sort(ctx, keys, count);
    return keys;
}

/* False unless the stops all differ, and each edge passes its own in ascending order. */
static bool link_stops(TsContext *ctx, TsContext *scratch, const TsGraph *graph, TsCorners corners,
                       TsGraph *bent)
{
    const int32_t corner_count = corners.first[graph->edge_count];
    const int32_t count = graph->vertex_count + corner_count;
    const TsKeyed *keys = sorted_stops(scratch, graph, corners, count);
    Stop *stops = TS_NEW(scratch, Stop, count);
    TsPoint *points = TS_NEW(ctx, TsPoint, count);
    bool ascends = true;
    for (int32_t vertex = 0; vertex < count; vertex++) {
        ts_tick(ctx, 1);
        points[vertex] = keys[vertex].key;
        stops[keys[vertex].index].vertex = vertex;
        ascends &= ts_in_range(points[vertex]) &&
                   (vertex == 0 || !ts_same_point(points[vertex - 1], points[vertex]));
    }
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        for (int32_t corner = corners.first[edge]; corner < corners.first[edge + 1]; corner++)
            stops[graph->vertex_count + corner].edge = edge;
    TsEdge *edges = TS_NEW(ctx, TsEdge, graph->edge_count + corner_count);
    int32_t *first_out = TS_NEW(ctx, int32_t, count + 1);
    int32_t *below = TS_NEW(ctx, int32_t, count);
    int32_t *latest =
        TS_NEW(scratch, int32_t, graph->edge_count); /* by old edge: its part at the sweep line */
    int32_t made = 0;
    for (int32_t vertex = 0; vertex < count && ascends; vertex++) {
        ts_tick(ctx, 1);
        const int32_t stop = keys[vertex].index;
        const bool is_corner = stop >= graph->vertex_count;
        const int32_t under = is_corner ? TS_IMPLIED : graph->below[stop];
        below[vertex] = under >= 0 ? latest[under] : under;
        first_out[vertex] = made;
        const int32_t first = is_corner ? stops[stop].edge : graph->first_out[stop];
        const int32_t end = is_corner ? first + 1 : graph->first_out[stop + 1];
        for (int32_t edge = first; edge < end; edge++) {
            const int32_t corner = is_corner ? stop - graph->vertex_count + 1 : corners.first[edge];
            const int32_t head = stops[next_stop(graph, corners, edge, corner)].vertex;
            ascends &= head > vertex;
            edges[made] = (TsEdge){vertex, head, graph->edges[edge].weight, false, NULL};
            latest[edge] = made++;
        }
    }
    first_out[count] = made;
    *bent = (TsGraph){count, made, points, edges, first_out, below, TS_NO_ROUNDING};
    return ascends;
}

/* Whether some edge is carried straight on by the only edge that leaves its head. */
static bool has_straight_angle(TsContext *ctx, const TsGraph *graph)
{
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        const int32_t next = graph->first_out[edge->head];
        if (next + 1 == graph->first_out[edge->head + 1] &&
            ts_orientation(graph->points[edge->tail], graph->points[edge->head],
                           graph->points[graph->edges[next].head]) == 0)
            return true;
    }
    return false;
}

bool ts_bend_edges(TsContext *ctx, const TsGraph *boundary, TsCorners corners, TsGraph *bent)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const bool holds = link_stops(ctx, scratch, boundary, corners, bent) && !has_straight_angle(ctx, bent) &&
                       ts_coordinates_give_order(scratch, bent);
    ts_scratch_close(scratch);
    return holds;
}
