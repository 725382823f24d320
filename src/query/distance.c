#include "query/distance.h"

#include "base/search.h"
#include "curve/nearest.h"
#include "query/gap.h"
#include "query/locate.h"
#include "query/relate.h"

#include <float.h>

/* The search looks this part beyond the limit, so that a gap of just the limit is found despite rounding. */
#define SEARCH_BEYOND 1e-6

#define MOST_VERTICES_TRIED 64
#define NEIGHBOURS 4

static TsPiece piece_of(TsContext *ctx, const TsGraph *graph, int32_t index, TsNodeBuffers *cuts)
{
    const TsEdge *edge = &graph->edges[index];
    ts_tick(ctx, 1);
    return ts_edge_is_straight(edge) ? ts_segment(graph->points[edge->tail], graph->points[edge->head])
                                     : ts_edge_piece(ctx, graph, edge, cuts);
}

/* Things that do not meet are never at the distance 0, nor nearer than their reaches, on which indexes rely.
 */
static double at_least_apart(double distance, TsBox a_reach, TsBox b_reach)
{
    return ts_max(ts_max(distance, DBL_MIN), ts_box_distance(a_reach, b_reach));
}

double ts_region_distance(TsContext *ctx, const TsRegion *a, const TsRegion *b)
{
    if (ts_relate(ctx, TS_INTERSECTS, a, b))
        return 0;
    if (ts_region_is_empty(a) || ts_region_is_empty(b))
        return INFINITY;
    return at_least_apart(ts_narrowest_gap(ctx, a, b, INFINITY, 0).distance, ts_region_reach(a),
                          ts_region_reach(b));
}

/* Each vertex of the shorter list is held against the few of the longer that are next to it in x. */
bool ts_has_vertices_within(TsContext *ctx, const TsPoint *a, int32_t a_count, const TsPoint *b,
                            int32_t b_count, double limit)
{
    const TsPoint *few = a_count < b_count ? a : b;
    const TsPoint *many = a_count < b_count ? b : a;
    const int32_t count = a_count < b_count ? b_count : a_count;
    const int32_t step = (a_count + b_count - count) / MOST_VERTICES_TRIED + 1;
    ts_tick(ctx, MOST_VERTICES_TRIED);
    for (int32_t i = 0, at = 0; i < a_count + b_count - count; i += step) {
        TS_GALLOP(at, count, many[probe].x < few[i].x);
        for (int32_t near = at > NEIGHBOURS ? at - NEIGHBOURS : 0; near < count && near < at + NEIGHBOURS;
             near++)
            if (ts_distance(few[i], many[near]) < limit)
                return true;
    }
    return false;
}

bool ts_regions_within(TsContext *ctx, const TsRegion *a, const TsRegion *b, double limit)
{
    if (ts_region_is_empty(a) || ts_region_is_empty(b) || limit < 0)
        return false;
    if (ts_relate(ctx, TS_INTERSECTS, a, b))
        return true;
    const double found =
        ts_narrowest_gap(ctx, a, b,
                         limit + SEARCH_BEYOND * limit + ts_contact_margin(a) + ts_contact_margin(b), limit)
            .distance;
    return at_least_apart(found, ts_region_reach(a), ts_region_reach(b)) <= limit;
}

double ts_point_distance(TsContext *ctx, const TsRegion *region, TsPoint point)
{
    ts_require_point(ctx, point);
    const TsGraph *graph = &region->graph;
    TsContext *scratch = ts_scratch_open(ctx);
    if (ts_covers_point(ts_locator(scratch, region, false), point)) {
        ts_scratch_close(scratch);
        return 0;
    }
    double square = INFINITY;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const TsPoint offset = ts_sub(graph->points[vertex], point);
        square = ts_min(square, ts_dot(offset, offset));
    }
    double best = sqrt(square);
    TsNodeBuffers cuts = {0};
    for (int32_t i = 0; i < graph->edge_count && best > 0; i++) {
        if (graph->points[graph->edges[i].tail].x - point.x >= best ||
            point.x - graph->points[graph->edges[i].head].x >= best)
            continue;
        const TsPiece piece = piece_of(scratch, graph, i, &cuts);
        best = ts_piece_point_distance(scratch, &piece, point, best);
    }
    ts_scratch_close(scratch);
    return at_least_apart(best, ts_region_reach(region), (TsBox){point, point});
}
