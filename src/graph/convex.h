/* convex.h: the convex hull of points, exactly, and its graph without a sweep. */
#ifndef TS_GRAPH_CONVEX_H
#define TS_GRAPH_CONVEX_H

#include "graph/graph.h"

/* The corners of the hull, counter-clockwise from the first point. The points ascend strictly by ts_precedes.
 */
TsIndexes ts_extreme_points(TsContext *ctx, const TsPoint *points, int32_t count);

/* The boundary of the polygon with three or more such corners. */
TsGraph ts_convex_graph(TsContext *ctx, const TsPoint *points, TsIndexes ring);

#endif
