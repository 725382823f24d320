/* boxtree.h: a static binary tree of boxes, in which neighbours in space are neighbours in the tree. */
#ifndef TS_BASE_BOXTREE_H
#define TS_BASE_BOXTREE_H

#include "base/context.h"
#include "base/point.h"

/* A depth-first search never has more nodes than this pending. */
#define TS_BOXTREE_DEPTH 32

/* The root is node 1, and node n has the children 2n and 2n + 1. Unused leaves have empty boxes. */
typedef struct TsBoxTree {
    int32_t first_leaf;
    const TsBox *boxes;   /* by node */
    const int32_t *items; /* by node less first_leaf */
} TsBoxTree;

TsBoxTree ts_box_tree(TsContext *ctx, const TsBox *boxes, int32_t count);

/* The same with the boxes in the order given, which should follow a line. Leaf i has box i, and `items` is
 * NULL. */
TsBoxTree ts_box_tree_in_order(TsContext *ctx, const TsBox *boxes, int32_t count);

static inline bool ts_is_leaf(const TsBoxTree *tree, int32_t node)
{
    return node >= tree->first_leaf;
}

static inline int32_t ts_leaf_item(const TsBoxTree *tree, int32_t leaf)
{
    return tree->items[leaf - tree->first_leaf];
}

/* The numbers of the first and last leaves under a node, counted from 0. */
static inline void ts_leaves_under(const TsBoxTree *tree, int32_t node, int32_t *first, int32_t *last)
{
    int32_t count = 1;
    for (; !ts_is_leaf(tree, node); node *= 2)
        count *= 2;
    *first = node - tree->first_leaf;
    *last = *first + count - 1;
}

/*
 * A depth-first search. The caller takes nodes from ts_next_node, tests each, and walks into those that pass
 * and are no leaves. What is under any other node is skipped.
 */
typedef struct TsTreeWalk {
    const TsBoxTree *tree;
    TsPoint point;
    ptrdiff_t depth;
    int32_t nodes[TS_BOXTREE_DEPTH];
    double squares[TS_BOXTREE_DEPTH]; /* of their distances, in a walk around a point */
} TsTreeWalk;

static inline void ts_start_plain_walk(TsTreeWalk *walk, const TsBoxTree *tree)
{
    walk->tree = tree;
    walk->nodes[0] = 1;
    walk->depth = 1;
}

/* False at the end of the walk. */
static inline bool ts_next_node(TsTreeWalk *walk, int32_t *node)
{
    if (walk->depth == 0)
        return false;
    *node = walk->nodes[--walk->depth];
    return true;
}

/* Goes on with the node's children, in the order of the tree. */
static inline void ts_walk_into(TsTreeWalk *walk, int32_t node)
{
    walk->nodes[walk->depth++] = 2 * node + 1;
    walk->nodes[walk->depth++] = 2 * node;
}

static inline double ts_square_to_box(const TsBox *box, TsPoint point)
{
    const TsPoint gap = {point.x - ts_clamp(point.x, box->low.x, box->high.x),
                         point.y - ts_clamp(point.y, box->low.y, box->high.y)};
    return ts_dot(gap, gap);
}

/* A walk around a point, which goes on by ts_walk_into_nearer. */
static inline void ts_start_walk(TsTreeWalk *walk, const TsBoxTree *tree, TsPoint point)
{
    ts_start_plain_walk(walk, tree);
    walk->point = point;
    walk->squares[0] = ts_square_to_box(&tree->boxes[1], point);
}

/* The squared distance from the point to the box of the node that was taken last. */
static inline double ts_node_square(const TsTreeWalk *walk)
{
    return walk->squares[walk->depth];
}

/* Goes on with the node's children, the nearer one first. */
static inline void ts_walk_into_nearer(TsTreeWalk *walk, int32_t node)
{
    const TsBox *children = &walk->tree->boxes[2 * (size_t)node];
    const double first = ts_square_to_box(&children[0], walk->point);
    const double second = ts_square_to_box(&children[1], walk->point);
    const int nearer = second < first;
    walk->squares[walk->depth] = ts_max(first, second);
    walk->nodes[walk->depth++] = 2 * node + !nearer;
    walk->squares[walk->depth] = ts_min(first, second);
    walk->nodes[walk->depth++] = 2 * node + nearer;
}

/* The next item whose box is within `limit`, which is finite and may shrink from call to call; or TS_NONE. */
int32_t ts_next_within(TsContext *ctx, TsTreeWalk *walk, double limit);

/* In a plain walk, the next item whose box meets the given one; or TS_NONE. */
int32_t ts_next_meeting(TsContext *ctx, TsTreeWalk *walk, TsBox box);

typedef struct TsNodePair {
    int32_t nodes[2];
    double apart;
} TsNodePair;

/* A depth-first search among pairs of a node from each of two trees, the nearer pair first. */
typedef struct TsPairWalk {
    const TsBoxTree *trees[2];
    int depth;
    TsNodePair pairs[2 * TS_BOXTREE_DEPTH];
} TsPairWalk;

void ts_start_pair_walk(TsPairWalk *walk, const TsBoxTree *first, const TsBoxTree *second);

/*
 * Finds the next two items whose boxes are nearer than `limit`. Each pair of nodes takes 1 from the budget.
 * False at the end of the walk, or once the budget is negative.
 */
bool ts_next_pair_nearer(TsContext *ctx, TsPairWalk *walk, double limit, int64_t *budget, int32_t items[2]);

#endif
