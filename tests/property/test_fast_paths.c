/* Each fast path gives what the general one gives. */
#include "support/shapes.h"

#include "analysis/column.h"
#include "analysis/fit.h"
#include "graph/neighbours.h"
#include "query/locate.h"
#include "region/coverage.h"
#include "reorient/loops.h"
#include "support/specimen.h"
#include "sweep/sweep.h"

#include <stdio.h>
#include <stdlib.h>

static TsRegion random_region(TsContext *ctx, Random *random)
{
    const TsRegion region =
        random_specimen(ctx, random, (ShapeKind)random_index(random, SHAPE_POLYNOMIAL)).region;
    const double size = random_index(random, 3) == 0 ? 0.125 : 1;
    const TsRegion scaled = moved(ctx, region, ts_affine(size, 0, 0, size, random_index(random, 3), 0));
    return turned(ctx, scaled, random_index(random, 3) == 0 ? 0 : random_between(random, 0, 6));
}

TEST(lone_vertices_are_passed_as_a_column_would)
{
    for (uint64_t seed = 0; seed < 600; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsGraph graphs[] = {random_region(ctx, &random).graph, random_region(ctx, &random).graph};
        graphs[1].below = seed % 2 == 0 ? NULL : graphs[1].below;
        const TsSweepInput inputs[] = {{.graph = &graphs[0], .factor = 1},
                                       {.graph = &graphs[1], .factor = 2}};
        const TsArrangement quick = ts_sweep(ctx, inputs, 2, (TsSweepOptions){0});
        const TsArrangement general = ts_sweep(ctx, inputs, 2, (TsSweepOptions){.general_columns = true});
        assert_int_equal(quick.graph.vertex_count, general.graph.vertex_count);
        assert_int_equal(quick.graph.edge_count, general.graph.edge_count);
        for (int32_t vertex = 0; vertex < quick.graph.vertex_count; vertex++) {
            assert_true(ts_same_point(quick.graph.points[vertex], general.graph.points[vertex]));
            assert_int_equal(quick.below[vertex], general.below[vertex]);
        }
        for (int32_t edge = 0; edge < quick.graph.edge_count; edge++) {
            assert_int_equal(quick.graph.edges[edge].head, general.graph.edges[edge].head);
            assert_int_equal(quick.graph.edges[edge].arc == NULL, general.graph.edges[edge].arc == NULL);
            assert_int_equal(quick.windings[edge], general.windings[edge]);
        }
    }
}

TEST(plain_loops_get_the_order_that_the_full_mesh_gives)
{
    int taken = 0;
    for (uint64_t seed = 0; seed < 500; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion region = ts_region_trivial(seed % 2 == 0, 0);
        for (int i = 0; i < 12; i++) {
            const double size = random_between(&random, 0.05, 1);
            const double shift = random_between(&random, -3, 3);
            const TsRegion star = moved(ctx, random_specimen(ctx, &random, SHAPE_STAR).region,
                                        ts_affine(size, 0, 0, size, shift, i % 3));
            region = combine(ctx, size > 0.4 ? TS_UNION : TS_DIFFERENCE, region, star);
        }
        TsAffine map = ts_rotation(random_between(&random, 0, 6), (TsPoint){0, 0});
        if (seed % 3 == 0)
            map = ts_affine(map.xx.hi, map.xy.hi, -map.yx.hi, -map.yy.hi, 0, 0);
        TsPoint *points = TS_NEW(ctx, TsPoint, region.graph.vertex_count);
        ts_map_points(&map, region.graph.points, points, region.graph.vertex_count);
        const TsMotion motion = {.points = points,
                                 .up_goes_back = map.xy.hi < 0,
                                 .mirrors = seed % 3 == 0,
                                 .longest_nudge = 1e-12,
                                 .least_nudge = 1e-18};
        TsGraph quick;
        if (region.graph.edge_count == 0 || !ts_reorient_loops(ctx, &region.graph, &motion, &quick))
            continue;
        taken++;
        const TsReoriented result = ts_reorient(ctx, &region.graph, &motion);
        assert_int_equal(result.outcome, TS_ORDERED);
        const TsGraph general = result.graph;
        assert_memory_equal(quick.below, general.below, general.vertex_count * sizeof(int32_t));
        for (int32_t edge = 0; edge < general.edge_count; edge++)
            assert_memory_equal(&quick.edges[edge], &general.edges[edge], 3 * sizeof(int32_t));
    }
    assert_true(taken > 450);
}

