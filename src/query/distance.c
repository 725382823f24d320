#include "query/distance.h"

#include "base/boxtree.h"
#include "curve/nearest.h"
#include "query/locate.h"
#include "query/relate.h"

#include <float.h>

typedef struct Boundary {
    const TsPiece *pieces;
    TsBoxTree tree;
} Boundary;

typedef struct NodePair {
    int32_t nodes[2];
    double apart;
} NodePair;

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

static TsBox box_of(const TsPiece *piece)
{
    return (TsBox){{piece->tail.x, piece->y_low}, {piece->head.x, piece->y_high}};
}

static Boundary boundary_of(TsContext *ctx, const TsGraph *graph)
{
    TsPiece *pieces = TS_NEW(ctx, TsPiece, graph->edge_count);
    TsBox *boxes = TS_NEW(ctx, TsBox, graph->edge_count);
    TsNodeBuffers cuts = {0};
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        pieces[edge] = piece_of(ctx, graph, edge, &cuts);
        boxes[edge] = box_of(&pieces[edge]);
    }
    return (Boundary){pieces, ts_box_tree(ctx, boxes, graph->edge_count)};
}

static double pieces_distance(TsContext *ctx, const TsPiece *a, const TsPiece *b, double bound)
{
    TsLineStorage lines[2];
    const TsTrace first = ts_piece_trace(a, &lines[0]);
    const TsTrace second = ts_piece_trace(b, &lines[1]);
    for (const TsNode *p = first.nodes; p + 1 < first.nodes + first.node_count; p++) {
        for (const TsNode *q = second.nodes; q + 1 < second.nodes + second.node_count; q++) {
            ts_tick(ctx, 1);
            if (ts_box_distance(ts_box_of(p[0].point, p[1].point), ts_box_of(q[0].point, q[1].point)) >=
                bound)
                continue;
            const TsSpan spans[] = {ts_span(first.curve, p[0], p[1]), ts_span(second.curve, q[0], q[1])};
            bound = ts_spans_distance(ctx, &spans[0], &spans[1], bound);
        }
    }
    return bound;
}

static NodePair pair_of(const Boundary *sides, int32_t first, int32_t second)
{
    return (NodePair){{first, second},
                      ts_box_distance(sides[0].tree.boxes[first], sides[1].tree.boxes[second])};
}

static double size_of(const Boundary *side, int32_t node)
{
    return node >= side->tree.first_leaf
               ? -1
               : ts_magnitude(ts_sub(side->tree.boxes[node].high, side->tree.boxes[node].low));
}

static const TsPiece *piece_at(const Boundary *side, int32_t leaf)
{
    return &side->pieces[side->tree.items[leaf - side->tree.first_leaf]];
}

/* Depth first through both trees, the nearer pair first. */
static double boundaries_distance(TsContext *ctx, const Boundary *sides)
{
    double best = INFINITY;
    NodePair stack[2 * TS_BOXTREE_DEPTH] = {pair_of(sides, 1, 1)};
    for (int depth = 1; depth > 0;) {
        ts_tick(ctx, 1);
        const NodePair pair = stack[--depth];
        if (!(pair.apart < best))
            continue;
        const double sizes[] = {size_of(&sides[0], pair.nodes[0]), size_of(&sides[1], pair.nodes[1])};
        if (sizes[0] < 0 && sizes[1] < 0) {
            best = pieces_distance(ctx, piece_at(&sides[0], pair.nodes[0]),
                                   piece_at(&sides[1], pair.nodes[1]), best);
            continue;
        }
        NodePair children[2];
        for (int i = 0; i < 2; i++)
            children[i] = sizes[0] >= sizes[1] ? pair_of(sides, 2 * pair.nodes[0] + i, pair.nodes[1])
                                               : pair_of(sides, pair.nodes[0], 2 * pair.nodes[1] + i);
        const int nearer = children[1].apart < children[0].apart;
        stack[depth++] = children[!nearer];
        stack[depth++] = children[nearer];
    }
    return best;
}

double ts_region_distance(TsContext *ctx, const TsRegion *a, const TsRegion *b)
{
    if (ts_relate(ctx, TS_INTERSECTS, a, b))
        return 0;
    if (ts_region_is_empty(a) || ts_region_is_empty(b))
        return INFINITY;
    TsContext *scratch = ts_scratch_open(ctx);
    const Boundary sides[] = {boundary_of(scratch, &a->graph), boundary_of(scratch, &b->graph)};
    const double distance = boundaries_distance(scratch, sides);
    ts_scratch_close(scratch);
    return at_least_apart(distance, ts_region_reach(a), ts_region_reach(b));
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
