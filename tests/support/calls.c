#include "support/calls.h"

#include "cleaning/cutout.h"
#include "cleaning/heal.h"
#include "cleaning/loose_cuts.h"
#include "format/plot.h"
#include "format/wkt.h"
#include "layer/clean.h"
#include "layer/faults.h"
#include "layer/simplify.h"
#include "linework/clip.h"
#include "linework/geometry.h"
#include "linework/overlay.h"
#include "linework/shared.h"
#include "offset/buffer.h"
#include "offset/hull.h"
#include "offset/minkowski.h"
#include "polygonal/flatten.h"
#include "query/distance.h"
#include "query/inner_point.h"
#include "query/locate.h"
#include "query/measure.h"
#include "query/relate.h"
#include "query/validate.h"
#include "region/cells.h"
#include "region/faces.h"
#include "region/overlay.h"
#include "region/trace.h"
#include "region/transform.h"
#include "store/text.h"

static void give(Results *results, TsRegion region)
{
    ts_tick(results->ctx, 1);
    TS_PUSH(results->ctx, results->regions, region);
}

static void tell(Results *results, double number)
{
    ts_write_number(&results->others, number);
    ts_write(&results->others, " ");
}

static TsBox box_of(const TsRegion *region)
{
    return ts_box_is_empty(region->box) ? (TsBox){{0, 0}, {1, 1}} : region->box;
}

static double size_of(const TsRegion *region)
{
    return ts_magnitude(ts_sub(box_of(region).high, box_of(region).low));
}

/* The point that is these parts of the way across the box and up it. */
static TsPoint place_in(const TsRegion *region, double across, double up)
{
    const TsBox box = box_of(region);
    return (TsPoint){box.low.x + across * (box.high.x - box.low.x),
                     box.low.y + up * (box.high.y - box.low.y)};
}

static TsRegion turn(TsContext *ctx, const TsRegion *region, double angle)
{
    const TsAffine map = ts_rotation(angle, place_in(region, 0.5, 0.5));
    return ts_transform(ctx, region, &map);
}

static TsRegion disc_at(TsContext *ctx, const TsRegion *region, double across)
{
    const double radius = size_of(region) / 2;
    return ts_region_ellipse(ctx, place_in(region, across, 0.5), radius, radius, 0);
}

static void measure(Results *results, const TsRegion *region)
{
    TsPoint centroid = {0, 0};
    tell(results, ts_area(results->ctx, region));
    tell(results, ts_perimeter(results->ctx, region));
    tell(results, ts_centroid(results->ctx, region, &centroid));
    tell(results, centroid.x + centroid.y);
}

static void validate(Results *results, const TsRegion *region)
{
    tell(results, ts_region_check(results->ctx, region) == NULL);
    tell(results, ts_region_error(results->ctx, region));
}

static void take_apart(Results *results, const TsRegion *region)
{
    tell(results, ts_region_stats(results->ctx, region).holes);
    tell(results, ts_region_faces(results->ctx, region).ring_count);
    int32_t count = 0;
    const TsRegion *faces = ts_face_regions(results->ctx, region, &count);
    for (int32_t i = 0; i < count; i++)
        give(results, faces[i]);
    for (int32_t edge = 0; edge < region->graph.edge_count && edge < 8; edge++)
        ts_write_edge_curve(&results->others, &region->graph, edge);
}

static void locate(Results *results, const TsRegion *region)
{
    for (int indexed = 0; indexed < 2; indexed++) {
        TsLocator *locator = ts_locator(results->ctx, region, indexed);
        for (int32_t i = 0; i < 8; i++) {
            const bool on_vertex = i % 2 == 0 && i < region->graph.vertex_count;
            const TsPoint point = on_vertex ? region->graph.points[i] : place_in(region, i / 8.0, 0.5);
            tell(results, ts_covers_point(locator, point));
            tell(results, ts_locate_face(locator, point));
            tell(results, ts_edge_above(locator, point));
        }
    }
}

static void measure_distances(Results *results, const TsRegion *region)
{
    tell(results, ts_point_distance(results->ctx, region, place_in(region, 0.25, 1.5)));
    const TsRegion disc = disc_at(results->ctx, region, 2);
    tell(results, ts_region_distance(results->ctx, region, &disc));
}

static void rotate(Results *results, const TsRegion *region)
{
    const TsRegion turned = turn(results->ctx, region, 1);
    give(results, turned);
    give(results, turn(results->ctx, &turned, -1));
}

