/* state.h: what the stages of the sweep share. Private to this folder. */
#ifndef TS_SWEEP_STATE_H
#define TS_SWEEP_STATE_H

#include "base/sort.h"
#include "sweep/status.h"
#include "sweep/sweep.h"

typedef struct TsCursor TsCursor;

/* An input edge that the sweep line meets. */
typedef struct TsMember {
    TsPiece piece;
    TsCursor *input;
    int32_t edge, weight;
    const TsArc *cut_line;              /* what a part of a plain segment keeps as its arc, once made */
    TsStrand *strand;                   /* NULL before it is placed, after it ends, and if it is vertical */
    struct TsMember *next;              /* in its strand, or among the spare ones */
    struct TsMember *next_ending;       /* with the same head */
    struct TsMember *own_down, *own_up; /* in the stored order of its input */
    TsStrand *arrived;                  /* in a column: the strand that brought it, or NULL */
} TsMember;

/* The two sides of the current column. */
typedef enum TsColumnSide {
    TS_LEFT,
    TS_RIGHT
} TsColumnSide;

/* Members that run together, and so make one edge of the arrangement. */
struct TsStrand {
    TsMember *members;         /* the first is the leader, whose piece stands for all */
    TsStrand *down[2], *up[2]; /* its neighbours on each side; between columns the sides agree */
    TsStatusNode *slot;        /* NULL if it does not reach the right side */
    uint64_t inputs;           /* bit i mod 64 for each ordered input i among the members */
    double due, due_y;         /* where it next meets its upper neighbour */
    int32_t edge;              /* the open edge of the arrangement */
    bool is_whole;             /* that edge starts at its leader's tail */
    double start_parameter;    /* of that edge, on a curve */

    /* Only while it is involved by the current column. */
    bool involved;
    int32_t round;               /* the latest in which it joined a stretch */
    TsMember *arriving;          /* its leader on the left side, or NULL if it is not there */
    int32_t low_site, high_site; /* the range of those at which members end or start */
    double passing_y;            /* its own height, or NaN while that is not known */
    TsTolerance slack;           /* that of its contacts in this column */
    bool crosses; /* it meets another strand here, so the column is only near its true crossing */
    double y[2];  /* where it arrives and where it leaves */
};

struct TsCursor {
    const TsGraph *graph;
    const TsPiece *const *pieces;
    int32_t index, factor;
    int32_t vertex; /* the next one */
    TsPoint point;  /* its place */
    int32_t first_id;
    uint64_t bit;         /* 0 for a soup */
    TsMember **ending;    /* by vertex: the members that have it as head */
    TsMember **member_of; /* by edge, if ordered */
    TsMember ends;        /* closes the ring of own_down and own_up */
};

/* A point of the current column at which inputs have a vertex. */
typedef struct TsSite {
    double y;
    TsTolerance play;    /* the largest ts_end_play of the edges that end or start here */
    double low, high;    /* how far vertical edges that hang together reach from here */
    int32_t first_owner; /* its inputs are owners[first_owner] up to the next site's */
    bool attached;       /* a strand ends or starts here */
} TsSite;

/* A member's vertical stretch in the current column: part of its input, or a link between two heights. */
typedef struct TsVerticalPart {
    double from, to;
    const TsMember *member;
} TsVerticalPart;

/* The involved strands between two neighbouring uninvolved ones. */
typedef struct TsStretch {
    TsStrand *floor, *ceiling;
    int32_t low_site, high_site; /* low_site > high_site if there is none */
    double low, high;            /* the heights that it spans */
} TsStretch;

/* Strands that share a height on one side. */
typedef struct TsPool {
    TsStrand *first;
    const TsPiece *lowest, *highest, *flattest; /* NULL for a marker */
    TsTolerance slack;   /* how far its strands may be led from their own heights, if they need not */
    double y, steepness; /* the steepness is NaN until it is needed */
    bool anchored;       /* y is that of a site */
    bool narrow;         /* all its edges are, so it counts as steeper than any wide one */
} TsPool;

typedef struct TsLevel {
    double y;
    int32_t cover, exact_cover,
        weight;       /* the change, going up, in the number of runs, of exact ones, and in their sum */
    const TsArc *arc; /* of an input edge that leads straight up from here to the next level, or NULL */
    int32_t vertical; /* the edge that leads up from here, or TS_NONE */
} TsLevel;

typedef struct TsSweepEvent {
    double x;
    TsStrand *strand;
} TsSweepEvent;

typedef struct TsEdgeSource {
    int32_t edge;
    TsInputEdge source;
} TsEdgeSource;

typedef TS_ARRAY(TsStrand *) TsStrands;
typedef TS_ARRAY(TsMember *) TsMembers;

