/* faces.h: a region's faces and holes as OGC counts them, found from the stored order alone. */
#ifndef TS_REGION_FACES_H
#define TS_REGION_FACES_H

#include "graph/labels.h"
#include "region/region.h"
#include "sweep/sweep.h"

typedef struct TsStats {
    int32_t faces, holes, cells, junctions, vertices, edges;
} TsStats;

TsStats ts_region_stats(TsContext *ctx, const TsRegion *region);

/*
 * A closed walk that meets no vertex twice, with its face on the left: a shell runs counter-clockwise and
 * a hole clockwise. It passes an edge from tail to head if the edge's weight is positive.
 */
typedef struct TsRing {
    int32_t face;
    bool is_hole;
    int32_t edge_count;
    const int32_t *edges;
} TsRing;

/* Faces are numbered from 0 by their first vertex. The unbounded face comes first, and has no shell. */
typedef struct TsFaces {
    int32_t face_count, ring_count;
    const TsRing *rings;         /* by face, each shell before its holes */
    const int32_t *face_of_edge; /* the face that the edge bounds */
} TsFaces;

TsFaces ts_region_faces(TsContext *ctx, const TsRegion *region);

/* The same, without the fast path for regions that have no junction. */
TsFaces ts_faces_by_cells(TsContext *ctx, const TsRegion *region);

/* Each face as a region, in the same numbering. */
const TsRegion *ts_face_regions(TsContext *ctx, const TsRegion *region, int32_t *count);

/*
 * A region for each label, none for TS_NONE. `below` is the edge under every vertex. With `has_outer`,
 * label 0 is that of the outer cell.
 */
const TsRegion *ts_cell_regions(TsContext *ctx, const TsGraph *graph, const int32_t *below, TsLabels labels,
                                bool has_outer, int32_t srid);

/* The same for an arrangement. Each region has the rounding of just the inputs that bound it. */
const TsRegion *ts_arrangement_regions(TsContext *ctx, const TsArrangement *arrangement, TsLabels labels,
                                       bool has_outer, int32_t srid);

#endif
