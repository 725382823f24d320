/* partition.h: disjoint sets of indexes, each named by its least. */
#ifndef TS_BASE_PARTITION_H
#define TS_BASE_PARTITION_H

#include "base/context.h"

static inline int32_t *ts_singletons(TsContext *ctx, int32_t count)
{
    int32_t *parents = TS_NEW(ctx, int32_t, count);
    for (int32_t i = 0; i < count; i++)
        parents[i] = i;
    return parents;
}

static inline int32_t ts_set_of(int32_t *parents, int32_t index)
{
    while (parents[index] != index)
        index = parents[index] = parents[parents[index]];
    return index;
}

/* False if they were one set already. */
static inline bool ts_unite(int32_t *parents, int32_t a, int32_t b)
{
    a = ts_set_of(parents, a);
    b = ts_set_of(parents, b);
    parents[a > b ? a : b] = a > b ? b : a;
    return a != b;
}

#endif
