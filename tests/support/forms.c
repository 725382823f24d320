#include "support/forms.h"

#include "format/geojson.h"
#include "format/wkb.h"
#include "polygonal/flatten.h"
#include "store/binary.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int print(double value, char *digits)
{
    return snprintf(digits, TS_NUMBER_SIZE, "%.17g", value);
}

TsWriter test_writer(TsContext *ctx)
{
    return (TsWriter){.ctx = ctx, .print = print};
}

TsText written(TsContext *ctx, Write write, const TsRegion *region)
{
    TsWriter writer = test_writer(ctx);
    write(&writer, region);
    return (TsText){writer.length == 0 ? "" : writer.bytes, writer.length};
}

TsText encoded_set(TsContext *ctx, const TsSet *set)
{
    const TsLayout layout = ts_set_layout(ctx, set);
    TsStored *value =
        ts_allocate_zeroed(ctx, layout.size, 1); /* that touches fresh pages between cancel checks */
    memset(value, 0xAA, layout.size);
    ts_encode(&layout, value);
    return (TsText){(const char *)value, layout.size};
}

TsText encoded(TsContext *ctx, const TsRegion *region)
{
    return encoded_set(ctx, &(TsSet){NULL, *region});
}

TsRegion decoded(TsContext *ctx, TsText value)
{
    return ts_decode(ctx, (const TsStored *)value.bytes, value.length);
}

TsRegion copied(TsContext *ctx, const TsRegion *region)
{
    return decoded(ctx, encoded(ctx, region));
}

void write_binary(TsWriter *writer, const TsRegion *region)
{
    const TsText value = encoded(writer->ctx, region);
    ts_write_binary(writer, (const TsStored *)value.bytes, value.length);
}

TsText binary_of_set(TsContext *ctx, const TsSet *set)
{
    const TsText value = encoded_set(ctx, set);
    TsWriter writer = test_writer(ctx);
    ts_write_binary(&writer, (const TsStored *)value.bytes, value.length);
    return (TsText){writer.bytes, writer.length};
}

TsRegion read_binary(TsContext *ctx, TsText bytes)
{
    return ts_whole_region(ctx, ts_read_binary(ctx, bytes.bytes, bytes.length));
}

void write_wkb(TsWriter *writer, const TsRegion *region)
{
    ts_write_wkb(writer, region, TS_BIG_ENDIAN);
}

void write_geojson(TsWriter *writer, const TsRegion *region)
{
    ts_write_geojson(writer, region, ts_default_tolerance(region));
}

bool same_text(TsText a, TsText b)
{
    return a.length == b.length && memcmp(a.bytes, b.bytes, a.length) == 0;
}

TsText kept_text(TsText text)
{
    return (TsText){memcpy(malloc(text.length), text.bytes, text.length), text.length};
}

void free_text(TsText text)
{
    free((char *)text.bytes);
}

TsText from_hex(TsContext *ctx, TsText hex)
{
    const TsScanner bytes = ts_hex_source(ts_scanner(ctx, hex.bytes, hex.length, "invalid hex")).scanner;
    return (TsText){bytes.start, (size_t)(bytes.end - bytes.start)};
}

TsText read_file(const char *path)
{
    static char bytes[1 << 20];
    FILE *file = fopen(path, "rb");
    const size_t length = file == NULL ? 0 : fread(bytes, 1, sizeof bytes, file);
    if (length == 0 || length == sizeof bytes || fclose(file) != 0) {
        (void)fprintf(stderr, "cannot read %s\n", path);
        abort();
    }
    return kept_text((TsText){bytes, length});
}

bool take_line(TsText *rest, TsText *line)
{
    while (rest->length > 0) {
        const char *end = memchr(rest->bytes, '\n', rest->length);
        *line = (TsText){rest->bytes, end == NULL ? rest->length : (size_t)(end - rest->bytes)};
        const size_t taken = line->length + (end != NULL);
        *rest = (TsText){rest->bytes + taken, rest->length - taken};
        if (line->length > 0 && line->bytes[0] != '#')
            return true;
    }
    return false;
}
