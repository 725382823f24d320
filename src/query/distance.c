#include "query/distance.h"

#include "base/search.h"
#include "query/clearance.h"
#include "query/gap.h"
#include "query/locate.h"
#include "query/relate.h"
#include "query/witness.h"

#include <float.h>

/* The search looks this part beyond the limit, so that a gap of just the limit is found despite rounding. */
#define SEARCH_BEYOND 1e-6

#define MOST_VERTICES_TRIED 64
#define NEIGHBOURS 4

/* Things that do not meet are never at the distance 0, nor nearer than their reaches, on which indexes rely.
 */
static double at_least_apart(double distance, TsBox a_reach, TsBox b_reach)
{
    return ts_max(ts_max(distance, DBL_MIN), ts_box_distance(a_reach, b_reach));
}

double ts_region_distance(TsContext *ctx, const TsRegion *a, const TsRegion *b)
{
    if (ts_relate(ctx, TS_INTERSECTS, a, b))
        return 0;
    if (ts_region_is_empty(a) || ts_region_is_empty(b))
        return INFINITY;
    return at_least_apart(ts_gap_width(ctx, a, b, INFINITY, 0), ts_region_reach(a), ts_region_reach(b));
}

/* Each vertex of the shorter list is held against the few of the longer that are next to it in x. */
bool ts_has_vertices_within(TsContext *ctx, const TsPoint *a, int32_t a_count, const TsPoint *b,
                            int32_t b_count, double limit)
{
    const TsPoint *few = a_count < b_count ? a : b;
    const TsPoint *many = a_count < b_count ? b : a;
    const int32_t count = a_count < b_count ? b_count : a_count;
    const int32_t step = (a_count + b_count - count) / MOST_VERTICES_TRIED + 1;
    ts_tick(ctx, MOST_VERTICES_TRIED);
    for (int32_t i = 0, at = 0; i < a_count + b_count - count; i += step) {
        TS_GALLOP(at, count, many[probe].x < few[i].x);
        for (int32_t near = at > NEIGHBOURS ? at - NEIGHBOURS : 0; near < count && near < at + NEIGHBOURS;
             near++)
            if (ts_distance(few[i], many[near]) < limit)
                return true;
    }
    return false;
}

bool ts_regions_within(TsContext *ctx, const TsRegion *a, const TsRegion *b, double limit)
{
    if (ts_region_is_empty(a) || ts_region_is_empty(b) || limit < 0)
        return false;
    if (ts_relate(ctx, TS_INTERSECTS, a, b))
        return true;
    const double found = ts_gap_width(
        ctx, a, b, limit + SEARCH_BEYOND * limit + ts_contact_margin(a) + ts_contact_margin(b), limit);
    return at_least_apart(found, ts_region_reach(a), ts_region_reach(b)) <= limit;
}

double ts_soup_distance(TsContext *ctx, const TsRegion *region, const TsGraph *soup, TsBox reach,
                        const double *limit)
{
    if (region->graph.edge_count == 0 || soup->edge_count == 0)
        return INFINITY;
    const double bound = limit == NULL ? INFINITY
                                       : *limit + SEARCH_BEYOND * *limit + ts_contact_margin(region) +
                                             TS_REACH_MARGIN * ts_box_magnitude(reach);
    return at_least_apart(ts_gap_to_soup(ctx, region, soup, bound, limit != NULL ? *limit : 0),
                          ts_region_reach(region), reach);
}

/* The index of edges settles this for all points but those at the boundary. */
static bool covers_point(TsContext *ctx, const TsRegion *region, TsPoint point)
{
    const int side = ts_region_index(region) != NULL ? ts_clear_side(ctx, region, point, 0) : 0;
    return side != 0 ? side > 0 : ts_covers_point(ts_locator(ctx, region, false), point);
}

/* Once the distance is known to be at most `enough`, any such number may be given. */
static double point_distance(TsContext *ctx, const TsRegion *region, TsPoint point, double enough)
{
    ts_require_point(ctx, point);
    TsContext *scratch = ts_scratch_open(ctx);
    const double distance = covers_point(scratch, region, point)
                                ? 0
                                : at_least_apart(ts_clearance(scratch, region, point, enough),
                                                 ts_region_reach(region), (TsBox){point, point});
    ts_scratch_close(scratch);
    return distance;
}

double ts_point_distance(TsContext *ctx, const TsRegion *region, TsPoint point)
{
    return point_distance(ctx, region, point, 0);
}

bool ts_point_within(TsContext *ctx, const TsRegion *region, TsPoint point, double limit)
{
    return !ts_region_is_empty(region) && point_distance(ctx, region, point, limit) <= limit;
}
