/* Measures, point location, distances, rings and the validator. */
#include "support/shapes.h"

#include "query/distance.h"
#include "query/locate.h"
#include "support/forms.h"

TEST(lengths_and_centroids_follow_the_curves)
{
    TsContext *ctx = test_context();
    const TsRegion half = shape(ctx, "(x - 5)^2 + y^2 <= 9 and y >= 0");
    TsPoint centroid;
    assert_true(ts_centroid(ctx, &half, &centroid));
    assert_near(centroid.x, 5, 1e-14);
    assert_near(centroid.y, 4 / PI, 1e-14);
    assert_near(ts_perimeter(ctx, &half), 3 * PI + 6, 1e-14);
    assert_near(half.box.high.y, 3, 0);
    const TsRegion astroid = shape(ctx, "(x^2 + y^2 - 1)^3 + 27x^2y^2 <= 0");
    assert_near(ts_perimeter(ctx, &astroid), 6, 1e-12);
    const TsRegion parabola = path_shape(ctx, "M-1 1Q0-1 1 1Z");
    assert_near(ts_perimeter(ctx, &parabola), 2 + sqrt(5) + asinh(2) / 2, 1e-14);
    assert_near(ts_area(ctx, &parabola), 4.0 / 3, 1e-15);
}

TEST(the_index_and_the_scan_agree_with_the_formula)
{
    TsContext *ctx = test_context();
    const TsRegion region =
        shape(ctx, "4 <= x^2 + y^2 <= 25 and (x <= 3 or y >= 1) or -1 <= x <= 1 and -1 <= y <= 1");
    TsLocator *locators[] = {ts_locator(ctx, &region, false), ts_locator(ctx, &region, true)};
    for (int i = 0; i < 25 * 25; i++) {
        const TsPoint p = {i % 25 / 2.0 - 6, floor(i / 25.0) / 2 - 6};
        const bool in_ring = ts_dot(p, p) >= 4 && ts_dot(p, p) <= 25 && (p.x <= 3 || p.y >= 1);
        for (int which = 0; which < 2; which++) {
            assert_int_equal(ts_covers_point(locators[which], p), in_ring || ts_magnitude(p) <= 1);
            assert_int_equal(ts_locate_face(locators[which], p), in_ring                ? 0
                                                                 : ts_magnitude(p) <= 1 ? 1
                                                                                        : TS_NONE);
        }
        assert_int_equal(ts_edge_above(locators[0], p), ts_edge_above(locators[1], p));
    }
}

TEST(an_upward_ray_meets_corners_too)
{
    TsContext *ctx = test_context();
    const TsRegion diamond = shape(ctx, "POLYGON((0 0, 1 -1, 2 0, 1 1, 0 0))");
    TsLocator *locator = ts_locator(ctx, &diamond, false);
    assert_int_equal(ts_edge_above(locator, (TsPoint){0.5, -9}), 0);
    assert_int_equal(ts_edge_above(locator, (TsPoint){0.5, 0}), 1);
    assert_int_equal(ts_edge_above(locator, (TsPoint){2, -9}), 2);
    assert_int_equal(ts_edge_above(locator, (TsPoint){2, 0.5}), TS_NONE);
}

static double distance(TsContext *ctx, const char *a, const char *b)
{
    const TsRegion regions[] = {shape(ctx, a), shape(ctx, b)};
    return ts_region_distance(ctx, &regions[0], &regions[1]);
}

TEST(distances_are_between_the_true_curves)
{
    TsContext *ctx = test_context();
    assert_near(distance(ctx, "x^2 + y^2 <= 1", "(x - 5)^2 + (y - 12)^2 <= 4"), 10, 1e-14);
    assert_near(distance(ctx, "x^2 + y^2 <= 1", "x^2 + y^2 >= 9"), 2, 1e-14);
    assert_near(distance(ctx, "x^4 + y^4 <= 2", "POLYGON((4 0, 4 4, 0 4, 4 0))"), sqrt(2), 1e-14);
    assert_near(distance(ctx, "POLYGON((0 0, 1 0, 0 1, 0 0))", "POLYGON((2 2, 3 2, 2 3, 2 2))"),
                1.5 * sqrt(2), 1e-15);
    assert_near(distance(ctx, "x^2 + y^2 <= 9", "x^2 + y^2 <= 1"), 0, 0);
    assert_true(isinf(distance(ctx, "empty", "plane")));
    const TsRegion under = path_shape(ctx, "M-2 4Q0-4 2 4V-1H-2Z");
    assert_near(ts_point_distance(ctx, &under, (TsPoint){0, 2}), sqrt(7) / 2, 1e-15);
    assert_near(ts_point_distance(ctx, &under, (TsPoint){0, -0.5}), 0, 0);
}

