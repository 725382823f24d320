#include "pg/operand.h"

#include "endless/window.h"
#include "store/in_place.h"

#include "utils/memutils.h"

/* With the header, these fit the first chunk of a toasted value. */
#define FIRST_POINTS 96

static Datum datum_of(const Operand *operand)
{
    return operand->fcinfo->args[operand->argument].value;
}

static Prepared *seek(TsContext *ctx, Operand *operand)
{
    if (!operand->was_sought)
        operand->prepared = cache_recall(ctx, operand->fcinfo, operand->argument);
    operand->was_sought = true;
    return operand->prepared;
}

/* The header of a plain value is at hand, and often settles the call. */
void operand_open(TsContext *ctx, Operand *operand, FunctionCallInfo fcinfo, int argument)
{
    operand->fcinfo = fcinfo;
    operand->argument = argument;
    operand->was_sought = false;
    operand->prepared = NULL;
    const char *bytes = DatumGetPointer(datum_of(operand));
    if ((VARATT_IS_EXTERNAL(bytes) || VARATT_IS_COMPRESSED(bytes)) && seek(ctx, operand) != NULL)
        operand->header = *prepared_header(operand->prepared);
    else
        operand->header = header_of(ctx, datum_of(operand));
}

/* A small value is not looked up, unless that has been done for its header. */
static bool is_prepared(TsContext *ctx, Operand *operand)
{
    return (operand->header.edge_count >= FEW_EDGES || operand->was_sought) && seek(ctx, operand) != NULL;
}

const TsRegion *operand_region(TsContext *ctx, Operand *operand)
{
    if (is_prepared(ctx, operand))
        return prepared_region(ctx, operand->prepared);
    TsRegion *region = TS_NEW(ctx, TsRegion, 1);
    *region = region_of(ctx, datum_of(operand));
    return region;
}

TsSet operand_set(TsContext *ctx, Operand *operand)
{
    return ts_stored_is_endless(&operand->header) ? set_of(ctx, datum_of(operand))
                                                  : ts_ordinary(*operand_region(ctx, operand));
}

static const TsRegion *part_of(TsContext *ctx, Operand *operand, TsBox box,
                               TsRegion (*take)(TsContext *ctx, const TsSet *set, TsBox box))
{
    if (!ts_stored_is_endless(&operand->header))
        return operand_region(ctx, operand);
    const TsSet set = operand_set(ctx, operand);
    TsRegion *part = TS_NEW(ctx, TsRegion, 1);
    *part = take(ctx, &set, box);
    return part;
}

const TsRegion *operand_around(TsContext *ctx, Operand *operand, TsBox box)
{
    return part_of(ctx, operand, box, ts_set_around);
}

const TsRegion *operand_nearest_part(TsContext *ctx, Operand *operand, TsBox box)
{
    return part_of(ctx, operand, box, ts_set_nearest_part);
}

TsLocator *operand_locator(TsContext *ctx, Operand *operand)
{
    if (seek(ctx, operand) != NULL)
        return prepared_locator(ctx, operand->prepared);
    return ts_locator(ctx, operand_region(ctx, operand), false);
}

bool operand_covers_point(TsContext *ctx, Operand *operand, TsPoint point)
{
    if (ts_stored_is_exact_polygon(&operand->header) && !is_prepared(ctx, operand))
        return ts_stored_covers_point(ctx, stored_of(ctx, datum_of(operand)), point);
    if (ts_stored_is_endless(&operand->header)) {
        const TsSet set = operand_set(ctx, operand);
        return ts_set_covers_point(ctx, &set, point);
    }
    return ts_covers_point(operand_locator(ctx, operand), point);
}

static bool have_same_bytes(const char *a, const char *b)
{
    return VARSIZE_ANY(a) == VARSIZE_ANY(b) && memcmp(a, b, VARSIZE_ANY(a)) == 0;
}

/* Equal bytes are the same value even if they are compressed, or point to it. */
bool arguments_have_same_bytes(FunctionCallInfo fcinfo)
{
    return have_same_bytes(PG_GETARG_POINTER(0), PG_GETARG_POINTER(1));
}

bool operands_are_identical(TsContext *ctx, const Operand *a, const Operand *b)
{
    return a->header.digest == b->header.digest &&
           (arguments_have_same_bytes(a->fcinfo) ||
            have_same_bytes((const char *)stored_of(ctx, datum_of(a)),
                            (const char *)stored_of(ctx, datum_of(b))));
}

const TsPoint *operand_first_points(TsContext *ctx, Operand *operand, int32_t *count)
{
    const struct varlena *value = (const struct varlena *)DatumGetPointer(datum_of(operand));
    *count = operand->header.vertex_count;
    if (operand->prepared != NULL)
        return prepared_region(ctx, operand->prepared)->graph.points;
    if (!VARATT_IS_EXTERNAL(value) && !VARATT_IS_COMPRESSED(value))
        return (const TsPoint *)(stored_of(ctx, datum_of(operand)) + 1);
    *count = Min(*count, FIRST_POINTS);
    struct varlena *start =
        PG_DETOAST_DATUM_SLICE(datum_of(operand), 0, sizeof(TsStored) - VARHDRSZ + *count * sizeof(TsPoint));
    ts_defer(ctx, pfree, start);
    return (const TsPoint *)((const TsStored *)start + 1);
}

TsOutline operand_with_linework(TsContext *ctx, Operand *operand, FunctionCallInfo fcinfo, int32_t *srid)
{
    const TsOutline linework = ts_read_linework(ctx, TEXT_ARGUMENT(1), srid);
    operand_open(ctx, operand, fcinfo, 0);
    *srid = ts_common_srid(ctx, operand->header.srid, *srid);
    return linework;
}

struct KnownGeometry {
    MemoryContext memory;
    Host host;
    TsText text; /* its bytes are NULL while the rest is not to be trusted */
    TsGeometry geometry;
    TsBox reach;
};

static void read_geometry(KnownGeometry *known, TsText text)
{
    known->text.bytes = NULL;
    MemoryContextReset(known->memory);
    host_init(&known->host, known->memory);
    TsContext *ctx = &known->host.ctx;
    known->geometry = geometry_of(ctx, text);
    known->reach = ts_geometry_reach(ctx, &known->geometry);
    known->text = (TsText){memcpy(TS_NEW(ctx, char, text.length + 1), text.bytes, text.length), text.length};
}

const TsGeometry *operand_geometry(FunctionCallInfo fcinfo, TsBox *reach)
{
    const TsText text = TEXT_ARGUMENT(1);
    KnownGeometry **place = cache_site_geometry(fcinfo->flinfo);
    if (*place == NULL) {
        MemoryContext memory =
            AllocSetContextCreate(fcinfo->flinfo->fn_mcxt, "tisets linework", ALLOCSET_DEFAULT_SIZES);
        *place = MemoryContextAllocZero(fcinfo->flinfo->fn_mcxt, sizeof **place);
        (*place)->memory = memory;
    }
    KnownGeometry *known = *place;
    TsRegion *area = &known->geometry.area;
    if (known->text.bytes == NULL || known->host.has_failed || known->text.length != text.length ||
        memcmp(known->text.bytes, text.bytes, text.length) != 0)
        read_geometry(known, text);
    else if (area->index == NULL && area->graph.edge_count >= FEW_EDGES)
        area->index = ts_edge_index(&known->host.ctx, &area->graph);
    *reach = known->reach;
    return &known->geometry;
}
