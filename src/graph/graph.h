/* graph.h: a plane graph of x-monotone edges with the minimal information that fixes its topology. */
#ifndef TS_GRAPH_GRAPH_H
#define TS_GRAPH_GRAPH_H

#include "curve/piece.h"

typedef struct TsEdge {
    int32_t tail, head; /* tail < head */
    int32_t weight;     /* the winding number above, less that below; above a vertical edge is its left */
    bool is_rounded;    /* it has the tolerance that its graph remembers; else it is as it was given */
    const TsArc *arc;   /* from tail to head; NULL for the straight segment between the two */
} TsEdge;

/* In TsGraph.below, for a vertex whose place follows from its incoming edges. */
#define TS_IMPLIED (-2)

/*
 * Vertices ascend strictly by ts_precedes, and each has an edge. Edges are listed by tail and, from one
 * tail, from bottom to top; a vertical one is the topmost and leads to the next vertex.
 *
 * This order and `below` are the truth; coordinates only realize them to within rounding.
 */
typedef struct TsGraph {
    int32_t vertex_count, edge_count;
    const TsPoint *points;
    const TsEdge *edges;
    const int32_t *first_out; /* vertex v is the tail of the edges from first_out[v] up to first_out[v + 1] */
    const int32_t *below;     /* TS_IMPLIED if v has an incoming edge; else the edge under it, or TS_NONE */
    TsRounding rounding;      /* of the rounded edges */
} TsGraph;

static inline bool ts_edge_is_straight(const TsEdge *edge)
{
    return edge->arc == NULL || edge->arc->curve->kind == TS_LINE;
}

/*
 * The ends of a boundary's edge as it is walked with the set on the left. Which is which is as good as
 * random, so there is no branch.
 */
static inline int32_t ts_edge_start(const TsEdge *edge)
{
    return edge->head ^ ((edge->tail ^ edge->head) & -(edge->weight > 0));
}

static inline int32_t ts_edge_end(const TsEdge *edge)
{
    return edge->tail ^ edge->head ^ ts_edge_start(edge);
}

bool ts_has_curves(const TsGraph *graph);

/* Whether it has a curve or a cut line. */
bool ts_has_arcs(const TsGraph *graph);

/* A box around the edge, to within rounding. Its x is that of the ends; on a curve its y is not tight. */
static inline TsBox ts_edge_box(const TsGraph *graph, const TsEdge *edge)
{
    TsBox box = ts_box_of(graph->points[edge->tail], graph->points[edge->head]);
    if (!ts_edge_is_straight(edge)) {
        const TsBox bounds = ts_arc_bounds(edge->arc);
        box.low.y = ts_min(box.low.y, bounds.low.y);
        box.high.y = ts_max(box.high.y, bounds.high.y);
    }
    return box;
}

/* The edge with its own copy of its arc, as by ts_arc_copy. */
static inline TsEdge ts_edge_copy(TsContext *ctx, TsEdge edge)
{
    if (edge.arc != NULL)
        edge.arc = ts_arc_copy(ctx, edge.arc);
    return edge;
}

/* The graph must outlast the piece. */
static inline TsPiece ts_edge_piece(TsContext *ctx, const TsGraph *graph, const TsEdge *edge,
                                    TsNodeBuffers *buffers)
{
    const TsPoint tail = graph->points[edge->tail];
    const TsPoint head = graph->points[edge->head];
    if (edge->arc == NULL && !edge->is_rounded)
        return ts_segment(tail, head);
    return ts_prepared_piece(ctx, tail, head, edge->arc, &graph->rounding, edge->is_rounded, buffers);
}

/* The tolerance of every vertex: the largest that one of its edges has there, without their drift. */
TsTolerance *ts_vertex_tolerances(TsContext *ctx, const TsGraph *graph);

/* No edge has a larger tolerance, but for its drift. Exact if the graph has only exact lines. */
TsTolerance ts_widest_tolerance(TsContext *ctx, const TsGraph *graph);

/* The largest absolute numbers, on each axis, that define the graph, whose vertices lie in the box. */
TsPoint ts_graph_sizes(const TsGraph *graph, TsBox box);

TsBox ts_vertex_box(const TsGraph *graph);

/* A copy in which every edge is rounded so. */
TsGraph ts_graph_rounded(TsContext *ctx, const TsGraph *graph, TsRounding rounding);

/* TsGraph.first_out for these edges, once they are listed by tail. */
int32_t *ts_first_out(TsContext *ctx, const TsEdge *edges, int32_t edge_count, int32_t vertex_count);

/* What follows from a graph in one pass, with no look at coordinates. */
typedef struct TsOrder {
    int32_t *below, *above; /* the edges next to each vertex, or TS_NONE */
    int32_t *first_in;      /* v is the head of incoming[first_in[v]] up to incoming[first_in[v + 1]] */
    int32_t *incoming;      /* from bottom to top */
    int32_t misfit;         /* the first vertex that breaks planarity, leaving the rest unset; or TS_NONE */
} TsOrder;

/* Needs only first_out ascending from 0 to edge_count, and tail < head < vertex_count on each edge. */
TsOrder ts_graph_order(TsContext *ctx, const TsGraph *graph);

static inline int32_t ts_degree(const TsGraph *graph, const TsOrder *order, int32_t vertex)
{
    return graph->first_out[vertex + 1] - graph->first_out[vertex] + order->first_in[vertex + 1] -
           order->first_in[vertex];
}

/* The edges at a vertex, counter-clockwise from index 0: outgoing ones upwards, then incoming downwards. */
static inline int32_t ts_edge_around(const TsGraph *graph, const TsOrder *order, int32_t vertex,
                                     int32_t index)
{
    const int32_t past = graph->first_out[vertex] + index - graph->first_out[vertex + 1];
    return past < 0 ? graph->first_out[vertex] + index
                    : order->incoming[order->first_in[vertex + 1] - 1 - past];
}

/* The edge just under `edge` where it starts, or TS_NONE. */
static inline int32_t ts_edge_under(const TsGraph *graph, const int32_t *below, int32_t edge)
{
    const int32_t tail = graph->edges[edge].tail;
    return edge > graph->first_out[tail] ? edge - 1 : below[tail];
}

/*
 * Numbers the edges from 0 so that, of two which span one vertex or start at it, the lower has the lower
 * number. Edges that follow each other may share a number, and ranks[TS_NONE] is how many numbers there are.
 * `below` is read only for vertices with no incoming edge.
 */
int32_t *ts_edge_ranks(TsContext *ctx, const TsGraph *graph, const int32_t *below);

#endif
