#include "region/build.h"

#include "arrangement/arrange.h"
#include "region/parts.h"
#include "region/rings.h"
#include "region/strict.h"

/* A fill of so many paths that cross so often is tried part by part, which drops inner crossings early. */
#define MANY_PATHS 32
#define MOST_VERTICES_PER_STROKE 4

typedef void (*Inspection)(TsContext *ctx, const TsOutline *outline, const TsSoup *soup,
                           const TsArrangement *arrangement);

/* False if the arrangement has more than `most_vertices`, unless that is 0. */
static bool build_within(TsContext *ctx, const TsOutline *outline, TsRule rule, Inspection inspect,
                         bool unbounded, int64_t most_vertices, TsRegion *region)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsSoup soup = ts_outline_soup(scratch, outline);
    const TsArrangement arrangement = ts_arrange(
        scratch, &(TsSweepInput){.graph = &soup.graph, .factor = 1}, 1,
        (TsSweepOptions){
            .outer_winding = unbounded, .list_sources = inspect != NULL, .most_vertices = most_vertices});
    if (inspect != NULL)
        inspect(scratch, outline, &soup, &arrangement);
    if (!arrangement.stopped)
        *region = ts_region_by_rule(ctx, scratch, &arrangement, rule, 0);
    ts_scratch_close(scratch);
    return !arrangement.stopped;
}

static void refuse(TsContext *ctx, TsFlaw flaw)
{
    if (flaw.reason != NULL)
        ts_fail(
            ctx, TS_ERROR_VALUE, "polygon is not valid",
            "To mend it, pass fill => 'repair'. To fill the rings as they are, pass 'evenodd' or 'nonzero'.",
            "%s at " TS_POINT_FORMAT ".", flaw.reason, flaw.place.x, flaw.place.y);
}

static void require_polygons(TsContext *ctx, const TsOutline *outline, const TsSoup *soup,
                             const TsArrangement *arrangement)
{
    refuse(ctx, ts_polygon_flaw(ctx, outline, soup, arrangement));
}

static void require_boundary(TsContext *ctx, const TsOutline *outline, const TsSoup *soup,
                             const TsArrangement *arrangement)
{
    ts_refuse_linework(ctx, ts_boundary_flaw(ctx, outline, soup, arrangement, NULL));
}

static TsRegion build(TsContext *ctx, const TsOutline *outline, TsRule rule, Inspection inspect,
                      bool unbounded)
{
    TsRegion region;
    if (inspect == require_boundary ||
        !ts_fill_plain_rings(ctx, outline, rule, inspect != NULL, unbounded, &region))
        (void)build_within(ctx, outline, rule, inspect, unbounded, 0, &region);
    return region;
}

bool ts_is_strictly_valid(TsContext *ctx, const TsOutline *outline)
{
    if (ts_ring_flaw(outline).reason != NULL)
        return false;
    TsContext *scratch = ts_scratch_open(ctx);
    TsRegion region;
    bool is_valid = ts_fill_plain_rings(scratch, outline, TS_RULE_ODD, true, false, &region);
    if (!is_valid) {
        const TsSoup soup = ts_outline_soup(scratch, outline);
        const TsArrangement arrangement =
            ts_arrange(scratch, &(TsSweepInput){.graph = &soup.graph, .factor = 1}, 1,
                       (TsSweepOptions){.list_sources = true});
        is_valid = ts_polygon_flaw(scratch, outline, &soup, &arrangement).reason == NULL;
    }
    ts_scratch_close(scratch);
    return is_valid;
}

