/* nearest.h: least distances between points, segments and pieces. */
#ifndef TS_CURVE_NEAREST_H
#define TS_CURVE_NEAREST_H

#include "curve/piece.h"
#include "curve/span.h"

double ts_segment_point_distance(TsPoint start, TsPoint end, TsPoint point);

/* Each of these returns the lesser of the true distance and `bound`, which saves work when it is small. */

double ts_span_point_distance(TsContext *ctx, const TsSpan *span, TsPoint point, double bound);
double ts_piece_point_distance(TsContext *ctx, const TsPiece *piece, TsPoint point, double bound);

typedef struct TsNearest {
    double distance;
    TsPoint from, to;
} TsNearest;

/*
 * Each replaces `nearest` if there is a shorter way from a to b, which must not cross. The second returns how
 * many pairs of spans that took.
 */
void ts_segments_nearest(const TsPoint a[2], const TsPoint b[2], TsNearest *nearest);
int32_t ts_pieces_nearest(TsContext *ctx, const TsPiece *a, const TsPiece *b, TsNearest *nearest);

/* From the piece to the point; its distance is `bound` if there is no shorter way. */
TsNearest ts_piece_nearest(TsContext *ctx, const TsPiece *piece, TsPoint point, double bound);

#endif
