#include "cleaning/enclose.h"

#include "arrangement/arrange.h"
#include "cleaning/join.h"
#include "cleaning/narrow.h"
#include "graph/neighbours.h"
#include "offset/contour.h"
#include "region/faces.h"
#include "region/strict.h"
#include "region/winding.h"

/* A gap within this part of a round number may be that number but for rounding, and gets the next. */
#define NEARLY_ROUND 1e-6

/* The next number of two digits, so that it still suffices once it has been printed. */
static double rounded_up(double gap)
{
    const double step = pow(10, floor(log10(gap)) - 1);
    return (floor(gap / step * (1 + NEARLY_ROUND)) + 1) * step;
}

static void refuse_open_lines(TsContext *ctx, const TsJoined *joined)
{
    TsOpenLine widest = joined->open.items[0];
    for (int32_t i = 1; i < joined->open.count; i++)
        widest = joined->open.items[i].gap > widest.gap ? joined->open.items[i] : widest;
    const char *hint = "To leave open lines out, use region_parts.";
    if (isinf(widest.gap))
        ts_fail(ctx, TS_ERROR_VALUE, "edges do not bound a region", hint,
                "A dangling edge ends at " TS_POINT_FORMAT ".", widest.end.x, widest.end.y);
    ts_fail(ctx, TS_ERROR_VALUE, "edges do not bound a region", hint,
            "A dangling edge ends at " TS_POINT_FORMAT ". A tolerance of %.2g would close the gap there.",
            widest.end.x, widest.end.y, rounded_up(widest.gap));
}

/*
 * Curves that were meant to touch, as at a cusp, may overlap once their ends are joined. By cell: whether it
 * is such a sliver, which is a narrow one with a corner at a junction. Those junctions are marked in
 * `may_cross`.
 */
static const bool *find_slivers(TsContext *ctx, const TsArrangement *arrangement, TsLabels cells,
                                double tolerance, bool *may_cross)
{
    const TsGraph *graph = &arrangement->graph;
    const TsRegion *regions = ts_cell_regions(ctx, graph, arrangement->below, cells, true, 0);
    const int32_t *degrees = ts_vertex_degrees(ctx, graph);
    bool *is_tried = TS_NEW_ZEROED(ctx, bool, cells.cell_count);
    bool *is_sliver = TS_NEW_ZEROED(ctx, bool, cells.cell_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        for (int corner = 0; corner < 4; corner++) {
            const int32_t vertex = corner < 2 ? graph->edges[edge].tail : graph->edges[edge].head;
            const int32_t cell = corner % 2 == 0 ? cells.above[edge] : cells.below[edge];
            if (degrees[vertex] == 2)
                continue;
            if (!is_tried[cell])
                is_sliver[cell] = ts_is_narrow(ctx, &regions[cell], tolerance);
            is_tried[cell] = true;
            may_cross[vertex] |= is_sliver[cell];
        }
    }
    return is_sliver;
}

/* Joining brings the sides of a narrow tip together. What remains parts no cells, so it bounds nothing. */
static bool is_closed_tip(const TsArrangement *arrangement, TsLabels cells, int32_t edge)
{
    return ts_source_count(arrangement, edge) == 2 && cells.above[edge] == cells.below[edge];
}

/* Sets the region that the strokes bound, unless they have a flaw beyond slivers within the tolerance. */
static TsFlaw enclose(TsContext *ctx, const TsOutline *strokes, double tolerance, TsRegion *region)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsSoup soup = ts_outline_soup(scratch, strokes);
    const TsArrangement arrangement = ts_arrange(scratch, &(TsSweepInput){.graph = &soup.graph, .factor = 1},
                                                 1, (TsSweepOptions){.list_sources = true});
    const TsGraph *graph = &arrangement.graph;
    int8_t *weights = ts_weights_by_rule(scratch, &arrangement, TS_RULE_ODD);
    bool *may_cross = TS_NEW_ZEROED(scratch, bool, graph->vertex_count);
    if (tolerance > 0 && (graph->edge_count != graph->vertex_count ||
                          arrangement.first_source[graph->edge_count] != graph->edge_count)) {
        const TsLabels cells = ts_arrangement_cells(scratch, &arrangement);
        const bool *is_sliver = find_slivers(scratch, &arrangement, cells, tolerance, may_cross);
        /* A sliver changes sides, and so becomes one with the cells beside it. */
        for (int32_t edge = 0; edge < graph->edge_count; edge++) {
            const bool is_odd_above = ts_rule_chooses(TS_RULE_ODD, arrangement.windings[edge]);
            const bool is_odd_below = is_odd_above != (weights[edge] != 0);
            weights[edge] = (int8_t)((is_odd_above != is_sliver[cells.above[edge]]) -
                                     (is_odd_below != is_sliver[cells.below[edge]]));
            if (ts_is_closed_sliver(&arrangement, edge, tolerance) ||
                is_closed_tip(&arrangement, cells, edge))
                may_cross[graph->edges[edge].tail] = may_cross[graph->edges[edge].head] = true;
        }
    }
    const TsFlaw flaw = ts_boundary_flaw(scratch, strokes, &soup, &arrangement, may_cross);
    if (flaw.reason == NULL)
        *region = ts_region_by_weights(ctx, scratch, &arrangement, weights, false, 0);
    ts_scratch_close(scratch);
    return flaw;
}

static bool encloses_with_doubles(TsContext *ctx, const TsOutline *linework, double tolerance,
                                  TsRegion *region)
{
    const TsJoined joined = ts_join_ends(ctx, linework, tolerance, true);
    return joined.open.count == 0 && enclose(ctx, &joined.closed, tolerance, region).reason == NULL;
}

/*
 * Cleaning can spoil details that are finer than the tolerance: the sides of a narrow part pass for doubles,
 * and its ends for vanishing strokes. So linework that bounds nothing once it is cleaned is read as it is,
 * and then with its ends joined but its doubles kept. The error is that of the cleaned linework.
 */
TsRegion ts_region_from_loose_edges(TsContext *ctx, const TsOutline *linework, const double *tolerance)
{
    const double chosen = ts_gap_tolerance(ctx, linework, tolerance);
    const TsJoined joined = ts_join_ends(ctx, linework, chosen, false);
    const bool is_closed = joined.open.count == 0;
    TsRegion region = ts_region_trivial(false, 0);
    const TsFlaw flaw = is_closed ? enclose(ctx, &joined.closed, chosen, &region) : (TsFlaw){0};
    if ((is_closed && flaw.reason == NULL) || enclose(ctx, linework, 0, &region).reason == NULL ||
        encloses_with_doubles(ctx, linework, chosen, &region))
        return region;
    if (!is_closed)
        refuse_open_lines(ctx, &joined);
    ts_refuse_linework(ctx, flaw);
    return region;
}
