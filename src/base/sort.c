#include "base/sort.h"

#include <string.h>

#define SHORTEST_RUN 12
#define MERGED_PER_TICK 4096

/* Dividing by a smaller spread of x could overflow. */
#define LEAST_SPREAD 0x1p-900

static void reverse(TsKeyed *items, int32_t count)
{
    for (int32_t low = 0, high = count - 1; low < high; low++, high--) {
        const TsKeyed held = items[low];
        items[low] = items[high];
        items[high] = held;
    }
}

/* Sorts a prefix of the items and returns its length. */
static int32_t sort_run(TsKeyed *items, int32_t count)
{
    int32_t length = 1;
    while (length < count && ts_precedes(items[length].key, items[length - 1].key))
        length++;
    reverse(items, length);
    for (; length < count; length++) {
        if (!ts_precedes(items[length].key, items[length - 1].key))
            continue;
        if (length >= SHORTEST_RUN)
            break;
        const TsKeyed held = items[length];
        int32_t at = length;
        for (; at > 0 && ts_precedes(held.key, items[at - 1].key); at--)
            items[at] = items[at - 1];
        items[at] = held;
    }
    return length;
}

/* Merges items[0, middle) with items[middle, count), moving only the parts that interleave. */
static void merge(TsContext *ctx, TsKeyed *items, int32_t middle, int32_t count, TsKeyed *spare)
{
    int32_t out = 0;
    while (out < middle && !ts_precedes(items[middle].key, items[out].key))
        out++;
    const int32_t held = middle - out;
    ts_fill_bytes(ctx, (char *)spare, (const char *)(items + out), (size_t)held * sizeof *items);
    int32_t left = 0;
    for (int32_t right = middle; left < held && right < count;) {
        const int32_t stop = count - right > MERGED_PER_TICK ? right + MERGED_PER_TICK : count;
        ts_tick(ctx, stop - right);
        while (left < held && right < stop)
            items[out++] = ts_precedes(items[right].key, spare[left].key) ? items[right++] : spare[left++];
    }
    memcpy(items + out, spare + left, (size_t)(held - left) * sizeof *items);
}

void ts_sort(TsContext *ctx, TsKeyed *items, int32_t count)
{
    if (count < 2)
        return;
    int32_t starts[40] = {0}; /* of the pending runs, each over twice as long as the next */
    int32_t end = sort_run(items, count);
    if (end == count)
        return;
    TsContext *scratch = ts_scratch_open(ctx);
    TsKeyed *spare = TS_NEW(scratch, TsKeyed, count);
    for (int top = 0; end < count;) {
        starts[++top] = end;
        end += sort_run(items + end, count - end);
        for (; top > 0 && (end == count || starts[top] - starts[top - 1] <= 2 * (end - starts[top])); top--) {
            const int32_t first = starts[top - 1];
            ts_tick(ctx, starts[top] - first);
            merge(ctx, items + first, starts[top] - first, end - first, spare);
        }
    }
    ts_scratch_close(scratch);
}

static inline int32_t bucket_of(double x, double low, double scale)
{
    return (int32_t)((x - low) * scale);
}

/* Dealing into as many buckets as points leaves little to sort, and that within each bucket. */
TsKeyed *ts_sorted_points(TsContext *ctx, const TsPoint *points, int32_t count)
{
    TsKeyed *sorted = TS_NEW(ctx, TsKeyed, count);
    double low = INFINITY;
    double high = -INFINITY;
    for (int32_t i = 0; i < count; i++) {
        low = ts_min(points[i].x, low);
        high = ts_max(points[i].x, high);
    }
    const double scale = high - low > LEAST_SPREAD ? (count - 1) / (high - low) : 0;
    TsContext *scratch = ts_scratch_open(ctx);
    int32_t *ends = TS_NEW_ZEROED(scratch, int32_t, count + 1);
    for (int32_t i = 0; i < count; i++)
        ends[bucket_of(points[i].x, low, scale) + 1]++;
    for (int32_t bucket = 1; bucket < count; bucket++)
        ends[bucket] += ends[bucket - 1];
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        sorted[ends[bucket_of(points[i].x, low, scale)]++] = (TsKeyed){points[i], i};
    }
    for (int32_t bucket = 0, start = 0; bucket < count; start = ends[bucket++])
        if (ends[bucket] - start > 1)
            ts_sort(scratch, sorted + start, ends[bucket] - start);
    ts_scratch_close(scratch);
    return sorted;
}

