/* heal.h: a region without its narrow flaws. */
#ifndef TS_CLEANING_HEAL_H
#define TS_CLEANING_HEAL_H

#include "region/region.h"

/*
 * Fills cracks and pinholes that are narrower than the tolerance, and then removes such hairs and specks. The
 * rest keeps its curves; only the mouths get new edges. The tip of something wider is no flaw. The tolerance
 * may be NULL.
 */
TsRegion ts_heal(TsContext *ctx, const TsRegion *region, const double *tolerance);

#endif
