/* inner_point.h: points that a region covers. */
#ifndef TS_QUERY_INNER_POINT_H
#define TS_QUERY_INNER_POINT_H

#include "curve/nearest.h"
#include "region/region.h"

/* One that is well inside the largest face. The region must not be empty. */
TsPoint ts_point_on_surface(TsContext *ctx, const TsRegion *region);

/* The shortest way from a to b; if they meet, a point of both. Neither may be empty. */
TsNearest ts_closest_points(TsContext *ctx, const TsRegion *a, const TsRegion *b);

#endif
