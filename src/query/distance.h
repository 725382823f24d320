/* distance.h: least distances, on the true curves. */
#ifndef TS_QUERY_DISTANCE_H
#define TS_QUERY_DISTANCE_H

#include "region/region.h"

/* Infinity if a region is empty; never below the distance between the values of ts_reach. */
double ts_region_distance(TsContext *ctx, const TsRegion *a, const TsRegion *b);
double ts_point_distance(TsContext *ctx, const TsRegion *region, TsPoint point);

#endif
