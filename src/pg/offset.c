/* offset.c: buffers, strokes, sums and hulls. Only a tolerance may be NULL, so these are not strict. */
#include "pg/datum.h"

#include "offset/hull.h"
#include "offset/minkowski.h"

SQL_FUNCTION(region_buffer)
{
    if (has_null_before(fcinfo, 4))
        PG_RETURN_NULL();
    const TsPenStyle style = {ts_read_corner(ctx, TEXT_ARGUMENT(2)), TS_CAP_ROUND, PG_GETARG_FLOAT8(3)};
    const TsRegion region = REGION_ARGUMENT(0);
    return region_datum(ctx,
                        ts_buffer(ctx, &region, PG_GETARG_FLOAT8(1), style, optional_number(ctx, fcinfo, 4)));
}

SQL_FUNCTION(region_stroke)
{
    if (has_null_before(fcinfo, 5))
        PG_RETURN_NULL();
    const TsCap cap = ts_read_cap(ctx, TEXT_ARGUMENT(2));
    const TsPenStyle style = {ts_read_corner(ctx, TEXT_ARGUMENT(3)), cap, PG_GETARG_FLOAT8(4)};
    int32_t srid = 0;
    const TsOutline linework = ts_read_linework(ctx, TEXT_ARGUMENT(0), &srid);
    TsRegion stroke = ts_stroke(ctx, &linework, PG_GETARG_FLOAT8(1), style, optional_number(ctx, fcinfo, 5));
    stroke.srid = srid;
    return region_datum(ctx, stroke);
}

SQL_FUNCTION(region_stroke_side)
{
    if (has_null_before(fcinfo, 4))
        PG_RETURN_NULL();
    const TsCorner corner = ts_read_corner(ctx, TEXT_ARGUMENT(2));
    int32_t srid = 0;
    const TsOutline linework = ts_read_linework(ctx, TEXT_ARGUMENT(0), &srid);
    TsRegion strip = ts_stroke_side(ctx, &linework, PG_GETARG_FLOAT8(1), corner, PG_GETARG_FLOAT8(3),
                                    optional_number(ctx, fcinfo, 4));
    strip.srid = srid;
    return region_datum(ctx, strip);
}

typedef TsRegion (*Minkowski)(TsContext *ctx, const TsRegion *a, const TsRegion *b, const double *tolerance);

static Datum apply(TsContext *ctx, FunctionCallInfo fcinfo, Minkowski operation)
{
    if (has_null_before(fcinfo, 2))
        PG_RETURN_NULL();
    const TsRegion a = REGION_ARGUMENT(0);
    const TsRegion b = REGION_ARGUMENT(1);
    return region_datum(ctx, operation(ctx, &a, &b, optional_number(ctx, fcinfo, 2)));
}

SQL_FUNCTION(region_minkowski_sum)
{
    return apply(ctx, fcinfo, ts_minkowski_sum);
}

SQL_FUNCTION(region_minkowski_difference)
{
    return apply(ctx, fcinfo, ts_minkowski_difference);
}

SQL_FUNCTION(region_convex_hull)
{
    const TsRegion region = REGION_ARGUMENT(0);
    return region_datum(ctx, ts_convex_hull(ctx, &region));
}
