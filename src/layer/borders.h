/* borders.h: a layer as a draft again, in which the boundary between two nodes is drawn once. */
#ifndef TS_LAYER_BORDERS_H
#define TS_LAYER_BORDERS_H

#include "layer/layer.h"

/* Strokes `first` up to `end`, which follow each other, with the earliest of their rows on the left. */
typedef struct TsBorder {
    int32_t first, end;
    int32_t left, right; /* cells of the layer */
    bool is_loop;        /* it has no node */
} TsBorder;

typedef struct TsBorders {
    TsDraft draft;
    TS_ARRAY(TsBorder) list;
} TsBorders;

/* Edges of one line or curve are one stroke again. The result is in a new scratch context of ctx. */
TsBorders ts_trace_borders(TsContext *ctx, const TsLayer *layer);

/*
 * An export joins the arcs of one circle, and would so drop a node between two of them. This gives each such
 * arc a circle of its own, which is the same to within rounding. False if there was none.
 */
bool ts_part_circles(TsBorders *borders);

#endif
