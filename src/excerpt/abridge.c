/* abridge.c: finds the far runs on a coarse grid, in which each input marks the cells that its runs meet. */
#include "excerpt/abridge.h"

/* A row of the grid is one word. */
#define GRID_SIZE 64
/* Below this many edges in all, making the runs costs more than it saves. */
#define LEAST_EDGES 256
#define LEAST_WELDED_EDGES 24
/* So it does for exact polygons that turn back in x more often than once in this many edges. */
#define LEAST_EDGES_PER_TURN 8
/* That is judged from one vertex in this many. */
#define SAMPLE_STEP 7
#define LONGEST_RUN 128

typedef struct Grid {
    TsBox box; /* no two inputs come near each other outside it */
    TsPoint scale;
    double margin;
    uint64_t rows[TS_MOST_ABRIDGED][GRID_SIZE];
} Grid;

typedef struct CellRange {
    int first_row, last_row;
    uint64_t columns;
} CellRange;

static int cell_of(double coordinate, double low, double scale)
{
    return (int)ts_clamp((coordinate - low) * scale, 0, GRID_SIZE - 1);
}

/* Rounding keeps the order of coordinates, so boxes that meet share a cell. */
static CellRange cells_of(const Grid *grid, TsBox box)
{
    box = ts_box_grown(box, grid->margin);
    if (!ts_boxes_meet(box, grid->box))
        return (CellRange){0, -1, 0};
    const int first = cell_of(box.low.x, grid->box.low.x, grid->scale.x);
    const int last = cell_of(box.high.x, grid->box.low.x, grid->scale.x);
    return (CellRange){cell_of(box.low.y, grid->box.low.y, grid->scale.y),
                       cell_of(box.high.y, grid->box.low.y, grid->scale.y),
                       UINT64_MAX << first & UINT64_MAX >> (GRID_SIZE - 1 - last)};
}

static Grid *new_grid(TsContext *ctx, const TsBox *boxes, int32_t count, double margin)
{
    Grid *grid = TS_NEW_ZEROED(ctx, Grid, 1);
    grid->box = TS_EMPTY_BOX;
    grid->margin = margin;
    for (int32_t i = 0; i < count; i++) {
        for (int32_t j = 0; j < i; j++) {
            const TsBox pair[] = {ts_box_grown(boxes[i], margin), ts_box_grown(boxes[j], margin)};
            if (ts_boxes_meet(pair[0], pair[1]))
                grid->box = ts_box_union(grid->box, ts_box_intersection(pair[0], pair[1]));
        }
    }
    grid->scale = (TsPoint){GRID_SIZE / (grid->box.high.x - grid->box.low.x),
                            GRID_SIZE / (grid->box.high.y - grid->box.low.y)};
    return grid;
}

static const CellRange *mark_runs(TsContext *ctx, Grid *grid, int32_t input, const TsRuns *runs)
{
    CellRange *ranges = TS_NEW(ctx, CellRange, runs->count);
    for (int32_t run = 0; run < runs->count; run++) {
        const CellRange cells = ranges[run] = cells_of(grid, runs->boxes[run]);
        ts_tick(ctx, 1);
        for (int row = cells.first_row; row <= cells.last_row; row++)
            grid->rows[input][row] |= cells.columns;
    }
    return ranges;
}

/* By run, and false for the other values of TsRuns.passing. Adds the edges of those to `far_edges`. */
static const bool *find_far_runs(TsContext *ctx, const Grid *grid, int32_t input, const TsRuns *runs,
                                 const CellRange *ranges, int64_t *far_edges)
{
    uint64_t others[GRID_SIZE] = {0};
    for (int32_t other = 0; other < TS_MOST_ABRIDGED; other++)
        for (int row = 0; other != input && row < GRID_SIZE; row++)
            others[row] |= grid->rows[other][row];
    bool *is_far = TS_NEW_ZEROED(ctx, bool, runs->count - TS_JUNCTION) - TS_JUNCTION;
    for (int32_t run = 0; run < runs->count; run++) {
        uint64_t met = 0;
        for (int row = ranges[run].first_row; row <= ranges[run].last_row; row++)
            met |= others[row];
        is_far[run] = (met & ranges[run].columns) == 0;
        *far_edges += is_far[run] ? runs->items[run].edge_count : 0;
    }
    return is_far;
}

/* The vertices that are not inside a far run. */
static TsIndexes shown_vertices(TsContext *ctx, const TsGraph *whole, const TsRuns *runs, const bool *is_far)
{
    TsIndexes shown = {TS_NEW(ctx, int32_t, whole->vertex_count + 1), 0, 0};
    for (int32_t vertex = 0; vertex < whole->vertex_count; vertex++) {
        shown.items[shown.count] = vertex;
        shown.count += !is_far[runs->passing[vertex]];
    }
    return shown;
}

