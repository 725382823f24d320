/* status.h: the balanced tree that keeps the sweep's strands searchable. It never compares them. */
#ifndef TS_SWEEP_STATUS_H
#define TS_SWEEP_STATUS_H

#include "base/context.h"

typedef struct TsStrand TsStrand;

typedef struct TsStatusNode {
    struct TsStatusNode *parent, *children[2]; /* lower, upper */
    TsStrand *strand;
    int32_t size; /* of the subtree */
    uint32_t priority;
} TsStatusNode;

/* A treap whose priorities come from a fixed sequence. All zero is empty. */
typedef struct TsStatus {
    TsStatusNode *root, *spare;
    uint64_t sequence;
} TsStatus;

static inline int32_t ts_slot_size(const TsStatusNode *slot)
{
    return slot != NULL ? slot->size : 0;
}

/* A new slot just above `lower`, which is NULL only for the first. */
TsStatusNode *ts_status_insert(TsContext *ctx, TsStatus *status, TsStatusNode *lower, TsStrand *strand);

void ts_status_remove(TsStatus *status, TsStatusNode *slot);

/* The number of slots below. */
int32_t ts_slot_rank(const TsStatusNode *slot);

#endif
