/*
 * strain.h: the points to which welding has led an edge from beyond its own tolerance. A coarser input has to
 * answer for that, so a result with such a vertex gets the rounding of all inputs; see sweep/heritage.h.
 */
#ifndef TS_ARRANGEMENT_STRAIN_H
#define TS_ARRANGEMENT_STRAIN_H

#include "arrangement/amend.h"
#include "arrangement/nearby.h"

typedef TS_ARRAY(TsPoint) TsStrains;

/* Appends those that the amendment of one input causes. */
void ts_find_strains(TsContext *ctx, TsVertexList *list, int32_t input, const TsAmendment *amendment,
                     TsStrains *strains);

/* By vertex. The sweep may have moved a strained point in its column, by up to `reach`. */
const bool *ts_strained_vertices(TsContext *ctx, const TsGraph *graph, const TsStrains *strains,
                                 double reach);

#endif
