#include "region/outline.h"

#include "algebra/predicates.h"
#include "curve/monotone.h"
#include "region/region.h"

#define RADIANS_PER_DEGREE 0.017453292519943295

/* An arc whose radius is this many times its chord is straight to far below rounding. */
#define STRAIGHT_RADIUS 0x1p62

/* What a centre that was found in 106 bits may be off by, as a part of the radius. */
#define CENTER_NOISE 0x1p-90

/* However far from the origin, a chord that is this much shorter than a diameter is not taken for one. */
#define MOST_DIAMETER_DOUBT 0x1p-10

/* Adding 0 turns -0 into 0. */
static TsPoint checked(TsContext *ctx, TsPoint point)
{
    if (!ts_in_range(point))
        ts_require_point(ctx, point);
    return (TsPoint){point.x + 0.0, point.y + 0.0};
}

static void add_stroke(TsContext *ctx, TsOutline *outline, const TsArc *arc, TsPoint to)
{
    ts_tick(ctx, 1);
    TS_PUSH(ctx, outline->strokes,
            (TsStroke){.from = outline->pen, .to = to, .arc = arc, .path = outline->paths.count - 1});
    outline->pen = to;
}

void ts_outline_move(TsContext *ctx, TsOutline *outline, TsPoint start, bool is_hole)
{
    outline->pen = checked(ctx, start);
    TS_PUSH(ctx, outline->paths, (TsPath){outline->pen, is_hole});
}

void ts_outline_line(TsContext *ctx, TsOutline *outline, TsPoint to)
{
    if (!ts_same_point(to, outline->pen))
        add_stroke(ctx, outline, NULL, checked(ctx, to));
}

void ts_outline_close(TsContext *ctx, TsOutline *outline)
{
    if (outline->paths.count > 0)
        ts_outline_line(ctx, outline, outline->paths.items[outline->paths.count - 1].start);
}

void ts_outline_arc(TsContext *ctx, TsOutline *outline, TsArc arc, TsPoint to)
{
    ts_require_arc(ctx, &arc);
    TsCurve *curve = TS_NEW(ctx, TsCurve, 1);
    TsArc *kept = TS_NEW(ctx, TsArc, 1);
    *curve = *arc.curve;
    *kept = ts_arc_normalized((TsArc){curve, arc.from, arc.to});
    add_stroke(ctx, outline, kept, checked(ctx, to));
}

void ts_outline_edge(TsContext *ctx, TsOutline *outline, TsPoint tail, TsPoint head, const TsArc *arc,
                     int32_t weight)
{
    const TsArc *line = arc != NULL && arc->curve->kind == TS_LINE ? arc : NULL;
    if (line != NULL)
        arc = NULL;
    outline->pen = weight < 0 ? head : tail;
    add_stroke(ctx, outline, weight < 0 ? ts_arc_reversed(ctx, arc) : arc, weight < 0 ? tail : head);
    outline->strokes.items[outline->strokes.count - 1].line = line;
}

void ts_outline_loop(TsContext *ctx, TsOutline *outline, const TsCurve *curve)
{
    const TsArc whole = {curve, 0, ts_curve_period(curve)};
    ts_outline_move(ctx, outline, ts_curve_at(curve, 0).point, false);
    ts_outline_arc(ctx, outline, whole, outline->pen);
}

/* A straight Bezier curve as lines, with a corner at each point where it turns back. */
static void add_straight_bezier(TsContext *ctx, TsOutline *outline, const TsCurve *curve)
{
    const int last = ts_curve_point_count(curve->kind) - 1;
    TsPoint low = curve->p[0];
    TsPoint high = low;
    for (int i = 1; i <= last; i++) {
        low = ts_precedes(curve->p[i], low) ? curve->p[i] : low;
        high = ts_precedes(high, curve->p[i]) ? curve->p[i] : high;
    }
    TsDoubles turns = {0};
    if (outline->is_linework)
        ts_curve_turns(ctx, curve, 0, 1, high.x - low.x >= fabs(high.y - low.y) ? TS_X : TS_Y, &turns);
    const int32_t first = outline->strokes.count;
    /* A control point on an end stops the curve there, which rounding can make a turn. */
    const TsTolerance tolerance = ts_arc_tolerance(&(TsArc){curve, 0, 1}, NULL);
    for (int32_t i = 0; i < turns.count; i++) {
        const TsPoint turn = ts_curve_at(curve, turns.items[i]).point;
        if (!ts_within(turn, outline->pen, tolerance) &&
            !(i + 1 == turns.count && ts_within(turn, curve->p[last], tolerance)))
            ts_outline_line(ctx, outline, turn);
    }
    const bool has_turned = outline->strokes.count > first;
    ts_outline_line(ctx, outline, curve->p[last]);
    for (int32_t i = first; has_turned && i < outline->strokes.count; i++)
        outline->strokes.items[i].line = ts_line_arc(ctx, low, high);
}

