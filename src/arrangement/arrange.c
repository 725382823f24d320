#include "arrangement/arrange.h"

#include "arrangement/weld.h"
#include "base/partition.h"

static TsArrangement weld_and_sweep(TsContext *ctx, const TsSweepInput *inputs, int32_t count,
                                    TsSweepOptions options, const TsMeetings *meetings, TsTolerance widest)
{
    const TsWelded welded = ts_weld(ctx, inputs, count, meetings, widest);
    TsArrangement arrangement = ts_sweep(ctx, welded.inputs, count, options);
    if (welded.origins == NULL || arrangement.sources == NULL)
        return arrangement;
    const int32_t source_count = arrangement.first_source[arrangement.graph.edge_count];
    TsInputEdge *sources = TS_NEW(ctx, TsInputEdge, source_count);
    for (int32_t i = 0; i < source_count; i++) {
        sources[i] = arrangement.sources[i];
        if (welded.origins[sources[i].input] != NULL)
            sources[i].edge = welded.origins[sources[i].input][sources[i].edge];
    }
    arrangement.sources = sources;
    return arrangement;
}

static bool is_short(const TsGraph *graph, const TsEdge *edge, TsTolerance tolerance)
{
    return ts_within(graph->points[edge->tail], graph->points[edge->head], ts_times(tolerance, TS_SHALLOW));
}

/* A meeting for each group that has several junctions. A shallow crossing lies far out, so it is at their
 * median. */
static TsMeetings meetings_of(TsContext *ctx, const TsGraph *graph, int32_t *groups,
                              const TsTolerance *tolerances)
{
    int32_t *degrees = TS_NEW_ZEROED(ctx, int32_t, graph->vertex_count);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        degrees[edge->tail]++;
        degrees[edge->head]++;
    }
    TS_ARRAY(TsKeyed) by_x = {0};
    TS_ARRAY(TsKeyed) by_y = {0};
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        if (degrees[vertex] <= 2)
            continue;
        const double group = ts_set_of(groups, vertex);
        TS_PUSH(ctx, by_x, (TsKeyed){{group, graph->points[vertex].x}, vertex});
        TS_PUSH(ctx, by_y, (TsKeyed){{group, graph->points[vertex].y}, vertex});
    }
    ts_sort(ctx, by_x.items, by_x.count);
    ts_sort(ctx, by_y.items, by_y.count);
    TsMeetings meetings = {0};
    for (int32_t first = 0, end = 0; first < by_x.count; first = end) {
        TsTolerance tolerance = TS_EXACT;
        for (; end < by_x.count && by_x.items[end].key.x == by_x.items[first].key.x; end++)
            tolerance = ts_wider(tolerance, tolerances[by_x.items[end].index]);
        const int32_t middle = first + (end - first) / 2;
        if (end - first > 1)
            TS_PUSH(ctx, meetings,
                    (TsMeeting){{by_x.items[middle].key.y, by_y.items[middle].key.y}, tolerance});
    }
    return meetings;
}

/* Where three or more edges pass through one point, rounding spreads their crossings along short edges. */
static TsMeetings find_meetings(TsContext *ctx, const TsGraph *graph, TsTolerance widest)
{
    const TsTolerance *tolerances = NULL;
    int32_t *groups = NULL;
    bool found = false;
    ts_tick(ctx, graph->edge_count / 4);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        if (!is_short(graph, edge, widest))
            continue;
        if (tolerances == NULL) {
            tolerances = ts_vertex_tolerances(ctx, graph);
            groups = ts_singletons(ctx, graph->vertex_count);
        }
        if (is_short(graph, edge, ts_wider(tolerances[edge->tail], tolerances[edge->head])))
            found |= ts_unite(groups, edge->tail, edge->head);
    }
    return found ? meetings_of(ctx, graph, groups, tolerances) : (TsMeetings){0};
}

TsArrangement ts_arrange(TsContext *ctx, const TsSweepInput *inputs, int32_t count, TsSweepOptions options)
{
    TsTolerance widest = TS_EXACT;
    bool may_cross_thrice = count > 2;
    for (int32_t i = 0; i < count; i++) {
        widest = ts_wider(widest, ts_widest_tolerance(ctx, inputs[i].graph));
        may_cross_thrice |= inputs[i].graph->below == NULL;
    }
    if (ts_is_exact(widest))
        return ts_sweep(ctx, inputs, count, options);
    TsContext *first_try = ts_scratch_open(ctx);
    const TsArrangement arrangement =
        weld_and_sweep(first_try, inputs, count, options, &(TsMeetings){0}, widest);
    if (!may_cross_thrice || arrangement.stopped)
        return arrangement;
    const TsMeetings meetings = find_meetings(ctx, &arrangement.graph, widest);
    if (meetings.count == 0)
        return arrangement;
    ts_scratch_close(first_try);
    return weld_and_sweep(ctx, inputs, count, options, &meetings, widest);
}