static void mirror_and_squash(Results *results, const TsRegion *region)
{
    const TsAffine maps[] = {ts_affine(0, 1, 1, 0, 0, 0), ts_affine(1e-9, 1e-12, 0, 1, size_of(region), 0)};
    give(results, ts_transform(results->ctx, region, &maps[0]));
    give(results, ts_transform(results->ctx, region, &maps[1]));
}

static void resweep(Results *results, const TsRegion *region)
{
    const TsAffine map = ts_rotation(2, place_in(region, 0, 0));
    give(results, ts_transform_by_resweep(results->ctx, region, &map));
}

static void overlay_turned(Results *results, const TsRegion *region)
{
    const TsRegion turned = turn(results->ctx, region, 1e-3);
    give(results, ts_combine(results->ctx, TS_SYMDIFFERENCE, region, &turned));
}

static void overlay_shapes(Results *results, const TsRegion *region)
{
    TsContext *ctx = results->ctx;
    const TsRegion inputs[] = {*region, disc_at(ctx, region, 0.5), ts_complement(ctx, region),
                               ts_region_box(ctx, (TsBox){place_in(region, 0.5, 0), place_in(region, 2, 1)})};
    give(results, inputs[2]);
    give(results, ts_combine(ctx, TS_INTERSECTION, region, &inputs[3]));
    give(results, ts_combine(ctx, TS_DIFFERENCE, &inputs[1], region));
    give(results, ts_cascade(ctx, TS_UNION, inputs, 4));
}

static void overlay_cells(Results *results, const TsRegion *region)
{
    const TsRegion inputs[] = {*region, disc_at(results->ctx, region, 0)};
    const TsCells cells = ts_overlay_cells(results->ctx, inputs, 2);
    for (int32_t i = 0; i < cells.count; i++)
        give(results, cells.items[i].region);
}

static void compare(Results *results, const TsRegion *region)
{
    const TsRegion disc = disc_at(results->ctx, region, 1);
    tell(results, ts_relate(results->ctx, TS_TOUCHES, region, &disc));
    tell(results, ts_relate(results->ctx, TS_COVERS, region, region));
}

static void flatten(Results *results, const TsRegion *region)
{
    give(results, ts_flatten(results->ctx, region, size_of(region) / 100));
}

static void snap(Results *results, const TsRegion *region)
{
    give(results, ts_snap(results->ctx, region, size_of(region) / 10));
}

/* A coarse tolerance keeps the arcs few. */
static void offset(Results *results, const TsRegion *region)
{
    const double tolerance = size_of(region) / 100;
    give(results, ts_buffer(results->ctx, region, size_of(region) / 8, TS_ROUND_PEN, &tolerance));
    give(results, ts_buffer(results->ctx, region, -size_of(region) / 16,
                            (TsPenStyle){TS_CORNER_MITRE, TS_CAP_FLAT, 2}, &tolerance));
}

static void stroke(Results *results, const TsRegion *region)
{
    const double tolerance = size_of(region) / 100;
    const TsOutline outline = ts_region_outline(results->ctx, region);
    give(results, ts_stroke(results->ctx, &outline, size_of(region) / 4, TS_ROUND_PEN, &tolerance));
}

static void sum_and_hull(Results *results, const TsRegion *region)
{
    const double tolerance = size_of(region) / 100;
    const TsRegion box =
        ts_region_box(results->ctx, (TsBox){{0, 0}, {size_of(region) / 8, size_of(region) / 4}});
    give(results, ts_minkowski_difference(results->ctx, region, &box, &tolerance));
    give(results, ts_convex_hull(results->ctx, region));
}

static void cut_lines(Results *results, const TsRegion *region)
{
    TsContext *ctx = results->ctx;
    TsOutline lines = {0};
    ts_outline_move(ctx, &lines, place_in(region, 0.5, 0.5), false);
    ts_outline_move(ctx, &lines, place_in(region, -0.5, 0), false);
    ts_outline_line(ctx, &lines, place_in(region, 0.5, 0));
    ts_outline_circular(ctx, &lines, place_in(region, 0.75, 0.5), place_in(region, 0.5, 1.5));
    tell(results, ts_linework_meets(ctx, region, &lines));
    const TsClipped clipped = ts_clip(ctx, region, &lines);
    tell(results, ts_strokes_length(ctx, clipped.pieces.strokes.items, clipped.pieces.strokes.count));
    int32_t count = 0;
    const TsRegion *parts = ts_split(ctx, region, &lines, &count);
    for (int32_t i = 0; i < count; i++)
        give(results, parts[i]);
}

