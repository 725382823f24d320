#include "text/writer.h"

#include <stdlib.h>

#define FIRST_CAPACITY 2048

void ts_grow_writer(TsWriter *writer, size_t needed)
{
    if (needed > TS_MAX_VALUE_SIZE)
        ts_fail(writer->ctx, TS_ERROR_LIMIT, "output of a region is too large", NULL, "The limit is %zu MB.",
                TS_MAX_VALUE_SIZE >> 20);
    const size_t wanted = needed + writer->capacity + FIRST_CAPACITY;
    const size_t capacity = wanted < TS_MAX_VALUE_SIZE ? wanted : TS_MAX_VALUE_SIZE;
    writer->bytes = ts_reallocate(writer->ctx, writer->bytes, writer->capacity, capacity, 1);
    writer->capacity = capacity;
}

void ts_write_integer(TsWriter *writer, int32_t integer)
{
    if (integer < 0)
        ts_write(writer, "-");
    ts_end_writing(writer, ts_print_whole((uint64_t)llabs(integer), ts_write_room(writer, TS_NUMBER_SIZE)));
}

void ts_write_srid(TsWriter *writer, int32_t srid)
{
    if (srid == 0)
        return;
    ts_write(writer, "SRID=");
    ts_write_integer(writer, srid);
    ts_write(writer, ";");
}
