/* extent.h: how far the boundary of a condition reaches, decided exactly. */
#ifndef TS_SEMIALGEBRAIC_EXTENT_H
#define TS_SEMIALGEBRAIC_EXTENT_H

#include "semialgebraic/condition.h"

typedef struct TsExtent {
    TsBox box;    /* holds the boundary; TS_PLANE_BOX if that is unbounded or beyond the range of doubles */
    bool outside; /* the condition's value outside the box */
} TsExtent;

/* The box is tight to rounding, unless the condition has dozens of factors. */
TsExtent ts_condition_extent(const TsCondition *condition);

/* The box of the set itself, which must not be empty. Its sides may be infinite. */
TsBox ts_condition_box(const TsCondition *condition);

/* A box around all turns and crossings of the factors' curves, so that what leaves it runs off to infinity.
 */
TsBox ts_features_box(const TsCondition *condition);

/* The box of a factor's curve, without its isolated points. ctx must last as long as the factor. */
TsBox ts_factor_extent(TsContext *ctx, TsFactor *factor);

static inline bool ts_extent_is_bounded(TsBox box)
{
    return box.low.x > -INFINITY;
}

#endif
