/* strict.h: the checks that refuse an outline, each with the reason and the place. */
#ifndef TS_STRICT_H
#define TS_STRICT_H

#include "arrangement/sweep.h"
#include "region/outline.h"

/* Every path is closed and has enough points to be a ring. */
void ts_require_rings(TsContext *ctx, const TsOutline *outline);

/* These read the arrangement of the outline's soup, with its sources. */

/* The rings are an OGC multipolygon. */
void ts_require_valid_polygons(TsContext *ctx, const TsOutline *outline, const TsSoup *soup,
                               const TsArrangement *arrangement);

/* The strokes are the boundary of a region, in the sense of McKenney and others (2007). */
void ts_require_boundary(TsContext *ctx, const TsOutline *outline, const TsSoup *soup,
                         const TsArrangement *arrangement);

#endif
