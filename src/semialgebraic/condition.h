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

typedef enum TsStepKind {
    TS_STEP_FACTOR, /* pushes whether factor number `operand` is negative */
    TS_STEP_NOT,
    TS_STEP_ALL, /* these three replace the top `operand` values, which may be none, with one */
    TS_STEP_ANY,
    TS_STEP_ODD
} TsStepKind;

typedef struct TsStep {
    TsStepKind kind;
    int32_t operand;
} TsStep;

/* A program for a stack machine, which leaves one value. Everything lives in ctx. */
typedef struct TsCondition {
    TsContext *ctx;
    TS_ARRAY(TsFactor) factors; /* all different */
    TS_ARRAY(TsStep) steps;
} TsCondition;

static inline void ts_condition_step(TsCondition *condition, TsStepKind kind, int32_t operand)
{
    TS_PUSH(condition->ctx, condition->steps, (TsStep){kind, operand});
}

/* Appends steps that push whether the polynomial is at most 0. Its degree is at most TS_MAX_DEGREE. */
void ts_condition_inequality(TsCondition *condition, const fmpq_mpoly_t polynomial,
                             const fmpq_mpoly_ctx_t ring);

/* Adds the factors of the polynomial, whatever their multiplicity, and no step. */
void ts_condition_curves(TsCondition *condition, const fmpq_mpoly_t polynomial, const fmpq_mpoly_ctx_t ring);

/* The value, given whether each factor is negative. `stack` has room for a value per step. */
bool ts_condition_holds(const TsCondition *condition, const bool *negative, bool *stack);

/*
 * A polynomial without repeated factors, between whose roots the factor's curve is a stack of disjoint
 * graphs over the axis. It is kept in ctx, which must last as long as the factor.
 */
const fmpz_poly_struct *ts_critical_values(TsContext *ctx, TsFactor *factor, TsAxis axis);

/* The most bits in a coefficient of a factor, so that no one call of its analysis takes long. */
slong ts_factor_bit_limit(int degree);

#endif
