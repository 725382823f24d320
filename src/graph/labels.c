#include "graph/labels.h"

#include "base/partition.h"

TsLabels ts_label_cells(TsContext *ctx, const TsGraph *graph, const TsOrder *order)
{
    /* Element e + 1 is the space above edge e, and element 0 the space under everything. */
    int32_t *spaces = ts_singletons(ctx, graph->edge_count + 1);
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        const bool has_incoming = order->first_in[vertex] < order->first_in[vertex + 1];
        const bool has_outgoing = graph->first_out[vertex] < graph->first_out[vertex + 1];
        const int32_t left =
            has_incoming ? order->incoming[order->first_in[vertex + 1] - 1] : order->below[vertex];
        const int32_t right = has_outgoing ? graph->first_out[vertex + 1] - 1 : order->below[vertex];
        ts_unite(spaces, left + 1, right + 1);
    }
    int32_t *above = TS_NEW(ctx, int32_t, graph->edge_count + 1) + 1;
    int32_t *below = TS_NEW(ctx, int32_t, graph->edge_count);
    int32_t cell_count = 1;
    above[TS_NONE] = 0;
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        const int32_t first = ts_set_of(spaces, edge + 1) - 1;
        above[edge] = first == edge ? cell_count++ : above[first];
        below[edge] = above[ts_edge_under(graph, order->below, edge)];
    }
    return (TsLabels){cell_count, above, below};
}
