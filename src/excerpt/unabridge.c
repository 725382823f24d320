/* unabridge.c: puts the runs back, by merging their inner vertices with those of the abridged result. */
#include "excerpt/abridge.h"

#include "base/search.h"
#include "sweep/heritage.h"

#include <stdlib.h>

/* The size of the weight that marks a chord of input 0; later inputs have the next ones. */
#define FIRST_MARK 2

/* The inner vertices of one input's chosen runs. */
typedef struct Inner {
    const TsGraph *whole;
    const int32_t *passing;
    int32_t *chord_of; /* by run: its edge in the abridged result, or TS_NONE */
    int32_t *vertices; /* ascending */
    int32_t count, next;
} Inner;

typedef struct Restoration {
    TsContext *ctx;
    const TsGraph *brief;       /* the abridged result */
    const TsEdge **first_edges; /* by edge of that: the true one that starts where it does */
    int32_t *latest;            /* likewise: the new edge of it that is at the sweep line */
    TsPoint *points;
    TsEdge *edges;
    int32_t *first_out, *below;
    int32_t vertex_count, edge_count;
    bool is_rounded;
} Restoration;

/*
 * No other input is near a chord's tail, so the arrangement has the same edges there, in the same order.
 * `vertex` is where to start looking, and moves on. TS_NONE if the chord has not come through whole.
 */
static int32_t find_chord(const TsGraph *input, int32_t chord, const TsGraph *arrangement, int32_t *vertex)
{
    const TsEdge *own = &input->edges[chord];
    TS_GALLOP(*vertex, arrangement->vertex_count - 1,
              ts_precedes(arrangement->points[probe], input->points[own->tail]));
    const int32_t edge = arrangement->first_out[*vertex] + chord - input->first_out[own->tail];
    return ts_same_point(arrangement->points[*vertex], input->points[own->tail]) &&
                   edge < arrangement->first_out[*vertex + 1] &&
                   ts_same_point(arrangement->points[arrangement->edges[edge].head], input->points[own->head])
               ? edge
               : TS_NONE;
}

bool ts_find_chords_again(TsContext *ctx, TsAbridged *abridged, const TsArrangement *arrangement)
{
    for (TsAbridgement *part = abridged->parts; part < abridged->parts + abridged->count; part++) {
        for (int32_t i = 0, vertex = 0; i < part->chords.count; i++) {
            ts_tick(ctx, 1);
            part->chords.items[i] =
                find_chord(&part->graph, part->chords.items[i], &arrangement->graph, &vertex);
            if (part->chords.items[i] == TS_NONE)
                return false;
        }
    }
    return arrangement->inconsistencies == 0;
}

/* Marks the chords that have been chosen, and lists their runs. */
static TsIndexes mark_chords(TsContext *ctx, const TsAbridgement *part, int mark, int8_t *weights)
{
    TsIndexes chosen = {TS_NEW(ctx, int32_t, part->chords.count), 0, 0};
    for (int32_t i = 0; i < part->chords.count; i++) {
        int8_t *weight = &weights[part->chords.items[i]];
        *weight = (int8_t)(*weight * mark);
        if (*weight != 0)
            chosen.items[chosen.count++] = part->far_runs[i];
    }
    return chosen;
}

static bool has_rounded_edge(const TsAbridgement *part, TsIndexes runs)
{
    const TsGraph *whole = part->whole;
    for (int32_t i = 0; ts_is_rounded(&whole->rounding) && i < runs.count; i++) {
        const TsRun *run = &part->runs.items[runs.items[i]];
        for (int32_t step = 0, edge = run->first_edge; step < run->edge_count; step++) {
            if (whole->edges[edge].is_rounded)
                return true;
            edge = ts_next_in_run(whole, edge);
        }
    }
    return false;
}

static Inner inner_of(TsContext *ctx, Restoration *restoration, const TsAbridgement *part, int mark,
                      TsIndexes chosen)
{
    const TsGraph *whole = part->whole;
    Inner inner = {
        whole, part->runs.passing, ts_new_indexes(ctx, part->runs.count - TS_JUNCTION) - TS_JUNCTION, NULL, 0,
        0};
    int32_t count = 0;
    for (int32_t i = 0, edge = 0; i < chosen.count; i++, edge++) {
        const TsRun *run = &part->runs.items[chosen.items[i]];
        while (abs(restoration->brief->edges[edge].weight) != mark)
            edge++;
        inner.chord_of[chosen.items[i]] = edge;
        restoration->first_edges[edge] = &whole->edges[run->first_edge];
        count += run->edge_count - 1;
    }
    inner.vertices = TS_NEW(ctx, int32_t, count + 1);
    if (count == 0)
        return inner;
    for (int32_t vertex = whole->edges[part->runs.items[chosen.items[0]].first_edge].tail;
         inner.count < count; vertex++) {
        inner.vertices[inner.count] = vertex;
        inner.count += inner.chord_of[inner.passing[vertex]] != TS_NONE;
    }
    return inner;
}

static inline void add_vertex(Restoration *restoration, TsPoint point, int32_t below)
{
    restoration->points[restoration->vertex_count] = point;
    restoration->first_out[restoration->vertex_count] = restoration->edge_count;
    restoration->below[restoration->vertex_count++] = below;
}

