#include "excerpt/edge_index.h"

#include "base/search.h"

/* Reading a run of this many edges costs about as much as the descent to it. */
#define LONGEST_RUN 16

const TsEdgeIndex *ts_edge_index(TsContext *ctx, const TsGraph *graph)
{
    TsEdgeIndex *index = TS_NEW(ctx, TsEdgeIndex, 1);
    const TsRuns runs = ts_runs(ctx, graph, LONGEST_RUN);
    *index = (TsEdgeIndex){graph->points, graph->edges, ts_edge_ranks(ctx, graph, graph->below), runs,
                           ts_box_tree(ctx, runs.boxes, runs.count)};
    return index;
}

static inline bool meets_zone(const TsZone *zone, TsBox box)
{
    if (box.high.x < zone->box.low.x || box.low.x > zone->box.high.x || box.low.y > zone->box.high.y)
        return false;
    if (box.high.y >= zone->box.low.y)
        return true;
    int32_t ray = 0;
    TS_BISECT(ray, zone->ray_count, zone->rays[probe] + zone->ray_width < box.low.x)
    return ray < zone->ray_count && zone->rays[ray] - zone->ray_width <= box.high.x;
}

static TsIndexes read_all(TsContext *ctx, const TsGraph *graph, const TsZone *zone, int32_t most)
{
    int32_t first = 0;
    TS_BISECT(first, graph->vertex_count, graph->points[probe].x < zone->box.low.x)
    int32_t end = first;
    TS_BISECT(end, graph->vertex_count, graph->points[probe].x <= zone->box.high.x)
    TsIndexes found = {0};
    ts_tick(ctx, graph->first_out[end] / 8);
    for (int32_t i = 0; i < graph->first_out[end] && found.count <= most; i++)
        if (graph->edges[i].head >= first && meets_zone(zone, ts_edge_box(graph, &graph->edges[i])))
            TS_PUSH(ctx, found, i);
    return found;
}

static TsIndexes search(TsContext *ctx, const TsGraph *graph, const TsEdgeIndex *index, const TsZone *zone,
                        int32_t most)
{
    const TsBoxTree *tree = &index->tree;
    TsIndexes found = {0};
    TsTreeWalk walk;
    ts_start_plain_walk(&walk, tree);
    for (int32_t node; found.count <= most && ts_next_node(&walk, &node);) {
        if (!meets_zone(zone, tree->boxes[node]))
            continue;
        if (!ts_is_leaf(tree, node)) {
            ts_walk_into(&walk, node);
            continue;
        }
        const TsRun *run = &index->runs.items[ts_leaf_item(tree, node)];
        ts_tick(ctx, 4);
        TS_RESERVE(ctx, found, 4 * LONGEST_RUN);
        for (int32_t i = 0, edge = run->first_edge; i < run->edge_count;
             i++, edge = ts_next_in_run(graph, edge))
            if (meets_zone(zone, ts_edge_box(graph, &graph->edges[edge])))
                found.items[found.count++] = edge;
    }
    return found;
}

TsIndexes ts_edges_in_zone(TsContext *ctx, const TsGraph *graph, const TsEdgeIndex *index, const TsZone *zone,
                           int32_t most)
{
    return index != NULL ? search(ctx, graph, index, zone, most) : read_all(ctx, graph, zone, most);
}

/* An edge or a run that ends on the ray counts if it goes on to the right. */
static inline bool is_over(TsBox box, double x)
{
    return box.low.x <= x && x < box.high.x;
}

/* Adds to the count, or makes it TS_NONE. */
static inline void count_edge(const TsZone *zone, TsBox box, int32_t *count)
{
    *count = ts_boxes_meet(box, zone->box)
                 ? TS_NONE
                 : *count + (box.high.y < zone->box.low.y && is_over(box, zone->rays[0]));
}

/* A run that is wholly under the box counts as one edge, and need not be read. */
int32_t ts_count_edges_under(TsContext *ctx, const TsGraph *graph, const TsEdgeIndex *index,
                             const TsZone *zone)
{
    int32_t count = 0;
    if (index == NULL) {
        ts_tick(ctx, graph->edge_count / 8);
        for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count && count != TS_NONE &&
                                                graph->points[edge->tail].x <= zone->box.high.x;
             edge++)
            if (graph->points[edge->head].x >= zone->box.low.x)
                count_edge(zone, ts_edge_box(graph, edge), &count);
        return count;
    }
    const TsBoxTree *tree = &index->tree;
    TsTreeWalk walk;
    ts_start_plain_walk(&walk, tree);
    for (int32_t node; count != TS_NONE && ts_next_node(&walk, &node);) {
        const TsBox box = tree->boxes[node];
        const bool is_near = ts_boxes_meet(box, zone->box);
        if (!is_near && !(box.low.y < zone->box.low.y && is_over(box, zone->rays[0])))
            continue;
        ts_tick(ctx, 1);
        if (!ts_is_leaf(tree, node)) {
            ts_walk_into(&walk, node);
        } else if (!is_near) {
            count++;
        } else {
            const TsRun *run = &index->runs.items[ts_leaf_item(tree, node)];
            for (int32_t i = 0, edge = run->first_edge; i < run->edge_count && count != TS_NONE;
                 i++, edge = ts_next_in_run(graph, edge))
                count_edge(zone, ts_edge_box(graph, &graph->edges[edge]), &count);
        }
    }
    return count;
}
