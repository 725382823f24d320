/* loose_cuts.h: splitting a region by cuts whose ends were only snapped to what they should meet. */
#ifndef TS_CLEANING_LOOSE_CUTS_H
#define TS_CLEANING_LOOSE_CUTS_H

#include "region/outline.h"
#include "region/region.h"

/*
 * As ts_split, but an end of a path reaches the boundary and the cuts that are within the tolerance of it,
 * and a piece at an end that is narrower than the tolerance joins a neighbour. The boundary does not move.
 * A tolerance of 0 gives ts_split itself.
 */
const TsRegion *ts_split_within(TsContext *ctx, const TsRegion *region, const TsOutline *linework,
                                double tolerance, int32_t *count);

#endif
