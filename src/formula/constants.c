#include "formula/constants.h"

#define IRRATIONAL_BITS 192
/*
 * An argument such as pi / 3 is itself rounded, so its cosine misses 1/2 by that rounding. A result that is
 * within 2^-SNAP_BITS of a multiple of 2^-ROUND_BITS is taken for it, unless the argument is nearly as small.
 */
#define SNAP_BITS 176
#define ROUND_BITS 16
#define LEAST_SNAPPED_BITS 80
/* The size of an argument or a result, in bits, beyond which no region could use it. */
#define MOST_BITS 1024

typedef void (*BallFunction)(arb_t result, const arb_t argument, slong precision);

struct TsConstantFunction {
    const char *name;
    BallFunction function;
    BallFunction divisor; /* NULL, or a function that is zero where this one is undefined */
};

static void to_radians(arb_t result, const arb_t degrees, slong precision)
{
    arb_const_pi(result, precision);
    arb_mul(result, result, degrees, precision);
    arb_div_ui(result, result, 180, precision);
}

static void to_degrees(arb_t result, const arb_t radians, slong precision)
{
    arb_const_pi(result, precision);
    arb_div(result, radians, result, precision);
    arb_mul_ui(result, result, 180, precision);
}

static void log_base_10(arb_t result, const arb_t argument, slong precision)
{
    arb_log_base_ui(result, argument, 10, precision);
}

static void log_base_2(arb_t result, const arb_t argument, slong precision)
{
    arb_log_base_ui(result, argument, 2, precision);
}

static void cube_root(arb_t result, const arb_t argument, slong precision)
{
    arb_abs(result, argument);
    if (!arb_is_zero(result))
        arb_root_ui(result, result, 3, precision);
    if (arb_is_negative(argument))
        arb_neg(result, result);
}

static const TsConstantFunction FUNCTIONS[] = {
    {"sin", arb_sin, NULL},      {"cos", arb_cos, NULL},       {"tan", arb_tan, arb_cos},
    {"cot", arb_cot, arb_sin},   {"sec", arb_sec, arb_cos},    {"csc", arb_csc, arb_sin},
    {"asin", arb_asin, NULL},    {"acos", arb_acos, NULL},     {"atan", arb_atan, NULL},
    {"arcsin", arb_asin, NULL},  {"arccos", arb_acos, NULL},   {"arctan", arb_atan, NULL},
    {"sinh", arb_sinh, NULL},    {"cosh", arb_cosh, NULL},     {"tanh", arb_tanh, NULL},
    {"asinh", arb_asinh, NULL},  {"acosh", arb_acosh, NULL},   {"atanh", arb_atanh, NULL},
    {"exp", arb_exp, NULL},      {"ln", arb_log, NULL},        {"log10", log_base_10, NULL},
    {"log2", log_base_2, NULL},  {"arcsinh", arb_asinh, NULL}, {"arccosh", arb_acosh, NULL},
    {"arctanh", arb_atanh, NULL}};

const TsConstantFunction ts_cube_root = {"cbrt", cube_root, NULL};
const TsConstantFunction ts_to_radians = {"radians", to_radians, NULL};
const TsConstantFunction ts_to_degrees = {"degrees", to_degrees, NULL};

const TsConstantFunction *ts_accept_constant_function(TsScanner *scanner)
{
    for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++)
        if (ts_accept_word(scanner, FUNCTIONS[i].name))
            return &FUNCTIONS[i];
    return NULL;
}

void ts_decimal_value(const TsFormulaRing *ring, const TsDecimal *decimal, fmpq *number)
{
    fmpz *digits = fmpq_numref(number);
    fmpz *power = fmpq_denref(number);
    int64_t zeros = 0;
    fmpq_zero(number);
    for (const char *at = decimal->whole; at < decimal->fraction + decimal->fraction_length; at++) {
        if (*at == '0' || *at == '.') {
            zeros += *at == '0' && !fmpz_is_zero(digits);
            continue;
        }
        ts_require_bits(ring, (double)fmpz_bits(digits) + 3 * (double)zeros, 0);
        fmpz_set_ui(power, 10);
        fmpz_pow_ui(power, power, (ulong)zeros + 1);
        fmpz_mul(digits, digits, power);
        fmpz_add_ui(digits, digits, (ulong)(*at - '0'));
        zeros = 0;
    }
    const int64_t exponent =
        fmpz_is_zero(digits) ? 0 : decimal->exponent + zeros - (int64_t)decimal->fraction_length;
    ts_require_bits(ring, 3 * fabs((double)exponent), 0);
    fmpz_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)FLINT_ABS(exponent));
    if (exponent > 0) {
        fmpz_mul(digits, digits, power);
        fmpz_one(power);
    }
    fmpq_canonicalise(number);
}

void ts_pi_value(fmpq *number)
{
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, 2 * (slong)IRRATIONAL_BITS);
    arf_set_round(arb_midref(pi), arb_midref(pi), IRRATIONAL_BITS, ARF_RND_NEAR);
    arf_get_fmpq(number, arb_midref(pi));
    arb_clear(pi);
}

