#include "base/array.h"

#include <string.h>

void *ts_array_grow(TsContext *ctx, void *items, int32_t *capacity, int64_t needed, size_t size)
{
    if (needed > TS_MAX_COUNT)
        ts_fail(ctx, TS_ERROR_LIMIT, "region is too large", NULL, "It needs more than %d parts of one kind.",
                TS_MAX_COUNT);
    int64_t larger = *capacity < 4 ? 8 : 2 * (int64_t)*capacity;
    if (larger < needed || larger > TS_MAX_COUNT)
        larger = larger < needed ? needed : TS_MAX_COUNT;
    items = ts_reallocate(ctx, items, (size_t)*capacity, (size_t)larger, size);
    *capacity = (int32_t)larger;
    return items;
}

int32_t *ts_new_indexes(TsContext *ctx, int32_t count)
{
    ts_tick(ctx, count / 16);
    return memset(TS_NEW(ctx, int32_t, count), 0xff, (size_t)count * sizeof(int32_t));
}
