/*
 * weld.h: gives things that are in contact a common vertex, before the sweep. See README.md.
 *
 * The sweep sees only what lies straight above or below a vertex, and takes lines exactly. Welding looks in
 * every direction, so what it finds is the same however the inputs are turned.
 */
#ifndef TS_ARRANGEMENT_WELD_H
#define TS_ARRANGEMENT_WELD_H

#include "arrangement/strain.h"

typedef struct TsWelded {
    const TsSweepInput *inputs;    /* NULL if an excerpt would need a new order */
    const int32_t *const *origins; /* by input: for a soup that changed, the old edge of each; else NULL */
    TsStrains strains; /* where a coarser input has led an edge further off than its own tolerance allows */
} TsWelded;

/*
 * Afterwards a vertex that was in contact with a vertex or an edge of another input is a vertex of both, and
 * likewise within a soup; unless that would glue two parts of one ordered input together. Each meeting is a
 * vertex of the edges that pass it. A vertex with only exact lines stays where it is, and is never welded to
 * an exact line. `widest` covers all the inputs' tolerances. Each input must have room for its pieces, and
 * those that are made go into ctx.
 */
TsWelded ts_weld(TsContext *ctx, const TsSweepInput *inputs, int32_t count, const TsMeetings *meetings,
                 TsTolerance widest);

#endif
