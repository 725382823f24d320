/* cuts.h: joints that lie on the middle of another stroke. */
#ifndef TS_CLEANING_CUTS_H
#define TS_CLEANING_CUTS_H

#include "cleaning/joints.h"

/*
 * Cuts lines and circular arcs at the loose joints that are within the tolerance of them. Unless told to keep
 * doubles, it also drops the parts of strokes that are drawn twice, where that opens no ring.
 */
void ts_cut_at_joints(TsContext *ctx, TsDrawnStrokes *strokes, TsJoints *joints, double tolerance,
                      bool keeps_doubles);

#endif
