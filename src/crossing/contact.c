/*
 * contact.c: the search runs over pairs of convex spans, the cheapest test first.
 *
 * 1. Against a line, or between circles, the gap has one extreme on a span, which brackets the roots.
 * 2. Bounding polygons that are apart end the search.
 * 3. Spans that share no slope cross at most once, and Newton's method finds where.
 * 4. Flat spans that do share a slope may touch, or cross often. The gap between them is interpolated, its
 *    extremes bracket its roots, and those are polished on the true curves.
 * Any other pair is halved.
 */
#include "crossing/contact.h"

#include "algebra/root.h"
#include "algebra/series.h"
#include "curve/polish.h"
#include "curve/span.h"

#include <float.h>

#define DEEPEST 120 /* halvings, of both spans together */
#define DEEP 30     /* a span that is not flat after so many has a cusp, and the larger span is halved */
#define MOST_HALVINGS                                                                                        \
    4000             /* for one pair of spans; only a forged value, whose spans are not convex, needs more */
#define MISSED_FIT 8 /* the halvings that an interpolant counts as if it does not resolve the gap */
#define NEWTON_STEPS 8
#define DISTINCT_SLOPES 0x1p-12 /* the sine of the least angle at which Newton's method is tried */
#define FLAT_SPAN 0.97          /* the cosine of the most that a span may turn to be a graph over an axis */

/* A curve whose speed is under this part of its mean stands still, and its velocity gives no direction. */
#define STANDSTILL 0x1p-20

/* How far into a span, past such a standstill, the sign of a rate is taken. */
#define RATE_INSET 0x1p-24

/* How far past it a direction is taken, as a part of half the span. That needs more digits than a sign. */
#define HEADING_INSET 0x1p-19

/* A root in closed form is taken if its gap is within this part of the tolerance. */
#define GOOD_GUESS 0x1p-4

/* Newton's method stops at this part of the tolerance, which leaves the rest for rounding the point. */
#define GOOD_GAP 0.5
/* An interpolant's whole error is at most this many times that of its last terms. */
#define TAIL_MARGIN 16
/* An extreme of the gap that stands out by less than this part of the tolerance is noise. */
#define FLAT_WIGGLE 0.125

typedef struct ContactSearch {
    TsContext *ctx;
    double tolerance;
    TsContacts *contacts;
    int halvings_left;
} ContactSearch;

static void report(ContactSearch *search, TsPoint point)
{
    TS_PUSH(search->ctx, *search->contacts, (TsKeyed){point, 0});
}

/* The signed distance, near it, from a line or circle: bend |q|^2 + normal . q + offset, q = p - origin. */
typedef struct Gauge {
    TsFunction function;
    const TsCurve *measured;
    TsPoint origin;
    TsPoint shift; /* the measured curve's p[0] less the origin */
    TsPoint normal;
    double bend, offset;
} Gauge;

static Gauge gauge_of(const TsCurve *reference, const TsCurve *measured)
{
    Gauge gauge = {.measured = measured, .origin = reference->p[0]};
    if (reference->kind == TS_LINE) {
        /* The line's own points may be far away, so it is measured from the curve. */
        const TsPoint direction = ts_sub(reference->p[1], reference->p[0]);
        const double length = ts_length(direction);
        gauge.origin = measured->p[0];
        gauge.normal = ts_times(ts_perpendicular(direction), 1 / length);
        gauge.offset = ts_line_offset(reference->p[0], reference->p[1], gauge.origin) / length;
        return gauge;
    }
    const double radius = ts_length(reference->p[1]);
    gauge.shift = ts_sub(measured->p[0], reference->p[0]);
    gauge.bend = 0.5 / radius;
    if (reference->anchored)
        gauge.normal = ts_times(reference->p[2], -1 / radius);
    else
        gauge.offset = -radius / 2;
    return gauge;
}

static double gauge_gap(const Gauge *gauge, TsPoint q)
{
    return gauge->bend * ts_dot(q, q) + ts_dot(gauge->normal, q) + gauge->offset;
}

static double gauge_rate(const Gauge *gauge, TsPoint q, TsPoint velocity)
{
    return ts_dot(ts_add(ts_times(q, 2 * gauge->bend), gauge->normal), velocity);
}

static double gap_at(const TsFunction *function, double t)
{
    const Gauge *gauge = (const Gauge *)function;
    return gauge_gap(gauge, ts_add(gauge->shift, ts_curve_local(gauge->measured, t).point));
}

