/* fraction.h: the values of expressions, on a stack. Each operation replaces its operands by the result. */
#ifndef TS_FORMULA_FRACTION_H
#define TS_FORMULA_FRACTION_H

#include "formula/constants.h"
#include "formula/signs.h"

/* The denominator is 1 if it would be constant. */
typedef struct TsFraction {
    TsExact *numerator, *denominator;
    int32_t domain;  /* the clause that all its roots and quotients are defined */
    bool is_rounded; /* it comes from a constant that may be irrational */
} TsFraction;

typedef struct TsFractions {
    TsFormulaRing *ring;
    TsClearing clearing;
    TS_ARRAY(TsFraction) values; /* the first `depth`; the rest wait for reuse */
    int32_t depth;
    TsExact *spare;
    fmpq *number, *exponent;
} TsFractions;

/* They live in the scanner's context. */
TsFractions ts_fractions(TsScanner *scanner);

static inline TsFraction *ts_top_fraction(const TsFractions *stack)
{
    return &stack->values.items[stack->depth - 1];
}

bool ts_top_is_constant(const TsFractions *stack);

/* Pushes stack->number, exact or rounded; x or y; or the value that is `down` places under the top again. */
void ts_push_number(TsFractions *stack);
void ts_push_rounded(TsFractions *stack);
void ts_push_variable(TsFractions *stack, int variable);
void ts_push_copy(TsFractions *stack, int32_t down);

/* Pops a constant into stack->number. */
fmpq *ts_pop_number(TsFractions *stack);

/* Takes away the value under the top. */
void ts_drop_second(TsFractions *stack);

void ts_add_fractions(TsFractions *stack);
void ts_multiply_fractions(TsFractions *stack);
void ts_negate_fraction(TsFractions *stack);
void ts_invert_fraction(TsFractions *stack);
void ts_take_absolute(TsFractions *stack);

/* Of the top two; the least for `sign` -1, and the greatest for 1. */
void ts_take_extreme(TsFractions *stack, int sign);

/* Narrows the domain of the top. */
void ts_restrict_domain(TsFractions *stack, int32_t clause);

/* For the numerator or the denominator of a value. */
void ts_make_absolute(TsFractions *stack, TsExact *value);

#endif
