/* expression.h: polynomials in x and y, read exactly from text. */
#ifndef TS_FORMULA_EXPRESSION_H
#define TS_FORMULA_EXPRESSION_H

#include "algebra/exact.h"
#include "base/array.h"
#include "text/scanner.h"

#define TS_MAX_NESTING 200

/* A scanner, and a stack of the polynomials read so far. */
typedef struct TsExpressions {
    TsScanner scanner;
    fmpq_mpoly_ctx_t ring;
    TS_ARRAY(fmpq_mpoly_struct *) values; /* the first `depth`; the rest wait for reuse */
    int32_t depth;
    int nesting;
    fmpq *number;
} TsExpressions;

/* It lives in the scanner's context. */
TsExpressions *ts_expressions(TsScanner scanner);

/* Counts a level of recursion, and fails past TS_MAX_NESTING. The caller decrements `nesting` again. */
void ts_nest(TsExpressions *reader);

/* Pushes a sum of products. */
void ts_read_expression(TsExpressions *reader);

/*
 * Pops the value under the top one, and returns it less the top one, or the reverse. The result lasts until
 * the next push. `place` is named if it has too many digits.
 */
const fmpq_mpoly_struct *ts_take_difference(TsExpressions *reader, bool reversed, const char *place);

/* Fails at the scanner's place, with a closer cause than `expected` if there is one. */
_Noreturn void ts_fail_unexpected(TsExpressions *reader, const char *expected);

#endif
