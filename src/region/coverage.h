/* coverage.h: the union of polygons that share whole edges, as parcels do. */
#ifndef TS_REGION_COVERAGE_H
#define TS_REGION_COVERAGE_H

#include "region/region.h"

/* False unless the inputs are many polygons that share a good part of their edges, and seldom cross. */
bool ts_unite_coverage(TsContext *ctx, const TsRegion *inputs, int32_t count, TsRegion *united);

#endif
