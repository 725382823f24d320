/* polish.h: the last bits of points on curves, so that a representable point comes out exactly. */
#ifndef TS_CURVE_POLISH_H
#define TS_CURVE_POLISH_H

#include "curve/monotone.h"

/*
 * Each takes one Newton step with a double-double residual, from a point that is right to rounding. The
 * point comes back as it is if a curve is of another kind, or if the step would be longer than `reach`.
 */

TsPoint ts_polished_crossing(const TsCurve *a, const TsCurve *b, TsPoint point, double reach);

/* Keeps x. */
TsPoint ts_polished_height(const TsCurve *curve, TsPoint point, double reach);

/*
 * The definition of a curve is rounded too. Where several meet, it is mostly at a round number, which is then
 * the best guess for all: this gives it if it is within a small part of the tolerance, and else the value
 * itself.
 */
double ts_round_nearby(double value, double tolerance);

#endif
