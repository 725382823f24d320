#include "query/relate.h"

#include "arrangement/arrange.h"
#include "query/locate.h"

/* With the factors 1 and 2, a cell's winding number says which of the two regions cover it. */
enum {
    ONLY_FIRST = 1,
    ONLY_SECOND = 2,
    BOTH = 3
};

/* Each reach has a margin of its own, so that of the smaller region may stick out a little. */
static bool reach_covers(TsBox a, TsBox b)
{
    if (ts_box_is_empty(a) || ts_box_is_empty(b))
        return ts_box_is_empty(b);
    return ts_box_covers(ts_box_grown(a, TS_REACH_MARGIN * ts_box_magnitude(a)), ts_reach_core(b));
}

bool ts_reaches_allow(TsRelation relation, TsBox a, TsBox b)
{
    if (relation == TS_COVERS || relation == TS_SAME)
        return reach_covers(a, b) && (relation == TS_COVERS || reach_covers(b, a));
    return !ts_box_is_empty(a) && !ts_box_is_empty(b) && ts_boxes_meet(a, b);
}

/* Whether the boundaries of both regions pass through one vertex. */
static bool boundaries_meet(TsContext *ctx, const TsArrangement *arrangement)
{
    const TsGraph *graph = &arrangement->graph;
    uint8_t *bounded = TS_NEW_ZEROED(ctx, uint8_t, graph->vertex_count);
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        const int32_t regions = arrangement->windings[i] ^ (arrangement->windings[i] - edge->weight);
        if ((bounded[edge->tail] |= regions) == BOTH || (bounded[edge->head] |= regions) == BOTH)
            return true;
    }
    return false;
}

/* A vertex of both is the usual contact between neighbours, and needs no sweep. */
static bool share_a_vertex(const TsGraph *a, const TsGraph *b)
{
    const TsPoint *first = a->points;
    const TsPoint *second = b->points;
    while (first < a->points + a->vertex_count && second < b->points + b->vertex_count) {
        if (first->x == second->x && first->y == second->y)
            return true;
        if (ts_precedes(*first, *second))
            first++;
        else
            second++;
    }
    return false;
}

/* False only if the boundary stays out of the box. */
static bool may_enter(const TsGraph *graph, TsBox box)
{
    for (const TsEdge *edge = graph->edges;
         edge < graph->edges + graph->edge_count && graph->points[edge->tail].x <= box.high.x; edge++)
        if (graph->points[edge->head].x >= box.low.x &&
            (!ts_edge_is_straight(edge) ||
             ts_boxes_meet(ts_box_of(graph->points[edge->tail], graph->points[edge->head]), box)))
            return true;
    return false;
}

/* 1 if `outer` holds all of a box and its surroundings, -1 if none of that, 0 if it is not plain to see. */
static int holds_box(TsContext *ctx, const TsRegion *outer, TsBox box)
{
    if (outer->graph.edge_count == 0 || ts_box_is_empty(box) || ts_box_covers(box, outer->box))
        return 0;
    if (may_enter(&outer->graph,
                  ts_box_grown(box, outer->margin + TS_REACH_MARGIN * ts_box_magnitude(outer->box))))
        return 0;
    return ts_covers_point(ts_locator(ctx, outer, false), box.low) ? 1 : -1;
}

int ts_relate_by_box(TsContext *ctx, TsRelation relation, const TsRegion *known, TsBox other_reach,
                     bool known_is_first)
{
    ts_tick(ctx, known->graph.edge_count / 8);
    const int holds = holds_box(ctx, known, other_reach);
    if (holds <= 0)
        return holds;
    return relation == TS_INTERSECTS || relation == TS_OVERLAPS || (relation == TS_COVERS && known_is_first)
               ? 1
               : -1;
}

static bool relate_by_sweep(TsContext *ctx, TsRelation relation, const TsRegion *a, const TsRegion *b)
{
    /* A cell of these kinds settles the question. */
    TsSweepOptions options = {.outer_winding = a->unbounded * ONLY_FIRST + b->unbounded * ONLY_SECOND,
                              .stop_windings = 1 << BOTH};
    if (relation == TS_COVERS || relation == TS_SAME)
        options.stop_windings = 1 << ONLY_SECOND | (relation == TS_SAME) << ONLY_FIRST;
    const bool if_found = relation == TS_INTERSECTS || relation == TS_OVERLAPS;
    if ((options.stop_windings >> options.outer_winding & 1) != 0)
        return if_found;

    TsContext *scratch = ts_scratch_open(ctx);
    const TsSweepInput inputs[] = {{&a->graph, ONLY_FIRST, NULL}, {&b->graph, ONLY_SECOND, NULL}};
    const TsArrangement arrangement = ts_arrange(scratch, inputs, 2, options);
    bool holds = arrangement.stopped == if_found;
    if (!arrangement.stopped && (relation == TS_INTERSECTS || relation == TS_TOUCHES))
        holds = boundaries_meet(scratch, &arrangement);
    ts_scratch_close(scratch);
    return holds;
}

bool ts_relate(TsContext *ctx, TsRelation relation, const TsRegion *a, const TsRegion *b)
{
    (void)ts_common_srid(ctx, a->srid, b->srid);
    if (!ts_reaches_allow(relation, ts_region_reach(a), ts_region_reach(b)))
        return false;
    ts_tick(ctx, (a->graph.edge_count + b->graph.edge_count) / 8);
    if (relation == TS_INTERSECTS && share_a_vertex(&a->graph, &b->graph))
        return true;
    int answer = b->unbounded ? 0 : ts_relate_by_box(ctx, relation, a, ts_region_reach(b), true);
    if (answer == 0 && !a->unbounded)
        answer = ts_relate_by_box(ctx, relation, b, ts_region_reach(a), false);
    return answer != 0 ? answer > 0 : relate_by_sweep(ctx, relation, a, b);
}
