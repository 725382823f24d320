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
bool ts_order_holds_at_vertices(TsContext *ctx, const TsGraph *boundary)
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

/* A chain that also knows the heights between which its latest edge lies. */
typedef struct Band {
    struct Band *down, *up;
    double y_low, y_high;
    int32_t edge, head;
} Band;

/* `bands` has one for each vertex, a band that arrives there, and then one for each edge. */
static inline void enter_edge(const TsGraph *graph, Band **bands, Band *band, TsPoint tail, int32_t edge)
{
    const int32_t head = graph->edges[edge].head;
    band->y_low = ts_min(tail.y, graph->points[head].y);
    band->y_high = ts_max(tail.y, graph->points[head].y);
    band->edge = edge;
    band->head = head;
    bands[head] = bands[graph->vertex_count + edge] = band;
}

static inline void link_bands(Band *lower, Band *upper)
{
    lower->up = upper;
    upper->down = lower;
}

static inline bool lies_between(const TsGraph *graph, const Band *lower, const Band *upper, int32_t vertex)
{
    const double y = graph->points[vertex].y;
    return (y > lower->y_high || side_of(graph, lower->edge, vertex) > 0) &&
           (y < upper->y_low || side_of(graph, upper->edge, vertex) < 0);
}

/* The same tests, made as the neighbours are found. Heights alone settle nearly all of them. */
static bool order_holds_in_loops(TsContext *ctx, const TsGraph *graph)
{
    Band **bands = TS_NEW(ctx, Band *, 2 * graph->vertex_count);
    Band *ends = TS_NEW(ctx, Band, 1);
    *ends = (Band){ends, ends, INFINITY, -INFINITY, TS_NONE, TS_NONE};
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const int32_t edge = graph->first_out[vertex];
        const int32_t outgoing = graph->first_out[vertex + 1] - edge;
        ts_tick(ctx, 1);
        Band *low = outgoing == 2 ? TS_NEW(ctx, Band, 2) : bands[vertex];
        Band *high = low;
        if (outgoing == 2) {
            Band *under =
                graph->below[vertex] == TS_NONE ? ends : bands[graph->vertex_count + graph->below[vertex]];
            link_bands(++high, under->up);
            link_bands(low, high);
            link_bands(under, low);
            enter_edge(graph, bands, high, graph->points[vertex], edge + 1);
            if (side_of(graph, edge, high->head) <= 0)
                return false;
        } else if (outgoing == 0) {
            low = low->down->head == vertex ? low->down : low;
            high = low->up;
            link_bands(low->down, high->up);
        }
        if (!lies_between(graph, low->down, high->up, vertex))
            return false;
        if (outgoing > 0)
            enter_edge(graph, bands, low, graph->points[vertex], edge);
    }
    return true;
}

bool ts_coordinates_give_order(TsContext *ctx, const TsGraph *boundary)
{
    return ts_is_plain_loops(boundary) ? order_holds_in_loops(ctx, boundary)
                                       : ts_order_holds_at_vertices(ctx, boundary);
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
