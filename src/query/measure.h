/* measure.h: area, length and centroid, on the true curves. */
#ifndef TS_QUERY_MEASURE_H
#define TS_QUERY_MEASURE_H

#include "region/faces.h"
#include "region/outline.h"
#include "region/region.h"

/* Infinity if unbounded. */
double ts_area(TsContext *ctx, const TsRegion *region);

/* Of a bounded region with this boundary and these faces. */
int32_t ts_largest_face(TsContext *ctx, const TsGraph *graph, const TsFaces *faces);

double ts_perimeter(TsContext *ctx, const TsRegion *region);

/* False if the region is empty or unbounded. */
bool ts_centroid(TsContext *ctx, const TsRegion *region, TsPoint *centroid);

double ts_strokes_length(TsContext *ctx, const TsStroke *strokes, int32_t count);

#endif
