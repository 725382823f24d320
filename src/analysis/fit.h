/* fit.h: the knots of a branch, chosen from the exact points of a chain. */
#ifndef TS_ANALYSIS_FIT_H
#define TS_ANALYSIS_FIT_H

#include "analysis/chart.h"
#include "curve/branch.h"

/*
 * Adds exact points to the chain until every span is as branch.h promises. The branch has no span if the
 * chain is no larger than rounding. Its knots are offsets from the chart's origin.
 */
TsBranch ts_fit_branch(TsContext *ctx, const TsFramed *curve, TsChart chart, TsChain chain);

#endif
