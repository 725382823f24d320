/* changes.h: the places at which redrawn borders have another topology than their layer. */
#ifndef TS_LAYER_CHANGES_H
#define TS_LAYER_CHANGES_H

#include "layer/borders.h"

typedef struct TsTopology {
    const TsGraph *graph;
    const int32_t *degrees; /* by vertex, as ts_border_degrees has them */
    const int32_t *faces;   /* by cell: the first of those from which no border parts it */
} TsTopology;

TsTopology ts_topology(TsContext *ctx, const TsLayer *layer);

typedef TS_ARRAY(TsPoint) TsPoints;

/* Where borders meet that did not. The arrangement has sources, and may be of just some of them. */
TsPoints ts_new_meetings(TsContext *ctx, const TsTopology *topology, const TsArrangement *arrangement);

/* The corners that have come to lie in another face. All borders must have been swept, with no new meeting.
 * `borders` has that of each stroke. */
TsPoints ts_strays(TsContext *ctx, const TsTopology *topology, const TsSweptDraft *swept,
                   const TsBorder *const *borders);

#endif
