/* split.h: a value as a polynomial in one of its radicals. Results live in ctx. */
#ifndef TS_FORMULA_SPLIT_H
#define TS_FORMULA_SPLIT_H

#include "formula/ring.h"

/* The sum of terms[k] s^k, for k below `count`, which is the least power of the radical s that is none. */
typedef struct TsRadicalTerms {
    TsExact **terms; /* which lack s, and may be zero */
    int count;
    const TsRadical *radical;
} TsRadicalTerms;

TsRadicalTerms ts_split_off(TsContext *ctx, TsFormulaRing *ring, const TsExact *value, int index);

/* How many of the terms are not zero. */
int ts_term_count(const TsFormulaRing *ring, TsRadicalTerms split);

/* Of A + B |e|: A + B e, or with `sign` -1, A - B e. */
const TsExact *ts_one_case(TsContext *ctx, TsFormulaRing *ring, TsRadicalTerms split, int sign);

/*
 * The *conjugates* of a value are what it becomes for each of the n complex roots s. The *norm* is their
 * product, and lacks s. For A + B s and a square root of R, it is A^2 - B^2 R.
 */
const TsExact *ts_norm(TsContext *ctx, TsFormulaRing *ring, TsRadicalTerms split);

/* Item k, from 0 to n, is the sum of all products of k conjugates. So the last is the norm. */
TsExact **ts_symmetric_sums(TsContext *ctx, TsFormulaRing *ring, TsRadicalTerms split);

#endif
