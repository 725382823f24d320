/* contour.h: the input of an offset or a sum, as closed walks of sides. */
#ifndef TS_OFFSET_CONTOUR_H
#define TS_OFFSET_CONTOUR_H

#include "offset/biarc.h"
#include "region/outline.h"
#include "region/region.h"

/* Sides `first` up to `end`. The set lies on their left, so an offset goes to the right. */
typedef struct TsContour {
    int32_t first, end;
} TsContour;

/* What a walk does between one side and the next. */
typedef enum TsTurn {
    TS_TURN_SMOOTH,  /* it stays on one curve, however sharply the sides that follow that may turn */
    TS_TURN_CONVEX,  /* a corner to the left */
    TS_TURN_CONCAVE, /* a corner to the right, or a straight angle */
    TS_TURN_CAP,     /* it turns round at the end of an open path */
    TS_TURN_BREAK    /* it stops at the end of an open path, and starts again at the other end */
} TsTurn;

typedef struct TsContours {
    TsSides sides;
    TS_ARRAY(TsTurn) turns; /* after each side */
    TS_ARRAY(TsContour) walks;
    TsRounding rounding; /* of the input */
    TsBox box;
    bool is_plain;     /* it has only exact lines */
    bool is_one_sided; /* nothing covers what is on the left of its walks */
} TsContours;

static inline int32_t ts_next_side(const TsContour *contour, int32_t side)
{
    return side + 1 < contour->end ? side + 1 : contour->first;
}

/* Whether one heading is so nearly opposite to the other that the turn between them has no clear side. */
bool ts_is_cusp(TsPoint before, TsPoint after);

/*
 * Whether a walk may turn left from one heading to the next. Headings cannot tell which way a cusp turns, so
 * that counts as left: a round corner there is at worst inside the result.
 */
bool ts_turns_left(TsPoint before, TsPoint after);

/* About the box of the outline, from a few points of each curve. */
TsBox ts_outline_bounds(const TsOutline *outline);

/* Any paths and points, walked along both of their sides. */
TsContours ts_path_contours(TsContext *ctx, const TsOutline *linework, TsAccuracy accuracy);

/* The same for the open path of some sides of other contours. */
TsContours ts_stretch_contours(TsContext *ctx, const TsContours *contours, TsContour stretch);

TsContours ts_region_contours(TsContext *ctx, const TsRegion *region, TsAccuracy accuracy);

/* Merges each side that is no longer than rounding into the one before, since its heading means nothing. */
void ts_drop_tiny_sides(TsContext *ctx, TsContours *contours);

/* Of the contours of paths, keeps only the walks whose offsets lie on the left of the paths, or on the right.
 */
void ts_keep_one_side(TsContext *ctx, TsContours *contours, bool left);

/* Adds a side to an outline as a rounded stroke. */
void ts_outline_side(TsContext *ctx, TsOutline *outline, const TsSide *side);

/* Whether the region has a curve that is no circle, and so needs a tolerance. */
bool ts_needs_biarcs(const TsRegion *region);

/* The region itself if it has only lines and circular arcs; else one of those, within the tolerance of it. */
TsRegion ts_region_in_arcs(TsContext *ctx, const TsRegion *region, double tolerance);

/* The tolerance that was asked for, or for NULL a millionth of `size`. Fails unless it is positive and
 * finite. */
double ts_chosen_tolerance(TsContext *ctx, const double *asked, double size);

#endif
