/* A union and a difference are intersections of complements, and a complement changes only the rule. */
#include "endless/combine.h"

#include "algebra/allocator.h"
#include "endless/rule_text.h"
#include "endless/settle.h"
#include "endless/window.h"
#include "formula/formula.h"
#include "region/transform.h"
#include "semialgebraic/semialgebraic.h"

/* What an operation works in: regions in ctx, and rules in `exact`. */
typedef struct Workshop {
    TsContext *ctx, *exact;
} Workshop;

static Workshop open_workshop(TsContext *ctx)
{
    return (Workshop){ctx, ts_exact_open(ctx)};
}

static TsSet finish(Workshop shop, TsOpenSet open, int32_t srid)
{
    open.patch.srid = srid;
    const TsSet set = ts_close_set(shop.ctx, &open);
    ts_exact_close(shop.exact);
    return set;
}

static TsOpenSet negated_if(Workshop shop, bool is_negated, TsOpenSet set)
{
    return is_negated ? (TsOpenSet){ts_rule_not(shop.exact, &set.rule), set.patch} : set;
}

static TsOpenSet with_patch(Workshop shop, TsOpenSet set, TsRegion patch)
{
    return (TsOpenSet){set.rule, ts_combine(shop.ctx, TS_SYMDIFFERENCE, &set.patch, &patch)};
}

TsSet ts_set_of_formula(TsContext *ctx, const char *text, size_t length)
{
    TsMerger merger = {.condition = ts_read_condition(ctx, text, length)};
    const TsCondition *condition = &merger.condition;
    const Workshop shop = {ctx, condition->ctx};
    TsRegion region;
    if (ts_try_region_where(ctx, condition, &region)) {
        ts_exact_close(shop.exact);
        return ts_ordinary(region);
    }
    merger.leaves = (TsIndexes){ts_new_indexes(shop.exact, condition->factors.count),
                                condition->factors.count, condition->factors.count};
    for (int32_t i = 0; i < condition->factors.count; i++) {
        const TsBivariate f = condition->factors.items[i].along[TS_X];
        TS_PUSH(shop.exact, merger.factors, (TsPlacedFactor){f, NULL, f});
    }
    for (int32_t i = 0; i < condition->clauses.count; i++)
        if (condition->clauses.items[i].kind == TS_CLAUSE_NEGATIVE)
            merger.leaves.items[condition->clauses.items[i].first] = i;
    return finish(shop, ts_settle(ctx, &merger), 0);
}

TsSet ts_set_complement(TsContext *ctx, const TsSet *set)
{
    if (set->rule == NULL)
        return ts_ordinary(ts_complement(ctx, &set->region));
    const Workshop shop = open_workshop(ctx);
    return finish(shop, negated_if(shop, true, ts_open_set(shop.ctx, shop.exact, set)), set->region.srid);
}

/* For ALL or ODD. */
static TsOpenSet rules_combined(Workshop shop, TsClauseKind kind, const TsRule *a, const TsRule *b)
{
    if (ts_rule_is_constant(a) || ts_rule_is_constant(b)) {
        const bool holds = (ts_rule_is_constant(a) ? a : b)->is_negated;
        const TsOpenSet other = {ts_rule_is_constant(a) ? *b : *a, ts_region_trivial(false, 0)};
        if (kind == TS_CLAUSE_ODD)
            return negated_if(shop, holds, other);
        return holds ? other : (TsOpenSet){.patch = other.patch};
    }
    if (kind == TS_CLAUSE_ALL && ts_rule_is_convex(a) && ts_rule_is_convex(b))
        return ts_settle_convex(shop.ctx, shop.exact, (TsRule[]){*a, *b}, 2);
    TsMerger merger = {.condition.ctx = shop.exact};
    (void)ts_merge_both(&merger, kind, a, b);
    return ts_settle(shop.ctx, &merger);
}

/* With rules A, B and patches P, Q, the intersection (A + P)(B + Q) is AB + AQ + P(B + Q), where + is odd. */
static TsOpenSet combined(Workshop shop, TsClauseKind kind, TsOpenSet a, TsOpenSet b)
{
    if (!ts_rule_is_constant(&a.rule) && !ts_rule_is_constant(&b.rule) &&
        !(kind == TS_CLAUSE_ALL && ts_rule_is_convex(&a.rule) && ts_rule_is_convex(&b.rule))) {
        a = ts_loosened(shop.ctx, shop.exact, &a);
        b = ts_loosened(shop.ctx, shop.exact, &b);
    }
    const TsOpenSet ruled = rules_combined(shop, kind, &a.rule, &b.rule);
    if (kind == TS_CLAUSE_ODD)
        return with_patch(shop, with_patch(shop, ruled, a.patch), b.patch);
    /* An ordinary region goes first, so that it is cut once, and its part keeps its own edges. */
    const TsOpenSet *first = ts_rule_is_constant(&b.rule) ? &b : &a;
    const TsOpenSet *second = first == &a ? &b : &a;
    const TsOpenSet first_rule = {first->rule, ts_region_trivial(false, 0)};
    const TsOpenSet most =
        with_patch(shop, ruled, ts_part_in_set(shop.ctx, shop.exact, &second->patch, &first_rule));
    return with_patch(shop, most, ts_part_in_set(shop.ctx, shop.exact, &first->patch, second));
}

