/* admit.h: the door for regions that claim to be in our own forms. */
#ifndef TS_STORE_ADMIT_H
#define TS_STORE_ADMIT_H

#include "region/region.h"

/* A region as a reader found it. Its arrays are whole and its indexes in range; nothing else is known. */
typedef struct TsClaim {
    TsGraph graph;
    const TsCurve *curves; /* every curve that an arc points to */
    int32_t curve_count;
    bool unbounded, is_rounded, is_skewed;
    int32_t srid;
    int format; /* 0 for a patch, which is in the format of its rule */
} TsClaim;

/* The one way in for the text and binary forms: fails unless the claim keeps every invariant. */
TsRegion ts_admit(TsContext *ctx, const TsClaim *claim);

#endif
