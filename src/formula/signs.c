/*
 * signs.c: radicals are cleared from the last to the first. In each step the value is A + B s, where A and B
 * lack the radical s.
 *
 * If s = |e|, that is the larger of A + B e and A - B e where B is positive, and else the smaller. So the
 * sign of e is never asked, and the curve e = 0 leaves no trace.
 *
 * If s is the root of R, the value has the sign of A where A^2 > B^2 R, and that of B where A^2 < B^2 R. That
 * curve also has the false branch A = B s, but there both signs agree, so it bounds nothing.
 */
#include "formula/signs.h"

#include "curve/branch.h"

/* How many values with radicals one formula may lead to. */
#define MOST_CASES 1024

typedef struct Split {
    TsExact *a, *b;
    const TsRadical *radical;
} Split;

/* Horner's rule in the square of the radical, on the even powers and on the odd ones. */
static Split split_off(TsContext *ctx, TsFormulaRing *ring, const TsExact *value, int index)
{
    const Split split = {ts_new_exact(ctx, ring), ts_new_exact(ctx, ring), &ring->radicals[index]};
    const slong variable = TS_FIRST_RADICAL + index;
    TsExact *coefficient = ts_new_exact(ctx, ring);
    for (ulong power = (ulong)fmpq_mpoly_degree_si(value, variable, ring->variables) + 1; power-- > 0;) {
        TsExact *sum = power % 2 == 0 ? split.a : split.b;
        for (int i = split.radical->is_root; i < 2 && !fmpq_mpoly_is_zero(sum, ring->variables); i++)
            ts_exact_mul(ring, sum, sum, split.radical->argument);
        fmpq_mpoly_get_coeff_vars_ui(coefficient, value, &variable, &power, 1, ring->variables);
        ts_exact_add(ring, sum, sum, coefficient);
    }
    return split;
}

/* A + B e, or with `sign` -1, A - B e. */
static const TsExact *one_case(TsContext *ctx, TsFormulaRing *ring, Split split, int sign)
{
    TsExact *value = ts_new_exact(ctx, ring);
    ts_exact_mul(ring, value, split.b, split.radical->argument);
    (sign > 0 ? ts_exact_add : ts_exact_sub)(ring, value, split.a, value);
    return value;
}

/* A^2 - B^2 R. */
static const TsExact *squared(TsContext *ctx, TsFormulaRing *ring, Split split)
{
    TsExact *first = ts_new_exact(ctx, ring);
    TsExact *second = ts_new_exact(ctx, ring);
    ts_exact_mul(ring, first, split.a, split.a);
    ts_exact_mul(ring, second, split.b, split.b);
    ts_exact_mul(ring, second, second, split.radical->argument);
    ts_exact_sub(ring, first, first, second);
    return first;
}

static bool is_never_zero(const TsCondition *condition, TsSigns signs)
{
    return signs.negative >= 0 ? condition->clauses.items[signs.negative].opposite == signs.positive
                               : signs.positive < 0 && signs.positive != signs.negative;
}

TsSigns ts_signs_times(TsCondition *condition, TsSigns a, TsSigns b)
{
    const int32_t odd = ts_clause_of(condition, TS_CLAUSE_ODD, (int32_t[]){a.negative, b.negative}, 2);
    const int32_t first = ts_clause_or(condition, a.negative, a.positive);
    const int32_t not_zero = ts_clause_and(condition, first, ts_clause_or(condition, b.negative, b.positive));
    const int32_t negative = ts_clause_and(condition, not_zero, odd);
    return (TsSigns){negative, ts_clause_and(condition, not_zero, ts_clause_not(condition, odd))};
}

/* That both hold, or one does and `suffices`. */
static int32_t both_or_one(TsCondition *condition, int32_t first, int32_t second, int32_t suffices)
{
    if (suffices == TS_ALWAYS)
        return ts_clause_or(condition, first, second);
    const int32_t both = ts_clause_and(condition, first, second);
    return ts_clause_or(condition, both,
                        ts_clause_and(condition, suffices, ts_clause_or(condition, first, second)));
}

