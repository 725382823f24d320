#include "offset/strips.h"

#include "offset/parallel.h"
#include "region/build.h"
#include "region/overlay.h"

/* So many sides are filled in one sweep, before the cascade takes over. */
#define SIDES_PER_FILL 8

typedef struct Painter {
    TsContext *ctx;
    TsOffsetting offsetting;
    TsPenStyle style;
    TsOutline outline; /* of shapes that each wind counter-clockwise */
    TS_ARRAY(TsRegion) fills;
} Painter;

static void draw_lines(Painter *painter, const TsPoint *points, int count)
{
    for (int i = 0; i + 1 < count; i++)
        ts_outline_side(painter->ctx, &painter->outline, &(TsSide){.from = points[i], .to = points[i + 1]});
}

#define DRAW_LINES(painter, ...)                                                                             \
    draw_lines(painter, (const TsPoint[]){__VA_ARGS__},                                                      \
               sizeof((const TsPoint[]){__VA_ARGS__}) / sizeof(TsPoint))

/* The normals of an arc that collapses sweep a sector up to its centre, and another beyond that. */
static void draw_strip(Painter *painter, const TsSide *side, const TsSide *offset)
{
    const TsSide back = ts_side_reversed(side);
    ts_outline_side(painter->ctx, &painter->outline, &back);
    if (!ts_side_collapses(side, painter->offsetting.distance)) {
        DRAW_LINES(painter, side->from, offset->from);
        ts_outline_side(painter->ctx, &painter->outline, offset);
        DRAW_LINES(painter, offset->to, side->to);
        return;
    }
    DRAW_LINES(painter, side->from, side->center, side->to);
    DRAW_LINES(painter, offset->from, side->center, offset->to);
    const TsSide beyond = {offset->to,
                           offset->from,
                           {side->headings[1], side->headings[0]},
                           side->radius + painter->offsetting.distance,
                           side->center};
    ts_outline_side(painter->ctx, &painter->outline, &beyond);
}

/* A mitre that would reach further than `limit` distances from the corner is cut off there, square to its
 * bisector. */
static void draw_mitre(Painter *painter, TsPoint corner, const TsSide *before, const TsSide *after,
                       double limit)
{
    const double distance = painter->offsetting.distance;
    const TsPoint first = before->headings[1];
    const TsPoint second = after->headings[0];
    const TsPoint sum = ts_add(first, second);
    const double half_cosine = copysign(ts_length(sum) / 2, ts_cross(first, second));
    if (limit * half_cosine >= 1) {
        const double scale = ts_dot(sum, sum) / 2;
        DRAW_LINES(painter, before->to,
                   ts_right_of(corner, (TsPoint){sum.x / scale, sum.y / scale}, distance), after->from);
        return;
    }
    const double onward = ts_max(distance * (limit - half_cosine) / (ts_distance(first, second) / 2), 0);
    DRAW_LINES(painter, before->to, ts_add(before->to, ts_times(first, onward)),
               ts_sub(after->from, ts_times(second, onward)), after->from);
}

/* A cap is the corner of a half turn: a flat one is its bevel, and a square one its mitre with a limit of 1.
 */
static void draw_wedge(Painter *painter, TsPoint corner, const TsSide *before, const TsSide *after,
                       bool is_cap)
{
    static const TsCorner CAP_CORNERS[] = {
        [TS_CAP_ROUND] = TS_CORNER_ROUND, [TS_CAP_SQUARE] = TS_CORNER_MITRE, [TS_CAP_FLAT] = TS_CORNER_BEVEL};
    const TsCorner kind = is_cap ? CAP_CORNERS[painter->style.cap] : painter->style.corner;
    if (ts_same_point(before->to, after->from) || !ts_turns_left(before->headings[1], after->headings[0]) ||
        (kind == TS_CORNER_BEVEL && ts_cross(before->headings[1], after->headings[0]) <= 0))
        return;
    DRAW_LINES(painter, after->from, corner, before->to);
    TsSide fan[2];
    if (kind == TS_CORNER_BEVEL)
        DRAW_LINES(painter, before->to, after->from);
    else if (kind == TS_CORNER_MITRE)
        draw_mitre(painter, corner, before, after, is_cap ? 1 : painter->style.mitre_limit);
    else
        for (int part = 0, count = ts_fan(corner, before, after, painter->offsetting.distance, fan);
             part < count; part++)
            ts_outline_side(painter->ctx, &painter->outline, &fan[part]);
}

static void fill(Painter *painter)
{
    painter->outline.rounding = painter->offsetting.rounding;
    TS_PUSH(painter->ctx, painter->fills, ts_region_fill(painter->ctx, &painter->outline, TS_FILL_POSITIVE));
    painter->outline.strokes.count = 0;
}

TsRegion ts_unite_strips(TsContext *ctx, const TsContours *contours, const TsRegion *base, double distance,
                         TsPenStyle style)
{
    Painter painter = {.ctx = ctx, .offsetting = ts_offsetting(contours, distance), .style = style};
    TsSides offsets = {0};
    for (int32_t walk = 0; walk < contours->walks.count; walk++) {
        const TsContour *contour = &contours->walks.items[walk];
        ts_offset_sides(ctx, &painter.offsetting, &contours->sides, contour, &offsets);
        for (int32_t i = contour->first; i < contour->end; i++) {
            const TsSide *side = &contours->sides.items[i];
            const TsSide *offset = &offsets.items[i - contour->first];
            draw_strip(&painter, side, offset);
            draw_wedge(&painter, side->to, offset, &offsets.items[ts_next_side(contour, i) - contour->first],
                       ts_has_cap_after(contour, i));
            if ((i + 1) % SIDES_PER_FILL == 0)
                fill(&painter);
        }
    }
    fill(&painter);
    const TsRegion band = ts_cascade(ctx, TS_UNION, painter.fills.items, painter.fills.count);
    return base != NULL ? ts_combine(ctx, TS_UNION, &band, base) : band;
}
