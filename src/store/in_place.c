#include "store/in_place.h"

#include "base/search.h"

static const uint32_t *links_of(const TsStored *value)
{
    return (const uint32_t *)((const char *)value + ts_words_offset(value));
}

/* The head less the tail. A link that is no edge gives 0, and so passes for an edge of no length. */
static inline uint32_t step_of(uint32_t link)
{
    return link >> TS_LINK_SHIFT & -(link & TS_LINK_EDGE);
}

double ts_stored_perimeter(TsContext *ctx, const TsStored *value)
{
    const TsPoint *tail = (const TsPoint *)(value + 1);
    const uint32_t *links = links_of(value);
    double length = 0;
    double lost = 0;
    ts_tick(ctx, value->word_count / 4);
    for (int32_t i = 0; i < value->word_count; i++) {
        const TsWide sum = ts_exact_sum(length, ts_distance(*tail, tail[step_of(links[i])]));
        length = sum.hi;
        lost += sum.lo;
        tail += (links[i] & TS_LINK_MORE) == 0;
    }
    return length + lost;
}

/* Counts the edges above the point, among those that start before it in the sweep's order and end after it.
 */
bool ts_stored_covers_point(TsContext *ctx, const TsStored *value, TsPoint point)
{
    const TsPoint *points = (const TsPoint *)(value + 1);
    int32_t before = 0;
    TS_BISECT(before, value->vertex_count, ts_precedes(points[probe], point))
    if (before < value->vertex_count && ts_same_point(points[before], point))
        return true;
    bool is_inside = (value->flags & TS_STORED_UNBOUNDED) != 0;
    ts_tick(ctx, before / 8);
    const uint32_t *link = links_of(value);
    for (int32_t tail = 0; tail < before; tail += (*link++ & TS_LINK_MORE) == 0) {
        const int32_t head = tail + (int32_t)step_of(*link);
        if (head < before)
            continue;
        const int side = ts_orientation(points[tail], points[head], point);
        if (side == 0)
            return true;
        is_inside ^= side < 0;
    }
    return is_inside;
}
