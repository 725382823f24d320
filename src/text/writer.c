#include "text/writer.h"

#include <string.h>

void ts_grow_writer(TsWriter *writer, size_t needed)
{
    if (needed > TS_MAX_VALUE_SIZE)
        ts_fail(writer->ctx, TS_ERROR_LIMIT, "output of a region is too large", NULL, "The limit is %zu MB.",
                TS_MAX_VALUE_SIZE >> 20);
    const size_t wanted = needed + writer->capacity + 512;
    const size_t capacity = wanted < TS_MAX_VALUE_SIZE ? wanted : TS_MAX_VALUE_SIZE;
    writer->bytes = ts_reallocate(writer->ctx, writer->bytes, writer->capacity, capacity, 1);
    writer->capacity = capacity;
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
    ts_write_bytes(writer, first, (size_t)(digits + sizeof digits - first));
}

/*
 * Prints a number that has at most nine decimals and fifteen digits, or gives 0. Decimals of fifteen digits
 * are all different doubles, so no shorter one reads back as it.
 */
static int print_short_decimal(double number, char *digits)
{
    const double size = fabs(number);
    if (!(size >= 1e-4 && size < 1e6))
        return 0;
    const uint64_t scaled = (uint64_t)(int64_t)(size * 1e9 + 0.5);
    if ((double)(int64_t)scaled / 1e9 != size)
        return 0;
    const uint32_t whole = (uint32_t)(scaled / 1000000000);
    uint32_t fraction = (uint32_t)(scaled % 1000000000);
    digits[0] = '-';
    int length = (number < 0) + 1 + (whole >= 10) + (whole >= 100) + (whole >= 1000) + (whole >= 10000) +
                 (whole >= 100000);
    uint32_t rest = whole;
    for (int at = length; at > (number < 0); rest /= 10)
        digits[--at] = (char)('0' + rest % 10);
    digits[length] = '.';
    for (int at = length + 7; at > length; at -= 3, fraction /= 1000) {
        digits[at] = (char)('0' + fraction % 1000 / 100);
        digits[at + 1] = (char)('0' + fraction % 100 / 10);
        digits[at + 2] = (char)('0' + fraction % 10);
    }
    for (length += 10; digits[length - 1] == '0';)
        length--;
    return length - (digits[length - 1] == '.');
}

void ts_write_number(TsWriter *writer, double number)
{
    char *digits = ts_write_room(writer, TS_NUMBER_SIZE);
    const int length = print_short_decimal(number, digits);
    writer->length -= (size_t)(TS_NUMBER_SIZE - (length > 0 ? length : writer->print(number + 0.0, digits)));
}

void ts_write_srid(TsWriter *writer, int32_t srid)
{
    if (srid == 0)
        return;
    ts_write(writer, "SRID=");
    ts_write_integer(writer, srid);
    ts_write(writer, ";");
}
