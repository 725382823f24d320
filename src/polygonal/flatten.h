/*
 * flatten.h: polygons that are valid exactly.
 *
 * Every edge of a result has no arc, and the coordinates alone imply the stored topology.
 */
#ifndef TS_POLYGONAL_FLATTEN_H
#define TS_POLYGONAL_FLATTEN_H

#include "region/region.h"

/* Within `tolerance` of the region, which must be positive. A polygon only moves by rounding. */
TsRegion ts_flatten(TsContext *ctx, const TsRegion *region, double tolerance);

/* A millionth of the region's size, or the least tolerance that its coordinates allow. */
double ts_default_tolerance(const TsRegion *region);

/* Fails unless the grid is positive, and coarse enough for the coordinates in the box. */
void ts_require_grid(TsContext *ctx, TsBox box, double grid);

/* With every vertex on a multiple of `grid`, by shortest-path rounding. */
TsRegion ts_snap(TsContext *ctx, const TsRegion *region, double grid);

/* Like ts_flatten, but if the region has circular arcs they stay, and nothing is checked. */
TsRegion ts_flatten_keeping_circles(TsContext *ctx, const TsRegion *region, double tolerance);

#endif
