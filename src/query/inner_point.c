#include "query/inner_point.h"

#include "base/sort.h"
#include "query/distance.h"
#include "query/gap.h"
#include "query/measure.h"
#include "query/relate.h"
#include "region/faces.h"
#include "region/overlay.h"

/* How many upright lines are tried to either side of the middle one. */
#define LINES_ASIDE 7
/* A line further out is taken only if it is this much better, so that rounding does not decide. */
#define BETTER 1.001

/* The middle of the longest stretch of the line at x that the face covers. */
static TsPoint middle_of_longest_stretch(TsContext *ctx, const TsGraph *graph, double x)
{
    TS_ARRAY(TsKeyed) heights = {0};
    TsNodeBuffers cuts = {0};
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        if (graph->points[edge->tail].x <= x && x < graph->points[edge->head].x) {
            const TsPiece piece = ts_edge_piece(ctx, graph, edge, &cuts);
            TS_PUSH(ctx, heights, (TsKeyed){{ts_piece_height(&piece, x), 0}, 0});
        }
    }
    ts_sort(ctx, heights.items, heights.count);
    TsPoint middle = graph->points[0];
    double longest = 0;
    for (int32_t i = 0; i + 1 < heights.count; i += 2) {
        const double low = heights.items[i].key.x;
        const double high = heights.items[i + 1].key.x;
        if (high - low > BETTER * longest) {
            longest = high - low;
            middle = (TsPoint){x, (low + high) / 2};
        }
    }
    return middle;
}

static const TsRegion *largest_face(TsContext *ctx, const TsRegion *region)
{
    int32_t count = 0;
    const TsRegion *faces = ts_face_regions(ctx, region, &count);
    const TsRegion *largest = faces;
    double most = 0;
    for (const TsRegion *face = faces; count > 1 && face < faces + count; face++) {
        const double area = ts_area(ctx, face);
        largest = area > most ? face : largest;
        most = ts_max(area, most);
    }
    return largest;
}

/* In a face that is all rounding, no point is clear of the boundary, and a vertex must do. */
TsPoint ts_point_on_surface(TsContext *ctx, const TsRegion *region)
{
    if (region->graph.edge_count == 0)
        return (TsPoint){0, 0};
    if (region->unbounded) {
        const double size = ts_magnitude(ts_sub(region->box.high, region->box.low));
        return (TsPoint){ts_min(region->box.high.x + size, TS_MAX_COORDINATE), region->box.high.y};
    }
    TsContext *scratch = ts_scratch_open(ctx);
    const TsRegion *face = largest_face(scratch, region);
    const TsRegion outside = ts_complement(scratch, face);
    TsPoint best = face->graph.points[0];
    double most = 0;
    for (int i = 0; i <= 2 * LINES_ASIDE; i++) {
        const int step = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
        const double x =
            face->box.low.x + (face->box.high.x - face->box.low.x) * (0.5 + step / (2.0 * LINES_ASIDE + 2));
        const TsPoint point = middle_of_longest_stretch(scratch, &face->graph, x);
        const double clearance = ts_point_distance(scratch, &outside, point);
        if (clearance > BETTER * most) {
            most = clearance;
            best = point;
        }
    }
    ts_scratch_close(scratch);
    return best;
}

TsNearest ts_closest_points(TsContext *ctx, const TsRegion *a, const TsRegion *b)
{
    if (ts_relate(ctx, TS_OVERLAPS, a, b)) {
        const TsRegion common = ts_combine(ctx, TS_INTERSECTION, a, b);
        if (!ts_region_is_empty(&common)) {
            const TsPoint point = ts_point_on_surface(ctx, &common);
            return (TsNearest){0, point, point};
        }
    }
    const TsNearest gap = ts_narrowest_gap(ctx, a, b, INFINITY, 0);
    return ts_relate(ctx, TS_INTERSECTS, a, b) ? (TsNearest){0, gap.from, gap.from} : gap;
}
