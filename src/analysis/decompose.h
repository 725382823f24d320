/* decompose.h: the topology of a polynomial curve in a window, by exact cylindrical decomposition. */
#ifndef TS_ANALYSIS_DECOMPOSE_H
#define TS_ANALYSIS_DECOMPOSE_H

#include "analysis/exact_point.h"

/* Features of a curve that are closer than about 2^-TS_RESOLUTION_BITS of the frame's unit are one point. */
#define TS_RESOLUTION_BITS 72

/*
 * A run of exact points with the negative side on its left. An open one ends at singular points or on the
 * window's edge, and has no such point inside. The last exact point of a closed one repeats the first.
 */
typedef struct TsChain {
    TsExactPoint *first, *last;
    bool closed;
} TsChain;

/* A place where chains cross the window's edge. */
typedef struct TsBorderCrossing {
    const TsExactPoint *exact_point;
    int side; /* 0 to 3: bottom, right, top, left */
} TsBorderCrossing;

typedef struct TsDecomposition {
    double half_width;       /* the window is |u| <= half_width, |v| <= 1; this is at least 15/16 */
    bool negative_at_corner; /* the lower left one */
    TS_ARRAY(TsChain) chains;
    TS_ARRAY(TsBorderCrossing)
    border_crossings; /* counter-clockwise from that corner; the sign changes at each */
} TsDecomposition;

/*
 * The polynomial must be irreducible, and depend on both u and v. `critical` has no repeated factor, and
 * vanishes wherever a column has a multiple root or loses degree.
 */
TsDecomposition ts_decompose(TsContext *ctx, const TsFramed *curve, const fmpz_poly_t critical);

#endif
