/*
 * signs.h: the sign of a polynomial with radicals, in terms of polynomials in x and y alone.
 *
 * Signs hold but for a set without area, and only where every root is defined.
 */
#ifndef TS_FORMULA_SIGNS_H
#define TS_FORMULA_SIGNS_H

#include "formula/ring.h"
#include "semialgebraic/condition.h"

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
} TsClearing;

TsSigns ts_signs_of(TsClearing *clearing, const TsExact *value);

TsSigns ts_signs_times(TsCondition *condition, TsSigns a, TsSigns b);

/* The clause that a quotient is. */
int32_t ts_where_positive(TsClearing *clearing, const TsExact *numerator, const TsExact *denominator);

/* Frees the variables for the next comparison. */
void ts_forget_radicals(TsClearing *clearing);

/* These fail past the limits: for a value without radicals, and for one with. */
void ts_count_polynomial(TsClearing *clearing, const TsExact *value);
void ts_count_case(TsClearing *clearing);

#endif
