#include "offset/prune.h"

/*
 * A point is deep if it is nearer to the contours than the distance by this part of that, and by so many
 * tolerances that no weld can bring the loose end of a piece to the boundary.
 */
#define DEEP_PART 0x1p-24
#define DEEP_TOLERANCES 4096

/* The most searches of the index for one end of one piece. Whatever is left only costs the sweep some time.
 */
#define MOST_SEARCHES 8

/* A search that cuts off less than this part of what is left is the last. */
#define LEAST_CUT 0.25

/*
 * The boxes of long, slanted sides overlap, and a search among them reads most of them. So pruning stops once
 * it has read this many leaves of the index for each side.
 */
#define MOST_LEAVES_PER_SIDE 64

typedef struct Pruner {
    const TsOffsetting *offsetting;
    const TsContour *walk; /* the one whose ring is being pruned */
    TsSideIndex *index;
    TsPoint witness; /* the point of the contours that last showed something to be deep */
} Pruner;

/*
 * Cuts off the start of a side for as long as it is deep; false if nothing is left. Each cut is by the disc
 * about one point of the contours. Once the nearest point of all cuts little, the start is close to the
 * boundary.
 */
static bool trim_start(Pruner *pruner, TsSide *side)
{
    const double distance = pruner->offsetting->distance;
    const double depth =
        DEEP_PART * distance +
        DEEP_TOLERANCES * ts_offset_tolerance(pruner->offsetting, ts_sizes(side->from, side->to));
    const double radius = distance - depth;
    if (!(radius > depth) || ts_may_be_blunt_in(pruner->offsetting, pruner->walk, ts_side_box(side)) ||
        pruner->index->leaves_read > MOST_LEAVES_PER_SIDE * (int64_t)pruner->index->sides->count)
        return true;
    if (ts_distance(side->from, pruner->witness) < radius &&
        !ts_side_leave_disc(side, pruner->witness, radius))
        return false;
    for (int search = 0; search < MOST_SEARCHES; search++) {
        const TsPoint start = side->from;
        if (!ts_nearest_side_point(pruner->index, start, radius - depth, search == 0, &pruner->witness))
            break;
        if (!ts_side_leave_disc(side, pruner->witness, radius))
            return false;
        if (search > 0 &&
            ts_magnitude(ts_sub(side->from, start)) < LEAST_CUT * ts_magnitude(ts_sub(side->to, side->from)))
            break;
    }
    return true;
}

static bool trim_end(Pruner *pruner, TsSide *side)
{
    TsSide back = ts_side_reversed(side);
    const bool is_left = trim_start(pruner, &back);
    *side = ts_side_reversed(&back);
    return is_left;
}

static bool is_gone(const TsOffsetPiece *piece)
{
    return ts_same_point(piece->side.from, piece->side.to);
}

/* Tangles begin at links. From each, the ring is eaten away in both directions until it nears the boundary.
 */
static void prune_ring(Pruner *pruner, TsOffsetPiece *ring, int32_t count)
{
    for (int32_t link = 0; link < count; link++) {
        ts_tick(pruner->index->ctx, 1);
        if (ring[link].weight != 0 || is_gone(&ring[link]))
            continue;
        for (int32_t at = link; !is_gone(&ring[at]); at = at + 1 < count ? at + 1 : 0) {
            if (!trim_start(pruner, &ring[at].side))
                ring[at].side.to = ring[at].side.from;
            else if (at != link || count == 1)
                break;
        }
        for (int32_t at = (link > 0 ? link : count) - 1;
             !is_gone(&ring[at]) && !trim_end(pruner, &ring[at].side); at = (at > 0 ? at : count) - 1)
            ring[at].side.to = ring[at].side.from;
    }
}

void ts_prune(const TsOffsetting *offsetting, TsSideIndex *index, const int32_t *firsts,
              TsOffsetPieces *pieces)
{
    Pruner pruner = {offsetting, NULL, index, {INFINITY, INFINITY}};
    for (int32_t i = 0; i < offsetting->contours->walks.count; i++) {
        pruner.walk = &offsetting->contours->walks.items[i];
        prune_ring(&pruner, pieces->items + firsts[i], firsts[i + 1] - firsts[i]);
    }
    const int32_t count = pieces->count;
    pieces->count = 0;
    for (int32_t at = 0; at < count; at++) {
        ts_tick(index->ctx, 1);
        if (!is_gone(&pieces->items[at]))
            pieces->items[pieces->count++] = pieces->items[at];
    }
}
