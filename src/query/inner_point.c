#include "query/inner_point.h"

#include "base/sort.h"
#include "graph/neighbours.h"
#include "graph/select.h"
#include "query/clearance.h"
#include "query/gap.h"
#include "query/locate.h"
#include "query/measure.h"
#include "query/relate.h"
#include "region/faces.h"
#include "region/overlay.h"

/* How many upright lines are tried: an odd number, evenly spaced. */
#define LINES 15
/* A line further out is taken only if it is this much better, so that rounding does not decide. */
#define BETTER 1.001

typedef struct Line {
    double x;
    double *heights; /* at which edges cross it */
    int32_t count;
} Line;

typedef struct Stretch {
    TsPoint middle;
    double length;
} Stretch;

/* Gives each line room for its heights, and returns for each vertex how many lines are to its left. */
static const int32_t *lay_lines(TsContext *ctx, const TsRegion *face, Line lines[LINES])
{
    const TsGraph *graph = &face->graph;
    int32_t *lines_before = TS_NEW(ctx, int32_t, graph->vertex_count);
    for (int i = 0; i < LINES; i++)
        lines[i].x = face->box.low.x + (face->box.high.x - face->box.low.x) * ((i + 1.0) / (LINES + 1));
    for (int32_t vertex = 0, passed = 0; vertex < graph->vertex_count; vertex++) {
        while (passed < LINES && lines[passed].x < graph->points[vertex].x)
            passed++;
        lines_before[vertex] = passed;
    }
    int32_t change[LINES + 1] = {0}; /* in the number of crossings, from the line before */
    ts_tick(ctx, graph->edge_count / 4);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        change[lines_before[edge->tail]]++;
        change[lines_before[edge->head]]--;
    }
    for (int32_t i = 0, crossings = 0; i < LINES; i++) {
        crossings += change[i];
        lines[i].heights = TS_NEW(ctx, double, crossings);
        lines[i].count = 0;
    }
    return lines_before;
}

static void cross_lines(TsContext *ctx, const TsRegion *face, Line lines[LINES])
{
    const TsGraph *graph = &face->graph;
    const int32_t *lines_before = lay_lines(ctx, face, lines);
    TsNodeBuffers cuts = {0};
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        Line *line = &lines[lines_before[edge->tail]];
        const Line *end = &lines[lines_before[edge->head]];
        if (line == end)
            continue;
        ts_tick(ctx, end - line);
        if (ts_edge_is_straight(edge)) {
            const TsPoint tail = graph->points[edge->tail];
            const TsPoint chord = ts_sub(graph->points[edge->head], tail);
            for (; line < end; line++)
                line->heights[line->count++] = tail.y + (line->x - tail.x) / chord.x * chord.y;
        } else {
            const TsPiece piece = ts_edge_piece(ctx, graph, edge, &cuts);
            for (; line < end; line++)
                line->heights[line->count++] = ts_piece_height(&piece, line->x);
        }
    }
}

/* Of the line, within the face. */
static Stretch longest_stretch(TsContext *ctx, const Line *line)
{
    const double *heights = line->heights;
    if (line->count == 2)
        return (Stretch){{line->x, (heights[0] + heights[1]) / 2}, fabs(heights[1] - heights[0])};
    TsKeyed *sorted = TS_NEW(ctx, TsKeyed, line->count);
    for (int32_t i = 0; i < line->count; i++)
        sorted[i] = (TsKeyed){{heights[i], 0}, 0};
    ts_sort(ctx, sorted, line->count);
    Stretch longest = {{line->x, 0}, 0};
    for (int32_t i = 0; i + 1 < line->count; i += 2) {
        const double low = sorted[i].key.x;
        const double high = sorted[i + 1].key.x;
        if (high - low > BETTER * longest.length)
            longest = (Stretch){{line->x, (low + high) / 2}, high - low};
    }
    return longest;
}

/* Each face starts at a vertex that no edge reaches from the left, but so does each hole and each bulge. */
static bool has_one_start(const TsGraph *graph)
{
    int32_t starts = 0;
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++)
        starts += graph->below[vertex] != TS_IMPLIED;
    return starts == 1 && ts_is_plain_loops(graph);
}

static const TsRegion *largest_face(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    if (has_one_start(graph))
        return region;
    const TsFaces faces = ts_region_faces(ctx, region);
    if (faces.face_count == 1)
        return region;
    const int32_t largest = ts_largest_face(ctx, graph, &faces);
    int8_t *weights = TS_NEW(ctx, int8_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        weights[edge] = (int8_t)(faces.face_of_edge[edge] == largest ? graph->edges[edge].weight : 0);
    const int32_t *ranks = ts_edge_ranks(ctx, graph, graph->below);
    TsRegion *face = TS_NEW(ctx, TsRegion, 1);
    *face = ts_region_of(ctx, ts_graph_select(ctx, graph, ranks, weights, TS_JOIN_NONE), false, region->srid);
    return face;
}

/* Within the margin of the boundary, rounding may have put the middle of a stretch on the wrong side. */
static bool is_inside(TsContext *ctx, const TsRegion *face, TsPoint middle, double clearance)
{
    return clearance > ts_contact_margin(face) || ts_covers_point(ts_locator(ctx, face, false), middle);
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
    Line lines[LINES];
    cross_lines(scratch, face, lines);
    TsPoint best = face->graph.points[0];
    double most = 0;
    for (int i = 0; i < LINES; i++) {
        const Line *line = &lines[LINES / 2 + (i % 2 == 0 ? i / 2 : -(i + 1) / 2)];
        const double to_beat = BETTER * most;
        if (ts_min(line->x - face->box.low.x, face->box.high.x - line->x) <= to_beat)
            continue;
        const Stretch stretch = longest_stretch(scratch, line);
        if (stretch.length / 2 <= to_beat)
            continue;
        const double clearance = ts_clearance(scratch, face, stretch.middle, to_beat);
        if (clearance > to_beat && is_inside(scratch, face, stretch.middle, clearance)) {
            most = clearance;
            best = stretch.middle;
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
