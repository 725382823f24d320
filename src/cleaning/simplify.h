/* simplify.h: a region of few lines and circular arcs. */
#ifndef TS_CLEANING_SIMPLIFY_H
#define TS_CLEANING_SIMPLIFY_H

#include "region/region.h"

/* Its boundary and the region's are within the tolerance of each other. It has the same rings, nested alike,
 * and the same junctions. The tolerance may be NULL. */
TsRegion ts_simplify(TsContext *ctx, const TsRegion *region, const double *tolerance);

#endif
