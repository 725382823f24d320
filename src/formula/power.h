/* power.h: roots and powers of the value on top of the stack. */
#ifndef TS_FORMULA_POWER_H
#define TS_FORMULA_POWER_H

#include "formula/fraction.h"

void ts_take_square_root(TsFractions *stack);

void ts_raise_to_whole(TsFractions *stack, double exponent);

/*
 * The top is the exponent, a constant, and must be rational unless the base is constant too. In lowest terms
 * p/q, it means the pth power of the real qth root.
 */
void ts_raise_fraction(TsFractions *stack);

/* The same with the reciprocal of the top. */
void ts_take_root(TsFractions *stack);

#endif
