/* select.h: the graph of some edges of another, with its minimal information restored from ranks. */
#ifndef TS_GRAPH_SELECT_H
#define TS_GRAPH_SELECT_H

#include "graph/graph.h"

/* Which vertices between two edges are needless. */
typedef enum TsJoin {
    TS_JOIN_NONE,
    TS_JOIN_CURVES, /* those inside one curve; a straight angle stays */
    TS_JOIN_ALL     /* those inside one line too */
} TsJoin;

/*
 * Keeps the edges whose new weight is not 0, and no needless vertex. Only edges of weight 1 or -1 are joined.
 * It compares no coordinates for order and does not read graph->below. The result points to the same curves,
 * but to nothing else of the graph.
 */
TsGraph ts_graph_select(TsContext *ctx, const TsGraph *graph, const int32_t *ranks, const int8_t *weights,
                        TsJoin join);

typedef struct TsChoice {
    int32_t edge;
    int8_t weight;
} TsChoice;

/*
 * The same for a list of edges, ascending, in time that depends on the list alone. `stays` is NULL, or marks
 * vertices that are never needless. Each arc then keeps its own circle, which may be what sets it apart
 * there.
 */
TsGraph ts_graph_part(TsContext *ctx, const TsGraph *graph, const int32_t *ranks, const TsChoice *choices,
                      int32_t count, const bool *stays);

#endif
