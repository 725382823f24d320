#include "region/shortcut.h"

#include "arrangement/arrange.h"

/* A window costs about as much as sweeping this many edges, and twice its own. */
#define WINDOW_COST 24

bool ts_find_window(TsContext *ctx, const TsRegion *large, const TsGraph *small, TsBox reach, bool is_strip,
                    TsWindow *window)
{
    const int32_t most = (large->graph.edge_count - small->edge_count - WINDOW_COST) / 3;
    TsBox box = ts_box_grown(reach, ts_contact_margin(large));
    if (is_strip) {
        box.low.y = -INFINITY;
        box.high.y = INFINITY;
    }
    return most > 0 && small->edge_count > 0 && !ts_box_covers(box, large->box) &&
           ts_open_window(ctx, &large->graph, ts_region_index(large), small, box, most, window);
}

TsArrangement ts_arrange_abridged(TsContext *ctx, const TsRegion *regions, const TsSweepInput *inputs,
                                  int32_t count, TsSweepOptions options, const TsAbridged **abridged)
{
    TsBox boxes[TS_MOST_ABRIDGED];
    double margin = 0;
    for (int32_t i = 0; i < count && i < TS_MOST_ABRIDGED; i++) {
        boxes[i] = regions[i].box;
        margin = ts_max(margin, ts_contact_margin(&regions[i]));
    }
    TsAbridged *brief = count <= TS_MOST_ABRIDGED ? ts_abridge(ctx, inputs, boxes, count, margin) : NULL;
    *abridged = brief;
    if (brief != NULL) {
        const TsArrangement arrangement = ts_arrange(ctx, brief->inputs, count, options);
        if (arrangement.stopped ||
            (!arrangement.needs_whole && ts_find_chords_again(ctx, brief, &arrangement)))
            return arrangement;
    }
    *abridged = NULL;
    return ts_arrange(ctx, inputs, count, options);
}
