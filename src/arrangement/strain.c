#include "arrangement/strain.h"

#include "base/search.h"

/* How far the piece may be led at a point without a coarser input to answer for it. */
static TsTolerance own_play(const TsPiece *piece, TsPoint point)
{
    return ts_times(ts_wider(ts_piece_tolerance(piece, point), ts_times(ts_absolute(point), TS_CONTACT)),
                    TS_SLACK);
}

void ts_find_strains(TsContext *ctx, TsVertexList *list, int32_t input, const TsAmendment *amendment,
                     TsStrains *strains)
{
    const TsGraph *graph = list->inputs[input].graph;
    for (int32_t end = 0; end < 2 * graph->edge_count; end++) {
        const int32_t vertex = end % 2 != 0 ? graph->edges[end / 2].head : graph->edges[end / 2].tail;
        const TsPoint point = amendment->points[vertex];
        ts_tick(ctx, 1);
        if (ts_same_point(point, graph->points[vertex]))
            continue;
        const TsPiece *piece = ts_listed_piece(list, (TsInputEdge){input, end / 2});
        const TsTolerance play = own_play(piece, point);
        if (!ts_within(point, graph->points[vertex], play) &&
            !ts_may_end_at(piece, end % 2 != 0, point, play))
            TS_PUSH(ctx, *strains, point);
    }
    for (const TsSplit *split = amendment->splits; split < amendment->splits + amendment->split_count;
         split++) {
        const TsPiece *piece = ts_listed_piece(list, (TsInputEdge){input, split->edge});
        ts_tick(ctx, 4);
        if (ts_piece_side(piece, split->point, own_play(piece, split->point)) != 0)
            TS_PUSH(ctx, *strains, split->point);
    }
}

const bool *ts_strained_vertices(TsContext *ctx, const TsGraph *graph, const TsStrains *strains, double reach)
{
    bool *is_strained = TS_NEW_ZEROED(ctx, bool, graph->vertex_count);
    for (const TsPoint *strain = strains->items; strain < strains->items + strains->count; strain++) {
        const TsPoint low = {strain->x, strain->y - reach};
        const TsPoint high = {strain->x, strain->y + reach};
        int32_t vertex = 0;
        TS_BISECT(vertex, graph->vertex_count, ts_precedes(graph->points[probe], low))
        for (; vertex < graph->vertex_count && !ts_precedes(high, graph->points[vertex]); vertex++) {
            ts_tick(ctx, 4);
            is_strained[vertex] = true;
        }
    }
    return is_strained;
}
