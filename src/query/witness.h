/* witness.h: what can be said of a place that is well clear of a boundary, with no sweep and no doubt. */
#ifndef TS_QUERY_WITNESS_H
#define TS_QUERY_WITNESS_H

#include "region/region.h"

/*
 * 1 if the region covers all within `margin` of the point, -1 if none of that, and 0 if its boundary may come
 * so near. The margin is added to the region's own.
 */
int ts_clear_side(TsContext *ctx, const TsRegion *region, TsPoint point, double margin);

/* The same for a box, which must not be empty. It may give 0 if only the box of an edge comes near. */
int ts_clear_side_of_box(TsContext *ctx, const TsRegion *region, TsBox box);

#endif
