#include "graph/split.h"

#include "base/search.h"
#include "base/sort.h"

/* The old vertex just before which the split goes: after its edge's tail, and not after the head. */
static int32_t slot_of(const TsGraph *graph, const TsSplit *split)
{
    int32_t vertex = graph->edges[split->edge].tail + 1;
    TS_BISECT(vertex, graph->edges[split->edge].head, !ts_precedes(split->near, graph->points[probe]))
    return vertex;
}

/* The new numbers of the old vertices, followed by those of the splits. */
static int32_t *renumber(TsContext *ctx, const TsGraph *graph, const TsSplit *splits, int32_t count)
{
    TsKeyed *keys = TS_NEW(ctx, TsKeyed, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 2);
        keys[i] = (TsKeyed){{slot_of(graph, &splits[i]), splits[i].near.x}, i};
        if (i > 0 && splits[i - 1].edge == splits[i].edge && ts_precedes(keys[i].key, keys[i - 1].key))
            keys[i].key = keys[i - 1].key;
    }
    ts_sort(ctx, keys, count);
    int32_t *numbers = TS_NEW(ctx, int32_t, graph->vertex_count + count);
    for (int32_t vertex = 0, at = 0; vertex < graph->vertex_count; vertex++) {
        for (; at < count && keys[at].key.x == vertex; at++)
            numbers[graph->vertex_count + keys[at].index] = vertex + at;
        numbers[vertex] = vertex + at;
    }
    return numbers;
}

TsGraph ts_graph_split(TsContext *ctx, const TsGraph *graph, const TsPoint *shown, const TsSplit *splits,
                       int32_t count)
{
    const int32_t vertex_count = graph->vertex_count + count;
    const int32_t *numbers = renumber(ctx, graph, splits, count);
    const int32_t *split_numbers = numbers + graph->vertex_count;
    TsPoint *points = TS_NEW(ctx, TsPoint, vertex_count);
    int32_t *first_out = TS_NEW(ctx, int32_t, vertex_count + 1);
    int32_t *below = TS_NEW(ctx, int32_t, vertex_count);
    TsEdge *edges = TS_NEW(ctx, TsEdge, graph->edge_count + count);
    for (int32_t vertex = 0, next = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        /* Each split before this vertex has one outgoing edge. */
        for (; next <= numbers[vertex]; next++) {
            first_out[next] = graph->first_out[vertex] + next - vertex;
            below[next] = TS_IMPLIED;
        }
        points[numbers[vertex]] = shown[vertex];
    }
    first_out[vertex_count] = graph->edge_count + count;

    int32_t *latest = TS_NEW(ctx, int32_t, graph->edge_count); /* by old edge: its part at the sweep line */
    for (int32_t i = 0, at = 0; i < graph->edge_count; i++) {
        ts_tick(ctx, 1);
        const TsEdge *old = &graph->edges[i];
        latest[i] = i + numbers[old->tail] - old->tail;
        TsEdge *edge = &edges[latest[i]];
        *edge = (TsEdge){numbers[old->tail], numbers[old->head], old->weight, old->is_rounded, old->arc};
        if (old->arc == NULL)
            continue;
        for (double from = old->arc->from; at < count && splits[at].edge == i; from = splits[at++].t) {
            points[split_numbers[at]] = splits[at].point;
            edge->head = split_numbers[at];
            edge->arc = ts_arc_part(ctx, old->arc, from, splits[at].t);
            edge = &edges[first_out[split_numbers[at]]];
            *edge = (TsEdge){split_numbers[at], numbers[old->head], old->weight, old->is_rounded,
                             ts_arc_part(ctx, old->arc, splits[at].t, old->arc->to)};
        }
    }
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const int32_t old = graph->below[vertex];
        while (old >= 0 && edges[latest[old]].head < numbers[vertex])
            latest[old] = first_out[edges[latest[old]].head];
        below[numbers[vertex]] = old >= 0 ? latest[old] : old;
    }
    return (TsGraph){vertex_count,   graph->edge_count + count, points, edges, first_out, below,
                     graph->rounding};
}