/* A curve and its reverse get one definition, so that neighbours that share it are seen to. */
static void add_bezier(TsContext *ctx, TsOutline *outline, TsCurve curve)
{
    const int last = ts_curve_point_count(curve.kind) - 1;
    TsPoint apart = curve.p[0];
    bool straight = true;
    for (int i = 1; i <= last; i++) {
        curve.p[i] = checked(ctx, curve.p[i]);
        straight = straight && ts_orientation(curve.p[0], apart, curve.p[i]) == 0;
        apart = ts_same_point(apart, curve.p[0]) ? curve.p[i] : apart;
    }
    const TsPoint to = curve.p[last];
    if (straight) {
        add_straight_bezier(ctx, outline, &curve);
        return;
    }
    const bool reversed = ts_same_point(to, curve.p[0]) ? ts_precedes(curve.p[last - 1], curve.p[1])
                                                        : ts_precedes(to, curve.p[0]);
    TsCurve canonical = curve;
    for (int i = 0; reversed && i <= last; i++)
        canonical.p[i] = curve.p[last - i];
    ts_outline_arc(ctx, outline, (TsArc){&canonical, reversed, !reversed}, to);
}

void ts_outline_quadratic(TsContext *ctx, TsOutline *outline, TsPoint control, TsPoint to)
{
    add_bezier(ctx, outline, (TsCurve){.kind = TS_QUADRATIC, .p = {outline->pen, control, to}});
}

void ts_outline_cubic(TsContext *ctx, TsOutline *outline, TsPoint first, TsPoint second, TsPoint to)
{
    add_bezier(ctx, outline, (TsCurve){.kind = TS_CUBIC, .p = {outline->pen, first, second, to}});
}

typedef struct WidePoint {
    TsWide x, y;
} WidePoint;

static WidePoint exact_offset(TsPoint from, TsPoint to)
{
    return (WidePoint){ts_exact_sum(to.x, -from.x), ts_exact_sum(to.y, -from.y)};
}

static TsWide wide_determinant(TsWide a, TsWide b, TsWide c, TsWide d)
{
    return ts_wide_sub(ts_wide_mul(a, d), ts_wide_mul(b, c));
}

static TsWide wide_square(WidePoint vector)
{
    return ts_wide_add(ts_wide_mul(vector.x, vector.x), ts_wide_mul(vector.y, vector.y));
}

/* From the anchor to the centre of the circle through it and two more points. */
static WidePoint way_to_center(TsPoint anchor, TsPoint first, TsPoint second)
{
    const WidePoint a = exact_offset(anchor, first);
    const WidePoint b = exact_offset(anchor, second);
    if (ts_same_point(first, second))
        return (WidePoint){ts_wide_times(a.x, 0.5), ts_wide_times(a.y, 0.5)};
    const TsWide divisor = ts_wide_times(wide_determinant(a.x, a.y, b.x, b.y), 2);
    return (WidePoint){ts_wide_div(wide_determinant(wide_square(a), a.y, wide_square(b), b.y), divisor),
                       ts_wide_div(wide_determinant(a.x, wide_square(a), b.x, wide_square(b)), divisor)};
}

/*
 * A counter-clockwise circle through the anchor. It is given by its centre where that loses nothing, so
 * that all arcs of such a circle are on one curve.
 */
static TsCurve circle_through(TsPoint anchor, WidePoint to_center, double magnitude)
{
    const double radius = ts_wide_sqrt(wide_square(to_center)).hi;
    const TsWide x = ts_wide_add(ts_wide(anchor.x), to_center.x);
    const TsWide y = ts_wide_add(ts_wide(anchor.y), to_center.y);
    const double noise = CENTER_NOISE * radius;
    if (radius <= 2 * magnitude && fabs(x.lo) <= noise && fabs(y.lo) <= noise)
        return ts_conic((TsPoint){fabs(x.hi) > noise ? x.hi : 0, fabs(y.hi) > noise ? y.hi : 0},
                        (TsPoint){radius, 0}, (TsPoint){0, radius});
    const TsPoint inward = {to_center.x.hi, to_center.y.hi};
    TsCurve circle = ts_conic(anchor, (TsPoint){inward.y, -inward.x}, inward);
    circle.anchored = true;
    return circle;
}

