#include "region/rings.h"

#include "region/plain.h"
#include "region/strict.h"

/* Corner i is where stroke i starts. */
typedef struct Corners {
    TsKeyed *keys;
    int32_t *before, *after; /* the corners next to each along its ring */
    double size;             /* of the coordinates */
} Corners;

/* False unless the strokes are exact lines, end to end in closed rings. */
static bool list_corners(TsContext *ctx, const TsOutline *outline, Corners *corners)
{
    const int32_t count = outline->strokes.count;
    const TsStroke *strokes = outline->strokes.items;
    *corners =
        (Corners){TS_NEW(ctx, TsKeyed, count), TS_NEW(ctx, int32_t, count), TS_NEW(ctx, int32_t, count), 0};
    double size = 0;
    for (int32_t i = 0, first = 0; i < count; i++) {
        const TsStroke *stroke = &strokes[i];
        const bool closes = i + 1 == count || strokes[i + 1].path != stroke->path;
        const int32_t next = closes ? first : i + 1;
        ts_tick(ctx, 1);
        if (stroke->arc != NULL || stroke->line != NULL || stroke->is_rounded || next == i ||
            !ts_same_point(stroke->to, strokes[next].from))
            return false;
        corners->keys[i] = (TsKeyed){ts_add(stroke->from, (TsPoint){0, 0}), i};
        size = ts_max(size, ts_magnitude(stroke->from));
        corners->after[i] = next;
        corners->before[next] = i;
        first = closes ? i + 1 : first;
    }
    corners->size = size;
    return true;
}

/* Corners that coincide stay two vertices, and make the sweep give up. */
static TsSoup soup_of(TsContext *ctx, const Corners *corners, int32_t count)
{
    ts_sort(ctx, corners->keys, count);
    int32_t *vertex_of = TS_NEW(ctx, int32_t, count);
    for (int32_t vertex = 0; vertex < count; vertex++)
        vertex_of[corners->keys[vertex].index] = vertex;
    TsPoint *points = TS_NEW(ctx, TsPoint, count);
    int32_t *first_out = TS_NEW(ctx, int32_t, count + 1);
    /* An edge that leads to the left is written too, and then overwritten; so these have a spare item. */
    TsEdge *edges = TS_NEW(ctx, TsEdge, count + 1);
    int32_t *origins = TS_NEW(ctx, int32_t, count + 1);
    for (int32_t vertex = 0, edge = 0; vertex < count; vertex++) {
        const int32_t corner = corners->keys[vertex].index;
        const int32_t before = corners->before[corner];
        ts_tick(ctx, 1);
        points[vertex] = corners->keys[vertex].key;
        first_out[vertex] = edge;
        const int32_t heads[] = {vertex_of[corners->after[corner]], vertex_of[before]};
        edges[edge] = (TsEdge){vertex, heads[0], 1, false, NULL};
        origins[edge] = corner;
        edge += heads[0] > vertex;
        edges[edge] = (TsEdge){vertex, heads[1], -1, false, NULL};
        origins[edge] = before;
        edge += heads[1] > vertex;
    }
    first_out[count] = count;
    return (TsSoup){{count, count, points, edges, first_out, NULL, TS_NO_ROUNDING}, origins};
}

static bool fill(TsContext *ctx, TsContext *scratch, const TsOutline *outline, TsPlainSweep task,
                 TsRegion *region)
{
    Corners corners;
    if (!list_corners(scratch, outline, &corners))
        return false;
    const TsSoup soup = soup_of(scratch, &corners, outline->strokes.count);
    const TsSweepInput input = {.graph = &soup.graph, .factor = 1};
    task.inputs = &input;
    task.size = corners.size;
    if (!ts_plain_boundary(ctx, scratch, &task, &region->graph) ||
        (task.sources != NULL && !ts_rings_nest(scratch, outline, &soup, &region->graph, task.sources)))
        return false;
    *region = ts_region_of(ctx, region->graph, ts_rule_chooses(task.rule, task.outer_winding), 0);
    return true;
}

bool ts_fill_plain_rings(TsContext *ctx, const TsOutline *outline, TsRule rule, bool is_strict,
                         bool unbounded, TsRegion *region)
{
    if (outline->strokes.count == 0)
        return false;
    TsContext *scratch = ts_scratch_open(ctx);
    const TsPlainSweep task = {.count = 1,
                               .outer_winding = unbounded,
                               .rule = rule,
                               .sources =
                                   is_strict ? TS_NEW(scratch, int32_t, outline->strokes.count) : NULL};
    const bool is_filled = fill(ctx, scratch, outline, task, region);
    ts_scratch_close(scratch);
    return is_filled;
}
