/* measures.h: numbers and facts about a set that has no end. */
#ifndef TS_ENDLESS_MEASURES_H
#define TS_ENDLESS_MEASURES_H

#include "endless/set.h"
#include "region/faces.h"

/* Its sides may be infinite, or asymptotes. */
TsBox ts_set_box(TsContext *ctx, const TsSet *set);

/* Fails unless the area is infinite. */
void ts_require_infinite_area(TsContext *ctx, const TsSet *set);

/* The counts of vertices and edges mean nothing. */
TsStats ts_set_stats(TsContext *ctx, const TsSet *set);

/* A box that shows all that happens to the set. */
TsBox ts_set_core_box(TsContext *ctx, const TsSet *set);

/* As ts_point_on_surface, for an ordinary set too. */
TsPoint ts_set_point_on_surface(TsContext *ctx, const TsSet *set);

/* As ts_region_check. */
const char *ts_set_check(TsContext *ctx, const TsSet *set);

#endif
