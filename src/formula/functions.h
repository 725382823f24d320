/* functions.h: the functions of a formula, by their names. */
#ifndef TS_FORMULA_FUNCTIONS_H
#define TS_FORMULA_FUNCTIONS_H

#include "formula/expression.h"

/* Pushes the value of a call. False if no name of a function comes next. */
bool ts_accept_call(TsExpressions *reader);

/* The same for \frac and \sqrt. */
bool ts_accept_command(TsExpressions *reader);

#endif
