/* Buffers, strokes, sums and hulls keep to their tolerance by true distances, on every curve kind. */
#include "support/check.h"

#include "support/offsets.h"

static void try_seed(uint64_t seed)
{
    const char *fault = offset_trial(seed);
    if (fault != NULL)
        fail_msg("seed %d, %s", (int)seed, fault);
}

TEST(offsets_are_where_true_distances_put_them)
{
    for (uint64_t seed = 1; seed <= 800; seed++)
        try_seed(seed);
}

/*
 * A loose end near a tangency; biarcs that cross; knots that are nearly tangent; two spans that end in one
 * tip; the fan of a cusp.
 */
TEST(rare_configurations_stay_right)
{
    static const uint64_t seeds[] = {33748, 5722, 32050, 93662, 136174, 103091, 106003, 120244};
    for (size_t i = 0; i < sizeof seeds / sizeof *seeds; i++)
        try_seed(seeds[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(offsets_are_where_true_distances_put_them),
                                       cmocka_unit_test(rare_configurations_stay_right)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
