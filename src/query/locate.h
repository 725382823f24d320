/* locate.h: where a point lies in a region. */
#ifndef TS_QUERY_LOCATE_H
#define TS_QUERY_LOCATE_H

#include "region/region.h"

typedef struct TsLocator TsLocator;

/* For more points than this, an index pays. */
#define TS_FEW_POINTS 32

/*
 * Unindexed, a locator costs nothing to make and linear time to ask; indexed, it answers in logarithmic
 * time. The answers are the same. It keeps ctx and the region, and allocates in ctx as it learns curves.
 */
TsLocator *ts_locator(TsContext *ctx, const TsRegion *region, bool indexed);

/* For a caller that cannot tell beforehand how many points it has. It starts zeroed. */
typedef struct TsLazyLocator {
    TsLocator *locator;
    int64_t uses;
} TsLazyLocator;

/* The locator for one more point, which is indexed once that pays. Every call gives the same region. */
static inline TsLocator *ts_lazy_locator(TsContext *ctx, const TsRegion *region, TsLazyLocator *lazy)
{
    if (lazy->uses == 0 || lazy->uses == TS_FEW_POINTS)
        lazy->locator = ts_locator(ctx, region, lazy->uses > 0);
    lazy->uses++;
    return lazy->locator;
}

/* The boundary counts as inside. */
bool ts_covers_point(TsLocator *locator, TsPoint point);

/* The face that holds the point, the first of them on a junction, or TS_NONE. */
int32_t ts_locate_face(TsLocator *locator, TsPoint point);

/* The first edge that an upward ray from the point meets, its start included, or TS_NONE. */
int32_t ts_edge_above(TsLocator *locator, TsPoint point);

#endif
