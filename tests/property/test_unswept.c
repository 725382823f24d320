/* Where restoring, flattening, exports and offsets take a short way, they give what the general one would. */
#include "support/shapes.h"

#include "format/read_back.h"
#include "graph/neighbours.h"
#include "offset/raw_curve.h"
#include "polygonal/bend.h"
#include "region/build.h"
#include "store/sound_loops.h"
#include "support/forms.h"
#include "support/specimen.h"

static void assert_same_value(TsContext *ctx, const TsRegion *a, const TsRegion *b, uint64_t seed)
{
    if (!same_text(encoded(ctx, a), encoded(ctx, b)))
        fail_msg("the values of seed %llu differ", (unsigned long long)seed);
}

/* Each way must be taken often, or the test says little. */
static void assert_both_ways(uint64_t taken, uint64_t count)
{
    assert_in_range(taken, count / 20, count - count / 20);
}

/* With holes, islands and junctions; mostly on a lattice, or turned, or far away. */
static TsRegion random_region(TsContext *ctx, Random *random, int kinds)
{
    TsRegion region = random_specimen(ctx, random, (ShapeKind)random_index(random, kinds)).region;
    for (int more = random_index(random, 3); more > 0; more--) {
        const double size = 0.25 * (1 + random_index(random, 4));
        const TsRegion other = random_specimen(ctx, random, (ShapeKind)random_index(random, kinds)).region;
        region = combine(ctx, (TsOperation[]){TS_UNION, TS_DIFFERENCE}[random_index(random, 2)], region,
                         moved(ctx, other, ts_affine(size, 0, 0, size, 0, 0)));
    }
    if (random_index(random, 2) == 0)
        region = turned(ctx, region,
                        random_index(random, 3) == 0 ? pow(10, random_between(random, -17, -3))
                                                     : random_between(random, 0, 6));
    return random_index(random, 4) == 0 ? moved(ctx, region, ts_affine(1, 0, 0, 1, 4e5 + 0.1, -7e6)) : region;
}

TEST(loops_have_their_order_exactly_if_every_vertex_does)
{
    uint64_t holding = 0;
    for (uint64_t seed = 0; seed < trials(3000); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsGraph graph = random_region(ctx, &random, STRAIGHT_KINDS).graph;
        TsPoint *points = TS_NEW(ctx, TsPoint, graph.vertex_count);
        /* A vertex that is alone in its column can take any height, and leave the structure sound. */
        for (int32_t v = 0; v < graph.vertex_count; v++) {
            points[v] = graph.points[v];
            if ((v == 0 || points[v - 1].x < points[v].x) &&
                (v + 1 == graph.vertex_count || points[v].x < graph.points[v + 1].x) &&
                random_index(&random, 4) == 0)
                points[v].y = graph.points[random_index(&random, graph.vertex_count)].y;
        }
        graph.points = points;
        const bool holds = ts_order_holds_at_vertices(ctx, &graph);
        assert_int_equal(ts_coordinates_give_order(ctx, &graph), holds);
        holding += holds;
    }
    assert_both_ways(holding, trials(3000));
}

static int32_t some_index(Random *random, int32_t count)
{
    return random_index(random, count + 4) - 3;
}

/* Changes one thing in a copy of the region, or two that may make up for each other. */
static TsRegion damaged(TsContext *ctx, Random *random, TsRegion region)
{
    TsGraph *graph = &region.graph;
    const size_t count = (size_t)graph->vertex_count;
    TsPoint *points = memcpy(TS_NEW(ctx, TsPoint, count), graph->points, count * sizeof *points);
    TsEdge *edges = memcpy(TS_NEW(ctx, TsEdge, count), graph->edges, count * sizeof *edges);
    int32_t *first_out =
        memcpy(TS_NEW(ctx, int32_t, count + 1), graph->first_out, (count + 1) * sizeof *first_out);
    int32_t *below = memcpy(TS_NEW(ctx, int32_t, count), graph->below, count * sizeof *below);
    *graph =
        (TsGraph){graph->vertex_count, graph->edge_count, points, edges, first_out, below, graph->rounding};
    const int32_t i = random_index(random, graph->vertex_count);
    const int32_t j = random_index(random, graph->vertex_count);
    const int32_t head = edges[i].head;
    switch (random_index(random, 8)) {
    case 0:
        points[i].x = (double[]){points[j].x, NAN, 1e101}[random_index(random, 3)];
        break;
    case 1:
        *(j % 2 == 0 ? &edges[i].head : &edges[i].tail) = some_index(random, graph->vertex_count);
        break;
    case 2:
        edges[i].weight = random_index(random, 4) - 1;
        break;
    case 3:
        first_out[i + j % 2] = some_index(random, graph->edge_count);
        break;
    case 4:
        below[i] = some_index(random, graph->edge_count);
        break;
    case 5:
        region.unbounded = !region.unbounded;
        break;
    default:
        edges[i].head = edges[j].head;
        edges[j].head = head;
    }
    return region;
}

