/* sweep.c: the walk from column to column. */
#include "base/heap.h"
#include "sweep/emit.h"
#include "sweep/heritage.h"
#include "sweep/lone.h"
#include "sweep/pinch.h"

/* At one point the inputs take turns by index. */
static inline bool comes_first(const TsCursor *a, const TsCursor *b)
{
    if (a->point.x != b->point.x)
        return a->point.x < b->point.x;
    return a->point.y < b->point.y || (a->point.y == b->point.y && a->index < b->index);
}

TS_DEFINE_HEAP(cursors, TsCursor *, comes_first)

static inline void sift_down(TsSweep *sweep, int32_t at)
{
    cursors_settle(sweep->cursors.items, sweep->cursors.count, at, sweep->cursors.items[at]);
}

/* Moves past the first vertex of all inputs. */
static inline void advance(TsSweep *sweep)
{
    TsCursor **heap = sweep->cursors.items;
    if (++heap[0]->vertex == heap[0]->graph->vertex_count)
        heap[0] = heap[--sweep->cursors.count];
    else
        heap[0]->point = heap[0]->graph->points[heap[0]->vertex];
    sift_down(sweep, 0);
}

static inline double next_vertex_x(const TsSweep *sweep)
{
    return sweep->cursors.count > 0 ? sweep->cursors.items[0]->point.x : INFINITY;
}

static void open_inputs(TsSweep *sweep, const TsSweepInput *inputs, int32_t count)
{
    TsCursor *cursors = TS_NEW(sweep->scratch, TsCursor, count);
    int64_t vertices = 0;
    int64_t edges = 0;
    for (int32_t i = 0; i < count; i++) {
        const TsGraph *graph = inputs[i].graph;
        TsCursor *input = &cursors[i];
        if (ts_is_rounded(&graph->rounding))
            sweep->rounding = ts_rounding_union(&sweep->rounding, &graph->rounding);
        if (graph->vertex_count == 0)
            continue;
        *input = (TsCursor){.graph = graph,
                            .pieces = inputs[i].pieces,
                            .index = i,
                            .factor = inputs[i].factor,
                            .point = graph->points[0],
                            .first_id = (int32_t)edges};
        input->ending = TS_NEW_ZEROED(sweep->scratch, TsMember *, graph->vertex_count);
        if (graph->below != NULL) {
            input->bit = (uint64_t)1 << i % 64;
            input->member_of = TS_NEW(sweep->scratch, TsMember *, graph->edge_count);
        }
        input->ends.own_down = input->ends.own_up = &input->ends;
        TS_PUSH(sweep->scratch, sweep->cursors, input);
        vertices += graph->vertex_count;
        edges += graph->edge_count;
    }
    for (int32_t at = sweep->cursors.count / 2; at-- > 0;)
        sift_down(sweep, at);
    ts_reserve_vertices(sweep, vertices + vertices / 8 + 16);
    ts_reserve_edges(sweep, edges + edges / 4 + 16);
}

static void open_status(TsSweep *sweep)
{
    for (TsColumnSide side = TS_LEFT; side <= TS_RIGHT; side++) {
        sweep->bottom.up[side] = &sweep->top;
        sweep->top.down[side] = &sweep->bottom;
    }
    sweep->bottom.edge = TS_NONE;
    sweep->bottom.slot = ts_status_insert(sweep->scratch, &sweep->status, NULL, &sweep->bottom);
    sweep->top.slot = ts_status_insert(sweep->scratch, &sweep->status, sweep->bottom.slot, &sweep->top);
    sweep->windings.items[0] = sweep->options.outer_winding;
}

static void sweep_column(TsSweep *sweep)
{
    const double event_x = ts_next_event(sweep);
    sweep->x = ts_min(next_vertex_x(sweep), event_x);
    for (bool first = true; next_vertex_x(sweep) == sweep->x; first = false) {
        TsCursor *input = sweep->cursors.items[0];
        const int32_t vertex = input->vertex;
        advance(sweep);
        ts_tick(sweep->ctx, 1);
        if (first && event_x > sweep->x && next_vertex_x(sweep) > sweep->x &&
            !sweep->options.general_columns && ts_take_lone_vertex(sweep, input, vertex))
            return;
        if (first)
            ts_fire_events(sweep);
        ts_take_vertex(sweep, input, vertex);
    }
    ts_fire_events(sweep);
    ts_reorder(sweep, event_x == sweep->x);
    ts_pinch(sweep);
    ts_emit_column(sweep);
}

