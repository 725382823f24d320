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

#include "curve/newton.h"

struct TsBranch {
    const TsPolynomial *polynomial; /* shared by the branches of one curve */
    const TsKnot *knots;            /* span_count + 1; if closed, the last point repeats the first */
    int32_t span_count;
    bool closed;
};

/*
 * An open branch clamps t to [0, span_count]. Finite for any branch that has no fault. At a whole t the
 * point is the knot, and the velocity is that of the span that starts there, if one does.
 */
TsSample ts_branch_at(const TsBranch *branch, double t);

/* The first knot of the span in which ts_branch_at finds t, which becomes the place in that span. */
const TsKnot *ts_branch_span(const TsBranch *branch, double *t);

/* NULL, or a lower-case phrase for why the branch cannot be evaluated. */
const char *ts_branch_fault(const TsBranch *branch);

bool ts_polynomial_equal(const TsPolynomial *a, const TsPolynomial *b);
bool ts_branch_equal(const TsBranch *a, const TsBranch *b);

#endif
