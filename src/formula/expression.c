/*
 * sum      = product { ("+" | "-") product }
 * product  = signed { ("*" | "/") signed | power }
 * signed   = { "+" | "-" } power
 * power    = primary [ ("^" | "**") signed | superscript ]
 * primary  = decimal | "x" | "y" | "pi" | "sqrt" "(" sum ")" | "(" sum ")"
 */
#include "formula/expression.h"

#include "curve/branch.h"
#include "semialgebraic/condition.h"

#include <string.h>

#define IRRATIONAL_BITS 192
#define MAX_NAME_SHOWN 20

static const char *const grammar_hint =
    "A formula is made of x, y, numbers, pi, sqrt of a constant, + - * / ^, comparisons, and, or, not.";

static void release_expressions(void *resource)
{
    TsExpressions *reader = resource;
    for (int32_t i = 0; i < reader->values.count; i++)
        fmpq_mpoly_clear(reader->values.items[i], reader->ring);
    fmpq_mpoly_ctx_clear(reader->ring);
}

TsExpressions *ts_expressions(TsScanner scanner)
{
    TsExpressions *reader = TS_NEW(scanner.ctx, TsExpressions, 1);
    *reader = (TsExpressions){.scanner = scanner, .number = ts_new_rational(scanner.ctx)};
    fmpq_mpoly_ctx_init(reader->ring, 2, ORD_LEX);
    ts_defer(scanner.ctx, release_expressions, reader);
    return reader;
}

static fmpq_mpoly_struct *top(const TsExpressions *reader)
{
    return reader->values.items[reader->depth - 1];
}

static fmpq_mpoly_struct *pop(TsExpressions *reader)
{
    return reader->values.items[--reader->depth];
}

static fmpq_mpoly_struct *push(TsExpressions *reader)
{
    if (reader->depth == reader->values.count) {
        fmpq_mpoly_struct *value = TS_NEW(reader->scanner.ctx, fmpq_mpoly_struct, 1);
        fmpq_mpoly_init(value, reader->ring);
        TS_PUSH(reader->scanner.ctx, reader->values, value);
    }
    return reader->values.items[reader->depth++];
}

void ts_nest(TsExpressions *reader)
{
    if (++reader->nesting > TS_MAX_NESTING)
        ts_scan_fail_as(&reader->scanner, TS_ERROR_LIMIT, "formula is nested too deeply", reader->scanner.at,
                        NULL, "The nesting passes the limit of %d levels", TS_MAX_NESTING);
}

_Noreturn static void fail_value(const TsExpressions *reader, const char *place, const char *cause)
{
    ts_scan_fail_as(&reader->scanner, TS_ERROR_VALUE, "formula is not a polynomial", place, grammar_hint,
                    "%s", cause);
}

static void require_degree(const TsExpressions *reader, double degree, const char *place)
{
    if (degree > TS_MAX_DEGREE)
        ts_scan_fail_as(&reader->scanner, TS_ERROR_LIMIT, "polynomial degree is too high for type region",
                        place, "If it is a product, give each factor its own inequality.",
                        "The degree is %g, above the limit of %d,", degree, TS_MAX_DEGREE);
}

static void require_bits(const TsExpressions *reader, double bits, int degree, const char *place)
{
    if (bits > (double)ts_factor_bit_limit(degree))
        ts_scan_fail_as(&reader->scanner, TS_ERROR_LIMIT, "numbers in formula have too many digits", place,
                        "Use fewer digits, or a shape of about unit size and then scale and translate it.",
                        "An exact coefficient passes the limit of %ld bits",
                        (long)ts_factor_bit_limit(degree));
}

static int degree_of(const TsExpressions *reader, const fmpq_mpoly_t value)
{
    return (int)FLINT_MAX(fmpq_mpoly_total_degree_si(value, reader->ring), 0);
}

/* Every value passes here, so that no operation on two of them takes long. */
static void require_size(const TsExpressions *reader, const fmpq_mpoly_t value, const char *place)
{
    const slong bits = FLINT_ABS(fmpz_mpoly_max_bits(value->zpoly));
    const slong content_bits = (slong)fmpq_height_bits(value->content);
    ts_tick(reader->scanner.ctx, (8 + value->zpoly->length) * (1 + (bits + content_bits) / 64));
    require_bits(reader, (double)content_bits, 0, place);
    require_bits(reader, (double)bits, degree_of(reader, value), place);
}

