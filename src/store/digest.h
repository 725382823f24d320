/* digest.h: a fast 64-bit hash. It is part of the stored format, and is no defence against forgery. */
#ifndef TS_STORE_DIGEST_H
#define TS_STORE_DIGEST_H

#include <stdint.h>
#include <string.h>

/* One-to-one in either argument, so a single changed word always changes the result. */
static inline uint64_t ts_mix(uint64_t state, uint64_t word)
{
    uint64_t bits = state ^ word;
    bits = (bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    return bits ^ bits >> 29;
}

/* The size must be a multiple of 8. Four independent lanes keep the multiplier busy. */
static inline uint64_t ts_digest(const void *bytes, size_t size)
{
    const char *at = bytes;
    const char *end = at + size;
    uint64_t lanes[4] = {1, 2, 3, 4};
    for (uint64_t words[4]; (size_t)(end - at) >= sizeof words; at += sizeof words) {
        memcpy(words, at, sizeof words);
        lanes[0] = ts_mix(lanes[0], words[0]);
        lanes[1] = ts_mix(lanes[1], words[1]);
        lanes[2] = ts_mix(lanes[2], words[2]);
        lanes[3] = ts_mix(lanes[3], words[3]);
    }
    uint64_t digest = size;
    for (uint64_t word; at < end; at += sizeof word) {
        memcpy(&word, at, sizeof word);
        digest = ts_mix(digest, word);
    }
    for (int i = 0; i < 4; i++)
        digest = ts_mix(digest, lanes[i]);
    return digest;
}

#endif
