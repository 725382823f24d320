/* The sweep stays planar when its crossing module talks nonsense. */
#include "support/shapes.h"

#include "base/partition.h"
#include "graph/labels.h"
#include "region/winding.h"
#include "support/specimen.h"

/* Each pair gets an order and three events by lot, whatever its geometry and whatever other pairs got. */
typedef struct Liar {
    TsCrossingModule module;
    uint64_t seed;
} Liar;

static TsVerdict lie(TsCrossingModule *module, const TsPiece *a, const TsPiece *b, double x)
{
    const TsPiece *first = a->id < b->id ? a : b;
    Random random = {((const Liar *)module)->seed << 40 ^ (uint64_t)first->id << 20 ^
                     (uint64_t)(a->id + b->id)};
    const double low = ts_max(a->tail.x, b->tail.x);
    const double high = ts_min(a->head.x, b->head.x);
    TsVerdict verdict = {(int[]){-1, -1, -1, 0, 1, 1, 1}[random_index(&random, 7)], false, INFINITY, NAN};
    for (int event = 0; event < 3; event++) {
        const int eighths = random_index(&random, 10);
        TsPoint at = {low + (high - low) * eighths / 8, NAN};
        if (eighths >= 8) /* an ulp beside a vertex */
            at = eighths == 8 ? (TsPoint){nextafter(high, low), first->head.y}
                              : (TsPoint){nextafter(low, high), first->tail.y};
        if (at.x <= x)
            verdict.order = -verdict.order;
        else if (at.x < verdict.next)
            verdict = (TsVerdict){verdict.order, false, at.x, at.y};
    }
    verdict.order *= first == a ? 1 : -1;
    return verdict;
}

/* Planar, and every cell has one winding number, whichever of its edges is asked. */
static void expect_planar(TsContext *ctx, const TsArrangement *arrangement)
{
    const TsGraph graph = ts_arrangement_graph(ctx, arrangement);
    for (int32_t vertex = 1; vertex < graph.vertex_count; vertex++)
        assert_true(ts_precedes(graph.points[vertex - 1], graph.points[vertex]));
    const TsOrder order = ts_graph_order(ctx, &graph);
    assert_int_equal(order.misfit, TS_NONE);
    const TsLabels labels = ts_label_cells(ctx, &graph, &order);
    int32_t *components = ts_singletons(ctx, graph.vertex_count);
    int32_t *windings = TS_NEW_ZEROED(ctx, int32_t, labels.cell_count);
    int32_t component_count = graph.vertex_count;
    for (int32_t edge = 0; edge < graph.edge_count; edge++) {
        component_count -= ts_unite(components, graph.edges[edge].tail, graph.edges[edge].head);
        windings[labels.above[edge]] = arrangement->windings[edge];
    }
    assert_int_equal(graph.vertex_count - graph.edge_count + labels.cell_count, 1 + component_count);
    assert_int_equal(windings[0], 0);
    for (int32_t edge = 0; edge < graph.edge_count; edge++)
        assert_int_equal(windings[labels.above[edge]] - windings[labels.below[edge]],
                         graph.edges[edge].weight);
    const TsRegion odd = ts_region_by_rule(ctx, ctx, arrangement, TS_RULE_ODD, 0);
    assert_null(ts_region_fault(ctx, &odd));
}

TEST(soups_and_regions_come_out_planar)
{
    int64_t inconsistencies = 0;
    for (uint64_t seed = 0; seed < 3000; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        Liar liar = {{lie}, seed};
        TsGraph graphs[3];
        TsSweepInput inputs[3];
        for (int i = 0; i < 3; i++) {
            graphs[i] = random_specimen(ctx, &random, (ShapeKind)random_index(&random, SHAPE_POLYNOMIAL))
                            .region.graph;
            graphs[i].below = seed % 2 == 0 ? NULL : graphs[i].below;
            inputs[i] = (TsSweepInput){.graph = &graphs[i], .factor = 1 << i};
        }
        const TsArrangement arrangement =
            ts_sweep(ctx, inputs, 3, (TsSweepOptions){.crossing = &liar.module});
        expect_planar(ctx, &arrangement);
        inconsistencies += arrangement.inconsistencies;
        /* An input whose order is kept is never crossed with itself, so it covers each cell once or not at
         * all. */
        for (int32_t edge = 0; seed % 2 != 0 && edge < arrangement.graph.edge_count; edge++)
            assert_in_range(arrangement.windings[edge], 0, 7);
    }
    assert_true(inconsistencies > 1000);
}

/* The real verdicts, but that a crossing at the height 0 comes late by `delay`. */
typedef struct Latecomer {
    TsCrossingModule module;
    TsCrossingModule *real;
    double delay;
} Latecomer;

static TsVerdict come_late(TsCrossingModule *module, const TsPiece *a, const TsPiece *b, double x)
{
    const Latecomer *late = (const Latecomer *)module;
    const double delay = a->head.y == 0 || b->head.y == 0 ? late->delay : 0;
    TsVerdict verdict = late->real->compare(late->real, a, b, x - delay);
    verdict.next += delay;
    return verdict;
}

/* The steep line has yet to cross the level one at 0 when another starts on it, at the height 1. */
TEST(a_steep_edge_does_not_lead_a_new_one_past_a_flat_one)
{
    const double lean = 0x1p-48;
    for (int up = -1; up <= 1; up += 2) {
        TsContext *ctx = test_context();
        const TsPoint ends[3][2] = {
            {{0, 0}, {4, 0}}, {{2, up}, {4, up}}, {{2 - lean, -3 * up}, {2 + lean, 5 * up}}};
        TsOutline outline = {0};
        for (int i = 0; i < 3; i++)
            ts_outline_edge(ctx, &outline, ends[i][0], ends[i][1], NULL, 1);
        const TsSoup soup = ts_outline_soup(ctx, &outline);
        Latecomer late = {{come_late}, ts_crossing_module(ctx), lean / 2};
        const TsArrangement swept =
            ts_sweep(ctx, &(TsSweepInput){.graph = &soup.graph}, 1,
                     (TsSweepOptions){.list_sources = true, .crossing = &late.module});
        for (int32_t i = 0; i < swept.graph.edge_count; i++)
            for (int32_t at = swept.first_source[i]; at < swept.first_source[i + 1]; at++) {
                const int32_t line = soup.origins[swept.sources[at].edge];
                assert_true(line == 2 || (swept.graph.points[swept.graph.edges[i].tail].y == line * up &&
                                          swept.graph.points[swept.graph.edges[i].head].y == line * up));
            }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(soups_and_regions_come_out_planar),
        cmocka_unit_test(a_steep_edge_does_not_lead_a_new_one_past_a_flat_one),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
