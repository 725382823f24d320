/* dilate.h: all that the normals and wedges of some contours cover. See README.md. */
#ifndef TS_OFFSET_DILATE_H
#define TS_OFFSET_DILATE_H

#include "offset/parallel.h"

/* United with `filled`, which the contours bound, unless that is NULL. The distance is positive. */
TsRegion ts_dilate(TsContext *ctx, const TsContours *contours, double distance, TsPenStyle style,
                   const TsRegion *filled);

/* The way that ts_dilate takes if its pieces are crowded. Tests hold the two to the same set. */
TsRegion ts_unite_bands(TsContext *ctx, const TsOffsetting *offsetting, const TsRegion *filled);

/* The bands of one-sided contours, less what has come through their walks, which follow curves to the
 * tolerance. */
TsRegion ts_part_beside(TsContext *ctx, const TsRegion *bands, const TsOffsetting *offsetting,
                        double tolerance);

#endif