void ts_sort_spread(TsContext *ctx, TsKeyed *items, int32_t count)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsPoint *points = TS_NEW(scratch, TsPoint, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        points[i] = items[i].key;
    }
    ts_fill_bytes(ctx, (char *)items, (const char *)ts_sorted_points(scratch, points, count),
                  (size_t)count * sizeof *items);
    ts_scratch_close(scratch);
}

/* Up to this many indexes are sorted by insertion. */
#define FEW_INDEXES 48

static void sort_by_insertion(int32_t *indexes, int32_t count)
{
    for (int32_t i = 1; i < count; i++) {
        const int32_t held = indexes[i];
        int32_t at = i;
        for (; at > 0 && indexes[at - 1] > held; at--)
            indexes[at] = indexes[at - 1];
        indexes[at] = held;
    }
}

/* Byte by byte from the lowest, of the difference from the least. */
static void sort_by_radix(TsContext *ctx, int32_t *indexes, int32_t count)
{
    int32_t least = INT32_MAX;
    int32_t most = 0;
    for (int32_t i = 0; i < count; i++) {
        least = indexes[i] < least ? indexes[i] : least;
        most = indexes[i] > most ? indexes[i] : most;
    }
    int32_t *from = indexes;
    int32_t *to = TS_NEW(ctx, int32_t, count);
    for (int shift = 0; shift < 32 && (most - least) >> shift != 0; shift += 8) {
        int32_t starts[257] = {0};
        ts_tick(ctx, count / 4);
        for (int32_t i = 0; i < count; i++)
            starts[((from[i] - least) >> shift & 255) + 1]++;
        for (int digit = 1; digit < 256; digit++)
            starts[digit] += starts[digit - 1];
        for (int32_t i = 0; i < count; i++)
            to[starts[(from[i] - least) >> shift & 255]++] = from[i];
        int32_t *sorted = to;
        to = from;
        from = sorted;
    }
    memmove(indexes, from, (size_t)count * sizeof *indexes);
}

int32_t ts_sort_distinct(TsContext *ctx, int32_t *indexes, int32_t count)
{
    if (count <= FEW_INDEXES)
        sort_by_insertion(indexes, count);
    else
        sort_by_radix(ctx, indexes, count);
    int32_t distinct = count > 0;
    for (int32_t i = 1; i < count; i++) {
        indexes[distinct] = indexes[i];
        distinct += indexes[i] != indexes[distinct - 1];
    }
    return distinct;
}

static inline double key_of(const TsKeyed *item, bool by_y)
{
    return by_y ? item->key.y : item->key.x;
}

/* Hoare's selection. The pivots come from a fixed sequence that no natural order of the input follows. */
void ts_split_at_median(TsContext *ctx, TsKeyed *items, int32_t count, bool by_y)
{
    uint64_t sequence = 1;
    for (int32_t low = 0, high = count - 1; low < high;) {
        sequence = sequence * 6364136223846793005U + 1442695040888963407U;
        const double pivot =
            key_of(&items[low + (int32_t)((sequence >> 32) * (uint64_t)(high - low + 1) >> 32)], by_y);
        int32_t left = low;
        int32_t right = high;
        ts_tick(ctx, (high - low) / 2);
        while (left <= right) {
            while (key_of(&items[left], by_y) < pivot)
                left++;
            while (key_of(&items[right], by_y) > pivot)
                right--;
            if (left <= right) {
                const TsKeyed held = items[left];
                items[left++] = items[right];
                items[right--] = held;
            }
        }
        high = count / 2 < left ? right : high;
        low = count / 2 > right ? left : low;
    }
}
