/* coverage.h: the union of polygons that share whole edges, as parcels do. */
#ifndef TS_REGION_COVERAGE_H
#define TS_REGION_COVERAGE_H

#include "region/region.h"

/* Its high bits are the good ones. */
static inline uint64_t ts_segment_hash(const TsPoint *tail, const TsPoint *head)
{
    const double numbers[] = {tail->x, tail->y, head->x, head->y};
    uint64_t hash = 0;
    for (int i = 0; i < 4; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &numbers[i], sizeof bits);
        hash = (hash ^ hash >> 32 ^ bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return hash;
}

/* False unless the inputs are many polygons that share a good part of their edges, and seldom cross. */
bool ts_unite_coverage(TsContext *ctx, const TsRegion *inputs, int32_t count, TsRegion *united);

#endif
