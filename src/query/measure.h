/* measure.h: area, length and centroid, on the true curves. */
#ifndef TS_QUERY_MEASURE_H
#define TS_QUERY_MEASURE_H

#include "region/region.h"

/* Infinity if unbounded. */
double ts_area(TsContext *ctx, const TsRegion *region);

double ts_perimeter(TsContext *ctx, const TsRegion *region);

/* False if the region is empty or unbounded. */
bool ts_centroid(TsContext *ctx, const TsRegion *region, TsPoint *centroid);

#endif
