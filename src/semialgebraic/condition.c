#include "semialgebraic/condition.h"

typedef struct Factorization {
    fmpz_mpoly_factor_t factors;
    const fmpz_mpoly_ctx_struct *ring;
} Factorization;

slong ts_factor_bit_limit(int degree)
{
    return degree <= 4 ? 8192 : 204800 / (degree * degree);
}

static void release_factorization(void *resource)
{
    Factorization *factorization = resource;
    fmpz_mpoly_factor_clear(factorization->factors, factorization->ring);
}

/* Of the polynomial less its rational content. The ring must outlive ctx. */
static const Factorization *factorize(TsContext *ctx, const fmpq_mpoly_t polynomial,
                                      const fmpq_mpoly_ctx_t ring)
{
    Factorization *result = TS_NEW(ctx, Factorization, 1);
    result->ring = ring->zctx;
    fmpz_mpoly_factor_init(result->factors, result->ring);
    ts_defer(ctx, release_factorization, result);
    ts_poll(ctx);
    if (!fmpz_mpoly_factor(result->factors, polynomial->zpoly, result->ring))
        ts_fail(ctx, TS_ERROR_INTERNAL, "could not factor a polynomial", NULL, "FLINT reported a failure.");
    return result;
}

static TsBivariate to_bivariate(TsContext *ctx, const fmpz_mpoly_t polynomial, const fmpz_mpoly_ctx_t ring)
{
    const TsBivariate f = ts_new_bivariate(ctx, (int)fmpz_mpoly_total_degree_si(polynomial, ring));
    for (slong i = 0; i < polynomial->length; i++) {
        slong powers[2];
        fmpz_mpoly_get_term_exp_si(powers, polynomial, i, ring);
        fmpz_poly_set_coeff_fmpz(f.rows[powers[1]], powers[0], polynomial->coeffs + i);
    }
    return f;
}

/* The number of the factor that is the polynomial or, setting `negated`, its negative. */
static int32_t intern(TsCondition *condition, const Factorization *factorization, slong index, bool *negated)
{
    TsContext *ctx = condition->ctx;
    const TsBivariate f = to_bivariate(ctx, factorization->factors->poly + index, factorization->ring);
    *negated = ts_leading_sign(&f) < 0;
    for (int j = 0; *negated && j <= f.degree; j++)
        fmpz_poly_neg(f.rows[j], f.rows[j]);
    ts_tick(ctx, condition->factors.count);
    for (int32_t i = 0; i < condition->factors.count; i++)
        if (ts_bivariate_equal(&f, &condition->factors.items[i].along[TS_X]))
            return i;
    const TsFactor factor = {.along = {f, ts_transposed(ctx, &f)}};
    TS_PUSH(ctx, condition->factors, factor);
    return condition->factors.count - 1;
}

void ts_condition_inequality(TsCondition *condition, const fmpq_mpoly_t polynomial,
                             const fmpq_mpoly_ctx_t ring)
{
    if (fmpq_mpoly_is_zero(polynomial, ring)) {
        ts_condition_step(condition, TS_STEP_ALL, 0);
        return;
    }
    TsContext *scratch = ts_scratch_open(condition->ctx);
    const Factorization *factorization = factorize(scratch, polynomial, ring);
    bool inverted = fmpq_sgn(polynomial->content) != fmpz_sgn(factorization->factors->constant);
    int32_t count = 0;
    for (slong i = 0; i < factorization->factors->num; i++) {
        if (fmpz_is_even(factorization->factors->exp + i))
            continue;
        bool negated = false;
        const int32_t factor = intern(condition, factorization, i, &negated);
        ts_condition_step(condition, TS_STEP_FACTOR, factor);
        inverted = inverted != negated;
        count++;
    }
    ts_scratch_close(scratch);
    ts_condition_step(condition, TS_STEP_ODD, count);
    if (inverted)
        ts_condition_step(condition, TS_STEP_NOT, 0);
}

void ts_condition_curves(TsCondition *condition, const fmpq_mpoly_t polynomial, const fmpq_mpoly_ctx_t ring)
{
    TsContext *scratch = ts_scratch_open(condition->ctx);
    const Factorization *factorization = factorize(scratch, polynomial, ring);
    for (slong i = 0; i < factorization->factors->num; i++) {
        bool negated = false;
        intern(condition, factorization, i, &negated);
    }
    ts_scratch_close(scratch);
}

bool ts_condition_holds(const TsCondition *condition, const bool *negative, bool *stack)
{
    int32_t depth = 0;
    ts_tick(condition->ctx, 1 + condition->steps.count / 8);
    for (int32_t i = 0; i < condition->steps.count; i++) {
        const TsStep step = condition->steps.items[i];
        if (step.kind == TS_STEP_FACTOR) {
            stack[depth++] = negative[step.operand];
        } else if (step.kind == TS_STEP_NOT) {
            stack[depth - 1] = !stack[depth - 1];
        } else {
            int32_t held = 0;
            for (int32_t k = 0; k < step.operand; k++)
                held += stack[--depth];
            stack[depth++] = step.kind == TS_STEP_ALL   ? held == step.operand
                             : step.kind == TS_STEP_ANY ? held > 0
                                                        : held % 2 == 1;
        }
    }
    return stack[0];
}

const fmpz_poly_struct *ts_critical_values(TsContext *ctx, TsFactor *factor, TsAxis axis)
{
    const TsBivariate *f = &factor->along[axis];
    if (ts_degree_in_y(f) == 0)
        return f->rows[0];
    if (factor->critical[axis] == NULL) {
        const TsBivariate derived = ts_derived_by_y(ctx, f);
        factor->critical[axis] = ts_eliminate_y(ctx, f, &derived);
    }
    return factor->critical[axis];
}
