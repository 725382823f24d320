/*
 * plain.c: a textbook sweep of segments. The line meets *chains*: the edges from where two start to where two
 * end. Whenever two edges become neighbours, the head that comes first is tested against the other edge. It
 * is clearly on its own side, or clearly on the other and they cross, or else the sweep gives up.
 *
 * That shows each vertex to be clear of the edges straight above and below it. Welding also looks sideways.
 * So a crossing, and a vertex of a rounded input, must besides be clear in x of the events before and after
 * it; then the order is the same all across its neighbourhood.
 */
#include "region/plain.h"

#include "base/heap.h"
#include "graph/neighbours.h"

/* What is nearer than this many tolerances is left to the general sweep, whose meetings reach half as far. */
#define CLEARANCE (TS_BOTH_OFF * TS_SCATTER)

/* The list has no search tree. Past this many steps along it for each edge, the general sweep is faster. */
#define STEPS_PER_EDGE 64

/* What an event belongs to, if not to an input. */
#define CROSSING (-1)

typedef struct Input {
    const TsGraph *graph;
    int32_t factor, index, next_vertex;
    struct Chain **arrived;  /* by vertex: a chain that ends there, or passes it */
    struct Chain **chain_of; /* by edge */
    bool leaves_rounding;    /* the boundary has a rounded edge of it */
} Input;

typedef struct Chain {
    struct Chain *down, *up;
    double y_low, y_high; /* of its edge; the top has the clearance added */
    TsPoint tail, head;
    TsPoint due; /* where it crosses its upper neighbour; x is NaN if it does not */
    Input *input;
    const TsEdge *edge;
    int32_t weight, winding; /* the winding number is that above */
    int32_t output;          /* its open edge of the boundary, or TS_NONE */
    bool is_cut;             /* that starts at a crossing */
    bool is_joined;          /* that has passed a straight angle */
} Chain;

typedef struct Crossing {
    TsPoint point;
    Chain *lower;
} Crossing;

typedef struct Sweep {
    TsContext *ctx, *scratch;
    TsRule rule;
    int32_t *sources;
    double clearance;
    bool welds;
    Chain bottom, top;
    Chain *spare;                 /* linked by `up` */
    TS_ARRAY(Crossing) crossings; /* a heap; an entry is stale unless it is its chain's due */
    int64_t steps_left;
    TsPoint last_point;
    int32_t last_owner;

    /* The boundary so far. */
    TsPoint *points;
    TsEdge *edges;
    int32_t *first_out, *below;
    int32_t vertex_count, edge_count, room;
} Sweep;

static inline bool is_earlier(Crossing a, Crossing b)
{
    return ts_precedes(a.point, b.point);
}

TS_DEFINE_HEAP(crossings, Crossing, is_earlier)

/* 1 if the point is clearly above the chain's line, -1 if clearly below, and else 0. */
static inline int side_of(const Sweep *sweep, const Chain *chain, TsPoint point)
{
    const TsPoint step = ts_sub(chain->head, chain->tail);
    const double offset = ts_cross(step, ts_sub(point, chain->tail));
    const double doubt = sweep->clearance * (step.x + fabs(step.y)) + TS_TURN_UNDERFLOW;
    return (offset > doubt) - (offset < -doubt);
}

static inline bool is_clear_between(const Sweep *sweep, const Chain *lower, const Chain *upper, TsPoint point)
{
    return (lower->y_high < point.y || side_of(sweep, lower, point) > 0) &&
           (point.y + sweep->clearance < upper->y_low || side_of(sweep, upper, point) < 0);
}

static bool schedule_crossing(Sweep *sweep, Chain *lower, const Chain *upper)
{
    if (sweep->sources != NULL || (lower->input == upper->input && lower->input->graph->below != NULL))
        return false;
    lower->due = ts_lines_crossing(lower->tail, lower->head, upper->tail, upper->head);
    ts_tick(sweep->ctx, 2);
    TS_RESERVE(sweep->scratch, sweep->crossings, 1);
    crossings_rise(sweep->crossings.items, sweep->crossings.count++, (Crossing){lower->due, lower});
    /* On an edge that is nearly upright, rounding can put it after the head. */
    return ts_precedes(lower->due, lower->head) && ts_precedes(lower->due, upper->head);
}

