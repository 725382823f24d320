/*
 * coverage.c: two equal edges with the inside on opposite sides add nothing to any winding number. So they
 * are struck out by hashing, and only the rest is swept. That needs no stored order, as long as the
 * coordinates of each input imply its own, and no input is so near itself that welding would glue it.
 */
#include "region/coverage.h"

#include "arrangement/arrange.h"
#include "arrangement/nearby.h"
#include "arrangement/straighten.h"
#include "base/search.h"
#include "graph/neighbours.h"
#include "graph/soup.h"
#include "region/plain.h"

#define FEWEST_INPUTS 16
/* At least one edge in this many must be struck out. */
#define LEAST_SHARED 8

typedef struct Segment {
    const TsPoint *tail, *head;
    int32_t weight;
    int32_t owner; /* the first input that has it */
    bool is_rounded;
} Segment;

/* Open addressing, at most half full. */
typedef struct SegmentTable {
    Segment *segments;
    int32_t count;
    int32_t *slots;
    int bits;
} SegmentTable;

static void add_segment(TsContext *ctx, SegmentTable *table, Segment segment)
{
    for (uint64_t at = ts_segment_hash(segment.tail, segment.head) >> (64 - table->bits);; at++) {
        int32_t *slot = &table->slots[at & (((uint64_t)1 << table->bits) - 1)];
        ts_tick(ctx, 1);
        if (*slot == TS_NONE) {
            table->segments[ *slot = table->count++] = segment;
            return;
        }
        Segment *known = &table->segments[*slot];
        if (ts_same_point(*known->tail, *segment.tail) && ts_same_point(*known->head, *segment.head)) {
            known->weight += segment.weight;
            known->is_rounded |= segment.is_rounded;
            return;
        }
    }
}

/* Each edge has its owner as origin. Only an owner passes its rounding on. */
static TsSoup unshared_edges(TsContext *ctx, const SegmentTable *table, const TsRegion *inputs)
{
    TsLooseEdges loose = {.ctx = ctx};
    TsRounding rounding = TS_NO_ROUNDING;
    for (const Segment *segment = table->segments; segment < table->segments + table->count; segment++) {
        ts_tick(ctx, 1);
        if (segment->weight == 0)
            continue;
        const TsRounding *own = &inputs[segment->owner].graph.rounding;
        const bool is_rounded = segment->is_rounded && ts_is_rounded(own);
        if (is_rounded)
            rounding = ts_rounding_union(&rounding, own);
        ts_loose_edge(&loose, *segment->tail, *segment->head,
                      (TsEdge){.weight = segment->weight, .is_rounded = is_rounded}, segment->owner);
    }
    return ts_soup(ctx, &loose, rounding);
}

static bool has_vertex(const TsGraph *graph, TsPoint point)
{
    int32_t at = 0;
    TS_BISECT(at, graph->vertex_count, ts_precedes(graph->points[probe], point))
    return at < graph->vertex_count && ts_same_point(graph->points[at], point);
}

/* Whether an edge of the soup passes near a vertex of its own input. */
static bool would_glue(TsContext *ctx, const TsSoup *soup, const TsRegion *inputs)
{
    const TsSweepInput input = {&soup->graph, 1, TS_NEW_ZEROED(ctx, const TsPiece *, soup->graph.edge_count),
                                NULL};
    TsVertexList list = ts_vertex_list(ctx, ctx, &input, 1, &(TsMeetings){0});
    const TsNearPairs pairs = ts_near_pairs(&list, ts_widest_tolerance(ctx, &soup->graph));
    for (const TsNearPair *pair = pairs.items; pair < pairs.items + pairs.count; pair++) {
        ts_tick(ctx, 2);
        if (has_vertex(&inputs[soup->origins[pair->edge.edge]].graph, list.sorted[pair->place].key))
            return true;
    }
    return false;
}

