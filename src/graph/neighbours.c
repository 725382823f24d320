#include "graph/neighbours.h"

/* The edges from where two start to where two end, in the list at the sweep line. Chain 0 is its two ends. */
typedef struct Chain {
    int32_t down, up;
    int32_t edge; /* the latest */
} Chain;

/* Most vertices only hand their chain on to the next edge, which leaves the list as it is. */
TsOrder ts_boundary_neighbours(TsContext *ctx, const TsGraph *boundary)
{
    if (!ts_is_plain_loops(boundary))
        return ts_graph_order(ctx, boundary);
    const int32_t count = boundary->vertex_count;
    const TsOrder order = {
        .below = TS_NEW(ctx, int32_t, count), .above = TS_NEW(ctx, int32_t, count), .misfit = TS_NONE};
    Chain *chains = TS_NEW(ctx, Chain, count + 1);
    int32_t *chain_of = TS_NEW(ctx, int32_t, count + 1) + 1; /* by edge */
    int32_t *arrived =
        TS_NEW_ZEROED(ctx, int32_t, count);        /* by vertex: the bitwise difference of its chains */
    int32_t *latest = TS_NEW(ctx, int32_t, count); /* by vertex: one of those */
    chains[0] = (Chain){0, 0, TS_NONE};
    chain_of[TS_NONE] = 0;
    for (int32_t vertex = 0, chain_count = 1; vertex < count; vertex++) {
        const int32_t first = boundary->first_out[vertex];
        const int32_t outgoing = boundary->first_out[vertex + 1] - first;
        int32_t low = arrived[vertex];
        int32_t high = low;
        if (outgoing == 2) {
            const int32_t under = chain_of[boundary->below[vertex]];
            low = chain_count++;
            high = chain_count++;
            chains[low] = (Chain){under, high, first};
            chains[high] = (Chain){low, chains[under].up, first + 1};
            chains[chains[under].up].down = high;
            chains[under].up = low;
            chain_of[first + 1] = latest[boundary->edges[first + 1].head] = high;
            arrived[boundary->edges[first + 1].head] ^= high;
            ts_tick(ctx, 2);
        } else if (outgoing == 0) {
            low = chains[latest[vertex]].up == (arrived[vertex] ^ latest[vertex])
                      ? latest[vertex]
                      : arrived[vertex] ^ latest[vertex];
            high = arrived[vertex] ^ low;
            chains[chains[low].down].up = chains[high].up;
            chains[chains[high].up].down = chains[low].down;
        }
        order.below[vertex] = chains[chains[low].down].edge;
        order.above[vertex] = chains[chains[high].up].edge;
        if (outgoing > 0) {
            chains[low].edge = first;
            chain_of[first] = latest[boundary->edges[first].head] = low;
            arrived[boundary->edges[first].head] ^= low;
        }
    }
    return order;
}

static inline int side_of(const TsGraph *graph, int32_t edge, int32_t vertex)
{
    return ts_orientation(graph->points[graph->edges[edge].tail], graph->points[graph->edges[edge].head],
                          graph->points[vertex]);
}

/* Two segments that are neighbours for a while are in order where that begins and where it ends, and so all
 * the way. */
bool ts_coordinates_give_order(TsContext *ctx, const TsGraph *boundary)
{
    const TsOrder order = ts_boundary_neighbours(ctx, boundary);
    for (int32_t vertex = 0; vertex < boundary->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        if ((order.below[vertex] != TS_NONE && side_of(boundary, order.below[vertex], vertex) <= 0) ||
            (order.above[vertex] != TS_NONE && side_of(boundary, order.above[vertex], vertex) >= 0))
            return false;
        for (int32_t edge = boundary->first_out[vertex] + 1; edge < boundary->first_out[vertex + 1]; edge++)
            if (side_of(boundary, edge - 1, boundary->edges[edge].head) <= 0)
                return false;
    }
    return true;
}

int32_t *ts_vertex_degrees(TsContext *ctx, const TsGraph *graph)
{
    int32_t *degrees = TS_NEW_ZEROED(ctx, int32_t, graph->vertex_count);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        degrees[edge->tail]++;
        degrees[edge->head]++;
    }
    return degrees;
}
