/* Set operations and predicates, against closed forms and counts that a drawing shows. */
#include "support/shapes.h"

#include "region/build.h"
#include "region/cells.h"

static TsRegion disc(TsContext *ctx, double x, double y, double radius)
{
    return ts_region_ellipse(ctx, (TsPoint){x, y}, radius, radius, 0);
}

static TsRegion box(TsContext *ctx, double left, double bottom, double right, double top)
{
    return ts_region_box(ctx, (TsBox){{left, bottom}, {right, top}});
}

TEST(two_discs_make_a_lens)
{
    TsContext *ctx = test_context();
    const double lens = 2 * PI / 3 - sqrt(3) / 2;
    const double areas[] = {2 * PI - lens, lens, PI - lens, 2 * PI - 2 * lens};
    for (TsOperation operation = TS_UNION; operation <= TS_SYMDIFFERENCE; operation++) {
        const TsRegion result = combine(ctx, operation, disc(ctx, 0, 0, 1), disc(ctx, 0.6, 0.8, 1));
        assert_near(area_of(ctx, result), areas[operation], 1e-14);
        assert_counts(ctx, result, operation == TS_SYMDIFFERENCE ? 2 : 1, 0,
                      operation == TS_SYMDIFFERENCE ? 2 : 0);
    }
}

TEST(shared_edges_leave_no_needless_vertex)
{
    TsContext *ctx = test_context();
    TsRegion tiles[100];
    for (int i = 0; i < 100; i++)
        tiles[i] = box(ctx, i % 10, floor(i / 10.0), i % 10 + 1, floor(i / 10.0) + 1);
    assert_int_equal(stats_of(ctx, ts_overlay(ctx, TS_UNION, tiles, 100)).vertices, 4);
    assert_int_equal(stats_of(ctx, ts_cascade(ctx, TS_UNION, tiles, 100)).vertices, 4);
    TsRegion dark[50];
    for (int i = 0; i < 50; i++)
        dark[i] = tiles[2 * i + i / 5 % 2];
    assert_counts(ctx, ts_overlay(ctx, TS_UNION, dark, 50), 50, 0, 81);
}

TEST(exact_contacts_are_vertices)
{
    TsContext *ctx = test_context();
    assert_counts(ctx, combine(ctx, TS_DIFFERENCE, box(ctx, -1, -1, 1, 1), disc(ctx, 0, 0, 1)), 4, 0, 4);
    assert_counts(ctx, combine(ctx, TS_DIFFERENCE, disc(ctx, 0, 0, 10), disc(ctx, 3, 4, 5)), 1, 1, 1);
    assert_true(relate(ctx, TS_TOUCHES, disc(ctx, 0, 0, 2), disc(ctx, 5, 12, 11)));
    assert_false(relate(ctx, TS_INTERSECTS, disc(ctx, 0, 0, 2), disc(ctx, 5, 12, 11 - 1e-12)));
    assert_true(relate(ctx, TS_OVERLAPS, disc(ctx, 0, 0, 2), disc(ctx, 5, 12, 11 + 1e-12)));
    assert_true(relate(ctx, TS_TOUCHES, path_shape(ctx, "M-1 1Q0-1 1 1Z"),
                       ts_region_ellipse(ctx, (TsPoint){0, -1}, 3, 1, 0)));
}

TEST(a_turning_point_an_ulp_off_a_vertical_edge_touches_it)
{
    TsContext *ctx = test_context();
    assert_true(relate(ctx, TS_TOUCHES, disc(ctx, 0.1, 0, 0.2), box(ctx, 0.3, -1, 1, 1)));
    assert_true(relate(ctx, TS_TOUCHES, disc(ctx, 0.1, 0, 0.7), box(ctx, 0.8, -1, 1, 1)));
    assert_counts(ctx, combine(ctx, TS_UNION, disc(ctx, 0, 0, 1), disc(ctx, 0x1p-51, 0, 1)), 1, 0, 0);
}

