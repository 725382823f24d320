#include "graph/footprint.h"

/* The unit vector towards the vertex that is furthest from the origin. A thin shape lies along it. */
static TsPoint long_direction(const TsGraph *graph)
{
    TsPoint furthest = {0, 0};
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        if (ts_magnitude(graph->points[vertex]) > ts_magnitude(furthest))
            furthest = graph->points[vertex];
    const double size = ts_magnitude(furthest);
    return size > 0 ? ts_unit((TsPoint){furthest.x / size, furthest.y / size}) : (TsPoint){1, 0};
}

/* ts_graph_sizes along a direction and across it. A cut line counts only if the image keeps it. */
static TsPoint sizes_along(TsContext *ctx, const TsGraph *graph, const TsGraph *image, TsPoint direction)
{
    TsPoint sizes = {0, 0};
    for (const TsPoint *point = graph->points; point < graph->points + graph->vertex_count; point++)
        sizes = ts_sizes(sizes, (TsPoint){ts_dot(direction, *point), ts_cross(direction, *point)});
    const TsAffine turn = ts_affine(direction.x, direction.y, -direction.y, direction.x, 0, 0);
    for (int32_t i = 0; i < graph->edge_count; i++) {
        if (image->edges[i].arc == NULL)
            continue;
        ts_tick(ctx, 2);
        const TsArc *arc = graph->edges[i].arc;
        const TsCurve turned = ts_curve_mapped(arc->curve, &turn);
        sizes = ts_sizes(sizes, ts_arc_sizes(&(TsArc){&turned, arc->from, arc->to}));
    }
    return sizes;
}

TsFootprint ts_footprint(TsContext *ctx, const TsGraph *graph, TsBox box, const TsGraph *image)
{
    ts_tick(ctx, graph->edge_count / 4);
    TsFootprint footprint = {.box = box, .least = INFINITY};
    for (const TsEdge *edge = image->edges; edge < image->edges + image->edge_count; edge++) {
        TsPoint sizes = ts_sizes(image->points[edge->tail], image->points[edge->head]);
        if (edge->arc != NULL)
            sizes = ts_sizes(sizes, ts_arc_sizes(edge->arc));
        footprint.sizes = ts_sizes(footprint.sizes, sizes);
        footprint.least = ts_min(footprint.least, ts_magnitude(sizes));
    }
    TsPoint direction = long_direction(graph);
    TsPoint sizes = sizes_along(ctx, graph, image, direction);
    const TsPoint upright = ts_graph_sizes(graph, box);
    if (upright.x * upright.y < sizes.x * sizes.y) {
        direction = (TsPoint){1, 0};
        sizes = upright;
    }
    footprint.sides[0] = ts_times(direction, sizes.x);
    footprint.sides[1] = ts_times(ts_perpendicular(direction), sizes.y);
    return footprint;
}
