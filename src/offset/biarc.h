/* biarc.h: a spline of circular arcs that follows any other curve. */
#ifndef TS_OFFSET_BIARC_H
#define TS_OFFSET_BIARC_H

#include "offset/side.h"

typedef struct TsAccuracy {
    double tolerance;
    /*
     * Where a curve bends more tightly than these radii, to its left or its right, its normals too are
     * followed within the tolerance, up to where they cross. That takes many more arcs.
     */
    double left_radius, right_radius;
} TsAccuracy;

/*
 * Appends sides from one point to the other, within the tolerance of the arc. They have its tangents at their
 * ends, and a corner only where it has a cusp. The error falls with the cube of their length.
 */
void ts_add_biarcs(TsContext *ctx, TsSides *sides, const TsArc *arc, TsPoint from, TsPoint to,
                   TsAccuracy accuracy);

#endif
