#include "query/raster.h"

TsRaster *ts_raster(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    const TsPoint size = ts_sub(region->box.high, region->box.low);
    const double margin = ts_contact_margin(region);
    TsRaster *raster = TS_NEW(ctx, TsRaster, 1);
    raster->origin = region->box.low;
    raster->scale = (TsPoint){TS_RASTER_SIZE / size.x, TS_RASTER_SIZE / size.y};
    uint64_t rows[TS_RASTER_SIZE] = {0};
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        const TsBox box = ts_box_grown(ts_edge_box(graph, edge), margin);
        const uint64_t columns =
            UINT64_MAX << ts_raster_index(box.low.x, raster->origin.x, raster->scale.x) &
            UINT64_MAX >>
                (TS_RASTER_SIZE - 1 - ts_raster_index(box.high.x, raster->origin.x, raster->scale.x));
        const int last = ts_raster_index(box.high.y, raster->origin.y, raster->scale.y);
        ts_tick(ctx, 1);
        for (int row = ts_raster_index(box.low.y, raster->origin.y, raster->scale.y); row <= last; row++)
            rows[row] |= columns;
    }
    for (int row = 0; row < TS_RASTER_SIZE; row++)
        for (int column = 0; column < TS_RASTER_SIZE; column++)
            raster->cells[row][column] = (rows[row] >> column & 1) != 0 ? TS_CELL_MIXED : TS_CELL_UNASKED;
    return raster;
}