/* The arc starts a hair above the circle's leftmost point, which is the end of its first span. */
TEST(a_point_beside_an_upright_curve_gets_the_parameter_at_its_height)
{
    TsContext *ctx = test_context();
    const TsCurve circle = ts_conic((TsPoint){0, 0}, (TsPoint){1, 0}, (TsPoint){0, 1});
    const double leftmost = ts_circle_parameter(&circle, (TsPoint){-1, 0});
    const TsArc arc = {&circle, leftmost - 1e-9, leftmost + 0.5};
    const TsPoint tail = ts_curve_at(&circle, arc.from).point;
    const TsPiece piece = ts_prepared_piece(ctx, tail, ts_curve_at(&circle, arc.to).point, &arc,
                                            &TS_NO_ROUNDING, false, &(TsNodeBuffers){0});
    const TsPoint beside = {-1 + 10 * piece.tolerance.x, tail.y / 2};
    assert_near(ts_curve_at(&circle, ts_piece_parameter(&piece, beside)).point.y, beside.y, 1e-15);
}

/* At some of these angles each turning point is just clear of the other curve, and all between is not. */
TEST(discs_that_touch_between_their_turning_points_still_touch)
{
    for (int step = 0; step < 2000; step++) {
        TsContext *ctx = test_context();
        const double angle = 1e-8 + 2e-10 * step;
        const TsRegion left = turned(ctx, ts_region_ellipse(ctx, (TsPoint){-2, 1}, 1, 1, 0), angle);
        const TsRegion right = turned(ctx, ts_region_ellipse(ctx, (TsPoint){0.5, 1}, 1.5, 1, 0), angle);
        if (!relate(ctx, TS_TOUCHES, left, right))
            fail_msg("turned by %g", angle);
    }
}

TEST(a_third_curve_finds_a_contact_of_high_order)
{
    TsContext *ctx = test_context();
    const char *const formulas[] = {"xy(3y - x^3 - x^4 y) <= 0 and x^2 + y^2 <= 1",
                                    "xy(3x - y^3 - y^4 x) <= 0 and x^2 + y^2 <= 1"};
    for (int i = 0; i < 2; i++)
        assert_counts(ctx, shape(ctx, formulas[i]), 3, 0, 1);
}

TEST(lines_are_exact)
{
    TsContext *ctx = test_context();
    const TsRegion below = shape(ctx, "POLYGON((0 0, 3 0, 3 1.5, 0 0))");
    assert_true(relate(ctx, TS_TOUCHES, below, shape(ctx, "POLYGON((1 0.5, 1 2, 0 2, 1 0.5))")));
    assert_false(relate(ctx, TS_INTERSECTS, below,
                        shape(ctx, "POLYGON((1 0.5000000000000001, 1 2, 0 2, 1 0.5000000000000001))")));
    /* Three lines through (1/3, 1/3), which no double is. */
    const TsRegion wedges[] = {shape(ctx, "POLYGON((-9 -9, 9 9, -9 9, -9 -9))"),
                               shape(ctx, "POLYGON((-3 2, 3 -1, 3 2, -3 2))"),
                               shape(ctx, "POLYGON((-1 3, 2 -3, -1 -3, -1 3))")};
    const TsRegion odd = ts_overlay(ctx, TS_SYMDIFFERENCE, wedges, 3);
    const TsOrder order = ts_graph_order(ctx, &odd.graph);
    int32_t near_the_point = 0;
    for (int32_t vertex = 0; vertex < odd.graph.vertex_count; vertex++) {
        if (ts_distance(odd.graph.points[vertex], (TsPoint){1.0 / 3, 1.0 / 3}) < 1e-9) {
            assert_int_equal(ts_degree(&odd.graph, &order, vertex), 6);
            near_the_point++;
        }
    }
    assert_int_equal(near_the_point, 1);
}

