/* Cleaning moves nothing by more than its tolerance, by true distances, and keeps what it should. */
#include "support/shapes.h"

#include "cleaning/doubles.h"
#include "cleaning/enclose.h"
#include "cleaning/heal.h"
#include "cleaning/narrow.h"
#include "layer/bands.h"
#include "layer/clean.h"
#include "layer/simplify.h"
#include "offset/buffer.h"
#include "offset/contour.h"
#include "polygonal/flatten.h"
#include "query/distance.h"
#include "query/measure.h"
#include "region/build.h"
#include "region/trace.h"
#include "support/specimen.h"

/* The furthest that a sample of the first boundary is from the second. */
static double one_way_distance(TsContext *ctx, const TsRegion *from, const TsRegion *to)
{
    const TsOutline outline = ts_region_outline(ctx, from);
    const TsRegion rest = ts_complement(ctx, to);
    double most = 0;
    for (int32_t i = 0; i < 8 * outline.strokes.count; i += 1 + outline.strokes.count / 50) {
        const TsPoint point = ts_stroke_at(&outline.strokes.items[i / 8], i % 8 / 8.0);
        most = ts_max(most, ts_point_distance(ctx, to, point) + ts_point_distance(ctx, &rest, point));
    }
    return most;
}

static void require_near(TsContext *ctx, const TsRegion *a, const TsRegion *b, double tolerance,
                         uint64_t seed)
{
    const double distance = ts_max(one_way_distance(ctx, a, b), one_way_distance(ctx, b, a));
    const TsStats stats[] = {stats_of(ctx, *a), stats_of(ctx, *b)};
    if (!(distance <= tolerance) || stats[0].faces != stats[1].faces || stats[0].holes != stats[1].holes)
        fail_msg("seed %d: %g tolerances away, with %d faces and %d holes for %d and %d", (int)seed,
                 distance / tolerance, stats[1].faces, stats[1].holes, stats[0].faces, stats[0].holes);
}

static TsRegion random_shape(TsContext *ctx, Random *random, int count)
{
    TsRegion region = ts_region_trivial(false, 0);
    for (int i = 0; i < count; i++) {
        const TsRegion part =
            random_specimen(ctx, random, (ShapeKind)random_index(random, SHAPE_KINDS)).region;
        const TsPoint center = {random_between(random, -1, 1), 0.3};
        region = combine(ctx, i % 2 == 0 ? TS_UNION : TS_DIFFERENCE, region,
                         moved(ctx, part, ts_rotation(random_between(random, 0, 6), center)));
    }
    return region;
}

TEST(a_simplified_region_is_near_and_has_the_same_faces_and_holes)
{
    for (uint64_t seed = 0; seed < trials(150); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion region = random_shape(ctx, &random, 1 + (int)(seed % 5));
        if (seed % 2 == 0)
            region = ts_flatten(ctx, &region, 1e-3);
        const double tolerance = pow(10, random_between(&random, -4, 0));
        const TsRegion simple = ts_simplify(ctx, &region, &tolerance, true);
        assert_false(ts_needs_biarcs(&simple));
        require_near(ctx, &region, &simple, tolerance, seed);
    }
}

/* Each stroke is shifted on its own, and some are reversed or drawn twice. */
static TsOutline shaken(TsContext *ctx, Random *random, const TsOutline *outline, double shift)
{
    TsOutline loose = {0};
    for (int32_t i = 0; i < outline->strokes.count; i += random_index(random, 8) != 0) {
        TsStroke stroke = outline->strokes.items[i];
        if (random_index(random, 2) == 0)
            stroke = (TsStroke){stroke.to,   stroke.from, ts_arc_reversed(ctx, stroke.arc),
                                stroke.line, 0,           stroke.is_rounded};
        stroke.path = 0;
        const double angle = random_between(random, 0, 7);
        const TsAffine map = ts_affine(1, 0, 0, 1, shift * cos(angle), shift * sin(angle));
        ts_outline_append(
            ctx, &loose,
            &(TsOutline){.strokes = {&stroke, 1, 1}, .paths = {&(TsPath){stroke.from, false}, 1, 1}}, &map);
    }
    return loose;
}

TEST(shaken_edges_give_their_region_again)
{
    for (uint64_t seed = 0; seed < trials(200); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion region = random_shape(ctx, &random, 1 + (int)(seed % 3));
        const TsOutline outline = ts_region_outline(ctx, &region);
        const double tolerance = 1e-7;
        const TsOutline loose = shaken(ctx, &random, &outline, 0.45 * tolerance);
        const TsRegion joined = ts_region_from_loose_edges(ctx, &loose, &tolerance);
        /* Where rings only touch, shaken ones may as well be joined as apart, and a cusp loses its very tip.
         */
        const TsRegion change = combine(ctx, TS_SYMDIFFERENCE, region, joined);
        if (!(ts_area(ctx, &change) <= 1.45 * tolerance * ts_perimeter(ctx, &region)) ||
            !(one_way_distance(ctx, &joined, &region) <= 1.45 * tolerance))
            fail_msg("seed %d: the region has moved", (int)seed);
        const TsStats stats[] = {stats_of(ctx, region), stats_of(ctx, joined)};

        if (stats[0].junctions == 0 && (stats[1].faces != stats[0].faces || stats[1].holes != stats[0].holes))
            fail_msg("seed %d: the faces or holes have changed", (int)seed);
    }
}

