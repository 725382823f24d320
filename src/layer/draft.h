/* draft.h: the boundaries of a layer's rows as loose strokes, which can be moved before they are swept. */
#ifndef TS_LAYER_DRAFT_H
#define TS_LAYER_DRAFT_H

#include "region/outline.h"
#include "region/region.h"

/* A row that lies beside a stroke. */
typedef struct TsFlank {
    int32_t row;
    int32_t side; /* 1 for the left, -1 for the right */
    int32_t next; /* of the same stroke, or TS_NONE */
} TsFlank;

/*
 * The `path` of each stroke is its first flank, or TS_NONE. No stroke is closed, and the strokes beside one
 * row form closed walks. All that it points to, but for the branches of polynomials, is in its own context.
 */
typedef struct TsDraft {
    TsContext *ctx;
    TsOutline outline;
    TS_ARRAY(TsFlank) flanks;
    int32_t row_count;
} TsDraft;

/* Gives the first flank of the longer list. */
int32_t ts_add_flank(TsDraft *draft, int32_t list, int32_t row, int32_t side);

/* Adds a copy of the stroke and of its curve. A closed one is added in two halves. */
void ts_draft_stroke(TsDraft *draft, TsStroke stroke);

/* Makes a draft of rows that come one by one. A stroke that several of them have is kept once. */
typedef struct TsDrafter {
    TsContext *keeper; /* for branches */
    TsDraft draft;
    int32_t *slots; /* a hash table of the strokes, at most half full */
    int bits;
    int32_t srid;
    TsBox box;
    TS_ARRAY(bool) has_area; /* by row */
} TsDrafter;

/* For rows that have so many edges in all. */
TsDrafter ts_drafter(TsContext *ctx, int64_t edge_count);

/* Fails if the region is unbounded or has another SRID. It keeps no pointer into the region. */
void ts_draft_row(TsDrafter *drafter, const TsRegion *region);

#endif
