/* labels.h: the cells of a plane graph, from its order alone. */
#ifndef TS_GRAPH_LABELS_H
#define TS_GRAPH_LABELS_H

#include "graph/graph.h"

/* Cell 0 is the outer one; the others are numbered by their first vertex, from bottom to top there. */
typedef struct TsLabels {
    int32_t cell_count;
    const int32_t *above, *below; /* the cell on each side of every edge */
} TsLabels;

TsLabels ts_label_cells(TsContext *ctx, const TsGraph *graph, const TsOrder *order);

#endif
