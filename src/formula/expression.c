/*
 * sum      = product { ("+" | "-") product }
 * product  = signed { ("*" | "/") signed | power }
 * signed   = { "+" | "-" } power
 * power    = primary [ ("^" | "**") signed | superscript ]
 * primary  = decimal | "x" | "y" | "pi" | name "(" sum { "," sum } ")" | "(" sum ")" | "|" sum "|"
 *          | "\frac" group group | "\sqrt" [ "[" sum "]" ] group
 *
 * Square brackets and braces serve wherever round ones do.
 */
#include "formula/expression.h"

#include "base/point.h"
#include "formula/functions.h"
#include "formula/power.h"

#define MAX_NAME_SHOWN 20

TsExpressions *ts_expressions(TsScanner scanner)
{
    TsExpressions *reader = TS_NEW(scanner.ctx, TsExpressions, 1);
    *reader = (TsExpressions){.scanner = scanner};
    reader->stack = ts_fractions(&reader->scanner);
    return reader;
}

void ts_nest(TsExpressions *reader)
{
    if (++reader->nesting > TS_MAX_NESTING)
        ts_scan_fail_as(&reader->scanner, TS_ERROR_LIMIT, "formula is nested too deeply", reader->scanner.at,
                        NULL, "The nesting passes the limit of %d levels", TS_MAX_NESTING);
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
    ts_scan_fail(scanner, place, TS_GRAMMAR_HINT, "Expected %s", expected);
}

static bool at_keyword(TsScanner scanner)
{
    return ts_accept_word(&scanner, "and") || ts_accept_word(&scanner, "or") ||
           ts_accept_word(&scanner, "xor") || ts_accept_word(&scanner, "not");
}

/* Fails unless the whole run of letters that comes next is a product of known names, such as "pixy". */
static void require_known_names(const TsExpressions *reader)
{
    TsScanner rest = reader->scanner;
    const char *start = rest.at;
    while (rest.at < rest.end && ts_is_letter(*rest.at) &&
           (ts_accept(&rest, "x") || ts_accept(&rest, "y") || ts_accept(&rest, "pi") ||
            ts_accept_word(&rest, "sqrt")))
        ts_tick(rest.ctx, 1);
    if (rest.at == rest.end || !ts_is_letter(*rest.at) || at_keyword(reader->scanner))
        return;
    for (rest.at = start; rest.at < rest.end && rest.at - start < MAX_NAME_SHOWN && ts_is_letter(*rest.at);)
        rest.at++;
    const int length = (int)(rest.at - start);
    const bool is_call = ts_peek(&rest) == '(';
    rest.at = start;
    if (ts_accept_word(&rest, "nan") || ts_accept_word(&rest, "inf") || ts_accept_word(&rest, "infinity"))
        ts_scan_fail(&rest, start, "NaN and infinity are not coefficients.", "Expected a finite number");
    ts_scan_fail(&rest, start, ts_accept_word(&rest, "log") ? "Write ln, log10 or log2." : TS_GRAMMAR_HINT,
                 "Unknown %s \"%.*s\"", is_call ? "function" : "variable", length, start);
}

/* Reads a sum between two delimiters, of which the first has been passed. */
static void read_inner(TsExpressions *reader, bool is_in_bars)
{
    const bool outer = reader->is_in_bars;
    reader->is_in_bars = is_in_bars;
    ts_read_expression(reader);
    reader->is_in_bars = outer;
}

void ts_read_inner(TsExpressions *reader)
{
    read_inner(reader, false);
}

void ts_expect_closing(TsExpressions *reader, char close)
{
    if (!ts_accept_char(&reader->scanner, close))
        ts_fail_unexpected(reader, (char[]){'"', close, '"', '\0'});
}

void ts_read_up_to(TsExpressions *reader, char close)
{
    ts_read_inner(reader);
    ts_expect_closing(reader, close);
}

void ts_read_bracketed(TsExpressions *reader)
{
    ts_read_up_to(reader, ts_open_bracket(&reader->scanner));
}

static bool accept_decimal(TsExpressions *reader)
{
    TsDecimal decimal;
    if (!ts_accept_decimal(&reader->scanner, &decimal))
        return false;
    ts_decimal_value(ts_stack_at(reader, decimal.whole)->ring, &decimal, reader->stack.number);
    ts_push_number(&reader->stack);
    return true;
}

