/* Regions from formulas, against closed forms. */
#include "support/shapes.h"

#include "formula/formula.h"
#include "query/locate.h"
#include "region/cells.h"

#include <stdio.h>

static const TsBox square = {{-1, -1}, {1, 1}};

static TsRegion read_text(TsContext *ctx, const char *text, const TsBox *clip)
{
    return ts_read_formula(ctx, text, strlen(text), clip);
}

static void expect(const char *text, const TsBox *clip, double area, int faces, int holes)
{
    TsContext *ctx = test_context();
    const TsRegion region = read_text(ctx, text, clip);
    const TsStats stats = ts_region_stats(ctx, &region);
    const double measured = ts_area(ctx, &region);
    if (!(measured == area || fabs(measured - area) <= 1e-13 * area) || stats.faces != faces ||
        stats.holes != holes)
        fail_msg("%s has area %.17g, %d faces and %d holes", text, measured, stats.faces, stats.holes);
    assert_null(ts_region_check(ctx, &region));
}

static void expect_error(const char *text, TsErrorKind kind, const char *phrase)
{
    TsContext *ctx = test_context();
    assert_true(TEST_FAILS(read_text(ctx, text, NULL)));
    assert_int_equal(test_host.report.kind, kind);
    if (strstr(test_host.report.detail, phrase) == NULL)
        fail_msg("\"%s\" lacks \"%s\"", test_host.report.detail, phrase);
    assert_int_equal(test_host.live_blocks, 0);
}

static double beta(double a, double b)
{
    return tgamma(a) * tgamma(b) / tgamma(a + b);
}

static double superellipse_area(double power)
{
    return 4 * tgamma(1 + 1 / power) * tgamma(1 + 1 / power) / tgamma(1 + 2 / power);
}

TEST(lines_are_exact)
{
    TsContext *ctx = test_context();
    const TsRegion triangle = read_text(ctx, "0 <= y <= x/7 and x <= 21", NULL);
    assert_int_equal(triangle.graph.vertex_count, 3);
    assert_true(ts_same_point(triangle.graph.points[0], (TsPoint){0, 0}));
    assert_true(ts_same_point(triangle.graph.points[2], (TsPoint){21, 3}));
    expect("x^2 <= 5 and y^2 <= 7", NULL, 4 * sqrt(35), 1, 0);
    expect("x^2 <= 3y^2", &square, 4 - 2 / sqrt(3), 2, 0);
    expect("x + y <= 100", &square, 4, 1, 0);
    expect("x + y >= 100", &square, 0, 0, 0);
    expect("y^2 <= 2e700", &square, 4, 1, 0);
    expect("x^3 >= 2e1000 or x^2 + x >= 2e700", &square, 0, 0, 0);
}

/* Each curve crosses the square once, and they meet only at the origin: n curves leave n faces, and one
 * junction. */
TEST(curves_through_a_round_point_leave_no_sliver)
{
    static const char *const products[] = {
        "x (y + 2x + x y) (3y + x y + x^2) <= 0", "y (x + 2y + x y) (3x + x y + y^2) <= 0",
        "x y (4y - x y - 3x - x^2) <= 0", "(x + y) (3y + x y - x) (4x + x y + y^2) <= 0"};
    for (size_t i = 0; i < sizeof products / sizeof *products; i++) {
        TsContext *ctx = test_context();
        assert_counts(ctx, read_text(ctx, products[i], &square), 3, 0, 1);
    }
}

/* The n curves of a pencil share four points and no others, so by Euler's formula they leave 4n - 2 cells. */
TEST(a_pencil_of_curves_meets_in_four_vertices)
{
    for (int trial = 0; trial < 48; trial++) {
        TsContext *ctx = test_context();
        const int count = 5 + 2 * (trial % 3);
        const int power = 2 + 2 * (trial / 3 % 2);
        TsRegion members[9];
        for (int k = 0; k < count; k++) {
            char text[200];
            (void)snprintf(text, sizeof text,
                           "%d (x^%d + %d y^%d + x y/3 - 1) + %d (%d x^%d + y^%d + x/7 - 1) <= 0", k, power,
                           2 + trial / 6 % 4, power, count - 1 - k, 2 + trial / 24, power, power);
            members[k] = read_text(ctx, text, NULL);
        }
        const TsRegion at_once = ts_overlay(ctx, TS_SYMDIFFERENCE, members, count);
        const TsRegion in_steps = ts_cascade(ctx, TS_SYMDIFFERENCE, members, count);
        assert_int_equal(ts_region_stats(ctx, &at_once).cells, 4 * count - 2);
        assert_int_equal(ts_region_stats(ctx, &in_steps).cells, 4 * count - 2);
    }
}

