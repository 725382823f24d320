/* check.h: cmocka, and the assertions that it lacks. */
#ifndef TEST_CHECK_H
#define TEST_CHECK_H

#include "support/host.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_near(got, wanted, tolerance)                                                                  \
    do {                                                                                                     \
        const double got_ = (got);                                                                           \
        const double wanted_ = (wanted);                                                                     \
        if (!(fabs(got_ - wanted_) <= (tolerance)))                                                          \
            fail_msg("%s is %.17g, not %.17g", #got, got_, wanted_);                                         \
    } while (0)

/* The usual number of trials, times TISETS_TRIALS if that is set. */
static inline uint64_t trials(uint64_t usual)
{
    const char *factor = getenv("TISETS_TRIALS");
    return usual * (factor != NULL ? strtoull(factor, NULL, 10) : 1);
}

#endif
