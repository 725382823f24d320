#include "format/shape.h"

#include "curve/chords.h"
#include "format/read_back.h"
#include "graph/neighbours.h"
#include "layer/clean.h"
#include "polygonal/flatten.h"
#include "region/build.h"
#include "region/trace.h"

#define BIT(type) (1U << (type))
#define STRINGS (BIT(TS_LINESTRING) | BIT(TS_CIRCULARSTRING))
#define CURVES (STRINGS | BIT(TS_COMPOUNDCURVE))

const TsShapeRules ts_shape_rules[TS_SHAPE_TYPES] = {
    [TS_POINT] = {"POINT", 0, TS_NO_SHAPE, 0},
    [TS_LINESTRING] = {"LINESTRING", 1, TS_NO_SHAPE, 0},
    [TS_POLYGON] = {"POLYGON", 2, TS_LINESTRING, BIT(TS_LINESTRING)},
    [TS_MULTIPOINT] = {"MULTIPOINT", 0, TS_POINT, BIT(TS_POINT)},
    [TS_MULTILINESTRING] = {"MULTILINESTRING", 1, TS_LINESTRING, BIT(TS_LINESTRING)},
    [TS_MULTIPOLYGON] = {"MULTIPOLYGON", 2, TS_POLYGON, BIT(TS_POLYGON)},
    [TS_COLLECTION] = {"GEOMETRYCOLLECTION", -1, TS_NO_SHAPE, ~0U},
    [TS_CIRCULARSTRING] = {"CIRCULARSTRING", 1, TS_NO_SHAPE, 0},
    [TS_COMPOUNDCURVE] = {"COMPOUNDCURVE", 1, TS_LINESTRING, STRINGS},
    [TS_CURVEPOLYGON] = {"CURVEPOLYGON", 2, TS_LINESTRING, CURVES},
    [TS_MULTICURVE] = {"MULTICURVE", 1, TS_LINESTRING, CURVES},
    [TS_MULTISURFACE] = {"MULTISURFACE", 2, TS_POLYGON, BIT(TS_POLYGON) | BIT(TS_CURVEPOLYGON)},
    [TS_POLYHEDRALSURFACE] = {"POLYHEDRALSURFACE", 2, TS_POLYGON, BIT(TS_POLYGON)},
    [TS_TIN] = {"TIN", 2, TS_TRIANGLE, BIT(TS_TRIANGLE)},
    [TS_TRIANGLE] = {"TRIANGLE", 2, TS_LINESTRING, BIT(TS_LINESTRING)}};

/* Beyond three quarters of a circle, an arc's ends come so close that three points define it badly. */
#define LONGEST_ARC 3
/* One round mends what the value had below rounding; each further one, what mending rounded. */
#define MOST_MENDINGS 8

/* A ring's strings, which share its points: each starts at the last point of the one before. */
typedef struct Strings {
    TsContext *ctx;
    TS_ARRAY(TsShape) shapes;
    TsPoint *last_point;
} Strings;

static void append_point(Strings *strings, TsShapeType type, TsPoint point)
{
    if (strings->shapes.count == 0 || strings->shapes.items[strings->shapes.count - 1].type != type)
        TS_PUSH(strings->ctx, strings->shapes, (TsShape){type, 1, strings->last_point, NULL});
    strings->shapes.items[strings->shapes.count - 1].count++;
    *++strings->last_point = point;
}

/* An arc so short that its middle does not round to between its ends would be read as another arc. */
static void append_arc(Strings *strings, TsLeg leg)
{
    const TsPoint middle = ts_leg_part(&leg, 0, 2).to;
    const bool is_sound = fabs(leg.arc.to - leg.arc.from) < 1
                              ? ts_dot(ts_sub(middle, leg.from), ts_sub(leg.to, middle)) > 0
                              : !ts_same_point(middle, leg.from) && !ts_same_point(middle, leg.to);
    if (is_sound)
        append_point(strings, TS_CIRCULARSTRING, middle);
    append_point(strings, is_sound ? TS_CIRCULARSTRING : TS_LINESTRING, leg.to);
}

