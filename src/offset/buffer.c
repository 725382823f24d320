#include "offset/buffer.h"

#include "offset/dilate.h"
#include "offset/envelope.h"
#include "region/overlay.h"

/*
 * Arcs follow a curve to within this part of the distance too, so that even a thin band has about its true
 * width.
 */
#define PART_OF_DISTANCE 0.25

/* But not more finely than this part of the shape's size, which takes some thousand arcs for an ellipse. */
#define FINEST_UNASKED 1e-11

/* An erosion that turns out this many times smaller than foreseen is done again, with the tolerance of its
 * own size. */
#define MUCH_SMALLER 2

static void require_pen(TsContext *ctx, double distance, TsPenStyle style)
{
    if (!isfinite(distance))
        ts_fail(ctx, TS_ERROR_VALUE, "distance must be finite", NULL, "It is %g.", distance);
    if (fabs(distance) > TS_MAX_COORDINATE)
        ts_fail(ctx, TS_ERROR_LIMIT, "distance is out of range for type region", NULL,
                "It is %g; the limit is %g.", distance, TS_MAX_COORDINATE);
    if (!(style.mitre_limit >= 0 && isfinite(style.mitre_limit)))
        ts_fail(ctx, TS_ERROR_VALUE, "mitre limit must be finite and not negative", NULL, "It is %g.",
                style.mitre_limit);
}

static double size_of(TsBox box)
{
    return ts_box_is_empty(box) ? 0 : ts_magnitude(ts_sub(box.high, box.low));
}

/* Whether an offset would move nothing: it is below an ulp of every edge, or far within the tolerance of a
 * curve. */
static bool is_negligible(const TsRegion *region, double distance, double tolerance)
{
    if (distance <= ts_min(tolerance, FINEST_UNASKED * size_of(region->box) / PART_OF_DISTANCE) &&
        ts_needs_biarcs(region))
        return true;
    const TsPoint *points = region->graph.points;
    for (const TsEdge *edge = region->graph.edges; edge < region->graph.edges + region->graph.edge_count;
         edge++)
        if (distance > TS_ULP * (ts_edge_is_straight(edge)
                                     ? ts_magnitude(ts_sizes(points[edge->tail], points[edge->head]))
                                     : ts_arc_magnitude(edge->arc)))
            return false;
    return true;
}

static TsRegion dilated(TsContext *ctx, TsContours *contours, double distance, TsPenStyle style,
                        const TsRegion *filled)
{
    if (!ts_is_round_pen(style) && !contours->is_plain)
        ts_drop_tiny_sides(ctx, contours);
    return ts_dilate(ctx, contours, distance, style, filled);
}

/* A blunt pen can lay bare the place where the normals of a tight bend cross. */
static double bared_radius(double distance, TsPenStyle style)
{
    return ts_is_blunt_pen(style) ? distance : 0;
}

static TsRegion grown(TsContext *ctx, const TsRegion *region, double distance, TsPenStyle style,
                      double tolerance)
{
    if (is_negligible(region, distance, tolerance))
        return *region;
    const TsAccuracy accuracy = {ts_min(tolerance, PART_OF_DISTANCE * distance), 0,
                                 bared_radius(distance, style)};
    TsContours contours = ts_region_contours(ctx, region, accuracy);
    if (contours.sides.count == 0)
        ts_fail(ctx, TS_ERROR_LIMIT, "region is thinner than rounding", NULL,
                "No circular arcs can follow its sides and keep them apart.");
    return dilated(ctx, &contours, distance, style, region);
}

/* Eroding a set is growing its complement. */
TsRegion ts_buffer(TsContext *ctx, const TsRegion *region, double distance, TsPenStyle style,
                   const double *tolerance)
{
    require_pen(ctx, distance, style);
    const TsRegion source = distance < 0 ? ts_complement(ctx, region) : *region;
    /* What a blunt pen leaves of a hole can be about as wide as the hole. */
    const double shrinking = ts_is_blunt_pen(style) ? 0 : 2 * fabs(distance);
    const double foreseen = size_of(region->box) + (source.unbounded ? -shrinking : 2 * fabs(distance));
    const double chosen = ts_chosen_tolerance(ctx, tolerance, foreseen);
    if (distance == 0 || region->graph.edge_count == 0)
        return *region;
    TsRegion result = ts_region_trivial(true, 0);
    if (foreseen > 0) {
        result = grown(ctx, &source, fabs(distance), style,
                       ts_max(chosen, tolerance == NULL ? FINEST_UNASKED * size_of(region->box) : 0));
        const double size =
            ts_max(size_of(result.box), FINEST_UNASKED / TS_DEFAULT_PART * size_of(region->box));
        if (tolerance == NULL && result.graph.edge_count > 0 && MUCH_SMALLER * size < foreseen &&
            ts_needs_biarcs(region))
            result = grown(ctx, &source, fabs(distance), style, TS_DEFAULT_PART * size);
    }
    result.srid = region->srid;
    return distance < 0 ? ts_complement(ctx, &result) : result;
}

TsRegion ts_stroke(TsContext *ctx, const TsOutline *linework, double distance, TsPenStyle style,
                   const double *tolerance)
{
    require_pen(ctx, distance, style);
    const double chosen =
        ts_chosen_tolerance(ctx, tolerance, size_of(ts_outline_bounds(linework)) + 2 * distance);
    if (distance <= 0 || linework->paths.count == 0)
        return ts_region_trivial(false, 0);
    const double bared = bared_radius(distance, style);
    TsContours contours = ts_path_contours(ctx, linework, (TsAccuracy){chosen, bared, bared});
    ts_require_size(ctx, ts_box_magnitude(contours.box) + distance);
    return dilated(ctx, &contours, distance, style, NULL);
}

TsRegion ts_stroke_side(TsContext *ctx, const TsOutline *linework, double distance, TsCorner corner,
                        double mitre_limit, const double *tolerance)
{
    const TsPenStyle style = {corner, TS_CAP_FLAT, mitre_limit};
    require_pen(ctx, distance, style);
    const double width = fabs(distance);
    const double chosen = ts_chosen_tolerance(ctx, tolerance, size_of(ts_outline_bounds(linework)) + width);
    if (width == 0 || linework->strokes.count == 0)
        return ts_region_trivial(false, 0);
    TsContours contours = ts_path_contours(ctx, linework, (TsAccuracy){chosen, width, width});
    ts_require_size(ctx, ts_box_magnitude(contours.box) + width);
    if (!contours.is_plain)
        ts_drop_tiny_sides(ctx, &contours);
    ts_keep_one_side(ctx, &contours, distance > 0);
    if (contours.walks.count == 0)
        return ts_region_trivial(false, 0);
    const TsOffsetting offsetting = ts_offset_sides(ctx, &contours, width, style);
    const TsRegion strip = ts_unite_bands(ctx, &offsetting, NULL);
    const TsRegion beside = ts_part_beside(ctx, &strip, &offsetting, chosen);
    return ts_without_specks(ctx, &beside, width);
}
