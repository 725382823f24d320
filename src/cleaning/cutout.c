#include "cleaning/cutout.h"

#include "arrangement/arrange.h"
#include "base/partition.h"
#include "cleaning/narrow.h"
#include "region/faces.h"

/* Side 2 e + 1 is the upper one of edge e. It is walked with its cell on the left, so from the tail. */
static int32_t start_of(const TsGraph *graph, int32_t side)
{
    return side % 2 != 0 ? graph->edges[side / 2].tail : graph->edges[side / 2].head;
}

/* A walk that arrives at a vertex leaves it by the next edge clockwise. */
static int32_t *successors_of(TsContext *ctx, const TsGraph *graph, const TsOrder *order)
{
    int32_t *successors = TS_NEW(ctx, int32_t, 2 * graph->edge_count);
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const int32_t degree = ts_degree(graph, order, vertex);
        ts_tick(ctx, degree);
        for (int32_t i = 0; i < degree; i++) {
            const int32_t edge = ts_edge_around(graph, order, vertex, i);
            const int32_t next = ts_edge_around(graph, order, vertex, (i > 0 ? i : degree) - 1);
            successors[2 * edge + (graph->edges[edge].head == vertex)] =
                2 * next + (graph->edges[next].tail == vertex);
        }
    }
    return successors;
}

/*
 * By side: whether it is on a hole of its cell. Each walk is cut into rings where it meets itself, and a ring
 * is a hole if the cell lies under its least edge.
 */
static const bool *sides_on_holes(TsContext *ctx, const TsGraph *graph, const TsOrder *order)
{
    int32_t *successors = successors_of(ctx, graph, order);
    int32_t *left_at = ts_new_indexes(ctx, graph->vertex_count);
    bool *is_on_hole = TS_NEW(ctx, bool, 2 * graph->edge_count);
    TsIndexes path = {0};
    for (int32_t first = 0; first < 2 * graph->edge_count; first++) {
        for (int32_t side = first, next; (next = successors[side]) != TS_NONE; side = next) {
            ts_tick(ctx, 2);
            successors[side] = TS_NONE;
            left_at[start_of(graph, side)] = path.count;
            TS_PUSH(ctx, path, side);
            const int32_t revisited = left_at[start_of(graph, next)];
            int32_t least = INT32_MAX;
            for (int32_t i = revisited; revisited != TS_NONE && i < path.count; i++)
                least = path.items[i] < least ? path.items[i] : least;
            while (revisited != TS_NONE && path.count > revisited) {
                is_on_hole[path.items[--path.count]] = least % 2 == 0;
                left_at[start_of(graph, path.items[path.count])] = TS_NONE;
            }
        }
    }
    return is_on_hole;
}

static int32_t path_of(const TsOutline *outline, const TsSoup *soup, const TsArrangement *arrangement,
                       int32_t edge)
{
    return outline->strokes.items[soup->origins[arrangement->sources[arrangement->first_source[edge]].edge]]
        .path;
}

typedef struct Sheet {
    const TsGraph *graph;
    const int32_t *below;
    TsLabels cells;
} Sheet;

/* A region for each of `count` groups of cells. `groups` has each cell's, or TS_NONE. */
static const TsRegion *group_regions(TsContext *ctx, const Sheet *sheet, const int32_t *groups, int32_t count)
{
    int32_t *above = TS_NEW(ctx, int32_t, sheet->graph->edge_count);
    int32_t *below = TS_NEW(ctx, int32_t, sheet->graph->edge_count);
    for (int32_t edge = 0; edge < sheet->graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        above[edge] = groups[sheet->cells.above[edge]];
        below[edge] = groups[sheet->cells.below[edge]];
    }
    return ts_cell_regions(ctx, sheet->graph, sheet->below, (TsLabels){count, above, below}, false, 0);
}

/* Makes waste of the narrow parts. False if there is none. */
static bool drop_dust(TsContext *ctx, const Sheet *sheet, int32_t *parts, const TsRegion *regions,
                      double tolerance)
{
    bool any = false;
    for (int32_t cell = 1; cell < sheet->cells.cell_count; cell++) {
        if (parts[cell] != TS_NONE && ts_is_narrow(ctx, &regions[parts[cell]], tolerance)) {
            parts[cell] = TS_NONE;
            any = true;
        }
    }
    return any;
}

/*
 * A gap is a connected piece of waste that parts enclose. Each narrow one, such as that between the two sides
 * of a cusp that cross, goes to the part under its first edge. False if there is none.
 */
