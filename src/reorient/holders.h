/*
 * holders.h: place holders, the made-up edges of Trac's method.
 *
 * A sweep can place a vertex only if an edge leads to it from the left. After a map many vertices have none,
 * and their coordinates cannot be trusted to say where they belong. But the old order knows the edge straight
 * above each vertex and the one straight below. A place holder runs from the vertex to that edge, and then
 * close along it to one of its ends. It crosses nothing, so it says in which face the vertex lies, whatever
 * the numbers are.
 */
#ifndef TS_REORIENT_HOLDERS_H
#define TS_REORIENT_HOLDERS_H

#include "graph/graph.h"

/*
 * Lists of the vertices whose holders run along one side of each edge. Those to one end nest: the holder that
 * joins the edge furthest from that end runs nearest to the edge, and the later ones lie outside it. Each
 * list ends with that one, so putting each in turn right beside the edge gives their order. The list of
 * TS_NONE has those with no edge on that side, from the left.
 */
typedef struct TsHolders {
    int32_t *first; /* by edge, from TS_NONE on */
    int32_t *next;  /* by vertex */
} TsHolders;

/* Whether holders along the edge end at its old head. `places` has the new order of the vertices. */
static inline bool ts_holders_reach_head(const TsEdge *edge, const int32_t *places, bool lead_back)
{
    return (places[edge->head] < places[edge->tail]) == lead_back;
}

/*
 * `neighbours` has the edge on one side of each vertex, or TS_IMPLIED if it needs no holder. The holders end
 * at the end of their edge that comes earlier in the new order if they `lead_back`, and else at the later
 * one.
 */
TsHolders ts_place_holders(TsContext *ctx, const TsGraph *graph, const int32_t *neighbours,
                           const int32_t *places, bool lead_back);

#endif
