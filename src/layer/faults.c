#include "layer/faults.h"

#include "base/boxtree.h"
#include "layer/widths.h"

static bool has_gap_beside(const TsLayer *layer, int32_t edge)
{
    return ts_cover_count(layer, layer->cells.above[edge]) == 0 ||
           ts_cover_count(layer, layer->cells.below[edge]) == 0;
}

static void mark_edges_at_bridges(TsContext *ctx, const TsLayer *layer, const TsOutline *bridges,
                                  bool *is_marked)
{
    const TsGraph *graph = &layer->arrangement.graph;
    TsContext *scratch = ts_scratch_open(ctx);
    TsIndexes edges = {0};
    TS_ARRAY(TsBox) boxes = {0};
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        if (is_marked[edge] || !has_gap_beside(layer, edge))
            continue;
        TS_PUSH(scratch, edges, edge);
        TS_PUSH(scratch, boxes, ts_edge_box(graph, &graph->edges[edge]));
    }
    const TsBoxTree tree = ts_box_tree(scratch, boxes.items, boxes.count);
    for (int32_t end = 0; end < 2 * bridges->strokes.count && edges.count > 0; end++) {
        const TsStroke *bridge = &bridges->strokes.items[end / 2];
        TsTreeWalk walk;
        ts_start_walk(&walk, &tree, end % 2 == 0 ? bridge->from : bridge->to);
        for (int32_t i;
             (i = ts_next_within(ctx, &walk, TS_REACH_MARGIN * ts_magnitude(walk.point))) != TS_NONE;)
            is_marked[edges.items[i]] = true;
    }
    ts_scratch_close(scratch);
}

const bool *ts_find_misfits(TsContext *ctx, const TsDraft *draft, const TsSweptDraft *swept,
                            const TsLayer *layer, const TsOutline *bridges, double tolerance)
{
    const TsArrangement *arrangement = &swept->arrangement;
    const int32_t *above = layer->cells.above;
    const int32_t *below = layer->cells.below;
    bool *is_marked = TS_NEW(ctx, bool, arrangement->graph.edge_count);
    for (int32_t edge = 0; edge < arrangement->graph.edge_count; edge++) {
        ts_tick(ctx, 1);
        is_marked[edge] = ts_cover_count(layer, above[edge]) > 1 || ts_cover_count(layer, below[edge]) > 1;
    }
    if (bridges->strokes.count > 0)
        mark_edges_at_bridges(ctx, layer, bridges, is_marked);
    bool *is_narrow = TS_NEW_ZEROED(ctx, bool, layer->cells.cell_count);
    for (int32_t edge = 0; edge < arrangement->graph.edge_count; edge++) {
        ts_tick(ctx, 1);
        is_narrow[above[edge]] |= !is_marked[edge] && ts_cover_count(layer, above[edge]) == 0;
        is_narrow[below[edge]] |= !is_marked[edge] && ts_cover_count(layer, below[edge]) == 0;
    }
    is_narrow[0] = false;
    ts_find_narrow_faces(ctx, layer, NULL, tolerance, is_narrow);
    bool *is_misfit = NULL;
    for (int32_t edge = 0; edge < arrangement->graph.edge_count; edge++) {
        ts_tick(ctx, 1);
        if (!is_marked[edge] && !is_narrow[above[edge]] && !is_narrow[below[edge]])
            continue;
        is_misfit = is_misfit != NULL ? is_misfit : TS_NEW_ZEROED(ctx, bool, draft->outline.strokes.count);
        for (int32_t source = arrangement->first_source[edge]; source < arrangement->first_source[edge + 1];
             source++)
            is_misfit[ts_source_stroke(swept, source)] = true;
    }
    return is_misfit;
}

typedef TS_ARRAY(TsKeyed) Pairs;

/* Pairs a cell with each row that covers another, or the same. */
static void add_pairs(TsContext *ctx, const TsLayer *layer, int32_t cell, int32_t covered, Pairs *pairs)
{
    ts_tick(ctx, 1 + ts_cover_count(layer, covered));
    for (int32_t at = layer->first_row[covered]; at < layer->first_row[covered + 1]; at++)
        TS_PUSH(ctx, *pairs, (TsKeyed){{cell, layer->rows[at]}, 0});
}

static Pairs faults_of(TsContext *ctx, const TsLayer *layer, double tolerance)
{
    Pairs pairs = {0};
    bool *is_narrow = TS_NEW(ctx, bool, layer->cells.cell_count);
    for (int32_t cell = 0; cell < layer->cells.cell_count; cell++) {
        is_narrow[cell] = tolerance > 0 && cell > 0 && ts_cover_count(layer, cell) == 0;
        if (ts_cover_count(layer, cell) > 1)
            add_pairs(ctx, layer, cell, cell, &pairs);
    }
    ts_find_narrow_faces(ctx, layer, NULL, tolerance, is_narrow);
    for (int32_t edge = 0; edge < layer->arrangement.graph.edge_count; edge++) {
        const int32_t cells[] = {layer->cells.above[edge], layer->cells.below[edge]};
        ts_tick(ctx, 1);
        for (int i = 0; i < 2; i++)
            if (is_narrow[cells[i]])
                add_pairs(ctx, layer, cells[i], cells[!i], &pairs);
    }
    ts_sort(ctx, pairs.items, pairs.count);
    return pairs;
}

TsLayer ts_layer_faults(TsContext *ctx, TsDraft *draft, double tolerance)
{
    TsContext *first_try = ts_scratch_open(ctx);
    TsSweptDraft swept = ts_sweep_draft(first_try, draft, (TsSweepOptions){0});
    TsLayer layer = ts_layer_of_draft(first_try, draft, &swept);
    const TsOutline bridges = tolerance > 0 ? ts_gap_bridges(first_try, &layer, tolerance) : (TsOutline){0};
    if (bridges.strokes.count > 0) {
        ts_add_bridges(draft, &bridges);
        ts_scratch_close(first_try);
        swept = ts_sweep_draft(ctx, draft, (TsSweepOptions){0});
        layer = ts_layer_of_draft(ctx, draft, &swept);
    }
    TsContext *scratch = ts_scratch_open(ctx);
    const Pairs pairs = faults_of(scratch, &layer, tolerance);
    int32_t *firsts = TS_NEW_ZEROED(ctx, int32_t, layer.cells.cell_count + 1);
    int32_t *rows = TS_NEW(ctx, int32_t, pairs.count);
    for (int32_t cell = 0, at = 0, count = 0; cell < layer.cells.cell_count; firsts[++cell] = count) {
        for (; at < pairs.count && pairs.items[at].key.x == cell; at++) {
            ts_tick(ctx, 1);
            if (at == 0 || !ts_same_point(pairs.items[at].key, pairs.items[at - 1].key))
                rows[count++] = (int32_t)pairs.items[at].key.y;
        }
    }
    ts_scratch_close(scratch);
    layer.first_row = firsts;
    layer.rows = rows;
    return layer;
}