static inline bool end_together(const Chain *a, const Chain *b)
{
    return a->input == b->input && a->edge->head == b->edge->head;
}

/* Tests a chain against the one above it. */
static inline bool check(Sweep *sweep, Chain *lower)
{
    const Chain *upper = lower->up;
    lower->due.x = NAN;
    if (lower->y_high < upper->y_low || end_together(lower, upper))
        return true;
    const int order = ts_precedes(lower->head, upper->head) ? -side_of(sweep, upper, lower->head)
                                                            : side_of(sweep, lower, upper->head);
    return order > 0 || (order < 0 && schedule_crossing(sweep, lower, upper));
}

/* A crossing with a vertical edge belongs to that edge's input, whose column it lies in. */
static inline bool may_come_next(Sweep *sweep, TsPoint point, int32_t owner)
{
    const TsPoint last = sweep->last_point;
    const int32_t last_owner = sweep->last_owner;
    sweep->last_point = point;
    sweep->last_owner = owner;
    return point.x - last.x > sweep->clearance ||
           (ts_precedes(last, point) && owner != CROSSING && last_owner != CROSSING &&
            (owner == last_owner || !sweep->welds));
}

static void double_room(Sweep *sweep)
{
    TsContext *ctx = sweep->ctx;
    const int32_t room = 2 * sweep->room;
    if (room > TS_MAX_COUNT)
        ts_fail(ctx, TS_ERROR_LIMIT, "region is too large", NULL, "It has about %d edges or more.",
                sweep->room);
    const size_t old = (size_t)sweep->room;
    sweep->points = ts_reallocate(ctx, sweep->points, old, (size_t)room, sizeof(TsPoint));
    sweep->edges = ts_reallocate(ctx, sweep->edges, old, (size_t)room, sizeof(TsEdge));
    sweep->first_out = ts_reallocate(ctx, sweep->first_out, old, (size_t)room, sizeof(int32_t));
    sweep->below = ts_reallocate(ctx, sweep->below, old, (size_t)room, sizeof(int32_t));
    sweep->room = room;
}

/* There are never more vertices than edges. */
static inline void add_vertex(Sweep *sweep, TsPoint point, int32_t below)
{
    if (sweep->edge_count + 3 > sweep->room)
        double_room(sweep);
    sweep->points[sweep->vertex_count] = point;
    sweep->first_out[sweep->vertex_count] = sweep->edge_count;
    sweep->below[sweep->vertex_count++] = below;
}

static inline int32_t chosen_weight(const Sweep *sweep, const Chain *chain)
{
    return ts_rule_chooses(sweep->rule, chain->winding) -
           ts_rule_chooses(sweep->rule, chain->winding - chain->weight);
}

/* At the latest vertex; with a weight of 0 the chain gets no edge. */
static inline void open_edge(Sweep *sweep, Chain *chain, int32_t weight, bool is_cut)
{
    chain->output = weight != 0 ? sweep->edge_count++ : TS_NONE;
    chain->is_cut = is_cut;
    chain->is_joined = false;
    if (weight == 0)
        return;
    sweep->edges[chain->output] =
        (TsEdge){sweep->vertex_count - 1, TS_NONE, weight, chain->edge->is_rounded, NULL};
    chain->input->leaves_rounding |= chain->edge->is_rounded;
    if (sweep->sources != NULL)
        sweep->sources[chain->output] = (int32_t)(chain->edge - chain->input->graph->edges);
}

