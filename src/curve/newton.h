/* newton.h: one span of a polynomial's zero set, between two knots, and how a point of it is found. */
#ifndef TS_CURVE_NEWTON_H
#define TS_CURVE_NEWTON_H

#include "curve/curve.h"
#include "curve/polynomial.h"

/* Far beyond what the analysis makes. */
#define TS_MAX_SLOPE 16.0

/* The start of a span. The last knot only ends one, and has zero slopes. */
typedef struct TsKnot {
    TsPoint point;
    double start_slope, end_slope; /* of the span's minor coordinate by its major one */
    bool settled; /* the cubic is right to rounding, as it must be where the gradient vanishes */
} TsKnot;

/* The coordinate of which the span between two knots is a graph. */
static inline TsAxis ts_major_axis(TsPoint from, TsPoint to)
{
    return fabs(to.x - from.x) >= fabs(to.y - from.y) ? TS_X : TS_Y;
}

/* One evaluation, with how Newton's method fared in it. */
typedef struct TsNewtonResult {
    TsSample sample;
    double first_step, total_step; /* in the minor coordinate, from the cubic */
    double steepness;              /* the polynomial's derivative by the minor coordinate */
    double term_sum; /* of the sizes of its terms, to which the error of a residual is proportional */
} TsNewtonResult;

/* At s in [0, 1] on the span from knots[0] to knots[1]. A settled span gives only the sample. */
TsNewtonResult ts_span_newton(const TsPolynomial *polynomial, const TsKnot *knots, double s);

#endif
