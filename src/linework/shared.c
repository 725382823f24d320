/*
 * shared.c: the rings of one region are clipped to the boundary of the other. A piece ends where its ring
 * happens to start, and at a junction, so pieces that follow each other are then linked.
 */
#include "linework/shared.h"

#include "base/search.h"
#include "base/sort.h"
#include "linework/clip.h"
#include "query/measure.h"
#include "region/trace.h"

/* Strokes `first` up to `end` of the clipped rings. */
typedef struct Stretch {
    int32_t first, end;
    int32_t next; /* the stretch that starts where this one ends, or TS_NONE */
    bool is_follower, is_drawn;
} Stretch;

typedef TS_ARRAY(Stretch) Stretches;

/* The region's rings, without the straight strokes that are outside a box. */
static TsOutline rings_near(TsContext *ctx, const TsRegion *region, TsBox box)
{
    const TsOutline rings = ts_region_outline(ctx, region);
    TsOutline near = {.rounding = rings.rounding};
    for (int32_t i = 0, last = TS_NONE; i < rings.strokes.count; i++) {
        TsStroke stroke = rings.strokes.items[i];
        ts_tick(ctx, 1);
        if (stroke.arc == NULL && !ts_boxes_meet(ts_box_of(stroke.from, stroke.to), box))
            continue;
        if (last == TS_NONE || last != i - 1 || rings.strokes.items[last].path != stroke.path)
            ts_outline_move(ctx, &near, stroke.from, false);
        stroke.path = near.paths.count - 1;
        TS_PUSH(ctx, near.strokes, stroke);
        last = i;
    }
    return near;
}

static Stretches shared_stretches(TsContext *ctx, const TsClipped *clipped)
{
    Stretches stretches = {0};
    const TsStroke *strokes = clipped->pieces.strokes.items;
    for (int32_t first = 0, end = 0; first < clipped->pieces.strokes.count; first = end) {
        while (end < clipped->pieces.strokes.count && strokes[end].path == strokes[first].path)
            end++;
        ts_tick(ctx, 1);
        if (clipped->is_inside.items[strokes[first].path])
            TS_PUSH(ctx, stretches, (Stretch){first, end, TS_NONE, false, false});
    }
    return stretches;
}

/* A stretch that is a whole ring stays one. */
static void link_stretches(TsContext *ctx, Stretches stretches, const TsStroke *strokes)
{
    TS_ARRAY(TsKeyed) starts = {0};
    for (int32_t i = 0; i < stretches.count; i++) {
        Stretch *stretch = &stretches.items[i];
        stretch->is_follower = ts_same_point(strokes[stretch->first].from, strokes[stretch->end - 1].to);
        if (stretch->is_follower)
            stretch->next = i;
        else
            TS_PUSH(ctx, starts, (TsKeyed){strokes[stretch->first].from, i});
    }
    ts_sort(ctx, starts.items, starts.count);
    for (Stretch *stretch = stretches.items; stretch < stretches.items + stretches.count; stretch++) {
        const TsPoint end = strokes[stretch->end - 1].to;
        int32_t at = 0;
        ts_tick(ctx, 1);
        TS_GALLOP(at, starts.count,
                  ts_precedes(starts.items[probe].key, end) ||
                      (ts_same_point(starts.items[probe].key, end) &&
                       stretches.items[starts.items[probe].index].is_follower));
        if (stretch->next == TS_NONE && at < starts.count && ts_same_point(starts.items[at].key, end)) {
            stretch->next = starts.items[at].index;
            stretches.items[stretch->next].is_follower = true;
        }
    }
}

static void draw_line(TsContext *ctx, TsOutline *lines, Stretches stretches, int32_t first,
                      const TsStroke *strokes)
{
    ts_outline_move(ctx, lines, strokes[stretches.items[first].first].from, false);
    for (int32_t at = first; at != TS_NONE && !stretches.items[at].is_drawn; at = stretches.items[at].next) {
        stretches.items[at].is_drawn = true;
        for (int32_t i = stretches.items[at].first; i < stretches.items[at].end; i++) {
            TsStroke stroke = strokes[i];
            ts_tick(ctx, 1);
            stroke.path = lines->paths.count - 1;
            TS_PUSH(ctx, lines->strokes, stroke);
        }
    }
}

TsOutline ts_shared_boundary(TsContext *ctx, const TsRegion *a, const TsRegion *b)
{
    TsOutline lines = {.rounding = a->graph.rounding};
    if (a->graph.edge_count == 0 || b->graph.edge_count == 0)
        return lines;
    const TsOutline rings =
        rings_near(ctx, a, ts_box_grown(b->box, ts_contact_margin(a) + ts_contact_margin(b)));
    const TsClipped clipped = ts_clip_to_boundary(ctx, b, &rings);
    const TsStroke *strokes = clipped.pieces.strokes.items;
    const Stretches stretches = shared_stretches(ctx, &clipped);
    link_stretches(ctx, stretches, strokes);
    /* Open lines start at a stretch that follows none. What is left then is closed. */
    for (int closed = 0; closed <= 1; closed++)
        for (int32_t i = 0; i < stretches.count; i++)
            if (!stretches.items[i].is_drawn && (closed || !stretches.items[i].is_follower))
                draw_line(ctx, &lines, stretches, i, strokes);
    return lines;
}
