/* distance.h: least distances, on the true curves. */
#ifndef TS_QUERY_DISTANCE_H
#define TS_QUERY_DISTANCE_H

#include "region/region.h"

/* Infinity if a region is empty; never below the distance between the values of ts_reach. */
double ts_region_distance(TsContext *ctx, const TsRegion *a, const TsRegion *b);
double ts_point_distance(TsContext *ctx, const TsRegion *region, TsPoint point);

/* Whether neither is empty and ts_region_distance is at most `limit`. It stops as soon as it knows. */
bool ts_regions_within(TsContext *ctx, const TsRegion *a, const TsRegion *b, double limit);

/* The same for a point. */
bool ts_point_within(TsContext *ctx, const TsRegion *region, TsPoint point, double limit);

/*
 * To loose edges that lie in `reach` and do not meet the region. Unless `limit` is NULL, the number is only
 * on the same side of that as the distance is.
 */
double ts_soup_distance(TsContext *ctx, const TsRegion *region, const TsGraph *soup, TsBox reach,
                        const double *limit);

/* A quick look at some vertices, which are sorted. False means nothing. */
bool ts_has_vertices_within(TsContext *ctx, const TsPoint *a, int32_t a_count, const TsPoint *b,
                            int32_t b_count, double limit);

#endif
