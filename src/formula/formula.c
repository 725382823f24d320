/*
 * any        = odd { ("or" | "||") odd }
 * odd        = all { "xor" all }
 * all        = either { ("and" | "&&") either }
 * either     = negations joined by "|", "^" and "&", each of which binds tighter than the one before
 * negation   = "not" either | ("!" | "~") negation | ("and" | "or" | "xor") list | restricted
 * restricted = ("(" any ")" | comparison) { list in braces }
 * list       = "(" any { "," any } ")"
 * comparison = sum relation sum { relation sum }
 */
#include "formula/formula.h"

#include "algebra/allocator.h"
#include "formula/expression.h"
#include "formula/respell.h"
#include "formula/zeros.h"
#include "semialgebraic/semialgebraic.h"

#define MAX_FORMULA_BYTES (1 << 20)
#define LEAST_CONSTANT_BITS 60

typedef struct Parser {
    TsExpressions *expressions;
    TsScanner *scanner;
    TsCondition *condition;
    int comparisons;
    const char *after_bracket; /* the token after the latest condition in brackets */
    int32_t clause;            /* the result for inequalities */
    TsZeros zeros;             /* and for an equation */
} Parser;

/* Pushes the second value from the top less the top one, or the reverse. */
static const TsFraction *push_difference(TsFractions *stack, bool reversed, const char *place)
{
    stack->ring->place = place;
    ts_push_copy(stack, 1);
    ts_push_copy(stack, 1);
    ts_negate_fraction(stack);
    ts_add_fractions(stack);
    if (reversed)
        ts_negate_fraction(stack);
    return ts_top_fraction(stack);
}

/* That the top value is defined and not positive. It is popped. */
static int32_t pop_inequality(TsFractions *stack)
{
    const TsFraction *value = &stack->values.items[--stack->depth];
    TsCondition *condition = &stack->clearing.condition;
    const int32_t positive = ts_where_positive(&stack->clearing, value->numerator, value->denominator);
    return ts_clause_and(condition, value->domain, ts_clause_not(condition, positive));
}

static int32_t read_comparison(Parser *parser)
{
    TsScanner *scanner = parser->scanner;
    TsFractions *stack = &parser->expressions->stack;
    TsIndexes clauses = {0};
    ts_read_expression(parser->expressions);
    for (;;) {
        const char *place = ts_skip_space(scanner);
        const TsComparison relation = ts_accept_comparison(scanner);
        if (relation == TS_NO_COMPARISON)
            break;
        if (relation == TS_EQUAL || relation == TS_UNEQUAL)
            ts_scan_fail(scanner, place,
                         "An equation is a curve, which has no area. Use <= or >= for a side of it.",
                         "Expected an inequality, not an equation,");
        if (++parser->comparisons > TS_MAX_INEQUALITIES)
            ts_scan_fail_as(scanner, TS_ERROR_LIMIT, "formula has too many inequalities", place,
                            "Make several regions and combine them.", "Their number passes the limit of %d",
                            TS_MAX_INEQUALITIES);
        ts_read_expression(parser->expressions);
        (void)push_difference(stack, relation == TS_AT_LEAST, place);
        const int32_t clause = pop_inequality(stack);
        TS_PUSH(scanner->ctx, clauses, clause);
        ts_drop_second(stack);
    }
    if (clauses.count == 0)
        ts_fail_unexpected(parser->expressions, "a comparison such as <= or >=");
    stack->depth--;
    ts_forget_radicals(&stack->clearing);
    return ts_clause_of(parser->condition, TS_CLAUSE_ALL, clauses.items, clauses.count);
}

/* The connectives, from the weakest to the strongest. Those of numpy bind as they do in Python. */
static const struct {
    const char *word, *signs[2];
    TsClauseKind kind;
    char symbol;
} CONNECTIVES[] = {{"or", {"∨", "||"}, TS_CLAUSE_ANY, 0},  {"xor", {"⊕", "⊻"}, TS_CLAUSE_ODD, 0},
                   {"and", {"∧", "&&"}, TS_CLAUSE_ALL, 0}, {.kind = TS_CLAUSE_ANY, .symbol = '|'},
                   {.kind = TS_CLAUSE_ODD, .symbol = '^'}, {.kind = TS_CLAUSE_ALL, .symbol = '&'}};

