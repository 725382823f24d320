#include "endless/measures.h"

#include "algebra/allocator.h"
#include "curve/polynomial.h"
#include "endless/combine.h"
#include "endless/landmarks.h"
#include "endless/rule_text.h"
#include "endless/settle.h"
#include "endless/window.h"
#include "query/inner_point.h"
#include "query/measure.h"
#include "query/validate.h"
#include "region/build.h"
#include "region/overlay.h"
#include "semialgebraic/extent.h"
#include "semialgebraic/semialgebraic.h"
#include "semialgebraic/strips.h"

#include <float.h>

/* A tail is measured this many bits beyond its curves' coefficients and features, and as many further on. */
#define TAIL_BITS 64
#define WIDTH_BITS 16
/* A tail's width goes as a power of the distance, whose denominator is at most the product of two degrees. */
#define POWER_SLACK (0.5 / (TS_MAX_DEGREE * TS_MAX_DEGREE))

/* The mean width of a face that can be counted, as a part of the box that it is counted in. */
#define LEAST_FACE 0x1p-40
/* A set is turned for counting only if that makes its box this many times smaller. */
#define FAR_SMALLER 16

static TsOpenSet open_loosened(TsContext *exact, const TsSet *set)
{
    const TsOpenSet open = ts_open_set(exact, exact, set);
    return ts_loosened(exact, exact, &open);
}

static TsRule outside_of(TsContext *exact, TsBox box)
{
    TsPlacedFactors sides = {0};
    for (int i = 0; i < 4; i++) {
        const TsAxis axis = i % 2 == 0 ? TS_X : TS_Y;
        TS_PUSH(exact, sides, ts_level_factor(exact, axis, ts_along(i < 2 ? box.low : box.high, axis)));
    }
    const TsRule inside = ts_rule_of_one_term(exact, sides, (bool[]){false, false, true, true});
    return ts_rule_not(exact, &inside);
}

TsBox ts_set_box(TsContext *ctx, const TsSet *set)
{
    TsContext *exact = ts_exact_open(ctx);
    const TsOpenSet open = open_loosened(exact, set);
    TsRule unpatched = {.is_negated = true};
    TsBox near = TS_EMPTY_BOX;
    if (!ts_region_is_empty(&open.patch)) {
        const TsBox window = ts_window_around(ts_region_reach(&open.patch));
        unpatched = outside_of(exact, window);
        near = ts_open_set_within(exact, exact, &open, window).box;
    }
    TsMerger merger = {.condition.ctx = exact};
    (void)ts_merge_both(&merger, TS_CLAUSE_ALL, &open.rule, &unpatched);
    const TsBox box = ts_box_union(near, ts_condition_box(&merger.condition));
    ts_exact_close(exact);
    return box;
}

static double log_of_gap(TsContext *ctx, const TsRoot *lower, const TsRoot *upper)
{
    const slong exponent = ts_gap_exponent(lower->high, upper->low) - WIDTH_BITS;
    ts_root_refine(ctx, lower, exponent);
    ts_root_refine(ctx, upper, exponent);
    arf_struct *gap = ts_new_dyadic(ctx);
    const slong bits = ts_gap_exponent(lower->low, upper->low);
    ts_dyadic_sub(gap, upper->low, lower->low);
    arf_mul_2exp_si(gap, gap, -bits);
    return (double)bits + log2(arf_get_d(gap, ARF_RND_NEAR));
}

/* The binary logarithm of the widest part of the set on a line across the axis; -infinity if it has none. */
static double log_of_width(TsContext *ctx, const TsCondition *condition, TsAxis axis, int sign,
                           slong exponent)
{
    arf_struct *place = ts_new_dyadic(ctx);
    arf_set_si_2exp_si(place, sign, exponent);
    TsSection section = ts_section_at(ctx, condition, axis, place);
    const int32_t count = section.crossings.count;
    bool *values = TS_NEW(ctx, bool, condition->clauses.count);
    ts_roots_separate(ctx, &section.crossings);
    double widest = -INFINITY;
    do {
        const int32_t below = section.crossings.count;
        if (!ts_condition_holds(condition, section.negative, values))
            continue;
        if (below == 0 || below == count)
            return INFINITY;
        widest = ts_max(
            widest, log_of_gap(ctx, &section.crossings.items[below - 1], &section.crossings.items[below]));
    } while (ts_section_descend(&section));
    return widest;
}

