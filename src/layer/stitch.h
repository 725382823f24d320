/* stitch.h: boundaries of different rows that are within a tolerance of each other become one. */
#ifndef TS_LAYER_STITCH_H
#define TS_LAYER_STITCH_H

#include "layer/draft.h"

/*
 * `is_misfit` marks the strokes that may be merged or cut. The others only follow their ends. False, with the
 * draft as it was, if none of them is near another.
 */
bool ts_stitch(TsDraft *draft, const bool *is_misfit, double tolerance);

#endif
