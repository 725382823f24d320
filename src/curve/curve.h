/*
 * curve.h: the curve kinds behind one interface.
 *
 * Every curve is a path t -> point, made of convex spans. It is defined by a few points and vectors,
 * and an affine map moves those and leaves parameters and coefficients alone.
 */
#ifndef TS_CURVE_CURVE_H
#define TS_CURVE_CURVE_H

#include "algebra/rounding.h"
#include "base/array.h"
#include "base/point.h"

/* The numbers are part of the stored format. */
typedef enum TsCurveKind {
    TS_LINE = 0,
    TS_CIRCLE = 1,
    TS_ELLIPSE = 2,
    TS_QUADRATIC = 3,
    TS_CUBIC = 4,
    TS_IMPLICIT = 5
} TsCurveKind;

#define TS_CURVE_KINDS 6

/* A whole turn of a circle or an ellipse, in its parameter. */
#define TS_CONIC_PERIOD 4

/* Parameters that were found for one point on two occasions differ by far less than this. */
#define TS_PARAMETER_SLOP 0x1p-10

typedef struct TsBranch TsBranch;

/*
 * TS_LINE        through p[0] and p[1], the first preceding the second.
 * TS_QUADRATIC   the Bezier curve with control points p[0..2], for t in [0, 1].
 * TS_CUBIC       likewise with p[0..3].
 * TS_ELLIPSE     p[0] + p[1] sin a + p[2] (k - cos a), where t = tan(a / 2) on [-1, 1] and t + 2 is the
 *                opposite point, so the period is 4. k is 0, making p[0] the centre, or 1 if `anchored`,
 *                making p[0] the point at t = 0: a nearly straight arc has no digits left at its centre.
 * TS_CIRCLE      the same, with p[2] exactly p[1] turned a quarter turn either way.
 * TS_IMPLICIT    `branch` in the frame p[0] + u p[1] + v p[2].
 *
 * Unused members are zero.
 */
typedef struct TsCurve {
    TsCurveKind kind;
    bool anchored;
    TsPoint p[4];
    const TsBranch *branch;
} TsCurve;

/* The part of a curve between two parameters, in either order. On a line both are 0 and mean nothing. */
typedef struct TsArc {
    const TsCurve *curve;
    double from, to;
} TsArc;

typedef struct TsSample {
    TsPoint point;
    TsPoint velocity; /* the derivative by t */
} TsSample;

typedef struct TsNode {
    double t;
    TsPoint point, velocity;
} TsNode;

typedef enum TsAxis {
    TS_X,
    TS_Y
} TsAxis;

static inline double ts_along(TsPoint point, TsAxis axis)
{
    return axis == TS_X ? point.x : point.y;
}

/* "line", "circle", "ellipse", "quadratic", "cubic" or "polynomial". */
const char *ts_curve_kind_name(TsCurveKind kind);

/* How many members of p the kind uses. */
int ts_curve_point_count(TsCurveKind kind);

bool ts_kind_has_branch(TsCurveKind kind);

/* The sample at t, its point taken relative to p[0] so that a small, far curve keeps its digits. */
TsSample ts_curve_local(const TsCurve *curve, double t);

static inline TsSample ts_curve_at(const TsCurve *curve, double t)
{
    TsSample sample = ts_curve_local(curve, t);
    sample.point = ts_add(curve->p[0], sample.point);
    return sample;
}

/* 0 if the curve is not closed. A closed curve takes any t. */
double ts_curve_period(const TsCurve *curve);

/* The least parameter above t at which a convex span ends, or infinity. */
double ts_curve_next_break(const TsCurve *curve, double t);

/* Appends, ascending, the parameters strictly between low and high at which the coordinate turns back. */
void ts_curve_turns(TsContext *ctx, const TsCurve *curve, double low, double high, TsAxis axis,
                    TsDoubles *turns);

/* Within one span, about where the coordinate relative to p[0] is `wanted`; NaN without a closed form. */
double ts_curve_solve(const TsCurve *curve, double low, double high, TsAxis axis, double wanted);
bool ts_curve_has_solver(const TsCurve *curve);

/* Within one span, the area between the curve and its chord, positive on the chord's right; NaN without a
 * closed form. */
double ts_curve_bulge(const TsCurve *curve, double low, double high);

