#include "layer/rows.h"

static const bool *nodes_of(TsContext *ctx, const TsLayer *layer)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const int32_t *degrees = ts_border_degrees(scratch, layer);
    bool *is_node = TS_NEW(ctx, bool, layer->arrangement.graph.vertex_count);
    for (int32_t vertex = 0; vertex < layer->arrangement.graph.vertex_count; vertex++)
        is_node[vertex] = degrees[vertex] > 2 || layer->keeps_vertices;
    ts_scratch_close(scratch);
    return is_node;
}

TsLayerRows ts_layer_rows(TsContext *ctx, const TsLayer *layer, bool keeps_nodes, int32_t srid)
{
    const TsGraph *graph = &layer->arrangement.graph;
    int32_t *firsts = TS_NEW_ZEROED(ctx, int32_t, layer->row_count + 2);
    TS_ARRAY(TsChoice) edges = {0};
    TsFlank flank;
    int64_t count = 0;
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1 + ts_cover_count(layer, layer->cells.above[edge]) / 8);
        for (TsFlankWalk walk = ts_flank_walk(layer, edge); ts_next_flank(&walk, &flank); count++)
            firsts[flank.row + 2]++;
    }
    TS_RESERVE(ctx, edges, count + 1);
    TS_ASSUME(edges.items != NULL);
    for (int32_t row = 0; row < layer->row_count; row++)
        firsts[row + 2] += firsts[row + 1];
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 2 + ts_cover_count(layer, layer->cells.above[edge]) / 8);
        for (TsFlankWalk walk = ts_flank_walk(layer, edge); ts_next_flank(&walk, &flank);)
            edges.items[firsts[flank.row + 1]++] = (TsChoice){edge, (int8_t)flank.side};
    }
    return (TsLayerRows){*graph,
                         ts_edge_ranks(ctx, graph, layer->arrangement.below),
                         keeps_nodes ? nodes_of(ctx, layer) : NULL,
                         firsts,
                         edges.items,
                         srid};
}

TsRegion ts_layer_row(TsContext *ctx, const TsLayerRows *rows, int32_t row)
{
    const int32_t first = rows->first_edge[row];
    const TsGraph boundary = ts_graph_part(ctx, &rows->graph, rows->ranks, rows->edges + first,
                                           rows->first_edge[row + 1] - first, rows->is_node);
    return ts_region_of(ctx, boundary, false, rows->srid);
}
