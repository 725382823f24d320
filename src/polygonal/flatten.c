#include "polygonal/flatten.h"

#include "algebra/predicates.h"
#include "curve/chords.h"
#include "graph/neighbours.h"
#include "polygonal/bend.h"
#include "polygonal/reroute.h"
#include "region/build.h"

#define MOST_CHORDS 10000000

/* Before making more, all are counted, so that the error for too many comes at once. */
#define CHORDS_ON_TRUST 200000

#define USUAL_CORNERS 128

/* One round settles a region whose order is true; each further one mends what the sweep itself rounded. */
#define MOST_ROUNDS 64

/* Whether the vertices are on the grid, unless that is 0, and imply the stored order. */
static bool is_exact(TsContext *ctx, const TsGraph *graph, double grid)
{
    for (int32_t vertex = 0; grid != 0 && vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        if (!ts_same_point(ts_grid_point(graph->points[vertex], grid), graph->points[vertex]))
            return false;
    }
    return ts_coordinates_give_order(ctx, graph);
}

static TsRegion without_arcs(TsContext *ctx, const TsRegion *region)
{
    TsRegion plain = *region;
    TsEdge *edges = TS_NEW(ctx, TsEdge, region->graph.edge_count);
    for (int32_t i = 0; i < region->graph.edge_count; i++) {
        ts_tick(ctx, 1);
        edges[i] = region->graph.edges[i];
        edges[i].arc = NULL;
        edges[i].is_rounded = false;
    }
    plain.graph.edges = edges;
    plain.graph.rounding = TS_NO_ROUNDING;
    return plain;
}

/* The region's edges must be straight. `swept` says that its order comes from exact predicates. */
static TsRegion make_exact(TsContext *ctx, TsRegion region, bool swept, double grid)
{
    for (int round = 0; round < MOST_ROUNDS; round++, swept = true) {
        TsContext *scratch = ts_scratch_open(ctx);
        if (is_exact(scratch, &region.graph, grid)) {
            ts_scratch_close(scratch);
            return without_arcs(ctx, &region);
        }
        TsOutline outline = {0};
        if (swept || is_exact(scratch, &region.graph, 0))
            outline = ts_reroute(scratch, &region, grid);
        else
            for (const TsEdge *edge = region.graph.edges; edge < region.graph.edges + region.graph.edge_count;
                 edge++)
                ts_outline_edge(scratch, &outline, region.graph.points[edge->tail],
                                region.graph.points[edge->head], NULL, edge->weight);
        region = ts_region_refill(ctx, &outline, &region);
        ts_scratch_close(scratch);
    }
    ts_fail(ctx, TS_ERROR_INTERNAL, "rounding a region did not settle", NULL, "It was tried %d times.",
            MOST_ROUNDS);
}

/* Bit k is set if an edge is a curve of kind k. */
static unsigned curve_kinds(const TsGraph *graph)
{
    unsigned kinds = 0;
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        if (!ts_edge_is_straight(&graph->edges[edge]))
            kinds |= 1U << graph->edges[edge].arc->curve->kind;
    return kinds;
}

/* A single chord for both sides of a two-sided cell would make it vanish. */
static bool has_twin(const TsGraph *graph, int32_t index)
{
    const TsEdge *edge = &graph->edges[index];
    return (index > graph->first_out[edge->tail] && edge[-1].head == edge->head) ||
           (index + 1 < graph->first_out[edge->tail + 1] && edge[1].head == edge->head);
}

static bool is_of_kinds(const TsArc *arc, unsigned kinds)
{
    return arc != NULL && (kinds >> arc->curve->kind & 1) != 0;
}

static double tolerance_on(const TsArc *arc, double tolerance)
{
    return ts_max(tolerance, TS_FINEST_STEP * ts_arc_magnitude(arc));
}

static void require_few_chords(TsContext *ctx, const TsGraph *graph, unsigned kinds, double tolerance)
{
    TsChords chords = {0};
    double count = 0;
    for (int32_t i = 0; i < graph->edge_count && count <= MOST_CHORDS; i++) {
        const TsArc *arc = graph->edges[i].arc;
        if (is_of_kinds(arc, kinds))
            count += ts_count_chords(ctx, arc, tolerance_on(arc, tolerance), &chords);
    }
    if (!(count <= MOST_CHORDS))
        ts_fail(ctx, TS_ERROR_LIMIT, "flattened region would have too many vertices",
                "Use a larger tolerance.", "A tolerance of %g needs more than %d.", tolerance, MOST_CHORDS);
}

/* The corners of the chords that replace the curves of the given kinds. */
static TsCorners chord_corners(TsContext *ctx, const TsGraph *graph, unsigned kinds, double tolerance)
{
    int32_t *first = TS_NEW(ctx, int32_t, graph->edge_count + 1);
    TsChords chords = {0};
    TS_RESERVE(ctx, chords.corners, USUAL_CORNERS);
    bool counted = false;
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsArc *arc = graph->edges[i].arc;
        first[i] = chords.corners.count;
        if (!is_of_kinds(arc, kinds))
            continue;
        const double allowed = tolerance_on(arc, tolerance);
        const double count = ts_count_chords(ctx, arc, allowed, &chords);
        if (!counted && !(chords.corners.count + count <= CHORDS_ON_TRUST)) {
            require_few_chords(ctx, graph, kinds, tolerance);
            counted = true;
        }
        ts_find_chords(ctx, arc, allowed, count == 1 && has_twin(graph, i) ? 2 : (int32_t)count, &chords);
    }
    first[graph->edge_count] = chords.corners.count;
    return (TsCorners){chords.corners.items, first};
}

