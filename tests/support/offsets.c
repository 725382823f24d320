#include "support/offsets.h"

#include "offset/buffer.h"
#include "offset/dilate.h"
#include "offset/hull.h"
#include "offset/minkowski.h"
#include "query/distance.h"
#include "query/measure.h"
#include "query/relate.h"
#include "query/validate.h"
#include "region/faces.h"
#include "region/trace.h"
#include "region/transform.h"
#include "support/host.h"
#include "support/specimen.h"

#include <stdio.h>

#define PROBES 24
#define CROWD 12

/* Of the coordinates' size: what lines and arcs may be off by. */
#define EXACT_ERROR 0x1p-40

/* Likewise: a face or hole that is narrower than this is a hair. */
#define HAIR 0x1p-44

const char *const OFFSET_NAMES[] = {"buffer", "stroke", "sum", "hull"};

typedef struct Trial {
    TsContext *ctx;
    Random random;
    int kinds;
    Move move;
    double tolerance, allowed; /* as asked for; and with rounding, or only that if no curve needs it */
    const char *fault;
} Trial;

static void expect(Trial *trial, bool holds, const char *what, double value)
{
    static char phrase[2 * TS_DETAIL_SIZE];
    if (holds || trial->fault != NULL)
        return;
    (void)snprintf(phrase, sizeof phrase, "%s (%g)", what, value);
    trial->fault = phrase;
}

/* Lattice shapes, so that contacts and exact fits are common, after the trial's move. */
static Specimen random_shape(Trial *trial)
{
    Random *random = &trial->random;
    Specimen shape = random_specimen(trial->ctx, random, (ShapeKind)random_index(random, trial->kinds));
    for (int more = random_index(random, 3); more > 0; more--) {
        const Specimen other =
            random_specimen(trial->ctx, random, (ShapeKind)random_index(random, trial->kinds));
        shape = combined_specimen(trial->ctx, (TsOperation)random_index(random, 4), &shape, &other);
    }
    return mapped_specimen(trial->ctx, &shape, trial->move);
}

/* Small copies of a shape, so that the usual distances span many of them. */
static Specimen crowd_of(Trial *trial, const Specimen *shape)
{
    const double size = random_between(&trial->random, 0.02, 0.1);
    Specimen crowd = mapped_specimen(trial->ctx, shape, affine(size, 0, 0, size, 0, 0));
    for (int i = 1; i < CROWD; i++) {
        const double x = random_index(&trial->random, 9) / 4.0;
        const Specimen copy = mapped_specimen(
            trial->ctx, shape, affine(size, 0, 0, size, x, random_index(&trial->random, 9) / 4.0));
        crowd = combined_specimen(trial->ctx, TS_UNION, &crowd, &copy);
    }
    return crowd;
}

static double random_distance(Random *random)
{
    return random_index(random, 2) == 0 ? (1 + random_index(random, 8)) / 4.0
                                        : pow(10, random_between(random, -4, 1.5));
}

static TsPoint point_on_boundary(Trial *trial, const TsRegion *region)
{
    const TsEdge *edge = &region->graph.edges[random_index(&trial->random, region->graph.edge_count)];
    const double part = random_index(&trial->random, 4) == 0 ? 0 : random_between(&trial->random, 0, 1);
    const TsPoint tail = region->graph.points[edge->tail];
    if (ts_edge_is_straight(edge))
        return ts_add(tail, ts_times(ts_sub(region->graph.points[edge->head], tail), part));
    return ts_curve_at(edge->arc->curve, edge->arc->from + part * (edge->arc->to - edge->arc->from)).point;
}

static TsPoint point_near(Trial *trial, TsPoint center, double distance)
{
    const double angle = random_between(&trial->random, 0, 7);
    const double reach = distance * random_between(&trial->random, 0.7, 1.3);
    return ts_add(center, (TsPoint){reach * cos(angle), reach * sin(angle)});
}

static void expect_sound(Trial *trial, const TsRegion *region)
{
    const char *fault = ts_region_check(trial->ctx, region);
    expect(trial, fault == NULL, fault, 0);
}

/* The distance to the region, or for a stroke to its boundary. */
static double true_distance(TsContext *ctx, const TsRegion *source, bool is_stroke, TsPoint point)
{
    const TsRegion outside = ts_complement(ctx, source);
    return ts_point_distance(ctx, source, point) + (is_stroke ? ts_point_distance(ctx, &outside, point) : 0);
}

static void expect_dilation(Trial *trial, const TsRegion *source, bool is_stroke, double distance,
                            const TsRegion *result)
{
    TsContext *ctx = trial->ctx;
    expect_sound(trial, result);
    for (int probe = 0; probe < PROBES; probe++) {
        const TsPoint point = point_near(trial, point_on_boundary(trial, source), distance);
        const double excess = true_distance(ctx, source, is_stroke, point) - distance;
        expect(trial,
               fabs(excess) <= trial->allowed || (ts_point_distance(ctx, result, point) == 0) == (excess < 0),
               "a probe is on the wrong side of an offset", excess);
        if (result->graph.edge_count == 0)
            continue;
        const double miss =
            true_distance(ctx, source, is_stroke, point_on_boundary(trial, result)) - distance;
        expect(trial, fabs(miss) <= trial->allowed, "an offset is not at its distance", miss);
    }
}

