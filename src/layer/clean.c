/*
 * clean.c: each round sweeps the draft and mends what it finds. A mending may cause smaller faults, so the
 * work ends with a round that finds none. That round is all that a second run would do.
 */
#include "layer/clean.h"

#include "layer/allot.h"
#include "layer/bands.h"
#include "layer/borders.h"
#include "layer/faults.h"
#include "layer/lattice.h"
#include "layer/stitch.h"
#include "layer/widths.h"
#include "polygonal/flatten.h"

/* Stitching and bridging stop halfway, so that the rest of the rounds only settle the grid. */
#define MOST_ROUNDS 32

/* Beyond these, the multiples of a power of ten are not the doubles that print so short. */
#define MOST_DECIMALS 15

/* In steps of the grid. It is under 1, since a strip between two lines of the grid is no crumb. */
#define CRUMB_WIDTH 0.95

typedef struct Cleaner {
    TsContext *ctx;
    TsDraft draft;
    double tolerance, grid; /* the grid is 0 for none */
    bool keeps_vertices;
    bool has_rounded;   /* until then there are no crumbs */
    TsContext *scratch; /* of the latest sweep */
    TsSweptDraft swept;
    TsLayer layer;
} Cleaner;

void ts_require_layer_tolerance(TsContext *ctx, double tolerance)
{
    if (!(tolerance >= 0 && isfinite(tolerance)))
        ts_fail(ctx, TS_ERROR_VALUE, "tolerance must be finite and not negative", NULL, "It is %g.",
                tolerance);
}

static void sweep(Cleaner *cleaner)
{
    ts_context_clear(cleaner->scratch);
    cleaner->swept = ts_sweep_draft(cleaner->scratch, &cleaner->draft, (TsSweepOptions){0});
    cleaner->layer = ts_layer_of_draft(cleaner->scratch, &cleaner->draft, &cleaner->swept);
    cleaner->layer.keeps_vertices = cleaner->keeps_vertices;
}

/* Stitches what does not fit, and gives true; or else bridges the cracks that are left, in the layer too. */
static bool stitch_or_bridge(Cleaner *cleaner)
{
    TsContext *kept = ts_scratch_open(cleaner->ctx);
    const TsOutline bridges = ts_gap_bridges(kept, &cleaner->layer, cleaner->tolerance);
    const bool *is_misfit = ts_find_misfits(kept, &cleaner->draft, &cleaner->swept, &cleaner->layer, &bridges,
                                            cleaner->tolerance);
    if (is_misfit != NULL)
        ts_context_clear(cleaner->scratch); /* which makes room for the stitching */
    const bool has_stitched = is_misfit != NULL && ts_stitch(&cleaner->draft, is_misfit, cleaner->tolerance);
    if (is_misfit != NULL && !has_stitched) {
        ts_add_bridges(&cleaner->draft, &bridges);
        sweep(cleaner);
    }
    ts_scratch_close(kept);
    return has_stitched;
}

/* False if the layer is the result. Otherwise the draft has changed. */
static bool mend(Cleaner *cleaner, bool closes_cracks)
{
    sweep(cleaner);
    if (closes_cracks && stitch_or_bridge(cleaner))
        return true;
    const bool has_changed_gaps = ts_allot_cells(cleaner->scratch, &cleaner->layer, cleaner->tolerance,
                                                 cleaner->has_rounded ? CRUMB_WIDTH * cleaner->grid : 0);
    if (!has_changed_gaps && cleaner->grid == 0 && !ts_has_curves(&cleaner->layer.arrangement.graph))
        return false;
    TsBorders borders = ts_trace_borders(cleaner->ctx, &cleaner->layer);
    const bool has_moved =
        cleaner->grid > 0 ? ts_round_draft(&borders.draft, cleaner->grid) : ts_part_circles(&borders);
    if (!has_moved && !has_changed_gaps) {
        ts_scratch_close(borders.draft.ctx);
        return false;
    }
    cleaner->has_rounded |= has_moved;
    ts_scratch_close(cleaner->draft.ctx);
    cleaner->draft = borders.draft;
    return true;
}

