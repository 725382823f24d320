#include "reorient/holders.h"

TsHolders ts_place_holders(TsContext *ctx, const TsGraph *graph, const int32_t *neighbours,
                           const int32_t *places, bool lead_back)
{
    const TsHolders holders = {ts_new_indexes(ctx, graph->edge_count + 1) + 1,
                               TS_NEW(ctx, int32_t, graph->vertex_count)};
    int32_t *last = TS_NEW(ctx, int32_t, graph->edge_count + 1) + 1;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const int32_t edge = neighbours[vertex];
        if (edge == TS_IMPLIED)
            continue;
        holders.next[vertex] = TS_NONE;
        if (holders.first[edge] == TS_NONE) {
            holders.first[edge] = last[edge] = vertex;
        } else if (edge != TS_NONE && ts_holders_reach_head(&graph->edges[edge], places, lead_back)) {
            holders.next[vertex] = holders.first[edge];
            holders.first[edge] = vertex;
        } else {
            last[edge] = holders.next[last[edge]] = vertex;
        }
    }
    ts_tick(ctx, graph->vertex_count / 4);
    return holders;
}
