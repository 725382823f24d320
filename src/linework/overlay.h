/* overlay.h: the arrangement of linework with the boundary of a region. */
#ifndef TS_LINEWORK_OVERLAY_H
#define TS_LINEWORK_OVERLAY_H

#include "region/outline.h"
#include "region/region.h"
#include "sweep/sweep.h"

/* The box of the linework, its points included, grown by more than any rounding. */
TsBox ts_linework_reach(TsContext *ctx, const TsOutline *linework);

typedef struct TsLineOverlay {
    TsSoup soup;
    TsArrangement
        arrangement; /* with sources; the soup is input 1, and a winding number is 1 in the region */
} TsLineOverlay;

/* Unless `whole` is asked for, the arrangement may lack edges of the region that are far from the linework.
 */
TsLineOverlay ts_overlay_lines(TsContext *ctx, const TsRegion *region, const TsOutline *linework, bool whole);

/* Whether an edge of that arrangement is in the region or on its boundary. */
bool ts_is_covered_edge(const TsArrangement *arrangement, int32_t edge);

/* Whether an edge of the input runs along it: 0 is the region's boundary, and 1 the linework. */
bool ts_has_source(const TsArrangement *arrangement, int32_t edge, int32_t input);

/* The cells of a whole such arrangement that are in the region; any other has the label TS_NONE. */
TsLabels ts_covered_cells(TsContext *ctx, const TsArrangement *arrangement, bool unbounded);

bool ts_linework_meets(TsContext *ctx, const TsRegion *region, const TsOutline *linework);

/* The faces that the linework cuts the region into. */
const TsRegion *ts_split(TsContext *ctx, const TsRegion *region, const TsOutline *linework, int32_t *count);

#endif
