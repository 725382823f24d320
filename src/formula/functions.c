#include "formula/functions.h"

#include "formula/power.h"

/* Reads the arguments, in their brackets, and pushes the value. Errors name `place`. */
typedef void (*ReadCall)(TsExpressions *reader, const char *place);

static void push_fraction(TsFractions *stack, slong numerator, ulong denominator)
{
    fmpq_set_si(stack->number, numerator, denominator);
    ts_push_number(stack);
}

static void read_two(TsExpressions *reader)
{
    const char close = ts_open_bracket(&reader->scanner);
    ts_read_up_to(reader, ',');
    ts_read_up_to(reader, close);
}

static void read_absolute(TsExpressions *reader, const char *place)
{
    ts_read_bracketed(reader);
    ts_take_absolute(ts_stack_at(reader, place));
}

static void read_square(TsExpressions *reader, const char *place)
{
    ts_read_bracketed(reader);
    ts_raise_to_whole(ts_stack_at(reader, place), 2);
}

static void read_power(TsExpressions *reader, const char *place)
{
    read_two(reader);
    ts_raise_fraction(ts_stack_at(reader, place));
}

static void read_root(TsExpressions *reader, const char *place)
{
    read_two(reader);
    ts_take_root(ts_stack_at(reader, place));
}

static void divide(TsFractions *stack)
{
    ts_invert_fraction(stack);
    ts_multiply_fractions(stack);
}

static void read_quotient(TsExpressions *reader, const char *place)
{
    read_two(reader);
    divide(ts_stack_at(reader, place));
}

/* The arguments may also come as one list, as in Max[{a, b}]. */
static void read_extreme(TsExpressions *reader, const char *place, int sign)
{
    TsScanner *scanner = &reader->scanner;
    const char close = ts_open_bracket(scanner);
    const bool is_list = ts_peek(scanner) != '(' && ts_at_list(*scanner);
    char last = close;
    if (is_list)
        last = ts_open_bracket(scanner);
    ts_read_up_to(reader, ',');
    do {
        ts_read_inner(reader);
        ts_take_extreme(ts_stack_at(reader, place), sign);
    } while (ts_accept_char(scanner, ','));
    ts_expect_closing(reader, last);
    if (is_list)
        ts_expect_closing(reader, close);
}

static void read_least(TsExpressions *reader, const char *place)
{
    read_extreme(reader, place, -1);
}

static void read_greatest(TsExpressions *reader, const char *place)
{
    read_extreme(reader, place, 1);
}

static void read_hypotenuse(TsExpressions *reader, const char *place)
{
    const char close = ts_open_bracket(&reader->scanner);
    ts_read_up_to(reader, ',');
    ts_raise_to_whole(ts_stack_at(reader, place), 2);
    do {
        ts_read_inner(reader);
        ts_raise_to_whole(ts_stack_at(reader, place), 2);
        ts_add_fractions(&reader->stack);
    } while (ts_accept_char(&reader->scanner, ','));
    ts_expect_closing(reader, close);
    ts_take_square_root(ts_stack_at(reader, place));
}

/* Of a vector with two components: Norm[{a, b}, p] or norm([a, b], ord=p), where p is 2 unless it is given.
 */
static void read_norm(TsExpressions *reader, const char *place)
{
    TsScanner *scanner = &reader->scanner;
    TsFractions *stack = &reader->stack;
    const char close = ts_open_bracket(scanner);
    read_two(reader);
    const bool has_order = ts_accept_char(scanner, ',');
    if (has_order && ts_accept_word(scanner, "ord"))
        ts_expect_char(scanner, '=');
    const bool is_greatest =
        has_order && (ts_accept_word(scanner, "inf") || ts_accept_word(scanner, "infinity"));
    if (has_order && !is_greatest)
        ts_read_inner(reader);
    else
        push_fraction(stack, is_greatest ? 1 : 2, 1);
    ts_expect_closing(reader, close);
    for (int component = 0; component < 2; component++) {
        ts_push_copy(stack, 2);
        ts_take_absolute(ts_stack_at(reader, place));
        ts_push_copy(stack, 1 + component);
        ts_raise_fraction(stack);
    }
    if (is_greatest)
        ts_take_extreme(stack, 1);
    else
        ts_add_fractions(stack);
    ts_push_copy(stack, 1);
    ts_take_root(stack);
    for (int operand = 0; operand < 3; operand++)
        ts_drop_second(stack);
}

static void apply_to_constant(TsFractions *stack, const TsConstantFunction *function)
{
    ts_apply_constant_function(stack->ring, function, ts_pop_number(stack));
    ts_push_rounded(stack);
}

static void read_cube_root(TsExpressions *reader, const char *place)
{
    ts_read_bracketed(reader);
    TsFractions *stack = ts_stack_at(reader, place);
    if (ts_top_is_constant(stack)) {
        apply_to_constant(stack, &ts_cube_root);
        return;
    }
    push_fraction(stack, 3, 1);
    ts_take_root(stack);
}

