/* soup.h: a graph from loose edges, which may cross each other. The sweep finds out how they lie. */
#ifndef TS_GRAPH_SOUP_H
#define TS_GRAPH_SOUP_H

#include "base/sort.h"
#include "graph/graph.h"

typedef struct TsSoup {
    TsGraph graph;          /* without `below` */
    const int32_t *origins; /* by edge: the number that it was added under */
} TsSoup;

/* Set ctx to one for temporaries; the rest starts at zero. */
typedef struct TsLooseEdges {
    TsContext *ctx;
    TS_ARRAY(TsKeyed) corners;
    TS_ARRAY(TsEdge) edges; /* between corners, in the direction in which they were added */
    TsIndexes origins;
    TsNodeBuffers turns;
} TsLooseEdges;

void ts_loose_reserve(TsLooseEdges *loose, int64_t edges, int64_t paths);

static inline int32_t ts_loose_corner(TsLooseEdges *loose, TsPoint point)
{
    const int32_t count = loose->corners.count;
    if (count > 0 && ts_same_point(loose->corners.items[count - 1].key, point))
        return count - 1;
    TS_PUSH(loose->ctx, loose->corners, (TsKeyed){{point.x + 0.0, point.y + 0.0}, count});
    return count;
}

/* Adds an x-monotone edge with the weight and arc of `like`, as seen going from one point to the other. */
static inline void ts_loose_edge(TsLooseEdges *loose, TsPoint from, TsPoint to, TsEdge like, int32_t origin)
{
    if (ts_same_point(from, to))
        return;
    like.tail = ts_loose_corner(loose, from);
    like.head = ts_loose_corner(loose, to);
    TS_PUSH(loose->ctx, loose->edges, like);
    TS_PUSH(loose->ctx, loose->origins, origin);
}

/* The same for a curved arc that need not be monotone. The arcs of its parts go into ctx. */
void ts_loose_arc(TsContext *ctx, TsLooseEdges *loose, TsPoint from, TsPoint to, TsEdge like, int32_t origin);

/* Uses the edges up. */
TsSoup ts_soup(TsContext *ctx, TsLooseEdges *loose, TsRounding rounding);

#endif
