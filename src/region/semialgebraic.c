/*
 * Each factor becomes a region that is right within a common window. The condition combines those, and
 * the result is cut to the window.
 */
#include "region/semialgebraic.h"

#include "region/build.h"
#include "region/extent.h"
#include "region/overlay.h"
#include "region/zero_set.h"

/*
 * A bounded curve is drawn whole, and so the same for any window, unless it reaches this many windows
 * away: its rounding errors grow with its size. An ellipse keeps its kind for longer.
 */
#define BRANCH_REACH 16
#define ELLIPSE_REACH 1024

typedef struct Shape {
    TsFactor *factor;
    TsBox box; /* of its curve */
    bool is_ellipse;
    TsCurve ellipse;
} Shape;

static const Shape *survey(const TsCondition *condition)
{
    Shape *shapes = TS_NEW(condition->ctx, Shape, condition->factors.count);
    for (int32_t i = 0; i < condition->factors.count; i++) {
        Shape *shape = &shapes[i];
        shape->factor = &condition->factors.items[i];
        shape->is_ellipse = ts_as_ellipse(condition->ctx, shape->factor, &shape->ellipse);
        if (shape->is_ellipse) {
            const TsPoint *p = shape->ellipse.p;
            const TsPoint radii = {fabs(p[1].x) + fabs(p[2].x), fabs(p[1].y) + fabs(p[2].y)};
            shape->box = ts_in_range(p[0]) ? (TsBox){ts_sub(p[0], radii), ts_add(p[0], radii)} : TS_PLANE_BOX;
        } else {
            shape->box = ts_factor_extent(condition->ctx, shape->factor);
        }
    }
    return shapes;
}

static bool all_bounded(const Shape *shapes, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        if (!ts_extent_is_bounded(shapes[i].box))
            return false;
    return true;
}

static bool is_within_reach(TsBox box, TsBox window, double reach)
{
    return ts_box_covers(ts_box_grown(window, reach * ts_magnitude(ts_sub(window.high, window.low))), box);
}

/* As the functions of zero_set.h. The window may be TS_PLANE_BOX if the curve is bounded. */
static bool draw(TsContext *ctx, const TsCondition *condition, const Shape *shape, TsBox window, bool closing,
                 TsOutline *outline)
{
    if (ts_box_is_empty(shape->box) || !ts_boxes_meet(shape->box, window))
        return false;
    if (ts_is_straight(shape->factor))
        return ts_draw_straight(ctx, shape->factor, window, closing, outline);
    const bool whole = is_within_reach(shape->box, window, shape->is_ellipse ? ELLIPSE_REACH : BRANCH_REACH);
    const TsBox drawn = whole ? shape->box : window;
    ts_require_point(ctx, drawn.low);
    ts_require_point(ctx, drawn.high);
    if (whole && shape->is_ellipse) {
        if (drawn.low.x < drawn.high.x && drawn.low.y < drawn.high.y)
            ts_outline_loop(ctx, outline, &shape->ellipse);
        return false;
    }
    const fmpz_poly_struct *critical = ts_critical_values(condition->ctx, shape->factor, TS_X);
    return ts_draw_branches(ctx, shape->factor, critical, drawn, closing, outline);
}

static TsRegion negative_region(TsContext *ctx, const TsCondition *condition, const Shape *shape,
                                TsBox window)
{
    TsOutline outline = {0};
    const bool inverted = draw(ctx, condition, shape, window, true, &outline);
    if (outline.strokes.count == 0)
        return ts_region_trivial(inverted, 0);
    const TsRegion filled = ts_region_fill(ctx, &outline, TS_FILL_EVENODD);
    return inverted ? ts_complement(ctx, &filled) : filled;
}

