/* parallel.h: the raw curve at a distance to the right of a contour, before anything is cut away. */
#ifndef TS_OFFSET_PARALLEL_H
#define TS_OFFSET_PARALLEL_H

#include "offset/contour.h"

typedef struct TsOffsetting {
    double distance;     /* positive */
    TsRounding rounding; /* of the result; it grows if an arc shrinks to almost nothing */
} TsOffsetting;

/* The contours' rounding, and that of an offset by the distance. */
TsOffsetting ts_offsetting(const TsContours *contours, double distance);

static inline double ts_offset_tolerance(const TsOffsetting *offsetting, TsPoint point)
{
    return ts_magnitude(ts_rounding_at(&offsetting->rounding, ts_absolute(point)));
}

/* An arc that turns right with a radius of at most the distance has no offset. Its normals meet at its
 * centre. */
static inline bool ts_side_collapses(const TsSide *side, double distance)
{
    return side->radius < 0 && side->radius + distance >= 0;
}

/*
 * The offset of each side of the contour. That of a side which collapses has only its ends and headings.
 * Where two sides are tangent, or so nearly that no tolerance can tell, their offsets get the very same end.
 */
void ts_offset_sides(TsContext *ctx, TsOffsetting *offsetting, const TsSides *sides, const TsContour *contour,
                     TsSides *offsets);

/* The arc about the corner between two sides that joins their offsets, as one side or two. Returns how many.
 */
int ts_fan(TsPoint corner, const TsSide *before, const TsSide *after, double distance, TsSide fan[2]);

#endif
