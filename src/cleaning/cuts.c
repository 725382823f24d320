/*
 * cuts.c: a joint is *loose* if an odd number of ends meet in it. The rule is that no change may add to their
 * number.
 *
 * Strokes are divided into pieces at all the joints that lie on them, and pieces that are drawn twice make
 * *runs*. Where a line or a whole ring was drawn again, dropping the run leaves no more loose joints. The two
 * sides of a narrow gap or of a sharp tip make a run too, but dropping that would open a ring, so it stays.
 * In the end a stroke is cut only at loose joints, and at those of a run that is dropped.
 */
#include "cleaning/cuts.h"

#include "base/boxtree.h"
#include "base/partition.h"
#include "base/sort.h"

typedef struct Piece {
    int32_t stroke;
    double parts[2]; /* of the way along the stroke */
    int32_t joints[2];
    bool is_dropped, has_double;
} Piece;

typedef struct Cutter {
    TsContext *ctx;
    const TsDrawnStrokes *strokes;
    TsJoints *joints;
    double tolerance;
    TS_ARRAY(Piece) pieces; /* in the order of the strokes, and along each */
    bool *cuts;          /* by joint: whether it cuts the strokes that it lies on; at first, if it is loose */
    int32_t *successors; /* by joint: the one that takes its ends over, which is mostly itself */
} Cutter;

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

static bool is_cuttable(const TsStroke *stroke)
{
    return stroke->arc == NULL || stroke->arc->curve->kind == TS_CIRCLE;
}

static TsBoxTree tree_of_cuttable(TsContext *ctx, const TsDrawnStrokes *strokes, double tolerance)
{
    TsBox *boxes = TS_NEW(ctx, TsBox, strokes->count);
    for (int32_t i = 0; i < strokes->count; i++) {
        ts_tick(ctx, 1);
        const TsStroke *stroke = &strokes->items[i].stroke;
        boxes[i] = ts_stroke_box(stroke);
        /* An empty box has no place in the tree's order, so one that is never wanted is shrunk to a point. */
        if (!is_cuttable(stroke) || ts_magnitude(ts_sub(boxes[i].high, boxes[i].low)) <= tolerance)
            boxes[i] = (TsBox){stroke->from, stroke->from};
    }
    return ts_box_tree(ctx, boxes, strokes->count);
}

/* Marks the loose joints, and lists the pieces unless there is nothing to mend. */
static void divide(Cutter *cutter)
{
    TsContext *ctx = cutter->ctx;
    const TsJoints *joints = cutter->joints;
    /* A joint looks no further than its strokes reach, or each corner of a fine polyline would see very many.
     */
    double *reaches = TS_NEW_ZEROED(ctx, double, joints->count);
    bool *has_ends = TS_NEW_ZEROED(ctx, bool, joints->count);
    for (int32_t end = 0; end < 2 * cutter->strokes->count; end++) {
        const int32_t joint = joints->of_end[end];
        ts_tick(ctx, 1);
        has_ends[joint] = true;
        cutter->cuts[joint] = !cutter->cuts[joint];
        if (reaches[joint] < cutter->tolerance)
            reaches[joint] =
                ts_clamp(ts_stroke_reach(&cutter->strokes->items[end / 2].stroke, joints->points[joint]),
                         reaches[joint], cutter->tolerance);
    }
    const TsBoxTree tree = tree_of_cuttable(ctx, cutter->strokes, cutter->tolerance);
    TS_ARRAY(TsKeyed) feet = {0}; /* by stroke, and by the part of the way */
    bool any_loose = false;
    for (int32_t joint = 0; joint < joints->count; joint++) {
        any_loose |= cutter->cuts[joint];
        if (!has_ends[joint])
            continue;
        const TsPoint point = joints->points[joint];
        TsTreeWalk walk;
        ts_start_walk(&walk, &tree, point);
        for (int32_t i; (i = ts_next_within(ctx, &walk, reaches[joint])) != TS_NONE;) {
            const TsStroke *stroke = &cutter->strokes->items[i].stroke;
            if (!is_cuttable(stroke) ||
                ts_min(ts_distance(point, stroke->from), ts_distance(point, stroke->to)) <= cutter->tolerance)
                continue;
            const double part = part_along(stroke, point);
            if (part > 0 && part < 1 && ts_distance(point, ts_stroke_at(stroke, part)) <= reaches[joint])
                TS_PUSH(ctx, feet, (TsKeyed){{i, part}, joint});
        }
    }
    ts_sort(ctx, feet.items, feet.count);
    if (feet.count == 0 && !any_loose)
        return;
    for (int32_t i = 0, at = 0; i < cutter->strokes->count; i++) {
        ts_tick(ctx, 1);
        const int32_t *own = &joints->of_end[2 * (size_t)i];
        Piece rest = {.stroke = i, .parts = {0, 1}, .joints = {own[0], own[1]}};
        for (; at < feet.count && feet.items[at].key.x == i; at++) {
            Piece first = rest;
            first.parts[1] = rest.parts[0] = feet.items[at].key.y;
            first.joints[1] = rest.joints[0] = feet.items[at].index;
            TS_PUSH(ctx, cutter->pieces, first);
        }
        TS_PUSH(ctx, cutter->pieces, rest);
    }
}

