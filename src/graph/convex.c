#include "graph/convex.h"

/* Andrew's monotone chain: the lower side from left to right, and then the upper one back. */
TsIndexes ts_extreme_points(TsContext *ctx, const TsPoint *points, int32_t count)
{
    int32_t *chain = TS_NEW(ctx, int32_t, 2 * count);
    int32_t length = 0;
    for (int32_t i = 0, kept = 1; i < 2 * count - 1; i++) {
        const int32_t next = i < count ? i : 2 * count - 2 - i;
        kept = i == count ? length : kept;
        ts_tick(ctx, 1);
        while (length > kept &&
               ts_orientation(points[chain[length - 2]], points[chain[length - 1]], points[next]) <= 0)
            length--;
        chain[length++] = next;
    }
    return (TsIndexes){chain, length - 1, 2 * count};
}

/* The two sides are merged from the left. Each corner ends the open edge of its side, and starts the next. */
TsGraph ts_convex_graph(TsContext *ctx, const TsPoint *points, TsIndexes ring)
{
    const int32_t count = ring.count;
    TsPoint *corners = TS_NEW(ctx, TsPoint, count);
    TsEdge *edges = TS_NEW(ctx, TsEdge, count);
    int32_t *first_out = TS_NEW(ctx, int32_t, count + 1);
    int32_t *below = TS_NEW(ctx, int32_t, count);
    corners[0] = points[ring.items[0]];
    edges[0] = (TsEdge){.weight = 1};
    edges[1] = (TsEdge){.weight = -1};
    first_out[0] = 0;
    below[0] = TS_NONE;
    int32_t open[] = {0, 1};         /* the last edge of the lower side, and of the upper */
    int32_t next[] = {1, count - 1}; /* where each side goes on in the ring */
    ts_tick(ctx, count / 4);
    for (int32_t vertex = 1; vertex < count; vertex++) {
        const int side = ring.items[next[1]] < ring.items[next[0]];
        corners[vertex] = points[ring.items[next[side]]];
        next[side] += side == 0 ? 1 : -1;
        first_out[vertex] = vertex + 1;
        below[vertex] = TS_IMPLIED;
        if (vertex == count - 1)
            break;
        edges[open[side]].head = vertex;
        open[side] = vertex + 1;
        edges[vertex + 1] = (TsEdge){.tail = vertex, .weight = side == 0 ? 1 : -1};
    }
    edges[open[0]].head = edges[open[1]].head = count - 1;
    first_out[count] = count;
    return (TsGraph){count, count, corners, edges, first_out, below, TS_NO_ROUNDING};
}