static TsRegion random_loops(TsContext *ctx, Random *random)
{
    TsRegion region = ts_region_trivial(random_index(random, 2) == 0, 0);
    for (int i = 0; i < 12; i++)
        region =
            combine(ctx, (TsOperation)(i % 2 == 0 ? TS_UNION : TS_DIFFERENCE), region,
                    moved(ctx, random_specimen(ctx, random, (ShapeKind)(SHAPE_BOX + i % 4)).region,
                          ts_affine(1 - i / 14.0, 0.1, 0, 1 - i / 14.0, random_between(random, -2, 2), 0)));
    return region;
}

TEST(loops_without_junctions_have_the_neighbours_and_faces_that_any_graph_gets)
{
    int plain = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        TsContext *ctx = test_context();
        const TsRegion region = random_loops(ctx, &(Random){seed});
        const size_t size = region.graph.vertex_count * sizeof(int32_t);
        plain += ts_is_plain_loops(&region.graph);
        const TsOrder orders[] = {ts_boundary_neighbours(ctx, &region.graph),
                                  ts_graph_order(ctx, &region.graph)};
        assert_memory_equal(orders[0].below, orders[1].below, size);
        assert_memory_equal(orders[0].above, orders[1].above, size);
        const TsFaces faces[] = {ts_region_faces(ctx, &region), ts_faces_by_cells(ctx, &region)};
        assert_int_equal(faces[0].face_count, faces[1].face_count);
        assert_int_equal(faces[0].ring_count, faces[1].ring_count);
        assert_memory_equal(faces[0].face_of_edge, faces[1].face_of_edge, size);
        for (int32_t i = 0; i < faces[0].ring_count; i++)
            assert_memory_equal(faces[0].rings[i].edges, faces[1].rings[i].edges,
                                faces[1].rings[i].edge_count * sizeof(int32_t));
    }
    assert_true(plain > 50);
}

TEST(a_raster_changes_no_answer)
{
    for (uint64_t seed = 0; seed < 10; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion region = random_loops(ctx, &random);
        TsLocator *locators[] = {ts_locator(ctx, &region, true), ts_locator(ctx, &region, false)};
        for (int i = 0; i < 10000; i++) {
            const double x = random_index(&random, 300) / 32.0 - 4;
            const TsPoint point = {x, random_index(&random, 300) / 32.0 - 4};
            assert_int_equal(ts_covers_point(locators[0], point), ts_covers_point(locators[1], point));
        }
    }
}

TEST(striking_out_shared_edges_gives_the_union)
{
    for (uint64_t seed = 0; seed < 100; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion tiles[60];
        for (int i = 0; i < 60; i++) {
            const int place = random_index(&random, 49);
            const TsRegion tile = ts_region_box(ctx, (TsBox){{0, 0}, {i % 9 == 0 ? 1.5 : 1, 1}});
            const int row = place / 7;
            tiles[i] = moved(ctx, tile, ts_affine(1, i % 7 == 0 ? 0.25 : 0, 0, 1, place % 7, row));
        }
        for (int i = 0; i < 60 && seed % 3 != 0; i++)
            tiles[i] = moved(ctx, tiles[i],
                             seed % 3 == 1 ? ts_affine(1, 0, 0, 1, 0.1, 0.7)
                                           : ts_rotation((double)seed, (TsPoint){0, 0}));
        TsRegion united;
        assert_true(ts_unite_coverage(ctx, tiles, 60, &united));
        const TsRegion swept = ts_overlay_whole(ctx, TS_UNION, tiles, 60);
        assert_true(relate(ctx, TS_SAME, united, swept));
        assert_int_equal(united.graph.vertex_count, swept.graph.vertex_count);
        for (int32_t i = 0; i < swept.graph.vertex_count; i++)
            assert_near(ts_distance(united.graph.points[i], swept.graph.points[i]), 0,
                        seed % 3 == 0 ? 0 : 1e-14);
    }
}

