/* nearest.h: least distances between points and spans. */
#ifndef TS_CURVE_NEAREST_H
#define TS_CURVE_NEAREST_H

#include "curve/piece.h"
#include "curve/span.h"

/* Each of these returns the lesser of the true distance and `bound`, which saves work when it is small. */

double ts_span_point_distance(TsContext *ctx, const TsSpan *span, TsPoint point, double bound);
double ts_piece_point_distance(TsContext *ctx, const TsPiece *piece, TsPoint point, double bound);

typedef struct TsNearest {
    double distance;
    TsPoint from, to;
} TsNearest;

/* Replaces `nearest` if there is a shorter way from a to b. The spans must not cross. */
void ts_spans_nearest(TsContext *ctx, const TsSpan *a, const TsSpan *b, TsNearest *nearest);

/* From the piece to the point; its distance is `bound` if there is no shorter way. */
TsNearest ts_piece_nearest(TsContext *ctx, const TsPiece *piece, TsPoint point, double bound);

#endif
