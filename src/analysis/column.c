/*
 * The number of roots is known, so as many sure changes of sign isolate them all. The places to try come from
 * plain doubles and need no trust. Kantorovich's theorem then vouches for where Newton's method ends.
 */
#include "analysis/column.h"

#include "algebra/root.h"
#include "curve/slice.h"

#define NEWTON_STEPS 4

_Static_assert(TS_MAX_DEGREE < TS_MOST_TERMS, "the turns of any column can be found");

/* A proven bound, with room to spare, on the relative error of evaluating degree 16 in 106 bits. */
#define RESIDUAL_BOUND 0x1p-94

/* What holding u and v in 106 bits adds to the error of a root, likewise. */
#define POSITION_NOISE 0x1p-92

typedef struct Column {
    TsSlice slice;
    double terms[TS_MAX_DEGREE + 1]; /* by power of v */
    double sizes[TS_MAX_DEGREE + 1]; /* the sums of the absolute values that went into each */
} Column;

/* Bounds the error of a residual: that of two compensated Horner's rules, and of the coefficients. */
static double noise_at(const Column *column, double v)
{
    double sum = 0;
    for (int j = column->slice.degree; j >= 0; j--)
        sum = sum * fabs(v) + column->sizes[j];
    return RESIDUAL_BOUND * sum + TS_WIDE_UNDERFLOW;
}

/* Bounds the second derivatives where no coordinate is larger than `radius`. */
static double most_bend(const TsPolynomial *polynomial, double radius)
{
    double bound = 0;
    for (int degree = polynomial->degree; degree >= 2; degree--) {
        double sum = 0;
        for (int j = 0; j <= degree; j++)
            sum += fabs(polynomial->terms[ts_term_index(degree - j, j)].hi);
        bound = bound * radius + degree * degree * sum;
    }
    return bound;
}

/* Sets the ends of the root's interval, and whether the polynomial rises there. */
static bool bracket(const Column *column, int32_t rank, int32_t count, double ends[2], bool *rises)
{
    const double reach = ts_min(ts_polynomial_root_bound(column->terms, column->slice.degree), 1);
    double stops[TS_MAX_DEGREE + 2] = {-reach};
    const int last = 1 + ts_polynomial_turns(column->terms, column->slice.degree, -reach, reach, stops + 1);
    stops[last] = reach;
    int32_t changes = 0;
    double previous = 0;
    double at_previous = 0;
    for (int i = 0; i <= last; i++) {
        const double value = ts_horner_sum(ts_slice_at(&column->slice, ts_wide(stops[i])).value);
        if (!(fabs(value) > noise_at(column, stops[i])))
            continue;
        if (ts_sign(value) == -ts_sign(at_previous) && changes++ == rank) {
            ends[0] = previous;
            ends[1] = stops[i];
            *rises = value > 0;
        }
        previous = stops[i];
        at_previous = value;
    }
    return changes == count;
}

TS_USES_FMA bool ts_column_root(const TsPolynomial *rounded, double u, int32_t rank, int32_t count,
                                TsColumnRoot *root)
{
    Column column;

    ts_take_slice(&column.slice, rounded, TS_X, ts_wide(u));
    for (int j = 0; j <= rounded->degree; j++) {
        column.terms[j] = ts_horner_sum(column.slice.terms[j].value);
        column.sizes[j] = 0;
        for (int i = rounded->degree - j; i >= 0; i--)
            column.sizes[j] = column.sizes[j] * fabs(u) + fabs(ts_term_of(rounded, TS_X, i, j).hi);
    }
    double ends[2] = {0, 0};
    bool rises = false;
    if (!bracket(&column, rank, count, ends, &rises))
        return false;
    TsWide v = ts_wide(ts_polynomial_root(column.terms, rounded->degree, ends[0], ends[1], rises));
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const TsJet jet = ts_slice_at(&column.slice, v);
        const double residual = ts_horner_sum(jet.value);
        const double steepness = ts_horner_sum(jet.derivative);
        const double radius = ts_max(fabs(u), fabs(v.hi));
        const double error =
            2 * (fabs(residual) + noise_at(&column, v.hi)) / fabs(steepness) + POSITION_NOISE * radius;
        if (error <= ldexp(1, -TS_POSITION_BITS) &&
            error * most_bend(rounded, radius + error) <= ldexp(1, -TS_TANGENT_BITS - 1) * fabs(steepness)) {
            *root = (TsColumnRoot){v, {ts_derivative_by_major(&column.slice, v), steepness}};
            return ts_wide_sub(v, ts_wide(ends[0])).hi > error && ts_wide_sub(ts_wide(ends[1]), v).hi > error;
        }
        v = ts_wide_add(v, ts_wide(-residual / steepness));
    }
    return false;
}
