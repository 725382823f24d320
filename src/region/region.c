#include "region/region.h"

/* A curve's bounds are trusted to within this part of their coordinates, which is far beyond their error. */
#define BOUNDS_DOUBT 0x1p-40

/* A stored margin is this many times what is needed now, as a contact may need the tolerances of both edges.
 */
#define MARGIN_ROOM 2

TsRegion ts_region_trivial(bool unbounded, int32_t srid)
{
    static const int32_t NO_EDGES[] = {0};
    static const TsPoint NO_POINTS[1];
    static const TsEdge NO_EDGE[1];
    return (TsRegion){{0, 0, NO_POINTS, NO_EDGE, NO_EDGES, NO_EDGES, TS_NO_ROUNDING},
                      TS_EMPTY_BOX,
                      0,
                      unbounded,
                      srid,
                      NULL};
}

/* Zero if the usual margin of a reach is enough, as it is unless the region has come from far away. */
static double margin_of(const TsGraph *boundary, TsBox box)
{
    if (!ts_is_rounded(&boundary->rounding) || ts_box_is_empty(box))
        return 0;
    const double needed =
        TS_SHALLOW * ts_magnitude(ts_rounding_at(&boundary->rounding, ts_graph_sizes(boundary, box)));
    if (needed <= TS_REACH_MARGIN * ts_box_magnitude(box))
        return 0;
    return ts_margin_from_bits(ts_margin_bits(
        ts_min(MARGIN_ROOM * needed, TS_MOST_MARGIN * ts_magnitude(ts_sub(box.high, box.low)))));
}

TsRegion ts_region_of(TsContext *ctx, TsGraph boundary, bool unbounded, int32_t srid)
{
    TsBox box = ts_vertex_box(&boundary);
    /* A nudge or a new turning point can lie past the limit that the input kept to. */
    if (!ts_box_is_empty(box) && ts_box_magnitude(box) > TS_MAX_COORDINATE)
        ts_require_point(ctx, ts_in_range(box.low) ? box.high : box.low);
    TsDoubles turns = {0};
    for (int32_t edge = 0; edge < boundary.edge_count; edge++) {
        if (ts_edge_is_straight(&boundary.edges[edge]))
            continue;
        const TsArc *arc = boundary.edges[edge].arc;
        ts_tick(ctx, 2);
        const TsBox bounds = ts_arc_bounds(arc);
        const double margin = BOUNDS_DOUBT * ts_box_magnitude(bounds);
        if (bounds.low.y - margin > box.low.y && bounds.high.y + margin < box.high.y)
            continue;
        turns.count = 0;
        ts_curve_turns(ctx, arc->curve, ts_min(arc->from, arc->to), ts_max(arc->from, arc->to), TS_Y, &turns);
        for (int32_t i = 0; i < turns.count; i++)
            box =
                ts_box_with(box, (TsPoint){box.low.x, ts_curve_at(arc->curve, turns.items[i]).point.y + 0.0});
    }
    return (TsRegion){boundary, box, margin_of(&boundary, box), unbounded, srid, NULL};
}

int32_t ts_common_srid(TsContext *ctx, int32_t a, int32_t b)
{
    if (a != b && a != 0 && b != 0)
        ts_fail(ctx, TS_ERROR_VALUE, "regions have different SRIDs",
                "Bring both into one reference system, or change a label with region_set_srid.",
                "One has SRID %d and the other %d.", a, b);
    return a != 0 ? a : b;
}

void ts_require_point(TsContext *ctx, TsPoint point)
{
    if (!isfinite(point.x) || !isfinite(point.y))
        ts_fail(ctx, TS_ERROR_VALUE, "coordinate is not a finite number", NULL,
                "The point is " TS_POINT_FORMAT ".", point.x, point.y);
    if (!ts_in_range(point))
        ts_fail(ctx, TS_ERROR_LIMIT, "coordinate is out of range for type region", NULL,
                "The point is " TS_POINT_FORMAT "; the limit is %g.", point.x, point.y, TS_MAX_COORDINATE);
}

void ts_require_size(TsContext *ctx, double magnitude)
{
    if (magnitude < TS_MIN_MAGNITUDE)
        ts_fail(ctx, TS_ERROR_LIMIT, "shape is too small for type region", NULL,
                "It lies within %g of the origin; the limit is %g.", magnitude, TS_MIN_MAGNITUDE);
}

void ts_require_arc(TsContext *ctx, const TsArc *arc)
{
    ts_require_size(ctx, ts_arc_magnitude(arc));
    if (!ts_curve_in_range(arc->curve) || !(ts_arc_magnitude(arc) <= TS_MAX_COORDINATE / 2))
        ts_fail(ctx, TS_ERROR_LIMIT, "curve is out of range for type region", NULL,
                "A curve of kind %s reaches too near the coordinate limit of %g.",
                ts_curve_kind_name(arc->curve->kind), TS_MAX_COORDINATE);
}
