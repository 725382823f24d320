/* raw_curve.h: the offsets of a walk's sides, joined into a closed curve before anything is cut away. */
#ifndef TS_OFFSET_RAW_CURVE_H
#define TS_OFFSET_RAW_CURVE_H

#include "offset/envelope.h"
#include "offset/parallel.h"

/*
 * The complete curve. With the walk reversed, it winds once round a point for each normal and each wedge that
 * covers it.
 */
void ts_trace_complete(TsContext *ctx, const TsOffsetting *offsetting, const TsContour *walk,
                       TsOffsetPieces *pieces);

/* The same with a straight link, of weight 0, for each part that is nearer to the walk than the distance,
 * unless the pen may be blunt there. */
void ts_trace_linked(TsContext *ctx, const TsOffsetting *offsetting, const TsContour *walk,
                     TsOffsetPieces *pieces);

/*
 * The outline of the normals and wedges of a stretch of the walk, and of the next side too, so that the bands
 * of two stretches overlap.
 */
void ts_trace_band(TsContext *ctx, const TsOffsetting *offsetting, const TsContour *walk, TsContour stretch,
                   TsOffsetPieces *pieces);

/* A side of the contours as a piece. It gets the same curve whichever way it is walked. */
void ts_trace_side(TsContext *ctx, const TsSide *side, int32_t weight, TsOffsetPieces *pieces);

#endif
