/*
 * nearby.c: the vertices are sorted by x, so those over an edge are one range of the list. It is usually
 * short, and is then simply read. Where the ranges are long, a tree of boxes takes over.
 */
#include "arrangement/nearby.h"

#include "base/boxtree.h"
#include "base/search.h"

#include <string.h>

/* How many vertices may be read for each edge, on average: about what a search of the tree costs. */
#define READS_PER_EDGE 400
/* What it costs, in such reads, to test a vertex against the edge itself. */
#define READS_PER_TEST 8
/* A node of the tree with this many leaves is worth testing against the edge itself. */
#define LARGE_NODE 16
/* Up to this many inputs, an edge is first held against the box of each. Most edges of neighbours meet none.
 */
#define FEW_INPUTS 8

typedef struct Finder {
    TsVertexList *list;
    TsTolerance margin;          /* covers every contact */
    TsBox boxes[FEW_INPUTS + 1]; /* of the vertices of each input, and of the meetings */
    int32_t count;               /* of the vertices that are read, which leaves out the ends of far edges */
    const TsPoint *points;       /* ascending */
    const int32_t *positions;    /* in the sorted list */
    int64_t reads_left;
    TsBoxTree tree; /* of the sorted vertices, each with its own margin; built when first needed */

    TsNearPairs pairs;
} Finder;

/* The edge that is being looked at. */
typedef struct Target {
    TsInputEdge id;
    const TsGraph *graph;
    const TsEdge *edge;
    TsBox box;

} Target;

TsVertexList ts_vertex_list(TsContext *ctx, TsContext *keeper, const TsSweepInput *inputs, int32_t count,
                            const TsMeetings *meetings)
{
    int32_t *first_vertex = TS_NEW(ctx, int32_t, count + 1);
    TS_ARRAY(TsKeyed) keys = {0};
    int64_t total = meetings->count;
    for (int32_t i = 0; i < count; i++)
        total += inputs[i].graph->vertex_count;
    keys.items = ts_array_grow(ctx, NULL, &keys.capacity, total, sizeof *keys.items);
    int32_t *input_of = TS_NEW(ctx, int32_t, total);
    for (int32_t i = 0; i <= count; i++) {
        first_vertex[i] = keys.count;
        const int32_t own = i < count ? inputs[i].graph->vertex_count : meetings->count;
        for (int32_t vertex = 0; vertex < own; vertex++, keys.count++) {
            ts_tick(ctx, 1);
            keys.items[keys.count] = (TsKeyed){
                i < count ? inputs[i].graph->points[vertex] : meetings->items[vertex].point, keys.count};
            input_of[keys.count] = i;
        }
    }
    ts_sort(ctx, keys.items, keys.count);
    return (TsVertexList){.ctx = ctx,
                          .keeper = keeper,
                          .inputs = inputs,
                          .input_count = count,
                          .count = keys.count,
                          .meetings = meetings,
                          .first_vertex = first_vertex,
                          .sorted = keys.items,
                          .input_of = input_of};
}

void ts_measure_vertices(TsVertexList *list)
{
    if (list->tolerances != NULL)
        return;
    TsTolerance *tolerances = TS_NEW(list->ctx, TsTolerance, list->count);
    for (int32_t i = 0; i < list->input_count; i++) {
        const TsGraph *graph = list->inputs[i].graph;
        ts_fill_bytes(list->ctx, (char *)(tolerances + list->first_vertex[i]),
                      (const char *)ts_vertex_tolerances(list->ctx, graph),
                      (size_t)graph->vertex_count * sizeof(TsTolerance));
    }
    for (int32_t i = 0; i < list->meetings->count; i++)
        tolerances[list->first_vertex[list->input_count] + i] = list->meetings->items[i].tolerance;
    list->tolerances = tolerances;
}

static TsTolerance margin_for(TsTolerance tolerance)
{
    return ts_times(tolerance, TS_SHALLOW);
}

const TsPiece *ts_listed_piece(TsVertexList *list, TsInputEdge edge)
{
    const TsSweepInput *input = &list->inputs[edge.input];
    if (input->pieces[edge.edge] == NULL) {
        TsPiece *piece = TS_NEW(list->keeper, TsPiece, 1);
        *piece = ts_edge_piece(list->keeper, input->graph, &input->graph->edges[edge.edge], &list->cuts);
        input->pieces[edge.edge] = piece;
    }
    return input->pieces[edge.edge];
}

