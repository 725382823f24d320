/*
 * shortcut.h: chooses the excerpts with which an overlay sweeps least. The choice depends on the values
 * alone, never on an index.
 */
#ifndef TS_REGION_SHORTCUT_H
#define TS_REGION_SHORTCUT_H

#include "excerpt/abridge.h"
#include "excerpt/window.h"
#include "region/region.h"

/*
 * A window of `large` for an input that is in contact with nothing outside `reach`; with `is_strip`, one that
 * has no top and no bottom. False if it would save little.
 */
bool ts_find_window(TsContext *ctx, const TsRegion *large, const TsGraph *small, TsBox reach, bool is_strip,
                    TsWindow *window);

/* The box of a region's boundary, grown as its reach is. */
static inline TsBox ts_boundary_reach(const TsRegion *region)
{
    return ts_reach(region->box, region->margin, false);
}

/*
 * ts_arrange for the regions' graphs, abridged if that saves work. `abridged` is then set, and else NULL.
 */
TsArrangement ts_arrange_abridged(TsContext *ctx, const TsRegion *regions, const TsSweepInput *inputs,
                                  int32_t count, TsSweepOptions options, const TsAbridged **abridged);

#endif
