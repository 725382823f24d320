/* commute.h: shapes that make the same moves relate and combine as they did before. */
#ifndef TEST_COMMUTE_H
#define TEST_COMMUTE_H

#include "support/specimen.h"

/* Tries one pair of shapes and one chain of moves. Gives NULL, or a phrase for what changed. */
const char *commute_fault(uint64_t seed);

/* NULL if two shapes relate and combine as their images do, or else a phrase for what changed. */
const char *commute_difference(TsContext *ctx, const Specimen before[2], const Specimen now[2]);

#endif
