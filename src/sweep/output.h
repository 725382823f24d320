/* output.h: appending vertices and edges to the result of the sweep. */
#ifndef TS_SWEEP_OUTPUT_H
#define TS_SWEEP_OUTPUT_H

#include "sweep/state.h"

void ts_list_source(TsSweep *sweep, int32_t edge, const TsMember *member);
void ts_list_sources(TsSweep *sweep, const TsStrand *strand);

/* Make room in the three arrays by vertex, or those by edge, which grow in step. */
void ts_reserve_vertices(TsSweep *sweep, int64_t more);
void ts_reserve_edges(TsSweep *sweep, int64_t more);

static inline int32_t ts_emit_vertex(TsSweep *sweep, double y, int32_t below)
{
    const int32_t vertex = sweep->points.count;
    if (vertex + 1 == sweep->points.capacity)
        ts_reserve_vertices(sweep, 2);
    sweep->first_out.items[vertex] = sweep->edges.count;
    sweep->below.items[vertex] = below;
    sweep->points.items[vertex] = (TsPoint){sweep->x, y};
    sweep->points.count = vertex + 1;
    return vertex;
}

/* An edge from the latest vertex, just above the edge `under`; its head comes later. The leader is needed
 * only if the sweep lists leaders. */
static inline int32_t ts_emit_edge(TsSweep *sweep, int32_t under, int32_t weight, bool is_rounded,
                                   const TsMember *leader)
{
    const int32_t edge = sweep->edges.count;
    if (edge + 1 == sweep->edges.capacity)
        ts_reserve_edges(sweep, 2);
    const int32_t winding = sweep->windings.items[under + 1] + weight;
    sweep->seen_windings |= (uint32_t)1 << (winding & 31);
    sweep->windings.items[edge + 1] = winding;
    sweep->edges.items[edge] = (TsEdge){sweep->points.count - 1, TS_NONE, weight, is_rounded, NULL};
    if (sweep->lists_leaders)
        sweep->leaders.items[edge] = leader->input->index;
    sweep->edges.count = edge + 1;
    return edge;
}

/* Whether the point is on the piece. Loosely, since this decides only whether an edge may keep its curve. */
bool ts_loosely_on(const TsPiece *piece, TsPoint point, TsTolerance tolerance);

/* The arc of the part of the member from the start of the strand's open edge to `end`. */
const TsArc *ts_cut_arc(TsSweep *sweep, const TsStrand *strand, TsMember *member, TsPoint end);

/* Ends the strand's open edge, which `leader` has led, at a vertex. */
static inline void ts_close_edge(TsSweep *sweep, const TsStrand *strand, TsMember *leader, TsPoint end,
                                 int32_t vertex)
{
    TsEdge *edge = &sweep->edges.items[strand->edge];
    const bool whole = strand->is_whole && ts_same_point(end, leader->piece.head);
    edge->head = vertex;
    edge->arc = whole ? leader->piece.arc : ts_cut_arc(sweep, strand, leader, end);
}

#endif