TEST(two_lines_and_a_circle_through_one_point_meet_in_one_vertex)
{
    for (int trial = 0; trial < 120; trial++) {
        TsContext *ctx = test_context();
        const int p = 1 + trial % 5;
        const int q = 1 + trial / 5 % 4;
        const int d = 7 + 2 * (trial / 20);
        char texts[2][200];
        (void)snprintf(texts[0], sizeof texts[0], "((%dx)^2 + (%dy)^2 - %d) (%dx + 2 * %dy - %d) <= 0", d, d,
                       p * p + q * q, d, d, p + 2 * q);
        (void)snprintf(texts[1], sizeof texts[1], "3 * %dx - %dy <= %d", d, d, 3 * p - q);
        const TsRegion both = combine(ctx, TS_SYMDIFFERENCE, read_text(ctx, texts[0], &square),
                                      read_text(ctx, texts[1], &square));
        int near = 0;
        for (int32_t vertex = 0; vertex < both.graph.vertex_count; vertex++)
            near += ts_distance(both.graph.points[vertex], (TsPoint){(double)p / d, (double)q / d}) < 1e-9;
        assert_int_equal(near, 1);
    }
}

TEST(a_flat_contact_costs_no_area_whichever_way_it_lies)
{
    TsContext *ctx = test_context();
    assert_near(area_of(ctx, read_text(ctx, "x (y^7 + x^4 y^2 - x^2 y^4 - 2x) <= 0", &square)),
                area_of(ctx, read_text(ctx, "y (x^7 + y^4 x^2 - y^2 x^4 - 2y) <= 0", &square)), 1e-14);
}

TEST(conics_keep_their_kind)
{
    TsContext *ctx = test_context();
    const TsRegion disc = read_text(ctx, "3x^2 + 3y^2 - 1.2x <= 0.63", NULL);
    const TsCurve *circle = disc.graph.edges[0].arc->curve;
    assert_int_equal(circle->kind, TS_CIRCLE);
    assert_true(ts_same_point(circle->p[0], (TsPoint){0.2, 0}));
    assert_true(ts_length(circle->p[1]) == 0.5);
    const TsRegion tilted = read_text(ctx, "2x^2 + 3xy + 5y^2 <= 1", NULL);
    assert_int_equal(tilted.graph.edges[0].arc->curve->kind, TS_ELLIPSE);
    assert_true(ts_covers_point(ts_locator(ctx, &tilted, false), (TsPoint){0.7, -0.2}));
    assert_near(ts_area(ctx, &tilted), 2 * PI / sqrt(31), 1e-15);
}

TEST(smooth_curves_at_any_scale)
{
    expect("(x/2)^6 + (3y)^6 <= 1", NULL, superellipse_area(6) * 2 / 3, 1, 0);
    expect("(x - 1e9)^10 + (y + 1e9)^10 <= 1", NULL, superellipse_area(10), 1, 0);
    expect("(x - 0.1)^16 + (y + x / 4)^16 <= 1", NULL, superellipse_area(16), 1, 0);
    expect("x^8 + y^8 <= 1e-160", NULL, superellipse_area(8) * 1e-40, 1, 0);
    expect("x^4 + (1e12 y)^4 <= 1", NULL, superellipse_area(4) * 1e-12, 1, 0);
    expect("(y - x^3 + x)^2 + x^2 <= 1", NULL, PI, 1, 0);
}

