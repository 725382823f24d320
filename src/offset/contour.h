/* contour.h: the input of an offset or a sum, as closed walks of sides. */
#ifndef TS_OFFSET_CONTOUR_H
#define TS_OFFSET_CONTOUR_H

#include "offset/side.h"
#include "region/outline.h"
#include "region/region.h"

/* Sides `first` up to `end`. The set lies on their left, so an offset goes to the right. */
typedef struct TsContour {
    int32_t first, end;
    bool has_caps; /* it goes along an open path and back, and turns round after its middle and its last side
                    */
} TsContour;

typedef struct TsContours {
    TsSides sides;
    TS_ARRAY(TsContour) walks;
    TsRounding rounding; /* of the input */
    TsBox box;
    bool is_plain; /* it has only exact lines */
} TsContours;

static inline int32_t ts_next_side(const TsContour *contour, int32_t side)
{
    return side + 1 < contour->end ? side + 1 : contour->first;
}

static inline bool ts_has_cap_after(const TsContour *contour, int32_t side)
{
    return contour->has_caps && (side + 1 == contour->end || 2 * (side + 1) == contour->first + contour->end);
}

/*
 * Whether a walk turns left from one heading to the next, so that its offset opens a gap. Rounding cannot
 * tell which way a cusp turns, so that counts as left: the fan that fills the gap is then at worst inside the
 * result.
 */
bool ts_turns_left(TsPoint before, TsPoint after);

/* A box around the outline, which need not be tight. */
TsBox ts_outline_bounds(const TsOutline *outline);

/* The rings of ts_region_outline; or if `both_ways`, any paths and points, walked along both of their sides.
 */
TsContours ts_contours(TsContext *ctx, const TsOutline *outline, bool both_ways, double tolerance);

/* Adds a side to an outline as a rounded stroke. */
void ts_outline_side(TsContext *ctx, TsOutline *outline, const TsSide *side);

/* Whether the region has a curve that is no circle, and so needs a tolerance. */
bool ts_needs_biarcs(const TsRegion *region);

TsContours ts_region_contours(TsContext *ctx, const TsRegion *region, double tolerance);

/* The region itself if it has only lines and circular arcs; else one of those, within the tolerance of it. */
TsRegion ts_region_in_arcs(TsContext *ctx, const TsRegion *region, double tolerance);

/* The tolerance that was asked for, or for NULL a millionth of `size`. Fails unless it is positive and
 * finite. */
double ts_chosen_tolerance(TsContext *ctx, const double *asked, double size);

#endif
