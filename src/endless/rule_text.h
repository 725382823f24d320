/*
 * rule_text.h: a rule as text. That is how a value stores it, and part of the value's text form.
 *
 *   rule    = "FACTORS(" factor { "," factor } ")" "WHERE" [ "NOT" ] "(" term { "," term } ")"
 *   factor  = polynomial [ "AT(" entry entry entry "," entry entry entry ")" ]
 *   term    = literal { literal }
 *
 * A polynomial has whole coefficients, as in 3*x^2*y - y + 1. An entry is a whole number or a fraction, and a
 * literal is a sign and the number of a factor.
 */
#ifndef TS_ENDLESS_RULE_TEXT_H
#define TS_ENDLESS_RULE_TEXT_H

#include "endless/rule.h"
#include "text/scanner.h"

/* The rule lives in `exact`, which comes from ts_exact_open. */
TsOpenSet ts_open_set(TsContext *ctx, TsContext *exact, const TsSet *set);

/* The result is ordinary if the rule is constant. */
TsSet ts_close_set(TsContext *ctx, const TsOpenSet *open);

/* Reads any text, fails unless it keeps the invariants of TsRule, and gives it as we would write it. */
const char *ts_admit_rule(TsScanner *scanner);

#endif
