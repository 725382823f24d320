/* predicates.h: exact questions about lines through points with double coordinates. */
#ifndef TS_ALGEBRA_PREDICATES_H
#define TS_ALGEBRA_PREDICATES_H

#include "base/point.h"

/* A cross product of differences in doubles is off by at most 3 roundings of its terms, unless they
 * underflow. */
#define TS_TURN_ERROR 0x1p-51
#define TS_TURN_UNDERFLOW 0x1p-1000

int ts_exact_turn(TsPoint a, TsPoint b, TsPoint c, TsPoint d);

/* The sign of the cross product (b - a) x (d - c). */
static inline int ts_turn(TsPoint a, TsPoint b, TsPoint c, TsPoint d)
{
    const double left = (b.x - a.x) * (d.y - c.y);
    const double right = (b.y - a.y) * (d.x - c.x);
    if (fabs(left - right) > TS_TURN_ERROR * (fabs(left) + fabs(right)) + TS_TURN_UNDERFLOW)
        return left > right ? 1 : -1;
    return ts_exact_turn(a, b, c, d);
}

/* 1 if the point is left of the line from a to b, -1 if right, 0 if on it. */
static inline int ts_orientation(TsPoint a, TsPoint b, TsPoint point)
{
    return ts_turn(a, b, a, point);
}

/* The cross product (b - a) x (point - a), right to an ulp however far away a and b are. */
double ts_line_offset(TsPoint a, TsPoint b, TsPoint point);

/*
 * Where the lines ab and cd meet; they must not be parallel. Each coordinate is correctly rounded, so
 * lines through one point all give the same doubles, and crossings keep their order along a line.
 */
TsPoint ts_lines_crossing(TsPoint a, TsPoint b, TsPoint c, TsPoint d);

#endif
