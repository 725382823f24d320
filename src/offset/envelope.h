/* envelope.h: a region from pieces that are known to hold its boundary. See README.md. */
#ifndef TS_OFFSET_ENVELOPE_H
#define TS_OFFSET_ENVELOPE_H

#include "offset/side.h"
#include "region/region.h"

/* It lies in the region, and has that on its left unless its weight is 0. */
typedef struct TsOffsetPiece {
    TsSide side;
    int32_t weight;
} TsOffsetPiece;

typedef TS_ARRAY(TsOffsetPiece) TsOffsetPieces;

static inline void ts_add_piece(TsContext *ctx, TsOffsetPieces *pieces, const TsSide *side, int32_t weight)
{
    ts_tick(ctx, 1);
    if (!ts_same_point(side->from, side->to))
        TS_PUSH(ctx, *pieces, (TsOffsetPiece){*side, weight});
}

/* A caller embeds this as the first member of whatever its test needs. */
typedef struct TsMembership {
    /* For a point that lies a few tolerances beside a piece. */
    bool (*holds)(struct TsMembership *membership, TsPoint point);
} TsMembership;

/*
 * `unbounded` is known beforehand. If the pieces are closed walks that wind round all of the region,
 * `membership` is NULL. The pieces are exact if there is no rounding.
 */
TsRegion ts_envelope(TsContext *ctx, const TsOffsetPieces *pieces, TsRounding rounding, bool unbounded,
                     TsMembership *membership);

/* The same region, if the pieces are rings that keep clear of themselves and each other. False on any doubt.
 */
bool ts_clear_envelope(TsContext *ctx, const TsOffsetPieces *pieces, TsRounding rounding, bool unbounded,
                       TsMembership *membership, TsRegion *region);

/*
 * Where the edges of several strips meet in one point, rounding can leave a speck or a pinhole that no test
 * of a cell has seen. This drops each ring that is as small as such scatter, and far smaller than the
 * distance.
 */
TsRegion ts_without_specks(TsContext *ctx, const TsRegion *region, double distance);

#endif
