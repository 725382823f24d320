#include "format/shape.h"
#include "format/svg.h"
#include "polygonal/flatten.h"
#include "region/trace.h"

#define DEGREES_PER_RADIAN (180 / 3.14159265358979323846)

/* Each halving makes a cubic 16 times closer, so this is far more than a millionth needs. */
#define MOST_HALVINGS 7

/* A velocity is taken this far inside a span, since at a knot it may be that of the next. */
#define KNOT_INSET 0x1p-24

/* Only an arc of under half a degree can have a radius that troubles a renderer. */
#define SHORT_ARC 0x1p-8

/* Unit headings this far apart differ by 60 degrees. Past that, a short chord may belong to a long hairpin.
 */
#define MOST_SWING 1

typedef struct PathWriter {
    TsWriter *writer;
    const TsSvgView *view;
} PathWriter;

static TsPoint viewed_vector(const TsSvgView *view, TsPoint vector)
{
    return (TsPoint){vector.x * view->scale.x, vector.y * view->scale.y};
}

static void write_pair(const PathWriter *path, const char *before, TsPoint pair)
{
    const double steps = path->view->steps;
    if (steps != 0)
        pair = (TsPoint){round(pair.x * steps) / steps, round(pair.y * steps) / steps};
    ts_write(path->writer, before);
    ts_write_point(path->writer, pair, " ");
}

static void write_place(const PathWriter *path, const char *before, TsPoint point)
{
    write_pair(path, before, viewed_vector(path->view, ts_sub(point, path->view->origin)));
}

/*
 * The radii and the rotation of an ellipse with conjugate semi-axes a and b: a singular value decomposition.
 */
static void write_axes(const PathWriter *path, TsPoint a, TsPoint b)
{
    const TsPoint turning = {(a.x + b.y) / 2, (a.y - b.x) / 2};
    const TsPoint mirroring = {(a.x - b.y) / 2, (a.y + b.x) / 2};
    const double major = ts_length(turning) + ts_length(mirroring);
    const bool is_circle = ts_magnitude(turning) == 0 || ts_magnitude(mirroring) == 0;
    const double angle = (atan2(turning.y, turning.x) + atan2(mirroring.y, mirroring.x)) / 2;
    ts_write(path->writer, " A ");
    ts_write_point(path->writer, (TsPoint){major, is_circle ? major : fabs(ts_cross(a, b)) / major}, " ");
    ts_write(path->writer, " ");
    ts_write_number(path->writer, is_circle ? 0 : angle * DEGREES_PER_RADIAN);
}

/* SVG finds the centre from the ends, which loses half the digits near a half turn: so parts stay short. */
static void write_conic(const PathWriter *path, const TsLeg *leg)
{
    const TsPoint a = viewed_vector(path->view, leg->arc.curve->p[1]);
    const TsPoint b = viewed_vector(path->view, leg->arc.curve->p[2]);
    const bool sweep = (ts_cross(a, b) > 0) == (leg->arc.to > leg->arc.from);
    const int parts = 1 + (int)(fabs(leg->arc.to - leg->arc.from) * 0.99);
    for (int part = 0; part < parts; part++) {
        write_axes(path, a, b);
        write_place(path, sweep ? " 0 1 " : " 0 0 ", ts_leg_part(leg, part, parts).to);
    }
}

/* The blossom of a Bezier curve, at `from` for its first `from_count` arguments and at `to` for the rest. */
static TsPoint control_point(const TsArc *arc, int degree, int from_count)
{
    TsPoint points[4] = {arc->curve->p[0], arc->curve->p[1], arc->curve->p[2], arc->curve->p[3]};
    for (int level = 0; level < degree; level++) {
        const double t = level < from_count ? arc->from : arc->to;
        for (int i = 0; i < degree - level; i++)
            points[i] =
                t == 1 ? points[i + 1] : ts_add(points[i], ts_times(ts_sub(points[i + 1], points[i]), t));
    }
    return points[0];
}

