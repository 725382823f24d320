#include "region/overlay.h"

#include "arrangement/arrange.h"
#include "base/sort.h"
#include "region/winding.h"

/* How many neighbours a cascade overlays at once. */
#define FAN_IN 4

/* Each operation is a rule on one winding number: the sum, with signs, of the inputs that cover a cell. */
TsRegion ts_overlay(TsContext *ctx, TsOperation operation, const TsRegion *inputs, int32_t count)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsSweepInput *swept = TS_NEW(scratch, TsSweepInput, count);
    TsSweepOptions options = {.outer_winding = operation == TS_INTERSECTION ? 1 - count : 0};
    int32_t srid = 0;
    for (int32_t i = 0; i < count; i++) {
        srid = ts_common_srid(ctx, srid, inputs[i].srid);
        swept[i] = (TsSweepInput){&inputs[i].graph, operation == TS_DIFFERENCE && i > 0 ? -1 : 1, NULL};
        options.outer_winding += swept[i].factor * inputs[i].unbounded;
    }
    const TsArrangement arrangement = ts_arrange(scratch, swept, count, options);
    const TsRegion result = ts_region_by_rule(
        ctx, scratch, &arrangement, operation == TS_SYMDIFFERENCE ? TS_RULE_ODD : TS_RULE_POSITIVE, srid);
    ts_scratch_close(scratch);
    return result;
}

TsRegion ts_combine(TsContext *ctx, TsOperation operation, const TsRegion *a, const TsRegion *b)
{
    const bool apart = !ts_boxes_meet(ts_region_reach(a), ts_region_reach(b));
    if (apart && !a->unbounded && !b->unbounded &&
        (operation == TS_INTERSECTION || operation == TS_DIFFERENCE)) {
        TsRegion result = operation == TS_DIFFERENCE ? *a : ts_region_trivial(false, 0);
        result.srid = ts_common_srid(ctx, a->srid, b->srid);
        return result;
    }
    const TsRegion inputs[] = {*a, *b};
    return ts_overlay(ctx, operation, inputs, 2);
}

/* Orders the keys so that each half lies on one side of the median along the longer side of their box. */
static void split_in_space(TsContext *ctx, const TsRegion *inputs, TsKeyed *keys, int32_t count)
{
    TsBox box = TS_EMPTY_BOX;
    for (int32_t i = 0; i < count; i++) {
        const TsBox own = inputs[keys[i].index].box;
        keys[i].key = ts_box_is_empty(own) ? (TsPoint){0, 0} : ts_add(own.low, own.high);
        box = ts_box_with(box, keys[i].key);
    }
    if (box.high.y - box.low.y > box.high.x - box.low.x)
        for (int32_t i = 0; i < count; i++)
            keys[i].key = (TsPoint){keys[i].key.y, keys[i].key.x};
    ts_sort(ctx, keys, count);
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
        split_in_space(scratch, inputs, keys, count);
        split_in_space(scratch, inputs, keys, half);
        split_in_space(scratch, inputs, keys + half, count - half);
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
    TsKeyed *keys = TS_NEW(ctx, TsKeyed, count);
    for (int32_t i = 0; i < count; i++)
        keys[i].index = i;
    return cascade(ctx, operation, inputs, keys, count);
}

TsRegion ts_complement(TsContext *ctx, const TsRegion *region)
{
    TsRegion complement = *region;
    TsEdge *edges = TS_NEW(ctx, TsEdge, region->graph.edge_count);
    for (int32_t edge = 0; edge < region->graph.edge_count; edge++) {
        edges[edge] = region->graph.edges[edge];
        edges[edge].weight = -edges[edge].weight;
    }
    complement.graph.edges = edges;
    complement.unbounded = !region->unbounded;
    return complement;
}
