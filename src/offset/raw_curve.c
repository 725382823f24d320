/*
 * raw_curve.c: the normals of a side sweep a strip. The complete curve is the sum of the outlines of all
 * strips and wedges, less the walk itself, and less each normal that is drawn once in each direction.
 *
 * The strip of an arc that collapses is two sectors, which meet at its *hub*. Their outlines run the same way
 * along the normals beyond the hub, so those pieces have the weight 2. Along a smooth curve they join hub to
 * hub, and draw its evolute.
 */
#include "offset/raw_curve.h"

/* The cosine of the widest turn that one side of a fan makes. */
#define WIDEST_FAN (-0.25)

typedef struct Tracing {
    TsContext *ctx;
    const TsOffsetting *offsetting;
    const TsContour *walk;
    TsOffsetPieces *pieces;
} Tracing;

static void add_line(const Tracing *tracing, TsPoint from, TsPoint to, int32_t weight)
{
    if (!ts_same_point(from, to))
        TS_PUSH(tracing->ctx, *tracing->pieces, (TsOffsetPiece){ts_straight_side(from, to), weight});
}

static void add_fan(const Tracing *tracing, TsPoint corner, const TsSide *before, const TsSide *after)
{
    const double distance = tracing->offsetting->distance;
    TsSide fan = {before->to, after->from, {before->headings[1], after->headings[0]}, distance, corner};
    if (ts_dot(fan.headings[0], fan.headings[1]) <= WIDEST_FAN) {
        const TsPoint outward = ts_unit(ts_sub(fan.headings[0], fan.headings[1]));
        TsSide half = fan;
        half.to = fan.from = ts_add(corner, ts_times(outward, distance));
        half.headings[1] = fan.headings[0] = ts_perpendicular(outward);
        ts_add_piece(tracing->ctx, tracing->pieces, &half, 1);
    }
    ts_add_piece(tracing->ctx, tracing->pieces, &fan, 1);
}

/* Goes round the wedge after a side, from its offset to the next. False if there is none. */
static bool add_wedge(const Tracing *tracing, int32_t side)
{
    const TsSide *before = &tracing->offsetting->offsets[side];
    const TsSide *after = &tracing->offsetting->offsets[ts_next_side(tracing->walk, side)];
    if (ts_same_point(before->to, after->from))
        return false;
    const TsWedge wedge = ts_wedge_after(tracing->offsetting, tracing->walk, side);
    if (!wedge.is_there)
        return false;
    if (wedge.kind == TS_CORNER_ROUND) {
        add_fan(tracing, wedge.corner, before, after);
        return true;
    }
    TsPoint tips[] = {before->to, after->from};
    if (wedge.kind == TS_CORNER_MITRE)
        ts_mitre_tips(&wedge, tracing->offsetting->distance, tips);
    add_line(tracing, before->to, tips[0], 1);
    add_line(tracing, tips[0], tips[1], 1);
    add_line(tracing, tips[1], after->from, 1);
    return true;
}

static const TsSide *side_of(const Tracing *tracing, int32_t side)
{
    return &tracing->offsetting->contours->sides.items[side];
}

static bool collapses(const Tracing *tracing, int32_t side)
{
    return ts_side_collapses(side_of(tracing, side), tracing->offsetting->distance);
}

/* Where the normals of a side cross, or if they do not, the end of its offset. */
static TsPoint hub_of(const Tracing *tracing, int32_t index, bool at_end)
{
    const TsSide *offset = &tracing->offsetting->offsets[index];
    if (!collapses(tracing, index) || ts_same_point(offset->from, offset->to))
        return at_end ? offset->to : offset->from;
    return side_of(tracing, index)->center;
}

static void add_offset(const Tracing *tracing, int32_t side)
{
    TsSide offset = tracing->offsetting->offsets[side];
    if (collapses(tracing, side))
        offset = (TsSide){
            offset.to, offset.from, {offset.headings[1], offset.headings[0]}, offset.radius, offset.center};
    ts_add_piece(tracing->ctx, tracing->pieces, &offset, 1);
}

