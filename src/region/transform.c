#include "region/transform.h"

#include "curve/monotone.h"
#include "graph/footprint.h"
#include "graph/split.h"
#include "region/build.h"
#include "region/faces.h"
#include "reorient/flip.h"
#include "reorient/loops.h"

#define POINTS_PER_TICK 256
#define REMEMBERED_CURVES 509

/* The graph in its old order with its new points and curves. */
typedef struct Image {
    TsGraph graph;
    double
        size; /* of the coordinates, now or earlier, and so the scale of the errors that a nudge must mend */
    double x_size; /* of the numbers that make up a new x, and so the scale of its own rounding */
} Image;

static void require_regular(TsContext *ctx, const TsAffine *map)
{
    const double entries[] = {map->xx.hi, map->xy.hi, map->yx.hi, map->yy.hi, map->dx.hi, map->dy.hi};
    for (size_t i = 0; i < sizeof entries / sizeof *entries; i++)
        if (!isfinite(entries[i]))
            ts_fail(ctx, TS_ERROR_VALUE, "transformation is not finite", NULL,
                    "Its angle, factors, offsets and centre must all be finite numbers.");
    if (ts_affine_orientation(map) == 0)
        ts_fail(ctx, TS_ERROR_VALUE, "transformation is singular", NULL,
                "The matrix ((%g, %g), (%g, %g)) flattens the plane.", entries[0], entries[1], entries[2],
                entries[3]);
}

/* The latest image of a curve at each hash of its address, so that edges that share one mostly still do. */
typedef struct MappedCurves {
    const TsCurve *originals[REMEMBERED_CURVES], *images[REMEMBERED_CURVES];
} MappedCurves;

static const TsArc *mapped_arc(TsContext *ctx, const TsArc *arc, const TsAffine *map, MappedCurves *known)
{
    const size_t slot = (uintptr_t)arc->curve / sizeof(TsCurve) % REMEMBERED_CURVES;
    if (known->originals[slot] != arc->curve) {
        TsCurve *image = TS_NEW(ctx, TsCurve, 1);
        *image = ts_curve_mapped(arc->curve, map);
        known->originals[slot] = arc->curve;
        known->images[slot] = image;
    }
    const TsCurve *curve = known->images[slot];
    TsArc *mapped = TS_NEW(ctx, TsArc, 1);
    *mapped = (TsArc){curve, arc->from, arc->to};
    ts_require_arc(ctx, mapped);
    return curve->kind == TS_LINE && ts_same_point(curve->p[0], curve->p[1]) ? NULL : mapped;
}

/*
 * Whether a step brings a coordinate such as 376.2 to where doubles are finer than they are at the step's own
 * size. The sum may well be exact, but the digits that it gains are those that the decimal had lost.
 */
static bool exposes_rounding(double old, double step, double new)
{
    return fabs(new) < fabs(step) && !ts_is_round_number(ts_wide(old));
}

static bool moves_exactly(const TsAffine *map, TsPoint point)
{
    const TsPoint image = ts_map_point(map, point);
    return ts_maps_exactly(map, point, false) && !exposes_rounding(point.x, map->dx.hi, image.x) &&
           !exposes_rounding(point.y, map->dy.hi, image.y);
}

/*
 * Whether the image is as exact as the region: so it is after quarter turns, mirrorings and doublings, and
 * for plain polygons after whole steps. A vertex on a curve or a cut line is rounded to where it lies, and
 * would bring that error along to where the coordinates are finer.
 */
static bool maps_exactly(TsContext *ctx, const TsGraph *graph, const TsAffine *map)
{
    if (ts_is_rounded(&graph->rounding) || !ts_affine_is_round(map))
        return false;
    const bool checks_points = !ts_only_permutes(map);
    for (int32_t vertex = 0; checks_points && vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        if (!moves_exactly(map, graph->points[vertex]))
            return false;
    }
    const bool keeps_sizes = map->dx.hi == 0 && map->dy.hi == 0 && (map->xx.hi == 0) != (map->xy.hi == 0) &&
                             (map->yx.hi == 0) != (map->yy.hi == 0);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (edge->arc != NULL && !(keeps_sizes && ts_curve_maps_exactly(edge->arc->curve, map)))
            return false;
    return true;
}

static const TsPoint *mapped_points(TsContext *ctx, const TsGraph *graph, const TsAffine *map)
{
    TsPoint *points = TS_NEW(ctx, TsPoint, graph->vertex_count);
    for (int32_t first = 0; first < graph->vertex_count; first += POINTS_PER_TICK) {
        const int32_t rest = graph->vertex_count - first;
        ts_tick(ctx, POINTS_PER_TICK / 8);
        ts_map_points(map, graph->points + first, points + first,
                      rest < POINTS_PER_TICK ? rest : POINTS_PER_TICK);
    }
    for (int32_t vertex = 0, count = ts_only_permutes(map) ? 0 : graph->vertex_count; vertex < count;
         vertex++)
        if (!ts_in_range(points[vertex]))
            ts_require_point(ctx, points[vertex]);
    return points;
}

