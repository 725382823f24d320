/*
 * sweep.h: the arrangement of several inputs, planar whatever the crossing module says. See
 * arrangement/README.md.
 */
#ifndef TS_SWEEP_SWEEP_H
#define TS_SWEEP_SWEEP_H

#include "crossing/crossing.h"
#include "graph/labels.h"

/* What ts_arrange must know of an ordered graph that shows only a part of a boundary. */
typedef struct TsExcerpt {
    const bool *is_pinned; /* by vertex: not all its true edges are there, so it must not move */
    const bool *is_far; /* NULL, or by edge: no other input comes near it. With this, a vertex is pinned just
                           if it ends such an edge. */
} TsExcerpt;

/*
 * If graph->below is NULL the input is a soup: its edges may cross, come in any order from a tail, and
 * pass vertices. Otherwise its stored order holds, and its edges are never compared with each other.
 */
typedef struct TsSweepInput {
    const TsGraph *graph;
    int32_t factor;         /* multiplies its weights */
    const TsPiece **pieces; /* NULL, or by edge those that have been made already, and NULL for the others */
    const TsExcerpt *excerpt; /* NULL for a whole graph */
} TsSweepInput;

/* All zero is the plain sweep. */
typedef struct TsSweepOptions {
    int32_t outer_winding;
    bool list_sources;
    uint32_t stop_windings;     /* stop at the first cell whose winding number mod 32 has its bit set */
    int64_t most_vertices;      /* if not 0, stop once there are more */
    bool general_columns;       /* take no fast path; the result is the same */
    bool skips_meetings;        /* in ts_arrange: leave crossings scattered, to measure the sweep alone */
    TsCrossingModule *crossing; /* NULL for the real one */
} TsSweepOptions;

typedef struct TsInputEdge {
    int32_t input, edge;
} TsInputEdge;

/* Where the edges of an arrangement get their rounding from; see heritage.h. All zero if the inputs have the
 * same rounding. */
typedef struct TsHeritage {
    int32_t input_count;
    const TsRounding *roundings; /* by input */
    const int32_t *leaders;      /* by edge: the input whose line or curve it has */
    const bool
        *is_strained; /* NULL, or by vertex: welding has led an edge there from beyond its own tolerance */
} TsHeritage;

typedef struct TsArrangement {
    TsGraph graph; /* without `below`; a weight is the sum over the inputs along the edge, and may be 0 */
    const int32_t *below;        /* the edge under every vertex, or TS_NONE */
    const int32_t *windings;     /* above each edge; windings[TS_NONE] is the outer winding */
    const int32_t *first_source; /* edge e has sources[first_source[e]] up to sources[first_source[e + 1]] */
    const TsInputEdge *sources;
    const bool *is_reversed; /* NULL, or by source: welding has put its head before its tail */
    TsHeritage heritage;
    int64_t inconsistencies; /* swaps that no crossing had announced, and heights that defied the order */
    bool stopped;            /* by stop_windings or most_vertices; nothing else is then set */
    bool needs_whole;        /* ts_arrange cannot do with an excerpt; nothing else is then set */
} TsArrangement;

/* How many input edges run along an edge. The sources must have been listed. */
static inline int32_t ts_source_count(const TsArrangement *arrangement, int32_t edge)
{
    return arrangement->first_source[edge + 1] - arrangement->first_source[edge];
}

/* O((n + crossings) log n). */
TsArrangement ts_sweep(TsContext *ctx, const TsSweepInput *inputs, int32_t count, TsSweepOptions options);

/* The arrangement's graph with `below` filled in. */
TsGraph ts_arrangement_graph(TsContext *ctx, const TsArrangement *arrangement);

TsLabels ts_arrangement_cells(TsContext *ctx, const TsArrangement *arrangement);

#endif
