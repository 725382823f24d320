#include "algebra/rounding.h"

/* Past this a record says only that no digit is left. The limit keeps it finite. */
#define MOST_RELATIVE 0x1p600

/*
 * The errors in x and y are independent, so a map mixes them as the sides of a right triangle. Adding them
 * would grow a tolerance by up to the square root of 2 in every turn.
 */
static double mixed(double a, double by_a, double b, double by_b)
{
    const TsPoint parts = ts_absolute((TsPoint){a * by_a, b * by_b});
    const double larger = ts_magnitude(parts);
    return larger > 0 && larger < INFINITY ? larger * ts_length((TsPoint){parts.x / larger, parts.y / larger})
                                           : larger;
}

static TsTolerance carried(const TsAffine *map, TsTolerance tolerance)
{
    return (TsTolerance){mixed(tolerance.x, map->xx.hi, tolerance.y, map->xy.hi),
                         mixed(tolerance.x, map->yx.hi, tolerance.y, map->yy.hi)};
}

static TsTolerance mixed_tolerances(TsTolerance a, double by_a, TsTolerance b, double by_b)
{
    return (TsTolerance){mixed(a.x, by_a, b.x, by_b), mixed(a.y, by_a, b.y, by_b)};
}

/* Also turns NaN into the limit. */
static TsTolerance limited(TsTolerance tolerance, double limit)
{
    return (TsTolerance){ts_min(tolerance.x, limit), ts_min(tolerance.y, limit)};
}

/* The old errors, in terms of the new coordinates. */
static TsRounding inherited(const TsRounding *old, const TsAffine *map, TsPoint sizes)
{
    const double determinant = ts_wide_sub(ts_wide_mul(map->xx, map->yy), ts_wide_mul(map->xy, map->yx)).hi;
    const TsTolerance per_x = carried(map, old->per_x);
    const TsTolerance per_y = carried(map, old->per_y);
    TsRounding moved = {mixed_tolerances(per_x, map->yy.hi / determinant, per_y, map->yx.hi / determinant),
                        mixed_tolerances(per_x, map->xy.hi / determinant, per_y, map->xx.hi / determinant),
                        carried(map, old->fixed)};
    moved.fixed = ts_rounding_error(&moved, ts_absolute((TsPoint){map->dx.hi, map->dy.hi}));

    /*
     * Each translation adds the relative part to the fixed one again. So once the fixed part is the larger
     * all over the value, the largest old error stands for both, and the relative part starts afresh.
     */
    const TsTolerance largest = carried(map, ts_rounding_error(old, sizes));
    if (!(2 * moved.fixed.x < largest.x)) {
        moved.per_x.x = moved.per_y.x = 0;
        moved.fixed.x = largest.x;
    }
    if (!(2 * moved.fixed.y < largest.y)) {
        moved.per_x.y = moved.per_y.y = 0;
        moved.fixed.y = largest.y;
    }
    return moved;
}

/* An angle that is off moves each point across its radius. */
static void add_angle_error(TsRounding *rounding, const TsAffine *map, TsBox box)
{
    const double radius = ts_length(ts_sizes(ts_sub(box.low, map->center), ts_sub(box.high, map->center)));
    const double distance = ts_length(map->center);
    if (radius > distance) {
        rounding->per_x.y += map->angle_error;
        rounding->per_y.x += map->angle_error;
    }
    const double error = map->angle_error * ts_min(radius, distance);
    rounding->fixed = ts_add(rounding->fixed, (TsTolerance){error, error});
}

TsRounding ts_rounding_mapped(const TsRounding *rounding, const TsAffine *map, TsPoint sizes, TsBox box)
{
    TsRounding moved = inherited(rounding, map, sizes);
    /* The result is rounded, and the offset was worked out in doubles. */
    moved.per_x.x += TS_ULP;
    moved.per_y.y += TS_ULP;
    moved.fixed = ts_add(moved.fixed, ts_times(ts_absolute((TsPoint){map->dx.hi, map->dy.hi}), 2 * TS_ULP));
    add_angle_error(&moved, map, box);
    return (TsRounding){limited(moved.per_x, MOST_RELATIVE), limited(moved.per_y, MOST_RELATIVE),
                        limited(moved.fixed, TS_MAX_COORDINATE)};
}

static bool is_up_to(TsTolerance tolerance, double limit)
{
    return tolerance.x >= 0 && tolerance.x <= limit && tolerance.y >= 0 && tolerance.y <= limit;
}

bool ts_rounding_is_valid(const TsRounding *rounding)
{
    return ts_is_rounded(rounding) && is_up_to(rounding->per_x, MOST_RELATIVE) &&
           is_up_to(rounding->per_y, MOST_RELATIVE) && is_up_to(rounding->fixed, TS_MAX_COORDINATE);
}
