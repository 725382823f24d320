#include "excerpt/splice.h"

#include "base/search.h"
#include "base/sort.h"

#include <string.h>

/* The vertices of a graph in the strip, from `first` up to `end`, and the edges that start at those. */
typedef struct Middle {
    int32_t first, end, first_edge, end_edge;
} Middle;

typedef struct Splice {
    const TsWindow *strip;
    const TsGraph *changed;
    Middle old, new;                  /* in the whole, and in `changed` */
    int32_t vertex_shift, edge_shift; /* of all that lies right of the strip */
} Splice;

static Middle middle_of(const TsGraph *graph, TsBox box)
{
    int32_t first = 0;
    TS_BISECT(first, graph->vertex_count, graph->points[probe].x < box.low.x)
    int32_t end = first;
    TS_BISECT(end, graph->vertex_count, graph->points[probe].x <= box.high.x)
    return (Middle){first, end, graph->first_out[first], graph->first_out[end]};
}

/* Whether `changed` has the window's vertices outside the strip, and its edges that start on the left. */
static bool keeps_outside(const Splice *splice)
{
    const TsGraph *shown = &splice->strip->graph;
    const Middle middle = middle_of(shown, splice->strip->box);
    return middle.first == splice->new.first &&middle.first_edge == splice->new.first_edge &&
           shown->vertex_count - middle.end == splice->changed->vertex_count - splice->new.end &&
           splice->new.end_edge == splice->changed->edge_count;
}

static int32_t vertex_number(const Splice *splice, int32_t vertex)
{
    const TsWindow *strip = splice->strip;
    if (vertex < splice->new.first)
        return strip->vertices[vertex];
    if (vertex < splice->new.end)
        return splice->old.first + vertex - splice->new.first;
    return strip->vertices[strip->graph.vertex_count - splice->changed->vertex_count + vertex] +
           splice->vertex_shift;
}

static int32_t edge_number(const Splice *splice, int32_t edge)
{
    if (edge < splice->new.first_edge)
        return edge < 0 ? edge : splice->strip->edges[edge];
    return splice->old.first_edge + edge - splice->new.first_edge;
}

/*
 * By old edge, for those that leave the strip on the right: the new edge that does so in its place. Both
 * graphs have them in the same order from bottom to top. NULL if their numbers differ.
 */
static const int32_t *last_parts(TsContext *ctx, const Splice *splice)
{
    const TsWindow *strip = splice->strip;
    const int32_t *ranks = ts_edge_ranks(ctx, splice->changed, splice->changed->below);
    TS_ARRAY(TsKeyed) old = {0}, new = {0};
    for (int32_t i = 0; i < strip->graph.edge_count; i++)
        if (strip->whole->edges[strip->edges[i]].head >= splice->old.end)
            TS_PUSH(ctx, old, (TsKeyed){{strip->ranks[strip->edges[i]], 0}, strip->edges[i]});
    for (int32_t i = 0; i < splice->changed->edge_count; i++)
        if (splice->changed->edges[i].head >= splice->new.end)
            TS_PUSH(ctx, new, (TsKeyed){{ranks[i], 0}, edge_number(splice, i)});
    if (old.count != new.count)
        return NULL;
    ts_sort(ctx, old.items, old.count);
    ts_sort(ctx, new.items, new.count);
    int32_t *parts = TS_NEW(ctx, int32_t, splice->old.end_edge);
    for (int32_t i = 0; i < old.count; i++)
        parts[old.items[i].index] = new.items[i].index;
    return parts;
}

/* True if one of them is rounded. */
static bool copy_edges(TsContext *ctx, TsEdge *to, const TsEdge *from, int32_t count, int32_t shift, int sign)
{
    bool is_rounded = false;
    ts_tick(ctx, count / 8);
    for (int32_t i = 0; i < count; i++) {
        to[i] = ts_edge_copy(ctx, (TsEdge){from[i].tail + shift, from[i].head + shift, sign * from[i].weight,
                                           from[i].is_rounded, from[i].arc});
        is_rounded |= from[i].is_rounded;
    }
    return is_rounded;
}

bool ts_splice(TsContext *ctx, TsContext *scratch, const TsWindow *strip, const TsGraph *changed, int sign,
               TsRounding rounding, TsGraph *spliced)
{
    const TsGraph *whole = strip->whole;
    const Middle old = middle_of(whole, strip->box);
    const Middle new = middle_of(changed, strip->box);
    const Splice splice = {strip,
                           changed,
                           old,
                           new,
                           new.end - new.first - (old.end - old.first),
                           new.end_edge - new.first_edge - (old.end_edge - old.first_edge)};
    const int32_t *parts = keeps_outside(&splice) ? last_parts(scratch, &splice) : NULL;
    if (parts == NULL)
        return false;
    const int32_t vertex_count = whole->vertex_count + splice.vertex_shift;
    const int32_t edge_count = whole->edge_count + splice.edge_shift;
    TsPoint *points = TS_NEW(ctx, TsPoint, vertex_count);
    TsEdge *edges = TS_NEW(ctx, TsEdge, edge_count);
    int32_t *first_out = TS_NEW(ctx, int32_t, vertex_count + 1);
    int32_t *below = TS_NEW(ctx, int32_t, vertex_count);

    memcpy(points, whole->points, (size_t)old.first * sizeof *points);
    memcpy(first_out, whole->first_out, (size_t)old.first * sizeof *first_out);
    memcpy(below, whole->below, (size_t)old.first * sizeof *below);
    bool is_rounded = copy_edges(ctx, edges, whole->edges, old.first_edge, 0, sign);

    for (int32_t vertex = new.first; vertex < new.end; vertex++) {
        const int32_t number = vertex_number(&splice, vertex);
        points[number] = changed->points[vertex];
        first_out[number] = edge_number(&splice, changed->first_out[vertex]);
        below[number] = edge_number(&splice, changed->below[vertex]);
    }
    for (int32_t i = 0; i < changed->edge_count; i++) {
        TsEdge edge = changed->edges[i];
        edge.tail = vertex_number(&splice, edge.tail);
        edge.head = vertex_number(&splice, edge.head);
        edges[edge_number(&splice, i)] = edge;
        is_rounded |= edge.is_rounded;
    }

    for (int32_t vertex = old.end; vertex < whole->vertex_count; vertex++) {
        const int32_t under = whole->below[vertex];
        points[vertex + splice.vertex_shift] = whole->points[vertex];
        first_out[vertex + splice.vertex_shift] = whole->first_out[vertex] + splice.edge_shift;
        below[vertex + splice.vertex_shift] = under < 0              ? under
                                              : under < old.end_edge ? parts[under]
                                                                     : under + splice.edge_shift;
    }
    first_out[vertex_count] = edge_count;
    is_rounded |= copy_edges(ctx, edges + old.end_edge + splice.edge_shift, whole->edges + old.end_edge,
                             whole->edge_count - old.end_edge, splice.vertex_shift, sign);
    *spliced = (TsGraph){
        vertex_count, edge_count, points, edges, first_out, below, is_rounded ? rounding : TS_NO_ROUNDING};
    return true;
}
