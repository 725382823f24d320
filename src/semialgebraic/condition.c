#include "semialgebraic/condition.h"
#include "curve/branch.h"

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
        fmpz_poly_set_coeff_fmpz(f.rows[fmpz_mpoly_get_term_var_exp_si(polynomial, i, 1, ring)],
                                 fmpz_mpoly_get_term_var_exp_si(polynomial, i, 0, ring),
                                 polynomial->coeffs + i);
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

static int32_t add_clause(TsCondition *condition, TsClauseKind kind, int32_t first, int32_t count)
{
    TS_PUSH(condition->ctx, condition->clauses, (TsClause){kind, first, count, TS_NONE});
    return condition->clauses.count - 1;
}

int32_t ts_clause_not(TsCondition *condition, int32_t clause)
{
    if (clause < 0)
        return clause == TS_NEVER ? TS_ALWAYS : TS_NEVER;
    if (condition->clauses.items[clause].opposite == TS_NONE) {
        TS_PUSH(condition->ctx, condition->operands, clause);
        const int32_t negation = add_clause(condition, TS_CLAUSE_NOT, condition->operands.count - 1, 1);
        condition->clauses.items[negation].opposite = clause;
        condition->clauses.items[clause].opposite = negation;
    }
    return condition->clauses.items[clause].opposite;
}

static bool is_listed(const TsCondition *condition, int32_t first, int32_t clause)
{
    for (int32_t i = first; i < condition->operands.count; i++)
        if (condition->operands.items[i] == clause)
            return true;
    return false;
}

int32_t ts_clause_of(TsCondition *condition, TsClauseKind kind, const int32_t *operands, int32_t count)
{
    const int32_t neutral = kind == TS_CLAUSE_ALL ? TS_ALWAYS : TS_NEVER;
    const int32_t first = condition->operands.count;
    bool is_inverted = false;
    for (const int32_t *operand = operands; operand < operands + count; operand++) {
        ts_tick(condition->ctx, 1 + count / 8);
        if (*operand == neutral || (kind != TS_CLAUSE_ODD && is_listed(condition, first, *operand)))
            continue;
        if (kind != TS_CLAUSE_ODD &&
            (*operand < 0 || is_listed(condition, first, condition->clauses.items[*operand].opposite))) {
            condition->operands.count = first;
            return ts_clause_not(condition, neutral);
        }
        if (*operand == TS_ALWAYS)
            is_inverted = !is_inverted;
        else
            TS_PUSH(condition->ctx, condition->operands, *operand);
    }
    const int32_t kept = condition->operands.count - first;
    int32_t clause = neutral;
    if (kept > 0)
        clause = kept == 1 ? condition->operands.items[--condition->operands.count]
                           : add_clause(condition, kind, first, kept);
    return is_inverted ? ts_clause_not(condition, clause) : clause;
}

static int32_t clause_of_factor(TsCondition *condition, int32_t factor)
{
    ts_tick(condition->ctx, condition->clauses.count / 8);
    for (int32_t i = 0; i < condition->clauses.count; i++)
        if (condition->clauses.items[i].kind == TS_CLAUSE_NEGATIVE &&
            condition->clauses.items[i].first == factor)
            return i;
    return add_clause(condition, TS_CLAUSE_NEGATIVE, factor, 0);
}

int32_t ts_clause_negative(TsCondition *condition, const fmpq_mpoly_t polynomial, const fmpq_mpoly_ctx_t ring)
{
    TsContext *scratch = ts_scratch_open(condition->ctx);
    const Factorization *factorization = factorize(scratch, polynomial, ring);
    bool inverted = fmpq_sgn(polynomial->content) != fmpz_sgn(factorization->factors->constant);
    int32_t operands[TS_MAX_DEGREE];
    int32_t count = 0;
    for (slong i = 0; i < factorization->factors->num; i++) {
        if (fmpz_is_even(factorization->factors->exp + i))
            continue;
        bool negated = false;
        operands[count++] = clause_of_factor(condition, intern(condition, factorization, i, &negated));
        inverted = inverted != negated;
    }
    ts_scratch_close(scratch);
    const int32_t odd = ts_clause_of(condition, TS_CLAUSE_ODD, operands, count);
    return inverted ? ts_clause_not(condition, odd) : odd;
}