/* At the vertex that comes next. A cut edge keeps its whole line, unless its ends lie exactly on that. */
static inline void close_edge(Sweep *sweep, const Chain *chain, TsPoint end, bool is_cut)
{
    TsEdge *edge = &sweep->edges[chain->output];
    edge->head = sweep->vertex_count;
    if ((is_cut && ts_orientation(chain->tail, chain->head, end) != 0) ||
        (chain->is_cut && ts_orientation(chain->tail, chain->head, sweep->points[edge->tail]) != 0))
        edge->arc = ts_line_arc(sweep->ctx, chain->tail, chain->head);
}

static int32_t output_under(Sweep *sweep, const Chain *chain)
{
    for (; chain != &sweep->bottom && chain->output == TS_NONE; chain = chain->down)
        sweep->steps_left--;
    return chain->output;
}

static inline void enter_edge(const Sweep *sweep, Chain *chain, int32_t index)
{
    Input *input = chain->input;
    const TsEdge *edge = &input->graph->edges[index];
    chain->edge = edge;
    chain->tail = input->graph->points[edge->tail];
    chain->head = input->graph->points[edge->head];
    chain->y_low = ts_min(chain->tail.y, chain->head.y);
    chain->y_high = ts_max(chain->tail.y, chain->head.y) + sweep->clearance;
    input->arrived[edge->head] = input->chain_of[index] = chain;
}

static inline void link_chains(Chain *lower, Chain *upper)
{
    lower->up = upper;
    upper->down = lower;
}

/* A straight angle is no vertex of the boundary. Joining a cut edge across one is left to ts_graph_select. */
static inline bool pass_vertex(Sweep *sweep, Chain *chain, int32_t edge)
{
    const TsGraph *graph = chain->input->graph;
    const TsPoint point = chain->head;
    if (chain->output == TS_NONE) {
        enter_edge(sweep, chain, edge);
    } else if (ts_orientation(chain->tail, point, graph->points[graph->edges[edge].head]) == 0) {
        if (chain->is_cut || graph->edges[edge].is_rounded != chain->edge->is_rounded)
            return false;
        enter_edge(sweep, chain, edge);
        chain->is_joined = true;
    } else {
        close_edge(sweep, chain, point, false);
        add_vertex(sweep, point, TS_IMPLIED);
        enter_edge(sweep, chain, edge);
        open_edge(sweep, chain, sweep->edges[chain->output].weight, false);
    }
    return check(sweep, chain->down) && check(sweep, chain);
}

static Chain *new_chain(Sweep *sweep, Input *input, int32_t edge)
{
    Chain *chain = sweep->spare != NULL ? sweep->spare : TS_NEW(sweep->scratch, Chain, 1);
    sweep->spare = sweep->spare != NULL ? chain->up : NULL;
    chain->input = input;
    chain->weight = input->factor * input->graph->edges[edge].weight;
    enter_edge(sweep, chain, edge);
    return chain;
}

/* The chain under a vertex with no incoming edge. A stored order tells where to start looking. */
static Chain *find_floor(Sweep *sweep, const Input *input, int32_t vertex)
{
    const int32_t *below = input->graph->below;
    const TsPoint point = input->graph->points[vertex];
    Chain *floor = below != NULL && below[vertex] >= 0 ? input->chain_of[below[vertex]] : &sweep->bottom;
    int32_t steps = 0;
    for (Chain *next = floor->up; next->y_low <= point.y && !(below != NULL && next->input == input) &&
                                  (next->y_high < point.y || side_of(sweep, next, point) > 0);
         next = next->up, steps++) {
        TS_ASSUME(next->up != NULL); /* the top lies over every point */
        floor = next;
    }
    sweep->steps_left -= steps;
    ts_tick(sweep->ctx, steps / 4);
    return floor;
}

