/*
 * side.h: directed segments and circular arcs, on which offsets and sums have closed forms.
 *
 * The formulas work from a side's start and heading, not from its centre, so a nearly straight arc keeps its
 * digits.
 */
#ifndef TS_OFFSET_SIDE_H
#define TS_OFFSET_SIDE_H

#include "curve/curve.h"

/* An arc turns by less than a third of a circle. */
typedef struct TsSide {
    TsPoint from, to;
    TsPoint headings[2]; /* of length 1, at the two ends */
    double radius;       /* positive if it turns left, negative if right, and 0 if it is straight */
    TsPoint center;      /* of an arc */
} TsSide;

typedef TS_ARRAY(TsSide) TsSides;

/* The points must differ. */
static inline TsSide ts_straight_side(TsPoint from, TsPoint to)
{
    const TsPoint step = ts_sub(to, from);
    /* The square of a very short step would underflow. */
    const double size = ts_magnitude(step);
    const TsPoint heading = ts_unit(size > TS_MIN_MAGNITUDE ? step : (TsPoint){step.x / size, step.y / size});
    return (TsSide){from, to, {heading, heading}, 0, {0, 0}};
}

static inline TsSide ts_side_reversed(const TsSide *side)
{
    return (TsSide){side->to,
                    side->from,
                    {ts_times(side->headings[1], -1), ts_times(side->headings[0], -1)},
                    -side->radius,
                    side->center};
}

/* The point that is a distance to the right of another, looking along a heading. */
static inline TsPoint ts_right_of(TsPoint point, TsPoint heading, double distance)
{
    return (TsPoint){point.x + distance * heading.y, point.y - distance * heading.x};
}

/* The mirror image of a vector in a line along `axis`. */
static inline TsPoint ts_mirrored(TsPoint vector, TsPoint axis)
{
    return ts_sub(ts_times(axis, 2 * ts_dot(vector, axis) / ts_dot(axis, axis)), vector);
}

/* The side that leaves a point with a heading and goes to another. It is straight if rounding cannot tell. */
TsSide ts_side_through(TsPoint from, TsPoint heading, TsPoint to);

/* Appends a circular arc between two points on it, as few sides. */
void ts_add_circular_sides(TsContext *ctx, TsSides *sides, const TsArc *arc, TsPoint from, TsPoint to);

/* The arc of a side that is not straight; or NULL if it is so small that rounding hides its bend. */
const TsArc *ts_side_arc(TsContext *ctx, const TsSide *side);

TsBox ts_side_box(const TsSide *side);

/* The point of the side that is nearest to the given one. */
TsPoint ts_side_foot(const TsSide *side, TsPoint point);

/* What the side adds to the winding number of a closed walk about the point. */
int ts_side_winding(const TsSide *side, TsPoint point);

/* The point of an arc at which it has the heading, or its nearer end. */
TsPoint ts_side_at_heading(const TsSide *side, TsPoint heading);

/* Cuts off the start of the side, which is inside a disc, up to where it leaves that. False if it never does.
 */
bool ts_side_leave_disc(TsSide *side, TsPoint center, double radius);

#endif
