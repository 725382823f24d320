#include "linework/overlay.h"

#include "arrangement/arrange.h"
#include "query/locate.h"
#include "query/witness.h"
#include "region/faces.h"
#include "region/shortcut.h"

/* An end settles the question at once if it is inside by this part of the size, far more than any contact. */
#define CLEARLY_INSIDE 0x1p-17

TsBox ts_linework_reach(TsContext *ctx, const TsOutline *linework)
{
    TsBox box = TS_EMPTY_BOX;
    TsPoint sizes = {0, 0};
    for (int32_t i = 0; i < linework->paths.count; i++)
        box = ts_box_with(box, linework->paths.items[i].start);
    TsNodeBuffers cuts = {0};
    for (const TsStroke *stroke = linework->strokes.items;
         stroke < linework->strokes.items + linework->strokes.count; stroke++) {
        ts_tick(ctx, 1);
        box = ts_box_with(box, stroke->to);
        if (stroke->arc == NULL)
            continue;
        sizes = ts_sizes(sizes, ts_arc_sizes(stroke->arc));
        for (TsAxis axis = TS_X; axis <= TS_Y; axis++) {
            cuts.parameters.count = 0;
            ts_curve_turns(ctx, stroke->arc->curve, ts_min(stroke->arc->from, stroke->arc->to),
                           ts_max(stroke->arc->from, stroke->arc->to), axis, &cuts.parameters);
            for (int32_t i = 0; i < cuts.parameters.count; i++)
                box = ts_box_with(box, ts_curve_at(stroke->arc->curve, cuts.parameters.items[i]).point);
        }
    }
    if (ts_box_is_empty(box))
        return box;
    const TsTolerance rounding =
        ts_rounding_at(&linework->rounding, ts_sizes(sizes, ts_sizes(box.low, box.high)));
    return ts_reach(box, TS_SHALLOW * ts_magnitude(rounding), false);
}

TsLineOverlay ts_overlay_lines(TsContext *ctx, const TsRegion *region, const TsOutline *linework, bool whole)
{
    TsSoup *soup = TS_NEW(ctx, TsSoup, 1);
    *soup = ts_outline_soup(ctx, linework);
    const TsSweepInput inputs[] = {{.graph = &region->graph, .factor = 1}, {.graph = &soup->graph}};
    const TsSweepOptions options = {.outer_winding = region->unbounded, .list_sources = true};
    TsWindow window;
    if (!whole &&
        ts_find_window(ctx, region, &soup->graph, ts_linework_reach(ctx, linework), false, &window)) {
        const TsArrangement arrangement = ts_arrange_window(ctx, &window, inputs, 0, options);
        if (!arrangement.needs_whole)
            return (TsLineOverlay){*soup, arrangement};
    }
    return (TsLineOverlay){*soup, ts_arrange(ctx, inputs, 2, options)};
}

bool ts_has_source(const TsArrangement *arrangement, int32_t edge, int32_t input)
{
    for (int32_t i = arrangement->first_source[edge]; i < arrangement->first_source[edge + 1]; i++)
        if (arrangement->sources[i].input == input)
            return true;
    return false;
}

bool ts_is_covered_edge(const TsArrangement *arrangement, int32_t edge)
{
    return arrangement->windings[edge] > 0 || ts_has_source(arrangement, edge, 0);
}

static bool meets_by_sweep(TsContext *ctx, const TsRegion *region, const TsOutline *linework)
{
    const TsArrangement arrangement = ts_overlay_lines(ctx, region, linework, false).arrangement;
    uint8_t *met = TS_NEW_ZEROED(ctx, uint8_t, arrangement.graph.vertex_count);
    for (int32_t i = 0; i < arrangement.graph.edge_count; i++) {
        const TsEdge *edge = &arrangement.graph.edges[i];
        const uint8_t both = ts_is_covered_edge(&arrangement, i) | ts_has_source(&arrangement, i, 1) << 1;
        ts_tick(ctx, 1);
        if ((met[edge->tail] |= both) == 3 || (met[edge->head] |= both) == 3)
            return true;
    }
    return false;
}

bool ts_linework_meets(TsContext *ctx, const TsRegion *region, const TsOutline *linework)
{
    const TsBox reach = ts_linework_reach(ctx, linework);
    if (ts_box_is_empty(reach) || !ts_boxes_meet(reach, ts_region_reach(region)))
        return false;

    const TsStroke *strokes = linework->strokes.items;
    const int32_t count = linework->strokes.count;
    const double margin = CLEARLY_INSIDE * ts_magnitude(ts_sub(reach.high, reach.low));
    if (count > 0 && (ts_clear_side(ctx, region, strokes[0].from, margin) > 0 ||
                      ts_clear_side(ctx, region, strokes[count - 1].to, margin) > 0))
        return true;
    TsLocator *locator = NULL;
    for (int32_t path = 0, stroke = 0; path < linework->paths.count; path++) {
        const int32_t first = stroke;
        while (stroke < count && strokes[stroke].path == path)
            stroke++;
        if (stroke > first)
            continue;
        locator = locator != NULL ? locator : ts_locator(ctx, region, linework->paths.count > TS_FEW_POINTS);
        if (ts_covers_point(locator, linework->paths.items[path].start))
            return true;
    }
    return count > 0 && meets_by_sweep(ctx, region, linework);
}

TsLabels ts_covered_cells(TsContext *ctx, const TsArrangement *arrangement, bool unbounded)
{
    const TsLabels cells = ts_arrangement_cells(ctx, arrangement);
    const int32_t edge_count = arrangement->graph.edge_count;
    int32_t *faces = ts_new_indexes(ctx, cells.cell_count);
    int32_t *above = TS_NEW(ctx, int32_t, edge_count);
    int32_t *below = TS_NEW(ctx, int32_t, edge_count);
    int32_t count = 0;
    if (unbounded)
        faces[0] = count++;
    for (int32_t edge = 0; edge < edge_count; edge++) {
        if (arrangement->windings[edge] > 0 && faces[cells.above[edge]] == TS_NONE)
            faces[cells.above[edge]] = count++;
        above[edge] = faces[cells.above[edge]];
        below[edge] = faces[cells.below[edge]];
    }
    return (TsLabels){count, above, below};
}

const TsRegion *ts_split(TsContext *ctx, const TsRegion *region, const TsOutline *linework, int32_t *count)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsArrangement arrangement = ts_overlay_lines(scratch, region, linework, true).arrangement;
    const TsLabels faces = ts_covered_cells(scratch, &arrangement, region->unbounded);
    const TsRegion *parts = ts_arrangement_regions(ctx, &arrangement, faces, region->unbounded, region->srid);
    *count = faces.cell_count;
    ts_scratch_close(scratch);
    return parts;
}
