/* overlay.h: regularized set operations. */
#ifndef TS_REGION_OVERLAY_H
#define TS_REGION_OVERLAY_H

#include "region/region.h"

typedef enum TsOperation {
    TS_UNION,
    TS_INTERSECTION,
    TS_DIFFERENCE, /* the first less all others */
    TS_SYMDIFFERENCE
} TsOperation;

/* One sweep over count >= 1 inputs. It meets every crossing, also those inside a union. */
TsRegion ts_overlay(TsContext *ctx, TsOperation operation, const TsRegion *inputs, int32_t count);

/* The same with no excerpt, so that every edge is swept. Tests hold the other to it. */
TsRegion ts_overlay_whole(TsContext *ctx, TsOperation operation, const TsRegion *inputs, int32_t count);

TsRegion ts_combine(TsContext *ctx, TsOperation operation, const TsRegion *a, const TsRegion *b);

/* The same set as ts_overlay gives, from small overlays of neighbours. Not for TS_DIFFERENCE. */
TsRegion ts_cascade(TsContext *ctx, TsOperation operation, const TsRegion *inputs, int32_t count);

TsRegion ts_complement(TsContext *ctx, const TsRegion *region);

#endif
