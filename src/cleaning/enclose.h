/* enclose.h: the region that loose edges bound. */
#ifndef TS_CLEANING_ENCLOSE_H
#define TS_CLEANING_ENCLOSE_H

#include "region/outline.h"
#include "region/region.h"

/*
 * ts_region_from_edges after ts_join_ends. It fails on an open line, but not on edges that overlap by less
 * than the tolerance, which may be NULL for the default. Linework that is a boundary as it is never fails.
 */
TsRegion ts_region_from_loose_edges(TsContext *ctx, const TsOutline *linework, const double *tolerance);

#endif
