/* parallel.h: the offset of each side of some contours, and the wedge at each of their corners. */
#ifndef TS_OFFSET_PARALLEL_H
#define TS_OFFSET_PARALLEL_H

#include "offset/contour.h"
#include "offset/pen.h"

typedef struct TsOffsetting {
    const TsContours *contours;
    double distance; /* positive */
    TsPenStyle style;
    TsRounding rounding; /* of the result */
    TsSide *offsets;     /* by side */
} TsOffsetting;

/*
 * Where two sides are tangent, or so nearly that no tolerance can tell, their offsets get the very same end.
 * So do those of two lines that cross near their corner, or meet in the tip of a mitre.
 */
TsOffsetting ts_offset_sides(TsContext *ctx, const TsContours *contours, double distance, TsPenStyle style);

static inline double ts_offset_tolerance(const TsOffsetting *offsetting, TsPoint point)
{
    return ts_magnitude(ts_rounding_at(&offsetting->rounding, ts_absolute(point)));
}

/*
 * The normals of an arc that turns right with a radius of at most the distance meet at its centre. Its offset
 * lies beyond that, and runs against its own headings.
 */
static inline bool ts_side_collapses(const TsSide *side, double distance)
{
    return side->radius < 0 && side->radius + distance >= 0;
}

/* Whether the pen may leave out a point of the box that is within the distance of the walk. */
bool ts_may_be_blunt_in(const TsOffsetting *offsetting, const TsContour *walk, TsBox box);

/* What fills the gap between two offsets where a walk turns left. A round one is a fan. */
typedef struct TsWedge {
    bool is_there;
    TsCorner kind;
    double limit; /* a mitre is cut off square to its bisector, at this many distances from the corner */
    TsPoint corner;
    TsPoint headings[2]; /* before and after the corner */
} TsWedge;

TsWedge ts_wedge_after(const TsOffsetting *offsetting, const TsContour *walk, int32_t side);

/* Where the two edges of a mitre end. They are one point unless it is cut off. */
void ts_mitre_tips(const TsWedge *wedge, double distance, TsPoint tips[2]);

bool ts_mitre_holds(const TsWedge *wedge, double distance, TsPoint point);

#endif