static TsSigns signs_with_absolute(TsContext *ctx, TsClearing *clearing, Split split, TsSigns b)
{
    TsCondition *condition = &clearing->condition;
    const TsSigns plus = ts_signs_of(clearing, one_case(ctx, clearing->ring, split, 1));
    const TsSigns minus = ts_signs_of(clearing, one_case(ctx, clearing->ring, split, -1));
    const int32_t negative = both_or_one(condition, plus.negative, minus.negative, b.negative);
    if (is_never_zero(condition, plus) && is_never_zero(condition, minus))
        return (TsSigns){negative, ts_clause_not(condition, negative)};
    return (TsSigns){negative, both_or_one(condition, plus.positive, minus.positive, b.positive)};
}

/* That A + B s has one sign, given that each of A and B has it. */
static int32_t sign_with_root(TsCondition *condition, int32_t a, int32_t b, TsSigns square)
{
    if (b == TS_ALWAYS)
        return ts_clause_or(condition, a, square.negative);
    const int32_t by_a = ts_clause_and(condition, a, ts_clause_or(condition, square.positive, b));
    return ts_clause_or(condition, by_a, ts_clause_and(condition, square.negative, b));
}

static TsSigns signs_with_root(TsContext *ctx, TsClearing *clearing, Split split, TsSigns b)
{
    TsCondition *condition = &clearing->condition;
    if (fmpq_mpoly_is_zero(split.a, clearing->ring->variables)) {
        const TsSigns radicand = ts_signs_of(clearing, split.radical->argument);
        return ts_signs_times(
            condition, b, (TsSigns){TS_NEVER, ts_clause_or(condition, radicand.negative, radicand.positive)});
    }
    const TsSigns a = ts_signs_of(clearing, split.a);
    if (a.negative == b.negative && a.positive == b.positive)
        return a;
    const TsSigns square = ts_signs_of(clearing, squared(ctx, clearing->ring, split));
    const int32_t negative = sign_with_root(condition, a.negative, b.negative, square);
    if (is_never_zero(condition, square))
        return (TsSigns){negative, ts_clause_not(condition, negative)};
    return (TsSigns){negative, sign_with_root(condition, a.positive, b.positive, square)};
}

static void count_inequality(TsClearing *clearing, const TsExact *value)
{
    const TsFormulaRing *ring = clearing->ring;
    ts_require_degree(ring, ts_exact_degree(ring, value), TS_MAX_DEGREE);
    ts_require_bits(ring, (double)FLINT_ABS(fmpz_mpoly_max_bits(value->zpoly)), ts_exact_degree(ring, value));
    if (++clearing->inequalities > TS_MAX_INEQUALITIES)
        ts_scan_fail_as(ring->scanner, TS_ERROR_LIMIT, "formula has too many inequalities", ring->place,
                        "Make several regions and combine them.", "Their number passes the limit of %d",
                        TS_MAX_INEQUALITIES);
}

static void count_case(TsClearing *clearing)
{
    if (++clearing->cases > MOST_CASES)
        ts_fail_too_complex(clearing->ring, "cases", MOST_CASES);
}

static TsSigns find_signs(TsClearing *clearing, const TsExact *value)
{
    TsFormulaRing *ring = clearing->ring;
    const int radical = ts_last_radical(ring, value);
    if (radical == TS_NONE) {
        count_inequality(clearing, value);
        const int32_t negative = ts_clause_negative(&clearing->condition, value, ring->variables);
        return (TsSigns){negative, ts_clause_not(&clearing->condition, negative)};
    }
    count_case(clearing);
    TsContext *scratch = ts_scratch_open(ring->scanner->ctx);
    const Split split = split_off(scratch, ring, value, radical);
    TsSigns signs = ts_signs_of(clearing, fmpq_mpoly_is_zero(split.b, ring->variables) ? split.a : split.b);
    if (!fmpq_mpoly_is_zero(split.b, ring->variables))
        signs =
            (split.radical->is_root ? signs_with_root : signs_with_absolute)(scratch, clearing, split, signs);
    ts_scratch_close(scratch);
    return signs;
}

/* Each level of the recursion has one radical fewer. Nested absolute values meet the same cases again and
 * again. */
