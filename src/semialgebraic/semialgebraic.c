/*
 * Each factor becomes a region that is right within a common window. The condition combines those, and
 * the result is cut to the window.
 */
#include "semialgebraic/semialgebraic.h"

#include "algebra/isolate.h"
#include "linework/clip.h"
#include "region/build.h"
#include "region/overlay.h"
#include "region/transform.h"
#include "semialgebraic/extent.h"
#include "semialgebraic/zero_set.h"

/* A window has this part of the extent as room on each side. */
#define WINDOW_ROOM 0.0625
/* And at least this part of the coordinates, so that its sides are far from any contact with the curve. */
#define LEAST_WINDOW_ROOM 0x1p-40

/*
 * A bounded curve is drawn whole, and so the same for any window, unless it reaches this many windows
 * away: its rounding errors grow with its size. An ellipse keeps its kind for longer.
 */
#define BRANCH_REACH 16
#define ELLIPSE_REACH 1024
/*
 * In a frame that is r times as large as the window, the terms of a polynomial of degree d cancel by a
 * further d log2(r) bits. Its reach is cut so as to lose no more than this many.
 */
#define MOST_BITS_LOST_TO_REACH 20
/* Detail that is this many times smaller than the window is fine: rounded lines then take care near the
 * origin. */
#define FINE_DETAIL 0x1p10
/* An unbounded curve is as accurate as its window is small. Detail this many times smaller would be lost in
 * it. */
#define LOST_DETAIL 0x1p40
/* A clip box gives way to the formula's own extent if that is this many times smaller. */
#define LOOSE_CLIP 16
/* Finding that extent takes time in the square of the number of factors. */
#define MOST_FACTORS_SURVEYED 32

#define UNBOUNDED_CURVE "equation has an unbounded curve and no clip box"

typedef struct SurveyedFactor {
    TsFactor *factor;
    TsBox box; /* of its curve */
    bool is_ellipse;
    TsCurve ellipse;
} SurveyedFactor;

