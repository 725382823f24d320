#include "arrangement/arrange.h"

#include "arrangement/meeting.h"
#include "arrangement/weld.h"

static TsArrangement weld_and_sweep(TsContext *ctx, const TsSweepInput *inputs, int32_t count,
                                    TsSweepOptions options, const TsMeetings *meetings, TsTolerance widest)
{
    TsSweepInput *with_pieces = TS_NEW(ctx, TsSweepInput, count);
    for (int32_t i = 0; i < count; i++)
        with_pieces[i] = (TsSweepInput){inputs[i].graph, inputs[i].factor,
                                        TS_NEW_ZEROED(ctx, const TsPiece *, inputs[i].graph->edge_count),
                                        inputs[i].excerpt};
    const TsWelded welded = ts_weld(ctx, with_pieces, count, meetings, widest);
    if (welded.inputs == NULL)
        return (TsArrangement){.needs_whole = true};
    TsArrangement arrangement = ts_sweep(ctx, welded.inputs, count, options);
    if (welded.strains.count > 0 && !arrangement.stopped)
        arrangement.heritage.is_strained =
            ts_strained_vertices(ctx, &arrangement.graph, &welded.strains, TS_SLACK * widest.y);
    if (welded.origins == NULL || arrangement.sources == NULL)
        return arrangement;
    const int32_t source_count = arrangement.first_source[arrangement.graph.edge_count];
    TsInputEdge *sources = TS_NEW(ctx, TsInputEdge, source_count);
    bool *is_reversed = TS_NEW_ZEROED(ctx, bool, source_count);
    for (int32_t i = 0; i < source_count; i++) {
        const TsInputEdge part = sources[i] = arrangement.sources[i];
        if (welded.origins[part.input] == NULL)
            continue;
        sources[i].edge = welded.origins[part.input][part.edge];
        is_reversed[i] = welded.inputs[part.input].graph->edges[part.edge].weight !=
                         inputs[part.input].graph->edges[sources[i].edge].weight;
    }
    arrangement.is_reversed = is_reversed;
    arrangement.sources = sources;
    return arrangement;
}

TsArrangement ts_arrange(TsContext *ctx, const TsSweepInput *inputs, int32_t count, TsSweepOptions options)
{
    TsTolerance widest = TS_EXACT;

    for (int32_t i = 0; i < count; i++)
        widest = ts_wider(widest, ts_widest_tolerance(ctx, inputs[i].graph));
    if (ts_is_exact(widest))
        return ts_sweep(ctx, inputs, count, options);
    TsContext *first_try = ts_scratch_open(ctx);
    const TsArrangement arrangement =
        weld_and_sweep(first_try, inputs, count, options, &(TsMeetings){0}, widest);
    if (arrangement.stopped || arrangement.needs_whole || options.skips_meetings)
        return arrangement;
    const TsMeetings meetings = ts_find_meetings(ctx, &arrangement.graph, widest);
    if (meetings.count == 0)
        return arrangement;
    ts_scratch_close(first_try);
    return weld_and_sweep(ctx, inputs, count, options, &meetings, widest);
}