TsSigns ts_signs_of(TsClearing *clearing, const TsExact *value)
{
    const TsFormulaRing *ring = clearing->ring;
    const int sign = fmpq_sgn(value->content);
    if (fmpq_mpoly_is_fmpq(value, ring->variables))
        return (TsSigns){sign < 0 ? TS_ALWAYS : TS_NEVER, sign > 0 ? TS_ALWAYS : TS_NEVER};
    ts_tick(ring->scanner->ctx, clearing->known.count);
    for (int32_t i = 0; i < clearing->known.count; i++) {
        const TsKnownSigns *known = &clearing->known.items[i];
        if (fmpz_mpoly_equal(known->value->zpoly, value->zpoly, ring->variables->zctx))
            return fmpq_sgn(known->value->content) == sign
                       ? known->signs
                       : (TsSigns){known->signs.positive, known->signs.negative};
    }
    const TsSigns signs = find_signs(clearing, value);
    TsExact *copy = ts_new_exact(ring->scanner->ctx, ring);
    fmpq_mpoly_set(copy, value, ring->variables);
    TS_PUSH(ring->scanner->ctx, clearing->known, (TsKnownSigns){copy, signs});
    return signs;
}

void ts_forget_radicals(TsClearing *clearing)
{
    clearing->known.count = clearing->ring->radical_count = 0;
    clearing->ring->has_quotient = false;
}

static void add_factors(TsClearing *clearing, const TsExact *value, int32_t clause)
{
    TsCondition *condition = &clearing->condition;
    count_inequality(clearing, value);
    const TsIndexes factors = ts_condition_factors(condition, value, clearing->ring->variables);
    for (int32_t i = 0; i < factors.count; i++) {
        int32_t at = 0;
        while (at < clearing->parts.count && clearing->parts.items[at].factor != factors.items[i])
            at++;
        if (at == clearing->parts.count)
            TS_PUSH(condition->ctx, clearing->parts, (TsCurvePart){factors.items[i], TS_NEVER});
        clearing->parts.items[at].clause = ts_clause_or(condition, clearing->parts.items[at].clause, clause);
    }
}

/*
 * The true branch is where A and B do not have one sign. That set has no area along a curve on which A is
 * zero with B or with R, so such curves are added apart.
 */
static void add_zeros_with_root(TsContext *ctx, TsClearing *clearing, Split split, int32_t clause)
{
    TsFormulaRing *ring = clearing->ring;
    TsCondition *condition = &clearing->condition;
    TsExact *common = ts_new_exact(ctx, ring);
    TsExact *copies[] = {ts_new_exact(ctx, ring), ts_new_exact(ctx, ring)};
    ts_exact_cancel(ring, common, split.a, split.b);
    ts_add_zeros(clearing, common, clause);
    fmpq_mpoly_set(copies[0], split.a, ring->variables);
    fmpq_mpoly_set(copies[1], split.radical->argument, ring->variables);
    ts_exact_cancel(ring, common, copies[0], copies[1]);
    ts_add_zeros(clearing, common, clause);
    const TsSigns a = ts_signs_of(clearing, split.a);
    const TsSigns product = ts_signs_times(condition, a, ts_signs_of(clearing, split.b));
    ts_add_zeros(clearing, squared(ctx, ring, split),
                 ts_clause_and(condition, clause, ts_clause_not(condition, product.positive)));
}

void ts_add_zeros(TsClearing *clearing, const TsExact *value, int32_t clause)
{
    TsFormulaRing *ring = clearing->ring;
    TsCondition *condition = &clearing->condition;
    if (clause == TS_NEVER)
        return;
    if (fmpq_mpoly_is_zero(value, ring->variables))
        ts_scan_fail_as(ring->scanner, TS_ERROR_VALUE, "equation is not a curve", ring->place, NULL,
                        clause == TS_ALWAYS ? "The two sides are equal everywhere"
                                            : "The two sides are equal in one of its cases");
    const int radical = ts_last_radical(ring, value);
    if (radical == TS_NONE) {
        add_factors(clearing, value, clause);
        return;
    }
    count_case(clearing);
    TsContext *scratch = ts_scratch_open(ring->scanner->ctx);
    const Split split = split_off(scratch, ring, value, radical);
    if (fmpq_mpoly_is_zero(split.b, ring->variables)) {
        ts_add_zeros(clearing, split.a, clause);
    } else if (split.radical->is_root) {
        add_zeros_with_root(scratch, clearing, split, clause);
    } else {
        const TsSigns signs = ts_signs_of(clearing, split.radical->argument);
        for (int sign = -1; sign <= 1; sign += 2)
            ts_add_zeros(clearing, one_case(scratch, ring, split, sign),
                         ts_clause_and(condition, clause,
                                       ts_clause_not(condition, sign > 0 ? signs.negative : signs.positive)));
    }
    ts_scratch_close(scratch);
}
