/*
 * any        = odd { ("or" | "||") odd }
 * odd        = all { "xor" all }
 * all        = negation { ("and" | "&&") negation }
 * negation   = ("not" | "!") negation | "(" any ")" | comparison
 * comparison = sum relation sum { relation sum }
 */
#include "formula/formula.h"

#include "algebra/allocator.h"
#include "formula/expression.h"
#include "semialgebraic/semialgebraic.h"

#define MAX_FORMULA_BYTES (1 << 20)

typedef struct Parser {
    TsExpressions *expressions;
    TsScanner *scanner;
    TsCondition *condition;
    int comparisons;
} Parser;

typedef enum Comparison {
    NO_RELATION,
    AT_MOST,
    AT_LEAST,
    EQUAL,
    UNEQUAL
} Comparison;

static Comparison accept_relation(TsScanner *scanner)
{
    static const struct {
        const char *token;
        Comparison relation;
    } spellings[] = {{"<>", UNEQUAL}, {"!=", UNEQUAL},  {"≠", UNEQUAL},  {"<=", AT_MOST},
                     {"=<", AT_MOST}, {"<", AT_MOST},   {"≤", AT_MOST},  {"⩽", AT_MOST},
                     {"≦", AT_MOST},  {">=", AT_LEAST}, {">", AT_LEAST}, {"≥", AT_LEAST},
                     {"⩾", AT_LEAST}, {"≧", AT_LEAST},  {"==", EQUAL},   {"=", EQUAL}};
    for (size_t i = 0; i < sizeof spellings / sizeof *spellings; i++)
        if (ts_accept(scanner, spellings[i].token))
            return spellings[i].relation;
    return NO_RELATION;
}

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
    const TsSigns numerator = ts_signs_of(&stack->clearing, value->numerator);
    const TsSigns signs =
        ts_signs_times(condition, numerator, ts_signs_of(&stack->clearing, value->denominator));
    return ts_clause_and(condition, value->domain, ts_clause_not(condition, signs.positive));
}

static int32_t read_comparison(Parser *parser)
{
    TsScanner *scanner = parser->scanner;
    TsFractions *stack = &parser->expressions->stack;
    TsIndexes clauses = {0};
    ts_read_expression(parser->expressions);
    for (;;) {
        const char *place = ts_skip_space(scanner);
        const Comparison relation = accept_relation(scanner);
        if (relation == NO_RELATION)
            break;
        if (relation == EQUAL || relation == UNEQUAL)
            ts_scan_fail(scanner, place,
                         "An equation is a curve, which has no area. Use <= or >= for a side of it.",
                         "Expected an inequality, not an equation,");
        if (++parser->comparisons > TS_MAX_INEQUALITIES)
            ts_scan_fail_as(scanner, TS_ERROR_LIMIT, "formula has too many inequalities", place,
                            "Make several regions and combine them.", "Their number passes the limit of %d",
                            TS_MAX_INEQUALITIES);
        ts_read_expression(parser->expressions);
        (void)push_difference(stack, relation == AT_LEAST, place);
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

/* A bracket holds a condition, and not a sum, if a relation comes before it closes. */
static bool at_bracketed_condition(TsScanner scanner)
{
    if (!ts_accept_char(&scanner, '('))
        return false;
    for (int depth = 1; depth > 0 && depth <= TS_MAX_NESTING && ts_peek(&scanner) != TS_END; scanner.at++) {
        ts_tick(scanner.ctx, 4);
        if (accept_relation(&scanner) != NO_RELATION)
            return true;
        depth += (*scanner.at == '(') - (*scanner.at == ')');
    }
    return false;
}

/* The connectives, from the weakest to the strongest. */
static const struct {
    TsClauseKind kind;
    const char *word, *signs[2];
} CONNECTIVES[] = {{TS_CLAUSE_ANY, "or", {"∨", "||"}},
                   {TS_CLAUSE_ODD, "xor", {"⊕", "⊻"}},
                   {TS_CLAUSE_ALL, "and", {"∧", "&&"}}};

#define CONNECTIVE_COUNT 3

static int32_t read_connected(Parser *parser, int level);

static int32_t read_negation(Parser *parser)
{
    int32_t clause = TS_NEVER;
    ts_nest(parser->expressions);
    if (ts_accept_word(parser->scanner, "not") || ts_accept(parser->scanner, "¬") ||
        ts_accept_char(parser->scanner, '!')) {
        clause = ts_clause_not(parser->condition, read_negation(parser));
    } else if (at_bracketed_condition(*parser->scanner)) {
        ts_expect_char(parser->scanner, '(');
        clause = read_connected(parser, 0);
        if (!ts_accept_char(parser->scanner, ')'))
            ts_fail_unexpected(parser->expressions, "\")\"");
    } else {
        clause = read_comparison(parser);
    }
    parser->expressions->nesting--;
    return clause;
}

static int32_t read_connected(Parser *parser, int level)
{
    TsScanner *scanner = parser->scanner;
    TsIndexes clauses = {0};
    do {
        const int32_t clause =
            level + 1 < CONNECTIVE_COUNT ? read_connected(parser, level + 1) : read_negation(parser);
        TS_PUSH(scanner->ctx, clauses, clause);
    } while (ts_accept_word(scanner, CONNECTIVES[level].word) ||
             ts_accept(scanner, CONNECTIVES[level].signs[0]) ||
             ts_accept(scanner, CONNECTIVES[level].signs[1]));
    return ts_clause_of(parser->condition, CONNECTIVES[level].kind, clauses.items, clauses.count);
}

static Parser open_parser(TsContext *ctx, const char *text, size_t length, const char *headline)
{
    if (length > MAX_FORMULA_BYTES)
        ts_fail(ctx, TS_ERROR_LIMIT, "formula is too long", NULL, "It has %zu bytes; the limit is %d.",
                length, MAX_FORMULA_BYTES);
    TsExpressions *expressions = ts_expressions(ts_scanner(ts_exact_open(ctx), text, length, headline));
    return (Parser){expressions, &expressions->scanner, &expressions->stack.clearing.condition, 0};
}

TsCondition ts_read_condition(TsContext *ctx, const char *text, size_t length)
{
    Parser parser = open_parser(ctx, text, length, "invalid formula for type region");
    const int32_t clause = read_connected(&parser, 0);
    if (ts_peek(parser.scanner) != TS_END)
        ts_fail_unexpected(parser.expressions, "an operator, \"and\", \"or\" or the end");
    return ts_condition_for(parser.condition, clause);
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
    Parser parser = open_parser(ctx, text, length, "invalid equation of a curve");
    ts_read_expression(parser.expressions);
    const char *place = ts_skip_space(parser.scanner);
    const Comparison relation = accept_relation(parser.scanner);
    if (relation == NO_RELATION)
        ts_fail_unexpected(parser.expressions, "\"=\"");
    if (relation != EQUAL)
        ts_scan_fail(parser.scanner, place, "A curve is given by an equation, such as y = x^2.",
                     "Expected \"=\", not an inequality,");
    ts_read_expression(parser.expressions);
    if (ts_peek(parser.scanner) != TS_END)
        ts_fail_unexpected(parser.expressions, "an operator or the end");
    TsClearing *clearing = &parser.expressions->stack.clearing;
    const TsFraction *difference = push_difference(&parser.expressions->stack, false, place);
    ts_add_zeros(clearing, difference->numerator, difference->domain);
    ts_outline_parts(ctx, parser.condition, clearing->parts.items, clearing->parts.count, clip, outline);
    ts_exact_close(parser.condition->ctx);
}
