#include "graph/graph.h"

/* The edges that the sweep line meets, as a list from bottom to top. Index -1 holds its two ends. */
typedef struct Front {
    int32_t *down, *up;
} Front;

static Front new_front(TsContext *ctx, int32_t edge_count)
{
    return (Front){ts_new_indexes(ctx, edge_count + 1) + 1, ts_new_indexes(ctx, edge_count + 1) + 1};
}

static void count_incoming(TsContext *ctx, const TsGraph *graph, TsOrder *order)
{
    order->first_in = TS_NEW_ZEROED(ctx, int32_t, graph->vertex_count + 1);
    order->incoming = TS_NEW(ctx, int32_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        order->first_in[graph->edges[edge].head + 1]++;
    }
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        order->first_in[vertex + 1] += order->first_in[vertex];
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        order->incoming[order->first_in[graph->edges[edge].head]] = edge;
    }
}

/* Finds the vertex's neighbours and orders its incoming edges; false if they are not side by side. */
static bool place_vertex(const TsGraph *graph, const Front *front, int32_t vertex, TsOrder *order)
{
    const int32_t first = order->first_in[vertex];
    const int32_t end = order->first_in[vertex + 1];
    int32_t below = graph->below[vertex];
    if (first == end) {
        const bool is_live =
            below >= 0 && below < graph->first_out[vertex] && graph->edges[below].head > vertex;
        if (below != TS_NONE && !is_live)
            return false;
    } else {
        if (below != TS_IMPLIED)
            return false;
        below = order->incoming[first];
        while (below != TS_NONE && graph->edges[below].head == vertex)
            below = front->down[below];
    }
    int32_t above = front->up[below];
    for (int32_t at = first; at < end; at++, above = front->up[above]) {
        if (above == TS_NONE || graph->edges[above].head != vertex)
            return false;
        order->incoming[at] = above;
    }
    order->below[vertex] = below;
    order->above[vertex] = above;
    return true;
}

TsOrder ts_graph_order(TsContext *ctx, const TsGraph *graph)
{
    TsOrder order = {.below = TS_NEW(ctx, int32_t, graph->vertex_count),
                     .above = TS_NEW(ctx, int32_t, graph->vertex_count),
                     .misfit = TS_NONE};
    count_incoming(ctx, graph, &order);
    const Front front = new_front(ctx, graph->edge_count);
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        if (!place_vertex(graph, &front, vertex, &order)) {
            order.misfit = vertex;
            break;
        }
        int32_t last = order.below[vertex];
        for (int32_t edge = graph->first_out[vertex]; edge < graph->first_out[vertex + 1]; edge++) {
            front.up[last] = edge;
            front.down[edge] = last;
            last = edge;
        }
        front.up[last] = order.above[vertex];
        front.down[order.above[vertex]] = last;
    }
    return order;
}

/*
 * The lowest edge from a vertex carries on the chain of an edge that ends there, if there is one. Any other
 * starts a chain, which joins one list just above the chain under it and never leaves; so live chains keep
 * their order.
 */
int32_t *ts_edge_ranks(TsContext *ctx, const TsGraph *graph, const int32_t *below)
{
    int32_t *chains = TS_NEW(ctx, int32_t, graph->edge_count + 1) + 1;
    int32_t *links = TS_NEW(ctx, int32_t, graph->edge_count + 1) + 1;
    int32_t *arriving = ts_new_indexes(ctx, graph->vertex_count);
    int32_t count = 0;
    chains[TS_NONE] = links[TS_NONE] = TS_NONE;
    for (int32_t edge = 0, last_tail = TS_NONE; edge < graph->edge_count; edge++) {
        const int32_t tail = graph->edges[edge].tail;
        int32_t chain = arriving[tail];
        if (tail == last_tail || chain == TS_NONE) {
            const int32_t under = chains[tail == last_tail ? edge - 1 : below[tail]];
            ts_tick(ctx, 1);
            chain = count++;
            links[chain] = links[under];
            links[under] = chain;
        }
        arriving[graph->edges[edge].head] = chains[edge] = chain;
        last_tail = tail;
    }
    for (int32_t chain = links[TS_NONE], rank = 0; chain != TS_NONE;) {
        ts_tick(ctx, 1);
        const int32_t next = links[chain];
        links[chain] = rank++;
        chain = next;
    }
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        chains[edge] = links[chains[edge]];
    chains[TS_NONE] = count;
    return chains;
}

