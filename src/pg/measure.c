/* measure.c: numbers and facts about one region. */
#include "pg/datum.h"

#include "query/inner_point.h"
#include "query/measure.h"
#include "query/validate.h"
#include "region/faces.h"
#include "store/in_place.h"

#include "access/htup_details.h"
#include "funcapi.h"
#include "utils/builtins.h"

SQL_FUNCTION(region_area)
{
    const TsRegion region = REGION_ARGUMENT(0);
    PG_RETURN_FLOAT8(ts_area(ctx, &region));
}

SQL_FUNCTION(region_perimeter)
{
    const TsStored *value = stored_of(ctx, PG_GETARG_DATUM(0));
    ts_require_format(ctx, value);
    if (ts_stored_is_polygon(value))
        PG_RETURN_FLOAT8(ts_stored_perimeter(ctx, value));
    const TsRegion region = decoded(ctx, value);
    PG_RETURN_FLOAT8(ts_perimeter(ctx, &region));
}

SQL_FUNCTION(region_centroid)
{
    const TsRegion region = REGION_ARGUMENT(0);
    TsPoint centroid;
    if (!ts_centroid(ctx, &region, &centroid))
        PG_RETURN_NULL();
    return point_datum(centroid);
}

SQL_FUNCTION(region_box)
{
    const TsStored header = header_of(ctx, PG_GETARG_DATUM(0));
    if (ts_box_is_empty(ts_stored_reach(&header)))
        PG_RETURN_NULL();
    return box_datum(header.flags & TS_STORED_UNBOUNDED ? TS_PLANE_BOX : header.box);
}

SQL_FUNCTION(region_isempty)
{
    const TsStored header = header_of(ctx, PG_GETARG_DATUM(0));
    PG_RETURN_BOOL(ts_box_is_empty(ts_stored_reach(&header)));
}

SQL_FUNCTION(region_is_bounded)
{
    PG_RETURN_BOOL((header_of(ctx, PG_GETARG_DATUM(0)).flags & TS_STORED_UNBOUNDED) == 0);
}

SQL_FUNCTION(region_stats)
{
    const TsRegion region = REGION_ARGUMENT(0);
    const TsStats stats = ts_region_stats(ctx, &region);
    Datum values[] = {Int32GetDatum(stats.faces),    Int32GetDatum(stats.holes),
                      Int32GetDatum(stats.cells),    Int32GetDatum(stats.junctions),
                      Int32GetDatum(stats.vertices), Int32GetDatum(stats.edges)};
    bool nulls[lengthof(values)] = {false};
    TupleDesc columns = NULL;
    (void)get_call_result_type(fcinfo, NULL, &columns);
    return HeapTupleGetDatum(heap_form_tuple(BlessTupleDesc(columns), values, nulls));
}

SQL_FUNCTION(region_validate)
{
    const TsRegion region = REGION_ARGUMENT(0);
    const char *fault = ts_region_check(ctx, &region);
    if (fault == NULL)
        PG_RETURN_NULL();
    PG_RETURN_TEXT_P(cstring_to_text(fault));
}

SQL_FUNCTION(region_error)
{
    const TsRegion region = REGION_ARGUMENT(0);
    PG_RETURN_FLOAT8(ts_region_error(ctx, &region));
}

SQL_FUNCTION(region_tolerance)
{
    const TsRegion region = REGION_ARGUMENT(0);
    PG_RETURN_FLOAT8(ts_magnitude(ts_widest_tolerance(ctx, &region.graph)));
}

SQL_FUNCTION(region_point_on_surface)
{
    const TsRegion region = REGION_ARGUMENT(0);
    if (ts_region_is_empty(&region))
        PG_RETURN_NULL();
    return point_datum(ts_point_on_surface(ctx, &region));
}

SQL_FUNCTION(region_extent_add)
{
    if (PG_ARGISNULL(1))
        return return_nullable(fcinfo, fcinfo->args[0]);
    const TsStored header = header_of(ctx, PG_GETARG_DATUM(1));
    const TsBox box = ts_box_union(PG_ARGISNULL(0) ? TS_EMPTY_BOX : box_of(PG_GETARG_DATUM(0)),
                                   header.flags & TS_STORED_UNBOUNDED ? TS_PLANE_BOX : header.box);
    if (ts_box_is_empty(box))
        PG_RETURN_NULL();
    return box_datum(box);
}
