#include "region/faces.h"

#include "base/sort.h"
#include "graph/neighbours.h"
#include "sweep/heritage.h"

/* Follows boundaries with the set on the left, and cuts each walk into rings where it meets itself. */
typedef struct Walker {
    TsContext *ctx;
    const TsGraph *graph;
    int32_t *successors; /* by edge; TS_NONE once it has been walked */
    int32_t *left_at;    /* by vertex: where in `path` the walk left it, or TS_NONE */
    TsIndexes path;
    int32_t *ring_edges;
    int32_t ring_edge_count;
    TS_ARRAY(TsRing) rings;
} Walker;

/* A walk that arrives at a vertex leaves it by the next edge clockwise. */
static int32_t *find_successors(TsContext *ctx, const TsGraph *graph, const TsOrder *order)
{
    int32_t *successors = TS_NEW(ctx, int32_t, graph->edge_count);
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        const int32_t degree = ts_degree(graph, order, vertex);
        int32_t clockwise = ts_edge_around(graph, order, vertex, degree - 1);
        for (int32_t i = 0; i < degree; i++) {
            const int32_t edge = ts_edge_around(graph, order, vertex, i);
            if (ts_edge_end(&graph->edges[edge]) == vertex)
                successors[edge] = clockwise;
            clockwise = edge;
        }
    }
    return successors;
}

/* Moves the end of the path, from `first` on, into a ring that starts with its least edge. */
static void close_ring(Walker *walker, int32_t first)
{
    const int32_t *loop = &walker->path.items[first];
    const int32_t count = walker->path.count - first;
    int32_t least = 0;
    for (int32_t i = 0; i < count; i++) {
        least = loop[i] < loop[least] ? i : least;
        walker->left_at[ts_edge_start(&walker->graph->edges[loop[i]])] = TS_NONE;
    }
    int32_t *edges = &walker->ring_edges[walker->ring_edge_count];
    for (int32_t i = 0; i < count; i++)
        edges[i] = loop[least + i < count ? least + i : least + i - count];
    walker->ring_edge_count += count;
    walker->path.count = first;
    /* The least edge is the lowest at the leftmost vertex, so the ring's inside is above it. */
    TS_PUSH(walker->ctx, walker->rings,
            (TsRing){TS_NONE, walker->graph->edges[edges[0]].weight < 0, count, edges});
}

static void walk_from(Walker *walker, int32_t edge)
{
    while (walker->successors[edge] != TS_NONE) {
        ts_tick(walker->ctx, 1);
        walker->left_at[ts_edge_start(&walker->graph->edges[edge])] = walker->path.count;
        TS_PUSH(walker->ctx, walker->path, edge);
        const int32_t revisited = walker->left_at[ts_edge_end(&walker->graph->edges[edge])];
        if (revisited != TS_NONE)
            close_ring(walker, revisited);
        const int32_t next = walker->successors[edge];
        walker->successors[edge] = TS_NONE;
        edge = next;
    }
}

/* Numbers the cells that are inside, and returns how many there are. */
static int32_t number_faces(TsContext *ctx, const TsRegion *region, const TsLabels *labels,
                            int32_t *face_of_edge)
{
    int32_t *face_of_cell = ts_new_indexes(ctx, labels->cell_count);
    int32_t count = 0;
    if (region->unbounded)
        face_of_cell[0] = count++;
    for (int32_t edge = 0; edge < region->graph.edge_count; edge++) {
        ts_tick(ctx, 1);
        const int32_t cell = region->graph.edges[edge].weight > 0 ? labels->above[edge] : labels->below[edge];
        if (face_of_cell[cell] == TS_NONE)
            face_of_cell[cell] = count++;
        face_of_edge[edge] = face_of_cell[cell];
    }
    return count;
}

/* Lists the rings by face and then by least edge, which puts a shell before its holes. */
static const TsRing *sort_rings(TsContext *ctx, TsContext *scratch, const Walker *walker,
                                const int32_t *face_of_edge)
{
    const int32_t count = walker->rings.count;
    TsKeyed *keys = TS_NEW(scratch, TsKeyed, count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t least = walker->rings.items[i].edges[0];
        keys[i] = (TsKeyed){{face_of_edge[least], least}, i};
    }
    ts_sort(scratch, keys, count);
    TsRing *rings = TS_NEW(ctx, TsRing, count);
    for (int32_t i = 0; i < count; i++) {
        rings[i] = walker->rings.items[keys[i].index];
        rings[i].face = (int32_t)keys[i].key.x;
    }
    return rings;
}

static TsFaces find_faces(TsContext *ctx, TsContext *scratch, const TsRegion *region, const TsOrder *order,
                          const TsLabels *labels)
{
    const TsGraph *graph = &region->graph;
    Walker walker = {.ctx = scratch,
                     .graph = graph,
                     .successors = find_successors(scratch, graph, order),
                     .left_at = ts_new_indexes(scratch, graph->vertex_count),
                     .ring_edges = TS_NEW(ctx, int32_t, graph->edge_count)};
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        walk_from(&walker, edge);
    int32_t *face_of_edge = TS_NEW(ctx, int32_t, graph->edge_count);
    const int32_t face_count = number_faces(scratch, region, labels, face_of_edge);
    return (TsFaces){face_count, walker.rings.count, sort_rings(ctx, scratch, &walker, face_of_edge),
                     face_of_edge};
}

/*
 * With no junction each walk is a ring, and no cell needs a label. Rings are met by their least edge. A shell
 * starts a new face; a hole is in the face of the edge under it, whose ring has been met before.
 */
