/* root.h: roots of functions of one variable. */
#ifndef TS_ALGEBRA_ROOT_H
#define TS_ALGEBRA_ROOT_H

#include <stdbool.h>

/* A caller embeds this as the first member of whatever the function needs. */
typedef struct TsFunction {
    double (*at)(const struct TsFunction *function, double argument);
} TsFunction;

/*
 * A root between a and b, to rounding, given values there of opposite signs. It stays in the bracket and
 * takes a bounded number of steps whatever the function does.
 */
double ts_bracketed_root(const TsFunction *function, double a, double at_a, double b, double at_b);

/* The real roots of a t^2 + b t + c, ascending, a double root twice. None if all three are 0. */
int ts_quadratic_roots(double a, double b, double c, double roots[2]);

#define TS_MOST_TERMS 17

/* About where the sum of terms[i] t^i, up to the degree, rises or falls through 0 between low and high. */
double ts_polynomial_root(const double *terms, int degree, double low, double high, bool rises);

/* No root is as large as this. */
double ts_polynomial_root_bound(const double *terms, int degree);

/*
 * Where such a polynomial of at most TS_MOST_TERMS terms turns back between low and high, ascending. Returns
 * the number of places, which is below the degree. Rounding may hide close pairs.
 */
int ts_polynomial_turns(const double *terms, int degree, double low, double high, double *turns);

#endif
