/* set.h: a value of the SQL type, whose boundary may have no end. README.md has the design. */
#ifndef TS_ENDLESS_SET_H
#define TS_ENDLESS_SET_H

#include "region/region.h"

#define TS_CLIP_HINT "Clip it first, as in r * box '(-10,-10),(10,10)'."

/*
 * With no rule it is an ordinary region. Otherwise it is the symmetric difference of the rule's set, whose
 * boundary is unbounded, and of a bounded region, the *patch*. Either way the region has the SRID.
 */
typedef struct TsSet {
    const char *rule; /* NULL, or as rule_text.h writes it */
    TsRegion region;
} TsSet;

static inline TsSet ts_ordinary(TsRegion region)
{
    return (TsSet){NULL, region};
}

static inline TsBox ts_set_reach(const TsSet *set)
{
    return set->rule != NULL ? TS_PLANE_BOX : ts_region_reach(&set->region);
}

/* For a caller that needs the whole boundary. */
_Noreturn static inline void ts_refuse_endless(TsContext *ctx)
{
    ts_fail(ctx, TS_ERROR_VALUE, "region has a boundary with no end", TS_CLIP_HINT,
            "This function needs the whole boundary.");
}

static inline TsRegion ts_whole_region(TsContext *ctx, TsSet set)
{
    if (set.rule != NULL)
        ts_refuse_endless(ctx);
    return set.region;
}

#endif