/* With `by_anchors`, the middle point of each arc is the anchor of its circle. */
static TsShape ring_shape(TsContext *ctx, const TsLegs *legs, bool by_anchors)
{
    TS_ASSUME(legs->items != NULL);
    size_t most_points = 1;
    for (int32_t i = 0; i < legs->count; i++)
        most_points += legs->items[i].arc.curve == NULL ? 1 : 4;
    Strings strings = {.ctx = ctx, .last_point = TS_NEW(ctx, TsPoint, most_points)};
    *strings.last_point = legs->items[0].from;
    for (int32_t i = 0; i < legs->count; i++) {
        ts_tick(ctx, 1);
        const TsLeg *leg = &legs->items[i];
        if (leg->arc.curve == NULL) {
            append_point(&strings, TS_LINESTRING, leg->to);
            continue;
        }
        if (by_anchors) {
            append_point(&strings, TS_CIRCULARSTRING, leg->arc.curve->p[0]);
            append_point(&strings, TS_CIRCULARSTRING, leg->to);
            continue;
        }
        const int parts = fabs(leg->arc.to - leg->arc.from) > LONGEST_ARC ? 2 : 1;
        for (int part = 0; part < parts; part++)
            append_arc(&strings, ts_leg_part(leg, part, parts));
    }
    if (strings.shapes.count == 1)
        return strings.shapes.items[0];
    return (TsShape){TS_COMPOUNDCURVE, strings.shapes.count, NULL, strings.shapes.items};
}

static TsShape polygonal_ring_shape(TsContext *ctx, const TsGraph *graph, const TsRing *ring)
{
    TsPoint *points = TS_NEW(ctx, TsPoint, ring->edge_count + 1);
    for (int32_t i = 0; i < ring->edge_count; i++) {
        ts_tick(ctx, 1);
        points[i] = graph->points[ts_edge_start(&graph->edges[ring->edges[i]])];
    }
    points[ring->edge_count] = points[0];
    return (TsShape){TS_LINESTRING, ring->edge_count + 1, points, NULL};
}

/* A whole circle starts at its left end, so that a disc and the hole around it are written alike. */
static const TsLegs *legs_of(TsTracer *tracer, const TsRing *ring)
{
    const TsLegs *legs = ts_trace_ring(tracer, ring);
    const TsEdge *edges = tracer->graph->edges;
    if (legs->count > 1)
        return legs;
    int32_t first = 0;
    for (int32_t i = 1; i < ring->edge_count; i++)
        first = ts_edge_start(&edges[ring->edges[i]]) < ts_edge_start(&edges[ring->edges[first]]) ? i : first;
    int32_t *turned = TS_NEW(tracer->ctx, int32_t, ring->edge_count);
    for (int32_t i = 0; i < ring->edge_count; i++)
        turned[i] = ring->edges[(first + i) % ring->edge_count];
    return ts_trace_ring(tracer, &(TsRing){.edges = turned, .edge_count = ring->edge_count});
}

/* The region is bounded, and has only lines and circular arcs. */
static TsShape region_shape(TsContext *ctx, const TsRegion *region, bool by_anchors)
{
    TsTracer tracer = ts_tracer(ctx, region);
    TsShape *rings = TS_NEW(ctx, TsShape, tracer.faces.ring_count);
    TsShape *faces = TS_NEW(ctx, TsShape, tracer.faces.face_count);
    TsShapeType type = TS_MULTIPOLYGON;
    for (int32_t i = 0; i < tracer.faces.ring_count; i++) {
        const TsRing *ring = &tracer.faces.rings[i];
        TsShape *face = &faces[ring->face];
        if (!ring->is_hole)
            *face = (TsShape){TS_POLYGON, 0, NULL, &rings[i]};
        face->count++;
        rings[i] = tracer.degrees == NULL ? polygonal_ring_shape(ctx, &region->graph, ring)
                                          : ring_shape(ctx, legs_of(&tracer, ring), by_anchors);
        if (rings[i].type != TS_LINESTRING) {
            face->type = TS_CURVEPOLYGON;
            type = TS_MULTISURFACE;
        }
    }
    if (tracer.faces.face_count == 0)
        return (TsShape){.type = TS_POLYGON};
    return tracer.faces.face_count == 1 ? faces[0] : (TsShape){type, tracer.faces.face_count, NULL, faces};
}

