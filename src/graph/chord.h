/* chord.h: a straight edge between two vertices of a boundary, on the line that they were cut from. */
#ifndef TS_GRAPH_CHORD_H
#define TS_GRAPH_CHORD_H

#include "graph/graph.h"

typedef struct TsChordFinder {
    TsContext *ctx;
    const TsGraph *graph;
    TsOrder order; /* unset if every edge is the exact or the rounded segment between its vertices */
} TsChordFinder;

TsChordFinder ts_chord_finder(TsContext *ctx, const TsGraph *graph);

typedef struct TsChord {
    const TsArc *line; /* NULL for the segment between the two points */
    bool is_rounded;
} TsChord;

/*
 * The chord from one point to another. If both lie on the line of an edge, it is on that line and as exact as
 * that edge. Otherwise it is exact only between two vertices that were given and not computed. If it is to
 * `enclose` the boundary, it takes no line that has a vertex beside the chord on its right.
 */
TsChord ts_find_chord(const TsChordFinder *finder, TsPoint from, TsPoint to, bool encloses);

#endif
