/* The model of rounding: what meets, what stays apart, and what is decided exactly. */
#include "support/forms.h"
#include "support/shapes.h"

#include "format/wkt.h"
#include "formula/formula.h"
#include "query/distance.h"
#include "query/locate.h"
#include "store/text.h"

#include <stdio.h>

static TsRegion box(TsContext *ctx, double left, double bottom, double right, double top)
{
    return ts_region_box(ctx, (TsBox){{left, bottom}, {right, top}});
}

static TsRegion shifted(TsContext *ctx, TsRegion region, double dx, double dy)
{
    return moved(ctx, region, ts_affine(1, 0, 0, 1, dx, dy));
}

static TsRegion clipped(TsContext *ctx, const char *formula, double reach)
{
    return ts_read_formula(ctx, formula, strlen(formula), &(TsBox){{-reach, -reach}, {reach, reach}});
}

TEST(pieces_that_were_placed_to_abut_do)
{
    static const TsPoint PLACES[] = {{0, 0}, {-731.9, 0.7}, {5.1e6, 4.4e5}};
    for (int i = 0; i < 3 * 36; i++) {
        TsContext *ctx = test_context();
        const TsPoint place = PLACES[i % 3];
        TsRegion wall = ts_region_trivial(false, 0);
        for (int brick = 0; brick < 5; brick++) {
            const TsRegion laid =
                turned(ctx, shifted(ctx, box(ctx, 0, 0, 0.7, 0.3), 0.7 * brick, 0), i * PI / 36);
            wall = combine(ctx, TS_UNION, wall, shifted(ctx, laid, place.x, place.y));
        }
        assert_counts(ctx, wall, 1, 0, 0);
        assert_int_equal(wall.graph.edge_count, 4);
    }
}

TEST(slices_of_a_pie_make_a_disc_again)
{
    TsContext *ctx = test_context();
    const TsRegion wedge = shape(ctx, "x^2 + y^2 <= 4 and 0 <= y <= sqrt(3) x");
    TsRegion slices[6];
    for (int i = 0; i < 6; i++)
        slices[i] = turned(ctx, wedge, 2 * PI * i / 6);
    const TsRegion pie = ts_cascade(ctx, TS_UNION, slices, 6);
    assert_counts(ctx, pie, 1, 0, 0);
    assert_int_equal(pie.graph.edge_count, 2);
    assert_true(relate(ctx, TS_SAME, pie, shape(ctx, "x^2 + y^2 <= 4")));
}

TEST(given_doubles_are_decided_exactly)
{
    TsContext *ctx = test_context();
    const TsRegion left = box(ctx, 0, 0, 3, 1);
    const TsRegion right = box(ctx, nextafter(3, 4), 0, 5, 1);
    assert_false(relate(ctx, TS_INTERSECTS, left, right));
    assert_near(ts_region_distance(ctx, &left, &right), nextafter(3, 4) - 3, 0);
    /* So they are beside a rounded piece of the same value, and after a move that rounds nothing. */
    assert_false(relate(ctx, TS_INTERSECTS,
                        combine(ctx, TS_UNION, left, turned(ctx, box(ctx, -9, -9, -8, -8), 0.1)), right));
    assert_false(relate(ctx, TS_INTERSECTS, turned(ctx, left, PI / 2), turned(ctx, right, PI / 2)));
    /* A long edge crosses an upright one where it is. */
    assert_near(area_of(ctx, combine(ctx, TS_INTERSECTION, left, box(ctx, -1e17, 0.25, 1e17, 1e17))), 2.25,
                0);
    assert_near(area_of(ctx, combine(ctx, TS_DIFFERENCE, left, box(ctx, -7, -7, 7, nextafter(1, 0)))),
                3 * 0x1p-53, 0);
}

TEST(a_real_gap_outlasts_a_hundred_moves)
{
    TsContext *ctx = test_context();
    TsRegion pair[] = {box(ctx, -1, -1, 1, 0), box(ctx, -0.5, 2e-12, 0.5, 1)};
    for (int i = 0; i < 200; i++)
        pair[i % 2] = turned(ctx, pair[i % 2], 0.1);
    assert_false(relate(ctx, TS_INTERSECTS, pair[0], pair[1]));
    assert_near(ts_region_distance(ctx, &pair[0], &pair[1]), 2e-12, 1e-14);
}

