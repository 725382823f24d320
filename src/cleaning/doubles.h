/* doubles.h: strokes that a drawing has twice. */
#ifndef TS_CLEANING_DOUBLES_H
#define TS_CLEANING_DOUBLES_H

#include "region/outline.h"

typedef struct TsDrawnStroke {
    TsStroke stroke;
    bool has_double; /* which has been dropped */
} TsDrawnStroke;

typedef TS_ARRAY(TsDrawnStroke) TsDrawnStrokes;

/* The point that is this part of the way along, by parameter. */
static inline TsPoint ts_stroke_at(const TsStroke *stroke, double part)
{
    if (stroke->arc == NULL)
        return ts_add(stroke->from, ts_times(ts_sub(stroke->to, stroke->from), part));
    return ts_curve_at(stroke->arc->curve, stroke->arc->from + part * (stroke->arc->to - stroke->arc->from))
        .point;
}

/* How many points of a stroke are taken for all. */
#define TS_STROKE_SAMPLES 16

/* About the greatest distance of the stroke from a point. */
double ts_stroke_reach(const TsStroke *stroke, TsPoint point);

/* By stroke: the earlier one that it follows within the tolerance from end to end, or TS_NONE. */
const int32_t *ts_find_doubles(TsContext *ctx, const TsStroke *strokes, int32_t count, double tolerance);

/* The strokes, less those that have an original. */
TsDrawnStrokes ts_without_doubles(TsContext *ctx, const TsStroke *strokes, int32_t count,
                                  const int32_t *originals);

#endif