static void shorten(TsContext *ctx, TsAbridgement *part, const bool *run_is_far)
{
    const TsGraph *whole = part->whole;
    const TsRuns *runs = &part->runs;
    const TsIndexes shown = shown_vertices(ctx, whole, runs, run_is_far);
    const int32_t edge_count = whole->edge_count - (whole->vertex_count - shown.count);
    TsPoint *points = TS_NEW(ctx, TsPoint, shown.count);
    int32_t *first_out = TS_NEW(ctx, int32_t, shown.count + 1);
    int32_t *below = TS_NEW(ctx, int32_t, shown.count);
    TsEdge *edges = TS_NEW(ctx, TsEdge, edge_count);
    bool *is_pinned = TS_NEW_ZEROED(ctx, bool, shown.count);
    bool *is_far = TS_NEW(ctx, bool, edge_count);
    int32_t *far_runs = TS_NEW(ctx, int32_t, runs->count);
    part->chords = (TsIndexes){TS_NEW(ctx, int32_t, runs->count), 0, 0};
    /* These two are set only for what is shown. */
    int32_t *vertex_numbers = TS_NEW(ctx, int32_t, whole->vertex_count);
    int32_t *edge_numbers = TS_NEW(ctx, int32_t, whole->edge_count);
    for (int32_t i = 0; i < shown.count; i++)
        vertex_numbers[shown.items[i]] = i;
    for (int32_t i = 0, count = 0, run = 0; i < shown.count; i++) {
        const int32_t vertex = shown.items[i];
        ts_tick(ctx, 1);
        points[i] = whole->points[vertex];
        first_out[i] = count;
        below[i] = whole->below[vertex];
        if (below[i] >= 0) {
            const int32_t under = runs->passing[whole->edges[below[i]].tail];
            below[i] = edge_numbers[run_is_far[under] ? runs->items[under].first_edge : below[i]];
        }
        for (int32_t old = whole->first_out[vertex]; old < whole->first_out[vertex + 1]; old++, count++) {
            const TsEdge *edge = &whole->edges[old];
            edge_numbers[old] = count;
            is_far[count] = runs->passing[vertex] < 0 && run_is_far[run];
            if (is_far[count]) {
                edges[count] = (TsEdge){i, vertex_numbers[runs->items[run].head], edge->weight, false, NULL};
                is_pinned[i] = is_pinned[edges[count].head] = true;
                far_runs[part->chords.count] = run;
                part->chords.items[part->chords.count++] = count;
            } else {
                edges[count] =
                    (TsEdge){i, vertex_numbers[edge->head], edge->weight, edge->is_rounded, edge->arc};
            }
            run += runs->passing[vertex] < 0;
        }
    }
    first_out[shown.count] = edge_count;
    part->graph = (TsGraph){shown.count, edge_count, points, edges, first_out, below, whole->rounding};
    part->excerpt = (TsExcerpt){is_pinned, is_far};
    part->far_runs = far_runs;
}

bool ts_has_long_runs(const TsSweepInput *inputs, int32_t count, int64_t least_edges)
{
    int64_t edges = 0;
    int64_t turns = 0;
    for (int32_t i = 0; i < count; i++)
        edges += inputs[i].graph->edge_count;
    for (int32_t i = 0; i < count && edges >= least_edges; i++)
        for (int32_t vertex = 0; vertex < inputs[i].graph->vertex_count; vertex += SAMPLE_STEP)
            turns += inputs[i].graph->below[vertex] != TS_IMPLIED ? 2 * SAMPLE_STEP : 0;
    return edges >= least_edges && edges >= LEAST_EDGES_PER_TURN * turns;
}

/* Edges that need welding cost many times as much as exact lines, so they are worth hiding one by one. */
static bool may_save_work(const TsSweepInput *inputs, int32_t count)
{
    int64_t edges = 0;
    for (int32_t i = 0; i < count; i++)
        edges += inputs[i].graph->edge_count;
    if (edges < LEAST_WELDED_EDGES)
        return false;
    bool saves = ts_has_long_runs(inputs, count, LEAST_EDGES);
    for (int32_t i = 0; i < count && !saves; i++)
        saves = ts_is_rounded(&inputs[i].graph->rounding) || ts_has_curves(inputs[i].graph);
    return saves;
}

TsAbridged *ts_abridge(TsContext *ctx, const TsSweepInput *inputs, const TsBox *boxes, int32_t count,
                       double margin)
{
    if (!may_save_work(inputs, count))
        return NULL;
    TsAbridged *abridged = TS_NEW(ctx, TsAbridged, 1);
    abridged->count = count;
    Grid *grid = new_grid(ctx, boxes, count, margin);
    const CellRange *ranges[TS_MOST_ABRIDGED];
    int64_t edges = 0;
    for (int32_t i = 0; i < count; i++) {
        const TsGraph *graph = inputs[i].graph;
        /* Longer runs make fewer chords, and more edges that are near. */
        const double longest = ts_clamp(sqrt(graph->edge_count) / 2, 1, LONGEST_RUN);
        abridged->parts[i].whole = graph;
        abridged->parts[i].runs = ts_runs(ctx, graph, (int32_t)longest);
        ranges[i] = mark_runs(ctx, grid, i, &abridged->parts[i].runs);
        edges += graph->edge_count;
    }
    const bool *is_far[TS_MOST_ABRIDGED];
    int64_t far_edges = 0;
    for (int32_t i = 0; i < count; i++)
        is_far[i] = find_far_runs(ctx, grid, i, &abridged->parts[i].runs, ranges[i], &far_edges);
    if (far_edges < edges / 3)
        return NULL;
    for (int32_t i = 0; i < count; i++) {
        TsAbridgement *part = &abridged->parts[i];
        shorten(ctx, part, is_far[i]);
        abridged->inputs[i] = (TsSweepInput){&part->graph, inputs[i].factor, NULL, &part->excerpt};
    }
    return abridged;
}
