#include "cleaning/changes.h"

#include "base/search.h"
#include "graph/neighbours.h"

/*
 * A ring's first edge has the ring's inside above it. The edge under that one belongs to the ring around it,
 * or to a ring beside it that has the same one around it.
 */
static const int32_t *parents_of(TsContext *ctx, const TsGraph *graph, const int32_t *below,
                                 const int32_t *rings, int32_t ring_count)
{
    int32_t *parents = ts_new_indexes(ctx, ring_count);
    int32_t *first_weights = TS_NEW_ZEROED(ctx, int32_t, ring_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        if (first_weights[rings[edge]] != 0)
            continue;
        first_weights[rings[edge]] = graph->edges[edge].weight;
        const int32_t under = ts_edge_under(graph, below, edge);
        if (under != TS_NONE)
            parents[rings[edge]] = graph->edges[under].weight == first_weights[rings[under]]
                                       ? rings[under]
                                       : parents[rings[under]];
    }
    return parents;
}

TsTopology ts_topology(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    const TsFaces faces = ts_region_faces(ctx, region);
    int32_t *rings = TS_NEW(ctx, int32_t, graph->edge_count);
    for (int32_t ring = 0; ring < faces.ring_count; ring++)
        for (int32_t i = 0; i < faces.rings[ring].edge_count; i++)
            rings[faces.rings[ring].edges[i]] = ring;
    const int32_t *below = ts_is_plain_loops(graph) ? graph->below : ts_graph_order(ctx, graph).below;
    return (TsTopology){region, faces.ring_count, parents_of(ctx, graph, below, rings, faces.ring_count),
                        ts_vertex_degrees(ctx, graph)};
}

int32_t ts_degree_at(const TsTopology *topology, TsPoint point)
{
    const TsGraph *graph = &topology->region->graph;
    int32_t vertex = 0;
    TS_BISECT(vertex, graph->vertex_count - 1, ts_precedes(graph->points[probe], point))
    return ts_same_point(graph->points[vertex], point) ? topology->degrees[vertex] : 0;
}

TsPoints ts_changed_places(TsContext *ctx, const TsTopology *topology, const TsOutline *outline,
                           const TsSoup *soup, const TsArrangement *arrangement)
{
    const TsGraph *graph = &arrangement->graph;
    TsPoints places = {0};
    const int32_t *degrees = ts_vertex_degrees(ctx, graph);
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        if (degrees[vertex] != 2 && degrees[vertex] != ts_degree_at(topology, graph->points[vertex]))
            TS_PUSH(ctx, places, graph->points[vertex]);
    }
    int32_t *rings = TS_NEW(ctx, int32_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        rings[edge] =
            outline->strokes.items[soup->origins[arrangement->sources[arrangement->first_source[edge]].edge]]
                .path;
        if (ts_source_count(arrangement, edge) > 1)
            TS_PUSH(ctx, places, graph->points[graph->edges[edge].tail]);
    }
    /* Among rings that cross, nesting means nothing. */
    if (places.count > 0)
        return places;
    const int32_t *parents = parents_of(ctx, graph, arrangement->below, rings, topology->ring_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        if (parents[rings[edge]] != topology->parents[rings[edge]] ||
            arrangement->windings[edge] != (graph->edges[edge].weight > 0))
            TS_PUSH(ctx, places, graph->points[graph->edges[edge].tail]);
    return places;
}