static double rate_at(const TsFunction *function, double t)
{
    const Gauge *gauge = (const Gauge *)function;
    const TsSample sample = ts_curve_local(gauge->measured, t);
    return gauge_rate(gauge, ts_add(gauge->shift, sample.point), sample.velocity);
}

/* The rate at an end of a span; just inside it if the curve stands still there, as at a cusp. */
static double rate_at_end(const Gauge *gauge, TsPoint origin, const TsNode *end, const TsNode *other,
                          double *t)
{
    const double step = other->t - end->t;
    *t = end->t;
    if (ts_magnitude(end->velocity) * fabs(step) >
        STANDSTILL * ts_magnitude(ts_sub(other->point, end->point)))
        return gauge_rate(gauge, ts_sub(end->point, origin), end->velocity);
    *t += RATE_INSET * step;
    return rate_at(&gauge->function, *t);
}

/*
 * Round a circle the gap is a sinusoid, so its extremes and its roots have closed forms. This gives the
 * parameter of one between two others, or NaN. A circle that is given from a point on it is too flat for
 * that.
 */
static double guess_on_circle(const Gauge *gauge, bool seeks_extreme, double start, double end)
{
    const TsCurve *circle = gauge->measured;
    if (circle->kind != TS_CIRCLE || circle->anchored)
        return NAN;
    const TsPoint gradient = ts_add(ts_times(gauge->shift, 2 * gauge->bend), gauge->normal);
    const TsPoint peak = {ts_dot(gradient, circle->p[1]), ts_dot(gradient, circle->p[2])};
    const double mean = gauge_gap(gauge, gauge->shift) + gauge->bend * ts_dot(circle->p[1], circle->p[1]);
    const TsPoint along = seeks_extreme ? (TsPoint){0, 0} : ts_times(peak, -mean);
    const TsPoint aside =
        seeks_extreme ? peak : ts_times(ts_perpendicular(peak), sqrt(ts_dot(peak, peak) - mean * mean));
    for (int side = -1; side <= 1; side += 2) {
        const TsPoint direction = ts_add(along, ts_times(aside, side));
        double t = ts_conic_parameter(direction.x, direction.y);
        t += TS_CONIC_PERIOD * rint((start - t) / TS_CONIC_PERIOD);
        if ((t - start) * (end - t) > 0 && ts_magnitude(direction) > TS_MIN_MAGNITUDE)
            return t;
    }
    return NAN;
}

static void gauge_span(ContactSearch *search, const TsCurve *reference, const TsCurve *measured,
                       const TsNode *ends)
{
    Gauge gauge = gauge_of(reference, measured);
    const TsPoint origin = gauge.origin;
    TsNode stops[3] = {ends[0], ends[1], ends[1]};
    int stop_count = 2;
    double start = 0;
    double end = 0;
    const double start_rate = rate_at_end(&gauge, origin, &ends[0], &ends[1], &start);
    const double end_rate = rate_at_end(&gauge, origin, &ends[1], &ends[0], &end);
    if (ts_sign(start_rate) * ts_sign(end_rate) < 0) {
        gauge.function.at = rate_at;
        const double guess = guess_on_circle(&gauge, true, start, end);
        stops[1] = ts_node_at(
            measured,
            isnan(guess) ? ts_bracketed_root(&gauge.function, start, start_rate, end, end_rate) : guess);
        stop_count = 3;
    }
    gauge.function.at = gap_at;
    double previous = 0;
    for (int i = 0; i < stop_count; i++) {
        const double gap = gauge_gap(&gauge, ts_sub(stops[i].point, origin));
        const bool touches = fabs(gap) <= search->tolerance;
        if (touches) {
            report(search, stops[i].point);
        } else if (ts_sign(previous) * ts_sign(gap) < 0) {
            double t = guess_on_circle(&gauge, false, stops[i - 1].t, stops[i].t);
            if (isnan(t) || !(fabs(gap_at(&gauge.function, t)) <= GOOD_GUESS * search->tolerance))
                t = ts_bracketed_root(&gauge.function, stops[i - 1].t, previous, stops[i].t, gap);
            report(search, ts_polished_crossing(reference, measured, ts_curve_at(measured, t).point,
                                                TS_SHALLOW * search->tolerance));
        }
        previous = touches ? 0 : gap;
    }
}

/* The direction of travel at one end, of length 1. */
static TsPoint heading(const TsSpan *span, const TsNode *end)
{
    const double step = span->end.t - span->start.t;
    TsPoint velocity = ts_times(end->velocity, step);
    if (ts_magnitude(velocity) <= STANDSTILL * ts_span_size(span))
        velocity = ts_times(
            ts_curve_local(span->curve, end->t + HEADING_INSET * (span->middle.t - end->t)).velocity, step);
    return ts_times(velocity, 1 / ts_length(velocity));
}

