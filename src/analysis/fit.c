/*
 * fit.c: chooses the knots of a branch, so that later it can be evaluated in floating point alone.
 *
 * Between two knots the curve is found by Newton's method from a cubic (curve/newton.c). That must land on
 * this branch and not on a neighbouring one, and the result must be smooth enough to integrate and to
 * intersect. Neither is proved. Instead a trial span is evaluated with the very code that will evaluate it
 * later, at 17 Chebyshev nodes, and is held against the exact points that lie on it. One that fails is halved
 * at a new exact point. One that passes is merged with the one before, if their union passes too.
 *
 * Next to a singular point Newton's method has no gradient to work with. So wherever it evaluates badly, the
 * span is also tried as *settled*: as its cubic alone, which passes once it is so short that that is right to
 * rounding.
 */
#include "analysis/fit.h"

#include "algebra/series.h"

#include <string.h>

/* Two steps of Newton's method are compared, and each may be off by the noise either way. */
#define STEP_NOISES 4

#define NODE_COUNT (TS_SERIES_DEGREE + 1)

/* The cosine of the widest angle between a span's chord and its tangents: 25 degrees. */
#define LEAST_ALIGNMENT 0.906

/* Half an ulp of the frame's unit. */
#define ROUNDING 0x1p-53

/*
 * Areas and lengths come from Gauss quadrature, which has twice the order of the interpolant, so this tail
 * leaves it right to rounding.
 */
#define RELATIVE_TAIL 0x1p-36

/* How many times as far from the chord the slope may be at one end of a span as at the other. */
#define LOPSIDED 10

/*
 * A merge is not tried if may_merge foresees a larger error ratio. It is over 1 since may_merge
 * overestimates.
 */
#define MOST_MERGED_ERROR_RATIO 8

/* A little short of the first Chebyshev node inside the span, as a part of the span. */
#define CLOSEST_TO_NODE 0x1p-7

/* A smaller change of slope may be rounding, and shows no inflection. */
#define SLOPE_NOISE 0x1p-44

/* A span that bends less is straight to rounding, however lopsided. */
#define LEAST_BEND 0x1p-28

typedef struct Fitter {
    TsContext *ctx;
    const TsFramed *curve;
    TsChart chart;
    TS_ARRAY(TsKnot) knots;
    double places[NODE_COUNT]; /* of the Chebyshev nodes in a span */
} Fitter;

/* A span, cut at its inflections. The knot after the last of `count` only ends it. */
typedef struct FittedSpan {
    TsKnot knots[NODE_COUNT + 1];
    int count;
    double width, error_ratio; /* of the whole span; the error_ratio is as in Survey */
} FittedSpan;

/* The end of a span that is still to be fitted. Goals form a stack, the nearest on top. */
typedef struct Goal {
    TsExactPoint *exact_point;
    const TsExactPoint *missed_from; /* the start of the latest span to here that failed, or NULL */
} Goal;

/* A span at the Chebyshev nodes. */
typedef struct Survey {
    double slopes[NODE_COUNT];
    double steps[NODE_COUNT]; /* from the cubic to the curve */
    double
        error_ratio; /* the error of interpolating these, over what is allowed; a span passes at 1 or less */
} Survey;

static TsAxis major_axis(const TsKnot *span)
{
    return ts_major_axis(span[0].point, span[1].point);
}

static TsAxis minor_axis(const TsKnot *span)
{
    return major_axis(span) == TS_X ? TS_Y : TS_X;
}

static double width_of(const TsKnot *span)
{
    return ts_magnitude(ts_sub(span[1].point, span[0].point));
}

static double slope_of(const TsKnot *span, TsPoint direction)
{
    return ts_along(direction, minor_axis(span)) / ts_along(direction, major_axis(span));
}

static bool is_aligned(TsPoint tangent, TsPoint chord)
{
    return ts_dot(tangent, chord) >= LEAST_ALIGNMENT * ts_length(tangent) * ts_length(chord);
}

/*
 * Sets the end slopes of the span's cubic. False if the curve turns too far from the chord to be a gentle
 * graph over it. A singular end has no tangent, and gets the slope of the parabola that fits the rest.
 */
static bool set_slopes(TsKnot *span, TsPoint chord, TsPoint start, TsPoint end)
{
    if (width_of(span) == 0 || !is_aligned(start, chord) || !is_aligned(end, chord))
        return false;
    const double mean = slope_of(span, chord);
    const double start_bend = ts_magnitude(start) > 0 ? slope_of(span, start) - mean : 0;
    const double end_bend = ts_magnitude(end) > 0 ? slope_of(span, end) - mean : -start_bend;
    span->start_slope = mean + (ts_magnitude(start) > 0 ? start_bend : -end_bend);
    span->end_slope = mean + end_bend;
    return fabs(span->start_slope) <= 4 && fabs(span->end_slope) <= 4;
}