/* Pops into reader->number. */
static fmpq *pop_constant(TsExpressions *reader, const char *place, const char *cause)
{
    if (!fmpq_mpoly_is_fmpq(top(reader), reader->ring))
        fail_value(reader, place, cause);
    fmpq_mpoly_get_fmpq(reader->number, pop(reader), reader->ring);
    return reader->number;
}

static void push_number(TsExpressions *reader)
{
    fmpq_mpoly_set_fmpq(push(reader), reader->number, reader->ring);
}

static void push_decimal(TsExpressions *reader, const TsDecimal *decimal)
{
    fmpz *digits = fmpq_numref(reader->number);
    fmpz *power = fmpq_denref(reader->number);
    int64_t zeros = 0;
    fmpq_zero(reader->number);
    for (const char *at = decimal->whole; at < decimal->fraction + decimal->fraction_length; at++) {
        if (*at == '0' || *at == '.') {
            zeros += *at == '0' && !fmpz_is_zero(digits);
            continue;
        }
        require_bits(reader, (double)fmpz_bits(digits) + 3 * (double)zeros, 0, decimal->whole);
        fmpz_set_ui(power, 10);
        fmpz_pow_ui(power, power, (ulong)zeros + 1);
        fmpz_mul(digits, digits, power);
        fmpz_add_ui(digits, digits, (ulong)(*at - '0'));
        zeros = 0;
    }
    const int64_t exponent =
        fmpz_is_zero(digits) ? 0 : decimal->exponent + zeros - (int64_t)decimal->fraction_length;
    require_bits(reader, 3 * fabs((double)exponent), 0, decimal->whole);
    fmpz_set_ui(power, 10);
    fmpz_pow_ui(power, power, (ulong)FLINT_ABS(exponent));
    if (exponent > 0) {
        fmpz_mul(digits, digits, power);
        fmpz_one(power);
    }
    fmpq_canonicalise(reader->number);
    push_number(reader);
}

static void push_pi(TsExpressions *reader)
{
    arb_t pi;
    arb_init(pi);
    arb_const_pi(pi, 2 * (slong)IRRATIONAL_BITS);
    arf_set_round(arb_midref(pi), arb_midref(pi), IRRATIONAL_BITS, ARF_RND_NEAR);
    arf_get_fmpq(reader->number, arb_midref(pi));
    arb_clear(pi);
    push_number(reader);
}

static void take_square_root(TsExpressions *reader, const char *place)
{
    fmpq *number = pop_constant(reader, place, "The square root is not of a constant");
    if (fmpq_sgn(number) < 0)
        fail_value(reader, place, "The square root is of a negative number");
    if (fmpz_is_square(fmpq_numref(number)) && fmpz_is_square(fmpq_denref(number))) {
        fmpz_sqrt(fmpq_numref(number), fmpq_numref(number));
        fmpz_sqrt(fmpq_denref(number), fmpq_denref(number));
    } else {
        arf_t root;
        arf_init(root);
        arf_set_fmpq(root, number, 2 * (slong)IRRATIONAL_BITS, ARF_RND_NEAR);
        arf_sqrt(root, root, IRRATIONAL_BITS, ARF_RND_NEAR);
        arf_get_fmpq(number, root);
        arf_clear(root);
    }
    push_number(reader);
}

_Noreturn void ts_fail_unexpected(TsExpressions *reader, const char *expected)
{
    TsScanner *scanner = &reader->scanner;
    const int next = ts_peek(scanner);
    const char *place = scanner->at;
    if (next == ',')
        ts_scan_fail(scanner, place,
                     "Write decimals with a point and no thousands separator, and join inequalities with "
                     "\"and\".",
                     "Unexpected comma");
    if (ts_is_digit(next) || next == '.')
        ts_scan_fail(scanner, place, "Write a power as x^2, and a product as 2x or x*2.",
                     "A number has no operator before it");
    ts_scan_fail(scanner, place, grammar_hint, "Expected %s", expected);
}

static bool at_keyword(TsScanner scanner)
{
    return ts_accept_word(&scanner, "and") || ts_accept_word(&scanner, "or") ||
           ts_accept_word(&scanner, "not");
}

