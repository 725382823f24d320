/*
 * pglz.h: expands bytes in the format in which PostgreSQL compresses values by default.
 *
 * Sorted coordinates compress into a great many short copies. The server's own routine calls memcpy for each,
 * which takes longer than most questions about the value. This one moves whole words.
 */
#ifndef TS_TEXT_PGLZ_H
#define TS_TEXT_PGLZ_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The output needs room for this many bytes more, which may be overwritten. */
#define TS_PGLZ_SLACK 32

/* False unless the input, which may be any bytes, expands to exactly `size` of them. */
bool ts_pglz_expand(const uint8_t *input, size_t input_size, uint8_t *output, size_t size);

#endif
