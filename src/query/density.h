/* density.h: a summary of many boxes, from which to estimate how many of them meet or cover others. */
#ifndef TS_QUERY_DENSITY_H
#define TS_QUERY_DENSITY_H

#include "region/region.h"

/*
 * Boxes of about one size, with their middles spread evenly over a box. It is all doubles, to store as such.
 */
typedef struct TsBucket {
    TsBox middles;
    TsPoint radius; /* the mean half width and half height; infinite for unbounded boxes */
    double share;   /* of all boxes, empty ones included */
} TsBucket;

typedef struct TsDensity {
    const TsBucket *buckets;
    int32_t count;
} TsDensity;

/* With at most most_buckets + 1 buckets, of equal counts, cut by place or by size. */
TsDensity ts_density(TsContext *ctx, const TsBox *boxes, int32_t count, int32_t most_buckets);

TsBucket ts_bucket_of(TsBox box);

/* The share of all pairs in which the boxes come within `distance` in x and in y. */
double ts_share_meeting(TsContext *ctx, TsDensity a, TsDensity b, double distance);

/* The share in which the first covers the second. */
double ts_share_covering(TsContext *ctx, TsDensity a, TsDensity b);

/*
 * The part of the boxes near a region's box that come within `distance` of the region too: of all boxes, if
 * it is unbounded. It must have a boundary.
 */
double ts_part_reaching(TsContext *ctx, TsDensity density, const TsRegion *region, double distance);

#endif
