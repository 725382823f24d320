/* Distances, lengths, hulls and inner points: each fast path against the general one, or against mathematics.
 */
#include "support/shapes.h"

#include "offset/hull.h"
#include "query/clearance.h"
#include "query/distance.h"
#include "query/gap.h"
#include "query/inner_point.h"
#include "query/locate.h"
#include "store/in_place.h"
#include "support/specimen.h"

/* Some shapes of the first few kinds, of which half are cut out of the others. */
static TsRegion random_region(TsContext *ctx, Random *random, int kinds, int shapes)
{
    TsRegion region = random_specimen(ctx, random, (ShapeKind)random_index(random, kinds)).region;
    for (int i = 1; i < shapes; i++) {
        const TsRegion next = random_specimen(ctx, random, (ShapeKind)random_index(random, kinds)).region;
        region = combine(ctx, i % 2 == 0 ? TS_UNION : TS_DIFFERENCE, region,
                         moved(ctx, next, ts_affine(1, 0, 0, 1, random_index(random, 5), 0)));
    }
    return region;
}

/* With the corners that were computed taken as given. */
static TsRegion random_polygon(TsContext *ctx, Random *random, int shapes)
{
    const TsGraph graph = random_region(ctx, random, STRAIGHT_KINDS, shapes).graph;
    TsOutline outline = {0};
    for (const TsEdge *edge = graph.edges; edge < graph.edges + graph.edge_count; edge++)
        ts_outline_edge(ctx, &outline, graph.points[ts_edge_start(edge)], graph.points[ts_edge_end(edge)],
                        NULL, 1);
    return ts_region_fill(ctx, &outline, TS_FILL_EVENODD);
}

static TsRegion indexed(TsContext *ctx, TsRegion region)
{
    region.index = ts_edge_index(ctx, &region.graph);
    return region;
}

/* Often on an edge or a vertex of a specimen. */
static TsPoint random_point(Random *random)
{
    const double x = random_index(random, 49) / 4.0 - 5;
    const double y = random_index(random, 41) / 4.0 - 5;
    return (TsPoint){random_index(random, 2) == 0 ? x : x + random_between(random, 0, 1), y};
}

static const TsStored *stored(TsContext *ctx, const TsRegion *region)
{
    const TsLayout layout = ts_layout(ctx, region);
    TsStored *value = ts_allocate(ctx, layout.size, 1);
    ts_encode(&layout, value);
    return value;
}

TEST(an_index_changes_no_bit_of_the_distance_to_a_point)
{
    for (uint64_t seed = 0; seed < trials(60); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion plain = random_region(ctx, &random, SHAPE_POLYNOMIAL, 6);
        plain = seed % 3 == 0 ? turned(ctx, plain, 1) : plain;
        plain = seed % 4 == 0 ? ts_complement(ctx, &plain) : plain;
        const TsRegion prepared = indexed(ctx, plain);
        for (int i = 0; i < 100 && plain.graph.edge_count > 0; i++) {
            const TsPoint point = random_point(&random);
            const double distance = ts_point_distance(ctx, &plain, point);
            assert_near(ts_point_distance(ctx, &prepared, point), distance, 0);
            assert_true(ts_point_within(ctx, &prepared, point, distance));
            assert_false(ts_point_within(ctx, &prepared, point, nextafter(distance, -1)));
        }
    }
}

TEST(a_clearance_is_the_least_distance_to_any_edge)
{
    for (uint64_t seed = 0; seed < trials(40); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion region = random_region(ctx, &random, SHAPE_POLYNOMIAL, 3);
        const TsGraph *graph = &region.graph;
        TsNodeBuffers cuts = {0};
        for (int i = 0; i < 20 && graph->edge_count > 0; i++) {
            const TsPoint point = random_point(&random);
            double least = INFINITY;
            for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
                const TsPiece piece = ts_edge_piece(ctx, graph, edge, &cuts);
                least = ts_piece_point_distance(ctx, &piece, point, least);
            }
            assert_near(ts_clearance(ctx, &region, point, 0), least, 1e-13);
        }
    }
}

TEST(a_scan_finds_the_gap_that_the_trees_find)
{
    int large = 0;
    for (uint64_t seed = 0; seed < trials(400); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion a = random_region(ctx, &random, STRAIGHT_KINDS, seed % 8 == 0 ? 25 : 2);
        const double size = random_between(&random, 0.01, 0.5);
        const TsPoint place = random_point(&random);
        const TsRegion b = moved(ctx, random_region(ctx, &random, STRAIGHT_KINDS, 1),
                                 ts_affine(size, 0, 0, size, 2 * place.x, place.y));
        if (ts_region_is_empty(&a) || ts_region_is_empty(&b) || relate(ctx, TS_OVERLAPS, a, b))
            continue;
        large += a.graph.edge_count > 64;
        const double width = ts_gap_by_trees(ctx, &a, &b, INFINITY, 0).distance;
        assert_near(ts_gap_width(ctx, &a, &b, INFINITY, 0), width, 0);
        assert_near(ts_gap_width(ctx, &b, &a, INFINITY, 0), width, 0);
        assert_near(ts_gap_width(ctx, &a, &b, width / 2, 0), width / 2, 0);
        const TsNearest way = ts_narrowest_gap(ctx, &a, &b, INFINITY, 0);
        assert_near(way.distance, width, 0);
        assert_near(ts_distance(way.from, way.to), width, 1e-14);
        assert_near(ts_clearance(ctx, &a, way.from, 0) + ts_clearance(ctx, &b, way.to, 0), 0, 1e-14);
    }
    assert_true(large > 5);
}

