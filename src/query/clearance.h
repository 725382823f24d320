/* clearance.h: the distance from a point to a boundary. */
#ifndef TS_QUERY_CLEARANCE_H
#define TS_QUERY_CLEARANCE_H

#include "region/region.h"

/*
 * Infinity if there are no edges. Once it is known to be at most `enough`, any such number may be given. The
 * region's index saves time, and changes no bit of a greater distance.
 */
double ts_clearance(TsContext *ctx, const TsRegion *region, TsPoint point, double enough);

#endif
