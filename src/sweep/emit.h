/*
 * emit.h: a column's part of the result.
 *
 * It reads the `stretches` and the heights, appends vertices and edges, and empties the column's lists.
 */
#ifndef TS_SWEEP_EMIT_H
#define TS_SWEEP_EMIT_H

#include "sweep/state.h"

void ts_emit_column(TsSweep *sweep);

#endif
