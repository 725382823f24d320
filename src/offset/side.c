#include "offset/side.h"

/* A circle is given from a point on it, if its radius is this many times the size of that point's
 * coordinates. */
#define FAR_CENTER 4

TsSide ts_side_through(TsPoint from, TsPoint heading, TsPoint to)
{
    const TsPoint chord = ts_sub(to, from);
    const double aside = ts_cross(heading, chord);
    if (fabs(aside) <= TS_CONTACT * ts_magnitude(ts_sizes(from, to)))
        return ts_straight_side(from, to);
    const double radius = ts_dot(chord, chord) / (2 * aside);
    return (TsSide){from,
                    to,
                    {heading, ts_unit(ts_mirrored(heading, chord))},
                    radius,
                    ts_right_of(from, heading, -radius)};
}

void ts_add_circular_sides(TsContext *ctx, TsSides *sides, const TsArc *arc, TsPoint from, TsPoint to)
{
    const TsCurve *circle = arc->curve;
    const double length = arc->to - arc->from;
    const double sense = length < 0 ? -1 : 1;
    const int parts = (int)ts_max(ceil(fabs(length)), 1);
    TsSide side = {.to = from,
                   .headings[1] = ts_unit(ts_times(ts_curve_local(circle, arc->from).velocity, sense)),
                   .radius = sense * ts_sign(ts_cross(circle->p[1], circle->p[2])) * ts_length(circle->p[1]),
                   .center = ts_conic_center(circle)};
    for (int part = 1; part <= parts; part++) {
        const TsSample end = ts_curve_at(circle, part < parts ? arc->from + length * part / parts : arc->to);
        side.from = side.to;
        side.to = part < parts ? end.point : to;
        side.headings[0] = side.headings[1];
        side.headings[1] = ts_unit(ts_times(end.velocity, sense));
        TS_PUSH(ctx, *sides, side);
    }
}

const TsArc *ts_side_arc(TsContext *ctx, const TsSide *side)
{
    const double size = ts_magnitude(ts_sizes(side->from, side->to));
    const double radius = fabs(side->radius);
    if (radius < TS_MIN_MAGNITUDE)
        return NULL;
    TsCurve *circle = TS_NEW(ctx, TsCurve, 1);
    *circle = ts_conic(side->center, (TsPoint){radius, 0}, (TsPoint){0, radius});
    if (radius > FAR_CENTER * size) {
        /* From the chord, so that the circle passes both ends whatever the headings were rounded to. */
        const TsPoint half = ts_times(ts_sub(side->to, side->from), 0.5);
        const TsPoint inward =
            ts_add(half, ts_times(ts_perpendicular(ts_unit(half)),
                                  copysign(sqrt(radius * radius - ts_dot(half, half)), side->radius)));
        *circle = ts_conic(side->from, (TsPoint){inward.y, -inward.x}, inward);
        circle->anchored = true;
    }
    const double start = ts_circle_parameter(circle, side->from);
    double step = ts_circle_parameter(circle, side->to) - start;
    step -= TS_CONIC_PERIOD * rint(step / TS_CONIC_PERIOD);
    return step * side->radius > 0 ? ts_arc_part(ctx, &(TsArc){.curve = circle}, start, start + step) : NULL;
}

/* An arc lies in the triangle of its ends and the point where their tangents meet. */
TsBox ts_side_box(const TsSide *side)
{
    const TsBox box = ts_box_of(side->from, side->to);
    if (side->radius == 0)
        return box;
    const double tangent = side->radius * ts_cross(side->headings[0], side->headings[1]) /
                           (1 + ts_dot(side->headings[0], side->headings[1]));
    return ts_box_with(box, ts_add(side->from, ts_times(side->headings[0], tangent)));
}

TsPoint ts_side_foot(const TsSide *side, TsPoint point)
{
    const TsPoint offset = ts_sub(point, side->from);
    const TsPoint beyond = ts_sub(point, side->to);
    if (!(ts_dot(offset, side->headings[0]) > 0 && ts_dot(beyond, side->headings[1]) < 0))
        return ts_dot(offset, offset) <= ts_dot(beyond, beyond) ? side->from : side->to;
    const TsPoint left = ts_perpendicular(side->headings[0]);
    if (side->radius == 0) {
        const TsPoint nearer = ts_magnitude(offset) <= ts_magnitude(beyond) ? offset : beyond;
        return ts_sub(point, ts_times(left, ts_dot(nearer, left)));
    }
    const TsPoint from_center = ts_sub(offset, ts_times(left, side->radius));
    const double reach = ts_length(from_center);
    const double outside =
        (ts_dot(offset, offset) - 2 * side->radius * ts_dot(offset, left)) / (reach + fabs(side->radius));
    return reach > 0 ? ts_sub(point, ts_times(from_center, outside / reach)) : side->from;
}

/* An arc winds as its chord does, and once more round what lies between the two. */
int ts_side_winding(const TsSide *side, TsPoint point)
{
    const TsPoint offset = ts_sub(point, side->from);
    const bool is_left = ts_cross(ts_sub(side->to, side->from), offset) > 0;
    const int direction = (side->from.x <= point.x) - (side->to.x <= point.x);
    const bool is_between = side->radius != 0 && is_left == (side->radius < 0) &&
                            ts_dot(offset, offset) < 2 * side->radius * ts_cross(side->headings[0], offset);
    return (is_left == (direction > 0) ? direction : 0) + (is_between ? ts_sign(side->radius) : 0);
}

TsPoint ts_side_at_heading(const TsSide *side, TsPoint heading)
{
    const double sine = ts_cross(side->headings[0], heading);
    if (!(sine * side->radius > 0))
        return side->from;
    if (!(ts_cross(heading, side->headings[1]) * side->radius > 0))
        return side->to;
    /* From the centre, the extreme of a circle is as exact as its own coordinate, even where that is 0. */
    if ((heading.x == 0 || heading.y == 0) &&
        fabs(side->radius) <= FAR_CENTER * ts_magnitude(ts_sizes(side->from, side->to)))
        return ts_right_of(side->center, heading, side->radius);
    const double tangent = side->radius * sine / (1 + ts_dot(side->headings[0], heading));
    return ts_add(side->from, ts_times(ts_add(side->headings[0], heading), tangent));
}

/*
 * With h the first heading, n its left normal and k half the curvature, the side's points are
 * from + s (h + k s n) / (1 + k^2 s^2) for s from 0. Being on the disc's rim is then a quadratic equation in
 * s.
 */
bool ts_side_leave_disc(TsSide *side, TsPoint center, double radius)
{
    const TsPoint heading = side->headings[0];
    const TsPoint start = ts_sub(side->from, center);
    const TsPoint chord = ts_sub(side->to, side->from);
    const double k = side->radius != 0 ? 0.5 / side->radius : 0;
    const double constant = ts_dot(start, start) - radius * radius;
    const double linear = ts_dot(start, heading);
    const double square = 1 + 2 * k * ts_cross(heading, start) + constant * k * k;
    const double root = sqrt(linear * linear - square * constant);
    const double s = linear >= 0 ? -constant / (linear + root) : (root - linear) / square;
    if (!(s >= 0 && s * ts_dot(chord, heading) < ts_dot(chord, chord)))
        return false;
    const TsPoint direction = ts_add(heading, ts_times(ts_perpendicular(heading), k * s));
    side->from = ts_add(side->from, ts_times(direction, s / (1 + k * k * s * s)));
    if (k != 0)
        side->headings[0] = ts_unit(ts_mirrored(heading, direction));
    return true;
}
