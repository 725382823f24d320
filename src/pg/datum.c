#include "pg/datum.h"

#include "text/pglz.h"

#include "access/detoast.h"
#include "access/toast_compression.h"
#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/fmgrprotos.h"
#include "utils/geo_decls.h"
#include "utils/memutils.h"

_Static_assert(DOUBLE_SHORTEST_DECIMAL_LEN <= TS_NUMBER_SIZE, "a printed double fits");

#define HEADER_DATA_SIZE (sizeof(TsStored) - VARHDRSZ)

#define MOST_PREFETCHED 1024

/* NULL if the bytes are corrupt, which the server is left to report. */
static TsStored *expanded(const struct varlena *compressed)
{
    const size_t size = VARDATA_COMPRESSED_GET_EXTSIZE(compressed);
    if (VARHDRSZ + size + TS_PGLZ_SLACK > MaxAllocSize)
        return NULL;
    TsStored *value = palloc(VARHDRSZ + size + TS_PGLZ_SLACK);
    SET_VARSIZE(value, VARHDRSZ + size);
    if (ts_pglz_expand((const uint8_t *)compressed + VARHDRSZ_COMPRESSED,
                       VARSIZE(compressed) - VARHDRSZ_COMPRESSED, (uint8_t *)value + VARHDRSZ, size))
        return value;
    pfree(value);
    return NULL;
}

TsStored *detoasted(Datum datum)
{
    struct varlena *toasted = (struct varlena *)DatumGetPointer(datum);
    TsStored *value = NULL;
    if (toast_get_compression_id(toasted) == TOAST_PGLZ_COMPRESSION_ID) {
        struct varlena *compressed = detoast_external_attr(toasted);
        value = expanded(compressed);
        if (compressed != toasted)
            pfree(compressed);
    }
    return value != NULL ? value : (TsStored *)detoast_attr(toasted);
}

TsStored *stored_copy(Datum datum)
{
    return VARATT_IS_EXTENDED(DatumGetPointer(datum)) ? detoasted(datum)
                                                      : (TsStored *)PG_DETOAST_DATUM_COPY(datum);
}

const TsStored *stored_of(TsContext *ctx, Datum datum)
{
    const char *bytes = DatumGetPointer(datum);
    if (VARATT_IS_EXTENDED(bytes)) {
        TsStored *copy = detoasted(datum);
        ts_defer(ctx, pfree, copy);
        return copy;
    }
    /* A row is seldom in the processor's cache, and its parts would be waited for one after another. */
    for (size_t at = CACHE_LINE; at < Min(VARSIZE(bytes), MOST_PREFETCHED) + CACHE_LINE; at += CACHE_LINE)
        __builtin_prefetch(bytes + Min(at, VARSIZE(bytes) - 1));
    return (const TsStored *)bytes;
}

TsStored header_of(TsContext *ctx, Datum datum)
{
    struct varlena *value = (struct varlena *)DatumGetPointer(datum);
    const bool is_toasted = VARATT_IS_EXTERNAL(value) || VARATT_IS_COMPRESSED(value);
    if (is_toasted)
        value = PG_DETOAST_DATUM_SLICE(datum, 0, HEADER_DATA_SIZE);
    TsStored header;
    header.length_word = 0;
    memcpy((char *)&header + VARHDRSZ, VARDATA_ANY(value), HEADER_DATA_SIZE);
    if (is_toasted)
        pfree(value);
    ts_require_format(ctx, &header);
    return header;
}

TsRegion decoded(TsContext *ctx, const TsStored *value)
{
    return ts_decode(ctx, value, VARSIZE(value));
}

TsRegion region_of(TsContext *ctx, Datum datum)
{
    return decoded(ctx, stored_of(ctx, datum));
}

TsSet decoded_set(TsContext *ctx, const TsStored *value)
{
    return ts_decode_set(ctx, value, VARSIZE(value));
}

TsSet set_of(TsContext *ctx, Datum datum)
{
    return decoded_set(ctx, stored_of(ctx, datum));
}