static bool start_chains(Sweep *sweep, Input *input, int32_t vertex)
{
    const TsPoint point = input->graph->points[vertex];
    const int32_t edge = input->graph->first_out[vertex];
    Chain *floor = find_floor(sweep, input, vertex);
    if (sweep->steps_left < 0 || !is_clear_between(sweep, floor, floor->up, point))
        return false;
    Chain *pair[] = {new_chain(sweep, input, edge), new_chain(sweep, input, edge + 1)};
    const bool swaps = input->graph->below == NULL && side_of(sweep, pair[0], pair[1]->head) < 0;
    Chain *lower = pair[swaps];
    Chain *upper = pair[!swaps];
    link_chains(upper, floor->up);
    link_chains(lower, upper);
    link_chains(floor, lower);
    lower->winding = floor->winding + lower->weight;
    upper->winding = floor->winding;
    const int32_t weight = chosen_weight(sweep, lower);
    if (weight != 0)
        add_vertex(sweep, point, output_under(sweep, floor));
    open_edge(sweep, lower, weight, false);
    open_edge(sweep, upper, -weight, false);
    return lower->weight == -upper->weight && !end_together(lower, upper) && check(sweep, floor) &&
           check(sweep, lower) && isnan(lower->due.x) && check(sweep, upper);
}

static bool end_chains(Sweep *sweep, Chain *chain)
{
    Chain *lower = end_together(chain, chain->down) ? chain->down : chain;
    Chain *upper = lower->up;
    if (!end_together(lower, upper))
        return false;
    if (lower->output != TS_NONE) {
        close_edge(sweep, lower, chain->head, false);
        close_edge(sweep, upper, chain->head, false);
        add_vertex(sweep, chain->head, TS_IMPLIED);
    }
    link_chains(lower->down, upper->up);
    upper->up = sweep->spare;
    sweep->spare = lower;
    return check(sweep, lower->down);
}

static inline bool take_vertex(Sweep *sweep, Input *input)
{
    const int32_t vertex = input->next_vertex++;
    const int32_t edge = input->graph->first_out[vertex];
    const int32_t outgoing = input->graph->first_out[vertex + 1] - edge;
    Chain *chain = input->arrived[vertex];
    if (!may_come_next(sweep, input->graph->points[vertex], input->index))
        return false;
    if (chain == NULL)
        return outgoing == 2 && start_chains(sweep, input, vertex);
    return outgoing == 1 ? pass_vertex(sweep, chain, edge) : outgoing == 0 && end_chains(sweep, chain);
}

static bool take_crossing(Sweep *sweep)
{
    const Crossing crossing = sweep->crossings.items[0];
    const int32_t count = --sweep->crossings.count;
    crossings_settle(sweep->crossings.items, count, 0, sweep->crossings.items[count]);
    if (!ts_same_point(crossing.lower->due, crossing.point))
        return true;
    /* From here on, the two are named by their order right of the crossing. */
    Chain *upper = crossing.lower;
    Chain *lower = upper->up;
    Chain *floor = upper->down;
    const Chain *vertical = upper->tail.x == upper->head.x ? upper : lower;
    if (!may_come_next(sweep, crossing.point,
                       vertical->tail.x == vertical->head.x ? vertical->input->index : CROSSING) ||
        !is_clear_between(sweep, floor, lower->up, crossing.point) || lower->is_joined || upper->is_joined ||
        sweep->steps_left < 0)
        return false;
    link_chains(upper, lower->up);
    link_chains(lower, upper);
    link_chains(floor, lower);
    upper->winding = lower->winding;
    lower->winding = floor->winding + lower->weight;
    const int32_t weights[] = {chosen_weight(sweep, lower), chosen_weight(sweep, upper)};
    if (lower->output != TS_NONE)
        close_edge(sweep, lower, crossing.point, true);
    if (upper->output != TS_NONE)
        close_edge(sweep, upper, crossing.point, true);
    if (lower->output != TS_NONE || upper->output != TS_NONE)
        add_vertex(sweep, crossing.point, TS_IMPLIED);
    else if (weights[0] != 0)
        add_vertex(sweep, crossing.point, output_under(sweep, floor));
    open_edge(sweep, lower, weights[0], true);
    open_edge(sweep, upper, weights[1], true);
    return check(sweep, floor) && check(sweep, lower) && check(sweep, upper);
}

