/* combine.h: sets from formulas, set operations and transformations. Each takes ordinary sets too. */
#ifndef TS_ENDLESS_COMBINE_H
#define TS_ENDLESS_COMBINE_H

#include "algebra/affine.h"
#include "endless/set.h"
#include "region/overlay.h"

TsSet ts_set_of_formula(TsContext *ctx, const char *text, size_t length);

TsSet ts_set_complement(TsContext *ctx, const TsSet *set);

TsSet ts_set_combine(TsContext *ctx, TsOperation operation, const TsSet *a, const TsSet *b);

/* As ts_cascade. */
TsSet ts_set_cascade(TsContext *ctx, TsOperation operation, const TsSet *inputs, int32_t count);

/* As ts_transform. */
TsSet ts_set_transform(TsContext *ctx, const TsSet *set, const TsAffine *map);

#endif