static Image image_of(TsContext *ctx, TsContext *scratch, const TsRegion *region, const TsAffine *map)
{
    const TsGraph *graph = &region->graph;
    Image image = {.graph = *graph};
    image.graph.points = mapped_points(scratch, graph, map);
    const bool rounds = !maps_exactly(ctx, graph, map);
    /* Exact segments that stay so keep their edges. */
    const int32_t edge_count = rounds || ts_has_arcs(graph) ? graph->edge_count : 0;
    TsEdge *edges = TS_NEW(scratch, TsEdge, edge_count);
    TsPoint sizes = ts_sizes(region->box.low, region->box.high);
    MappedCurves *known = NULL;
    bool had_exact_edge = false;
    for (int32_t i = 0; i < edge_count; i++) {
        ts_tick(ctx, 1);
        const TsEdge *old = &graph->edges[i];
        edges[i] = (TsEdge){old->tail, old->head, old->weight, rounds, NULL};
        had_exact_edge |= !old->is_rounded;
        /* The ends of an exact cut line are correctly rounded, and its own points may be far less so once
         * moved. */
        if (old->arc != NULL && !(rounds && !old->is_rounded && ts_edge_is_straight(old))) {
            ts_tick(ctx, 1);
            sizes = ts_sizes(sizes, ts_arc_sizes(old->arc));
            known = known != NULL ? known : TS_NEW_ZEROED(scratch, MappedCurves, 1);
            edges[i].arc = mapped_arc(ctx, old->arc, map, known);
        }
    }
    image.graph.edges = edge_count > 0 ? edges : graph->edges;
    image.x_size = sizes.x * fabs(map->xx.hi) + sizes.y * fabs(map->xy.hi) + fabs(map->dx.hi);
    image.size = ts_magnitude(sizes) * (fabs(map->xx.hi) + fabs(map->xy.hi)) + fabs(map->dx.hi);
    ts_require_size(ctx, image.x_size + sizes.x * fabs(map->yx.hi) + sizes.y * fabs(map->yy.hi) +
                             fabs(map->dy.hi));
    if (rounds) {
        const TsRounding old =
            had_exact_edge ? ts_rounding_union(&graph->rounding, &TS_FIRST_ROUNDING) : graph->rounding;
        if (ts_map_skews(map, &old)) {
            const TsFootprint footprint = ts_footprint(ctx, graph, region->box, &image.graph);
            image.graph.rounding = ts_rounding_skewed(&old, map, &footprint);
        } else {
            image.graph.rounding = ts_rounding_mapped(&old, map, sizes, region->box);
        }
        image.size += image.graph.rounding.fixed.x / TS_CONTACT;
    }
    return image;
}

/* Splits the curves where they will turn back in x. */
static TsGraph split_at_turns(TsContext *ctx, const TsGraph *old, const TsGraph *image)
{
    TS_ARRAY(TsSplit) splits = {0};
    TsNodeBuffers cuts = {0};
    for (int32_t i = 0; i < image->edge_count; i++) {
        const TsEdge *edge = &image->edges[i];
        if (ts_edge_is_straight(edge))
            continue;
        ts_tick(ctx, 2);
        ts_cut_at_turns(ctx, edge->arc, edge->is_rounded ? &image->rounding : NULL, image->points[edge->tail],
                        image->points[edge->head], &cuts);
        for (const TsNode *turn = cuts.nodes.items; turn < cuts.nodes.items + cuts.nodes.count; turn++)
            TS_PUSH(ctx, splits,
                    (TsSplit){i,
                              turn->t,
                              ts_curve_at(old->edges[i].arc->curve, turn->t).point,
                              {turn->point.x + 0.0, turn->point.y + 0.0}});
    }
    if (splits.count == 0)
        return *image;
    TsGraph unmoved = *image;
    unmoved.points = old->points;
    return ts_graph_split(ctx, &unmoved, image->points, splits.items, splits.count);
}

static TsRegion resweep(TsContext *ctx, TsContext *scratch, const TsRegion *region, const TsGraph *image,
                        bool mirrors)
{
    TsOutline outline = {0};
    for (int32_t i = 0; i < image->edge_count; i++) {
        const TsEdge *edge = &image->edges[i];
        ts_outline_edge(scratch, &outline, image->points[edge->tail], image->points[edge->head], edge->arc,
                        mirrors ? -edge->weight : edge->weight);
    }
    const TsRegion swept = ts_region_refill(ctx, &outline, region);
    if (!ts_is_rounded(&image->rounding))
        return swept;
    return ts_region_of(ctx, ts_graph_rounded(ctx, &swept.graph, image->rounding), swept.unbounded,
                        swept.srid);
}

