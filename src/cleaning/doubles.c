#include "cleaning/doubles.h"

#include "base/boxtree.h"
#include "base/sort.h"

/* Doubles differ by at most this part of their size, so that the short sides of a fine polyline never pass
 * for such. */
#define MOST_DIFFERENCE 0.25
#define MARKS 5

/* Points of a stroke that do not depend on how it was drawn, but for their direction. */
typedef struct Marks {
    TsPoint points[MARKS];
} Marks;

double ts_stroke_reach(const TsStroke *stroke, TsPoint point)
{
    double reach = ts_max(ts_distance(point, stroke->from), ts_distance(point, stroke->to));
    for (int i = 1; stroke->arc != NULL && i < TS_STROKE_SAMPLES; i++)
        reach = ts_max(reach, ts_distance(point, ts_stroke_at(stroke, (double)i / TS_STROKE_SAMPLES)));
    return reach;
}

/* Halfway along a circular arc. A circle's parameter is not proportional to length. */
static TsPoint middle_of_arc(const TsArc *arc, TsPoint from, TsPoint to)
{
    const double sense = ts_sign(ts_cross(arc->curve->p[1], arc->curve->p[2])) * ts_sign(arc->to - arc->from);
    const TsPoint chord = ts_sub(to, from);
    const TsPoint outward = ts_times(ts_perpendicular(ts_unit(chord)), -sense);
    const double radius = ts_length(arc->curve->p[1]);
    const double depth = ts_dot(ts_sub(from, ts_conic_center(arc->curve)), outward);
    const double rise = depth > 0 ? ts_dot(chord, chord) / 4 / (radius + depth) : radius - depth;
    return ts_add(ts_midpoint(from, to), ts_times(outward, rise));
}

static Marks marks_of(const TsStroke *stroke, double tolerance)
{
    Marks marks;
    for (int i = 0; i < MARKS; i++)
        marks.points[i] = i == 0           ? stroke->from
                          : i == MARKS - 1 ? stroke->to
                                           : ts_stroke_at(stroke, i / (MARKS - 1.0));
    if (stroke->arc == NULL || stroke->arc->curve->kind != TS_CIRCLE)
        return marks;
    TsPoint middle = marks.points[MARKS / 2];
    if (fabs(stroke->arc->to - stroke->arc->from) > TS_CONIC_PERIOD / 2.0 &&
        ts_distance(stroke->from, stroke->to) <= tolerance) {
        /* A whole circle may start anywhere. */
        const TsPoint arm = {ts_length(stroke->arc->curve->p[1]), 0};
        marks.points[0] = marks.points[MARKS - 1] = ts_add(ts_conic_center(stroke->arc->curve), arm);
        middle = ts_sub(ts_conic_center(stroke->arc->curve), arm);
    } else if (!ts_same_point(stroke->from, stroke->to)) {
        middle = middle_of_arc(stroke->arc, stroke->from, stroke->to);
    }
    marks.points[1] = ts_midpoint(marks.points[0], middle);
    marks.points[2] = middle;
    marks.points[3] = ts_midpoint(marks.points[MARKS - 1], middle);
    return marks;
}

static bool marks_agree(const Marks *a, const Marks *b, double tolerance)
{
    bool agree[2] = {true, true};
    for (int i = 0; i < MARKS; i++) {
        agree[0] &= ts_distance(a->points[i], b->points[i]) <= tolerance;
        agree[1] &= ts_distance(a->points[i], b->points[MARKS - 1 - i]) <= tolerance;
    }
    return agree[0] || agree[1];
}

TsDrawnStrokes ts_without_doubles(TsContext *ctx, const TsStroke *strokes, int32_t count, double tolerance)
{
    TsDrawnStrokes kept = {0};
    TS_RESERVE(ctx, kept, count + 1);
    TsContext *scratch = ts_scratch_open(ctx);
    Marks *marks = TS_NEW(scratch, Marks, count);
    TsBox *middles = TS_NEW(scratch, TsBox, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 4);
        marks[i] = marks_of(&strokes[i], tolerance);
        middles[i] = (TsBox){marks[i].points[MARKS / 2], marks[i].points[MARKS / 2]};
    }
    const TsBoxTree tree = ts_box_tree(scratch, middles, count);
    bool *is_dropped = TS_NEW_ZEROED(scratch, bool, count);
    for (int32_t i = 0; i < count; i++) {
        if (is_dropped[i])
            continue;
        const double allowed =
            ts_min(tolerance, MOST_DIFFERENCE * ts_distance(marks[i].points[0], middles[i].low));
        bool has_double = false;
        TsTreeWalk walk;
        ts_start_walk(&walk, &tree, middles[i].low);
        for (int32_t other; (other = ts_next_within(ctx, &walk, allowed)) != TS_NONE;)
            if (other > i && !is_dropped[other] && marks_agree(&marks[i], &marks[other], allowed))
                is_dropped[other] = has_double = true;
        kept.items[kept.count++] = (TsDrawnStroke){strokes[i], has_double};
    }
    ts_scratch_close(scratch);
    return kept;
}

