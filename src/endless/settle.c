/*
 * The strips show which signs the factors have together anywhere. A factor is dropped if the others still
 * tell the cells inside from those outside, and the cells of one kind are then covered by as few literals as
 * will do.
 */
#include "endless/settle.h"

#include "curve/polynomial.h"
#include "endless/convex.h"
#include "region/overlay.h"
#include "semialgebraic/semialgebraic.h"
#include "semialgebraic/strips.h"

#define SIGN_WORDS (TS_MOST_RULE_FACTORS / 64)

/* A bit for each factor. */
typedef struct Signs {
    uint64_t words[SIGN_WORDS];
} Signs;

typedef TS_ARRAY(Signs) Cells;

typedef struct Survey {
    TsContext *ctx;
    const TsMerger *merger;
    Cells cells[2];  /* which factors are negative, in the cells outside and inside the set */
    bool is_far[2];  /* whether one of those is unbounded */
    Signs necessary; /* the factors that are kept */
} Survey;

static bool has_bit(const Signs *signs, int32_t factor)
{
    return (signs->words[factor / 64] >> factor % 64 & 1) != 0;
}

static void flip_bit(Signs *signs, int32_t factor)
{
    signs->words[factor / 64] ^= (uint64_t)1 << factor % 64;
}

static bool agree(const Signs *a, const Signs *b, const Signs *mask)
{
    for (int i = 0; i < SIGN_WORDS; i++)
        if (((a->words[i] ^ b->words[i]) & mask->words[i]) != 0)
            return false;
    return true;
}

static bool any_agrees(TsContext *ctx, const Cells *cells, const Signs *signs, const Signs *mask)
{
    ts_tick(ctx, 1 + cells->count / 8);
    for (int32_t i = 0; i < cells->count; i++)
        if (agree(&cells->items[i], signs, mask))
            return true;
    return false;
}

static void survey_strip(Survey *survey, TsAxis axis, const TsCuts *cuts, int32_t strip)
{
    const TsCondition *condition = &survey->merger->condition;
    TsContext *scratch = ts_scratch_open(survey->ctx);
    TsSection section = ts_section_at(scratch, condition, axis, ts_strip_sample(scratch, cuts, strip));
    bool *values = TS_NEW(scratch, bool, condition->clauses.count);
    do {
        Signs signs = {0};
        for (int32_t i = 0; i < condition->factors.count; i++)
            if (section.negative[i])
                flip_bit(&signs, i);
        const bool is_inside = ts_condition_holds(condition, section.negative, values);
        survey->is_far[is_inside] |= strip == 0 || strip == cuts->count;
        if (!any_agrees(scratch, &survey->cells[is_inside], &signs, &survey->necessary))
            TS_PUSH(survey->ctx, survey->cells[is_inside], signs);
    } while (ts_section_descend(&section));
    ts_scratch_close(scratch);
}

/* Both axes are read, since a cell can be too narrow for a double along one of them. */
static Survey survey_of(TsContext *ctx, const TsMerger *merger, bool only_far)
{
    Survey survey = {.ctx = ctx, .merger = merger};
    for (int32_t i = 0; i < merger->factors.count; i++)
        flip_bit(&survey.necessary, i);
    for (TsAxis axis = TS_X; axis <= TS_Y; axis++) {
        const TsCuts cuts = ts_cuts_in_range(ctx, &merger->condition, axis);
        for (int32_t strip = 0; strip <= cuts.count; strip++)
            if (!only_far || strip == 0 || strip == cuts.count)
                survey_strip(&survey, axis, &cuts, strip);
    }
    return survey;
}

/* The highest degrees are tried first, since they cost most to keep. */
static void drop_needless_factors(Survey *survey)
{
    const TsPlacedFactors *factors = &survey->merger->factors;
    for (int degree = TS_MAX_DEGREE; degree >= 1; degree--) {
        for (int32_t i = factors->count - 1; i >= 0; i--) {
            if (factors->items[i].own.degree != degree)
                continue;
            flip_bit(&survey->necessary, i);
            bool is_needed = false;
            for (int32_t k = 0; !is_needed && k < survey->cells[true].count; k++)
                is_needed = any_agrees(survey->ctx, &survey->cells[false], &survey->cells[true].items[k],
                                       &survey->necessary);
            if (is_needed)
                flip_bit(&survey->necessary, i);
        }
    }
}

/* Terms that hold in all cells of one kind and in none of the other. `numbers` are those of the kept factors.
 */
