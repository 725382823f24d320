/* semialgebraic.h: regions and curves from conditions on polynomials. `clip` may be NULL. */
#ifndef TS_SEMIALGEBRAIC_SEMIALGEBRAIC_H
#define TS_SEMIALGEBRAIC_SEMIALGEBRAIC_H

#include "region/outline.h"
#include "region/region.h"
#include "semialgebraic/condition.h"

/* The regularized set where the condition holds. Without `clip`, fails if its boundary is unbounded. */
TsRegion ts_region_where(TsContext *ctx, const TsCondition *condition, const TsBox *clip);

/* The same with no clip box. False if the boundary is unbounded. */
bool ts_try_region_where(TsContext *ctx, const TsCondition *condition, TsRegion *region);

/* A window with room around a bounded extent that is not empty. Each axis keeps its own scale. */
TsBox ts_window_around(TsBox box);

/* The part of a bounded region in which the condition holds. */
TsRegion ts_part_where(TsContext *ctx, const TsRegion *region, const TsCondition *condition);

/* The curve of a factor, as far as it lies in the regularized set of a clause. */
typedef struct TsCurvePart {
    int32_t factor, clause;
} TsCurvePart;

/* Appends the parts. Without `clip`, fails if one is unbounded. */
void ts_outline_parts(TsContext *ctx, const TsCondition *condition, const TsCurvePart *parts, int32_t count,
                      const TsBox *clip, TsOutline *outline);

#endif