TsIndexes ts_condition_factors(TsCondition *condition, const fmpq_mpoly_t polynomial,
                               const fmpq_mpoly_ctx_t ring)
{
    TsContext *scratch = ts_scratch_open(condition->ctx);
    const Factorization *factorization = factorize(scratch, polynomial, ring);
    TsIndexes factors = {0};
    for (slong i = 0; i < factorization->factors->num; i++) {
        const int32_t factor = intern(condition, factorization, i, &(bool){false});
        TS_PUSH(condition->ctx, factors, factor);
    }
    ts_scratch_close(scratch);
    return factors;
}

typedef struct Plain {
    fmpq_mpoly_ctx_t ring;
    fmpq_mpoly_t polynomial;
} Plain;

static void release_plain(void *resource)
{
    Plain *plain = resource;
    fmpq_mpoly_clear(plain->polynomial, plain->ring);
    fmpq_mpoly_ctx_clear(plain->ring);
}

bool ts_is_irreducible(TsContext *ctx, const TsBivariate *f)
{
    TsContext *scratch = ts_scratch_open(ctx);
    Plain *plain = TS_NEW(scratch, Plain, 1);
    fmpq_mpoly_ctx_init(plain->ring, 2, ORD_LEX);
    fmpq_mpoly_init(plain->polynomial, plain->ring);
    ts_defer(scratch, release_plain, plain);
    for (int j = 0; j <= f->degree; j++) {
        ts_tick_exact(ctx, f->rows[j], 64 * f->rows[j]->length);
        for (slong i = 0; i < f->rows[j]->length; i++)
            fmpq_mpoly_push_term_fmpz_ui(plain->polynomial, f->rows[j]->coeffs + i,
                                         (ulong[]){(ulong)i, (ulong)j}, plain->ring);
    }
    fmpq_mpoly_sort_terms(plain->polynomial, plain->ring);
    fmpq_mpoly_combine_like_terms(plain->polynomial, plain->ring);
    bool is_irreducible = fmpq_is_pm1(plain->polynomial->content);
    if (is_irreducible && f->degree > 1) {
        const fmpz_mpoly_factor_struct *factors = factorize(scratch, plain->polynomial, plain->ring)->factors;
        is_irreducible = factors->num == 1 && fmpz_is_one(factors->exp);
    }
    ts_scratch_close(scratch);
    return is_irreducible;
}

TsCondition ts_condition_for(const TsCondition *condition, int32_t clause)
{
    TsCondition part = {.ctx = condition->ctx};
    if (clause < 0) {
        (void)add_clause(&part, clause == TS_ALWAYS ? TS_CLAUSE_ALL : TS_CLAUSE_ANY, 0, 0);
        return part;
    }
    const TsClause *clauses = condition->clauses.items;
    bool *is_needed = TS_NEW_ZEROED(part.ctx, bool, clause + 1);
    is_needed[clause] = true;
    for (int32_t i = clause; i >= 0; i--)
        for (int32_t k = 0; is_needed[i] && k < clauses[i].count; k++)
            is_needed[condition->operands.items[clauses[i].first + k]] = true;
    int32_t *numbers = TS_NEW(part.ctx, int32_t, clause + 1);
    for (int32_t i = 0; i <= clause; i++) {
        if (!is_needed[i])
            continue;
        const bool is_leaf = clauses[i].kind == TS_CLAUSE_NEGATIVE;
        numbers[i] = add_clause(&part, clauses[i].kind, is_leaf ? part.factors.count : part.operands.count,
                                clauses[i].count);
        if (is_leaf)
            TS_PUSH(part.ctx, part.factors, condition->factors.items[clauses[i].first]);
        for (int32_t k = 0; k < clauses[i].count; k++)
            TS_PUSH(part.ctx, part.operands, numbers[condition->operands.items[clauses[i].first + k]]);
    }
    return part;
}

bool ts_condition_holds(const TsCondition *condition, const bool *negative, bool *values)
{
    bool value = false;
    ts_tick(condition->ctx, 1 + condition->operands.count / 8);
    for (int32_t i = 0; i < condition->clauses.count; i++) {
        const TsClause clause = condition->clauses.items[i];
        int32_t held = 0;
        for (int32_t k = 0; k < clause.count; k++)
            held += values[condition->operands.items[clause.first + k]];
        value = values[i] = clause.kind == TS_CLAUSE_NEGATIVE ? negative[clause.first]
                            : clause.kind == TS_CLAUSE_NOT    ? held == 0
                            : clause.kind == TS_CLAUSE_ALL    ? held == clause.count
                            : clause.kind == TS_CLAUSE_ANY    ? held > 0
                                                              : held % 2 == 1;
    }
    return value;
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