TEST(singular_curves_off_the_axes)
{
    expect("((x-0.3)^2 + y^2)^5 <= 16(x-0.3)^2 y^2 ((x-0.3)^2 - y^2)^2", NULL, PI / 2, 8, 0);
    expect("((0.6x+0.8y-0.1)^2 + (0.8x-0.6y)^2 - 1)^3 + 27(0.6x+0.8y-0.1)^2 (0.8x-0.6y)^2 <= 0", NULL,
           3 * PI / 8, 1, 0);
    expect("(y - 0.3x)^2 <= (x - 1/3)^9 (4/3 - x)", NULL, 2 * beta(5.5, 1.5), 1, 0);
    expect("(y - x^2)^2 <= x^5 (1 - x)", NULL, 2 * beta(3.5, 1.5), 1, 0);
    expect("(y - x^2)^2 <= x^8 (1 - x^2)", NULL, PI / 8, 2, 0);
    expect("y^9 <= x^10", &square, 2 + 18.0 / 19, 1, 0);
}

/* In polar form the first two are r = cos^m and r = cos^3 sin^6. */
TEST(points_of_high_multiplicity_off_the_middle)
{
    expect("(x^2 + y^2)^5 <= x^9", NULL, beta(9.5, 0.5) / 2, 1, 0);
    expect("((x - 0.3)^2 + y^2)^8 <= (x - 0.3)^15", NULL, beta(15.5, 0.5) / 2, 1, 0);
    expect("(x^2 + y^2)^5 <= x^3 y^6", NULL, beta(3.5, 6.5) / 2, 2, 0);
    expect("(y - x^2)^8 <= x^7 (1 - x)", NULL, 2 * beta(15.0 / 8, 9.0 / 8), 1, 0);
    expect("(x^2 + y^2)^5 <= x^9 + 1e-120", NULL, beta(9.5, 0.5) / 2, 1, 0);
}

TEST(a_branch_between_two_points_of_high_multiplicity)
{
    expect("y^6 <= x^5 (1 - x)^5", NULL, 2 * beta(11.0 / 6, 11.0 / 6), 1, 0);
    expect("(0.8x - 0.6y)^10 <= (0.6x + 0.8y)^9 (1 - 0.6x - 0.8y)^7", NULL, 2 * beta(1.9, 1.7), 1, 0);
    /* One of the three is in the middle of the frame. */
    expect("y^7 <= x^6 (1 - x^2)^5 and y >= 0", NULL, beta(13.0 / 14, 12.0 / 7), 2, 0);
}

TEST(superellipses_of_rational_powers)
{
    expect("(x/2)^(2/3) + (y/3)^(2/3) <= 1", NULL, 9 * PI / 4, 1, 0);
    expect("x^0.4 + y^0.4 <= 1", NULL, superellipse_area(0.4), 1, 0);
    expect("|x|^(1/3) + |y|^(1/3) <= 1", NULL, 0.2, 1, 0);
    expect("(|x|^2.5 + |y|^2.5)^0.4 <= 1", NULL, superellipse_area(2.5), 1, 0);
    expect("(x^(4/3) + y^(4/3))^(3/4) <= 1", NULL, superellipse_area(4.0 / 3), 1, 0);
    expect("(x^2 + y^2)^0.01 <= 1", NULL, PI, 1, 0);
}

/* Cleared as other absolute values are, these leave slivers and a thousand times larger error. */
TEST(the_cases_under_a_high_root_keep_to_their_sides)
{
    TsContext *ctx = test_context();
    const TsRegion star = read_text(ctx, "|x|^(1/8) + |y|^(1/8) <= 1", NULL);
    assert_int_equal(ts_region_stats(ctx, &star).faces, 1);
    assert_near(ts_area(ctx, &star), 4.0 / 12870, 1e-13);
}

TEST(odd_roots_are_real_and_even_ones_have_a_domain)
{
    expect("x^(1/5) <= y <= 0", &square, 5.0 / 6, 1, 0);
    expect("0 <= y <= x^(1/6)", &square, 6.0 / 7, 1, 0);
    expect("not x^(3/4) >= 0", &square, 2, 1, 0);
    expect("0 <= y <= x^(-2/3) and 1 <= |x| <= 8", NULL, 6, 2, 0);
    expect("(-27)^(1/3) <= x <= 0 <= y <= (-8)^(2/3)", NULL, 12, 1, 0);
    expect("x^0.25 y^0.75 >= 1 and x <= 8 and y <= 1", NULL, 2.5, 1, 0);
    expect("0 <= y <= x^(sqrt(2)^2 / 3)", &square, 1.2, 2, 0);
}

