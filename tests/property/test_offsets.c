/* Buffers, strokes, sums and hulls keep to their tolerance by true distances, on every curve kind. */
#include "support/shapes.h"

#include "offset/buffer.h"
#include "offset/convolution.h"
#include "offset/dilate.h"
#include "query/locate.h"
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

/* The corner at (3 1) turns right by 1e-15. Its range of headings is next to nothing, not nearly all round.
 */
TEST(a_corner_that_barely_turns_right_is_paired_with_nothing)
{
    TsContext *ctx = test_context();
    const TsRegion dented = shape(ctx, "POLYGON((0 0,3 1.000000000000002,6 2,0 9,0 0))");
    const TsRegion square = shape(ctx, "POLYGON((0 0,1 0,1 1,0 1,0 0))");
    const TsContours contours[] = {ts_region_contours(ctx, &dented, (TsAccuracy){0}),
                                   ts_region_contours(ctx, &square, (TsAccuracy){0})};
    assert_int_equal(contours[0].sides.count, 4);
    TsOffsetPieces pieces = {0};
    (void)ts_convolve(ctx, &contours[0], &contours[1], &pieces);
    /* Each of the eight sides once, and the two left ones, which share a heading, from both ends of the
     * other. */
    assert_int_equal(pieces.count, 10);
}

/* The floor ends in a step too short to have a heading. It is led to the top of that, and so is its offset.
 */
TEST(a_side_that_is_dropped_counts_in_the_tolerance)
{
    TsContext *ctx = test_context();
    const TsRegion stepped = path_shape(ctx, "M0 5L1 5L1 5.0000000000002L2 6Q1 7 0 6Z");
    const TsRegion grown =
        ts_buffer(ctx, &stepped, 0.25, (TsPenStyle){TS_CORNER_MITRE, TS_CAP_ROUND, 5}, NULL);
    const TsPoint on_true_offset = {0.99, 4.75};
    assert_true(ts_covers_point(ts_locator(ctx, &grown, false), on_true_offset));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(offsets_are_where_true_distances_put_them),
        cmocka_unit_test(bands_that_meet_in_a_point_leave_no_pinhole),
        cmocka_unit_test(a_corner_that_barely_turns_right_is_paired_with_nothing),
        cmocka_unit_test(a_side_that_is_dropped_counts_in_the_tolerance)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
