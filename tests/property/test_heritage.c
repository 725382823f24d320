/* An operand that leaves no edge in a result does not pass its tolerance on. */
#include "support/shapes.h"
#include "support/specimen.h"

#include "formula/formula.h"
#include "linework/overlay.h"
#include "region/build.h"
#include "region/cells.h"
#include "region/trace.h"

/* Shapes of size 10 have far less than this after a few moves, and far more after a trip. */
#define FINE 1e-12

static TsRegion box(TsContext *ctx, double left, double bottom, double right, double top)
{
    return ts_region_box(ctx, (TsBox){{left, bottom}, {right, top}});
}

static TsRegion shifted(TsContext *ctx, TsRegion region, double dx, double dy)
{
    return moved(ctx, region, ts_affine(1, 0, 0, 1, dx, dy));
}

/* The same shape, but for errors of about 1e-9. */
static TsRegion after_trip(TsContext *ctx, TsRegion region)
{
    return shifted(ctx, shifted(ctx, region, 2e7 + 0.3, 1e7 + 0.7), -2e7 - 0.3, -1e7 - 0.7);
}

static bool is_fine(TsContext *ctx, TsRegion region)
{
    return ts_magnitude(ts_widest_tolerance(ctx, &region.graph)) < FINE;
}

/* No vertex has been left off its edges, where a coarse operand put it, without the tolerance for that. */
static void assert_tolerance_covers(TsContext *ctx, TsRegion region)
{
    assert_null(ts_region_check(ctx, &region));
    if (ts_is_rounded(&region.graph.rounding))
        assert_true(ts_region_error(ctx, &region) <=
                    TS_SLACK * ts_magnitude(ts_widest_tolerance(ctx, &region.graph)));
}

TEST(a_cutter_that_misses_or_only_touches_passes_nothing_on)
{
    static const double ANGLES[] = {0, 0.3, PI / 2};
    for (int i = 0; i < 3; i++) {
        TsContext *ctx = test_context();
        const TsRegion plate =
            turned(ctx, shifted(ctx, shape(ctx, "POLYGON((0 0, 4 0, 4 1, 1 1, 1 4, 0 4, 0 0))"), 0.1, 0.1),
                   ANGLES[i]);
        const TsRegion cutters[] = {box(ctx, 2, 2, 3, 3), box(ctx, 1.1, 1.1, 3, 3),
                                    box(ctx, 1.1, 1.1, 4.1, 4.1), box(ctx, -3, -3, 0.1, 9),
                                    shape(ctx, "(x - 2.1)^2 + (y - 2.1)^2 <= 1")};
        for (size_t k = 0; k < sizeof cutters / sizeof *cutters; k++) {
            const TsRegion cutter = after_trip(ctx, turned(ctx, cutters[k], ANGLES[i]));
            const TsRegion results[] = {combine(ctx, TS_DIFFERENCE, plate, cutter),
                                        combine(ctx, TS_INTERSECTION, ts_complement(ctx, &cutter), plate)};
            for (int r = 0; r < 2; r++) {
                assert_true(is_fine(ctx, results[r]));
                assert_true(relate(ctx, TS_SAME, results[r], plate));
                assert_int_equal(results[r].graph.edge_count, 6);
            }
            assert_false(is_fine(ctx, combine(ctx, TS_UNION, plate, cutter)));
        }
    }
}

/* Enough discs for a window, a strip or abridged runs. */
static TsRegion many_discs(TsContext *ctx, double y)
{
    TsRegion discs[80];
    for (int i = 0; i < 80; i++)
        discs[i] = ts_region_ellipse(ctx, (TsPoint){i / 8.0, y + i % 2}, 0.05, 0.05, 0);
    return turned(ctx, ts_cascade(ctx, TS_UNION, discs, 80), 0.01);
}

TEST(no_excerpt_passes_it_on_or_loses_it)
{
    TsContext *ctx = test_context();
    const TsRegion discs = many_discs(ctx, 0);
    const TsRegion small = turned(ctx, box(ctx, 5, 0.3, 5.2, 0.6), 0.01);
    const TsRegion coarse_discs = after_trip(ctx, discs);
    const TsRegion coarse_small = after_trip(ctx, small);
    assert_true(is_fine(ctx, combine(ctx, TS_DIFFERENCE, discs, coarse_small)));
    assert_true(is_fine(ctx, combine(ctx, TS_DIFFERENCE, small, coarse_discs)));
    assert_true(is_fine(ctx, combine(ctx, TS_DIFFERENCE, discs, after_trip(ctx, many_discs(ctx, 0.5)))));
    assert_false(is_fine(ctx, combine(ctx, TS_UNION, discs, coarse_small)));
    assert_false(is_fine(ctx, combine(ctx, TS_UNION, small, coarse_discs)));
    assert_false(is_fine(ctx, combine(ctx, TS_UNION, many_discs(ctx, 0.5), coarse_discs)));
}

