/*
 * fence.h: a quick proof that rings of segments and circular arcs neither cross nor touch.
 *
 * Each segment or arc is fenced in by a triangle. If the triangles keep far more than any tolerance apart, a
 * sweep would find nothing to cut or to weld, and the rings lie as the polygons of their chords do.
 */
#ifndef TS_POLYGONAL_FENCE_H
#define TS_POLYGONAL_FENCE_H

#include "base/context.h"
#include "base/point.h"

typedef struct TsFence {
    TsPoint from, to;
    TsPoint apex; /* where the tangents at the ends of an arc meet; the middle of a segment */
    int32_t next; /* the fence that starts where this one ends */
} TsFence;

/* The fence of an arc that leaves its chord at an angle with this tangent, which is positive if it turns
 * left. */
static inline TsFence ts_fence(TsPoint from, TsPoint to, double tangent)
{
    return (TsFence){from, to,
                     ts_sub(ts_midpoint(from, to), ts_times(ts_perpendicular(ts_sub(to, from)), tangent / 2)),
                     0};
}

/*
 * True only if each fence meets the next in just their common corner, and no other comes near it. Near is
 * within TS_SCATTER times the tolerance. False proves nothing.
 */
bool ts_fences_are_clear(TsContext *ctx, const TsFence *fences, int32_t count, double tolerance);

#endif
