/* cells.h: every cell of an arrangement, as a region. */
#ifndef TS_REGION_CELLS_H
#define TS_REGION_CELLS_H

#include "region/outline.h"
#include "region/region.h"

typedef struct TsCell {
    TsRegion region;
    int32_t depth;     /* ts_cut_cells: the fewest edges crossed from the outer cell */
    TsIndexes members; /* ts_overlay_cells: the inputs that cover the cell, ascending */
} TsCell;

typedef TS_ARRAY(TsCell) TsCells;

/* The cells that open or closed paths cut the plane into, the outer one first; or those inside `clip`. A cell
 * has the rounding of just the lineworks that bound it. */
TsCells ts_cut_cells(TsContext *ctx, const TsOutline *lineworks, int32_t count, const TsBox *clip);

/* The cells of the overlay of the inputs, the outer one first. */
TsCells ts_overlay_cells(TsContext *ctx, const TsRegion *inputs, int32_t count);

#endif
