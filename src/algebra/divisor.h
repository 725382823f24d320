/* divisor.h: common factors of polynomials with integer coefficients. */
#ifndef TS_ALGEBRA_DIVISOR_H
#define TS_ALGEBRA_DIVISOR_H

#include "algebra/exact.h"

/* Divides p by its greatest common divisor with `other`, and by its content. Neither may be zero. */
void ts_divide_out(TsContext *ctx, fmpz_poly_t p, const fmpz_poly_t other);

/* Divides out repeated factors and the content. */
void ts_make_squarefree(TsContext *ctx, fmpz_poly_t polynomial);

#endif
