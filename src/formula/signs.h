/*
 * signs.h: the sign of a polynomial with radicals, in terms of polynomials in x and y alone.
 *
 * Signs hold but for a set without area, and only where every root is defined.
 */
#ifndef TS_FORMULA_SIGNS_H
#define TS_FORMULA_SIGNS_H

#include "formula/ring.h"
#include "semialgebraic/semialgebraic.h"

#define TS_MAX_INEQUALITIES 256

/* Clauses. Where neither holds, the value is zero. */
typedef struct TsSigns {
    int32_t negative, positive;
} TsSigns;

typedef struct TsKnownSigns {
    const TsExact *value;
    TsSigns signs;
} TsKnownSigns;

typedef struct TsClearing {
    TsFormulaRing *ring;
    TsCondition condition;
    TS_ARRAY(TsKnownSigns) known; /* for the present radicals */
    int inequalities;
    int cases;
    TS_ARRAY(TsCurvePart) parts; /* what ts_add_zeros has found, each factor once */
} TsClearing;

TsSigns ts_signs_of(TsClearing *clearing, const TsExact *value);

TsSigns ts_signs_times(TsCondition *condition, TsSigns a, TsSigns b);

/* Frees the variables for the next comparison. */
void ts_forget_radicals(TsClearing *clearing);

/* Adds the curves on which the value is zero and the clause holds. Fails if it is zero on an area. */
void ts_add_zeros(TsClearing *clearing, const TsExact *value, int32_t clause);

#endif
