/* span.h: convex parts of curves that are monotone in x and y, and the polygons that bound them. */
#ifndef TS_CURVE_SPAN_H
#define TS_CURVE_SPAN_H

#include "curve/monotone.h"

/* After a Newton step of this part of a span, the next would be about its square, which is lost in rounding.
 */
#define TS_CONVERGED_STEP 0x1p-31

typedef struct TsSpan {
    const TsCurve *curve;
    TsNode start, middle, end; /* the middle is halfway by parameter */
    TsPoint normal;            /* of the chord, to its left, of length 1; zero if the chord is */
    double least, most;        /* the span's offsets from the chord along the normal lie between these */
} TsSpan;

/* The span lies in the box of its ends, and in the strip along its chord; halving quarters the strip. */
TsSpan ts_span_through(const TsCurve *curve, TsNode start, TsNode middle, TsNode end);

static inline TsSpan ts_span(const TsCurve *curve, TsNode start, TsNode end)
{
    return ts_span_through(curve, start, ts_node_at(curve, (start.t + end.t) / 2), end);
}

static inline TsBox ts_span_box(const TsSpan *span)
{
    return ts_box_of(span->start.point, span->end.point);
}

static inline double ts_span_size(const TsSpan *span)
{
    return ts_magnitude(ts_sub(span->end.point, span->start.point));
}

/* False once the parameter has no digits left to halve. */
static inline bool ts_span_divides(const TsSpan *span)
{
    return span->middle.t != span->start.t && span->middle.t != span->end.t;
}

static inline TsSpan ts_span_half(const TsSpan *span, int half)
{
    return half == 0 ? ts_span(span->curve, span->start, span->middle)
                     : ts_span(span->curve, span->middle, span->end);
}

/* A lower bound on the distance between two spans, from their bounding polygons. */
double ts_spans_apart(const TsSpan *a, const TsSpan *b);

/* The point between two nodes, where the curve is monotone, that has the coordinate; else the nearer end. */
TsNode ts_node_between(const TsCurve *curve, const TsNode *start, const TsNode *end, TsAxis axis,
                       double coordinate);

#endif