/* Fails unless the run of letters that comes next is a product of known names, such as "pixy". */
static void require_known_names(const TsExpressions *reader)
{
    TsScanner rest = reader->scanner;
    const char *start = rest.at;
    while (rest.at < rest.end && rest.at - start < MAX_NAME_SHOWN && ts_is_letter(*rest.at) &&
           !at_keyword(rest))
        if (!ts_accept(&rest, "x") && !ts_accept(&rest, "y") && !ts_accept(&rest, "pi") &&
            !ts_accept(&rest, "sqrt")) {
            while (rest.at < rest.end && rest.at - start < MAX_NAME_SHOWN && ts_is_letter(*rest.at))
                rest.at++;
            const int length = (int)(rest.at - start);
            const bool is_call = ts_peek(&rest) == '(';
            rest.at = start;
            if (ts_accept_word(&rest, "nan") || ts_accept_word(&rest, "inf") ||
                ts_accept_word(&rest, "infinity"))
                ts_scan_fail(&rest, start, "NaN and infinity are not coefficients.",
                             "Expected a finite number");
            ts_scan_fail(&rest, start, grammar_hint, "Unknown %s \"%.*s\"", is_call ? "function" : "variable",
                         length, start);
        }
}

static void read_bracketed(TsExpressions *reader)
{
    ts_expect_char(&reader->scanner, '(');
    ts_read_expression(reader);
    if (!ts_accept_char(&reader->scanner, ')'))
        ts_fail_unexpected(reader, "\")\"");
}

static void read_primary(TsExpressions *reader)
{
    TsScanner *scanner = &reader->scanner;
    const char *place = ts_skip_space(scanner);
    TsDecimal decimal;
    require_known_names(reader);
    if (ts_accept_decimal(scanner, &decimal)) {
        push_decimal(reader, &decimal);
    } else if (ts_accept(scanner, "x")) {
        fmpq_mpoly_gen(push(reader), 0, reader->ring);
    } else if (ts_accept(scanner, "y")) {
        fmpq_mpoly_gen(push(reader), 1, reader->ring);
    } else if (ts_accept(scanner, "pi") || ts_accept(scanner, "π")) {
        push_pi(reader);
    } else if (ts_accept(scanner, "sqrt") || ts_accept(scanner, "√")) {
        if (*place != "√"[0] || !ts_accept_decimal(scanner, &decimal))
            read_bracketed(reader);
        else
            push_decimal(reader, &decimal);
        take_square_root(reader, place);
    } else if (ts_peek(scanner) == '(') {
        read_bracketed(reader);
    } else {
        ts_scan_fail(scanner, place, grammar_hint, "Expected a number, x, y or \"(\"");
    }
    require_size(reader, top(reader), place);
}

static int accept_superscript_digit(TsScanner *scanner)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (int digit = 0; digit < 10 && ts_peek(scanner) >= 0x80; digit++)
        if (ts_accept(scanner, digits[digit]))
            return digit;
    return TS_NONE;
}

static bool accept_superscript(TsScanner *scanner, double *exponent)
{
    const char *start = ts_skip_space(scanner);
    const double sign = ts_accept(scanner, "⁻") ? -1 : 1;
    bool found = false;
    *exponent = 0;
    for (int digit = accept_superscript_digit(scanner); digit != TS_NONE;) {
        found = true;
        *exponent = ts_min(10 * fabs(*exponent) + digit, 1e300) * sign;
        const char *end = scanner->at;
        digit = ts_skip_space(scanner) == end ? accept_superscript_digit(scanner) : TS_NONE;
    }
    if (!found)
        scanner->at = start;
    return found;
}

static void invert(TsExpressions *reader, const char *place)
{
    fmpq *divisor = pop_constant(reader, place, "The divisor is not a constant");
    if (fmpq_is_zero(divisor))
        fail_value(reader, place, "Division by zero");
    fmpq_inv(divisor, divisor);
    push_number(reader);
}

static void raise_to(TsExpressions *reader, double exponent, const char *place)
{
    if (exponent < 0)
        invert(reader, place);
    fmpq_mpoly_struct *base = top(reader);
    const double size = fabs(exponent);
    const int degree = degree_of(reader, base);
    require_degree(reader, degree * size, place);
    require_bits(reader, size * (double)FLINT_MAX((slong)fmpq_height_bits(base->content) - 1, 1), 0, place);
    require_bits(reader, size * (double)(FLINT_ABS(fmpz_mpoly_max_bits(base->zpoly)) - 1), degree * (int)size,
                 place);
    fmpq_mpoly_pow_ui(base, base, (ulong)size, reader->ring);
    require_size(reader, base, place);
}