TEST(roots_that_depend_on_each_other)
{
    expect("0 <= y <= x^(1/6) + x^(1/3) + x^(1/2) and x <= 1", NULL, 6.0 / 7 + 0.75 + 2.0 / 3, 1, 0);
    expect("x^2 + (y - cbrt(x) - cbrt(x^2))^2 <= 1", NULL, PI, 1, 0);
    expect("x^0.9 y^0.9 >= 1 and x <= 2 and y <= 2", NULL, 3 - log(4), 1, 0);
    /* The norm of both is zero. The first is 3x^2, and the second is zero itself. */
    expect("cbrt(x^3)^2 + x cbrt(x^3) + x^2 <= 0", &square, 0, 0, 0);
    expect("cbrt(x^3)^2 + x cbrt(x^3) - 2x^2 <= 0", &square, 4, 1, 0);
    expect("cbrt(|x|^3) <= x", &square, 2, 1, 0);
}

TEST(constants_are_shortened_where_their_powers_would_be_too_long)
{
    expect("x^0.4 + y^0.4 <= 2^0.4", NULL, 4 * superellipse_area(0.4), 1, 0);
    expect("(x / sqrt(2))^12 + y^12 <= 1", NULL, sqrt(2) * superellipse_area(12), 1, 0);
}

TEST(a_near_node_is_not_a_node)
{
    expect("(x^2 + y^2)^2 - (x^2 - y^2) <= 1e-20", NULL, 1, 1, 0);
    expect("(x^2 + y^2)^2 - (x^2 - y^2) <= -1e-20", NULL, 1, 2, 0);
}

TEST(narrow_features_are_not_stepped_over)
{
    const TsBox tall = {{-1, -1}, {1, 2}};
    expect("y((x - 0.3)^2 + 1e-20) <= 1e-20", &tall, 2 + PI * 1e-10, 1, 0);
    expect("y(x^2 + 1e-20) <= 1e-20", &tall, 2 + PI * 1e-10, 1, 0);
    expect("xy >= 1e-100", &square, 2, 2, 0);
}

/* The area is the integral of 2 (30 x^9)^0.1 (1 - x/30)^0.1 over [0, 1], by the binomial series. */
TEST(a_clip_box_shows_the_tip_of_a_large_curve_of_high_degree)
{
    double area = 0;
    double term = 2 * pow(30, 0.1);
    for (int k = 0; k < 15; k++) {
        area += term / (k + 1.9);
        term *= (k - 0.1) / (k + 1) / 30;
    }
    expect("y^10 <= x^9 (30 - x)", &(TsBox){{-1, -2}, {1, 2}}, area, 1, 0);
}

/* Two quadrants and a strip, in clip boxes so large that the hyperbola's corner and the strip are below
 * rounding. */
TEST(a_corner_that_is_sharper_than_the_tolerance_moves_no_other_edge)
{
    for (int tenths = 10; tenths <= 40; tenths += 3) {
        TsContext *ctx = test_context();
        const double size = tenths * 1e19;
        char text[80];
        (void)snprintf(text, sizeof text, "4x^2 <= 1 or x (x - 2e9 * %g y) + 1 <= 0", size);
        const TsRegion region = read_text(ctx, text, &(TsBox){{-size, -2 * size}, {3 * size, 4 * size}});
        assert_near(ts_area(ctx, &region) / size / size, 14, 1e-13);
        assert_null(ts_region_check(ctx, &region));
    }
}

TEST(a_needle_that_is_thinner_than_the_tolerance_is_cut_where_it_is_crossed)
{
    TsContext *ctx = test_context();
    const TsRegion region = read_text(ctx, "x^2 + (x + y)^2 <= 3 or (x + 3y)^2 + 3(x + 1e20 y)^2 <= 3", NULL);
    assert_near(ts_area(ctx, &region), 3 * PI, 1e-13);
    assert_null(ts_region_check(ctx, &region));
}