int32_t *ts_first_out(TsContext *ctx, const TsEdge *edges, int32_t edge_count, int32_t vertex_count)
{
    int32_t *first_out = TS_NEW_ZEROED(ctx, int32_t, vertex_count + 1);
    for (int32_t edge = 0; edge < edge_count; edge++)
        first_out[edges[edge].tail + 1]++;
    for (int32_t vertex = 0; vertex < vertex_count; vertex++)
        first_out[vertex + 1] += first_out[vertex];
    return first_out;
}

TsTolerance *ts_vertex_tolerances(TsContext *ctx, const TsGraph *graph)
{
    TsTolerance *tolerances = TS_NEW_ZEROED(ctx, TsTolerance, graph->vertex_count);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        const TsRounding *rounding = edge->is_rounded ? &graph->rounding : NULL;
        TsPiece piece = ts_segment(graph->points[edge->tail], graph->points[edge->head]);
        if (ts_edge_is_straight(edge)) {
            piece.arc = edge->arc;
            piece.rounding = rounding;
        } else {
            piece.tolerance = ts_arc_tolerance(edge->arc, rounding);
        }
        const TsTolerance least =
            edge->is_rounded ? (TsTolerance){TS_LEAST_TOLERANCE, TS_LEAST_TOLERANCE} : TS_EXACT;
        tolerances[edge->tail] =
            ts_wider(ts_wider(tolerances[edge->tail], least), ts_piece_tolerance(&piece, piece.tail));
        tolerances[edge->head] =
            ts_wider(ts_wider(tolerances[edge->head], least), ts_piece_tolerance(&piece, piece.head));
    }
    return tolerances;
}

TsBox ts_vertex_box(const TsGraph *graph)
{
    TsBox box = TS_EMPTY_BOX;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        box = ts_box_with(box, graph->points[vertex]);
    return box;
}

TsPoint ts_graph_sizes(const TsGraph *graph, TsBox box)
{
    TsPoint sizes = ts_sizes(box.low, box.high);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (edge->arc != NULL)
            sizes = ts_sizes(sizes, ts_arc_sizes(edge->arc));
    return sizes;
}

TsTolerance ts_widest_tolerance(TsContext *ctx, const TsGraph *graph)
{
    TsTolerance widest = TS_EXACT;
    if (ts_is_rounded(&graph->rounding))
        widest = ts_rounding_at(&graph->rounding, ts_graph_sizes(graph, ts_vertex_box(graph)));
    ts_tick(ctx, graph->edge_count / 4);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (!ts_edge_is_straight(edge))
            widest =
                ts_wider(widest, ts_arc_tolerance(edge->arc, edge->is_rounded ? &graph->rounding : NULL));
    return widest;
}

TsGraph ts_graph_rounded(TsContext *ctx, const TsGraph *graph, TsRounding rounding)
{
    TsEdge *edges = TS_NEW(ctx, TsEdge, graph->edge_count);
    for (int32_t i = 0; i < graph->edge_count; i++) {
        ts_tick(ctx, 1);
        edges[i] = graph->edges[i];
        edges[i].is_rounded = true;
    }
    TsGraph rounded = *graph;
    rounded.edges = edges;
    rounded.rounding = graph->edge_count > 0 ? rounding : TS_NO_ROUNDING;
    return rounded;
}

bool ts_has_curves(const TsGraph *graph)
{
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        if (!ts_edge_is_straight(&graph->edges[edge]))
            return true;
    return false;
}

bool ts_has_arcs(const TsGraph *graph)
{
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        if (graph->edges[edge].arc != NULL)
            return true;
    return false;
}