static void group_sources(const TsSweep *sweep, TsArrangement *result)
{
    int32_t *first = TS_NEW_ZEROED(sweep->ctx, int32_t, sweep->edges.count + 2);
    TsInputEdge *sources = TS_NEW(sweep->ctx, TsInputEdge, sweep->sources.count);
    for (int32_t i = 0; i < sweep->sources.count; i++)
        first[sweep->sources.items[i].edge + 2]++;
    for (int32_t edge = 0; edge < sweep->edges.count; edge++)
        first[edge + 2] += first[edge + 1];
    for (int32_t i = 0; i < sweep->sources.count; i++) {
        ts_tick(sweep->ctx, 1);
        sources[first[sweep->sources.items[i].edge + 1]++] = sweep->sources.items[i].source;
    }
    result->first_source = first;
    result->sources = sources;
}

static TsHeritage heritage_of(const TsSweep *sweep, const TsSweepInput *inputs)
{
    TsRounding *roundings = TS_NEW(sweep->ctx, TsRounding, sweep->input_count);
    for (int32_t i = 0; i < sweep->input_count; i++)
        roundings[i] = inputs[i].graph->rounding;
    return (TsHeritage){sweep->input_count, roundings, sweep->leaders.items, NULL};
}

static TsArrangement finish(TsSweep *sweep, const TsSweepInput *inputs)
{
    sweep->first_out.items[sweep->points.count] = sweep->edges.count;
    TsArrangement result = {.graph = {sweep->points.count, sweep->edges.count, sweep->points.items,
                                      sweep->edges.items, sweep->first_out.items, NULL, sweep->rounding},
                            .below = sweep->below.items,
                            .windings = sweep->windings.items + 1,

                            .inconsistencies = sweep->inconsistencies};
    if (sweep->options.list_sources)
        group_sources(sweep, &result);
    if (sweep->lists_leaders)
        result.heritage = heritage_of(sweep, inputs);
    return result;
}

static inline bool must_stop(const TsSweep *sweep)
{
    return (sweep->seen_windings & sweep->options.stop_windings) != 0 ||
           sweep->points.count > sweep->options.most_vertices;
}

TsArrangement ts_sweep(TsContext *ctx, const TsSweepInput *inputs, int32_t count, TsSweepOptions options)
{
    TsSweep sweep = {.ctx = ctx, .scratch = ts_scratch_open(ctx), .options = options, .input_count = count};
    sweep.options.most_vertices = options.most_vertices != 0 ? options.most_vertices : INT64_MAX;
    sweep.uses_real_module = options.crossing == NULL;
    if (sweep.uses_real_module)
        sweep.options.crossing = ts_crossing_module(sweep.scratch);
    sweep.lists_leaders = ts_roundings_differ(inputs, count);
    open_inputs(&sweep, inputs, count);
    open_status(&sweep);
    while (sweep.cursors.count > 0 && !must_stop(&sweep))
        sweep_column(&sweep);
    const TsArrangement result =
        must_stop(&sweep) ? (TsArrangement){.stopped = true} : finish(&sweep, inputs);
    ts_scratch_close(sweep.scratch);
    return result;
}

TsGraph ts_arrangement_graph(TsContext *ctx, const TsArrangement *arrangement)
{
    TsGraph graph = arrangement->graph;
    int32_t *below = TS_NEW(ctx, int32_t, graph.vertex_count);
    for (int32_t vertex = 0; vertex < graph.vertex_count; vertex++)
        below[vertex] = arrangement->below[vertex];
    for (int32_t edge = 0; edge < graph.edge_count; edge++)
        below[graph.edges[edge].head] = TS_IMPLIED;
    graph.below = below;
    return graph;
}

TsLabels ts_arrangement_cells(TsContext *ctx, const TsArrangement *arrangement)
{
    const TsGraph graph = ts_arrangement_graph(ctx, arrangement);
    const TsOrder order = ts_graph_order(ctx, &graph);
    return ts_label_cells(ctx, &graph, &order);
}