#define WORD_LEVELS 3
#define LEVELS 6

static bool accept_connective(Parser *parser, int level)
{
    TsScanner *scanner = parser->scanner;
    if (level < WORD_LEVELS)
        return ts_accept_word(scanner, CONNECTIVES[level].word) ||
               ts_accept(scanner, CONNECTIVES[level].signs[0]) ||
               ts_accept(scanner, CONNECTIVES[level].signs[1]);
    /* After a sum, a bar or a caret belongs to arithmetic. */
    const char sign = CONNECTIVES[level].symbol;
    const char *place = ts_skip_space(scanner);
    const bool is_doubled = scanner->end - place >= 2 && place[0] == place[1];
    return !is_doubled && (sign == '&' || place == parser->after_bracket) && ts_accept_char(scanner, sign);
}

static int32_t read_connected(Parser *parser, int level);

/* One condition in brackets; or with `is_list` any number, with commas between them. */
static int32_t read_bracketed(Parser *parser, TsClauseKind kind, bool is_list)
{
    TsScanner *scanner = parser->scanner;
    const char close = ts_open_bracket(scanner);
    TsIndexes clauses = {0};
    do {
        const int32_t clause = read_connected(parser, 0);
        TS_PUSH(scanner->ctx, clauses, clause);
    } while (is_list && ts_accept_char(scanner, ','));
    ts_expect_closing(parser->expressions, close);
    parser->after_bracket = ts_skip_space(scanner);
    return ts_clause_of(parser->condition, kind, clauses.items, clauses.count);
}

/* Desmos restricts a comparison by conditions in braces, within which a comma means "or". */
static int32_t read_restricted(Parser *parser)
{
    int32_t clause = ts_at_bracketed_condition(*parser->scanner)
                         ? read_bracketed(parser, TS_CLAUSE_ANY, false)
                         : read_comparison(parser);
    while (ts_peek(parser->scanner) == '{')
        clause = ts_clause_and(parser->condition, clause, read_bracketed(parser, TS_CLAUSE_ANY, true));
    return clause;
}

/* As in And[a, b]. */
static int32_t read_operand(Parser *parser)
{
    for (int level = 0; level < WORD_LEVELS; level++) {
        TsScanner rest = *parser->scanner;
        if (ts_accept_word(&rest, CONNECTIVES[level].word) && ts_at_list(rest)) {
            *parser->scanner = rest;
            return read_bracketed(parser, CONNECTIVES[level].kind, true);
        }
    }
    return read_restricted(parser);
}

static int32_t read_negation(Parser *parser)
{
    TsScanner *scanner = parser->scanner;
    int32_t clause = TS_NEVER;
    ts_nest(parser->expressions);
    if (ts_accept_word(scanner, "not"))
        clause = ts_clause_not(parser->condition, read_connected(parser, WORD_LEVELS));
    else if (ts_accept(scanner, "¬") || ts_accept_char(scanner, '!') || ts_accept_char(scanner, '~'))
        clause = ts_clause_not(parser->condition, read_negation(parser));
    else
        clause = read_operand(parser);
    parser->expressions->nesting--;
    return clause;
}

static int32_t read_connected(Parser *parser, int level)
{
    TsIndexes clauses = {0};
    do {
        const int32_t clause = level + 1 < LEVELS ? read_connected(parser, level + 1) : read_negation(parser);
        TS_PUSH(parser->scanner->ctx, clauses, clause);
    } while (accept_connective(parser, level));
    return ts_clause_of(parser->condition, CONNECTIVES[level].kind, clauses.items, clauses.count);
}

static void read_inequalities(Parser *parser)
{
    parser->clause = read_connected(parser, 0);
    if (ts_peek(parser->scanner) != TS_END)
        ts_fail_unexpected(parser->expressions, "an operator, \"and\", \"or\" or the end");
}

