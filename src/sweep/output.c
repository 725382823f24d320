#include "sweep/output.h"

/* The widest edge, in tolerances, that pinching may have moved off its curve. */
#define NARROW 8

void ts_reserve_vertices(TsSweep *sweep, int64_t more)
{
    TS_RESERVE(sweep->ctx, sweep->points, more);
    TS_RESERVE(sweep->ctx, sweep->first_out, sweep->points.capacity);
    TS_RESERVE(sweep->ctx, sweep->below, sweep->points.capacity);
}

void ts_reserve_edges(TsSweep *sweep, int64_t more)
{
    TS_RESERVE(sweep->ctx, sweep->edges, more);
    TS_RESERVE(sweep->ctx, sweep->windings, sweep->edges.capacity);
    if (sweep->lists_leaders)
        TS_RESERVE(sweep->ctx, sweep->leaders, sweep->edges.capacity);
}

bool ts_loosely_on(const TsPiece *piece, TsPoint point, TsTolerance tolerance)
{
    const double rounding = TS_CONTACT * ts_magnitude(point);
    return ts_piece_side(piece, point,
                         ts_times(ts_wider(tolerance, (TsTolerance){rounding, rounding}), TS_BOTH_OFF)) == 0;
}

const TsArc *ts_cut_arc(TsSweep *sweep, const TsStrand *strand, TsMember *member, TsPoint end)
{
    const TsPiece *piece = &member->piece;
    const TsPoint start = sweep->points.items[sweep->edges.items[strand->edge].tail];
    /* Pinching can lead a narrow edge anywhere; it is then as good as vertical, and no part of its curve. */
    const TsTolerance tolerance =
        strand->involved ? ts_wider(piece->tolerance, strand->slack) : piece->tolerance;
    const double size = ts_magnitude(ts_sizes(ts_sizes(start, end), ts_sizes(piece->tail, piece->head)));
    if (end.x - start.x <= NARROW * ts_max(tolerance.x, TS_CONTACT * size) &&
        !(ts_loosely_on(piece, start, tolerance) && ts_loosely_on(piece, end, tolerance)))
        return NULL;
    if (ts_piece_is_curved(piece)) {
        TsArc *arc = TS_NEW(sweep->ctx, TsArc, 1);
        *arc = (TsArc){piece->arc->curve, strand->start_parameter,
                       ts_same_point(end, piece->head) ? piece->arc->to : ts_piece_parameter(piece, end)};
        return arc;
    }
    if (piece->arc != NULL)
        return piece->arc;
    if (member->cut_line == NULL)
        member->cut_line = ts_line_arc(sweep->ctx, piece->tail, piece->head);
    return member->cut_line;
}

void ts_list_source(TsSweep *sweep, int32_t edge, const TsMember *member)
{
    ts_tick(sweep->ctx, 1);
    TS_PUSH(sweep->scratch, sweep->sources, (TsEdgeSource){edge, {member->input->index, member->edge}});
}

void ts_list_sources(TsSweep *sweep, const TsStrand *strand)
{
    for (const TsMember *member = strand->members; member != NULL; member = member->next)
        ts_list_source(sweep, strand->edge, member);
}
