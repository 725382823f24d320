/* Windows, strips, abridged inputs and witnesses give what a sweep of every edge gives. */
#include "support/shapes.h"

#include "query/distance.h"
#include "query/gap.h"
#include "region/build.h"
#include "region/parts.h"
#include "region/shortcut.h"
#include "store/stored.h"
#include "support/specimen.h"

#include <stdlib.h>

static bool same_bytes(TsContext *ctx, TsRegion a, TsRegion b)
{
    const TsLayout layouts[] = {ts_layout(ctx, &a), ts_layout(ctx, &b)};
    TsStored *values[2];
    for (int i = 0; i < 2; i++) {
        values[i] = ts_allocate(ctx, layouts[i].size, 1);
        ts_encode(&layouts[i], values[i]);
    }
    return layouts[0].size == layouts[1].size && memcmp(values[0], values[1], layouts[0].size) == 0;
}

static TsRegion placed_shape(TsContext *ctx, Random *random, int kinds, int spread)
{
    const TsRegion region = random_specimen(ctx, random, (ShapeKind)random_index(random, kinds)).region;
    const double x = random_index(random, spread);
    return moved(ctx, region, ts_affine(1, 0, 0, 1, x, random_index(random, spread)));
}

/* Long runs, with corners on a lattice that the other shapes share. */
static TsRegion wavy_polygon(TsContext *ctx, Random *random)
{
    TsOutline outline = {0};
    const double phase = random_between(random, 0, 6);
    for (int i = 0; i < 400; i++) {
        const double radius = 14 + 4 * sin(3 * i * PI / 200 + phase);
        const TsPoint point = {20 + round(16 * radius * cos(i * PI / 200)) / 16,
                               20 + round(16 * radius * sin(i * PI / 200)) / 16};
        if (i == 0)
            ts_outline_move(ctx, &outline, point, false);
        ts_outline_line(ctx, &outline, point);
    }
    ts_outline_close(ctx, &outline);
    return ts_region_fill(ctx, &outline, TS_FILL_NONZERO);
}

static TsRegion large_region(TsContext *ctx, Random *random, int kinds)
{
    const bool is_wavy = random_index(random, 2) == 0;
    TsRegion parts[40];
    const int count = is_wavy ? 6 : 40;
    for (int i = 0; i < count; i++)
        parts[i] = is_wavy && i == 0 ? wavy_polygon(ctx, random) : placed_shape(ctx, random, kinds, 40);
    return ts_overlay_whole(ctx, TS_SYMDIFFERENCE, parts, count);
}

/* On a lattice, so that they touch and run together; and half the time both moved alike, so that they nearly
 * do. */
static void random_pair(TsContext *ctx, Random *random, bool both_large, TsRegion pair[2])
{
    const int kinds = random_index(random, 2) == 0 ? STRAIGHT_KINDS : SHAPE_POLYNOMIAL;
    const int large = random_index(random, 2);
    pair[large] = large_region(ctx, random, kinds);
    pair[!large] = both_large ? large_region(ctx, random, kinds) : placed_shape(ctx, random, kinds, 40);
    const double angle = random_index(random, 2) == 0 ? 0 : random_between(random, 0, 6);
    for (int i = 0; i < 2; i++) {
        pair[i] = turned(ctx, pair[i], angle);
        /* A whole sweep also drops the straight angles that rounding has made, far from the other operand. */
        pair[i] = ts_overlay_whole(ctx, TS_UNION, &pair[i], 1);
        if (random_index(random, 5) == 0)
            pair[i] = ts_complement(ctx, &pair[i]);
        if (random_index(random, 2) == 0)
            pair[i].index = ts_edge_index(ctx, &pair[i].graph);
    }
}

static void check_pair(TsContext *ctx, const TsRegion pair[2], uint64_t seed)
{
    bool is_empty[TS_SYMDIFFERENCE + 1];
    for (TsOperation operation = TS_UNION; operation <= TS_SYMDIFFERENCE; operation++) {
        const TsRegion whole = ts_overlay_whole(ctx, operation, pair, 2);
        if (!same_bytes(ctx, ts_overlay(ctx, operation, pair, 2), whole))
            fail_msg("seed %d, operation %d", (int)seed, operation);
        is_empty[operation] = ts_region_is_empty(&whole);
    }
    assert_int_equal(relate(ctx, TS_OVERLAPS, pair[0], pair[1]), !is_empty[TS_INTERSECTION]);
    assert_int_equal(relate(ctx, TS_COVERS, pair[1], pair[0]), is_empty[TS_DIFFERENCE]);
    assert_int_equal(relate(ctx, TS_SAME, pair[0], pair[1]), is_empty[TS_SYMDIFFERENCE]);
    assert_int_equal(relate(ctx, TS_INTERSECTS, pair[0], pair[1]),
                     !is_empty[TS_INTERSECTION] || relate(ctx, TS_TOUCHES, pair[1], pair[0]));
}

TEST(a_window_or_a_strip_gives_the_bytes_of_the_whole_sweep)
{
    uint64_t windows = 0;
    for (uint64_t seed = 0; seed < trials(200); seed++) {
        TsContext *ctx = test_context();
        TsRegion pair[2];
        random_pair(ctx, &(Random){seed}, false, pair);
        const int large = pair[1].graph.edge_count > pair[0].graph.edge_count;
        windows += ts_find_window(ctx, &pair[large], &pair[!large].graph, ts_boundary_reach(&pair[!large]),
                                  true, &(TsWindow){0});
        check_pair(ctx, pair, seed);
    }
    assert_true(windows > trials(120));
}

