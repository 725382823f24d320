/* window.h: the arrangement of a small input with just those edges of a large one that are near it. */
#ifndef TS_EXCERPT_WINDOW_H
#define TS_EXCERPT_WINDOW_H

#include "excerpt/edge_index.h"
#include "sweep/sweep.h"

/* Some edges of a boundary, as an ordered graph with open ends. */
typedef struct TsWindow {
    TsGraph graph;
    TsExcerpt excerpt;
    const TsGraph *whole;
    const int32_t *ranks;            /* of the whole */
    const int32_t *vertices, *edges; /* their numbers in the whole */
    TsBox box;                       /* every vertex in this has all its edges */
} TsWindow;

/*
 * The edges that meet the box, and those under the places where `small` starts. The box must hold all that
 * could be in contact with `small`. `index` may be NULL. False if there are more than `most` edges.
 */
bool ts_open_window(TsContext *ctx, const TsGraph *whole, const TsEdgeIndex *index, const TsGraph *small,
                    TsBox box, int32_t most, TsWindow *window);

/*
 * ts_arrange for two inputs, with the window in place of input number `large`. Within the window's box the
 * result is that of the whole, winding numbers included. The other input is the boundary of a region, or has
 * the factor 0. It never stops at a winding number.
 */
TsArrangement ts_arrange_window(TsContext *ctx, const TsWindow *window, const TsSweepInput inputs[2],
                                int large, TsSweepOptions options);

/* Whether the whole has a rounded edge that the window does not show. */
bool ts_hides_rounded_edge(const TsWindow *window);

#endif