TEST(a_far_corner_blurs_nothing_near)
{
    TsContext *ctx = test_context();
    const TsRegion disc = shape(ctx, "x^2 + y^2 <= 4");
    const double cap = 4 * PI / 3 - sqrt(3);
    const TsRegion upper = box(ctx, -1e16, 0.75, 1e16, 1e16);
    assert_near(area_of(ctx, combine(ctx, TS_INTERSECTION, disc, shifted(ctx, upper, 0.1, 0.25))), cap,
                1e-14);
    assert_near(
        area_of(ctx, combine(ctx, TS_INTERSECTION, disc, turned(ctx, box(ctx, -1e16, 0, 1e16, 1e16), 1))),
        2 * PI, 1e-14);
    const TsRegion both = shifted(ctx, combine(ctx, TS_UNION, disc, box(ctx, 1e15, 0, 2e15, 1e15)), 0.1, 0);
    assert_false(relate(ctx, TS_INTERSECTS, both, box(ctx, 2.1 + 1e-12, -1, 3, 1)));
    assert_near(area_of(ctx, clipped(ctx, "x^2 + y^2 <= 4 and 3x + 4y >= 5", 1e25)), cap, 1e-14);
    assert_near(area_of(ctx, clipped(ctx, "x^2 <= y <= 4", 1e25)), 32.0 / 3, 1e-13);
    assert_true(TEST_FAILS(clipped(ctx, "y^2 <= x^3 - 4x", 1e25)));
    assert_int_equal(test_host.report.kind, TS_ERROR_LIMIT);
}

TEST(a_stretched_plane_is_as_exact_as_a_square_one)
{
    TsContext *ctx = test_context();
    assert_near(area_of(ctx, shape(ctx, "0 <= x <= 200 and 0 <= y <= x^8")) / (pow(200, 9) / 9), 1, 1e-13);
    assert_near(area_of(ctx, shape(ctx, "0 <= x <= 0.002 and 0 <= y <= x^7")) / (pow(0.002, 8) / 8), 1,
                1e-13);
    for (int axis = 0; axis < 2; axis++) {
        const TsAffine stretch = ts_scaling(axis == 0 ? 1e16 : 1, axis == 1 ? 1e16 : 1, (TsPoint){0, 0});
        const TsRegion lens = combine(ctx, TS_INTERSECTION, moved(ctx, shape(ctx, "x^2 + y^2 <= 1"), stretch),
                                      moved(ctx, shape(ctx, "(x - 0.6)^2 + (y - 0.8)^2 <= 1"), stretch));
        assert_near(area_of(ctx, lens) / 1e16, 2 * PI / 3 - sqrt(3) / 2, 1e-14);
    }
}

TEST(a_formula_is_the_same_far_away_and_tilted)
{
    /* An astroid has the area 3 pi / 8, and four cusps. */
    static const struct {
        const char *x, *y;
        double determinant;
    } FRAMES[] = {{"x", "y", 1},
                  {"(x - 4000)", "(y + 7e5)", 1},
                  {"(x + 2y)", "(5000 (2x - y))", 25000},
                  {"(x + y - 900)", "(40 (y - x))", 80}};
    for (size_t i = 0; i < sizeof FRAMES / sizeof *FRAMES; i++) {
        TsContext *ctx = test_context();
        char formula[200];
        (void)snprintf(formula, sizeof formula, "(%s^2 + %s^2 - 1)^3 + 27 %s^2 %s^2 <= 0", FRAMES[i].x,
                       FRAMES[i].y, FRAMES[i].x, FRAMES[i].y);
        const TsRegion astroid = shape(ctx, formula);
        assert_counts(ctx, astroid, 1, 0, 0);
        assert_near(area_of(ctx, astroid) * FRAMES[i].determinant, 3 * PI / 8, 1e-9);
    }
}

