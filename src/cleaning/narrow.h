/* narrow.h: which cells are slivers. */
#ifndef TS_CLEANING_NARROW_H
#define TS_CLEANING_NARROW_H

#include "region/region.h"
#include "sweep/sweep.h"

/* Whether no disc as wide as the tolerance fits into the cell. */
bool ts_is_narrow(TsContext *ctx, const TsRegion *cell, double tolerance);

/* The most area that such a cell can have, if it has so many more holes than faces. */
double ts_most_narrow_area(double perimeter, int32_t more_holes, double tolerance);

/*
 * Whether the edge is a sliver with no width left: two strokes run along it, as at the tip of a cusp, and it
 * is no longer than the tolerance.
 */
static inline bool ts_is_closed_sliver(const TsArrangement *arrangement, int32_t edge, double tolerance)
{
    const TsGraph *graph = &arrangement->graph;
    return ts_source_count(arrangement, edge) == 2 &&
           ts_distance(graph->points[graph->edges[edge].tail], graph->points[graph->edges[edge].head]) <=
               tolerance;
}

#endif
