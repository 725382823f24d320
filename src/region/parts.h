/* parts.h: filling an outline part by part, and uniting the parts. */
#ifndef TS_REGION_PARTS_H
#define TS_REGION_PARTS_H

#include "region/outline.h"
#include "region/region.h"

/* The nonzero fill. False if parts that wind in opposite senses overlap, for those may cancel. */
bool ts_fill_by_parts(TsContext *ctx, const TsOutline *outline, TsRegion *region);

/* See TS_FILL_REPAIR. */
TsRegion ts_fill_repairing(TsContext *ctx, const TsOutline *outline);

#endif
