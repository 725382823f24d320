#include "curve/branch.h"

/* Far beyond what the analysis makes, and low enough that no evaluation overflows. */
#define MAX_KNOT_COORDINATE 4.0
#define MAX_COEFFICIENT 0x1p64

const TsKnot *ts_branch_span(const TsBranch *branch, double *t)
{
    const double count = branch->span_count;
    if (branch->closed && (*t < 0 || *t >= count))
        *t -= count * floor(*t / count);
    *t = ts_clamp(*t, 0, count);
    const int32_t span = *t < count ? (int32_t)*t : branch->span_count - 1;
    *t -= span;
    return &branch->knots[span];
}

TsSample ts_branch_at(const TsBranch *branch, double t)
{
    const TsKnot *knots = ts_branch_span(branch, &t);
    return ts_span_newton(branch->polynomial, knots, t).sample;
}

static const char *polynomial_fault(const TsPolynomial *polynomial)
{
    if (polynomial->degree < 1 || polynomial->degree > TS_MAX_DEGREE)
        return "polynomial has a degree out of range";
    for (int i = 0; i < TS_TERM_COUNT(polynomial->degree); i++) {
        const TsWide term = polynomial->terms[i];
        if (!(fabs(term.hi) <= MAX_COEFFICIENT && fabs(term.lo) <= TS_ULP * fabs(term.hi)))
            return "polynomial has a coefficient out of range";
    }
    return NULL;
}

const char *ts_branch_fault(const TsBranch *branch)
{
    if (branch->span_count < 1)
        return "branch has no span";
    for (int32_t i = 0; i <= branch->span_count; i++) {
        const TsKnot *knot = &branch->knots[i];
        if (!(fabs(knot->point.x) <= MAX_KNOT_COORDINATE && fabs(knot->point.y) <= MAX_KNOT_COORDINATE))
            return "branch has a knot outside its frame";
        if (!(fabs(knot->start_slope) <= TS_MAX_SLOPE && fabs(knot->end_slope) <= TS_MAX_SLOPE))
            return "branch has a slope out of range";
        if (i > 0 && ts_same_point(knot->point, knot[-1].point))
            return "branch repeats a knot";
    }
    if (branch->closed && !ts_same_point(branch->knots[0].point, branch->knots[branch->span_count].point))
        return "closed branch does not end at its first knot";
    return polynomial_fault(branch->polynomial);
}

bool ts_polynomial_equal(const TsPolynomial *a, const TsPolynomial *b)
{
    if (a == b)
        return true;
    if (a->degree != b->degree)
        return false;
    for (int i = 0; i < TS_TERM_COUNT(a->degree); i++)
        if (a->terms[i].hi != b->terms[i].hi || a->terms[i].lo != b->terms[i].lo)
            return false;
    return true;
}

static bool knots_equal(const TsKnot *a, const TsKnot *b)
{
    return ts_same_point(a->point, b->point) && a->start_slope == b->start_slope &&
           a->end_slope == b->end_slope && a->settled == b->settled;
}

bool ts_branch_equal(const TsBranch *a, const TsBranch *b)
{
    if (a->span_count != b->span_count || a->closed != b->closed)
        return false;
    for (int32_t i = 0; a->knots != b->knots && i <= a->span_count; i++)
        if (!knots_equal(&a->knots[i], &b->knots[i]))
            return false;
    return ts_polynomial_equal(a->polynomial, b->polynomial);
}
