/* buffer.h: regions grown or shrunk by a distance, and strokes along lines. A tolerance may be NULL. */
#ifndef TS_OFFSET_BUFFER_H
#define TS_OFFSET_BUFFER_H

#include "region/outline.h"
#include "region/region.h"

typedef enum TsCorner {
    TS_CORNER_ROUND,
    TS_CORNER_BEVEL,
    TS_CORNER_MITRE
} TsCorner;

typedef enum TsCap {
    TS_CAP_ROUND,
    TS_CAP_SQUARE,
    TS_CAP_FLAT
} TsCap;

typedef struct TsPenStyle {
    TsCorner corner;
    TsCap cap;
    double mitre_limit; /* a mitre is cut off at this many distances from its corner */
} TsPenStyle;

#define TS_ROUND_PEN ((TsPenStyle){TS_CORNER_ROUND, TS_CAP_ROUND, 1})

/* A negative distance erodes. */
TsRegion ts_buffer(TsContext *ctx, const TsRegion *region, double distance, TsPenStyle style,
                   const double *tolerance);

/* The points within the distance of the paths; a path with no stroke is a point. The SRID is 0. */
TsRegion ts_stroke(TsContext *ctx, const TsOutline *linework, double distance, TsPenStyle style,
                   const double *tolerance);

#endif