static const SurveyedFactor *survey(const TsCondition *condition)
{
    SurveyedFactor *shapes = TS_NEW(condition->ctx, SurveyedFactor, condition->factors.count);
    for (int32_t i = 0; i < condition->factors.count; i++) {
        SurveyedFactor *shape = &shapes[i];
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

static bool all_bounded(const SurveyedFactor *shapes, int32_t count)
{
    for (int32_t i = 0; i < count; i++)
        if (!ts_extent_is_bounded(shapes[i].box))
            return false;
    return true;
}

/* The distance between the outermost critical values of an unbounded curve; infinite if there is none. */
static double size_of_features(TsContext *ctx, const TsCondition *condition, TsFactor *factor, double wanted)
{
    const fmpz_poly_struct *critical = ts_critical_values(condition->ctx, factor, TS_X);
    if (fmpz_poly_degree(critical) < 2)
        return INFINITY;
    TsContext *scratch = ts_scratch_open(ctx);
    fmpz *bound = ts_new_integer(scratch);
    fmpz_poly_bound_roots(bound, critical);
    double size = INFINITY;
    /* The bound is a whole number, so it says nothing about small windows. */
    if (fmpz_get_d(bound) < 4 * wanted) {
        const TsRoots roots = ts_isolate_all(scratch, critical);
        if (roots.count >= 2) {
            ts_root_refine_relative(scratch, &roots.items[0]);
            ts_root_refine_relative(scratch, &roots.items[roots.count - 1]);
            size = arf_get_d(roots.items[roots.count - 1].low, ARF_RND_NEAR) -
                   arf_get_d(roots.items[0].low, ARF_RND_NEAR);
        }
    }
    ts_scratch_close(scratch);
    return size;
}

/* How far a line passes from the origin; infinite if that is 0. */
static double offset_of_line(const TsFactor *factor)
{
    const TsBivariate *f = &factor->along[TS_X];
    if (f->degree != 1 || fmpz_is_zero(ts_bivariate_term(f, 0, 0)))
        return INFINITY;
    const slong steepest =
        FLINT_MAX(fmpz_bits(ts_bivariate_term(f, 1, 0)), fmpz_bits(ts_bivariate_term(f, 0, 1)));
    return ldexp(1, (int)((slong)fmpz_bits(ts_bivariate_term(f, 0, 0)) - steepest));
}

/* A window, and what is known of the smallest things in it. */
typedef struct Viewport {
    TsBox window;
    double least_curve; /* the size of the smallest bounded curve in it */
    bool has_fine_detail;
} Viewport;

static Viewport view_of(const SurveyedFactor *shapes, int32_t count, TsBox window)
{
    Viewport view = {window, INFINITY, false};
    const double size = ts_magnitude(ts_sub(window.high, window.low));
    for (const SurveyedFactor *shape = shapes; shape < shapes + count; shape++) {
        if (ts_extent_is_bounded(shape->box) && !ts_box_is_empty(shape->box) &&
            ts_boxes_meet(shape->box, window))
            view.least_curve =
                ts_min(view.least_curve, ts_magnitude(ts_sub(shape->box.high, shape->box.low)));
        view.has_fine_detail |= FINE_DETAIL * ts_min(view.least_curve, offset_of_line(shape->factor)) < size;
    }
    return view;
}

static void require_visible_detail(TsContext *ctx, const TsCondition *condition, const SurveyedFactor *shape,
                                   const Viewport *view)
{
    const TsPoint size = ts_sub(view->window.high, view->window.low);
    const double least = ts_min(size.x, size.y) / LOST_DETAIL;
    const double detail = ts_min(view->least_curve, size_of_features(ctx, condition, shape->factor, least));
    if (detail < least)
        ts_fail(ctx, TS_ERROR_LIMIT, "clip box is too large for the detail of a formula",
                "Use a smaller clip box, or make the detail a region of its own.",
                "A curve runs across a box of size %g, which blurs detail of size %g.", ts_magnitude(size),
                detail);
}

static double reach_of(const SurveyedFactor *shape)
{
    if (shape->is_ellipse)
        return ELLIPSE_REACH;
    return ts_min(BRANCH_REACH, ldexp(1, MOST_BITS_LOST_TO_REACH / shape->factor->along[TS_X].degree));
}

static bool is_within_reach(TsBox box, TsBox window, double reach)
{
    return ts_box_covers(ts_box_grown(window, reach * ts_magnitude(ts_sub(window.high, window.low))), box);
}

static TsDrawn placed(bool inverted)
{
    return (TsDrawn){.inverted = inverted, .is_placed = true};
}

/* As the functions of zero_set.h. The window may be TS_PLANE_BOX if the curve is bounded. */
static TsDrawn draw(TsContext *ctx, const TsCondition *condition, const SurveyedFactor *shape,
                    const Viewport *view, bool closing, TsOutline *outline)
{
    if (ts_box_is_empty(shape->box) || !ts_boxes_meet(shape->box, view->window))
        return placed(false);
    if (ts_is_straight(shape->factor))
        return placed(
            ts_draw_straight(ctx, shape->factor, view->window, view->has_fine_detail, closing, outline));
    const bool whole = is_within_reach(shape->box, view->window, reach_of(shape));
    const TsBox drawn = whole ? shape->box : view->window;
    ts_require_point(ctx, drawn.low);
    ts_require_point(ctx, drawn.high);
    if (whole && shape->is_ellipse) {
        if (drawn.low.x < drawn.high.x && drawn.low.y < drawn.high.y)
            ts_outline_loop(ctx, outline, &shape->ellipse);
        return placed(false);
    }
    if (!whole)
        require_visible_detail(ctx, condition, shape, view);
    const fmpz_poly_struct *critical = ts_critical_values(condition->ctx, shape->factor, TS_X);
    return ts_draw_branches(ctx, shape->factor, critical, drawn, whole, closing, outline);
}

/* A curve that was drawn in its own frame is filled there, and keeps that topology on its way to its place.
 */
static TsRegion negative_region(TsContext *ctx, const TsCondition *condition, const SurveyedFactor *shape,
                                const Viewport *view)
{
    TsOutline outline = {0};
    const TsDrawn drawn = draw(ctx, condition, shape, view, true, &outline);
    if (outline.strokes.count == 0)
        return ts_region_trivial(drawn.inverted, 0);
    TsRegion filled = ts_region_fill(ctx, &outline, TS_FILL_EVENODD);
    if (!drawn.is_placed)
        filled = ts_transform(ctx, &filled, &drawn.placement);
    return drawn.inverted ? ts_complement(ctx, &filled) : filled;
}

static TsRegion combined(TsContext *ctx, TsClause clause, const TsRegion *operands)
{
    if (clause.kind == TS_CLAUSE_NOT)
        return ts_complement(ctx, operands);
    if (clause.count == 0)
        return ts_region_trivial(clause.kind == TS_CLAUSE_ALL, 0);
    const TsOperation operation = clause.kind == TS_CLAUSE_ALL   ? TS_INTERSECTION
                                  : clause.kind == TS_CLAUSE_ANY ? TS_UNION
                                                                 : TS_SYMDIFFERENCE;
    return ts_cascade(ctx, operation, operands, clause.count);
}

static TsRegion evaluate(TsContext *ctx, const TsCondition *condition, const SurveyedFactor *shapes,
                         TsBox window)
{
    const Viewport view = view_of(shapes, condition->factors.count, window);
    TsRegion *sets = TS_NEW(ctx, TsRegion, condition->clauses.count);
    TsRegion *operands = TS_NEW(ctx, TsRegion, condition->operands.count);
    for (int32_t i = 0; i < condition->clauses.count; i++) {
        const TsClause clause = condition->clauses.items[i];
        for (int32_t k = 0; k < clause.count; k++)
            operands[k] = sets[condition->operands.items[clause.first + k]];
        sets[i] = clause.kind == TS_CLAUSE_NEGATIVE
                      ? negative_region(ctx, condition, &shapes[clause.first], &view)
                      : combined(ctx, clause, operands);
    }
    return sets[condition->clauses.count - 1];
}

/* The condition within the window, and `outside` beyond it. */
static TsRegion windowed(TsContext *ctx, const TsCondition *condition, const SurveyedFactor *shapes,
                         TsBox window, bool outside)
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

TsBox ts_window_around(TsBox box)
{
    return ts_box_blurred(box, ts_wider(ts_times(ts_sub(box.high, box.low), WINDOW_ROOM),
                                        ts_times(ts_sizes(box.low, box.high), LEAST_WINDOW_ROOM)));
}

static TsRegion within_extent(TsContext *ctx, const TsCondition *condition, const SurveyedFactor *shapes,
                              TsExtent extent)
{
    if (ts_box_is_empty(extent.box))
        return ts_region_trivial(extent.outside, 0);
    return windowed(ctx, condition, shapes, ts_window_around(extent.box), extent.outside);
}

/* A clip box that is far larger than the boundary would only blur it, so then the two are made apart. */
static TsRegion clipped(TsContext *ctx, const TsCondition *condition, const SurveyedFactor *shapes,
                        TsBox clip)
{
    const int32_t count = condition->factors.count;
    if (count > 1 && count <= MOST_FACTORS_SURVEYED && !all_bounded(shapes, count)) {
        const TsExtent extent = ts_condition_extent(condition);
        const TsPoint size = ts_times(ts_sub(extent.box.high, extent.box.low), LOOSE_CLIP);
        if (size.x < clip.high.x - clip.low.x && size.y < clip.high.y - clip.low.y) {
            const TsRegion whole = within_extent(ctx, condition, shapes, extent);
            const TsRegion box = ts_region_box(ctx, clip);
            return ts_combine(ctx, TS_INTERSECTION, &whole, &box);
        }
    }
    return windowed(ctx, condition, shapes, clip, false);
}

bool ts_try_region_where(TsContext *ctx, const TsCondition *condition, TsRegion *region)
{
    const SurveyedFactor *shapes = survey(condition);
    if (all_bounded(shapes, condition->factors.count)) {
        *region = evaluate(ctx, condition, shapes, TS_PLANE_BOX);
        return true;
    }
    const TsExtent extent = ts_condition_extent(condition);
    if (!ts_extent_is_bounded(extent.box))
        return false;
    *region = within_extent(ctx, condition, shapes, extent);
    return true;
}

TsRegion ts_region_where(TsContext *ctx, const TsCondition *condition, const TsBox *clip)
{
    if (clip != NULL)
        return clipped(ctx, condition, survey(condition), *clip);
    TsRegion region;
    if (!ts_try_region_where(ctx, condition, &region))
        fail_unbounded(ctx, "formula has an unbounded boundary and no clip box");
    return region;
}

TsRegion ts_part_where(TsContext *ctx, const TsRegion *region, const TsCondition *condition)
{
    if (ts_region_is_empty(region))
        return *region;
    const TsRegion holds =
        clipped(ctx, condition, survey(condition), ts_window_around(ts_region_reach(region)));
    return ts_combine(ctx, TS_INTERSECTION, region, &holds);
}

static void outline_factors(TsContext *ctx, const TsCondition *condition, const TsBox *clip,
                            TsOutline *outline)
{
    const SurveyedFactor *shapes = survey(condition);
    if (clip == NULL && !all_bounded(shapes, condition->factors.count))
        fail_unbounded(ctx, UNBOUNDED_CURVE);
    const Viewport view = view_of(shapes, condition->factors.count, clip != NULL ? *clip : TS_PLANE_BOX);
    for (int32_t i = 0; i < condition->factors.count; i++) {
        TsOutline own = {0};
        const TsDrawn drawn = draw(ctx, condition, &shapes[i], &view, false, &own);
        ts_outline_append(ctx, outline, &own, drawn.is_placed ? NULL : &drawn.placement);
    }
}

/* A box with room around the features, also if those are one point or lie on one line. */
static TsBox room_around(TsContext *ctx, TsBox features)
{
    if (!ts_in_range(features.low) || !ts_in_range(features.high))
        fail_unbounded(ctx, UNBOUNDED_CURVE);
    const double size = ts_magnitude(ts_sub(features.high, features.low));
    return ts_box_grown(features, size > 0 ? size / 4 : ts_max(ts_box_magnitude(features), 1));
}

/*
 * The parts of a factor's curve at which a clause holds. Their ends are where other parts take over, and were
 * found apart from those; so they count as rounded.
 */
static void outline_part(TsContext *ctx, const TsCondition *condition, TsCurvePart part, TsBox window,
                         bool must_end, TsOutline *outline)
{
    const TsCondition alone = {.ctx = condition->ctx,
                               .factors = {&condition->factors.items[part.factor], 1, 1}};
    const TsCondition side = ts_condition_for(condition, part.clause);
    TsOutline whole = {0};
    outline_factors(ctx, &alone, &window, &whole);
    const TsRegion where = windowed(ctx, &side, survey(&side), window, false);
    const TsClipped clipped = ts_clip(ctx, &where, &whole);
    const TsBox inner =
        ts_box_grown(window, -ts_min(window.high.x - window.low.x, window.high.y - window.low.y) / 16);
    outline->rounding = ts_rounding_union(&outline->rounding, &where.graph.rounding);
    for (int32_t i = 0; i < clipped.pieces.strokes.count; i++) {
        TsStroke stroke = clipped.pieces.strokes.items[i];
        if (!clipped.is_inside.items[stroke.path])
            continue;
        if (must_end && !ts_box_covers(inner, ts_box_of(stroke.from, stroke.to)))
            fail_unbounded(ctx, UNBOUNDED_CURVE);
        ts_outline_move(ctx, outline, stroke.from, false);
        stroke.path = outline->paths.count - 1;
        stroke.is_rounded = true;
        TS_PUSH(ctx, outline->strokes, stroke);
    }
}

void ts_outline_parts(TsContext *ctx, const TsCondition *condition, const TsCurvePart *parts, int32_t count,
                      const TsBox *clip, TsOutline *outline)
{
    if (clip != NULL) {
        ts_require_point(ctx, clip->low);
        ts_require_point(ctx, clip->high);
    }
    TsCondition whole = {.ctx = condition->ctx};
    for (int32_t i = 0; i < count; i++)
        if (parts[i].clause == TS_ALWAYS)
            TS_PUSH(whole.ctx, whole.factors, condition->factors.items[parts[i].factor]);
    outline_factors(ctx, &whole, clip, outline);
    if (whole.factors.count == count)
        return;
    const TsBox window = room_around(ctx, clip != NULL ? *clip : ts_features_box(condition));
    for (int32_t i = 0; i < count; i++)
        if (parts[i].clause != TS_ALWAYS)
            outline_part(ctx, condition, parts[i], window, clip == NULL, outline);
}
