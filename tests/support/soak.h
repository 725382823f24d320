/* soak.h: chains of random operations, biased to trouble, with every step checked. */
#ifndef TEST_SOAK_H
#define TEST_SOAK_H

#include <stdint.h>

typedef struct SoakTally {
    long operations, transformations;

    long fallbacks; /* transformations of slivers thinner than rounding that raised a notice; any other notice
                       is a fault */
    double worst_error; /* ts_region_error, as a part of the coordinates' magnitude */
} SoakTally;

/* The most fallbacks that a soak may have. */
static inline long fallback_ceiling(const SoakTally *tally)
{
    return tally->transformations / 400000;
}

/* Runs the chain of 20 to 50 operations that the seed names. NULL, or a phrase for what went wrong. */
const char *soak_chain(uint64_t seed, SoakTally *tally);

#endif