static TsStroke stroke_of(const Cutter *cutter, const Piece *piece)
{
    const TsStroke *whole = &cutter->strokes->items[piece->stroke].stroke;
    TsStroke stroke = *whole;
    if (piece->parts[0] == 0 && piece->parts[1] == 1)
        return stroke;
    stroke.from = piece->parts[0] > 0 ? ts_stroke_at(whole, piece->parts[0]) : whole->from;
    stroke.to = piece->parts[1] < 1 ? ts_stroke_at(whole, piece->parts[1]) : whole->to;
    stroke.is_rounded = true;
    if (whole->arc != NULL) {
        const TsArc *arc = whole->arc;
        const double length = arc->to - arc->from;
        stroke.arc = ts_arc_part(cutter->ctx, arc, arc->from + piece->parts[0] * length,
                                 piece->parts[1] < 1 ? arc->from + piece->parts[1] * length : arc->to);
    }
    return stroke;
}

/* No end of the joint is further than this from the point. */
static double radius_about(const Cutter *cutter, int32_t joint, TsPoint point)
{
    return cutter->joints->radii[joint] + ts_distance(cutter->joints->points[joint], point);
}

static int32_t successor_of(const Cutter *cutter, int32_t joint)
{
    while (cutter->successors[joint] != joint)
        joint = cutter->successors[joint];
    return joint;
}

/* Gives the ends of one joint to another, unless that takes any of them too far. */
static bool hand_over(Cutter *cutter, int32_t joint, int32_t heir)
{
    TsJoints *joints = cutter->joints;
    const double radius = radius_about(cutter, joint, joints->points[heir]);
    if (joint == heir || radius > cutter->tolerance)
        return false;
    cutter->successors[joint] = heir;
    joints->radii[heir] = ts_max(joints->radii[heir], radius);
    return true;
}

/* By joint: the one that stays, if each double is dropped and its joints go to those of its original. */
static const int32_t *joints_without_doubles(const Cutter *cutter, const int32_t *originals)
{
    const TsPoint *points = cutter->joints->points;
    const Piece *pieces = cutter->pieces.items;
    int32_t *sets = ts_singletons(cutter->ctx, cutter->joints->count);
    for (int32_t i = 0; i < cutter->pieces.count; i++) {
        for (int end = 0; end < 2 && originals[i] != TS_NONE; end++) {
            const int32_t own = pieces[i].joints[end];
            const int32_t *others = pieces[originals[i]].joints;
            (void)ts_unite(sets, own,
                           others[ts_distance(points[own], points[others[1]]) <
                                  ts_distance(points[own], points[others[0]])]);
        }
    }
    int32_t *staying = ts_singletons(cutter->ctx, cutter->joints->count);
    for (int32_t i = 0; i < cutter->pieces.count; i++)
        for (int end = 0; end < 2 && originals[i] == TS_NONE; end++)
            staying[ts_set_of(sets, pieces[i].joints[end])] = pieces[i].joints[end];
    for (int32_t joint = 0; joint < cutter->joints->count; joint++)
        staying[joint] = staying[ts_set_of(sets, joint)];
    return staying;
}

