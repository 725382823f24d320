#include "formula/factors.h"

#include "curve/polynomial.h"
#include "semialgebraic/condition.h"

/* Factoring is one call that cannot be cancelled, so it is tried no further than this. */
#define MOST_DEGREE_FACTORED 22

typedef struct Factorization {
    fmpq_mpoly_factor_t factors;
    const TsFormulaRing *ring;
} Factorization;

static void release_factorization(void *resource)
{
    Factorization *factorization = resource;
    fmpq_mpoly_factor_clear(factorization->factors, factorization->ring->variables);
}

/* Roots that depend on each other, as those of x and of x^2 do, leave a power or a false factor. */
static TsExactFactors irreducible_factors(TsContext *ctx, TsFormulaRing *ring, const TsExact *value)
{
    TsExactFactors factors = {0};
    const int degree = ts_exact_degree(ring, value);
    if (degree <= TS_MAX_DEGREE || degree > MOST_DEGREE_FACTORED ||
        ts_exact_bits(value) > ts_factor_bit_limit(degree))
        return factors;
    Factorization *found = TS_NEW(ctx, Factorization, 1);
    found->ring = ring;
    fmpq_mpoly_factor_init(found->factors, ring->variables);
    ts_defer(ctx, release_factorization, found);
    ts_poll(ctx);
    if (!fmpq_mpoly_factor(found->factors, value, ring->variables))
        ts_fail(ctx, TS_ERROR_INTERNAL, "could not factor a polynomial", NULL, "FLINT reported a failure.");
    TsExact *constant = ts_new_exact(ctx, ring);
    fmpq_mpoly_set_fmpq(constant, found->factors->constant, ring->variables);
    TS_PUSH(ctx, factors, (TsExactFactor){constant, true});
    for (slong i = 0; i < found->factors->num; i++) {
        const TsExact *factor = found->factors->poly + i;
        ts_require_degree(ring, ts_exact_degree(ring, factor), TS_MAX_DEGREE);
        TS_PUSH(ctx, factors, (TsExactFactor){factor, fmpz_is_odd(found->factors->exp + i)});
    }
    return factors;
}

/* Sets `root` to the root of the size of one term, without the value's content, if that is a term too. */
static bool take_root_of_term(TsContext *ctx, const TsFormulaRing *ring, const TsExact *value, slong term,
                              ulong order, TsExact *root)
{
    ulong exponents[TS_FIRST_RADICAL + TS_MAX_RADICALS];
    fmpq_mpoly_get_term_exp_ui(exponents, value, term, ring->variables);
    for (int i = 0; i < TS_FIRST_RADICAL + ring->most_radicals; i++) {
        if (exponents[i] % order != 0)
            return false;
        exponents[i] /= order;
    }
    fmpz *coefficient = ts_new_integer(ctx);
    fmpz *power = ts_new_integer(ctx);
    fmpz_abs(power, value->zpoly->coeffs + term);
    fmpz_root(coefficient, power, (slong)order);
    fmpz_pow_ui(power, coefficient, order);
    fmpq_mpoly_zero(root, ring->variables);
    fmpq_mpoly_push_term_fmpz_ui(root, coefficient, exponents, ring->variables);
    fmpq_mpoly_combine_like_terms(root, ring->variables);
    return fmpz_cmpabs(power, value->zpoly->coeffs + term) == 0;
}

/*
 * For an odd n, A^n - B^n has the sign of A - B. So the outer power of a norm, as in (...)^(3/4) <= 1, costs
 * no degree. A difference of squares is left to ts_split_off, unless the squares are of an odd root.
 */
static TsExactFactors binomial_factors(TsContext *ctx, TsFormulaRing *ring, const TsExact *value, int radical)
{
    TsExactFactors factors = {0};
    const slong degree = fmpq_mpoly_degree_si(value, TS_FIRST_RADICAL + radical, ring->variables);
    if (value->zpoly->length != 2 || degree < 2)
        return factors;
    const bool is_difference = fmpz_sgn(value->zpoly->coeffs) != fmpz_sgn(value->zpoly->coeffs + 1);
    TsExact *first = ts_new_exact(ctx, ring);
    TsExact *second = ts_new_exact(ctx, ring);
    for (slong order = degree; order >= 2 && factors.count == 0; order--) {
        const bool helps =
            order % 2 == 1 || (order == 2 && is_difference && ring->radicals[radical].order > 2);
        if (!helps || degree % order != 0 || !take_root_of_term(ctx, ring, value, 0, (ulong)order, first) ||
            !take_root_of_term(ctx, ring, value, 1, (ulong)order, second))
            continue;
        if (order == 2) {
            TsExact *sum = ts_new_exact(ctx, ring);
            ts_exact_add(ring, sum, first, second);
            TS_PUSH(ctx, factors, (TsExactFactor){sum, true});
        }
        (is_difference ? ts_exact_sub : ts_exact_add)(ring, first, first, second);
        /* FLINT keeps the sign of the first term in the content. */
        fmpq_mpoly_scalar_mul_si(first, first, fmpq_sgn(value->content), ring->variables);
        TS_PUSH(ctx, factors, (TsExactFactor){first, true});
    }
    return factors;
}

TsExactFactors ts_simpler_factors(TsContext *ctx, TsFormulaRing *ring, const TsExact *value)
{
    const int radical = ts_last_radical(ring, value);
    return radical == TS_NONE ? irreducible_factors(ctx, ring, value)
                              : binomial_factors(ctx, ring, value, radical);
}