/* What part of the way along a line or circular arc a point lies; outside 0 to 1 if it is beyond an end. */
static double part_along(const TsStroke *stroke, TsPoint point)
{
    if (stroke->arc == NULL) {
        const TsPoint chord = ts_sub(stroke->to, stroke->from);
        return ts_dot(ts_sub(point, stroke->from), chord) / ts_dot(chord, chord);
    }
    const double length = stroke->arc->to - stroke->arc->from;
    const double step =
        ts_sign(length) * (ts_circle_parameter(stroke->arc->curve, point) - stroke->arc->from);
    return (step - TS_CONIC_PERIOD * floor(step / TS_CONIC_PERIOD)) / fabs(length);
}

static TsBoxTree tree_of_cuttable(TsContext *ctx, const TsOutline *outline, double tolerance)
{
    TsBox *boxes = TS_NEW(ctx, TsBox, outline->strokes.count);
    for (int32_t i = 0; i < outline->strokes.count; i++) {
        const TsStroke *stroke = &outline->strokes.items[i];
        boxes[i] = stroke->arc == NULL ? ts_box_of(stroke->from, stroke->to) : ts_arc_bounds(stroke->arc);
        /* An empty box has no place in the tree's order, so one that is never wanted is shrunk to a point. */
        if ((stroke->arc != NULL && stroke->arc->curve->kind != TS_CIRCLE) ||
            ts_magnitude(ts_sub(boxes[i].high, boxes[i].low)) <= tolerance)
            boxes[i] = (TsBox){stroke->from, stroke->from};
    }
    return ts_box_tree(ctx, boxes, outline->strokes.count);
}

TsOutline ts_cut_at_near_ends(TsContext *ctx, const TsOutline *outline, double tolerance)
{
    const TsStroke *strokes = outline->strokes.items;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsBoxTree tree = tree_of_cuttable(scratch, outline, tolerance);
    TS_ARRAY(TsKeyed) cuts = {0}; /* by stroke, and by the part of the way */
    for (int32_t end = 0; end < 2 * outline->strokes.count; end++) {
        const TsStroke *own = &strokes[end / 2];
        const TsPoint point = end % 2 == 0 ? own->from : own->to;
        if (end % 2 == 0 && end > 0 && ts_same_point(point, own[-1].to))
            continue;
        /* Otherwise the many corners of a fine polyline would each look at all that are within the tolerance.
         */
        const double allowed = ts_min(tolerance, ts_stroke_reach(own, point));
        TsTreeWalk walk;
        ts_start_walk(&walk, &tree, point);
        for (int32_t i; (i = ts_next_within(ctx, &walk, allowed)) != TS_NONE;) {
            if ((strokes[i].arc != NULL && strokes[i].arc->curve->kind != TS_CIRCLE) ||
                ts_min(ts_distance(point, strokes[i].from), ts_distance(point, strokes[i].to)) <= tolerance)
                continue;
            const double part = part_along(&strokes[i], point);
            if (part > 0 && part < 1 && ts_distance(point, ts_stroke_at(&strokes[i], part)) <= allowed)
                TS_PUSH(scratch, cuts, (TsKeyed){{i, part}, 0});
        }
    }
    ts_sort(scratch, cuts.items, cuts.count);
    TsOutline cut = {.paths = outline->paths, .rounding = outline->rounding};
    for (int32_t i = 0, at = 0; i < outline->strokes.count; i++) {
        TsStroke rest = strokes[i];
        for (; at < cuts.count && cuts.items[at].key.x == i; at++) {
            TsStroke first = rest;
            first.to = ts_stroke_at(&strokes[i], cuts.items[at].key.y);
            if (ts_distance(first.to, first.from) <= tolerance)
                continue;
            if (rest.arc != NULL) {
                const double from = strokes[i].arc->from;
                const double t = from + cuts.items[at].key.y * (strokes[i].arc->to - from);
                TsArc *arcs = TS_NEW(ctx, TsArc, 2);
                arcs[0] = ts_arc_normalized((TsArc){rest.arc->curve, rest.arc->from, t});
                arcs[1] = (TsArc){rest.arc->curve, t, rest.arc->to};
                first.arc = &arcs[0];
                rest.arc = &arcs[1];
            }
            rest.from = first.to;
            first.is_rounded = rest.is_rounded = true;
            TS_PUSH(ctx, cut.strokes, first);
        }
        TS_PUSH(ctx, cut.strokes, rest);
    }
    ts_scratch_close(scratch);
    return cut;
}
