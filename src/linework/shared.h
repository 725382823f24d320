/* shared.h: the lines that two regions have on both of their boundaries. */
#ifndef TS_LINEWORK_SHARED_H
#define TS_LINEWORK_SHARED_H

#include "region/outline.h"
#include "region/region.h"

/* A path for each line, as long as can be, on a's own curves and with a on its left. A touch is no line. */
TsOutline ts_shared_boundary(TsContext *ctx, const TsRegion *a, const TsRegion *b);

#endif
