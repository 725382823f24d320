#include "region/winding.h"

#include "arrangement/straighten.h"
#include "graph/select.h"

static inline bool chooses(TsRule rule, int32_t winding)
{
    if (rule == TS_RULE_POSITIVE)
        return winding > 0;
    return (rule == TS_RULE_ODD ? winding % 2 : winding) != 0;
}

TsRegion ts_region_by_weights(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement,
                              const int8_t *weights, bool unbounded, int32_t srid)
{
    const TsGraph *graph = &arrangement->graph;
    TsGraph boundary =
        ts_graph_select(ctx, graph, ts_edge_ranks(scratch, graph, arrangement->below), weights, TS_JOIN_ALL);
    if (ts_is_rounded(&boundary.rounding))
        boundary = ts_straighten(ctx, &boundary, graph);
    return ts_region_of(ctx, boundary, unbounded, srid);
}

TsRegion ts_region_by_rule(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement, TsRule rule,
                           int32_t srid)
{
    const TsGraph *graph = &arrangement->graph;
    int8_t *weights = TS_NEW(scratch, int8_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const int32_t above = arrangement->windings[edge];
        weights[edge] = (int8_t)(chooses(rule, above) - chooses(rule, above - graph->edges[edge].weight));
    }
    return ts_region_by_weights(ctx, scratch, arrangement, weights,
                                chooses(rule, arrangement->windings[TS_NONE]), srid);
}
