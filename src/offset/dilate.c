#include "offset/dilate.h"

#include "offset/envelope.h"
#include "offset/parallel.h"
#include "offset/side_index.h"
#include "query/locate.h"

/* A point is deep if it is nearer to the contours than the distance by this part of that, and many
 * tolerances. */
#define DEEP_PART 0x1p-24

/* The most searches of the index for one end of one piece. Whatever is left only costs the sweep some time.
 */
#define MOST_SEARCHES 8

/* The cosine of the sharpest turn at which two lines are cut at their crossing, which is then well defined.
 */
#define SHARPEST_CUT (-0.9)

/* Indexing a region costs about as much as placing this many points without that. */
#define TESTS_WITHOUT_INDEX 32

typedef struct RawPiece {
    TsSide side;
    bool is_link, is_gone;
} RawPiece;

typedef struct Dilation {
    TsMembership membership;
    TsContext *ctx;
    TsOffsetting offsetting;
    TsSideIndex index;
    TsSides offsets;
    TS_ARRAY(RawPiece) ring; /* the raw curve of one contour, which is closed */
    const TsRegion *filled;  /* as in ts_dilate */
    TsLocator *locator;      /* of that, once it is needed */
    int32_t tests;
    TsPoint witness; /* the point of the contours that last showed something to be deep */
} Dilation;

/* The fan of a cusp may lie within the region itself, far from its boundary. */
static bool is_within_distance(TsMembership *membership, TsPoint point)
{
    Dilation *dilation = (Dilation *)membership;
    if (ts_nearest_side_point(&dilation->index, point, dilation->offsetting.distance, true, &(TsPoint){0, 0}))
        return true;
    if (dilation->filled == NULL)
        return false;
    if (dilation->tests++ <= TESTS_WITHOUT_INDEX)
        dilation->locator =
            ts_locator(dilation->ctx, dilation->filled, dilation->tests > TESTS_WITHOUT_INDEX);
    return ts_covers_point(dilation->locator, point);
}

static void add_to_ring(Dilation *dilation, TsSide side, bool is_link)
{
    if (!ts_same_point(side.from, side.to))
        TS_PUSH(dilation->ctx, dilation->ring,
                (RawPiece){is_link ? ts_straight_side(side.from, side.to) : side, is_link, false});
}

/* The commonest corner to the right: the offsets of two lines cross, and what lies beyond that is inside. */
static void cut_at_crossing(TsPoint corner, TsSide *before, TsSide *after, double distance)
{
    const TsPoint first = before->headings[1];
    const TsPoint second = after->headings[0];
    const double cosine = ts_dot(first, second);
    const double cut = -distance * ts_cross(first, second) / (1 + cosine);
    if (!(cosine > SHARPEST_CUT && cut > 0 && cut < ts_dot(ts_sub(before->to, before->from), first) &&
          cut < ts_dot(ts_sub(after->to, after->from), second)))
        return;
    const TsPoint bisector = ts_add(first, second);
    before->to = after->from =
        ts_right_of(corner, (TsPoint){bisector.x / (1 + cosine), bisector.y / (1 + cosine)}, distance);
}

static void trace_ring(Dilation *dilation, const TsSides *sides, const TsContour *contour)
{
    const double distance = dilation->offsetting.distance;
    ts_offset_sides(dilation->ctx, &dilation->offsetting, sides, contour, &dilation->offsets);
    TsSide *offsets = dilation->offsets.items;
    for (int32_t i = contour->first; i < contour->end; i++) {
        ts_tick(dilation->ctx, 1);
        const int32_t next = ts_next_side(contour, i);
        TsSide *before = &offsets[i - contour->first];
        if (sides->items[i].radius == 0 && sides->items[next].radius == 0 &&
            !ts_same_point(before->to, offsets[next - contour->first].from))
            cut_at_crossing(sides->items[i].to, before, &offsets[next - contour->first], distance);
    }
    dilation->ring.count = 0;
    for (int32_t i = contour->first; i < contour->end; i++) {
        const TsSide *before = &offsets[i - contour->first];
        const TsSide *after = &offsets[ts_next_side(contour, i) - contour->first];
        ts_tick(dilation->ctx, 1);
        add_to_ring(dilation, *before, ts_side_collapses(&sides->items[i], distance));
        if (ts_same_point(before->to, after->from))
            continue;
        TsSide fan[2];
        if (!ts_turns_left(before->headings[1], after->headings[0]))
            add_to_ring(dilation, (TsSide){.from = before->to, .to = after->from}, true);
        else
            for (int part = 0, count = ts_fan(sides->items[i].to, before, after, distance, fan); part < count;
                 part++)
                add_to_ring(dilation, fan[part], false);
    }
}

