/* build.h: regions from outlines and simple shapes. The SRID of each result is 0. */
#ifndef TS_REGION_BUILD_H
#define TS_REGION_BUILD_H

#include "region/outline.h"
#include "region/region.h"

typedef enum TsFill {
    TS_FILL_STRICT, /* one valid OGC multipolygon; fails with the reason and the place otherwise */
    TS_FILL_EVENODD,
    TS_FILL_NONZERO,
    TS_FILL_REPAIR,  /* each shell less its holes, every ring by TS_FILL_NONZERO, and all those united */
    TS_FILL_POSITIVE /* what the outline winds around counter-clockwise */
} TsFill;

/* As many strokes must start at each point as end there, as they do when every path is closed. */
TsRegion ts_region_fill(TsContext *ctx, const TsOutline *outline, TsFill fill);

/* Whether TS_FILL_STRICT would take the outline. */
bool ts_is_strictly_valid(TsContext *ctx, const TsOutline *outline);

/* What the outline winds around counter-clockwise, as a changed boundary of `model`, whose SRID it gets. */
TsRegion ts_region_refill(TsContext *ctx, const TsOutline *outline, const TsRegion *model);

/* The same with all that the outline winds around either way, so that no part is lost where its rings cross.
 */
TsRegion ts_region_refill_nonzero(TsContext *ctx, const TsOutline *outline, const TsRegion *model);

/* The region that unordered, unoriented strokes bound; fails with the fault and its place if none. */
TsRegion ts_region_from_edges(TsContext *ctx, const TsOutline *linework);

TsRegion ts_region_box(TsContext *ctx, TsBox box);

/* Semi-axis a points along `angle`. Empty if a or b is 0; fails if one is negative or not finite. */
TsRegion ts_region_ellipse(TsContext *ctx, TsPoint center, double a, double b, double angle);

#endif
