/* plot.h: an SVG picture of regions, with y up. */
#ifndef TS_FORMAT_PLOT_H
#define TS_FORMAT_PLOT_H

#include "format/svg.h"

typedef struct TsPlot {
    TsWriter *writer;
    TsSvgView view;
    TsPoint size; /* in pixels */
    int32_t drawn;
} TsPlot;

/* Starts a picture whose view is fitted to `extent`, which may be empty. */
TsPlot ts_plot_begin(TsWriter *writer, TsBox extent);

/* In the next colour. The label, in UTF-8 or NULL, shows when a pointer rests on the region. */
void ts_plot_region(TsPlot *plot, const TsRegion *region, const char *label);

void ts_plot_end(TsPlot *plot);

#endif
