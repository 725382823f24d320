/* byte_order.h: numbers in either byte order, at any alignment. */
#ifndef TS_TEXT_BYTE_ORDER_H
#define TS_TEXT_BYTE_ORDER_H

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

/* The numbers are those of WKB. */
typedef enum TsByteOrder {
    TS_BIG_ENDIAN = 0,
    TS_LITTLE_ENDIAN = 1
} TsByteOrder;

static inline bool ts_is_foreign(TsByteOrder order)
{
    return (order == TS_BIG_ENDIAN) != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
}

/* These copy `count` numbers from the host's order to the given one, or back, which is the same. */
static inline void ts_copy_words(void *to, const void *from, size_t count, TsByteOrder order)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t bits = 0;
        memcpy(&bits, (const char *)from + i * sizeof bits, sizeof bits);
        bits = ts_is_foreign(order) ? __builtin_bswap32(bits) : bits;
        memcpy((char *)to + i * sizeof bits, &bits, sizeof bits);
    }
}

static inline void ts_copy_reals(void *to, const void *from, size_t count, TsByteOrder order)
{
    if (!ts_is_foreign(order) && count > 0) {
        memcpy(to, from, count * sizeof(uint64_t));
        return;
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = 0;
        memcpy(&bits, (const char *)from + i * sizeof bits, sizeof bits);
        bits = __builtin_bswap64(bits);
        memcpy((char *)to + i * sizeof bits, &bits, sizeof bits);
    }
}

#endif
