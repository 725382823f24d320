/*
 * strips.h: an offset with corners or caps that are not round, as a union of simple shapes.
 *
 * No distance tells what such a set holds, so nothing can be pruned. Each side gives the strip that its
 * normals sweep, and each corner to the left a wedge. A cascade of unions keeps their crossings from growing
 * quadratically.
 */
#ifndef TS_OFFSET_STRIPS_H
#define TS_OFFSET_STRIPS_H

#include "offset/buffer.h"
#include "offset/contour.h"

/* `base` is what the contours bound, or NULL for a stroke. The distance is positive. */
TsRegion ts_unite_strips(TsContext *ctx, const TsContours *contours, const TsRegion *base, double distance,
                         TsPenStyle style);

#endif
