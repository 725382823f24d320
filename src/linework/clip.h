/* clip.h: linework cut into the pieces that lie in a region and those that do not. */
#ifndef TS_LINEWORK_CLIP_H
#define TS_LINEWORK_CLIP_H

#include "region/outline.h"
#include "region/region.h"

typedef struct TsClipped {
    TsOutline pieces; /* a path each, in the linework's order and direction; one with no stroke is a point */
    TS_ARRAY(bool) is_inside; /* by path; the boundary counts as inside */
} TsClipped;

/* Pieces are as long as can be, and end where a path does. A mere touch of the boundary cuts nothing. */
TsClipped ts_clip(TsContext *ctx, const TsRegion *region, const TsOutline *linework);

/* The same where only the boundary counts as inside, and only for lines that run along it. */
TsClipped ts_clip_to_boundary(TsContext *ctx, const TsRegion *region, const TsOutline *linework);

#endif
