/*
 * plain.h: a fast path for polygons in general position, which sweeps them and selects the boundary in one
 * pass. It takes only inputs in which nothing is near anything else, so that there is nothing to weld or to
 * pinch. Its result then has the bytes that ts_arrange and ts_region_by_rule would give.
 */
#ifndef TS_REGION_PLAIN_H
#define TS_REGION_PLAIN_H

#include "region/winding.h"

typedef struct TsPlainSweep {
    const TsSweepInput *inputs; /* two ordered graphs, or one exact soup of closed paths */
    int32_t count;
    double size; /* no coordinate is larger */
    int32_t outer_winding;
    TsRule rule;
    int32_t *sources; /* NULL, or room for a number for each edge of the soup, which then must not cross
                         itself. It is given the soup's edge with which each edge of the boundary starts. */
} TsPlainSweep;

/* False if an input has an arc, a junction or a doubled edge, or on any doubt. The boundary is in ctx. */
bool ts_plain_boundary(TsContext *ctx, TsContext *scratch, const TsPlainSweep *task, TsGraph *boundary);

#endif
