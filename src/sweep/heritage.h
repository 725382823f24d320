/*
 * heritage.h: the rounding of some edges of an arrangement. It is that of the inputs which those edges come
 * from, so an input that leaves no edge in a result does not pass its tolerance on.
 */
#ifndef TS_SWEEP_HERITAGE_H
#define TS_SWEEP_HERITAGE_H

#include "graph/select.h"
#include "sweep/sweep.h"

/* Whether two inputs are rounded, and not alike. If not, there is nothing to keep track of. */
bool ts_roundings_differ(const TsSweepInput *inputs, int32_t count);

/*
 * The arrangement's graph with the rounding of the edges whose weight is not 0. `unswept` has bit i set if
 * the result is also to get rounded edges of input i that the arrangement lacks.
 */
TsGraph ts_graph_for_weights(TsContext *ctx, const TsArrangement *arrangement, const int8_t *weights,
                             uint32_t unswept);

/* The rounding of a list of edges, in time that depends on the list alone. */
TsRounding ts_rounding_of_choices(TsContext *ctx, const TsArrangement *arrangement, const TsChoice *choices,
                                  int32_t count);

#endif
