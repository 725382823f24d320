/* semialgebraic.h: regions and curves from conditions on polynomials. `clip` may be NULL. */
#ifndef TS_SEMIALGEBRAIC_SEMIALGEBRAIC_H
#define TS_SEMIALGEBRAIC_SEMIALGEBRAIC_H

#include "region/outline.h"
#include "region/region.h"
#include "semialgebraic/condition.h"

/* The regularized set where the condition holds. Without `clip`, fails if its boundary is unbounded. */
TsRegion ts_region_where(TsContext *ctx, const TsCondition *condition, const TsBox *clip);

/* Appends the curves of all factors. Without `clip`, fails if one is unbounded. */
void ts_outline_factors(TsContext *ctx, const TsCondition *condition, const TsBox *clip, TsOutline *outline);

#endif
