/*
 * allot.c: narrow faces are given away in rounds. One that has just received another waits for the next
 * round, in which it may prove wide enough to stay. So each round at least halves those that are left.
 */
#include "layer/allot.h"

#include "base/partition.h"
#include "layer/widths.h"

/* A curve's length is taken from so many chords, which is enough to rank neighbours. */
#define CHORDS_PER_CURVE 8

/* All by cell. The last three count only for the cell that names a face. */
typedef struct Allotment {
    TsContext *ctx;
    const TsLayer *layer;
    int32_t *faces;
    int32_t *owners;  /* a row, or TS_NONE for a gap */
    bool *is_settled; /* it is wide, or has nowhere to go */
    bool *is_narrow;
    bool has_changed_gaps;
} Allotment;

static void unite(Allotment *allotment, int32_t face, int32_t other)
{
    const int32_t owner = allotment->owners[other];
    const bool is_settled = allotment->is_settled[face] || allotment->is_settled[other];
    (void)ts_unite(allotment->faces, face, other);
    face = ts_set_of(allotment->faces, face);
    allotment->owners[face] = owner;
    allotment->is_settled[face] = is_settled;
}

/* Afterwards `faces` names the face of each cell directly. Gaps stay apart, or the bridges would be lost. */
static void unite_neighbours_of_one_row(Allotment *allotment)
{
    const TsLayer *layer = allotment->layer;
    for (int32_t edge = 0; edge < layer->arrangement.graph.edge_count; edge++) {
        const int32_t above = ts_set_of(allotment->faces, layer->cells.above[edge]);
        const int32_t below = ts_set_of(allotment->faces, layer->cells.below[edge]);
        ts_tick(allotment->ctx, 1);
        if (above != below && allotment->owners[above] != TS_NONE &&
            allotment->owners[above] == allotment->owners[below])
            unite(allotment, above, below);
    }
    for (int32_t cell = 0; cell < layer->cells.cell_count; cell++)
        allotment->faces[cell] = allotment->faces[allotment->faces[cell]];
}

static double length_of(const TsGraph *graph, const TsEdge *edge)
{
    TsPoint last = graph->points[edge->tail];
    double length = 0;
    for (int i = 1; i < CHORDS_PER_CURVE && !ts_edge_is_straight(edge); i++) {
        const TsPoint next =
            ts_curve_at(edge->arc->curve,
                        edge->arc->from + (edge->arc->to - edge->arc->from) * i / CHORDS_PER_CURVE)
                .point;
        length += ts_distance(last, next);
        last = next;
    }
    return length + ts_distance(last, graph->points[edge->head]);
}

/* By narrow face: the face of a row with which it has the longest border, or TS_NONE. */
static const int32_t *best_neighbours(TsContext *ctx, const Allotment *allotment)
{
    const TsLayer *layer = allotment->layer;
    const TsGraph *graph = &layer->arrangement.graph;
    TS_ARRAY(TsKeyed) sides = {0};
    for (int32_t side = 0; side < 2 * graph->edge_count; side++) {
        const int32_t pair[] = {allotment->faces[layer->cells.below[side / 2]],
                                allotment->faces[layer->cells.above[side / 2]]};
        const int32_t own = pair[side % 2];
        const int32_t other = pair[1 - side % 2];
        ts_tick(ctx, 1);
        if (own != other && allotment->is_narrow[own] && allotment->owners[other] != TS_NONE)
            TS_PUSH(ctx, sides, (TsKeyed){{own, other}, side / 2});
    }
    ts_sort(ctx, sides.items, sides.count);
    int32_t *best = ts_new_indexes(ctx, layer->cells.cell_count);
    double longest = 0;
    for (int32_t first = 0, end = 0; first < sides.count; first = end) {
        const TsPoint pair = sides.items[first].key;
        double length = 0;
        for (; end < sides.count && ts_same_point(sides.items[end].key, pair); end++) {
            ts_tick(ctx, 2);
            length += length_of(graph, &graph->edges[sides.items[end].index]);
        }
        if (best[(int32_t)pair.x] == TS_NONE || length > longest) {
            best[(int32_t)pair.x] = (int32_t)pair.y;
            longest = length;
        }
    }
    return best;
}

