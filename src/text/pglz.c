/*
 * pglz.c: a control byte announces eight items, from its lowest bit on. A clear bit is one literal byte. A
 * set bit is a copy of earlier output: 4 bits of length and 12 of offset, and a further byte for a long one.
 */
#include "text/pglz.h"

#include <string.h>

#define ITEMS 8
#define SHORTEST_COPY 3
#define LONG_COPY 18
#define STEP 16

/* A copy may overlap its own output, and then repeats it. */
static inline void copy_earlier(uint8_t *to, size_t offset, size_t length)
{
    const uint8_t *from = to - offset;
    if (offset < STEP && offset < length) {
        for (size_t i = 0; i < length; i++)
            to[i] = from[i];
        return;
    }
    size_t done = 0;
    do {
        memmove(to + done, from + done, STEP);
        done += STEP;
    } while (done < length);
}

bool ts_pglz_expand(const uint8_t *input, size_t input_size, uint8_t *output, size_t size)
{
    size_t in = 0;
    size_t out = 0;
    while (in < input_size) {
        /* The bit above the eight marks their end. */
        for (unsigned control = input[in++] | 1U << ITEMS;; control >>= 1) {
            size_t literals = (size_t)__builtin_ctz(control);
            control >>= literals;
            if (input_size - in >= ITEMS) {
                memcpy(output + out, input + in, ITEMS);
            } else {
                literals = literals < input_size - in ? literals : input_size - in;
                memcpy(output + out, input + in, literals);
            }
            in += literals;
            out += literals;
            if (out > size)
                return false;
            if (control == 1 || in == input_size)
                break;
            size_t length = SHORTEST_COPY + (input[in] & 15U);
            if (input_size - in < 2U + (length == LONG_COPY))
                return false;
            const size_t offset = (size_t)(input[in] >> 4) << 8 | input[in + 1];
            in += 2;
            if (length == LONG_COPY)
                length += input[in++];
            if (offset == 0 || offset > out || length > size - out)
                return false;
            copy_earlier(output + out, offset, length);
            out += length;
        }
    }
    return out == size;
}
