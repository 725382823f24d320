/* joints.h: which ends of strokes become one point, and where. */
#ifndef TS_CLEANING_JOINTS_H
#define TS_CLEANING_JOINTS_H

#include "cleaning/doubles.h"

/* End 2 s is the start of stroke s, and 2 s + 1 its end. */
typedef struct TsJoints {
    int32_t count;
    const int32_t *of_end;
    TsPoint *points; /* within the tolerance of all its ends */
    double *radii;   /* no end is further from the point */
} TsJoints;

/* Ends that meet others exactly stay as they are, unless a loose end joins them or one tiny stroke lies
 * between. */
TsJoints ts_find_joints(TsContext *ctx, const TsDrawnStrokes *strokes, double tolerance);

#endif