typedef struct Cone {
    TsPoint sides[2];
} Cone;

static Cone cone_of(const TsSpan *span)
{
    return (Cone){{heading(span, &span->start), heading(span, &span->end)}};
}

/* Both run to the right, so opposite headings are straight up and down, and as distinct as can be. */
static bool share_no_slope(const Cone *a, const Cone *b)
{
    int sum = 0;
    for (int i = 0; i < 4; i++) {
        const TsPoint first = a->sides[i / 2];
        const TsPoint second = b->sides[i % 2];
        const double sine = ts_cross(first, second);
        if (fabs(sine) > DISTINCT_SLOPES)
            sum += ts_sign(sine);
        else if (ts_dot(first, second) < 0)
            sum += ts_sign(second.y);
    }
    return sum == 4 || sum == -4;
}

static double within(const TsSpan *span, double t)
{
    return ts_clamp(t, ts_min(span->start.t, span->end.t), ts_max(span->start.t, span->end.t));
}

static bool cross_by_newton(ContactSearch *search, const TsSpan *a, const TsSpan *b)
{
    const TsPoint a_chord = ts_sub(a->end.point, a->start.point);
    const TsPoint b_chord = ts_sub(b->end.point, b->start.point);
    const TsPoint between = ts_sub(b->start.point, a->start.point);
    const TsPoint origins = ts_sub(b->curve->p[0], a->curve->p[0]);
    const double a_range = a->end.t - a->start.t;
    const double b_range = b->end.t - b->start.t;
    const double chords = ts_cross(a_chord, b_chord);
    double s = within(a, a->start.t + a_range * ts_cross(between, b_chord) / chords);
    double t = within(b, b->start.t + b_range * ts_cross(between, a_chord) / chords);
    for (int step = 0; step < NEWTON_STEPS; step++) {
        const TsSample on_a = ts_curve_local(a->curve, s);
        const TsSample on_b = ts_curve_local(b->curve, t);
        const TsPoint gap = ts_add(origins, ts_sub(on_b.point, on_a.point));
        const double determinant = ts_cross(on_a.velocity, on_b.velocity);
        double s_step = ts_cross(gap, on_b.velocity) / determinant;
        const double t_step = ts_cross(gap, on_a.velocity) / determinant;
        const bool converged = fabs(s_step) <= TS_CONVERGED_STEP * fabs(a_range) &&
                               fabs(t_step) <= TS_CONVERGED_STEP * fabs(b_range);
        if (converged || ts_magnitude(gap) <= GOOD_GAP * search->tolerance) {
            s_step = converged ? s_step : 0;
            report(search, ts_add(a->curve->p[0], ts_add(on_a.point, ts_times(on_a.velocity, s_step))));
            return true;
        }
        const double next_s = within(a, s + s_step);
        const double next_t = within(b, t + t_step);
        if (step > 0 && ((next_s == s && next_s != s + s_step) || (next_t == t && next_t != t + t_step)))
            break; /* pressed against an end twice */
        s = next_s;
        t = next_t;
    }
    return false;
}

/* The difference of two spans' minor coordinates, over the range [-1, 1] of their common major one. */
typedef struct Gap {
    TsFunction function;
    const TsSpan *a, *b;
    TsAxis axis;
    double middle, radius;
} Gap;

static TsPoint point_over(const Gap *gap, const TsSpan *span, double place)
{
    return ts_node_between(span->curve, &span->start, &span->end, gap->axis,
                           gap->middle + place * gap->radius)
        .point;
}

static double gap_over(const TsFunction *function, double place)
{
    const Gap *gap = (const Gap *)function;
    return ts_along(ts_sub(point_over(gap, gap->a, place), point_over(gap, gap->b, place)),
                    gap->axis == TS_X ? TS_Y : TS_X);
}

static Gap gap_between(const TsSpan *a, const TsSpan *b)
{
    const TsAxis axis = fabs(a->normal.y) >= fabs(a->normal.x) ? TS_X : TS_Y;
    const TsBox a_box = ts_span_box(a);
    const TsBox b_box = ts_span_box(b);
    const double low = ts_max(ts_along(a_box.low, axis), ts_along(b_box.low, axis));
    const double high = ts_min(ts_along(a_box.high, axis), ts_along(b_box.high, axis));
    return (Gap){{gap_over}, a, b, axis, (low + high) / 2, (high - low) / 2};
}