static TsIndexes covering_terms(TsContext *ctx, const Survey *survey, bool of_inside, const int32_t *numbers)
{
    const Cells *cells = &survey->cells[of_inside];
    bool *is_covered = TS_NEW_ZEROED(survey->ctx, bool, cells->count);
    TsIndexes literals = {0};
    for (int32_t k = 0; k < cells->count; k++) {
        if (is_covered[k])
            continue;
        const Signs *cell = &cells->items[k];
        Signs mask = survey->necessary;
        for (int32_t i = 0; i < survey->merger->factors.count; i++) {
            if (!has_bit(&mask, i))
                continue;
            flip_bit(&mask, i);
            if (any_agrees(ctx, &survey->cells[!of_inside], cell, &mask)) {
                flip_bit(&mask, i);
                TS_PUSH(ctx, literals, ts_literal(numbers[i], has_bit(cell, i)));
            }
        }
        TS_PUSH(ctx, literals, 0);
        for (int32_t other = k; other < cells->count; other++)
            is_covered[other] |= agree(cell, &cells->items[other], &mask);
    }
    return literals;
}

static TsRule shortest_rule(TsContext *exact, Survey *survey)
{
    if (survey->cells[false].count == 0 || survey->cells[true].count == 0)
        return (TsRule){.is_negated = survey->cells[true].count > 0};
    drop_needless_factors(survey);
    TsPlacedFactors factors = {0};
    int32_t *numbers = TS_NEW(survey->ctx, int32_t, survey->merger->factors.count);
    for (int32_t i = 0; i < survey->merger->factors.count; i++) {
        numbers[i] = factors.count;
        if (has_bit(&survey->necessary, i))
            TS_PUSH(exact, factors, survey->merger->factors.items[i]);
    }
    const TsIndexes inside = covering_terms(exact, survey, true, numbers);
    const TsIndexes outside = covering_terms(exact, survey, false, numbers);
    return outside.count < inside.count ? (TsRule){factors, outside, true} : (TsRule){factors, inside, false};
}

void ts_require_few_factors(const TsMerger *merger)
{
    if (merger->factors.count > TS_MOST_RULE_FACTORS)
        ts_fail(merger->condition.ctx, TS_ERROR_LIMIT, "too many curves have no end", TS_CLIP_HINT,
                "There are %d, and the limit is %d.", merger->factors.count, TS_MOST_RULE_FACTORS);
}

TsOpenSet ts_settle(TsContext *ctx, TsMerger *merger)
{
    ts_require_few_factors(merger);
    TsCondition *condition = &merger->condition;
    const bool only_far = merger->factors.count > TS_FEW_RULE_FACTORS;
    Survey survey = survey_of(ts_scratch_open(condition->ctx), merger, only_far);
    TsOpenSet set = {shortest_rule(condition->ctx, &survey), ts_region_trivial(false, 0)};
    ts_scratch_close(survey.ctx);
    if (only_far) {
        const int32_t whole = condition->clauses.count - 1;
        const int32_t far = ts_merge_rule(merger, &set.rule);
        (void)ts_clause_of(condition, TS_CLAUSE_ODD, (int32_t[]){whole, far}, 2);
        set.patch = ts_region_where(ctx, condition, NULL);
    } else if (!survey.is_far[false] || !survey.is_far[true]) {
        const TsRule bounded = survey.is_far[true] ? ts_rule_not(condition->ctx, &set.rule) : set.rule;
        set = (TsOpenSet){{.is_negated = survey.is_far[true]},
                          ts_rule_region(ctx, condition->ctx, &bounded, NULL)};
    }
    return set;
}

static TsBox window_for(TsContext *ctx, TsBox vertices)
{
    ts_require_point(ctx, vertices.low);
    ts_require_point(ctx, vertices.high);
    return ts_window_around(vertices);
}

TsOpenSet ts_settle_convex(TsContext *ctx, TsContext *exact, const TsRule *rules, int32_t count)
{
    const TsConvex convex = ts_intersect_convex(exact, rules, count);
    if (ts_rule_is_constant(&convex.rule) || !ts_rule_is_constant(&convex.far))
        return (TsOpenSet){convex.rule, ts_region_trivial(false, 0)};
    const TsBox window = window_for(ctx, convex.vertices);
    return (TsOpenSet){.patch = ts_rule_region(ctx, exact, &convex.rule, &window)};
}

TsOpenSet ts_loosened(TsContext *ctx, TsContext *exact, const TsOpenSet *set)
{
    if (set->rule.factors.count <= TS_FEW_RULE_FACTORS || !ts_is_term_of_lines(&set->rule))
        return *set;
    const TsRule term = {set->rule.factors, set->rule.literals, false};
    TsConvex convex = ts_intersect_convex(exact, &term, 1);
    const TsBox window =
        window_for(ctx, ts_box_union(convex.vertices, ts_intersect_convex(exact, &convex.far, 1).vertices));
    TsMerger merger = {.condition.ctx = exact};
    (void)ts_merge_both(&merger, TS_CLAUSE_ODD, &term, &convex.far);
    const TsRegion cut_off = ts_region_where(ctx, &merger.condition, &window);
    convex.far.is_negated = set->rule.is_negated;
    return (TsOpenSet){convex.far, ts_combine(ctx, TS_SYMDIFFERENCE, &set->patch, &cut_off)};
}
