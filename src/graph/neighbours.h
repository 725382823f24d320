/* neighbours.h: the edges next to each vertex of a boundary, found quickly if it has no junction. */
#ifndef TS_GRAPH_NEIGHBOURS_H
#define TS_GRAPH_NEIGHBOURS_H

#include "graph/graph.h"

/* Every vertex of a boundary has at least two edges, so a junction would make more edges than vertices. */
static inline bool ts_is_plain_loops(const TsGraph *boundary)
{
    return boundary->edge_count == boundary->vertex_count;
}

/* The edges under and over each vertex of a boundary, as in TsOrder; the rest of that may be unset. */
TsOrder ts_boundary_neighbours(TsContext *ctx, const TsGraph *boundary);

/* Whether the straight segments between the vertices have the stored order, exactly. */
bool ts_coordinates_give_order(TsContext *ctx, const TsGraph *boundary);

/* The same, without the fast path for boundaries that have no junction. */
bool ts_order_holds_at_vertices(TsContext *ctx, const TsGraph *boundary);

/* By vertex: the number of its edges. */
int32_t *ts_vertex_degrees(TsContext *ctx, const TsGraph *graph);

#endif