TEST(a_rounded_slit_is_not_glued_by_striking_out_edges)
{
    TsContext *ctx = test_context();
    TsRegion tiles[20] = {
        shape(ctx, "POLYGON((0 0, 1 0, 1 1, 0.500000000000001 1, 0.5 0.25, 0.5 1, 0 1, 0 0))")};
    for (int i = 1; i < 20; i++)
        tiles[i] = ts_region_box(ctx, (TsBox){{i, 0}, {i + 1, 1}});
    for (int i = 0; i < 20; i++)
        tiles[i] = moved(ctx, tiles[i], ts_affine(1, 0, 0, 1, 0.1, 0.7));
    assert_int_equal(ts_cascade(ctx, TS_UNION, tiles, 20).graph.vertex_count, 7);
}

TEST(a_box_has_the_graph_that_a_sweep_finds)
{
    TsContext *ctx = test_context();
    const TsGraph spelled = ts_region_box(ctx, (TsBox){{-1, 2}, {3, 5}}).graph;
    const TsGraph swept = shape(ctx, "POLYGON((-1 2, 3 2, 3 5, -1 5, -1 2))").graph;
    assert_memory_equal(spelled.points, swept.points, 4 * sizeof(TsPoint));
    assert_memory_equal(spelled.first_out, swept.first_out, 5 * sizeof(int32_t));
    assert_memory_equal(spelled.below, swept.below, 4 * sizeof(int32_t));
    for (int edge = 0; edge < 4; edge++)
        assert_memory_equal(&spelled.edges[edge], &swept.edges[edge], 3 * sizeof(int32_t));
}

TEST(predicates_agree_with_the_set_operations)
{
    for (uint64_t seed = 0; seed < 1000; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion a = random_region(ctx, &random);
        const TsRegion b = random_region(ctx, &random);
        if (seed % 4 == 0)
            a = ts_complement(ctx, &a);
        const TsRegion results[] = {ts_overlay(ctx, TS_INTERSECTION, (TsRegion[]){a, b}, 2),
                                    ts_overlay(ctx, TS_DIFFERENCE, (TsRegion[]){b, a}, 2),
                                    ts_overlay(ctx, TS_DIFFERENCE, (TsRegion[]){a, b}, 2)};
        const bool overlaps = !ts_region_is_empty(&results[0]);
        assert_int_equal(relate(ctx, TS_OVERLAPS, a, b), overlaps);
        assert_int_equal(relate(ctx, TS_COVERS, a, b), ts_region_is_empty(&results[1]));
        assert_int_equal(relate(ctx, TS_COVERS, b, a), ts_region_is_empty(&results[2]));
        assert_int_equal(relate(ctx, TS_INTERSECTS, a, b), overlaps || relate(ctx, TS_TOUCHES, b, a));
    }
}

static TsFramed random_curve(TsContext *ctx, Random *random)
{
    const TsBivariate f = ts_new_bivariate(ctx, 2 + random_index(random, TS_MAX_DEGREE - 1));
    for (int j = 0; j <= f.degree; j++)
        for (int i = 0; i + j <= f.degree; i++)
            fmpz_poly_set_coeff_si(f.rows[j], i, (slong)(random_bits(random) >> 20) - ((slong)1 << 43));
    return ts_framed(ctx, f);
}

TEST(a_column_in_floating_point_has_the_exact_roots)
{
    int proven = 0;
    for (uint64_t seed = 0; seed < 500; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsFramed curve = random_curve(ctx, &random);
        const double u = random_between(&random, -1, 1);
        arf_struct *exact_u = ts_new_dyadic(ctx);
        arf_set_d(exact_u, u);
        const TsRoots exact = ts_column(ctx, &curve, exact_u);
        TsColumnRoot root;
        for (int32_t rank = 0; rank < exact.count; rank++) {
            /* A root that it has not found might lie below this one. */
            assert_false(ts_column_root(curve.rounded, u, rank, exact.count + 2, &root));
            if (!ts_column_root(curve.rounded, u, rank, exact.count, &root))
                continue;
            proven++;
            ts_root_refine(ctx, &exact.items[rank], -110);
            assert_near(ts_wide_sub(root.v, ts_dyadic_to_wide(exact.items[rank].low)).hi, 0,
                        ldexp(1, -TS_POSITION_BITS));
        }
    }
    assert_true(proven > 400);
}

