/* rounding.h: what a value remembers of the rounding that it has been through. */
#ifndef TS_ALGEBRA_ROUNDING_H
#define TS_ALGEBRA_ROUNDING_H

#include "algebra/affine.h"
#include "base/tolerance.h"

#define TS_RELATIVE_ENTRIES 10
#define TS_FIXED_ENTRIES 3
#define TS_SKEW_ENTRIES (TS_RELATIVE_ENTRIES + TS_FIXED_ENTRIES)

/*
 * A rounded edge whose coordinates have the sizes (x, y) is off by at most x per_x + y per_y + fixed. The
 * first two terms keep it local: a far corner has a large tolerance, and a small disc of the same value does
 * not. The last is the rounding that was picked up somewhere else, and brought along by a translation.
 *
 * Those six numbers are all that an operation consults, and all that rigid moves need. But they do not say
 * how the errors in x and y go together, and a chain of shears or stretches must know that. So from the first
 * such map on, a record is *skewed*. The error at a point p is then A p + e, where the entries (xx, yx, xy,
 * yy) of the matrix A lie in one ellipsoid and e in another. `skew` has the lower triangles of the two, row
 * by row; see algebra/ellipsoid.h. Only the functions below may change a skewed record.
 *
 * All zero means that there is no rounded edge.
 */
typedef struct TsRounding {
    TsTolerance per_x, per_y, fixed;
    double skew[TS_SKEW_ENTRIES]; /* all zero unless it is skewed */
} TsRounding;

#define TS_NO_ROUNDING ((TsRounding){.per_x = {0, 0}})
/* That of decimals which have just been read, and of exact coordinates that are about to be moved. */
#define TS_FIRST_ROUNDING ((TsRounding){.per_x = {TS_FORMULA_ERROR, 0}, .per_y = {0, TS_FORMULA_ERROR}})

static inline bool ts_is_rounded(const TsRounding *rounding)
{
    return rounding->per_x.x > 0;
}

static inline bool ts_is_skewed(const TsRounding *rounding)
{
    return rounding->skew[0] > 0;
}

static inline TsTolerance ts_rounding_error(const TsRounding *rounding, TsPoint sizes)
{
    return ts_add(ts_add(ts_times(rounding->per_x, sizes.x), ts_times(rounding->per_y, sizes.y)),
                  rounding->fixed);
}

/* The tolerance of such an edge: its error, and room for that of the coordinates that it is to meet. */
static inline TsTolerance ts_rounding_at(const TsRounding *rounding, TsPoint sizes)
{
    return ts_add(ts_rounding_error(rounding, sizes), ts_times(sizes, TS_FORMULA_ERROR));
}

bool ts_same_rounding(const TsRounding *a, const TsRounding *b);

/* Cuts a computed record down to the largest that can be stored, which says that no digit is left. */
TsRounding ts_rounding_in_range(TsRounding rounding);

/* One that covers both. A set operation rounds no edge, so it adds nothing. */
TsRounding ts_rounding_union(const TsRounding *a, const TsRounding *b);

/* After every point has moved by up to `distance` more, in x alone. */
TsRounding ts_rounding_nudged(const TsRounding *rounding, double distance);

/* Whether the record is skewed after the map. That decides which of the next two functions carries it. */
bool ts_map_skews(const TsAffine *map, const TsRounding *rounding);

/*
 * The rounding after a regular map, the map's own included. The numbers that define the edges are no larger
 * than `sizes`, and `box` holds the edges, both before the map. Over a chain of maps it grows linearly.
 */
TsRounding ts_rounding_mapped(const TsRounding *rounding, const TsAffine *map, TsPoint sizes, TsBox box);

/* Where a value lies, before and after a map. */
typedef struct TsFootprint {
    TsBox box;        /* of the edges, before */
    TsPoint sides[2]; /* half those of a rectangle about the origin that holds their numbers, before */
    TsPoint sizes;    /* of the numbers that define the edges, after */
    double least;     /* the magnitude of those of the edge that has the smallest, after */
} TsFootprint;

/* The same for a map that skews. It grows about linearly in any chain whose product stays small. */
TsRounding ts_rounding_skewed(const TsRounding *rounding, const TsAffine *map, const TsFootprint *footprint);

/*
 * For untrusted input: whether it has a positive per_x.x, is nowhere out of range, and is skewed just if it
 * claims to be.
 */
bool ts_rounding_is_valid(const TsRounding *rounding, bool is_skewed);

#endif