static void read_equation(Parser *parser)
{
    TsFractions *stack = &parser->expressions->stack;
    ts_read_expression(parser->expressions);
    const char *place = ts_skip_space(parser->scanner);
    const TsComparison relation = ts_accept_comparison(parser->scanner);
    if (relation == TS_NO_COMPARISON)
        ts_fail_unexpected(parser->expressions, "\"=\"");
    if (relation != TS_EQUAL)
        ts_scan_fail(parser->scanner, place, "A curve is given by an equation, such as y = x^2.",
                     "Expected \"=\", not an inequality,");
    ts_read_expression(parser->expressions);
    if (ts_peek(parser->scanner) != TS_END)
        ts_fail_unexpected(parser->expressions, "an operator or the end");
    const TsFraction *difference = push_difference(stack, false, place);
    parser->zeros = ts_zeros_of(&stack->clearing, difference->numerator, difference->domain);
    if (parser->zeros.area != TS_NEVER)
        ts_scan_fail_as(parser->scanner, TS_ERROR_VALUE, "equation is not a curve", place, NULL,
                        parser->zeros.area == TS_ALWAYS ? "The two sides are equal everywhere"
                                                        : "The two sides are equal in one of its cases");
}

/* False if the digits pass their limit, and shorter constants might keep within it. */
static bool fits(Parser *parser, void (*read)(Parser *parser))
{
    jmp_buf start_again;
    TsFormulaRing *ring = parser->expressions->stack.ring;
    if (setjmp(start_again) != 0)
        return false;
    ring->start_again = &start_again;
    read(parser);
    ring->start_again = NULL;
    return true;
}

static Parser open_parser(TsContext *ctx, const char *text, size_t length, const char *headline,
                          int constant_bits)
{
    TsExpressions *expressions =
        ts_expressions(ts_respelled(ts_scanner(ts_exact_open(ctx), text, length, headline)));
    expressions->stack.ring->constant_bits = constant_bits;
    return (Parser){.expressions = expressions,
                    .scanner = &expressions->scanner,
                    .condition = &expressions->stack.clearing.condition};
}

/*
 * How high a constant gets raised is known only at the end: clearing x^(2/5) + y^(2/5) <= pi takes pi^25. So
 * if the digits pass their limit, the text is read again with shorter constants, down to a length that is
 * still beyond that of a double. The caller closes the context of the condition.
 */
static Parser parse(TsContext *ctx, const char *text, size_t length, const char *headline,
                    void (*read)(Parser *parser))
{
    static const int constant_bits[] = {0, 96};
    if (length > MAX_FORMULA_BYTES)
        ts_fail(ctx, TS_ERROR_LIMIT, "formula is too long", NULL, "It has %zu bytes; the limit is %d.",
                length, MAX_FORMULA_BYTES);
    for (size_t i = 0; i < sizeof constant_bits / sizeof *constant_bits; i++) {
        Parser parser = open_parser(ctx, text, length, headline, constant_bits[i]);
        if (fits(&parser, read))
            return parser;
        ts_exact_close(parser.condition->ctx);
    }
    Parser parser = open_parser(ctx, text, length, headline, LEAST_CONSTANT_BITS);
    read(&parser);
    return parser;
}

TsCondition ts_read_condition(TsContext *ctx, const char *text, size_t length)
{
    const Parser parser = parse(ctx, text, length, "invalid formula for type region", read_inequalities);
    return ts_condition_for(parser.condition, parser.clause);
}

TsRegion ts_read_formula(TsContext *ctx, const char *text, size_t length, const TsBox *clip)
{
    const TsCondition condition = ts_read_condition(ctx, text, length);
    const TsRegion region = ts_region_where(ctx, &condition, clip);
    ts_exact_close(condition.ctx);
    return region;
}

TsRegion ts_read_formula_in(TsContext *ctx, const char *text, size_t length, const TsRegion *region)
{
    const TsCondition condition = ts_read_condition(ctx, text, length);
    const TsRegion part = ts_part_where(ctx, region, &condition);
    ts_exact_close(condition.ctx);
    return part;
}

void ts_read_equation(TsContext *ctx, const char *text, size_t length, const TsBox *clip, TsOutline *outline)
{
    const Parser parser = parse(ctx, text, length, "invalid equation of a curve", read_equation);
    ts_outline_parts(ctx, parser.condition, parser.zeros.parts.items, parser.zeros.parts.count, clip,
                     outline);
    ts_exact_close(parser.condition->ctx);
}
