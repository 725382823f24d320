#include "offset/side_index.h"

/* Sides that follow each other lie together, so a leaf of the tree takes this many. */
#define SIDES_PER_LEAF 4

static void build(TsSideIndex *index)
{
    const int32_t count = (index->sides->count + SIDES_PER_LEAF - 1) / SIDES_PER_LEAF;
    TsBox *boxes = TS_NEW(index->ctx, TsBox, count);
    for (int32_t i = 0; i < index->sides->count; i++) {
        ts_tick(index->ctx, 1);
        const TsBox own = ts_side_box(&index->sides->items[i]);
        boxes[i / SIDES_PER_LEAF] =
            i % SIDES_PER_LEAF == 0 ? own : ts_box_union(boxes[i / SIDES_PER_LEAF], own);
    }
    index->tree = ts_box_tree(index->ctx, boxes, count);
}

/* Gives the lesser of `best` and the least squared distance to the leaf's sides. */
static double search_leaf(const TsSideIndex *index, int32_t leaf, TsPoint point, double best,
                          TsPoint *nearest)
{
    const int32_t first = ts_leaf_item(&index->tree, leaf) * SIDES_PER_LEAF;
    for (int32_t i = first; i < first + SIDES_PER_LEAF && i < index->sides->count; i++) {
        const TsPoint foot = ts_side_foot(&index->sides->items[i], point);
        const double square = ts_dot(ts_sub(foot, point), ts_sub(foot, point));
        if (square < best) {
            best = square;
            *nearest = foot;
        }
    }
    return best;
}

bool ts_nearest_side_point(TsSideIndex *index, TsPoint point, double limit, bool any_will_do,
                           TsPoint *nearest)
{
    if (index->tree.boxes == NULL)
        build(index);
    double best = limit * limit;
    ts_tick(index->ctx, 2);
    TsTreeWalk walk;
    ts_start_walk(&walk, &index->tree, point);
    for (int32_t node; ts_next_node(&walk, &node);) {
        if (!(ts_node_square(&walk) < best))
            continue;
        if (!ts_is_leaf(&index->tree, node)) {
            ts_walk_into_nearer(&walk, node);
            continue;
        }
        ts_tick(index->ctx, 1);
        index->leaves_read++;
        best = search_leaf(index, node, point, best, nearest);
        if (any_will_do && best < limit * limit)
            break;
    }
    return best < limit * limit;
}
