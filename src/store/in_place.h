/*
 * in_place.h: questions about a stored polygon that one pass over its links answers, in less time than
 * decoding it takes. Each gives what its general counterpart gives, to the bit. The value is one that
 * ts_encode wrote.
 */
#ifndef TS_STORE_IN_PLACE_H
#define TS_STORE_IN_PLACE_H

#include "store/stored.h"

/* Whether every edge is the segment between its vertices. */
static inline bool ts_stored_is_polygon(const TsStored *header)
{
    return (header->flags & (TS_STORED_CURVES | TS_STORED_ENDLESS)) == 0;
}

static inline bool ts_stored_is_exact_polygon(const TsStored *header)
{
    return (header->flags & (TS_STORED_CURVES | TS_STORED_ROUNDED | TS_STORED_ENDLESS)) == 0;
}

/* As ts_perimeter, for a polygon. */
double ts_stored_perimeter(TsContext *ctx, const TsStored *value);

/* As ts_covers_point, for an exact polygon. */
bool ts_stored_covers_point(TsContext *ctx, const TsStored *value, TsPoint point);

#endif
