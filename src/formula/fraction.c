#include "formula/fraction.h"

#include <math.h>

TsFractions ts_fractions(TsScanner *scanner)
{
    TsFormulaRing *ring = ts_formula_ring(scanner);
    TsFractions stack = {.ring = ring, .clearing = {.ring = ring, .condition = {.ctx = scanner->ctx}}};
    stack.spare = ts_new_exact(scanner->ctx, ring);
    stack.number = ts_new_rational(scanner->ctx);
    stack.exponent = ts_new_rational(scanner->ctx);
    return stack;
}

static TsFraction *push(TsFractions *stack)
{
    TsContext *ctx = stack->ring->scanner->ctx;
    if (stack->depth == stack->values.count) {
        TsFraction fresh = {.numerator = ts_new_exact(ctx, stack->ring)};
        fresh.denominator = ts_new_exact(ctx, stack->ring);
        TS_PUSH(ctx, stack->values, fresh);
    }
    TsFraction *value = &stack->values.items[stack->depth++];
    fmpq_mpoly_one(value->denominator, stack->ring->variables);
    value->domain = TS_ALWAYS;
    return value;
}

/* The popped value lasts until the next push. Its domain passes to the one under it. */
static const TsFraction *pop_operand(TsFractions *stack)
{
    const TsFraction *operand = &stack->values.items[--stack->depth];
    ts_top_fraction(stack)->domain =
        ts_clause_and(&stack->clearing.condition, ts_top_fraction(stack)->domain, operand->domain);
    return operand;
}

static bool is_constant(const TsFractions *stack, const TsExact *value)
{
    return fmpq_mpoly_is_fmpq(value, stack->ring->variables);
}

bool ts_top_is_constant(const TsFractions *stack)
{
    const TsFraction *top = ts_top_fraction(stack);
    return is_constant(stack, top->numerator) && is_constant(stack, top->denominator) &&
           top->domain == TS_ALWAYS;
}

void ts_push_number(TsFractions *stack)
{
    TsExact *value = push(stack)->numerator;
    fmpq_mpoly_set_fmpq(value, stack->number, stack->ring->variables);
    ts_require_exact_size(stack->ring, value);
}

void ts_push_variable(TsFractions *stack, int variable)
{
    fmpq_mpoly_gen(push(stack)->numerator, variable, stack->ring->variables);
}

void ts_push_copy(TsFractions *stack, int32_t down)
{
    TsFraction *copy = push(stack);
    const TsFraction *original = copy - 1 - down;
    fmpq_mpoly_set(copy->numerator, original->numerator, stack->ring->variables);
    fmpq_mpoly_set(copy->denominator, original->denominator, stack->ring->variables);
    copy->domain = original->domain;
}

fmpq *ts_pop_number(TsFractions *stack, const char *cause)
{
    if (!ts_top_is_constant(stack))
        ts_fail_formula(stack->ring, cause);
    fmpq_mpoly_get_fmpq(stack->number, stack->values.items[--stack->depth].numerator, stack->ring->variables);
    return stack->number;
}

void ts_drop_second(TsFractions *stack)
{
    TsFraction *top = &stack->values.items[--stack->depth];
    const TsFraction second = top[-1];
    top[-1] = *top;
    *top = second;
}

/* Cancelling a polynomial changes the value on no area. Cancelling a radical might. */
static void reduce(TsFractions *stack)
{
    TsFormulaRing *ring = stack->ring;
    const TsFraction *value = ts_top_fraction(stack);
    if (!is_constant(stack, value->denominator) && ts_last_radical(ring, value->denominator) == TS_NONE)
        ts_exact_cancel(ring, stack->spare, value->numerator, value->denominator);
    if (is_constant(stack, value->denominator) && !fmpq_mpoly_is_one(value->denominator, ring->variables)) {
        fmpq_mpoly_scalar_div_fmpq(value->numerator, value->numerator, value->denominator->content,
                                   ring->variables);
        fmpq_mpoly_one(value->denominator, ring->variables);
        ts_require_exact_size(ring, value->numerator);
    }
}

void ts_add_fractions(TsFractions *stack)
{
    TsFormulaRing *ring = stack->ring;
    const TsFraction *term = pop_operand(stack);
    const TsFraction *sum = ts_top_fraction(stack);
    if (!fmpq_mpoly_equal(sum->denominator, term->denominator, ring->variables)) {
        ts_exact_cancel(ring, stack->spare, sum->denominator, term->denominator);
        ts_exact_mul(ring, sum->numerator, sum->numerator, term->denominator);
        ts_exact_mul(ring, term->numerator, term->numerator, sum->denominator);
        ts_exact_mul(ring, sum->denominator, sum->denominator, term->denominator);
        ts_exact_mul(ring, sum->denominator, sum->denominator, stack->spare);
    }
    ts_exact_add(ring, sum->numerator, sum->numerator, term->numerator);
    reduce(stack);
}

