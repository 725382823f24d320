/* simplify.h: fewer edges within a tolerance, for a layer or for one region. */
#ifndef TS_LAYER_SIMPLIFY_H
#define TS_LAYER_SIMPLIFY_H

#include "layer/rows.h"

/*
 * Few lines, and `with_arcs` circular arcs, each within the tolerance of what it replaces and that of it.
 * Nodes stay, and no gap, overlap, face or hole comes or goes. It uses the drafter up.
 */
TsLayerRows ts_simplify_layer(TsContext *ctx, TsDrafter *drafter, double tolerance, bool with_arcs);

/* The same for a layer of one row, which may be unbounded. The tolerance may be NULL. */
TsRegion ts_simplify(TsContext *ctx, const TsRegion *region, const double *tolerance, bool with_arcs);

#endif
