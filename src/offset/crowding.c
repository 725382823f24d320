#include "offset/crowding.h"

#include "region/overlay.h"

/* Uniting by stretches costs about as much as sweeping so many crossings for each side, and for each piece.
 */
#define CROSSINGS_PER_SIDE 8
#define CROSSINGS_PER_PIECE 2
#define CROSSINGS_AT_LEAST 2000

/* Once the stretches have to be united anyway, one is halved if it has more than this many for each piece. */
#define CROSSINGS_IN_A_STRETCH 4

#define LONGEST_STRETCH 256
#define SHORTEST_STRETCH 4

/* Collinear pieces overlap, and cost as much as crossing ones. So each counts as this part of its length
 * wide. */
#define LEAST_WIDTH 0x1p-30

/* A piece lies within `width` of its chord. */
typedef struct Capsule {
    TsPoint from, to;
    TsPoint direction;
    double width;
    TsBox box;
} Capsule;

static Capsule capsule_of(const TsSide *side)
{
    const TsPoint direction = ts_straight_side(side->from, side->to).headings[0];
    const double length = ts_distance(side->from, side->to);
    const double bulge = side->radius == 0 ? 0
                                           : fabs(ts_cross(direction, side->headings[0])) /
                                                 (1 + ts_dot(direction, side->headings[0]));
    return (Capsule){side->from, side->to, direction, length * (bulge / 2 + LEAST_WIDTH), ts_side_box(side)};
}

static bool lies_beside(const Capsule *capsule, const Capsule *other)
{
    const double first = ts_cross(capsule->direction, ts_sub(other->from, capsule->from));
    const double last = ts_cross(capsule->direction, ts_sub(other->to, capsule->from));
    const double width = capsule->width + other->width;
    return ts_min(first, last) > width || ts_max(first, last) < -width;
}

/*
 * Tests all pairs of a sample of about 2 sqrt(n) pieces. That takes linear time, and at the limit some dozens
 * of those pairs cross. The sample is scattered by a fixed sequence, since an even one would miss near
 * neighbours.
 */
bool ts_cross_more_than(TsContext *ctx, const TsOffsetPieces *pieces, double most)
{
    const double total = pieces->count;
    if (total * (total - 1) / 2 <= most)
        return false;
    const int32_t count = (int32_t)(2 * sqrt(total));
    Capsule *capsules = TS_NEW(ctx, Capsule, count);
    int32_t *chosen = TS_NEW(ctx, int32_t, count);
    uint64_t state = 0;
    double crossings = 0;
    for (int32_t i = 0; i < count; i++) {
        state = state * 6364136223846793005U + 1442695040888963407U;
        chosen[i] = (int32_t)((state >> 32) * (uint64_t)pieces->count >> 32);
        capsules[i] = capsule_of(&pieces->items[chosen[i]].side);
        ts_tick(ctx, 1 + i / 8);
        for (int32_t j = 0; j < i; j++)
            crossings += ts_boxes_meet(capsules[i].box, capsules[j].box) && chosen[i] != chosen[j] &&
                         !lies_beside(&capsules[i], &capsules[j]) && !lies_beside(&capsules[j], &capsules[i]);
    }
    return crossings * total * total > most * count * (count - 1);
}

bool ts_are_crowded(TsContext *ctx, const TsOffsetPieces *pieces, int32_t side_count)
{
    return ts_cross_more_than(ctx, pieces,
                              CROSSINGS_AT_LEAST + (double)CROSSINGS_PER_SIDE * side_count +
                                  (double)CROSSINGS_PER_PIECE * pieces->count);
}

TsRegion ts_unite_stretches(TsContext *ctx, const TsContours *contours, TsStretchMaker *maker)
{
    TS_ARRAY(TsRegion) parts = {0};
    int32_t length = LONGEST_STRETCH;
    for (const TsContour *walk = contours->walks.items; walk < contours->walks.items + contours->walks.count;
         walk++) {
        for (int32_t first = walk->first; first < walk->end;) {
            const int32_t count = walk->end - first < length ? walk->end - first : length;
            TsContext *scratch = ts_scratch_open(ctx);
            TsOffsetPieces pieces = {0};
            maker->pieces(maker, scratch, walk, (TsContour){first, first + count}, &pieces);
            if (count > SHORTEST_STRETCH &&
                ts_cross_more_than(scratch, &pieces, CROSSINGS_IN_A_STRETCH * pieces.count)) {
                length = (count + 1) / 2;
            } else {
                const TsRegion part = maker->region(maker, ctx, &pieces);
                TS_PUSH(ctx, parts, part);
                first += count;
                length = 2 * length < LONGEST_STRETCH ? 2 * length : LONGEST_STRETCH;
            }
            ts_scratch_close(scratch);
        }
    }
    return ts_cascade(ctx, TS_UNION, parts.items, parts.count);
}