/*
 * Cuts off the start of a side for as long as it is deep; false if nothing is left. Each cut is by the disc
 * about one point of the contours. Once the nearest point of all cuts little, the start is close to the
 * boundary.
 */
static bool trim_start(Dilation *dilation, TsSide *side)
{
    const double distance = dilation->offsetting.distance;
    const double depth =
        DEEP_PART * distance +
        TS_SCATTER * ts_offset_tolerance(&dilation->offsetting, ts_sizes(side->from, side->to));
    const double radius = distance - depth;
    if (!(radius > depth))
        return true;
    if (ts_distance(side->from, dilation->witness) < radius &&
        !ts_side_leave_disc(side, dilation->witness, radius))
        return false;
    for (int search = 0; search < MOST_SEARCHES; search++) {
        const TsPoint start = side->from;
        if (!ts_nearest_side_point(&dilation->index, start, radius - depth, search == 0, &dilation->witness))
            break;
        if (!ts_side_leave_disc(side, dilation->witness, radius))
            return false;
        if (search > 0 &&
            4 * ts_magnitude(ts_sub(side->from, start)) < ts_magnitude(ts_sub(side->to, side->from)))
            break;
    }
    return true;
}

static bool trim_end(Dilation *dilation, TsSide *side)
{
    TsSide back = ts_side_reversed(side);
    const bool is_left = trim_start(dilation, &back);
    *side = ts_side_reversed(&back);
    return is_left;
}

/* Tangles begin at links. From each, the ring is eaten away in both directions until it nears the boundary.
 */
static void prune_ring(Dilation *dilation)
{
    RawPiece *ring = dilation->ring.items;
    const int32_t count = dilation->ring.count;
    for (int32_t link = 0; link < count; link++) {
        if (!ring[link].is_link || ring[link].is_gone)
            continue;
        for (int32_t at = link; !ring[at].is_gone; at = at + 1 < count ? at + 1 : 0) {
            ring[at].is_gone = !trim_start(dilation, &ring[at].side);
            if (!ring[at].is_gone && (at != link || count == 1))
                break;
        }
        for (int32_t at = (link > 0 ? link : count) - 1; !ring[at].is_gone; at = (at > 0 ? at : count) - 1) {
            ring[at].is_gone = !trim_end(dilation, &ring[at].side);
            if (!ring[at].is_gone)
                break;
        }
    }
}

TsRegion ts_dilate(TsContext *ctx, const TsContours *contours, double distance, const TsRegion *filled)
{
    TsContext *scratch = ts_scratch_open(ctx);
    Dilation dilation = {.membership = {is_within_distance},
                         .ctx = scratch,
                         .offsetting = ts_offsetting(contours, distance),
                         .index = {.ctx = scratch, .sides = &contours->sides},
                         .filled = filled,
                         .witness = {INFINITY, INFINITY}};
    TsLooseEdges pieces = {.ctx = scratch};
    for (int32_t i = 0; i < contours->walks.count; i++) {
        trace_ring(&dilation, &contours->sides, &contours->walks.items[i]);
        prune_ring(&dilation);
        for (int32_t at = 0; at < dilation.ring.count; at++) {
            const RawPiece *piece = &dilation.ring.items[at];
            if (!piece->is_gone)
                ts_add_piece(ctx, &pieces, &piece->side, !piece->is_link);
        }
    }
    const TsRegion region = ts_envelope(ctx, &pieces, dilation.offsetting.rounding,
                                        filled != NULL && filled->unbounded, &dilation.membership);
    ts_scratch_close(scratch);
    return region;
}
