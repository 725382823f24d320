/* validate.h: the invariants of a region, as code. */
#ifndef TS_QUERY_VALIDATE_H
#define TS_QUERY_VALIDATE_H

#include "region/region.h"

/*
 * NULL, or a lower-case phrase for the first broken invariant of structure; it counts vertices and edges
 * from 1. It accepts every result of the engine, however much a transformation has magnified its rounding.
 *
 * Safe on untrusted input, provided that the arrays have the lengths that the counts claim and that each
 * curve has passed ts_curve_fault. Every other function may be given a region that passes.
 */
const char *ts_region_fault(TsContext *ctx, const TsRegion *region);

/* The same, and then whether the coordinates realize the structure to within rounding. */
const char *ts_region_check(TsContext *ctx, const TsRegion *region);

/*
 * The largest distance of a vertex from an incident curve, or into the wrong side of the edge above or below
 * it. That side is the strip over or under the edge, so a vertex leaves it across the edge or past its ends.
 */
double ts_region_error(TsContext *ctx, const TsRegion *region);

#endif
