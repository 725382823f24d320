#include "polygonal/reroute.h"

#include "algebra/predicates.h"
#include "base/boxtree.h"
#include "base/search.h"
#include "base/sort.h"
#include "curve/monotone.h"

/* At x the path must pass at or above `floor` and at or below `ceiling`. */
typedef struct Portal {
    double x, floor, ceiling;
} Portal;

typedef struct Bend {
    int32_t portal;
    TsPoint point;
} Bend;

typedef struct Ranks {
    int32_t low, high;
} Ranks;

/* The vertices that round to one point are a pixel. An edge asks it as a whole, however many they are. */
typedef struct Member {
    Ranks up_to, from; /* of the pixel's vertices up to this one, and from it on */
} Member;

typedef struct Router {
    TsContext *ctx;
    const TsGraph *graph;
    double grid, margin;
    const int32_t *ranks;
    TsKeyed *rounded; /* the vertices by their rounded points, and then ascending */
    Member *members;  /* in the same order */
    TsIndexes pixels; /* where each starts in that order, and where the last one ends */
    TsBoxTree tree;   /* of the pixels' vertices before rounding */
    TS_ARRAY(TsKeyed) near;
    TS_ARRAY(Portal) portals;
    TS_ARRAY(Bend) pending;
    TS_ARRAY(TsPoint) in_line;
    TsOutline outline;
} Router;

/* Dividing by a whole number gives the doubles nearest to decimals; multiplying by 0.1 would not. */
static double grid_line(double value, double grid)
{
    const double per_unit = rint(1 / grid);
    if (grid < 1 && 1 / per_unit == grid)
        return rint(value * per_unit) / per_unit + 0.0;
    return rint(value / grid) * grid + 0.0;
}

TsPoint ts_grid_point(TsPoint point, double grid)
{
    return grid == 0 ? point : (TsPoint){grid_line(point.x, grid), grid_line(point.y, grid)};
}

static bool is_near(TsBox box, TsPoint tail, TsPoint head, double margin)
{
    TsBox corridor = ts_box_of(tail, head);
    corridor.low.y -= margin;
    corridor.high.y += margin;
    if (!ts_boxes_meet(box, corridor))
        return false;
    const TsPoint direction = ts_sub(head, tail);
    const TsPoint radius = ts_times(ts_sub(box.high, box.low), 0.5);
    return fabs(ts_cross(direction, ts_sub(ts_add(box.low, radius), tail))) <=
           direction.x * (radius.y + margin) + fabs(direction.y) * (radius.x + margin);
}

/*
 * Lists a pixel on each side of the edge on which it has a vertex between the edge's ends. The ends round to
 * different x, so those vertices are all of the pixel's, its first few, or its last few.
 */
static void list_pixel(Router *router, int32_t pixel, int32_t index)
{
    const TsEdge *edge = &router->graph->edges[index];
    const TsKeyed *rounded = router->rounded;
    int32_t first = router->pixels.items[pixel];
    const int32_t pixel_end = router->pixels.items[pixel + 1];
    TS_GALLOP(first, pixel_end, rounded[probe].index <= edge->tail);
    int32_t end = rounded[pixel_end - 1].index < edge->head ? pixel_end : first;
    TS_BISECT(end, pixel_end, rounded[probe].index < edge->head)
    if (first == end)
        return;
    const Ranks ranks = end == pixel_end ? router->members[first].from : router->members[end - 1].up_to;
    if (ranks.high > router->ranks[index])
        TS_PUSH(router->ctx, router->near, (TsKeyed){rounded[first].key, 1});
    if (ranks.low <= router->ranks[index])
        TS_PUSH(router->ctx, router->near, (TsKeyed){rounded[first].key, -1});
}

/* Lists the vertices that the edge passes closely, rounded and sorted; the index is 1 above it, else -1. */
static void find_near_vertices(Router *router, int32_t index)
{
    const TsEdge *edge = &router->graph->edges[index];
    const TsPoint *points = router->graph->points;
    router->near.count = 0;
    if (edge->head <= edge->tail + 1)
        return;
    TsTreeWalk walk;
    ts_start_plain_walk(&walk, &router->tree);
    for (int32_t node; ts_next_node(&walk, &node);) {
        ts_tick(router->ctx, 1);
        if (!is_near(router->tree.boxes[node], points[edge->tail], points[edge->head], router->margin))
            continue;
        if (ts_is_leaf(&router->tree, node))
            list_pixel(router, ts_leaf_item(&router->tree, node), index);
        else
            ts_walk_into(&walk, node);
    }
    ts_sort(router->ctx, router->near.items, router->near.count);
}

