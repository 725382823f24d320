#include "curve/polish.h"

#define ROUND_BITS 12

/* Rounding to a round number may use up this part of the tolerance, and leaves the rest for contacts. */
#define ROUNDING_SHARE 0.125

/* The relative error of a step, whose gradient is in plain doubles. */
#define STEP_ERROR 0x1p-44

/* The value and gradient of an equation of the curve. */
typedef struct Residual {
    double value;
    TsPoint gradient;
} Residual;

static bool has_equation(const TsCurve *curve)
{
    return curve->kind == TS_LINE || curve->kind == TS_CIRCLE;
}

TS_USES_FMA static Residual residual_at(const TsCurve *curve, TsPoint point)
{
    const TsWide x = ts_exact_sum(point.x, -curve->p[0].x);
    const TsWide y = ts_exact_sum(point.y, -curve->p[0].y);
    if (curve->kind == TS_LINE) {
        const TsWide run = ts_exact_sum(curve->p[1].x, -curve->p[0].x);
        const TsWide rise = ts_exact_sum(curve->p[1].y, -curve->p[0].y);
        return (Residual){ts_wide_sub(ts_wide_mul(run, y), ts_wide_mul(rise, x)).hi, {-rise.hi, run.hi}};
    }
    /* With q from p[0] and the radius vector r: |q|^2 - |r|^2, or if anchored |q|^2 - 2 q . r. */
    const TsPoint radius = curve->p[2];
    const TsWide square = ts_wide_add(ts_wide_mul(x, x), ts_wide_mul(y, y));
    if (curve->anchored)
        return (Residual){
            ts_wide_sub(square, ts_wide_add(ts_wide_times(x, 2 * radius.x), ts_wide_times(y, 2 * radius.y)))
                .hi,
            {2 * (x.hi - radius.x), 2 * (y.hi - radius.y)}};
    return (Residual){ts_wide_sub(square, ts_wide_add(ts_exact_product(radius.x, radius.x),
                                                      ts_exact_product(radius.y, radius.y)))
                          .hi,
                      {2 * x.hi, 2 * y.hi}};
}

/* The step has an error of its own, which is all that is left where the true coordinate is 0. */
static TsPoint stepped(TsPoint point, TsPoint step, double reach)
{
    if (!(fabs(step.x) <= reach && fabs(step.y) <= reach))
        return point;
    const TsPoint end = ts_sub(point, step);
    const double noise = STEP_ERROR * ts_magnitude(step);
    return (TsPoint){fabs(end.x) <= noise ? 0 : end.x, fabs(end.y) <= noise ? 0 : end.y};
}

TsPoint ts_polished_crossing(const TsCurve *a, const TsCurve *b, TsPoint point, double reach)
{
    if (!has_equation(a) || !has_equation(b))
        return point;
    const Residual first = residual_at(a, point);
    const Residual second = residual_at(b, point);
    const TsPoint step = ts_perpendicular(
        ts_sub(ts_times(first.gradient, second.value), ts_times(second.gradient, first.value)));
    return stepped(point, ts_times(step, 1 / ts_cross(first.gradient, second.gradient)), reach);
}

TsPoint ts_polished_height(const TsCurve *curve, TsPoint point, double reach)
{
    if (!has_equation(curve))
        return point;
    const Residual residual = residual_at(curve, point);
    return (TsPoint){point.x, stepped(point, (TsPoint){0, residual.value / residual.gradient.y}, reach).y};
}

double ts_round_nearby(double value, double tolerance)
{
    /* The spacing of numbers that have so many bits, at the magnitude of curves with this tolerance. */
    const double step = ldexp(1.0 / (1 << ROUND_BITS), ilogb(tolerance / TS_CONTACT));
    const double round = step * rint(value / step) + 0.0;
    return fabs(round - value) <= ROUNDING_SHARE * tolerance ? round : value;
}
