/*
 * exact.h: FLINT and Arb, and their numbers in the care of a context.
 *
 * These libraries cannot be interrupted, so callers bound the size of each call. All use of them lies within
 * ts_exact_open or ts_borrow_allocator (allocator.h).
 * A number that is live across anything that can fail, ts_tick included, must come from a ts_new function.
 */
#ifndef TS_ALGEBRA_EXACT_H
#define TS_ALGEBRA_EXACT_H

#include "algebra/wide.h"
#include "base/context.h"

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_mpoly.h>
#include <flint/fmpq_mpoly_factor.h>
#include <flint/fmpz.h>
#include <flint/fmpz_mpoly.h>
#include <flint/fmpz_mpoly_factor.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>

#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#include <flint/arb_fmpz_poly.h>
#include <flint/arf.h>
#else
#include <arb.h>
#include <arb_fmpz_poly.h>
#include <arf.h>
#endif

/* Each starts as zero, and is freed with the context. */
fmpz *ts_new_integer(TsContext *ctx);
fmpq *ts_new_rational(TsContext *ctx);
arf_struct *ts_new_dyadic(TsContext *ctx);
arb_struct *ts_new_ball(TsContext *ctx);
fmpz_poly_struct *ts_new_univariate(TsContext *ctx);

static inline void ts_dyadic_add(arf_t sum, const arf_t a, const arf_t b)
{
    arf_add(sum, a, b, ARF_PREC_EXACT, ARF_RND_DOWN);
}

static inline void ts_dyadic_sub(arf_t difference, const arf_t a, const arf_t b)
{
    arf_sub(difference, a, b, ARF_PREC_EXACT, ARF_RND_DOWN);
}

/* Adds multiple * 2^exponent. */
void ts_dyadic_step(arf_t sum, const arf_t a, slong multiple, slong exponent);

/* To the nearest multiple of 2^exponent. */
void ts_dyadic_round(arf_t value, slong exponent);

/* The least e with |b - a| < 2^e; very low if they are equal. */
slong ts_gap_exponent(const arf_t a, const arf_t b);

/* A dyadic of few bits within 1/64 of the gap from a + fraction (b - a). Needs a != b. */
void ts_dyadic_between(arf_t between, const arf_t a, const arf_t b, double fraction);

/* The least k >= 0 for which value * 2^k is whole. */
slong ts_fraction_bits(const arf_t value);

/* value * 2^shift, which must be whole. */
void ts_dyadic_numerator(fmpz_t numerator, const arf_t value, slong shift);

TsWide ts_dyadic_to_wide(const arf_t value);

static inline slong ts_coefficient_bits(const fmpz_poly_t polynomial)
{
    return FLINT_ABS(fmpz_poly_max_bits(polynomial));
}

/* The cancel check for about `steps` additions of the polynomial's coefficients. */
static inline void ts_tick_exact(TsContext *ctx, const fmpz_poly_t polynomial, slong steps)
{
    slong limbs = 0;
    for (const fmpz *term = polynomial->coeffs; term < polynomial->coeffs + polynomial->length; term++)
        limbs = COEFF_IS_MPZ(*term) ? FLINT_MAX(limbs, FLINT_ABS(COEFF_TO_PTR(*term)->_mp_size)) : limbs;
    ts_tick(ctx, steps * (1 + limbs / 32));
}

#endif
