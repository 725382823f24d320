#include "base/boxtree.h"

#include "base/array.h"
#include "base/sort.h"

/* Two coordinates of this many bits interleave into a double without loss. */
#define GRID_SIZE 0x1p26

/* Moves bit i of the cell's number to bit 2i. */
static uint64_t spread(double part)
{
    uint64_t bits = (uint64_t)ts_clamp(part * GRID_SIZE, 0, GRID_SIZE - 1);
    bits = (bits | bits << 16) & 0x0000ffff0000ffffU;
    bits = (bits | bits << 8) & 0x00ff00ff00ff00ffU;
    bits = (bits | bits << 4) & 0x0f0f0f0f0f0f0f0fU;
    bits = (bits | bits << 2) & 0x3333333333333333U;
    return (bits | bits << 1) & 0x5555555555555555U;
}

static TsBoxTree tree_of(TsContext *ctx, const TsBox *boxes, const int32_t *items, int32_t count)
{
    int32_t first_leaf = 1;
    while (first_leaf < count)
        first_leaf *= 2;
    TsBox *nodes = TS_NEW(ctx, TsBox, 2 * first_leaf);
    for (int32_t i = 0; i < first_leaf; i++) {
        ts_tick(ctx, 1);
        nodes[first_leaf + i] = i < count ? boxes[items != NULL ? items[i] : i] : TS_EMPTY_BOX;
    }
    for (size_t node = (size_t)first_leaf - 1; node > 0; node--) {
        ts_tick(ctx, 1);
        nodes[node] = ts_box_union(nodes[2 * node], nodes[2 * node + 1]);
    }
    return (TsBoxTree){first_leaf, nodes, items};
}

TsBoxTree ts_box_tree(TsContext *ctx, const TsBox *boxes, int32_t count)
{
    TsBox whole = TS_EMPTY_BOX;
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        whole = ts_box_union(whole, boxes[i]);
    }
    const double size = ts_magnitude(ts_sub(whole.high, whole.low));
    TsKeyed *keys = TS_NEW(ctx, TsKeyed, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        const TsPoint place = ts_sub(ts_times(ts_add(boxes[i].low, boxes[i].high), 0.5), whole.low);
        keys[i] = (TsKeyed){{(double)(spread(place.x / size) | spread(place.y / size) << 1), place.x}, i};
    }
    ts_sort(ctx, keys, count);
    int32_t *items = TS_NEW(ctx, int32_t, count);
    for (int32_t i = 0; i < count; i++)
        items[i] = keys[i].index;
    return tree_of(ctx, boxes, items, count);
}

TsBoxTree ts_box_tree_in_order(TsContext *ctx, const TsBox *boxes, int32_t count)
{
    return tree_of(ctx, boxes, NULL, count);
}

int32_t ts_next_within(TsContext *ctx, TsTreeWalk *walk, double limit)
{
    const TsBoxTree *tree = walk->tree;
    while (walk->depth > 0) {
        const int32_t node = walk->stack[--walk->depth];
        ts_tick(ctx, 1);
        if (!(ts_box_distance(tree->boxes[node], walk->point) <= limit))
            continue;
        if (node >= tree->first_leaf)
            return tree->items[node - tree->first_leaf];
        ts_walk_into(walk, node);
    }
    return TS_NONE;
}
