/*
 * reorient.c: the new sweep order of a graph that a map has moved, by chapter 4 of Trac's thesis.
 *
 * With two place holders for each vertex (holders.h) the graph is connected, and the order of the edges
 * around each vertex fixes its whole topology. The new sweep reads only that. It *takes* the vertices by
 * their new coordinates, as far as the topology allows: a vertex that rounding has put too early waits. Then
 * x is *nudged* up by ulps until the coordinates agree with the order that was taken.
 */
#include "reorient/reorient.h"

#include "base/heap.h"
#include "base/sort.h"
#include "graph/select.h"
#include "reorient/columns.h"
#include "reorient/holders.h"

/* The width of a shared column, as a part of the longest nudge. */
#define COLUMN_PART (TS_COLUMN_WIDTH / TS_LONGEST_NUDGE)

/*
 * The graph with its place holders, as half-edges. A *link* is an edge or a holder. Link l has the halves 2l
 * and 2l + 1. The first links are the edges, with the even half at the old tail; then come two place holders
 * for each vertex, with the even half at that vertex; the last link joins the two poles, which lie above and
 * below everything.
 */
typedef struct Half {
    int32_t vertex;
    int32_t turn[2]; /* the next half around the vertex, counter-clockwise and clockwise */
} Half;

/* A vertex of the mesh. Around it lie its halves, and between each two of those an angle of some face. */
typedef struct MeshVertex {
    int32_t half;    /* any; once the vertex has a taken neighbour, one that leads to it */
    int32_t degree;  /* counting place holders */
    int32_t taken;   /* halves that lead to taken vertices */
    int32_t entered; /* angles that belong to faces with a taken vertex */
    int32_t rank;    /* in the order of the new coordinates */
    int32_t place;   /* in the new order, or TS_NONE while it is not taken */
} MeshVertex;

typedef struct Mesh {
    TsContext *ctx;
    const TsGraph *graph;
    Half *halves;
    MeshVertex *vertices;
    int32_t source, sink;
    int forward; /* the index into Half.turn that is counter-clockwise after the map */

    int32_t *higher; /* by link: the next in one list that keeps the vertical order of all */
    int32_t *taken;  /* the vertices in their new order */
    int32_t taken_count;
    int32_t *outgoing; /* the halves at the new tails of the edges, in their new order */
    int32_t outgoing_count;
    TsIndexes ready; /* a heap, by rank, of waiting vertices that may have become legal */
} Mesh;

enum {
    COUNTER_CLOCKWISE,
    CLOCKWISE
};

/* Puts a half next to `beside`, in the given direction from it. */
static void insert_half(Mesh *mesh, int32_t half, int32_t beside, int direction)
{
    Half *halves = mesh->halves;
    const int32_t next = halves[beside].turn[direction];
    halves[half].vertex = halves[beside].vertex;
    halves[half].turn[direction] = next;
    halves[half].turn[!direction] = beside;
    halves[beside].turn[direction] = halves[next].turn[!direction] = half;
    mesh->vertices[halves[half].vertex].degree++;
}

static void start_wheel(Mesh *mesh, int32_t vertex, int32_t half)
{
    mesh->halves[half] = (Half){vertex, {half, half}};
    mesh->vertices[vertex].half = half;
    mesh->vertices[vertex].degree = 1;
}

static int32_t holder_half(const TsGraph *graph, int32_t vertex, bool upward)
{
    return 2 * (graph->edge_count + 2 * vertex + upward);
}

/* Around a vertex: the downward holder, outgoing edges, the upward holder, incoming edges. */
static void build_wheel(Mesh *mesh, const TsOrder *order, int32_t vertex)
{
    const TsGraph *graph = mesh->graph;
    const int32_t down = holder_half(graph, vertex, false);
    start_wheel(mesh, vertex, down);
    for (int32_t edge = graph->first_out[vertex]; edge < graph->first_out[vertex + 1]; edge++)
        insert_half(mesh, 2 * edge, down, CLOCKWISE);
    insert_half(mesh, holder_half(graph, vertex, true), down, CLOCKWISE);
    for (int32_t at = order->first_in[vertex + 1]; at-- > order->first_in[vertex];)
        insert_half(mesh, 2 * order->incoming[at] + 1, down, CLOCKWISE);
}

