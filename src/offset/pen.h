/* pen.h: how an offset turns corners and ends a line. */
#ifndef TS_OFFSET_PEN_H
#define TS_OFFSET_PEN_H

#include <stdbool.h>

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

static inline bool ts_is_round_pen(TsPenStyle style)
{
    return style.corner == TS_CORNER_ROUND && style.cap == TS_CAP_ROUND;
}

static inline bool ts_has_blunt_corners(TsPenStyle style)
{
    return style.corner == TS_CORNER_BEVEL || (style.corner == TS_CORNER_MITRE && style.mitre_limit < 1);
}

/* A blunt pen leaves out some points that are within the distance. Any other covers all that a round one
 * does. */
static inline bool ts_is_blunt_pen(TsPenStyle style)
{
    return ts_has_blunt_corners(style) || style.cap == TS_CAP_FLAT;
}

#endif
