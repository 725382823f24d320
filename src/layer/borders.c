#include "layer/borders.h"

typedef struct Tracer {
    const TsLayer *layer;
    const TsGraph *graph;
    const int32_t *degrees;
    int32_t *
        links; /* by vertex: the XOR of the numbers of its edges. If there are two, either gives the other. */
    bool *is_left; /* by edge: it parts rows, and has not been traced */
    TsBorders borders;
} Tracer;

/* A stroke that is still growing. Its arc's curve is NULL if it is straight. */
typedef struct Run {
    TsPoint from, to;
    TsArc arc;
    const TsArc *line;
    bool is_rounded;
} Run;

static Run run_along(const TsGraph *graph, const TsEdge *edge, int32_t start)
{
    const bool is_forward = edge->tail == start;
    Run run = {graph->points[start], graph->points[edge->tail + edge->head - start],
               .is_rounded = edge->is_rounded};
    if (ts_edge_is_straight(edge))
        run.line = edge->arc;
    else
        run.arc = is_forward ? *edge->arc : (TsArc){edge->arc->curve, edge->arc->to, edge->arc->from};
    return run;
}

static bool is_on_line(const Run *run, const TsCurve *line)
{
    const TsCurve own = run->line != NULL ? *run->line->curve : ts_line(run->from, run->to);
    return ts_orientation(line->p[0], line->p[1], own.p[0]) == 0 &&
           ts_orientation(line->p[0], line->p[1], own.p[1]) == 0;
}

static bool extend(const TsLayer *layer, Run *run, const Run *next)
{
    const TsGraph *graph = &layer->arrangement.graph;
    if (run->is_rounded != next->is_rounded || (run->arc.curve == NULL) != (next->arc.curve == NULL) ||
        (run->arc.curve == NULL && layer->keeps_vertices))
        return false;
    if (run->arc.curve != NULL) {
        double end = 0;
        if (!ts_arc_continues(&run->arc, &next->arc, next->from, run->is_rounded ? &graph->rounding : NULL,
                              &end))
            return false;
        run->arc.to = end;
    } else if (run->line != NULL || next->line != NULL) {
        const TsArc *line = run->line != NULL ? run->line : next->line;
        if (!is_on_line(run, line->curve) || !is_on_line(next, line->curve))
            return false;
        run->line = line;
    } else if (ts_orientation(run->from, run->to, next->to) != 0) {
        return false;
    }
    run->to = next->to;
    return true;
}

static void add_run(TsDraft *draft, const Run *run, int32_t flanks)
{
    TsStroke stroke = {run->from, run->to, run->arc.curve != NULL ? &run->arc : NULL,
                       run->line, flanks,  run->is_rounded};
    if (run->line != NULL && ts_orientation(run->line->curve->p[0], run->line->curve->p[1], run->from) == 0 &&
        ts_orientation(run->line->curve->p[0], run->line->curve->p[1], run->to) == 0)
        stroke.line = NULL;
    ts_draft_stroke(draft, stroke);
}

static int32_t other_end(const TsGraph *graph, int32_t edge, int32_t vertex)
{
    return graph->edges[edge].tail + graph->edges[edge].head - vertex;
}

/* The end of the edge from which it has its earliest row on the left. */
static int32_t start_of(const Tracer *tracer, int32_t edge)
{
    TsFlankWalk walk = ts_flank_walk(tracer->layer, edge);
    TsFlank flank = {0};
    (void)ts_next_flank(&walk, &flank);
    return flank.side > 0 ? tracer->graph->edges[edge].tail : tracer->graph->edges[edge].head;
}

static void trace_border(Tracer *tracer, int32_t edge, int32_t vertex)
{
    const TsGraph *graph = tracer->graph;
    TsDraft *draft = &tracer->borders.draft;
    const int32_t sense = graph->edges[edge].tail == vertex ? 1 : -1;
    const int32_t cells[] = {tracer->layer->cells.above[edge], tracer->layer->cells.below[edge]};
    TsBorder border = {draft->outline.strokes.count, 0, cells[sense < 0], cells[sense > 0],
                       tracer->degrees[vertex] == 2};
    int32_t flanks = TS_NONE;
    TsFlank flank;
    for (TsFlankWalk walk = ts_flank_walk(tracer->layer, edge); ts_next_flank(&walk, &flank);)
        flanks = ts_add_flank(draft, flanks, flank.row, sense * flank.side);
    Run run = run_along(graph, &graph->edges[edge], vertex);
    for (;;) {
        ts_tick(draft->ctx, 1);
        tracer->is_left[edge] = false;
        vertex = other_end(graph, edge, vertex);
        if (tracer->degrees[vertex] != 2 || !tracer->is_left[edge ^= tracer->links[vertex]])
            break;
        const Run next = run_along(graph, &graph->edges[edge], vertex);
        if (!extend(tracer->layer, &run, &next)) {
            add_run(draft, &run, flanks);
            run = next;
        }
    }
    add_run(draft, &run, flanks);
    border.end = draft->outline.strokes.count;
    TS_PUSH(draft->ctx, tracer->borders.list, border);
}

