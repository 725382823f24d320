#include "formula/fraction.h"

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
    value->is_rounded = false;
    return value;
}

static bool is_constant(const TsFractions *stack, const TsExact *value)
{
    return fmpq_mpoly_is_fmpq(value, stack->ring->variables);
}

static bool is_number(const TsFractions *stack, const TsFraction *value)
{
    return is_constant(stack, value->numerator) && is_constant(stack, value->denominator);
}

/* Constants keep all their bits among themselves, so that cos(pi / 3) is still found to be 1/2. */
static void shorten(const TsFractions *stack, const TsFraction *value, const TsFraction *other)
{
    TsFormulaRing *ring = stack->ring;
    if (!value->is_rounded || !is_number(stack, value) || is_number(stack, other) ||
        fmpq_height_bits(value->numerator->content) <= TS_SIMPLE_BITS)
        return;
    ring->has_long_constant = true;
    if (ring->constant_bits > 0)
        ts_round_constant(value->numerator->content, ring->constant_bits);
}

/* The popped value lasts until the next push. Its domain passes to the one under it. */
static const TsFraction *pop_operand(TsFractions *stack)
{
    const TsFraction *operand = &stack->values.items[--stack->depth];
    shorten(stack, operand, operand - 1);
    shorten(stack, operand - 1, operand);
    ts_top_fraction(stack)->domain =
        ts_clause_and(&stack->clearing.condition, ts_top_fraction(stack)->domain, operand->domain);
    ts_top_fraction(stack)->is_rounded |= operand->is_rounded;
    return operand;
}

bool ts_top_is_constant(const TsFractions *stack)
{
    const TsFraction *top = ts_top_fraction(stack);
    return is_number(stack, top) && top->domain == TS_ALWAYS;
}

void ts_push_number(TsFractions *stack)
{
    TsExact *value = push(stack)->numerator;
    fmpq_mpoly_set_fmpq(value, stack->number, stack->ring->variables);
    ts_require_exact_size(stack->ring, value);
}

void ts_push_rounded(TsFractions *stack)
{
    ts_push_number(stack);
    ts_top_fraction(stack)->is_rounded = true;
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
    copy->is_rounded = original->is_rounded;
}

fmpq *ts_pop_number(TsFractions *stack)
{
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

void ts_restrict_domain(TsFractions *stack, int32_t clause)
{
    ts_top_fraction(stack)->domain =
        ts_clause_and(&stack->clearing.condition, ts_top_fraction(stack)->domain, clause);
}

void ts_invert_fraction(TsFractions *stack)
{
    const TsFraction *value = ts_top_fraction(stack);
    if (fmpq_mpoly_is_zero(value->numerator, stack->ring->variables))
        ts_fail_undefined(stack->ring, "Division by zero");
    if (ts_last_radical(stack->ring, value->numerator) != TS_NONE) {
        const TsSigns signs = ts_signs_of(&stack->clearing, value->numerator);
        ts_restrict_domain(stack, ts_clause_or(&stack->clearing.condition, signs.negative, signs.positive));
    }
    stack->ring->has_quotient |= !is_constant(stack, value->numerator);
    fmpq_mpoly_swap(value->numerator, value->denominator, stack->ring->variables);
    reduce(stack);
}

/* The constant factor is kept outside, so that |x - y| and |2y - 2x| are one radical. */
void ts_make_absolute(TsFractions *stack, TsExact *value)
{
    fmpq_abs(stack->number, value->content);
    if (fmpq_is_zero(stack->number))
        return;
    fmpq_one(value->content);
    if (!is_constant(stack, value))
        ts_take_radical(stack->ring, value, TS_ABSOLUTE);
    fmpq_mpoly_scalar_mul_fmpq(value, value, stack->number, stack->ring->variables);
}

void ts_take_absolute(TsFractions *stack)
{
    ts_make_absolute(stack, ts_top_fraction(stack)->numerator);
    ts_make_absolute(stack, ts_top_fraction(stack)->denominator);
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
    ts_make_absolute(stack, distance->numerator);
    if (sign < 0)
        ts_negate_fraction(stack);
    ts_add_fractions(stack);
    ts_add_fractions(stack);
    fmpq_set_si(stack->number, 1, 2);
    ts_push_number(stack);
    ts_multiply_fractions(stack);
}
