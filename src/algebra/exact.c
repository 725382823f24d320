#include "algebra/exact.h"
#include "algebra/allocator.h"

/* A number may outlive the context of ts_exact_open, so freeing it borrows the allocator again. */
#define DEFINE_OWNED(name, type, prefix)                                                                     \
    static void release_##name(void *number)                                                                 \
    {                                                                                                        \
        ts_borrow_allocator();                                                                               \
        prefix##_clear(number);                                                                              \
        ts_return_allocator();                                                                               \
    }                                                                                                        \
    type *ts_new_##name(TsContext *ctx) /* NOLINT(bugprone-macro-parentheses) */                             \
    {                                                                                                        \
        type *number = TS_NEW(ctx, type, 1); /* NOLINT(bugprone-macro-parentheses) */                        \
        prefix##_init(number);               /* takes no memory, so ts_defer may still fail */               \
        ts_defer(ctx, release_##name, number);                                                               \
        return number;                                                                                       \
    }

DEFINE_OWNED(integer, fmpz, fmpz)
DEFINE_OWNED(rational, fmpq, fmpq)
DEFINE_OWNED(dyadic, arf_struct, arf)
DEFINE_OWNED(ball, arb_struct, arb)
DEFINE_OWNED(univariate, fmpz_poly_struct, fmpz_poly)

void ts_dyadic_step(arf_t sum, const arf_t a, slong multiple, slong exponent)
{
    arf_t step;
    arf_init(step);
    arf_set_si_2exp_si(step, multiple, exponent);
    ts_dyadic_add(sum, a, step);
    arf_clear(step);
}

void ts_dyadic_round(arf_t value, slong exponent)
{
    ts_dyadic_step(value, value, 1, exponent - 1);
    arf_mul_2exp_si(value, value, -exponent);
    arf_floor(value, value);
    arf_mul_2exp_si(value, value, exponent);
}

slong ts_gap_exponent(const arf_t a, const arf_t b)
{
    arf_t gap;
    arf_init(gap);
    arf_sub(gap, b, a, 2, ARF_RND_DOWN);
    const slong exponent = arf_is_zero(gap) ? -ARF_PREC_EXACT / 2 : arf_abs_bound_lt_2exp_si(gap);
    arf_clear(gap);
    return exponent;
}

void ts_dyadic_between(arf_t between, const arf_t a, const arf_t b, double fraction)
{
    const slong grid = ts_gap_exponent(a, b) - 6;
    arf_t gap;
    arf_init(gap);
    ts_dyadic_sub(gap, b, a);
    arf_mul_si(gap, gap, (slong)(fraction * 0x1p20), ARF_PREC_EXACT, ARF_RND_DOWN);
    arf_mul_2exp_si(gap, gap, -20);
    ts_dyadic_add(between, a, gap);
    ts_dyadic_round(between, grid);
    arf_clear(gap);
}

slong ts_fraction_bits(const arf_t value)
{
    return arf_is_int(value) ? 0 : arf_bits(value) - arf_abs_bound_lt_2exp_si(value);
}

void ts_dyadic_numerator(fmpz_t numerator, const arf_t value, slong shift)
{
    arf_get_fmpz_fixed_si(numerator, value, -shift);
}

TsWide ts_dyadic_to_wide(const arf_t value)
{
    const double high = arf_get_d(value, ARF_RND_NEAR);
    if (arf_bits(value) <= 53)
        return ts_wide(high);
    arf_t rest;
    arf_init(rest);
    arf_set_d(rest, high);
    arf_sub(rest, value, rest, 53, ARF_RND_NEAR);
    const double low = arf_get_d(rest, ARF_RND_DOWN);
    arf_clear(rest);
    return (TsWide){high, low};
}