static TsRegion combined(TsContext *ctx, TsStep step, const TsRegion *operands)
{
    if (step.operand < 2)
        return step.operand == 1 ? *operands : ts_region_trivial(step.kind == TS_STEP_ALL, 0);
    const TsOperation operation = step.kind == TS_STEP_ALL   ? TS_INTERSECTION
                                  : step.kind == TS_STEP_ANY ? TS_UNION
                                                             : TS_SYMDIFFERENCE;
    return ts_cascade(ctx, operation, operands, step.operand);
}

static TsRegion evaluate(TsContext *ctx, const TsCondition *condition, const Shape *shapes, TsBox window)
{
    TsRegion *negatives = TS_NEW(ctx, TsRegion, condition->factors.count);
    for (int32_t i = 0; i < condition->factors.count; i++)
        negatives[i] = negative_region(ctx, condition, &shapes[i], window);
    TsRegion *stack = TS_NEW(ctx, TsRegion, condition->steps.count);
    int32_t depth = 0;
    for (int32_t i = 0; i < condition->steps.count; i++) {
        const TsStep step = condition->steps.items[i];
        if (step.kind == TS_STEP_FACTOR) {
            stack[depth++] = negatives[step.operand];
        } else if (step.kind == TS_STEP_NOT) {
            stack[depth - 1] = ts_complement(ctx, &stack[depth - 1]);
        } else {
            depth -= step.operand;
            stack[depth] = combined(ctx, step, &stack[depth]);
            depth++;
        }
    }
    return stack[0];
}

/* The condition within the window, and `outside` beyond it. */
static TsRegion windowed(TsContext *ctx, const TsCondition *condition, const Shape *shapes, TsBox window,
                         bool outside)
{
    const TsRegion box = ts_region_box(ctx, window);
    if (ts_region_is_empty(&box))
        return ts_region_trivial(outside, 0);
    const TsRegion within = evaluate(ctx, condition, shapes, window);
    const TsRegion mask = outside ? ts_complement(ctx, &box) : box;
    return ts_combine(ctx, outside ? TS_UNION : TS_INTERSECTION, &within, &mask);
}

_Noreturn static void fail_unbounded(TsContext *ctx, const char *headline)
{
    ts_fail(ctx, TS_ERROR_VALUE, headline,
            "Pass a clip box, such as box '(-1,-1),(1,1)', to region_from_formula or region_cells.",
            "The curve runs off to infinity, or past the range of coordinates.");
}

TsRegion ts_region_where(TsContext *ctx, const TsCondition *condition, const TsBox *clip)
{
    const Shape *shapes = survey(condition);
    if (clip != NULL)
        return windowed(ctx, condition, shapes, *clip, false);
    if (all_bounded(shapes, condition->factors.count))
        return evaluate(ctx, condition, shapes, TS_PLANE_BOX);
    const TsExtent extent = ts_condition_extent(condition);
    if (!ts_extent_is_bounded(extent.box))
        fail_unbounded(ctx, "formula has an unbounded boundary and no clip box");
    if (ts_box_is_empty(extent.box))
        return ts_region_trivial(extent.outside, 0);
    const TsBox box = extent.box;
    const TsPoint margin = ts_wider(ts_times(ts_sub(box.high, box.low), 1.0 / 16),
                                    ts_times(ts_sizes(box.low, box.high), TS_REACH_MARGIN));
    const TsBox window = {ts_sub(box.low, margin), ts_add(box.high, margin)};
    return windowed(ctx, condition, shapes, window, extent.outside);
}

void ts_outline_factors(TsContext *ctx, const TsCondition *condition, const TsBox *clip, TsOutline *outline)
{
    const Shape *shapes = survey(condition);
    if (clip != NULL) {
        ts_require_point(ctx, clip->low);
        ts_require_point(ctx, clip->high);
    } else if (!all_bounded(shapes, condition->factors.count)) {
        fail_unbounded(ctx, "equation has an unbounded curve and no clip box");
    }
    for (int32_t i = 0; i < condition->factors.count; i++)
        draw(ctx, condition, &shapes[i], clip != NULL ? *clip : TS_PLANE_BOX, false, outline);
}