/* False if no face was narrow. */
static bool give_narrow_faces_away(Allotment *allotment, double tolerance)
{
    const int32_t count = allotment->layer->cells.cell_count;
    for (int32_t cell = 0; cell < count; cell++)
        allotment->is_narrow[cell] = allotment->faces[cell] == cell && !allotment->is_settled[cell];
    ts_find_narrow_faces(allotment->ctx, allotment->layer, allotment->faces, tolerance, allotment->is_narrow);
    bool any = false;
    for (int32_t cell = 0; cell < count; cell++) {
        allotment->is_settled[cell] = !allotment->is_narrow[cell];
        any |= allotment->is_narrow[cell];
    }
    if (!any)
        return false;
    TsContext *scratch = ts_scratch_open(allotment->ctx);
    const int32_t *best = best_neighbours(scratch, allotment);
    for (int32_t face = 0; face < count; face++) {
        ts_tick(scratch, 1);
        if (!allotment->is_narrow[face])
            continue;
        allotment->has_changed_gaps |= (allotment->owners[face] == TS_NONE) == (best[face] != TS_NONE);
        if (best[face] == TS_NONE) {
            allotment->owners[face] = TS_NONE;
            allotment->is_settled[face] = true;
        } else if (allotment->owners[ts_set_of(allotment->faces, best[face])] != TS_NONE) {
            allotment->is_narrow[best[face]] = false;
            unite(allotment, face, ts_set_of(allotment->faces, best[face]));
        }
    }
    ts_scratch_close(scratch);
    return true;
}

static void unsettle_crumbs(Allotment *allotment, double width)
{
    const TsLayer *layer = allotment->layer;
    const int32_t count = layer->cells.cell_count;
    /* By owner: first its faces, and then its wide ones. The outside is one of the gaps. */
    int32_t *counts = TS_NEW_ZEROED(allotment->ctx, int32_t, layer->row_count + 1) - TS_NONE;
    for (int32_t cell = 0; cell < count; cell++)
        counts[allotment->owners[cell]] += allotment->faces[cell] == cell;
    for (int32_t cell = 0; cell < count; cell++)
        allotment->is_narrow[cell] =
            cell > 0 && allotment->faces[cell] == cell && counts[allotment->owners[cell]] > 1;
    ts_find_narrow_faces(allotment->ctx, layer, allotment->faces, width, allotment->is_narrow);
    for (int32_t cell = 0; cell < count; cell++)
        counts[allotment->owners[cell]] -= allotment->is_narrow[cell];
    for (int32_t cell = 0; cell < count; cell++)
        allotment->is_settled[cell] = !allotment->is_narrow[cell] || counts[allotment->owners[cell]] == 0;
}

bool ts_allot_cells(TsContext *ctx, TsLayer *layer, double tolerance, double crumb_width)
{
    const int32_t count = layer->cells.cell_count;
    TsContext *scratch = ts_scratch_open(ctx);
    Allotment allotment = {scratch,
                           layer,
                           ts_singletons(scratch, count),
                           TS_NEW(scratch, int32_t, count),
                           TS_NEW_ZEROED(scratch, bool, count),
                           TS_NEW(scratch, bool, count),
                           false};
    for (int32_t cell = 0; cell < count; cell++)
        allotment.owners[cell] =
            ts_cover_count(layer, cell) > 0 ? layer->rows[layer->first_row[cell]] : TS_NONE;
    allotment.is_settled[0] = true;
    do
        unite_neighbours_of_one_row(&allotment);
    while (tolerance > 0 && give_narrow_faces_away(&allotment, tolerance));
    if (crumb_width > tolerance) {
        unsettle_crumbs(&allotment, crumb_width);
        while (give_narrow_faces_away(&allotment, crumb_width))
            unite_neighbours_of_one_row(&allotment);
    }
    int32_t *firsts = TS_NEW_ZEROED(ctx, int32_t, count + 1);
    int32_t *rows = TS_NEW(ctx, int32_t, count);
    for (int32_t cell = 0; cell < count; cell++) {
        rows[firsts[cell]] = allotment.owners[allotment.faces[cell]];
        firsts[cell + 1] = firsts[cell] + (rows[firsts[cell]] != TS_NONE);
    }
    layer->first_row = firsts;
    layer->rows = rows;
    ts_scratch_close(scratch);
    return allotment.has_changed_gaps;
}