TEST(a_probe_in_plain_doubles_lands_on_the_exact_curve)
{
    for (uint64_t seed = 0; seed < 20; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsFramed curve = random_curve(ctx, &random);
        const TsDecomposition parts =
            ts_decompose(ctx, &curve, ts_eliminate_y(ctx, &curve.polynomial, &curve.by_v));
        arb_struct *balls[] = {ts_new_ball(ctx), ts_new_ball(ctx), ts_new_ball(ctx), ts_new_ball(ctx),
                               ts_new_ball(ctx)};
        for (int32_t i = 0; i < parts.chains.count; i++) {
            const TsBranch branch =
                ts_fit_branch(ctx, &curve, (TsChart){{0, 0}, curve.rounded}, parts.chains.items[i]);
            for (int step = 0; step < 3 * branch.span_count; step++) {
                const TsSample sample = ts_branch_at(&branch, step / 3.0 + 0.1);
                arb_set_d(balls[3], sample.point.x);
                arb_set_d(balls[4], sample.point.y);
                const TsBivariate *polynomials[] = {&curve.polynomial, &curve.by_u, &curve.by_v};
                double values[3];
                for (int k = 0; k < 3; k++) {
                    ts_bivariate_enclose(balls[k], polynomials[k], balls[3], balls[4], 256);
                    values[k] = arf_get_d(arb_midref(balls[k]), ARF_RND_NEAR);
                }
                const TsPoint gradient = {values[1], values[2]};
                assert_near(values[0] / ts_length(gradient), 0, 0x1p-52);
                assert_near(ts_dot(gradient, sample.velocity) / ts_length(gradient) /
                                ts_length(sample.velocity),
                            0, 1e-13);
            }
        }
    }
}

TEST(an_enclosure_holds_its_piece)
{
    for (uint64_t seed = 0; seed < 100; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsGraph graph =
            turned(ctx,
                   random_specimen(ctx, &random, seed % 2 == 0 ? SHAPE_POLYNOMIAL : SHAPE_BEZIERS).region,
                   (double)seed)
                .graph;
        TsNodeBuffers cuts = {0};
        for (const TsEdge *edge = graph.edges; edge < graph.edges + graph.edge_count; edge++) {
            const TsPiece piece = ts_edge_piece(ctx, &graph, edge, &cuts);
            for (int i = 0; i < 20 && ts_piece_is_curved(&piece); i++) {
                const double x = random_between(&random, piece.tail.x, piece.head.x);
                const TsBox enclosure = ts_piece_enclosure(&piece, x, piece.tolerance);
                const double y = ts_piece_height(&piece, x);
                assert_true(enclosure.low.y < y && y < enclosure.high.y);
            }
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lone_vertices_are_passed_as_a_column_would),
        cmocka_unit_test(plain_loops_get_the_order_that_the_full_mesh_gives),
        cmocka_unit_test(loops_without_junctions_have_the_neighbours_and_faces_that_any_graph_gets),
        cmocka_unit_test(a_raster_changes_no_answer),
        cmocka_unit_test(striking_out_shared_edges_gives_the_union),
        cmocka_unit_test(a_rounded_slit_is_not_glued_by_striking_out_edges),
        cmocka_unit_test(a_box_has_the_graph_that_a_sweep_finds),
        cmocka_unit_test(predicates_agree_with_the_set_operations),
        cmocka_unit_test(a_column_in_floating_point_has_the_exact_roots),
        cmocka_unit_test(a_probe_in_plain_doubles_lands_on_the_exact_curve),
        cmocka_unit_test(an_enclosure_holds_its_piece),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
