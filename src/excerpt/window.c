#include "excerpt/window.h"

#include "arrangement/arrange.h"
#include "base/partition.h"
#include "base/rankset.h"
#include "base/search.h"
#include "base/sort.h"

/*
 * The large input is swept with this factor and the small one with 1, so that a weight tells the parts of
 * both: that of a region is -1, 0 or 1.
 */
#define LARGE_FACTOR 4
#define UNKNOWN INT32_MIN

/* The vertices at which `small` starts with nothing of its own below. */
static TsZone zone_for(TsContext *ctx, const TsGraph *small, TsBox box)
{
    double *rays = TS_NEW(ctx, double, small->vertex_count);
    const int32_t *below = small->below;
    bool *has_incoming = TS_NEW_ZEROED(ctx, bool, below == NULL ? small->vertex_count : 0);
    for (int32_t edge = 0; below == NULL && edge < small->edge_count; edge++)
        has_incoming[small->edges[edge].head] = true;
    int32_t count = 0;
    for (int32_t vertex = 0; vertex < small->vertex_count; vertex++)
        if (below != NULL ? below[vertex] == TS_NONE : !has_incoming[vertex])
            rays[count++] = small->points[vertex].x;
    return (TsZone){box, rays, count, count > 0 ? rays[0] - box.low.x : 0};
}

static const int32_t *ends_of(TsContext *ctx, const TsGraph *whole, TsIndexes edges, int32_t *count)
{
    int32_t *heads = TS_NEW(ctx, int32_t, edges.count);
    for (int32_t i = 0; i < edges.count; i++)
        heads[i] = whole->edges[edges.items[i]].head;
    const int32_t head_count = ts_sort_distinct(ctx, heads, edges.count);
    /* The tails ascend already, and the last end is a head. */
    int32_t *ends = TS_NEW(ctx, int32_t, edges.count + head_count);
    *count = 0;
    for (int32_t edge = 0, head = 0; head < head_count;) {
        const int32_t tail = edge < edges.count ? whole->edges[edges.items[edge]].tail : INT32_MAX;
        const int32_t vertex = tail < heads[head] ? tail : heads[head];
        edge += tail == vertex;
        head += heads[head] == vertex;
        ends[*count] = vertex;
        *count += *count == 0 || ends[*count - 1] != vertex;
    }
    return ends;
}

static const int32_t *find_edges_below(TsContext *ctx, const TsWindow *window)
{
    const TsGraph *graph = &window->graph;
    const TsRankSet live = ts_rankset(ctx, window->ranks[TS_NONE]);
    int32_t *edge_at = TS_NEW(ctx, int32_t, window->ranks[TS_NONE]);
    int32_t *ending = ts_new_indexes(ctx, graph->vertex_count);
    int32_t *next_ending = TS_NEW(ctx, int32_t, graph->edge_count);
    int32_t *below = TS_NEW(ctx, int32_t, graph->vertex_count);
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        const int32_t first = graph->first_out[vertex];
        ts_tick(ctx, 1);
        below[vertex] = TS_IMPLIED;
        if (ending[vertex] == TS_NONE) {
            const int32_t under = ts_rankset_before(&live, (uint32_t)window->ranks[window->edges[first]]);
            below[vertex] = under != TS_NONE ? edge_at[under] : TS_NONE;
        }
        for (int32_t edge = ending[vertex]; edge != TS_NONE; edge = next_ending[edge])
            ts_rankset_remove(&live, (uint32_t)window->ranks[window->edges[edge]]);
        for (int32_t edge = first; edge < graph->first_out[vertex + 1]; edge++) {
            const int32_t rank = window->ranks[window->edges[edge]];
            ts_rankset_add(&live, (uint32_t)rank);
            edge_at[rank] = edge;
            next_ending[edge] = ending[graph->edges[edge].head];
            ending[graph->edges[edge].head] = edge;
        }
    }
    return below;
}