void ts_multiply_fractions(TsFractions *stack)
{
    const TsFraction *factor = pop_operand(stack);
    const TsFraction *product = ts_top_fraction(stack);
    ts_exact_mul(stack->ring, product->numerator, product->numerator, factor->numerator);
    if (!is_constant(stack, factor->denominator))
        ts_exact_mul(stack->ring, product->denominator, product->denominator, factor->denominator);
    reduce(stack);
}

void ts_negate_fraction(TsFractions *stack)
{
    fmpq_mpoly_neg(ts_top_fraction(stack)->numerator, ts_top_fraction(stack)->numerator,
                   stack->ring->variables);
}

static void restrict_domain(TsFractions *stack, int32_t clause)
{
    ts_top_fraction(stack)->domain =
        ts_clause_and(&stack->clearing.condition, ts_top_fraction(stack)->domain, clause);
}

void ts_invert_fraction(TsFractions *stack)
{
    const TsFraction *value = ts_top_fraction(stack);
    if (fmpq_mpoly_is_zero(value->numerator, stack->ring->variables))
        ts_fail_formula(stack->ring, "Division by zero");
    if (ts_last_radical(stack->ring, value->numerator) != TS_NONE) {
        const TsSigns signs = ts_signs_of(&stack->clearing, value->numerator);
        restrict_domain(stack, ts_clause_or(&stack->clearing.condition, signs.negative, signs.positive));
    }
    stack->ring->has_quotient |= !is_constant(stack, value->numerator);
    fmpq_mpoly_swap(value->numerator, value->denominator, stack->ring->variables);
    reduce(stack);
}

/* The constant factor is kept outside, so that |x - y| and |2y - 2x| are one radical. */
static void make_absolute(TsFractions *stack, TsExact *value)
{
    fmpq_abs(stack->number, value->content);
    if (fmpq_is_zero(stack->number))
        return;
    fmpq_one(value->content);
    if (!is_constant(stack, value))
        ts_take_radical(stack->ring, value, false);
    fmpq_mpoly_scalar_mul_fmpq(value, value, stack->number, stack->ring->variables);
}

void ts_take_absolute(TsFractions *stack)
{
    make_absolute(stack, ts_top_fraction(stack)->numerator);
    make_absolute(stack, ts_top_fraction(stack)->denominator);
}

/* The root of N / D is that of N D, over |D|. */
void ts_take_root(TsFractions *stack)
{
    TsFormulaRing *ring = stack->ring;
    const TsFraction *value = ts_top_fraction(stack);
    ts_exact_mul(ring, value->numerator, value->numerator, value->denominator);
    if (is_constant(stack, value->numerator)) {
        fmpq_mpoly_get_fmpq(stack->number, value->numerator, ring->variables);
        ts_constant_root(ring, stack->number);
        fmpq_mpoly_set_fmpq(value->numerator, stack->number, ring->variables);
        return;
    }
    restrict_domain(stack, ts_clause_not(&stack->clearing.condition,
                                         ts_signs_of(&stack->clearing, value->numerator).negative));
    ts_take_radical(ring, value->numerator, true);
    make_absolute(stack, value->denominator);
}

/* It is the mean, and half the distance more or less. */
void ts_take_extreme(TsFractions *stack, int sign)
{
    ts_push_copy(stack, 1);
    ts_push_copy(stack, 1);
    ts_negate_fraction(stack);
    ts_add_fractions(stack);
    /* With a denominator that is no radical, the three terms keep a common one. */
    const TsFraction *distance = ts_top_fraction(stack);
    if (!is_constant(stack, distance->denominator)) {
        ts_exact_mul(stack->ring, distance->numerator, distance->numerator, distance->denominator);
        ts_exact_mul(stack->ring, distance->denominator, distance->denominator, distance->denominator);
    }
    make_absolute(stack, distance->numerator);
    if (sign < 0)
        ts_negate_fraction(stack);
    ts_add_fractions(stack);
    ts_add_fractions(stack);
    fmpq_set_si(stack->number, 1, 2);
    ts_push_number(stack);
    ts_multiply_fractions(stack);
}

void ts_raise_to_whole(TsFractions *stack, double exponent)
{
    if (exponent < 0)
        ts_invert_fraction(stack);
    ts_exact_raise(stack->ring, ts_top_fraction(stack)->numerator, fabs(exponent));
    if (!is_constant(stack, ts_top_fraction(stack)->denominator))
        ts_exact_raise(stack->ring, ts_top_fraction(stack)->denominator, fabs(exponent));
}

void ts_raise_fraction(TsFractions *stack)
{
    fmpq_set(stack->exponent, ts_pop_number(stack, "The exponent is not a constant"));
    if (fmpz_cmp_ui(fmpq_denref(stack->exponent), 2) > 0) {
        ts_constant_power(stack->ring, ts_pop_number(stack, "The exponent is not a multiple of 1/2"),
                          stack->exponent);
        ts_push_number(stack);
        return;
    }
    if (!fmpz_is_one(fmpq_denref(stack->exponent)))
        ts_take_root(stack);
    const fmpz *whole = fmpq_numref(stack->exponent);
    ts_raise_to_whole(stack, fmpz_bits(whole) < 1000 ? fmpz_get_d(whole) : fmpz_sgn(whole) * 1e300);
}