TEST(a_pencil_of_conics_has_four_junctions)
{
    /* Each further conic through four points cuts four cells in two. */
    for (int narrow = 0; narrow < 2; narrow++) {
        TsContext *ctx = test_context();
        TsRegion conics[12];
        for (int i = 0; i < 12; i++) {
            char formula[200];
            (void)snprintf(formula, sizeof formula,
                           "(x - 0.7)^2 + 5y^2 - 3 + %d / %d * (4 (x - 0.7)^2 + (x - 0.7) y + y^2 - 3) <= 0",
                           i, narrow ? 1000 : 1);
            conics[i] = shape(ctx, formula);
        }
        const TsStats stats = stats_of(ctx, ts_cascade(ctx, TS_SYMDIFFERENCE, conics, 12));
        assert_int_equal(stats.junctions, 4);
        assert_int_equal(stats.cells, 2 + 4 * 11);
    }
}

TEST(decimals_mean_what_they_say)
{
    TsContext *ctx = test_context();
    assert_true(relate(ctx, TS_TOUCHES, shape(ctx, "0 <= x <= 1 and 0 <= y <= 0.7x"),
                       shape(ctx, "0 <= x <= 3 and 0.7x <= y <= 5")));
    /* The path goes out along y = 3x + 0.1 and part of the way back. */
    assert_counts(ctx, path_shape(ctx, "M 0.1 0.4 L 0.7 2.2 L 0.3 1 L 0.1 1 Z"), 1, 0, 0);
    assert_int_equal(path_shape(ctx, "M 0.1 0.4 L 0.7 2.2 L 0.3 1 L 0.1 1 Z").graph.edge_count, 3);
    const TsRegion tile = shifted(ctx, box(ctx, 0.1, 0.1, 1, 1), 0.2, 0.2);
    assert_true(ts_covers_point(ts_locator(ctx, &tile, false), (TsPoint){0.3, 0.3}));
    assert_false(ts_covers_point(ts_locator(ctx, &tile, false), (TsPoint){0.3 - 1e-13, 0.5}));
}

TEST(a_shape_brings_its_rounding_home)
{
    TsContext *ctx = test_context();
    const TsRegion part = shape(ctx, "x^2 + y^2 <= 0.0001 and x <= 0.003");
    const TsRegion back = shifted(ctx, shifted(ctx, part, 7e6, -3e6), -7e6, 3e6);
    assert_null(ts_region_check(ctx, &back));
    assert_true(relate(ctx, TS_SAME, part, back));
    assert_true(relate(ctx, TS_TOUCHES, back, box(ctx, 0.003, -1, 1, 1)));
    assert_true(relate(ctx, TS_TOUCHES, ts_read_region(ctx, written(ctx, ts_write_text, &back)),
                       box(ctx, 0.003, -1, 1, 1)));
    assert_true(relate(ctx, TS_TOUCHES, read_binary(ctx, written(ctx, write_binary, &back)),
                       box(ctx, 0.003, -1, 1, 1)));
}

TEST(slivers_beside_an_arc_are_exported_readably)
{
    TsContext *ctx = test_context();
    /* Two cut lines between the same two vertices, which no reader could tell apart. */
    const TsRegion sliver =
        combine(ctx, TS_INTERSECTION, shape(ctx, "POLYGON((0 7, 9 8, 9 8.000000000000002, 0 7))"),
                box(ctx, 0.3, 6, 0.6, 9));
    assert_int_equal(sliver.graph.edge_count, 2);
    const TsRegion region = combine(ctx, TS_UNION, sliver, shape(ctx, "(x - 5)^2 + (y - 5)^2 <= 1"));
    const TsRegion again = ts_region_from_wkt(ctx, written(ctx, ts_write_wkt, &region), TS_FILL_STRICT);
    assert_near(area_of(ctx, again), PI, 1e-14);
    assert_true(ts_has_curves(&again.graph));
    assert_int_equal(test_host.notices, 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pieces_that_were_placed_to_abut_do),
        cmocka_unit_test(slices_of_a_pie_make_a_disc_again),
        cmocka_unit_test(given_doubles_are_decided_exactly),
        cmocka_unit_test(a_real_gap_outlasts_a_hundred_moves),
        cmocka_unit_test(a_far_corner_blurs_nothing_near),
        cmocka_unit_test(a_stretched_plane_is_as_exact_as_a_square_one),
        cmocka_unit_test(a_formula_is_the_same_far_away_and_tilted),
        cmocka_unit_test(a_pencil_of_conics_has_four_junctions),
        cmocka_unit_test(decimals_mean_what_they_say),
        cmocka_unit_test(a_shape_brings_its_rounding_home),
        cmocka_unit_test(slivers_beside_an_arc_are_exported_readably),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