/*
 * Whether Newton's method can be trusted at one place. The noise of the residual must move the root by far
 * less than rounding. And the first step must have been nearly the whole way: then the polynomial is almost
 * linear between the cubic and the root, so no other branch is near.
 */
static bool is_safe(const TsNewtonResult *newton)
{
    const double noise = TS_RESIDUAL_NOISE * newton->term_sum + TS_WIDE_UNDERFLOW;
    const double steepness = fabs(newton->steepness);
    return noise <= ROUNDING / 16 * steepness &&
           (fabs(newton->total_step - newton->first_step) - fabs(newton->total_step) / 16) * steepness <=
               STEP_NOISES * noise;
}

/*
 * If the gradient is much smaller at an end than just inside it, another branch comes close there, and may do
 * so between the end and the first node. So places ever closer to the end are tested, until the gradient is
 * within a factor of 2 of the end's.
 */
static bool is_safe_towards(const Fitter *fitter, const TsKnot *span, double end, double steepness_at_end)
{
    double distance = CLOSEST_TO_NODE;
    for (int halvings = 0; halvings < 46; halvings++) {
        const TsNewtonResult newton = ts_span_newton(fitter->chart.polynomial, span, fabs(end - distance));
        if (!is_safe(&newton) || newton.steepness * steepness_at_end <= 0)
            return false;
        if (fabs(newton.steepness) <= 2 * fabs(steepness_at_end))
            return true;
        distance /= 2;
    }
    return false;
}

static double node_place(double node)
{
    return (1 + node) / 2;
}

/*
 * Whether every node is safe, with the gradient on one side, and a series of degree 16 resolves the span's
 * shape and speed.
 */
static bool evaluates_well(const Fitter *fitter, const TsKnot *span, Survey *survey)
{
    double *slopes = survey->slopes;
    double speeds[NODE_COUNT];
    double steepness[NODE_COUNT];
    const TsAxis minor = minor_axis(span);
    const double per_major = 1 / ts_along(ts_sub(span[1].point, span[0].point), major_axis(span));
    ts_tick(fitter->ctx, 10 * (int64_t)NODE_COUNT);
    for (int i = 0; i < NODE_COUNT; i++) {
        const TsNewtonResult newton = ts_span_newton(fitter->chart.polynomial, span, fitter->places[i]);
        slopes[i] = ts_along(newton.sample.velocity, minor) * per_major;
        speeds[i] = sqrt(1 + slopes[i] * slopes[i]);
        steepness[i] = newton.steepness;
        survey->steps[i] = newton.total_step;
        if (!span->settled && (!is_safe(&newton) || ts_sign(steepness[i]) != ts_sign(steepness[0])))
            return false;
    }
    const double tolerance = RELATIVE_TAIL + 2 * ROUNDING / width_of(span);
    survey->error_ratio = ts_max(ts_interpolation_tail(survey->steps) / width_of(span),
                                 ts_max(ts_interpolation_tail(slopes), ts_interpolation_tail(speeds))) /
                          tolerance;
    return survey->error_ratio <= 1 &&
           (span->settled || (is_safe_towards(fitter, span, 0, steepness[0]) &&
                              is_safe_towards(fitter, span, 1, steepness[TS_SERIES_DEGREE])));
}

/*
 * Whether the span passes an exact point. If the curve has a narrow spike between the nodes, Newton's method
 * may well follow it to the point, while everything that samples the span misses it. So the step that it
 * takes there must also be what the steps at the nodes predict.
 */
static bool passes_through(const Fitter *fitter, const TsKnot *span, const TsSeries *steps,
                           const TsExactPoint *exact_point)
{
    const TsWide u = ts_wide_sub(exact_point->u, ts_wide(fitter->chart.origin.x));
    const TsWide v = ts_wide_sub(exact_point->v, ts_wide(fitter->chart.origin.y));
    const TsAxis major = major_axis(span);
    const double start = ts_along(span[0].point, major);
    const double length = ts_along(span[1].point, major) - start;
    const double s = ts_clamp(ts_wide_sub(major == TS_X ? u : v, ts_wide(start)).hi / length, 0, 1);
    const TsNewtonResult newton = ts_span_newton(fitter->chart.polynomial, span, s);
    const TsPoint point = newton.sample.point;
    const TsPoint miss = {ts_wide_sub(u, ts_wide(point.x)).hi, ts_wide_sub(v, ts_wide(point.y)).hi};
    const double tolerance = ROUNDING * (1 + 2 * ts_magnitude(point) + 8 * !span->settled * fabs(length));
    return ts_magnitude(miss) <= tolerance &&
           (span->settled || fabs(newton.total_step - ts_series_at(steps, 2 * s - 1)) <=
                                 RELATIVE_TAIL * fabs(length) + 2 * ROUNDING);
}