TsRegion ts_region_fill(TsContext *ctx, const TsOutline *outline, TsFill fill)
{
    static const TsRule RULES[] = {[TS_FILL_STRICT] = TS_RULE_ODD,
                                   [TS_FILL_EVENODD] = TS_RULE_ODD,
                                   [TS_FILL_NONZERO] = TS_RULE_NONZERO,
                                   [TS_FILL_POSITIVE] = TS_RULE_POSITIVE};
    double magnitude = 0;
    for (int32_t i = 0; i < outline->strokes.count && magnitude < TS_MIN_MAGNITUDE; i++)
        magnitude =
            outline->strokes.items[i].arc != NULL ? INFINITY : ts_magnitude(outline->strokes.items[i].to);
    if (outline->strokes.count > 0)
        ts_require_size(ctx, magnitude);
    if (fill == TS_FILL_STRICT)
        refuse(ctx, ts_ring_flaw(outline));
    if (fill == TS_FILL_REPAIR)
        return ts_fill_repairing(ctx, outline);
    TsRegion region;
    if (fill == TS_FILL_NONZERO && outline->paths.count >= MANY_PATHS &&
        (build_within(ctx, outline, TS_RULE_NONZERO, NULL, false,
                      MOST_VERTICES_PER_STROKE * (int64_t)outline->strokes.count, &region) ||
         ts_fill_by_parts(ctx, outline, &region)))
        return region;
    return build(ctx, outline, RULES[fill], fill == TS_FILL_STRICT ? require_polygons : NULL, false);
}

TsRegion ts_region_refill(TsContext *ctx, const TsOutline *outline, const TsRegion *model)
{
    TsRegion region = build(ctx, outline, TS_RULE_POSITIVE, NULL, model->unbounded);
    region.srid = model->srid;
    return region;
}

TsRegion ts_region_refill_nonzero(TsContext *ctx, const TsOutline *outline, const TsRegion *model)
{
    TsRegion region = build(ctx, outline, TS_RULE_NONZERO, NULL, model->unbounded);
    region.srid = model->srid;
    return region;
}

TsRegion ts_region_from_edges(TsContext *ctx, const TsOutline *linework)
{
    return build(ctx, linework, TS_RULE_ODD, require_boundary, false);
}

/* A window is made anew for every row that an index rechecks, so its one possible graph is spelled out. */
TsRegion ts_region_box(TsContext *ctx, TsBox box)
{
    static const TsEdge EDGES[] = {
        {0, 2, 1, false, NULL}, {0, 1, -1, false, NULL}, {1, 3, -1, false, NULL}, {2, 3, 1, false, NULL}};
    static const int32_t FIRST_OUT[] = {0, 2, 3, 4, 4};
    static const int32_t BELOW[] = {TS_NONE, TS_IMPLIED, TS_IMPLIED, TS_IMPLIED};
    ts_require_point(ctx, box.low);
    ts_require_point(ctx, box.high);
    box = ts_box_of(ts_add(box.low, (TsPoint){0, 0}), ts_add(box.high, (TsPoint){0, 0}));
    if (box.low.x == box.high.x || box.low.y == box.high.y)
        return ts_region_trivial(false, 0);
    ts_require_size(ctx, ts_box_magnitude(box));
    TsPoint *corners = TS_NEW(ctx, TsPoint, 4);
    for (int i = 0; i < 4; i++)
        corners[i] = (TsPoint){i < 2 ? box.low.x : box.high.x, i % 2 == 0 ? box.low.y : box.high.y};
    return (TsRegion){{4, 4, corners, EDGES, FIRST_OUT, BELOW, TS_NO_ROUNDING}, box, 0, false, 0, NULL};
}

TsRegion ts_region_ellipse(TsContext *ctx, TsPoint center, double a, double b, double angle)
{
    ts_require_point(ctx, center);
    if (!(a >= 0 && b >= 0 && isfinite(a) && isfinite(b)))
        ts_fail(ctx, TS_ERROR_VALUE, "radius must be finite and not negative", NULL, "It is %g.",
                a >= 0 && isfinite(a) ? b : a);
    if (!isfinite(angle))
        ts_fail(ctx, TS_ERROR_VALUE, "angle must be finite", NULL, "It is %g.", angle);
    if (a == 0 || b == 0)
        return ts_region_trivial(false, 0);
    const TsAffine tilt = ts_rotation(a == b ? 0 : angle, (TsPoint){0, 0});
    const TsCurve conic =
        ts_conic(center, ts_map_vector(&tilt, (TsPoint){a, 0}), ts_map_vector(&tilt, (TsPoint){0, b}));
    TsOutline outline = {0};
    ts_outline_loop(ctx, &outline, &conic);
    return ts_region_fill(ctx, &outline, TS_FILL_NONZERO);
}
