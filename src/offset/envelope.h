/*
 * envelope.h: a region from pieces that are known to hold its boundary. See README.md.
 *
 * Every piece lies in the region, and has the region on its left. The pieces need not form closed walks.
 */
#ifndef TS_OFFSET_ENVELOPE_H
#define TS_OFFSET_ENVELOPE_H

#include "graph/soup.h"
#include "offset/side.h"
#include "region/region.h"

/* A caller embeds this as the first member of whatever its test needs. */
typedef struct TsMembership {
    /* For a point that lies a few tolerances beside a piece. */
    bool (*holds)(struct TsMembership *membership, TsPoint point);
} TsMembership;

/* Adds a piece with the weight 1; or with 0 a mere link, which says nothing of its sides. Its curve goes into
 * ctx. */
void ts_add_piece(TsContext *ctx, TsLooseEdges *pieces, const TsSide *side, int32_t weight);

/* Uses the pieces up. `unbounded` is known beforehand. */
TsRegion ts_envelope(TsContext *ctx, TsLooseEdges *pieces, TsRounding rounding, bool unbounded,
                     TsMembership *membership);

#endif
