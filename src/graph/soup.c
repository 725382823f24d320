#include "graph/soup.h"

#define MANY_PATHS 1024

void ts_loose_reserve(TsLooseEdges *loose, int64_t edges, int64_t paths)
{
    TS_RESERVE(loose->ctx, loose->corners, edges + paths);
    TS_RESERVE(loose->ctx, loose->edges, edges);
    TS_RESERVE(loose->ctx, loose->origins, edges);
}

void ts_loose_arc(TsContext *ctx, TsLooseEdges *loose, TsPoint from, TsPoint to, TsEdge like, int32_t origin)
{
    const TsArc whole = *like.arc;
    double start = whole.from;
    ts_cut_at_turns(loose->ctx, &whole, NULL, from, to, &loose->turns);
    const TsNodes *turns = &loose->turns.nodes;
    for (int32_t i = 0; i <= turns->count; i++) {
        const TsNode end = i < turns->count ? turns->items[i] : (TsNode){.t = whole.to, .point = to};
        like.arc = ts_arc_part(ctx, &whole, start, end.t);
        ts_loose_edge(loose, from, end.point, like, origin);
        from = end.point;
        start = end.t;
    }
}

/* Sorts the corners, and returns the vertex of each by its number. */
static const int32_t *merge_corners(TsContext *ctx, TsLooseEdges *loose, TsGraph *graph)
{
    TsKeyed *corners = loose->corners.items;
    /* The corners of paths come in long runs, which merging makes use of. Those of single edges do not. */
    if (loose->corners.count - loose->edges.count > MANY_PATHS)
        ts_sort_spread(loose->ctx, corners, loose->corners.count);
    else
        ts_sort(loose->ctx, corners, loose->corners.count);
    TsPoint *points = TS_NEW(ctx, TsPoint, loose->corners.count);
    int32_t *vertex_of = TS_NEW(loose->ctx, int32_t, loose->corners.count);
    for (int32_t i = 0; i < loose->corners.count; i++) {
        ts_tick(ctx, 1);
        if (i == 0 || !ts_same_point(corners[i].key, corners[i - 1].key))
            points[graph->vertex_count++] = corners[i].key;
        vertex_of[corners[i].index] = graph->vertex_count - 1;
    }
    graph->points = points;
    return vertex_of;
}

TsSoup ts_soup(TsContext *ctx, TsLooseEdges *loose, TsRounding rounding)
{
    const int32_t count = loose->edges.count;
    TsGraph graph = {.edge_count = count, .rounding = rounding};
    const int32_t *vertex_of = merge_corners(ctx, loose, &graph);
    TsEdge *drawn = loose->edges.items;
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        const int32_t from = vertex_of[drawn[i].tail];
        const int32_t to = vertex_of[drawn[i].head];
        drawn[i].tail = from < to ? from : to;
        drawn[i].head = from < to ? to : from;
        drawn[i].weight *= from < to ? 1 : -1;
        if (from > to && drawn[i].arc != NULL)
            drawn[i].arc = ts_arc_reversed(ctx, drawn[i].arc);
    }
    graph.first_out = ts_first_out(ctx, drawn, count, graph.vertex_count);
    int32_t *placed = TS_NEW_ZEROED(loose->ctx, int32_t, graph.vertex_count);
    TsEdge *edges = TS_NEW(ctx, TsEdge, count);
    int32_t *origins = TS_NEW(ctx, int32_t, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        const int32_t edge = graph.first_out[drawn[i].tail] + placed[drawn[i].tail]++;
        edges[edge] = drawn[i];
        origins[edge] = loose->origins.items[i];
    }
    graph.edges = edges;
    return (TsSoup){graph, origins};
}