TEST(a_stored_polygon_answers_as_it_does_once_decoded)
{
    uint64_t taken = 0;
    for (uint64_t seed = 0; seed < trials(200); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion region = random_polygon(ctx, &random, 1 + (int)(seed % 4));
        region = seed % 3 == 0 ? ts_complement(ctx, &region) : region;
        const TsStored *value = stored(ctx, &region);
        /* Rounded corners can make two edges cross, which then keep their lines. */
        if (!ts_stored_is_exact_polygon(value))
            continue;
        taken++;
        assert_near(ts_stored_perimeter(ctx, value), ts_perimeter(ctx, &region), 0);
        TsLocator *locator = ts_locator(ctx, &region, true);
        for (int i = 0; i < 300; i++) {
            const TsPoint point = random_point(&random);
            assert_int_equal(ts_stored_covers_point(ctx, value, point), ts_covers_point(locator, point));
        }
    }
    assert_true(taken > trials(180));
}

TEST(the_hull_of_a_polygon_has_the_bytes_that_a_sweep_gives)
{
    for (uint64_t seed = 0; seed < trials(500); seed++) {
        TsContext *ctx = test_context();
        TsRegion region = random_polygon(ctx, &(Random){seed}, 1 + (int)(seed % 3));
        region.srid = (int32_t)(seed % 2);
        /* Rounding leaves sides that are nearly upright, and corners that are nearly straight. */
        const double angles[] = {1, PI / 2, 1e-15};
        if (seed % 7 < 3)
            region = turned(ctx, region, angles[seed % 7]);
        if (seed % 5 < 2)
            region = moved(ctx, region, ts_affine(1, (double)(seed % 5) * 40, 0, 1, 1000.1, 0.3));
        const TsRegion quick = ts_convex_hull(ctx, &region);
        const TsRegion general = ts_hull_by_sweep(ctx, &region);
        assert_null(ts_region_check(ctx, &quick));
        assert_int_equal(ts_layout(ctx, &quick).size, ts_layout(ctx, &general).size);
        assert_memory_equal(stored(ctx, &quick), stored(ctx, &general), ts_layout(ctx, &general).size);
    }
}

TEST(a_circular_arc_is_as_long_as_its_radius_times_its_angle)
{
    Random random = {1};
    for (int i = 0; i < 200; i++) {
        TsContext *ctx = test_context();
        const double radius = pow(10, random_between(&random, -3, 6));
        const double from = random_between(&random, -1, 1);
        const double to = from + (1 - from) * pow(10, random_between(&random, -12, 0));
        const TsCurve circle = ts_conic((TsPoint){3, 4}, (TsPoint){0, radius}, (TsPoint){-radius, 0});
        const TsStroke stroke = {.arc = &(TsArc){&circle, from, to}};
        const double length = radius * 2 * atan2(to - from, 1 + from * to);
        assert_near(ts_strokes_length(ctx, &stroke, 1) / length, 1, 8 * TS_ULP);
        const TsRegion disc = turned(ctx, ts_region_ellipse(ctx, (TsPoint){0, 0}, radius, radius, 0), i);
        assert_near(ts_perimeter(ctx, &disc) / radius, 2 * PI, 32 * TS_ULP);
    }
}

TEST(an_inner_point_is_covered_however_thin_the_region)
{
    for (uint64_t seed = 0; seed < trials(300); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion region = random_region(ctx, &random, SHAPE_POLYNOMIAL, 1 + (int)(seed % 3));
        const double thickness = seed % 2 == 0 ? 1 : pow(10, random_between(&random, -15, -9));
        if (thickness < 1)
            region = combine(ctx, TS_DIFFERENCE, region,
                             moved(ctx, region, ts_affine(1, 0, 0, 1, thickness, thickness)));
        if (ts_region_is_empty(&region))
            continue;
        const TsPoint point = ts_point_on_surface(ctx, &region);
        assert_true(ts_covers_point(ts_locator(ctx, &region, false), point));
        assert_true(thickness < 1 || ts_clearance(ctx, &region, point, 0) > 0);
        /* SQL takes these for granted when both arguments are one value. */
        assert_true(relate(ctx, TS_SAME, region, region) && relate(ctx, TS_COVERS, region, region));
        assert_true(relate(ctx, TS_OVERLAPS, region, region) && !relate(ctx, TS_TOUCHES, region, region));
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_index_changes_no_bit_of_the_distance_to_a_point),
        cmocka_unit_test(a_clearance_is_the_least_distance_to_any_edge),
        cmocka_unit_test(a_scan_finds_the_gap_that_the_trees_find),
        cmocka_unit_test(a_stored_polygon_answers_as_it_does_once_decoded),
        cmocka_unit_test(the_hull_of_a_polygon_has_the_bytes_that_a_sweep_gives),
        cmocka_unit_test(a_circular_arc_is_as_long_as_its_radius_times_its_angle),
        cmocka_unit_test(an_inner_point_is_covered_however_thin_the_region),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
