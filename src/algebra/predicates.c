#include "algebra/predicates.h"

#include "algebra/tiny.h"
#include "algebra/wide.h"

/* A cross product has 16 terms, a crossing's numerator 96, and testing a tie adds 64. */
#define MOST_TERMS 160

/* A cross product in 106 bits is right to an ulp if it is at least this part of its terms. */
#define WIDE_OFFSET_SURE 0x1p-49

/* Bounds the relative error of a product and a sum in 106 bits, with a few bits to spare. */
#define WIDE_SUM_ERROR 0x1p-100

/* The same for a quotient of two cross products. */
#define WIDE_RATIO_ERROR 0x1p-99

/* An exact sum of doubles that do not overlap, ascending in size, none zero (Shewchuk's expansions). */
typedef struct Expansion {
    int count;
    double terms[MOST_TERMS];
} Expansion;

static void add_term(Expansion *sum, double term)
{
    if (term == 0)
        return;
    int kept = 0;
    for (int i = 0; i < sum->count; i++) {
        const TsWide partial = ts_exact_sum(term, sum->terms[i]);
        if (partial.lo != 0)
            sum->terms[kept++] = partial.lo;
        term = partial.hi;
    }
    if (term != 0)
        sum->terms[kept++] = term;
    sum->count = kept;
}

static void add_product(Expansion *sum, double a, double b)
{
    if (a == 0 || b == 0)
        return;
    const TsWide product = ts_exact_product(a, b);
    add_term(sum, product.lo);
    add_term(sum, product.hi);
}

static void add_multiple(Expansion *sum, const Expansion *value, TsWide factor)
{
    for (int i = 0; i < value->count; i++) {
        add_product(sum, value->terms[i], factor.lo);
        add_product(sum, value->terms[i], factor.hi);
    }
}

static void add_wide_product(Expansion *sum, TsWide a, TsWide b)
{
    add_product(sum, a.lo, b.lo);
    add_product(sum, a.lo, b.hi);
    add_product(sum, a.hi, b.lo);
    add_product(sum, a.hi, b.hi);
}

static int sign_of(const Expansion *value)
{
    return value->count == 0 ? 0 : ts_sign(value->terms[value->count - 1]);
}

static TsWide approximate(const Expansion *value)
{
    TsWide sum = ts_wide(0);
    for (int i = 0; i < value->count; i++)
        sum = ts_wide_add(sum, ts_wide(value->terms[i]));
    return sum;
}

typedef struct ExactVector {
    TsWide x, y;
} ExactVector;

static ExactVector vector_between(TsPoint from, TsPoint to)
{
    return (ExactVector){ts_exact_sum(to.x, -from.x), ts_exact_sum(to.y, -from.y)};
}

static void exact_cross(ExactVector u, ExactVector v, Expansion *cross)
{
    cross->count = 0;
    add_wide_product(cross, u.x, v.y);
    add_wide_product(cross, ts_wide_negated(u.y), v.x);
}

int ts_exact_turn(TsPoint a, TsPoint b, TsPoint c, TsPoint d)
{
    if (ts_same_point(a, c) && ts_same_point(b, d))
        return 0;
    if (ts_has_tiny(a, b) || ts_has_tiny(c, d))
        return ts_tiny_turn(a, b, c, d);
    Expansion cross;
    exact_cross(vector_between(a, b), vector_between(c, d), &cross);
    return sign_of(&cross);
}

/* start + step * numerator / denominator, correctly rounded. */
static double exact_coordinate(double start, TsWide step, const Expansion *numerator,
                               const Expansion *denominator)
{
    Expansion total;
    total.count = 0;
    add_multiple(&total, denominator, ts_wide(start));
    add_multiple(&total, numerator, step);
    const TsWide quotient = ts_wide_div(approximate(&total), approximate(denominator));
    if (quotient.lo == 0 || !isfinite(quotient.hi))
        return quotient.hi;
    const double other = nextafter(quotient.hi, quotient.lo > 0 ? INFINITY : -INFINITY);
    const TsWide halfway = {quotient.hi, (other - quotient.hi) / 2};
    add_multiple(&total, denominator, ts_wide_negated(halfway));
    const int beyond = sign_of(&total) * sign_of(denominator) * ts_sign(halfway.lo);
    if (beyond == 0)
        return halfway.hi + halfway.lo;
    return beyond > 0 ? other : quotient.hi;
}

/* The cross product, and in `size` the sum of its terms' sizes, of which the error is under 2^-102. */
static TsWide wide_cross(ExactVector u, ExactVector v, double *size)
{
    *size = fabs(u.x.hi * v.y.hi) + fabs(u.y.hi * v.x.hi);
    return ts_wide_sub(ts_wide_mul(u.x, v.y), ts_wide_mul(u.y, v.x));
}

TS_USES_FMA static double line_offset(TsPoint a, TsPoint b, TsPoint point)
{
    const ExactVector along = vector_between(a, b);
    const ExactVector to_point = vector_between(a, point);
    double size = 0;
    const double offset = wide_cross(along, to_point, &size).hi;
    if (fabs(offset) >= WIDE_OFFSET_SURE * size)
        return offset;
    Expansion exact;
    exact_cross(along, to_point, &exact);
    return approximate(&exact).hi;
}

double ts_line_offset(TsPoint a, TsPoint b, TsPoint point)
{
    return line_offset(a, b, point);
}

/* Rounds start + step * ratio if the error of the ratio cannot change the outcome. */
static bool round_surely(double start, TsWide step, TsWide ratio, double ratio_error, double *rounded)
{
    const TsWide value = ts_wide_add(ts_wide(start), ts_wide_mul(step, ratio));
    const double error = fabs(step.hi) * ratio_error + WIDE_SUM_ERROR * fabs(start);
    *rounded = value.hi;
    return value.hi + (value.lo + error) == value.hi && value.hi + (value.lo - error) == value.hi;
}

TS_USES_FMA static bool cross_surely(TsPoint a, TsPoint b, TsPoint c, TsPoint d, TsPoint *crossing)
{
    const ExactVector first = vector_between(a, b);
    const ExactVector second = vector_between(c, d);
    double top_size = 0;
    double bottom_size = 0;
    const TsWide top = wide_cross(vector_between(a, c), second, &top_size);
    const TsWide bottom = wide_cross(first, second, &bottom_size);
    const TsWide ratio = ts_wide_div(top, bottom);
    const double error = WIDE_RATIO_ERROR * (top_size + fabs(ratio.hi) * bottom_size) / fabs(bottom.hi);
    return round_surely(a.x, first.x, ratio, error, &crossing->x) &&
           round_surely(a.y, first.y, ratio, error, &crossing->y);
}

TsPoint ts_lines_crossing(TsPoint a, TsPoint b, TsPoint c, TsPoint d)
{
    if (ts_has_tiny(a, b) || ts_has_tiny(c, d))
        return ts_tiny_crossing(a, b, c, d);
    TsPoint crossing;
    if (!cross_surely(a, b, c, d, &crossing)) {
        const ExactVector first = vector_between(a, b);
        const ExactVector second = vector_between(c, d);
        Expansion numerator;
        Expansion denominator;
        exact_cross(vector_between(a, c), second, &numerator);
        exact_cross(first, second, &denominator);
        crossing.x = exact_coordinate(a.x, first.x, &numerator, &denominator);
        crossing.y = exact_coordinate(a.y, first.y, &numerator, &denominator);
    }
    return (TsPoint){crossing.x + 0.0, crossing.y + 0.0};
}
