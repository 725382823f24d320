#include "region/cells.h"

#include "arrangement/arrange.h"
#include "region/build.h"
#include "region/faces.h"
#include "region/outline.h"

#include <string.h>

/* Gives label 0 to every cell outside the box, which has winding number 0, and numbers the rest from 1. */
static TsLabels merge_outside(TsContext *ctx, const TsArrangement *arrangement, TsLabels labels)
{
    const int32_t edge_count = arrangement->graph.edge_count;
    int32_t *numbers = TS_NEW_ZEROED(ctx, int32_t, labels.cell_count);
    int32_t *above = TS_NEW(ctx, int32_t, edge_count);
    int32_t *below = TS_NEW(ctx, int32_t, edge_count);
    int32_t count = 1;
    for (int32_t edge = 0; edge < edge_count; edge++) {
        if (arrangement->windings[edge] != 0 && numbers[labels.above[edge]] == 0)
            numbers[labels.above[edge]] = count++;
        above[edge] = numbers[labels.above[edge]];
        below[edge] = numbers[labels.below[edge]];
    }
    return (TsLabels){count, above, below};
}

/* Breadth first from cell 0. Side 2e + 1 is the upper one of edge e. */
static int32_t *depths_of(TsContext *ctx, TsLabels labels, int32_t edge_count)
{
    int32_t *first_side = ts_new_indexes(ctx, labels.cell_count);
    int32_t *next_side = TS_NEW(ctx, int32_t, 2 * edge_count);
    for (int32_t side = 0; side < 2 * edge_count; side++) {
        const int32_t cell = (side % 2 != 0 ? labels.above : labels.below)[side / 2];
        next_side[side] = first_side[cell];
        first_side[cell] = side;
    }
    int32_t *depths = ts_new_indexes(ctx, labels.cell_count);
    int32_t *queue = TS_NEW(ctx, int32_t, labels.cell_count);
    queue[0] = depths[0] = 0;
    for (int32_t at = 0, end = 1; at < end; at++) {
        for (int32_t side = first_side[queue[at]]; side != TS_NONE; side = next_side[side]) {
            ts_tick(ctx, 1);
            const int32_t beyond = (side % 2 != 0 ? labels.below : labels.above)[side / 2];
            if (depths[beyond] == TS_NONE) {
                depths[beyond] = depths[queue[at]] + 1;
                queue[end++] = beyond;
            }
        }
    }
    return depths;
}

TsCells ts_cut_cells(TsContext *ctx, const TsOutline *lineworks, int32_t count, const TsBox *clip)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsRegion box = clip != NULL ? ts_region_box(scratch, *clip) : ts_region_trivial(false, 0);
    TsSoup *soups = TS_NEW(scratch, TsSoup, count);
    TsSweepInput *inputs = TS_NEW(scratch, TsSweepInput, count + 1);
    inputs[0] = (TsSweepInput){.graph = &box.graph, .factor = 1};
    for (int32_t i = 0; i < count; i++) {
        soups[i] = ts_outline_soup(scratch, &lineworks[i]);
        inputs[i + 1] = (TsSweepInput){.graph = &soups[i].graph, .factor = 0};
    }
    const TsArrangement arrangement = ts_arrange(scratch, inputs, count + 1, (TsSweepOptions){0});
    TsLabels labels = ts_arrangement_cells(scratch, &arrangement);
    if (clip != NULL)
        labels = merge_outside(scratch, &arrangement, labels);
    const int32_t *depths = depths_of(scratch, labels, arrangement.graph.edge_count);
    const TsRegion *regions = ts_arrangement_regions(ctx, &arrangement, labels, true, 0);
    TsCells cells = {0};
    for (int32_t cell = clip != NULL; cell < labels.cell_count; cell++)
        TS_PUSH(ctx, cells, (TsCell){.region = regions[cell], .depth = depths[cell]});
    ts_scratch_close(scratch);
    return cells;
}

/* The members of the cell beyond an edge: each input that runs along the edge enters or leaves. */
static TsIndexes members_beyond(TsContext *ctx, const TsArrangement *arrangement, int32_t edge,
                                TsIndexes near)
{
    const int32_t first = arrangement->first_source[edge];
    const int32_t end = arrangement->first_source[edge + 1];
    const int32_t room = near.count + end - first;
    TsIndexes members = {TS_NEW(ctx, int32_t, room), 0, room};
    for (int32_t i = 0; i < near.count; i++)
        members.items[members.count++] = near.items[i];
    for (int32_t source = first; source < end; source++) {
        ts_tick(ctx, 1 + members.count / 8);
        const int32_t input = arrangement->sources[source].input;
        int32_t at = 0;
        while (at < members.count && members.items[at] < input)
            at++;
        const bool leaves = at < members.count && members.items[at] == input;
        memmove(&members.items[at + !leaves], &members.items[at + leaves],
                (size_t)(members.count - at - leaves) * sizeof(int32_t));
        if (!leaves)
            members.items[at] = input;
        members.count += leaves ? -1 : 1;
    }
    return members;
}

TsCells ts_overlay_cells(TsContext *ctx, const TsRegion *inputs, int32_t count)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsSweepInput *swept = TS_NEW(scratch, TsSweepInput, count);
    TsIndexes outer = {0};
    int32_t srid = 0;
    for (int32_t i = 0; i < count; i++) {
        srid = ts_common_srid(ctx, srid, inputs[i].srid);
        swept[i] = (TsSweepInput){.graph = &inputs[i].graph, .factor = 1};
        if (inputs[i].unbounded)
            TS_PUSH(ctx, outer, i);
    }
    const TsArrangement arrangement =
        ts_arrange(scratch, swept, count, (TsSweepOptions){.list_sources = true});
    const TsLabels labels = ts_arrangement_cells(scratch, &arrangement);
    const TsRegion *regions = ts_arrangement_regions(ctx, &arrangement, labels, true, srid);
    TsCells cells = {0};
    TS_PUSH(ctx, cells, (TsCell){.region = regions[0], .members = outer});
    /* Cells are numbered as the edges first show them, from a cell that is known already. */
    for (int32_t edge = 0; edge < arrangement.graph.edge_count; edge++) {
        if (labels.above[edge] != cells.count)
            continue;
        const TsIndexes members =
            members_beyond(ctx, &arrangement, edge, cells.items[labels.below[edge]].members);
        TS_PUSH(ctx, cells, (TsCell){.region = regions[labels.above[edge]], .members = members});
    }
    ts_scratch_close(scratch);
    return cells;
}
