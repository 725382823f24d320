/* rows.h: the rows of a layer as regions again, each made when it is asked for. */
#ifndef TS_LAYER_ROWS_H
#define TS_LAYER_ROWS_H

#include "graph/select.h"
#include "layer/layer.h"

typedef struct TsLayerRows {
    TsGraph graph;
    const int32_t *ranks;
    const bool *is_node;       /* by vertex; NULL if the nodes need not stay */
    const int32_t *first_edge; /* row r has edges[first_edge[r]] up to edges[first_edge[r + 1]] */
    const TsChoice *edges;
    int32_t srid;
} TsLayerRows;

/* With `keeps_nodes`, each node is a vertex of every row that touches it, even in the middle of a line. */
TsLayerRows ts_layer_rows(TsContext *ctx, const TsLayer *layer, bool keeps_nodes, int32_t srid);

TsRegion ts_layer_row(TsContext *ctx, const TsLayerRows *rows, int32_t row);

#endif
