/* amend.h: a graph whose vertices have been moved a little and whose edges have been cut, in sweep order
 * again. */
#ifndef TS_ARRANGEMENT_AMEND_H
#define TS_ARRANGEMENT_AMEND_H

#include "graph/soup.h"
#include "graph/split.h"

typedef struct TsAmendment {
    const TsPoint *points; /* where each vertex goes */
    const TsSplit *splits; /* as for ts_graph_split, on any edges */
    int32_t split_count;
} TsAmendment;

/*
 * A soup comes back as one, with its old edges as origins. An ordered graph comes back ordered, with no
 * origins; only slivers thinner than the tolerance may have changed.
 */
TsSoup ts_amend(TsContext *ctx, const TsGraph *graph, const TsAmendment *amendment);

/* The same for an ordered graph whose order still holds afterwards; false if it does not. */
bool ts_amend_in_order(TsContext *ctx, const TsGraph *graph, const TsAmendment *amendment, TsGraph *amended);

/*
 * The ordered graph of a soup that should be the boundary of a region, with the winding numbers 0 and
 * `inner`. False if the sweep finds that it is not; `boundary` then bounds what has at least the sign of
 * `inner`.
 */
bool ts_order_boundary(TsContext *ctx, const TsGraph *soup, int32_t inner, TsGraph *boundary);

#endif
