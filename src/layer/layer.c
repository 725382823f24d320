#include "layer/layer.h"

#include "arrangement/arrange.h"
#include "base/search.h"

typedef struct Winding {
    int32_t row, number;
} Winding;

typedef TS_ARRAY(Winding) Windings;

TsSweptDraft ts_sweep_draft(TsContext *ctx, const TsDraft *draft, TsSweepOptions options)
{
    options.list_sources = true;
    TsSweptDraft swept = {.soup = ts_outline_soup(ctx, &draft->outline)};
    swept.arrangement = ts_arrange(ctx, &(TsSweepInput){.graph = &swept.soup.graph, .factor = 1}, 1, options);
    return swept;
}

/* Changes the list that starts at `first` and is the last. It ascends by row, and holds no number 0. */
static void add_winding(TsContext *ctx, Windings *windings, int32_t first, Winding change)
{
    TS_RESERVE(ctx, *windings, 1);
    TS_ASSUME(windings->items != NULL);
    Winding *items = windings->items;
    int32_t at = first;
    TS_BISECT(at, windings->count, items[probe].row < change.row)
    const size_t later = (size_t)(windings->count - at);
    ts_tick(ctx, 1 + (int64_t)later / 8);
    if (later == 0 || items[at].row != change.row) {
        memmove(&items[at + 1], &items[at], later * sizeof *items);
        items[at] = change;
        windings->count++;
    } else if ((items[at].number += change.number) == 0) {
        memmove(&items[at], &items[at + 1], (later - 1) * sizeof *items);
        windings->count--;
    }
}

/* 1 if the source's stroke leads from left to right, as welding has left it, and else -1. */
static int32_t sense_of(const TsSweptDraft *swept, int32_t source)
{
    const TsArrangement *arrangement = &swept->arrangement;
    const int32_t weight = swept->soup.graph.edges[arrangement->sources[source].edge].weight;
    return arrangement->is_reversed != NULL && arrangement->is_reversed[source] ? -weight : weight;
}

/*
 * Cells are numbered as the edges first show them, from a cell under the edge that is known already. Such an
 * edge is not vertical, so all its sources run along it from left to right.
 */
static Windings windings_of(TsContext *ctx, const TsDraft *draft, const TsSweptDraft *swept, TsLabels cells,
                            int32_t *firsts)
{
    const TsArrangement *arrangement = &swept->arrangement;
    Windings windings = {0};
    TS_RESERVE(ctx, windings, cells.cell_count);
    TS_ASSUME(windings.items != NULL);
    firsts[0] = firsts[1] = 0;
    for (int32_t edge = 0, cell = 1; edge < arrangement->graph.edge_count; edge++) {
        ts_tick(ctx, 1);
        if (cells.above[edge] != cell)
            continue;
        for (int32_t at = firsts[cells.below[edge]]; at < firsts[cells.below[edge] + 1]; at++)
            add_winding(ctx, &windings, firsts[cell], windings.items[at]);
        for (int32_t source = arrangement->first_source[edge]; source < arrangement->first_source[edge + 1];
             source++) {
            const int32_t sense = sense_of(swept, source);
            for (int32_t at = draft->outline.strokes.items[ts_source_stroke(swept, source)].path;
                 at != TS_NONE; at = draft->flanks.items[at].next)
                add_winding(ctx, &windings, firsts[cell],
                            (Winding){draft->flanks.items[at].row, sense * draft->flanks.items[at].side});
        }
        firsts[++cell] = windings.count;
    }
    return windings;
}

static TsLabels cells_of(TsContext *ctx, const TsArrangement *arrangement)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsGraph graph = ts_arrangement_graph(scratch, arrangement);
    const TsOrder order = ts_graph_order(scratch, &graph);
    const TsLabels cells = ts_label_cells(ctx, &graph, &order);
    ts_scratch_close(scratch);
    return cells;
}

TsLayer ts_layer_of_draft(TsContext *ctx, const TsDraft *draft, const TsSweptDraft *swept)
{
    const TsLabels cells = cells_of(ctx, &swept->arrangement);
    TsContext *scratch = ts_scratch_open(ctx);
    int32_t *firsts = TS_NEW(ctx, int32_t, cells.cell_count + 1);
    const Windings windings = windings_of(scratch, draft, swept, cells, firsts);
    int32_t *rows = TS_NEW(ctx, int32_t, windings.count);
    for (int32_t cell = 0, at = 0, count = 0; cell < cells.cell_count; firsts[++cell] = count) {
        ts_tick(ctx, 1 + (firsts[cell + 1] - at) / 8);
        for (; at < firsts[cell + 1]; at++)
            if (windings.items[at].number > 0)
                rows[count++] = windings.items[at].row;
    }
    ts_scratch_close(scratch);
    return (TsLayer){swept->arrangement, cells, firsts, rows, draft->row_count, false};
}

TsLayer ts_layer_of_region(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    const TsOrder order = ts_graph_order(ctx, graph);
    const TsLabels cells = ts_label_cells(ctx, graph, &order);
    int32_t *firsts = TS_NEW_ZEROED(ctx, int32_t, cells.cell_count + 1);
    firsts[1] = region->unbounded;
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        firsts[cells.above[edge] + 1] = graph->edges[edge].weight > 0;
    for (int32_t cell = 0; cell < cells.cell_count; cell++)
        firsts[cell + 1] += firsts[cell];
    return (TsLayer){{.graph = *graph, .below = order.below},       cells, firsts,
                     TS_NEW_ZEROED(ctx, int32_t, cells.cell_count), 1,     false};
}

int32_t *ts_border_degrees(TsContext *ctx, const TsLayer *layer)
{
    const TsGraph *graph = &layer->arrangement.graph;
    int32_t *degrees = TS_NEW_ZEROED(ctx, int32_t, graph->vertex_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const bool parts = ts_parts_rows(layer, edge);
        ts_tick(ctx, 1 + ts_cover_count(layer, layer->cells.above[edge]) / 8);
        degrees[graph->edges[edge].tail] += parts;
        degrees[graph->edges[edge].head] += parts;
    }
    return degrees;
}
