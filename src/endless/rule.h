/* rule.h: a set given by the signs of factors, and several such rules as one condition. */
#ifndef TS_ENDLESS_RULE_H
#define TS_ENDLESS_RULE_H

#include "endless/factor.h"
#include "endless/set.h"

/* The most factors that are analysed together. Only an intersection of half-planes may have more. */
#define TS_MOST_RULE_FACTORS 256
/* Up to this many are analysed all over the plane, and more only far out. */
#define TS_FEW_RULE_FACTORS 16

typedef TS_ARRAY(TsPlacedFactor) TsPlacedFactors;

/*
 * The union of some terms, each the intersection of its literals; or the complement of that. The literal n
 * says that factor number n - 1 is positive, -n that it is negative, and 0 ends a term. The factors differ.
 * Everything lives in a context of ts_exact_open.
 */
typedef struct TsRule {
    TsPlacedFactors factors;
    TsIndexes literals;
    bool is_negated;
} TsRule;

/* A set whose rule has been read. That of an ordinary region has no factors, and its patch is bounded too. */
typedef struct TsOpenSet {
    TsRule rule;
    TsRegion patch;
} TsOpenSet;

static inline int32_t ts_literal(int32_t factor, bool is_negative)
{
    return is_negative ? -factor - 1 : factor + 1;
}

static inline int32_t ts_factor_of(int32_t literal)
{
    return (literal < 0 ? -literal : literal) - 1;
}

/* A rule with no factors holds nowhere or, if it is negated, everywhere. */
static inline bool ts_rule_is_constant(const TsRule *rule)
{
    return rule->factors.count == 0;
}

/* The intersection of one literal for each factor. */
TsRule ts_rule_of_one_term(TsContext *ctx, TsPlacedFactors factors, const bool *is_negative);

TsRule ts_rule_not(TsContext *ctx, const TsRule *rule);

/* Whether its only term has one literal for each factor, in order, and those are all lines. */
bool ts_is_term_of_lines(const TsRule *rule);

static inline bool ts_rule_is_convex(const TsRule *rule)
{
    return !rule->is_negated && ts_is_term_of_lines(rule);
}

/* The same set within the box, without the factors that plainly keep their sign there. */
TsRule ts_rule_on_box(TsContext *ctx, const TsRule *rule, TsBox box);

/* Set the condition's ctx; the rest starts at zero. The clause that was added last is the one that counts. */
typedef struct TsMerger {
    TsCondition condition;
    TsPlacedFactors factors; /* by the condition's numbers */
    TsIndexes leaves;        /* likewise: the clause that a factor is negative */
} TsMerger;

/* These give the number of the new clause. A factor that is too long to analyse is an error. */
int32_t ts_merge_rule(TsMerger *merger, const TsRule *rule);
int32_t ts_merge_both(TsMerger *merger, TsClauseKind kind, const TsRule *a, const TsRule *b);

/* As ts_region_where. The rule lives in `exact`. */
TsRegion ts_rule_region(TsContext *ctx, TsContext *exact, const TsRule *rule, const TsBox *clip);

#endif