/* Lines are compared as they will be once they are joined. */
static void drop_runs(Cutter *cutter)
{
    TsContext *ctx = cutter->ctx;
    const int32_t count = cutter->joints->count;
    Piece *pieces = cutter->pieces.items;
    TsStroke *strokes = TS_NEW(ctx, TsStroke, cutter->pieces.count);
    for (int32_t i = 0; i < cutter->pieces.count; i++) {
        strokes[i] = stroke_of(cutter, &pieces[i]);
        if (strokes[i].arc == NULL) {
            strokes[i].from = cutter->joints->points[pieces[i].joints[0]];
            strokes[i].to = cutter->joints->points[pieces[i].joints[1]];
        }
    }
    const int32_t *originals = ts_find_doubles(ctx, strokes, cutter->pieces.count, cutter->tolerance);
    const int32_t *staying = joints_without_doubles(cutter, originals);
    int32_t *runs = ts_singletons(ctx, count);
    int32_t *lost_ends = TS_NEW_ZEROED(ctx, int32_t, count);
    for (int32_t i = 0; i < cutter->pieces.count; i++) {
        for (int end = 0; end < 2 && originals[i] != TS_NONE; end++) {
            lost_ends[staying[pieces[i].joints[end]]]++;
            (void)ts_unite(runs, staying[pieces[i].joints[0]], staying[pieces[i].joints[end]]);
        }
    }
    bool *is_loose = TS_NEW_ZEROED(ctx, bool, count);
    for (int32_t joint = 0; joint < count; joint++)
        is_loose[staying[joint]] ^= cutter->cuts[joint];
    int32_t *loosened =
        TS_NEW_ZEROED(ctx, int32_t, count); /* by run: the loose joints that dropping it adds */
    for (int32_t joint = 0; joint < count; joint++)
        if (lost_ends[joint] % 2 != 0)
            loosened[ts_set_of(runs, joint)] += is_loose[joint] ? -1 : 1;
    bool *is_needed = TS_NEW_ZEROED(ctx, bool, count); /* by run */
    for (int32_t joint = 0; joint < count; joint++)
        is_needed[ts_set_of(runs, staying[joint])] |=
            loosened[ts_set_of(runs, staying[joint])] > 0 ||
            radius_about(cutter, joint, cutter->joints->points[staying[joint]]) > cutter->tolerance;
    for (int32_t joint = 0; joint < count; joint++) {
        if (lost_ends[staying[joint]] > 0 && !is_needed[ts_set_of(runs, staying[joint])]) {
            cutter->cuts[joint] = true;
            (void)hand_over(cutter, joint, staying[joint]);
        }
    }
    for (int32_t i = 0; i < cutter->pieces.count; i++)
        if (originals[i] != TS_NONE && !is_needed[ts_set_of(runs, staying[pieces[i].joints[0]])])
            pieces[i].is_dropped = pieces[originals[i]].has_double = true;
}

/* A cut leaves no stub that is shorter than the tolerance: its two joints become one, and it vanishes. */
static void close_stub(Cutter *cutter, const Piece *piece)
{
    const int32_t first = successor_of(cutter, piece->joints[0]);
    const int32_t second = successor_of(cutter, piece->joints[1]);
    if (!(piece->parts[0] == 0 && hand_over(cutter, first, second)) && !hand_over(cutter, second, first))
        (void)hand_over(cutter, first, second);
}

void ts_cut_at_joints(TsContext *ctx, TsDrawnStrokes *strokes, TsJoints *joints, double tolerance,
                      bool keeps_doubles)
{
    Cutter cutter = {ctx,
                     strokes,
                     joints,
                     tolerance,
                     .cuts = TS_NEW_ZEROED(ctx, bool, joints->count),
                     .successors = ts_singletons(ctx, joints->count)};
    divide(&cutter);
    if (cutter.pieces.items == NULL)
        return;
    if (!keeps_doubles)
        drop_runs(&cutter);
    TsDrawnStrokes cut = {0};
    TsIndexes of_end = {0};
    for (const Piece *next = cutter.pieces.items; next < cutter.pieces.items + cutter.pieces.count;) {
        Piece piece = *next++;
        for (; piece.parts[1] < 1 && !cutter.cuts[piece.joints[1]]; next++) {
            piece.parts[1] = next->parts[1];
            piece.joints[1] = next->joints[1];
        }
        if (piece.is_dropped)
            continue;
        const TsStroke stroke = stroke_of(&cutter, &piece);
        TS_PUSH(ctx, cut,
                (TsDrawnStroke){stroke, piece.has_double || strokes->items[piece.stroke].has_double});
        for (int end = 0; end < 2; end++)
            TS_PUSH(ctx, of_end, piece.joints[end]);
        /* The joint goes to the stroke that passes through it, which then need not bend. */
        const int32_t joint = successor_of(&cutter, piece.joints[1]);
        const double radius = radius_about(&cutter, joint, stroke.to);
        if (piece.parts[1] < 1 && !next->is_dropped && radius <= tolerance) {
            joints->points[joint] = stroke.to;
            joints->radii[joint] = radius;
        }
        if (piece.parts[1] - piece.parts[0] < 1 && ts_stroke_reach(&stroke, stroke.from) <= tolerance)
            close_stub(&cutter, &piece);
    }
    for (int32_t end = 0; end < of_end.count; end++)
        of_end.items[end] = successor_of(&cutter, of_end.items[end]);
    *strokes = cut;
    joints->of_end = of_end.items;
}
