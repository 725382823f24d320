#include "offset/parallel.h"

/* The cosine of the sharpest turn at which two lines are cut at their crossing, which is then well defined.
 */
#define SHARPEST_CUT (-0.9)

/* Moving the end of an offset may take it this part of the tolerance off its course, since both ends may
 * move. */
#define SHARED_END_ERROR 0.25

/* Nor does an end move by more than this part of its offset's length, which so keeps its direction. */
#define SHARED_END_MOVE 0.25

static TsRounding rounding_of(const TsContours *contours, double distance)
{
    TsRounding rounding = ts_rounding_union(&contours->rounding, &TS_FIRST_ROUNDING);
    /* An offset point may lie nearer to the origin than the one that it came from, whose error it has. */
    const TsTolerance carried = ts_rounding_error(&rounding, (TsPoint){distance, distance});
    const double fixed = ts_magnitude(carried) + TS_STEP_ERROR * distance;
    /* A normal mixes the errors of the two axes. */
    const double per_size = ts_magnitude(ts_add(rounding.per_x, rounding.per_y)) / 2 + TS_ULP;
    return ts_rounding_in_range(
        (TsRounding){.per_x = {per_size, per_size}, .per_y = {per_size, per_size}, .fixed = {fixed, fixed}});
}

/* Dividing last makes the offset of a side with a whole length, such as that of (3, 4), exact. */
static TsSide offset_of_line(const TsSide *side, double distance)
{
    const TsPoint step = ts_sub(side->to, side->from);
    const double length = ts_length(step);
    const TsPoint shift = step.x != 0 && step.y != 0 && ts_same_point(ts_unit(step), side->headings[0])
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
static TsSide offset_of_arc(const TsOffsetting *offsetting, const TsSide *side, double *lost_radius)
{
    const double distance = offsetting->distance;
    TsSide offset = *side;
    offset.radius += distance;
    offset.from = ts_right_of(side->from, side->headings[0], distance);
    offset.to = ts_right_of(side->to, side->headings[1], distance);
    if (side->radius < 0 && fabs(offset.radius) <= TS_CLEAR * ts_offset_tolerance(offsetting, side->from)) {
        *lost_radius = ts_max(*lost_radius, fabs(offset.radius));
        offset.from = offset.to = side->center;
        offset.radius = 0;
    }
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
    const bool moves_before = bend_of(before) <= bend_of(after);
    TsSide *moved = moves_before ? before : after;
    const double tolerance = ts_offset_tolerance(offsetting, after->from);
    if (miss > TS_CLEAR * tolerance &&
        (miss * miss * (1 / offsetting->distance + bend_of(moved)) > SHARED_END_ERROR * tolerance ||
         miss > SHARED_END_MOVE * ts_magnitude(ts_sub(moved->to, moved->from))))
        return;
    if (moves_before)
        before->to = after->from;
    else
        after->from = before->to;
}

bool ts_may_be_blunt_in(const TsOffsetting *offsetting, const TsContour *walk, TsBox box)
{
    if (ts_has_blunt_corners(offsetting->style) || offsetting->contours->is_one_sided)
        return true;
    if (offsetting->style.cap != TS_CAP_FLAT ||
        offsetting->contours->turns.items[walk->end - 1] != TS_TURN_CAP)
        return false;
    const TsSide *sides = offsetting->contours->sides.items;
    const TsPoint ends[] = {sides[walk->first].from, sides[(walk->first + walk->end) / 2].from};
    box = ts_box_grown(box, offsetting->distance);
    return ts_box_covers(box, (TsBox){ends[0], ends[0]}) || ts_box_covers(box, (TsBox){ends[1], ends[1]});
}

/*
 * The commonest concave corner: the offsets of two lines cross, and each strip can end at the bisector. What
 * it loses is nearer to the other side, so it is covered if all that is within the distance is. Where the pen
 * is blunt it must lie in the other side's own strip.
 */
static void cut_at_crossing(const TsOffsetting *offsetting, const TsContour *walk, int32_t side)
{
    const TsSide *first_side = &offsetting->contours->sides.items[side];
    const TsSide *second_side = &offsetting->contours->sides.items[ts_next_side(walk, side)];
    TsSide *before = &offsetting->offsets[side];
    TsSide *after = &offsetting->offsets[ts_next_side(walk, side)];
    const double distance = offsetting->distance;
    const TsPoint first = before->headings[1];
    const TsPoint second = after->headings[0];
    const double cosine = ts_dot(first, second);
    const double lean = -distance * ts_cross(first, second);
    const double cut = lean / (1 + cosine);
    if (!(cosine > SHARPEST_CUT && cut > 0 && cut < ts_dot(ts_sub(before->to, before->from), first) &&
          cut < ts_dot(ts_sub(after->to, after->from), second)))
        return;
    if (ts_may_be_blunt_in(offsetting, walk,
                           ts_box_grown((TsBox){first_side->to, first_side->to}, distance + cut)) &&
        !(cosine >= 0 && lean <= ts_dot(ts_sub(first_side->to, first_side->from), first) &&
          lean <= ts_dot(ts_sub(second_side->to, second_side->from), second)))
        return;
    const TsPoint bisector = ts_add(first, second);
    before->to = after->from = ts_right_of(
        first_side->to, (TsPoint){bisector.x / (1 + cosine), bisector.y / (1 + cosine)}, distance);
}

void ts_mitre_tips(const TsWedge *wedge, double distance, TsPoint tips[2])
{
    const TsPoint first = wedge->headings[0];
    const TsPoint second = wedge->headings[1];
    const double half_sine = ts_distance(first, second) / 2;
    const double half_cosine = copysign(ts_length(ts_add(first, second)) / 2, ts_cross(first, second));
    const bool is_whole = wedge->limit * half_cosine >= 1;
    const double onward =
        distance * (is_whole ? half_sine / half_cosine : ts_max((wedge->limit - half_cosine) / half_sine, 0));
    tips[0] = ts_add(wedge->corner, ts_right_of(ts_times(first, onward), first, distance));
    tips[1] =
        is_whole ? tips[0] : ts_add(wedge->corner, ts_right_of(ts_times(second, -onward), second, distance));
}

bool ts_mitre_holds(const TsWedge *wedge, double distance, TsPoint point)
{
    const TsPoint offset = ts_sub(point, wedge->corner);
    const TsPoint first = wedge->headings[0];
    const TsPoint second = wedge->headings[1];
    return ts_dot(offset, first) >= 0 && ts_dot(offset, second) <= 0 && ts_cross(offset, first) <= distance &&
           ts_cross(offset, second) <= distance &&
           ts_dot(offset, ts_unit(ts_sub(first, second))) <= wedge->limit * distance;
}

/* A mitre's edge carries on the offset of a line, so the two are one piece. */
static void extend_into_mitre(const TsOffsetting *offsetting, const TsContour *walk, int32_t side)
{
    const int32_t next = ts_next_side(walk, side);
    const TsWedge wedge = ts_wedge_after(offsetting, walk, side);
    if (!wedge.is_there || wedge.kind != TS_CORNER_MITRE)
        return;
    TsPoint tips[2];
    ts_mitre_tips(&wedge, offsetting->distance, tips);
    if (offsetting->contours->sides.items[side].radius == 0)
        offsetting->offsets[side].to = tips[0];
    if (offsetting->contours->sides.items[next].radius == 0)
        offsetting->offsets[next].from = tips[1];
}

static void join_offsets(TsContext *ctx, const TsOffsetting *offsetting, const TsContour *walk)
{
    const TsSide *sides = offsetting->contours->sides.items;
    TsSide *offsets = offsetting->offsets;
    const int32_t end = walk->end - (offsetting->contours->turns.items[walk->end - 1] == TS_TURN_BREAK);
    for (int32_t i = walk->first; i < end; i++) {
        ts_tick(ctx, 2);
        share_end(offsetting, &offsets[i], &offsets[ts_next_side(walk, i)]);
    }
    for (int32_t i = walk->first; i < end; i++) {
        const int32_t next = ts_next_side(walk, i);
        if (sides[i].radius == 0 && sides[next].radius == 0 &&
            !ts_same_point(offsets[i].to, offsets[next].from))
            cut_at_crossing(offsetting, walk, i);
    }
    const bool has_mitres =
        offsetting->style.corner == TS_CORNER_MITRE || offsetting->style.cap == TS_CAP_SQUARE;
    for (int32_t i = walk->first; i < end && has_mitres; i++)
        if (!ts_same_point(offsets[i].to, offsets[ts_next_side(walk, i)].from))
            extend_into_mitre(offsetting, walk, i);
}

TsOffsetting ts_offset_sides(TsContext *ctx, const TsContours *contours, double distance, TsPenStyle style)
{
    TsOffsetting offsetting = {contours, distance, style, rounding_of(contours, distance),
                               TS_NEW(ctx, TsSide, contours->sides.count)};
    double lost_radius = 0;
    for (int32_t i = 0; i < contours->sides.count; i++) {
        const TsSide *side = &contours->sides.items[i];
        ts_tick(ctx, 1);
        offsetting.offsets[i] = side->radius == 0 ? offset_of_line(side, distance)
                                                  : offset_of_arc(&offsetting, side, &lost_radius);
    }
    offsetting.rounding.fixed = ts_wider(offsetting.rounding.fixed, (TsTolerance){lost_radius, lost_radius});
    for (int32_t walk = 0; walk < contours->walks.count; walk++)
        join_offsets(ctx, &offsetting, &contours->walks.items[walk]);
    return offsetting;
}
