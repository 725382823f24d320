/* widths.h: which parts of a layer are narrower than a tolerance. */
#ifndef TS_LAYER_WIDTHS_H
#define TS_LAYER_WIDTHS_H

#include "layer/layer.h"

/*
 * A *face* is some cells, named by one of them; `faces` has that name for each cell, or is NULL if each is
 * its own. On entry `is_narrow` marks the faces to test, which must be bounded, and on return those into
 * which no disc as wide as the tolerance fits.
 */
void ts_find_narrow_faces(TsContext *ctx, const TsLayer *layer, const int32_t *faces, double tolerance,
                          bool *is_narrow);

/* Short strokes across the narrow places of the gaps. They cut cracks off the wider gaps that those open
 * into. */
TsOutline ts_gap_bridges(TsContext *ctx, const TsLayer *layer, double tolerance);

/* Adds them to the draft, with no row beside them. */
void ts_add_bridges(TsDraft *draft, const TsOutline *bridges);

#endif