static Datum encoded(const TsLayout *layout)
{
    TsStored *value = palloc(layout->size);
    ts_encode(layout, value);
    SET_VARSIZE(value, layout->size);
    return PointerGetDatum(value);
}

Datum region_datum(TsContext *ctx, TsRegion region)
{
    const TsLayout layout = ts_layout(ctx, &region);
    return encoded(&layout);
}

Datum set_datum(TsContext *ctx, TsSet set)
{
    const TsLayout layout = ts_set_layout(ctx, &set);
    return encoded(&layout);
}

TsPoint point_of(Datum datum)
{
    const Point *point = DatumGetPointP(datum);
    return (TsPoint){point->x, point->y};
}

Datum point_datum(TsPoint point)
{
    Point *result = palloc(sizeof *result);
    *result = (Point){point.x + 0.0, point.y + 0.0};
    return PointPGetDatum(result);
}

TsBox box_of(Datum datum)
{
    const BOX *box = DatumGetBoxP(datum);
    return (TsBox){{box->low.x, box->low.y}, {box->high.x, box->high.y}};
}

Datum box_datum(TsBox box)
{
    BOX *result = palloc(sizeof *result);
    *result = (BOX){.high = {box.high.x, box.high.y}, .low = {box.low.x, box.low.y}};
    return BoxPGetDatum(result);
}

const TsBox *optional_box(TsContext *ctx, FunctionCallInfo fcinfo, int argument)
{
    if (PG_ARGISNULL(argument))
        return NULL;
    TsBox *box = TS_NEW(ctx, TsBox, 1);
    *box = box_of(PG_GETARG_DATUM(argument));
    ts_require_point(ctx, box->low);
    ts_require_point(ctx, box->high);
    return box;
}

const double *optional_number(TsContext *ctx, FunctionCallInfo fcinfo, int argument)
{
    if (PG_ARGISNULL(argument))
        return NULL;
    double *number = TS_NEW(ctx, double, 1);
    *number = PG_GETARG_FLOAT8(argument);
    return number;
}

/* No other form consists of just two numbers. */
static bool spells_point(TsText text)
{
    size_t commas = 0;
    for (size_t i = 0; i < text.length; i++) {
        if (strchr("(),+-.0123456789eE \t\n\r\f\v", text.bytes[i]) == NULL)
            return false;
        commas += text.bytes[i] == ',';
    }
    return commas == 1;
}

TsGeometry geometry_of(TsContext *ctx, TsText text)
{
    if (!spells_point(text))
        return ts_read_geometry(ctx, text);
    const Datum point = DirectFunctionCall1(point_in, CStringGetDatum(pnstrdup(text.bytes, text.length)));
    TsGeometry geometry = {.area = ts_region_trivial(false, 0)};
    ts_outline_move(ctx, &geometry.lines, point_of(point), false);
    return geometry;
}

TsText bytes_of(Datum datum)
{
    const struct varlena *value = PG_DETOAST_DATUM_PACKED(datum);
    return (TsText){VARDATA_ANY(value), VARSIZE_ANY_EXHDR(value)};
}

TsText text_of(Datum datum)
{
    const TsText bytes = bytes_of(datum);
    return utf8_of(bytes.bytes, bytes.length);
}

TsWriter writer_in(TsContext *ctx)
{
    return (TsWriter){.ctx = ctx, .print = double_to_shortest_decimal_bufn};
}

Datum written_datum(const TsWriter *writer)
{
    text *result = palloc(VARHDRSZ + writer->length);
    SET_VARSIZE(result, VARHDRSZ + writer->length);
    ts_fill_bytes(writer->ctx, VARDATA(result), writer->bytes, writer->length);
    return PointerGetDatum(result);
}

Datum ids_datum(const int32_t *indexes, int32_t first, int32_t count)
{
    Datum *ids = palloc(sizeof(Datum) * (size_t)count);
    for (int32_t i = 0; i < count; i++)
        ids[i] = id_datum(indexes == NULL ? first + i : indexes[first + i]).value;
    return PointerGetDatum(construct_array(ids, count, INT4OID, sizeof(int32), true, TYPALIGN_INT));
}
