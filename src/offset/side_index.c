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

static inline double square_to_box(const TsBox *box, TsPoint point)
{
    const TsPoint gap = {ts_max(ts_max(box->low.x - point.x, point.x - box->high.x), 0),
                         ts_max(ts_max(box->low.y - point.y, point.y - box->high.y), 0)};
    return ts_dot(gap, gap);
}

/* Gives the lesser of `best` and the least squared distance to the leaf's sides. */
static double search_leaf(const TsSideIndex *index, int32_t leaf, TsPoint point, double best,
                          TsPoint *nearest)
{
    const int32_t first = index->tree.items[leaf - index->tree.first_leaf] * SIDES_PER_LEAF;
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
    const TsBox *boxes = index->tree.boxes;
    double best = limit * limit;
    struct {
        int32_t node;
        double square;
    } stack[TS_BOXTREE_DEPTH];
    stack[0].node = 1;
    stack[0].square = square_to_box(&boxes[1], point);
    for (int depth = 1; depth > 0 && !(any_will_do && best < limit * limit);) {
        int32_t node = stack[--depth].node;
        double square = stack[depth].square;
        ts_tick(index->ctx, 1);
        while (square < best && node < index->tree.first_leaf) {
            const int32_t child = 2 * node;
            const double squares[] = {square_to_box(&boxes[child], point),
                                      square_to_box(&boxes[child + 1], point)};
            const int nearer = squares[1] < squares[0];
            stack[depth].node = child + !nearer;
            stack[depth].square = squares[!nearer];
            depth += squares[!nearer] < best;
            node = child + nearer;
            square = squares[nearer];
        }
        index->leaves_read += square < best;
        if (square < best)
            best = search_leaf(index, node, point, best, nearest);
    }
    return best < limit * limit;
}
