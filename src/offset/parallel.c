#include "offset/parallel.h"

TsOffsetting ts_offsetting(const TsContours *contours, double distance)
{
    TsRounding rounding = ts_rounding_union(&contours->rounding, &TS_FIRST_ROUNDING);
    /* An offset point may lie nearer to the origin than the one that it came from, whose error it has. */
    const TsTolerance carried = ts_rounding_error(&rounding, (TsPoint){distance, distance});
    const double fixed = ts_magnitude(carried) + 2 * TS_ULP * distance;
    /* A normal mixes the errors of the two axes. */
    const double per_size = ts_magnitude(ts_add(rounding.per_x, rounding.per_y)) / 2 + TS_ULP;
    return (TsOffsetting){distance, {{per_size, per_size}, {per_size, per_size}, {fixed, fixed}}};
}

/* Dividing last makes the offset of a side with a whole length, such as that of (3, 4), exact. */
static TsSide offset_of_line(const TsSide *side, double distance)
{
    const TsPoint step = ts_sub(side->to, side->from);
    const double length = ts_length(step);
    const TsPoint shift = length > TS_MIN_MAGNITUDE && step.x != 0 && step.y != 0
                              ? (TsPoint){distance * step.y / length, -distance * step.x / length}
                              : ts_right_of((TsPoint){0, 0}, side->headings[0], distance);
    return (TsSide){ts_add(side->from, shift),
                    ts_add(side->to, shift),
                    {side->headings[0], side->headings[0]},
                    0,
                    {0, 0}};
}

/* A radius that is left over from rounding counts as none, so eroding by a fillet's radius gives a sharp
 * corner. */
static TsSide offset_of_arc(TsOffsetting *offsetting, const TsSide *side)
{
    const double distance = offsetting->distance;
    TsSide offset = *side;
    offset.radius += distance;
    offset.from = ts_right_of(side->from, side->headings[0], distance);
    offset.to = ts_right_of(side->to, side->headings[1], distance);
    if (side->radius < 0 && fabs(offset.radius) <= TS_CLEAR * ts_offset_tolerance(offsetting, side->from)) {
        offsetting->rounding.fixed =
            ts_wider(offsetting->rounding.fixed, (TsTolerance){fabs(offset.radius), fabs(offset.radius)});
        offset.from = offset.to = side->center;
        offset.radius = 0;
    }
    if (ts_side_collapses(side, distance))
        offset.radius = 0;
    return offset;
}

static double bend_of(const TsSide *side)
{
    return side->radius != 0 ? 1 / fabs(side->radius) : 0;
}

/*
 * At a tiny corner the ends of the offsets miss each other along their common tangent, and across it only by
 * the square of that. So the flatter one can be made to end where the other does, and stays within the
 * tolerance.
 */
static void share_end(const TsOffsetting *offsetting, TsSide *before, TsSide *after)
{
    const TsPoint gap = ts_sub(after->from, before->to);
    const double miss = ts_magnitude(gap);
    if (miss == 0 || ts_dot(before->headings[1], after->headings[0]) < 0)
        return;
    const bool is_point[] = {ts_same_point(before->from, before->to), ts_same_point(after->from, after->to)};
    const bool moves_before = is_point[0] != is_point[1] ? is_point[1] : bend_of(before) <= bend_of(after);
    TsSide *moved = moves_before ? before : after;
    const double tolerance = ts_offset_tolerance(offsetting, after->from);
    if (miss > TS_CLEAR * tolerance &&
        (miss * miss * (1 / offsetting->distance + bend_of(moved)) > tolerance / 4 ||
         4 * miss > ts_magnitude(ts_sub(moved->to, moved->from))))
        return;
    const TsPoint step = ts_times(gap, moves_before ? 1 : -1);
    TsPoint *heading = &moved->headings[moves_before];
    if (moved->radius != 0)
        *heading = ts_unit(ts_right_of(*heading, *heading, -ts_dot(step, *heading) / moved->radius));
    if (moves_before)
        before->to = after->from;
    else
        after->from = before->to;
}

void ts_offset_sides(TsContext *ctx, TsOffsetting *offsetting, const TsSides *sides, const TsContour *contour,
                     TsSides *offsets)
{
    const int32_t count = contour->end - contour->first;
    offsets->count = 0;
    TS_RESERVE(ctx, *offsets, count);
    for (const TsSide *side = &sides->items[contour->first]; side < &sides->items[contour->end]; side++) {
        ts_tick(ctx, 1);
        TS_PUSH(ctx, *offsets,
                side->radius == 0 ? offset_of_line(side, offsetting->distance)
                                  : offset_of_arc(offsetting, side));
    }
    for (int32_t i = 0; i < count; i++) {
        ts_tick(ctx, 1);
        share_end(offsetting, &offsets->items[i], &offsets->items[i + 1 < count ? i + 1 : 0]);
    }
}

int ts_fan(TsPoint corner, const TsSide *before, const TsSide *after, double distance, TsSide fan[2])
{
    fan[0] = fan[1] =
        (TsSide){before->to, after->from, {before->headings[1], after->headings[0]}, distance, corner};
    if (ts_dot(before->headings[1], after->headings[0]) > -0.25)
        return 1;
    const TsPoint outward = ts_unit(ts_sub(before->headings[1], after->headings[0]));
    fan[0].to = fan[1].from = ts_add(corner, ts_times(outward, distance));
    fan[0].headings[1] = fan[1].headings[0] = ts_perpendicular(outward);
    return 2;
}
