/* dilate.h: the points within a distance of contours, with round corners. See README.md. */
#ifndef TS_OFFSET_DILATE_H
#define TS_OFFSET_DILATE_H

#include "offset/contour.h"

/* United with `filled`, which the contours bound, unless that is NULL. The distance is positive. */
TsRegion ts_dilate(TsContext *ctx, const TsContours *contours, double distance, const TsRegion *filled);

#endif
