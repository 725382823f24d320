/* implicit.c: a branch of a polynomial's zero set, placed in the plane by its frame. */
#include "algebra/root.h"
#include "curve/branch.h"
#include "curve/kind.h"

/* The slopes at the knots are trusted to show a rate's sign if it is this far from zero. */
#define SLOPE_DOUBT 0x1p-12

static TsPoint from_frame(const TsCurve *curve, TsPoint vector)
{
    return ts_add(ts_times(curve->p[1], vector.x), ts_times(curve->p[2], vector.y));
}

static TsSample implicit_local(const TsCurve *curve, double t)
{
    const TsSample sample = ts_branch_at(curve->branch, t);
    return (TsSample){from_frame(curve, sample.point), from_frame(curve, sample.velocity)};
}

static double implicit_next_break(const TsCurve *curve, double t)
{
    (void)curve;
    return floor(t) + 1;
}

typedef struct Rate {
    TsFunction function;
    const TsCurve *curve;
    TsAxis axis;
} Rate;

static double rate_at(const TsFunction *function, double t)
{
    const Rate *rate = (const Rate *)function;
    const TsPoint velocity = implicit_local(rate->curve, t).velocity;
    return ts_along(velocity, rate->axis) / ts_length(velocity);
}

/* The sign that the knots show the rate to have all along the span from the whole t on, or 0. */
static int steady_heading(const TsCurve *curve, double t, TsAxis axis)
{
    const TsKnot *knots = ts_branch_span(curve->branch, &t);
    const TsAxis major = ts_major_axis(knots[0].point, knots[1].point);
    const double by_major = ts_along(curve->p[major == TS_X ? 1 : 2], axis);
    const double by_minor = ts_along(curve->p[major == TS_X ? 2 : 1], axis);
    const double margin = SLOPE_DOUBT * (fabs(by_major) + fabs(by_minor));
    const double rates[] = {by_major + knots->start_slope * by_minor, by_major + knots->end_slope * by_minor};
    const int sign = (ts_min(rates[0], rates[1]) > margin) - (ts_max(rates[0], rates[1]) < -margin);
    return sign * ts_sign(ts_along(ts_sub(knots[1].point, knots[0].point), major));
}

/* On a convex span the coordinate's rate changes sign at most once, so its ends bracket every turn. */
static void implicit_turns(TsContext *ctx, const TsCurve *curve, double low, double high, TsAxis axis,
                           TsDoubles *turns)
{
    const Rate rate = {{rate_at}, curve, axis};
    double start = low;
    double at_start = NAN;
    double heading = 0;
    while (start < high) {
        ts_tick(ctx, 2);
        const double end = ts_min(implicit_next_break(curve, start), high);
        const int steady = steady_heading(curve, floor(start), axis);
        if (steady != 0 && steady * heading >= 0) {
            heading = steady;
            start = end;
            at_start = NAN;
            continue;
        }
        ts_tick(ctx, 20);
        at_start = isnan(at_start) ? rate_at(&rate.function, start) : at_start;
        heading = heading != 0 ? heading : at_start;
        const double at_end = rate_at(&rate.function, end);
        if (ts_sign(heading) * ts_sign(at_end) < 0) {
            const double turn = ts_bracketed_root(&rate.function, start, at_start, end, at_end);
            if (turn > low && turn < high)
                TS_PUSH(ctx, *turns, turn);
        }
        heading = at_end != 0 ? at_end : heading;
        start = end;
        at_start = at_end;
    }
}

static TsPoint implicit_extent(const TsArc *arc)
{
    return ts_add(ts_absolute(arc->curve->p[1]), ts_absolute(arc->curve->p[2]));
}

static double implicit_last_parameter(const TsCurve *curve)
{
    return curve->branch->span_count;
}

static double implicit_period(const TsCurve *curve)
{
    return curve->branch->closed ? curve->branch->span_count : 0;
}

static const char *implicit_fault(const TsCurve *curve)
{
    return ts_branch_fault(curve->branch);
}

const TsKind ts_implicit_kind = {.name = "polynomial",
                                 .point_count = 3,
                                 .has_frame = true,
                                 .has_branch = true,
                                 .local = implicit_local,
                                 .extent = implicit_extent,
                                 .next_break = implicit_next_break,
                                 .turns = implicit_turns,
                                 .period = implicit_period,
                                 .last_parameter = implicit_last_parameter,
                                 .fault = implicit_fault};
