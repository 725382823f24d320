/* region.h: a regular closed set of the plane, held as the graph of its boundary. */
#ifndef TS_REGION_REGION_H
#define TS_REGION_REGION_H

#include "excerpt/edge_index.h"
#include "graph/graph.h"

#include <string.h>

/* Immutable. An edge's weight is 1 if the set lies above it and -1 if below; they alternate upwards. */
typedef struct TsRegion {
    TsGraph graph;
    TsBox box;                /* of the boundary; empty if there is none */
    double margin;            /* how far outside its box rounding may put it in contact, if that is far */
    bool unbounded;           /* the set holds the outer cell */
    int32_t srid;             /* 0 for none */
    const TsEdgeIndex *index; /* NULL unless it has been prepared; see ts_region_index */
} TsRegion;

/* The empty set, or with `unbounded` the plane. */
TsRegion ts_region_trivial(bool unbounded, int32_t srid);

static inline bool ts_region_is_empty(const TsRegion *region)
{
    return region->graph.edge_count == 0 && !region->unbounded;
}

/* A changed copy of a region still points to the index of the original, which this does not give. */
static inline const TsEdgeIndex *ts_region_index(const TsRegion *region)
{
    const TsEdgeIndex *index = region->index;
    return index != NULL && index->points == region->graph.points && index->edges == region->graph.edges
               ? index
               : NULL;
}

/* The region with this boundary; its box is computed. */
TsRegion ts_region_of(TsContext *ctx, TsGraph boundary, bool unbounded, int32_t srid);

/* The SRID of a result made from both; fails if they differ and neither is 0. */
int32_t ts_common_srid(TsContext *ctx, int32_t a, int32_t b);

/* Fails unless the point is finite and within TS_MAX_COORDINATE. */
void ts_require_point(TsContext *ctx, TsPoint point);
void ts_require_arc(TsContext *ctx, const TsArc *arc);

/* Fails if the magnitude of a shape is under TS_MIN_MAGNITUDE. */
void ts_require_size(TsContext *ctx, double magnitude);

/* How reports spell a point. */
#define TS_POINT_FORMAT "(%.15g %.15g)"

/* A margin has only the 16 leading bits of a double, so that it fits the stored header. */
static inline double ts_margin_from_bits(uint16_t bits)
{
    const uint64_t all = (uint64_t)bits << 48;
    double margin = 0;
    memcpy(&margin, &all, sizeof margin);
    return margin;
}

static inline uint16_t ts_margin_bits(double margin)
{
    uint64_t all = 0;
    memcpy(&all, &margin, sizeof all);
    return (uint16_t)(all >> 48);
}

/*
 * The box of the set itself, grown by more than any rounding. Predicates treat what lies outside it as
 * apart from the region, so an index that keeps this box always agrees with them.
 */
static inline TsBox ts_reach(TsBox boundary_box, double margin, bool unbounded)
{
    if (unbounded || ts_box_is_empty(boundary_box))
        return unbounded ? TS_PLANE_BOX : TS_EMPTY_BOX;
    return ts_box_grown(boundary_box, margin + TS_REACH_MARGIN * ts_box_magnitude(boundary_box));
}

static inline TsBox ts_region_reach(const TsRegion *region)
{
    return ts_reach(region->box, region->margin, region->unbounded);
}

/* Nothing is in contact with the boundary that is further from it than this and its own such margin. */
static inline double ts_contact_margin(const TsRegion *region)
{
    return ts_box_is_empty(region->box) ? 0
                                        : region->margin + TS_REACH_MARGIN * ts_box_magnitude(region->box);
}

/* A box that a set must reach all over to cover the region with this reach: that, less twice its largest
 * margin. */
static inline TsBox ts_reach_core(TsBox reach)
{
    const TsPoint size = ts_sub(reach.high, reach.low);
    const double inset = 2 * TS_MOST_MARGIN * ts_max(size.x, size.y);
    return inset < INFINITY && inset > 0 ? ts_box_grown(reach, -inset) : reach;
}

#endif