/* By vertex: whether edges of two inputs meet there. The edge that made it a junction has been struck out. */
static const bool *find_seams(TsContext *ctx, const TsArrangement *arrangement, const TsSoup *soup)
{
    const TsGraph *graph = &arrangement->graph;
    bool *is_seam = TS_NEW_ZEROED(ctx, bool, graph->vertex_count);
    int32_t *owners = ts_new_indexes(ctx, graph->vertex_count);
    for (int32_t end = 0; end < 2 * graph->edge_count; end++) {
        const int32_t vertex = end % 2 != 0 ? graph->edges[end / 2].head : graph->edges[end / 2].tail;
        const int32_t owner = soup->origins[arrangement->sources[arrangement->first_source[end / 2]].edge];
        ts_tick(ctx, 1);
        is_seam[vertex] |= owners[vertex] != TS_NONE && owners[vertex] != owner;
        owners[vertex] = owner;
    }
    return is_seam;
}

static bool find_boundary(TsContext *ctx, TsContext *scratch, const TsSoup *soup, const TsRegion *inputs,
                          int64_t most_vertices, TsGraph *boundary)
{
    const TsSweepInput input = {.graph = &soup->graph, .factor = 1};
    const bool is_rounded = ts_is_rounded(&soup->graph.rounding);
    const TsPlainSweep plain = {&input,           1,   ts_box_magnitude(ts_vertex_box(&soup->graph)), 0,
                                TS_RULE_POSITIVE, NULL};
    if (is_rounded && would_glue(scratch, soup, inputs))
        return false;
    if (!is_rounded && ts_plain_boundary(ctx, scratch, &plain, boundary))
        return true;
    const TsArrangement arrangement = ts_arrange(
        scratch, &input, 1, (TsSweepOptions){.list_sources = is_rounded, .most_vertices = most_vertices});
    if (arrangement.stopped)
        return false;
    *boundary = ts_select_boundary(ctx, scratch, &arrangement,
                                   ts_weights_by_rule(scratch, &arrangement, TS_RULE_POSITIVE));
    if (is_rounded)
        *boundary = ts_straighten(ctx, boundary, &arrangement.graph, find_seams(scratch, &arrangement, soup));
    return true;
}

static bool sweep_unshared(TsContext *ctx, TsContext *scratch, const TsRegion *inputs, int32_t count,
                           int32_t edge_count, TsRegion *united)
{
    SegmentTable table = {.segments = TS_NEW(scratch, Segment, edge_count), .bits = 1};
    while (1 << table.bits < 2 * edge_count)
        table.bits++;
    table.slots = ts_new_indexes(scratch, 1 << table.bits);
    int32_t srid = 0;
    for (const TsRegion *input = inputs; input < inputs + count; input++) {
        const TsGraph *graph = &input->graph;
        srid = ts_common_srid(ctx, srid, input->srid);
        for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
            add_segment(ctx, &table,
                        (Segment){&graph->points[edge->tail], &graph->points[edge->head], edge->weight,
                                  (int32_t)(input - inputs), edge->is_rounded});
    }
    if (2 * (edge_count - table.count) < edge_count / LEAST_SHARED)
        return false;
    TsContext *checks = ts_scratch_open(scratch);
    for (const TsRegion *input = inputs; input < inputs + count; input++, ts_context_clear(checks))
        if (!ts_coordinates_give_order(checks, &input->graph))
            return false;
    const TsSoup soup = unshared_edges(scratch, &table, inputs);
    TsGraph boundary;
    if (!find_boundary(ctx, scratch, &soup, inputs, 2 * (int64_t)edge_count, &boundary))
        return false;
    *united = ts_region_of(ctx, boundary, false, srid);
    return true;
}

bool ts_unite_coverage(TsContext *ctx, const TsRegion *inputs, int32_t count, TsRegion *united)
{
    int64_t edge_count = 0;
    for (const TsRegion *input = inputs; input < inputs + count; input++) {
        ts_tick(ctx, 1 + input->graph.edge_count / 8);
        if (count < FEWEST_INPUTS || input->unbounded || ts_has_arcs(&input->graph))
            return false;
        edge_count += input->graph.edge_count;
    }
    if (edge_count == 0 || edge_count > TS_MAX_COUNT / 2)
        return false;
    TsContext *scratch = ts_scratch_open(ctx);
    const bool is_done = sweep_unshared(ctx, scratch, inputs, count, (int32_t)edge_count, united);
    ts_scratch_close(scratch);
    return is_done;
}
