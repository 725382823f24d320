/* rings.h: a fast path from the closed rings of an exact polygon to its region, by the sweep of plain.h. */
#ifndef TS_REGION_RINGS_H
#define TS_REGION_RINGS_H

#include "region/outline.h"
#include "region/winding.h"

/*
 * The cells that the rule chooses, with the outer one wound about once if `unbounded`. False if the outline
 * is no such rings or they are not in general position; and with `is_strict`, if they are no OGC
 * multipolygon.
 */
bool ts_fill_plain_rings(TsContext *ctx, const TsOutline *outline, TsRule rule, bool is_strict,
                         bool unbounded, TsRegion *region);

#endif
