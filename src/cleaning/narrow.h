/* narrow.h: which cells are slivers. */
#ifndef TS_CLEANING_NARROW_H
#define TS_CLEANING_NARROW_H

#include "region/region.h"

/* Whether no disc as wide as the tolerance fits into the cell. */
bool ts_is_narrow(TsContext *ctx, const TsRegion *cell, double tolerance);

#endif