static double stray_area(Trial *trial, const TsRegion *outer, const TsRegion *inner)
{
    const TsRegion rest = ts_combine(trial->ctx, TS_DIFFERENCE, inner, outer);
    return ts_area(trial->ctx, &rest) / (1 + ts_perimeter(trial->ctx, inner));
}

/* How many faces and holes are on average no wider than rounding. */
static int count_hairs(Trial *trial, const TsRegion *region)
{
    const TsRegion sides[] = {*region, ts_complement(trial->ctx, region)};
    int hairs = 0;
    for (int side = 0; side < 2; side++) {
        int32_t count = 0;
        const TsRegion *faces = ts_face_regions(trial->ctx, &sides[side], &count);
        for (const TsRegion *face = faces; face < faces + count; face++)
            hairs += !face->unbounded && ts_area(trial->ctx, face) < HAIR *
                                                                         (8 + ts_box_magnitude(region->box)) *
                                                                         ts_perimeter(trial->ctx, face);
    }
    return hairs;
}

static void expect_within(Trial *trial, const TsRegion *outer, const TsRegion *inner, const char *what)
{
    const double stray = stray_area(trial, outer, inner);
    expect(trial, stray <= 2 * trial->allowed, what, stray);
}

/* Bands are an independent way to the same set: nothing is pruned, and no cell is tested. */
static void expect_bands(Trial *trial, TsContours contours, double distance, TsPenStyle style,
                         const TsRegion *filled)
{
    TsContext *ctx = trial->ctx;
    if (!ts_is_round_pen(style) && !contours.is_plain)
        ts_drop_tiny_sides(ctx, &contours);
    const TsOffsetting offsetting = ts_offset_sides(ctx, &contours, distance, style);
    const TsRegion both[] = {ts_dilate(ctx, &contours, distance, style, filled),
                             ts_unite_bands(ctx, &offsetting, filled)};
    for (int i = 0; i < 2; i++) {
        expect_sound(trial, &both[i]);
        expect_within(trial, &both[i], &both[!i], "the bands make another set");
        const int hairs = count_hairs(trial, &both[i]);
        expect(trial, hairs == 0, i == 0 ? "an offset has hairs" : "the bands leave hairs", hairs);
    }
}

static TsPenStyle random_corners(Random *random, TsCap cap)
{
    return (TsPenStyle){(TsCorner)random_index(random, 3), cap,
                        (double[]){0, 0.8, 1, 2, 5}[random_index(random, 5)]};
}

static void try_buffer(Trial *trial, const TsRegion *source, double distance, TsPenStyle style)
{
    TsContext *ctx = trial->ctx;
    const TsRegion round = ts_buffer(ctx, source, distance, TS_ROUND_PEN, &trial->tolerance);
    const TsRegion styled = ts_buffer(ctx, source, distance, style, &trial->tolerance);
    expect_dilation(trial, source, false, distance, &round);
    expect_sound(trial, &styled);
    if (style.corner == TS_CORNER_BEVEL)
        expect_within(trial, &round, &styled, "a bevelled buffer sticks out of the round one");
    else if (!ts_is_blunt_pen(style))
        expect_within(trial, &styled, &round, "a round buffer sticks out of the mitred one");
    const TsAccuracy accuracy = {ts_min(trial->tolerance, distance / 4), 0,
                                 ts_is_blunt_pen(style) ? distance : 0};
    expect_bands(trial, ts_region_contours(ctx, source, accuracy), distance, style, source);
}

static void try_stroke(Trial *trial, const TsRegion *source, double distance, TsPenStyle style)
{
    TsContext *ctx = trial->ctx;
    TsOutline outline = ts_region_outline(ctx, source);
    const TsRegion stroke = ts_stroke(ctx, &outline, distance, TS_ROUND_PEN, &trial->tolerance);
    expect_dilation(trial, source, true, distance, &stroke);

    outline.strokes.count -= outline.strokes.count / 3;
    outline.paths.count = outline.strokes.items[outline.strokes.count - 1].path + 1;
    const double bared = ts_is_blunt_pen(style) ? distance : 0;
    expect_bands(trial, ts_path_contours(ctx, &outline, (TsAccuracy){trial->tolerance, bared, bared}),
                 distance, style, NULL);
}

/* How far a is from the mirror image of b in the point, which is how far the point is from their sum. */
static double distance_to_sum(TsContext *ctx, const TsRegion *a, const TsRegion *b, TsPoint point)
{
    const TsAffine mirror = ts_affine(-1, 0, 0, -1, point.x, point.y);
    const TsRegion moved = ts_transform(ctx, b, &mirror);
    return ts_region_distance(ctx, a, &moved);
}

