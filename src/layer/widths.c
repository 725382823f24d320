#include "layer/widths.h"

#include "cleaning/bridges.h"
#include "cleaning/narrow.h"
#include "graph/select.h"
#include "region/winding.h"

/* The faces' edges, each list ascending. */
typedef struct Boundaries {
    int32_t *firsts;
    TsChoice *edges;
} Boundaries;

/* The face on one side of an edge, if it is to be tested and the edge bounds it; else TS_NONE. */
static int32_t face_beside(const TsLayer *layer, const int32_t *faces, const bool *is_tested, int32_t edge,
                           bool is_above)
{
    int32_t pair[] = {layer->cells.below[edge], layer->cells.above[edge]};
    for (int i = 0; i < 2 && faces != NULL; i++)
        pair[i] = faces[pair[i]];
    return pair[0] != pair[1] && is_tested[pair[is_above]] ? pair[is_above] : TS_NONE;
}

static Boundaries boundaries_of(TsContext *ctx, const TsLayer *layer, const int32_t *faces,
                                const bool *is_tested)
{
    const int32_t sides = 2 * layer->arrangement.graph.edge_count;
    int32_t *firsts = TS_NEW_ZEROED(ctx, int32_t, layer->cells.cell_count + 2);
    for (int32_t side = 0; side < sides; side++) {
        const int32_t face = face_beside(layer, faces, is_tested, side / 2, side % 2 != 0);
        ts_tick(ctx, 1);
        firsts[face + 2] += face != TS_NONE;
    }
    for (int32_t face = 0; face < layer->cells.cell_count; face++)
        firsts[face + 2] += firsts[face + 1];
    TsChoice *edges = TS_NEW(ctx, TsChoice, firsts[layer->cells.cell_count + 1]);
    for (int32_t side = 0; side < sides; side++) {
        const int32_t face = face_beside(layer, faces, is_tested, side / 2, side % 2 != 0);
        ts_tick(ctx, 1);
        if (face != TS_NONE)
            edges[firsts[face + 1]++] = (TsChoice){side / 2, side % 2 != 0 ? 1 : -1};
    }
    return (Boundaries){firsts, edges};
}

/* Nearly every parcel is a polygon with far more area than a narrow one could have, and needs no region. */
static bool is_plainly_wide(const TsGraph *graph, const TsChoice *edges, int32_t count, double tolerance)
{
    double area = 0;
    double perimeter = 0;
    for (const TsChoice *choice = edges; choice < edges + count; choice++) {
        const TsEdge *edge = &graph->edges[choice->edge];
        const TsPoint origin = graph->points[graph->edges[edges->edge].tail];
        if (!ts_edge_is_straight(edge))
            return false;
        area +=
            choice->weight *
            ts_cross(ts_sub(graph->points[edge->tail], origin), ts_sub(graph->points[edge->head], origin)) /
            2;
        perimeter += ts_distance(graph->points[edge->tail], graph->points[edge->head]);
    }
    /* A hole has three edges or more. The second term covers the rounding of the sum. */
    return area >
           ts_most_narrow_area(perimeter, count / 3, tolerance) + TS_REACH_MARGIN * perimeter * perimeter;
}

void ts_find_narrow_faces(TsContext *ctx, const TsLayer *layer, const int32_t *faces, double tolerance,
                          bool *is_narrow)
{
    const TsGraph *graph = &layer->arrangement.graph;
    TsContext *scratch = ts_scratch_open(ctx);
    TsContext *each = ts_scratch_open(scratch);
    const Boundaries boundaries = boundaries_of(scratch, layer, faces, is_narrow);
    const int32_t *ranks = NULL;
    for (int32_t face = 0; face < layer->cells.cell_count; face++) {
        const TsChoice *edges = boundaries.edges + boundaries.firsts[face];
        const int32_t count = boundaries.firsts[face + 1] - boundaries.firsts[face];
        ts_tick(ctx, 1 + count);
        is_narrow[face] = count > 0 && !is_plainly_wide(graph, edges, count, tolerance);
        if (!is_narrow[face])
            continue;
        ranks = ranks != NULL ? ranks : ts_edge_ranks(scratch, graph, layer->arrangement.below);
        const TsRegion region =
            ts_region_of(each, ts_graph_part(each, graph, ranks, edges, count, NULL), false, 0);
        is_narrow[face] = ts_is_narrow(each, &region, tolerance);
        ts_context_clear(each);
    }
    ts_scratch_close(scratch);
}

TsOutline ts_gap_bridges(TsContext *ctx, const TsLayer *layer, double tolerance)
{
    const TsGraph *graph = &layer->arrangement.graph;
    TsContext *scratch = ts_scratch_open(ctx);
    int8_t *weights = TS_NEW(scratch, int8_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        weights[edge] = (int8_t)((ts_cover_count(layer, layer->cells.above[edge]) > 0) -
                                 (ts_cover_count(layer, layer->cells.below[edge]) > 0));
    }
    const TsRegion united =
        ts_region_of(scratch, ts_select_boundary(scratch, scratch, &layer->arrangement, weights), false, 0);
    const TsOutline bridges =
        united.graph.edge_count > 0 ? ts_bridges(ctx, &united, tolerance) : (TsOutline){0};
    ts_scratch_close(scratch);
    return bridges;
}

void ts_add_bridges(TsDraft *draft, const TsOutline *bridges)
{
    for (int32_t i = 0; i < bridges->strokes.count; i++) {
        TsStroke bridge = bridges->strokes.items[i];
        bridge.path = TS_NONE;
        ts_draft_stroke(draft, bridge);
    }
}
