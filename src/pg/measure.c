/* measure.c: numbers and facts about one region. */
#include "pg/datum.h"

#include "endless/measures.h"
#include "query/measure.h"
#include "query/validate.h"
#include "region/faces.h"
#include "store/in_place.h"

#include "access/htup_details.h"
#include "funcapi.h"
#include "utils/builtins.h"

SQL_FUNCTION(region_area)
{
    const TsSet set = SET_ARGUMENT(0);
    if (set.rule != NULL)
        ts_require_infinite_area(ctx, &set);
    PG_RETURN_FLOAT8(set.rule != NULL ? INFINITY : ts_area(ctx, &set.region));
}

SQL_FUNCTION(region_perimeter)
{
    const TsStored *value = stored_of(ctx, PG_GETARG_DATUM(0));
    ts_require_format(ctx, value);
    if (ts_stored_is_polygon(value))
        PG_RETURN_FLOAT8(ts_stored_perimeter(ctx, value));
    if (ts_stored_is_endless(value))
        PG_RETURN_FLOAT8(INFINITY);
    const TsRegion region = decoded(ctx, value);
    PG_RETURN_FLOAT8(ts_perimeter(ctx, &region));
}

SQL_FUNCTION(region_centroid)
{
    const TsSet set = SET_ARGUMENT(0);
    if (set.rule != NULL)
        ts_require_infinite_area(ctx, &set);
    TsPoint centroid;
    if (set.rule != NULL || !ts_centroid(ctx, &set.region, &centroid))
        PG_RETURN_NULL();
    return point_datum(centroid);
}

static TsBox box_of_set(TsContext *ctx, Datum datum)
{
    const TsStored header = header_of(ctx, datum);
    if (!ts_stored_is_endless(&header))
        return header.flags & TS_STORED_UNBOUNDED ? TS_PLANE_BOX : header.box;
    const TsSet set = set_of(ctx, datum);
    return ts_set_box(ctx, &set);
}

SQL_FUNCTION(region_box)
{
    const TsBox box = box_of_set(ctx, PG_GETARG_DATUM(0));
    if (ts_box_is_empty(box))
        PG_RETURN_NULL();
    return box_datum(box);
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
    const TsSet set = SET_ARGUMENT(0);
    const bool is_endless = set.rule != NULL;
    const TsStats stats = is_endless ? ts_set_stats(ctx, &set) : ts_region_stats(ctx, &set.region);
    Datum values[] = {Int32GetDatum(stats.faces),    Int32GetDatum(stats.holes),
                      Int32GetDatum(stats.cells),    Int32GetDatum(stats.junctions),
                      Int32GetDatum(stats.vertices), Int32GetDatum(stats.edges)};
    bool nulls[] = {false, false, false, false, is_endless, is_endless};
    TupleDesc columns = NULL;
    (void)get_call_result_type(fcinfo, NULL, &columns);
    return HeapTupleGetDatum(heap_form_tuple(BlessTupleDesc(columns), values, nulls));
}

SQL_FUNCTION(region_validate)
{
    const TsSet set = SET_ARGUMENT(0);
    const char *fault = set.rule != NULL ? ts_set_check(ctx, &set) : ts_region_check(ctx, &set.region);
    if (fault == NULL)
        PG_RETURN_NULL();
    PG_RETURN_TEXT_P(cstring_to_text(fault));
}

/* A rule is exact, so this and the tolerance are those of the patch. */
SQL_FUNCTION(region_error)
{
    const TsRegion region = SET_ARGUMENT(0).region;
    PG_RETURN_FLOAT8(ts_region_error(ctx, &region));
}

SQL_FUNCTION(region_tolerance)
{
    const TsRegion region = SET_ARGUMENT(0).region;
    PG_RETURN_FLOAT8(ts_magnitude(ts_widest_tolerance(ctx, &region.graph)));
}

SQL_FUNCTION(region_point_on_surface)
{
    const TsSet set = SET_ARGUMENT(0);
    if (ts_box_is_empty(ts_set_reach(&set)))
        PG_RETURN_NULL();
    return point_datum(ts_set_point_on_surface(ctx, &set));
}

SQL_FUNCTION(region_extent_add)
{
    if (PG_ARGISNULL(1))
        return return_nullable(fcinfo, fcinfo->args[0]);
    const TsBox box = ts_box_union(PG_ARGISNULL(0) ? TS_EMPTY_BOX : box_of(PG_GETARG_DATUM(0)),
                                   box_of_set(ctx, PG_GETARG_DATUM(1)));
    if (ts_box_is_empty(box))
        PG_RETURN_NULL();
    return box_datum(box);
}
