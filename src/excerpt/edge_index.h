/* edge_index.h: the edges of a boundary that come near a place, by an index if there is one. */
#ifndef TS_EXCERPT_EDGE_INDEX_H
#define TS_EXCERPT_EDGE_INDEX_H

#include "base/boxtree.h"
#include "excerpt/runs.h"

typedef struct TsEdgeIndex {
    const TsPoint *points; /* with `edges`, these tell which graph it is of */
    const TsEdge *edges;
    const int32_t *ranks;
    TsRuns runs;
    TsBoxTree tree; /* of the runs */
} TsEdgeIndex;

const TsEdgeIndex *ts_edge_index(TsContext *ctx, const TsGraph *graph);

/* A box, with a ray straight down from its top at each of some abscissas in it. */
typedef struct TsZone {
    TsBox box;
    const double *rays; /* ascending */
    int32_t ray_count;
    double ray_width; /* to either side */
} TsZone;

/*
 * The edges whose boxes meet the zone, in no order. They are the same with an index, which takes time for log
 * n and those edges, and with NULL, which reads them all. The search may stop once it has more than `most`.
 */
TsIndexes ts_edges_in_zone(TsContext *ctx, const TsGraph *graph, const TsEdgeIndex *index, const TsZone *zone,
                           int32_t most);

/* For a zone with one ray: how many edges that crosses, or TS_NONE if the box of an edge meets the zone's. */
int32_t ts_count_edges_under(TsContext *ctx, const TsGraph *graph, const TsEdgeIndex *index,
                             const TsZone *zone);

#endif
