/* clear_rings.h: a fast path for pieces that already are rings, with nothing to cut and nothing to weld. */
#ifndef TS_OFFSET_CLEAR_RINGS_H
#define TS_OFFSET_CLEAR_RINGS_H

#include "graph/soup.h"
#include "offset/envelope.h"

/* How many rings the pieces make; 0 unless all have the weight 1, and clearly neither cross nor touch. */
int32_t ts_count_clear_rings(TsContext *ctx, const TsOffsetPieces *pieces, const TsRounding *rounding);

/*
 * Puts the soup of such rings in order, as the boundary of what is on their left. False if that is no region
 * with the given outer cell, or if the sweep might move an edge.
 */
bool ts_order_clear_rings(TsContext *ctx, TsContext *scratch, const TsGraph *soup, bool unbounded,
                          TsGraph *boundary);

#endif
