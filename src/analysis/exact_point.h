/* exact_point.h: points of a polynomial curve whose branch is known exactly, linked along the curve. */
#ifndef TS_ANALYSIS_EXACT_POINT_H
#define TS_ANALYSIS_EXACT_POINT_H

#include "algebra/bivariate.h"
#include "algebra/isolate.h"
#include "curve/branch.h"

/* On one curve. Ordinary ones need under a thousand, and each costs a root isolation. */
#define TS_MAX_EXACT_POINTS 12000

/* A curve in its frame, where only |v| < 1 counts. */
typedef struct TsFramed {
    TsBivariate polynomial, by_u, by_v;
    const TsPolynomial *rounded;
    int32_t *exact_point_count;
} TsFramed;

/* To 106 bits, scaled so that its largest coefficient is about 1. */
const TsPolynomial *ts_rounded_polynomial(TsContext *ctx, const TsBivariate *exact);

TsFramed ts_framed(TsContext *ctx, TsBivariate polynomial);

/* The roots in v on the vertical line at u, which must not be critical. */
TsRoots ts_column(TsContext *ctx, const TsFramed *curve, const arf_t u);

typedef struct TsExactPoint TsExactPoint;

/*
 * For u from `leave` to `reach`, the curve on to the next exact point is root `rank` of `root_count` in a
 * column.
 */
struct TsExactPoint {
    TsWide u, v;
    TsPoint tangent; /* of unit length, along the direction of travel; zero where there is none */
    TsExactPoint *next;
    const arf_struct *leave, *reach;
    int32_t rank, root_count;
};

static inline TsPoint ts_exact_point_rounded(const TsExactPoint *exact_point)
{
    return (TsPoint){exact_point->u.hi, exact_point->v.hi};
}

static inline bool ts_has_tangent(const TsExactPoint *exact_point)
{
    return ts_magnitude(exact_point->tangent) > 0;
}

static inline TsPoint ts_chord(const TsExactPoint *from, const TsExactPoint *to)
{
    return (TsPoint){ts_wide_sub(to->u, from->u).hi, ts_wide_sub(to->v, from->v).hi};
}

/* The tangent that has the negative side on its left, if it is the same to `bits` all over the box. */
TsPoint ts_tangent_in(const TsFramed *curve, const arb_t u, const arb_t v, slong precision, slong bits);

/*
 * Links in a new exact point after `exact point`, at a u between its `leave` and `reach`, and returns it.
 * Fails if the curve has TS_MAX_EXACT_POINTS.
 */
TsExactPoint *ts_exact_point_insert(TsContext *ctx, const TsFramed *curve, TsExactPoint *exact_point,
                                    const arf_t u);

/*
 * An exact point strictly between two others, at about `fraction` of the way along the curve. New ones are
 * made as needed. The way must be far longer than the resolution of its ends.
 */
TsExactPoint *ts_exact_point_between(TsContext *ctx, const TsFramed *curve, TsExactPoint *from,
                                     const TsExactPoint *to, double fraction);

#endif