bool ts_open_window(TsContext *ctx, const TsGraph *whole, const TsEdgeIndex *index, const TsGraph *small,
                    TsBox box, int32_t most, TsWindow *window)
{
    const TsZone zone = zone_for(ctx, small, box);
    const TsIndexes chosen = ts_edges_in_zone(ctx, whole, index, &zone, most);
    if (chosen.count > most)
        return false;
    (void)ts_sort_distinct(ctx, chosen.items, chosen.count);
    int32_t count = 0;
    const int32_t *vertices = ends_of(ctx, whole, chosen, &count);
    TsPoint *points = TS_NEW(ctx, TsPoint, count);
    bool *is_pinned = TS_NEW(ctx, bool, count);
    for (int32_t i = 0; i < count; i++) {
        points[i] = whole->points[vertices[i]];
        is_pinned[i] = !ts_box_covers(box, (TsBox){points[i], points[i]});
    }
    TsEdge *edges = TS_NEW(ctx, TsEdge, chosen.count);
    for (int32_t i = 0, tail = 0; i < chosen.count; i++) {
        const TsEdge *old = &whole->edges[chosen.items[i]];
        while (vertices[tail] != old->tail)
            tail++;
        int32_t head = tail + 1;
        TS_GALLOP(head, count, vertices[probe] < old->head);
        edges[i] = (TsEdge){tail, head, old->weight, old->is_rounded, old->arc};
    }
    *window = (TsWindow){{count, chosen.count, points, edges, ts_first_out(ctx, edges, chosen.count, count),
                          NULL, whole->rounding},
                         {is_pinned, NULL},
                         whole,
                         index != NULL ? index->ranks : ts_edge_ranks(ctx, whole, whole->below),
                         vertices,
                         chosen.items,
                         box};
    window->graph.below = find_edges_below(ctx, window);
    return true;
}

bool ts_hides_rounded_edge(const TsWindow *window)
{
    const TsGraph *whole = window->whole;
    for (int32_t edge = 0, shown = 0; ts_is_rounded(&whole->rounding) && edge < whole->edge_count; edge++) {
        if (shown < window->graph.edge_count && window->edges[shown] == edge)
            shown++;
        else if (whole->edges[edge].is_rounded)
            return true;
    }
    return false;
}

static int32_t small_part(int32_t number)
{
    return (int32_t)((uint32_t)(number + 1) % LARGE_FACTOR) - 1;
}

static int32_t large_part(int32_t number)
{
    return (number - small_part(number)) / LARGE_FACTOR;
}

/* Whether the large region covers the two sides of the edges that are not its own. */
typedef struct Cover {
    const TsGraph *graph;
    TsOrder order;
    int32_t *groups; /* of such edges that hang together away from the large boundary */
    int32_t *covers; /* by group: 1, 0 or UNKNOWN */
} Cover;

/*
 * Going round a vertex, each edge of the large region tells whether the edges after it are covered. With no
 * such edge, all are covered alike. False if two vertices disagree about an edge.
 */
static bool look_around(Cover *cover, int32_t vertex, bool settles)
{
    const TsGraph *graph = cover->graph;
    const int32_t degree = ts_degree(graph, &cover->order, vertex);
    int32_t covered = UNKNOWN;
    for (int32_t i = 0; i < degree; i++) {
        const TsEdge *edge = &graph->edges[ts_edge_around(graph, &cover->order, vertex, i)];
        if (large_part(edge->weight) != 0)
            covered = (large_part(edge->weight) > 0) == (edge->tail == vertex);
    }
    for (int32_t i = 0; i < degree && (covered != UNKNOWN) == settles; i++) {
        const int32_t index = ts_edge_around(graph, &cover->order, vertex, i);
        const TsEdge *edge = &graph->edges[index];
        if (!settles) {
            (void)ts_unite(cover->groups, index, ts_edge_around(graph, &cover->order, vertex, 0));
        } else if (large_part(edge->weight) != 0) {
            covered = (large_part(edge->weight) > 0) == (edge->tail == vertex);
        } else {
            int32_t *known = &cover->covers[ts_set_of(cover->groups, index)];
            if (*known == !covered)
                return false;
            *known = covered;
        }
    }
    return true;
}

