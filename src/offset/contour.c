#include "offset/contour.h"

#include "offset/biarc.h"
#include "region/build.h"
#include "region/trace.h"

/* A turn within this angle of a half turn is a cusp. */
#define CUSP_ANGLE 0x1p-10

bool ts_turns_left(TsPoint before, TsPoint after)
{
    const double sine = ts_cross(before, after);
    return sine > 0 || (sine > -CUSP_ANGLE && ts_dot(before, after) < 0);
}

TsBox ts_outline_bounds(const TsOutline *outline)
{
    TsBox box = TS_EMPTY_BOX;
    for (int32_t i = 0; i < outline->paths.count; i++)
        box = ts_box_with(box, outline->paths.items[i].start);
    for (int32_t i = 0; i < outline->strokes.count; i++) {
        const TsArc *arc = outline->strokes.items[i].arc;
        box = ts_box_with(box, outline->strokes.items[i].to);
        for (int quarter = 1; arc != NULL && quarter < 4; quarter++)
            box = ts_box_with(box,
                              ts_curve_at(arc->curve, arc->from + (arc->to - arc->from) * quarter / 4).point);
    }
    return box;
}

static void add_stroke(TsContext *ctx, TsContours *contours, const TsStroke *stroke, double tolerance)
{
    ts_tick(ctx, 1);
    contours->is_plain = contours->is_plain && stroke->arc == NULL && !stroke->is_rounded;
    if (stroke->is_rounded)
        contours->rounding = ts_rounding_union(&contours->rounding, &TS_FIRST_ROUNDING);
    if (stroke->arc == NULL)
        TS_PUSH(ctx, contours->sides, ts_straight_side(stroke->from, stroke->to));
    else if (stroke->arc->curve->kind == TS_CIRCLE)
        ts_add_circular_sides(ctx, &contours->sides, stroke->arc, stroke->from, stroke->to);
    else
        ts_add_biarcs(ctx, &contours->sides, stroke->arc, stroke->from, stroke->to, tolerance);
}

/* The way back along a closed path is a walk of its own. A point is a side of no length that heads east. */
static void add_way_back(TsContext *ctx, TsContours *contours, int32_t first, TsPoint start)
{
    TsSides *sides = &contours->sides;
    const bool is_closed = sides->count > first && ts_same_point(sides->items[sides->count - 1].to, start);
    if (sides->count == first)
        TS_PUSH(ctx, *sides, (TsSide){start, start, {{1, 0}, {1, 0}}, 0, {0, 0}});
    const int32_t turn = sides->count;
    for (int32_t i = turn; i-- > first;) {
        const TsSide back = ts_side_reversed(&sides->items[i]);
        TS_PUSH(ctx, *sides, back);
    }
    if (is_closed)
        TS_PUSH(ctx, contours->walks, (TsContour){first, turn, false});
    TS_PUSH(ctx, contours->walks, (TsContour){is_closed ? turn : first, sides->count, !is_closed});
}

TsContours ts_contours(TsContext *ctx, const TsOutline *outline, bool both_ways, double tolerance)
{
    TsContours contours = {.rounding = outline->rounding, .box = TS_EMPTY_BOX, .is_plain = true};
    TS_RESERVE(ctx, contours.sides, (int64_t)outline->strokes.count * (1 + both_ways));
    for (int32_t path = 0, at = 0; path < outline->paths.count; path++) {
        const int32_t first = contours.sides.count;
        for (; at < outline->strokes.count && outline->strokes.items[at].path == path; at++)
            add_stroke(ctx, &contours, &outline->strokes.items[at], tolerance);
        if (both_ways)
            add_way_back(ctx, &contours, first, outline->paths.items[path].start);
        else if (contours.sides.count > first)
            TS_PUSH(ctx, contours.walks, (TsContour){first, contours.sides.count, false});
    }
    for (int32_t i = 0; i < contours.sides.count; i++) {
        ts_tick(ctx, 1);
        contours.box = ts_box_union(contours.box, ts_side_box(&contours.sides.items[i]));
    }
    return contours;
}

void ts_outline_side(TsContext *ctx, TsOutline *outline, const TsSide *side)
{
    if (ts_same_point(side->from, side->to))
        return;
    ts_require_point(ctx, side->to);
    ts_outline_edge(ctx, outline, side->from, side->to, side->radius != 0 ? ts_side_arc(ctx, side) : NULL, 1);
    ts_outline_mark_rounded(outline, outline->strokes.count - 1);
}

bool ts_needs_biarcs(const TsRegion *region)
{
    for (const TsEdge *edge = region->graph.edges; edge < region->graph.edges + region->graph.edge_count;
         edge++)
        if (!ts_edge_is_straight(edge) && edge->arc->curve->kind != TS_CIRCLE)
            return true;
    return false;
}

TsContours ts_region_contours(TsContext *ctx, const TsRegion *region, double tolerance)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsOutline outline = ts_region_outline(scratch, region);
    const TsContours contours = ts_contours(ctx, &outline, false, tolerance);
    ts_scratch_close(scratch);
    return contours;
}

/* Where curves come close, as at a cusp, their biarcs may cross. The sweep makes a sound region of that. */
TsRegion ts_region_in_arcs(TsContext *ctx, const TsRegion *region, double tolerance)
{
    if (!ts_needs_biarcs(region))
        return *region;
    const TsContours contours = ts_region_contours(ctx, region, tolerance);
    TsOutline outline = {.rounding = contours.rounding};
    for (int32_t i = 0; i < contours.sides.count; i++)
        ts_outline_side(ctx, &outline, &contours.sides.items[i]);
    return ts_region_refill_nonzero(ctx, &outline, region);
}

double ts_chosen_tolerance(TsContext *ctx, const double *asked, double size)
{
    if (asked != NULL && !(*asked > 0 && isfinite(*asked)))
        ts_fail(ctx, TS_ERROR_VALUE, "tolerance must be positive and finite", NULL, "It is %g.", *asked);
    return asked != NULL ? *asked : TS_DEFAULT_PART * size;
}
