/*
 * loops.c: a sweep in the new order that compares no heights. Every vertex has two edges, so one of three
 * things happens there. If one edge arrives, the other takes over its *item* in the list at the sweep line.
 * If two arrive, their items must be neighbours, and leave. If none does, the vertex needs to know its place
 * in the list, and its place holder (holders.h) tells it: that item entered the list when the edge that it
 * runs along did, on the proper side of it, and now becomes the lower of the two new edges.
 *
 * If rounding has put the vertices in an order that the graph cannot have, a holder has not started or two
 * items are not neighbours. Then this gives up, and reorient.c finds a legal order.
 */
#include "reorient/loops.h"

#include "base/rankset.h"
#include "base/sort.h"
#include "graph/neighbours.h"
#include "reorient/holders.h"

/*
 * A chain of edges, or a place holder, in the circular list at the sweep line. Item 0 is its two ends, and
 * item v + 1 is the holder of old vertex v.
 */
typedef struct Item {
    int32_t next[2]; /* down, up */
    int32_t lower,
        higher; /* in a second list of the same order, which no item leaves, and so ranks them all */
} Item;

/* A vertex by its new place. */
typedef struct Stop {
    int32_t edges[2];   /* old ones */
    int32_t arrived[2]; /* the items that end here, or 0 */
} Stop;

typedef struct LoopSweep {
    const TsGraph *graph;
    const TsMotion *motion;
    const int32_t *places; /* by old vertex */
    Stop *stops;
    Item *items;
    int32_t item_count;
    TsHolders holders;
    TsEdge *edges;
    int32_t *item_of; /* by new edge */
    int32_t edge_count;
    const bool *in_set; /* by old vertex: whether its holder runs inside the set */
} LoopSweep;

static void insert_item(LoopSweep *sweep, int32_t item, int32_t beside, bool upward)
{
    Item *items = sweep->items;
    const int32_t next = items[beside].next[upward];
    items[item].next[upward] = next;
    items[item].next[!upward] = beside;
    const int32_t lower = upward ? beside : items[beside].lower;
    items[item].lower = lower;
    items[item].higher = items[lower].higher;
    items[items[lower].higher].lower = item;
    items[lower].higher = item;
    items[beside].next[upward] = items[next].next[!upward] = item;
}

/* The holders along an edge start where it does, on one side of its item. */
static void start_holders(LoopSweep *sweep, int32_t old_edge, int32_t beside, bool upward)
{
    for (int32_t vertex = sweep->holders.first[old_edge]; vertex != TS_NONE;
         vertex = sweep->holders.next[vertex])
        insert_item(sweep, vertex + 1, beside, upward);
}

/* 1 if the set lies above an old edge that now starts at `place`, and -1 if below. */
static inline int32_t weight_after(const LoopSweep *sweep, int32_t index, int32_t place)
{
    const TsEdge *old = &sweep->graph->edges[index];
    return (sweep->places[old->tail] != place) != sweep->motion->mirrors ? -old->weight : old->weight;
}

static inline void start_edge(LoopSweep *sweep, int32_t index, int32_t place, int32_t item)
{
    const TsEdge *old = &sweep->graph->edges[index];
    const int32_t head = sweep->places[old->tail] + sweep->places[old->head] - place;
    Stop *stop = &sweep->stops[head];
    stop->arrived[stop->edges[1] == index] = item;
    sweep->item_of[sweep->edge_count] = item;
    sweep->edges[sweep->edge_count++] =
        (TsEdge){place, head, weight_after(sweep, index, place), old->is_rounded, old->arc};
    /* The holders were under the edge if up goes back, and else over it. Reversing it swaps those, as does a
     * mirror. */
    const bool reversed = sweep->places[old->tail] != place;
    start_holders(sweep, index, item, (reversed != sweep->motion->mirrors) == sweep->motion->up_goes_back);
}

/*
 * The vertex's holder becomes its lower edge. Which edge that is follows without geometry: outside the set
 * the lower one has the set above it, and inside the set the upper one has. False if the holder has not
 * started.
 */
