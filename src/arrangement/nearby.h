/* nearby.h: the vertices that may be in contact with an edge, without a sweep. */
#ifndef TS_ARRANGEMENT_NEARBY_H
#define TS_ARRANGEMENT_NEARBY_H

#include "arrangement/meeting.h"
#include "base/sort.h"
#include "sweep/sweep.h"

/* The vertices of all inputs, numbered one input after another, and then the meetings. */
typedef struct TsVertexList {
    TsContext *ctx, *keeper; /* for temporaries, and for pieces */
    TsNodeBuffers cuts;
    const TsSweepInput *inputs; /* each with room for its pieces */
    int32_t input_count, count;
    const TsMeetings *meetings;
    const int32_t *first_vertex;   /* by input, with one more for the meetings */
    const TsKeyed *sorted;         /* each with its number */
    const int32_t *input_of;       /* by number; input_count for a meeting */
    const TsTolerance *tolerances; /* by number; NULL until ts_measure_vertices */
} TsVertexList;

TsVertexList ts_vertex_list(TsContext *ctx, TsContext *keeper, const TsSweepInput *inputs, int32_t count,
                            const TsMeetings *meetings);
void ts_measure_vertices(TsVertexList *list);

/* Made once, and left with the input for the sweep. */
const TsPiece *ts_listed_piece(TsVertexList *list, TsInputEdge edge);

/* A *place* is a point with vertices, named by the index of its first in TsVertexList.sorted. */
static inline bool ts_is_at_place(const TsVertexList *list, int32_t at, int32_t place)
{
    return at < list->count && ts_same_point(list->sorted[at].key, list->sorted[place].key);
}

typedef struct TsNearPair {
    int32_t place;
    TsInputEdge edge;
} TsNearPair;

typedef TS_ARRAY(TsNearPair) TsNearPairs;

/*
 * Every place that is within TS_SHALLOW tolerances of an edge, and a few more, listed by edge. Left out are
 * an edge's own ends, and for an ordered input all its own vertices. No tolerance exceeds `widest`.
 */
TsNearPairs ts_near_pairs(TsVertexList *list, TsTolerance widest);

#endif
