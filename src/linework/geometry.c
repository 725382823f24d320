#include "linework/geometry.h"

#include "linework/overlay.h"
#include "query/distance.h"
#include "query/locate.h"

TsBox ts_geometry_reach(TsContext *ctx, const TsGeometry *geometry)
{
    if (geometry->rule != NULL)
        return TS_PLANE_BOX;
    return ts_box_union(ts_region_reach(&geometry->area), ts_linework_reach(ctx, &geometry->lines));
}

/* A distance of at most `limit` may be given as any such number, and a greater one as any greater one. */
static double distance_to_strokes(TsContext *ctx, const TsRegion *region, const TsOutline *lines,
                                  const double *limit)
{
    if (lines->strokes.count == 0)
        return INFINITY;
    TsContext *scratch = ts_scratch_open(ctx);
    double distance = 0;
    if (!ts_linework_meets(scratch, region, lines)) {
        const TsSoup soup = ts_outline_soup(scratch, lines);
        distance = ts_soup_distance(scratch, region, &soup.graph, ts_linework_reach(scratch, lines), limit);
    }
    ts_scratch_close(scratch);
    return distance;
}

/* Likewise. */
static double distance_to_lines(TsContext *ctx, const TsRegion *region, const TsOutline *lines,
                                const double *limit)
{
    if (ts_region_is_empty(region))
        return INFINITY;
    double least = distance_to_strokes(ctx, region, lines, limit);
    TsContext *scratch = ts_scratch_open(ctx);
    TsRegion indexed = *region;
    for (int32_t path = 0, stroke = 0, points = 0;
         path < lines->paths.count && least > (limit != NULL ? *limit : 0); path++) {
        const int32_t first = stroke;
        while (stroke < lines->strokes.count && lines->strokes.items[stroke].path == path)
            stroke++;
        ts_tick(ctx, 1);
        if (stroke > first)
            continue;
        if (++points == TS_FEW_POINTS && region->graph.edge_count > 0 && ts_region_index(region) == NULL)
            indexed.index = ts_edge_index(scratch, &region->graph);
        least = ts_min(least, ts_point_distance(ctx, &indexed, lines->paths.items[path].start));
    }
    ts_scratch_close(scratch);
    return least;
}

double ts_geometry_distance(TsContext *ctx, const TsRegion *region, const TsGeometry *geometry)
{
    const double to_area =
        ts_region_is_empty(&geometry->area) ? INFINITY : ts_region_distance(ctx, region, &geometry->area);
    return to_area == 0 ? 0 : ts_min(to_area, distance_to_lines(ctx, region, &geometry->lines, NULL));
}

bool ts_geometry_within(TsContext *ctx, const TsRegion *region, const TsGeometry *geometry, double limit)
{
    if (ts_regions_within(ctx, region, &geometry->area, limit))
        return true;
    return !ts_region_is_empty(region) && geometry->lines.paths.count > 0 && limit >= 0 &&
           distance_to_lines(ctx, region, &geometry->lines, &limit) <= limit;
}
