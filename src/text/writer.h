/* writer.h: a growing buffer of text or bytes, for every writer. */
#ifndef TS_TEXT_WRITER_H
#define TS_TEXT_WRITER_H

#include "base/context.h"
#include "base/point.h"
#include "text/decimal.h"

#include <string.h>

/* The largest value that PostgreSQL can hold, less room for a row's header. */
#define TS_MAX_VALUE_SIZE ((size_t)1000 << 20)

/* Prints the shortest decimal that reads back as the value, with no terminator, and gives its length. */
typedef int (*TsPrinter)(double value, char *digits);

/* Set ctx and print; the rest starts at zero. The bytes have no terminator. */
typedef struct TsWriter {
    TsContext *ctx;
    TsPrinter print;
    char *bytes;
    size_t length, capacity;
} TsWriter;

void ts_grow_writer(TsWriter *writer, size_t needed);

/* Appends `size` bytes for the caller to fill. Fails if the whole is more than PostgreSQL can hold. */
static inline char *ts_write_room(TsWriter *writer, size_t size)
{
    if (writer->length + size > writer->capacity)
        ts_grow_writer(writer, writer->length + size);
    ts_tick(writer->ctx, 1);
    writer->length += size;
    return writer->bytes + writer->length - size;
}

static inline void ts_write_bytes(TsWriter *writer, const char *bytes, size_t size)
{
    if (size > 0)
        memcpy(ts_write_room(writer, size), bytes, size);
}

/* Inline, so that the length of a literal is known. */
static inline void ts_write(TsWriter *writer, const char *text)
{
    ts_write_bytes(writer, text, strlen(text));
}

/* Gives back the part of the latest room from `end` on. */
static inline void ts_end_writing(TsWriter *writer, const char *end)
{
    writer->length = (size_t)(end - writer->bytes);
}

void ts_write_integer(TsWriter *writer, int32_t integer);

/* Prints into room of TS_NUMBER_SIZE, and returns the end. Never prints -0. */
static inline char *ts_print_number(const TsWriter *writer, double number, char *digits)
{
    char *end = ts_print_plain_decimal(number, digits);
    return end != NULL ? end : digits + writer->print(number + 0.0, digits);
}

static inline void ts_write_number(TsWriter *writer, double number)
{
    ts_end_writing(writer, ts_print_number(writer, number, ts_write_room(writer, TS_NUMBER_SIZE)));
}

/* x, the separator, y. */
static inline void ts_write_point(TsWriter *writer, TsPoint point, const char *separator)
{
    ts_write_number(writer, point.x);
    ts_write(writer, separator);
    ts_write_number(writer, point.y);
}

/* "SRID=n;", or nothing for 0. */
void ts_write_srid(TsWriter *writer, int32_t srid);

#endif
