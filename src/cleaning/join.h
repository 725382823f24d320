/* join.h: closing the gaps of a drawing. */
#ifndef TS_CLEANING_JOIN_H
#define TS_CLEANING_JOIN_H

#include "region/outline.h"
#include "region/region.h"

/* A connected set of strokes that leads nowhere. */
typedef struct TsOpenLine {
    int32_t path; /* of one of them */
    TsPoint end;  /* its loose end with the widest gap */
    double gap;   /* from there to the nearest other loose end; infinite if there is none */
} TsOpenLine;

typedef struct TsJoined {
    TsOutline closed; /* strokes in no order, with their old paths' numbers; none has a loose end */
    TS_ARRAY(TsOpenLine) open;
    TS_ARRAY(TsOpenLine) retraced; /* open lines that were drawn there and back, and so leave no gap */
} TsJoined;

/*
 * Joins ends that are within the tolerance, and drops vanishing strokes, and doubled ones unless it is told
 * to keep them. No point moves further than the tolerance, and a curve stays of its kind.
 */
TsJoined ts_join_ends(TsContext *ctx, const TsOutline *linework, double tolerance, bool keeps_doubles);

/* The tolerance that was asked for, which may be 0, or the default for the linework. */
double ts_gap_tolerance(TsContext *ctx, const TsOutline *linework, const double *asked);

#endif
