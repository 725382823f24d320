/* polynomial.h: a polynomial in two variables, with coefficients of 106 bits. */
#ifndef TS_CURVE_POLYNOMIAL_H
#define TS_CURVE_POLYNOMIAL_H

#include "algebra/wide.h"

#define TS_MAX_DEGREE 16
#define TS_TERM_COUNT(degree) (((degree) + 1) * ((degree) + 2) / 2)

/* The coefficient of u^i v^j is terms[ts_term_index(i, j)]; those past the degree are zero. */
typedef struct TsPolynomial {
    int32_t degree;
    TsWide terms[TS_TERM_COUNT(TS_MAX_DEGREE)];
} TsPolynomial;

static inline int ts_term_index(int u_power, int v_power)
{
    const unsigned degree = (unsigned)(u_power + v_power); /* so that halving is one shift */
    return (int)(degree * (degree + 1) / 2) + v_power;
}

#endif
