/* allot.h: one row at most for each cell of a layer. */
#ifndef TS_LAYER_ALLOT_H
#define TS_LAYER_ALLOT_H

#include "layer/layer.h"

/*
 * An overlap goes to its first row. Then each gap or face that is narrower than the tolerance joins the
 * neighbour with the longest common border; such a face with no neighbour becomes a gap. True if the gaps
 * have changed.
 *
 * Rounding pinches *crumbs* off the sharp tips of faces and gaps. So the same is done for those narrower than
 * `crumb_width`, which may be 0, unless a row has nothing wider.
 */
bool ts_allot_cells(TsContext *ctx, TsLayer *layer, double tolerance, double crumb_width);

#endif
