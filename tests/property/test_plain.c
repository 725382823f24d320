/* The fast paths for everyday polygons give the very bytes of the general ones, or decline. */
#include "support/shapes.h"

#include "arrangement/arrange.h"
#include "region/build.h"
#include "region/plain.h"
#include "region/strict.h"
#include "support/forms.h"
#include "support/specimen.h"

/* Corners anywhere, on a lattice, with upright sides, or within some ulps of a lattice. */
static TsPoint random_corner(Random *random, int style, TsPoint last, TsPoint center, double radius,
                             double angle)
{
    const double reach = radius * random_between(random, 0.4, 1);
    const TsPoint free = ts_add(center, (TsPoint){reach * cos(angle), reach * sin(angle)});
    const TsPoint snapped = {rint(4 * free.x) / 4, rint(4 * free.y) / 4};
    const double shake = pow(10, random_between(random, -17, -9));
    const TsPoint styles[] = {free,
                              snapped,
                              {random_index(random, 3) == 0 ? last.x : free.x, free.y},
                              {snapped.x + shake * (random_index(random, 3) - 1), snapped.y + shake}};
    return styles[style];
}

/* Rings that often nest or lie apart, and often cross or touch each other or themselves. */
static TsOutline random_rings(TsContext *ctx, Random *random, int style)
{
    TsOutline outline = {0};
    const TsPoint center = {random_between(random, -1, 1), random_between(random, -1, 1)};
    for (int ring = 0, rings = 1 + random_index(random, 3); ring < rings; ring++) {
        const int corners = 3 + random_index(random, 9);
        const double step = (double[]){2, -2, 2, -2, 2, 4}[random_index(random, 6)] * PI / corners;
        const TsPoint own =
            ts_add(center, (TsPoint){ring > 0 && random_index(random, 3) == 0 ? 9 * ring : 0, 0});
        for (int i = 0; i < corners; i++) {
            const TsPoint corner =
                random_corner(random, style, outline.pen, own, 8 / pow(4, ring), 1 + i * step);
            if (i == 0)
                ts_outline_move(ctx, &outline, corner, ring > 0 && random_index(random, 3) != 0);
            else
                ts_outline_line(ctx, &outline, corner);
        }
        ts_outline_close(ctx, &outline);
    }
    return outline;
}

static void require_same_bytes(TsContext *ctx, const TsRegion *quick, const TsRegion *general, uint64_t seed)
{
    if (!same_text(encoded(ctx, quick), encoded(ctx, general)))
        fail_msg("seed %d gives other bytes", (int)seed);
}

static bool is_plain_sweep_taken(TsContext *ctx, const TsSweepInput *inputs, int32_t count)
{
    TsGraph boundary;
    return ts_plain_boundary(ctx, ctx, &(TsPlainSweep){inputs, count, 32, 0, TS_RULE_ODD, NULL}, &boundary);
}

static bool is_refused(TsContext *ctx, const TsOutline *outline)
{
    return TEST_FAILS((void)ts_region_fill(ctx, outline, TS_FILL_STRICT));
}

TEST(rings_are_filled_and_refused_as_by_the_sweep)
{
    const TsFill fills[] = {TS_FILL_EVENODD, TS_FILL_NONZERO, TS_FILL_POSITIVE};
    const TsRule rules[] = {TS_RULE_ODD, TS_RULE_NONZERO, TS_RULE_POSITIVE};
    uint64_t taken = 0;
    uint64_t valid = 0;
    for (uint64_t seed = 0; seed < trials(4000); seed++) {
        TsContext *ctx = test_context();
        const TsOutline outline = random_rings(ctx, &(Random){seed}, (int)(seed % 4));
        const TsSoup soup = ts_outline_soup(ctx, &outline);
        const TsSweepInput input = {.graph = &soup.graph, .factor = 1};
        const TsArrangement arrangement = ts_arrange(ctx, &input, 1, (TsSweepOptions){.list_sources = true});
        taken += is_plain_sweep_taken(ctx, &input, 1);
        for (int i = 0; i < 3; i++) {
            const TsRegion quick = ts_region_fill(ctx, &outline, fills[i]);
            const TsRegion general = ts_region_by_rule(ctx, ctx, &arrangement, rules[i], 0);
            require_same_bytes(ctx, &quick, &general, seed);
        }
        const bool is_valid = ts_ring_flaw(&outline).reason == NULL &&
                              ts_polygon_flaw(ctx, &outline, &soup, &arrangement).reason == NULL;
        valid += is_valid;
        assert_int_equal(ts_is_strictly_valid(ctx, &outline), is_valid);
        assert_int_equal(is_refused(ctx, &outline), !is_valid);
    }
    assert_in_range(taken, trials(2000), trials(3600));
    assert_in_range(valid, trials(1000), trials(3000));
}