static bool start_two_edges(LoopSweep *sweep, int32_t vertex, int32_t place)
{
    const int32_t holder = vertex + 1;
    if (sweep->items[holder].next[0] == TS_NONE)
        return false;
    const int32_t *edges = sweep->stops[place].edges;
    const int low = (weight_after(sweep, edges[0], place) > 0) == sweep->in_set[vertex];
    const int32_t upper = sweep->item_count++;
    insert_item(sweep, upper, holder, true);
    start_edge(sweep, edges[low], place, holder);
    start_edge(sweep, edges[!low], place, upper);
    return true;
}

static bool end_two_edges(LoopSweep *sweep, const int32_t arrived[2])
{
    Item *items = sweep->items;
    const int low = items[arrived[1]].next[1] == arrived[0];
    const int32_t under = items[arrived[low]].next[0];
    const int32_t over = items[arrived[!low]].next[1];
    if (items[arrived[low]].next[1] != arrived[!low])
        return false;
    items[under].next[1] = over;
    items[over].next[0] = under;
    return true;
}

/*
 * Notes each edge at its ends, and in `later` how many edges go on to the right from each old vertex. False
 * if an edge is curved or comes out nearly vertical.
 */
static bool list_edges(LoopSweep *sweep, uint8_t *later)
{
    const TsPoint *points = sweep->motion->points;
    bool fits = true;
    for (int32_t i = 0; i < sweep->graph->edge_count; i++) {
        const TsEdge *edge = &sweep->graph->edges[i];
        const double step = points[edge->head].x - points[edge->tail].x;
        fits &= fabs(step) > sweep->motion->longest_nudge && ts_edge_is_straight(edge);
        later[step > 0 ? edge->tail : edge->head]++;
        int32_t *at_tail = sweep->stops[sweep->places[edge->tail]].edges;
        int32_t *at_head = sweep->stops[sweep->places[edge->head]].edges;
        at_tail[1] = at_tail[0];
        at_head[1] = at_head[0];
        at_tail[0] = at_head[0] = i;
    }
    return fits;
}

/*
 * Only a vertex with both edges to the right gets a holder: along the old vertical direction that now leads
 * to the left.
 */
static bool prepare(TsContext *ctx, LoopSweep *sweep)
{
    const int32_t count = sweep->graph->vertex_count;
    uint8_t *later = TS_NEW_ZEROED(ctx, uint8_t, count);
    sweep->stops = TS_NEW_ZEROED(ctx, Stop, count);
    if (!list_edges(sweep, later))
        return false;
    sweep->items = TS_NEW(ctx, Item, count + count / 2 + 1);
    sweep->item_count = count + 1;

    sweep->item_of = TS_NEW(ctx, int32_t, count);
    bool *in_set = TS_NEW(ctx, bool, count);
    sweep->in_set = in_set;
    const TsOrder order = ts_boundary_neighbours(ctx, sweep->graph);
    int32_t *neighbours = sweep->motion->up_goes_back ? order.above : order.below;
    for (int32_t vertex = 0; vertex < count; vertex++) {
        ts_tick(ctx, 1);
        if (later[vertex] != 2) {
            neighbours[vertex] = TS_IMPLIED;
            continue;
        }
        const int32_t edge = neighbours[vertex];
        /* With no edge on that side the holder is in the outer cell, which is inside if the lowest edge says
         * so. */
        in_set[vertex] = edge == TS_NONE
                             ? sweep->graph->edges[0].weight < 0
                             : (sweep->graph->edges[edge].weight < 0) == sweep->motion->up_goes_back;
        sweep->items[vertex + 1].next[0] = TS_NONE;
    }
    sweep->holders = ts_place_holders(ctx, sweep->graph, neighbours, sweep->places, true);
    sweep->items[0] = (Item){{0, 0}, 0, 0};
    /* The holders that run along no edge come from infinitely far left. The map decides whether their old
     * left is now the top or the bottom. */
    start_holders(sweep, TS_NONE, 0, sweep->motion->up_goes_back == sweep->motion->mirrors);
    return true;
}

