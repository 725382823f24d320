#include "offset/convolution.h"

#include "algebra/wide.h"
#include "base/search.h"

/* Bearings run once round from 0 to this. */
#define FULL_TURN 4

/* Ranges of bearings are widened by more than their rounding. A piece too many does no harm, and one too few
 * would. */
#define BEARING_SLACK 0x1p-46

/* An arc takes its neighbour's heading across a smaller corner, which moves it by the square of that. */
#define TANGENT_ANGLE 0x1p-27

/* A side or a corner, with the range of its headings counter-clockwise. A corner is an arc of no size. */
typedef struct Feature {
    TsSide side;
    TsPoint headings[2]; /* those of the side, or of its neighbours where they are nearly the same */
    bool is_corner;
    double start, sweep; /* in bearings */
} Feature;

typedef TS_ARRAY(Feature) Features;

typedef struct Convolution {
    TsContext *ctx;
    TsOffsetPieces *pieces;
    bool is_exact;
} Convolution;

/* It grows with the angle, as atan2 does, but needs only a division. */
static double bearing_of(TsPoint heading)
{
    const double part = heading.y / (fabs(heading.x) + fabs(heading.y));
    return heading.x < 0 ? 2 - part : part < 0 ? FULL_TURN + part : part;
}

static double wrapped(double bearing)
{
    return bearing < 0 ? bearing + FULL_TURN : bearing >= FULL_TURN ? bearing - FULL_TURN : bearing;
}

static TsPoint first_heading(const Feature *feature)
{
    return feature->headings[feature->side.radius < 0];
}

static TsPoint last_heading(const Feature *feature)
{
    return feature->headings[feature->side.radius >= 0];
}

static void add_feature(TsContext *ctx, Features *features, Feature feature)
{
    const double start = bearing_of(first_heading(&feature));
    const double sweep = wrapped(bearing_of(last_heading(&feature)) - start);
    feature.start = wrapped(start - BEARING_SLACK);
    feature.sweep = (sweep > FULL_TURN - 1 ? 0 : sweep) + 2 * BEARING_SLACK;
    TS_PUSH(ctx, *features, feature);
}

static void make_tangent(Feature *before, Feature *after)
{
    const double radii[] = {fabs(before->side.radius), fabs(after->side.radius)};
    if (fabs(ts_cross(before->headings[1], after->headings[0])) > TANGENT_ANGLE ||
        ts_dot(before->headings[1], after->headings[0]) < 0)
        return;
    if (radii[1] != 0 && (radii[0] == 0 || radii[1] <= radii[0]))
        after->headings[0] = before->headings[1];
    else if (radii[0] != 0)
        before->headings[1] = after->headings[0];
}

/* By the start of their ranges. */
static Features features_of(TsContext *ctx, const TsContours *contours)
{
    Feature *sides = TS_NEW(ctx, Feature, contours->sides.count);
    for (int32_t i = 0; i < contours->sides.count; i++) {
        ts_tick(ctx, 1);
        const TsSide *side = &contours->sides.items[i];
        sides[i] = (Feature){.side = *side, .headings = {side->headings[0], side->headings[1]}};
    }
    Features features = {0};
    for (int32_t walk = 0; walk < contours->walks.count; walk++) {
        const TsContour *contour = &contours->walks.items[walk];
        for (int32_t i = contour->first; i < contour->end; i++) {
            ts_tick(ctx, 1);
            make_tangent(&sides[i], &sides[ts_next_side(contour, i)]);
        }
        for (int32_t i = contour->first; i < contour->end; i++) {
            const TsPoint before = sides[i].headings[1];
            const TsPoint after = sides[ts_next_side(contour, i)].headings[0];
            const TsPoint corner = sides[i].side.to;
            ts_tick(ctx, 2);
            add_feature(ctx, &features, sides[i]);
            if (ts_turns_left(before, after) || ts_cross(before, after) > -BEARING_SLACK)
                add_feature(ctx, &features,
                            (Feature){.side = {.from = corner, .center = corner},
                                      .headings = {before, after},
                                      .is_corner = true});
        }
    }
    TsKeyed *keys = TS_NEW(ctx, TsKeyed, features.count);
    for (int32_t i = 0; i < features.count; i++) {
        ts_tick(ctx, 1);
        keys[i] = (TsKeyed){{features.items[i].start, 0}, i};
    }
    ts_sort(ctx, keys, features.count);
    Feature *sorted = TS_NEW(ctx, Feature, features.count);
    for (int32_t i = 0; i < features.count; i++) {
        ts_tick(ctx, 1);
        sorted[i] = features.items[keys[i].index];
    }
    return (Features){sorted, features.count, features.count};
}

