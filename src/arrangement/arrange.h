/* arrange.h: the arrangement of several inputs, in which all that is in contact meets. See README.md. */
#ifndef TS_ARRANGEMENT_ARRANGE_H
#define TS_ARRANGEMENT_ARRANGE_H

#include "sweep/sweep.h"

/*
 * Welds the inputs and sweeps them. Of a source, only the input is meaningful unless that is a soup. Exact
 * lines alone go straight to the sweep. An excerpt cannot be put in a new order, so if welding calls for that
 * the result is `needs_whole`.
 */
TsArrangement ts_arrange(TsContext *ctx, const TsSweepInput *inputs, int32_t count, TsSweepOptions options);

#endif
