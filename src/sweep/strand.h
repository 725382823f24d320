/* strand.h: members, strands, and the events between neighbouring strands. */
#ifndef TS_SWEEP_STRAND_H
#define TS_SWEEP_STRAND_H

#include "sweep/state.h"

/* Only a line that is steeper than this can be far from a point in y and within rounding of it in x. */
#define TS_STEEP 16

TsMember *ts_new_member(TsSweep *sweep, TsCursor *input, int32_t edge, const TsPiece *piece);

static inline void ts_spare_member(TsSweep *sweep, TsMember *member)
{
    member->next = sweep->spare_members;
    sweep->spare_members = member;
}

/* The member under a vertex that has no incoming edge, in the stored order. */
static inline TsMember *ts_own_place(TsCursor *input, int32_t vertex)
{
    return input->bit != 0 && input->graph->below[vertex] >= 0 ? input->member_of[input->graph->below[vertex]]
                                                               : &input->ends;
}

/* These keep the stored order of an ordered input, and give the place for a member that comes next. */
static inline TsMember *ts_link_own(TsMember *place, TsMember *member)
{
    if (member->input->bit != 0) {
        member->own_down = place;
        member->own_up = place->own_up;
        place->own_up->own_down = member;
        place->own_up = member;
    }
    return member;
}

static inline TsMember *ts_unlink_own(const TsMember *member)
{
    if (member->input->bit == 0)
        return &member->input->ends;
    member->own_down->own_up = member->own_up;
    member->own_up->own_down = member->own_down;
    return member->own_down;
}

/* Makes the member that of an edge of its input, all but its piece. */
static inline void ts_enter_edge(TsMember *member, int32_t edge)
{
    TsCursor *input = member->input;
    const TsEdge *stored = &input->graph->edges[edge];
    member->edge = edge;
    member->weight = stored->weight * input->factor;
    member->cut_line = NULL;
    member->next_ending = input->ending[stored->head];
    input->ending[stored->head] = member;
    if (input->member_of != NULL)
        input->member_of[edge] = member;
}

static inline TsPiece ts_input_piece(TsSweep *sweep, const TsCursor *input, int32_t edge)
{
    TsEdge stored = input->graph->edges[edge];
    const bool is_vertical = input->graph->points[stored.tail].x == input->graph->points[stored.head].x;
    stored.arc = is_vertical ? NULL : stored.arc;
    TsPiece piece = stored.arc != NULL && input->pieces != NULL && input->pieces[edge] != NULL
                        ? *input->pieces[edge]
                        : ts_edge_piece(sweep->scratch, input->graph, &stored, &sweep->cuts);
    /* Of an edge that is upright to within rounding, the vertices say more than the line that it came from.
     * It must be far taller than the width within which it counts as upright.
     */
    if (ts_follows_line(&piece) && !ts_piece_is_curved(&piece)) {
        const TsTolerance play = ts_times(ts_piece_play(&piece, ts_sizes(piece.tail, piece.head)), TS_CLEAR);
        if (piece.head.x - piece.tail.x <= play.x && fabs(piece.head.y - piece.tail.y) > TS_CLEAR * play.y)
            piece = ts_segment(piece.tail, piece.head);
    }
    piece.id = input->first_id + edge;
    return piece;
}

/* An uninvolved strand on the right side only. With no member it is a marker, which holds a site's place. */
TsStrand *ts_new_strand(TsSweep *sweep, TsStrand *lower, TsMember *member);
void ts_remove_strand(TsSweep *sweep, TsStrand *strand);
static inline void ts_spare_strand(TsSweep *sweep, TsStrand *strand)
{
    strand->up[TS_RIGHT] = sweep->spare_strands;
    sweep->spare_strands = strand;
}

/* Makes the strand's upper neighbour on the right side that on the left too. */
static inline void ts_agree_sides(TsStrand *strand)
{
    strand->up[TS_LEFT] = strand->up[TS_RIGHT];
    strand->up[TS_RIGHT]->down[TS_LEFT] = strand;
}

static inline TsVerdict ts_compare_pieces(const TsSweep *sweep, const TsPiece *a, const TsPiece *b)
{
    return sweep->options.crossing->compare(sweep->options.crossing, a, b, sweep->x);
}

/*
 * Whether a point is far beyond an edge that its own input's order has on one side of it, 1 for above.
 * Rounding can turn a sliver inside out by an ulp, and beside an upright line an ulp in x is a long way in y.
 * The sweep must then close the sliver there, or it would cut its two sides at heights that no plane graph
 * can have.
 */
static inline bool ts_defies_order(const TsPiece *piece, TsPoint point, int side)
{
    const double height = ts_max(piece->y_high, point.y) - ts_min(piece->y_low, point.y);
    if (!(TS_STEEP * (piece->head.x - piece->tail.x) < height) ||
        (side > 0 ? piece->y_low >= point.y : piece->y_high <= point.y) || ts_piece_is_curved(piece))
        return false;
    const double far = TS_COLUMN_WIDTH * ts_magnitude(ts_sizes(piece->tail, piece->head));
    return ts_piece_side(piece, point, (TsTolerance){0, far}) == side;
}

/* Notes that something happens to the strand in this column, so that it gets a vertex there. */
void ts_involve_strand(TsSweep *sweep, TsStrand *strand);
bool ts_strand_holds(const TsStrand *strand, const TsCursor *input);
bool ts_find_shared_input(const TsStrand *a, const TsStrand *b);

/* Whether an ordered input runs in both, so that its stored order decides between them. */
static inline bool ts_share_input(const TsSweep *sweep, const TsStrand *a, const TsStrand *b)
{
    return (a->inputs & b->inputs) != 0 && (sweep->input_count <= 64 || ts_find_shared_input(a, b));
}

void ts_push_event(TsSweep *sweep, TsStrand *strand, double x);

/* Notes when the strand next meets its upper neighbour. */
static inline void ts_schedule(TsSweep *sweep, TsStrand *strand, const TsVerdict *verdict)
{
    if (verdict->next < INFINITY) {
        if (verdict->next != strand->due)
            ts_push_event(sweep, strand, verdict->next);
        strand->due_y = verdict->next_y;
    }
    strand->due = verdict->next;
}

void ts_pop_event(TsSweep *sweep);

/* The abscissa of the first event that is not stale, or infinity. */
static inline double ts_next_event(TsSweep *sweep)
{
    while (sweep->events.count > 0 && sweep->events.items[0].x != sweep->events.items[0].strand->due)
        ts_pop_event(sweep);
    return sweep->events.count > 0 ? sweep->events.items[0].x : INFINITY;
}

#endif
