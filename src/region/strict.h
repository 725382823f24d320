/* strict.h: the checks that an outline can fail, each with the reason and the place. */
#ifndef TS_REGION_STRICT_H
#define TS_REGION_STRICT_H

#include "region/outline.h"
#include "sweep/sweep.h"

typedef struct TsFlaw {
    const char *reason; /* NULL if there is no flaw */
    TsPoint place;
} TsFlaw;

/* Whether every path is closed and has enough points to be a ring. */
TsFlaw ts_ring_flaw(const TsOutline *outline);

/*
 * Whether rings that neither cross nor touch are an OGC multipolygon. `boundary` is that of their even-odd
 * fill, and `sources` has an edge of the soup for each of its edges.
 */
bool ts_rings_nest(TsContext *ctx, const TsOutline *outline, const TsSoup *soup, const TsGraph *boundary,
                   const int32_t *sources);

/* These read the arrangement of the outline's soup, with its sources. */

/* Whether the rings are an OGC multipolygon. */
TsFlaw ts_polygon_flaw(TsContext *ctx, const TsOutline *outline, const TsSoup *soup,
                       const TsArrangement *arrangement);

/*
 * Whether the strokes are the boundary of a region, in the sense of McKenney and others (2007). `may_cross`
 * is NULL, or says by vertex where they may cross all the same. Between two such vertices they may also run
 * together.
 */
TsFlaw ts_boundary_flaw(TsContext *ctx, const TsOutline *outline, const TsSoup *soup,
                        const TsArrangement *arrangement, const bool *may_cross);

/* Fails with the flaw of a boundary, if there is one. */
void ts_refuse_linework(TsContext *ctx, TsFlaw flaw);

#endif