/* False if the interpolant does not resolve the gap. */
static bool meet_by_interpolation(ContactSearch *search, const TsSpan *a, const TsSpan *b)
{
    ts_tick(search->ctx, 400);
    const Gap gap = gap_between(a, b);
    double values[TS_SERIES_DEGREE + 1];
    double widest = 0;
    for (int i = 0; i <= TS_SERIES_DEGREE; i++) {
        values[i] = gap_over(&gap.function, ts_series_node(i));
        widest = ts_max(widest, fabs(values[i]));
    }
    if (widest <= search->tolerance) {
        report(search, point_over(&gap, a, 0));
        return true;
    }
    const TsSeries series = ts_series_through(values);
    const double tail = ts_interpolation_tail(values);
    if (ts_series_clearance(&series) > TAIL_MARGIN * tail + TS_BOTH_OFF * search->tolerance)
        return true;
    if (!(tail <= search->tolerance))
        return false;
    double stops[TS_SERIES_DEGREE + 2] = {-1};
    const int extremes =
        ts_series_extremes(&series, ts_max(FLAT_WIGGLE * search->tolerance, tail), stops + 1);
    if (extremes < 0)
        return false;
    stops[extremes + 1] = 1;
    double previous = 0;
    for (int i = 0; i < extremes + 2; i++) {
        const double value = gap_over(&gap.function, stops[i]);
        const bool touches = fabs(value) <= search->tolerance;
        if (touches)
            report(search, point_over(&gap, a, stops[i]));
        else if (ts_sign(previous) * ts_sign(value) < 0)
            report(search,
                   point_over(&gap, a,
                              ts_bracketed_root(&gap.function, stops[i - 1], previous, stops[i], value)));
        previous = touches ? 0 : value;
    }
    return true;
}

static bool boxes_only_abut(TsBox a, TsBox b, double tolerance)
{
    return a.low.x >= b.high.x - tolerance || b.low.x >= a.high.x - tolerance ||
           a.low.y >= b.high.y - tolerance || b.low.y >= a.high.y - tolerance;
}

static void report_ends_in(ContactSearch *search, const TsSpan *span, TsBox box)
{
    box = ts_box_grown(box, search->tolerance);
    if (ts_box_covers(box, (TsBox){span->start.point, span->start.point}))
        report(search, span->start.point);
    if (ts_box_covers(box, (TsBox){span->end.point, span->end.point}))
        report(search, span->end.point);
}

static bool meet_at_an_end(ContactSearch *search, const TsSpan *a, const TsSpan *b)
{
    for (int i = 0; i < 4; i++) {
        const TsPoint end = i / 2 == 0 ? a->start.point : a->end.point;
        if (ts_magnitude(ts_sub(end, i % 2 == 0 ? b->start.point : b->end.point)) <= search->tolerance) {
            report(search, end);
            return true;
        }
    }
    return false;
}

/* The recursion is no deeper than DEEPEST. */
static void meet(ContactSearch *search, const TsSpan *a, const TsSpan *b, int depth)
{
    ts_tick(search->ctx, 10);
    if (!(ts_spans_apart(a, b) <= TS_BOTH_OFF * search->tolerance))
        return;
    if (boxes_only_abut(ts_span_box(a), ts_span_box(b), search->tolerance)) {
        report_ends_in(search, a, ts_span_box(b));
        report_ends_in(search, b, ts_span_box(a));
        return;
    }
    const Cone a_cone = cone_of(a);
    const Cone b_cone = cone_of(b);
    const bool a_is_flat = ts_dot(a_cone.sides[0], a_cone.sides[1]) >= FLAT_SPAN;
    const bool b_is_flat = ts_dot(b_cone.sides[0], b_cone.sides[1]) >= FLAT_SPAN;
    if (share_no_slope(&a_cone, &b_cone)) {
        if (meet_at_an_end(search, a, b) || cross_by_newton(search, a, b))
            return;
    } else if (a_is_flat && b_is_flat) {
        if (meet_by_interpolation(search, a, b))
            return;
        search->halvings_left -= MISSED_FIT;
    }
    const bool halve_a =
        (a_is_flat == b_is_flat || depth > DEEP) ? ts_span_size(a) >= ts_span_size(b) : b_is_flat;
    const TsSpan *halved = halve_a ? a : b;
    if (depth == DEEPEST || search->halvings_left-- <= 0 || !ts_span_divides(halved) ||
        ts_span_size(halved) <= search->tolerance) {
        report(search, halved->middle.point);
        return;
    }
    for (int i = 0; i < 2; i++) {
        const TsSpan half = ts_span_half(halved, i);
        meet(search, halve_a ? &half : a, halve_a ? b : &half, depth + 1);
    }
}