/*
 * By edge, whether the large region covers the side above; or NULL if that is in doubt. The sweep's winding
 * numbers cannot tell, since they count from the edge below, and the window lacks some of those. A group that
 * never meets the large boundary does start over its true neighbour, which a ray has put into the window.
 */
static const int32_t *large_cover(TsContext *ctx, const TsArrangement *arrangement, bool is_unbounded)
{
    const TsGraph graph = ts_arrangement_graph(ctx, arrangement);
    int32_t *above = TS_NEW(ctx, int32_t, graph.edge_count + 1) + 1;
    Cover cover = {&graph, ts_graph_order(ctx, &graph), ts_singletons(ctx, graph.edge_count), above};
    bool *matters = TS_NEW_ZEROED(ctx, bool, graph.vertex_count);
    above[TS_NONE] = is_unbounded;
    for (int32_t i = 0; i < graph.edge_count; i++) {
        const int32_t weight = large_part(graph.edges[i].weight);
        above[i] = weight != 0 ? weight > 0 : UNKNOWN;
        matters[graph.edges[i].tail] |= weight == 0;
        matters[graph.edges[i].head] |= weight == 0;
    }
    for (int settles = 0; settles < 2; settles++) {
        ts_tick(ctx, graph.vertex_count);
        for (int32_t vertex = 0; vertex < graph.vertex_count; vertex++)
            if (matters[vertex] && !look_around(&cover, vertex, settles != 0))
                return NULL;
    }
    for (int32_t i = 0; i < graph.edge_count; i++) {
        const int32_t first = ts_set_of(cover.groups, i);
        if (first != i || above[i] == UNKNOWN)
            above[i] = above[first != i ? first : ts_edge_under(&graph, arrangement->below, i)];
    }
    return above;
}

/*
 * Whether the small input has kept clear of all open ends. It has, unless a stored order is at odds with the
 * coordinates.
 */
static bool keeps_to_box(const TsArrangement *arrangement, TsBox box)
{
    const TsGraph *graph = &arrangement->graph;
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        if ((small_part(edge->weight) != 0 || edge->weight == 0 ||
             small_part(arrangement->windings[i]) != 0) &&
            !ts_box_covers(box, ts_box_of(graph->points[edge->tail], graph->points[edge->head])))
            return false;
    }
    return true;
}

TsArrangement ts_arrange_window(TsContext *ctx, const TsWindow *window, const TsSweepInput inputs[2],
                                int large, TsSweepOptions options)
{
    const int32_t outer = options.outer_winding;
    TsSweepInput shown[2];
    shown[large] = (TsSweepInput){&window->graph, LARGE_FACTOR, NULL, &window->excerpt};
    shown[!large] = (TsSweepInput){.graph = inputs[!large].graph, .factor = inputs[!large].factor != 0};
    options.outer_winding = 0;
    options.stop_windings = 0;
    TsArrangement arrangement = ts_arrange(ctx, shown, 2, options);
    const bool is_unbounded = window->whole->edges[0].weight < 0;
    const int32_t *covered = arrangement.needs_whole || !keeps_to_box(&arrangement, window->box)
                                 ? NULL
                                 : large_cover(ctx, &arrangement, is_unbounded);
    if (covered == NULL)
        return (TsArrangement){.needs_whole = true};
    TsEdge *edges = TS_NEW(ctx, TsEdge, arrangement.graph.edge_count);
    int32_t *windings = TS_NEW(ctx, int32_t, arrangement.graph.edge_count + 1) + 1;
    windings[TS_NONE] = outer;
    for (int32_t i = 0; i < arrangement.graph.edge_count; i++) {
        edges[i] = arrangement.graph.edges[i];
        edges[i].weight = inputs[large].factor * large_part(edges[i].weight) +
                          inputs[!large].factor * small_part(edges[i].weight);
        windings[i] = outer + inputs[large].factor * (covered[i] - is_unbounded) +
                      inputs[!large].factor * small_part(arrangement.windings[i]);
    }
    arrangement.graph.edges = edges;
    arrangement.windings = windings;
    return arrangement;
}
