#include "endless/rule.h"

#include "semialgebraic/semialgebraic.h"

TsRule ts_rule_of_one_term(TsContext *ctx, TsPlacedFactors factors, const bool *is_negative)
{
    TsRule rule = {.factors = factors};
    for (int32_t i = 0; i <= factors.count; i++)
        TS_PUSH(ctx, rule.literals, i < factors.count ? ts_literal(i, is_negative[i]) : 0);
    return rule;
}

/* The other side of one curve is written without a negation, so that a half-plane is always convex. */
TsRule ts_rule_not(TsContext *ctx, const TsRule *rule)
{
    if (rule->literals.count == 2 && rule->factors.count == 1 && !rule->is_negated)
        return ts_rule_of_one_term(ctx, rule->factors, &(bool){rule->literals.items[0] > 0});
    return (TsRule){rule->factors, rule->literals, !rule->is_negated};
}

bool ts_is_term_of_lines(const TsRule *rule)
{
    if (rule->literals.count != rule->factors.count + 1)
        return false;
    for (int32_t i = 0; i < rule->factors.count; i++)
        if (rule->factors.items[i].own.degree != 1 || ts_factor_of(rule->literals.items[i]) != i)
            return false;
    return true;
}

static void drop_unused_factors(TsContext *ctx, TsRule *rule)
{
    const TsPlacedFactor *all = rule->factors.items;
    int32_t *numbers = ts_new_indexes(ctx, rule->factors.count);
    rule->factors = (TsPlacedFactors){0};
    for (int32_t i = 0; i < rule->literals.count; i++) {
        const int32_t literal = rule->literals.items[i];
        if (literal == 0)
            continue;
        if (numbers[ts_factor_of(literal)] == TS_NONE) {
            numbers[ts_factor_of(literal)] = rule->factors.count;
            TS_PUSH(ctx, rule->factors, all[ts_factor_of(literal)]);
        }
        rule->literals.items[i] = ts_literal(numbers[ts_factor_of(literal)], literal < 0);
    }
}

TsRule ts_rule_on_box(TsContext *ctx, const TsRule *rule, TsBox box)
{
    int *signs = TS_NEW(ctx, int, rule->factors.count);
    for (int32_t i = 0; i < rule->factors.count; i++)
        signs[i] = ts_sign_on_box(ctx, &rule->factors.items[i].placed, box);
    TsRule part = {.factors = rule->factors, .is_negated = rule->is_negated};
    int32_t term_start = 0;
    bool term_fails = false;
    for (int32_t i = 0; i < rule->literals.count; i++) {
        const int32_t literal = rule->literals.items[i];
        ts_tick(ctx, 1);
        if (literal != 0 && signs[ts_factor_of(literal)] != 0) {
            term_fails |= (signs[ts_factor_of(literal)] < 0) != (literal < 0);
        } else if (literal == 0 && term_fails) {
            part.literals.count = term_start;
            term_fails = false;
        } else if (literal == 0 && part.literals.count == term_start) {
            return (TsRule){.is_negated = !rule->is_negated};
        } else {
            TS_PUSH(ctx, part.literals, literal);
            term_start = literal == 0 ? part.literals.count : term_start;
        }
    }
    drop_unused_factors(ctx, &part);
    return part;
}

static int32_t add_clause(TsCondition *condition, TsClauseKind kind, const int32_t *operands, int32_t count)
{
    TS_PUSH(condition->ctx, condition->clauses, (TsClause){kind, condition->operands.count, count, TS_NONE});
    for (int32_t i = 0; i < count; i++)
        TS_PUSH(condition->ctx, condition->operands, operands[i]);
    return condition->clauses.count - 1;
}

/* A rule's own factors differ, so only the first `earlier` of the merger's can be the same as this one. */
static int32_t leaf_of(TsMerger *merger, const TsPlacedFactor *factor, int32_t earlier)
{
    TsCondition *condition = &merger->condition;
    TsContext *ctx = condition->ctx;
    ts_tick(ctx, 1 + earlier);
    for (int32_t i = 0; i < earlier; i++)
        if (ts_bivariate_equal(&factor->placed, &merger->factors.items[i].placed))
            return merger->leaves.items[i];
    const slong limit = ts_factor_bit_limit(factor->placed.degree);
    if (ts_bivariate_bits(&factor->placed) > limit)
        ts_fail(ctx, TS_ERROR_LIMIT, "moved polynomial has too many digits",
                "Clip the region before you move it.",
                "Its degree is %d, which allows %ld bits in a coefficient.", factor->placed.degree,
                (long)limit);
    TS_PUSH(ctx, merger->leaves, condition->clauses.count);
    TS_PUSH(ctx, condition->clauses, (TsClause){TS_CLAUSE_NEGATIVE, merger->factors.count, 0, TS_NONE});
    TS_PUSH(ctx, condition->factors,
            (TsFactor){.along = {factor->placed, ts_transposed(ctx, &factor->placed)}});
    TS_PUSH(ctx, merger->factors, *factor);
    return condition->clauses.count - 1;
}

int32_t ts_merge_rule(TsMerger *merger, const TsRule *rule)
{
    TsCondition *condition = &merger->condition;
    TsContext *ctx = condition->ctx;
    const int32_t earlier = merger->factors.count;
    int32_t *leaves = TS_NEW(ctx, int32_t, rule->factors.count);
    for (int32_t i = 0; i < rule->factors.count; i++)
        leaves[i] = leaf_of(merger, &rule->factors.items[i], earlier);
    TsIndexes term = {0};
    TsIndexes terms = {0};
    for (int32_t i = 0; i < rule->literals.count; i++) {
        const int32_t literal = rule->literals.items[i];
        ts_tick(ctx, 1);
        if (literal != 0) {
            const int32_t leaf = leaves[ts_factor_of(literal)];
            TS_PUSH(ctx, term, literal < 0 ? leaf : ts_clause_not(condition, leaf));
        } else {
            TS_PUSH(ctx, terms, add_clause(condition, TS_CLAUSE_ALL, term.items, term.count));
            term.count = 0;
        }
    }
    const int32_t any = add_clause(condition, TS_CLAUSE_ANY, terms.items, terms.count);
    return rule->is_negated ? ts_clause_not(condition, any) : any;
}

int32_t ts_merge_both(TsMerger *merger, TsClauseKind kind, const TsRule *a, const TsRule *b)
{
    const int32_t first = ts_merge_rule(merger, a);
    const int32_t second = ts_merge_rule(merger, b);
    return add_clause(&merger->condition, kind, (int32_t[]){first, second}, 2);
}

TsRegion ts_rule_region(TsContext *ctx, TsContext *exact, const TsRule *rule, const TsBox *clip)
{
    TsMerger merger = {.condition.ctx = ts_scratch_open(exact)};
    (void)ts_merge_rule(&merger, rule);
    const TsRegion region = ts_region_where(ctx, &merger.condition, clip);
    ts_scratch_close(merger.condition.ctx);
    return region;
}