static bool is_line(const Feature *feature)
{
    return !feature->is_corner && feature->side.radius == 0;
}

static bool is_same_heading(TsPoint a, TsPoint b)
{
    return fabs(ts_cross(a, b)) <= BEARING_SLACK && ts_dot(a, b) > 0;
}

/* At the ends of its range it is the very end of the side, which the neighbouring feature shares. */
static TsPoint point_at(const Feature *feature, TsPoint heading)
{
    if (feature->is_corner || is_same_heading(heading, feature->headings[0]))
        return feature->side.from;
    return is_same_heading(heading, feature->headings[1]) ? feature->side.to
                                                          : ts_side_at_heading(&feature->side, heading);
}

static TsPoint sum_of(Convolution *convolution, TsPoint a, TsPoint b)
{
    const TsWide x = ts_exact_sum(a.x, b.x);
    const TsWide y = ts_exact_sum(a.y, b.y);
    convolution->is_exact = convolution->is_exact && x.lo == 0 && y.lo == 0;
    return (TsPoint){x.hi, y.hi};
}

static void add_moved_line(Convolution *convolution, const Feature *line, const Feature *other)
{
    if (is_line(other) || other->side.radius < 0)
        return;
    const TsPoint shift = point_at(other, line->side.headings[0]);
    TsSide piece = line->side;
    piece.from = sum_of(convolution, piece.from, shift);
    piece.to = sum_of(convolution, piece.to, shift);
    ts_add_piece(convolution->ctx, convolution->pieces, &piece, 1);
}

/* The radii add. An arc that turns right adds to the boundary only with a tighter one that turns left. */
static void add_arc(Convolution *convolution, const Feature *earlier, const Feature *later)
{
    const double radius = earlier->side.radius + later->side.radius;
    const int right_turns = (earlier->side.radius < 0) + (later->side.radius < 0);
    if (radius == 0 || right_turns != (radius < 0))
        return;
    const bool later_ends_first = wrapped(later->start - earlier->start) + later->sweep <= earlier->sweep;
    TsPoint headings[] = {first_heading(later), last_heading(later_ends_first ? later : earlier)};
    if (!(ts_cross(headings[0], headings[1]) > 0))
        return;
    TsSide piece = {.headings = {headings[radius < 0], headings[radius > 0]},
                    .radius = radius,
                    .center = ts_add(earlier->side.center, later->side.center)};
    piece.from = ts_add(point_at(earlier, piece.headings[0]), point_at(later, piece.headings[0]));
    piece.to = ts_add(point_at(earlier, piece.headings[1]), point_at(later, piece.headings[1]));
    ts_add_piece(convolution->ctx, convolution->pieces, &piece, 1);
}

/* Pairs each feature with those others whose range starts within its own. With `ties` it may start just as
 * early. */
static void add_pairs(Convolution *convolution, const Features *features, const Features *others, bool ties)
{
    for (const Feature *earlier = features->items; earlier < features->items + features->count; earlier++) {
        int32_t first = 0;
        TS_BISECT(first, others->count,
                  others->items[probe].start < earlier->start ||
                      (!ties && others->items[probe].start == earlier->start))
        for (int32_t i = first; i < first + others->count; i++) {
            const Feature *later = &others->items[i < others->count ? i : i - others->count];
            ts_tick(convolution->ctx, 1);
            if (later->start + (i < others->count ? 0 : FULL_TURN) > earlier->start + earlier->sweep)
                break;
            if (is_line(earlier) || is_line(later))
                add_moved_line(convolution, is_line(earlier) ? earlier : later,
                               is_line(earlier) ? later : earlier);
            else
                add_arc(convolution, earlier, later);
        }
    }
}

bool ts_convolve(TsContext *ctx, const TsContours *a, const TsContours *b, TsOffsetPieces *pieces)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const Features features[] = {features_of(scratch, a), features_of(scratch, b)};
    Convolution convolution = {ctx, pieces, a->is_plain && b->is_plain};
    add_pairs(&convolution, &features[0], &features[1], true);
    add_pairs(&convolution, &features[1], &features[0], false);
    ts_scratch_close(scratch);
    return convolution.is_exact;
}
