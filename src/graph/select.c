#include "graph/select.h"

#include "algebra/predicates.h"
#include "base/rankset.h"
#include "base/sort.h"

/* A chain is a run of old edges that becomes one new edge. */
typedef struct Selection {
    TsContext *ctx;
    TsJoin join;
    const bool *stays; /* NULL, or by old vertex: it is never needless */
    TsPoint *points;
    TsEdge *edges;
    int32_t *first_out, *below;
    int32_t vertex_count, edge_count;
    int32_t *ending;      /* by old vertex: a chain that has got there, or TS_NONE */
    int32_t *next_ending; /* by chain: another one that has got to the same vertex */
    int32_t *chain_at;    /* by the rank of its latest edge, which is in `live` */
    int32_t *rank_of;     /* by chain */
    TsRankSet live;
} Selection;

/* Whether two rounded circles are one, and then the second's arc as a part of the first's circle. */
static bool move_onto_circle(const TsArc *first, TsArc *second, TsPoint vertex, TsPoint head,
                             TsTolerance tolerance)
{
    const TsCurve *circle = first->curve;
    if (circle->kind != TS_CIRCLE || second->curve->kind != TS_CIRCLE ||
        !ts_within(ts_conic_center(circle), ts_conic_center(second->curve), tolerance) ||
        fabs(ts_length(circle->p[1]) - ts_length(second->curve->p[1])) > tolerance.x)
        return false;
    const double period = ts_curve_period(circle);
    const double sense = first->to > first->from ? 1 : -1;
    double step = sense * (ts_circle_parameter(circle, head) - first->to);
    step -= period * floor(step / period);
    if (fabs(first->to - first->from) + step > period / 2 + TS_PARAMETER_SLOP ||
        !ts_within(ts_curve_at(circle, first->to).point, vertex, tolerance) ||
        !ts_within(ts_curve_at(circle, first->to + sense * step).point, head, tolerance))
        return false;
    *second = (TsArc){circle, first->to, first->to + sense * step};
    return true;
}

/* The arc that continues the chain by a curved edge, or NULL if they part at the vertex. */
static const TsArc *joined_curve(const Selection *selection, const TsEdge *chain, const TsGraph *graph,
                                 const TsEdge *edge)
{
    const TsArc *first = chain->arc;
    const TsPoint vertex = graph->points[edge->tail];
    const TsRounding *rounding = chain->is_rounded || edge->is_rounded ? &graph->rounding : NULL;
    TsArc second = *edge->arc;
    if (!ts_curve_equal(first->curve, second.curve) &&
        !(rounding != NULL && selection->join == TS_JOIN_ALL && selection->stays == NULL &&
          move_onto_circle(first, &second, vertex, graph->points[edge->head],
                           ts_arc_tolerance(first, rounding))))
        return NULL;
    double end = 0;
    if (!ts_arc_continues(first, &second, vertex, rounding, &end))
        return NULL;
    TsArc *joined = TS_NEW(selection->ctx, TsArc, 1);
    *joined = ts_arc_normalized((TsArc){first->curve, first->from, end});
    return ts_arc_fault(joined) == NULL ? joined : NULL;
}

/* Extends a straight chain, which has got to `vertex`, by a straight edge if both lie on one line. */
static bool join_lines(Selection *selection, TsEdge *chain, TsPoint vertex, const TsArc *arc, TsPoint head)
{
    const TsPoint tail = selection->points[chain->tail];
    if (chain->arc == NULL && arc == NULL)
        return ts_orientation(tail, head, vertex) == 0;
    const TsCurve first = chain->arc != NULL ? *chain->arc->curve : ts_line(tail, vertex);
    const TsCurve second = arc != NULL ? *arc->curve : ts_line(vertex, head);
    if (ts_orientation(first.p[0], first.p[1], second.p[1]) != 0 ||
        ts_orientation(first.p[0], first.p[1], second.p[0]) != 0)
        return false;
    /* The two points furthest apart define the line best, once a transformation has rounded them. */
    const bool starts_earlier = ts_precedes(second.p[0], first.p[0]);
    const bool ends_later = ts_precedes(first.p[1], second.p[1]);
    if (chain->arc == NULL || starts_earlier || ends_later)
        chain->arc = ts_line_arc(selection->ctx, (starts_earlier ? second : first).p[0],
                                 (ends_later ? second : first).p[1]);
    return true;
}

