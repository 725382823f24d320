/* monotone.h: cutting arcs where they turn back or change their bend. */
#ifndef TS_CURVE_MONOTONE_H
#define TS_CURVE_MONOTONE_H

#include "curve/curve.h"

typedef TS_ARRAY(TsNode) TsNodes;

static inline TsNode ts_node_at(const TsCurve *curve, double t)
{
    const TsSample sample = ts_curve_at(curve, t);
    return (TsNode){t, sample.point, sample.velocity};
}

/* Buffers to reuse from arc to arc, in one context. All zero at first. */
typedef struct TsNodeBuffers {
    TsNodes nodes; /* the result, from the arc's start to its end */
    TsDoubles parameters;
} TsNodeBuffers;

/*
 * The inner points at which x turns back, on an arc that runs between the given points. A turn that gains
 * less than the curve's tolerance is left out, so each part is monotone to within rounding.
 */
void ts_cut_at_turns(TsContext *ctx, const TsArc *arc, const TsRounding *rounding, TsPoint from, TsPoint to,
                     TsNodeBuffers *cuts);

/* Both ends and enough inner points to leave, of an x-monotone arc, convex parts monotone in y too. */
void ts_cut_into_spans(TsContext *ctx, const TsArc *arc, TsNodeBuffers *cuts);

#endif
