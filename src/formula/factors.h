/* factors.h: values that are products, and are better cleared a factor at a time. */
#ifndef TS_FORMULA_FACTORS_H
#define TS_FORMULA_FACTORS_H

#include "formula/ring.h"

typedef struct TsExactFactor {
    const TsExact *value;
    bool is_odd; /* its exponent */
} TsExactFactor;

typedef TS_ARRAY(TsExactFactor) TsExactFactors;

/*
 * Simpler values whose product has everywhere the sign of this one; or none, if it is to be cleared whole.
 * They live in ctx.
 */
TsExactFactors ts_simpler_factors(TsContext *ctx, TsFormulaRing *ring, const TsExact *value);

#endif
