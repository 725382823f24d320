/* predicates.h: relations and distances between two sets, of which at least one has no end. */
#ifndef TS_ENDLESS_PREDICATES_H
#define TS_ENDLESS_PREDICATES_H

#include "curve/nearest.h"
#include "endless/set.h"
#include "query/relate.h"

bool ts_set_relate(TsContext *ctx, TsRelation relation, const TsSet *a, const TsSet *b);

/* As ts_region_distance. Fails if both have no end and they are apart. */
double ts_set_distance(TsContext *ctx, const TsSet sets[2]);

/* As ts_closest_points, for ordinary sets too. It fails likewise. */
TsNearest ts_set_closest_points(TsContext *ctx, const TsSet sets[2]);

#endif
