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
#include "curve/piece.h"
#include "graph/select.h"
#include "reorient/bends.h"
#include "reorient/holders.h"

#include <string.h>

/* Each attempt lets one more layer of a stack of upright slivers change sides. */
#define MOST_ATTEMPTS 48
/* A vertex that has not got past a short edge after so many is bound to stay before it, and the edge moves.
 */
#define FIRST_ATTEMPTS 32
#define MOST_BENDS 16
/* A vertex is delayed by at most this part of the longest nudge at a time. */
#define DELAYS_PER_NUDGE 8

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
    int32_t degree;  /* of the poles too */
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
    for (int32_t rank = 0; rank < count + 2; rank++)
        mesh.vertices[rank < count ? sorted[rank].index : rank] =
            (MeshVertex){.rank = rank, .place = TS_NONE};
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
 * lowest at the next vertex. False if that takes more than the longest nudge.
 */
static bool nudge(TsContext *ctx, const TsGraph *graph, const int32_t *edge_ranks, const TsMotion *motion,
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
        if (x - points[vertex].x > motion->longest_nudge)
            return false;
        points[vertex].x = x;
    }
    return true;
}

/* `placed` gets the nudged points of all old vertices, in their new order. */
static bool read_result(TsContext *ctx, const Mesh *mesh, const TsMotion *motion, TsPoint *placed,
                        TsGraph *moved)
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
    for (int32_t place = 0; place < vertex_count; place++)
        placed[place] = motion->points[mesh->taken[place]];
    const TsGraph graph = {vertex_count,
                           edge_count,
                           placed,
                           edges,
                           ts_first_out(scratch, edges, edge_count, vertex_count),
                           NULL,
                           mesh->graph->rounding};
    if (!nudge(scratch, &graph, edge_ranks, motion, placed))
        return false;
    *moved = ts_graph_select(ctx, &graph, edge_ranks, weights,
                             motion->keeps_vertices ? TS_JOIN_NONE : TS_JOIN_CURVES);
    return true;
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

/*
 * Tests a vertex against the edge that the order has on one side of it, 1 for above. True if the coordinates
 * put the vertex well on the other side, and the edge has an end within `width` of its x. Then moving the
 * vertex delay[0] just right of the vertex delay[1] would mend that. Where either would do, the vertex moves,
 * unless `moves_edge`.
 */
static bool find_delay(TsContext *ctx, const TsGraph *graph, int32_t vertex, int32_t index, int side,
                       double width, bool moves_edge, int32_t delay[2])
{
    const TsEdge *edge = &graph->edges[index];
    const TsPoint point = graph->points[vertex];
    const TsPoint tail = graph->points[edge->tail];
    const TsPoint head = graph->points[edge->head];
    if (ts_min(point.x - tail.x, head.x - point.x) > width || tail.x == head.x)
        return false;
    /* Above a rising edge is left of it. So beside an upright one, it is plain which of the two must move
     * right. */
    const bool is_upright = head.x - tail.x <= width && fabs(head.y - tail.y) > width;
    const bool passes_head = is_upright   ? side * (head.y - tail.y) > 0
                             : moves_edge ? point.x - tail.x > width
                                          : head.x - point.x <= width;
    delay[0] = passes_head ? vertex : edge->tail;
    delay[1] = passes_head ? edge->head : vertex;
    TsNodeBuffers cuts = {0};
    const TsPiece piece = ts_edge_piece(ctx, graph, edge, &cuts);
    return ts_piece_side(&piece, point, (TsTolerance){is_upright ? 0 : width, width}) == side;
}

/*
 * A sliver that stands upright is narrower than the rounding of x, so its vertices come in any order. Some of
 * those orders are legal and yet absurd: the edge of one side counts as above a vertex of the other, though
 * it lies far below. Nothing is wrong with the topology, but a later overlay would trust that order. This
 * *delays* one vertex of each such case, which raises its x in `points` before the next attempt; false if
 * there is none.
 */