/*
 * A measure that grows along the curve, such that a chord which spans e of it is at most e^2 off; NaN without
 * a closed form.
 */
double ts_curve_effort(const TsCurve *curve, double t);

/* If it has that closed form, the points at `count` efforts that are a step apart. */
void ts_curve_spread(const TsCurve *curve, double first, double step, int32_t count, TsPoint *points);

/* Within one span, the length of the curve; NaN without a closed form. */
double ts_curve_length(const TsCurve *curve, double low, double high);

/* Of the span between two nodes, the point that is nearest to the given one. The curve must have a closed
 * form. */
TsPoint ts_curve_foot(const TsCurve *curve, const TsNode *start, const TsNode *end, TsPoint point);
bool ts_curve_has_foot(const TsCurve *curve);

/* The point through which all the curve's normals pass. False if there is none. */
bool ts_curve_center(const TsCurve *curve, TsPoint *center);

/* The size of the numbers that evaluating the arc handles: its rounding error is a few ulps of this. */
double ts_arc_magnitude(const TsArc *arc);
/* The same for each axis. */
TsPoint ts_arc_sizes(const TsArc *arc);

/* A box around the arc, to within rounding, that is quick to find and not tight. */
TsBox ts_arc_bounds(const TsArc *arc);

/* The tolerance of a curved arc. `rounding` is that of its value, or NULL if the arc has not been rounded. */
TsTolerance ts_arc_tolerance(const TsArc *arc, const TsRounding *rounding);

/* The arc the other way round; NULL and lines are their own reverse. */
const TsArc *ts_arc_reversed(TsContext *ctx, const TsArc *arc);

/* The same arc with its parameters within a period of 0. */
TsArc ts_arc_normalized(TsArc arc);
/* The normalized arc of the same curve between two parameters. */
const TsArc *ts_arc_part(TsContext *ctx, const TsArc *arc, double from, double to);

TsCurve ts_curve_mapped(const TsCurve *curve, const TsAffine *map);
bool ts_curve_maps_exactly(const TsCurve *curve, const TsAffine *map);

/* Whether two curves have the same definition, and so the same parameters. */
bool ts_curve_equal(const TsCurve *a, const TsCurve *b);

bool ts_curve_in_range(const TsCurve *curve);

/*
 * For untrusted input: NULL, or a lower-case phrase for what is wrong. Whatever passes can be given to
 * any function of the engine. Check a curve once, and then each arc on it.
 */
const char *ts_curve_fault(const TsCurve *curve);
const char *ts_arc_fault(const TsArc *arc);

static inline TsCurve ts_line(TsPoint first, TsPoint second)
{
    return (TsCurve){.kind = TS_LINE, .p = {first, second}};
}

/* The point of a segment that is nearest to the given one. */
static inline TsPoint ts_segment_foot(TsPoint start, TsPoint end, TsPoint point)
{
    const TsPoint chord = ts_sub(end, start);
    const double part = ts_dot(ts_sub(point, start), chord) / ts_dot(chord, chord);
    if (!(part > 0 && part < 1))
        return part >= 1 ? end : start;
    return ts_add(start, ts_times(chord, part));
}

/* The arc that keeps the line through two points, the first preceding the second. */
const TsArc *ts_line_arc(TsContext *ctx, TsPoint first, TsPoint second);

/* A circle or ellipse with the given semi-axis and its conjugate. */
TsCurve ts_conic(TsPoint center, TsPoint first_axis, TsPoint second_axis);

/* The parameter in (-2, 2] at which (sin a, -cos a) is a positive multiple of the given pair. */
double ts_conic_parameter(double sine, double minus_cosine);

/* The parameter in (-2, 2] of the point of a circle that is nearest to the given one. */
double ts_circle_parameter(const TsCurve *circle, TsPoint point);

TsPoint ts_conic_center(const TsCurve *conic);

/*
 * Whether `second` carries on from `first`, on the same curve, at a vertex between them. If so, `end` is its
 * last parameter in the period of `first`. `rounding` is as for ts_arc_tolerance.
 */
bool ts_arc_continues(const TsArc *first, const TsArc *second, TsPoint vertex, const TsRounding *rounding,
                      double *end);

/* A copy in ctx. A line is copied too, since lines are made on the way; other curves are shared. */
const TsArc *ts_arc_copy(TsContext *ctx, const TsArc *arc);

#endif
