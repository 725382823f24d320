/* catalog.h: the distinct curves of a region, numbered for writing. */
#ifndef TS_STORE_CATALOG_H
#define TS_STORE_CATALOG_H

#include "curve/branch.h"
#include "region/region.h"

typedef struct TsListed {
    union {
        const TsCurve *curve;
        const TsBranch *branch;
        const TsPolynomial *polynomial;
    };
    int32_t part; /* the number of a curve's branch or of a branch's polynomial, or TS_NONE */
} TsListed;

typedef TS_ARRAY(TsListed) TsListing;

/* Equal items are listed once, in the order in which the edges first use them. */
typedef struct TsCatalog {
    TsListing curves, branches, polynomials;
    TsIndexes curve_of_arc; /* for each edge that has an arc, in order */
    int degree;             /* the highest of the polynomials, or 0 */
} TsCatalog;

TsCatalog ts_catalog(TsContext *ctx, const TsGraph *graph);

/* How many members of p are written: a circle's last follows from the sense in which it turns. */
static inline int ts_written_point_count(TsCurveKind kind)
{
    return kind == TS_CIRCLE ? 2 : ts_curve_point_count(kind);
}

static inline bool ts_is_clockwise_circle(const TsCurve *curve)
{
    return curve->kind == TS_CIRCLE && !ts_same_point(curve->p[2], ts_perpendicular(curve->p[1]));
}

static inline void ts_complete_circle(TsCurve *circle, bool clockwise)
{
    circle->p[2] = ts_times(ts_perpendicular(circle->p[1]), clockwise ? -1 : 1);
}

#endif
