#include "layer/draft.h"

#include "curve/branch.h"
#include "region/coverage.h"
#include "region/trace.h"

/* The table is larger than the processor's cache, so a slot is fetched this many edges early. */
#define SLOTS_AHEAD 8

int32_t ts_add_flank(TsDraft *draft, int32_t list, int32_t row, int32_t side)
{
    TS_PUSH(draft->ctx, draft->flanks, (TsFlank){row, side, list});
    return draft->flanks.count - 1;
}

void ts_draft_stroke(TsDraft *draft, TsStroke stroke)
{
    TsContext *ctx = draft->ctx;
    ts_tick(ctx, 1);
    stroke.line = stroke.line != NULL ? ts_arc_copy(ctx, stroke.line) : NULL;
    if (stroke.arc != NULL) {
        TsCurve *curve = TS_NEW(ctx, TsCurve, 1);
        *curve = *stroke.arc->curve;
        TsArc arc = {curve, stroke.arc->from, stroke.arc->to};
        if (ts_same_point(stroke.from, stroke.to)) {
            const double middle = (arc.from + arc.to) / 2;
            TsStroke half = stroke;
            half.to = stroke.from = ts_add(ts_curve_at(curve, middle).point, (TsPoint){0, 0});
            half.arc = ts_arc_part(ctx, &arc, arc.from, middle);
            TS_PUSH(ctx, draft->outline.strokes, half);
            arc.from = middle;
        }
        stroke.arc = ts_arc_part(ctx, &arc, arc.from, arc.to);
    }
    TS_PUSH(ctx, draft->outline.strokes, stroke);
}

/* A row has no more strokes than edges, so nothing has to grow. */
TsDrafter ts_drafter(TsContext *ctx, int64_t edge_count)
{
    TsDrafter drafter = {
        .keeper = ctx, .draft = {.ctx = ts_scratch_open(ctx)}, .bits = 1, .box = TS_EMPTY_BOX};
    TS_RESERVE(drafter.draft.ctx, drafter.draft.outline.strokes, edge_count);
    TS_RESERVE(drafter.draft.ctx, drafter.draft.flanks, edge_count);
    while ((int64_t)1 << drafter.bits < 2 * edge_count)
        drafter.bits++;
    drafter.slots = ts_new_indexes(drafter.draft.ctx, 1 << drafter.bits);
    return drafter;
}

static bool is_same_arc(const TsArc *a, const TsArc *b)
{
    return a == NULL || b == NULL
               ? a == b
               : a->from == b->from && a->to == b->to && ts_curve_equal(a->curve, b->curve);
}

static uint64_t first_slot(const TsDrafter *drafter, const TsPoint *from, const TsPoint *to)
{
    return ts_segment_hash(from, to) >> (64 - drafter->bits);
}

/* That of an equal stroke, or else a free one. */
static int32_t *slot_for(const TsDrafter *drafter, const TsStroke *stroke)
{
    for (uint64_t at = first_slot(drafter, &stroke->from, &stroke->to);; at++) {
        int32_t *slot = &drafter->slots[at & (((uint64_t)1 << drafter->bits) - 1)];
        ts_tick(drafter->keeper, 1);
        if (*slot == TS_NONE)
            return slot;
        const TsStroke *known = &drafter->draft.outline.strokes.items[*slot];
        if (ts_same_point(known->from, stroke->from) && ts_same_point(known->to, stroke->to) &&
            known->is_rounded == stroke->is_rounded && is_same_arc(known->arc, stroke->arc) &&
            is_same_arc(known->line, stroke->line))
            return slot;
    }
}

static const TsBranch *kept_branch(TsContext *ctx, const TsBranch *branch)
{
    const size_t size = ((size_t)branch->span_count + 1) * sizeof(TsKnot);
    TsPolynomial *polynomial = TS_NEW(ctx, TsPolynomial, 1);
    TsBranch *kept = TS_NEW(ctx, TsBranch, 1);
    *polynomial = *branch->polynomial;
    *kept = (TsBranch){polynomial, memcpy(ts_allocate(ctx, size, 1), branch->knots, size), branch->span_count,
                       branch->closed};
    return kept;
}

/* The stroke must not lead to an earlier point, so that both neighbours give it alike. */
static inline void add_beside(TsDrafter *drafter, TsStroke stroke, int32_t side)
{
    TsDraft *draft = &drafter->draft;
    int32_t *slot = slot_for(drafter, &stroke);
    if (*slot != TS_NONE) {
        TsStroke *known = &draft->outline.strokes.items[*slot];
        known->path = ts_add_flank(draft, known->path, draft->row_count, side);
        return;
    }
    TsCurve curve;
    TsArc arc;
    if (stroke.arc != NULL && stroke.arc->curve->branch != NULL) {
        curve = *stroke.arc->curve;
        curve.branch = kept_branch(drafter->keeper, curve.branch);
        arc = (TsArc){&curve, stroke.arc->from, stroke.arc->to};
        stroke.arc = &arc;
    }
    stroke.path = ts_add_flank(draft, TS_NONE, draft->row_count, side);
    *slot = draft->outline.strokes.count;
    ts_draft_stroke(draft, stroke);
}

/* A curve is one stroke from corner to corner, whatever its turning points. */
static void add_curved_row(TsDrafter *drafter, const TsRegion *region)
{
    TsContext *scratch = ts_scratch_open(drafter->draft.ctx);
    const TsOutline outline = ts_region_outline(scratch, region);
    for (int32_t i = 0; i < outline.strokes.count; i++) {
        const TsStroke own = outline.strokes.items[i];
        if (ts_precedes(own.to, own.from))
            add_beside(
                drafter,
                (TsStroke){own.to, own.from, ts_arc_reversed(scratch, own.arc), own.line, 0, own.is_rounded},
                -1);
        else
            add_beside(drafter, own, 1);
    }
    ts_scratch_close(scratch);
}

void ts_draft_row(TsDrafter *drafter, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    TsDraft *draft = &drafter->draft;
    if (region->unbounded)
        ts_fail(draft->ctx, TS_ERROR_VALUE, "layer has an unbounded row",
                "Clip it to a box first, or leave it out.", "Row %d of the window reaches to infinity.",
                draft->row_count + 1);
    drafter->srid = ts_common_srid(draft->ctx, drafter->srid, region->srid);
    drafter->box = ts_box_union(drafter->box, region->box);
    TS_PUSH(drafter->keeper, drafter->has_area, graph->edge_count > 0);
    if (ts_is_rounded(&graph->rounding))
        draft->outline.rounding = ts_rounding_union(&draft->outline.rounding, &graph->rounding);
    if (ts_has_curves(graph)) {
        add_curved_row(drafter, region);
    } else {
        for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
            if (graph->edges + graph->edge_count - edge > SLOTS_AHEAD)
                __builtin_prefetch(&drafter->slots[first_slot(drafter, &graph->points[edge[SLOTS_AHEAD].tail],
                                                              &graph->points[edge[SLOTS_AHEAD].head])]);
            add_beside(drafter,
                       (TsStroke){graph->points[edge->tail], graph->points[edge->head], NULL, edge->arc, 0,
                                  edge->is_rounded},
                       edge->weight);
        }
    }
    draft->row_count++;
}
