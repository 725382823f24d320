/* cascade.c: one operation on many regions, by small overlays of neighbours. */
#include "region/overlay.h"

#include "base/sort.h"
#include "region/coverage.h"

/* How many neighbours a cascade overlays at once. */
#define FAN_IN 4
/* Or so many, if their boxes cover their common box at most so deep on average. */
#define MOST_AT_ONCE 64
#define MOST_DEPTH 1.5
/* The inputs of one grade have tolerances, for their size, that differ by at most 2 to this power. */
#define GRADE_BITS 4
#define GRADES 13

/* Orders the keys, which are centres, so that each half lies on one side of the median along the longer side
 * of their box. */
static void split_in_space(TsContext *ctx, TsKeyed *keys, int32_t count)
{
    TsBox box = TS_EMPTY_BOX;
    for (int32_t i = 0; i < count; i++)
        box = ts_box_with(box, keys[i].key);
    ts_split_at_median(ctx, keys, count, box.high.y - box.low.y > box.high.x - box.low.x);
}

/* Whether the boxes overlap so little that one sweep meets hardly more crossings than a cascade would. */
static bool are_sparse(const TsRegion *inputs, const TsKeyed *keys, int32_t count)
{
    TsBox whole = TS_EMPTY_BOX;
    double area = 0;
    for (int32_t i = 0; i < count; i++) {
        const TsBox box = inputs[keys[i].index].box;
        whole = ts_box_union(whole, box);
        area += ts_box_is_empty(box) ? 0 : (box.high.x - box.low.x) * (box.high.y - box.low.y);
    }
    return area <= (whole.high.x - whole.low.x) * (whole.high.y - whole.low.y) * MOST_DEPTH;
}

/* Each level of the recursion has a quarter of the inputs. */
static TsRegion cascade(TsContext *ctx, TsOperation operation, const TsRegion *inputs, TsKeyed *keys,
                        int32_t count)
{
    if (count == 1)
        return inputs[keys[0].index];
    if (count <= MOST_AT_ONCE && are_sparse(inputs, keys, count)) {
        TsRegion *all = TS_NEW(ctx, TsRegion, count);
        for (int32_t i = 0; i < count; i++)
            all[i] = inputs[keys[i].index];
        return ts_overlay(ctx, operation, all, count);
    }
    TsContext *scratch = ts_scratch_open(ctx);
    const int32_t half = count / 2;
    const int32_t starts[FAN_IN + 1] = {0, half / 2, half, half + (count - half) / 2, count};
    if (count > FAN_IN) {
        split_in_space(scratch, keys, count);
        split_in_space(scratch, keys, half);
        split_in_space(scratch, keys + half, count - half);
    }
    TsRegion parts[FAN_IN];
    int32_t part_count = 0;
    for (int i = 0; i < FAN_IN; i++)
        if (starts[i] < starts[i + 1])
            parts[part_count++] =
                cascade(scratch, operation, inputs, keys + starts[i], starts[i + 1] - starts[i]);
    const TsRegion result = ts_overlay(ctx, operation, parts, part_count);
    ts_scratch_close(scratch);
    return result;
}

/* 0 unless the region has made many moves, or has come from far away. It is judged at no more than this size.
 */
static int grade_of(const TsRegion *region, double size)
{
    if (!ts_is_rounded(&region->graph.rounding))
        return 0;
    size = ts_min(size, ts_box_magnitude(region->box));
    const double error = ts_magnitude(ts_rounding_error(&region->graph.rounding, (TsPoint){size, size}));
    return ilogb(ts_clamp(error / (TS_CONTACT * size), 1, 1 / TS_CONTACT)) / GRADE_BITS;
}

/* The size of the coordinates that the result can have. */
static double result_size(TsOperation operation, const TsRegion *inputs, int32_t count)
{
    double size = INFINITY;
    for (int32_t i = 0; operation == TS_INTERSECTION && i < count; i++)
        if (!inputs[i].unbounded && !ts_box_is_empty(inputs[i].box))
            size = ts_min(size, ts_box_magnitude(inputs[i].box));
    return size;
}

/*
 * A partial result has one rounding for all its edges. So coarse inputs meet the fine ones only in the last
 * overlay, and pass nothing on if that leaves no edge of them.
 */
TsRegion ts_cascade(TsContext *ctx, TsOperation operation, const TsRegion *inputs, int32_t count)
{
    const double size = result_size(operation, inputs, count);
    TS_ARRAY(TsKeyed) keys[GRADES] = {0};
    for (int32_t i = 0; i < count; i++) {
        const TsBox box = inputs[i].box;
        const int grade = grade_of(&inputs[i], size);
        ts_tick(ctx, 1);
        TS_PUSH(ctx, keys[grade],
                (TsKeyed){ts_box_is_empty(box) ? (TsPoint){0, 0} : ts_add(box.low, box.high), i});
    }
    TsRegion parts[GRADES];
    int32_t part_count = 0;
    for (int grade = 0; grade < GRADES; grade++) {
        if (operation == TS_UNION && keys[grade].count == count &&
            ts_unite_coverage(ctx, inputs, count, &parts[0]))
            return parts[0];
        if (keys[grade].count > 0)
            parts[part_count++] = cascade(ctx, operation, inputs, keys[grade].items, keys[grade].count);
    }
    return part_count == 1 ? parts[0] : ts_overlay(ctx, operation, parts, part_count);
}
