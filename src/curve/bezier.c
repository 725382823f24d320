/* bezier.c: quadratic and cubic Bezier curves. */
#include "algebra/root.h"
#include "curve/kind.h"

static TsPoint blend(TsPoint a, TsPoint b, double t)
{
    return ts_add(ts_times(a, 1 - t), ts_times(b, t));
}

static TsSample bezier_local(const TsCurve *curve, double t)
{
    const TsPoint first = ts_sub(curve->p[1], curve->p[0]);
    const TsPoint second = ts_sub(curve->p[2], curve->p[0]);
    TsPoint early = ts_times(first, t);
    TsPoint late = blend(first, second, t);
    if (curve->kind == TS_QUADRATIC)
        return (TsSample){blend(early, late, t), ts_times(ts_sub(late, early), 2)};
    early = blend(early, late, t);
    late = blend(late, blend(second, ts_sub(curve->p[3], curve->p[0]), t), t);
    return (TsSample){blend(early, late, t), ts_times(ts_sub(late, early), 3)};
}

/* The velocity is a multiple of constant + 2 linear t + square t^2. */
typedef struct Hodograph {
    TsPoint constant, linear, square;
} Hodograph;

static Hodograph hodograph_of(const TsCurve *curve)
{
    const TsPoint first = ts_sub(curve->p[1], curve->p[0]);
    const TsPoint second = ts_sub(curve->p[2], curve->p[1]);
    const TsPoint bend = ts_sub(second, first);
    if (curve->kind == TS_QUADRATIC)
        return (Hodograph){first, ts_times(bend, 0.5), {0, 0}};
    return (Hodograph){first, bend, ts_sub(ts_sub(ts_sub(curve->p[3], curve->p[2]), second), bend)};
}

/* Breaks at the inflections, and halfway between them, which is where a cusp or a tight loop lies. */
static double cubic_next_break(const TsCurve *curve, double t)
{
    const Hodograph velocity = hodograph_of(curve);
    const double a = ts_cross(velocity.linear, velocity.square);
    const double b = ts_cross(velocity.constant, velocity.square);
    double breaks[3] = {a == 0 ? 1 : -b / (2 * a), 1, 1};
    const int count = 1 + ts_quadratic_roots(a, b, ts_cross(velocity.constant, velocity.linear), breaks + 1);
    double next = INFINITY;
    for (int i = 0; i < count; i++)
        if (breaks[i] > t && breaks[i] > 0 && breaks[i] < 1)
            next = ts_min(next, breaks[i]);
    return next;
}

static void bezier_turns(TsContext *ctx, const TsCurve *curve, double low, double high, TsAxis axis,
                         TsDoubles *turns)
{
    const Hodograph velocity = hodograph_of(curve);
    double roots[2];
    const int count = ts_quadratic_roots(ts_along(velocity.square, axis), 2 * ts_along(velocity.linear, axis),
                                         ts_along(velocity.constant, axis), roots);
    if (count == 2 && roots[0] == roots[1])
        return;
    for (int i = 0; i < count; i++)
        if (roots[i] > low && roots[i] < high)
            TS_PUSH(ctx, *turns, roots[i]);
}

static TsPoint bezier_extent(const TsArc *arc)
{
    TsPoint extent = {0, 0};
    for (int i = 1; i < ts_curve_point_count(arc->curve->kind); i++)
        extent = ts_sizes(extent, ts_sub(arc->curve->p[i], arc->curve->p[0]));
    return extent;
}

const TsKind ts_quadratic_kind = {.name = "quadratic",
                                  .point_count = 3,
                                  .local = bezier_local,
                                  .extent = bezier_extent,
                                  .turns = bezier_turns};
const TsKind ts_cubic_kind = {.name = "cubic",
                              .point_count = 4,
                              .local = bezier_local,
                              .extent = bezier_extent,
                              .next_break = cubic_next_break,
                              .turns = bezier_turns};
