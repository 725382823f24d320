/*
 * heal.c: bridges close the mouths of cracks, and cut long ones into short cells. Every cell outside the
 * region that no disc as wide as the tolerance fits into is filled. Hairs and specks are the cracks and
 * pinholes of the complement.
 */
#include "cleaning/heal.h"

#include "arrangement/arrange.h"
#include "cleaning/bridges.h"
#include "cleaning/narrow.h"
#include "offset/contour.h"
#include "region/faces.h"
#include "region/overlay.h"
#include "region/winding.h"

static TsRegion with_cracks_filled(TsContext *ctx, const TsRegion *region, double tolerance)
{
    if (region->graph.edge_count == 0)
        return *region;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsOutline bridges = ts_bridges(scratch, region, tolerance);
    const TsSoup soup = ts_outline_soup(scratch, &bridges);
    const TsSweepInput inputs[] = {{.graph = &region->graph, .factor = 1}, {.graph = &soup.graph}};
    const TsArrangement arrangement =
        ts_arrange(scratch, inputs, 2, (TsSweepOptions){.outer_winding = region->unbounded});
    const TsGraph *graph = &arrangement.graph;
    const TsLabels cells = ts_arrangement_cells(scratch, &arrangement);
    bool *is_inside = TS_NEW(scratch, bool, cells.cell_count);
    int32_t *above = TS_NEW(scratch, int32_t, graph->edge_count);
    int32_t *below = TS_NEW(scratch, int32_t, graph->edge_count);
    is_inside[0] = region->unbounded;
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        is_inside[cells.above[edge]] = arrangement.windings[edge] > 0;
        above[edge] = is_inside[cells.above[edge]] || cells.above[edge] == 0 ? TS_NONE : cells.above[edge];
        below[edge] = is_inside[cells.below[edge]] || cells.below[edge] == 0 ? TS_NONE : cells.below[edge];
    }
    const TsRegion *gaps = ts_cell_regions(scratch, graph, arrangement.below,
                                           (TsLabels){cells.cell_count, above, below}, false, 0);
    bool any = false;
    for (int32_t cell = 1; cell < cells.cell_count; cell++)
        if (!is_inside[cell] && ts_is_narrow(scratch, &gaps[cell], tolerance))
            is_inside[cell] = any = true;
    int8_t *weights = TS_NEW(scratch, int8_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        weights[edge] = (int8_t)(is_inside[cells.above[edge]] - is_inside[cells.below[edge]]);
    const TsRegion filled =
        any ? ts_region_by_weights(ctx, scratch, &arrangement, weights, region->unbounded, region->srid)
            : *region;
    ts_scratch_close(scratch);
    return filled;
}

TsRegion ts_heal(TsContext *ctx, const TsRegion *region, const double *tolerance)
{
    if (tolerance != NULL && *tolerance == 0)
        return *region;
    const double chosen =
        ts_chosen_tolerance(ctx, tolerance, ts_magnitude(ts_sub(region->box.high, region->box.low)));
    const TsRegion filled = with_cracks_filled(ctx, region, chosen);
    const TsRegion outside = ts_complement(ctx, &filled);
    const TsRegion rest = with_cracks_filled(ctx, &outside, chosen);
    return ts_complement(ctx, &rest);
}