typedef struct TsSweep {
    TsContext *ctx, *scratch; /* for the result, and for the rest */
    TsSweepOptions options;
    bool has_real_crossing; /* so pieces whose heights are apart need not be compared */
    int32_t input_count;
    double x;
    TsStatus status;
    TsStrand bottom, top; /* sentinels without members */
    TsStrand *spare_strands;
    TsMember *spare_members;
    TS_ARRAY(TsCursor *) cursors;  /* a heap, by next vertex */
    TS_ARRAY(TsSweepEvent) events; /* a heap; an event is stale unless its x is the strand's due */
    TsNodeBuffers cuts;

    /* The current column. */
    TS_ARRAY(TsSite) sites;
    TS_ARRAY(TsCursor *) owners;
    TsMembers members, started, verticals; /* `members` are those of involved strands */
    TsStrands involved, unchecked;
    TS_ARRAY(TsStretch) stretches;
    TS_ARRAY(TsPool) pools;
    TS_ARRAY(TsVerticalPart) vertical_parts;
    TS_ARRAY(TsLevel) levels;
    TS_ARRAY(TsKeyed) keys;
    int32_t round;

    /* The result so far. Only `points` and `edges` keep count, and `windings` starts with the outer one. */
    TS_ARRAY(TsPoint) points;
    TS_ARRAY(TsEdge) edges;
    TsIndexes first_out, below, windings;
    TS_ARRAY(TsEdgeSource) sources;
    TsRounding rounding;
    int64_t swaps, inconsistencies;
    uint32_t seen_windings; /* bit w mod 32 for each winding number w */
} TsSweep;

static inline const TsPiece *ts_strand_piece(const TsStrand *strand)
{
    return &strand->members->piece;
}

/* strand.c: members, strands and their events. */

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

/* reorder.c: from the order left of the column to the order right of it. */

/* Call these in turn, the second for each input vertex of the column from the bottom up. */
void ts_fire_events(TsSweep *sweep);
void ts_take_vertex(TsSweep *sweep, TsCursor *input, int32_t vertex);
void ts_reorder(TsSweep *sweep, bool fired);

/*
 * The highest strand below a point of the column that lies strictly between `floor` and `ceiling`, or floor.
 */
TsStrand *ts_find_place(TsSweep *sweep, TsStrand *floor, const TsStrand *ceiling, const TsPiece *piece,
                        TsPoint point);

/* pinch.c: gives each involved strand its heights, and leaves `stretches` disjoint and ascending. */

void ts_pinch(TsSweep *sweep);

/* emit.c: the vertices and edges of the result. */

void ts_emit_column(TsSweep *sweep);
void ts_list_sources(TsSweep *sweep, const TsStrand *strand);

/* Make room in the three arrays by vertex, or the two by edge, which grow in step. */
void ts_reserve_vertices(TsSweep *sweep, int64_t more);
void ts_reserve_edges(TsSweep *sweep, int64_t more);

static inline int32_t ts_emit_vertex(TsSweep *sweep, double y, int32_t below)
{
    const int32_t vertex = sweep->points.count;
    if (vertex + 1 == sweep->points.capacity)
        ts_reserve_vertices(sweep, 2);
    sweep->first_out.items[vertex] = sweep->edges.count;
    sweep->below.items[vertex] = below;
    sweep->points.items[vertex] = (TsPoint){sweep->x, y};
    sweep->points.count = vertex + 1;
    return vertex;
}

/* An edge from the latest vertex, just above the edge `under`; its head comes later. */
static inline int32_t ts_emit_edge(TsSweep *sweep, int32_t under, int32_t weight, bool is_rounded)
{
    const int32_t edge = sweep->edges.count;
    if (edge + 1 == sweep->edges.capacity)
        ts_reserve_edges(sweep, 2);
    const int32_t winding = sweep->windings.items[under + 1] + weight;
    sweep->seen_windings |= (uint32_t)1 << (winding & 31);
    sweep->windings.items[edge + 1] = winding;
    sweep->edges.items[edge] = (TsEdge){sweep->points.count - 1, TS_NONE, weight, is_rounded, NULL};
    sweep->edges.count = edge + 1;
    return edge;
}

static inline bool ts_member_is_rounded(const TsMember *member)
{
    return member->piece.rounding != NULL;
}

/* The arc of the part of the member from the start of the strand's open edge to `end`. */
const TsArc *ts_cut_arc(TsSweep *sweep, const TsStrand *strand, TsMember *member, TsPoint end);

/* Ends the strand's open edge, which `leader` has led, at a vertex. */
static inline void ts_close_edge(TsSweep *sweep, const TsStrand *strand, TsMember *leader, TsPoint end,
                                 int32_t vertex)
{
    TsEdge *edge = &sweep->edges.items[strand->edge];
    const bool whole = strand->is_whole && ts_same_point(end, leader->piece.head);
    edge->head = vertex;
    edge->arc = whole ? leader->piece.arc : ts_cut_arc(sweep, strand, leader, end);
}

#endif
