/*
 * convolution.h: the reduced convolution of two sets of contours, which holds the boundary of their sum.
 *
 * A point of that boundary is the sum of two boundary points with the same heading. A corner has all the
 * headings that it turns through, but only one that turns left can add to the boundary, so the others are
 * left out.
 */
#ifndef TS_OFFSET_CONVOLUTION_H
#define TS_OFFSET_CONVOLUTION_H

#include "offset/contour.h"
#include "offset/envelope.h"

/* Adds the pieces for ts_envelope. False if any of them had to be rounded. */
bool ts_convolve(TsContext *ctx, const TsContours *a, const TsContours *b, TsOffsetPieces *pieces);

#endif