/* False only if the point, which is in the edge's box, is further than the margin from the edge. */
static bool may_touch(Finder *finder, const Target *target, TsPoint point, TsTolerance margin)
{
    const TsPoint tail = target->graph->points[target->edge->tail];
    const TsPoint head = target->graph->points[target->edge->head];
    if (ts_edge_is_straight(target->edge)) {
        const TsPoint direction = ts_sub(head, tail);
        const TsPoint offset = ts_sub(point, tail);
        const TsTolerance noise = ts_times(ts_sizes(offset, direction), TS_CONTACT);
        return fabs(ts_cross(direction, offset)) <= ts_across(direction, ts_add(margin, noise));
    }
    if (ts_within(point, tail, margin) || ts_within(point, head, margin))
        return true;
    const TsCurve *curve = target->edge->arc->curve;
    if (curve->kind == TS_CIRCLE) {
        const double radius = ts_length(curve->p[1]);
        if (fabs(ts_distance(point, ts_conic_center(curve)) - radius) >
            margin.x + margin.y + TS_CONTACT * radius)
            return false;
    }
    return ts_piece_side(ts_listed_piece(finder->list, target->id), point, margin) == 0;
}

static void consider(Finder *finder, const Target *target, int32_t at, TsTolerance margin)
{
    const TsVertexList *list = finder->list;
    const TsPoint point = list->sorted[at].key;
    const bool is_ordered = target->graph->below != NULL;
    if ((is_ordered && list->input_of[list->sorted[at].index] == target->id.input) ||
        (at > 0 && ts_same_point(point, list->sorted[at - 1].key)) ||
        ts_same_point(point, target->graph->points[target->edge->tail]) ||
        ts_same_point(point, target->graph->points[target->edge->head]))
        return;
    finder->reads_left -= READS_PER_TEST;
    ts_tick(list->ctx, 1);
    if (!may_touch(finder, target, point, margin))
        return;
    for (int32_t other = at + 1; is_ordered && ts_is_at_place(list, other, at); other++)
        if (list->input_of[list->sorted[other].index] == target->id.input)
            return;
    TS_PUSH(list->ctx, finder->pairs, (TsNearPair){at, target->id});
}

static void build_tree(Finder *finder)
{
    TsVertexList *list = finder->list;
    ts_measure_vertices(list);
    TsBox *boxes = TS_NEW(list->ctx, TsBox, list->count);
    for (int32_t at = list->count; at-- > 0;) {
        const TsKeyed *vertex = &list->sorted[at];
        ts_tick(list->ctx, 1);
        boxes[at] =
            ts_box_blurred((TsBox){vertex->key, vertex->key}, margin_for(list->tolerances[vertex->index]));
        if (ts_is_at_place(list, at + 1, at))
            boxes[at] = ts_box_union(boxes[at], boxes[at + 1]);
    }
    finder->tree = ts_box_tree(list->ctx, boxes, list->count);
}

static void search_tree(Finder *finder, const Target *target)
{
    if (finder->tree.boxes == NULL)
        build_tree(finder);
    const TsPiece *piece = ts_listed_piece(finder->list, target->id);
    const TsTolerance margin =
        margin_for(ts_wider(ts_piece_tolerance(piece, piece->tail), ts_piece_tolerance(piece, piece->head)));
    const TsBox box =
        ts_box_blurred((TsBox){{piece->tail.x, piece->y_low}, {piece->head.x, piece->y_high}}, margin);
    const TsBoxTree *tree = &finder->tree;
    TsTreeWalk walk;
    ts_start_plain_walk(&walk, tree);
    for (int32_t node; ts_next_node(&walk, &node);) {
        ts_tick(finder->list->ctx, 1);
        const TsBox around = ts_box_blurred(tree->boxes[node], margin);
        if (!ts_boxes_meet(tree->boxes[node], box))
            continue;
        if (ts_is_leaf(tree, node)) {
            consider(finder, target, ts_leaf_item(tree, node),
                     ts_times(ts_sub(around.high, around.low), 0.5));
            continue;
        }
        /* A long slanted edge has many vertices in its box, and few near itself. */
        if (node < tree->first_leaf / LARGE_NODE && piece->tail.x < piece->head.x &&
            !ts_box_covers(around, box)) {
            const TsBox part = ts_piece_between(piece, around.low.x, around.high.x);
            if (part.low.y > around.high.y || part.high.y < around.low.y)
                continue;
        }
        ts_walk_into(&walk, node);
    }
}

