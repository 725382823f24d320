/* tiny.h: the predicates on lines for coordinates whose products underflow, in numbers that cannot. */
#ifndef TS_ALGEBRA_TINY_H
#define TS_ALGEBRA_TINY_H

#include "base/point.h"

/* From this size up, a product of three differences keeps its last bit in doubles. */
#define TS_TINY 0x1p-250

static inline bool ts_is_tiny(double value)
{
    return fabs(value) < TS_TINY && value != 0;
}

static inline bool ts_has_tiny(TsPoint a, TsPoint b)
{
    return ts_is_tiny(a.x) || ts_is_tiny(a.y) || ts_is_tiny(b.x) || ts_is_tiny(b.y);
}

/* As ts_turn and ts_lines_crossing. */
int ts_tiny_turn(TsPoint a, TsPoint b, TsPoint c, TsPoint d);
TsPoint ts_tiny_crossing(TsPoint a, TsPoint b, TsPoint c, TsPoint d);

#endif
