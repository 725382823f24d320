/* doubles.h: strokes that a drawing has twice, wholly or in part. */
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

/* The strokes, less each that runs within the tolerance of an earlier one from end to end. */
TsDrawnStrokes ts_without_doubles(TsContext *ctx, const TsStroke *strokes, int32_t count, double tolerance);

/* The outline's strokes, with lines and circular arcs cut where the end of another is within the tolerance.
 */
TsOutline ts_cut_at_near_ends(TsContext *ctx, const TsOutline *outline, double tolerance);

#endif
