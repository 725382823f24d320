/* straighten.h: one edge again where lines, of which one is rounded, that were meant to be one have been put
 * end to end. */
#ifndef TS_ARRANGEMENT_STRAIGHTEN_H
#define TS_ARRANGEMENT_STRAIGHTEN_H

#include "graph/graph.h"

/*
 * A region's boundary, chosen from an arrangement, less the vertices that were junctions there and are now
 * within the tolerance of a straight line. Other straight angles are the user's own, and stay. So do all of
 * them if taking them away would change the topology. `is_seam` is NULL, or marks further vertices of the
 * arrangement as junctions.
 */
TsGraph ts_straighten(TsContext *ctx, const TsGraph *boundary, const TsGraph *arrangement,
                      const bool *is_seam);

#endif