static inline TsPoint next_point(const Input *input)
{
    return input->next_vertex < input->graph->vertex_count ? input->graph->points[input->next_vertex]
                                                           : (TsPoint){INFINITY, 0};
}

static bool sweep_all(Sweep *sweep, Input inputs[2])
{
    TsPoint next[] = {next_point(&inputs[0]), next_point(&inputs[1])};
    for (int32_t left = inputs[0].graph->vertex_count + inputs[1].graph->vertex_count; left > 0; left--) {
        const int turn = (next[1].x < next[0].x) | ((next[1].x == next[0].x) & (next[1].y < next[0].y));
        ts_tick(sweep->ctx, 1);
        while (sweep->crossings.count > 0 && !ts_precedes(next[turn], sweep->crossings.items[0].point))
            if (!take_crossing(sweep))
                return false;
        if (!take_vertex(sweep, &inputs[turn]))
            return false;
        next[turn] = next_point(&inputs[turn]);
    }
    return true;
}

static bool is_plain(const TsGraph *graph)
{
    bool is_so = ts_is_plain_loops(graph);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count && is_so; edge++)
        is_so = edge->arc == NULL && edge->weight * edge->weight == 1;
    return is_so;
}

static Input input_of(Sweep *sweep, const TsPlainSweep *task, int32_t index)
{
    static const TsGraph NOTHING;
    if (index == task->count)
        return (Input){.graph = &NOTHING};
    const TsGraph *graph = task->inputs[index].graph;
    const TsTolerance tolerance = ts_rounding_at(&graph->rounding, (TsPoint){task->size, task->size});
    sweep->clearance = ts_max(sweep->clearance, CLEARANCE * ts_magnitude(tolerance));
    sweep->welds |= ts_is_rounded(&graph->rounding);
    sweep->steps_left += STEPS_PER_EDGE * (int64_t)graph->edge_count;
    return (Input){.graph = graph,
                   .factor = task->inputs[index].factor,
                   .index = index,
                   .arrived = TS_NEW_ZEROED(sweep->scratch, Chain *, graph->vertex_count),
                   .chain_of = TS_NEW(sweep->scratch, Chain *, graph->edge_count)};
}

bool ts_plain_boundary(TsContext *ctx, TsContext *scratch, const TsPlainSweep *task, TsGraph *boundary)
{
    if (!is_plain(task->inputs[0].graph) || (task->count > 1 && !is_plain(task->inputs[1].graph)))
        return false;
    Sweep sweep = {.ctx = ctx,
                   .scratch = scratch,
                   .rule = task->rule,
                   .sources = task->sources,
                   .bottom = {.y_low = -INFINITY,
                              .y_high = -INFINITY,
                              .winding = task->outer_winding,
                              .output = TS_NONE},
                   .top = {.y_low = INFINITY, .y_high = INFINITY},
                   .last_point = {-INFINITY, 0}};
    link_chains(&sweep.bottom, &sweep.top);
    Input inputs[] = {input_of(&sweep, task, 0), input_of(&sweep, task, 1)};
    sweep.room = inputs[0].graph->edge_count + inputs[1].graph->edge_count + 8;
    sweep.points = TS_NEW(ctx, TsPoint, sweep.room);
    sweep.edges = TS_NEW(ctx, TsEdge, sweep.room);
    sweep.first_out = TS_NEW(ctx, int32_t, sweep.room);
    sweep.below = TS_NEW(ctx, int32_t, sweep.room);
    if (!sweep_all(&sweep, inputs))
        return false;
    sweep.first_out[sweep.vertex_count] = sweep.edge_count;
    *boundary = (TsGraph){sweep.vertex_count, sweep.edge_count, sweep.points,  sweep.edges,
                          sweep.first_out,    sweep.below,      TS_NO_ROUNDING};
    for (const Input *input = inputs; input < inputs + 2; input++)
        if (input->leaves_rounding)
            boundary->rounding = ts_rounding_union(&boundary->rounding, &input->graph->rounding);
    return true;
}
