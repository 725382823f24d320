/*
 * lone.h: fast paths past a *lone* vertex: one that is alone in its column, has two edges, and is in contact
 * with nothing else. Nearly every vertex of an outline is. The general column would find that no strands swap
 * and that every height is the vertex's own, so these functions skip reordering and pinching and write the
 * result directly.
 *
 * There are three cases: one edge ends and one starts, two start, or two end. Each function first tests that
 * the neighbouring strands are clear of the vertex and do not cross the new edges here. If that is in any
 * doubt it gives false, having changed nothing, and the general column takes over. Otherwise the result has
 * the same bytes, which tests/property/test_fast_paths.c checks. They are in a header so that they compile
 * into the sweep's loop.
 */
#ifndef TS_SWEEP_LONE_H
#define TS_SWEEP_LONE_H

#include "sweep/output.h"
#include "sweep/reorder.h"

/*
 * Whether the input's edges need never be compared with the strand: it is a sentinel, or holds an edge of the
 * same ordered input.
 */
static inline bool ts_is_exempt(const TsSweep *sweep, const TsCursor *input, const TsStrand *strand)
{
    return strand->members == NULL || ((strand->inputs & input->bit) != 0 &&
                                       (sweep->input_count <= 64 || ts_strand_holds(strand, input)));
}

static inline bool ts_keeps_order(const TsStrand *exempt, TsPoint vertex, int side)
{
    return exempt->members == NULL || !ts_defies_order(ts_strand_piece(exempt), vertex, side);
}

/*
 * Whether a piece whose y runs from `low` to `high` need not be compared with its neighbour on the given
 * side, 1 for above.
 */
static inline bool ts_is_apart(const TsSweep *sweep, const TsCursor *input, const TsStrand *neighbour,
                               TsPoint tail, double low, double high, int side)
{
    if (ts_is_exempt(sweep, input, neighbour))
        return ts_keeps_order(neighbour, tail, side);
    const TsPiece *other = ts_strand_piece(neighbour);
    return sweep->uses_real_module && (side > 0 ? high < other->y_low : low > other->y_high);
}

/*
 * Whether the neighbour on that side is clear of a new piece's tail, and still on that side just right of the
 * column. If so the verdict has their next crossing, to be scheduled.
 */
static inline bool ts_keeps_clear(TsSweep *sweep, const TsCursor *input, const TsPiece *piece,
                                  TsTolerance tolerance, const TsStrand *neighbour, int side,
                                  TsVerdict *verdict)
{
    verdict->next = INFINITY;
    verdict->next_y = NAN;
    if (ts_is_apart(sweep, input, neighbour, piece->tail, piece->y_low - tolerance.y,
                    piece->y_high + tolerance.y, side))
        return true;
    const TsPiece *other = ts_strand_piece(neighbour);
    if (ts_is_exempt(sweep, input, neighbour) || ts_piece_side(other, piece->tail, tolerance) != -side)
        return false;
    *verdict = ts_compare_pieces(sweep, piece, other);
    return verdict->order == -side && !verdict->contact;
}

static inline bool ts_is_single(const TsStrand *strand)
{
    return strand->members->next == NULL;
}

/* Starts the strand's output edge at the latest vertex, which is its only member's own tail. */
static inline void ts_open_whole_edge(TsSweep *sweep, TsStrand *strand, const TsVerdict *with_upper)
{
    const TsMember *member = strand->members;
    strand->edge = ts_emit_edge(sweep, strand->down[TS_RIGHT]->edge, member->weight,
                                ts_member_is_rounded(member), member);
    strand->is_whole = true;
    if (member->piece.arc != NULL)
        strand->start_parameter = member->piece.arc->from;
    if (sweep->options.list_sources)
        ts_list_sources(sweep, strand);
    ts_schedule(sweep, strand, with_upper);
}

/*
 * The commonest case of all: an uncut segment ends, another starts, and the y-ranges of both neighbours are
 * apart from the new one's. Nothing can cross it while those neighbours last, so no event is due. The member
 * is reused for the new edge.
 */
