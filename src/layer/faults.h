/* faults.h: where the rows of a layer do not fit. */
#ifndef TS_LAYER_FAULTS_H
#define TS_LAYER_FAULTS_H

#include "layer/layer.h"

/* By stroke of the draft: whether it runs along an overlap or a narrow gap, or touches one of the bridges.
 * NULL if none does. */
const bool *ts_find_misfits(TsContext *ctx, const TsDraft *draft, const TsSweptDraft *swept,
                            const TsLayer *layer, const TsOutline *bridges, double tolerance);

/* A layer in which each row covers its overlaps with others, and the narrow gaps beside it. It uses the draft
 * up. */
TsLayer ts_layer_faults(TsContext *ctx, TsDraft *draft, double tolerance);

#endif