/* What healing changes is narrow, so it has no area to speak of, and nothing wide goes or comes. */
TEST(healing_undoes_cracks_and_hairs_and_changes_only_what_is_narrow)
{
    for (uint64_t seed = 0; seed < trials(150); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion clean = random_shape(ctx, &random, 1 + (int)(seed % 3));
        const double tolerance = 1e-5;
        const TsRegion thread =
            turned(ctx, ts_region_box(ctx, (TsBox){{-9, 0.37}, {9, 0.37 + tolerance / 50}}),
                   random_between(&random, 0, 6));
        const TsRegion flawed = combine(ctx, seed % 2 == 0 ? TS_DIFFERENCE : TS_UNION, clean, thread);
        const TsRegion healed = ts_heal(ctx, &flawed, &tolerance);
        require_near(ctx, &clean, &healed, tolerance, seed);
        assert_true(relate(ctx, TS_SAME, ts_heal(ctx, &clean, &tolerance), clean));
        const double coarse = 0.1;
        const TsRegion change = combine(ctx, TS_SYMDIFFERENCE, clean, ts_heal(ctx, &clean, &coarse));
        const double accuracy = 1e-4;
        assert_true(ts_buffer(ctx, &change, -coarse, TS_ROUND_PEN, &accuracy).graph.edge_count == 0);
    }
}

TEST(a_wide_cell_is_known_by_its_area_with_less_work_than_eroding_it)
{
    TsContext *ctx = test_context();
    const TsRegion cell = path_shape(ctx, "M0 0L9 1L8 7L4 3L1 8Z");
    test_poll_at_every_tick();
    const long start = test_host.polls_left;
    assert_false(ts_is_narrow(ctx, &cell, 0.5));
    const long middle = test_host.polls_left;
    assert_true(ts_buffer(ctx, &cell, -0.25, TS_ROUND_PEN, NULL).graph.edge_count > 0);
    assert_true(start - middle < middle - test_host.polls_left);
}

/* Squares, of which some are missing, some have a round bite, and half are a little out of place. */
static TsDrafter shaken_squares(TsContext *ctx, uint64_t seed)
{
    Random random = {seed};
    TsDrafter drafter = ts_drafter(ctx, 1000);
    for (int i = 0; i < 100; i++) {
        const div_t place = div(i, 10);
        TsPoint low = {place.quot, place.rem};
        if (random_index(&random, 2) == 0)
            low = ts_add(
                low, (TsPoint){random_between(&random, -0.01, 0.01), random_between(&random, -0.01, 0.01)});
        TsRegion row = ts_region_box(ctx, (TsBox){low, ts_add(low, (TsPoint){1, 1})});
        if (random_index(&random, 4) == 0)
            row = combine(ctx, TS_DIFFERENCE, row, ts_region_ellipse(ctx, low, 0.4, 0.4, 0));
        if (random_index(&random, 10) > 0)
            ts_draft_row(&drafter, &row);
    }
    return drafter;
}

/* A crack that leaves its band is found only in the next round, so it may be closed from its other side. */
TEST(a_layer_is_cleaned_alike_with_and_without_bands)
{
    const double tolerance = 0.05;
    for (uint64_t seed = 1; seed <= 20; seed++) {
        TsContext *ctx = test_context();
        TsDrafter whole = shaken_squares(ctx, seed);
        TsDrafter banded = shaken_squares(ctx, seed);
        ts_stitch_by_bands(&banded.draft, tolerance, 30);
        assert_true(banded.draft.outline.strokes.count < whole.draft.outline.strokes.count);
        const TsLayerRows wanted = ts_clean_layer(ctx, &whole, tolerance, NULL);
        const TsLayerRows got = ts_clean_layer(ctx, &banded, tolerance, NULL);
        TsDrafter again = ts_drafter(ctx, 1000);
        for (int32_t row = 0; row < whole.has_area.count; row++) {
            const TsRegion own = ts_layer_row(ctx, &got, row);
            const TsRegion other = ts_layer_row(ctx, &wanted, row);
            assert_true(one_way_distance(ctx, &own, &other) <= tolerance &&
                        one_way_distance(ctx, &other, &own) <= tolerance);
            ts_draft_row(&again, &own);
        }
        /* The side of a band is no fault, so a clean layer keeps its very strokes. */
        const TsStroke *strokes = again.draft.outline.strokes.items;
        ts_stitch_by_bands(&again.draft, tolerance, 5);
        assert_ptr_equal(again.draft.outline.strokes.items, strokes);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_simplified_region_is_near_and_has_the_same_faces_and_holes),
        cmocka_unit_test(shaken_edges_give_their_region_again),
        cmocka_unit_test(healing_undoes_cracks_and_hairs_and_changes_only_what_is_narrow),
        cmocka_unit_test(a_wide_cell_is_known_by_its_area_with_less_work_than_eroding_it),
        cmocka_unit_test(a_layer_is_cleaned_alike_with_and_without_bands),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
