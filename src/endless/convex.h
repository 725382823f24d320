/* convex.h: the intersection of any number of half-planes, exactly and in n log n time. */
#ifndef TS_ENDLESS_CONVEX_H
#define TS_ENDLESS_CONVEX_H

#include "endless/rule.h"

typedef struct TsConvex {
    TsRule rule;    /* the half-planes that have an edge; constant if the intersection has no area */
    TsRule far;     /* at most three of them, which give the same set far out; constant if it is bounded */
    TsBox vertices; /* about their box; empty if there are none */
} TsConvex;

/* The rules must be convex. They may have factors in common. */
TsConvex ts_intersect_convex(TsContext *ctx, const TsRule *rules, int32_t count);

#endif
