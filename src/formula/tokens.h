/* tokens.h: the relations and brackets of a formula. */
#ifndef TS_FORMULA_TOKENS_H
#define TS_FORMULA_TOKENS_H

#include "text/scanner.h"

#define TS_MAX_NESTING 200

typedef enum TsComparison {
    TS_NO_COMPARISON,
    TS_AT_MOST,
    TS_AT_LEAST,
    TS_EQUAL,
    TS_UNEQUAL
} TsComparison;

TsComparison ts_accept_comparison(TsScanner *scanner);

/* The bracket that closes this one, or 0 if the byte opens none. */
static inline char ts_closing_bracket(int byte)
{
    return (char)(byte == '(' ? ')' : byte == '[' ? ']' : byte == '{' ? '}' : '\0');
}

/* Passes an opening bracket of any kind, and gives the one that closes it. Fails if there is none. */
char ts_open_bracket(TsScanner *scanner);

/* A bracket holds a condition, and not a sum, if a relation comes before it closes. */
bool ts_at_bracketed_condition(TsScanner scanner);

/* It holds a list if it has a comma of its own. */
bool ts_at_list(TsScanner scanner);

#endif
