/*
 * constants.h: the numbers of a formula. Decimals are exact, and irrational numbers are rounded to 192 bits.
 */
#ifndef TS_FORMULA_CONSTANTS_H
#define TS_FORMULA_CONSTANTS_H

#include "formula/ring.h"

void ts_decimal_value(const TsFormulaRing *ring, const TsDecimal *decimal, fmpq *number);
void ts_pi_value(fmpq *number);

/* These replace the number by the result, and fail where that is undefined. */
void ts_constant_root(const TsFormulaRing *ring, fmpq *number);
void ts_constant_power(const TsFormulaRing *ring, fmpq *number, const fmpq *exponent);

/* A function such as sin or ln. */
typedef struct TsConstantFunction TsConstantFunction;

/* Passes the name of one as a whole word, or gives NULL. */
const TsConstantFunction *ts_accept_constant_function(TsScanner *scanner);

void ts_apply_constant_function(const TsFormulaRing *ring, const TsConstantFunction *function, fmpq *number);

#endif
