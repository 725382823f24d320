#include "formula/split.h"

static TsExact **new_zeros(TsContext *ctx, const TsFormulaRing *ring, int count)
{
    TsExact **values = TS_NEW(ctx, TsExact *, count);
    for (int k = 0; k < count; k++)
        values[k] = ts_new_exact(ctx, ring);
    return values;
}

static int count_of(const TsRadical *radical)
{
    return radical->order == TS_ABSOLUTE ? 2 : radical->order;
}

/* Horner's rule in the least power that is no radical, once for each remainder of the exponents. */
TsRadicalTerms ts_split_off(TsContext *ctx, TsFormulaRing *ring, const TsExact *value, int index)
{
    const TsRadical *radical = &ring->radicals[index];
    const TsRadicalTerms split = {new_zeros(ctx, ring, count_of(radical)), count_of(radical), radical};
    const slong variable = TS_FIRST_RADICAL + index;
    TsExact *coefficient = ts_new_exact(ctx, ring);
    for (ulong power = (ulong)fmpq_mpoly_degree_si(value, variable, ring->variables) + 1; power-- > 0;) {
        TsExact *sum = split.terms[power % (ulong)split.count];
        for (int i = radical->order != TS_ABSOLUTE; i < 2 && !ts_exact_is_zero(ring, sum); i++)
            ts_exact_mul(ring, sum, sum, radical->argument);
        fmpq_mpoly_get_coeff_vars_ui(coefficient, value, &variable, &power, 1, ring->variables);
        ts_exact_add(ring, sum, sum, coefficient);
    }
    return split;
}

int ts_term_count(const TsFormulaRing *ring, TsRadicalTerms split)
{
    int count = 0;
    for (int k = 0; k < split.count; k++)
        count += !ts_exact_is_zero(ring, split.terms[k]);
    return count;
}

const TsExact *ts_one_case(TsContext *ctx, TsFormulaRing *ring, TsRadicalTerms split, int sign)
{
    TsExact *value = ts_new_exact(ctx, ring);
    ts_exact_mul(ring, value, split.terms[1], split.radical->argument);
    (sign > 0 ? ts_exact_add : ts_exact_sub)(ring, value, split.terms[0], value);
    return value;
}

/* The product, with no power of a radical that can be written without it. That keeps long products small. */
static void multiply(TsContext *ctx, TsFormulaRing *ring, TsExact *product, const TsExact *a,
                     const TsExact *b)
{
    ts_exact_mul(ring, product, a, b);
    for (int index = ts_last_radical(ring, product); index >= 0; index--) {
        const slong variable = TS_FIRST_RADICAL + index;
        if (fmpq_mpoly_degree_si(product, variable, ring->variables) < count_of(&ring->radicals[index]))
            continue;
        TsContext *scratch = ts_scratch_open(ctx);
        const TsRadicalTerms split = ts_split_off(scratch, ring, product, index);
        TsExact *radical = ts_new_exact(scratch, ring);
        fmpq_mpoly_gen(radical, variable, ring->variables);
        fmpq_mpoly_zero(product, ring->variables);
        for (int k = split.count - 1; k >= 0; k--) {
            ts_exact_mul(ring, product, product, radical);
            ts_exact_add(ring, product, product, split.terms[k]);
        }
        ts_scratch_close(scratch);
    }
}

/* Replaces the terms of `power` by those of its product with the split value, up to number `last`. */
static void multiply_terms(TsContext *ctx, TsFormulaRing *ring, TsExact **power, TsRadicalTerms split,
                           int last)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsExact **product = new_zeros(scratch, ring, split.count);
    TsExact *term = ts_new_exact(scratch, ring);
    for (int k = 0; k <= last; k++)
        for (int i = 0; i < split.count; i++) {
            const TsExact *other = power[(k - i + split.count) % split.count];
            if (ts_exact_is_zero(ring, split.terms[i]) || ts_exact_is_zero(ring, other))
                continue;
            multiply(scratch, ring, term, split.terms[i], other);
            if (i > k)
                multiply(scratch, ring, term, term, split.radical->argument);
            ts_exact_add(ring, product[k], product[k], term);
        }
    for (int k = 0; k <= last; k++)
        fmpq_mpoly_swap(power[k], product[k], ring->variables);
    ts_scratch_close(scratch);
}

/*
 * Newton's identities give them from the sums of the conjugates' powers. In such a sum the terms with s
 * cancel, which leaves n times the first term of the value's own power.
 */
TsExact **ts_symmetric_sums(TsContext *ctx, TsFormulaRing *ring, TsRadicalTerms split)
{
    const int n = split.count;
    TsExact **sums = new_zeros(ctx, ring, n + 1);
    TsContext *scratch = ts_scratch_open(ctx);
    TsExact **power_sums = new_zeros(scratch, ring, n + 1);
    TsExact **power = new_zeros(scratch, ring, n);
    TsExact *term = ts_new_exact(scratch, ring);
    fmpq_mpoly_one(sums[0], ring->variables);
    fmpq_mpoly_one(power[0], ring->variables);
    for (int k = 1; k <= n; k++) {
        multiply_terms(scratch, ring, power, split, k < n ? n - 1 : 0);
        fmpq_mpoly_scalar_mul_si(power_sums[k], power[0], n, ring->variables);
        for (int i = 1; i <= k; i++) {
            multiply(scratch, ring, term, sums[k - i], power_sums[i]);
            (i % 2 == 1 ? ts_exact_add : ts_exact_sub)(ring, sums[k], sums[k], term);
        }
        fmpq_mpoly_scalar_div_si(sums[k], sums[k], k, ring->variables);
    }
    ts_scratch_close(scratch);
    return sums;
}

const TsExact *ts_norm(TsContext *ctx, TsFormulaRing *ring, TsRadicalTerms split)
{
    if (split.count > 2)
        return ts_symmetric_sums(ctx, ring, split)[split.count];
    TsExact *first = ts_new_exact(ctx, ring);
    TsExact *second = ts_new_exact(ctx, ring);
    ts_exact_mul(ring, first, split.terms[0], split.terms[0]);
    ts_exact_mul(ring, second, split.terms[1], split.terms[1]);
    ts_exact_mul(ring, second, second, split.radical->argument);
    ts_exact_sub(ring, first, first, second);
    return first;
}
