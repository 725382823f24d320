/* corners.h: the ends of the strokes that do not fit, and the clusters that those near each other form. */
#ifndef TS_LAYER_CORNERS_H
#define TS_LAYER_CORNERS_H

#include "layer/draft.h"

typedef struct TsCorner {
    TsPoint point;
    int32_t first_end; /* of all the strokes that end here, fitting or not */
    int32_t leader;    /* the corner at which its cluster lies */
    int32_t next;      /* in the ring of its cluster */
} TsCorner;

/* End 2 s is the start of stroke s, and 2 s + 1 its end. */
typedef struct TsCorners {
    TsContext *ctx;
    const TsDraft *draft;
    TS_ARRAY(TsCorner) list;
    int32_t *of_end;   /* TS_NONE for an end that is at no corner */
    int32_t *next_end; /* at the same corner */
    int32_t *stamps;   /* by row */
    int32_t stamp;
    bool has_merged;
} TsCorners;

/*
 * Corners merge nearest first. No two of a cluster belong to one row, so a row's own short edges stay, and
 * none is further than the tolerance from its leader.
 */
TsCorners ts_cluster_corners(TsContext *ctx, const TsDraft *draft, const bool *is_misfit, double tolerance);

/* These keep one set of rows. The first starts it anew, with the rows of a cluster. */
void ts_stamp_cluster(TsCorners *corners, int32_t corner);
void ts_stamp_stroke(TsCorners *corners, int32_t stroke);
bool ts_has_stamped_row(const TsCorners *corners, int32_t stroke);

/* The earliest row beside a stroke. */
int32_t ts_first_flank_row(const TsDraft *draft, int32_t stroke);

/* Where an end goes. */
static inline TsPoint ts_end_target(const TsCorners *corners, int32_t end)
{
    const TsStroke *stroke = &corners->draft->outline.strokes.items[end / 2];
    if (corners->of_end[end] == TS_NONE)
        return end % 2 == 0 ? stroke->from : stroke->to;
    return corners->list.items[corners->list.items[corners->of_end[end]].leader].point;
}

#endif