static void write_bezier(const PathWriter *path, const TsLeg *leg, int degree)
{
    write_place(path, degree == 2 ? " Q " : " C ", control_point(&leg->arc, degree, degree - 1));
    if (degree == 3)
        write_place(path, " ", control_point(&leg->arc, degree, 1));
    write_place(path, " ", leg->to);
}

/* The cubic with the ends and velocities of a leg within one span. At a knot the velocity jumps. */
static TsCurve hermite_cubic(const TsLeg *leg)
{
    const TsArc *arc = &leg->arc;
    const double length = arc->to - arc->from;
    const TsPoint first = ts_curve_local(arc->curve, arc->from + length * KNOT_INSET).velocity;
    const TsPoint last = ts_curve_local(arc->curve, arc->to - length * KNOT_INSET).velocity;
    return (TsCurve){.kind = TS_CUBIC,
                     .p = {leg->from, ts_add(leg->from, ts_times(first, length / 3)),
                           ts_sub(leg->to, ts_times(last, length / 3)), leg->to}};
}

static bool follows_leg(const TsCurve *cubic, const TsLeg *leg, double tolerance)
{
    for (int quarter = 1; quarter < 4; quarter++) {
        const double t = leg->arc.from + (leg->arc.to - leg->arc.from) * quarter / 4;
        if (ts_distance(ts_curve_at(cubic, quarter / 4.0).point, ts_curve_at(leg->arc.curve, t).point) >
            TS_EVEN_SHARE * tolerance + TS_FORMULA_ERROR * ts_magnitude(leg->from))
            return false;
    }
    return true;
}

static void write_span(const PathWriter *path, const TsLeg *leg, int halvings)
{
    const TsCurve cubic = hermite_cubic(leg);
    ts_tick(path->writer->ctx, 50);
    if (halvings == MOST_HALVINGS || follows_leg(&cubic, leg, path->view->tolerance)) {
        write_bezier(path, &(TsLeg){.from = leg->from, .to = leg->to, .arc = {&cubic, 0, 1}}, 3);
        return;
    }
    for (int half = 0; half < 2; half++) {
        const TsLeg part = ts_leg_part(leg, half, 2);
        write_span(path, &part, halvings + 1);
    }
}

/* The part of a leg up to its first knot, or all of it. Spans end at whole parameters. */
static TsLeg first_span(const TsLeg *leg)
{
    const TsArc *arc = &leg->arc;
    const bool ascends = arc->to > arc->from;
    const double knot = ascends ? floor(arc->from) + 1 : ceil(arc->from) - 1;
    if (ascends ? knot >= arc->to : knot <= arc->to)
        return *leg;
    return (TsLeg){
        .from = leg->from, .to = ts_curve_at(arc->curve, knot).point, .arc = {arc->curve, arc->from, knot}};
}

static TsLeg leg_after(const TsLeg *leg, const TsLeg *start)
{
    return (TsLeg){.from = start->to, .to = leg->to, .arc = {leg->arc.curve, start->arc.to, leg->arc.to}};
}

static TsLeg reversed(TsLeg leg)
{
    return (TsLeg){.from = leg.to, .to = leg.from, .arc = {leg.arc.curve, leg.arc.to, leg.arc.from}};
}

/* The unit direction in which a leg starts. */
static TsPoint heading_of(TsLeg leg)
{
    const double length = first_span(&leg).arc.to - leg.arc.from;
    const TsPoint velocity = ts_curve_local(leg.arc.curve, leg.arc.from + length * KNOT_INSET).velocity;
    return ts_unit(length > 0 ? velocity : ts_times(velocity, -1));
}

/*
 * The spans at the start of a leg that together are straight to within half the tolerance; there may be none.
 * Spans are convex, so the headings at their knots bound all others.
 */
static TsLeg flat_start(const PathWriter *path, const TsLeg *leg)
{
    TsLeg flat = {.from = leg->from, .to = leg->from, .arc = {leg->arc.curve, leg->arc.from, leg->arc.from}};
    double swing = 0;
    while (flat.arc.to != leg->arc.to) {
        ts_tick(path->writer->ctx, 50);
        const TsLeg rest = leg_after(leg, &flat), span = first_span(&rest);
        swing = ts_max(swing, ts_distance(heading_of(*leg), ts_times(heading_of(reversed(span)), -1)));
        if (!(swing < MOST_SWING &&
              swing * ts_distance(leg->from, span.to) <= TS_EVEN_SHARE * path->view->tolerance))
            break;
        flat.to = span.to;
        flat.arc.to = span.arc.to;
    }
    return flat;
}