static void clip_own_outline(Results *results, const TsRegion *region)
{
    const TsRegion disc = disc_at(results->ctx, region, 0);
    const TsOutline outline = ts_region_outline(results->ctx, region);
    const TsOutline pieces = ts_clip(results->ctx, &disc, &outline).pieces;
    if (pieces.strokes.count > 0)
        ts_write_path(&results->others, pieces.pen, pieces.strokes.items, 1, size_of(region) / 100);
}

/* Both ends of the line are a hair inside the box, and the arc ends a hair from the line. */
static TsOutline loose_cuts(TsContext *ctx, const TsRegion *region)
{
    TsOutline cuts = {0};
    ts_outline_move(ctx, &cuts, place_in(region, 0.5, 0.01), false);
    ts_outline_line(ctx, &cuts, place_in(region, 0.5, 0.99));
    ts_outline_move(ctx, &cuts, place_in(region, 0.51, 0.5), false);
    ts_outline_circular(ctx, &cuts, place_in(region, 0.75, 0.6), place_in(region, 0.99, 0.5));
    return cuts;
}

static void split_within(Results *results, const TsRegion *region)
{
    const TsOutline cuts = loose_cuts(results->ctx, region);
    int32_t count = 0;
    const TsRegion *parts = ts_split_within(results->ctx, region, &cuts, size_of(region) / 40, &count);
    for (int32_t i = 0; i < count; i++)
        give(results, parts[i]);
}

static void share_boundary(Results *results, const TsRegion *region)
{
    const TsRegion disc = disc_at(results->ctx, region, 0);
    const TsRegion neighbour = ts_combine(results->ctx, TS_DIFFERENCE, &disc, region);
    const TsOutline lines = ts_shared_boundary(results->ctx, region, &neighbour);
    tell(results, lines.paths.count);
    tell(results, ts_strokes_length(results->ctx, lines.strokes.items, lines.strokes.count));
}

static void stroke_side(Results *results, const TsRegion *region)
{
    const double tolerance = size_of(region) / 100;
    TsOutline outline = ts_region_outline(results->ctx, region);
    outline.strokes.count -= outline.strokes.count > 1;
    give(results,
         ts_stroke_side(results->ctx, &outline, size_of(region) / 4, TS_CORNER_MITRE, 2, &tolerance));
}

static void measure_to_lines(Results *results, const TsRegion *region)
{
    TsContext *ctx = results->ctx;
    TsGeometry geometry = {.area = disc_at(ctx, region, 3)};
    ts_outline_move(ctx, &geometry.lines, place_in(region, -1, 0), false);
    ts_outline_move(ctx, &geometry.lines, place_in(region, -0.5, 0), false);
    ts_outline_line(ctx, &geometry.lines, place_in(region, -0.25, 1));
    ts_outline_circular(ctx, &geometry.lines, place_in(region, 0, 1.5), place_in(region, 0.5, 1.5));
    tell(results, ts_geometry_distance(ctx, region, &geometry));
    tell(results, ts_geometry_within(ctx, region, &geometry, size_of(region) / 3));
}

static void find_points(Results *results, const TsRegion *region)
{
    const TsRegion disc = disc_at(results->ctx, region, 1.5);
    if (!ts_region_is_empty(region))
        tell(results, ts_point_on_surface(results->ctx, region).x);
    if (!ts_region_is_empty(region) && !ts_region_is_empty(&disc))
        tell(results, ts_closest_points(results->ctx, region, &disc).distance);
    tell(results, ts_regions_within(results->ctx, region, &disc, size_of(region) / 10));
}

static void clean(Results *results, const TsRegion *region)
{
    const double tolerance = size_of(region) / 20;
    give(results, ts_heal(results->ctx, region, &tolerance));
    give(results, ts_simplify(results->ctx, region, &tolerance, true));
}

/* The region and a copy that misses it by a part of the tolerance. */
static TsDrafter misfit_pair(TsContext *ctx, const TsRegion *region, double tolerance)
{
    const TsRegion own = region->unbounded ? ts_complement(ctx, region) : *region;
    const TsAffine shift = ts_affine(1, 0, 0, 1, tolerance / 3, tolerance / 5);
    const TsRegion copy = ts_transform(ctx, &own, &shift);
    TsDrafter drafter = ts_drafter(ctx, (int64_t)own.graph.edge_count + copy.graph.edge_count);
    ts_draft_row(&drafter, &own);
    ts_draft_row(&drafter, &copy);
    return drafter;
}

static void give_rows(Results *results, TsLayerRows rows)
{
    for (int32_t row = 0; row < 2; row++)
        give(results, ts_layer_row(results->ctx, &rows, row));
}

