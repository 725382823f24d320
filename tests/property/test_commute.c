/* Moves commute with predicates and set operations, for all curve kinds and chains of up to six moves. */
#include "support/check.h"

#include "support/commute.h"

TEST(shapes_that_make_the_same_moves_meet_as_before)
{
    for (uint64_t seed = 1; seed <= 3000; seed++) {
        const char *fault = commute_fault(seed);
        if (fault != NULL)
            fail_msg("seed %d, %s", (int)seed, fault);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(shapes_that_make_the_same_moves_meet_as_before)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
