#include "polygonal/fence.h"

#include "base/boxtree.h"
#include "base/tolerance.h"

/* So few fences are compared each with each sooner than a tree is built. */
#define FEW_FENCES 64

/* Where the boxes of many fences overlap, the search gives up after so many steps for each, and a sweep
 * decides. */
#define MOST_STEPS_PER_FENCE 32

/* The margin in the units of a product with this vector; it is at least its length times the margin. */
static inline double scaled(double margin, TsPoint vector)
{
    return margin * (fabs(vector.x) + fabs(vector.y));
}

/*
 * Whether a line through the common corner has the rest of one fence behind it, and the rest of the other
 * ahead. It is square to a direction between two headings.
 */
static inline bool is_parted_between(const TsFence *before, const TsFence *after, TsPoint first,
                                     TsPoint second, double margin)
{
    const TsPoint corner = before->to;
    const TsPoint ahead =
        ts_add(ts_times(first, 1 / ts_length(first)), ts_times(second, 1 / ts_length(second)));
    const double least = scaled(margin, ahead);
    return (ts_dot(ts_sub(corner, before->from), ahead) > least) &
           (ts_dot(ts_sub(corner, before->apex), ahead) > least) &
           (ts_dot(ts_sub(after->apex, corner), ahead) > least) &
           (ts_dot(ts_sub(after->to, corner), ahead) > least);
}

static bool meet_only_in_corner(const TsFence *before, const TsFence *after, double margin)
{
    return is_parted_between(before, after, ts_sub(before->to, before->from), ts_sub(after->to, after->from),
                             margin) ||
           is_parted_between(before, after, ts_sub(before->to, before->apex),
                             ts_sub(after->apex, after->from), margin);
}

/* Whether the shadows of two fences on an axis are apart. */
static inline bool are_apart_along(const TsFence *a, const TsFence *b, TsPoint axis, double margin)
{
    const double own[] = {ts_dot(ts_sub(a->apex, a->from), axis), ts_dot(ts_sub(a->to, a->from), axis)};
    const double other[] = {ts_dot(ts_sub(b->from, a->from), axis), ts_dot(ts_sub(b->apex, a->from), axis),
                            ts_dot(ts_sub(b->to, a->from), axis)};
    const double ahead = ts_min(ts_min(other[0], other[1]), other[2]) - ts_max(ts_max(own[0], own[1]), 0);
    const double behind = ts_min(ts_min(own[0], own[1]), 0) - ts_max(ts_max(other[0], other[1]), other[2]);
    return ts_max(ahead, behind) > scaled(margin, axis);
}

static bool is_beyond_a_side(const TsFence *a, const TsFence *b, double margin)
{
    const TsPoint chord = ts_sub(a->to, a->from);
    return are_apart_along(a, b, ts_perpendicular(chord), margin) || are_apart_along(a, b, chord, margin) ||
           are_apart_along(a, b, ts_perpendicular(ts_sub(a->apex, a->from)), margin) ||
           are_apart_along(a, b, ts_perpendicular(ts_sub(a->to, a->apex)), margin);
}

/* Fences that follow each other have been seen to. */
static inline bool is_pair_clear(const TsFence *fences, int32_t a, int32_t b, double margin)
{
    return fences[a].next == b || fences[b].next == a || is_beyond_a_side(&fences[a], &fences[b], margin) ||
           is_beyond_a_side(&fences[b], &fences[a], margin);
}

static inline TsBox box_around(const TsFence *fence, double margin)
{
    return ts_box_grown(ts_box_with(ts_box_of(fence->from, fence->to), fence->apex), margin);
}

static bool are_few_clear(TsContext *ctx, const TsFence *fences, int32_t count, double margin)
{
    TsBox boxes[FEW_FENCES];
    for (int32_t a = 0; a < count; a++) {
        const TsBox box = boxes[a] = box_around(&fences[a], margin);
        ts_tick(ctx, 1 + a / 16);
        for (int32_t b = 0; b < a - (a > 0 && fences[a - 1].next == a); b++) {
            if (ts_boxes_meet(box, boxes[b]) && !is_pair_clear(fences, a, b, margin))
                return false;
        }
    }
    return true;
}

static bool are_many_clear(TsContext *ctx, const TsFence *fences, int32_t count, double margin)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsBox *boxes = TS_NEW(scratch, TsBox, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        boxes[i] = box_around(&fences[i], 0);
    }
    const TsBoxTree tree = ts_box_tree(scratch, boxes, count);
    TsPairWalk walk;
    ts_start_pair_walk(&walk, &tree, &tree);
    int64_t budget = MOST_STEPS_PER_FENCE * (int64_t)count;
    bool are_clear = true;
    for (int32_t pair[2]; are_clear && ts_next_pair_nearer(ctx, &walk, margin, &budget, pair);)
        are_clear = pair[0] >= pair[1] || is_pair_clear(fences, pair[0], pair[1], margin);
    ts_scratch_close(scratch);
    return are_clear && budget >= 0;
}

bool ts_fences_are_clear(TsContext *ctx, const TsFence *fences, int32_t count, double tolerance)
{
    const double margin = TS_SCATTER * tolerance;
    for (const TsFence *fence = fences; fence < fences + count; fence++) {
        ts_tick(ctx, 1);
        if (!meet_only_in_corner(fence, &fences[fence->next], margin))
            return false;
    }
    return (count <= FEW_FENCES ? are_few_clear : are_many_clear)(ctx, fences, count, margin);
}
