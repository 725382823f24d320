/* footprint.h: what the rounding of a graph must know of its shape, to be carried through a shear. */
#ifndef TS_GRAPH_FOOTPRINT_H
#define TS_GRAPH_FOOTPRINT_H

#include "graph/graph.h"

/* The graph has edges, which lie in the box. `image` has the same edges after the map, in the same order. */
TsFootprint ts_footprint(TsContext *ctx, const TsGraph *graph, TsBox box, const TsGraph *image);

#endif
