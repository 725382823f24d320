/* wide.h: numbers of about 106 bits, as the unevaluated sum of two doubles. */
#ifndef TS_ALGEBRA_WIDE_H
#define TS_ALGEBRA_WIDE_H

#include <math.h>

/*
 * Marks a function that is compiled a second time for processors with an fma instruction, and chosen when
 * the program is loaded. Only explicit calls of fma use it, so both versions give the same bits.
 */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__) && !defined(__FMA__) &&                 \
    !defined(__SANITIZE_ADDRESS__)
#define TS_USES_FMA __attribute__((target_clones("fma", "default"), flatten))
#else
#define TS_USES_FMA
#endif

/* hi is the double nearest the value. */
typedef struct TsWide {
    double hi, lo;
} TsWide;

static inline TsWide ts_wide(double value)
{
    return (TsWide){value, 0};
}

static inline TsWide ts_exact_sum(double a, double b)
{
    const double sum = a + b;
    const double from_b = sum - a;
    return (TsWide){sum, (a - (sum - from_b)) + (b - from_b)};
}

/* An explicit fma is correctly rounded on every machine, so this is as deterministic as a product. */
static inline TsWide ts_exact_product(double a, double b)
{
    const double product = a * b;
    return (TsWide){product, fma(a, b, -product)};
}

/* Needs |large| >= |small|. */
static inline TsWide ts_wide_normalized(double large, double small)
{
    const double sum = large + small;
    return (TsWide){sum, small - (sum - large)};
}

static inline TsWide ts_wide_negated(TsWide a)
{
    return (TsWide){-a.hi, -a.lo};
}

/* The error is relative to |a| + |b|, not to the sum. */
static inline TsWide ts_wide_add(TsWide a, TsWide b)
{
    const TsWide sum = ts_exact_sum(a.hi, b.hi);
    return ts_exact_sum(sum.hi, sum.lo + (a.lo + b.lo));
}

static inline TsWide ts_wide_sub(TsWide a, TsWide b)
{
    return ts_wide_add(a, ts_wide_negated(b));
}

static inline TsWide ts_wide_times(TsWide a, double b)
{
    const TsWide product = ts_exact_product(a.hi, b);
    return ts_wide_normalized(product.hi, product.lo + a.lo * b);
}

static inline TsWide ts_wide_mul(TsWide a, TsWide b)
{
    const TsWide product = ts_exact_product(a.hi, b.hi);
    return ts_wide_normalized(product.hi, product.lo + (a.hi * b.lo + a.lo * b.hi));
}

static inline TsWide ts_wide_div(TsWide a, TsWide b)
{
    const double quotient = a.hi / b.hi;
    return ts_wide_normalized(quotient, ts_wide_sub(a, ts_wide_times(b, quotient)).hi / b.hi);
}

/* Needs a > 0. */
static inline TsWide ts_wide_sqrt(TsWide a)
{
    const double root = sqrt(a.hi);
    return ts_wide_normalized(root, ts_wide_sub(a, ts_exact_product(root, root)).hi / (2 * root));
}

/* Far above what underflow takes from the low parts in any polynomial of ours: a floor for bounds on noise.
 */
#define TS_WIDE_UNDERFLOW 0x1p-880

#endif
