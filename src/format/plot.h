/* plot.h: an SVG picture of regions, with y up, axes and a legend. */
#ifndef TS_FORMAT_PLOT_H
#define TS_FORMAT_PLOT_H

#include "format/svg.h"

typedef struct TsPlot {
    TsWriter *writer;
    TsSvgView view;
    TsBox extent;
    TsPoint size;              /* of the extent, in pixels */
    const char *const *labels; /* by row: UTF-8, or NULL */
    const int32_t *colours;    /* by row */
    TsIndexes legend;          /* the first row of each label */
    int32_t drawn;
} TsPlot;

/*
 * Starts a picture whose view is fitted to `extent`, which may be empty. Rows with one label have one colour,
 * and each row with none has its own. The labels must outlast the plot.
 */
TsPlot ts_plot_begin(TsWriter *writer, TsBox extent, const char *const *labels, int32_t count);

/* All that the picture shows. */
TsBox ts_plot_frame(const TsPlot *plot);

/* The next row. Its label shows when a pointer rests on it. */
void ts_plot_region(TsPlot *plot, const TsRegion *region);

void ts_plot_end(TsPlot *plot);

#endif
