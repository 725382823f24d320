/* window.h: the ordinary region that a set is within a box. Each function takes ordinary sets too. */
#ifndef TS_ENDLESS_WINDOW_H
#define TS_ENDLESS_WINDOW_H

#include "endless/rule.h"

/* A window around a box that is not empty, but may be flat or a point. */
TsBox ts_with_room(TsBox box);

/* The part of the set in a box that has area. */
TsRegion ts_set_within(TsContext *ctx, const TsSet *set, TsBox window);

/* A region that is the set in and around a box, which may be flat or empty, and means nothing further out. */
TsRegion ts_set_around(TsContext *ctx, const TsSet *set, TsBox box);

/* A part that holds the set's nearest point to anything in such a box. */
TsRegion ts_set_nearest_part(TsContext *ctx, const TsSet *set, TsBox box);

bool ts_set_covers_point(TsContext *ctx, const TsSet *set, TsPoint point);

/* The same for a set that is open in `exact`. */
TsRegion ts_open_set_within(TsContext *ctx, TsContext *exact, const TsOpenSet *set, TsBox window);

/* Whether such a set comes within a distance of the point, which is 0 or about its rounding. */
bool ts_open_set_reaches(TsContext *exact, const TsOpenSet *set, TsPoint point, double distance);

/* The part of a bounded region that lies in the set. */
TsRegion ts_part_in_set(TsContext *ctx, TsContext *exact, const TsRegion *region, const TsOpenSet *set);

#endif