/* Joins the far ends of the holders on one side of the vertices: to the ends of edges, or else to a pole. */
static void attach_holders(Mesh *mesh, const int32_t *neighbours, const int32_t *ranks, bool upward,
                           bool lead_back)
{
    const TsGraph *graph = mesh->graph;
    const int32_t pole_half = 2 * (graph->edge_count + 2 * graph->vertex_count) + upward;
    const TsHolders holders = ts_place_holders(mesh->ctx, graph, neighbours, ranks, lead_back);
    for (int32_t edge = TS_NONE; edge < graph->edge_count; edge++) {
        const bool at_head = edge != TS_NONE && ts_holders_reach_head(&graph->edges[edge], ranks, lead_back);
        for (int32_t vertex = holders.first[edge]; vertex != TS_NONE; vertex = holders.next[vertex])
            insert_half(mesh, holder_half(graph, vertex, upward) + 1,
                        edge == TS_NONE ? pole_half : 2 * edge + at_head,
                        upward != at_head ? CLOCKWISE : COUNTER_CLOCKWISE);
    }
    ts_tick(mesh->ctx, graph->vertex_count);
}

static Mesh build_mesh(TsContext *ctx, const TsGraph *graph, const TsMotion *motion, const TsKeyed *sorted)
{
    const int32_t count = graph->vertex_count;
    const int32_t pole_link = graph->edge_count + 2 * count;
    Mesh mesh = {.ctx = ctx,
                 .graph = graph,
                 .halves = TS_NEW(ctx, Half, 2 * (pole_link + 1)),
                 .vertices = TS_NEW(ctx, MeshVertex, count + 2),
                 .source = count + motion->up_goes_back,
                 .sink = count + !motion->up_goes_back,
                 .forward = motion->mirrors ? CLOCKWISE : COUNTER_CLOCKWISE,
                 .higher = TS_NEW(ctx, int32_t, pole_link + 1),
                 .taken = TS_NEW(ctx, int32_t, count),
                 .outgoing = TS_NEW(ctx, int32_t, graph->edge_count)};
    for (int32_t rank = 0; rank < count + 2; rank++) {
        ts_tick(ctx, 1);
        mesh.vertices[rank < count ? sorted[rank].index : rank] =
            (MeshVertex){.rank = rank, .place = TS_NONE};
    }
    int32_t *ranks = TS_NEW(ctx, int32_t, count);
    for (int32_t rank = 0; rank < count; rank++)
        ranks[sorted[rank].index] = rank;
    const TsOrder order = ts_graph_order(ctx, graph);
    for (int32_t vertex = 0; vertex < count; vertex++) {
        ts_tick(ctx, 1);
        build_wheel(&mesh, &order, vertex);
    }
    for (int upward = 0; upward < 2; upward++) {
        start_wheel(&mesh, count + upward, 2 * pole_link + upward);
        attach_holders(&mesh, upward ? order.above : order.below, ranks, upward,
                       upward == motion->up_goes_back);
    }
    return mesh;
}

/*
 * Whether the sweep line can pass this vertex next. The line has taken vertices on its left, and runs through
 * the faces that have one: those are *entered*. It can pass a vertex if it meets that in one piece: the
 * halves that lead to taken vertices are one run around it, and no other face at the vertex has been entered.
 * If one had, passing would cut off some part of the graph that is not yet taken.
 *
 * One count tells both. A run of k such halves lies among k + 1 entered angles, and a second run or a further
 * entered face adds more.
 */
static bool is_legal(const MeshVertex *state)
{
    return state->taken > 0 && state->entered == state->taken + 1;
}

/*
 * Enters the face on the left of the half, whose vertex has just been taken: counts its angle at each other
 * vertex. False if the face meets the half's vertex twice, which no face of a sound mesh does.
 */
static bool enter_face(Mesh *mesh, int32_t first)
{
    const Half *halves = mesh->halves;
    int32_t half = halves[first ^ 1].turn[!mesh->forward];
    for (; halves[half].vertex != halves[first].vertex; half = halves[half ^ 1].turn[!mesh->forward])
        mesh->vertices[halves[half].vertex].entered++;
    return half == first;
}

static inline bool is_less(int32_t a, int32_t b)
{
    return a < b;
}

TS_DEFINE_HEAP(ready, int32_t, is_less)

static void push_ready(Mesh *mesh, int32_t rank)
{
    TS_RESERVE(mesh->ctx, mesh->ready, 1);
    ready_rise(mesh->ready.items, mesh->ready.count++, rank);
}

static int32_t pop_ready(Mesh *mesh)
{
    const int32_t least = mesh->ready.items[0];
    const int32_t count = --mesh->ready.count;
    ready_settle(mesh->ready.items, count, 0, mesh->ready.items[count]);
    return least;
}

