/* piece.h: an x-monotone edge, prepared for questions about heights and sides. */
#ifndef TS_CURVE_PIECE_H
#define TS_CURVE_PIECE_H

#include "algebra/predicates.h"
#include "curve/span.h"

typedef struct TsPiece {
    TsPoint tail, head;
    double y_low, y_high; /* no point within the piece's own tolerance is outside these */
    const TsArc *arc;     /* NULL for the segment from tail to head */
    const TsNode *nodes;  /* on a curve, the ends of its spans from left to right; NULL if straight */
    TsNode *known; /* on a curve, what was last asked of ts_piece_at, then the middle of each span; or NaN */
    const TsRounding *rounding; /* that of its value, or NULL if the edge has not been rounded */
    int32_t node_count;
    int32_t id;            /* the owner's, to tell pieces apart */
    TsTolerance tolerance; /* of a curve; on a line, only how far its ends have drifted off it */
} TsPiece;

static inline TsPiece ts_segment(TsPoint tail, TsPoint head)
{
    return (TsPiece){tail, head,  ts_min(tail.y, head.y), ts_max(tail.y, head.y), NULL, NULL, NULL, NULL, 0,
                     0,    {0, 0}};
}

/* The piece of an edge that has an arc or is rounded. `rounding` is that of its value, and must last. */
TsPiece ts_prepared_piece(TsContext *ctx, TsPoint tail, TsPoint head, const TsArc *arc,
                          const TsRounding *rounding, bool is_rounded, TsNodeBuffers *buffers);

static inline bool ts_piece_is_curved(const TsPiece *piece)
{
    return piece->nodes != NULL;
}

/*
 * Whether finding its point over an x takes an iteration, so that a bounding polygon is worth asking first.
 */
static inline bool ts_piece_is_costly(const TsPiece *piece)
{
    return ts_piece_is_curved(piece) && !ts_curve_has_solver(piece->arc->curve);
}

/*
 * Whether a straight piece is judged by the whole line that it was cut from. An exact one is. A rounded one
 * is the segment between its vertices, since welding has left no other vertex between the two.
 */
static inline bool ts_follows_line(const TsPiece *piece)
{
    return piece->arc != NULL && piece->rounding == NULL;
}

/* The two points that define the line of a straight piece. */
static inline TsPoint ts_support_start(const TsPiece *piece)
{
    return ts_follows_line(piece) ? piece->arc->curve->p[0] : piece->tail;
}

static inline TsPoint ts_support_end(const TsPiece *piece)
{
    return ts_follows_line(piece) ? piece->arc->curve->p[1] : piece->head;
}

/* How far the piece may be from the edge that was meant, near a point. Zero for an exact line. */
TsTolerance ts_piece_tolerance(const TsPiece *piece, TsPoint near);

/* The tolerance of a contact between two pieces of which at least one is curved. */
TsTolerance ts_pair_tolerance(const TsPiece *a, const TsPiece *b);

/* How far from the piece a point that was computed on it may lie: on a line, only its own rounding. */
static inline TsTolerance ts_piece_play(const TsPiece *piece, TsPoint point)
{
    return ts_wider(piece->tolerance, ts_times(ts_absolute(point), TS_ULP));
}

/* How far one end of the piece may be from where it truly ends. Exact for a corner that was given. */
static inline TsTolerance ts_end_play(const TsPiece *piece, TsPoint end)
{
    const bool is_computed = ts_piece_is_curved(piece) ||
                             (ts_follows_line(piece) && !ts_same_point(end, ts_support_start(piece)) &&
                              !ts_same_point(end, ts_support_end(piece)));
    return is_computed ? ts_piece_play(piece, end) : TS_EXACT;
}

/* The span of a curved piece from node `index` to the next. */
TsSpan ts_piece_span(const TsPiece *piece, int32_t index);

/* The point over x, or the nearer end. */
TsNode ts_piece_at(const TsPiece *piece, double x);

/* For a curved piece: heights over x, beyond which no point is anywhere near `tolerance` of it. */
TsBox ts_piece_enclosure(const TsPiece *piece, double x, TsTolerance tolerance);

/* The box of the part of a piece that is not vertical between two abscissas, or of its nearer end. */
TsBox ts_piece_between(const TsPiece *piece, double low, double high);

/* The y of that point, as nearly as the kind of curve allows. */
double ts_piece_height(const TsPiece *piece, double x);

/* |dy/dx| over x. */
double ts_piece_steepness(const TsPiece *piece, double x);

/*
 * 1 if the point is above the piece, -1 if below, 0 if within `tolerance` of it in both coordinates. A
 * curve also allows its own tolerance; a line with TS_EXACT answers exactly. The point's x must be in
 * the piece's range.
 */
int ts_piece_side(const TsPiece *piece, TsPoint point, TsTolerance tolerance);

/* Whether a point that is `rise` above a node is surely not within the tolerance of the node's curve. */
static inline bool ts_is_clear_of(const TsNode *node, double rise, TsTolerance tolerance)
{
    return fabs(rise * node->velocity.x) > TS_CLEAR * ts_across(node->velocity, tolerance);
}

/* The parameter of a point that lies on a curved piece to within rounding. */
double ts_piece_parameter(const TsPiece *piece, TsPoint point);

/* The point of the piece beside one that is within the tolerance of it. On a line it is correctly rounded. */
TsPoint ts_piece_foot(const TsPiece *piece, TsPoint point, TsTolerance tolerance);

/* The parameter of a point near one end, which may lie a little beyond it, but not beyond the whole curve. */
double ts_extended_parameter(const TsPiece *piece, bool at_head, TsPoint point);

/*
 * Whether one end of the piece could move to the point without changing the piece by more than the tolerance:
 * the point is on its own line or curve, or the continuation of that, and the piece keeps at least three
 * quarters of its length.
 */
bool ts_may_end_at(const TsPiece *piece, bool at_head, TsPoint point, TsTolerance tolerance);

/* The piece's curve and nodes; for a straight piece they are made in `storage`. */
typedef struct TsTrace {
    const TsCurve *curve;
    const TsNode *nodes;
    int32_t node_count;
} TsTrace;

typedef struct TsLineStorage {
    TsCurve curve;
    TsNode nodes[2];
} TsLineStorage;

TsTrace ts_piece_trace(const TsPiece *piece, TsLineStorage *storage);

#endif
