/* offsets.h: buffers, strokes, sums and hulls of random shapes, judged by true distances to the operands. */
#ifndef TEST_OFFSETS_H
#define TEST_OFFSETS_H

#include <stdint.h>

/* Runs the trial that the seed names. NULL, or a phrase for what went wrong. */
const char *offset_trial(uint64_t seed);

#endif