static void read_signed(TsExpressions *reader);

static void read_power(TsExpressions *reader)
{
    TsScanner *scanner = &reader->scanner;
    ts_nest(reader);
    read_primary(reader);
    const char *place = ts_skip_space(scanner);
    double exponent = 0;
    if (ts_accept_char(scanner, '^') || ts_accept(scanner, "**")) {
        read_signed(reader);
        const fmpq *number = pop_constant(reader, place, "The exponent is not a constant");
        if (!fmpz_is_one(fmpq_denref(number)))
            fail_value(reader, place, "The exponent is not a whole number");
        const fmpz *whole = fmpq_numref(number);
        raise_to(reader, fmpz_bits(whole) < 1000 ? fmpz_get_d(whole) : fmpz_sgn(whole) * 1e300, place);
    } else if (accept_superscript(scanner, &exponent)) {
        raise_to(reader, exponent, place);
    }
    reader->nesting--;
}

static void read_signed(TsExpressions *reader)
{
    bool negative = false;
    for (;; ts_tick(reader->scanner.ctx, 1)) {
        if (ts_accept_minus(&reader->scanner))
            negative = !negative;
        else if (!ts_accept_char(&reader->scanner, '+'))
            break;
    }
    read_power(reader);
    if (negative)
        fmpq_mpoly_neg(top(reader), top(reader), reader->ring);
}

static bool accept_times(TsScanner *scanner)
{
    return ts_accept_char(scanner, '*') || ts_accept(scanner, "×") || ts_accept(scanner, "·") ||
           ts_accept(scanner, "⋅") || ts_accept(scanner, "∗");
}

/* A number is never the second factor of an implicit product: "x2" is more often a lost power. */
static bool at_implicit_factor(TsScanner scanner)
{
    const int next = ts_peek(&scanner);
    return next == '(' || (ts_is_letter(next) && !at_keyword(scanner)) || ts_accept(&scanner, "π") ||
           ts_accept(&scanner, "√");
}

static void read_product(TsExpressions *reader)
{
    TsScanner *scanner = &reader->scanner;
    read_signed(reader);
    for (bool divided = false;;) {
        const char *place = ts_skip_space(scanner);
        const bool implicit = at_implicit_factor(*scanner);
        const bool dividing = ts_accept_char(scanner, '/') || ts_accept(scanner, "÷");
        if (!implicit && !dividing && !accept_times(scanner))
            return;
        read_signed(reader);
        /* In 1/2x only one reading is a polynomial, but in x/2pi both are. */
        if (implicit && divided && degree_of(reader, top(reader)) == 0)
            ts_scan_fail(scanner, place, "Add brackets, as in x/(2pi) or (x/2)pi.",
                         "A product without \"*\" after a division is ambiguous");
        if (dividing)
            invert(reader, place);
        divided = dividing;
        const fmpq_mpoly_struct *factor = pop(reader);
        require_degree(reader, degree_of(reader, top(reader)) + degree_of(reader, factor), place);
        fmpq_mpoly_mul(top(reader), top(reader), factor, reader->ring);
        require_size(reader, top(reader), place);
    }
}

void ts_read_expression(TsExpressions *reader)
{
    TsScanner *scanner = &reader->scanner;
    read_product(reader);
    for (;;) {
        const char *place = ts_skip_space(scanner);
        if (!ts_accept_char(scanner, '+') && !ts_accept_minus(scanner))
            return;
        scanner->at = place;
        read_product(reader);
        const fmpq_mpoly_struct *term = pop(reader);
        fmpq_mpoly_add(top(reader), top(reader), term, reader->ring);
        require_size(reader, top(reader), place);
    }
}

const fmpq_mpoly_struct *ts_take_difference(TsExpressions *reader, bool reversed, const char *place)
{
    fmpq_mpoly_struct *right = pop(reader);
    fmpq_mpoly_struct *left = top(reader);
    fmpq_mpoly_sub(left, left, right, reader->ring);
    if (reversed)
        fmpq_mpoly_neg(left, left, reader->ring);
    fmpq_mpoly_swap(left, right, reader->ring);
    require_size(reader, right, place);
    return right;
}