/* An edge from the latest vertex, as the next part of an edge of the abridged result. */
static inline void add_edge(Restoration *restoration, int32_t brief_edge, const TsEdge *like)
{
    const int32_t weight = restoration->brief->edges[brief_edge].weight > 0 ? 1 : -1;
    restoration->edges[restoration->edge_count] =
        ts_edge_copy(restoration->ctx,
                     (TsEdge){restoration->vertex_count - 1, TS_NONE, weight, like->is_rounded, like->arc});
    restoration->is_rounded |= like->is_rounded;
    restoration->latest[brief_edge] = restoration->edge_count++;
}

static void add_inner_vertices(Restoration *restoration, Inner *inner, TsPoint limit)
{
    /* A copy that the stores to the graph cannot reach stays in registers. */
    Restoration own = *restoration;
    const TsGraph whole = *inner->whole;
    int32_t next = inner->next;
    for (; next < inner->count && ts_precedes(whole.points[inner->vertices[next]], limit); next++) {
        const int32_t vertex = inner->vertices[next];
        const int32_t chord = inner->chord_of[inner->passing[vertex]];
        own.edges[own.latest[chord]].head = own.vertex_count;
        add_vertex(&own, whole.points[vertex], TS_IMPLIED);
        add_edge(&own, chord, &whole.edges[whole.first_out[vertex]]);
    }
    ts_tick(own.ctx, 1 + (next - inner->next) / 4);
    inner->next = next;
    *restoration = own;
}

/* Adds the inner vertices that precede a point, each time from the input that has the first. */
static void catch_up(Restoration *restoration, Inner *inners, int32_t count, TsPoint point)
{
    for (;;) {
        Inner *first = NULL;
        TsPoint least = point;
        TsPoint second = point;
        for (Inner *inner = inners; inner < inners + count; inner++) {
            const TsPoint next =
                inner->next < inner->count ? inner->whole->points[inner->vertices[inner->next]] : point;
            if (ts_precedes(next, least)) {
                second = least;
                least = next;
                first = inner;
            } else if (ts_precedes(next, second)) {
                second = next;
            }
        }
        if (first == NULL)
            return;
        add_inner_vertices(restoration, first, second);
    }
}

TsGraph ts_select_unabridged(TsContext *ctx, TsContext *scratch, const TsAbridged *abridged,
                             const TsArrangement *arrangement, int8_t *weights)
{
    TsIndexes chosen[TS_MOST_ABRIDGED];
    uint32_t unswept = 0;
    for (int32_t i = 0; i < abridged->count; i++) {
        chosen[i] = mark_chords(scratch, &abridged->parts[i], FIRST_MARK + i, weights);
        unswept |= (uint32_t)has_rounded_edge(&abridged->parts[i], chosen[i]) << i;
    }
    const TsGraph graph = ts_graph_for_weights(scratch, arrangement, weights, unswept);
    const TsGraph brief = ts_graph_select(scratch, &graph, ts_edge_ranks(scratch, &graph, arrangement->below),
                                          weights, TS_JOIN_ALL);
    Restoration restoration = {.ctx = ctx,
                               .brief = &brief,
                               .first_edges = TS_NEW(scratch, const TsEdge *, brief.edge_count),
                               .latest = TS_NEW(scratch, int32_t, brief.edge_count)};
    for (int32_t edge = 0; edge < brief.edge_count; edge++)
        restoration.first_edges[edge] = &brief.edges[edge];
    Inner inners[TS_MOST_ABRIDGED];
    int32_t more = 0;
    for (int32_t i = 0; i < abridged->count; i++) {
        inners[i] = inner_of(scratch, &restoration, &abridged->parts[i], FIRST_MARK + i, chosen[i]);
        more += inners[i].count;
    }
    restoration.points = TS_NEW(ctx, TsPoint, brief.vertex_count + more);
    restoration.edges = TS_NEW(ctx, TsEdge, brief.edge_count + more);
    restoration.first_out = TS_NEW(ctx, int32_t, brief.vertex_count + more + 1);
    restoration.below = TS_NEW(ctx, int32_t, brief.vertex_count + more);
    int32_t *numbers = TS_NEW(scratch, int32_t, brief.vertex_count);
    for (int32_t vertex = 0; vertex < brief.vertex_count; vertex++) {
        catch_up(&restoration, inners, abridged->count, brief.points[vertex]);
        const int32_t under = brief.below[vertex];
        numbers[vertex] = restoration.vertex_count;
        add_vertex(&restoration, brief.points[vertex], under >= 0 ? restoration.latest[under] : under);
        for (int32_t edge = brief.first_out[vertex]; edge < brief.first_out[vertex + 1]; edge++)
            add_edge(&restoration, edge, restoration.first_edges[edge]);
    }
    for (int32_t edge = 0; edge < brief.edge_count; edge++)
        restoration.edges[restoration.latest[edge]].head = numbers[brief.edges[edge].head];
    restoration.first_out[restoration.vertex_count] = restoration.edge_count;
    return (TsGraph){restoration.vertex_count,
                     restoration.edge_count,
                     restoration.points,
                     restoration.edges,
                     restoration.first_out,
                     restoration.below,
                     restoration.is_rounded ? graph.rounding : TS_NO_ROUNDING};
}