/*
 * Sweeps past a vertex whose lowest incoming half is given: starts its outgoing links, from the bottom up,
 * and enters the faces between them. `reached` is the highest rank yet tried. A neighbour up to that rank is
 * waiting, and is queued to be tried again.
 */
static bool pass_vertex(Mesh *mesh, int32_t lowest, int32_t outgoing_count, int32_t reached)
{
    int32_t half = lowest;
    for (int32_t i = 0; i < outgoing_count; i++) {
        const int32_t under = half;
        half = mesh->halves[half].turn[mesh->forward];
        mesh->higher[half / 2] = mesh->higher[under / 2];
        mesh->higher[under / 2] = half / 2;
        if (half / 2 < mesh->graph->edge_count)
            mesh->outgoing[mesh->outgoing_count++] = half;
        if (i > 0 && !enter_face(mesh, under))
            return false;
        MeshVertex *head = &mesh->vertices[mesh->halves[half ^ 1].vertex];
        head->taken++;
        head->half = half ^ 1;
        if (head->rank <= reached)
            push_ready(mesh, head->rank);
    }
    ts_tick(mesh->ctx, outgoing_count);
    return true;
}

static bool leads_to_taken(const Mesh *mesh, int32_t half)
{
    return mesh->vertices[mesh->halves[half ^ 1].vertex].place != TS_NONE;
}

static bool take_if_legal(Mesh *mesh, int32_t vertex, int32_t reached)
{
    MeshVertex *state = &mesh->vertices[vertex];
    if (state->place != TS_NONE || !is_legal(state))
        return true;
    int32_t lowest = state->half;
    while (leads_to_taken(mesh, mesh->halves[lowest].turn[mesh->forward]))
        lowest = mesh->halves[lowest].turn[mesh->forward];
    state->place = mesh->taken_count;
    mesh->taken[mesh->taken_count++] = vertex;
    return pass_vertex(mesh, lowest, state->degree - state->taken, reached);
}

/* Takes the vertices by rank; one that is not legal waits until a neighbour has been taken. */
static bool sweep_mesh(Mesh *mesh, const TsKeyed *sorted)
{
    MeshVertex *source = &mesh->vertices[mesh->source];
    const int32_t pole_half = source->half;
    source->place = INT32_MAX;
    mesh->higher[pole_half / 2] = TS_NONE;
    if (!enter_face(mesh, pole_half) || !enter_face(mesh, mesh->halves[pole_half].turn[!mesh->forward]) ||
        !pass_vertex(mesh, pole_half, source->degree - 1, TS_NONE))
        return false;
    for (int32_t rank = 0; rank < mesh->graph->vertex_count; rank++) {
        if (!take_if_legal(mesh, sorted[rank].index, rank))
            return false;
        while (mesh->ready.count > 0)
            if (!take_if_legal(mesh, sorted[pop_ready(mesh)].index, rank))
                return false;
    }
    return mesh->taken_count == mesh->graph->vertex_count;
}

static double step_past(double x, const TsMotion *motion)
{
    return ts_max(nextafter(x, INFINITY), x + motion->least_nudge) + 0.0;
}

/*
 * Raises x until the points ascend strictly and every vertical edge is the topmost at its tail and the
 * lowest at the next vertex.
 */
static void nudge(TsContext *ctx, const TsGraph *graph, const int32_t *edge_ranks, const TsMotion *motion,
                  TsPoint *points)
{
    int32_t *lowest_in = ts_new_indexes(ctx, graph->vertex_count);
    int32_t *must_follow = ts_new_indexes(ctx, graph->vertex_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        int32_t *lowest = &lowest_in[graph->edges[edge].head];
        *lowest = *lowest == TS_NONE || edge_ranks[edge] < edge_ranks[*lowest] ? edge : *lowest;
    }
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        if (edge->head != edge->tail + 1 || i + 1 != graph->first_out[edge->head] ||
            lowest_in[edge->head] != i)
            must_follow[edge->head] = edge->tail;
    }
    for (int32_t vertex = 1; vertex < graph->vertex_count; vertex++) {
        const TsPoint last = points[vertex - 1];
        if (points[vertex].x > last.x)
            continue;
        double x = last.x;
        if (points[vertex].y <= last.y ||
            (must_follow[vertex] != TS_NONE && points[must_follow[vertex]].x == x))
            x = step_past(x, motion);
        points[vertex].x = x;
    }
}

