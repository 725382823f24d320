/*
 * columns.h: the order in which the reorientation takes vertices whose x differ only by rounding.
 *
 * A sliver that stands upright is narrower than the rounding of x, so by x its vertices come in any order.
 * Some of those orders are legal and yet absurd: the edge of one side counts as above a vertex of the other,
 * though it lies far below. But their y are well known. So such vertices share one *column*, and are taken
 * along it.
 */
#ifndef TS_REORIENT_COLUMNS_H
#define TS_REORIENT_COLUMNS_H

#include "base/sort.h"
#include "graph/graph.h"

/* Sorted points that follow each other within `width` in x get the x of the first, and are sorted by y, up or
 * down. */
void ts_share_columns(TsContext *ctx, TsKeyed *sorted, int32_t count, double width, bool descend);

/* Whether a vertex is further than `width` on the wrong side of an edge that ends within that of its x. */
bool ts_is_inside_out(TsContext *ctx, const TsGraph *graph, double width);

#endif
