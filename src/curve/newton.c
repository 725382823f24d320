/*
 * newton.c: a point of a span of a polynomial curve.
 *
 * A span is a graph over its *major* axis. The cubic through its knots gives a first guess at the minor
 * coordinate, and Newton's method on the polynomial finishes it. Near a root the polynomial's terms cancel,
 * so the residual is taken in 106 bits; on a span that analysis/fit.c has passed, the result is then right to
 * the last bit of a double. `solve_wide` does all its steps that way. `solve_in_doubles` takes one such
 * residual and does the rest in doubles, which is enough unless the gradient cancels too, as near a singular
 * point.
 */
#include "curve/newton.h"

#include "curve/slice.h"

#define MAX_NEWTON_STEPS 8

/* Plain doubles will do for a gradient whose terms are at most this many times as large as it is. */
#define MOST_CANCELLATION 32

/* A step that is this part of the one before shows that convergence has become quadratic. */
#define FAST_CONVERGENCE 0x1p-24

/* A step this short is below rounding in the curve's frame, whose size is about 1. */
#define NEGLIGIBLE_STEP 0x1p-54

/* After a step of this part of the span, whose own second-order term is as small, none is needed. */
#define LAST_STEP 0x1p-50

/*
 * Moves `root` onto the curve, and returns the slope there. The root keeps 106 bits, because next to a
 * singular point the gradient changes direction within one ulp. No step may exceed `reach`, so that the
 * result is finite even for forged knots that are not on the curve at all.
 */
static inline double solve_wide(const TsPolynomial *polynomial, TsAxis major, TsWide along, TsWide *root,
                                double reach, TsNewtonResult *result)
{
    TsSlice slice;
    ts_take_slice(&slice, polynomial, major, along);
    double previous = 0;
    for (int i = 0; i < MAX_NEWTON_STEPS; i++) {
        const TsJet jet = ts_slice_at(&slice, *root);
        const double step = -ts_horner_sum(jet.value) / ts_horner_sum(jet.derivative);
        const double size = fabs(step);
        if (i == 0)
            result->first_step = step;
        if (!(size <= reach))
            break;
        *root = ts_wide_add(*root, ts_wide(step));
        result->total_step += step;
        /* The next step would be at most size * size / previous. */
        if (size <= FAST_CONVERGENCE * previous && size * size <= NEGLIGIBLE_STEP * previous)
            break;
        previous = size;
    }
    result->steepness = ts_horner_sum(ts_slice_at(&slice, *root).derivative);
    return -ts_derivative_by_major(&slice, *root) / result->steepness;
}

/*
 * The polynomial along the minor axis, about the first guess m: p(m + d) = p(m) + d q(m + d). Here p(m) is
 * the residual and q the quotient. Only the residual suffers cancellation, so only that is taken in 106 bits.
 * `by_major` is the derivative by the other coordinate. Both arrays hold coefficients by power.
 */
typedef struct LocalPolynomial {
    double residual, quotient[TS_MAX_DEGREE + 1], by_major[TS_MAX_DEGREE + 1];
    double terms, gradient_terms; /* the sums of the sizes of its terms, and of its gradient's */
} LocalPolynomial;

/*
 * Horner's rule in both variables. In the outer one, its partial sums are the coefficients of the quotient.
 */
static inline void expand(LocalPolynomial *expansion, const TsPolynomial *polynomial, TsAxis major,
                          TsWide along, TsWide across)
{
    const TsPoint size = {fabs(along.hi), fabs(across.hi)};
    TsWide sum = {0, 0};
    double terms = 0;
    double gradient_terms = 0;
    for (int j = polynomial->degree; j >= 0; j--) {
        int i = polynomial->degree - j;
        TsWide row = ts_term_of(polynomial, major, i, j);
        double by_major = 0;
        double row_terms = fabs(row.hi);
        double by_major_terms = 0;
        while (--i >= 0) {
            const TsWide term = ts_term_of(polynomial, major, i, j);
            by_major = fma(by_major, along.hi, row.hi);
            by_major_terms = fma(by_major_terms, size.x, row_terms);
            row_terms = fma(row_terms, size.x, fabs(term.hi));
            row = ts_horner_step(row, along, term);
        }
        expansion->by_major[j] = by_major;
        expansion->quotient[j] = sum.hi;
        gradient_terms = fma(gradient_terms, size.y, terms + by_major_terms);
        terms = fma(terms, size.y, row_terms);
        sum = ts_horner_step(sum, across, row);
    }
    expansion->residual = ts_horner_sum(sum);
    expansion->terms = terms;
    expansion->gradient_terms = gradient_terms;
}

