/* stored.c: what can be asked of stored values without decoding them. */
#include "store/stored.h"

#include <string.h>

void ts_require_format(TsContext *ctx, const TsStored *value)
{
    const int endless = TS_STORED_ENDLESS | TS_STORED_UNBOUNDED;
    const bool is_endless = value->version == 3 && (value->flags & endless) == endless;
    const int annexes = value->flags & ~((is_endless ? endless : TS_STORED_UNBOUNDED) | TS_STORED_CURVES);
    const bool is_first = value->version == 1 && annexes == 0 && value->margin == 0;
    const bool is_second = value->version == 2 && (annexes & ~TS_STORED_MIXED) == TS_STORED_ROUNDED;
    const bool is_third =
        value->version == 3 &&
        (annexes == 0 || (annexes & ~(TS_STORED_MIXED | TS_STORED_SKEWED)) == TS_STORED_ROUNDED);
    if (!is_first && !is_second && !is_third)
        ts_fail(ctx, TS_ERROR_BINARY, "unknown format of type region",
                "A later release of tisets may read it.",
                "The value has format %d with flags %d; this release reads formats 1 to %d.", value->version,
                value->flags, TS_FORMAT_VERSION);
}

static int order_of(int64_t a, int64_t b)
{
    return (a > b) - (a < b);
}

int ts_stored_compare(const TsStored *a, size_t a_size, const TsStored *b, size_t b_size)
{
    a_size -= ts_annexes_size(a);
    b_size -= ts_annexes_size(b);
    const int orders[] = {order_of(a->srid, b->srid),
                          order_of(a->flags & ~TS_STORED_ANNEXES, b->flags & ~TS_STORED_ANNEXES),
                          order_of(a->vertex_count, b->vertex_count), order_of(a->word_count, b->word_count),
                          order_of((int64_t)a_size, (int64_t)b_size)};
    for (size_t i = 0; i < sizeof orders / sizeof *orders; i++)
        if (orders[i] != 0)
            return orders[i];
    const TsPoint *a_points = (const TsPoint *)(a + 1);
    const TsPoint *b_points = (const TsPoint *)(b + 1);
    for (int32_t v = 0; v < a->vertex_count; v++)
        if (!ts_same_point(a_points[v], b_points[v]))
            return ts_precedes(a_points[v], b_points[v]) ? -1 : 1;
    const size_t words = ts_words_offset(a);
    return order_of(memcmp((const char *)a + words, (const char *)b + words, a_size - words), 0);
}