/* Whether the circle through three points is too flat to be told from a line. */
static bool is_straight(TsPoint from, TsPoint through, TsPoint to, WidePoint to_center)
{
    const double chord = ts_max(ts_magnitude(ts_sub(from, through)), ts_magnitude(ts_sub(to, through)));
    return !(ts_magnitude((TsPoint){to_center.x.hi, to_center.y.hi}) < STRAIGHT_RADIUS * chord);
}

static TsArc arc_through(const TsCurve *circle, TsPoint from, TsPoint through, TsPoint to, int turn)
{
    const double middle = ts_circle_parameter(circle, through);
    TsArc arc = {circle, ts_circle_parameter(circle, from), ts_circle_parameter(circle, to)};
    if (turn * (middle - arc.from) < 0)
        arc.from -= turn * ts_curve_period(circle);
    if (turn * (arc.to - middle) < 0)
        arc.to += turn * ts_curve_period(circle);
    return arc;
}

const TsArc *ts_anchored_arc(TsContext *ctx, TsPoint from, TsPoint through, TsPoint to)
{
    const int turn = ts_orientation(from, through, to);
    const WidePoint to_center = way_to_center(through, from, to);
    if (turn == 0 || is_straight(from, through, to, to_center))
        return NULL;
    TsCurve *circle = TS_NEW(ctx, TsCurve, 1);
    *circle = circle_through(through, to_center, 0);
    const TsArc arc = arc_through(circle, from, through, to, turn);
    ts_require_arc(ctx, &arc);
    return ts_arc_part(ctx, &arc, arc.from, arc.to);
}

void ts_outline_circular(TsContext *ctx, TsOutline *outline, TsPoint through, TsPoint to)
{
    const TsPoint from = outline->pen;
    through = checked(ctx, through);
    to = checked(ctx, to);
    const bool whole = ts_same_point(from, to) && !ts_same_point(from, through);
    const int turn = whole ? 1 : ts_orientation(from, through, to);
    const WidePoint to_center = way_to_center(through, from, to);
    const double chord = ts_max(ts_magnitude(ts_sub(from, through)), ts_magnitude(ts_sub(to, through)));
    if (turn == 0 || is_straight(from, through, to, to_center)) {
        if (outline->is_linework && ts_dot(ts_sub(through, from), ts_sub(to, through)) < 0)
            ts_outline_line(ctx, outline, through);
        ts_outline_line(ctx, outline, to);
        return;
    }
    const TsCurve circle = circle_through(through, to_center, ts_magnitude(through) + chord);
    ts_outline_arc(ctx, outline, arc_through(&circle, from, through, to, turn), to);
}

/* Radii that are too short only give the ellipse's shape. Far too short ones would overflow on the way. */
static TsPoint near_enough(TsPoint radii, TsPoint chord)
{
    const int shortfall = ilogb(ts_magnitude(chord)) - ilogb(ts_magnitude(radii)) - 3;
    return shortfall > 0 ? (TsPoint){ldexp(radii.x, shortfall), ldexp(radii.y, shortfall)} : radii;
}