void ts_round_constant(fmpq *number, int bits)
{
    arf_t rounded;
    arf_init(rounded);
    arf_set_fmpq(rounded, number, bits, ARF_RND_NEAR);
    arf_get_fmpq(number, rounded);
    arf_clear(rounded);
}

void ts_constant_root(const TsFormulaRing *ring, fmpq *number)
{
    if (fmpq_sgn(number) < 0)
        ts_fail_undefined(ring, "The square root is of a negative number");
    if (fmpz_is_square(fmpq_numref(number)) && fmpz_is_square(fmpq_denref(number))) {
        fmpz_sqrt(fmpq_numref(number), fmpq_numref(number));
        fmpz_sqrt(fmpq_denref(number), fmpq_denref(number));
        return;
    }
    arf_t root;
    arf_init(root);
    arf_set_fmpq(root, number, 2 * (slong)IRRATIONAL_BITS, ARF_RND_NEAR);
    arf_sqrt(root, root, IRRATIONAL_BITS, ARF_RND_NEAR);
    arf_get_fmpq(number, root);
    arf_clear(root);
}

bool ts_recognize_fraction(const TsFormulaRing *ring, fmpq *number)
{
    TsContext *scratch = ts_scratch_open(ring->scanner->ctx);
    fmpq *low = ts_new_rational(scratch);
    fmpq *high = ts_new_rational(scratch);
    fmpq *slack = ts_new_rational(scratch);
    fmpq_one(slack);
    fmpq_div_2exp(slack, slack, SNAP_BITS);
    fmpq_sub(low, number, slack);
    fmpq_add(high, number, slack);
    fmpq_simplest_between(slack, low, high);
    const bool is_simple = fmpz_bits(fmpq_denref(slack)) <= TS_SIMPLE_BITS;
    if (is_simple)
        fmpq_set(number, slack);
    ts_scratch_close(scratch);
    return is_simple;
}

/* Enough for a function of the number to keep its bits, however near that is to a zero of it. */
static slong precision_for(const TsFormulaRing *ring, const fmpq *number)
{
    const slong bits = (slong)fmpq_height_bits(number);
    if (bits > MOST_BITS)
        ts_fail_too_complex(ring, "bits in the argument of a function", MOST_BITS);
    ts_tick(ring->scanner->ctx, 2000);
    return 2 * (IRRATIONAL_BITS + bits);
}

static void take_result(TsContext *ctx, const TsFormulaRing *ring, arb_t result, bool may_snap, fmpq *number)
{
    arf_struct *value = arb_midref(result);
    if (!arb_is_finite(result))
        ts_fail_undefined(ring, "The function is undefined");
    if (!arf_is_zero(value) &&
        (arf_cmpabs_2exp_si(value, MOST_BITS) > 0 || arf_cmpabs_2exp_si(value, -MOST_BITS) < 0))
        ts_fail_too_complex(ring, "bits in the value of a function", MOST_BITS);
    arf_struct *round = ts_new_dyadic(ctx);
    arf_set(round, value);
    ts_dyadic_round(round, -ROUND_BITS);
    if (may_snap && ts_gap_exponent(round, value) < -SNAP_BITS)
        arf_set(value, round);
    arf_set_round(value, value, IRRATIONAL_BITS, ARF_RND_NEAR);
    arf_get_fmpq(number, value);
}

void ts_apply_constant_function(const TsFormulaRing *ring, const TsConstantFunction *function, fmpq *number)
{
    const slong precision = precision_for(ring, number);
    TsContext *scratch = ts_scratch_open(ring->scanner->ctx);
    arb_struct *argument = ts_new_ball(scratch);
    arb_struct *result = ts_new_ball(scratch);
    arb_set_fmpq(argument, number, precision);
    /* A tiny argument may rightly give a tiny result, and so may exp. */
    const bool is_large = arf_cmpabs_2exp_si(arb_midref(argument), -LEAST_SNAPPED_BITS) > 0;
    if (function->divisor != NULL) {
        function->divisor(result, argument, precision);
        if (is_large && arf_cmpabs_2exp_si(arb_midref(result), -SNAP_BITS) < 0)
            ts_fail_undefined(ring, "The function is undefined");
    }
    function->function(result, argument, precision);
    take_result(scratch, ring, result, is_large && function->function != arb_exp, number);
    ts_scratch_close(scratch);
}

void ts_constant_power(const TsFormulaRing *ring, fmpq *number, const fmpq *exponent)
{
    const slong precision = precision_for(ring, number) + precision_for(ring, exponent);
    TsContext *scratch = ts_scratch_open(ring->scanner->ctx);
    arb_struct *result = ts_new_ball(scratch);
    arb_struct *power = ts_new_ball(scratch);
    arb_set_fmpq(result, number, precision);
    arb_set_fmpq(power, exponent, precision);
    arb_pow(result, result, power, precision);
    take_result(scratch, ring, result, false, number);
    ts_scratch_close(scratch);
}
