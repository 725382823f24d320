/*
 * crowding.h: keeps an offset or a sum near n log n where its pieces would cross each other too often for one
 * sweep. See README.md.
 */
#ifndef TS_OFFSET_CROWDING_H
#define TS_OFFSET_CROWDING_H

#include "offset/contour.h"
#include "offset/envelope.h"

/* Whether more than so many pairs of the pieces cross or overlap. It is an estimate. */
bool ts_cross_more_than(TsContext *ctx, const TsOffsetPieces *pieces, double most);

/* Whether the pieces that were made for so many sides are quicker to unite by stretches. It is an estimate.
 */
bool ts_are_crowded(TsContext *ctx, const TsOffsetPieces *pieces, int32_t side_count);

/* What a stretch of a walk adds to the result. A caller embeds this as the first member of what it needs for
 * that. */
typedef struct TsStretchMaker {
    /* Adds the pieces. They, and whatever `region` needs later, may be in the scratch context. */
    void (*pieces)(struct TsStretchMaker *maker, TsContext *scratch, const TsContour *walk, TsContour stretch,
                   TsOffsetPieces *pieces);
    /* The region of the latest pieces. */
    TsRegion (*region)(struct TsStretchMaker *maker, TsContext *ctx, const TsOffsetPieces *pieces);
} TsStretchMaker;

/* Cuts every walk into stretches whose pieces are not crowded, and unites their regions. */
TsRegion ts_unite_stretches(TsContext *ctx, const TsContours *contours, TsStretchMaker *maker);

#endif
