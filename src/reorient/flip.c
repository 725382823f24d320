/* flip.c: the new order is the old one with every column, and the edges from every vertex, reversed. */
#include "reorient/flip.h"

#include "graph/neighbours.h"

typedef struct Flipper {
    TsContext *ctx;
    const TsGraph *old;
    TsOrder order;
    int32_t *places;  /* by old vertex */
    int32_t *numbers; /* by old edge, from TS_NONE on */
    TsPoint *points;
    TsEdge *edges;
    int32_t *first_out, *below;
    int32_t edge_count;
} Flipper;

static bool rises_from(const TsGraph *graph, int32_t vertex)
{
    const int32_t end = graph->first_out[vertex + 1];
    return end > graph->first_out[vertex] &&
           graph->points[graph->edges[end - 1].head].x == graph->points[vertex].x;
}

/* Its head keeps its old number for now. */
static inline void add_edge(Flipper *flipper, int32_t place, int32_t index)
{
    const TsEdge *old = &flipper->old->edges[index];
    flipper->numbers[index] = flipper->edge_count;
    flipper->edges[flipper->edge_count++] =
        (TsEdge){place, old->head, -old->weight, old->is_rounded, old->arc};
}

/* `over` is the old edge over the vertex just right of its column. Its sloping edges end before `end`. */
static inline void add_vertex(Flipper *flipper, int32_t vertex, int32_t place, int32_t end, int32_t over)
{
    flipper->places[vertex] = place;
    flipper->points[place] = flipper->old->points[vertex];
    flipper->first_out[place] = flipper->edge_count;
    flipper->below[place] = flipper->numbers[over];
    for (int32_t edge = end; edge-- > flipper->old->first_out[vertex];)
        add_edge(flipper, place, edge);
}

/*
 * Among slivers, the order may put a vertex beside a vertical edge, or on the other side of a steep one than
 * its height says. Such a column does not simply read backwards.
 */
static bool is_stacked(const Flipper *flipper, int32_t vertex, int32_t first, int32_t last)
{
    const TsGraph *old = flipper->old;
    const int32_t below = flipper->order.below[vertex];
    const int32_t above = flipper->order.above[vertex];
    for (int32_t edge = old->first_out[vertex]; edge < old->first_out[vertex + 1]; edge++)
        if (old->edges[edge].head <= last &&
            (old->edges[edge].head > vertex + 1 || edge + 1 < old->first_out[vertex + 1]))
            return false;
    return (below == TS_NONE || old->edges[below].head > last) &&
           (above == TS_NONE || old->edges[above].tail < first);
}

/*
 * The old order gives the edge over a vertex as it is left of the higher vertices of its column, and the new
 * one needs it right of them. The two are the same if an edge passes between the vertex and the next. If
 * that happens twice, the order alone does not show that the column stays on one side of the edge.
 */
static bool add_column(Flipper *flipper, int32_t first, int32_t last)
{
    const TsGraph *old = flipper->old;
    int32_t over = flipper->order.above[last];
    int passes = 0;
    for (int32_t vertex = last; vertex >= first; vertex--) {
        const int32_t place = first + last - vertex;
        const int32_t end = old->first_out[vertex + 1] - rises_from(old, vertex);
        const bool has_sloping_edge = end > old->first_out[vertex];
        ts_tick(flipper->ctx, 1);
        if (vertex < last &&
            flipper->order.below[vertex + 1] != (has_sloping_edge ? end - 1 : flipper->order.below[vertex])) {
            over = flipper->order.above[vertex];
            if (++passes > 1 || over == TS_NONE || old->edges[over].head <= last)
                return false;
        }
        if (!is_stacked(flipper, vertex, first, last))
            return false;
        add_vertex(flipper, vertex, place, end, over);
        over = has_sloping_edge ? old->first_out[vertex] : over;
        if (vertex > first && rises_from(old, vertex - 1)) {
            /* Above a vertical edge is its left, which stays its left. */
            const TsEdge *edge = &old->edges[old->first_out[vertex] - 1];
            flipper->edges[flipper->edge_count++] = (TsEdge){
                place, vertex - 1, edge->weight, edge->is_rounded, ts_arc_reversed(flipper->ctx, edge->arc)};
        }
    }
    return true;
}

bool ts_flip(TsContext *ctx, const TsGraph *image, TsGraph *flipped)
{
    const int32_t count = image->vertex_count;
    Flipper flipper = {.ctx = ctx,
                       .old = image,
                       .order = ts_boundary_neighbours(ctx, image),
                       .places = TS_NEW(ctx, int32_t, count),
                       .numbers = TS_NEW(ctx, int32_t, image->edge_count + 1) + 1,
                       .points = TS_NEW(ctx, TsPoint, count),
                       .edges = TS_NEW(ctx, TsEdge, image->edge_count),
                       .first_out = TS_NEW(ctx, int32_t, count + 1),
                       .below = TS_NEW(ctx, int32_t, count)};
    flipper.numbers[TS_NONE] = TS_NONE;
    for (int32_t first = 0, last = 0; first < count; first = ++last) {
        while (last + 1 < count && image->points[last + 1].x == image->points[first].x)
            last++;
        ts_tick(ctx, 1);
        if (last == first)
            add_vertex(&flipper, first, first, image->first_out[first + 1], flipper.order.above[first]);
        else if (!add_column(&flipper, first, last))
            return false;
    }
    flipper.first_out[count] = image->edge_count;
    for (TsEdge *edge = flipper.edges; edge < flipper.edges + image->edge_count; edge++) {
        edge->head = flipper.places[edge->head];
        flipper.below[edge->head] = TS_IMPLIED;
    }
    *flipped = (TsGraph){count,         image->edge_count, flipper.points, flipper.edges, flipper.first_out,
                         flipper.below, image->rounding};
    return true;
}
