#include "offset/envelope.h"

#include "arrangement/arrange.h"
#include "graph/select.h"
#include "graph/soup.h"
#include "offset/clear_rings.h"
#include "region/faces.h"
#include "region/winding.h"

/* Where on an edge a cell is tested. It is no simple fraction, since symmetric shapes touch at those. */
#define TESTED_PLACE 0.381966

/* The whisker of a cusp, or a speck, is shorter than this part of the result's size or of the distance. */
#define UNSEEN_PART 0x1p-17

/* Many offsets that should meet in one point cross at flat angles, up to this many tolerances from it. */
#define SPECK_SIZE 4096

/* The arcs of one circle, given by rounded points, have centres up to about this part of the distance apart.
 */
#define SPECK_PART 0x1p-26

/* What the edges say of a cell. */
typedef struct Evidence {
    bool is_inside;
    double length; /* of its longest edge */
    int32_t edge;
    int side; /* of that edge: 1 above it, -1 below */
} Evidence;

/* Its curve goes into ctx. */
static void add_edges(TsContext *ctx, TsLooseEdges *loose, const TsOffsetPiece *piece, bool is_rounded)
{
    const TsSide *side = &piece->side;
    if (!ts_in_range(side->from) || !ts_in_range(side->to))
        ts_require_point(ctx, ts_in_range(side->from) ? side->to : side->from);
    ts_tick(ctx, 2);
    const TsEdge like = {.weight = piece->weight,
                         .is_rounded = is_rounded,
                         .arc = side->radius != 0 ? ts_side_arc(ctx, side) : NULL};
    if (like.arc == NULL) {
        ts_loose_edge(loose, side->from, side->to, like, 0);
        return;
    }
    ts_require_arc(ctx, like.arc);
    ts_loose_arc(ctx, loose, side->from, side->to, like, 0);
}

static double tolerance_of(const TsGraph *graph, const TsEdge *edge)
{
    const TsRounding rounding = ts_rounding_union(&graph->rounding, &TS_FIRST_ROUNDING);
    const TsPoint sizes = ts_sizes(graph->points[edge->tail], graph->points[edge->head]);
    return ts_magnitude(ts_edge_is_straight(edge) ? ts_rounding_at(&rounding, sizes)
                                                  : ts_arc_tolerance(edge->arc, &rounding));
}

/*
 * An edge with one cell on both sides is no witness: the tip of a cusp is thinner than rounding, and can
 * leave such a whisker outside the result.
 */
static Evidence *gather_evidence(TsContext *ctx, const TsGraph *graph, const TsLabels *labels)
{
    Evidence *cells = TS_NEW_ZEROED(ctx, Evidence, labels->cell_count);
    for (int32_t i = 0; i < graph->edge_count; i++) {
        ts_tick(ctx, 1);
        const TsEdge *edge = &graph->edges[i];
        const double length = ts_magnitude(ts_sub(graph->points[edge->head], graph->points[edge->tail]));
        for (int side = -1; side <= 1; side += 2) {
            Evidence *cell = &cells[side > 0 ? labels->above[i] : labels->below[i]];
            if (edge->weight * side > 0 && labels->above[i] != labels->below[i])
                cell->is_inside = true;
            if (length > cell->length)
                *cell = (Evidence){cell->is_inside, length, i, side};
        }
    }
    return cells;
}

/* A cell whose edges are no longer than the error of a crossing is filled, so no pinhole is left where a hole
 * just closes. */
static bool test_cell(const TsGraph *graph, const Evidence *cell, TsMembership *membership)
{
    const TsEdge *edge = &graph->edges[cell->edge];
    const double tolerance = tolerance_of(graph, edge);
    if (cell->length <= TS_SHALLOW * tolerance)
        return true;
    TsPoint direction = ts_sub(graph->points[edge->head], graph->points[edge->tail]);
    TsPoint point = ts_add(graph->points[edge->tail], ts_times(direction, TESTED_PLACE));
    if (!ts_edge_is_straight(edge)) {
        const double step = edge->arc->to - edge->arc->from;
        const TsSample sample = ts_curve_at(edge->arc->curve, edge->arc->from + TESTED_PLACE * step);
        point = sample.point;
        direction = ts_times(sample.velocity, step);
    }
    return membership->holds(membership,
                             ts_right_of(point, ts_unit(direction), -cell->side * TS_CLEAR * tolerance));
}

/* Through a gap the outer cell comes to lie on the left of pieces, and of far more than the whisker of a
 * cusp. */
static bool has_gap(const TsGraph *graph, const TsLabels *labels)
{
    double length = 0;
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        if (edge->weight != 0 && (edge->weight > 0 ? labels->above : labels->below)[i] == 0)
            length += ts_distance(graph->points[edge->tail], graph->points[edge->head]);
    }
    if (length == 0)
        return false;
    const TsBox box = ts_vertex_box(graph);
    return length > UNSEEN_PART * ts_distance(box.low, box.high);
}