TEST(only_odd_factors_bound_anything)
{
    expect("(x^2 + 2y^2 - 1)^2 <= 0", NULL, 0, 0, 0);
    expect("(x^2 + 2y^2 - 1)^2 >= 0", NULL, INFINITY, 1, 0);
    expect("(y - x^3)^2 (1 - x^2 - y^2) >= 0", NULL, PI, 1, 0);
    expect("(4 - x^2 - y^2)^3 (x^2 + y^2 - 1) >= 0", NULL, 3 * PI, 1, 1);
    expect("x^4 + y^2 <= 0", NULL, 0, 0, 0);
    expect("1 < 2 and x <= x", NULL, INFINITY, 1, 0);
}

TEST(unbounded_curves_may_bound_a_region)
{
    expect("x^10 <= y <= 1", NULL, 20.0 / 11, 1, 0);
    expect("y < x^2 or y > 1", NULL, INFINITY, 1, 1);
    expect("x^2 <= y <= 1e-20 and x + 1e-9 y <= 1e12", NULL, 4e-30 / 3, 1, 0);
    expect("y >= x^2 + 1 and y <= 0", NULL, 0, 0, 0);
    expect_error("y >= x^2", TS_ERROR_VALUE, "infinity");
    expect_error("-1 <= x <= 1", TS_ERROR_VALUE, "infinity");
    expect_error("0 <= y and x^2 y <= 1 and y <= 1 and x >= 0", TS_ERROR_VALUE, "infinity");
}

TEST(text_as_people_type_it)
{
    expect("\xEF\xBB\xBFX²\xC2\xA0+\r\nY² ≤ 2·π", NULL, 2 * PI * PI, 1, 0);
    expect("−1 < x < 1 AND NOT(y**2 > sqrt(4)×2)", NULL, 8, 1, 0);
    expect("((x)^2 <= (1)) and (-y^2 >= -2^-2)", NULL, 2, 1, 0);
    expect("x¹⁰ <= y <= 1", NULL, 20.0 / 11, 1, 0);
    expect("0 <= x <= 1/2y <= 1", NULL, 1, 1, 0);
    expect("x^2 + y^2 <= 4 or x^2 + y^2 <= 9 and x^2 + y^2 <= 1", NULL, 4 * PI, 1, 0);
}

TEST(refusals_name_cause_and_place)
{
    expect_error("x² + y² ≤ 1,5", TS_ERROR_SYNTAX, "comma at character 12");
    expect_error("x^2 + y^2 = 1", TS_ERROR_SYNTAX, "not an equation");
    expect_error("y <= erf(x)", TS_ERROR_SYNTAX, "function \"erf\" at character 6");
    expect_error("xz <= 1", TS_ERROR_SYNTAX, "variable \"xz\"");
    expect_error("x <= NaN", TS_ERROR_SYNTAX, "finite");
    expect_error("x2 + y2 <= 1", TS_ERROR_SYNTAX, "no operator");
    expect_error("x/2pi <= 1", TS_ERROR_SYNTAX, "ambiguous");
    expect_error("x + y", TS_ERROR_SYNTAX, "comparison");
    expect_error("(x <= 1", TS_ERROR_SYNTAX, "\")\"");
    expect_error("", TS_ERROR_SYNTAX, "text ends");

    expect_error("x/(1 - 1) <= y", TS_ERROR_VALUE, "zero");
    expect_error("x^pi <= y", TS_ERROR_VALUE, "irrational");
    expect_error("(-8)^(1/pi) <= y", TS_ERROR_VALUE, "not real");
    expect_error("sin(x) <= y", TS_ERROR_VALUE, "constant");
    expect_error("sqrt(-1) <= y", TS_ERROR_VALUE, "negative");
}

