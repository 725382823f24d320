/* sound_loops.h: a fast path for checking the structure of polygons that have no junction. */
#ifndef TS_STORE_SOUND_LOOPS_H
#define TS_STORE_SOUND_LOOPS_H

#include "region/region.h"

/*
 * True exactly if the region has no arc and no junction, and ts_region_fault finds nothing. It is as safe on
 * untrusted input.
 */
bool ts_are_sound_loops(TsContext *ctx, const TsRegion *region);

#endif
