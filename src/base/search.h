/* search.h: searches in sorted arrays. In each, `is_before` is an expression in the index `probe`. */
#ifndef TS_BASE_SEARCH_H
#define TS_BASE_SEARCH_H

#include <stdint.h>

/* Raises `index` to the first index below `end` at which `is_before` is false, or to `end`. */
#define TS_BISECT(index, end, is_before)                                                                     \
    for (int32_t end_ = (end); (index) < end_;) {                                                            \
        const int32_t probe = (index) + (end_ - (index)) / 2;                                                \
        if (is_before)                                                                                       \
            (index) = probe + 1;                                                                             \
        else                                                                                                 \
            end_ = probe;                                                                                    \
    }

/* The same, in time that depends on how far `index` moves. */
#define TS_GALLOP(index, end, is_before)                                                                     \
    do {                                                                                                     \
        int32_t limit_ = (end);                                                                              \
        for (int32_t step_ = 1; step_ <= limit_ - (index); step_ *= 2) {                                     \
            const int32_t probe = (index) + step_ - 1;                                                       \
            if (is_before)                                                                                   \
                (index) = probe + 1;                                                                         \
            else                                                                                             \
                limit_ = probe;                                                                              \
        }                                                                                                    \
        TS_BISECT(index, limit_, is_before)                                                                  \
    } while (0)

#endif
