/*
 * clearance.c: first the straight edges and the ends of curves, then the curves that may be nearer still.
 *
 * The first part gives the same in any order of the edges, since no edge counts as nearer than its box. What
 * the search along a curve finds depends, in its last bits, on the bound that it starts from. So the curves
 * are put in an order of their own, whether a scan or an index has listed them.
 */
#include "query/clearance.h"

#include "base/sort.h"
#include "curve/nearest.h"

#include <float.h>

typedef struct Survey {
    TsContext *ctx;
    const TsGraph *graph;
    TsPoint point;
    double least, enough;
    TS_ARRAY(TsKeyed) curves; /* each with the distance to its box, and its edge */
} Survey;

static inline void meet_edge(Survey *survey, int32_t index)
{
    const TsEdge *edge = &survey->graph->edges[index];
    const TsBox box = ts_edge_box(survey->graph, edge);
    const double apart = sqrt(ts_square_to_box(&box, survey->point));
    if (!(apart < survey->least))
        return;
    const TsPoint tail = survey->graph->points[edge->tail];
    const TsPoint head = survey->graph->points[edge->head];
    double distance = ts_min(ts_distance(tail, survey->point), ts_distance(head, survey->point));
    if (ts_edge_is_straight(edge))
        distance = ts_min(distance, ts_max(ts_segment_point_distance(tail, head, survey->point), apart));
    else
        TS_PUSH(survey->ctx, survey->curves, (TsKeyed){{apart, index}, index});
    survey->least = ts_min(distance, survey->least);
}

/* The nearest vertex is quick to find, and then most edges are too far to the left or to the right. */
static void scan(Survey *survey)
{
    const TsGraph *graph = survey->graph;
    const TsPoint point = survey->point;
    ts_tick(survey->ctx, graph->edge_count / 4);
    double square = INFINITY;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const TsPoint offset = ts_sub(graph->points[vertex], point);
        square = ts_min(square, ts_dot(offset, offset));
    }
    survey->least = sqrt(square);
    for (int32_t i = 0; i < graph->edge_count && survey->least > survey->enough &&
                        graph->points[graph->edges[i].tail].x - point.x <= survey->least;
         i++)
        if (point.x - graph->points[graph->edges[i].head].x <= survey->least)
            meet_edge(survey, i);
}

static void search(Survey *survey, const TsEdgeIndex *index)
{
    TsTreeWalk walk;
    ts_start_walk(&walk, &index->tree, survey->point);
    while (survey->least > survey->enough) {
        const int32_t item = ts_next_within(survey->ctx, &walk, ts_min(survey->least, DBL_MAX));
        if (item == TS_NONE)
            return;
        const TsRun *run = &index->runs.items[item];
        for (int32_t i = 0, edge = run->first_edge; i < run->edge_count;
             i++, edge = ts_next_in_run(survey->graph, edge))
            meet_edge(survey, edge);
    }
}

static void try_curves(Survey *survey)
{
    TsContext *scratch = ts_scratch_open(survey->ctx);
    ts_sort(scratch, survey->curves.items, survey->curves.count);
    TsNodeBuffers cuts = {0};
    for (int32_t i = 0; i < survey->curves.count && survey->curves.items[i].key.x < survey->least &&
                        survey->least > survey->enough;
         i++) {
        ts_tick(scratch, 1);
        const TsEdge *edge = &survey->graph->edges[survey->curves.items[i].index];
        const TsPiece piece = ts_edge_piece(scratch, survey->graph, edge, &cuts);
        survey->least = ts_piece_point_distance(scratch, &piece, survey->point, survey->least);
    }
    ts_scratch_close(scratch);
}

double ts_clearance(TsContext *ctx, const TsRegion *region, TsPoint point, double enough)
{
    Survey survey = {
        .ctx = ctx, .graph = &region->graph, .point = point, .least = INFINITY, .enough = enough};
    const TsEdgeIndex *index = ts_region_index(region);
    if (index != NULL)
        search(&survey, index);
    else
        scan(&survey);
    if (survey.curves.count > 0)
        try_curves(&survey);
    return survey.least;
}
