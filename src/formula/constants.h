/*
 * constants.h: the numbers of a formula. Decimals are exact, and irrational numbers are rounded to 192 bits.
 */
#ifndef TS_FORMULA_CONSTANTS_H
#define TS_FORMULA_CONSTANTS_H

#include "formula/ring.h"

/* A rounded constant that comes out as a fraction of so few bits is taken to be that fraction. */
#define TS_SIMPLE_BITS 64

void ts_decimal_value(const TsFormulaRing *ring, const TsDecimal *decimal, fmpq *number);
void ts_pi_value(fmpq *number);

/* These replace the number by the result, and fail where that is undefined. */
void ts_constant_root(const TsFormulaRing *ring, fmpq *number);
void ts_constant_power(const TsFormulaRing *ring, fmpq *number, const fmpq *exponent);

void ts_round_constant(fmpq *number, int bits);

/* Replaces a rounded number by the simple fraction that it stands for. False if there is none. */
bool ts_recognize_fraction(const TsFormulaRing *ring, fmpq *number);

/* A function such as sin or ln. */
typedef struct TsConstantFunction TsConstantFunction;

extern const TsConstantFunction ts_cube_root, ts_to_radians, ts_to_degrees;

/* Passes the name of a transcendental one as a whole word, or gives NULL. */
const TsConstantFunction *ts_accept_constant_function(TsScanner *scanner);

void ts_apply_constant_function(const TsFormulaRing *ring, const TsConstantFunction *function, fmpq *number);

#endif
