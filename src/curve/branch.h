/*
 * branch.h: one smooth branch of a polynomial's zero set, as a path.
 *
 * Knots on the branch cut it into convex spans that hold no singular point, except at the branch's two
 * ends. Span i has the parameters [i, i + 1] and is the graph of a function of the coordinate that changes
 * more along its chord. The cubic through its knots and slopes is so close to it that Newton's method on
 * the polynomial goes from there to this branch and to no other.
 *
 * All coordinates are those of the curve's frame, in which the branch is of about unit size.
 */
#ifndef TS_CURVE_BRANCH_H
#define TS_CURVE_BRANCH_H

#include "algebra/wide.h"
#include "curve/curve.h"

#define TS_MAX_DEGREE 10
#define TS_TERM_COUNT(degree) (((degree) + 1) * ((degree) + 2) / 2)

/* The coefficient of u^i v^j is terms[ts_term_index(i, j)]; those past the degree are zero. */
typedef struct TsPolynomial {
    int32_t degree;
    TsWide terms[TS_TERM_COUNT(TS_MAX_DEGREE)];
} TsPolynomial;

static inline int ts_term_index(int u_power, int v_power)
{
    const unsigned degree = (unsigned)(u_power + v_power); /* so that halving is one shift */
    return (int)(degree * (degree + 1) / 2) + v_power;
}

/* Far beyond what the analysis makes. */
#define TS_MAX_SLOPE 16.0

/* The start of a span. The last knot only ends one, and has zero slopes. */
typedef struct TsKnot {
    TsPoint point;
    double start_slope, end_slope; /* of the span's minor coordinate by its major one */
    bool settled; /* the cubic is right to rounding, as it must be where the gradient vanishes */
} TsKnot;

struct TsBranch {
    const TsPolynomial *polynomial; /* shared by the branches of one curve */
    const TsKnot *knots;            /* span_count + 1; if closed, the last point repeats the first */
    int32_t span_count;
    bool closed;
};

/* The coordinate of which the span between two knots is a graph. */
static inline TsAxis ts_major_axis(TsPoint from, TsPoint to)
{
    return fabs(to.x - from.x) >= fabs(to.y - from.y) ? TS_X : TS_Y;
}

/*
 * An open branch clamps t to [0, span_count]. Finite for any branch that has no fault. At a whole t the
 * point is the knot, and the velocity is that of the span that starts there, if one does.
 */
TsSample ts_branch_at(const TsBranch *branch, double t);

/* The first knot of the span in which ts_branch_at finds t, which becomes the place in that span. */
const TsKnot *ts_branch_span(const TsBranch *branch, double *t);

/* One evaluation, with how Newton's method fared in it. */
typedef struct TsNewtonResult {
    TsSample sample;
    double first_step, total_step; /* in the minor coordinate, from the cubic */
    double steepness;              /* the polynomial's derivative by the minor coordinate */
    double term_sum; /* of the sizes of its terms, to which the error of a residual is proportional */
} TsNewtonResult;

/* At s in [0, 1] on the span from knots[0] to knots[1]. A settled span gives only the sample. */
TsNewtonResult ts_span_newton(const TsPolynomial *polynomial, const TsKnot *knots, double s);

/* NULL, or a lower-case phrase for why the branch cannot be evaluated. */
const char *ts_branch_fault(const TsBranch *branch);

bool ts_polynomial_equal(const TsPolynomial *a, const TsPolynomial *b);
bool ts_branch_equal(const TsBranch *a, const TsBranch *b);

#endif
