/* hull.h: the convex hull of a region, on the region's own curves. */
#ifndef TS_OFFSET_HULL_H
#define TS_OFFSET_HULL_H

#include "region/region.h"

TsRegion ts_convex_hull(TsContext *ctx, const TsRegion *region);

/* The same, without the fast path for polygons. */
TsRegion ts_hull_by_sweep(TsContext *ctx, const TsRegion *region);

#endif