/*
 * Holds the span against all its exact points, and against a new one at the middle; a settled one, against
 * three.
 */
static bool meets_exact_points(const Fitter *fitter, const TsKnot *span, const Survey *survey,
                               TsExactPoint *from, const TsExactPoint *to)
{
    static const double fractions[] = {0.5, 0.2, 0.8};
    const TsSeries steps = span->settled ? (TsSeries){{0}} : ts_series_through(survey->steps);
    for (int i = 0; i < (span->settled ? 3 : 1); i++) {
        const TsExactPoint *witness =
            ts_exact_point_between(fitter->ctx, fitter->curve, from, to, fractions[i]);
        if (!passes_through(fitter, span, &steps, witness))
            return false;
    }
    for (const TsExactPoint *exact_point = from->next; exact_point != to; exact_point = exact_point->next) {
        ts_tick(fitter->ctx, 10);
        if (!passes_through(fitter, span, &steps, exact_point))
            return false;
    }
    return true;
}

/*
 * A quick test that the span has no inflection. A smooth curvature cannot reach zero between nodes without
 * changing by a large factor from one gap to the next.
 */
static bool is_plainly_convex(const Fitter *fitter, const double slopes[NODE_COUNT])
{
    double previous = 0;
    for (int i = 0; i < TS_SERIES_DEGREE; i++) {
        const double bend = (slopes[i + 1] - slopes[i]) / (fitter->places[i + 1] - fitter->places[i]);
        if (i > 0 && !(bend / previous > 1.0 / 3 && bend / previous < 3))
            return false;
        previous = bend;
    }
    return true;
}

/* The places where the span starts to bend the other way by more than rounding; -1 if that is unknown. */
static int find_inflections(const Fitter *fitter, const TsKnot *span, const double slopes[NODE_COUNT],
                            double places[NODE_COUNT])
{
    if (is_plainly_convex(fitter, slopes))
        return 0;
    const TsSeries series = ts_series_through(slopes);
    double extremes[NODE_COUNT];
    const int extreme_count = ts_series_extremes(&series, 8 * ROUNDING, extremes);
    int count = 0;
    int heading = 0;
    double place = 0;
    double slope = slopes[0];
    for (int i = 0; i <= extreme_count; i++) {
        const double next_place = i < extreme_count ? node_place(extremes[i]) : 1;
        const double next_slope =
            slope_of(span, ts_span_newton(fitter->chart.polynomial, span, next_place).sample.velocity);
        const double bend = next_slope - slope;
        if (fabs(bend) > SLOPE_NOISE && fabs(bend) * (next_place - place) * width_of(span) > 4 * ROUNDING) {
            if (heading == -ts_sign(bend))
                places[count++] = place;
            heading = ts_sign(bend);
        }
        place = next_place;
        slope = next_slope;
    }
    return extreme_count < 0 ? -1 : count;
}

static bool cut_at_inflections(const Fitter *fitter, const TsKnot *span, const double slopes[NODE_COUNT],
                               FittedSpan *fitted)
{
    double places[NODE_COUNT] = {0};
    fitted->count = 1 + find_inflections(fitter, span, slopes, places);
    memcpy(fitted->knots, span, 2 * sizeof(TsKnot));
    if (fitted->count <= 1)
        return fitted->count == 1;
    places[fitted->count - 1] = 1;
    TsSample start = ts_span_newton(fitter->chart.polynomial, span, 0).sample;
    for (int i = 0; i < fitted->count; i++) {
        const TsSample end = ts_span_newton(fitter->chart.polynomial, span, places[i]).sample;
        TsKnot *part = &fitted->knots[i];
        Survey survey;
        part[1] = (TsKnot){.point = end.point, .settled = span->settled};
        if (!set_slopes(part, ts_sub(end.point, start.point), start.velocity, end.velocity) ||
            !evaluates_well(fitter, part, &survey))
            return false;
        start = end;
    }
    return true;
}

