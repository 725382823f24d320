#include "algebra/rounding.h"

#include "algebra/ellipsoid.h"

/* Past this a record says only that no digit is left. The limit keeps it finite. */
#define MOST_RELATIVE 0x1p600

/* A skewed record gives up its relative part only if that overstates the largest error this many times. */
#define LOOSEST 4

/*
 * A turn mixes the errors in x and y as the sides of a right triangle, and so keeps their length. Adding them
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

TsRounding ts_rounding_in_range(TsRounding rounding)
{
    rounding.per_x = limited(rounding.per_x, MOST_RELATIVE);
    rounding.per_y = limited(rounding.per_y, MOST_RELATIVE);
    rounding.fixed = limited(rounding.fixed, TS_MAX_COORDINATE);
    return rounding;
}

static double determinant_of(const TsAffine *map)
{
    return ts_wide_sub(ts_wide_mul(map->xx, map->yy), ts_wide_mul(map->xy, map->yx)).hi;
}

/* The old errors, in terms of the new coordinates. */
static TsRounding inherited(const TsRounding *old, const TsAffine *map, TsPoint sizes)
{
    const double determinant = determinant_of(map);
    const TsTolerance per_x = carried(map, old->per_x);
    const TsTolerance per_y = carried(map, old->per_y);
    TsRounding moved = {
        .per_x = mixed_tolerances(per_x, map->yy.hi / determinant, per_y, map->yx.hi / determinant),
        .per_y = mixed_tolerances(per_x, map->xy.hi / determinant, per_y, map->xx.hi / determinant),
        .fixed = carried(map, old->fixed)};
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

/* The result is rounded, and the offset was worked out in doubles. */
static TsRounding with_own_error(TsRounding rounding, const TsAffine *map, TsBox box)
{
    rounding.per_x.x += TS_ULP;
    rounding.per_y.y += TS_ULP;
    rounding.fixed =
        ts_add(rounding.fixed, ts_times(ts_absolute((TsPoint){map->dx.hi, map->dy.hi}), TS_STEP_ERROR));
    add_angle_error(&rounding, map, box);
    return ts_rounding_in_range(rounding);
}

TsRounding ts_rounding_mapped(const TsRounding *rounding, const TsAffine *map, TsPoint sizes, TsBox box)
{
    return with_own_error(inherited(rounding, map, sizes), map, box);
}

static bool keeps_angles(const TsAffine *map)
{
    return (map->xx.hi == map->yy.hi && map->xy.hi == -map->yx.hi) ||
           (map->xx.hi == -map->yy.hi && map->xy.hi == map->yx.hi);
}

/* A stretch along the axes changes nothing if each coordinate is off by a part of itself alone. */
bool ts_map_skews(const TsAffine *map, const TsRounding *rounding)
{
    const bool keeps_axes = (map->xy.hi == 0 && map->yx.hi == 0) || (map->xx.hi == 0 && map->yy.hi == 0);
    const bool is_diagonal = rounding->per_x.y == 0 && rounding->per_y.x == 0 && ts_is_exact(rounding->fixed);
    return ts_is_skewed(rounding) || !(keeps_angles(map) || (keeps_axes && is_diagonal));
}

/* The two ellipsoids of a record. The rows of `relative` are the error in x and y per x, then per y. */
typedef struct Errors {
    TsEllipsoid relative, fixed;
} Errors;

static TsEllipsoid with_axes(int dimensions, const double *semi_axes)
{
    TsEllipsoid ellipsoid = {.dimensions = dimensions, .generators = dimensions};
    for (int i = 0; i < dimensions; i++)
        ellipsoid.rows[i][i] = semi_axes[i];
    return ellipsoid;
}

static TsEllipsoid unpacked(int dimensions, const double *entries)
{
    TsEllipsoid ellipsoid = {.dimensions = dimensions, .generators = dimensions};
    for (int i = 0; i < dimensions; i++)
        for (int k = 0; k <= i; k++)
            ellipsoid.rows[i][k] = *entries++;
    return ellipsoid;
}

/* A record that is not skewed has its six numbers as semi-axes. Each rounding has left room for that. */
static Errors errors_of(const TsRounding *rounding)
{
    if (ts_is_skewed(rounding))
        return (Errors){unpacked(4, rounding->skew), unpacked(2, rounding->skew + TS_RELATIVE_ENTRIES)};
    return (Errors){with_axes(4, (const double[]){rounding->per_x.x, rounding->per_x.y, rounding->per_y.x,
                                                  rounding->per_y.y}),
                    with_axes(2, (const double[]){rounding->fixed.x, rounding->fixed.y})};
}

/* For a triangular one. Like `limited` it turns NaN into the limit, and adding 0 turns -0 into 0. */
static void pack(const TsEllipsoid *ellipsoid, double limit, double *entries)
{
    for (int i = 0; i < ellipsoid->dimensions; i++)
        for (int k = 0; k <= i; k++)
            *entries++ = ts_max(ts_min(ellipsoid->rows[i][k], limit), -limit) + 0.0;
}

static TsTolerance reach_of(const TsEllipsoid *ellipsoid, int first_row)
{
    return (TsTolerance){ts_ellipsoid_reach(ellipsoid, first_row),
                         ts_ellipsoid_reach(ellipsoid, first_row + 1)};
}

static TsRounding box_around(const Errors *errors)
{
    return (TsRounding){.per_x = reach_of(&errors->relative, 0),
                        .per_y = reach_of(&errors->relative, 2),
                        .fixed = reach_of(&errors->fixed, 0)};
}

static TsRounding with_skew(TsRounding rounding, const Errors *errors)
{
    pack(&errors->relative, MOST_RELATIVE, rounding.skew);
    pack(&errors->fixed, TS_MAX_COORDINATE, rounding.skew + TS_RELATIVE_ENTRIES);
    return ts_rounding_in_range(rounding);
}

/* Maps the errors, which are each pair of rows. */
static void map_errors(TsEllipsoid *errors, const TsAffine *map)
{
    for (int i = 0; i < errors->dimensions; i += 2) {
        for (int k = 0; k < errors->generators; k++) {
            const TsPoint error = {errors->rows[i][k], errors->rows[i + 1][k]};
            errors->rows[i][k] = map->xx.hi * error.x + map->xy.hi * error.y;
            errors->rows[i + 1][k] = map->yx.hi * error.x + map->yy.hi * error.y;
        }
    }
}

/* The ellipse of the relative errors at one point. */
static TsEllipsoid errors_at(const TsEllipsoid *relative, TsPoint point)
{
    TsEllipsoid errors = {.dimensions = 2, .generators = relative->generators};
    for (int i = 0; i < 2; i++)
        for (int k = 0; k < relative->generators; k++)
            errors.rows[i][k] = relative->rows[i][k] * point.x + relative->rows[i + 2][k] * point.y;
    return errors;
}

/* The same relative errors, per coordinate after the map. */
static TsEllipsoid per_new_coordinates(const TsEllipsoid *relative, const TsAffine *map)
{
    const double determinant = determinant_of(map);
    const TsPoint origins[] = {{map->yy.hi / determinant, -map->yx.hi / determinant},
                               {-map->xy.hi / determinant, map->xx.hi / determinant}};
    TsEllipsoid moved = *relative;
    for (int i = 0; i < 4; i++)
        for (int k = 0; k < relative->generators; k++)
            moved.rows[i][k] =
                ts_dot((TsPoint){relative->rows[i % 2][k], relative->rows[i % 2 + 2][k]}, origins[i / 2]);
    return moved;
}

/* An entry such as 0.1 or 1 / 1.2 has been rounded itself. Those of a turn count as an error of its angle. */
static void add_entry_errors(TsEllipsoid *relative, const TsAffine *map)
{
    const TsWide entries[] = {map->xx, map->yx, map->xy, map->yy};
    double errors[4];
    bool any = false;
    for (int i = 0; i < 4; i++) {
        errors[i] = map->angle_error > 0 || ts_is_round_number(entries[i]) ? 0 : TS_ULP * fabs(entries[i].hi);
        any |= errors[i] > 0;
    }
    const TsEllipsoid own = with_axes(4, errors);
    if (any)
        *relative = ts_ellipsoid_sum(relative, &own);
}

/* One ellipse for the errors all over the value. */
static TsEllipsoid largest_errors(const Errors *errors, const TsFootprint *footprint)
{
    const TsEllipsoid along = errors_at(&errors->relative, footprint->sides[0]);
    const TsEllipsoid across = errors_at(&errors->relative, footprint->sides[1]);
    const TsEllipsoid relative = ts_ellipsoid_sum(&along, &across);
    return ts_ellipsoid_sum(&relative, &errors->fixed);
}

/*
 * Whether the largest error had better stand for all. So it had, as in `inherited`, once the fixed part is
 * the larger everywhere. And a thin, tilted shape fills so little of its box that the six numbers overstate
 * its error; then it had if that gains more at the largest edge than it loses at the smallest.
 */
static bool is_better_fixed(const Errors *local, const TsEllipsoid *everywhere, const TsFootprint *footprint)
{
    const TsRounding box = box_around(local);
    const TsTolerance largest = reach_of(everywhere, 0);
    if (!(2 * box.fixed.x < largest.x) && !(2 * box.fixed.y < largest.y))
        return true;
    const TsPoint least_sizes = ts_times(footprint->sizes, footprint->least / ts_magnitude(footprint->sizes));
    const double gain = ts_in_tolerances(ts_rounding_error(&box, footprint->sizes), largest);
    const double loss = ts_in_tolerances(largest, ts_rounding_error(&box, least_sizes));
    return gain > LOOSEST && gain > loss;
}

TsRounding ts_rounding_skewed(const TsRounding *rounding, const TsAffine *map, const TsFootprint *footprint)
{
    Errors errors = errors_of(rounding);
    map_errors(&errors.relative, map);
    map_errors(&errors.fixed, map);
    add_entry_errors(&errors.relative, map);
    const TsEllipsoid everywhere = largest_errors(&errors, footprint);

    errors.relative = per_new_coordinates(&errors.relative, map);
    const TsEllipsoid brought = errors_at(&errors.relative, (TsPoint){map->dx.hi, map->dy.hi});
    errors.fixed = ts_ellipsoid_sum(&errors.fixed, &brought);
    if (is_better_fixed(&errors, &everywhere, footprint))
        errors = (Errors){{.dimensions = 4}, everywhere};

    const TsRounding step = with_own_error(TS_NO_ROUNDING, map, footprint->box);
    const Errors own = errors_of(&step);
    errors = (Errors){ts_ellipsoid_sum(&errors.relative, &own.relative),
                      ts_ellipsoid_sum(&errors.fixed, &own.fixed)};
    return with_skew(box_around(&errors), &errors);
}

TsRounding ts_rounding_nudged(const TsRounding *rounding, double distance)
{
    TsRounding nudged = *rounding;
    nudged.fixed.x += distance;
    if (!ts_is_skewed(rounding))
        return nudged;
    Errors errors = errors_of(rounding);
    const TsEllipsoid step = with_axes(2, (const double[]){distance, 0});
    errors.fixed = ts_ellipsoid_sum(&errors.fixed, &step);
    return with_skew(nudged, &errors);
}

bool ts_same_rounding(const TsRounding *a, const TsRounding *b)
{
    bool same = ts_same_point(a->per_x, b->per_x) && ts_same_point(a->per_y, b->per_y) &&
                ts_same_point(a->fixed, b->fixed);
    for (int i = 0; same && i < TS_SKEW_ENTRIES; i++)
        same = a->skew[i] == b->skew[i];
    return same;
}

TsRounding ts_rounding_union(const TsRounding *a, const TsRounding *b)
{
    const TsRounding box = {.per_x = ts_wider(a->per_x, b->per_x),
                            .per_y = ts_wider(a->per_y, b->per_y),
                            .fixed = ts_wider(a->fixed, b->fixed)};
    if (!ts_is_skewed(a) && !ts_is_skewed(b))
        return box;
    if (!ts_is_rounded(a) || !ts_is_rounded(b) || ts_same_rounding(a, b))
        return ts_is_rounded(a) ? *a : *b;
    const Errors first = errors_of(a);
    const Errors second = errors_of(b);
    return with_skew(box, &(Errors){ts_ellipsoid_cover(&first.relative, &second.relative),
                                    ts_ellipsoid_cover(&first.fixed, &second.fixed)});
}

static bool is_up_to(TsTolerance tolerance, double limit)
{
    return tolerance.x >= 0 && tolerance.x <= limit && tolerance.y >= 0 && tolerance.y <= limit;
}

bool ts_rounding_is_valid(const TsRounding *rounding, bool is_skewed)
{
    for (int i = 0; i < TS_SKEW_ENTRIES; i++)
        if (!(fabs(rounding->skew[i]) <= (i < TS_RELATIVE_ENTRIES ? MOST_RELATIVE : TS_MAX_COORDINATE)))
            return false;
    return ts_is_rounded(rounding) && ts_is_skewed(rounding) == is_skewed &&
           is_up_to(rounding->per_x, MOST_RELATIVE) && is_up_to(rounding->per_y, MOST_RELATIVE) &&
           is_up_to(rounding->fixed, TS_MAX_COORDINATE);
}