/* The normal at one end of a strip, where no other strip or wedge adjoins it. */
static void add_normal(const Tracing *tracing, int32_t side, bool at_end)
{
    const TsPoint hub = hub_of(tracing, side, at_end);
    const TsSide *offset = &tracing->offsetting->offsets[side];
    if (at_end) {
        add_line(tracing, hub, offset->to, 1);
        add_line(tracing, hub, side_of(tracing, side)->to, 1);
    } else {
        add_line(tracing, side_of(tracing, side)->from, hub, 1);
        add_line(tracing, offset->from, hub, 1);
    }
}

static void add_joint(const Tracing *tracing, int32_t side)
{
    const int32_t next = ts_next_side(tracing->walk, side);
    const TsPoint end = tracing->offsetting->offsets[side].to;
    const TsPoint start = tracing->offsetting->offsets[next].from;
    if (ts_same_point(end, start) && tracing->offsetting->contours->turns.items[side] != TS_TURN_BREAK) {
        add_line(tracing, hub_of(tracing, side, true), hub_of(tracing, next, false), 2);
    } else if (add_wedge(tracing, side)) {
        add_line(tracing, hub_of(tracing, side, true), end, 2);
        add_line(tracing, start, hub_of(tracing, next, false), 2);
    } else {
        add_normal(tracing, side, true);
        add_normal(tracing, next, false);
    }
}

void ts_trace_complete(TsContext *ctx, const TsOffsetting *offsetting, const TsContour *walk,
                       TsOffsetPieces *pieces)
{
    const Tracing tracing = {ctx, offsetting, walk, pieces};
    for (int32_t i = walk->first; i < walk->end; i++) {
        add_offset(&tracing, i);
        add_joint(&tracing, i);
    }
}

void ts_trace_linked(TsContext *ctx, const TsOffsetting *offsetting, const TsContour *walk,
                     TsOffsetPieces *pieces)
{
    const Tracing tracing = {ctx, offsetting, walk, pieces};
    const TsSide *offsets = offsetting->offsets;
    for (int32_t i = walk->first; i < walk->end; i++) {
        if (ts_is_blunt_pen(offsetting->style) &&
            ts_may_be_blunt_in(offsetting, walk,
                               ts_box_grown(ts_side_box(side_of(&tracing, i)), offsetting->distance))) {
            add_offset(&tracing, i);
            add_joint(&tracing, i);
            continue;
        }
        if (collapses(&tracing, i))
            add_line(&tracing, offsets[i].from, offsets[i].to, 0);
        else
            add_offset(&tracing, i);
        if (!add_wedge(&tracing, i))
            add_line(&tracing, offsets[i].to, offsets[ts_next_side(walk, i)].from, 0);
    }
}

void ts_trace_side(TsContext *ctx, const TsSide *side, int32_t weight, TsOffsetPieces *pieces)
{
    const bool is_reversed = ts_precedes(side->to, side->from);
    const TsSide drawn = is_reversed ? ts_side_reversed(side) : *side;
    ts_add_piece(ctx, pieces, &drawn, is_reversed ? -weight : weight);
}

void ts_trace_band(TsContext *ctx, const TsOffsetting *offsetting, const TsContour *walk, TsContour stretch,
                   TsOffsetPieces *pieces)
{
    const Tracing tracing = {ctx, offsetting, walk, pieces};
    for (int32_t i = stretch.first; i < stretch.end; i++) {
        ts_trace_side(ctx, side_of(&tracing, i), -1, pieces);
        add_offset(&tracing, i);
        add_joint(&tracing, i);
    }
    const int32_t next = ts_next_side(walk, stretch.end - 1);
    if (next == stretch.first)
        return;
    ts_trace_side(ctx, side_of(&tracing, next), -1, pieces);
    add_offset(&tracing, next);
    add_normal(&tracing, next, true);
    add_normal(&tracing, stretch.first, false);
}
