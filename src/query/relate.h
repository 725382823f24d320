/* relate.h: predicates on two regions. */
#ifndef TS_QUERY_RELATE_H
#define TS_QUERY_RELATE_H

#include "region/region.h"

typedef enum TsRelation {
    TS_INTERSECTS, /* they share a point */
    TS_OVERLAPS,   /* they share area */
    TS_TOUCHES,    /* they share a point but no area */
    TS_COVERS,     /* the second is a subset of the first */
    TS_SAME
} TsRelation;

/* False only if the relation cannot hold between regions with these values of ts_reach. */
bool ts_reaches_allow(TsRelation relation, TsBox a, TsBox b);

/*
 * The answer from one region and the reach of another, bounded one: 1 for true, -1 for false, 0 if that is
 * not enough.
 */
int ts_relate_by_box(TsContext *ctx, TsRelation relation, const TsRegion *known, TsBox other_reach,
                     bool known_is_first);

bool ts_relate(TsContext *ctx, TsRelation relation, const TsRegion *a, const TsRegion *b);

#endif
