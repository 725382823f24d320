/*
 * any        = all { "or" all }
 * all        = negation { "and" negation }
 * negation   = "not" negation | "(" any ")" | comparison
 * comparison = sum relation sum { relation sum }
 */
#include "formula/formula.h"

#include "algebra/allocator.h"
#include "formula/expression.h"
#include "semialgebraic/semialgebraic.h"

#define MAX_INEQUALITIES 256
#define MAX_FORMULA_BYTES (1 << 20)

typedef struct Parser {
    TsExpressions *expressions;
    TsScanner *scanner;
    TsCondition condition;
    int inequalities;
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

static void read_comparison(Parser *parser)
{
    TsScanner *scanner = parser->scanner;
    int32_t count = 0;
    ts_read_expression(parser->expressions);
    for (;; count++) {
        const char *place = ts_skip_space(scanner);
        const Comparison relation = accept_relation(scanner);
        if (relation == NO_RELATION)
            break;
        if (relation == EQUAL || relation == UNEQUAL)
            ts_scan_fail(scanner, place,
                         "An equation is a curve, which has no area. Use <= or >= for a side of it.",
                         "Expected an inequality, not an equation,");
        if (++parser->inequalities > MAX_INEQUALITIES)
            ts_scan_fail_as(scanner, TS_ERROR_LIMIT, "formula has too many inequalities", place,
                            "Make several regions and combine them.", "Their number passes the limit of %d",
                            MAX_INEQUALITIES);
        ts_read_expression(parser->expressions);
        ts_condition_inequality(&parser->condition,
                                ts_take_difference(parser->expressions, relation == AT_LEAST, place),
                                parser->expressions->ring);
    }
    if (count == 0)
        ts_fail_unexpected(parser->expressions, "a comparison such as <= or >=");
    parser->expressions->depth--;
    ts_condition_step(&parser->condition, TS_STEP_ALL, count);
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

static void read_any(Parser *parser);

static void read_negation(Parser *parser)
{
    ts_nest(parser->expressions);
    if (ts_accept_word(parser->scanner, "not") || ts_accept(parser->scanner, "¬")) {
        read_negation(parser);
        ts_condition_step(&parser->condition, TS_STEP_NOT, 0);
    } else if (at_bracketed_condition(*parser->scanner)) {
        ts_expect_char(parser->scanner, '(');
        read_any(parser);
        if (!ts_accept_char(parser->scanner, ')'))
            ts_fail_unexpected(parser->expressions, "\")\"");
    } else {
        read_comparison(parser);
    }
    parser->expressions->nesting--;
}

static void read_all(Parser *parser)
{
    int32_t count = 0;
    do {
        read_negation(parser);
        count++;
    } while (ts_accept_word(parser->scanner, "and") || ts_accept(parser->scanner, "∧"));
    ts_condition_step(&parser->condition, TS_STEP_ALL, count);
}

static void read_any(Parser *parser)
{
    int32_t count = 0;
    do {
        read_all(parser);
        count++;
    } while (ts_accept_word(parser->scanner, "or") || ts_accept(parser->scanner, "∨"));
    ts_condition_step(&parser->condition, TS_STEP_ANY, count);
}

static Parser open_parser(TsContext *ctx, const char *text, size_t length, const char *headline)
{
    if (length > MAX_FORMULA_BYTES)
        ts_fail(ctx, TS_ERROR_LIMIT, "formula is too long", NULL, "It has %zu bytes; the limit is %d.",
                length, MAX_FORMULA_BYTES);
    TsContext *scratch = ts_exact_open(ctx);
    TsExpressions *expressions = ts_expressions(ts_scanner(scratch, text, length, headline));
    return (Parser){expressions, &expressions->scanner, {.ctx = scratch}, 0};
}

TsRegion ts_read_formula(TsContext *ctx, const char *text, size_t length, const TsBox *clip)
{
    Parser parser = open_parser(ctx, text, length, "invalid formula for type region");
    read_any(&parser);
    if (ts_peek(parser.scanner) != TS_END)
        ts_fail_unexpected(parser.expressions, "an operator, \"and\", \"or\" or the end");
    const TsRegion region = ts_region_where(ctx, &parser.condition, clip);
    ts_exact_close(parser.condition.ctx);
    return region;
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
    const fmpq_mpoly_struct *difference = ts_take_difference(parser.expressions, false, place);
    if (fmpq_mpoly_is_zero(difference, parser.expressions->ring))
        ts_scan_fail_as(parser.scanner, TS_ERROR_VALUE, "equation is not a curve", place, NULL,
                        "The two sides are equal everywhere");
    ts_condition_curves(&parser.condition, difference, parser.expressions->ring);
    ts_outline_factors(ctx, &parser.condition, clip, outline);
    ts_exact_close(parser.condition.ctx);
}
