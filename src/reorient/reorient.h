/*
 * reorient.h: the sweep order of a plane graph after an affine map, found without any crossing. See
 * arrangement/README.md.
 */
#ifndef TS_REORIENT_REORIENT_H
#define TS_REORIENT_REORIENT_H

#include "graph/graph.h"

typedef struct TsMotion {
    const TsPoint *points; /* where each vertex goes; every edge is still x-monotone there */
    bool up_goes_back;     /* the old upward direction leads to earlier points of the new order */
    bool columns_descend;  /* on the image of an old vertical line, the later points are the lower ones */
    bool mirrors;
    double longest_nudge; /* how far an x may be moved to agree with the order */
    double least_nudge;   /* the step to take where an ulp is smaller still */
} TsMotion;

typedef enum TsOutcome {
    TS_ORDERED,
    TS_INSIDE_OUT, /* the order is valid, but some sliver's coordinates contradict it by more than a nudge */
    TS_NO_ORDER    /* rounding has left none within the longest nudge */
} TsOutcome;

typedef struct TsReoriented {
    TsOutcome outcome;
    TsGraph graph; /* unless there is no order */
    double nudged; /* the most that an x was moved */
} TsReoriented;

/*
 * The same plane graph in its new order, less the vertices that now lie inside one curve. Its edges must
 * already have their new arcs, and its old coordinates are not read.
 */
TsReoriented ts_reorient(TsContext *ctx, const TsGraph *graph, const TsMotion *motion);

#endif