static void try_sum(Trial *trial, TsRegion a, TsRegion b)
{
    TsContext *ctx = trial->ctx;
    const TsRegion sum = ts_minkowski_sum(ctx, &a, &b, &trial->tolerance);
    expect_sound(trial, &sum);
    for (int probe = 0; probe < PROBES; probe++) {
        const TsPoint point =
            point_near(trial, ts_add(point_on_boundary(trial, &a), point_on_boundary(trial, &b)), 0.1);
        const double miss = ts_point_distance(ctx, &sum, point) - distance_to_sum(ctx, &a, &b, point);
        expect(trial, fabs(miss) <= trial->allowed, "a probe has another distance from a sum", miss);
    }
}

/* A convex set that reaches just as far as the region in every direction is its hull. */
static void try_hull(Trial *trial, const TsRegion *source)
{
    TsContext *ctx = trial->ctx;
    const TsRegion hull = ts_convex_hull(ctx, source);
    const double allowed = EXACT_ERROR * (8 + ts_box_magnitude(source->box));
    expect_sound(trial, &hull);
    expect(trial, stray_area(trial, &hull, source) <= allowed, "a region sticks out of its hull", 0);
    for (int probe = 0; probe < PROBES / 4; probe++) {
        const TsAffine turn = ts_rotation(random_between(&trial->random, 0, 7), (TsPoint){0, 0});
        const double excess =
            ts_transform(ctx, &hull, &turn).box.high.y - ts_transform(ctx, source, &turn).box.high.y;
        expect(trial, fabs(excess) <= allowed, "a hull reaches further than its region", excess);
        const TsPoint between = ts_midpoint(point_on_boundary(trial, &hull), point_on_boundary(trial, &hull));
        expect(trial, ts_point_distance(ctx, &hull, between) <= allowed, "a hull is not convex", 0);
    }
}

const char *offset_fault(TsContext *ctx, const OffsetCall *call)
{
    const TsRegion *a = &call->a.region;
    const TsRegion *b = &call->b.region;
    const double magnitude = ts_max(ts_box_magnitude(a->box), ts_box_magnitude(b->box));
    Trial trial = {.ctx = ctx, .random = {(uint64_t)a->graph.edge_count}, .tolerance = call->tolerance};
    trial.allowed =
        EXACT_ERROR * (64 + 4 * magnitude) + (ts_needs_biarcs(a) || ts_needs_biarcs(b) ? call->tolerance : 0);
    (void)note_in_recipe("%s %d %d %.17g %.17g %d %d %g", OFFSET_NAMES[call->kind], call->a.line,
                         call->b.line, call->tolerance, call->distance, call->style.corner, call->style.cap,
                         call->style.mitre_limit);
    if (call->kind == OFFSET_BUFFER)
        try_buffer(&trial, a, call->distance, call->style);
    else if (call->kind == OFFSET_STROKE)
        try_stroke(&trial, a, call->distance, call->style);
    else if (call->kind == OFFSET_SUM)
        try_sum(&trial, *a, *b);
    else
        try_hull(&trial, a);
    return trial.fault;
}

static Specimen shape_with_edges(Trial *trial)
{
    Specimen shape = random_shape(trial);
    while (shape.region.graph.edge_count == 0)
        shape = random_shape(trial);
    return shape;
}

static const char *run(Trial *trial, uint64_t seed)
{
    Random *random = &trial->random;
    trial->kinds = (int[]){STRAIGHT_KINDS, SHAPE_ELLIPSE, SHAPE_KINDS}[random_index(random, 3)];
    const double far = (double[]){0, 0, 100.1, 2600000}[random_index(random, 4)];
    trial->move = random_index(random, 3) == 0 ? affine(1, 0, 0, 1, 0, 0)
                                               : rotation(random_between(random, 0, 7), (TsPoint){far, 0});
    OffsetCall call = {.kind = (OffsetKind)(seed % OFFSET_KINDS),
                       .tolerance = pow(10, random_between(random, -6, -2))};
    call.b = call.a = shape_with_edges(trial);
    if (call.kind == OFFSET_SUM) {
        call.b = shape_with_edges(trial);
        if (random_index(random, 2) == 0)
            call.b = mapped_specimen(trial->ctx, &call.b, scaling(0.25, 0.25, (TsPoint){0, 0}));
    } else {
        call.distance = random_distance(random);
    }
    const bool is_turned_out = call.kind == OFFSET_SUM
                                   ? random_index(random, 3) == 0
                                   : call.kind == OFFSET_BUFFER && random_index(random, 2) == 0;
    call.style =
        random_corners(random, call.kind == OFFSET_STROKE ? (TsCap)random_index(random, 3) : TS_CAP_ROUND);
    if (call.kind != OFFSET_HULL && random_index(random, 16) == 0)
        call.a = crowd_of(trial, &call.a);
    if (is_turned_out)
        call.a = complement_specimen(trial->ctx, &call.a);
    return offset_fault(trial->ctx, &call);
}

const char *offset_trial(uint64_t seed)
{
    static const char *fault;
    Trial trial = {.ctx = test_context(), .random = {seed}};
    return TEST_FAILS(fault = run(&trial, seed)) ? test_host.report.detail : fault;
}