static void read_primary(TsExpressions *reader)
{
    TsScanner *scanner = &reader->scanner;
    const char *place = ts_skip_space(scanner);
    if (accept_decimal(reader) || ts_accept_call(reader) || ts_accept_command(reader))
        return;
    if (place == scanner->start || !ts_is_letter(place[-1]))
        require_known_names(reader);
    if (!at_keyword(*scanner) && (ts_accept(scanner, "x") || ts_accept(scanner, "y"))) {
        ts_push_variable(&reader->stack, ts_lower(*place) == 'y');
    } else if (ts_accept(scanner, "pi") || ts_accept(scanner, "π")) {
        ts_pi_value(reader->stack.number);
        ts_push_rounded(ts_stack_at(reader, place));
    } else if (ts_accept(scanner, "sqrt") || ts_accept(scanner, "√")) {
        if (*place != "√"[0] || !accept_decimal(reader))
            ts_read_bracketed(reader);
        if (scanner->at[-1] == ']' && scanner->at < scanner->end && *scanner->at == '{')
            ts_scan_fail(scanner, place,
                         "Write \\sqrt[3]{x} with its backslash, or put \"*\" before the brace.",
                         "A root with both square brackets and braces is ambiguous");
        ts_take_square_root(ts_stack_at(reader, place));
    } else if (ts_closing_bracket(ts_peek(scanner)) != '\0') {
        ts_read_bracketed(reader);
    } else if (ts_accept_char(scanner, '|')) {
        read_inner(reader, true);
        ts_expect_closing(reader, '|');
        reader->after_bar = ts_skip_space(scanner);
        ts_take_absolute(ts_stack_at(reader, place));
    } else {
        ts_scan_fail(scanner, place, TS_GRAMMAR_HINT, "Expected a number, x, y or \"(\"");
    }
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
        ts_raise_fraction(ts_stack_at(reader, place));
    } else if (accept_superscript(scanner, &exponent)) {
        ts_raise_to_whole(ts_stack_at(reader, place), exponent);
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
        ts_negate_fraction(&reader->stack);
}

static bool accept_times(TsScanner *scanner)
{
    return ts_accept_char(scanner, '*') || ts_accept(scanner, "×") || ts_accept(scanner, "·") ||
           ts_accept(scanner, "⋅") || ts_accept(scanner, "∗");
}

/* A number is never the second factor of an implicit product: "x2" is more often a lost power. */
static bool at_implicit_factor(TsScanner scanner, bool is_in_bars)
{
    const int next = ts_peek(&scanner);
    if (next == '|')
        return !is_in_bars && !ts_accept(&scanner, "||");
    if (next == '{')
        return !ts_at_bracketed_condition(scanner);
    return next == '(' || next == '[' || next == '\\' || (ts_is_letter(next) && !at_keyword(scanner)) ||
           ts_accept(&scanner, "π") || ts_accept(&scanner, "√");
}

static void read_product(TsExpressions *reader)
{
    TsScanner *scanner = &reader->scanner;
    read_signed(reader);
    for (int divisor = TS_NONE;;) { /* after a division, whether that was by a constant */
        const char *place = ts_skip_space(scanner);
        const bool implicit = at_implicit_factor(*scanner, reader->is_in_bars);
        const bool dividing = ts_accept_char(scanner, '/') || ts_accept(scanner, "÷");
        if (!implicit && !dividing && !accept_times(scanner))
            return;
        /* In |2|x| - 1| the second bar might close or open. */
        if (implicit && place == reader->after_bar && *place != '|')
            ts_scan_fail(scanner, place, "Write \"*\", or use abs().",
                         "A product without \"*\" after a bar is ambiguous");

        read_signed(reader);
        /* 1/2x has always meant x/2. But x/2pi and 1/xy can be read either way. */
        if (implicit && divisor != TS_NONE && (divisor == 0 || ts_top_is_constant(&reader->stack)))
            ts_scan_fail(scanner, place, "Add brackets, as in x/(2pi) or (x/2)pi.",
                         "A product without \"*\" after a division is ambiguous");
        divisor = dividing ? ts_top_is_constant(&reader->stack) : TS_NONE;
        if (dividing)
            ts_invert_fraction(ts_stack_at(reader, place));
        ts_multiply_fractions(ts_stack_at(reader, place));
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
        ts_add_fractions(ts_stack_at(reader, place));
    }
}