static TsReoriented read_result(TsContext *ctx, const Mesh *mesh, const TsMotion *motion,
                                const TsKeyed *sorted)
{
    TsContext *scratch = mesh->ctx;
    const int32_t vertex_count = mesh->graph->vertex_count;
    const int32_t edge_count = mesh->graph->edge_count;
    int32_t *old_edge_ranks = TS_NEW(scratch, int32_t, edge_count);
    for (int32_t link = mesh->vertices[mesh->source].half / 2, edge_rank = 0; link != TS_NONE;
         link = mesh->higher[link]) {
        ts_tick(ctx, 1);
        if (link < edge_count)
            old_edge_ranks[link] = edge_rank++;
    }
    TsEdge *edges = TS_NEW(scratch, TsEdge, edge_count);
    int32_t *edge_ranks = TS_NEW(scratch, int32_t, edge_count);
    int8_t *weights = TS_NEW(scratch, int8_t, edge_count);
    for (int32_t i = 0; i < edge_count; i++) {
        ts_tick(ctx, 1);
        const int32_t half = mesh->outgoing[i];
        const TsEdge *old = &mesh->graph->edges[half / 2];
        const bool reversed = half % 2 != 0;
        edges[i] =
            (TsEdge){mesh->vertices[reversed ? old->head : old->tail].place,
                     mesh->vertices[reversed ? old->tail : old->head].place, 0, old->is_rounded, old->arc};
        if (reversed && old->arc != NULL)
            edges[i].arc = ts_arc_reversed(scratch, old->arc);
        weights[i] = (int8_t)(reversed != motion->mirrors ? -old->weight : old->weight);
        edge_ranks[i] = old_edge_ranks[half / 2];
    }
    TsPoint *placed = TS_NEW(scratch, TsPoint, vertex_count);
    for (int32_t place = 0; place < vertex_count; place++) {
        ts_tick(ctx, 1);
        placed[place] = sorted[mesh->vertices[mesh->taken[place]].rank].key;
    }
    const TsGraph graph = {vertex_count,
                           edge_count,
                           placed,
                           edges,
                           ts_first_out(scratch, edges, edge_count, vertex_count),
                           NULL,
                           mesh->graph->rounding};
    nudge(scratch, &graph, edge_ranks, motion, placed);
    double nudged = 0;
    for (int32_t place = 0; place < vertex_count; place++)
        nudged = ts_max(nudged, fabs(placed[place].x - motion->points[mesh->taken[place]].x));
    if (nudged > motion->longest_nudge)
        return (TsReoriented){.outcome = TS_NO_ORDER};
    return (TsReoriented){TS_ORDERED, ts_graph_select(ctx, &graph, edge_ranks, weights, TS_JOIN_CURVES),
                          nudged};
}

static bool has_sliver_column(const TsGraph *graph, double width)
{
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        const TsPoint step = ts_sub(graph->points[edge->head], graph->points[edge->tail]);
        if (step.x > 0 && step.x <= width && fabs(step.y) > width)
            return true;
    }
    return false;
}

static TsReoriented take_in_order(TsContext *ctx, const TsGraph *graph, const TsMotion *motion,
                                  const TsKeyed *sorted)
{
    TsContext *scratch = ts_scratch_open(ctx);
    Mesh mesh = build_mesh(scratch, graph, motion, sorted);
    TsReoriented result = {.outcome = TS_NO_ORDER};
    if (sweep_mesh(&mesh, sorted))
        result = read_result(ctx, &mesh, motion, sorted);
    if (result.outcome == TS_ORDERED && has_sliver_column(&result.graph, motion->longest_nudge) &&
        ts_is_inside_out(scratch, &result.graph, COLUMN_PART * motion->longest_nudge))
        result.outcome = TS_INSIDE_OUT;
    ts_scratch_close(scratch);
    return result;
}

/* Sharing columns moves vertices, so it is done only if the order of their own coordinates will not do. */
TsReoriented ts_reorient(TsContext *ctx, const TsGraph *graph, const TsMotion *motion)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsKeyed *sorted = ts_sorted_points(scratch, motion->points, graph->vertex_count);
    TsReoriented result = take_in_order(ctx, graph, motion, sorted);
    if (result.outcome != TS_ORDERED) {
        ts_share_columns(scratch, sorted, graph->vertex_count, COLUMN_PART * motion->longest_nudge,
                         motion->columns_descend);
        const TsReoriented shared = take_in_order(ctx, graph, motion, sorted);
        result = shared.outcome != TS_NO_ORDER ? shared : result;
    }
    ts_scratch_close(scratch);
    return result;
}
