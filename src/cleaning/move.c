#include "cleaning/move.h"

#include "cleaning/doubles.h"
#include "region/region.h"

#define MOST_HALVINGS 12

/* The map that turns and scales a stroke so that its ends go to two points. */
static TsAffine similarity(const TsStroke *stroke, TsPoint from, TsPoint to)
{
    const TsPoint old = ts_sub(stroke->to, stroke->from);
    const TsPoint factor = ts_times((TsPoint){ts_dot(old, ts_sub(to, from)), ts_cross(old, ts_sub(to, from))},
                                    1 / ts_dot(old, old));
    TsAffine map = ts_affine(factor.x, -factor.y, factor.y, factor.x, 0, 0);
    map.dx = ts_wide_sub(ts_wide(from.x), ts_wide_sub(ts_exact_product(factor.x, stroke->from.x),
                                                      ts_exact_product(factor.y, stroke->from.y)));
    map.dy = ts_wide_sub(ts_wide(from.y), ts_wide_add(ts_exact_product(factor.y, stroke->from.x),
                                                      ts_exact_product(factor.x, stroke->from.y)));
    return map;
}

static bool moves_little(const TsStroke *stroke, const TsAffine *map, double tolerance)
{
    for (int i = 1; i < TS_STROKE_SAMPLES; i++) {
        const TsPoint point = ts_stroke_at(stroke, (double)i / TS_STROKE_SAMPLES);
        if (!(ts_distance(point, ts_map_point(map, point)) <= tolerance))
            return false;
    }
    return true;
}

/*
 * A curve is moved by a similarity, which keeps its kind. If it bulges far beyond its chord that would move
 * its middle too far, and each half is moved alone. The recursion is no deeper than MOST_HALVINGS.
 */
static void add_moved(TsContext *ctx, TsOutline *outline, TsStroke stroke, TsPoint from, TsPoint to,
                      double tolerance, int depth)
{
    ts_tick(ctx, 1);
    const bool moves = !ts_same_point(from, stroke.from) || !ts_same_point(to, stroke.to);
    if (stroke.arc != NULL && moves) {
        const TsAffine map = similarity(&stroke, from, to);
        const TsArc arc = *stroke.arc;
        if (!ts_same_point(from, to) && moves_little(&stroke, &map, tolerance)) {
            TsCurve *curve = TS_NEW(ctx, TsCurve, 1);
            *curve = ts_curve_mapped(arc.curve, &map);
            stroke.arc = ts_arc_part(ctx, &(TsArc){.curve = curve}, arc.from, arc.to);
            ts_require_arc(ctx, stroke.arc);
            stroke.is_rounded = true;
        } else if (depth < MOST_HALVINGS) {
            const double t = (arc.from + arc.to) / 2;
            const TsPoint middle = ts_curve_at(arc.curve, t).point;
            add_moved(
                ctx, outline,
                (TsStroke){stroke.from, middle, ts_arc_part(ctx, &arc, arc.from, t), NULL, stroke.path, true},
                from, middle, tolerance, depth + 1);
            add_moved(
                ctx, outline,
                (TsStroke){middle, stroke.to, ts_arc_part(ctx, &arc, t, arc.to), NULL, stroke.path, true},
                middle, to, tolerance, depth + 1);
            return;
        } else {
            stroke.arc = NULL;
        }
    } else if (stroke.arc != NULL) {
        stroke.arc = ts_arc_part(ctx, stroke.arc, stroke.arc->from, stroke.arc->to);
    } else if (stroke.line != NULL && moves) {
        stroke.line = NULL;
        stroke.is_rounded = true;
    }
    stroke.from = from;
    stroke.to = to;
    TS_PUSH(ctx, outline->strokes, stroke);
}

void ts_add_moved_stroke(TsContext *ctx, TsOutline *outline, TsStroke stroke, TsPoint from, TsPoint to,
                         double tolerance)
{
    add_moved(ctx, outline, stroke, from, to, tolerance, 0);
}
