/* heap.h: binary heaps in plain arrays, with the first item at index 0. */
#ifndef TS_BASE_HEAP_H
#define TS_BASE_HEAP_H

#include <stdint.h>

/*
 * Defines NAME_settle and NAME_rise for items of a type, which `precedes(a, b)` orders. Each puts `item` into
 * a heap that has a hole at index `at`: the first among the hole's descendants, the second among its
 * ancestors. To push, rise from the end. To pop, shorten the heap and settle its former last item from 0.
 */
#define TS_DEFINE_HEAP(name, type, precedes)                                                                 \
    typedef type name##_item;                                                                                \
    __attribute__((unused)) static inline void name##_settle(name##_item heap[], int32_t count, int32_t at,  \
                                                             name##_item item)                               \
    {                                                                                                        \
        for (int32_t child = 2 * at + 1; child < count; at = child, child = 2 * at + 1) {                    \
            child += child + 1 < count && precedes(heap[child + 1], heap[child]);                            \
            if (!precedes(heap[child], item))                                                                \
                break;                                                                                       \
            heap[at] = heap[child];                                                                          \
        }                                                                                                    \
        heap[at] = item;                                                                                     \
    }                                                                                                        \
    __attribute__((unused)) static inline void name##_rise(name##_item heap[], int32_t at, name##_item item) \
    {                                                                                                        \
        for (; at > 0 && precedes(item, heap[(at - 1) / 2]); at = (at - 1) / 2)                              \
            heap[at] = heap[(at - 1) / 2];                                                                   \
        heap[at] = item;                                                                                     \
    }

#endif
