/* lattice.h: a draft whose lines and circular arcs are given by points of a grid. */
#ifndef TS_LAYER_LATTICE_H
#define TS_LAYER_LATTICE_H

#include "layer/draft.h"

/*
 * Moves each end to the nearest multiples of the grid. An arc is anchored at a grid point that it passes, and
 * other curves become chords. Strokes may then cross. False if nothing had to move.
 */
bool ts_round_draft(TsDraft *draft, double grid);

#endif