TEST(an_edge_one_ulp_off_vertical_is_crossed_in_place)
{
    TsContext *ctx = test_context();
    const TsRegion leaning = shape(ctx, "POLYGON((0 0, 1 0, 1.0000000000000002 9, 0 9, 0 0))");
    TsRegion comb = box(ctx, 2, 0, 3, 9);
    for (int tooth = 1; tooth < 9; tooth += 2)
        comb = combine(ctx, TS_UNION, comb, box(ctx, 0.5, tooth, 2, tooth + 1));
    assert_counts(ctx, combine(ctx, TS_INTERSECTION, leaning, comb), 4, 0, 0);
    assert_counts(ctx, combine(ctx, TS_UNION, leaning, comb), 1, 3, 0);
    assert_near(area_of(ctx, combine(ctx, TS_INTERSECTION, leaning, comb)), 2, 1e-14);
}

TEST(twins_cross_where_their_equations_say)
{
    TsContext *ctx = test_context();
    const TsRegion slivers = combine(ctx, TS_SYMDIFFERENCE, shape(ctx, "x^4 + y^4 <= 1"),
                                     shape(ctx, "x^4 + y^4 + 1e-9*(x^2 - 4y^2) <= 1"));
    assert_counts(ctx, slivers, 4, 0, 4);
    const TsOrder order = ts_graph_order(ctx, &slivers.graph);
    for (int32_t vertex = 0; vertex < slivers.graph.vertex_count; vertex++)
        if (ts_degree(&slivers.graph, &order, vertex) == 4)
            assert_near(fabs(slivers.graph.points[vertex].y), pow(17, -0.25), 1e-6);
}

TEST(one_curve_given_in_two_ways_is_shared)
{
    TsContext *ctx = test_context();
    const TsRegion whole = path_shape(ctx, "M0 0C.1.7.9 1.1 1.3.2Z");
    const TsRegion halves = path_shape(ctx, "M0 0C.05.35.275.625.5375.7.8.775 1.1.65 1.3.2Z");
    assert_true(relate(ctx, TS_SAME, whole, halves));
    const TsRegion left = shape(
        ctx, "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0.1 -0.5, 0.6 0, 0.1 0.5), (0.1 0.5, 0.1 -0.5)))");
    const TsRegion right = shape(ctx, "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0.1 0.5, 0.4 0.4, 0.1 "
                                      "-0.5), (0.1 -0.5, 1 -0.5, 1 0.5, 0.1 0.5)))");
    assert_int_equal(stats_of(ctx, combine(ctx, TS_UNION, left, right)).vertices, 4);
}

TEST(arcs_keep_their_digits_far_away_and_nearly_straight)
{
    TsContext *ctx = test_context();
    assert_near(area_of(ctx, disc(ctx, 2600000, 1200000, 0x1p-10)), PI * 0x1p-20, 1e-20);
    /* So flat an arc is a parabola to all digits. */
    assert_near(
        area_of(ctx,
                shape(ctx, "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(-3 0, 0 1e-11, 3 0), (3 0, -3 0)))")),
        4e-11, 1e-24);
}

/* SVG scales radii that cannot span the chord until they just do. */
TEST(arc_radii_of_any_shortness_grow)
{
    TsContext *ctx = test_context();
    assert_near(area_of(ctx, path_shape(ctx, "M-2 0A.2 .1 0 0 1 2 0z")), PI, 1e-15);
    assert_near(area_of(ctx, path_shape(ctx, "M-2 0A2e-300 1e-300 0 0 1 2 0z")), PI, 1e-15);
}

TEST(unbounded_regions_combine)
{
    TsContext *ctx = test_context();
    const TsRegion inner = disc(ctx, 0, 0, 1);
    const TsRegion outside = ts_complement(ctx, &inner);
    assert_near(area_of(ctx, combine(ctx, TS_INTERSECTION, outside, disc(ctx, 0, 0, 2))), 3 * PI, 1e-14);
    assert_true(relate(ctx, TS_SAME, combine(ctx, TS_UNION, outside, inner), ts_region_trivial(true, 0)));
    assert_true(relate(ctx, TS_TOUCHES, outside, inner));
    assert_true(relate(ctx, TS_COVERS, outside, disc(ctx, 5, 5, 1)));
    assert_counts(ctx, outside, 1, 1, 0);
}

