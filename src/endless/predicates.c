#include "endless/predicates.h"

#include "algebra/allocator.h"
#include "endless/combine.h"
#include "endless/landmarks.h"
#include "endless/measures.h"
#include "endless/rule_text.h"
#include "endless/settle.h"
#include "endless/window.h"
#include "query/distance.h"
#include "query/inner_point.h"
#include "semialgebraic/semialgebraic.h"

static bool is_bounded(const TsSet *set)
{
    return set->rule == NULL && !set->region.unbounded;
}

static bool leaves_nothing(TsContext *ctx, TsOperation operation, const TsSet *a, const TsSet *b)
{
    const TsSet result = ts_set_combine(ctx, operation, a, b);
    return result.rule == NULL && ts_region_is_empty(&result.region);
}

static bool meet_at_patch(TsContext *exact, const TsOpenSet sets[2], const TsRegion *patch, TsPoint *place)
{
    if (ts_region_is_empty(patch))
        return false;
    const TsBox window = ts_window_around(ts_region_reach(patch));
    const TsRegion a = ts_open_set_within(exact, exact, &sets[0], window);
    const TsRegion b = ts_open_set_within(exact, exact, &sets[1], window);
    if (!ts_relate(exact, TS_INTERSECTS, &a, &b))
        return false;
    *place = ts_closest_points(exact, &a, &b).from;
    return true;
}

/*
 * Away from the patches, two boundaries that meet do so at a landmark. One window around all of those would
 * not do: an asymptote can come within its rounding.
 */
static bool boundaries_meet(TsContext *ctx, const TsSet *a, const TsSet *b, TsPoint *place)
{
    TsContext *exact = ts_exact_open(ctx);
    TsOpenSet sets[2] = {ts_open_set(ctx, exact, a), ts_open_set(ctx, exact, b)};
    for (int i = 0; i < 2; i++)
        sets[i] = ts_loosened(exact, exact, &sets[i]);
    TsMerger merger = {.condition.ctx = exact};
    (void)ts_merge_both(&merger, TS_CLAUSE_ALL, &sets[0].rule, &sets[1].rule);
    const TsLandmarks landmarks = ts_landmarks(&merger);
    bool do_meet = meet_at_patch(exact, sets, &sets[0].patch, place) ||
                   meet_at_patch(exact, sets, &sets[1].patch, place);
    for (int32_t i = 0; !do_meet && i < landmarks.count; i++) {
        *place = landmarks.items[i];
        const double rounding = TS_CONTACT * ts_magnitude(*place);
        do_meet = ts_open_set_reaches(exact, &sets[0], *place, rounding) &&
                  ts_open_set_reaches(exact, &sets[1], *place, rounding);
    }
    ts_exact_close(exact);
    return do_meet;
}

bool ts_set_relate(TsContext *ctx, TsRelation relation, const TsSet *a, const TsSet *b)
{
    if (is_bounded(a) || is_bounded(b)) {
        if (relation == TS_SAME || (relation == TS_COVERS && is_bounded(a)))
            return false;
        const TsBox reach = ts_set_reach(is_bounded(a) ? a : b);
        const TsRegion first = ts_set_around(ctx, a, reach);
        const TsRegion second = ts_set_around(ctx, b, reach);
        return ts_relate(ctx, relation, &first, &second);
    }
    if (relation == TS_COVERS || relation == TS_SAME)
        return leaves_nothing(ctx, relation == TS_SAME ? TS_SYMDIFFERENCE : TS_DIFFERENCE, b, a);
    if (!leaves_nothing(ctx, TS_INTERSECTION, a, b))
        return relation != TS_TOUCHES;
    return relation != TS_OVERLAPS && boundaries_meet(ctx, a, b, &(TsPoint){0, 0});
}

/* Ordinary parts that have the same closest points. False if neither set is bounded, and one has no end. */
static bool find_nearest_parts(TsContext *ctx, const TsSet sets[2], TsRegion parts[2])
{
    for (int i = 0; i < 2; i++) {
        if (is_bounded(&sets[i]) || (sets[0].rule == NULL && sets[1].rule == NULL)) {
            parts[i] = sets[i].region;
            parts[1 - i] = ts_set_nearest_part(ctx, &sets[1 - i], ts_set_reach(&sets[i]));
            return true;
        }
    }
    return false;
}

_Noreturn static void refuse_distance(TsContext *ctx)
{
    ts_fail(ctx, TS_ERROR_VALUE, "both regions have a boundary with no end",
            "Clip one first, as in r * box '(-10,-10),(10,10)'.",
            "They are apart, and may come ever closer without a nearest place.");
}

double ts_set_distance(TsContext *ctx, const TsSet sets[2])
{
    TsRegion parts[2];
    if (find_nearest_parts(ctx, sets, parts))
        return ts_region_distance(ctx, &parts[0], &parts[1]);
    if (!ts_set_relate(ctx, TS_INTERSECTS, &sets[0], &sets[1]))
        refuse_distance(ctx);
    return 0;
}

TsNearest ts_set_closest_points(TsContext *ctx, const TsSet sets[2])
{
    TsRegion parts[2];
    if (find_nearest_parts(ctx, sets, parts))
        return ts_closest_points(ctx, &parts[0], &parts[1]);
    const TsSet common = ts_set_combine(ctx, TS_INTERSECTION, &sets[0], &sets[1]);
    TsPoint place = {0, 0};
    if (common.rule != NULL || !ts_region_is_empty(&common.region))
        place = ts_set_point_on_surface(ctx, &common);
    else if (!boundaries_meet(ctx, &sets[0], &sets[1], &place))
        refuse_distance(ctx);
    return (TsNearest){.from = place, .to = place};
}
