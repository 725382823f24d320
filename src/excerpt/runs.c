#include "excerpt/runs.h"

TsRuns ts_runs(TsContext *ctx, const TsGraph *graph, int32_t longest)
{
    int32_t *passing = ts_new_indexes(ctx, graph->vertex_count);
    TS_ARRAY(TsRun) runs = {0};
    TS_ARRAY(TsBox) boxes = {0};
    TS_RESERVE(ctx, runs, graph->edge_count / longest * 2 + 8);
    TS_RESERVE(ctx, boxes, runs.capacity);
    TS_ASSUME(runs.items != NULL && boxes.items != NULL);
    const TsPoint *points = graph->points;
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        int32_t run = passing[edge->tail];
        if (run < 0 || graph->first_out[edge->tail + 1] != i + 1 || runs.items[run].edge_count == longest) {
            ts_tick(ctx, longest / 4);
            passing[edge->tail] = TS_NONE;
            run = runs.count;
            TS_PUSH(ctx, runs, (TsRun){i, 0, TS_NONE});
            TS_PUSH(ctx, boxes, (TsBox){points[edge->tail], points[edge->tail]});
        }
        runs.items[run].edge_count++;
        runs.items[run].head = edge->head;
        boxes.items[run] = edge->arc == NULL ? ts_box_with(boxes.items[run], points[edge->head])
                                             : ts_box_union(boxes.items[run], ts_edge_box(graph, edge));
        passing[edge->head] = passing[edge->head] == TS_NONE ? run : TS_JUNCTION;
    }
    return (TsRuns){runs.count, runs.items, boxes.items, passing};
}