/* A change of unit is algebraic, so it takes any expression. */
static void read_angle(TsExpressions *reader, const char *place, const TsConstantFunction *conversion)
{
    ts_read_bracketed(reader);
    TsFractions *stack = ts_stack_at(reader, place);
    const bool is_constant = ts_top_is_constant(stack);
    if (!is_constant)
        push_fraction(stack, 1, 1);
    apply_to_constant(stack, conversion);
    if (!is_constant)
        ts_multiply_fractions(stack);
}

static void read_radians(TsExpressions *reader, const char *place)
{
    read_angle(reader, place, &ts_to_radians);
}

static void read_degrees(TsExpressions *reader, const char *place)
{
    read_angle(reader, place, &ts_to_degrees);
}

/* As in Cos[30 Degree]. It has no argument. */
static void read_degree(TsExpressions *reader, const char *place)
{
    push_fraction(&reader->stack, 1, 1);
    apply_to_constant(ts_stack_at(reader, place), &ts_to_radians);
}

static const struct {
    const char *name;
    ReadCall read;
} FUNCTIONS[] = {{"abs", read_absolute},      {"fabs", read_absolute},    {"absolute", read_absolute},
                 {"realabs", read_absolute},  {"min", read_least},        {"fmin", read_least},
                 {"minimum", read_least},     {"max", read_greatest},     {"fmax", read_greatest},
                 {"maximum", read_greatest},  {"pow", read_power},        {"power", read_power},
                 {"square", read_square},     {"cbrt", read_cube_root},   {"cuberoot", read_cube_root},
                 {"root", read_root},         {"nthroot", read_root},     {"surd", read_root},
                 {"rational", read_quotient}, {"hypot", read_hypotenuse}, {"norm", read_norm},
                 {"radians", read_radians},   {"deg2rad", read_radians},  {"degrees", read_degrees},
                 {"rad2deg", read_degrees},   {"degree", read_degree}};

bool ts_accept_call(TsExpressions *reader)
{
    TsScanner *scanner = &reader->scanner;
    const int first = ts_lower(ts_peek(scanner));
    const char *place = scanner->at;
    if (!ts_is_letter(first) || first == 'x' || first == 'y')
        return false;
    for (size_t i = 0; i < sizeof FUNCTIONS / sizeof *FUNCTIONS; i++)
        if (ts_accept_word(scanner, FUNCTIONS[i].name)) {
            FUNCTIONS[i].read(reader, place);
            return true;
        }
    const TsConstantFunction *function = ts_accept_constant_function(scanner);
    if (function == NULL)
        return false;
    ts_read_bracketed(reader);
    TsFractions *stack = ts_stack_at(reader, place);
    if (!ts_top_is_constant(stack))
        ts_fail_transcendental(stack->ring, "This function takes only a constant");
    apply_to_constant(stack, function);
    return true;
}

/* In LaTeX it is a group, or else one digit or name: \frac12 is a half. */
static void read_command_argument(TsExpressions *reader)
{
    TsScanner *scanner = &reader->scanner;
    const int next = ts_lower(ts_peek(scanner));
    if (next == '{') {
        ts_read_bracketed(reader);
    } else if (ts_is_digit(next)) {
        push_fraction(&reader->stack, *scanner->at++ - '0', 1);
    } else if (ts_accept(scanner, "x") || ts_accept(scanner, "y")) {
        ts_push_variable(&reader->stack, next == 'y');
    } else if (ts_accept(scanner, "pi")) {
        ts_pi_value(reader->stack.number);
        ts_push_rounded(&reader->stack);
    } else {
        ts_scan_fail(scanner, scanner->at, NULL, "Expected \"{\"");
    }
}

/* Whether the command at `place` follows a digit, and has nothing but digits in its arguments. */
static bool is_mixed_number(const TsScanner *scanner, const char *place)
{
    const char *before = place;
    while (before > scanner->start && before[-1] == ' ')
        before--;
    bool is_mixed = before > scanner->start && ts_is_digit(before[-1]);
    for (const char *at = place + sizeof "frac"; is_mixed && at < scanner->at; at++)
        is_mixed = ts_is_digit(*at) || *at == '{' || *at == '}' || *at == ' ';
    return is_mixed;
}

bool ts_accept_command(TsExpressions *reader)
{
    TsScanner *scanner = &reader->scanner;
    const char *place = ts_skip_space(scanner);
    if (ts_accept(scanner, "\\frac")) {
        read_command_argument(reader);
        read_command_argument(reader);
        /* To Desmos that is a sum. */
        if (is_mixed_number(scanner, place))
            ts_scan_fail(scanner, place, "Write \"+\" or \\cdot between them.",
                         "A fraction right after a number is ambiguous");
        divide(ts_stack_at(reader, place));
    } else if (!ts_accept(scanner, "\\sqrt")) {
        return false;
    } else if (ts_peek(scanner) == '[') {
        ts_read_bracketed(reader);
        read_command_argument(reader);
        ts_push_copy(&reader->stack, 1);
        ts_take_root(ts_stack_at(reader, place));
        ts_drop_second(&reader->stack);
    } else {
        read_command_argument(reader);
        ts_take_square_root(ts_stack_at(reader, place));
    }
    return true;
}
