/* operate.c: regions from regions, by set operations, transformations and rounding. */
#include "pg/operand.h"

#include "cleaning/heal.h"
#include "endless/combine.h"
#include "layer/simplify.h"
#include "polygonal/flatten.h"

static Datum combine(TsContext *ctx, FunctionCallInfo fcinfo, TsOperation operation)
{
    Operand a;
    Operand b;
    operand_open(ctx, &a, fcinfo, 0);
    operand_open(ctx, &b, fcinfo, 1);
    if (either_is_endless(&a, &b)) {
        const TsSet sets[] = {operand_set(ctx, &a), operand_set(ctx, &b)};
        return set_datum(ctx, ts_set_combine(ctx, operation, &sets[0], &sets[1]));
    }
    return region_datum(ctx, ts_combine(ctx, operation, operand_region(ctx, &a), operand_region(ctx, &b)));
}

SQL_FUNCTION(region_union)
{
    return combine(ctx, fcinfo, TS_UNION);
}

SQL_FUNCTION(region_intersection)
{
    return combine(ctx, fcinfo, TS_INTERSECTION);
}

SQL_FUNCTION(region_difference)
{
    return combine(ctx, fcinfo, TS_DIFFERENCE);
}

SQL_FUNCTION(region_symdifference)
{
    return combine(ctx, fcinfo, TS_SYMDIFFERENCE);
}

SQL_FUNCTION(region_complement)
{
    const TsSet set = SET_ARGUMENT(0);
    return set_datum(ctx, ts_set_complement(ctx, &set));
}

static Datum transform(TsContext *ctx, FunctionCallInfo fcinfo, TsAffine map)
{
    const TsSet set = SET_ARGUMENT(0);
    return set_datum(ctx, ts_set_transform(ctx, &set, &map));
}

SQL_FUNCTION(region_rotate)
{
    return transform(ctx, fcinfo, ts_rotation(PG_GETARG_FLOAT8(1), POINT_ARGUMENT(2)));
}

SQL_FUNCTION(region_translate)
{
    return transform(ctx, fcinfo, ts_affine(1, 0, 0, 1, PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2)));
}

SQL_FUNCTION(region_scale)
{
    return transform(ctx, fcinfo, ts_scaling(PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2), POINT_ARGUMENT(3)));
}

SQL_FUNCTION(region_affine)
{
    return transform(ctx, fcinfo,
                     ts_affine(PG_GETARG_FLOAT8(1), PG_GETARG_FLOAT8(2), PG_GETARG_FLOAT8(3),
                               PG_GETARG_FLOAT8(4), PG_GETARG_FLOAT8(5), PG_GETARG_FLOAT8(6)));
}

SQL_FUNCTION(region_flatten)
{
    const TsRegion region = REGION_ARGUMENT(0);
    return region_datum(ctx, ts_flatten(ctx, &region, PG_GETARG_FLOAT8(1)));
}

SQL_FUNCTION(region_snap)
{
    const TsRegion region = REGION_ARGUMENT(0);
    return region_datum(ctx, ts_snap(ctx, &region, PG_GETARG_FLOAT8(1)));
}

SQL_FUNCTION(region_heal)
{
    if (PG_ARGISNULL(0))
        PG_RETURN_NULL();
    const TsRegion region = REGION_ARGUMENT(0);
    return region_datum(ctx, ts_heal(ctx, &region, optional_number(ctx, fcinfo, 1)));
}

SQL_FUNCTION(region_simplify)
{
    const bool has_choice = PG_NARGS() > 2;
    if (PG_ARGISNULL(0) || (has_choice && PG_ARGISNULL(2)))
        PG_RETURN_NULL();
    const TsRegion region = REGION_ARGUMENT(0);
    return region_datum(
        ctx, ts_simplify(ctx, &region, optional_number(ctx, fcinfo, 1), !has_choice || PG_GETARG_BOOL(2)));
}