/* `first` is the first vertex that is not left of the edge's box. */
static void look_along(Finder *finder, const Target *target, int32_t first)
{
    const TsPoint *points = finder->points;
    const int32_t count = finder->count;
    const TsBox box = target->box;
    finder->reads_left += READS_PER_EDGE;
    if (finder->reads_left < 0 ||
        (finder->reads_left < count - first && points[first + finder->reads_left].x <= box.high.x)) {
        /* The range is longer than the budget allows. Halving that makes the next long range go to the tree
         * sooner. */
        finder->reads_left = finder->reads_left < 0 ? finder->reads_left : finder->reads_left / 2;
        const int64_t reads_left = finder->reads_left;
        search_tree(finder, target);
        finder->reads_left = reads_left;
        return;
    }
    int32_t at = first;
    for (; at < count && points[at].x <= box.high.x; at++)
        if (ts_min(points[at].y - box.low.y, box.high.y - points[at].y) >= 0)
            consider(finder, target, finder->positions[at], finder->margin);
    finder->reads_left -= at - first;
    ts_tick(finder->list->ctx, 1 + (at - first) / 16);
}

static bool may_have_company(const Finder *finder, const Target *target)
{
    const int32_t count = finder->list->input_count;
    if (count > FEW_INPUTS || target->graph->below == NULL)
        return true;
    for (int32_t other = 0; other <= count; other++)
        if (other != target->id.input && ts_boxes_meet(target->box, finder->boxes[other]))
            return true;
    return false;
}

static void look_along_input(Finder *finder, int32_t input)
{
    const TsVertexList *list = finder->list;
    const TsGraph *graph = list->inputs[input].graph;
    const bool *is_far = list->inputs[input].excerpt != NULL ? list->inputs[input].excerpt->is_far : NULL;
    int32_t first = 0;
    for (int32_t i = 0; i < graph->edge_count; i++) {
        if (is_far != NULL && is_far[i])
            continue;
        const TsEdge *edge = &graph->edges[i];
        ts_tick(list->ctx, 1);
        const TsBox bounds = ts_edge_box(graph, edge);
        Target target = {{input, i}, graph, edge, ts_box_blurred(bounds, finder->margin)};
        if (!may_have_company(finder, &target))
            continue;
        /* A circle is quickly told from a point. For other curves the sweep needs the piece anyway, and its
         * box is tight. */
        if (!ts_edge_is_straight(edge) && edge->arc->curve->kind != TS_CIRCLE) {
            const TsPiece *piece = ts_listed_piece(finder->list, target.id);
            target.box.low.y = piece->y_low - finder->margin.y;
            target.box.high.y = piece->y_high + finder->margin.y;
        }
        TS_GALLOP(first, finder->count, finder->points[probe].x < target.box.low.x);
        look_along(finder, &target, first);
    }
}

static void list_points(Finder *finder)
{
    const TsVertexList *list = finder->list;
    bool *is_far = TS_NEW_ZEROED(list->ctx, bool, list->count); /* by number */
    for (int32_t input = 0; input < list->input_count; input++) {
        const TsGraph *graph = list->inputs[input].graph;
        const TsExcerpt *excerpt = list->inputs[input].excerpt;
        if (excerpt != NULL && excerpt->is_far != NULL && graph->vertex_count > 0)
            memcpy(is_far + list->first_vertex[input], excerpt->is_pinned, (size_t)graph->vertex_count);
    }
    TsPoint *points = TS_NEW(list->ctx, TsPoint, list->count + 1);
    int32_t *positions = TS_NEW(list->ctx, int32_t, list->count + 1);
    for (int32_t at = 0; at < list->count; at++) {
        ts_tick(list->ctx, 1);
        points[finder->count] = list->sorted[at].key;
        positions[finder->count] = at;
        finder->count += !is_far[list->sorted[at].index];
    }
    finder->points = points;
    finder->positions = positions;
}

TsNearPairs ts_near_pairs(TsVertexList *list, TsTolerance widest)
{
    Finder finder = {.list = list, .margin = margin_for(widest), .reads_left = 4 * (int64_t)list->count};
    list_points(&finder);
    for (int32_t input = 0; input <= FEW_INPUTS; input++)
        finder.boxes[input] = TS_EMPTY_BOX;
    for (int32_t at = 0; list->input_count <= FEW_INPUTS && at < list->count; at++) {
        TsBox *box = &finder.boxes[list->input_of[list->sorted[at].index]];
        *box = ts_box_with(*box, list->sorted[at].key);
    }
    for (int32_t input = 0; input < list->input_count; input++)
        look_along_input(&finder, input);
    return finder.pairs;
}