/* As one cubic with the same ends and headings. */
static void write_flat(const PathWriter *path, TsLeg leg)
{
    if (leg.arc.from == leg.arc.to)
        return;
    const double handle = ts_distance(leg.from, leg.to) / 3;
    write_place(path, " C ", ts_add(leg.from, ts_times(heading_of(leg), handle)));
    write_place(path, " ", ts_add(leg.to, ts_times(heading_of(reversed(leg)), handle)));
    write_place(path, " ", leg.to);
}

/*
 * As cubics. Towards a cusp the spans shrink until its two sides are nearer than rounding, and cubics between
 * their rounded knots would cross. So the flat spans at each end become one cubic, whose far end is clear of
 * the other side.
 */
static void write_spans(const PathWriter *path, const TsLeg *leg)
{
    const TsLeg start = flat_start(path, leg), backwards = reversed(leg_after(leg, &start));
    const TsLeg end = flat_start(path, &backwards);
    write_flat(path, start);
    for (TsLeg rest = reversed(leg_after(&backwards, &end)); rest.arc.from != rest.arc.to;) {
        const TsLeg span = first_span(&rest);
        write_span(path, &span, 0);
        rest = leg_after(&rest, &span);
    }
    write_flat(path, reversed(end));
}

/* In a picture, an arc that looks straight is drawn so: its radius may be too large for a renderer. */
static bool looks_straight(const TsSvgView *view, const TsLeg *leg)
{
    if (view->steps == 0 || fabs(leg->arc.to - leg->arc.from) > SHORT_ARC)
        return false;
    const TsPoint chord_middle = ts_times(ts_add(leg->from, leg->to), 0.5);
    return ts_distance(ts_leg_part(leg, 0, 2).to, chord_middle) < view->tolerance;
}

static void write_leg(const PathWriter *path, const TsLeg *leg, bool is_last)
{
    const TsCurveKind kind = leg->arc.curve == NULL ? TS_LINE : leg->arc.curve->kind;
    switch ((TsCurveKind)(kind == TS_CIRCLE && looks_straight(path->view, leg) ? TS_LINE : kind)) {
    case TS_LINE:
        if (!is_last)
            write_place(path, " L ", leg->to);
        break;
    case TS_CIRCLE:
        write_conic(path, leg);
        break;
    case TS_ELLIPSE:
        /* A picture rounds its points, and SVG would stretch a thin ellipse to reach them. */
        if (path->view->steps != 0)
            write_spans(path, leg);
        else
            write_conic(path, leg);
        break;
    case TS_QUADRATIC:
    case TS_CUBIC:
        write_bezier(path, leg, ts_curve_point_count(kind) - 1);
        break;
    case TS_IMPLICIT:
        write_spans(path, leg);
        break;
    }
}

void ts_write_rings(TsWriter *writer, const TsRegion *region, const TsSvgView *view)
{
    const PathWriter path = {writer, view};
    TsContext *scratch = ts_scratch_open(writer->ctx);
    TsTracer tracer = ts_tracer(scratch, region);
    for (int32_t r = 0; r < tracer.faces.ring_count; r++) {
        const TsLegs *legs = ts_trace_ring(&tracer, &tracer.faces.rings[r]);
        write_place(&path, r == 0 ? "M " : " M ", legs->items[0].from);
        for (int32_t i = 0; i < legs->count; i++)
            write_leg(&path, &legs->items[i], i + 1 == legs->count);
        ts_write(writer, " Z");
    }
    ts_scratch_close(scratch);
}

void ts_write_svg(TsWriter *writer, const TsRegion *region)
{
    ts_require_bounded(writer->ctx, region, "a path");
    ts_write_rings(writer, region, &(TsSvgView){.scale = {1, 1}, .tolerance = ts_default_tolerance(region)});
}
