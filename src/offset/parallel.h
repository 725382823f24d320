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

static inline TsWedge ts_wedge_after(const TsOffsetting *offsetting, const TsContour *walk, int32_t side)
{
    /* A cap is the corner of a half turn: a flat one is its bevel, and a square one its mitre with a limit
     * of 1. */
    static const TsCorner CAP_CORNERS[] = {
        [TS_CAP_ROUND] = TS_CORNER_ROUND, [TS_CAP_SQUARE] = TS_CORNER_MITRE, [TS_CAP_FLAT] = TS_CORNER_BEVEL};
    const TsSide *sides = offsetting->contours->sides.items;
    const TsTurn turn = offsetting->contours->turns.items[side];
    TsWedge wedge = {.kind = offsetting->style.corner,
                     .limit = offsetting->style.mitre_limit,
                     .corner = sides[side].to,
                     .headings = {sides[side].headings[1], sides[ts_next_side(walk, side)].headings[0]}};
    if (turn == TS_TURN_CAP) {
        wedge.kind = CAP_CORNERS[offsetting->style.cap];
        wedge.limit = 1;
    } else if (turn == TS_TURN_SMOOTH) {
        wedge.kind = TS_CORNER_ROUND;
    }
    wedge.is_there = turn == TS_TURN_CONVEX || turn == TS_TURN_CAP ||
                     (turn == TS_TURN_SMOOTH && ts_turns_left(wedge.headings[0], wedge.headings[1]));
    return wedge;
}

/* Where the two edges of a mitre end. They are one point unless it is cut off. */
void ts_mitre_tips(const TsWedge *wedge, double distance, TsPoint tips[2]);

bool ts_mitre_holds(const TsWedge *wedge, double distance, TsPoint point);

#endif