TEST(abridged_inputs_give_the_bytes_of_the_whole_sweep)
{
    uint64_t abridgements = 0;
    for (uint64_t seed = 0; seed < trials(100); seed++) {
        TsContext *ctx = test_context();
        TsRegion pair[2];
        random_pair(ctx, &(Random){seed}, true, pair);
        const TsSweepInput inputs[] = {{.graph = &pair[0].graph}, {.graph = &pair[1].graph}};
        const TsAbridged *abridged = NULL;
        (void)ts_arrange_abridged(ctx, pair, inputs, 2, (TsSweepOptions){0}, &abridged);
        abridgements += abridged != NULL;
        check_pair(ctx, pair, seed);
    }
    assert_true(abridgements > trials(30));
}

static double least_by_all_pairs(TsContext *ctx, const TsRegion *a, const TsRegion *b)
{
    int32_t counts[2];
    const TsRegion *first = ts_face_regions(ctx, a, &counts[0]);
    const TsRegion *second = ts_face_regions(ctx, b, &counts[1]);
    double least = INFINITY;
    for (int32_t i = 0; i < counts[0]; i++)
        for (int32_t j = 0; j < counts[1]; j++)
            least = ts_min(least, ts_region_distance(ctx, &first[i], &second[j]));
    return least;
}

TEST(the_gap_between_many_rings_or_strips_is_the_least_between_two)
{
    for (uint64_t seed = 0; seed < 6; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion pair[] = {ts_region_trivial(false, 0), ts_region_trivial(false, 0)};
        for (int i = 0; i < 60; i++) {
            const double inner = 2 * i + 1;
            const double outer = inner + random_between(&random, 0.5, 1.5);
            const TsRegion band =
                seed % 2 == 0
                    ? ts_region_box(ctx, (TsBox){{inner, 0}, {outer, 1000}})
                    : combine(ctx, TS_DIFFERENCE, ts_region_ellipse(ctx, (TsPoint){0, 0}, outer, outer, 0),
                              ts_region_ellipse(ctx, (TsPoint){0.1, 0}, inner, inner, 0));
            pair[i % 2] = combine(ctx, TS_UNION, pair[i % 2], turned(ctx, band, 0.7));
        }
        const double least = least_by_all_pairs(ctx, &pair[0], &pair[1]);
        const TsNearest gap = ts_narrowest_gap(ctx, &pair[0], &pair[1], INFINITY, 0);
        assert_near(gap.distance, least, 1e-12);
        assert_near(ts_distance(gap.from, gap.to), least, 1e-12);
        assert_near(ts_point_distance(ctx, &pair[0], gap.from) + ts_point_distance(ctx, &pair[1], gap.to), 0,
                    1e-12);
        assert_true(ts_regions_within(ctx, &pair[0], &pair[1], gap.distance));
        assert_false(ts_regions_within(ctx, &pair[0], &pair[1], least - 1e-9));
    }
}

static void draw_square(TsContext *ctx, TsOutline *outline, TsPoint center, TsPoint arm, int sense)
{
    ts_outline_move(ctx, outline, ts_add(center, arm), false);
    for (int corner = 0; corner < 4; corner++) {
        arm = ts_times(ts_perpendicular(arm), sense);
        ts_outline_line(ctx, outline, ts_add(center, arm));
    }
}

TEST(a_fill_by_parts_is_the_nonzero_fill)
{
    for (uint64_t seed = 0; seed < 30; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsOutline outline = {0};
        for (int i = 0; i < 30; i++) {
            /* Clockwise frames lie apart from the others, or for every third seed among them. */
            const int sense = i % 4 == 0 ? -1 : 1;
            const double x = random_between(&random, 0, 2) + (sense < 0 && seed % 3 != 0 ? 9 : 0);
            const TsPoint center = {x, random_between(&random, 0, 2)};
            draw_square(ctx, &outline, center, (TsPoint){1, 0.5}, sense);
            draw_square(ctx, &outline, center, (TsPoint){0.5, 0.5}, -sense);
        }
        const TsRegion nothing = ts_region_trivial(false, 0);
        const TsRegion swept = ts_region_refill_nonzero(ctx, &outline, &nothing);
        TsRegion by_parts;
        assert_int_equal(ts_fill_by_parts(ctx, &outline, &by_parts), seed % 3 != 0);
        /* A line may be defined by other points of it, so the bytes may differ. */
        by_parts = seed % 3 != 0 ? by_parts : ts_region_fill(ctx, &outline, TS_FILL_NONZERO);
        assert_true(relate(ctx, TS_SAME, by_parts, swept));
        assert_int_equal(by_parts.graph.vertex_count, swept.graph.vertex_count);
        assert_memory_equal(by_parts.graph.points, swept.graph.points,
                            swept.graph.vertex_count * sizeof(TsPoint));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_window_or_a_strip_gives_the_bytes_of_the_whole_sweep),
        cmocka_unit_test(abridged_inputs_give_the_bytes_of_the_whole_sweep),
        cmocka_unit_test(the_gap_between_many_rings_or_strips_is_the_least_between_two),
        cmocka_unit_test(a_fill_by_parts_is_the_nonzero_fill),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
