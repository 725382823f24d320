/* prune.h: removes the parts of a raw curve that lie deep inside the result. See README.md. */
#ifndef TS_OFFSET_PRUNE_H
#define TS_OFFSET_PRUNE_H

#include "offset/envelope.h"
#include "offset/parallel.h"
#include "offset/side_index.h"

/* The pieces from firsts[i] up to firsts[i + 1] are what ts_trace_linked has made of walk i. */
void ts_prune(const TsOffsetting *offsetting, TsSideIndex *index, const int32_t *firsts,
              TsOffsetPieces *pieces);

#endif
