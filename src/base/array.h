/* array.h: growable arrays and arrays of indexes in a context. */
#ifndef TS_BASE_ARRAY_H
#define TS_BASE_ARRAY_H

#include "base/context.h"

/* An index that names nothing. */
#define TS_NONE (-1)

/* The most items in one array, low enough that a few indexes per item fit an int32_t. */
#define TS_MAX_COUNT (1 << 28)

/* All zero is empty. An array must always grow in the same context, and growing moves its items. */
#define TS_ARRAY(type)                                                                                       \
    struct {                                                                                                 \
        type *items;                                                                                         \
        int32_t count, capacity;                                                                             \
    }

typedef TS_ARRAY(int32_t) TsIndexes;
typedef TS_ARRAY(double) TsDoubles;

void *ts_array_grow(TsContext *ctx, void *items, int32_t *capacity, int64_t needed, size_t size);

/* States an invariant that the static analyzer cannot see. UBSan checks it in the tests. */
#define TS_ASSUME(condition) ((condition) ? (void)0 : __builtin_unreachable())

/* Makes room for `more` further items. */
#define TS_RESERVE(ctx, array, more)                                                                         \
    ((int64_t)(array).count + (more) > (array).capacity                                                      \
         ? (void)((array).items = ts_array_grow(ctx, (array).items, &(array).capacity,                       \
                                                (int64_t)(array).count + (more), sizeof(*(array).items)))    \
         : (void)0)

/* Appends a value, which must not read the array's count. */
#define TS_PUSH(ctx, array, ...)                                                                             \
    (TS_RESERVE(ctx, array, 1), (void)((array).items[(array).count++] = (__VA_ARGS__)))

/* A new array of `count` indexes, all TS_NONE. */
int32_t *ts_new_indexes(TsContext *ctx, int32_t count);

#endif