void ts_outline_elliptic(TsContext *ctx, TsOutline *outline, TsPoint radii, double degrees, bool large,
                         bool counter_clockwise, TsPoint to)
{
    const TsPoint from = outline->pen;
    to = checked(ctx, to);
    radii = checked(ctx, (TsPoint){fabs(radii.x), fabs(radii.y)});
    ts_require_point(ctx, (TsPoint){degrees, 0});
    if (ts_same_point(from, to) || radii.x == 0 || radii.y == 0) {
        ts_outline_line(ctx, outline, to);
        return;
    }
    const double angle = radii.x == radii.y ? 0 : fmod(degrees, 180) * RADIANS_PER_DEGREE;
    const TsAffine tilt = ts_rotation(angle, (TsPoint){0, 0});
    const TsAffine untilt = ts_rotation(-angle, (TsPoint){0, 0});
    const TsPoint half_chord = ts_times(ts_sub(to, from), 0.5);
    radii = near_enough(radii, ts_sub(to, from));
    const TsPoint level = ts_map_vector(&untilt, half_chord);

    /* In the frame in which the ellipse is a unit circle, half the chord is the sine of half the arc. */
    const TsPoint scaled = {level.x / radii.x, level.y / radii.y};
    double sine = ts_length(scaled);
    const TsPoint along = ts_times(scaled, 1 / sine);
    /* The centre moves with the square root of a chord's error, so a diameter within rounding is one. */
    if (sine >=
        1 - ts_min(TS_STEP_ERROR * (1 + ts_magnitude(to) / ts_length(half_chord)), MOST_DIAMETER_DOUBT)) {
        radii = ts_times(radii, sine);
        sine = 1;
    }
    const double cosine = (large ? -1 : 1) * sqrt((1 - sine) * (1 + sine));
    const TsPoint inward = ts_times(ts_perpendicular(along), counter_clockwise ? 1 : -1);
    TsCurve conic = ts_conic(from, ts_map_vector(&tilt, (TsPoint){along.x * radii.x, along.y * radii.y}),
                             ts_map_vector(&tilt, (TsPoint){inward.x * radii.x, inward.y * radii.y}));
    const double sagitta = large ? 1 - cosine : sine * sine / (1 + cosine);
    /* From the same end whichever way it is drawn, so that neighbours that share the arc get the same points.
     */
    conic.p[0] = ts_precedes(from, to) ? ts_add(from, ts_sub(half_chord, ts_times(conic.p[2], sagitta)))
                                       : ts_sub(to, ts_add(half_chord, ts_times(conic.p[2], sagitta)));
    conic.anchored = true;
    const double end = ts_conic_parameter(sine, -cosine);
    ts_outline_arc(ctx, outline, (TsArc){&conic, -end, end}, to);
}

void ts_outline_mark_rounded(TsOutline *outline, int32_t first)
{
    for (int32_t i = first; i < outline->strokes.count; i++)
        outline->strokes.items[i].is_rounded = true;
}

static TsStroke mapped_stroke(TsContext *ctx, TsStroke stroke, const TsAffine *map)
{
    stroke.from = checked(ctx, ts_map_point(map, stroke.from));
    stroke.to = checked(ctx, ts_map_point(map, stroke.to));
    stroke.is_rounded = true;
    if (stroke.arc != NULL) {
        TsCurve *curve = TS_NEW(ctx, TsCurve, 1);
        *curve = ts_curve_mapped(stroke.arc->curve, map);
        stroke.arc = ts_arc_part(ctx, &(TsArc){.curve = curve}, stroke.arc->from, stroke.arc->to);
        ts_require_arc(ctx, stroke.arc);
    }
    stroke.line = NULL;
    return stroke;
}

void ts_outline_append(TsContext *ctx, TsOutline *outline, const TsOutline *other, const TsAffine *map)
{
    outline->rounding = ts_rounding_union(&outline->rounding, &other->rounding);
    for (int32_t i = 0; i < other->strokes.count; i++) {
        ts_tick(ctx, 1);
        TsStroke stroke =
            map != NULL ? mapped_stroke(ctx, other->strokes.items[i], map) : other->strokes.items[i];
        stroke.path += outline->paths.count;
        TS_PUSH(ctx, outline->strokes, stroke);
    }
    for (int32_t i = 0; i < other->paths.count; i++) {
        const TsPath path = other->paths.items[i];
        ts_outline_move(ctx, outline, map != NULL ? ts_map_point(map, path.start) : path.start, path.is_hole);
    }
}

TsSoup ts_outline_soup(TsContext *ctx, const TsOutline *outline)
{
    TsLooseEdges loose = {.ctx = ts_scratch_open(ctx)};

    bool is_rounded = false;
    ts_loose_reserve(&loose, outline->strokes.count, outline->paths.count);
    for (int32_t i = 0; i < outline->strokes.count; i++) {
        ts_tick(ctx, 1);
        const TsStroke *stroke = &outline->strokes.items[i];
        is_rounded |= stroke->is_rounded;
        const TsEdge like = {.weight = 1,
                             .is_rounded = stroke->is_rounded,
                             .arc = stroke->arc != NULL ? stroke->arc : stroke->line};
        if (stroke->arc != NULL)
            ts_loose_arc(ctx, &loose, stroke->from, stroke->to, like, i);
        else
            ts_loose_edge(&loose, stroke->from, stroke->to, like, i);
    }
    const TsSoup soup = ts_soup(
        ctx, &loose, is_rounded ? ts_rounding_union(&outline->rounding, &TS_FIRST_ROUNDING) : TS_NO_ROUNDING);
    ts_scratch_close(loose.ctx);
    return soup;
}