static bool fill_pinholes(TsContext *ctx, const Sheet *sheet, int32_t *parts, double tolerance)
{
    const TsLabels cells = sheet->cells;
    int32_t *sets = ts_singletons(ctx, cells.cell_count);
    for (int32_t edge = 0; edge < sheet->graph->edge_count; edge++)
        if (parts[cells.above[edge]] == TS_NONE && parts[cells.below[edge]] == TS_NONE)
            (void)ts_unite(sets, cells.above[edge], cells.below[edge]);
    int32_t *gaps = ts_new_indexes(ctx, cells.cell_count);
    TsIndexes owners = {0}; /* by gap */
    for (int32_t edge = 0; edge < sheet->graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        const int32_t set = ts_set_of(sets, cells.above[edge]);
        if (set != 0 && parts[set] == TS_NONE && gaps[set] == TS_NONE) {
            gaps[set] = owners.count;
            TS_PUSH(ctx, owners, parts[cells.below[edge]]);
        }
        gaps[cells.above[edge]] = gaps[set];
    }
    if (owners.items == NULL)
        return false;
    const TsRegion *regions = group_regions(ctx, sheet, gaps, owners.count);
    bool any = false;
    for (int32_t gap = 0; gap < owners.count; gap++) {
        if (ts_is_narrow(ctx, &regions[gap], tolerance))
            any = true;
        else
            owners.items[gap] = TS_NONE;
    }
    for (int32_t cell = 1; cell < cells.cell_count; cell++)
        parts[cell] = gaps[cell] != TS_NONE ? owners.items[gaps[cell]] : parts[cell];
    return any;
}

TsCutout ts_cut_out(TsContext *ctx, const TsOutline *linework, const double *tolerance, bool is_evenodd)
{
    const double chosen = ts_gap_tolerance(ctx, linework, tolerance);
    TsCutout cutout = {.joined = ts_join_ends(ctx, linework, chosen, is_evenodd)};
    for (int32_t i = 0; i < cutout.joined.retraced.count; i++)
        TS_PUSH(ctx, cutout.joined.open, cutout.joined.retraced.items[i]);
    const TsOutline *closed = &cutout.joined.closed;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsSoup soup = ts_outline_soup(scratch, closed);
    const TsArrangement arrangement =
        ts_arrange(scratch, &(TsSweepInput){.graph = &soup.graph}, 1, (TsSweepOptions){.list_sources = true});
    const TsGraph graph = ts_arrangement_graph(scratch, &arrangement);
    const TsOrder order = ts_graph_order(scratch, &graph);
    const TsLabels cells = ts_label_cells(scratch, &graph, &order);
    const bool *is_on_hole = sides_on_holes(scratch, &graph, &order);
    int32_t *parts = ts_new_indexes(scratch, cells.cell_count); /* by cell; TS_NONE for waste */
    bool *is_listed = TS_NEW_ZEROED(scratch, bool, linework->paths.count);
    /* Cells are numbered as the edges first show them, over a cell that is known already. */
    for (int32_t edge = 0, known = 1; edge < graph.edge_count; edge++) {
        ts_tick(ctx, 4);
        const int32_t path = path_of(closed, &soup, &arrangement, edge);
        if (cells.above[edge] == known) {
            const int32_t copies = ts_source_count(&arrangement, edge);
            const bool alternates = is_evenodd ? copies % 2 != 0 : is_on_hole[2 * (size_t)edge];
            if ((parts[cells.below[edge]] != TS_NONE) != alternates) {
                parts[known] = cutout.parts.count;
                TS_PUSH(ctx, cutout.parts, (TsCutPart){.path = path});
            }
            known++;
        } else if (cells.above[edge] == cells.below[edge] && !is_listed[path] &&
                   !ts_is_closed_sliver(&arrangement, edge, chosen)) {
            is_listed[path] = true;
            TS_PUSH(ctx, cutout.joined.open,
                    (TsOpenLine){path, graph.points[graph.edges[edge].tail], INFINITY});
        }
    }
    const Sheet sheet = {&graph, order.below, cells};
    const TsRegion *regions = group_regions(ctx, &sheet, parts, cutout.parts.count);
    if (chosen > 0) {
        const bool had_dust = drop_dust(scratch, &sheet, parts, regions, chosen);
        if (fill_pinholes(scratch, &sheet, parts, chosen) || had_dust)
            regions = group_regions(ctx, &sheet, parts, cutout.parts.count);
    }
    int32_t kept = 0;
    for (int32_t i = 0; i < cutout.parts.count; i++)
        if (!ts_region_is_empty(&regions[i]))
            cutout.parts.items[kept++] = (TsCutPart){regions[i], cutout.parts.items[i].path};
    cutout.parts.count = kept;
    ts_scratch_close(scratch);
    return cutout;
}
