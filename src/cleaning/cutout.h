/* cutout.h: the parts that a cutter would make of a drawing. */
#ifndef TS_CLEANING_CUTOUT_H
#define TS_CLEANING_CUTOUT_H

#include "cleaning/join.h"

typedef struct TsCutPart {
    TsRegion region; /* one face */
    int32_t path;    /* one that its shell runs along */
} TsCutPart;

typedef struct TsCutout {
    TS_ARRAY(TsCutPart) parts;
    TsJoined joined; /* its open lines include the retraced, and those with one cell on both sides */
} TsCutout;

/*
 * The pieces in the sheet are parts, those in the holes of parts are waste, and so on inwards. Pieces that
 * share a cut lie side by side, so crossing and common lines are no fault. A piece that is narrower than the
 * tolerance is dust, and is left out; but if parts enclose it, or so narrow a hole, one of them takes it. If
 * `is_evenodd`, the lines bound an area instead, so part and waste alternate across each, and two that
 * coincide cancel.
 */
TsCutout ts_cut_out(TsContext *ctx, const TsOutline *linework, const double *tolerance, bool is_evenodd);

#endif
