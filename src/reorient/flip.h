/* flip.h: a fast path for maps that turn a shape upside down, as between a map's y and a screen's. */
#ifndef TS_REORIENT_FLIP_H
#define TS_REORIENT_FLIP_H

#include "graph/graph.h"

/*
 * `image` is a boundary in its old order, with its new points and arcs. Its columns must still be columns,
 * in the same order, each now from the top down. The result points to its arcs. False if a column needs the
 * general method.
 */
bool ts_flip(TsContext *ctx, const TsGraph *image, TsGraph *flipped);

#endif
