#include "curve/span.h"

#define MOST_STEPS 64

/* A middle point that is nearer than this to an end of the chord bounds nothing. */
#define LEAST_PLACE 0x1p-10

TsSpan ts_span_through(const TsCurve *curve, TsNode start, TsNode middle, TsNode end)
{
    TsSpan span = {curve, start, middle, end, {0, 0}, 0, 0};
    const TsPoint chord = ts_sub(end.point, start.point);
    const double length = ts_length(chord);
    if (length == 0)
        return span;
    const TsPoint along = ts_times(chord, 1 / length);
    const TsPoint to_middle = ts_sub(span.middle.point, start.point);
    span.normal = ts_perpendicular(along);
    /* A concave function that is 0 at both ends stays under the lines from them through any point of it. */
    const double place = ts_dot(to_middle, along) / length;
    const double offset = ts_dot(to_middle, span.normal);
    const double nearer_end = ts_min(place, 1 - place);
    if (nearer_end > LEAST_PLACE) {
        span.least = ts_min(offset / nearer_end, 0);
        span.most = ts_max(offset / nearer_end, 0);
    } else {
        span.least = -length;
        span.most = length;
    }
    return span;
}

/* How far b is outside the strip of a. */
static double beside(const TsSpan *a, const TsSpan *b)
{
    const double start = ts_dot(ts_sub(b->start.point, a->start.point), a->normal);
    const double end = ts_dot(ts_sub(b->end.point, a->start.point), a->normal);
    const double lean = ts_dot(a->normal, b->normal);
    const double low = ts_min(start, end) + ts_min(lean * b->least, lean * b->most);
    const double high = ts_max(start, end) + ts_max(lean * b->least, lean * b->most);
    return ts_max(low - a->most, a->least - high);
}

double ts_spans_apart(const TsSpan *a, const TsSpan *b)
{
    return ts_max(ts_box_distance(ts_span_box(a), ts_span_box(b)), ts_max(beside(a, b), beside(b, a)));
}

/* A first guess that is also good where the coordinate stalls at one end, as at a turning point. */
static double first_fraction(const TsNode *start, const TsNode *end, TsAxis axis, double coordinate)
{
    const double rise = ts_along(end->point, axis) - ts_along(start->point, axis);
    const double part = (coordinate - ts_along(start->point, axis)) / rise;
    const TsNode *nearer = part < 0.5 ? start : end;
    const double from_nearer = ts_min(part, 1 - part);
    const double rate = ts_clamp(ts_along(nearer->velocity, axis) * (end->t - start->t) / rise, 0, 2);
    const double fraction = 2 * from_nearer / (rate + sqrt(rate * rate + 4 * (1 - rate) * from_nearer));
    return ts_clamp(part < 0.5 ? fraction : 1 - fraction, 0, 1);
}

TsNode ts_node_between(const TsCurve *curve, const TsNode *start, const TsNode *end, TsAxis axis,
                       double coordinate)
{
    const double heading = ts_along(end->point, axis) >= ts_along(start->point, axis) ? 1 : -1;
    if (heading * (coordinate - ts_along(start->point, axis)) <= 0)
        return *start;
    if (heading * (coordinate - ts_along(end->point, axis)) >= 0)
        return *end;
    const double wanted = coordinate - ts_along(curve->p[0], axis);
    double before = start->t;
    double after = end->t;
    double t = ts_curve_solve(curve, before, after, axis, wanted);
    if (!((t - before) * (after - t) >= 0))
        t = before + (after - before) * first_fraction(start, end, axis, coordinate);
    TsSample sample;
    for (int step = 0;; step++) {
        sample = ts_curve_local(curve, t);
        const double excess = ts_along(sample.point, axis) - wanted;
        const double shift = excess == 0 ? 0 : -excess / ts_along(sample.velocity, axis);
        if (fabs(shift) <= TS_CONVERGED_STEP * fabs(end->t - start->t)) {
            /* The tangent finishes the job. */
            const double end_t = ts_clamp(t + shift, ts_min(before, after), ts_max(before, after));
            sample.point =
                ts_add(sample.point, ts_times(sample.velocity, end_t == t + shift ? shift : end_t - t));
            t = end_t;
            break;
        }
        if (heading * excess < 0)
            before = t;
        else
            after = t;
        const bool inside = (t + shift - before) * (after - (t + shift)) > 0;
        const double next = inside ? t + shift : (before + after) / 2;
        if (next == before || next == after || step == MOST_STEPS)
            break;
        t = next;
    }
    TsNode node = {t, ts_add(curve->p[0], sample.point), sample.velocity};
    node.point = axis == TS_X ? (TsPoint){coordinate, node.point.y} : (TsPoint){node.point.x, coordinate};
    return node;
}
