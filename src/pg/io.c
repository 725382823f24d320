/*
 * io.c: the type's text and binary forms, and its order and hash.
 *
 * The lossless forms are not held to tisets.work_mem: whatever could be stored must dump and restore.
 */
#include "pg/datum.h"

#include "store/binary.h"
#include "store/digest.h"
#include "store/text.h"

#include "lib/stringinfo.h"
#include "utils/array.h"

/* A column's type modifier is its SRID. A value with none takes that. */
static int32_t srid_in_column(TsContext *ctx, int32_t srid, int32_t modifier)
{
    if (modifier >= 0 && srid != 0 && srid != modifier)
        ts_fail(ctx, TS_ERROR_VALUE, "region does not have the SRID of its column",
                "Bring it into that reference system, or change its label with region_set_srid.",
                "It has SRID %d, and the type is region(%d).", srid, modifier);
    return modifier >= 0 ? modifier : srid;
}

/* The server passes the modifier to every input function, declared or not, and COPY applies it in no other
 * way. */
static Datum input_datum(TsContext *ctx, FunctionCallInfo fcinfo, TsSet set)
{
    set.region.srid = srid_in_column(ctx, set.region.srid, PG_NARGS() > 2 ? PG_GETARG_INT32(2) : -1);
    return set_datum(ctx, set);
}

SQL_FUNCTION(region_typmod_in)
{
    int count = 0;
    const int32 *numbers = ArrayGetIntegerTypmods(PG_GETARG_ARRAYTYPE_P(0), &count);
    if (count != 1 || numbers[0] < 0)
        ts_fail(ctx, TS_ERROR_VALUE, "invalid modifier for type region", NULL,
                "It takes one SRID, as in region(2056).");
    PG_RETURN_INT32(numbers[0]);
}

SQL_FUNCTION(region_apply_typmod)
{
    const int32_t own = header_of(ctx, PG_GETARG_DATUM(0)).srid;
    const int32_t srid = srid_in_column(ctx, own, PG_GETARG_INT32(1));
    if (srid == own)
        return PG_GETARG_DATUM(0);
    TsStored *value = (TsStored *)PG_DETOAST_DATUM_COPY(PG_GETARG_DATUM(0));
    value->srid = srid;
    PG_RETURN_POINTER(value);
}

static Datum read_literal(TsContext *ctx, FunctionCallInfo fcinfo)
{
    const char *literal = PG_GETARG_CSTRING(0);
    const size_t length = strlen(literal);
    /* The conversion would refuse it too, but never softly. */
    if (!converts_to_utf8(literal, length))
        ts_fail(ctx, TS_ERROR_SYNTAX, "invalid input syntax for type region", NULL,
                "The text has a character that cannot be converted to UTF-8.");
    const TsText text = utf8_of(literal, length);
    if (ts_is_lossless_text(ctx, text))
        lift_memory_limit(ctx);
    return input_datum(ctx, fcinfo, ts_read_set(ctx, text));
}

PLAIN_FUNCTION(region_in)
{
    return host_call_for_input(read_literal, fcinfo);
}

SQL_FUNCTION(region_out)
{
    lift_memory_limit(ctx);
    const TsSet set = SET_ARGUMENT(0);
    TsWriter writer = writer_in(ctx);
    ts_write_set(&writer, &set);
    *ts_write_room(&writer, 1) = '\0';
    PG_RETURN_CSTRING(memcpy(palloc(writer.length), writer.bytes, writer.length));
}

SQL_FUNCTION(region_recv)
{
    lift_memory_limit(ctx);
    StringInfo message = (StringInfo)PG_GETARG_POINTER(0);
    const TsSet set =
        ts_read_binary(ctx, message->data + message->cursor, (size_t)(message->len - message->cursor));
    message->cursor = message->len;
    return input_datum(ctx, fcinfo, set);
}

SQL_FUNCTION(region_send)
{
    lift_memory_limit(ctx);
    const TsStored *value = stored_of(ctx, PG_GETARG_DATUM(0));
    TsWriter writer = writer_in(ctx);
    ts_write_binary(&writer, value, VARSIZE(value));
    return written_datum(&writer);
}

SQL_FUNCTION(region_from_binary)
{
    lift_memory_limit(ctx);
    const TsText bytes = bytes_of(PG_GETARG_DATUM(0));
    return set_datum(ctx, ts_read_binary(ctx, bytes.bytes, bytes.length));
}

static int compare(TsContext *ctx, FunctionCallInfo fcinfo)
{
    const TsStored *a = stored_of(ctx, PG_GETARG_DATUM(0));
    const TsStored *b = stored_of(ctx, PG_GETARG_DATUM(1));
    return ts_stored_compare(a, VARSIZE(a), b, VARSIZE(b));
}

static uint64_t digest_of(TsContext *ctx, Datum datum)
{
    return header_of(ctx, datum).digest;
}

static bool are_equal(TsContext *ctx, FunctionCallInfo fcinfo)
{
    return digest_of(ctx, PG_GETARG_DATUM(0)) == digest_of(ctx, PG_GETARG_DATUM(1)) &&
           compare(ctx, fcinfo) == 0;
}

SQL_FUNCTION(region_eq)
{
    PG_RETURN_BOOL(are_equal(ctx, fcinfo));
}

SQL_FUNCTION(region_ne)
{
    PG_RETURN_BOOL(!are_equal(ctx, fcinfo));
}

SQL_FUNCTION(region_lt)
{
    PG_RETURN_BOOL(compare(ctx, fcinfo) < 0);
}

SQL_FUNCTION(region_le)
{
    PG_RETURN_BOOL(compare(ctx, fcinfo) <= 0);
}

SQL_FUNCTION(region_gt)
{
    PG_RETURN_BOOL(compare(ctx, fcinfo) > 0);
}

SQL_FUNCTION(region_ge)
{
    PG_RETURN_BOOL(compare(ctx, fcinfo) >= 0);
}

SQL_FUNCTION(region_cmp)
{
    PG_RETURN_INT32(compare(ctx, fcinfo));
}

/* Hash indexes and partitions keep these numbers, so they are as frozen as the format. */
static uint64_t seeded_hash(TsContext *ctx, Datum datum, uint64_t seed)
{
    return ts_mix(digest_of(ctx, datum), seed);
}

SQL_FUNCTION(region_hash)
{
    PG_RETURN_UINT32((uint32)seeded_hash(ctx, PG_GETARG_DATUM(0), 0));
}

SQL_FUNCTION(region_hash_extended)
{
    PG_RETURN_UINT64(seeded_hash(ctx, PG_GETARG_DATUM(0), (uint64_t)PG_GETARG_INT64(1)));
}
