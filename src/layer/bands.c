/*
 * Whether a stroke fits depends only on the rows near it. So a band judges the strokes that start in it, with
 * all the rows that come near those. It may miss a crack that runs on past those, which the later rounds
 * find.
 */
#include "layer/bands.h"

#include "layer/faults.h"
#include "layer/stitch.h"
#include "layer/widths.h"

/* How far from a stroke, in tolerances, a row can matter: a bridge, and the way round that it must save. */
#define NEAR_ROWS 8

static const TsBox *row_boxes(TsContext *ctx, const TsDraft *draft)
{
    TsBox *boxes = TS_NEW(ctx, TsBox, draft->row_count);
    for (int32_t row = 0; row < draft->row_count; row++)
        boxes[row] = TS_EMPTY_BOX;
    for (int32_t i = 0; i < draft->outline.strokes.count; i++) {
        const TsBox box = ts_stroke_box(&draft->outline.strokes.items[i]);
        for (int32_t at = draft->outline.strokes.items[i].path; at != TS_NONE;
             at = draft->flanks.items[at].next) {
            ts_tick(ctx, 2);
            boxes[draft->flanks.items[at].row] = ts_box_union(boxes[draft->flanks.items[at].row], box);
        }
    }
    return boxes;
}

/* The rows that meet a box. Its strokes point to the curves of the whole, and `origins` gets their numbers
 * there. */
static TsDraft part_of(TsContext *ctx, const TsDraft *whole, const TsBox *rows, TsBox box, TsIndexes *origins)
{
    TsDraft part = {.ctx = ctx, .outline.rounding = whole->outline.rounding, .row_count = whole->row_count};
    for (int32_t i = 0; i < whole->outline.strokes.count; i++) {
        TsStroke stroke = whole->outline.strokes.items[i];
        int32_t at = stroke.path;
        for (stroke.path = TS_NONE; at != TS_NONE; at = whole->flanks.items[at].next) {
            const TsFlank flank = whole->flanks.items[at];
            ts_tick(ctx, 1);
            if (ts_boxes_meet(rows[flank.row], box))
                stroke.path = ts_add_flank(&part, stroke.path, flank.row, flank.side);
        }
        if (stroke.path != TS_NONE) {
            TS_PUSH(ctx, part.outline.strokes, stroke);
            TS_PUSH(ctx, *origins, i);
        }
    }
    return part;
}

static void judge_band(TsContext *ctx, const TsDraft *draft, const TsBox *rows, TsPoint range,
                       double tolerance, bool *is_misfit)
{
    const TsStroke *strokes = draft->outline.strokes.items;
    TsBox box = TS_EMPTY_BOX;
    for (int32_t i = 0; i < draft->outline.strokes.count; i++) {
        ts_tick(ctx, 1);
        if (range.x <= strokes[i].from.x && strokes[i].from.x < range.y)
            box = ts_box_union(box, ts_stroke_box(&strokes[i]));
    }
    if (ts_box_is_empty(box))
        return;
    TsIndexes origins = {0};
    const TsDraft part = part_of(ctx, draft, rows, ts_box_grown(box, NEAR_ROWS * tolerance), &origins);
    const TsSweptDraft swept = ts_sweep_draft(ctx, &part, (TsSweepOptions){0});
    const TsLayer layer = ts_layer_of_draft(ctx, &part, &swept);
    const TsOutline bridges = ts_gap_bridges(ctx, &layer, tolerance);
    const bool *found = ts_find_misfits(ctx, &part, &swept, &layer, &bridges, tolerance);
    for (int32_t i = 0; found != NULL && i < origins.count; i++) {
        const double x = strokes[origins.items[i]].from.x;
        ts_tick(ctx, 1);
        is_misfit[origins.items[i]] |= found[i] && range.x <= x && x < range.y;
    }
}

/* Where the bands start, after the first. */
static TsDoubles band_starts(TsContext *ctx, const TsDraft *draft, int32_t band_strokes)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TS_ARRAY(TsKeyed) lone = {0};
    for (int32_t i = 0; i < draft->outline.strokes.count; i++) {
        const TsStroke *stroke = &draft->outline.strokes.items[i];
        ts_tick(ctx, 1);
        if (stroke->path != TS_NONE && draft->flanks.items[stroke->path].next == TS_NONE)
            TS_PUSH(scratch, lone, (TsKeyed){stroke->from, i});
    }
    TsDoubles starts = {0};
    if (lone.count > band_strokes)
        ts_sort(scratch, lone.items, lone.count);
    for (int32_t i = band_strokes; lone.items != NULL && i < lone.count; i += band_strokes)
        TS_PUSH(ctx, starts, lone.items[i].key.x);
    ts_scratch_close(scratch);
    return starts;
}

void ts_stitch_by_bands(TsDraft *draft, double tolerance, int32_t band_strokes)
{
    TsContext *scratch = ts_scratch_open(draft->ctx);
    const TsDoubles starts = band_starts(scratch, draft, band_strokes);
    if (starts.count > 0) {
        const TsBox *rows = row_boxes(scratch, draft);
        bool *is_misfit = TS_NEW_ZEROED(scratch, bool, draft->outline.strokes.count);
        for (int32_t band = 0; band <= starts.count; band++) {
            TsContext *each = ts_scratch_open(scratch);
            const TsPoint range = {band > 0 ? starts.items[band - 1] : -INFINITY,
                                   band < starts.count ? starts.items[band] : INFINITY};
            judge_band(each, draft, rows, range, tolerance, is_misfit);
            ts_scratch_close(each);
        }
        (void)ts_stitch(draft, is_misfit, tolerance);
    }
    ts_scratch_close(scratch);
}
