#include "region/parts.h"

#include "arrangement/arrange.h"
#include "region/overlay.h"
#include "region/winding.h"

typedef TS_ARRAY(TsRegion) Regions;

/* The strokes of one path, from number `*next` on, which moves past them. */
static TsOutline take_path(const TsOutline *outline, int32_t path, int32_t *next)
{
    TsOutline ring = {.strokes = {outline->strokes.items + *next, 0, 0}, .rounding = outline->rounding};
    for (; *next < outline->strokes.count && outline->strokes.items[*next].path == path; ++*next)
        ring.strokes.count++;
    ring.paths.count = 1;
    return ring;
}

static TsArrangement arrange(TsContext *ctx, const TsOutline *part)
{
    TsSoup *soup = TS_NEW(ctx, TsSoup, 1);
    *soup = ts_outline_soup(ctx, part);
    return ts_arrange(ctx, &(TsSweepInput){.graph = &soup->graph, .factor = 1}, 1, (TsSweepOptions){0});
}

static TsRegion united(TsContext *ctx, const Regions *regions)
{
    return regions->count > 0 ? ts_cascade(ctx, TS_UNION, regions->items, regions->count)
                              : ts_region_trivial(false, 0);
}

static TsBox box_of_corners(const TsOutline *ring)
{
    TsBox box = TS_EMPTY_BOX;
    for (int32_t i = 0; i < ring->strokes.count; i++)
        box = ts_box_with(box, ring->strokes.items[i].to);
    return box;
}

/* Adds the part to the regions of its sense: 0 if it winds counter-clockwise. False if it winds both ways. */
static bool add_part(TsContext *ctx, const TsOutline *part, Regions by_sense[2])
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsArrangement arrangement = arrange(scratch, part);
    bool winds[2] = {false, false};
    for (int32_t edge = 0; edge < arrangement.graph.edge_count; edge++)
        winds[arrangement.windings[edge] < 0] |= arrangement.windings[edge] != 0;
    if (winds[0] != winds[1]) {
        const TsRegion region = ts_region_by_rule(ctx, scratch, &arrangement, TS_RULE_NONZERO, 0);
        TS_PUSH(ctx, by_sense[winds[1]], region);
    }
    ts_scratch_close(scratch);
    return !(winds[0] && winds[1]);
}

/* A part is a ring with the following ones that are marked as its holes, or lie in its box, as holes do. */
bool ts_fill_by_parts(TsContext *ctx, const TsOutline *outline, TsRegion *region)
{
    Regions by_sense[2] = {{0}, {0}};
    TsOutline part = {0};
    TsBox box = TS_EMPTY_BOX;
    for (int32_t path = 0, next = 0; path < outline->paths.count; path++) {
        const TsOutline ring = take_path(outline, path, &next);
        const TsBox own = box_of_corners(&ring);
        if (path > 0 && (outline->paths.items[path].is_hole || ts_box_covers(box, own))) {
            part.strokes.count += ring.strokes.count;
            part.paths.count++;
            continue;
        }
        if (path > 0 && !add_part(ctx, &part, by_sense))
            return false;
        part = ring;
        box = own;
    }
    if (!add_part(ctx, &part, by_sense))
        return false;
    const TsRegion unions[] = {united(ctx, &by_sense[0]), united(ctx, &by_sense[1])};
    if (ts_combine(ctx, TS_INTERSECTION, &unions[0], &unions[1]).graph.edge_count > 0)
        return false;
    *region = ts_combine(ctx, TS_UNION, &unions[0], &unions[1]);
    return true;
}

TsRegion ts_fill_repairing(TsContext *ctx, const TsOutline *outline)
{
    Regions polygons = {0};
    Regions holes = {0};
    for (int32_t path = 0, next = 0; path < outline->paths.count; path++) {
        const TsOutline ring = take_path(outline, path, &next);
        TsContext *scratch = ts_scratch_open(ctx);
        const TsArrangement arrangement = arrange(scratch, &ring);
        const TsRegion filled = ts_region_by_rule(ctx, scratch, &arrangement, TS_RULE_NONZERO, 0);
        ts_scratch_close(scratch);
        Regions *list = polygons.count > 0 && outline->paths.items[path].is_hole ? &holes : &polygons;
        TS_PUSH(ctx, *list, filled);
        if (holes.count > 0 &&
            (path + 1 == outline->paths.count || !outline->paths.items[path + 1].is_hole)) {
            const TsRegion cut_out = united(ctx, &holes);
            TsRegion *shell = &polygons.items[polygons.count - 1];
            *shell = ts_combine(ctx, TS_DIFFERENCE, shell, &cut_out);
            holes.count = 0;
        }
    }
    return united(ctx, &polygons);
}