static int8_t *weights_by_test(TsContext *ctx, const TsGraph *graph, TsLabels labels, bool unbounded,
                               TsMembership *membership)
{
    Evidence *cells = gather_evidence(ctx, graph, &labels);
    if (!unbounded && has_gap(graph, &labels))
        ts_fail(ctx, TS_ERROR_LIMIT, "offset or sum cannot be resolved",
                "Use a smaller tolerance, or move the shapes nearer to the origin.",
                "Rounding has left a gap in its boundary.");
    cells[0].is_inside = unbounded;
    for (int32_t cell = 1; cell < labels.cell_count; cell++)
        cells[cell].is_inside = cells[cell].is_inside || test_cell(graph, &cells[cell], membership);
    int8_t *weights = TS_NEW(ctx, int8_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        weights[edge] = (int8_t)(cells[labels.above[edge]].is_inside - cells[labels.below[edge]].is_inside);
    return weights;
}

/* The curves go into ctx. */
static TsGraph soup_of(TsContext *ctx, TsContext *scratch, const TsOffsetPieces *pieces,
                       const TsRounding *rounding)
{
    TsLooseEdges loose = {.ctx = ts_scratch_open(scratch)};
    /* Some arcs are cut at a turning point, and some pieces do not start where the last has ended. */
    ts_loose_reserve(&loose, pieces->count + pieces->count / 4 + 2, pieces->count / 8 + 1);
    for (int32_t i = 0; i < pieces->count; i++)
        add_edges(ctx, &loose, &pieces->items[i], ts_is_rounded(rounding));
    const TsSoup soup = ts_soup(scratch, &loose, *rounding);
    ts_scratch_close(loose.ctx);
    return soup.graph;
}

static bool has_only_true_holes(TsContext *ctx, const TsGraph *boundary, bool unbounded,
                                TsMembership *membership)
{
    const TsOrder order = ts_graph_order(ctx, boundary);
    const int8_t *weights =
        weights_by_test(ctx, boundary, ts_label_cells(ctx, boundary, &order), unbounded, membership);
    for (int32_t edge = 0; edge < boundary->edge_count; edge++)
        if (weights[edge] == 0)
            return false;
    return true;
}

bool ts_clear_envelope(TsContext *ctx, const TsOffsetPieces *pieces, TsRounding rounding, bool unbounded,
                       TsMembership *membership, TsRegion *region)
{
    const int32_t rings = ts_count_clear_rings(ctx, pieces, &rounding);
    if (rings == 0)
        return false;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsGraph soup = soup_of(ctx, scratch, pieces, &rounding);
    const bool has_no_hole = rings == 1 && !unbounded;
    TsGraph boundary;
    const bool is_clear =
        ts_order_clear_rings(ctx, scratch, &soup, unbounded, &boundary) &&
        (membership == NULL || has_no_hole || has_only_true_holes(scratch, &boundary, unbounded, membership));
    ts_scratch_close(scratch);
    if (is_clear)
        *region = ts_region_of(ctx, boundary, unbounded, 0);
    return is_clear;
}

TsRegion ts_envelope(TsContext *ctx, const TsOffsetPieces *pieces, TsRounding rounding, bool unbounded,
                     TsMembership *membership)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsGraph soup = soup_of(ctx, scratch, pieces, &rounding);
    const TsArrangement arrangement = ts_arrange(scratch, &(TsSweepInput){.graph = &soup, .factor = 1}, 1,
                                                 (TsSweepOptions){.outer_winding = unbounded});
    const int8_t *weights = membership != NULL ? weights_by_test(scratch, &arrangement.graph,
                                                                 ts_arrangement_cells(scratch, &arrangement),
                                                                 unbounded, membership)
                                               : ts_weights_by_rule(scratch, &arrangement, TS_RULE_NONZERO);
    const TsRegion region = ts_region_by_weights(ctx, scratch, &arrangement, weights, unbounded, 0);
    ts_scratch_close(scratch);
    return region;
}

/* For the box of an edge, or of its whole ring. */
static bool is_speck(const TsGraph *graph, const TsEdge *edge, TsBox box, double distance)
{
    const double length = ts_magnitude(ts_sub(box.high, box.low));
    return length <= SPECK_PART * distance ||
           (length <= UNSEEN_PART * distance && length <= SPECK_SIZE * tolerance_of(graph, edge));
}

static TsBox box_of_ends(const TsGraph *graph, const TsEdge *edge)
{
    return ts_box_of(graph->points[edge->tail], graph->points[edge->head]);
}

TsRegion ts_without_specks(TsContext *ctx, const TsRegion *region, double distance)
{
    const TsGraph *graph = &region->graph;
    int32_t first = 0;
    ts_tick(ctx, graph->edge_count / 4);
    while (first < graph->edge_count &&
           !is_speck(graph, &graph->edges[first], box_of_ends(graph, &graph->edges[first]), distance))
        first++;
    if (first == graph->edge_count)
        return *region;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsFaces faces = ts_region_faces(scratch, region);
    int8_t *weights = TS_NEW(scratch, int8_t, graph->edge_count);
    for (const TsRing *ring = faces.rings; ring < faces.rings + faces.ring_count; ring++) {
        TsBox box = TS_EMPTY_BOX;
        ts_tick(ctx, ring->edge_count);
        for (int32_t i = 0; i < ring->edge_count; i++)
            box = ts_box_union(box, box_of_ends(graph, &graph->edges[ring->edges[i]]));
        const bool is_dropped = is_speck(graph, &graph->edges[ring->edges[0]], box, distance);
        for (int32_t i = 0; i < ring->edge_count; i++)
            weights[ring->edges[i]] = (int8_t)(is_dropped ? 0 : graph->edges[ring->edges[i]].weight);
    }
    const TsGraph rest =
        ts_graph_select(ctx, graph, ts_edge_ranks(scratch, graph, graph->below), weights, TS_JOIN_ALL);
    ts_scratch_close(scratch);
    return ts_region_of(ctx, rest, region->unbounded, region->srid);
}
