/* minkowski.h: sums and differences of regions, regularized. A tolerance may be NULL. */
#ifndef TS_OFFSET_MINKOWSKI_H
#define TS_OFFSET_MINKOWSKI_H

#include "region/region.h"

/* All p + q with p in a and q in b. */
TsRegion ts_minkowski_sum(TsContext *ctx, const TsRegion *a, const TsRegion *b, const double *tolerance);

/* The translations that put b inside a. */
TsRegion ts_minkowski_difference(TsContext *ctx, const TsRegion *a, const TsRegion *b,
                                 const double *tolerance);

#endif