/* Whether flattening would change nothing that is written. */
static bool is_valid_polygon(TsContext *ctx, const TsRegion *region)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const bool is_valid =
        !ts_has_curves(&region->graph) && ts_coordinates_give_order(scratch, &region->graph);
    ts_scratch_close(scratch);
    return is_valid;
}

TsShape ts_polygonal_shape(TsContext *ctx, const TsRegion *region, double tolerance, const char *format)
{
    ts_require_bounded(ctx, region, format);
    const TsRegion flat = tolerance > 0 && isfinite(tolerance) && is_valid_polygon(ctx, region)
                              ? *region
                              : ts_flatten(ctx, region, tolerance);
    return region_shape(ctx, &flat, false);
}

/*
 * Three rounded points give a slightly different arc, and a reader knows nothing of the stored order. So the
 * shape is read back here, unless it is clearly valid. If that finds a flaw, what was read takes the region's
 * place.
 */
TsShape ts_curved_shape(TsContext *ctx, const TsRegion *region, const char *format)
{
    ts_require_bounded(ctx, region, format);
    if (is_valid_polygon(ctx, region))
        return region_shape(ctx, region, false);
    const double tolerance = ts_default_tolerance(region);
    TsRegion written = ts_flatten_keeping_circles(ctx, region, tolerance);
    for (int round = 0; round < MOST_MENDINGS; round++) {
        if (!ts_has_curves(&written.graph)) {
            written =
                round > 0 || ts_has_curves(&region->graph) ? ts_flatten(ctx, &written, tolerance) : written;
            return region_shape(ctx, &written, false);
        }
        const TsShape shape = region_shape(ctx, &written, false);
        if (ts_is_clearly_valid(ctx, &shape))
            return shape;
        const TsOutline outline = ts_shape_as_read(ctx, &shape);
        if (ts_is_strictly_valid(ctx, &outline))
            return shape;
        written = ts_region_refill(ctx, &outline, region);
    }
    ts_notice(ctx, "arcs of a region were written as chords",
              "Some lie so close together that %s cannot hold them apart.", format);
    return ts_polygonal_shape(ctx, region, tolerance, format);
}

TsShape ts_decimal_shape(TsContext *ctx, const TsRegion *region, int32_t decimals, const char *format)
{
    ts_require_bounded(ctx, region, format);
    const TsRegion rounded = ts_round_to_decimals(ctx, region, decimals);
    return region_shape(ctx, &rounded, true);
}

void ts_require_bounded(TsContext *ctx, const TsRegion *region, const char *format)
{
    if (region->unbounded)
        ts_fail(ctx, TS_ERROR_VALUE, "cannot export an unbounded region",
                "Clip it to a box first, as in r * box '(-10,-10),(10,10)', or export its complement ~r.",
                "The region reaches to infinity, which %s cannot express.", format);
}

static void add_chords(TsContext *ctx, TsLegs *legs, const TsStroke *stroke, double tolerance,
                       TsChords *chords)
{
    ts_follow_by_chords(ctx, stroke->arc, stroke->from, stroke->to, tolerance, chords);
    const TsPoint *corners = chords->corners.items;
    for (int32_t i = 0; i < chords->corners.count; i++)
        TS_PUSH(ctx, *legs, (TsLeg){.from = i > 0 ? corners[i - 1] : stroke->from, .to = corners[i]});
}

TsShape ts_path_shape(TsContext *ctx, const TsStroke *strokes, int32_t count, double tolerance)
{
    TsLegs legs = {0};
    TS_RESERVE(ctx, legs, count);
    TsChords chords = {0};
    for (const TsStroke *stroke = strokes; stroke < strokes + count; stroke++) {
        if (stroke->arc == NULL || stroke->arc->curve->kind == TS_CIRCLE)
            TS_PUSH(ctx, legs,
                    (TsLeg){.from = stroke->from,
                            .to = stroke->to,
                            .arc = stroke->arc != NULL ? *stroke->arc : (TsArc){0}});
        else
            add_chords(ctx, &legs, stroke, tolerance, &chords);
    }
    return ring_shape(ctx, &legs, false);
}
