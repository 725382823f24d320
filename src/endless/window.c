#include "endless/window.h"

#include "algebra/allocator.h"
#include "endless/rule_text.h"
#include "query/distance.h"
#include "query/locate.h"
#include "region/build.h"
#include "region/overlay.h"
#include "semialgebraic/semialgebraic.h"

/* The search for the nearest part starts this far around the origin, and widens by this factor. */
#define LEAST_SEARCH 0x1p-200
#define SEARCH_GROWTH 8

/* A box that is no larger than this part of its coordinates is a point, which has no size of its own to go
 * by. */
#define POINT_LIKE 0x1p-30

TsBox ts_with_room(TsBox box)
{
    const double size = ts_magnitude(ts_sub(box.high, box.low));
    const double magnitude = ts_box_magnitude(box);
    return ts_box_grown(box, size > POINT_LIKE * magnitude ? size / 4 : magnitude > 0 ? magnitude : 1);
}

/* The set as far as the window goes. Outside it there may be more of the patch, and nothing else is right. */
static TsRegion drawn(TsContext *ctx, TsContext *exact, const TsRule *rule, const TsRegion *patch,
                      TsBox window)
{
    const TsRegion ruled = ts_rule_is_constant(rule) ? ts_region_trivial(rule->is_negated, 0)
                                                     : ts_rule_region(ctx, exact, rule, &window);
    const TsRegion none = ts_region_trivial(false, patch->srid);
    return ts_combine(ctx, TS_SYMDIFFERENCE, &ruled,
                      ts_boxes_meet(ts_region_reach(patch), window) ? patch : &none);
}

TsRegion ts_part_in_set(TsContext *ctx, TsContext *exact, const TsRegion *region, const TsOpenSet *set)
{
    if (ts_region_is_empty(region))
        return *region;
    TsContext *scratch = ts_scratch_open(exact);
    const TsRule near = ts_rule_on_box(scratch, &set->rule, ts_region_reach(region));
    const TsRegion local = drawn(ctx, scratch, &near, &set->patch, ts_window_around(ts_region_reach(region)));
    ts_scratch_close(scratch);
    return ts_combine(ctx, TS_INTERSECTION, region, &local);
}

TsRegion ts_open_set_within(TsContext *ctx, TsContext *exact, const TsOpenSet *set, TsBox window)
{
    const TsRegion box = ts_region_box(ctx, window);
    return ts_part_in_set(ctx, exact, &box, set);
}

TsRegion ts_set_within(TsContext *ctx, const TsSet *set, TsBox window)
{
    TsContext *exact = ts_exact_open(ctx);
    const TsOpenSet open = ts_open_set(ctx, exact, set);
    const TsRegion part = ts_open_set_within(ctx, exact, &open, window);
    ts_exact_close(exact);
    return part;
}

TsRegion ts_set_around(TsContext *ctx, const TsSet *set, TsBox box)
{
    if (set->rule == NULL)
        return set->region;
    return ts_box_is_empty(box) ? ts_region_trivial(false, set->region.srid)
                                : ts_set_within(ctx, set, ts_with_room(box));
}

/* Whatever lies in a window bounds the distance by the window's diagonal. */
TsRegion ts_set_nearest_part(TsContext *ctx, const TsSet *set, TsBox box)
{
    if (set->rule == NULL || ts_box_is_empty(box))
        return ts_set_around(ctx, set, box);
    TsContext *exact = ts_exact_open(ctx);
    const TsOpenSet open = ts_open_set(ctx, exact, set);
    double room = ts_max(ts_magnitude(ts_sub(box.high, box.low)), ts_box_magnitude(box) / SEARCH_GROWTH);
    TsBox window = ts_box_grown(box, room = ts_max(room, LEAST_SEARCH));
    for (bool is_found = false; !is_found;) {
        TsContext *scratch = ts_scratch_open(ctx);
        const TsRegion part = ts_open_set_within(scratch, exact, &open, window);
        is_found = !ts_region_is_empty(&part);
        ts_scratch_close(scratch);
        window = ts_box_grown(box, is_found ? ts_distance(window.low, window.high) : (room *= SEARCH_GROWTH));
    }
    const TsRegion part = ts_open_set_within(ctx, exact, &open, window);
    ts_exact_close(exact);
    return part;
}

/*
 * Only the curves that pass within rounding of the point are drawn. Where the patch is near, they are drawn
 * along all of it, so that the edges which the two have in common cancel.
 */
bool ts_open_set_reaches(TsContext *exact, const TsOpenSet *set, TsPoint point, double distance)
{
    TsContext *scratch = ts_scratch_open(exact);
    const TsBox spot = ts_box_grown((TsBox){point, point}, distance);
    const bool is_at_patch = ts_boxes_meet(ts_region_reach(&set->patch), spot);
    const TsBox blurred = ts_box_blurred(spot, ts_times(ts_absolute(point), TS_FINEST_STEP));
    const TsRule near = ts_rule_on_box(
        scratch, &set->rule, ts_box_grown(blurred, is_at_patch ? ts_contact_margin(&set->patch) : 0));
    bool is_reached = near.is_negated;
    if (is_at_patch || !ts_rule_is_constant(&near)) {
        const double room = ts_magnitude(point) > 0 ? POINT_LIKE * ts_magnitude(point) : 1;
        const TsBox window =
            is_at_patch ? ts_window_around(ts_region_reach(&set->patch)) : ts_box_grown(spot, room);
        const TsRegion local = drawn(scratch, scratch, &near, &set->patch, window);
        is_reached = distance > 0 ? ts_point_within(scratch, &local, point, distance)
                                  : ts_covers_point(ts_locator(scratch, &local, false), point);
    }
    ts_scratch_close(scratch);
    return is_reached;
}

bool ts_set_covers_point(TsContext *ctx, const TsSet *set, TsPoint point)
{
    TsContext *exact = ts_exact_open(ctx);
    const TsOpenSet open = ts_open_set(ctx, exact, set);
    const bool is_covered = ts_open_set_reaches(exact, &open, point, 0);
    ts_exact_close(exact);
    return is_covered;
}
