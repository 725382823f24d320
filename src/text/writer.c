#include "text/writer.h"

#include <string.h>

char *ts_write_room(TsWriter *writer, size_t size)
{
    const size_t needed = writer->length + size;
    if (needed > writer->capacity) {
        if (needed > TS_MAX_VALUE_SIZE)
            ts_fail(writer->ctx, TS_ERROR_LIMIT, "output of a region is too large", NULL,
                    "The limit is %zu MB.", TS_MAX_VALUE_SIZE >> 20);
        const size_t wanted = needed + writer->capacity + 512;
        const size_t capacity = wanted < TS_MAX_VALUE_SIZE ? wanted : TS_MAX_VALUE_SIZE;
        writer->bytes = ts_reallocate(writer->ctx, writer->bytes, writer->capacity, capacity, 1);
        writer->capacity = capacity;
    }
    ts_tick(writer->ctx, 1);
    writer->length = needed;
    return writer->bytes + needed - size;
}

static void write_bytes(TsWriter *writer, const char *bytes, size_t size)
{
    if (size > 0)
        memcpy(ts_write_room(writer, size), bytes, size);
}

void ts_write(TsWriter *writer, const char *text)
{
    write_bytes(writer, text, strlen(text));
}

void ts_write_integer(TsWriter *writer, int64_t integer)
{
    char digits[TS_NUMBER_SIZE];
    char *first = digits + sizeof digits;
    uint64_t rest = integer < 0 ? -(uint64_t)integer : (uint64_t)integer;
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest != 0);
    if (integer < 0)
        *--first = '-';
    write_bytes(writer, first, (size_t)(digits + sizeof digits - first));
}

void ts_write_number(TsWriter *writer, double number)
{
    char digits[TS_NUMBER_SIZE];
    write_bytes(writer, digits, (size_t)writer->print(number + 0.0, digits));
}

void ts_write_point(TsWriter *writer, TsPoint point, const char *separator)
{
    ts_write_number(writer, point.x);
    ts_write(writer, separator);
    ts_write_number(writer, point.y);
}

void ts_write_srid(TsWriter *writer, int32_t srid)
{
    if (srid == 0)
        return;
    ts_write(writer, "SRID=");
    ts_write_integer(writer, srid);
    ts_write(writer, ";");
}
