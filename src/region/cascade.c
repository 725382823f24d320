/* cascade.c: one operation on many regions, by small overlays of neighbours. */
#include "region/overlay.h"

#include "base/sort.h"
#include "region/coverage.h"

/* How many neighbours a cascade overlays at once. */
#define FAN_IN 4

/* Orders the keys, which are centres, so that each half lies on one side of the median along the longer side
 * of their box. */
static void split_in_space(TsContext *ctx, TsKeyed *keys, int32_t count)
{
    TsBox box = TS_EMPTY_BOX;
    for (int32_t i = 0; i < count; i++)
        box = ts_box_with(box, keys[i].key);
    ts_split_at_median(ctx, keys, count, box.high.y - box.low.y > box.high.x - box.low.x);
}

/* Each level of the recursion has a quarter of the inputs. */
static TsRegion cascade(TsContext *ctx, TsOperation operation, const TsRegion *inputs, TsKeyed *keys,
                        int32_t count)
{
    if (count == 1)
        return inputs[keys[0].index];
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

TsRegion ts_cascade(TsContext *ctx, TsOperation operation, const TsRegion *inputs, int32_t count)
{
    TsRegion united;
    if (operation == TS_UNION && ts_unite_coverage(ctx, inputs, count, &united))
        return united;
    TsKeyed *keys = TS_NEW(ctx, TsKeyed, count);
    for (int32_t i = 0; i < count; i++)
        keys[i] = (TsKeyed){ts_box_is_empty(inputs[i].box) ? (TsPoint){0, 0}
                                                           : ts_add(inputs[i].box.low, inputs[i].box.high),
                            i};
    return cascade(ctx, operation, inputs, keys, count);
}
