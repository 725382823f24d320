/* changes.h: the places at which redrawn rings have another topology than a region. */
#ifndef TS_CLEANING_CHANGES_H
#define TS_CLEANING_CHANGES_H

#include "region/faces.h"
#include "region/outline.h"
#include "sweep/sweep.h"

typedef struct TsTopology {
    const TsRegion *region;
    int32_t ring_count;
    const int32_t *parents; /* by ring: the one around it, or TS_NONE */
    const int32_t *degrees; /* by vertex */
} TsTopology;

TsTopology ts_topology(TsContext *ctx, const TsRegion *region);

/* The number of the region's edges at a point, or 0 if that is no vertex. */
int32_t ts_degree_at(const TsTopology *topology, TsPoint point);

typedef TS_ARRAY(TsPoint) TsPoints;

/*
 * The outline has a path for each ring, and its arrangement has sources. Each place is where rings meet that
 * did not, or is a corner of a ring that has come to lie elsewhere or the other way round.
 */
TsPoints ts_changed_places(TsContext *ctx, const TsTopology *topology, const TsOutline *outline,
                           const TsSoup *soup, const TsArrangement *arrangement);

#endif