/* Cleaning takes time in the number of corners within a tolerance of each, so a large region gets a fine one.
 */
static void keep_layer(Results *results, const TsRegion *region)
{
    TsContext *ctx = results->ctx;
    const double tolerance = size_of(region) / ts_max(50, region->graph.edge_count / 20.0);
    TsDrafter drafter = misfit_pair(ctx, region, tolerance);
    give_rows(results, ts_clean_layer(ctx, &drafter, tolerance, &tolerance));
    drafter = misfit_pair(ctx, region, tolerance);
    give_rows(results, ts_simplify_layer(ctx, &drafter, tolerance, false));
    drafter = misfit_pair(ctx, region, tolerance);
    const TsLayer faults = ts_layer_faults(ctx, &drafter.draft, tolerance);
    give_rows(results, ts_layer_rows(ctx, &faults, false, 0));
}

static void cut_out(Results *results, const TsRegion *region)
{
    const double tolerance = size_of(region) / 50;
    const TsOutline copy = ts_region_outline(results->ctx, region);
    const TsAffine shift = ts_affine(1, 0, 0, 1, tolerance / 3, 0);
    TsOutline outline = {0};
    ts_outline_append(results->ctx, &outline, &copy, NULL);
    outline.strokes.count -= outline.strokes.count > 0;
    ts_outline_append(results->ctx, &outline, &copy, &shift);
    const TsCutout cutout = ts_cut_out(results->ctx, &outline, &tolerance, false);
    for (int32_t i = 0; i < cutout.parts.count; i++)
        give(results, cutout.parts.items[i].region);
}

static void draw(Results *results, const TsRegion *region)
{
    TsPlot plot = ts_plot_begin(&results->others, region->box, (const char *[]){"<label>"}, 1);
    ts_plot_region(&plot, region);
    ts_plot_end(&plot);
    ts_write_svg(&results->others, region);
}

static void export_own_forms(Results *results, const TsRegion *region)
{
    give(results, ts_read_region(results->ctx, written(results->ctx, ts_write_text, region)));
    give(results, read_binary(results->ctx, written(results->ctx, write_binary, region)));
}

static void export_wkt(Results *results, const TsRegion *region)
{
    ts_write_wkt(&results->others, region);
}

static void export_wkb(Results *results, const TsRegion *region)
{
    write_wkb(&results->others, region);
}

static void export_geojson(Results *results, const TsRegion *region)
{
    write_geojson(&results->others, region);
}

const Call calls[] = {
    {"measure", measure, NO_CHORDS},
    {"validate", validate, NO_CHORDS},
    {"take apart", take_apart, NO_CHORDS},
    {"locate", locate, NO_CHORDS},
    {"measure distances", measure_distances, NO_CHORDS},
    {"rotate", rotate, NO_CHORDS},
    {"mirror and squash", mirror_and_squash, NO_CHORDS},
    {"resweep", resweep, NO_CHORDS},
    {"overlay turned", overlay_turned, NO_CHORDS},
    {"overlay shapes", overlay_shapes, NO_CHORDS},
    {"overlay cells", overlay_cells, NO_CHORDS},
    {"compare", compare, NO_CHORDS},
    {"flatten", flatten, COARSE_CHORDS},
    {"snap", snap, COARSE_CHORDS},
    {"offset", offset, COARSE_CHORDS},
    {"stroke", stroke, COARSE_CHORDS},
    {"sum and hull", sum_and_hull, COARSE_CHORDS},
    {"cut lines", cut_lines, NO_CHORDS},
    {"clip own outline", clip_own_outline, COARSE_CHORDS},
    {"split within", split_within, COARSE_CHORDS},
    {"share boundary", share_boundary, NO_CHORDS},
    {"stroke side", stroke_side, COARSE_CHORDS},
    {"measure to lines", measure_to_lines, NO_CHORDS},
    {"find points", find_points, NO_CHORDS},
    {"clean", clean, COARSE_CHORDS},
    {"keep a layer", keep_layer, COARSE_CHORDS},
    {"cut out", cut_out, COARSE_CHORDS},
    {"draw", draw, NO_CHORDS},
    {"export own forms", export_own_forms, NO_CHORDS},
    {"export WKT", export_wkt, FINE_CHORDS},
    {"export WKB", export_wkb, FINE_CHORDS},
    {"export GeoJSON", export_geojson, FINE_CHORDS},
    {NULL, NULL, NO_CHORDS},
};

Results run_call(TsContext *ctx, const Call *call, const TsRegion *region)
{
    Results results = {.ctx = ctx, .others = test_writer(ctx)};
    call->run(&results, region);
    return results;
}
