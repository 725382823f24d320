#include "store/sound_loops.h"

#include "graph/neighbours.h"

/* The edges from where two start to where two end, in the list at the sweep line. Chain 0 is its two ends. */
typedef struct Chain {
    int32_t down, up;
    int32_t weight; /* of all its edges; that of chain 0 is as if the outer cell lay above it */
    int32_t head;   /* of the latest */
} Chain;

typedef struct Arrivals {
    int32_t count;
    int32_t chain; /* one of them */
} Arrivals;

typedef struct Check {
    const TsGraph *graph;
    Chain *chains;
    int32_t chain_count;
    Arrivals *arrivals; /* by vertex */
    int32_t *chain_of;  /* by edge */
} Check;

static inline bool extend_chain(const Check *check, int32_t chain, int32_t vertex, int32_t index)
{
    const TsGraph *graph = check->graph;
    const TsEdge *edge = &graph->edges[index];
    if (edge->tail != vertex || edge->head <= vertex || edge->head >= graph->vertex_count ||
        edge->arc != NULL || edge->weight != check->chains[chain].weight)
        return false;
    check->chains[chain].head = edge->head;
    check->chain_of[index] = check->arrivals[edge->head].chain = chain;
    check->arrivals[edge->head].count++;
    /* A vertical edge passes no vertex, and is the topmost from its tail. */
    return graph->points[vertex].x != graph->points[edge->head].x ||
           (edge->head == vertex + 1 && index + 1 == graph->first_out[edge->head]);
}

static bool start_chains(Check *check, int32_t vertex, int32_t edge)
{
    const int32_t below = check->graph->below[vertex];
    if (below != TS_NONE && !(below >= 0 && below < edge && check->graph->edges[below].head > vertex))
        return false;
    Chain *chains = check->chains;
    const int32_t under = below == TS_NONE ? 0 : check->chain_of[below];
    const int32_t low = check->chain_count++;
    const int32_t high = check->chain_count++;
    chains[low] = (Chain){under, high, -chains[under].weight, TS_NONE};
    chains[high] = (Chain){low, chains[under].up, chains[under].weight, TS_NONE};
    chains[chains[under].up].down = high;
    chains[under].up = low;
    return extend_chain(check, low, vertex, edge) && extend_chain(check, high, vertex, edge + 1);
}

/* The two must be neighbours. */
static bool end_chains(const Check *check, int32_t vertex)
{
    Chain *chains = check->chains;
    const int32_t one = check->arrivals[vertex].chain;
    const Chain *low = &chains[chains[chains[one].down].head == vertex ? chains[one].down : one];
    const Chain *high = &chains[low->up];
    chains[low->down].up = high->up;
    chains[high->up].down = low->down;
    return high->head == vertex;
}

static inline bool pass_vertex(Check *check, int32_t vertex)
{
    const TsGraph *graph = check->graph;
    const int32_t edge = graph->first_out[vertex];
    const Arrivals arrivals = check->arrivals[vertex];
    if (!ts_in_range(graph->points[vertex]) ||
        (vertex > 0 && !ts_precedes(graph->points[vertex - 1], graph->points[vertex])) ||
        arrivals.count > 2 || graph->first_out[vertex + 1] != edge + 2 - arrivals.count ||
        graph->first_out[vertex + 1] > graph->edge_count)
        return false;
    if (arrivals.count == 0)
        return start_chains(check, vertex, edge);
    return graph->below[vertex] == TS_IMPLIED &&
           (arrivals.count == 1 ? extend_chain(check, arrivals.chain, vertex, edge)
                                : end_chains(check, vertex));
}

bool ts_are_sound_loops(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    const int32_t count = graph->vertex_count;
    if (!ts_is_plain_loops(graph) || graph->first_out[0] != 0)
        return false;
    TsContext *scratch = ts_scratch_open(ctx);
    /* Each chain starts with an edge of its own. */
    Check check = {graph, TS_NEW(scratch, Chain, count + 1), 1, TS_NEW_ZEROED(scratch, Arrivals, count),
                   TS_NEW(scratch, int32_t, count)};
    check.chains[0] = (Chain){0, 0, region->unbounded ? 1 : -1, TS_NONE};
    int32_t vertex = 0;
    for (; vertex < count && pass_vertex(&check, vertex); vertex++)
        ts_tick(ctx, 1);
    ts_scratch_close(scratch);
    return vertex == count;
}
