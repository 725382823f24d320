/* sort.h: a stable, cancellable sort of points that carry an index, and one of plain indexes. */
#ifndef TS_BASE_SORT_H
#define TS_BASE_SORT_H

#include "base/context.h"
#include "base/point.h"

typedef struct TsKeyed {
    TsPoint key;
    int32_t index;
} TsKeyed;

/* Sorts by ts_precedes. Runs that already ascend or descend, as an outline's do, cost linear time. */
void ts_sort(TsContext *ctx, TsKeyed *items, int32_t count);

/* The points with their indexes, sorted in the same way; about linear if they are spread evenly in x. */
TsKeyed *ts_sorted_points(TsContext *ctx, const TsPoint *points, int32_t count);

/* The same in place, for items whose indexes are their positions. */
void ts_sort_spread(TsContext *ctx, TsKeyed *items, int32_t count);

/* Sorts indexes, which must not be negative, and returns how many differ; those come first. */
int32_t ts_sort_distinct(TsContext *ctx, int32_t *indexes, int32_t count);

/* Moves the items so that none of the first count / 2 has a larger x, or `by_y` a larger y, than one of the
 * rest. */
void ts_split_at_median(TsContext *ctx, TsKeyed *items, int32_t count, bool by_y);

#endif
