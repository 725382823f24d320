/* formula.h: regions and curves from algebraic formulas in x and y, as UTF-8 text. */
#ifndef TS_FORMULA_FORMULA_H
#define TS_FORMULA_FORMULA_H

#include "region/outline.h"
#include "region/region.h"
#include "semialgebraic/condition.h"

/* Its context comes from ts_exact_open, and the caller closes it. */
TsCondition ts_read_condition(TsContext *ctx, const char *text, size_t length);

/* The set where inequalities hold, within `clip` if that is not NULL. An unbounded boundary needs one. */
TsRegion ts_read_formula(TsContext *ctx, const char *text, size_t length, const TsBox *clip);

/* The part of a bounded region in which they hold. */
TsRegion ts_read_formula_in(TsContext *ctx, const char *text, size_t length, const TsRegion *region);

/* Appends the curve of an equation such as `y = x^2`. An unbounded one needs `clip`, and runs beyond it. */
void ts_read_equation(TsContext *ctx, const char *text, size_t length, const TsBox *clip, TsOutline *outline);

#endif