static inline bool ts_pass_plain_vertex(TsSweep *sweep, TsMember *member, int32_t index)
{
    TsCursor *input = member->input;
    TsStrand *strand = member->strand;
    TsStrand *lower = strand->down[TS_RIGHT];
    TsPiece *piece = &member->piece;
    const TsEdge edge = input->graph->edges[index];
    const TsPoint tail = input->graph->points[edge.tail];
    const TsPoint head = input->graph->points[edge.head];
    const double margin =
        edge.is_rounded ? ts_rounding_at(&input->graph->rounding, ts_sizes(tail, head)).y : 0;
    const double low = ts_min(tail.y, head.y) - margin;
    const double high = ts_max(tail.y, head.y) + margin;
    if (edge.arc != NULL || piece->arc != NULL || !strand->is_whole || !ts_is_single(strand) ||
        !ts_is_apart(sweep, input, lower, tail, low, high, -1) ||
        !ts_is_apart(sweep, input, strand->up[TS_RIGHT], tail, low, high, 1))
        return false;
    const int32_t vertex = ts_emit_vertex(sweep, tail.y, lower->edge);
    sweep->edges.items[strand->edge].head = vertex;
    piece->tail = tail;
    piece->head = head;
    piece->y_low = low;
    piece->y_high = high;
    piece->rounding = edge.is_rounded ? &input->graph->rounding : NULL;
    piece->id = input->first_id + index;
    ts_enter_edge(member, index);
    strand->edge = ts_emit_edge(sweep, lower->edge, member->weight, ts_member_is_rounded(member), member);
    strand->due = lower->due = INFINITY;
    if (sweep->options.list_sources)
        ts_list_sources(sweep, strand);
    return true;
}

/* One edge hands over to the next, in the same strand. */
static inline bool ts_pass_lone_vertex(TsSweep *sweep, TsMember *member, int32_t edge)
{
    TsStrand *strand = member->strand;
    if (!ts_is_single(strand))
        return false;
    const TsPiece piece = ts_input_piece(sweep, member->input, edge);
    const TsTolerance tolerance =
        ts_wider(ts_end_play(&piece, piece.tail), ts_end_play(&member->piece, piece.tail));
    TsStrand *lower = strand->down[TS_RIGHT];
    TsVerdict below;
    TsVerdict above;
    if (!ts_keeps_clear(sweep, member->input, &piece, tolerance, lower, -1, &below) ||
        !ts_keeps_clear(sweep, member->input, &piece, tolerance, strand->up[TS_RIGHT], 1, &above))
        return false;
    ts_close_edge(sweep, strand, member, piece.tail, ts_emit_vertex(sweep, piece.tail.y, lower->edge));
    member->piece = piece;
    ts_enter_edge(member, edge);
    ts_open_whole_edge(sweep, strand, &above);
    ts_schedule(sweep, lower, &below);
    return true;
}

/*
 * Two edges start. A stored value lists the lower first; for a soup the crossing module tells which is `low`.
 */
