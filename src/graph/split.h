/* split.h: new vertices inside edges, with the minimal information kept up. */
#ifndef TS_GRAPH_SPLIT_H
#define TS_GRAPH_SPLIT_H

#include "graph/graph.h"

typedef struct TsSplit {
    int32_t edge; /* one that has an arc */
    double t;
    TsPoint near;  /* its place among the graph's points, which only serves to order it */
    TsPoint point; /* what the result shows for it */
} TsSplit;

/*
 * The splits come by edge, and along one edge from tail to head. `shown` replaces the graph's points in the
 * result, which therefore need not ascend.
 */
TsGraph ts_graph_split(TsContext *ctx, const TsGraph *graph, const TsPoint *shown, const TsSplit *splits,
                       int32_t count);

#endif
