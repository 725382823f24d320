/* bivariate.h: polynomials in x and y with integer coefficients. */
#ifndef TS_ALGEBRA_BIVARIATE_H
#define TS_ALGEBRA_BIVARIATE_H

#include "algebra/exact.h"

/* The sum of rows[j](x) y^j. Immutable once filled. */
typedef struct TsBivariate {
    int degree; /* total; the rows up to this one exist */
    fmpz_poly_struct **rows;
} TsBivariate;

/* Zero, to be filled in. */
TsBivariate ts_new_bivariate(TsContext *ctx, int degree);

const fmpz *ts_bivariate_term(const TsBivariate *f, int x_power, int y_power);
int ts_degree_in_y(const TsBivariate *f);
slong ts_bivariate_bits(const TsBivariate *f);
bool ts_bivariate_equal(const TsBivariate *f, const TsBivariate *g);

/* The sign of f far up a vertical line that is far to the right. */
int ts_leading_sign(const TsBivariate *f);

/* f(y, x). */
TsBivariate ts_transposed(TsContext *ctx, const TsBivariate *f);

/* A positive multiple of f(origin + width x, y). */
TsBivariate ts_substituted(TsContext *ctx, const TsBivariate *f, const arf_t origin, const arf_t width);

/* A positive multiple of f(x, y + slope x). */
TsBivariate ts_sheared(TsContext *ctx, const TsBivariate *f, const arf_t slope);

TsBivariate ts_derived_by_y(TsContext *ctx, const TsBivariate *f);

/* A positive multiple of f on the vertical line at x, as a polynomial in y. */
fmpz_poly_struct *ts_fibre(TsContext *ctx, const TsBivariate *f, const arf_t x);

/* Encloses the values of f on a box. `value` must be neither x nor y. */
void ts_bivariate_enclose(arb_t value, const TsBivariate *f, const arb_t x, const arb_t y, slong precision);

/*
 * A polynomial without repeated factors, whose roots are the x at which f and g share a complex root in y
 * or both lose degree. They must have no common factor.
 */
fmpz_poly_struct *ts_eliminate_y(TsContext *ctx, const TsBivariate *f, const TsBivariate *g);

#endif