static bool extend_chain(Selection *selection, TsEdge *chain, const TsGraph *graph, const TsEdge *edge)
{
    if (selection->join == TS_JOIN_NONE || (selection->stays != NULL && selection->stays[edge->tail]) ||
        ts_edge_is_straight(chain) != ts_edge_is_straight(edge))
        return false;
    if (ts_edge_is_straight(edge)) {
        if (selection->join != TS_JOIN_ALL ||
            !join_lines(selection, chain, graph->points[edge->tail], edge->arc, graph->points[edge->head]))
            return false;
    } else {
        const TsArc *joined = joined_curve(selection, chain, graph, edge);
        if (joined == NULL)
            return false;
        chain->arc = joined;
    }
    chain->is_rounded |= edge->is_rounded;
    return true;
}

/* The chain's own copy of its arc. A line that passes through both vertices exactly needs none. */
static const TsArc *final_arc(Selection *selection, const TsEdge *chain)
{
    const TsCurve *curve = chain->arc->curve;
    if (curve->kind == TS_LINE &&
        ts_orientation(curve->p[0], curve->p[1], selection->points[chain->head]) == 0 &&
        ts_orientation(curve->p[0], curve->p[1], selection->points[chain->tail]) == 0)
        return NULL;
    return ts_arc_copy(selection->ctx, chain->arc);
}

static inline void lead_chain(Selection *selection, int32_t chain, const TsEdge *edge, int32_t rank)
{
    selection->next_ending[chain] = selection->ending[edge->head];
    selection->ending[edge->head] = chain;
    selection->chain_at[rank] = chain;
    selection->rank_of[chain] = rank;
}

static inline void end_chain(Selection *selection, int32_t chain, int32_t vertex)
{
    TsEdge *edge = &selection->edges[chain];
    edge->head = vertex;
    if (edge->arc != NULL)
        edge->arc = final_arc(selection, edge);
}

static inline int32_t add_vertex(Selection *selection, TsPoint point, int32_t below)
{
    const int32_t vertex = selection->vertex_count++;
    selection->points[vertex] = point;
    selection->first_out[vertex] = selection->edge_count;
    selection->below[vertex] = below;
    return vertex;
}

static inline int32_t start_chain(Selection *selection, const TsEdge *edge, int8_t weight)
{
    selection->edges[selection->edge_count] =
        (TsEdge){selection->vertex_count - 1, TS_NONE, weight, edge->is_rounded, edge->arc};
    return selection->edge_count++;
}

/* One chain arrives at the edge's tail, and only that edge leaves. */
static inline void pass_through(Selection *selection, const TsGraph *graph, int32_t chain, const TsEdge *edge,
                                int8_t weight, int32_t rank)
{
    if (selection->rank_of[chain] != rank) {
        ts_rankset_remove(&selection->live, (uint32_t)selection->rank_of[chain]);
        ts_rankset_add(&selection->live, (uint32_t)rank);
    }
    if (weight * selection->edges[chain].weight != 1 ||
        !extend_chain(selection, &selection->edges[chain], graph, edge)) {
        end_chain(selection, chain, add_vertex(selection, graph->points[edge->tail], TS_IMPLIED));
        chain = start_chain(selection, edge, weight);
    }
    lead_chain(selection, chain, edge, rank);
}

static inline void pass(Selection *selection, const TsGraph *graph, const int32_t *ranks,
                        const int8_t *weights, int32_t vertex)
{
    int32_t chain = selection->ending[vertex];
    const int32_t end = graph->first_out[vertex + 1];
    int32_t last = TS_NONE;
    int32_t outgoing = 0;
    for (int32_t edge = graph->first_out[vertex]; edge < end; edge++) {
        outgoing += weights[edge] != 0;
        last = weights[edge] != 0 ? edge : last;
    }
    if (chain == TS_NONE && outgoing == 0)
        return;
    if (outgoing == 1 && chain != TS_NONE && selection->next_ending[chain] == TS_NONE) {
        pass_through(selection, graph, chain, &graph->edges[last], weights[last], ranks[last]);
        return;
    }
    int32_t below = TS_IMPLIED;
    if (chain == TS_NONE) {
        const int32_t under = ts_rankset_before(&selection->live, (uint32_t)ranks[last]);
        below = under != TS_NONE ? selection->chain_at[under] : TS_NONE;
    }
    const int32_t added = add_vertex(selection, graph->points[vertex], below);
    for (; chain != TS_NONE; chain = selection->next_ending[chain]) {
        end_chain(selection, chain, added);
        ts_rankset_remove(&selection->live, (uint32_t)selection->rank_of[chain]);
    }
    for (int32_t edge = graph->first_out[vertex]; edge <= last; edge++) {
        if (weights[edge] == 0)
            continue;
        lead_chain(selection, start_chain(selection, &graph->edges[edge], weights[edge]), &graph->edges[edge],
                   ranks[edge]);
        ts_rankset_add(&selection->live, (uint32_t)ranks[edge]);
    }
}

