/* trace.h: a region's rings as people would draw them. */
#ifndef TS_REGION_TRACE_H
#define TS_REGION_TRACE_H

#include "region/faces.h"
#include "region/outline.h"

/* Directed, with the region on its left. */
typedef struct TsLeg {
    TsPoint from, to;
    TsArc arc;         /* its curve is NULL if the leg is straight; at most a whole period */
    const TsArc *line; /* as in TsStroke */
    bool is_rounded;
    int32_t first_edge, last_edge;
} TsLeg;

typedef TS_ARRAY(TsLeg) TsLegs;

typedef struct TsTracer {
    TsContext *ctx;
    const TsGraph *graph;
    TsFaces faces;
    const int32_t *degrees; /* of the vertices; NULL if no edge is curved */
    TsLegs legs;
} TsTracer;

TsTracer ts_tracer(TsContext *ctx, const TsRegion *region);

/*
 * The ring's legs, which last until the next call. Edges of one curve are joined again where only a turning
 * point parted them, so an arc that was read as one is written as one.
 */
const TsLegs *ts_trace_ring(TsTracer *tracer, const TsRing *ring);

/* Part `index` of `count` parts of a curved leg, equal in parameter. */
TsLeg ts_leg_part(const TsLeg *leg, int index, int count);

/* The rings as closed paths, a stroke for each leg. It points to the region's curves. */
TsOutline ts_region_outline(TsContext *ctx, const TsRegion *region);

#endif
