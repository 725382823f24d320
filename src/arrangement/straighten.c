#include "arrangement/straighten.h"

#include "arrangement/amend.h"
#include "base/search.h"
#include "graph/neighbours.h"

/* What is known of a vertex. A boundary is walked with the set on its left. */
typedef struct Joint {
    int32_t degree;
    int32_t arriving, leaving; /* one such edge each */
    bool is_needless;
} Joint;

static Joint *joints_of(TsContext *ctx, const TsGraph *graph)
{
    Joint *joints = TS_NEW_ZEROED(ctx, Joint, graph->vertex_count);
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        joints[edge->tail].degree++;
        joints[edge->head].degree++;
        joints[ts_edge_start(edge)].leaving = i;
        joints[ts_edge_end(edge)].arriving = i;
    }
    return joints;
}

static TsTolerance tolerance_at(TsContext *ctx, const TsGraph *graph, int32_t edge, TsPoint point)
{
    const TsPiece piece = ts_edge_piece(ctx, graph, &graph->edges[edge], NULL);
    return ts_piece_tolerance(&piece, point);
}

/* Whether the vertex, which is between two lines, lies on the segment between two others. */
static bool lies_between(TsContext *ctx, const TsGraph *graph, const Joint *joints, int32_t vertex,
                         int32_t from, int32_t to)
{
    const TsPoint point = graph->points[vertex];
    const TsPoint start = graph->points[from];
    const TsPoint end = graph->points[to];
    const TsPiece joined = ts_prepared_piece(ctx, start, end, NULL, &graph->rounding, true, NULL);
    const TsTolerance tolerance = ts_wider(ts_piece_tolerance(&joined, point),
                                           ts_wider(tolerance_at(ctx, graph, joints[vertex].arriving, point),
                                                    tolerance_at(ctx, graph, joints[vertex].leaving, point)));
    const TsTolerance allowed =
        ts_blur_limited(ts_times(tolerance, TS_SLACK),
                        ts_min(ts_magnitude(ts_sizes(start, point)), ts_magnitude(ts_sizes(end, point))));
    return ts_dot(ts_sub(point, start), ts_sub(end, point)) > 0 &&
           fabs(ts_line_offset(start, end, point)) <= ts_across(ts_sub(end, start), allowed);
}

/* The vertices of the boundary at which the arrangement, which may cover only a part of it, has a junction.
 */
static TsIndexes former_junctions(TsContext *ctx, const TsGraph *graph, const TsGraph *arrangement,
                                  const bool *is_seam)
{
    const int32_t *degrees = ts_vertex_degrees(ctx, arrangement);
    TsIndexes found = {0};
    for (int32_t old = 0, vertex = 0; old < arrangement->vertex_count; old++) {
        if (degrees[old] <= 2 && !(is_seam != NULL && is_seam[old]))
            continue;
        ts_tick(ctx, 1);
        TS_GALLOP(vertex, graph->vertex_count, ts_precedes(graph->points[probe], arrangement->points[old]));
        if (vertex < graph->vertex_count && ts_same_point(graph->points[vertex], arrangement->points[old]))
            TS_PUSH(ctx, found, vertex);
    }
    return found;
}

static bool mark_needless(TsContext *ctx, const TsGraph *graph, TsIndexes candidates, Joint *joints)
{
    bool any = false;
    for (int32_t i = 0; i < candidates.count; i++) {
        const int32_t vertex = candidates.items[i];
        const TsEdge *arriving = &graph->edges[joints[vertex].arriving];
        const TsEdge *leaving = &graph->edges[joints[vertex].leaving];
        ts_tick(ctx, 1);
        joints[vertex].is_needless =
            joints[vertex].degree == 2 && ts_edge_is_straight(arriving) && ts_edge_is_straight(leaving) &&
            (arriving->is_rounded || leaving->is_rounded) &&
            lies_between(ctx, graph, joints, vertex, ts_edge_start(arriving), ts_edge_end(leaving));
        any |= joints[vertex].is_needless;
    }
    return any;
}

/* Adds the edge, and the edges that follow it through needless vertices, as one if those all lie on that.
 * Returns how many there were. */
static int32_t add_run(TsLooseEdges *loose, const TsGraph *graph, const Joint *joints, const TsEdge *first)
{
    const int32_t from = ts_edge_start(first);
    int32_t to = ts_edge_end(first);
    int32_t count = 1;
    for (; joints[to].is_needless; count++)
        to = ts_edge_end(&graph->edges[joints[to].leaving]);
    bool is_straight = count > 1;
    for (int32_t vertex = ts_edge_end(first); vertex != to && is_straight;
         vertex = ts_edge_end(&graph->edges[joints[vertex].leaving]))
        is_straight = lies_between(loose->ctx, graph, joints, vertex, from, to);
    ts_tick(loose->ctx, 4 * (int64_t)count);
    if (is_straight) {
        ts_loose_edge(loose, graph->points[from], graph->points[to],
                      (TsEdge){.weight = 1, .is_rounded = true}, 0);
        return count;
    }
    const TsEdge *edge = first;
    for (int32_t i = 0; i < count; i++, edge = &graph->edges[joints[ts_edge_end(edge)].leaving])
        ts_loose_edge(loose, graph->points[edge->tail], graph->points[edge->head], *edge, 0);
    return count;
}

/* A line that is upright to within rounding may zigzag in x, so the new edges are put in order by a sweep. */
TsGraph ts_straighten(TsContext *ctx, const TsGraph *boundary, const TsGraph *arrangement,
                      const bool *is_seam)
{
    TsContext *scratch = ts_scratch_open(ctx);
    Joint *joints = joints_of(scratch, boundary);
    TsGraph result = *boundary;
    if (mark_needless(scratch, boundary, former_junctions(scratch, boundary, arrangement, is_seam), joints)) {
        TsLooseEdges loose = {.ctx = scratch};
        int32_t walked = 0;
        for (const TsEdge *edge = boundary->edges; edge < boundary->edges + boundary->edge_count; edge++)
            if (!joints[ts_edge_start(edge)].is_needless)
                walked += add_run(&loose, boundary, joints, edge);
        const TsSoup soup = ts_soup(scratch, &loose, boundary->rounding);
        TsGraph straight;
        if (walked == boundary->edge_count &&
            ts_order_boundary(ctx, &soup.graph, boundary->edges[0].weight, &straight))
            result = straight;
    }
    ts_scratch_close(scratch);
    return result;
}
