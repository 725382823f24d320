#include "store/binary.h"

#include "text/byte_order.h"

#define REALS_PER_TICK 4096

#define HEADER_WORDS 4
#define HEADER_SIZE (2 + HEADER_WORDS * sizeof(int32_t))

static size_t points_size(const TsStored *value)
{
    return (size_t)value->vertex_count * sizeof(TsPoint);
}

static size_t words_size(const TsStored *value)
{
    return (size_t)value->word_count * sizeof(uint32_t);
}

static void copy_reals(TsContext *ctx, char *to, const char *from, size_t count)
{
    for (size_t done = 0; done < count; done += REALS_PER_TICK) {
        const size_t part = count - done < REALS_PER_TICK ? count - done : REALS_PER_TICK;
        ts_tick(ctx, (int64_t)part / 8);
        ts_copy_reals(to + done * sizeof(double), from + done * sizeof(double), part, TS_BIG_ENDIAN);
    }
}

void ts_write_binary(TsWriter *writer, const TsStored *value, size_t size)
{
    ts_require_format(writer->ctx, value);
    const char *stored = (const char *)value;
    const size_t reals_size = size - ts_reals_offset(value);
    char *at = ts_write_room(writer, HEADER_SIZE + points_size(value) + words_size(value) + reals_size);
    const int32_t header[HEADER_WORDS] = {value->srid, value->vertex_count, value->edge_count,
                                          value->word_count};
    at[0] = (char)value->version;
    at[1] = (char)value->flags;
    ts_copy_words(at + 2, header, HEADER_WORDS, TS_BIG_ENDIAN);
    at += HEADER_SIZE;
    copy_reals(writer->ctx, at, (const char *)(value + 1), points_size(value) / sizeof(double));
    at += points_size(value);
    ts_copy_words(at, stored + ts_words_offset(value), (size_t)value->word_count, TS_BIG_ENDIAN);
    at += words_size(value);
    copy_reals(writer->ctx, at, stored + ts_reals_offset(value), reals_size / sizeof(double));
}

static TsStored read_header(TsContext *ctx, const char *bytes, size_t length)
{
    if (length < HEADER_SIZE)
        ts_fail(ctx, TS_ERROR_BINARY, TS_BAD_BINARY, NULL,
                "It has %zu bytes, and its header alone takes %zu.", length, HEADER_SIZE);
    int32_t words[HEADER_WORDS];
    ts_copy_words(words, bytes + 2, HEADER_WORDS, TS_BIG_ENDIAN);
    const TsStored header = {.version = (uint8_t)bytes[0],
                             .flags = (uint8_t)bytes[1],
                             .srid = words[0],
                             .vertex_count = words[1],
                             .edge_count = words[2],
                             .word_count = words[3]};
    ts_require_format(ctx, &header);
    const int64_t reals_size = (int64_t)(length - HEADER_SIZE) -
                               header.vertex_count * (int64_t)sizeof(TsPoint) -
                               header.word_count * (int64_t)sizeof(uint32_t);
    if (header.vertex_count < 0 || header.word_count < 0 || reals_size < 0 || reals_size % 8 != 0)
        ts_fail(ctx, TS_ERROR_BINARY, TS_BAD_BINARY, NULL,
                "Its %zu bytes do not fit %d vertices and %d words.", length, header.vertex_count,
                header.word_count);
    return header;
}

TsSet ts_read_binary(TsContext *ctx, const char *bytes, size_t length)
{
    const TsStored header = read_header(ctx, bytes, length);
    const char *words = bytes + HEADER_SIZE + points_size(&header);
    const char *reals = words + words_size(&header);
    const size_t reals_size = (size_t)(bytes + length - reals);
    const size_t size = ts_reals_offset(&header) + reals_size;
    TsStored *value = ts_allocate(ctx, size, 1);
    char *stored = (char *)value;
    *value = header;
    copy_reals(ctx, (char *)(value + 1), bytes + HEADER_SIZE, points_size(value) / sizeof(double));
    ts_copy_words(stored + ts_words_offset(value), words, (size_t)value->word_count, TS_BIG_ENDIAN);
    copy_reals(ctx, stored + ts_reals_offset(value), reals, reals_size / sizeof(double));
    return ts_decode_untrusted(ctx, value, size);
}