TEST(cells_have_depths_and_members)
{
    TsContext *ctx = test_context();
    TsOutline lines = {0};
    const TsBox clip = {{-2, -2}, {2, 2}};
    ts_read_curves(ctx, text_of("x^2 + y^2 = 1"), &clip, &lines);
    ts_read_curves(ctx, text_of("MULTILINESTRING((0 -5, 0 5), (0.5 0, 0.5 0.1), (1.5 0, 3 0))"), &clip,
                   &lines);
    const TsCells cut = ts_cut_cells(ctx, &lines, 1, &clip);
    assert_int_equal(cut.count, 4);
    for (int32_t i = 0; i < cut.count; i++)
        assert_near(area_of(ctx, cut.items[i].region), cut.items[i].depth == 2 ? PI / 2 : 8 - PI / 2, 1e-14);

    const TsRegion inputs[] = {box(ctx, 0, 0, 3, 1), box(ctx, 1, 0, 7, 1), box(ctx, 0, 0, 3, 1)};
    const TsCells cells = ts_overlay_cells(ctx, inputs, 3);
    assert_int_equal(cells.count, 4);
    assert_int_equal(cells.items[0].members.count, 0);
    assert_memory_equal(cells.items[1].members.items, ((int32_t[]){0, 2}), 2 * sizeof(int32_t));
    assert_int_equal(cells.items[2].members.count, 3);
    assert_near(area_of(ctx, cells.items[3].region), 4, 0);
}

/* Three points give a circle whose centre and radius are rounded, so it passes its own mid point only nearly.
 */
TEST(arcs_through_a_round_point_leave_no_sliver)
{
    TsContext *ctx = test_context();
    const TsRegion arch =
        shape(ctx, "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(0 0, 1 1, 4 0), (4 0, 0 0)))");
    const TsRegion hook =
        shape(ctx, "CURVEPOLYGON(COMPOUNDCURVE(CIRCULARSTRING(3 -1, 1 1, 2 4), (2 4, 3 -1)))");
    const TsRegion both = combine(ctx, TS_SYMDIFFERENCE, arch, hook);
    int at_the_point = 0;
    for (int32_t vertex = 0; vertex < both.graph.vertex_count; vertex++)
        at_the_point += ts_same_point(both.graph.points[vertex], (TsPoint){1, 1});
    assert_int_equal(at_the_point, 1);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(two_discs_make_a_lens),
        cmocka_unit_test(shared_edges_leave_no_needless_vertex),
        cmocka_unit_test(exact_contacts_are_vertices),
        cmocka_unit_test(a_turning_point_an_ulp_off_a_vertical_edge_touches_it),
        cmocka_unit_test(a_point_beside_an_upright_curve_gets_the_parameter_at_its_height),
        cmocka_unit_test(discs_that_touch_between_their_turning_points_still_touch),
        cmocka_unit_test(a_third_curve_finds_a_contact_of_high_order),
        cmocka_unit_test(lines_are_exact),
        cmocka_unit_test(an_edge_one_ulp_off_vertical_is_crossed_in_place),
        cmocka_unit_test(twins_cross_where_their_equations_say),
        cmocka_unit_test(one_curve_given_in_two_ways_is_shared),
        cmocka_unit_test(arcs_keep_their_digits_far_away_and_nearly_straight),
        cmocka_unit_test(arc_radii_of_any_shortness_grow),
        cmocka_unit_test(unbounded_regions_combine),
        cmocka_unit_test(cells_have_depths_and_members),
        cmocka_unit_test(arcs_through_a_round_point_leave_no_sliver),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
