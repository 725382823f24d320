/* rounding.h: what a value remembers of the rounding that it has been through. */
#ifndef TS_ALGEBRA_ROUNDING_H
#define TS_ALGEBRA_ROUNDING_H

#include "algebra/affine.h"
#include "base/tolerance.h"

/*
 * A rounded edge whose coordinates have the sizes (x, y) is off by at most x per_x + y per_y + fixed. The
 * first two terms keep it local: a far corner has a large tolerance, and a small disc of the same value does
 * not. The last is the rounding that was picked up somewhere else, and brought along by a translation.
 *
 * All zero means that there is no rounded edge.
 */
typedef struct TsRounding {
    TsTolerance per_x, per_y, fixed;
} TsRounding;

#define TS_NO_ROUNDING ((TsRounding){{0, 0}, {0, 0}, {0, 0}})
/* That of decimals which have just been read, and of exact coordinates that are about to be moved. */
#define TS_FIRST_ROUNDING ((TsRounding){{TS_CONTACT / 2, 0}, {0, TS_CONTACT / 2}, {0, 0}})

static inline bool ts_is_rounded(const TsRounding *rounding)
{
    return rounding->per_x.x > 0;
}

static inline TsTolerance ts_rounding_error(const TsRounding *rounding, TsPoint sizes)
{
    return ts_add(ts_add(ts_times(rounding->per_x, sizes.x), ts_times(rounding->per_y, sizes.y)),
                  rounding->fixed);
}

/* The tolerance of such an edge: its error, and room for that of the coordinates that it is to meet. */
static inline TsTolerance ts_rounding_at(const TsRounding *rounding, TsPoint sizes)
{
    return ts_add(ts_rounding_error(rounding, sizes), ts_times(sizes, TS_CONTACT / 2));
}

/* One that covers both. A set operation rounds no edge, so it adds nothing. */
static inline TsRounding ts_rounding_union(const TsRounding *a, const TsRounding *b)
{
    return (TsRounding){ts_wider(a->per_x, b->per_x), ts_wider(a->per_y, b->per_y),
                        ts_wider(a->fixed, b->fixed)};
}

/*
 * The rounding after a regular map, the map's own included. The numbers that define the edges are no larger
 * than `sizes`, and `box` holds the edges, both before the map. Over a chain of rigid moves it grows
 * linearly.
 */
TsRounding ts_rounding_mapped(const TsRounding *rounding, const TsAffine *map, TsPoint sizes, TsBox box);

/* For untrusted input: whether it has a positive per_x.x, and is nowhere negative or out of range. */
bool ts_rounding_is_valid(const TsRounding *rounding);

#endif