TEST(loops_are_sound_exactly_if_they_have_no_fault)
{
    uint64_t sound = 0;
    uint64_t tried = 0;
    for (uint64_t seed = 0; seed < trials(1000); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion bounded = random_region(ctx, &random, STRAIGHT_KINDS);
        TsRegion region = seed % 3 == 0 ? ts_complement(ctx, &bounded) : bounded;
        const int32_t count = region.graph.edge_count;
        if (count == 0 || !ts_is_plain_loops(&region.graph)) {
            assert_int_equal(ts_are_sound_loops(ctx, &region), count == 0);
            continue;
        }
        TsEdge *edges = memcpy(TS_NEW(ctx, TsEdge, count), region.graph.edges, (size_t)count * sizeof *edges);
        for (int32_t e = 0; e < count; e++) {
            assert_true(edges[e].arc == NULL || !ts_are_sound_loops(ctx, &region));
            edges[e].arc = NULL;
        }
        region.graph.edges = edges;
        for (int trial = 0; trial < 100; trial++, tried++) {
            const TsRegion once = damaged(ctx, &random, region);
            const TsRegion claim = trial % 2 == 0 ? once : damaged(ctx, &random, once);
            const bool is_sound = ts_region_fault(ctx, &claim) == NULL;
            assert_int_equal(ts_are_sound_loops(ctx, &claim), is_sound);
            sound += is_sound;
        }
    }
    assert_both_ways(sound, tried);
}

/* On the edge, beside it, across others, or even behind its tail. */
static TsPoint random_corner(Random *random, TsPoint tail, TsPoint head)
{
    const TsPoint step = ts_sub(head, tail);
    const double aside = (double[]){0, 0x1p-52, 0.01, 0.01, 0.01, 0.25, -0.25, 1}[random_index(random, 8)];
    const double along =
        random_index(random, 30) == 0 ? random_index(random, 3) - 1 : 0.25 * (1 + random_index(random, 3));
    return ts_add(ts_add(tail, ts_times(step, along)), ts_times(ts_perpendicular(step), aside));
}

TEST(bent_edges_have_the_graph_that_a_sweep_finds)
{
    uint64_t taken = 0;
    for (uint64_t seed = 0; seed < trials(4000); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion bounded = random_region(ctx, &random, SHAPE_POLYNOMIAL);
        const TsRegion region = seed % 3 == 0 ? ts_complement(ctx, &bounded) : bounded;
        const TsGraph *graph = &region.graph;
        int32_t *first = TS_NEW_ZEROED(ctx, int32_t, graph->edge_count + 1);
        TS_ARRAY(TsPoint) corners = {0};
        TsOutline outline = {0};
        for (int32_t e = 0; e < graph->edge_count; e++) {
            TsPoint from = graph->points[graph->edges[e].tail];
            const TsPoint head = graph->points[graph->edges[e].head];
            for (; random_index(&random, 4) == 0; from = corners.items[corners.count - 1]) {
                const TsPoint corner = random_corner(&random, from, head);
                TS_PUSH(ctx, corners, corner);
                ts_outline_edge(ctx, &outline, from, corner, NULL, graph->edges[e].weight);
            }
            ts_outline_edge(ctx, &outline, from, head, NULL, graph->edges[e].weight);
            first[e + 1] = corners.count;
        }
        TsGraph bent;
        if (!ts_bend_edges(ctx, graph, (TsCorners){corners.items, first}, &bent))
            continue;
        const TsRegion quick = ts_region_of(ctx, bent, region.unbounded, 0);
        const TsRegion swept = ts_region_refill(ctx, &outline, &region);
        assert_same_value(ctx, &quick, &swept, seed);
        taken++;
    }
    assert_both_ways(taken, trials(4000));
}

/* Corners around a centre, joined by segments and by arcs of any bulge. */
static TsShape random_ring(TsContext *ctx, Random *random, TsPoint center, double radius, double grid)
{
    const int count = random_index(random, 12) == 0 ? 70 : 2 + random_index(random, 5);
    const double most_bulge = (double[]){1e-15, 0.1, 0.3, 1.2}[random_index(random, 4)];
    const double sense = random_index(random, 2) == 0 ? 1 : -1;
    TsPoint *corners = TS_NEW(ctx, TsPoint, count);
    for (int i = 0; i < count; i++) {
        const double angle = sense * 2 * PI * (i + random_between(random, 0, 1)) / count;
        const TsPoint offset =
            ts_times((TsPoint){cos(angle), sin(angle)}, radius * random_between(random, 0.8, 1));
        corners[i] = ts_add(center, (TsPoint){grid * rint(offset.x / grid), grid * rint(offset.y / grid)});
    }
    TsShape *strings = TS_NEW(ctx, TsShape, count);
    TsPoint *points = TS_NEW(ctx, TsPoint, 2 * count + 1);
    *points = corners[0];
    for (int i = 0; i < count; i++) {
        const TsPoint to = corners[(i + 1) % count];
        const bool is_arc = random_index(random, 2) == 0;
        strings[i] = (TsShape){is_arc ? TS_CIRCULARSTRING : TS_LINESTRING, 2 + is_arc, points, NULL};
        if (is_arc)
            *++points =
                ts_add(ts_midpoint(corners[i], to), ts_times(ts_perpendicular(ts_sub(to, corners[i])),
                                                             most_bulge * random_between(random, -1, 1)));
        *++points = to;
    }
    return (TsShape){TS_COMPOUNDCURVE, count, NULL, strings};
}

