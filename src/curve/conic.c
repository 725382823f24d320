/* conic.c: circles and ellipses, as two rational half turns. */
#include "curve/kind.h"

/* The series of atan(x) - x / (1 + x^2) over x^3, in powers of -x^2. Up to SHORT_ARC it is right to the last
 * bit. */
static const double BULGE_SERIES[] = {2.0 / 3,   4.0 / 5,   6.0 / 7,   8.0 / 9,   10.0 / 11,
                                      12.0 / 13, 14.0 / 15, 16.0 / 17, 18.0 / 19, 20.0 / 21,
                                      22.0 / 23, 24.0 / 25, 26.0 / 27, 28.0 / 29};
#define BULGE_TERMS ((int)(sizeof BULGE_SERIES / sizeof *BULGE_SERIES))
#define SHORT_ARC 0.25

#define QUARTER_TURN 1.5707963267948966

/* The even integer at the middle of the half turn that holds t. */
static double half_turn_middle(double t)
{
    return fabs(t) <= 1 ? 0 : 2 * rint(t / 2);
}

static inline TsSample conic_local(const TsCurve *curve, double t)
{
    const double middle = half_turn_middle(t);
    const bool opposite = ((int64_t)middle & 2) != 0;
    const double half_tangent = t - middle;
    const double square = half_tangent * half_tangent;
    const double rate = 2 / (1 + square);
    const double sine = (opposite ? -half_tangent : half_tangent) * rate;
    const double cosine = (opposite ? square - 1 : 1 - square) * rate / 2;
    double rise = -cosine;
    if (curve->anchored)
        rise = opposite ? rate : square * rate;
    return (TsSample){ts_add(ts_times(curve->p[1], sine), ts_times(curve->p[2], rise)),
                      ts_add(ts_times(curve->p[1], cosine * rate), ts_times(curve->p[2], sine * rate))};
}

static double conic_next_break(const TsCurve *curve, double t)
{
    (void)curve;
    return floor(t) + 1;
}

static void conic_turns(TsContext *ctx, const TsCurve *curve, double low, double high, TsAxis axis,
                        TsDoubles *turns)
{
    /* The coordinate turns where first cos a + second sin a = 0, once in each half turn. */
    const double first = ts_along(curve->p[1], axis);
    const double second = ts_along(curve->p[2], axis);
    if (first == 0 && second == 0)
        return;
    const double turn = second > 0 ? ts_conic_parameter(-first, -second) : ts_conic_parameter(first, second);
    for (int half = (int)floor((low - turn) / 2); turn + 2 * half < high; half++)
        if (turn + 2 * half > low)
            TS_PUSH(ctx, *turns, turn + 2 * half);
}

/* In one half turn the coordinate times 1 + t^2 is quadratic in t. */
static double conic_solve(const TsCurve *curve, double low, double high, TsAxis axis, double wanted)
{
    const double middle = half_turn_middle((low + high) / 2);
    const double sign = ((int64_t)middle & 2) != 0 ? -1 : 1;
    const double first = sign * ts_along(curve->p[1], axis);
    const double second = ts_along(curve->p[2], axis);
    const double square = second * (curve->anchored + sign) - wanted;
    const double constant = second * (curve->anchored - sign) - wanted;
    const double half_sum = -(first + copysign(sqrt(ts_max(first * first - square * constant, 0)), first));
    const double inner = middle + constant / half_sum;
    const double outer = middle + half_sum / square;
    return fabs(outer - (low + high) / 2) < fabs(inner - (low + high) / 2) ? outer : inner;
}

static TsPoint conic_extent(const TsArc *arc)
{
    const TsCurve *curve = arc->curve;
    const double reach = curve->anchored ? ts_min(2 * ts_max(fabs(arc->from), fabs(arc->to)), 1) : 1;
    return ts_times(ts_add(ts_absolute(curve->p[1]), ts_times(ts_absolute(curve->p[2]), reach)), reach);
}

static double conic_period(const TsCurve *curve)
{
    (void)curve;
    return TS_CONIC_PERIOD;
}

/*
 * The area between an arc of the unit circle and its chord, from the tangent of half its angle, which is at
 * most 1. Halving the arc leaves a triangle and two such areas, and for a short arc a series converges
 * quickly.
 */
static double unit_bulge(double tangent)
{
    double area = 0;
    double copies = 1;
    for (; tangent > SHORT_ARC; copies *= 2) {
        const double squared_secant = 1 + tangent * tangent;
        const double secant = sqrt(squared_secant);
        area += copies * tangent * tangent * tangent / (squared_secant * (1 + secant));
        tangent /= 1 + secant;
    }
    double series = 0;
    for (int term = BULGE_TERMS; term > 0; term--)
        series = BULGE_SERIES[term - 1] - tangent * tangent * series;
    return area + copies * tangent * tangent * tangent * series;
}

/* The tangent of half the angle between two parameters of one span. */
static double half_tangent_between(double low, double high)
{
    const double middle = half_turn_middle((low + high) / 2);
    return (high - low) / (1 + (low - middle) * (high - middle));
}

static double conic_bulge(const TsCurve *curve, double low, double high)
{
    return ts_cross(curve->p[1], curve->p[2]) * unit_bulge(half_tangent_between(low, high));
}

/* The angle is twice the area of the unit sector: the bulge and a triangle. atan would differ between
 * machines. */
