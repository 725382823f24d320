/*
 * reorder.h: from the order left of a column to the order right of it.
 *
 * It reads the inputs' vertices and the events. It writes the right-hand links of the strands, their next
 * events, and the column's `sites`, `members`, `verticals` and `involved` strands. Of heights it only passes
 * on those that events bring.
 */
#ifndef TS_SWEEP_REORDER_H
#define TS_SWEEP_REORDER_H

#include "sweep/strand.h"

/* Call these in turn, the second for each input vertex of the column from the bottom up. */
void ts_fire_events(TsSweep *sweep);
void ts_take_vertex(TsSweep *sweep, TsCursor *input, int32_t vertex);
void ts_reorder(TsSweep *sweep, bool fired);

/*
 * The highest strand below a point of the column that lies strictly between `floor` and `ceiling`, or floor.
 */
TsStrand *ts_find_place(TsSweep *sweep, TsStrand *floor, const TsStrand *ceiling, const TsPiece *piece,
                        TsPoint point);

#endif
