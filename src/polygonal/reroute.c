#include "polygonal/reroute.h"

#include "algebra/predicates.h"
#include "base/boxtree.h"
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

typedef struct Router {
    TsContext *ctx;
    const TsGraph *graph;
    double grid, margin;
    const int32_t *ranks;
    int32_t *vertex_ranks; /* that of one of its edges, which is on its side of any edge that passes it */
    TsBoxTree tree;        /* of the vertices */
    TS_ARRAY(TsKeyed) near;
    TS_ARRAY(Portal) portals;
    TS_ARRAY(Bend) pending;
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

/* Lists the vertices that the edge passes closely, rounded and sorted; the index is 1 above it, else -1. */
static void find_near_vertices(Router *router, int32_t index)
{
    const TsEdge *edge = &router->graph->edges[index];
    const TsPoint *points = router->graph->points;
    int32_t stack[TS_BOXTREE_DEPTH] = {1};
    router->near.count = 0;
    for (int depth = edge->head > edge->tail + 1; depth > 0;) {
        ts_tick(router->ctx, 1);
        const int32_t node = stack[--depth];
        if (!is_near(router->tree.boxes[node], points[edge->tail], points[edge->head], router->margin))
            continue;
        if (node < router->tree.first_leaf) {
            stack[depth++] = 2 * node + 1;
            stack[depth++] = 2 * node;
            continue;
        }
        const int32_t vertex = router->tree.items[node - router->tree.first_leaf];
        if (vertex > edge->tail && vertex < edge->head)
            TS_PUSH(router->ctx, router->near,
                    (TsKeyed){ts_grid_point(points[vertex], router->grid),
                              router->vertex_ranks[vertex] > router->ranks[index] ? 1 : -1});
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

static void pull_taut(Router *router, int32_t first_portal, Bend end, int32_t weight)
{
    TS_PUSH(router->ctx, router->pending, end);
    for (Bend at = {first_portal, router->outline.pen}; router->pending.count > 0;) {
        const Bend miss = worst_miss(router, at, router->pending.items[router->pending.count - 1]);
        if (miss.portal != TS_NONE) {
            TS_PUSH(router->ctx, router->pending, miss);
        } else {
            at = router->pending.items[--router->pending.count];
            draw_to(router, at.point, weight);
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

TsOutline ts_reroute(TsContext *ctx, const TsRegion *region, double grid)
{
    const TsGraph *graph = &region->graph;
    Router router = {.ctx = ctx,
                     .graph = graph,
                     .grid = grid,
                     .margin = grid + 4 * TS_CONTACT * ts_box_magnitude(region->box),
                     .ranks = ts_edge_ranks(ctx, graph, graph->below),
                     .vertex_ranks = TS_NEW(ctx, int32_t, graph->vertex_count)};
    TsBox *boxes = TS_NEW(ctx, TsBox, graph->vertex_count);
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        ts_tick(ctx, 1);
        boxes[vertex] = (TsBox){graph->points[vertex], graph->points[vertex]};
    }
    router.tree = ts_box_tree(ctx, boxes, graph->vertex_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        router.vertex_ranks[graph->edges[edge].tail] = router.vertex_ranks[graph->edges[edge].head] =
            router.ranks[edge];
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        route(&router, edge);
    return router.outline;
}
