/*
 * pinch.h: the heights at which the involved strands arrive at a column and leave it.
 *
 * It reads the orders on both sides and the `sites`. It writes each involved strand's `y`, involves further
 * strands if those are in the way, and leaves `stretches` disjoint and ascending. It changes no order.
 */
#ifndef TS_SWEEP_PINCH_H
#define TS_SWEEP_PINCH_H

#include "sweep/strand.h"

void ts_pinch(TsSweep *sweep);

#endif
