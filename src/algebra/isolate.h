/* isolate.h: the real roots of polynomials with integer coefficients, exactly. */
#ifndef TS_ALGEBRA_ISOLATE_H
#define TS_ALGEBRA_ISOLATE_H

#include "algebra/exact.h"
#include "base/array.h"

/* The polynomial's only root strictly between low and high; or, if those are equal, that number. */
typedef struct TsRoot {
    const fmpz_poly_struct *polynomial;
    arf_struct *low, *high;
    int sign_before; /* of the polynomial between low and the root */
    int32_t label;   /* for the caller */
} TsRoot;

typedef TS_ARRAY(TsRoot) TsRoots;
typedef TS_ARRAY(arf_struct *) TsDyadics;

/*
 * The roots strictly between -reach and reach, ascending. The polynomial must have no repeated factor.
 *
 * If `near_misses` is not NULL it receives, in no order, a point near each pair of complex roots that lies
 * very close to the interval.
 */
TsRoots ts_isolate(TsContext *ctx, const fmpz_poly_t polynomial, const arf_t reach, TsDyadics *near_misses);

/* The same on the whole real line. */
TsRoots ts_isolate_all(TsContext *ctx, const fmpz_poly_t polynomial);

/* Narrows the root to a width below 2^exponent. */
void ts_root_refine(TsContext *ctx, const TsRoot *root, slong exponent);

/* Narrows the root to far less than an ulp of its value. */
void ts_root_refine_relative(TsContext *ctx, const TsRoot *root);

/* Sorts roots that are all different numbers, narrowing them until no two intervals touch. */
void ts_roots_separate(TsContext *ctx, TsRoots *roots);

/* p(origin + width t) times a power of two that depends only on `degree`, which is at least that of p. */
void ts_substitute(TsContext *ctx, fmpz_poly_t p, slong degree, const arf_t origin, const arf_t width);

#endif