static void narrow(Router *router, TsPoint point, int side)
{
    if (router->portals.count == 0 || router->portals.items[router->portals.count - 1].x != point.x)
        TS_PUSH(router->ctx, router->portals, (Portal){point.x, -INFINITY, INFINITY});
    Portal *portal = &router->portals.items[router->portals.count - 1];
    if (side <= 0)
        portal->floor = ts_max(portal->floor, point.y);
    if (side >= 0)
        portal->ceiling = ts_min(portal->ceiling, point.y);
}

static void draw_to(Router *router, TsPoint point, int32_t weight)
{
    const TsPoint from = router->outline.pen;
    if (!ts_same_point(from, point))
        ts_outline_edge(router->ctx, &router->outline, from, point, NULL, weight);
    router->outline.pen = point;
}

/*
 * The post that the straight way misses by most, on the first side where it misses any: a taut path bends
 * there.
 */
static Bend worst_miss(Router *router, Bend from, Bend to)
{
    Bend worst = {TS_NONE, from.point};
    ts_tick(router->ctx, to.portal - from.portal);
    for (int side = 1; side >= -1 && worst.portal == TS_NONE; side -= 2) {
        for (int32_t i = from.portal + 1; i < to.portal; i++) {
            const Portal *portal = &router->portals.items[i];
            const TsPoint post = {portal->x, side > 0 ? portal->floor : portal->ceiling};
            if (isfinite(post.y) && ts_turn(from.point, to.point, worst.point, post) == side)
                worst = (Bend){i, post};
        }
    }
    return worst;
}

static TsPoint in_cells(TsPoint grid_point, double grid)
{
    return (TsPoint){rint(grid_point.x / grid), rint(grid_point.y / grid)};
}

/* Whether the multiples of the grid that three points stand for are on one line, though the doubles may not
 * be. */
static bool are_in_line(TsPoint from, TsPoint to, TsPoint post, double grid)
{
    const TsPoint start = in_cells(from, grid);
    return ts_turn(start, in_cells(to, grid), start, in_cells(post, grid)) == 0;
}

/*
 * Draws a straight way of a path. If it misses a post only because multiples of the grid are rounded, it goes
 * through all the posts on its line, or a sliver would be left between it and the paths that end in them.
 */
static void draw_straight(Router *router, Bend from, Bend to, int32_t weight)
{
    bool misses = false;
    router->in_line.count = 0;
    for (int32_t i = from.portal + 1; router->grid != 0 && i < to.portal; i++) {
        const Portal *portal = &router->portals.items[i];
        for (int side = 0; side < 2; side++) {
            const TsPoint post = {portal->x, side == 0 ? portal->floor : portal->ceiling};
            if (isfinite(post.y) && are_in_line(from.point, to.point, post, router->grid)) {
                TS_PUSH(router->ctx, router->in_line, post);
                misses |= ts_turn(from.point, to.point, from.point, post) != 0;
            }
        }
    }
    for (int32_t i = 0; misses && i < router->in_line.count; i++)
        draw_to(router, router->in_line.items[i], weight);
    draw_to(router, to.point, weight);
}

static void pull_taut(Router *router, int32_t first_portal, Bend end, int32_t weight)
{
    TS_PUSH(router->ctx, router->pending, end);
    for (Bend at = {first_portal, router->outline.pen}; router->pending.count > 0;) {
        const Bend miss = worst_miss(router, at, router->pending.items[router->pending.count - 1]);
        if (miss.portal != TS_NONE) {
            TS_PUSH(router->ctx, router->pending, miss);
        } else {
            const Bend next = router->pending.items[--router->pending.count];
            draw_straight(router, at, next, weight);
            at = next;
        }
    }
}

static void route(Router *router, int32_t index)
{
    const TsEdge *edge = &router->graph->edges[index];
    const TsPoint tail = ts_grid_point(router->graph->points[edge->tail], router->grid);
    const TsPoint head = ts_grid_point(router->graph->points[edge->head], router->grid);
    ts_tick(router->ctx, 1);
    router->outline.pen = tail;
    if (tail.x < head.x) {
        find_near_vertices(router, index);
        router->portals.count = 0;
        narrow(router, tail, 0);
        for (int32_t i = 0; i < router->near.count; i++)
            narrow(router, router->near.items[i].key, router->near.items[i].index);
        narrow(router, head, 0);
        /* A portal whose posts have passed each other is taken vertically, in the edge's own direction. */
        const bool rises = head.y >= tail.y;
        for (int32_t i = 0, previous = 0; i < router->portals.count; i++) {
            const Portal portal = router->portals.items[i];
            if (portal.floor < portal.ceiling)
                continue;
            pull_taut(router, previous, (Bend){i, {portal.x, rises ? portal.ceiling : portal.floor}},
                      edge->weight);
            draw_to(router, (TsPoint){portal.x, rises ? portal.floor : portal.ceiling}, edge->weight);
            previous = i;
        }
    }
    draw_to(router, head, edge->weight);
}

