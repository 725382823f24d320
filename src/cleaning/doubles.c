#include "cleaning/doubles.h"

#include "base/boxtree.h"
#include "base/partition.h"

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

const int32_t *ts_find_doubles(TsContext *ctx, const TsStroke *strokes, int32_t count, double tolerance)
{
    int32_t *originals = ts_new_indexes(ctx, count);
    TsContext *scratch = ts_scratch_open(ctx);
    Marks *marks = TS_NEW(scratch, Marks, count);
    TsBox *middles = TS_NEW(scratch, TsBox, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 4);
        marks[i] = marks_of(&strokes[i], tolerance);
        middles[i] = (TsBox){marks[i].points[MARKS / 2], marks[i].points[MARKS / 2]};
    }
    const TsBoxTree tree = ts_box_tree(scratch, middles, count);
    for (int32_t i = 0; i < count; i++) {
        if (originals[i] != TS_NONE)
            continue;
        const double allowed =
            ts_min(tolerance, MOST_DIFFERENCE * ts_distance(marks[i].points[0], middles[i].low));
        TsTreeWalk walk;
        ts_start_walk(&walk, &tree, middles[i].low);
        for (int32_t other; (other = ts_next_within(ctx, &walk, allowed)) != TS_NONE;)
            if (other > i && originals[other] == TS_NONE && marks_agree(&marks[i], &marks[other], allowed))
                originals[other] = i;
    }
    ts_scratch_close(scratch);
    return originals;
}

TsDrawnStrokes ts_without_doubles(TsContext *ctx, const TsStroke *strokes, int32_t count, double tolerance)
{
    const int32_t *originals = ts_find_doubles(ctx, strokes, count, tolerance);
    TsDrawnStrokes kept = {0};
    TS_RESERVE(ctx, kept, count + 1);
    int32_t *numbers = TS_NEW(ctx, int32_t, count);
    for (int32_t i = 0; i < count; i++) {
        numbers[i] = kept.count;
        if (originals[i] == TS_NONE)
            kept.items[kept.count++] = (TsDrawnStroke){strokes[i], false};
        else
            kept.items[numbers[originals[i]]].has_double = true;
    }
    return kept;
}
