/* point.h: points, vectors and boxes. */
#ifndef TS_BASE_POINT_H
#define TS_BASE_POINT_H

#include <float.h>
#include <math.h>
#include <stdbool.h>

/* Products of three coordinates must not overflow. */
#define TS_MAX_COORDINATE 1e100

/* Nor may they vanish: a shape or a curve must reach at least this far from the origin. */
#define TS_MIN_MAGNITUDE 1e-75

typedef struct TsPoint {
    double x, y;
} TsPoint;

/* Closed; empty if low.x > high.x. */
typedef struct TsBox {
    TsPoint low, high;
} TsBox;

#define TS_EMPTY_BOX ((TsBox){{INFINITY, INFINITY}, {-INFINITY, -INFINITY}})
#define TS_PLANE_BOX ((TsBox){{-INFINITY, -INFINITY}, {INFINITY, INFINITY}})

/* Unlike fmin and fmax these compile to one instruction; they give b if either is NaN. */
static inline double ts_min(double a, double b)
{
    return a < b ? a : b;
}

static inline double ts_max(double a, double b)
{
    return a > b ? a : b;
}

/* Gives low for NaN. */
static inline double ts_clamp(double value, double low, double high)
{
    return ts_min(ts_max(value, low), high);
}

static inline int ts_sign(double value)
{
    return (value > 0) - (value < 0);
}

static inline TsPoint ts_add(TsPoint a, TsPoint b)
{
    return (TsPoint){a.x + b.x, a.y + b.y};
}

static inline TsPoint ts_sub(TsPoint a, TsPoint b)
{
    return (TsPoint){a.x - b.x, a.y - b.y};
}

static inline TsPoint ts_times(TsPoint a, double factor)
{
    return (TsPoint){a.x * factor, a.y * factor};
}

/* The vector turned a quarter turn counter-clockwise. */
static inline TsPoint ts_perpendicular(TsPoint a)
{
    return (TsPoint){-a.y, a.x};
}

static inline double ts_dot(TsPoint a, TsPoint b)
{
    return a.x * b.x + a.y * b.y;
}

static inline double ts_cross(TsPoint a, TsPoint b)
{
    return a.x * b.y - a.y * b.x;
}

static inline double ts_length(TsPoint a)
{
    return sqrt(ts_dot(a, a));
}

static inline double ts_distance(TsPoint a, TsPoint b)
{
    return ts_length(ts_sub(a, b));
}

/* The larger absolute coordinate. */
static inline double ts_magnitude(TsPoint a)
{
    return ts_max(fabs(a.x), fabs(a.y));
}

static inline TsPoint ts_absolute(TsPoint a)
{
    return (TsPoint){fabs(a.x), fabs(a.y)};
}

/* The larger absolute coordinate of the two points, on each axis. */
static inline TsPoint ts_sizes(TsPoint a, TsPoint b)
{
    return (TsPoint){ts_max(fabs(a.x), fabs(b.x)), ts_max(fabs(a.y), fabs(b.y))};
}

static inline bool ts_same_point(TsPoint a, TsPoint b)
{
    return a.x == b.x && a.y == b.y;
}

/* The sweep's order: by x, then by y. */
static inline bool ts_precedes(TsPoint a, TsPoint b)
{
    return a.x < b.x || (a.x == b.x && a.y < b.y);
}

/* False for NaN too. */
static inline bool ts_in_range(TsPoint a)
{
    return fabs(a.x) <= TS_MAX_COORDINATE && fabs(a.y) <= TS_MAX_COORDINATE;
}

static inline TsBox ts_box_of(TsPoint a, TsPoint b)
{
    return (TsBox){{ts_min(a.x, b.x), ts_min(a.y, b.y)}, {ts_max(a.x, b.x), ts_max(a.y, b.y)}};
}

static inline TsBox ts_box_union(TsBox a, TsBox b)
{
    return (TsBox){{ts_min(a.low.x, b.low.x), ts_min(a.low.y, b.low.y)},
                   {ts_max(a.high.x, b.high.x), ts_max(a.high.y, b.high.y)}};
}

/* If the boxes do not meet, `low` is beyond `high` on an axis. */
static inline TsBox ts_box_intersection(TsBox a, TsBox b)
{
    return (TsBox){{ts_max(a.low.x, b.low.x), ts_max(a.low.y, b.low.y)},
                   {ts_min(a.high.x, b.high.x), ts_min(a.high.y, b.high.y)}};
}

static inline TsBox ts_box_with(TsBox box, TsPoint point)
{
    return ts_box_union(box, (TsBox){point, point});
}

static inline TsBox ts_box_grown(TsBox box, double margin)
{
    return (TsBox){{box.low.x - margin, box.low.y - margin}, {box.high.x + margin, box.high.y + margin}};
}

static inline bool ts_box_is_empty(TsBox box)
{
    return box.low.x > box.high.x;
}

static inline bool ts_boxes_meet(TsBox a, TsBox b)
{
    return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y;
}

static inline bool ts_box_covers(TsBox a, TsBox b)
{
    return a.low.x <= b.low.x && b.high.x <= a.high.x && a.low.y <= b.low.y && b.high.y <= a.high.y;
}

static inline double ts_box_magnitude(TsBox box)
{
    return ts_max(ts_magnitude(box.low), ts_magnitude(box.high));
}

/*
 * How far `high` is under `low`, or 0. Compilers turn the plain maximum with 0 into a branch, which a search
 * among boxes mispredicts half the time.
 */
static inline double ts_shortfall(double low, double high)
{
    low = ts_max(low, -DBL_MAX);
    return low - ts_min(low, high);
}

static inline double ts_box_distance(TsBox a, TsBox b)
{
    const TsBox common = ts_box_intersection(a, b);
    return ts_length(
        (TsPoint){ts_shortfall(common.low.x, common.high.x), ts_shortfall(common.low.y, common.high.y)});
}

static inline TsPoint ts_unit(TsPoint a)
{
    const double length = ts_length(a);
    return (TsPoint){a.x / length, a.y / length};
}

static inline TsPoint ts_midpoint(TsPoint a, TsPoint b)
{
    return ts_times(ts_add(a, b), 0.5);
}

#endif
