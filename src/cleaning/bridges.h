/* bridges.h: short segments across the narrow places outside a region. */
#ifndef TS_CLEANING_BRIDGES_H
#define TS_CLEANING_BRIDGES_H

#include "region/outline.h"
#include "region/region.h"

/*
 * From each corner, a rounded stroke to the nearest point of the boundary that faces it from outside the
 * region, is within the tolerance, and is far away along the boundary.
 */
TsOutline ts_bridges(TsContext *ctx, const TsRegion *region, double tolerance);

#endif
