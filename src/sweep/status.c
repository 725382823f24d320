#include "sweep/status.h"

static TsStatusNode **link_to(TsStatus *status, const TsStatusNode *slot)
{
    return slot->parent == NULL ? &status->root : &slot->parent->children[slot->parent->children[1] == slot];
}

/* Rotates the slot above its parent. */
static void lift(TsStatus *status, TsStatusNode *slot)
{
    TsStatusNode *parent = slot->parent;
    const int side = parent->children[1] == slot;
    TsStatusNode *inner = slot->children[!side];
    *link_to(status, parent) = slot;
    slot->parent = parent->parent;
    slot->children[!side] = parent;
    parent->parent = slot;
    parent->children[side] = inner;
    if (inner != NULL)
        inner->parent = parent;
    slot->size = parent->size;
    parent->size = 1 + ts_slot_size(parent->children[0]) + ts_slot_size(parent->children[1]);
}

TsStatusNode *ts_status_insert(TsContext *ctx, TsStatus *status, TsStatusNode *lower, TsStrand *strand)
{
    TsStatusNode *slot = status->spare != NULL ? status->spare : TS_NEW_ZEROED(ctx, TsStatusNode, 1);
    status->spare = slot->parent;
    status->sequence = status->sequence * 6364136223846793005U + 1442695040888963407U;
    *slot = (TsStatusNode){.parent = lower, .strand = strand, .size = 1, .priority = status->sequence >> 32};
    TsStatusNode **link = lower != NULL ? &lower->children[1] : &status->root;
    for (; *link != NULL; link = &(*link)->children[0])
        slot->parent = *link;
    *link = slot;
    for (TsStatusNode *ancestor = slot->parent; ancestor != NULL; ancestor = ancestor->parent)
        ancestor->size++;
    while (slot->parent != NULL && slot->parent->priority < slot->priority)
        lift(status, slot);
    return slot;
}

void ts_status_remove(TsStatus *status, TsStatusNode *slot)
{
    while (slot->children[0] != NULL && slot->children[1] != NULL)
        lift(status, slot->children[slot->children[1]->priority > slot->children[0]->priority]);
    TsStatusNode *child = slot->children[slot->children[0] == NULL];
    *link_to(status, slot) = child;
    if (child != NULL)
        child->parent = slot->parent;
    for (TsStatusNode *ancestor = slot->parent; ancestor != NULL; ancestor = ancestor->parent)
        ancestor->size--;
    slot->parent = status->spare;
    status->spare = slot;
}

int32_t ts_slot_rank(const TsStatusNode *slot)
{
    int32_t rank = ts_slot_size(slot->children[0]);
    for (; slot->parent != NULL; slot = slot->parent)
        if (slot->parent->children[1] == slot)
            rank += slot->parent->size - slot->size;
    return rank;
}
