/* The laws of sets hold exactly for all curve kinds in general position, and chains of operations hold up. */
#include "support/shapes.h"

#include "support/soak.h"
#include "support/specimen.h"

static TsRegion in_general_position(TsContext *ctx, Random *random, int kind)
{
    const TsRegion region = random_specimen(ctx, random, (ShapeKind)kind).region;
    const double x = random_between(random, -1, 1);
    return moved(ctx, region, ts_rotation(random_between(random, 0, 6), (TsPoint){x, 0.3}));
}

TEST(no_law_leaves_a_sliver)
{
    for (int seed = 0; seed < 3 * SHAPE_KINDS * SHAPE_KINDS; seed++) {
        TsContext *ctx = test_context();
        Random random = {(uint64_t)seed};
        const TsRegion a = in_general_position(ctx, &random, seed % SHAPE_KINDS);
        const TsRegion b = in_general_position(ctx, &random, seed / SHAPE_KINDS % SHAPE_KINDS);
        const TsRegion both = combine(ctx, TS_INTERSECTION, a, b);
        const TsRegion rest = combine(ctx, TS_DIFFERENCE, a, b);
        assert_true(relate(ctx, TS_COVERS, a, both));
        assert_true(relate(ctx, TS_COVERS, combine(ctx, TS_UNION, a, b), b));
        assert_false(relate(ctx, TS_OVERLAPS, rest, b));
        assert_true(
            relate(ctx, TS_SAME, combine(ctx, TS_SYMDIFFERENCE, combine(ctx, TS_SYMDIFFERENCE, a, b), b), a));
        const TsRegion again = combine(ctx, TS_UNION, rest, both);
        assert_true(relate(ctx, TS_SAME, again, a));
        assert_in_range(again.graph.vertex_count, 0, a.graph.vertex_count);
    }
}

TEST(a_slice_of_the_soak_passes)
{
    SoakTally tally = {0};
    for (uint64_t seed = 1; seed <= 300; seed++) {
        const char *fault = soak_chain(seed, &tally);
        if (fault != NULL)
            fail_msg("seed %d, %s", (int)seed, fault);
    }
    assert_in_range(tally.fallbacks, 0, fallback_ceiling(&tally));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(no_law_leaves_a_sliver),
        cmocka_unit_test(a_slice_of_the_soak_passes),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