TEST(limits)
{
    static char text[200001];
    expect_error("(x + y + 1)^100000 <= 0", TS_ERROR_LIMIT, "degree is 100000");
    expect_error("x^9 y^8 <= 0", TS_ERROR_LIMIT, "degree is 17");
    expect_error("x^0.35 y^0.65 >= 1", TS_ERROR_LIMIT, "degree is 20");
    expect_error("x^0.333 <= y", TS_ERROR_LIMIT, "denominator");
    expect_error("cbrt(x) + cbrt(y) + cbrt(x + y) + cbrt(x - y) + cbrt(x + 1) <= 1", TS_ERROR_LIMIT, "terms");
    expect_error("(x cos(1) + y)^16 + y^16 <= 1", TS_ERROR_LIMIT, "800 bits");
    expect_error("x <= 1e999999999", TS_ERROR_LIMIT, "bits");
    expect_error("x <= 9^9^9^9", TS_ERROR_LIMIT, "bits");
    expect_error("x^10 + y^10 <= 1e-900", TS_ERROR_LIMIT, "bits");
    expect_error("x^16 + y^16 <= 1e-250", TS_ERROR_LIMIT, "800 bits");
    expect_error("(x^2 + 2y^2 - 1)^2 <= 1e-40 (2 + x)", TS_ERROR_LIMIT, "exact points");
    memset(text, '(', sizeof text - 1);
    expect_error(text, TS_ERROR_LIMIT, "nesting");
    int length = 0;
    for (int i = 0; i < 300; i++)
        length += snprintf(text + length, sizeof text - (size_t)length, "x < %d or ", i);
    expect_error(text, TS_ERROR_LIMIT, "limit of 256");
}

TEST(equations_cut_cells)
{
    TsContext *ctx = test_context();
    static TsOutline outline;
    const char *parabola_and_line = "(y - x^2)^2 (4y - 1) = 0";
    ts_read_equation(ctx, parabola_and_line, strlen(parabola_and_line), &square, &outline);
    const TsCells cells = ts_cut_cells(ctx, &outline, 1, &square);
    assert_int_equal(cells.count, 5);
    double least = INFINITY;
    for (int32_t i = 0; i < cells.count; i++)
        least = ts_min(least, fabs(ts_area(ctx, &cells.items[i].region) - 1.0 / 6));
    assert_near(least, 0, 1e-14);
    assert_true(TEST_FAILS(ts_read_equation(ctx, "y = x", 5, NULL, &outline)));
    assert_non_null(strstr(test_host.report.headline, "unbounded"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lines_are_exact),
        cmocka_unit_test(curves_through_a_round_point_leave_no_sliver),
        cmocka_unit_test(a_pencil_of_curves_meets_in_four_vertices),
        cmocka_unit_test(two_lines_and_a_circle_through_one_point_meet_in_one_vertex),
        cmocka_unit_test(a_flat_contact_costs_no_area_whichever_way_it_lies),
        cmocka_unit_test(conics_keep_their_kind),
        cmocka_unit_test(smooth_curves_at_any_scale),
        cmocka_unit_test(singular_curves_off_the_axes),
        cmocka_unit_test(points_of_high_multiplicity_off_the_middle),
        cmocka_unit_test(a_branch_between_two_points_of_high_multiplicity),
        cmocka_unit_test(superellipses_of_rational_powers),
        cmocka_unit_test(the_cases_under_a_high_root_keep_to_their_sides),
        cmocka_unit_test(odd_roots_are_real_and_even_ones_have_a_domain),
        cmocka_unit_test(roots_that_depend_on_each_other),
        cmocka_unit_test(constants_are_shortened_where_their_powers_would_be_too_long),
        cmocka_unit_test(a_near_node_is_not_a_node),
        cmocka_unit_test(narrow_features_are_not_stepped_over),
        cmocka_unit_test(a_clip_box_shows_the_tip_of_a_large_curve_of_high_degree),
        cmocka_unit_test(a_corner_that_is_sharper_than_the_tolerance_moves_no_other_edge),
        cmocka_unit_test(a_needle_that_is_thinner_than_the_tolerance_is_cut_where_it_is_crossed),
        cmocka_unit_test(only_odd_factors_bound_anything),
        cmocka_unit_test(unbounded_curves_may_bound_a_region),
        cmocka_unit_test(text_as_people_type_it),
        cmocka_unit_test(refusals_name_cause_and_place),
        cmocka_unit_test(limits),
        cmocka_unit_test(equations_cut_cells),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
