/* make.c: regions from other formats and types. */
#include "pg/datum.h"

#include "cleaning/enclose.h"
#include "endless/combine.h"
#include "formula/formula.h"

#include "utils/geo_decls.h"

static Datum read_filled(TsContext *ctx, FunctionCallInfo fcinfo, TsText input,
                         TsRegion (*read)(TsContext *ctx, TsText input, TsFill fill))
{
    return region_datum(ctx, read(ctx, input, ts_read_fill(ctx, TEXT_ARGUMENT(1))));
}

SQL_FUNCTION(region_from_wkt)
{
    return read_filled(ctx, fcinfo, TEXT_ARGUMENT(0), ts_region_from_wkt);
}

SQL_FUNCTION(region_from_wkb)
{
    return read_filled(ctx, fcinfo, bytes_of(PG_GETARG_DATUM(0)), ts_region_from_wkb);
}

SQL_FUNCTION(region_from_geojson)
{
    return read_filled(ctx, fcinfo, TEXT_ARGUMENT(0), ts_region_from_geojson);
}

SQL_FUNCTION(region_from_svg)
{
    return read_filled(ctx, fcinfo, TEXT_ARGUMENT(0), ts_region_from_svg);
}

SQL_FUNCTION(region_from_edges)
{
    return region_datum(ctx, ts_region_from_linework(ctx, TEXT_ARGUMENT(0)));
}

SQL_FUNCTION(region_from_loose_edges)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    TsOutline linework = {0};
    const int32_t srid = ts_read_edges(ctx, TEXT_ARGUMENT(0), &linework);
    TsRegion region = ts_region_from_loose_edges(ctx, &linework, optional_number(ctx, fcinfo, 1));
    region.srid = srid;
    return region_datum(ctx, region);
}

SQL_FUNCTION(region_from_formula)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    const TsText formula = TEXT_ARGUMENT(0);
    if (PG_ARGISNULL(1))
        return set_datum(ctx, ts_set_of_formula(ctx, formula.bytes, formula.length));
    return region_datum(ctx,
                        ts_read_formula(ctx, formula.bytes, formula.length, optional_box(ctx, fcinfo, 1)));
}

SQL_FUNCTION(region_where)
{
    const TsSet set = SET_ARGUMENT(0);
    const TsText formula = TEXT_ARGUMENT(1);
    if (set.rule == NULL && !set.region.unbounded)
        return region_datum(ctx, ts_read_formula_in(ctx, formula.bytes, formula.length, &set.region));
    const TsSet holds = ts_set_of_formula(ctx, formula.bytes, formula.length);
    return set_datum(ctx, ts_set_combine(ctx, TS_INTERSECTION, &set, &holds));
}

static Datum disc_datum(TsContext *ctx, TsPoint center, double radius)
{
    return region_datum(ctx, ts_region_ellipse(ctx, center, radius, radius, 0));
}

SQL_FUNCTION(region_disc)
{
    return disc_datum(ctx, POINT_ARGUMENT(0), PG_GETARG_FLOAT8(1));
}

SQL_FUNCTION(region_ellipse)
{
    return region_datum(ctx, ts_region_ellipse(ctx, POINT_ARGUMENT(0), PG_GETARG_FLOAT8(1),
                                               PG_GETARG_FLOAT8(2), PG_GETARG_FLOAT8(3)));
}

SQL_FUNCTION(region_from_circle)
{
    const CIRCLE *circle = PG_GETARG_CIRCLE_P(0);
    return disc_datum(ctx, point_of(PointPGetDatum(&circle->center)), circle->radius);
}

SQL_FUNCTION(region_from_box)
{
    return region_datum(ctx, ts_region_box(ctx, *optional_box(ctx, fcinfo, 0)));
}

/* By the nonzero rule, as PostgreSQL's own polygon @> point decides. */
SQL_FUNCTION(region_from_polygon)
{
    const POLYGON *polygon = PG_GETARG_POLYGON_P(0);
    TsOutline outline = {0};
    ts_outline_move(ctx, &outline, point_of(PointPGetDatum(&polygon->p[0])), false);
    for (int i = 1; i < polygon->npts; i++)
        ts_outline_line(ctx, &outline, point_of(PointPGetDatum(&polygon->p[i])));
    ts_outline_close(ctx, &outline);
    return region_datum(ctx, ts_region_fill(ctx, &outline, TS_FILL_NONZERO));
}

SQL_FUNCTION(region_srid)
{
    PG_RETURN_INT32(header_of(ctx, PG_GETARG_DATUM(0)).srid);
}

SQL_FUNCTION(region_set_srid)
{
    const int32_t srid = PG_GETARG_INT32(1);
    if (srid < 0)
        ts_fail(ctx, TS_ERROR_VALUE, "SRID is negative", "Use 0 for none.", "It is %d.", srid);
    TsStored *value = (TsStored *)PG_DETOAST_DATUM_COPY(PG_GETARG_DATUM(0));
    ts_require_format(ctx, value);
    value->srid = srid;
    PG_RETURN_POINTER(value);
}
