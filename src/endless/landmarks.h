/* landmarks.h: a few points that show all of a condition's curves. */
#ifndef TS_ENDLESS_LANDMARKS_H
#define TS_ENDLESS_LANDMARKS_H

#include "endless/rule.h"

typedef TS_ARRAY(TsPoint) TsLandmarks;

/* Every point at which curves cross, touch or have a cusp, and at least one point of each branch. */
TsLandmarks ts_landmarks(const TsMerger *merger);

/* A box outside which the set's boundary only runs off to infinity, and which meets all its parts. */
TsBox ts_open_set_core(TsContext *exact, const TsOpenSet *set);

#endif
