#include "query/relate.h"

#include "base/search.h"
#include "query/witness.h"
#include "region/shortcut.h"

/* How many vertices of each region are tried as witnesses, and how many of the larger are read to find those.
 */
#define WITNESS_TRIES 3
#define VERTICES_READ 256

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
static bool share_a_vertex(TsContext *ctx, const TsGraph *a, const TsGraph *b)
{
    ts_tick(ctx, (a->vertex_count + b->vertex_count) / 8);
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

int ts_relate_by_box(TsContext *ctx, TsRelation relation, const TsRegion *known, TsBox other_reach,
                     bool known_is_first)
{
    const int holds = known->graph.edge_count == 0 || ts_box_is_empty(other_reach)
                          ? 0
                          : ts_clear_side_of_box(ctx, known, other_reach);
    if (holds <= 0)
        return holds;
    return relation == TS_INTERSECTS || relation == TS_OVERLAPS || (relation == TS_COVERS && known_is_first)
               ? 1
               : -1;
}

/* A bit for each kind of cell that settles the question. */
static uint32_t decisive_cells(TsRelation relation)
{
    if (relation == TS_COVERS || relation == TS_SAME)
        return 1U << ONLY_SECOND | (relation == TS_SAME ? 1U << ONLY_FIRST : 0);
    return 1U << BOTH;
}

/* A vertex that is clear of the other boundary has its own region on one side, and the rest on the other. */
static uint32_t cells_at_vertex(TsContext *ctx, const TsRegion *const pair[2], int own, int32_t vertex)
{
    const int side =
        ts_clear_side(ctx, pair[!own], pair[own]->graph.points[vertex], ts_contact_margin(pair[own]));
    const int other = side > 0 ? ONLY_SECOND >> own : 0;
    return side == 0 ? 0 : 1U << other | 1U << (other | ONLY_FIRST << own);
}

/*
 * Tries a few vertices of the larger region that are at the smaller one, which is quick to ask, and then a
 * few of the smaller.
 */
static bool has_witness(TsContext *ctx, const TsRegion *const pair[2], int large, uint32_t decisive)
{
    const TsGraph *graph = &pair[large]->graph;
    const TsBox box = pair[!large]->box;
    if ((decisive >> (ONLY_SECOND >> large) & 1) != 0 || (decisive >> BOTH & 1) != 0) {
        int32_t vertex = 0;
        TS_BISECT(vertex, graph->vertex_count, graph->points[probe].x < box.low.x)
        const int32_t end =
            graph->vertex_count - vertex > VERTICES_READ ? vertex + VERTICES_READ : graph->vertex_count;
        for (int tries = 0; vertex < end && tries < WITNESS_TRIES && graph->points[vertex].x < box.high.x;
             vertex++) {
            if (!(graph->points[vertex].y > box.low.y && graph->points[vertex].y < box.high.y))
                continue;
            if ((cells_at_vertex(ctx, pair, large, vertex) & decisive) != 0)
                return true;
            tries++;
        }
    }
    const int32_t last = pair[!large]->graph.vertex_count - 1;
    for (int64_t i = 0; i < WITNESS_TRIES && last > 0; i++)
        if ((cells_at_vertex(ctx, pair, !large, (int32_t)(i * last / (WITNESS_TRIES - 1))) & decisive) != 0)
            return true;
    return false;
}

/* False if the cells that matter are not all within the smaller region, or a window would save little. */
static bool arrange_in_window(TsContext *ctx, const TsRegion *const pair[2], const TsSweepInput inputs[2],
                              int large, TsSweepOptions options, TsArrangement *arrangement)
{
    const TsRegion *small = pair[!large];
    TsWindow window;
    if (small->unbounded || (options.stop_windings >> (ONLY_FIRST << large) & 1) != 0 ||
        !ts_find_window(ctx, pair[large], &small->graph, ts_boundary_reach(small), false, &window))
        return false;
    *arrangement = ts_arrange_window(ctx, &window, inputs, large, options);
    for (int32_t edge = 0; edge < arrangement->graph.edge_count; edge++)
        arrangement->stopped |= (options.stop_windings >> (arrangement->windings[edge] & 31) & 1) != 0;
    return !arrangement->needs_whole;
}

static bool relate_boundaries(TsContext *ctx, TsRelation relation, const TsRegion *a, const TsRegion *b)
{
    const TsSweepOptions options = {.outer_winding = a->unbounded * ONLY_FIRST + b->unbounded * ONLY_SECOND,
                                    .stop_windings = decisive_cells(relation)};
    const bool if_found = relation == TS_INTERSECTS || relation == TS_OVERLAPS;
    const TsRegion *const pair[] = {a, b};
    const int large = b->graph.edge_count > a->graph.edge_count;
    if ((options.stop_windings >> options.outer_winding & 1) != 0 ||
        has_witness(ctx, pair, large, options.stop_windings))
        return if_found;
    const TsSweepInput inputs[] = {{.graph = &a->graph, .factor = ONLY_FIRST},
                                   {.graph = &b->graph, .factor = ONLY_SECOND}};
    TsArrangement arrangement;
    if (!arrange_in_window(ctx, pair, inputs, large, options, &arrangement)) {
        if (relation == TS_INTERSECTS && share_a_vertex(ctx, &a->graph, &b->graph))
            return true;
        arrangement =
            ts_arrange_abridged(ctx, (TsRegion[]){*a, *b}, inputs, 2, options, &(const TsAbridged *){NULL});
    }
    if (!arrangement.stopped && (relation == TS_INTERSECTS || relation == TS_TOUCHES))
        return boundaries_meet(ctx, &arrangement);
    return arrangement.stopped == if_found;
}

bool ts_relate(TsContext *ctx, TsRelation relation, const TsRegion *a, const TsRegion *b)
{
    (void)ts_common_srid(ctx, a->srid, b->srid);
    if (!ts_reaches_allow(relation, ts_region_reach(a), ts_region_reach(b)))
        return false;
    TsContext *scratch = ts_scratch_open(ctx);
    int answer = b->unbounded ? 0 : ts_relate_by_box(scratch, relation, a, ts_region_reach(b), true);
    if (answer == 0 && !a->unbounded)
        answer = ts_relate_by_box(scratch, relation, b, ts_region_reach(a), false);
    const bool holds = answer != 0 ? answer > 0 : relate_boundaries(scratch, relation, a, b);
    ts_scratch_close(scratch);
    return holds;
}
