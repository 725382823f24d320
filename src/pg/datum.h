/* datum.h: PostgreSQL's values to the engine's, and back. Results are in the current memory context. */
#ifndef TS_PG_DATUM_H
#define TS_PG_DATUM_H

#include "pg/encoding.h"
#include "pg/host.h"

#include "format/input.h"
#include "store/stored.h"
#include "text/writer.h"

#define CACHE_LINE 64

/* A whole and aligned copy of a value that is not so. */
TsStored *detoasted(Datum datum);

/* Whole and aligned. If that takes a copy, it lasts as long as ctx. */
const TsStored *stored_of(TsContext *ctx, Datum datum);

/* The same, always as a copy in the current memory context. */
TsStored *stored_copy(Datum datum);

/* Of a toasted value, this fetches only the start. The length word means nothing. */
TsStored header_of(TsContext *ctx, Datum datum);

/* The first two refuse a boundary with no end. */
TsRegion decoded(TsContext *ctx, const TsStored *value);
TsRegion region_of(TsContext *ctx, Datum datum);
Datum region_datum(TsContext *ctx, TsRegion region);

TsSet decoded_set(TsContext *ctx, const TsStored *value);
TsSet set_of(TsContext *ctx, Datum datum);
Datum set_datum(TsContext *ctx, TsSet set);

TsPoint point_of(Datum datum);
Datum point_datum(TsPoint point);

TsBox box_of(Datum datum);
Datum box_datum(TsBox box);

/* A box argument that may be NULL, as a pointer that may be. */
const TsBox *optional_box(TsContext *ctx, FunctionCallInfo fcinfo, int argument);

/* Likewise for a number. */
const double *optional_number(TsContext *ctx, FunctionCallInfo fcinfo, int argument);

static inline bool has_null_before(FunctionCallInfo fcinfo, int argument)
{
    while (argument-- > 0)
        if (PG_ARGISNULL(argument))
            return true;
    return false;
}

/* Text in the server's encoding, as UTF-8. */
TsText text_of(Datum datum);

/* What ts_read_geometry takes, or a literal of the type point. */
TsGeometry geometry_of(TsContext *ctx, TsText text);

TsText bytes_of(Datum datum);

TsWriter writer_in(TsContext *ctx);

/* What was written, as a bytea; or as text, if that is all ASCII. */
Datum written_datum(const TsWriter *writer);

/* An int[] of the ids, counting from 1, of indexes[first] onwards; or with NULL, of `first` onwards. */
Datum ids_datum(const int32_t *indexes, int32_t first, int32_t count);

/* NULL for TS_NONE. */
static inline NullableDatum id_datum(int32_t index)
{
    return (NullableDatum){Int32GetDatum(index + 1), index == TS_NONE};
}

static inline Datum return_nullable(FunctionCallInfo fcinfo, NullableDatum result)
{
    fcinfo->isnull = result.isnull;
    return result.value;
}

#define REGION_ARGUMENT(n) region_of(ctx, PG_GETARG_DATUM(n))
#define SET_ARGUMENT(n) set_of(ctx, PG_GETARG_DATUM(n))
#define POINT_ARGUMENT(n) point_of(PG_GETARG_DATUM(n))
#define TEXT_ARGUMENT(n) text_of(PG_GETARG_DATUM(n))

#endif