/* The fast path of `solve_wide`, where the gradient suffers little cancellation; elsewhere it gives NaN. */
static inline double solve_in_doubles(const TsPolynomial *polynomial, TsAxis major, TsWide along,
                                      TsWide *root, double reach, TsNewtonResult *result)
{
    LocalPolynomial expansion;
    expand(&expansion, polynomial, major, along, *root);
    result->term_sum = expansion.terms;
    double total = 0;
    double first = 0;
    for (int i = 0; i < MAX_NEWTON_STEPS && fabs(total) <= reach; i++) {
        const double at = root->hi + total;
        double quotient = expansion.quotient[polynomial->degree - 1];
        double by_major = expansion.by_major[polynomial->degree - 1];
        double rate = 0;
        for (int j = polynomial->degree - 2; j >= 0; j--) {
            rate = fma(rate, at, quotient);
            quotient = fma(quotient, at, expansion.quotient[j]);
            by_major = fma(by_major, at, expansion.by_major[j]);
        }
        const double steepness = fma(total, rate, quotient);
        const double value = fma(total, quotient, expansion.residual);
        /* The whole step has the relative error of the gradient, and must be right to a part of an ulp. */
        if (!(expansion.gradient_terms * ts_max(1.0 / MOST_CANCELLATION, 8 * fabs(total)) < fabs(steepness)))
            break;
        const double step = -value / steepness;
        first = i == 0 ? step : first;
        if (fabs(step) <= LAST_STEP * reach && fabs(step * rate) <= LAST_STEP * fabs(steepness)) {
            result->first_step = first;
            result->total_step = total + step;
            result->steepness = steepness;
            *root = ts_wide_add(*root, ts_wide(result->total_step));
            return -by_major / steepness;
        }
        /* Halley's step: `rate` is about half the second derivative. */
        total -= value * steepness / fma(-value, rate, steepness * steepness);
    }
    return NAN;
}

static TsPoint major_first(TsPoint point, TsAxis major)
{
    return major == TS_X ? point : (TsPoint){point.y, point.x};
}

TS_USES_FMA TsNewtonResult ts_span_newton(const TsPolynomial *polynomial, const TsKnot *knots, double s)
{
    const TsAxis major = ts_major_axis(knots[0].point, knots[1].point);
    const TsPoint from = major_first(knots[0].point, major);
    const TsPoint to = major_first(knots[1].point, major);
    const TsPoint chord = ts_sub(to, from);
    const double start_bend = knots->start_slope * chord.x - chord.y;
    const double end_bend = knots->end_slope * chord.x - chord.y;
    const double rest = 1 - s;
    const double bulge = s * rest * (rest * start_bend - s * end_bend);

    const TsWide along = ts_wide_add(ts_wide(from.x), ts_wide_times(ts_exact_sum(to.x, -from.x), s));
    TsWide across = ts_wide_add(ts_exact_sum(from.y, bulge), ts_wide_times(ts_exact_sum(to.y, -from.y), s));
    double rise = chord.y + rest * (1 - 3 * s) * start_bend + s * (3 * s - 2) * end_bend;
    TsNewtonResult result = {0};
    if (!knots->settled) {
        double slope = solve_in_doubles(polynomial, major, along, &across, fabs(chord.x), &result);
        if (isnan(slope))
            slope = solve_wide(polynomial, major, along, &across, fabs(chord.x), &result);
        if (fabs(slope) <= TS_MAX_SLOPE)
            rise = slope * chord.x;
    }
    const TsPoint point = s == 0 ? from : s == 1 ? to : (TsPoint){along.hi, across.hi};
    result.sample = (TsSample){major_first(point, major), major_first((TsPoint){chord.x, rise}, major)};
    return result;
}