/*
 * The stored form names the edge under each vertex that has no incoming one. The list at the sweep line could
 * tell, but only after passing any number of holders. So a second pass keeps the ranks of the live chains
 * alone, and asks for the one before.
 */
static void find_edges_below(TsContext *ctx, const LoopSweep *sweep, const int32_t *first_out, int32_t *below)
{
    int32_t *ranks = TS_NEW(ctx, int32_t, sweep->item_count);
    int32_t count = 0;
    for (int32_t item = sweep->items[0].higher; item != 0; item = sweep->items[item].higher)
        ranks[item] = count++;
    const TsRankSet live = ts_rankset(ctx, count);
    int32_t *latest_edges = ts_new_indexes(ctx, count + 1) + 1;
    for (int32_t place = 0; place < sweep->graph->vertex_count; place++) {
        ts_tick(ctx, 1);
        const int32_t edge = first_out[place];
        const int32_t outgoing = first_out[place + 1] - edge;
        below[place] = outgoing == 2
                           ? latest_edges[ts_rankset_before(&live, (uint32_t)ranks[sweep->item_of[edge]])]
                           : TS_IMPLIED;
        for (int32_t i = 0; i < outgoing; i++)
            latest_edges[ranks[sweep->item_of[edge + i]]] = edge + i;
        for (int i = 0; i < 2 && outgoing != 1; i++) {
            if (outgoing == 2)
                ts_rankset_add(&live, (uint32_t)ranks[sweep->item_of[edge + i]]);
            else
                ts_rankset_remove(&live, (uint32_t)ranks[sweep->stops[place].arrived[i]]);
        }
    }
}

static bool sweep_loops(TsContext *ctx, TsContext *scratch, LoopSweep *sweep, const TsKeyed *sorted,
                        TsGraph *moved)
{
    const int32_t count = sweep->graph->vertex_count;
    TsPoint *points = TS_NEW(ctx, TsPoint, count);
    int32_t *first_out = TS_NEW(ctx, int32_t, count + 1);
    int32_t *below = TS_NEW(ctx, int32_t, count);
    sweep->edges = TS_NEW(ctx, TsEdge, count);
    for (int32_t place = 0; place < count; place++) {
        ts_tick(ctx, 1);
        const Stop *stop = &sweep->stops[place];
        points[place] = sorted[place].key;
        first_out[place] = sweep->edge_count;
        bool fits = place == 0 || ts_precedes(points[place - 1], points[place]);
        if ((stop->arrived[0] == 0) != (stop->arrived[1] == 0)) {
            start_edge(sweep, stop->edges[stop->arrived[0] != 0], place, stop->arrived[0] + stop->arrived[1]);
        } else if (stop->arrived[0] != 0) {
            fits = fits && end_two_edges(sweep, stop->arrived);
        } else {
            fits = fits && start_two_edges(sweep, sorted[place].index, place);
        }
        if (!fits)
            return false;
    }
    first_out[count] = count;
    find_edges_below(scratch, sweep, first_out, below);
    *moved = (TsGraph){count, count, points, sweep->edges, first_out, below, sweep->graph->rounding};
    return true;
}

bool ts_reorient_loops(TsContext *ctx, const TsGraph *graph, const TsMotion *motion, TsGraph *moved)
{
    const int32_t count = graph->vertex_count;
    if (!ts_is_plain_loops(graph) || !ts_edge_is_straight(&graph->edges[0]))
        return false;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsKeyed *sorted = ts_sorted_points(scratch, motion->points, count);
    int32_t *places = TS_NEW(scratch, int32_t, count);
    for (int32_t place = 0; place < count; place++)
        places[sorted[place].index] = place;
    LoopSweep sweep = {.graph = graph, .motion = motion, .places = places};
    const bool found = prepare(scratch, &sweep) && sweep_loops(ctx, scratch, &sweep, sorted, moved);
    ts_scratch_close(scratch);
    return found;
}