static TsBox box_from(const TsNode *node, double margin)
{
    return ts_box_grown(ts_box_of(node[0].point, node[1].point), margin);
}

static void gauge_piece(ContactSearch *search, const TsPiece *reference, const TsPiece *measured)
{
    const TsCurve line = ts_line(ts_support_start(reference), ts_support_end(reference));
    const TsBox box = {{reference->tail.x, reference->y_low}, {reference->head.x, reference->y_high}};
    for (int32_t i = 0; i + 1 < measured->node_count; i++) {
        ts_tick(search->ctx, 4);
        if (ts_boxes_meet(box, box_from(&measured->nodes[i], search->tolerance)))
            gauge_span(search, ts_piece_is_curved(reference) ? reference->arc->curve : &line,
                       measured->arc->curve, &measured->nodes[i]);
    }
}

static void meet_pieces(ContactSearch *search, const TsPiece *a, const TsPiece *b)
{
    int32_t first = 0; /* the spans of b before this one lie left of the span of a */
    for (const TsNode *node = a->nodes; node + 1 < a->nodes + a->node_count; node++) {
        const TsBox box = box_from(node, search->tolerance);
        while (first + 2 < b->node_count && b->nodes[first + 1].point.x < box.low.x)
            first++;
        for (int32_t i = first; i + 1 < b->node_count && b->nodes[i].point.x <= box.high.x; i++) {
            ts_tick(search->ctx, 1);
            if (!ts_boxes_meet(box, box_from(&b->nodes[i], 0)))
                continue;
            const TsSpan a_span = ts_piece_span(a, (int32_t)(node - a->nodes));
            const TsSpan b_span = ts_piece_span(b, i);
            search->halvings_left = MOST_HALVINGS;
            meet(search, &a_span, &b_span, 0);
        }
    }
}

static void search_pair(ContactSearch *search, const TsPiece *a, const TsPiece *b)
{
    if (!ts_piece_is_curved(b))
        gauge_piece(search, b, a);
    else if (!ts_piece_is_curved(a) || (a->arc->curve->kind == TS_CIRCLE && b->arc->curve->kind == TS_CIRCLE))
        gauge_piece(search, a, b);
    else
        meet_pieces(search, a, b);
}

/* The piece with every y multiplied by a power of two, which is exact. */
static TsPiece stretched(TsContext *ctx, const TsPiece *piece, double factor)
{
    TsPiece copy = *piece;
    copy.tail.y *= factor;
    copy.head.y *= factor;
    copy.y_low *= factor;
    copy.y_high *= factor;
    if (piece->arc == NULL)
        return copy;
    const TsAffine map = ts_affine(1, 0, 0, factor, 0, 0);
    TsCurve *curve = TS_NEW(ctx, TsCurve, 1);
    TsArc *arc = TS_NEW(ctx, TsArc, 1);
    *curve = ts_curve_mapped(piece->arc->curve, &map);
    *arc = (TsArc){curve, piece->arc->from, piece->arc->to};
    copy.arc = arc;
    if (!ts_piece_is_curved(piece))
        return copy;
    TsNode *nodes = TS_NEW(ctx, TsNode, 2 * piece->node_count);
    copy.nodes = nodes;
    copy.known = nodes + piece->node_count;
    for (int32_t i = 0; i < piece->node_count; i++) {
        nodes[i] = piece->nodes[i];
        nodes[i].point.y *= factor;
        nodes[i].velocity.y *= factor;
        copy.known[i].point.x = NAN;
    }
    return copy;
}

/* The search measures lengths and angles, so it works where the tolerance is about square. */
void ts_find_contacts(TsContext *ctx, const TsPiece *a, const TsPiece *b, TsTolerance tolerance,
                      TsContacts *contacts)
{
    if (!ts_is_stretched(tolerance) || !isnormal(tolerance.x) || !isnormal(tolerance.y)) {
        search_pair(&(ContactSearch){ctx, ts_magnitude(tolerance), contacts, 0}, a, b);
        return;
    }
    const double factor = ldexp(1, ilogb(tolerance.x) - ilogb(tolerance.y));
    const int32_t first = contacts->count;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsPiece pieces[] = {stretched(scratch, a, factor), stretched(scratch, b, factor)};
    search_pair(&(ContactSearch){ctx, ts_max(tolerance.x, factor * tolerance.y), contacts, 0}, &pieces[0],
                &pieces[1]);
    ts_scratch_close(scratch);
    for (int32_t i = first; i < contacts->count; i++)
        contacts->items[i].key.y /= factor;
}
