#include "polygonal/fence.h"

#include "base/sort.h"
#include "base/tolerance.h"

/* Where many fences overlap in x, the search gives up after so many boxes for each, which cost about a sweep.
 */
#define MOST_READS_PER_FENCE 128

/* What it costs, in such reads, to test two fences against each other. */
#define READS_PER_TEST 8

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
    return (int)(ts_dot(ts_sub(corner, before->from), ahead) > least) &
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

/* With the boxes sorted by their left sides, those that may meet one follow it directly. */
static bool are_pairs_clear(TsContext *ctx, const TsFence *fences, int32_t count, double margin)
{
    TsKeyed *lows = TS_NEW(ctx, TsKeyed, count);
    TsPoint *highs = TS_NEW(ctx, TsPoint, count); /* by fence */
    for (int32_t i = 0; i < count; i++) {
        const TsBox box = box_around(&fences[i], margin);
        ts_tick(ctx, 1);
        lows[i] = (TsKeyed){box.low, i};
        highs[i] = box.high;
    }
    ts_sort(ctx, lows, count);
    int64_t reads_left = MOST_READS_PER_FENCE * (int64_t)count;
    for (const TsKeyed *one = lows; one < lows + count; one++) {
        const TsPoint high = highs[one->index];
        int64_t reads = 0;
        for (const TsKeyed *other = one + 1; other < lows + count && other->key.x <= high.x;
             other++, reads++) {
            if (ts_min(high.y - other->key.y, highs[other->index].y - one->key.y) < 0)
                continue;
            ts_tick(ctx, 1);
            reads += READS_PER_TEST;
            if (!is_pair_clear(fences, one->index, other->index, margin))
                return false;
        }
        ts_tick(ctx, 1 + reads / 16);
        reads_left -= reads;
        if (reads_left < 0)
            return false;
    }
    return true;
}

bool ts_fences_are_clear(TsContext *ctx, const TsFence *fences, int32_t count, double tolerance)
{
    const double margin = TS_SCATTER * tolerance;
    for (const TsFence *fence = fences; fence < fences + count; fence++) {
        ts_tick(ctx, 1);
        if (!meet_only_in_corner(fence, &fences[fence->next], margin))
            return false;
    }
    TsContext *scratch = ts_scratch_open(ctx);
    const bool are_clear = are_pairs_clear(scratch, fences, count, margin);
    ts_scratch_close(scratch);
    return are_clear;
}
