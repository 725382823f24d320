/*
 * coverage.c: two equal edges with the inside on opposite sides add nothing to any winding number. So they
 * are struck out by hashing, and only the rest is swept. That needs no stored order, as long as the
 * coordinates of each input imply its own.
 */
#include "region/coverage.h"

#include "graph/neighbours.h"
#include "graph/soup.h"
#include "region/winding.h"

#define FEWEST_INPUTS 16
/* At least one edge in this many must be struck out. */
#define LEAST_SHARED 8

typedef struct Segment {
    const TsPoint *tail, *head;
    int32_t weight;
} Segment;

/* Open addressing, at most half full. */
typedef struct SegmentTable {
    Segment *segments;
    int32_t count;
    int32_t *slots;
    int bits;
} SegmentTable;

static bool is_exact_polygon(const TsRegion *region)
{
    bool is_plain = !region->unbounded && !ts_is_rounded(&region->graph.rounding);
    for (int32_t edge = 0; is_plain && edge < region->graph.edge_count; edge++)
        is_plain = region->graph.edges[edge].arc == NULL;
    return is_plain;
}

static uint64_t hash_of(const TsPoint *tail, const TsPoint *head)
{
    const double numbers[] = {tail->x, tail->y, head->x, head->y};
    uint64_t hash = 0;
    for (int i = 0; i < 4; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &numbers[i], sizeof bits);
        hash = (hash ^ hash >> 32 ^ bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15);
    }
    return hash;
}

static void add_segment(TsContext *ctx, SegmentTable *table, Segment segment)
{
    for (uint64_t at = hash_of(segment.tail, segment.head) >> (64 - table->bits);; at++) {
        int32_t *slot = &table->slots[at & (((uint64_t)1 << table->bits) - 1)];
        ts_tick(ctx, 1);
        if (*slot == TS_NONE) {
            table->segments[ *slot = table->count++] = segment;
            return;
        }
        Segment *known = &table->segments[*slot];
        if (ts_same_point(*known->tail, *segment.tail) && ts_same_point(*known->head, *segment.head)) {
            known->weight += segment.weight;
            return;
        }
    }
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
                        (Segment){&graph->points[edge->tail], &graph->points[edge->head], edge->weight});
    }
    if (2 * (edge_count - table.count) < edge_count / LEAST_SHARED)
        return false;
    TsContext *checks = ts_scratch_open(scratch);
    for (const TsRegion *input = inputs; input < inputs + count; input++, ts_context_clear(checks))
        if (!ts_coordinates_give_order(checks, &input->graph))
            return false;
    TsLooseEdges loose = {.ctx = scratch};
    for (const Segment *segment = table.segments; segment < table.segments + table.count; segment++)
        if (segment->weight != 0)
            ts_loose_edge(&loose, *segment->tail, *segment->head, (TsEdge){.weight = segment->weight}, 0);
    const TsSoup soup = ts_soup(scratch, &loose, TS_NO_ROUNDING);
    const TsArrangement arrangement = ts_sweep(scratch, &(TsSweepInput){.graph = &soup.graph, .factor = 1}, 1,
                                               (TsSweepOptions){.most_vertices = 2 * (int64_t)edge_count});
    if (!arrangement.stopped)
        *united = ts_region_by_rule(ctx, scratch, &arrangement, TS_RULE_POSITIVE, srid);
    return !arrangement.stopped;
}

bool ts_unite_coverage(TsContext *ctx, const TsRegion *inputs, int32_t count, TsRegion *united)
{
    int64_t edge_count = 0;
    for (const TsRegion *input = inputs; input < inputs + count; input++) {
        ts_tick(ctx, 1 + input->graph.edge_count / 8);
        if (count < FEWEST_INPUTS || !is_exact_polygon(input))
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
