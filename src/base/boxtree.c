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
    for (int32_t node; ts_next_node(walk, &node);) {
        ts_tick(ctx, 1);
        if (!(sqrt(ts_node_square(walk)) <= limit))
            continue;
        if (ts_is_leaf(walk->tree, node))
            return ts_leaf_item(walk->tree, node);
        ts_walk_into_nearer(walk, node);
    }
    return TS_NONE;
}

static inline TsNodePair pair_of(const TsPairWalk *walk, int32_t first, int32_t second)
{
    return (TsNodePair){{first, second},
                        ts_box_distance(walk->trees[0]->boxes[first], walk->trees[1]->boxes[second])};
}

int32_t ts_next_meeting(TsContext *ctx, TsTreeWalk *walk, TsBox box)
{
    for (int32_t node; !ts_box_is_empty(box) && ts_next_node(walk, &node);) {
        ts_tick(ctx, 1);
        if (ts_box_is_empty(walk->tree->boxes[node]) || !ts_boxes_meet(walk->tree->boxes[node], box))
            continue;
        if (ts_is_leaf(walk->tree, node))
            return ts_leaf_item(walk->tree, node);
        ts_walk_into(walk, node);
    }
    return TS_NONE;
}

void ts_start_pair_walk(TsPairWalk *walk, const TsBoxTree *first, const TsBoxTree *second)
{
    walk->trees[0] = first;
    walk->trees[1] = second;
    walk->pairs[0] = pair_of(walk, 1, 1);
    walk->depth = 1;
}

/* The larger node of a pair is the one to split. A leaf cannot be, and gives -1. */
static double size_to_split(const TsBoxTree *tree, int32_t node)
{
    return ts_is_leaf(tree, node) ? -1 : ts_magnitude(ts_sub(tree->boxes[node].high, tree->boxes[node].low));
}

bool ts_next_pair_nearer(TsContext *ctx, TsPairWalk *walk, double limit, int64_t *budget, int32_t items[2])
{
    while (walk->depth > 0 && --*budget >= 0) {
        ts_tick(ctx, 1);
        const TsNodePair pair = walk->pairs[--walk->depth];
        if (!(pair.apart < limit))
            continue;
        const double sizes[] = {size_to_split(walk->trees[0], pair.nodes[0]),
                                size_to_split(walk->trees[1], pair.nodes[1])};
        if (sizes[0] < 0 && sizes[1] < 0) {
            for (int i = 0; i < 2; i++)
                items[i] = ts_leaf_item(walk->trees[i], pair.nodes[i]);
            return true;
        }
        TsNodePair children[2];
        for (int i = 0; i < 2; i++)
            children[i] = sizes[0] >= sizes[1] ? pair_of(walk, 2 * pair.nodes[0] + i, pair.nodes[1])
                                               : pair_of(walk, pair.nodes[0], 2 * pair.nodes[1] + i);
        const int nearer = children[1].apart < children[0].apart;
        walk->pairs[walk->depth++] = children[!nearer];
        walk->pairs[walk->depth++] = children[nearer];
    }
    return false;
}
