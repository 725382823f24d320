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

/* A depth-first search around a point, the nearer child first. */
typedef struct TsTreeWalk {
    const TsBoxTree *tree;
    TsBox point;
    int depth;
    int32_t stack[TS_BOXTREE_DEPTH];
} TsTreeWalk;

static inline void ts_start_walk(TsTreeWalk *walk, const TsBoxTree *tree, TsPoint point)
{
    walk->tree = tree;
    walk->point = (TsBox){point, point};
    walk->stack[0] = walk->depth = 1;
}

/* Goes on with the children of a node that has been popped. */
static inline void ts_walk_into(TsTreeWalk *walk, int32_t node)
{
    const TsBox *children = &walk->tree->boxes[2 * (size_t)node];
    const int nearer = ts_box_distance(children[1], walk->point) < ts_box_distance(children[0], walk->point);
    walk->stack[walk->depth++] = 2 * node + !nearer;
    walk->stack[walk->depth++] = 2 * node + nearer;
}

/* The next item whose box is within `limit`, which is finite and may shrink from call to call; or TS_NONE. */
int32_t ts_next_within(TsContext *ctx, TsTreeWalk *walk, double limit);

#endif
