/* rankset.h: a set of small integers that finds a predecessor in a few word operations. */
#ifndef TS_BASE_RANKSET_H
#define TS_BASE_RANKSET_H

#include "base/array.h"

#define TS_RANKSET_LEVELS 6

/* A bit on one level tells whether a word of the level before has any bit set. */
typedef struct TsRankSet {
    uint64_t *words[TS_RANKSET_LEVELS];
    int level_count;
} TsRankSet;

/* Empty, with room for 0 to limit - 1. */
static inline TsRankSet ts_rankset(TsContext *ctx, int32_t limit)
{
    TsRankSet set = {{NULL}, 0};
    do {
        limit = limit / 64 + 1;
        set.words[set.level_count++] = TS_NEW_ZEROED(ctx, uint64_t, limit);
    } while (limit > 1);
    return set;
}

static inline void ts_rankset_add(const TsRankSet *set, uint32_t rank)
{
    for (int level = 0; level < set->level_count; level++, rank /= 64)
        set->words[level][rank / 64] |= (uint64_t)1 << rank % 64;
}

static inline void ts_rankset_remove(const TsRankSet *set, uint32_t rank)
{
    for (int level = 0; level < set->level_count; level++, rank /= 64)
        if ((set->words[level][rank / 64] &= ~((uint64_t)1 << rank % 64)) != 0)
            break;
}

/* The greatest element below `rank`, or TS_NONE. */
static inline int32_t ts_rankset_before(const TsRankSet *set, uint32_t rank)
{
    for (int level = 0; level < set->level_count; level++, rank /= 64) {
        const uint64_t lower = set->words[level][rank / 64] & (((uint64_t)1 << rank % 64) - 1);
        if (lower == 0)
            continue;
        rank = rank / 64 * 64 + 63 - (uint32_t)__builtin_clzll(lower);
        while (level-- > 0)
            rank = rank * 64 + 63 - (uint32_t)__builtin_clzll(set->words[level][rank]);
        return (int32_t)rank;
    }
    return TS_NONE;
}

#endif
