#include "algebra/series.h"

#include "algebra/root.h"

#include <math.h>
#include <stdbool.h>

#define DEGREE TS_SERIES_DEGREE

/* cos(k pi / 16) over half a turn, spelled out so that results do not depend on the C library. */
static const double COSINES[DEGREE + 1] = {1.0,
                                           0.9807852804032304,
                                           0.9238795325112867,
                                           0.8314696123025452,
                                           0.7071067811865476,
                                           0.5555702330196022,
                                           0.3826834323650898,
                                           0.19509032201612828,
                                           0,
                                           -0.19509032201612828,
                                           -0.3826834323650898,
                                           -0.5555702330196022,
                                           -0.7071067811865476,
                                           -0.8314696123025452,
                                           -0.9238795325112867,
                                           -0.9807852804032304,
                                           -1.0};

/* The equal parts of [-1, 1] in which roots are sought first. */
#define CELLS 32

double ts_series_node(int index)
{
    return COSINES[DEGREE - index];
}

/* The nodes are symmetric, so an even term sees only sums of opposite values and an odd one differences. */
static inline double term_through(const double values[TS_SERIES_DEGREE + 1], int term)
{
    const double sign = term % 2 == 0 ? 1 : -1;
    double sum = (values[DEGREE] + sign * values[0]) / 2;
#pragma GCC unroll 8
    for (int node = 1; node <= DEGREE / 2; node++) {
        const int angle = term * node % (2 * DEGREE);
        sum += (values[DEGREE - node] + (node < DEGREE / 2 ? sign * values[node] : 0)) *
               COSINES[angle > DEGREE ? 2 * DEGREE - angle : angle];
    }
    return (term == 0 || term == DEGREE ? sum : 2 * sum) / DEGREE;
}

TsSeries ts_series_through(const double values[TS_SERIES_DEGREE + 1])
{
    TsSeries series;
#pragma GCC unroll 17
    for (int term = 0; term <= DEGREE; term++)
        series.terms[term] = term_through(values, term);
    return series;
}

double ts_interpolation_tail(const double values[TS_SERIES_DEGREE + 1])
{
    return fabs(term_through(values, DEGREE)) + fabs(term_through(values, DEGREE - 1));
}

/* By Clenshaw's recurrence. */
double ts_series_at(const TsSeries *series, double node)
{
    double last = 0;
    double sum = 0;
    for (int term = DEGREE; term > 0; term--) {
        const double next = (series->terms[term] - last) + 2 * node * sum;
        last = sum;
        sum = next;
    }
    return series->terms[0] + node * sum - last;
}

static TsSeries derivative_of(const TsSeries *series, int degree)
{
    TsSeries slope = {{0}};
    for (int term = degree; term > 0; term--)
        slope.terms[term - 1] = (term < DEGREE ? slope.terms[term + 1] : 0) + 2 * term * series->terms[term];
    slope.terms[0] /= 2;
    return slope;
}

double ts_series_clearance(const TsSeries *series)
{
    double clearance = fabs(series->terms[0]);
    for (int term = 1; term <= DEGREE; term++)
        clearance -= fabs(series->terms[term]);
    return clearance;
}

typedef struct Interpolant {
    TsFunction function;
    const TsSeries *series;
} Interpolant;

static double interpolant_at(const TsFunction *function, double node)
{
    return ts_series_at(((const Interpolant *)function)->series, node);
}

/* The fast path, if the second derivative shows that each cell is monotone or clear of 0; else -1. */
static int isolated_roots(const TsSeries *series, int degree, double *roots)
{
    const TsSeries slope = derivative_of(series, degree);
    const TsSeries bend = derivative_of(&slope, degree);
    const double width = 2.0 / CELLS;
    const double sway = (2 * fabs(bend.terms[0]) - ts_series_clearance(&bend)) * width * width;
    const Interpolant interpolant = {{interpolant_at}, series};
    int count = 0;
    double start = ts_series_at(series, -1);
    for (int cell = 1; cell <= CELLS; cell++) {
        const double node = cell * width - 1;
        const double end = ts_series_at(series, node);
        const bool changes = (start < 0) != (end < 0);
        if (!(fabs(end - start) > sway || (!changes && fabs(start) > sway / 4 && fabs(end) > sway / 4)) ||
            (changes && count == degree))
            return -1;
        if (changes)
            roots[count++] = ts_bracketed_root(&interpolant.function, node - width, start, node, end);
        start = end;
    }
    return count;
}

/* Replaces the extremes of the series with its roots, of which each monotone part has at most one. */
static int roots_between_extremes(const TsSeries *series, double *places, int count)
{
    const Interpolant interpolant = {{interpolant_at}, series};
    int found = 0;
    double start = -1;
    double at_start = ts_series_at(series, start);
    for (int i = 0; i <= count; i++) {
        const double end = i < count ? places[i] : 1;
        const double at_end = ts_series_at(series, end);
        if ((at_start < 0) != (at_end < 0))
            places[found++] = ts_bracketed_root(&interpolant.function, start, at_start, end, at_end);
        start = end;
        at_start = at_end;
    }
    return found;
}

/* Differentiates until no root is left, and climbs back: each derivative's roots separate the next ones. */
static int roots_by_derivatives(const TsSeries *series, int degree, double *roots)
{
    if (!isfinite(ts_series_clearance(series)))
        return -1;
    TsSeries derivatives[DEGREE] = {*series};
    int order = 0;
    for (; order < degree && !(ts_series_clearance(&derivatives[order]) > 0); order++)
        derivatives[order + 1] = derivative_of(&derivatives[order], degree - order);
    int count = 0;
    while (order-- > 0)
        count = roots_between_extremes(&derivatives[order], roots, count);
    return count;
}

int ts_series_extremes(const TsSeries *series, double noise, double extremes[TS_SERIES_DEGREE])
{
    int degree = DEGREE;
    while (degree > 0 && fabs(series->terms[degree]) <= noise)
        degree--;
    if (degree < 2)
        return 0;
    const TsSeries slope = derivative_of(series, degree);
    if (ts_series_clearance(&slope) > 0)
        return 0;
    const int count = isolated_roots(&slope, degree - 1, extremes);
    return count >= 0 ? count : roots_by_derivatives(&slope, degree - 1, extremes);
}
