/*
 * signs.c: radicals are cleared from the last to the first. Unless the radical s is an odd root, the value
 * is A + B s, where A and B lack s.
 *
 * If s = |e|, that is the larger of A + B e and A - B e where B is positive, and else the smaller. So the
 * sign of e is never asked, and the curve e = 0 leaves no trace.
 *
 * If s is the square root of R, the value has the sign of A where A^2 > B^2 R, and that of B where A^2 < B^2
 * R. That curve also has the false branch A = B s, but there both signs agree, so it bounds nothing.
 *
 * If s is an odd root, the value is a polynomial in s. Its other conjugates come in complex pairs, whose
 * products are not negative. So it has the sign of its norm, and there is no false branch.
 */
#include "formula/signs.h"

#include "curve/branch.h"
#include "formula/factors.h"
#include "formula/split.h"

/* How many values with radicals one formula may lead to. */
#define MOST_CASES 1024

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

static TsSigns signs_of_size(TsCondition *condition, TsSigns signs)
{
    return (TsSigns){TS_NEVER, ts_clause_or(condition, signs.negative, signs.positive)};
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

static TsSigns signs_with_absolute(TsContext *ctx, TsClearing *clearing, TsRadicalTerms split, TsSigns b)
{
    TsCondition *condition = &clearing->condition;
    const TsSigns plus = ts_signs_of(clearing, ts_one_case(ctx, clearing->ring, split, 1));
    const TsSigns minus = ts_signs_of(clearing, ts_one_case(ctx, clearing->ring, split, -1));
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

static TsSigns signs_with_square_root(TsContext *ctx, TsClearing *clearing, TsRadicalTerms split, TsSigns b)
{
    TsCondition *condition = &clearing->condition;
    if (fmpq_mpoly_is_zero(split.terms[0], clearing->ring->variables)) {
        const TsSigns radicand = ts_signs_of(clearing, split.radical->argument);
        return ts_signs_times(condition, b, signs_of_size(condition, radicand));
    }
    const TsSigns a = ts_signs_of(clearing, split.terms[0]);
    if (a.negative == b.negative && a.positive == b.positive)
        return a;
    const TsSigns square = ts_signs_of(clearing, ts_norm(ctx, clearing->ring, split));
    const int32_t negative = sign_with_root(condition, a.negative, b.negative, square);
    if (is_never_zero(condition, square))
        return (TsSigns){negative, ts_clause_not(condition, negative)};
    return (TsSigns){negative, sign_with_root(condition, a.positive, b.positive, square)};
}

static int32_t is_zero(TsCondition *condition, TsSigns signs)
{
    return ts_clause_not(condition, signs_of_size(condition, signs).positive);
}

/*
 * Where the radicand is a power in disguise, a pair of conjugates may be zero though the value is not. With m
 * of them zero, so are the last m symmetric sums, and the one before is the product of the rest. If m is odd
 * the value is among them; if not, it has the sign of that product. With two terms no pair is zero alone.
 */
static TsSigns signs_by_conjugates(TsContext *ctx, TsClearing *clearing, TsRadicalTerms split)
{
    TsCondition *condition = &clearing->condition;
    TsExact **sums = ts_symmetric_sums(ctx, clearing->ring, split);
    TsSigns signs = ts_signs_of(clearing, sums[split.count]);
    int32_t undecided = ts_term_count(clearing->ring, split) > 2 ? is_zero(condition, signs) : TS_NEVER;
    for (int k = split.count - 1; k >= 1 && undecided != TS_NEVER; k--) {
        const TsSigns sum = ts_signs_of(clearing, sums[k]);
        if (k % 2 == 1) {
            signs.negative =
                ts_clause_or(condition, signs.negative, ts_clause_and(condition, undecided, sum.negative));
            signs.positive =
                ts_clause_or(condition, signs.positive, ts_clause_and(condition, undecided, sum.positive));
        }
        undecided = ts_clause_and(condition, undecided, is_zero(condition, sum));
    }
    return signs;
}

/* A power of the root that divides the value is taken out first, since its norm would only add to the degree.
 */
static TsSigns signs_with_odd_root(TsContext *ctx, TsClearing *clearing, TsRadicalTerms split)
{
    TsCondition *condition = &clearing->condition;
    int least = 0;
    while (ts_exact_is_zero(clearing->ring, split.terms[least]))
        least++;
    if (least == 0)
        return signs_by_conjugates(ctx, clearing, split);
    TsRadicalTerms rest = {TS_NEW(ctx, TsExact *, split.count), split.count, split.radical};
    for (int k = 0; k < split.count; k++)
        rest.terms[k] = split.terms[(k + least) % split.count];
    const TsSigns root = ts_signs_of(clearing, split.radical->argument);
    const TsSigns signs = ts_term_count(clearing->ring, rest) == 1 ? ts_signs_of(clearing, rest.terms[0])
                                                                   : signs_by_conjugates(ctx, clearing, rest);
    return ts_signs_times(condition, signs, least % 2 == 1 ? root : signs_of_size(condition, root));
}

void ts_count_polynomial(TsClearing *clearing, const TsExact *value)
{
    const TsFormulaRing *ring = clearing->ring;
    ts_require_degree(ring, ts_exact_degree(ring, value), TS_MAX_DEGREE);
    ts_require_bits(ring, (double)ts_exact_bits(value), ts_exact_degree(ring, value));
    if (++clearing->inequalities > TS_MAX_INEQUALITIES)
        ts_scan_fail_as(ring->scanner, TS_ERROR_LIMIT, "formula has too many inequalities", ring->place,
                        "Make several regions and combine them.", "Their number passes the limit of %d",
                        TS_MAX_INEQUALITIES);
}

void ts_count_case(TsClearing *clearing)
{
    if (++clearing->cases > MOST_CASES)
        ts_fail_too_complex(clearing->ring, "cases", MOST_CASES);
}

static TsSigns signs_with_radical(TsContext *ctx, TsClearing *clearing, const TsExact *value, int radical)
{
    TsFormulaRing *ring = clearing->ring;
    ts_count_case(clearing);
    const TsRadicalTerms split = ts_split_off(ctx, ring, value, radical);
    if (ts_term_count(ring, split) == !ts_exact_is_zero(ring, split.terms[0]))
        return ts_signs_of(clearing, split.terms[0]);
    if (split.count > 2)
        return signs_with_odd_root(ctx, clearing, split);
    if (split.radical->assumed_sign != 0)
        return ts_signs_of(clearing, ts_one_case(ctx, ring, split, split.radical->assumed_sign));
    const TsSigns b = ts_signs_of(clearing, split.terms[1]);
    return (split.radical->order == 2 ? signs_with_square_root : signs_with_absolute)(ctx, clearing, split,
                                                                                      b);
}

static TsSigns find_signs(TsContext *ctx, TsClearing *clearing, const TsExact *value)
{
    TsFormulaRing *ring = clearing->ring;
    TsCondition *condition = &clearing->condition;
    const TsExactFactors factors = ts_simpler_factors(ctx, ring, value);
    TsSigns product = {TS_NEVER, TS_ALWAYS};
    for (int32_t i = 0; i < factors.count; i++) {
        const TsSigns signs = ts_signs_of(clearing, factors.items[i].value);
        product = ts_signs_times(condition, product,
                                 factors.items[i].is_odd ? signs : signs_of_size(condition, signs));
    }
    if (factors.count > 0)
        return product;
    const int radical = ts_last_radical(ring, value);
    if (radical != TS_NONE)
        return signs_with_radical(ctx, clearing, value, radical);
    ts_count_polynomial(clearing, value);
    const int32_t negative = ts_clause_negative(condition, ts_in_plane(ctx, ring, value), ring->plane);
    return (TsSigns){negative, ts_clause_not(condition, negative)};
}

/* Each level of the recursion has one radical fewer, or a lower degree. Nested absolute values meet the same
 * cases again and again. */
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
    TsContext *scratch = ts_scratch_open(ring->scanner->ctx);
    const TsSigns signs = find_signs(scratch, clearing, value);
    ts_scratch_close(scratch);
    TsExact *copy = ts_new_exact(ring->scanner->ctx, ring);
    fmpq_mpoly_set(copy, value, ring->variables);
    TS_PUSH(ring->scanner->ctx, clearing->known, (TsKnownSigns){copy, signs});
    return signs;
}

/* Takes the cases of the absolute values from number `index` on. What is known in one holds in no other. */
static int32_t positive_by_cases(TsClearing *clearing, const TsExact *numerator, const TsExact *denominator,
                                 int index)
{
    TsFormulaRing *ring = clearing->ring;
    TsCondition *condition = &clearing->condition;
    while (index < ring->radical_count && !ring->radicals[index].goes_by_cases)
        index++;
    if (index == ring->radical_count) {
        const TsSigns above = ts_signs_of(clearing, numerator);
        return ts_signs_times(condition, above, ts_signs_of(clearing, denominator)).positive;
    }
    ts_count_case(clearing);
    TsRadical *radical = &ring->radicals[index];
    const TsSigns side = ts_signs_of(clearing, radical->argument);
    const int32_t known = clearing->known.count;
    int32_t cases[2];
    for (int is_positive = 0; is_positive < 2; is_positive++) {
        radical->assumed_sign = is_positive ? 1 : -1;
        cases[is_positive] = ts_clause_and(condition, is_positive ? side.positive : side.negative,
                                           positive_by_cases(clearing, numerator, denominator, index + 1));
        clearing->known.count = known;
    }
    radical->assumed_sign = 0;
    return ts_clause_or(condition, cases[0], cases[1]);
}

int32_t ts_where_positive(TsClearing *clearing, const TsExact *numerator, const TsExact *denominator)
{
    return positive_by_cases(clearing, numerator, denominator, 0);
}

void ts_forget_radicals(TsClearing *clearing)
{
    clearing->known.count = clearing->ring->radical_count = 0;
    clearing->ring->has_quotient = false;
}
