/*
 * abridge.h: inputs in which each run that no other input comes near is one chord, and the way back.
 *
 * A chord lies in its run's box, which every other input stays out of. The sweep compares it only with those,
 * so it finds the very order that it would find for the run. No chord is ever cut, and none is left in a
 * result.
 */
#ifndef TS_EXCERPT_ABRIDGE_H
#define TS_EXCERPT_ABRIDGE_H

#include "excerpt/runs.h"
#include "sweep/sweep.h"

/* An int8_t weight tells the input of a chord. */
#define TS_MOST_ABRIDGED 4

typedef struct TsAbridgement {
    const TsGraph *whole;
    TsGraph graph;
    TsExcerpt excerpt;
    TsRuns runs;
    TsIndexes chords;        /* their numbers as edges, ascending */
    const int32_t *far_runs; /* the run of each of those */
} TsAbridgement;

typedef struct TsAbridged {
    int32_t count;
    TsSweepInput inputs[TS_MOST_ABRIDGED];
    TsAbridgement parts[TS_MOST_ABRIDGED];
} TsAbridged;

/* Whether the boundaries have so many edges in all, and seldom turn back in x. */
bool ts_has_long_runs(const TsSweepInput *inputs, int32_t count, int64_t least_edges);

/*
 * For at most TS_MOST_ABRIDGED boundaries of regions, with their boxes, that cannot be in contact across more
 * than `margin`. NULL if it would save little.
 */
TsAbridged *ts_abridge(TsContext *ctx, const TsSweepInput *inputs, const TsBox *boxes, int32_t count,
                       double margin);

/*
 * Renumbers the chords as edges of the inputs' arrangement. False if the sweep has had to move anything
 * against the coordinates, for then it may have come near a run after all.
 */
bool ts_find_chords_again(TsContext *ctx, TsAbridged *abridged, const TsArrangement *arrangement);

/* ts_graph_select for that arrangement, with each chord replaced by its run again. */
TsGraph ts_select_unabridged(TsContext *ctx, TsContext *scratch, const TsAbridged *abridged,
                             const TsArrangement *arrangement, int8_t *weights);

#endif
