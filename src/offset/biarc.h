/* biarc.h: a spline of circular arcs that follows any other curve. */
#ifndef TS_OFFSET_BIARC_H
#define TS_OFFSET_BIARC_H

#include "offset/side.h"

/*
 * Appends sides from one point to the other, within `tolerance` of the arc. They have its tangents at their
 * ends, and a corner only where it has a cusp. The error falls with the cube of their length.
 */
void ts_add_biarcs(TsContext *ctx, TsSides *sides, const TsArc *arc, TsPoint from, TsPoint to,
                   double tolerance);

#endif
