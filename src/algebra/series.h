/* series.h: Chebyshev interpolation on [-1, 1], and the extremes of an interpolant. */
#ifndef TS_ALGEBRA_SERIES_H
#define TS_ALGEBRA_SERIES_H

#define TS_SERIES_DEGREE 16

typedef struct TsSeries {
    double terms[TS_SERIES_DEGREE + 1];
} TsSeries;

/* The nodes ascend from -1 at index 0 to 1 at TS_SERIES_DEGREE. */
double ts_series_node(int index);

TsSeries ts_series_through(const double values[TS_SERIES_DEGREE + 1]);

/* The size of the last two terms of that series: about the error of the interpolant. */
double ts_interpolation_tail(const double values[TS_SERIES_DEGREE + 1]);

double ts_series_at(const TsSeries *series, double node);

/* A lower bound on the interpolant's absolute value; not positive if it may have a root. */
double ts_series_clearance(const TsSeries *series);

/*
 * Points of [-1, 1], ascending, between which the interpolant is monotone, up to terms under `noise`.
 * Returns their number, or -1 if a term is not finite. They are the same to the bit on every machine.
 */
int ts_series_extremes(const TsSeries *series, double noise, double extremes[TS_SERIES_DEGREE]);

#endif