static TsFaces faces_of_loops(TsContext *ctx, TsContext *scratch, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    int32_t *leaving = TS_NEW(scratch, int32_t, graph->vertex_count);
    int32_t *successors = TS_NEW(scratch, int32_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        leaving[ts_edge_start(&graph->edges[edge])] = edge;
    }
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        successors[edge] = leaving[ts_edge_end(&graph->edges[edge])];
    Walker walker = {.ring_edges = TS_NEW(ctx, int32_t, graph->edge_count)};
    int32_t *face_of_edge = ts_new_indexes(ctx, graph->edge_count);
    int32_t face_count = region->unbounded;
    for (int32_t least = 0, walked = 0; walked < graph->edge_count; least++) {
        if (face_of_edge[least] != TS_NONE)
            continue;
        const int32_t under = graph->below[graph->edges[least].tail];
        TsRing ring = {0, graph->edges[least].weight < 0, 0, walker.ring_edges + walked};
        ring.face = !ring.is_hole ? face_count++ : under >= 0 ? face_of_edge[under] : 0;
        for (int32_t edge = least; face_of_edge[edge] == TS_NONE;
             edge = successors[edge], ring.edge_count++) {
            face_of_edge[edge] = ring.face;
            walker.ring_edges[walked++] = edge;
        }
        ts_tick(ctx, ring.edge_count / 4);
        TS_PUSH(scratch, walker.rings, ring);
    }
    return (TsFaces){face_count, walker.rings.count, sort_rings(ctx, scratch, &walker, face_of_edge),
                     face_of_edge};
}

TsFaces ts_region_faces(TsContext *ctx, const TsRegion *region)
{
    if (!ts_is_plain_loops(&region->graph))
        return ts_faces_by_cells(ctx, region);
    TsContext *scratch = ts_scratch_open(ctx);
    const TsFaces faces = faces_of_loops(ctx, scratch, region);
    ts_scratch_close(scratch);
    return faces;
}

TsFaces ts_faces_by_cells(TsContext *ctx, const TsRegion *region)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsOrder order = ts_graph_order(scratch, &region->graph);
    const TsLabels labels = ts_label_cells(scratch, &region->graph, &order);
    const TsFaces faces = find_faces(ctx, scratch, region, &order, &labels);
    ts_scratch_close(scratch);
    return faces;
}

TsStats ts_region_stats(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsOrder order = ts_graph_order(scratch, graph);
    const TsLabels labels = ts_label_cells(scratch, graph, &order);
    const TsFaces faces = find_faces(scratch, scratch, region, &order, &labels);
    TsStats stats = {faces.face_count,    faces.ring_count - (faces.face_count - region->unbounded),
                     labels.cell_count,   0,
                     graph->vertex_count, graph->edge_count};
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        stats.junctions += ts_degree(graph, &order, vertex) > 2;
    ts_scratch_close(scratch);
    return stats;
}

const TsRegion *ts_arrangement_regions(TsContext *ctx, const TsArrangement *arrangement, TsLabels labels,
                                       bool has_outer, int32_t srid)
{
    const TsGraph *graph = &arrangement->graph;
    TsRegion *regions = TS_NEW(ctx, TsRegion, labels.cell_count);
    TsContext *scratch = ts_scratch_open(ctx);
    const int32_t *ranks = ts_edge_ranks(scratch, graph, arrangement->below);
    TS_ARRAY(TsKeyed) sides = {0};
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        if (labels.above[edge] == labels.below[edge])
            continue;
        if (labels.above[edge] != TS_NONE)
            TS_PUSH(scratch, sides, (TsKeyed){{labels.above[edge], edge}, 1});
        if (labels.below[edge] != TS_NONE)
            TS_PUSH(scratch, sides, (TsKeyed){{labels.below[edge], edge}, -1});
    }
    ts_sort(scratch, sides.items, sides.count);
    TsChoice *choices = TS_NEW(scratch, TsChoice, sides.count);
    for (int32_t cell = 0, at = 0; cell < labels.cell_count; cell++) {
        int32_t count = 0;
        for (; at < sides.count && sides.items[at].key.x == cell; at++)
            choices[count++] = (TsChoice){(int32_t)sides.items[at].key.y, (int8_t)sides.items[at].index};
        TsGraph own = *graph;
        own.rounding = ts_rounding_of_choices(scratch, arrangement, choices, count);
        regions[cell] = ts_region_of(ctx, ts_graph_part(ctx, &own, ranks, choices, count, NULL),
                                     has_outer && cell == 0, srid);
    }
    ts_scratch_close(scratch);
    return regions;
}

const TsRegion *ts_cell_regions(TsContext *ctx, const TsGraph *graph, const int32_t *below, TsLabels labels,
                                bool has_outer, int32_t srid)
{
    return ts_arrangement_regions(ctx, &(TsArrangement){.graph = *graph, .below = below}, labels, has_outer,
                                  srid);
}

const TsRegion *ts_face_regions(TsContext *ctx, const TsRegion *region, int32_t *count)
{
    const TsGraph *graph = &region->graph;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsOrder order = ts_graph_order(scratch, graph);
    const TsLabels cells = ts_label_cells(scratch, graph, &order);
    int32_t *above = TS_NEW(scratch, int32_t, graph->edge_count);
    int32_t *below = ts_new_indexes(scratch, graph->edge_count);
    *count = number_faces(scratch, region, &cells, above);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        if (graph->edges[edge].weight < 0) {
            below[edge] = above[edge];
            above[edge] = TS_NONE;
        }
    }
    const TsRegion *faces = ts_cell_regions(ctx, graph, order.below, (TsLabels){*count, above, below},
                                            region->unbounded, region->srid);
    ts_scratch_close(scratch);
    return faces;
}