static inline bool ts_start_at_lone_vertex(TsSweep *sweep, TsCursor *input, int32_t vertex)
{
    const int32_t edge = input->graph->first_out[vertex];
    const TsPiece pieces[] = {ts_input_piece(sweep, input, edge), ts_input_piece(sweep, input, edge + 1)};
    TsVerdict verdicts[3] = {[1] = {-1, false, INFINITY, NAN}}; /* under, between and over the two */
    TsMember *own_place = ts_own_place(input, vertex);
    if (input->bit == 0)
        verdicts[1] = ts_compare_pieces(sweep, &pieces[0], &pieces[1]);
    const int low = verdicts[1].order > 0;
    TsStrand *lower = ts_find_place(
        sweep, own_place == &input->ends ? &sweep->bottom : own_place->strand,
        own_place->own_up == &input->ends ? &sweep->top : own_place->own_up->strand, NULL, pieces[0].tail);
    const TsTolerance tolerance =
        ts_wider(ts_end_play(&pieces[0], pieces[0].tail), ts_end_play(&pieces[1], pieces[0].tail));
    if (verdicts[1].order == 0 ||
        !ts_keeps_clear(sweep, input, &pieces[low], tolerance, lower, -1, &verdicts[0]) ||
        !ts_keeps_clear(sweep, input, &pieces[!low], tolerance, lower->up[TS_RIGHT], 1, &verdicts[2]))
        return false;
    ts_schedule(sweep, lower, &verdicts[0]);
    ts_emit_vertex(sweep, pieces[0].tail.y, lower->edge);
    for (int i = 0; i < 2; i++) {
        TsMember *member = ts_new_member(sweep, input, edge + (i ^ low), &pieces[i ^ low]);
        own_place = ts_link_own(own_place, member);
        TsStrand *strand = ts_new_strand(sweep, lower, member);
        ts_agree_sides(lower);
        ts_open_whole_edge(sweep, strand, &verdicts[i + 1]);
        lower = strand;
    }
    ts_agree_sides(lower);
    return true;
}

/*
 * Two edges end, which must be neighbours. The strands around them become neighbours in turn, and are
 * checked.
 */
static inline bool ts_end_at_lone_vertex(TsSweep *sweep, TsMember *member)
{
    TsMember *members[] = {member, member->next_ending};
    const int low = members[1]->strand->up[TS_RIGHT] == member->strand;
    if (members[low]->strand->up[TS_RIGHT] != members[!low]->strand || !ts_is_single(member->strand) ||
        !ts_is_single(members[1]->strand))
        return false;
    TsStrand *lower = members[low]->strand->down[TS_RIGHT];
    const TsStrand *upper = members[!low]->strand->up[TS_RIGHT];
    const TsPoint point = member->piece.head;
    const TsTolerance tolerance =
        ts_wider(ts_end_play(&member->piece, point), ts_end_play(&members[1]->piece, point));
    for (int side = -1; side <= 1; side += 2) {
        const TsStrand *neighbour = side > 0 ? upper : lower;
        if (ts_is_exempt(sweep, member->input, neighbour)
                ? !ts_keeps_order(neighbour, point, side)
                : ts_piece_side(ts_strand_piece(neighbour), point, tolerance) != -side)
            return false;
    }
    TsVerdict verdict = {-1, false, INFINITY, NAN};
    if (lower->members != NULL && upper->members != NULL && !ts_share_input(sweep, lower, upper))
        verdict = ts_compare_pieces(sweep, ts_strand_piece(lower), ts_strand_piece(upper));
    if (verdict.order >= 0 || verdict.contact)
        return false;
    const int32_t vertex = ts_emit_vertex(sweep, point.y, lower->edge);
    for (int i = 0; i < 2; i++) {
        TsStrand *strand = members[i]->strand;
        ts_close_edge(sweep, strand, members[i], point, vertex);
        ts_unlink_own(members[i]);
        ts_remove_strand(sweep, strand);
        ts_spare_strand(sweep, strand);
        ts_spare_member(sweep, members[i]);
    }
    ts_agree_sides(lower);
    ts_schedule(sweep, lower, &verdict);
    return true;
}

/* The caller has seen to it that the column has no other vertex, and no event. */
static inline bool ts_take_lone_vertex(TsSweep *sweep, TsCursor *input, int32_t vertex)
{
    TsMember *member = input->ending[vertex];
    const int32_t edge = input->graph->first_out[vertex];
    const int32_t outgoing = input->graph->first_out[vertex + 1] - edge;
    if (member == NULL)
        return outgoing == 2 && ts_start_at_lone_vertex(sweep, input, vertex);
    if (member->next_ending == NULL)
        return outgoing == 1 &&
               (ts_pass_plain_vertex(sweep, member, edge) || ts_pass_lone_vertex(sweep, member, edge));
    return outgoing == 0 && member->next_ending->next_ending == NULL && ts_end_at_lone_vertex(sweep, member);
}

#endif
