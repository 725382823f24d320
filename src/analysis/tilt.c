#include "analysis/tilt.h"

#include "algebra/divisor.h"

/* Terms that are smaller than this part of the largest cannot be the ones that cancel. */
#define NEGLIGIBLE 0x1p-20
/* How nearly they must be those of a power. A curve that is four times as long as wide passes. */
#define POWER_TOLERANCE 0.125
#define COLUMNS 8
/* A shear is worth while if it leaves at most this part of the curve's height. */
#define WORTH_WHILE 0.5

/* Whether the terms of one degree are about those of c (v - k u)^degree, for some k other than 0. */
static bool is_a_power(const TsPolynomial *polynomial, int degree)
{
    double expected = polynomial->terms[ts_term_index(0, degree)].hi;
    const double slope = polynomial->terms[ts_term_index(1, degree - 1)].hi / (degree * expected);
    double size = fabs(expected);
    double miss = 0;
    for (int i = 1; i <= degree; i++) {
        expected *= slope * (degree - i + 1) / i;
        size += fabs(expected);
        miss += fabs(expected - polynomial->terms[ts_term_index(i, degree - i)].hi);
    }
    return isfinite(size) && slope != 0 && size >= NEGLIGIBLE && miss <= POWER_TOLERANCE * size;
}

typedef TS_ARRAY(TsPoint) Points;

/* The curve's points on a few columns, from left to right. */
static Points sample(TsContext *ctx, const TsFramed *curve)
{
    Points points = {0};
    arf_struct *u = ts_new_dyadic(ctx);
    arf_struct *one = ts_new_dyadic(ctx);
    arf_one(one);
    for (int column = 0; column < COLUMNS; column++) {
        const double place = (2.0 * column + 1 - COLUMNS) / (COLUMNS + 2);
        arf_set_d(u, rint(place * 64) / 64);
        fmpz_poly_struct *fibre = ts_fibre(ctx, &curve->polynomial, u);
        if (fmpz_poly_degree(fibre) < 1)
            continue;
        ts_make_squarefree(ctx, fibre);
        const TsRoots roots = ts_isolate(ctx, fibre, one, NULL);
        for (int32_t i = 0; i < roots.count; i++) {
            ts_root_refine(ctx, &roots.items[i], -60);
            TS_PUSH(ctx, points,
                    (TsPoint){arf_get_d(u, ARF_RND_NEAR), arf_get_d(roots.items[i].low, ARF_RND_NEAR)});
        }
    }
    return points;
}

static double height_after_shear(const Points *points, double slope)
{
    double low = INFINITY;
    double high = -INFINITY;
    for (const TsPoint *point = points->items; point < points->items + points->count; point++) {
        low = ts_min(low, point->y - slope * point->x);
        high = ts_max(high, point->y - slope * point->x);
    }
    return high - low;
}

/* The least-squares line through the points serves, since the shear need only be right to their spread. */
static double slope_through(const Points *points)
{
    TsPoint mean = {0, 0};
    for (int32_t i = 0; i < points->count; i++)
        mean = ts_add(mean, ts_times(points->items[i], 1.0 / points->count));
    TsPoint moments = {0, 0};
    for (int32_t i = 0; i < points->count; i++)
        moments = ts_add(moments, ts_times(ts_sub(points->items[i], mean), points->items[i].x - mean.x));
    return moments.y / moments.x;
}

double ts_tilt_of(TsContext *ctx, const TsFramed *curve)
{
    bool may_cancel = false;
    for (int degree = 2; degree <= curve->rounded->degree; degree++)
        may_cancel = may_cancel || is_a_power(curve->rounded, degree);
    if (!may_cancel)
        return 0;
    TsContext *scratch = ts_scratch_open(ctx);
    const Points points = sample(scratch, curve);
    double slope = 0;
    if (points.count >= 2 && points.items[0].x < points.items[points.count - 1].x) {
        slope = slope_through(&points);
        const double height = ts_max(height_after_shear(&points, slope), TS_ULP);
        const double step = ldexp(1, ilogb(height) - 4);
        slope = height <= WORTH_WHILE * height_after_shear(&points, 0) ? step * rint(slope / step) : 0;
    }
    ts_scratch_close(scratch);
    return slope;
}