static TsLayerRows clean(TsContext *ctx, const TsDrafter *drafter, double tolerance, double grid,
                         bool keeps_vertices)
{
    Cleaner cleaner = {.ctx = ctx,
                       .draft = drafter->draft,
                       .tolerance = tolerance,
                       .grid = grid,
                       .keeps_vertices = keeps_vertices,
                       .scratch = ts_scratch_open(ctx)};
    int round = 0;
    for (; mend(&cleaner, tolerance > 0 && round < MOST_ROUNDS / 2); round++)
        if (round == MOST_ROUNDS)
            ts_fail(ctx, TS_ERROR_LIMIT, "boundaries do not settle",
                    "Try a finer grid, or another tolerance.", "They still moved after %d rounds.",
                    MOST_ROUNDS);
    if (tolerance > 0 && round >= MOST_ROUNDS / 2)
        ts_notice(ctx, "a layer may still have cracks",
                  "Closing them caused new ones, %d times over. region_coverage_faults shows them.",
                  MOST_ROUNDS / 2);
    return ts_layer_rows(ctx, &cleaner.layer, true, drafter->srid);
}

TsLayerRows ts_clean_layer(TsContext *ctx, TsDrafter *drafter, double tolerance, const double *grid)
{
    ts_require_layer_tolerance(ctx, tolerance);
    if (grid != NULL)
        ts_require_grid(ctx, drafter->box, *grid);
    if (tolerance > 0)
        ts_stitch_by_bands(&drafter->draft, tolerance, TS_BAND_STROKES);
    const TsLayerRows rows = clean(ctx, drafter, tolerance, grid != NULL ? *grid : 0, false);
    int32_t lost = 0;
    int32_t first = 0;
    for (int32_t row = drafter->has_area.count; row-- > 0;) {
        if (drafter->has_area.items[row] && rows.first_edge[row] == rows.first_edge[row + 1]) {
            lost++;
            first = row;
        }
    }
    if (lost > 0)
        ts_notice(ctx, "cleaning a layer left rows empty",
                  "They were covered by earlier rows, or too narrow for the tolerance or the grid. Their "
                  "number is %d, and the first is row %d of the window.",
                  lost, first + 1);
    return rows;
}

/* The finest power of ten that has no more decimals, and that the coordinates can resolve. */
static double decimal_grid(TsContext *ctx, int32_t decimals, double size)
{
    if (decimals < -MOST_DECIMALS)
        ts_fail(ctx, TS_ERROR_VALUE, "number of decimals is out of range", NULL, "It is %d; the least is %d.",
                decimals, -MOST_DECIMALS);
    double grid = 0;
    for (decimals = decimals < MOST_DECIMALS ? decimals : MOST_DECIMALS; grid <= TS_FINEST_STEP * size;
         decimals--) {
        double power = 1;
        for (int32_t i = 0; i < decimals || i < -decimals; i++)
            power *= 10;
        grid = decimals > 0 ? 1 / power : power;
    }
    return grid;
}

TsRegion ts_round_to_decimals(TsContext *ctx, const TsRegion *region, int32_t decimals)
{
    const bool is_empty = region->graph.edge_count == 0;
    const double grid = decimal_grid(ctx, decimals, is_empty ? 0 : ts_box_magnitude(region->box));
    TsDrafter drafter = ts_drafter(ctx, region->graph.edge_count);
    ts_draft_row(&drafter, region);
    const TsLayerRows rows = clean(ctx, &drafter, 0, grid, true);
    if (!is_empty && rows.first_edge[1] == 0)
        ts_notice(ctx, "rounding left nothing of a region", "It is too narrow for steps of %g.", grid);
    return ts_layer_row(ctx, &rows, 0);
}
