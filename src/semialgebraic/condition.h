/* condition.h: Boolean combinations of polynomial inequalities, in terms of irreducible factors. */
#ifndef TS_SEMIALGEBRAIC_CONDITION_H
#define TS_SEMIALGEBRAIC_CONDITION_H

#include "algebra/bivariate.h"
#include "curve/curve.h"

/* Irreducible over the rationals, without content, and with a positive ts_leading_sign. */
typedef struct TsFactor {
    TsBivariate along[2];                /* by TsAxis: the polynomial, and its transpose */
    const fmpz_poly_struct *critical[2]; /* NULL until ts_critical_values is asked */
} TsFactor;

typedef enum TsClauseKind {
    TS_CLAUSE_NEGATIVE, /* factor number `first` is */
    TS_CLAUSE_NOT,
    TS_CLAUSE_ALL,
    TS_CLAUSE_ANY,
    TS_CLAUSE_ODD
} TsClauseKind;

typedef struct TsClause {
    TsClauseKind kind;
    int32_t first, count; /* in TsCondition.operands */
    int32_t opposite;     /* the clause that is its negation, or TS_NONE */
} TsClause;

/* The numbers of two clauses that are not listed. */
#define TS_NEVER (-2)
#define TS_ALWAYS (-3)

/* Clauses are named by number, and each refers only to earlier ones. Everything lives in ctx. */
typedef struct TsCondition {
    TsContext *ctx;
    TS_ARRAY(TsFactor) factors; /* all different */
    TS_ARRAY(TsClause) clauses;
    TsIndexes operands;
} TsCondition;

/* These give the number of a clause, which need not be new. What is plainly true or false is folded away. */

int32_t ts_clause_not(TsCondition *condition, int32_t clause);

/* For ALL, ANY or ODD. */
int32_t ts_clause_of(TsCondition *condition, TsClauseKind kind, const int32_t *operands, int32_t count);

static inline int32_t ts_clause_and(TsCondition *condition, int32_t a, int32_t b)
{
    return ts_clause_of(condition, TS_CLAUSE_ALL, (int32_t[]){a, b}, 2);
}

static inline int32_t ts_clause_or(TsCondition *condition, int32_t a, int32_t b)
{
    return ts_clause_of(condition, TS_CLAUSE_ANY, (int32_t[]){a, b}, 2);
}

/* That the polynomial is negative. It is not zero, has only the ring's first two variables, and has a degree
 * of at most TS_MAX_DEGREE. */
int32_t ts_clause_negative(TsCondition *condition, const fmpq_mpoly_t polynomial,
                           const fmpq_mpoly_ctx_t ring);

/* The numbers of such a polynomial's factors, whatever their multiplicity. */
TsIndexes ts_condition_factors(TsCondition *condition, const fmpq_mpoly_t polynomial,
                               const fmpq_mpoly_ctx_t ring);

/* Whether it could be a factor, but for its sign. Its degree and bits must be within the limits. */
bool ts_is_irreducible(TsContext *ctx, const TsBivariate *f);

/* A condition whose last clause is the given one, and which has only what that needs. */
TsCondition ts_condition_for(const TsCondition *condition, int32_t clause);

/* The value of the last clause, given whether each factor is negative. `values` has room for one a clause. */
bool ts_condition_holds(const TsCondition *condition, const bool *negative, bool *values);

/*
 * A polynomial without repeated factors, between whose roots the factor's curve is a stack of disjoint
 * graphs over the axis. It is kept in ctx, which must last as long as the factor.
 */
const fmpz_poly_struct *ts_critical_values(TsContext *ctx, TsFactor *factor, TsAxis axis);

/* The most bits in a coefficient of a factor, so that no one call of its analysis takes long. */
slong ts_factor_bit_limit(int degree);

#endif
