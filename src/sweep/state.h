/*
 * state.h: the data of the sweep. Private to this folder.
 *
 * The stages run in this order in each column, and each header says what its stage reads and writes:
 * reorder.h, pinch.h, emit.h. They share the operations of strand.h and output.h.
 */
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

/* How far the sweep has come through one input. */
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

/* The vertical part of a member in the current column: part of its input, or a link between two heights. */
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

/* Neighbouring strands that share one height on one side of the column; see pinch.c. */
typedef struct TsPool {
    TsStrand *first;
    const TsPiece *lowest, *highest,
        *flattest; /* the three that a new height is tested on; NULL for a marker */
    TsTolerance
        slack; /* how far its strands may be moved to share a vertex, when the order does not force it */
    double y, steepness; /* the steepness is NaN until it is needed */
    bool anchored;       /* y is that of a site */
    bool narrow;         /* all its edges are, so it counts as steeper than any wide one */
} TsPool;

/* A height that becomes a vertex of the current column. */
typedef struct TsLevel {
    double y;
    int32_t cover, exact_cover, weight; /* the change, going up, in the number of vertical parts, of exact
                                           ones, and in their weight */
    const TsArc *arc;       /* of an input edge that leads straight up from here to the next level, or NULL */
    const TsMember *leader; /* the finest vertical part from here up, if the sweep lists leaders */
    int32_t vertical;       /* the edge that leads up from here, or TS_NONE */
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
    bool uses_real_module; /* so pieces whose heights are apart need not be compared */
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
    TsIndexes leaders; /* by edge, if it `lists_leaders`; see TsHeritage */
    bool lists_leaders;
    TsRounding rounding;
    int64_t inconsistencies;
    uint32_t seen_windings; /* bit w mod 32 for each winding number w */
} TsSweep;

static inline const TsPiece *ts_strand_piece(const TsStrand *strand)
{
    return &strand->members->piece;
}

static inline bool ts_member_is_rounded(const TsMember *member)
{
    return member->piece.rounding != NULL;
}

/* Of two members that run together, whether the first is the better known. An exact one always is. */
static inline bool ts_member_is_finer(const TsMember *member, const TsMember *other)
{
    if (!ts_member_is_rounded(member) || !ts_member_is_rounded(other))
        return ts_member_is_rounded(other);
    const TsPoint sizes = ts_sizes(member->piece.tail, member->piece.head);
    return ts_magnitude(ts_rounding_error(member->piece.rounding, sizes)) <
           ts_magnitude(ts_rounding_error(other->piece.rounding, sizes));
}

#endif
