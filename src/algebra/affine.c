#include "algebra/affine.h"

#include "algebra/predicates.h"
#include "base/tolerance.h"

#include <float.h>
#include <string.h>

static const TsWide QUARTER_TURN = {0x1.921fb54442d18p+0, 0x1.1a62633145c07p-54};

/* Beyond this so many doubles are nearest to some multiple of pi/2 that the rule would mislead. */
#define LARGEST_EXACT_ANGLE 0x1p30
/* An angle is taken to come from a few rounded operations, unless it is so large that it is just a number. */
#define ANGLE_ULPS 2
#define LARGEST_COMPUTED_ANGLE 64
/* One rounded decimal in a million ends in enough zeros to pass for a number of this many bits. */
#define ROUND_BITS 33

TsAffine ts_affine(double xx, double xy, double yx, double yy, double dx, double dy)
{
    return (TsAffine){ts_wide(xx), ts_wide(xy), ts_wide(yx), ts_wide(yy),
                      ts_wide(dx), ts_wide(dy), 0,           {0, 0}};
}

/* a x + b y + offset; symmetric in its two products, so a quarter turn commutes with a rotation. */
static inline TsWide row_times(TsWide a, TsWide b, TsPoint point, TsWide offset)
{
    const TsWide first = ts_exact_product(a.hi, point.x);
    const TsWide second = ts_exact_product(b.hi, point.y);
    const TsWide linear = ts_exact_sum(first.hi, second.hi);
    const TsWide sum = ts_exact_sum(linear.hi, offset.hi);
    const double small = (first.lo + a.lo * point.x) + (second.lo + b.lo * point.y);
    return ts_exact_sum(sum.hi, sum.lo + (linear.lo + small + offset.lo));
}

static TsAffine about(TsAffine map, TsPoint center)
{
    map.center = center;
    if (center.x == 0 && center.y == 0)
        return map;
    map.dx = ts_wide_negated(row_times(map.xx, map.xy, center, ts_wide(-center.x)));
    map.dy = ts_wide_negated(row_times(map.yx, map.yy, center, ts_wide(-center.y)));
    return map;
}

TsAffine ts_rotation(double angle, TsPoint center)
{
    TsWide cosine = ts_wide(cos(angle));
    TsWide sine = ts_wide(sin(angle));
    double error = 0;
    if (fabs(angle) <= LARGEST_EXACT_ANGLE &&
        ts_wide_times(QUARTER_TURN, round(angle / QUARTER_TURN.hi)).hi == angle) {
        cosine = ts_wide(round(cosine.hi));
        sine = ts_wide(round(sine.hi));
    } else {
        /* Unless the matrix is orthogonal beyond double precision, repeated turns swell or shrink a shape. */
        const TsWide length = ts_wide_sqrt(ts_wide_add(ts_wide_mul(cosine, cosine), ts_wide_mul(sine, sine)));
        cosine = ts_wide_div(cosine, length);
        sine = ts_wide_div(sine, length);
        error = ANGLE_ULPS * TS_ULP * ts_min(fabs(angle), LARGEST_COMPUTED_ANGLE);
    }
    return about(
        (TsAffine){.xx = cosine, .xy = ts_wide_negated(sine), .yx = sine, .yy = cosine, .angle_error = error},
        center);
}

TsAffine ts_scaling(double x_factor, double y_factor, TsPoint center)
{
    return about(ts_affine(x_factor, 0, 0, y_factor, 0, 0), center);
}

/* Adding 0 turns -0 into 0. */
static inline TsPoint mapped(const TsAffine *map, TsPoint point, TsWide dx, TsWide dy)
{
    return (TsPoint){row_times(map->xx, map->xy, point, dx).hi + 0.0,
                     row_times(map->yx, map->yy, point, dy).hi + 0.0};
}

TS_USES_FMA static void map_points(const TsAffine *map, const TsPoint *points, TsPoint *images, int32_t count)
{
    const TsAffine held = *map;
    for (int32_t i = 0; i < count; i++)
        images[i] = mapped(&held, points[i], held.dx, held.dy);
}

static bool picks_one_axis(TsWide first, TsWide second, TsWide offset)
{
    return fabs(first.hi + second.hi) == 1 && (first.hi == 0 || second.hi == 0) && first.lo == 0 &&
           second.lo == 0 && offset.hi == 0;
}

bool ts_only_permutes(const TsAffine *map)
{
    return picks_one_axis(map->xx, map->xy, map->dx) && picks_one_axis(map->yx, map->yy, map->dy);
}

void ts_map_points(const TsAffine *map, const TsPoint *points, TsPoint *images, int32_t count)
{
    if (!ts_only_permutes(map)) {
        map_points(map, points, images, count);
        return;
    }
    const TsPoint x_image = {map->xx.hi, map->yx.hi};
    const TsPoint y_image = {map->xy.hi, map->yy.hi};
    for (int32_t i = 0; i < count; i++)
        images[i] =
            ts_add(ts_add(ts_times(x_image, points[i].x), ts_times(y_image, points[i].y)), (TsPoint){0, 0});
}

TsPoint ts_map_point(const TsAffine *map, TsPoint point)
{
    return mapped(map, point, map->dx, map->dy);
}

TsPoint ts_map_vector(const TsAffine *map, TsPoint vector)
{
    return mapped(map, vector, ts_wide(0), ts_wide(0));
}

/* Scaled by a power of two so that products with it neither overflow nor vanish. */
static TsPoint of_unit_size(TsPoint vector)
{
    int exponent = 0;
    (void)frexp(ts_magnitude(vector), &exponent);
    return (TsPoint){ldexp(vector.x, -exponent), ldexp(vector.y, -exponent)};
}

int ts_affine_orientation(const TsAffine *map)
{
    if (map->xy.hi == 0)
        return ts_sign(map->xx.hi) * ts_sign(map->yy.hi);
    return ts_orientation((TsPoint){0, 0}, of_unit_size((TsPoint){map->xx.hi, map->yx.hi}),
                          of_unit_size((TsPoint){map->xy.hi, map->yy.hi}));
}

bool ts_is_round_number(TsWide number)
{
    uint64_t bits = 0;
    memcpy(&bits, &number.hi, sizeof bits);
    return number.lo == 0 && bits % ((uint64_t)1 << (DBL_MANT_DIG - ROUND_BITS)) == 0;
}

bool ts_affine_is_round(const TsAffine *map)
{
    return map->angle_error == 0 && ts_is_round_number(map->xx) && ts_is_round_number(map->xy) &&
           ts_is_round_number(map->yx) && ts_is_round_number(map->yy) && ts_is_round_number(map->dx) &&
           ts_is_round_number(map->dy);
}

bool ts_maps_exactly(const TsAffine *map, TsPoint point, bool is_vector)
{
    return row_times(map->xx, map->xy, point, is_vector ? ts_wide(0) : map->dx).lo == 0 &&
           row_times(map->yx, map->yy, point, is_vector ? ts_wide(0) : map->dy).lo == 0;
}
