#include "support/endless.h"

#include "endless/combine.h"
#include "endless/measures.h"
#include "endless/predicates.h"
#include "endless/window.h"
#include "store/binary.h"
#include "store/text.h"

static const TsBox WINDOW = {{-4, -3}, {4, 5}};

static TsSet read_back(TsContext *ctx, TsSet set)
{
    const TsText bytes = binary_of_set(ctx, &set);
    const TsSet from_bytes = ts_read_binary(ctx, bytes.bytes, bytes.length);
    TsWriter writer = test_writer(ctx);
    ts_write_set(&writer, &from_bytes);
    const TsSet from_text = ts_read_set(ctx, (TsText){writer.bytes, writer.length});
    if (!same_text(bytes, binary_of_set(ctx, &from_text)))
        ts_fail(ctx, TS_ERROR_INTERNAL, "a changed value", NULL, "It has no end.");
    return from_text;
}

static TsSet set_of(TsContext *ctx, const char *text)
{
    return ts_read_set(ctx, (TsText){text, strlen(text)});
}

static TsRegion combined(TsContext *ctx, TsSet set)
{
    if (set.rule == NULL)
        return set.region;
    const TsAffine turn = ts_rotation(0.5, (TsPoint){1, 0});
    set = read_back(ctx, set);
    const TsSet parts[] = {set, set_of(ctx, "y >= x - 1"), set_of(ctx, "y >= -3"),
                           set_of(ctx, "x^2 + y^2 >= 1")};
    const TsSet common = ts_set_cascade(ctx, TS_INTERSECTION, parts, 4);
    const TsSet turned = read_back(ctx, ts_set_transform(ctx, &common, &turn));
    return ts_set_within(ctx, &turned, WINDOW);
}

TsRegion combine_endless(TsContext *ctx, TsText text)
{
    return combined(ctx, ts_read_set(ctx, text));
}

TsRegion combine_endless_binary(TsContext *ctx, TsText bytes)
{
    return combined(ctx, ts_read_binary(ctx, bytes.bytes, bytes.length));
}

TsRegion measure_endless(TsContext *ctx, TsText text)
{
    const TsSet set = ts_read_set(ctx, text);
    if (set.rule == NULL)
        return set.region;
    const TsSet outside = ts_set_complement(ctx, &set);
    (void)ts_set_check(ctx, &set);
    (void)ts_set_box(ctx, &set);
    (void)ts_set_covers_point(ctx, &set, (TsPoint){1, 1});
    (void)ts_set_relate(ctx, TS_TOUCHES, &set, &outside);
    ts_require_infinite_area(ctx, &set);
    (void)ts_set_stats(ctx, &set);
    return ts_set_nearest_part(ctx, &set, WINDOW);
}
