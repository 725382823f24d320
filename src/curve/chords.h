/* chords.h: polylines that follow an arc. For output only: no set operation uses them. */
#ifndef TS_CURVE_CHORDS_H
#define TS_CURVE_CHORDS_H

#include "curve/monotone.h"

/* Buffers to reuse from arc to arc, in one context. All zero at first. */
typedef struct TsChords {
    TS_ARRAY(TsPoint) corners; /* the result: the inner ones of each arc, from its start to its end */
    TsNodeBuffers spans;
    TsDoubles parameters, efforts;    /* of samples along the latest arc, unless it has a closed form */
    double first_effort, last_effort; /* of that closed form, or NaN */
} TsChords;

/* About how many chords ts_find_chords will make. It must be called first, with the same arguments. */
double ts_count_chords(TsContext *ctx, const TsArc *arc, double tolerance, TsChords *chords);

/*
 * Appends the corners of at least `count` chords, all within the tolerance of an x-monotone arc, and all
 * about equally far off. They depend on nothing but the arguments, so regions that share an edge share its
 * chords.
 */
void ts_find_chords(TsContext *ctx, const TsArc *arc, double tolerance, int32_t count, TsChords *chords);

/* For any arc between two points. It replaces the corners, and the last of them is `to`. */
void ts_follow_by_chords(TsContext *ctx, const TsArc *arc, TsPoint from, TsPoint to, double tolerance,
                         TsChords *chords);

#endif