static bool is_within_rounding(const TsExactPoint *from, const TsExactPoint *to)
{
    for (const TsExactPoint *exact_point = from; exact_point != to; exact_point = exact_point->next)
        if (ts_magnitude(ts_chord(from, exact_point->next)) > 2 * ROUNDING)
            return false;
    return true;
}

/*
 * Nearly all of its bending is at one end, as on the way to an asymptote: no short series will follow that.
 */
static bool is_lopsided(const TsKnot *span)
{
    const double mean = slope_of(span, ts_sub(span[1].point, span[0].point));
    const double bends[] = {mean - span->start_slope, span->end_slope - mean};
    const double larger = ts_max(fabs(bends[0]), fabs(bends[1]));
    return larger > LEAST_BEND + 256 * ROUNDING / width_of(span) &&
           fabs(bends[0] * bends[1]) < larger * larger / LOPSIDED;
}

static bool try_span(const Fitter *fitter, TsExactPoint *from, const TsExactPoint *to, FittedSpan *fitted)
{
    TsKnot span[2] = {{.point = ts_place_in_chart(fitter->chart, from)},
                      {.point = ts_place_in_chart(fitter->chart, to)}};
    if (is_within_rounding(from, to)) {
        const TsPoint none = {0, 0};
        span->settled = true;
        fitted->width = fitted->error_ratio = 0;
        fitted->count = set_slopes(span, ts_sub(span[1].point, span[0].point), none, none);
        memcpy(fitted->knots, span, sizeof span);
        return true;
    }
    if (!set_slopes(span, ts_chord(from, to), from->tangent, to->tangent) || is_lopsided(span))
        return false;
    Survey survey = {0};
    span->settled = !ts_has_tangent(from) || !ts_has_tangent(to) || !evaluates_well(fitter, span, &survey);
    if (!meets_exact_points(fitter, span, &survey, from, to) ||
        (span->settled && !evaluates_well(fitter, span, &survey)))
        return false;
    fitted->width = width_of(span);
    fitted->error_ratio = survey.error_ratio;
    return cut_at_inflections(fitter, span, survey.slopes, fitted);
}

/*
 * The error of a series of degree 16 grows with the 16th power of the width, which shows most merges to be
 * hopeless.
 */
static bool may_merge(const FittedSpan *first, const FittedSpan *second)
{
    const FittedSpan *wider = first->width >= second->width ? first : second;
    double growth = (first->width + second->width) / wider->width;
    for (int squarings = 0; squarings < 4; squarings++)
        growth *= growth;
    return !(wider->error_ratio * growth > MOST_MERGED_ERROR_RATIO);
}

static void append_span(Fitter *fitter, const FittedSpan *fitted)
{
    for (int i = 0; i < fitted->count; i++)
        TS_PUSH(fitter->ctx, fitter->knots, fitted->knots[i]);
}

TsBranch ts_fit_branch(TsContext *ctx, const TsFramed *curve, TsChart chart, TsChain chain)
{
    Fitter fitter = {.ctx = ctx, .curve = curve, .chart = chart};
    for (int i = 0; i < NODE_COUNT; i++)
        fitter.places[i] = node_place(ts_series_node(i));
    TS_ARRAY(Goal) goals = {0};
    TS_PUSH(ctx, goals, (Goal){chain.last, NULL});
    TsExactPoint *reached = chain.first;
    TsExactPoint *held_start = NULL; /* of `held`, which ends at `reached` and may still grow */
    FittedSpan held = {.count = 0};
    while (goals.count > 0) {
        Goal *aim = &goals.items[goals.count - 1];
        TsExactPoint *goal = aim->exact_point;
        FittedSpan fitted;
        FittedSpan merged;
        if (!try_span(&fitter, reached, goal, &fitted)) {
            aim->missed_from = reached;
            TsExactPoint *middle = ts_exact_point_between(ctx, curve, reached, goal, 0.5);
            TS_PUSH(ctx, goals, (Goal){middle, NULL});
            continue;
        }
        if (held_start != NULL && held_start != aim->missed_from && may_merge(&held, &fitted) &&
            try_span(&fitter, held_start, goal, &merged)) {
            held = merged;
        } else {
            append_span(&fitter, &held);
            held = fitted;
            held_start = reached;
        }
        reached = goal;
        goals.count--;
    }
    append_span(&fitter, &held);
    TS_PUSH(ctx, fitter.knots, (TsKnot){.point = ts_place_in_chart(chart, chain.last)});
    const int32_t span_count = fitter.knots.count - 1;
    return (TsBranch){chart.polynomial, fitter.knots.items, chain.closed && span_count < 3 ? 0 : span_count,
                      chain.closed};
}
