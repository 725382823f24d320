/* chart.h: the points about which a curve's polynomial is expanded, so that 106 bits can follow all of it. */
#ifndef TS_ANALYSIS_CHART_H
#define TS_ANALYSIS_CHART_H

#include "analysis/decompose.h"

/* The error of a residual in 106 bits, as a part of the sum of its terms. */
#define TS_RESIDUAL_NOISE 0x1p-102

/* The frame, shifted to an origin of its own. */
typedef struct TsChart {
    TsPoint origin;
    const TsPolynomial *polynomial; /* of the offset from there */
} TsChart;

/* The charts of one curve so far. The first is the frame itself, and most curves need no other. */
typedef struct TsAtlas {
    TsContext *ctx, *keeper; /* the polynomials go into `keeper`, and all else into ctx */
    const TsFramed *curve;
    TS_ARRAY(TsChart) charts;
} TsAtlas;

typedef struct TsChartedChain {
    TsChain chain;
    TsChart chart;
} TsChartedChain;

typedef TS_ARRAY(TsChartedChain) TsChartedChains;

TsAtlas ts_atlas(TsContext *ctx, TsContext *keeper, const TsFramed *curve);

/* The chain in its chart; or, if no one chart serves, its parts in order, each in its own. */
TsChartedChains ts_chart_chain(TsAtlas *atlas, TsChain chain);

static inline TsPoint ts_place_in_chart(TsChart chart, const TsExactPoint *exact_point)
{
    return (TsPoint){ts_wide_sub(exact_point->u, ts_wide(chart.origin.x)).hi,
                     ts_wide_sub(exact_point->v, ts_wide(chart.origin.y)).hi};
}

#endif