TEST(what_is_clearly_valid_is_strictly_valid)
{
    uint64_t taken = 0;
    uint64_t nested = 0;
    uint64_t invalid = 0;
    for (uint64_t seed = 0; seed < trials(10000); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsShape rings[2][3];
        TsShape faces[2];
        const TsShape shape = {TS_MULTISURFACE, 1 + (random_index(&random, 3) == 0), NULL, faces};
        const double shift = seed % 3 == 0 ? 3e6 : 0;
        for (int32_t face = 0; face < shape.count; face++) {
            faces[face] = (TsShape){TS_CURVEPOLYGON, 1 + random_index(&random, 5) / 2, NULL, rings[face]};
            for (int32_t i = 0; i < faces[face].count; i++) {
                const double radius =
                    pow(0.25, random_index(&random, 4) == 0 ? random_index(&random, 4) : 2 * face + (i > 0));
                const TsPoint center = {shift + (double[]){0, 0, 0.5, 3}[random_index(&random, 4)], shift};
                rings[face][i] =
                    random_ring(ctx, &random, center, radius, seed % 4 == 0 ? radius / 4 : 0x1p-60);
            }
        }
        const TsOutline outline = ts_shape_as_read(ctx, &shape);
        const bool is_valid = ts_is_strictly_valid(ctx, &outline);
        const bool is_clear = ts_is_clearly_valid(ctx, &shape);
        if (is_clear && !is_valid)
            fail_msg("the shape of seed %llu is not valid", (unsigned long long)seed);
        taken += is_clear;
        nested += is_clear && faces[0].count > 1;
        invalid += !is_valid;
    }
    assert_both_ways(taken, trials(10000));
    assert_both_ways(invalid, trials(10000));
    assert_true(nested > trials(10000) / 200);
}

/* It calls every doubtful cell inside, or every one outside. */
typedef struct Verdict {
    TsMembership membership;
    bool is_inside;
} Verdict;

static bool give_verdict(TsMembership *membership, TsPoint point)
{
    (void)point;
    return ((Verdict *)membership)->is_inside;
}

TEST(clear_rings_have_the_envelope_that_a_sweep_finds)
{
    uint64_t taken = 0;
    for (uint64_t seed = 0; seed < trials(5000); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion bounded = random_region(ctx, &random, SHAPE_POLYNOMIAL);
        const TsRegion region = seed % 3 == 0 ? ts_complement(ctx, &bounded) : bounded;
        const double distance =
            seed % 2 == 0 ? 0.125 * (1 + random_index(&random, 8)) : pow(10, random_between(&random, -8, 1));
        const TsPenStyle style = {(TsCorner)random_index(&random, 3), TS_CAP_ROUND, 2};
        const TsContours contours = ts_region_contours(ctx, &region, (TsAccuracy){1e-3, 0, 0});
        const TsOffsetting offsetting = ts_offset_sides(ctx, &contours, distance, style);
        const bool is_complete = ts_is_blunt_pen(style);
        TsOffsetPieces pieces = {0};
        for (int32_t i = 0; i < contours.walks.count; i++)
            (is_complete ? ts_trace_complete : ts_trace_linked)(ctx, &offsetting, &contours.walks.items[i],
                                                                &pieces);
        Verdict verdict = {{give_verdict}, random_index(&random, 4) == 0};
        TsMembership *membership = is_complete ? NULL : &verdict.membership;
        TsRegion quick;
        if (!ts_clear_envelope(ctx, &pieces, offsetting.rounding, region.unbounded, membership, &quick))
            continue;
        const TsRegion swept = ts_envelope(ctx, &pieces, offsetting.rounding, region.unbounded, membership);
        assert_same_value(ctx, &quick, &swept, seed);
        taken++;
    }
    assert_both_ways(taken, trials(5000));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(loops_have_their_order_exactly_if_every_vertex_does),
        cmocka_unit_test(loops_are_sound_exactly_if_they_have_no_fault),
        cmocka_unit_test(bent_edges_have_the_graph_that_a_sweep_finds),
        cmocka_unit_test(what_is_clearly_valid_is_strictly_valid),
        cmocka_unit_test(clear_rings_have_the_envelope_that_a_sweep_finds),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
