/* transform.h: affine maps that keep a region's topology. */
#ifndef TS_REGION_TRANSFORM_H
#define TS_REGION_TRANSFORM_H

#include "region/region.h"

/*
 * Computes no crossing. If rounding leaves no way to keep the topology, the result is that of
 * ts_transform_by_resweep and a notice says what changed. Fails if the map is singular or not finite, or
 * if the result is out of range.
 */
TsRegion ts_transform(TsContext *ctx, const TsRegion *region, const TsAffine *map);

/* Maps the edges and finds their arrangement anew, so slivers may change. */
TsRegion ts_transform_by_resweep(TsContext *ctx, const TsRegion *region, const TsAffine *map);

#endif