/* The area is infinite if some tail narrows no faster than the inverse of the distance. */
static bool has_wide_tail(TsContext *ctx, const TsCondition *condition)
{
    slong exponent = 0;
    for (int32_t i = 0; i < condition->factors.count; i++)
        exponent = FLINT_MAX(exponent, 2 * ts_bivariate_bits(&condition->factors.items[i].along[TS_X]));
    const double features = ts_box_magnitude(ts_features_box(condition));
    exponent += TAIL_BITS + ilogb(ts_clamp(features, 1, DBL_MAX));
    for (int i = 0; i < 4; i++) {
        const TsAxis axis = i % 2 == 0 ? TS_X : TS_Y;
        const int sign = i < 2 ? 1 : -1;
        const double near = log_of_width(ctx, condition, axis, sign, exponent);
        if (near == INFINITY ||
            (near > -INFINITY && log_of_width(ctx, condition, axis, sign, exponent + TAIL_BITS) - near >
                                     -TAIL_BITS * (1 + POWER_SLACK)))
            return true;
    }
    return false;
}

void ts_require_infinite_area(TsContext *ctx, const TsSet *set)
{
    TsContext *exact = ts_exact_open(ctx);
    const TsOpenSet open = ts_open_set(exact, exact, set);
    if (!ts_is_term_of_lines(&open.rule)) {
        TsMerger merger = {.condition.ctx = exact};
        (void)ts_merge_rule(&merger, &open.rule);
        if (!has_wide_tail(exact, &merger.condition))
            ts_fail(ctx, TS_ERROR_VALUE, "region has a thin tail with no end", TS_CLIP_HINT,
                    "Its area is finite, but only that of a bounded boundary is computed.");
    }
    ts_exact_close(exact);
}

TsBox ts_set_core_box(TsContext *ctx, const TsSet *set)
{
    TsContext *exact = ts_exact_open(ctx);
    const TsOpenSet open = open_loosened(exact, set);
    const TsBox core = ts_open_set_core(exact, &open);
    ts_exact_close(exact);
    return core;
}

TsPoint ts_set_point_on_surface(TsContext *ctx, const TsSet *set)
{
    const TsRegion part = ts_set_nearest_part(ctx, set, (TsBox){{-1, -1}, {1, 1}});
    return ts_point_on_surface(ctx, &part);
}

/* A face that is as small as the box's rounding may be made by that, and others may be lost to it. */
static TsStats counted_in(TsContext *ctx, const TsRegion *part, TsBox core)
{
    int32_t count = 0;
    const TsRegion *faces = ts_face_regions(ctx, part, &count);
    bool is_clear = count > 0;
    for (int32_t i = 0; i < count; i++)
        is_clear &=
            ts_area(ctx, &faces[i]) > LEAST_FACE * ts_box_magnitude(core) * ts_perimeter(ctx, &faces[i]);
    if (!is_clear)
        ts_fail(ctx, TS_ERROR_LIMIT, "region has parts of too different sizes", TS_CLIP_HINT,
                "A box of size %g holds all its corners, and blurs its thinnest part.",
                ts_box_magnitude(core));
    return ts_region_stats(ctx, part);
}

/*
 * A curve whose asymptote is nearly along an axis turns back very far out. So the set is counted at the slant
 * that gives it the smallest box. The cells are the faces of the set and of its complement.
 */
TsStats ts_set_stats(TsContext *ctx, const TsSet *set)
{
    static const TsPoint slants[] = {{0.875, 0.375}, {0.75, 0.625}};
    TsSet best = *set;
    TsBox core = ts_set_core_box(ctx, set);
    for (size_t i = 0; i < sizeof slants / sizeof *slants; i++) {
        const TsAffine turn = ts_affine(slants[i].x, -slants[i].y, slants[i].y, slants[i].x, 0, 0);
        const TsSet turned = ts_set_transform(ctx, set, &turn);
        const TsBox box = turned.rule != NULL ? ts_set_core_box(ctx, &turned) : TS_PLANE_BOX;
        if (FAR_SMALLER * ts_box_magnitude(box) < ts_box_magnitude(core)) {
            best = turned;
            core = box;
        }
    }
    const TsRegion inside = ts_set_within(ctx, &best, core);
    const TsRegion box = ts_region_box(ctx, core);
    const TsRegion outside = ts_combine(ctx, TS_DIFFERENCE, &box, &inside);
    TsStats stats = counted_in(ctx, &inside, core);
    stats.cells = stats.faces + counted_in(ctx, &outside, core).faces;
    return stats;
}

const char *ts_set_check(TsContext *ctx, const TsSet *set)
{
    TsContext *exact = ts_exact_open(ctx);
    const TsOpenSet open = ts_open_set(exact, exact, set);
    bool has_end = false;
    if (!ts_is_term_of_lines(&open.rule)) {
        TsMerger merger = {.condition.ctx = exact};
        (void)ts_merge_rule(&merger, &open.rule);
        has_end = ts_extent_is_bounded(ts_condition_extent(&merger.condition).box);
    }
    ts_exact_close(exact);
    return has_end ? "its rule has a bounded boundary" : ts_region_check(ctx, &set->region);
}
