/* buffer.h: regions grown or shrunk by a distance, and strokes along lines. A tolerance may be NULL. */
#ifndef TS_OFFSET_BUFFER_H
#define TS_OFFSET_BUFFER_H

#include "offset/pen.h"
#include "region/outline.h"
#include "region/region.h"

/* A negative distance erodes. */
TsRegion ts_buffer(TsContext *ctx, const TsRegion *region, double distance, TsPenStyle style,
                   const double *tolerance);

/* The points within the distance of the paths; a path with no stroke is a point. The SRID is 0. */
TsRegion ts_stroke(TsContext *ctx, const TsOutline *linework, double distance, TsPenStyle style,
                   const double *tolerance);

/*
 * The strip on the left of the paths, or for a negative distance on their right, with flat ends. A part that
 * the paths cut off from that side is left out, so the strip inside a ring stays inside. The SRID is 0.
 */
TsRegion ts_stroke_side(TsContext *ctx, const TsOutline *linework, double distance, TsCorner corner,
                        double mitre_limit, const double *tolerance);

#endif
