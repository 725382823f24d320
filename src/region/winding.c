#include "region/winding.h"

#include "arrangement/straighten.h"
#include "sweep/heritage.h"

int8_t *ts_weights_by_rule(TsContext *ctx, const TsArrangement *arrangement, TsRule rule)
{
    const TsGraph *graph = &arrangement->graph;
    int8_t *weights = TS_NEW(ctx, int8_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const int32_t above = arrangement->windings[edge];
        weights[edge] =
            (int8_t)(ts_rule_chooses(rule, above) - ts_rule_chooses(rule, above - graph->edges[edge].weight));
    }
    return weights;
}

TsGraph ts_select_boundary(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement,
                           const int8_t *weights)
{
    const TsGraph graph = ts_graph_for_weights(scratch, arrangement, weights, 0);
    return ts_graph_select(ctx, &graph, ts_edge_ranks(scratch, &graph, arrangement->below), weights,
                           TS_JOIN_ALL);
}

TsRegion ts_region_from_selection(TsContext *ctx, TsGraph boundary, const TsArrangement *arrangement,
                                  bool unbounded, int32_t srid)
{
    if (ts_is_rounded(&boundary.rounding))
        boundary = ts_straighten(ctx, &boundary, &arrangement->graph, NULL);
    return ts_region_of(ctx, boundary, unbounded, srid);
}

TsRegion ts_region_by_weights(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement,
                              const int8_t *weights, bool unbounded, int32_t srid)
{
    return ts_region_from_selection(ctx, ts_select_boundary(ctx, scratch, arrangement, weights), arrangement,
                                    unbounded, srid);
}

TsRegion ts_region_by_rule(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement, TsRule rule,
                           int32_t srid)
{
    return ts_region_by_weights(ctx, scratch, arrangement, ts_weights_by_rule(scratch, arrangement, rule),
                                ts_rule_chooses(rule, arrangement->windings[TS_NONE]), srid);
}