static double circle_length(const TsCurve *curve, double low, double high)
{
    const double tangent = half_tangent_between(low, high);
    return 2 * ts_length(curve->p[1]) * (unit_bulge(tangent) + tangent / (1 + tangent * tangent));
}

static TsPoint circle_foot(const TsCurve *curve, const TsNode *start, const TsNode *end, TsPoint point)
{
    double t = ts_circle_parameter(curve, point);
    t -= TS_CONIC_PERIOD * rint((t - (start->t + end->t) / 2) / TS_CONIC_PERIOD);
    if ((t - start->t) * (end->t - t) > 0)
        return ts_add(curve->p[0], conic_local(curve, t).point);
    return ts_distance(point, start->point) <= ts_distance(point, end->point) ? start->point : end->point;
}

/*
 * The tangent on [-pi / 4, pi / 4] and its inverse, to a few ulps. They are convergents of the continued
 * fractions of Lambert and Gauss, since the last bits of the C library's functions differ between machines.
 */
static inline double tangent_of(double angle)
{
    const double s = angle * angle;
    return angle * (34459425 - s * (4729725 - s * (135135 - s * (990 - s)))) /
           (34459425 - s * (16216200 - s * (945945 - s * (13860 - s * 45))));
}

static double angle_of(double tangent)
{
    const double half = tangent / (1 + sqrt(1 + tangent * tangent));
    const double s = half * half;
    return 2 * half *
           (305540235.0 +
            s * (698377680.0 + s * (552473922.0 + s * (175855680.0 + s * (19225635.0 + s * 327680.0))))) /
           (305540235.0 +
            s * (800224425.0 + s * (758107350.0 + s * (312161850.0 + s * (52026975.0 + s * 2401245.0)))));
}

/* A chord that spans the angle a is at most r a^2 / 8 off. The circle of a false value can have no radius. */
static double effort_per_radian(const TsCurve *circle)
{
    return sqrt(ts_max(ts_length(circle->p[1]), TS_LEAST_TOLERANCE) / 8);
}

static double circle_effort(const TsCurve *circle, double t)
{
    const double middle = half_turn_middle(t);
    return effort_per_radian(circle) * (middle * QUARTER_TURN + 2 * angle_of(t - middle));
}

static void circle_spread(const TsCurve *circle, double first, double step, int32_t count, TsPoint *points)
{
    const double quarters_per_effort = 1 / (QUARTER_TURN * effort_per_radian(circle));
    for (int32_t i = 0; i < count; i++) {
        const double quarters = (first + step * i) * quarters_per_effort;
        const double middle = half_turn_middle(quarters);
        const double t = middle + tangent_of((quarters - middle) * (QUARTER_TURN / 2));
        points[i] = ts_add(circle->p[0], conic_local(circle, t).point);
    }
}

/* A map can make a circle an ellipse, and the other way round. */
static void conic_settle(TsCurve *mapped)
{
    mapped->kind = ts_conic(mapped->p[0], mapped->p[1], mapped->p[2]).kind;
}

static const char *circle_fault(const TsCurve *curve)
{
    const bool is_round = ts_conic(curve->p[0], curve->p[1], curve->p[2]).kind == TS_CIRCLE;
    return is_round ? NULL : "the axes of a circle are not perpendicular and equally long";
}

#define CONIC                                                                                                \
    .point_count = 3, .has_frame = true, .may_be_anchored = true, .local = conic_local,                      \
    .extent = conic_extent, .next_break = conic_next_break, .turns = conic_turns, .solve = conic_solve,      \
    .bulge = conic_bulge, .period = conic_period, .settle = conic_settle

const TsKind ts_circle_kind = {.name = "circle",
                               CONIC,
                               .effort = circle_effort,
                               .spread = circle_spread,
                               .length = circle_length,
                               .foot = circle_foot,
                               .center = ts_conic_center,
                               .fault = circle_fault};
const TsKind ts_ellipse_kind = {.name = "ellipse", CONIC};

TsCurve ts_conic(TsPoint center, TsPoint first_axis, TsPoint second_axis)
{
    const TsPoint turned = ts_perpendicular(first_axis);
    const bool round = ts_same_point(second_axis, turned) || ts_same_point(second_axis, ts_times(turned, -1));
    return (TsCurve){.kind = round ? TS_CIRCLE : TS_ELLIPSE, .p = {center, first_axis, second_axis}};
}

double ts_conic_parameter(double sine, double minus_cosine)
{
    const double size = ts_max(fabs(sine), fabs(minus_cosine));
    if (!(size > 0))
        return 0;
    if (minus_cosine == 0)
        return ts_sign(sine);
    if (sine == 0)
        return minus_cosine < 0 ? sine : 2;
    const TsPoint scaled = {sine / size, minus_cosine / size};
    const double half_tangent = scaled.x / (ts_length(scaled) + fabs(scaled.y));
    if (minus_cosine <= 0)
        return half_tangent;
    return (sine >= 0 ? 2 : -2) - half_tangent;
}

double ts_circle_parameter(const TsCurve *circle, TsPoint point)
{
    const TsPoint offset = ts_sub(point, circle->p[0]);
    const TsPoint from_center = circle->anchored ? ts_sub(offset, circle->p[2]) : offset;
    return ts_conic_parameter(ts_dot(offset, circle->p[1]), ts_dot(from_center, circle->p[2]));
}

TsPoint ts_conic_center(const TsCurve *conic)
{
    return conic->anchored ? ts_add(conic->p[0], conic->p[2]) : conic->p[0];
}
