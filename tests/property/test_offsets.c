/* Buffers, strokes, sums and hulls keep to their tolerance by true distances, on every curve kind. */
#include "support/shapes.h"

#include "offset/dilate.h"
#include "region/trace.h"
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

/* Every normal of a circle passes its centre, so there the bands of its quarters meet tip to tip. */
TEST(bands_that_meet_in_a_point_leave_no_pinhole)
{
    TsContext *ctx = test_context();
    const TsRegion disc = shape(ctx, "x^2 + y^2 <= 0.25");
    const TsOutline rim = ts_region_outline(ctx, &disc);
    const TsContours contours = ts_path_contours(ctx, &rim, (TsAccuracy){0});
    const TsOffsetting offsetting =
        ts_offset_sides(ctx, &contours, 6.6078804831221811, (TsPenStyle){TS_CORNER_MITRE, TS_CAP_SQUARE, 5});
    assert_counts(ctx, ts_unite_bands(ctx, &offsetting, NULL), 1, 0, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(offsets_are_where_true_distances_put_them),
                                       cmocka_unit_test(bands_that_meet_in_a_point_leave_no_pinhole)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
