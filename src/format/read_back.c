#include "format/read_back.h"

#include "algebra/predicates.h"
#include "polygonal/fence.h"

/* An arc gets two fences if the tangent of half its turn is more than this, which is a little over a right
 * angle. */
#define WIDEST_FENCE 1.25

/* The nesting of rings is checked by a scan for each, so many rings are left to the sweep. */
#define MOST_RINGS 32

/* The members of a shape of the plural type; any other shape stands for itself. */
typedef struct Members {
    const TsShape *first, *end;
} Members;

static Members members_if(const TsShape *shape, bool is_plural)
{
    return is_plural ? (Members){shape->members, shape->members + shape->count} : (Members){shape, shape + 1};
}

static Members faces_of(const TsShape *shape)
{
    return members_if(shape, shape->type == TS_MULTIPOLYGON || shape->type == TS_MULTISURFACE);
}

static Members strings_of(const TsShape *ring)
{
    return members_if(ring, ring->type == TS_COMPOUNDCURVE);
}

static void draw_string(TsContext *ctx, TsOutline *outline, const TsShape *string)
{
    const int32_t step = string->type == TS_CIRCULARSTRING ? 2 : 1;
    for (int32_t i = step; i < string->count; i += step) {
        if (step == 2)
            ts_outline_circular(ctx, outline, string->points[i - 1], string->points[i]);
        else
            ts_outline_line(ctx, outline, string->points[i]);
    }
}

TsOutline ts_shape_as_read(TsContext *ctx, const TsShape *shape)
{
    const Members faces = faces_of(shape);
    TsOutline outline = {0};
    for (const TsShape *face = faces.first; face < faces.end; face++) {
        for (const TsShape *ring = face->members; ring < face->members + face->count; ring++) {
            const Members strings = strings_of(ring);
            ts_outline_move(ctx, &outline, strings.first->points[0], ring > face->members);
            for (const TsShape *string = strings.first; string < strings.end; string++)
                draw_string(ctx, &outline, string);
        }
    }
    return outline;
}

typedef struct FencedRing {
    int32_t first, end; /* its fences */
    const TsShape *face;
    bool is_hole;
} FencedRing;

typedef struct Fencing {
    TsContext *ctx;
    TS_ARRAY(TsFence) fences;
    double magnitude; /* of their corners */
    bool is_bounded;  /* every arc has been fenced in */
} Fencing;

static inline void add_fence(Fencing *fencing, TsPoint from, TsPoint to, double tangent)
{
    TsFence *fence = &fencing->fences.items[fencing->fences.count++];
    *fence = ts_fence(from, to, tangent);
    fence->next = fencing->fences.count;
    fencing->magnitude = ts_max(fencing->magnitude, ts_magnitude(ts_sizes(to, fence->apex)));
}

/* An arc leaves its chord at the angle under which the chord is seen from the rest of the circle. */
static void fence_part(Fencing *fencing, TsPoint from, TsPoint to, TsPoint beyond)
{
    const TsPoint first = ts_sub(from, beyond);
    const TsPoint second = ts_sub(to, beyond);
    const bool is_acute = fabs(ts_cross(first, second)) < 2 * WIDEST_FENCE * ts_dot(first, second);
    fencing->is_bounded &= is_acute;
    add_fence(fencing, from, to, is_acute ? ts_cross(first, second) / ts_dot(first, second) : 0);
}

static void fence_arc(Fencing *fencing, TsPoint from, TsPoint through, TsPoint to)
{
    const TsPoint first = ts_sub(through, from);
    const TsPoint second = ts_sub(to, through);
    if (fabs(ts_cross(first, second)) < WIDEST_FENCE * ts_dot(first, second)) {
        add_fence(fencing, from, to, ts_cross(first, second) / ts_dot(first, second));
    } else {
        fence_part(fencing, from, through, to);
        fence_part(fencing, through, to, from);
    }
}

static void fence_ring(Fencing *fencing, const TsShape *ring)
{
    const int32_t first = fencing->fences.count;
    const Members strings = strings_of(ring);
    /* The strings share one array of points, and no fence takes less than one step along that. */
    TS_RESERVE(fencing->ctx, fencing->fences,
               strings.end[-1].points + strings.end[-1].count - strings.first->points);
    TS_ASSUME(fencing->fences.items != NULL);
    for (const TsShape *string = strings.first; string < strings.end; string++) {
        const int32_t step = string->type == TS_CIRCULARSTRING ? 2 : 1;
        for (int32_t i = step; i < string->count; i += step) {
            ts_tick(fencing->ctx, 1);
            if (step == 2)
                fence_arc(fencing, string->points[i - 2], string->points[i - 1], string->points[i]);
            else
                add_fence(fencing, string->points[i - 1], string->points[i], 0);
        }
    }
    fencing->fences.items[fencing->fences.count - 1].next = first;
}

/* For a point that is clear of the ring's fences. */
static bool is_inside(TsContext *ctx, const TsFence *fences, const FencedRing *ring, TsPoint point)
{
    bool is_odd = false;
    ts_tick(ctx, (ring->end - ring->first) / 8);
    for (const TsFence *fence = fences + ring->first; fence < fences + ring->end; fence++)
        if ((fence->from.x <= point.x) != (fence->to.x <= point.x))
            is_odd ^= (ts_orientation(fence->from, fence->to, point) > 0) == (fence->from.x <= point.x);
    return is_odd;
}

/* Whether each hole lies in what its face would be without it, and no other ring lies in a face. */
static bool nest_properly(TsContext *ctx, const TsFence *fences, const FencedRing *rings, int32_t count)
{
    for (const FencedRing *ring = rings; ring < rings + count; ring++) {
        bool is_wrong = false;
        for (const FencedRing *other = rings; other < rings + count; other++) {
            is_wrong ^=
                other == ring ? ring->is_hole : is_inside(ctx, fences, other, fences[ring->first].from);
            if (is_wrong && (other + 1 == rings + count || other[1].face != other->face))
                return false;
        }
    }
    return true;
}

bool ts_is_clearly_valid(TsContext *ctx, const TsShape *shape)
{
    FencedRing rings[MOST_RINGS];
    int32_t count = 0;
    Fencing fencing = {.ctx = ctx, .is_bounded = true};
    const Members faces = faces_of(shape);
    for (const TsShape *face = faces.first; face < faces.end; face++) {
        if (count + face->count > MOST_RINGS)
            return false;
        for (int32_t i = 0; i < face->count; i++) {
            const int32_t first = fencing.fences.count;
            fence_ring(&fencing, &face->members[i]);
            rings[count++] = (FencedRing){first, fencing.fences.count, face, i > 0};
        }
    }
    return fencing.is_bounded && fencing.magnitude >= TS_MIN_MAGNITUDE &&
           fencing.magnitude <= TS_MAX_COORDINATE / 2 &&
           ts_fences_are_clear(ctx, fencing.fences.items, fencing.fences.count,
                               TS_CONTACT * fencing.magnitude) &&
           nest_properly(ctx, fencing.fences.items, rings, count);
}
