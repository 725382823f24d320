#include "cleaning/doubles.h"

#include "base/boxtree.h"
#include "base/partition.h"

/* Doubles differ by at most this part of their size, so that the short sides of a fine polyline never pass
 * for such. */
#define MOST_DIFFERENCE 0.25
#define MARKS 5

/* Points of a stroke at even steps of its parameter. */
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

static Marks marks_of(const TsStroke *stroke)
{
    Marks marks;
    for (int i = 0; i < MARKS; i++)
        marks.points[i] = i == 0           ? stroke->from
                          : i == MARKS - 1 ? stroke->to
                                           : ts_stroke_at(stroke, i / (MARKS - 1.0));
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
        marks[i] = marks_of(&strokes[i]);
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

TsDrawnStrokes ts_without_doubles(TsContext *ctx, const TsStroke *strokes, int32_t count,
                                  const int32_t *originals)
{
    TsDrawnStrokes kept = {0};
    TS_RESERVE(ctx, kept, count + 1);
    int32_t *numbers = TS_NEW(ctx, int32_t, count);
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        numbers[i] = kept.count;
        if (originals[i] == TS_NONE)
            kept.items[kept.count++] = (TsDrawnStroke){strokes[i], false};
        else
            kept.items[numbers[originals[i]]].has_double = true;
    }
    return kept;
}