TEST(touching_holes_are_rings_of_their_own)
{
    TsContext *ctx = test_context();
    const TsRegion region =
        ts_region_from_linework(ctx, text_of("MULTILINESTRING((2 2, 0 2, 1 3, 2 2, 3 3, 4 2, 2 2), (0 0, 6 "
                                             "0, 6 6), (0 0, 0 6, 6 6), (6 6, 7 6, 7 7, 6 6))"));
    const TsFaces faces = ts_region_faces(ctx, &region);
    assert_int_equal(faces.ring_count, 4);
    for (int i = 0; i < 4; i++) {
        assert_int_equal(faces.rings[i].face, i == 3);
        assert_int_equal(faces.rings[i].is_hole, i == 1 || i == 2);
        assert_int_equal(faces.rings[i].edge_count, i == 0 ? 5 : 3);
    }
    int32_t count = 0;
    const TsRegion *parts = ts_face_regions(ctx, &region, &count);
    assert_int_equal(count, 2);
    assert_near(area_of(ctx, parts[0]), 34, 0);
    assert_counts(ctx, parts[0], 1, 2, 2);
}

static void expect_refusal(bool linework, const char *text, const char *reason)
{
    TsContext *ctx = test_context();
    assert_true(TEST_FAILS(linework ? ts_region_from_linework(ctx, text_of(text)) : shape(ctx, text)));
    assert_string_equal(test_host.report.detail, reason);
}

TEST(strict_input_names_the_reason_and_the_place)
{
    expect_refusal(false, "POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))", "Self-intersection at (1 1).");
    expect_refusal(false, "POLYGON((0 0, 4 0, 4 4, 2 0, 0 4, 0 0))", "Ring self-intersection at (2 0).");
    expect_refusal(false, "POLYGON((0 0, 1 1, 0 0, 0 0))", "Too few points in the ring at (0 0).");
    expect_refusal(false, "POLYGON((0 0, 1 0, 0 1, 0 0), (5 5, 6 5, 5 6, 5 5))",
                   "Hole lies outside its shell at (5 5).");
    expect_refusal(false, "POLYGON((0 0, 9 0, 0 9, 0 0), (1 1, 6 1, 1 6, 1 1), (2 2, 3 2, 2 3, 2 2))",
                   "Nested holes at (2 2).");
    expect_refusal(false, "MULTIPOLYGON(((0 0, 9 0, 0 9, 0 0)), ((1 1, 6 1, 1 6, 1 1)))",
                   "Nested shells at (1 1).");
    expect_refusal(false, "MULTIPOLYGON(((0 0, 9 0, 0 9, 0 0)), ((9 0, 0 0, 0 9, 9 0)))",
                   "Duplicate rings at (0 0).");
    expect_refusal(false, "POLYGON((0 0, 8 0, 0 8, 0 0), (0 2, 2 0, 2 2, 0 2))",
                   "Interior is disconnected at (2 0).");
    expect_refusal(true, "LINESTRING(0 0, 1 0, 0 1, 0 0, -1 0)", "A dangling edge ends at (-1 0).");
    expect_refusal(true, "LINESTRING(0 0, 2 2, 2 0, 0 2, 0 0)", "There is a crossing of edges at (1 1).");
    expect_refusal(true, "LINESTRING(0 0, 1 0, 1 1, 0 0, 0 1, 1 1)",
                   "A shared edge, which has a face on both sides, ends at (0 0).");
    expect_refusal(true, "LINESTRING(1 0, 0 1, 0 0, 1 0, 3 0, 4 0, 4 1, 3 0)",
                   "A cut, which has the same cell on both sides, starts at (1 0).");
}

TEST(the_validator_finds_each_broken_invariant)
{
    TsContext *ctx = test_context();
    const TsRegion good = shape(ctx, "POLYGON((0 0, 4 -4, 8 0, 4 4, 0 0), (3 0, 5 -1, 5 1, 3 0))");
    TsRegion bad = copied(ctx, &good);
    ((TsEdge *)bad.graph.edges)[2].weight *= -1;
    assert_string_equal(ts_region_fault(ctx, &bad), "inside and outside do not alternate at edge 3");
    bad = copied(ctx, &good);
    ((TsPoint *)bad.graph.points)[1].x = 7;
    assert_string_equal(ts_region_fault(ctx, &bad), "vertex 3 is out of order");
    bad = copied(ctx, &good);
    ((TsEdge *)bad.graph.edges)[2].head = 6;
    ((TsEdge *)bad.graph.edges)[3].head = 2;
    assert_string_equal(ts_region_fault(ctx, &bad), "the boundary is not planar at vertex 3");
    bad = copied(ctx, &good);
    ((TsPoint *)bad.graph.points)[1].y = 4;
    assert_null(ts_region_fault(ctx, &bad));
    assert_near(ts_region_error(ctx, &bad), sqrt(0.5), 1e-15);
    assert_string_equal(ts_region_check(ctx, &bad), "vertex 2 is 0.707 on the wrong side of edge 2");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_and_centroids_follow_the_curves),
        cmocka_unit_test(the_index_and_the_scan_agree_with_the_formula),
        cmocka_unit_test(an_upward_ray_meets_corners_too),
        cmocka_unit_test(distances_are_between_the_true_curves),
        cmocka_unit_test(touching_holes_are_rings_of_their_own),
        cmocka_unit_test(strict_input_names_the_reason_and_the_place),
        cmocka_unit_test(the_validator_finds_each_broken_invariant),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
