#include "layer/changes.h"

#include "base/partition.h"
#include "base/search.h"
#include "graph/neighbours.h"

TsTopology ts_topology(TsContext *ctx, const TsLayer *layer)
{
    const TsGraph *graph = &layer->arrangement.graph;
    int32_t *faces = ts_singletons(ctx, layer->cells.cell_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1 + ts_cover_count(layer, layer->cells.above[edge]) / 8);
        if (!ts_parts_rows(layer, edge))
            (void)ts_unite(faces, layer->cells.above[edge], layer->cells.below[edge]);
    }
    for (int32_t cell = 0; cell < layer->cells.cell_count; cell++)
        faces[cell] = faces[faces[cell]];
    return (TsTopology){graph, ts_border_degrees(ctx, layer), faces};
}

/* 0 if the point is no vertex. */
static int32_t degree_at(const TsTopology *topology, TsPoint point)
{
    const TsGraph *graph = topology->graph;
    int32_t vertex = 0;
    TS_BISECT(vertex, graph->vertex_count - 1, ts_precedes(graph->points[probe], point))
    return ts_same_point(graph->points[vertex], point) ? topology->degrees[vertex] : 0;
}

TsPoints ts_new_meetings(TsContext *ctx, const TsTopology *topology, const TsArrangement *arrangement)
{
    const TsGraph *graph = &arrangement->graph;
    TsPoints places = {0};
    const int32_t *degrees = ts_vertex_degrees(ctx, graph);
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        if (degrees[vertex] > 2 && degrees[vertex] > degree_at(topology, graph->points[vertex]))
            TS_PUSH(ctx, places, graph->points[vertex]);
    }
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        if (ts_source_count(arrangement, edge) > 1)
            TS_PUSH(ctx, places, graph->points[graph->edges[edge].tail]);
    return places;
}

/* Each edge must have that face under it which the edge below has over it. A stray one passes that face on.
 */
TsPoints ts_strays(TsContext *ctx, const TsTopology *topology, const TsSweptDraft *swept,
                   const TsBorder *const *borders)
{
    const TsArrangement *arrangement = &swept->arrangement;
    const TsGraph *graph = &arrangement->graph;
    TsPoints places = {0};
    int32_t *over = TS_NEW(ctx, int32_t, graph->edge_count + 1) + 1;
    over[TS_NONE] = 0;
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const TsBorder *border = borders[ts_source_stroke(swept, arrangement->first_source[edge])];
        const bool is_forward = graph->edges[edge].weight > 0;
        const int32_t under = over[ts_edge_under(graph, arrangement->below, edge)];
        const bool is_stray = under != topology->faces[is_forward ? border->right : border->left];
        ts_tick(ctx, 1);
        over[edge] = is_stray ? under : topology->faces[is_forward ? border->left : border->right];
        if (is_stray)
            TS_PUSH(ctx, places, graph->points[graph->edges[edge].tail]);
    }
    return places;
}