/* A loop starts at a corner if it has one, so that no curve is cut in two. */
static void trace_loop(Tracer *tracer, int32_t first)
{
    const TsGraph *graph = tracer->graph;
    int32_t edge = first;
    int32_t vertex = start_of(tracer, edge);
    do {
        const int32_t before = edge ^ tracer->links[vertex];
        Run run = run_along(graph, &graph->edges[before], other_end(graph, before, vertex));
        const Run next = run_along(graph, &graph->edges[edge], vertex);
        ts_tick(tracer->borders.draft.ctx, 1);
        if (!extend(tracer->layer, &run, &next))
            break;
        vertex = other_end(graph, edge, vertex);
        edge ^= tracer->links[vertex];
    } while (edge != first);
    trace_border(tracer, edge, vertex);
}

TsBorders ts_trace_borders(TsContext *ctx, const TsLayer *layer)
{
    const TsGraph *graph = &layer->arrangement.graph;
    TsContext *own = ts_scratch_open(ctx);
    TsContext *scratch = ts_scratch_open(ctx);
    Tracer tracer = {
        layer,
        graph,
        ts_border_degrees(scratch, layer),
        TS_NEW_ZEROED(scratch, int32_t, graph->vertex_count),
        TS_NEW(scratch, bool, graph->edge_count),
        {.draft = {.ctx = own, .outline = {.rounding = graph->rounding}, .row_count = layer->row_count}}};
    int32_t count = 0;
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1 + ts_cover_count(layer, layer->cells.above[edge]) / 8);
        tracer.is_left[edge] = ts_parts_rows(layer, edge);
        count += tracer.is_left[edge];
        tracer.links[graph->edges[edge].tail] ^= tracer.is_left[edge] ? edge : 0;
        tracer.links[graph->edges[edge].head] ^= tracer.is_left[edge] ? edge : 0;
    }
    TS_RESERVE(own, tracer.borders.draft.outline.strokes, count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        if (tracer.is_left[edge] && tracer.degrees[start_of(&tracer, edge)] != 2)
            trace_border(&tracer, edge, start_of(&tracer, edge));
    }
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        if (tracer.is_left[edge])
            trace_loop(&tracer, edge);
    ts_scratch_close(scratch);
    return tracer.borders;
}

/* The same arc, on a circle that is given from the arc's middle. */
static void anchor_at_middle(TsContext *ctx, TsStroke *stroke)
{
    const TsCurve *old = stroke->arc->curve;
    const TsSample middle = ts_curve_at(old, (stroke->arc->from + stroke->arc->to) / 2);
    const TsPoint along = ts_times(ts_unit(middle.velocity), ts_length(old->p[1]));
    TsCurve *circle = TS_NEW(ctx, TsCurve, 1);
    *circle = ts_conic(middle.point, along,
                       ts_times(ts_perpendicular(along), ts_sign(ts_cross(old->p[1], old->p[2]))));
    circle->anchored = true;
    stroke->arc = ts_arc_part(ctx, &(TsArc){.curve = circle}, ts_circle_parameter(circle, stroke->from),
                              ts_circle_parameter(circle, stroke->to));
}

bool ts_part_circles(TsBorders *borders)
{
    TsContext *ctx = borders->draft.ctx;
    TsStroke *strokes = borders->draft.outline.strokes.items;
    TS_ARRAY(TsKeyed) ends = {0};
    for (int32_t end = 0; end < 2 * borders->list.count; end++) {
        const TsBorder *border = &borders->list.items[end / 2];
        const int32_t at = end % 2 == 0 ? border->first : border->end - 1;
        ts_tick(ctx, 1);
        if (!border->is_loop && strokes[at].arc != NULL && strokes[at].arc->curve->kind == TS_CIRCLE)
            TS_PUSH(ctx, ends, (TsKeyed){end % 2 == 0 ? strokes[at].from : strokes[at].to, at});
    }
    ts_sort(ctx, ends.items, ends.count);
    TsIndexes shared = {0};
    for (int32_t i = 0; i < ends.count; i++) {
        for (int32_t j = i + 1; j < ends.count && ts_same_point(ends.items[i].key, ends.items[j].key); j++) {
            ts_tick(ctx, 1);
            if (ts_curve_equal(strokes[ends.items[i].index].arc->curve,
                               strokes[ends.items[j].index].arc->curve)) {
                TS_PUSH(ctx, shared, ends.items[i].index);
                TS_PUSH(ctx, shared, ends.items[j].index);
            }
        }
    }
    for (int32_t i = shared.count > 0 ? ts_sort_distinct(ctx, shared.items, shared.count) : 0; i-- > 0;) {
        ts_tick(ctx, 4);
        anchor_at_middle(ctx, &strokes[shared.items[i]]);
    }
    return shared.count > 0;
}