static TsGraph select_edges(TsContext *ctx, const TsGraph *graph, const int32_t *ranks, const int8_t *weights,
                            TsJoin join, const bool *stays)
{
    int32_t kept = 0;
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        kept += weights[edge] != 0;
    bool is_rounded = false;
    for (int32_t edge = 0; ts_is_rounded(&graph->rounding) && !is_rounded && edge < graph->edge_count; edge++)
        is_rounded = weights[edge] != 0 && graph->edges[edge].is_rounded;
    const int32_t most_vertices = 2 * kept < graph->vertex_count ? 2 * kept : graph->vertex_count;
    TsContext *scratch = ts_scratch_open(ctx);
    Selection selection = {.ctx = ctx,
                           .join = join,
                           .stays = stays,
                           .points = TS_NEW(ctx, TsPoint, most_vertices),
                           .edges = TS_NEW(ctx, TsEdge, kept),
                           .first_out = TS_NEW(ctx, int32_t, most_vertices + 1),
                           .below = TS_NEW(ctx, int32_t, most_vertices),
                           .ending = ts_new_indexes(scratch, graph->vertex_count),
                           .next_ending = TS_NEW(scratch, int32_t, kept),
                           .chain_at = TS_NEW(scratch, int32_t, graph->edge_count),
                           .rank_of = TS_NEW(scratch, int32_t, kept),
                           .live = ts_rankset(scratch, graph->edge_count)};
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 4); /* ranks are scattered, so each vertex may touch a fresh page */
        pass(&selection, graph, ranks, weights, vertex);
    }
    selection.first_out[selection.vertex_count] = selection.edge_count;
    ts_scratch_close(scratch);
    return (TsGraph){selection.vertex_count,
                     selection.edge_count,
                     selection.points,
                     selection.edges,
                     selection.first_out,
                     selection.below,
                     is_rounded ? graph->rounding : TS_NO_ROUNDING};
}

TsGraph ts_graph_select(TsContext *ctx, const TsGraph *graph, const int32_t *ranks, const int8_t *weights,
                        TsJoin join)
{
    return select_edges(ctx, graph, ranks, weights, join, NULL);
}

TsGraph ts_graph_part(TsContext *ctx, const TsGraph *graph, const int32_t *ranks, const TsChoice *choices,
                      int32_t count, const bool *stays)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsKeyed *keys = TS_NEW(scratch, TsKeyed, 2 * count);
    TsEdge *edges = TS_NEW(scratch, TsEdge, count);
    int8_t *weights = TS_NEW(scratch, int8_t, count);
    int32_t *own_ranks = TS_NEW(scratch, int32_t, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        edges[i] = graph->edges[choices[i].edge];
        weights[i] = choices[i].weight;
        keys[i] = (TsKeyed){{ranks[choices[i].edge], 0}, i};
    }
    ts_sort(scratch, keys, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 4);
        own_ranks[keys[i].index] = i;
    }

    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        keys[i] = (TsKeyed){{edges[i].tail, 0}, i};
        keys[count + i] = (TsKeyed){{edges[i].head, 0}, count + i};
    }
    ts_sort(scratch, keys, 2 * count);
    TsPoint *points = TS_NEW(scratch, TsPoint, 2 * count);
    bool *own_stays = TS_NEW(scratch, bool, 2 * count);
    int32_t vertex_count = 0;
    for (int32_t i = 0; i < 2 * count; i++) {
        ts_tick(ctx, 1);
        if (i == 0 || keys[i].key.x != keys[i - 1].key.x) {
            own_stays[vertex_count] = stays != NULL && stays[(int32_t)keys[i].key.x];
            points[vertex_count++] = graph->points[(int32_t)keys[i].key.x];
        }
        if (keys[i].index < count)
            edges[keys[i].index].tail = vertex_count - 1;
        else
            edges[keys[i].index - count].head = vertex_count - 1;
    }
    const TsGraph whole = {
        vertex_count, count,          points, edges, ts_first_out(scratch, edges, count, vertex_count),
        NULL,         graph->rounding};
    const TsGraph part = select_edges(ctx, &whole, own_ranks, weights, TS_JOIN_ALL, own_stays);
    ts_scratch_close(scratch);
    return part;
}