static Ranks ranks_of_both(Ranks a, Ranks b)
{
    return (Ranks){a.low < b.low ? a.low : b.low, a.high > b.high ? a.high : b.high};
}

static void find_pixels(Router *router)
{
    TsContext *ctx = router->ctx;
    const TsGraph *graph = router->graph;
    const int32_t count = graph->vertex_count;
    /* A vertex has the rank of one of its edges, which is on its side of any edge that passes it. */
    int32_t *vertex_ranks = TS_NEW(ctx, int32_t, count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        vertex_ranks[graph->edges[edge].tail] = vertex_ranks[graph->edges[edge].head] = router->ranks[edge];
    TsKeyed *rounded = router->rounded = TS_NEW(ctx, TsKeyed, count);
    for (int32_t vertex = 0; vertex < count; vertex++) {
        ts_tick(ctx, 1);
        rounded[vertex] = (TsKeyed){ts_grid_point(graph->points[vertex], router->grid), vertex};
    }
    ts_sort(ctx, rounded, count);
    Member *members = router->members = TS_NEW(ctx, Member, count);
    TsBox *boxes = TS_NEW(ctx, TsBox, count);
    for (int32_t first = 0, end = 0; first < count; first = end) {
        TsBox box = TS_EMPTY_BOX;
        Ranks ranks = {INT32_MAX, INT32_MIN};
        for (; end < count && ts_same_point(rounded[end].key, rounded[first].key); end++) {
            ts_tick(ctx, 1);
            const Ranks own = {vertex_ranks[rounded[end].index], vertex_ranks[rounded[end].index]};
            ranks = ranks_of_both(ranks, own);
            members[end] = (Member){ranks, own};
            box = ts_box_with(box, graph->points[rounded[end].index]);
        }
        for (int32_t i = end - 1; i-- > first;)
            members[i].from = ranks_of_both(members[i].from, members[i + 1].from);
        boxes[router->pixels.count] = box;
        TS_PUSH(ctx, router->pixels, first);
    }
    router->tree = ts_box_tree(ctx, boxes, router->pixels.count);
    TS_PUSH(ctx, router->pixels, count);
}

static bool are_opposite(const TsStroke *a, const TsStroke *b)
{
    return ts_same_point(a->from, b->to) && ts_same_point(a->to, b->from);
}

/*
 * Drops strokes in pairs that run opposite ways between the same points. A coarse grid can put thousands on
 * one segment, and the sweep's work grows with the square of their number.
 */
static void cancel_opposites(TsContext *ctx, TsOutline *outline)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsStroke *strokes = outline->strokes.items;
    const int32_t count = outline->strokes.count;
    TsKeyed *order = TS_NEW(scratch, TsKeyed, count);
    for (int32_t i = 0; i < count; i++)
        order[i].index = i;
    /* By the later end and then by the earlier, which brings the strokes of each segment together. */
    for (int pass = 0; pass < 2; pass++) {
        for (int32_t i = 0; i < count; i++) {
            const TsStroke *stroke = &strokes[order[i].index];
            ts_tick(ctx, 1);
            order[i].key = ts_precedes(stroke->from, stroke->to) == (pass == 0) ? stroke->to : stroke->from;
        }
        ts_sort(scratch, order, count);
    }
    bool *is_dropped = TS_NEW_ZEROED(scratch, bool, count);
    for (int32_t i = 0, unpaired = 0; i < count; i++) {
        ts_tick(ctx, 1);
        if (unpaired > 0 && are_opposite(&strokes[order[unpaired - 1].index], &strokes[order[i].index]))
            is_dropped[order[--unpaired].index] = is_dropped[order[i].index] = true;
        else
            order[unpaired++] = order[i];
    }
    outline->strokes.count = 0;
    for (int32_t i = 0; i < count; i++)
        if (!is_dropped[i])
            strokes[outline->strokes.count++] = strokes[i];
    ts_scratch_close(scratch);
}

TsOutline ts_reroute(TsContext *ctx, const TsRegion *region, double grid)
{
    const TsGraph *graph = &region->graph;
    Router router = {.ctx = ctx,
                     .graph = graph,
                     .grid = grid,
                     .margin = grid + TS_FINEST_STEP * ts_box_magnitude(region->box),
                     .ranks = ts_edge_ranks(ctx, graph, graph->below)};
    find_pixels(&router);
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        route(&router, edge);
    if (router.pixels.count - 1 < graph->vertex_count) /* some vertices have come together */
        cancel_opposites(ctx, &router.outline);
    return router.outline;
}
