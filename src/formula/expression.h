/* expression.h: expressions in x and y, read exactly from text. */
#ifndef TS_FORMULA_EXPRESSION_H
#define TS_FORMULA_EXPRESSION_H

#include "formula/fraction.h"
#include "formula/tokens.h"

typedef struct TsExpressions {
    TsScanner scanner;
    TsFractions stack;
    int nesting;
    const char *after_bar; /* the token after the latest closing bar */
    bool is_in_bars;       /* so that a bar closes, and does not start a factor */
} TsExpressions;

/* It lives in the scanner's context. */
TsExpressions *ts_expressions(TsScanner scanner);

/* Counts a level of recursion, and fails past TS_MAX_NESTING. The caller decrements `nesting` again. */
void ts_nest(TsExpressions *reader);

/* Pushes a sum of products. */
void ts_read_expression(TsExpressions *reader);

/* The same within brackets: up to whatever follows; past `close`; or past both brackets, of any kind. */
void ts_read_inner(TsExpressions *reader);
void ts_read_up_to(TsExpressions *reader, char close);
void ts_read_bracketed(TsExpressions *reader);

void ts_expect_closing(TsExpressions *reader, char close);

/* The stack, whose errors will name the place. */
static inline TsFractions *ts_stack_at(TsExpressions *reader, const char *place)
{
    reader->stack.ring->place = place;
    return &reader->stack;
}

/* Fails at the scanner's place, with a closer cause than `expected` if there is one. */
_Noreturn void ts_fail_unexpected(TsExpressions *reader, const char *expected);

#endif