/* Replaces the curves of the given kinds by the chords through their corners, whatever those may cross. */
static TsRegion swept_chords(TsContext *ctx, const TsRegion *region, unsigned kinds, TsCorners corners)
{
    const TsGraph *graph = &region->graph;
    TsContext *scratch = ts_scratch_open(ctx);
    TsOutline outline = {0};
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        const TsArc *arc = ts_edge_is_straight(edge) || is_of_kinds(edge->arc, kinds) ? NULL : edge->arc;
        TsPoint from = graph->points[edge->tail];
        for (int32_t corner = corners.first[i]; corner < corners.first[i + 1];
             from = corners.points[corner++])
            ts_outline_edge(scratch, &outline, from, corners.points[corner], NULL, edge->weight);
        ts_outline_edge(scratch, &outline, from, graph->points[edge->head], arc, edge->weight);
    }
    const TsRegion result = ts_region_refill(ctx, &outline, region);
    ts_scratch_close(scratch);
    return result;
}

static void require_step(TsContext *ctx, const char *name, double step, TsBox box, bool matters)
{
    if (!(step > 0 && isfinite(step)))
        ts_fail(ctx, TS_ERROR_VALUE, "tolerance or grid must be positive and finite", NULL, "The %s is %g.",
                name, step);
    const double magnitude = ts_box_is_empty(box) ? 0 : ts_box_magnitude(box);
    if (matters && step < TS_FINEST_STEP * magnitude)
        ts_fail(ctx, TS_ERROR_LIMIT, "tolerance or grid is finer than the coordinates", NULL,
                "The %s is %g; for this region the limit is %.2g.", name, step, TS_FINEST_STEP * magnitude);
}

void ts_require_grid(TsContext *ctx, TsBox box, double grid)
{
    require_step(ctx, "grid", grid, box, true);
    if (!ts_box_is_empty(box)) {
        ts_require_point(ctx, ts_grid_point(box.low, grid));
        ts_require_point(ctx, ts_grid_point(box.high, grid));
    }
}

static bool has_cut_lines(const TsGraph *graph)
{
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (edge->arc != NULL && ts_edge_is_straight(edge))
            return true;
    return false;
}

/* Replaces all curves by chords. Mostly those are in the order of the curves, and then `is_settled` is set.
 */
static TsRegion with_chords(TsContext *ctx, const TsRegion *region, unsigned kinds, double tolerance,
                            bool *is_settled)
{
    const TsCorners corners = chord_corners(ctx, &region->graph, kinds, tolerance);
    TsGraph bent;
    *is_settled = ts_bend_edges(ctx, &region->graph, corners, &bent);
    return *is_settled ? ts_region_of(ctx, bent, region->unbounded, region->srid)
                       : swept_chords(ctx, region, kinds, corners);
}

static TsRegion polygon_of(TsContext *ctx, const TsRegion *region, double tolerance, double grid)
{
    const unsigned kinds = curve_kinds(&region->graph);
    bool is_settled = false;
    const TsRegion straight = kinds != 0 ? with_chords(ctx, region, kinds, tolerance, &is_settled) : *region;
    /* The curves of a false value can lie far outside its box. */
    if (grid != 0)
        ts_require_grid(ctx, straight.box, grid);
    const TsRegion polygon = is_settled && grid == 0 ? straight : make_exact(ctx, straight, kinds != 0, grid);
    /*
     * A grid makes coordinates what was meant. Flattening does not, so its result must still abut what the
     * region did. It keeps the region's rounding, and gains one if it has replaced cut lines by their chords.
     */
    const bool was_rounded = ts_is_rounded(&region->graph.rounding);
    const bool is_rounded = grid == 0 && (was_rounded || has_cut_lines(&region->graph));
    const TsRounding rounding = was_rounded ? region->graph.rounding : TS_FIRST_ROUNDING;
    return ts_region_of(ctx, is_rounded ? ts_graph_rounded(ctx, &polygon.graph, rounding) : polygon.graph,
                        polygon.unbounded, polygon.srid);
}

TsRegion ts_flatten(TsContext *ctx, const TsRegion *region, double tolerance)
{
    require_step(ctx, "tolerance", tolerance, region->box, curve_kinds(&region->graph) != 0);
    return polygon_of(ctx, region, tolerance, 0);
}

TsRegion ts_snap(TsContext *ctx, const TsRegion *region, double grid)
{
    ts_require_grid(ctx, region->box, grid);
    return polygon_of(ctx, region, grid / 4, grid);
}

double ts_default_tolerance(const TsRegion *region)
{
    if (region->graph.edge_count == 0)
        return 1;
    return ts_max(TS_DEFAULT_PART * ts_magnitude(ts_sub(region->box.high, region->box.low)),
                  TS_FINEST_STEP * ts_box_magnitude(region->box));
}

TsRegion ts_flatten_keeping_circles(TsContext *ctx, const TsRegion *region, double tolerance)
{
    const unsigned kinds = curve_kinds(&region->graph);
    const unsigned others = kinds & ~(1U << TS_CIRCLE);
    if (others == kinds)
        return ts_flatten(ctx, region, tolerance);
    require_step(ctx, "tolerance", tolerance, region->box, others != 0);
    return others != 0
               ? swept_chords(ctx, region, others, chord_corners(ctx, &region->graph, others, tolerance))
               : *region;
}