static TsRegion random_operand(TsContext *ctx, Random *random, int style, TsAffine map)
{
    const TsOutline outline = random_rings(ctx, random, style);
    const TsRegion filled = ts_region_fill(ctx, &outline, TS_FILL_EVENODD);
    const TsRegion region = random_index(random, 8) == 0 ? ts_complement(ctx, &filled) : filled;
    return random_index(random, 4) == 0 ? region : moved(ctx, region, map);
}

TEST(polygons_are_overlaid_as_by_the_sweep)
{
    uint64_t taken = 0;
    for (uint64_t seed = 0; seed < trials(4000); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsAffine maps[] = {ts_affine(1, 0, 0, 1, 0, 0), ts_affine(1, 0, 0, 1, 0.1, 0.3),
                                 ts_rotation(pow(10, random_between(&random, -16, 0)), (TsPoint){0, 0})};
        const TsRegion operands[] = {random_operand(ctx, &random, (int)(seed % 4), maps[seed % 3]),
                                     random_operand(ctx, &random, (int)(seed % 4), maps[seed / 12 % 3])};
        const TsSweepInput inputs[] = {{.graph = &operands[0].graph, .factor = 1},
                                       {.graph = &operands[1].graph, .factor = 1}};
        if (!is_plain_sweep_taken(ctx, inputs, 2))
            continue;
        taken++;
        for (TsOperation operation = 0; operation < 4; operation++) {
            const TsRegion quick = ts_overlay(ctx, operation, operands, 2);
            const TsRegion general = ts_overlay_whole(ctx, operation, operands, 2);
            require_same_bytes(ctx, &quick, &general, seed);
        }
    }
    assert_true(taken > trials(800));
}

TEST(a_crossing_that_rounds_past_its_edge_is_not_lost)
{
    TsContext *ctx = test_context();
    const TsRegion leaning = shape(ctx, "POLYGON((1 9, 1.0000000000000002 0, 2 10, 1 9))");
    const TsRegion wedge = shape(ctx, "POLYGON((-1 2, 3 3, -2 -5, -1 2))");
    const TsRegion quick = combine(ctx, TS_UNION, leaning, wedge);
    const TsRegion general = ts_overlay_whole(ctx, TS_UNION, (TsRegion[]){leaning, wedge}, 2);
    require_same_bytes(ctx, &quick, &general, 0);
    const TsSweepInput inputs[] = {{.graph = &leaning.graph, .factor = 1},
                                   {.graph = &wedge.graph, .factor = 1}};
    assert_false(is_plain_sweep_taken(ctx, inputs, 2));
}

TEST(a_flip_gives_the_order_of_the_full_mesh)
{
    for (uint64_t seed = 0; seed < trials(1500); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion region =
            combine(ctx, (TsOperation)(seed % 4),
                    random_specimen(ctx, &random, (ShapeKind)random_index(&random, SHAPE_KINDS)).region,
                    random_operand(ctx, &random, 1 + (int)(seed / 4 % 2), ts_affine(0.5, 0, 0, 0.5, 0, 0)));
        const TsRegion quick = moved(ctx, region, ts_affine(1, 0, 0, -1, 0, 0));
        assert_null(ts_region_check(ctx, &quick));
        const TsRegion back = moved(ctx, quick, ts_affine(1, 0, 0, -1, 0, 0));
        require_same_bytes(ctx, &back, &region, seed);
        const TsRegion general =
            moved(ctx, moved(ctx, region, ts_affine(-1, 0, 0, -1, 0, 0)), ts_affine(-1, 0, 0, 1, 0, 0));
        const TsGraph *graphs[] = {&quick.graph, &general.graph};
        assert_int_equal(graphs[0]->vertex_count, graphs[1]->vertex_count);
        assert_memory_equal(graphs[0]->below, graphs[1]->below, graphs[1]->vertex_count * sizeof(int32_t));
        for (int32_t edge = 0; edge < graphs[1]->edge_count; edge++)
            assert_memory_equal(&graphs[0]->edges[edge], &graphs[1]->edges[edge], 3 * sizeof(int32_t));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rings_are_filled_and_refused_as_by_the_sweep),
        cmocka_unit_test(polygons_are_overlaid_as_by_the_sweep),
        cmocka_unit_test(a_crossing_that_rounds_past_its_edge_is_not_lost),
        cmocka_unit_test(a_flip_gives_the_order_of_the_full_mesh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