TEST(a_cascade_drops_it_though_a_partial_result_had_its_edges)
{
    TsContext *ctx = test_context();
    TsRegion tiles[101];
    TsRegion windows[101];
    for (int i = 0; i < 100; i++) {
        const int row = i / 10;
        tiles[i] = turned(ctx, box(ctx, i % 10, row, i % 10 + 1.5, row + 1.5), 0.2);
        windows[i] = turned(ctx, box(ctx, -4, -4, 4, 4), i * PI / 200 + 0.1);
    }
    tiles[100] = after_trip(ctx, box(ctx, 1, 2, 6, 8));
    windows[100] = after_trip(ctx, box(ctx, -4.1, -4.1, 4.1, 4.1));
    assert_true(is_fine(ctx, ts_cascade(ctx, TS_UNION, tiles, 101)));
    assert_true(is_fine(ctx, ts_cascade(ctx, TS_INTERSECTION, windows, 101)));
    assert_false(is_fine(ctx, ts_cascade(ctx, TS_SYMDIFFERENCE, tiles, 101)));
}

TEST(each_cell_has_the_tolerance_of_what_bounds_it)
{
    TsContext *ctx = test_context();
    const TsRegion pair[] = {after_trip(ctx, box(ctx, -5, -5, 5, 5)), turned(ctx, box(ctx, 0, 0, 1, 2), 0.4)};
    const TsCells overlaid = ts_overlay_cells(ctx, pair, 2);
    assert_int_equal(overlaid.count, 3);
    for (int i = 0; i < 3; i++)
        assert_int_equal(is_fine(ctx, overlaid.items[i].region), overlaid.items[i].members.count == 2);

    const TsOutline lines[] = {ts_region_outline(ctx, &pair[0]), ts_region_outline(ctx, &pair[1])};
    int32_t count = 0;
    const TsRegion *parts = ts_split(ctx, &pair[0], &lines[1], &count);
    assert_int_equal(count, 2);
    for (int i = 0; i < 2; i++)
        assert_int_equal(is_fine(ctx, parts[i]), area_of(ctx, parts[i]) < 3);
    assert_true(is_fine(ctx, ts_split(ctx, &pair[1], &lines[0], &count)[0]));
    const TsCells cut = ts_cut_cells(ctx, lines, 2, NULL);
    assert_int_equal(cut.count, 3);
    for (int i = 0; i < 3; i++)
        assert_int_equal(is_fine(ctx, cut.items[i].region), cut.items[i].depth == 2);

    const char *formula = "(x - 0.1)^2 + y^2 <= 0.3";
    assert_true(is_fine(ctx, ts_read_formula_in(ctx, formula, strlen(formula), &pair[0])));
}

/* The disc's leftmost vertex slides along it to the cutter's corner, which is 1e-9 off the circle. */
TEST(a_vertex_that_was_welded_to_the_lost_operand_keeps_its_tolerance)
{
    TsContext *ctx = test_context();
    const TsRegion disc = shifted(ctx, shape(ctx, "x^2 + y^2 <= 1"), 0.1, 0);
    const TsRegion cutter = after_trip(ctx, shape(ctx, "POLYGON((-0.9 2e-7, -3 1, -3 -1, -0.9 2e-7))"));
    const TsRegion rest = combine(ctx, TS_DIFFERENCE, disc, cutter);
    assert_true(ts_region_error(ctx, &rest) > FINE);
    assert_tolerance_covers(ctx, rest);
    assert_true(relate(ctx, TS_SAME, rest, disc));
}

/*
 * The cutter is a part of the shape's outside. On the lattice the two meet in every way, and the difference
 * is the shape again. A third of them are all but upright, which puts turning points just beside the
 * contacts.
 */
TEST(a_cutter_from_the_outside_leaves_a_true_tolerance)
{
    uint64_t coarse = 0;
    for (uint64_t seed = 0; seed < trials(1500); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion pair[2];
        for (int i = 0; i < 2; i++)
            pair[i] =
                random_specimen(ctx, &random, (ShapeKind)random_index(&random, SHAPE_POLYNOMIAL)).region;
        const bool is_nearly_upright = seed % 3 == 2;
        const double angle = is_nearly_upright ? pow(10, random_between(&random, -10, -4))
                             : seed % 3 == 1   ? random_between(&random, 0, 6)
                                               : 0;
        const TsRegion own = turned(ctx, shifted(ctx, pair[0], 0.1, 0.1), angle);
        const TsRegion outside = combine(ctx, TS_DIFFERENCE, pair[1], pair[0]);
        const TsRegion cutter = after_trip(ctx, turned(ctx, shifted(ctx, outside, 0.1, 0.1), angle));
        const TsRegion rest = combine(ctx, TS_DIFFERENCE, own, cutter);
        assert_tolerance_covers(ctx, rest);
        assert_near(area_of(ctx, rest), area_of(ctx, own), is_fine(ctx, rest) ? FINE : 1e-7);
        assert_true(is_fine(ctx, rest) || (is_nearly_upright && ts_has_curves(&own.graph)));
        coarse += !is_fine(ctx, rest);
    }
    assert_true(coarse <= trials(15));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_cutter_that_misses_or_only_touches_passes_nothing_on),
        cmocka_unit_test(no_excerpt_passes_it_on_or_loses_it),
        cmocka_unit_test(a_cascade_drops_it_though_a_partial_result_had_its_edges),
        cmocka_unit_test(each_cell_has_the_tolerance_of_what_bounds_it),
        cmocka_unit_test(a_vertex_that_was_welded_to_the_lost_operand_keeps_its_tolerance),
        cmocka_unit_test(a_cutter_from_the_outside_leaves_a_true_tolerance),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
