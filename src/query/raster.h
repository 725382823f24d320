/*
 * raster.h: a coarse grid over a region, whose cells that no edge comes near have one answer for all their
 * points.
 */
#ifndef TS_QUERY_RASTER_H
#define TS_QUERY_RASTER_H

#include "region/region.h"

#define TS_RASTER_SIZE 64

typedef enum TsCellState {
    TS_CELL_UNASKED, /* clear of the boundary; whoever asks first notes the answer */
    TS_CELL_OUTSIDE,
    TS_CELL_INSIDE,
    TS_CELL_MIXED
} TsCellState;

typedef struct TsRaster {
    TsPoint origin, scale;
    uint8_t cells[TS_RASTER_SIZE][TS_RASTER_SIZE];
} TsRaster;

TsRaster *ts_raster(TsContext *ctx, const TsRegion *region);

/* Rounding keeps the order of coordinates, so a point in a box is in one of the box's cells. */
static inline int ts_raster_index(double coordinate, double origin, double scale)
{
    return (int)ts_clamp((coordinate - origin) * scale, 0, TS_RASTER_SIZE - 1);
}

static inline uint8_t *ts_raster_cell(TsRaster *raster, TsPoint point)
{
    return &raster->cells[ts_raster_index(point.y, raster->origin.y, raster->scale.y)]
                         [ts_raster_index(point.x, raster->origin.x, raster->scale.x)];
}

#endif
