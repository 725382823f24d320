#include "algebra/root.h"

#include "base/point.h"

#include <float.h>

#define MOST_STEPS 120

/* A root near 0 has no last bit to stop at, so the search ends at this part of the first bracket. */
#define FINEST_PART 0x1p-56

/* The first trial keeps this part of the bracket from its ends. */
#define LEAST_FIRST_STEP 0x1p-10

/* Coefficients within this factor of 1 neither overflow nor underflow in a discriminant. */
#define SAFE_TO_SQUARE 0x1p200

/* A Newton step of this part of the root leaves about 48 bits, which is all that callers need. */
#define CLOSE_ENOUGH 0x1p-24

/* Chandrupatla's method: inverse quadratic interpolation where the last three values allow it. */
double ts_bracketed_root(const TsFunction *function, double a, double at_a, double b, double at_b)
{
    const double finest = FINEST_PART * fabs(b - a);
    double fraction = ts_clamp(at_a / (at_a - at_b), LEAST_FIRST_STEP, 1 - LEAST_FIRST_STEP);
    for (int step = 0; step < MOST_STEPS && at_a != 0; step++) {
        const double trial = a + fraction * (b - a);
        const double at_trial = function->at(function, trial);
        const bool replaces_a = (at_trial > 0) == (at_a > 0);
        const double dropped = replaces_a ? a : b;
        const double at_dropped = replaces_a ? at_a : at_b;
        if (!replaces_a) {
            b = a;
            at_b = at_a;
        }
        a = trial;
        at_a = at_trial;

        const double least = (DBL_EPSILON / 2 * fabs(a) + finest) / fabs(b - a);
        if (!(least < 0.5))
            break;
        const double place = (a - b) / (dropped - b);
        const double level = (at_a - at_b) / (at_dropped - at_b);
        fraction = 0.5;
        if (level * level < place && (1 - level) * (1 - level) < 1 - place)
            fraction = at_a / (at_b - at_a) * at_dropped / (at_b - at_dropped) +
                       (dropped - a) / (b - a) * at_a / (at_dropped - at_a) * at_b / (at_dropped - at_b);
        fraction = ts_clamp(fraction, least, 1 - least);
    }
    return fabs(at_a) <= fabs(at_b) ? a : b;
}

int ts_quadratic_roots(double a, double b, double c, double roots[2])
{
    const double size = ts_max(fabs(a), ts_max(fabs(b), fabs(c)));
    if (a == 0) {
        roots[0] = b == 0 ? 0 : -c / b;
        return b != 0;
    }
    if (size > SAFE_TO_SQUARE || size < 1 / SAFE_TO_SQUARE) {
        a /= size;
        b /= size;
        c /= size;
    }
    const double discriminant = b * b - 4 * a * c;
    if (!(discriminant >= 0))
        return 0;
    const double half_sum = -(b + copysign(sqrt(discriminant), b)) / 2;
    const double first = half_sum / a;
    const double second = half_sum == 0 ? 0 : c / half_sum;
    roots[0] = ts_min(first, second);
    roots[1] = ts_max(first, second);
    return 2;
}

static double value_at(const double *terms, int degree, double t)
{
    double sum = terms[degree];
    for (int i = degree - 1; i >= 0; i--)
        sum = sum * t + terms[i];
    return sum;
}

/* Newton's method, with a halving wherever it would leave the bracket. */
double ts_polynomial_root(const double *terms, int degree, double low, double high, bool rises)
{
    double t = (low + high) / 2;
    for (int step = 0; step < MOST_STEPS; step++) {
        double value = terms[degree];
        double slope = 0;
        for (int i = degree - 1; i >= 0; i--) {
            slope = slope * t + value;
            value = value * t + terms[i];
        }
        if ((value < 0) == rises)
            low = t;
        else
            high = t;
        const double shift = value / slope;
        if (fabs(shift) <= CLOSE_ENOUGH * fabs(t))
            return ts_clamp(t - shift, low, high);
        t = t - shift > low && t - shift < high ? t - shift : (low + high) / 2;
    }
    return t;
}

/* Fujiwara's bound, on the exponents of the terms. */
double ts_polynomial_root_bound(const double *terms, int degree)
{
    if (terms[degree] == 0)
        return INFINITY;
    const int leading = ilogb(terms[degree]);
    int exponent = DBL_MIN_EXP;
    for (int i = 0; i < degree; i++) {
        const int needed = terms[i] == 0 ? exponent : (ilogb(terms[i]) + 1 - leading) / (degree - i) + 2;
        exponent = needed > exponent ? needed : exponent;
    }
    return ldexp(1, exponent);
}

/* Replaces the polynomial's turns with its roots, of which each monotone part has at most one. */
static int roots_between_turns(const double *terms, int degree, double low, double high, double *places,
                               int count)
{
    int found = 0;
    double start = low;
    double at_start = value_at(terms, degree, low);
    for (int i = 0; i <= count; i++) {
        const double end = i < count ? places[i] : high;
        const double at_end = value_at(terms, degree, end);
        if ((at_start < 0) != (at_end < 0))
            places[found++] = ts_polynomial_root(terms, degree, start, end, at_start < 0);
        start = end;
        at_start = at_end;
    }
    return found;
}

int ts_polynomial_turns(const double *terms, int degree, double low, double high, double *turns)
{
    double derivatives[TS_MOST_TERMS][TS_MOST_TERMS]; /* by their own degree */
    for (int order = degree - 1; order >= 1; order--)
        for (int i = 0; i <= order; i++)
            derivatives[order][i] = (i + 1) * (order + 1 == degree ? terms : derivatives[order + 1])[i + 1];
    int count = 0;
    if (degree > 2) {
        double roots[2];
        const int root_count =
            ts_quadratic_roots(derivatives[2][2], derivatives[2][1], derivatives[2][0], roots);
        for (int i = 0; i < root_count; i++)
            if (roots[i] > low && roots[i] < high)
                turns[count++] = roots[i];
    }
    for (int order = degree > 2 ? 3 : 1; order < degree; order++)
        count = roots_between_turns(derivatives[order], order, low, high, turns, count);
    return count;
}
