/* bend.h: a boundary whose edges are bent at new corners, in the order that it already has. */
#ifndef TS_POLYGONAL_BEND_H
#define TS_POLYGONAL_BEND_H

#include "graph/graph.h"

/* Edge e passes points[first[e]] up to points[first[e + 1]], from its tail to its head. */
typedef struct TsCorners {
    const TsPoint *points;
    const int32_t *first;
} TsCorners;

/*
 * The boundary with exact segments through the corners in place of all its edges, as a sweep would find it.
 * False if those segments touch, cross, or go straight on at a vertex, which only a sweep can sort out.
 */
bool ts_bend_edges(TsContext *ctx, const TsGraph *boundary, TsCorners corners, TsGraph *bent);

#endif
