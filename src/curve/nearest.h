/* nearest.h: least distances between points and spans. */
#ifndef TS_CURVE_NEAREST_H
#define TS_CURVE_NEAREST_H

#include "curve/piece.h"
#include "curve/span.h"

/* Each of these returns the lesser of the true distance and `bound`, which saves work when it is small. */

double ts_span_point_distance(TsContext *ctx, const TsSpan *span, TsPoint point, double bound);
double ts_piece_point_distance(TsContext *ctx, const TsPiece *piece, TsPoint point, double bound);

/* The spans must not cross. */
double ts_spans_distance(TsContext *ctx, const TsSpan *a, const TsSpan *b, double bound);

#endif
