#include "cleaning/narrow.h"

#include "offset/buffer.h"
#include "query/measure.h"
#include "region/faces.h"

/* The part of the tolerance to which a cell's curves are followed when its width is measured. */
#define WIDTH_ACCURACY 0x1p-7

#define PI 3.141592653589793

/* Across its longest edge; infinite if it has curves. */
static double polygon_width(const TsGraph *graph)
{
    TsPoint longest = {0, 0};
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        const TsPoint chord = ts_sub(graph->points[edge->head], graph->points[edge->tail]);
        if (!ts_edge_is_straight(edge))
            return INFINITY;
        longest = ts_dot(chord, chord) > ts_dot(longest, longest) ? chord : longest;
    }
    double low = 0;
    double high = 0;
    for (int32_t vertex = 1; vertex < graph->vertex_count; vertex++) {
        const double offset = ts_cross(longest, ts_sub(graph->points[vertex], graph->points[0]));
        low = ts_min(low, offset);
        high = ts_max(high, offset);
    }
    return (high - low) / ts_length(longest);
}

/*
 * A band as wide as the disc's radius, along the inside of the boundary, covers a narrow cell. The band is
 * smaller than its width times the perimeter by one disc for the shell, and larger by at most one for each
 * hole.
 */
double ts_most_narrow_area(double perimeter, int32_t more_holes, double tolerance)
{
    return tolerance / 2 * (perimeter + PI * (tolerance / 2) * more_holes);
}

/* Bounds settle most cells. The others are eroded, which is slow. */
bool ts_is_narrow(TsContext *ctx, const TsRegion *cell, double tolerance)
{
    const TsPoint size = ts_sub(cell->box.high, cell->box.low);
    if (cell->unbounded || ts_min(ts_min(size.x, size.y), polygon_width(&cell->graph)) < tolerance)
        return !cell->unbounded;
    TsContext *scratch = ts_scratch_open(ctx);
    const double area = ts_area(scratch, cell);
    const double perimeter = ts_perimeter(scratch, cell);
    const TsStats stats = ts_region_stats(scratch, cell);
    const double radius = tolerance / 2; /* of a disc that is as wide as the tolerance */
    const double accuracy = WIDTH_ACCURACY * tolerance;
    const bool is_so =
        area <= TS_SHALLOW * ts_magnitude(ts_widest_tolerance(scratch, &cell->graph)) * perimeter ||
        (area <= ts_most_narrow_area(perimeter, stats.holes - stats.faces, tolerance) &&
         ts_buffer(scratch, cell, -radius, TS_ROUND_PEN, &accuracy).graph.edge_count == 0);
    ts_scratch_close(scratch);
    return is_so;
}
