/* zeros.c: radicals are cleared from the last to the first, as in signs.c. */
#include "formula/zeros.h"

#include "formula/factors.h"
#include "formula/split.h"

static void add_zeros(TsClearing *clearing, TsZeros *zeros, const TsExact *value, int32_t clause);

static void add_part(TsCondition *condition, TsZeros *zeros, TsCurvePart part)
{
    if (part.clause == TS_NEVER)
        return;
    int32_t at = 0;
    while (at < zeros->parts.count && zeros->parts.items[at].factor != part.factor)
        at++;
    if (at == zeros->parts.count)
        TS_PUSH(condition->ctx, zeros->parts, (TsCurvePart){part.factor, TS_NEVER});
    zeros->parts.items[at].clause = ts_clause_or(condition, zeros->parts.items[at].clause, part.clause);
}

/* The clause within which the curve of a factor is among the zeros. */
static int32_t along(TsCondition *condition, const TsZeros *zeros, int32_t factor)
{
    for (int32_t i = 0; i < zeros->parts.count; i++)
        if (zeros->parts.items[i].factor == factor)
            return ts_clause_or(condition, zeros->area, zeros->parts.items[i].clause);
    return zeros->area;
}

/* Adds those of `some` that are among `others`; or, without `are_shared`, those that are not. */
static void add_selected(TsCondition *condition, TsZeros *zeros, const TsZeros *some, const TsZeros *others,
                         bool are_shared)
{
    const int32_t area = are_shared ? others->area : ts_clause_not(condition, others->area);
    zeros->area = ts_clause_or(condition, zeros->area, ts_clause_and(condition, some->area, area));
    for (int32_t i = 0; i < some->parts.count + others->parts.count; i++) {
        const int32_t factor =
            (i < some->parts.count ? some->parts.items[i] : others->parts.items[i - some->parts.count])
                .factor;
        const int32_t shared = along(condition, others, factor);
        const int32_t selected = are_shared ? shared : ts_clause_not(condition, shared);
        add_part(condition, zeros,
                 (TsCurvePart){factor, ts_clause_and(condition, along(condition, some, factor), selected)});
    }
}

/* The value is zero where an odd number of its conjugates are: as many as symmetric sums, from the last back.
 */
static void add_with_odd_root(TsContext *ctx, TsClearing *clearing, TsZeros *zeros, TsRadicalTerms split,
                              int32_t clause)
{
    TsCondition *condition = &clearing->condition;
    TsExact **sums = ts_symmetric_sums(ctx, clearing->ring, split);
    if (ts_term_count(clearing->ring, split) <= 2) {
        add_zeros(clearing, zeros, sums[split.count], clause);
        return;
    }
    TsZeros so_far = ts_zeros_of(clearing, sums[split.count], clause);
    for (int k = split.count - 1; k >= 0 && (so_far.parts.count > 0 || so_far.area != TS_NEVER); k--) {
        const TsZeros next = ts_zeros_of(clearing, sums[k], TS_ALWAYS);
        TsZeros shared = {.area = TS_NEVER};
        if (k % 2 == 0)
            add_selected(condition, zeros, &so_far, &next, false);
        add_selected(condition, &shared, &so_far, &next, true);
        so_far = shared;
    }
}

/*
 * The true branch of A + B s is where A and B do not have one sign. That set has no area along a curve on
 * which A is zero with B or with the radicand, so such curves are added apart.
 */
static void add_with_square_root(TsContext *ctx, TsClearing *clearing, TsZeros *zeros, TsRadicalTerms split,
                                 int32_t clause)
{
    TsFormulaRing *ring = clearing->ring;
    TsCondition *condition = &clearing->condition;
    TsExact *common = ts_new_exact(ctx, ring);
    TsExact *copies[] = {ts_new_exact(ctx, ring), ts_new_exact(ctx, ring)};
    ts_exact_cancel(ring, common, split.terms[0], split.terms[1]);
    add_zeros(clearing, zeros, common, clause);
    fmpq_mpoly_set(copies[0], split.terms[0], ring->variables);
    fmpq_mpoly_set(copies[1], split.radical->argument, ring->variables);
    ts_exact_cancel(ring, common, copies[0], copies[1]);
    add_zeros(clearing, zeros, common, clause);
    const TsSigns a = ts_signs_of(clearing, split.terms[0]);
    const TsSigns product = ts_signs_times(condition, a, ts_signs_of(clearing, split.terms[1]));
    add_zeros(clearing, zeros, ts_norm(ctx, ring, split),
              ts_clause_and(condition, clause, ts_clause_not(condition, product.positive)));
}

static void add_with_absolute(TsContext *ctx, TsClearing *clearing, TsZeros *zeros, TsRadicalTerms split,
                              int32_t clause)
{
    TsCondition *condition = &clearing->condition;
    const TsSigns signs = ts_signs_of(clearing, split.radical->argument);
    for (int sign = -1; sign <= 1; sign += 2) {
        const int32_t in_case = ts_clause_not(condition, sign > 0 ? signs.negative : signs.positive);
        add_zeros(clearing, zeros, ts_one_case(ctx, clearing->ring, split, sign),
                  ts_clause_and(condition, clause, in_case));
    }
}

static void add_whole(TsContext *ctx, TsClearing *clearing, TsZeros *zeros, const TsExact *value,
                      int32_t clause)
{
    TsFormulaRing *ring = clearing->ring;
    const int radical = ts_last_radical(ring, value);
    if (radical == TS_NONE) {
        ts_count_polynomial(clearing, value);
        const TsIndexes factors =
            ts_condition_factors(&clearing->condition, ts_in_plane(ctx, ring, value), ring->plane);
        for (int32_t i = 0; i < factors.count; i++)
            add_part(&clearing->condition, zeros, (TsCurvePart){factors.items[i], clause});
        return;
    }
    ts_count_case(clearing);
    const TsRadicalTerms split = ts_split_off(ctx, ring, value, radical);
    if (ts_term_count(ring, split) == !ts_exact_is_zero(ring, split.terms[0]))
        add_zeros(clearing, zeros, split.terms[0], clause);
    else if (split.radical->order == TS_ABSOLUTE)
        add_with_absolute(ctx, clearing, zeros, split, clause);
    else if (split.radical->order == 2)
        add_with_square_root(ctx, clearing, zeros, split, clause);
    else
        add_with_odd_root(ctx, clearing, zeros, split, clause);
}

static void add_zeros(TsClearing *clearing, TsZeros *zeros, const TsExact *value, int32_t clause)
{
    if (clause == TS_NEVER)
        return;
    if (ts_exact_is_zero(clearing->ring, value)) {
        zeros->area = ts_clause_or(&clearing->condition, zeros->area, clause);
        return;
    }
    TsContext *scratch = ts_scratch_open(clearing->condition.ctx);
    const TsExactFactors factors = ts_simpler_factors(scratch, clearing->ring, value);
    for (int32_t i = 0; i < factors.count; i++)
        add_zeros(clearing, zeros, factors.items[i].value, clause);
    if (factors.count == 0)
        add_whole(scratch, clearing, zeros, value, clause);
    ts_scratch_close(scratch);
}

TsZeros ts_zeros_of(TsClearing *clearing, const TsExact *value, int32_t clause)
{
    TsZeros zeros = {.area = TS_NEVER};
    add_zeros(clearing, &zeros, value, clause);
    return zeros;
}