static bool delay_misplaced(const Mesh *mesh, const TsMotion *motion, const TsPoint *placed,
                            const TsGraph *moved, bool moves_edges, TsPoint *points)
{
    const TsOrder order = ts_graph_order(mesh->ctx, moved);
    int32_t *old_vertices = TS_NEW(mesh->ctx, int32_t, moved->vertex_count);
    for (int32_t place = 0, vertex = 0; vertex < moved->vertex_count; place++)
        if (ts_same_point(placed[place], moved->points[vertex]))
            old_vertices[vertex++] = mesh->taken[place];
    bool any = false;
    for (int32_t vertex = 0; vertex < moved->vertex_count; vertex++) {
        ts_tick(mesh->ctx, 2);
        for (int side = -1; side <= 1; side += 2) {
            const int32_t edge = side > 0 ? order.above[vertex] : order.below[vertex];
            int32_t delay[2];
            if (edge == TS_NONE || !find_delay(mesh->ctx, moved, vertex, edge, side,
                                               motion->longest_nudge / DELAYS_PER_NUDGE, moves_edges, delay))
                continue;
            TsPoint *point = &points[old_vertices[delay[0]]];
            point->x = ts_max(point->x, step_past(moved->points[delay[1]].x, motion));
            any = true;
        }
    }
    return any;
}

static double longest_nudge_in(const Mesh *mesh, const TsPoint *placed, const TsPoint *wanted)
{
    double longest = 0;
    for (int32_t place = 0; place < mesh->graph->vertex_count; place++)
        longest = ts_max(longest, placed[place].x - wanted[mesh->taken[place]].x);
    return longest;
}

/*
 * Nearly always one attempt is enough. A further one follows only if delay_misplaced has moved
 * something, by a rule and never at random. If a later attempt finds no order, or none is left, the result is
 * the last that had one, and says that it is inside out.
 */
static TsReoriented reorient_with_delays(TsContext *ctx, const TsGraph *graph, const TsMotion *motion,
                                         int attempts)
{
    TsReoriented result = {.outcome = TS_NO_ORDER};
    TsMotion tried = *motion;
    TsPoint *delayed = NULL;
    for (int attempt = 0; attempt < attempts && result.outcome != TS_ORDERED; attempt++) {
        TsContext *scratch = ts_scratch_open(ctx);
        const TsKeyed *sorted = ts_sorted_points(scratch, tried.points, graph->vertex_count);
        Mesh mesh = build_mesh(scratch, graph, &tried, sorted);
        TsPoint *placed = TS_NEW(scratch, TsPoint, graph->vertex_count);
        TsGraph moved;
        const bool found = sweep_mesh(&mesh, sorted) && read_result(ctx, &mesh, &tried, placed, &moved);
        if (found)
            result = (TsReoriented){TS_ORDERED, moved, longest_nudge_in(&mesh, placed, motion->points)};
        if (found && has_sliver_column(&moved, motion->longest_nudge)) {
            if (delayed == NULL)
                tried.points = delayed = memcpy(TS_NEW(ctx, TsPoint, graph->vertex_count), motion->points,
                                                (size_t)graph->vertex_count * sizeof(TsPoint));
            if (delay_misplaced(&mesh, motion, placed, &moved, attempt >= FIRST_ATTEMPTS, delayed))
                result.outcome = TS_INSIDE_OUT;
        }
        ts_scratch_close(scratch);
        if (!found)
            break;
    }
    return result;
}

/*
 * What no delay mends is mended by bending edges, one of each stack in a round. A round that finds nothing to
 * bend lets a delay act. A caller that must keep its very vertices gets no new ones.
 */
TsReoriented ts_reorient(TsContext *ctx, const TsGraph *graph, const TsMotion *motion)
{
    const TsReoriented delayed = reorient_with_delays(ctx, graph, motion, MOST_ATTEMPTS);
    TsReoriented result = delayed;
    for (int round = 0; round < MOST_BENDS && result.outcome == TS_INSIDE_OUT && !motion->keeps_vertices;
         round++) {
        TsGraph bent;
        const double aside =
            ts_bend_upright_edges(ctx, &result.graph, motion->longest_nudge / DELAYS_PER_NUDGE, &bent);
        const double before = result.nudged;
        const TsMotion still = {bent.points, false, false, motion->longest_nudge, motion->least_nudge, true};
        result = reorient_with_delays(ctx, &bent, &still, isnan(aside) ? 2 : 1);
        result.nudged += before + fmax(aside, 0);
    }
    return result.outcome == TS_ORDERED ? result : delayed;
}
