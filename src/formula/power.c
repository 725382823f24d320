#include "formula/power.h"

#include <math.h>

/* Each of its prime factors makes a radical. */
#define MOST_DENOMINATOR (1 << TS_MOST_PRIME_ROOTS)
#define MOST_PRIME 61

/* The root of N / D is that of N D, over |D|. */
void ts_take_square_root(TsFractions *stack)
{
    TsFormulaRing *ring = stack->ring;
    TsFraction *value = ts_top_fraction(stack);
    ts_exact_mul(ring, value->numerator, value->numerator, value->denominator);
    if (fmpq_mpoly_is_fmpq(value->numerator, ring->variables)) {
        fmpq_mpoly_get_fmpq(stack->number, value->numerator, ring->variables);
        ts_constant_root(ring, stack->number);
        fmpq_mpoly_set_fmpq(value->numerator, stack->number, ring->variables);
        value->is_rounded = true;
        return;
    }
    ts_restrict_domain(stack, ts_clause_not(&stack->clearing.condition,
                                            ts_signs_of(&stack->clearing, value->numerator).negative));
    ts_take_radical(ring, value->numerator, 2);
    ts_make_absolute(stack, value->denominator);
}

/* The sign is kept outside, so that the roots of x - y and of y - x are one radical. */
static void take_odd_root(TsFractions *stack, TsExact *value, int order)
{
    TsFormulaRing *ring = stack->ring;
    const int sign = fmpq_sgn(value->content);
    fmpq_abs(value->content, value->content);
    if (!fmpq_mpoly_is_fmpq(value, ring->variables)) {
        ts_take_radical(ring, value, order);
    } else if (sign != 0) {
        fmpq *exponent = ts_new_rational(ring->scanner->ctx);
        fmpq_set_si(exponent, 1, (ulong)order);
        ts_constant_power(ring, value->content, exponent);
    }
    fmpq_mpoly_scalar_mul_si(value, value, sign, ring->variables);
}

/*
 * Under a high root, the two cases of |e| are curves that run along e = 0 closer than rounding, and clearing
 * them together would cross those with many false ones. Each is better kept to its own side.
 */
static void part_cases(TsFormulaRing *ring, const TsExact *base)
{
    for (int index = 0; index < ring->radical_count; index++) {
        TsRadical *radical = &ring->radicals[index];
        radical->goes_by_cases |= radical->order == TS_ABSOLUTE &&
                                  ts_last_radical(ring, radical->argument) == TS_NONE &&
                                  fmpq_mpoly_degree_si(base, TS_FIRST_RADICAL + index, ring->variables) > 0;
    }
}

/* The square roots come first, so that the domain is told from the base itself. */
static void take_roots(TsFractions *stack, const fmpz *denominator)
{
    if (fmpz_cmp_ui(denominator, MOST_DENOMINATOR) > 0)
        ts_scan_fail_as(stack->ring->scanner, TS_ERROR_LIMIT, "formula is too complex", stack->ring->place,
                        "Write the exponent as a simple fraction, such as 1/3.",
                        "The denominator of the exponent passes the limit of %d", MOST_DENOMINATOR);
    for (int rest = (int)fmpz_get_si(denominator), prime = 2; rest > 1;) {
        if (rest % prime != 0) {
            prime++;
        } else if (prime == 2) {
            ts_take_square_root(stack);
            rest /= prime;
        } else {
            ts_require_degree(stack->ring, prime, MOST_PRIME);
            take_odd_root(stack, ts_top_fraction(stack)->numerator, prime);
            take_odd_root(stack, ts_top_fraction(stack)->denominator, prime);
            rest /= prime;
        }
    }
}

void ts_raise_to_whole(TsFractions *stack, double exponent)
{
    if (exponent < 0)
        ts_invert_fraction(stack);
    ts_exact_raise(stack->ring, ts_top_fraction(stack)->numerator, fabs(exponent));
    if (!fmpq_mpoly_is_one(ts_top_fraction(stack)->denominator, stack->ring->variables))
        ts_exact_raise(stack->ring, ts_top_fraction(stack)->denominator, fabs(exponent));
}

static void raise_constant(TsFractions *stack, bool is_rounded)
{
    fmpq *exponent = stack->exponent;
    fmpq *base = ts_pop_number(stack);
    const bool is_negative = fmpq_sgn(base) < 0;
    if (is_negative && ((is_rounded && !ts_recognize_fraction(stack->ring, exponent)) ||
                        fmpz_is_even(fmpq_denref(exponent))))
        ts_fail_undefined(stack->ring, "The power of a negative number is not real");
    fmpq_abs(base, base);
    ts_constant_power(stack->ring, base, exponent);
    if (is_negative && fmpz_is_odd(fmpq_numref(exponent)))
        fmpq_neg(base, base);
    ts_push_rounded(stack);
}

void ts_raise_fraction(TsFractions *stack)
{
    if (!ts_top_is_constant(stack))
        ts_fail_transcendental(stack->ring, "The exponent is not a constant");
    const bool is_rounded = ts_top_fraction(stack)->is_rounded;
    fmpq_set(stack->exponent, ts_pop_number(stack));
    if (fmpz_cmp_ui(fmpq_denref(stack->exponent), 2) > 0 && ts_top_is_constant(stack)) {
        raise_constant(stack, is_rounded);
        return;
    }
    if (is_rounded && !ts_recognize_fraction(stack->ring, stack->exponent))
        ts_fail_transcendental(stack->ring, "The exponent is irrational");
    const fmpz *whole = fmpq_numref(stack->exponent);
    if (fmpz_cmp_ui(fmpq_denref(stack->exponent), 2) > 0 && fmpz_is_odd(whole))
        part_cases(stack->ring, ts_top_fraction(stack)->numerator);
    take_roots(stack, fmpq_denref(stack->exponent));
    ts_raise_to_whole(stack, fmpz_bits(whole) < 1000 ? fmpz_get_d(whole) : fmpz_sgn(whole) * 1e300);
}

void ts_take_root(TsFractions *stack)
{
    ts_invert_fraction(stack);
    ts_raise_fraction(stack);
}