TsSet ts_set_combine(TsContext *ctx, TsOperation operation, const TsSet *a, const TsSet *b)
{
    if (a->rule == NULL && b->rule == NULL)
        return ts_ordinary(ts_combine(ctx, operation, &a->region, &b->region));
    const int32_t srid = ts_common_srid(ctx, a->region.srid, b->region.srid);
    const Workshop shop = open_workshop(ctx);
    const bool is_union = operation == TS_UNION;
    const TsOpenSet first = negated_if(shop, is_union, ts_open_set(shop.ctx, shop.exact, a));
    const TsOpenSet second =
        negated_if(shop, is_union || operation == TS_DIFFERENCE, ts_open_set(shop.ctx, shop.exact, b));
    const TsClauseKind kind = operation == TS_SYMDIFFERENCE ? TS_CLAUSE_ODD : TS_CLAUSE_ALL;
    return finish(shop, negated_if(shop, is_union, combined(shop, kind, first, second)), srid);
}

typedef TS_ARRAY(TsSet) Sets;

/* Replaces the convex sets of an intersection, or those whose complements are in a union, by their result. */
static void gather_convex(TsContext *ctx, bool is_union, Sets *sets)
{
    const Workshop shop = open_workshop(ctx);
    TS_ARRAY(TsRule) rules = {0};
    int32_t others = 0;
    for (int32_t i = 0; i < sets->count; i++) {
        const TsOpenSet open = negated_if(shop, is_union, ts_open_set(shop.ctx, shop.exact, &sets->items[i]));
        if (ts_rule_is_convex(&open.rule) && ts_region_is_empty(&open.patch))
            TS_PUSH(shop.exact, rules, open.rule);
        else
            sets->items[others++] = sets->items[i];
    }
    sets->count = others;
    if (rules.count == 0) {
        ts_exact_close(shop.exact);
        return;
    }
    const TsOpenSet common = ts_settle_convex(ctx, shop.exact, rules.items, rules.count);
    const TsSet result = finish(shop, negated_if(shop, is_union, common), 0);
    TS_PUSH(ctx, *sets, result);
}

TsSet ts_set_cascade(TsContext *ctx, TsOperation operation, const TsSet *inputs, int32_t count)
{
    TsRegion *regions = TS_NEW(ctx, TsRegion, count);
    int32_t region_count = 0;
    Sets sets = {0};
    int32_t srid = 0;
    for (const TsSet *input = inputs; input < inputs + count; input++) {
        srid = ts_common_srid(ctx, srid, input->region.srid);
        if (input->rule != NULL)
            TS_PUSH(ctx, sets, *input);
        else
            regions[region_count++] = input->region;
    }
    if (sets.count > 1 && operation != TS_SYMDIFFERENCE)
        gather_convex(ctx, operation == TS_UNION, &sets);
    if (region_count > 0)
        TS_PUSH(
            ctx, sets,
            ts_ordinary(region_count == 1 ? regions[0] : ts_cascade(ctx, operation, regions, region_count)));
    TS_ASSUME(sets.count > 0);
    for (int32_t step = 1; step < sets.count; step *= 2)
        for (int32_t i = 0; i + step < sets.count; i += 2 * step)
            sets.items[i] = ts_set_combine(ctx, operation, &sets.items[i], &sets.items[i + step]);
    sets.items[0].region.srid = srid;
    return sets.items[0];
}

/* Each factor is merged on its own, since rounding may have made two the same. */
static TsOpenSet settled_anew(Workshop shop, const TsRule *rule)
{
    if (ts_is_term_of_lines(rule)) {
        const TsRule term = {rule->factors, rule->literals, false};
        return negated_if(shop, rule->is_negated, ts_settle_convex(shop.ctx, shop.exact, &term, 1));
    }
    TsMerger merger = {.condition.ctx = shop.exact};
    for (int32_t i = 0; i < rule->factors.count; i++) {
        const TsPlacedFactors one = {&rule->factors.items[i], 1, 1};
        const TsRule side = ts_rule_of_one_term(shop.exact, one, &(bool){true});
        (void)ts_merge_rule(&merger, &side);
    }
    (void)ts_merge_rule(&merger, rule);
    return ts_settle(shop.ctx, &merger);
}

/* Factors with one frame keep all their relations. Different frames are rounded apart, which can change them.
 */
TsSet ts_set_transform(TsContext *ctx, const TsSet *set, const TsAffine *map)
{
    const TsRegion patch = ts_transform(ctx, &set->region, map);
    if (set->rule == NULL)
        return ts_ordinary(patch);
    const Workshop shop = open_workshop(ctx);
    TsRule rule = ts_open_set(shop.ctx, shop.exact, set).rule;
    const TsFrame *move = ts_frame_of_map(shop.exact, map);
    const TsFrame *first_frame = rule.factors.items[0].frame;
    bool *is_negated = TS_NEW(shop.exact, bool, rule.factors.count);
    bool has_one_frame = true;
    for (int32_t i = 0; i < rule.factors.count; i++) {
        TsPlacedFactor *factor = &rule.factors.items[i];
        has_one_frame &= ts_same_frame(factor->frame, first_frame);
        *factor = ts_move_factor(shop.exact, factor, move, map->angle_error > 0, &is_negated[i]);
    }
    for (int32_t i = 0; i < rule.literals.count; i++)
        if (rule.literals.items[i] != 0 && is_negated[ts_factor_of(rule.literals.items[i])])
            rule.literals.items[i] *= -1;
    return finish(
        shop, has_one_frame ? (TsOpenSet){rule, patch} : with_patch(shop, settled_anew(shop, &rule), patch),
        patch.srid);
}
