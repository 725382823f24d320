/*
 * runs.h: a boundary cut into runs: edges that follow each other from left to right, with no junction between
 * them.
 */
#ifndef TS_EXCERPT_RUNS_H
#define TS_EXCERPT_RUNS_H

#include "graph/graph.h"

typedef struct TsRun {
    int32_t first_edge, edge_count;
    int32_t head; /* of its last edge */
} TsRun;

/* In TsRuns.passing, for some of the vertices at which more than one edge ends. */
#define TS_JUNCTION (-2)

/* Listed by first edge. */
typedef struct TsRuns {
    int32_t count;
    const TsRun *items;
    const TsBox *boxes; /* of the boxes that ts_edge_box gives */
    const int32_t
        *passing; /* by vertex: the run that has it between two of its edges; else TS_NONE or TS_JUNCTION */
} TsRuns;

/* For the boundary of a region. No run has more than `longest` edges. */
TsRuns ts_runs(TsContext *ctx, const TsGraph *graph, int32_t longest);

/* The edge that follows one which is not the last of its run. */
static inline int32_t ts_next_in_run(const TsGraph *graph, int32_t edge)
{
    return graph->first_out[graph->edges[edge].head];
}

#endif
