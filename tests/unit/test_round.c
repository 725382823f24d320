/* Flattening and snapping: few vertices, near the region, and valid exactly. */
#include "support/shapes.h"

#include "polygonal/flatten.h"
#include "query/distance.h"

TEST(a_disc_takes_nearly_the_fewest_chords)
{
    TsContext *ctx = test_context();
    const TsRegion disc = shape(ctx, "x^2 + y^2 <= 1");
    for (int digits = 1; digits <= 6; digits++) {
        const double tolerance = pow(10, -digits);
        const TsRegion polygon = ts_flatten(ctx, &disc, tolerance);
        assert_true(polygon.graph.edge_count <= 1.03 * PI / acos(1 - tolerance) + 2);
        for (const TsEdge *edge = polygon.graph.edges; edge < polygon.graph.edges + polygon.graph.edge_count;
             edge++) {
            assert_null(edge->arc);
            assert_near(
                ts_length(ts_add(polygon.graph.points[edge->tail], polygon.graph.points[edge->head])) / 2, 1,
                tolerance);
        }
    }
    assert_counts(ctx, ts_flatten(ctx, &disc, 100), 1, 0, 0);
}

TEST(chords_follow_inflections_and_cusps)
{
    TsContext *ctx = test_context();
    const TsRegion region = path_shape(ctx, "M0 0C2 2 0 2 2 0C1-3 1 1 0-1Z");
    const TsRegion polygon = ts_flatten(ctx, &region, 1e-3);
    const TsRegion outside = ts_complement(ctx, &polygon);
    for (int step = 0; step <= 500; step++) {
        const double t = step / 500.0;
        const TsPoint point = {6 * t * (1 - t) * (1 - t) + 2 * t * t * t, 6 * t * (1 - t)};
        assert_near(ts_point_distance(ctx, &polygon, point) + ts_point_distance(ctx, &outside, point), 0,
                    1e-3);
    }
}

TEST(an_edge_bends_only_round_a_vertex_that_would_cross_it)
{
    TsContext *ctx = test_context();
    const TsRegion pushed = shape(ctx, "MULTIPOLYGON(((0 0, 10 0, 10 4, 0 0)), ((3 1.4, 3 6, 1 6, 3 1.4)))");
    const TsRegion bent = ts_snap(ctx, &pushed, 1);
    assert_true(relate(ctx, TS_SAME, bent,
                       shape(ctx, "MULTIPOLYGON(((0 0, 10 0, 10 4, 3 1, 0 0)), ((3 1, 3 6, 1 6, 3 1)))")));
    /* Snap rounding would pull the edge through the hot pixel at (4, 2). */
    const TsRegion clear = shape(ctx, "MULTIPOLYGON(((0 0, 10 0, 10 4, 0 0)), ((4 1.7, 4 6, 1 6, 4 1.7)))");
    assert_int_equal(ts_snap(ctx, &clear, 1).graph.edge_count, 6);
}

TEST(a_decimal_grid_gives_decimals)
{
    TsContext *ctx = test_context();
    const TsRegion region = shape(ctx, "POLYGON((0.29 0.31, 0.72 0.31, 0.29 1.09, 0.29 0.31))");
    assert_true(relate(ctx, TS_SAME, ts_snap(ctx, &region, 0.1),
                       shape(ctx, "POLYGON((0.3 0.3, 0.7 0.3, 0.3 1.1, 0.3 0.3))")));
}

TEST(hopeless_tolerances_are_refused)
{
    const double tolerances[] = {0, NAN, 1e-300, 2e-14};
    for (volatile int i = 0; i < 4; i++) {
        TsContext *ctx = test_context();
        const TsRegion disc = shape(ctx, "x^2 + y^2 <= 1");
        assert_true(TEST_FAILS(ts_flatten(ctx, &disc, tolerances[i])));
        assert_int_equal(test_host.report.kind, i < 2 ? TS_ERROR_VALUE : TS_ERROR_LIMIT);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_disc_takes_nearly_the_fewest_chords),
        cmocka_unit_test(chords_follow_inflections_and_cusps),
        cmocka_unit_test(an_edge_bends_only_round_a_vertex_that_would_cross_it),
        cmocka_unit_test(a_decimal_grid_gives_decimals),
        cmocka_unit_test(hopeless_tolerances_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
