/* tilt.h: the slope along which a slender polynomial curve lies in its frame. */
#ifndef TS_ANALYSIS_TILT_H
#define TS_ANALYSIS_TILT_H

#include "analysis/exact_point.h"

/*
 * A number of few bits, or 0 if the curve is not both slender and tilted. The terms of such a curve's
 * polynomial cancel to all their digits, unless it is sheared by this slope first.
 */
double ts_tilt_of(TsContext *ctx, const TsFramed *curve);

#endif
