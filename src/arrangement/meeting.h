/* meeting.h: the points that three or more edges pass, where rounding has scattered their crossings. */
#ifndef TS_ARRANGEMENT_MEETING_H
#define TS_ARRANGEMENT_MEETING_H

#include "graph/graph.h"

typedef struct TsMeeting {
    TsPoint point;
    TsTolerance tolerance;
} TsMeeting;

typedef TS_ARRAY(TsMeeting) TsMeetings;

/* For an arrangement whose tolerances `widest` covers: the points at which more edges should meet than do. */
TsMeetings ts_find_meetings(TsContext *ctx, const TsGraph *arrangement, TsTolerance widest);

#endif
