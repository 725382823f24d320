/* prune.h: removes the parts of a raw curve that lie deep inside the result. See README.md. */
#ifndef TS_OFFSET_PRUNE_H
#define TS_OFFSET_PRUNE_H

#include "offset/envelope.h"
#include "offset/parallel.h"
#include "offset/side_index.h"

typedef struct TsPruner {
    const TsOffsetting *offsetting;
    TsSideIndex *index;
    TsPoint witness; /* the point of the contours that last showed something to be deep; at first infinite */
} TsPruner;

/* Prunes the pieces from `first` on, which are the ring that ts_trace_linked made of one walk. */
void ts_prune_ring(TsPruner *pruner, TsOffsetPieces *pieces, int32_t first);

#endif
