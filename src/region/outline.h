/* outline.h: paths as people draw them, before any sweep. Every reader of geometry fills one. */
#ifndef TS_REGION_OUTLINE_H
#define TS_REGION_OUTLINE_H

#include "graph/soup.h"

/* Directed. `from` and `to` are the arc's ends to within rounding, and are what joins strokes. */
typedef struct TsStroke {
    TsPoint from, to;
    const TsArc *arc; /* NULL if straight; need not be monotone */
    const TsArc
        *line; /* NULL, or the whole line that a straight stroke was cut from; its ends are only near it */
    int32_t path;
    bool is_rounded; /* it was meant in numbers that doubles cannot hold */
} TsStroke;

/* As ts_arc_bounds, so it is not tight around a curve. */
static inline TsBox ts_stroke_box(const TsStroke *stroke)
{
    return stroke->arc != NULL ? ts_arc_bounds(stroke->arc) : ts_box_of(stroke->from, stroke->to);
}

typedef struct TsPath {
    TsPoint start;
    bool is_hole; /* of the latest path that is not one; only strict filling looks at this */
} TsPath;

/* All zero is empty. Use one context for all calls on an outline. */
typedef struct TsOutline {
    TS_ARRAY(TsStroke) strokes;
    TS_ARRAY(TsPath) paths;
    TsPoint pen;
    TsRounding rounding; /* of its rounded strokes, where that is more than TS_FIRST_ROUNDING */
    bool is_linework;    /* its strokes count for themselves, and not only for the area that they bound */
} TsOutline;

/*
 * These check their points with ts_require_point, skip a stroke of no extent, and draw a curve that is
 * exactly straight as a line. If such a curve runs past an end and comes back, only linework keeps that part.
 */
void ts_outline_move(TsContext *ctx, TsOutline *outline, TsPoint start, bool is_hole);
void ts_outline_line(TsContext *ctx, TsOutline *outline, TsPoint to);
void ts_outline_quadratic(TsContext *ctx, TsOutline *outline, TsPoint control, TsPoint to);
void ts_outline_cubic(TsContext *ctx, TsOutline *outline, TsPoint first, TsPoint second, TsPoint to);

/* A circular arc. If it ends at the pen it is the counter-clockwise circle with `through` opposite. */
void ts_outline_circular(TsContext *ctx, TsOutline *outline, TsPoint through, TsPoint to);

/* The same arc between two different points, on a circle that has `through` as its anchor; NULL if it is
 * straight. */
const TsArc *ts_anchored_arc(TsContext *ctx, TsPoint from, TsPoint through, TsPoint to);

/* An elliptic arc by the rules of SVG, with radii that grow if they are too short. */
void ts_outline_elliptic(TsContext *ctx, TsOutline *outline, TsPoint radii, double degrees, bool large,
                         bool counter_clockwise, TsPoint to);

/* Any arc of any curve; the curve is copied, its branch is not. A whole period ends at the pen. */
void ts_outline_arc(TsContext *ctx, TsOutline *outline, TsArc arc, TsPoint to);

/* A new path once around a closed curve, in the direction of its parameter. */
void ts_outline_loop(TsContext *ctx, TsOutline *outline, const TsCurve *curve);

/* A stroke of its own along an edge, with the side of positive weight on its left. It keeps the edge's
 * curve or line, and checks nothing. */
void ts_outline_edge(TsContext *ctx, TsOutline *outline, TsPoint tail, TsPoint head, const TsArc *arc,
                     int32_t weight);

/* A line back to the start of the path. */
void ts_outline_close(TsContext *ctx, TsOutline *outline);

/* Marks the strokes from number `first` on as rounded. */
void ts_outline_mark_rounded(TsOutline *outline, int32_t first);

/* The strokes, cut where they turn back. An edge has the weight 1 if it was drawn from tail to head, and its
 * stroke as origin. */
TsSoup ts_outline_soup(TsContext *ctx, const TsOutline *outline);

/* Appends another outline; or with a map its image, marked as rounded. */
void ts_outline_append(TsContext *ctx, TsOutline *outline, const TsOutline *other, const TsAffine *map);

#endif
