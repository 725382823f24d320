/* loops.h: a fast path for plain polygons, to be tried before ts_reorient. */
#ifndef TS_REORIENT_LOOPS_H
#define TS_REORIENT_LOOPS_H

#include "reorient/reorient.h"

/*
 * For a boundary of straight edges with no junction, of which none comes out nearly vertical. Every vertex
 * is then taken in the order of its coordinates, and only those with no edge from the left need a place
 * holder. False if any of that fails to hold. The result points to the graph's arcs.
 */
bool ts_reorient_loops(TsContext *ctx, const TsGraph *graph, const TsMotion *motion, TsGraph *moved);

#endif
