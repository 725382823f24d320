/* clean.h: a layer without overlaps, narrow gaps and narrow faces. */
#ifndef TS_LAYER_CLEAN_H
#define TS_LAYER_CLEAN_H

#include "layer/rows.h"

/* Fails unless the tolerance of a layer is finite and not negative. */
void ts_require_layer_tolerance(TsContext *ctx, double tolerance);

/* The grid may be NULL. It uses the drafter up, and gives a notice if a row comes back empty. */
TsLayerRows ts_clean_layer(TsContext *ctx, TsDrafter *drafter, double tolerance, const double *grid);

/*
 * A bounded region whose lines and arcs are given by numbers with at most so many decimals. The point that
 * gives an arc, beside its ends, is the anchor of its circle.
 */
TsRegion ts_round_to_decimals(TsContext *ctx, const TsRegion *region, int32_t decimals);

#endif
