/* move.h: a stroke whose ends are taken a little way off. */
#ifndef TS_CLEANING_MOVE_H
#define TS_CLEANING_MOVE_H

#include "region/outline.h"

/* A curve stays of its kind, though perhaps in parts, and moves by no more than the tolerance. The path is
 * kept. */
void ts_add_moved_stroke(TsContext *ctx, TsOutline *outline, TsStroke stroke, TsPoint from, TsPoint to,
                         double tolerance);

#endif
