/* reroute.h: shortest-path rounding (Milenkovic 1995, section 5). */
#ifndef TS_POLYGONAL_REROUTE_H
#define TS_POLYGONAL_REROUTE_H

#include "region/outline.h"
#include "region/region.h"

/* The nearest multiple of the grid; with grid 0 the point itself. Monotone in each coordinate. */
TsPoint ts_grid_point(TsPoint point, double grid);

/*
 * Rounds the vertices of a region with straight edges, and draws each edge as the shortest path that leaves
 * every rounded vertex on its old side or on the path. If the region's order is true, no two paths cross.
 */
TsOutline ts_reroute(TsContext *ctx, const TsRegion *region, double grid);

#endif