static void report_change(TsContext *ctx, const TsRegion *before, const TsRegion *after)
{
    const TsStats old = ts_region_stats(ctx, before);
    const TsStats new = ts_region_stats(ctx, after);
    const bool counts_differ = old.faces != new.faces || old.holes != new.holes || old.cells != new.cells ||
                               old.junctions != new.junctions;
    ts_notice(
        ctx,
        counts_differ ? "rounding changed the topology of a region"
                      : "rounding may have changed the topology of a region",
        "Faces went from %d to %d, holes from %d to %d, cells from %d to %d and junctions from %d to %d.",
        old.faces, new.faces, old.holes, new.holes, old.cells, new.cells, old.junctions, new.junctions);
}

/*
 * Whether the columns keep their order, as after most translations and scalings, and the vertices of each
 * keep theirs too or are all turned upside down.
 */
static bool keeps_columns(const TsGraph *old, const TsGraph *image, const TsAffine *map)
{
    if (map->xy.hi != 0 || map->xx.hi < 0)
        return false;
    if (ts_only_permutes(map))
        return true;
    const bool flips = map->yy.hi < 0;
    for (int32_t vertex = 1; vertex < old->vertex_count; vertex++) {
        const bool was_column = old->points[vertex - 1].x == old->points[vertex].x;
        const TsPoint *pair = &image->points[vertex - 1];
        if (was_column ? pair[flips].y >= pair[!flips].y : pair[0].x >= pair[1].x)
            return false;
    }
    return true;
}

static bool reorient(TsContext *ctx, const TsGraph *graph, const TsMotion *motion, TsGraph *moved)
{
    const TsReoriented result = ts_reorient(ctx, graph, motion);
    if (result.outcome == TS_NO_ORDER)
        return false;
    if (result.outcome == TS_INSIDE_OUT)
        ts_notice(ctx, "rounding left a sliver of a region inside out",
                  "The topology is kept, but a later set operation may cut the sliver in the wrong place.");
    *moved = result.graph;
    /* A nudge is one more rounding, of x alone. */
    if (result.nudged > 0 && !ts_is_rounded(&moved->rounding))
        *moved = ts_graph_rounded(ctx, moved, TS_FIRST_ROUNDING);
    if (result.nudged > 0)
        moved->rounding = ts_rounding_nudged(&moved->rounding, result.nudged);
    return true;
}

static TsRegion transform(TsContext *ctx, const TsRegion *region, const TsAffine *map, bool keep_topology)
{
    require_regular(ctx, map);
    if (region->graph.edge_count == 0)
        return *region;
    const bool may_keep_order = keep_topology && map->xy.hi == 0;
    TsContext *scratch = ts_scratch_open(ctx);
    const Image image = image_of(ctx, may_keep_order ? ctx : scratch, region, map);
    const bool mirrors = ts_affine_orientation(map) < 0;
    TsGraph moved = image.graph;
    bool kept = keep_topology && keeps_columns(&region->graph, &image.graph, map);
    if (kept && mirrors)
        kept = ts_flip(ctx, &image.graph, &moved);
    if (keep_topology && !kept) {
        const TsGraph split = split_at_turns(scratch, &region->graph, &image.graph);
        const bool up_goes_back = map->xy.hi != 0 ? map->xy.hi < 0 : map->yy.hi < 0;
        const TsMotion motion = {.points = split.points,
                                 .up_goes_back = up_goes_back,
                                 .columns_descend = up_goes_back != (map->yy.hi < 0),
                                 .mirrors = mirrors,
                                 .longest_nudge = TS_LONGEST_NUDGE * image.size,
                                 .least_nudge = TS_LEAST_NUDGE * image.x_size};
        kept = ts_reorient_loops(ctx, &split, &motion, &moved) || reorient(ctx, &split, &motion, &moved);
    }
    const TsRegion result = kept ? ts_region_of(ctx, moved, region->unbounded, region->srid)
                                 : resweep(ctx, scratch, region, &image.graph, mirrors);
    if (keep_topology && !kept)
        report_change(scratch, region, &result);
    ts_scratch_close(scratch);
    return result;
}

TsRegion ts_transform(TsContext *ctx, const TsRegion *region, const TsAffine *map)
{
    return transform(ctx, region, map, true);
}

TsRegion ts_transform_by_resweep(TsContext *ctx, const TsRegion *region, const TsAffine *map)
{
    return transform(ctx, region, map, false);
}
