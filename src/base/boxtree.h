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

#endif
