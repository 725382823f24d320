/* gap.h: the shortest way between two boundaries that do not cross. */
#ifndef TS_QUERY_GAP_H
#define TS_QUERY_GAP_H

#include "curve/nearest.h"
#include "region/region.h"

/*
 * Only a way shorter than `bound` is sought, and the first that is no longer than `enough` will do. Its
 * distance is `bound` if there is none. Both regions must have edges, and must not overlap.
 */
TsNearest ts_narrowest_gap(TsContext *ctx, const TsRegion *a, const TsRegion *b, double bound, double enough);

/* The same, without the fast path for small polygons. */
TsNearest ts_gap_by_trees(TsContext *ctx, const TsRegion *a, const TsRegion *b, double bound, double enough);

/* Its distance alone, which is quicker to find between a small polygon and one that has no index. */
double ts_gap_width(TsContext *ctx, const TsRegion *a, const TsRegion *b, double bound, double enough);

/* The distance from a boundary to loose edges that do not meet it. They may cross each other. */
double ts_gap_to_soup(TsContext *ctx, const TsRegion *region, const TsGraph *soup, double bound,
                      double enough);

#endif
