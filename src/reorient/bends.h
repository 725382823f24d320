/* bends.h: upright edges, led past the vertices that the order has on their other side. */
#ifndef TS_REORIENT_BENDS_H
#define TS_REORIENT_BENDS_H

#include "graph/graph.h"

/*
 * Gives each edge that is at most `width` wide a vertex beside every misplaced one that it reaches in y. The
 * result has the same order, but its coordinates may need a nudge. It returns the furthest that such a vertex
 * is from its edge in x, or NaN if there is none.
 */
double ts_bend_upright_edges(TsContext *ctx, const TsGraph *graph, double width, TsGraph *bent);

#endif
