#include "curve/piece.h"

#include "curve/polish.h"

#include <string.h>

/* An end that has drifted off its line gets this many times its drift, so it is well inside its tolerance. */
#define DRIFT_ROOM 2

/* An enclosure is this many tolerances wide, so that what is clear of it is clear of any contact too. */
#define ENCLOSURE_MARGIN 256

/* A height that is this part of the ends' has lost too many of its 106 bits to be rounded correctly. */
#define CANCELLED 0x1p-44

/* How many of its tolerances a vertex is off its curve, at most, if no coarser edge has moved it. */
#define USUAL_MISS 4

/* How many tolerances the vertex is from the tangent at the node. */
static double drift(const TsNode *node, TsPoint vertex, TsTolerance tolerance)
{
    const TsPoint offset = ts_sub(vertex, node->point);
    const double across = ts_across(node->velocity, tolerance);
    return across > 0 ? fabs(ts_cross(offset, node->velocity)) / across : ts_in_tolerances(offset, tolerance);
}

static void prepare_curve(TsContext *ctx, TsPiece *piece, const TsRounding *rounding, TsNodeBuffers *buffers)
{
    ts_cut_into_spans(ctx, piece->arc, buffers);
    const int32_t count = buffers->nodes.count;
    TsNode *nodes = TS_NEW(ctx, TsNode, 2 * count);
    piece->node_count = count;
    piece->nodes = memcpy(nodes, buffers->nodes.items, (size_t)count * sizeof(TsNode));
    piece->known = nodes + count;
    for (int32_t i = 0; i < count; i++) {
        piece->known[i].point.x = NAN;
        piece->y_low = ts_min(piece->y_low, nodes[i].point.y);
        piece->y_high = ts_max(piece->y_high, nodes[i].point.y);
    }
    const TsTolerance own = ts_arc_tolerance(piece->arc, piece->rounding);
    const double needed =
        0.5 + ts_max(drift(nodes, piece->tail, own), drift(nodes + count - 1, piece->head, own));
    piece->tolerance = own;
    if (needed > 1) {
        /* An exact curve may have been welded to a rounded edge, whose tolerance then sets the limit. */
        const double limit = TS_MOST_DRIFT * ts_in_tolerances(ts_arc_tolerance(piece->arc, rounding), own);
        piece->tolerance = ts_times(own, ts_min(needed, limit));
    }
}

/* Zero if the vertex is a point of the line, correctly rounded, as a crossing of exact lines is. */
static double drift_off_line(const TsCurve *line, TsPoint vertex)
{
    if (ts_same_point(vertex, line->p[0]) || ts_same_point(vertex, line->p[1]))
        return 0;
    const TsPoint direction = ts_sub(line->p[1], line->p[0]);
    const double offset = fabs(ts_line_offset(line->p[0], line->p[1], vertex));
    if (offset <= ts_across(direction, ts_times(ts_absolute(vertex), TS_ULP)))
        return 0;
    return offset / ts_across(direction, (TsTolerance){1, 1});
}

static void prepare_cut_line(TsPiece *piece, const TsRounding *rounding)
{
    const TsCurve *line = piece->arc->curve;
    const double drift = ts_max(drift_off_line(line, piece->tail), drift_off_line(line, piece->head));
    if (drift == 0)
        return;
    const TsPoint sizes = ts_sizes(line->p[0], line->p[1]);
    const TsTolerance usual = ts_wider(ts_times(sizes, TS_CONTACT), ts_rounding_at(rounding, sizes));
    const double allowed = ts_min(DRIFT_ROOM * drift, TS_MOST_DRIFT * ts_magnitude(usual));
    piece->tolerance = (TsTolerance){allowed, allowed};
}

TsPiece ts_prepared_piece(TsContext *ctx, TsPoint tail, TsPoint head, const TsArc *arc,
                          const TsRounding *rounding, bool is_rounded, TsNodeBuffers *buffers)
{
    TsPiece piece = ts_segment(tail, head);
    piece.arc = arc;
    piece.rounding = is_rounded ? rounding : NULL;
    if (arc != NULL && arc->curve->kind != TS_LINE)
        prepare_curve(ctx, &piece, rounding, buffers);
    else if (arc != NULL)
        prepare_cut_line(&piece, rounding);
    double margin = piece.tolerance.y;
    if (is_rounded && !ts_piece_is_curved(&piece))
        margin += ts_rounding_at(rounding, arc != NULL ? ts_arc_sizes(arc) : ts_sizes(tail, head)).y;
    piece.y_low -= margin;
    piece.y_high += margin;
    return piece;
}

/* A line is as uncertain as its two defining points are, each in proportion to its nearness. */
TsTolerance ts_piece_tolerance(const TsPiece *piece, TsPoint near)
{
    if (piece->rounding == NULL || ts_piece_is_curved(piece))
        return piece->tolerance;
    const TsPoint start = piece->arc != NULL ? piece->arc->curve->p[0] : piece->tail;
    const TsPoint end = piece->arc != NULL ? piece->arc->curve->p[1] : piece->head;
    const TsPoint direction = ts_sub(end, start);
    const TsAxis axis = fabs(direction.x) >= fabs(direction.y) ? TS_X : TS_Y;
    const double of_end = ts_clamp(ts_along(ts_sub(near, start), axis) / ts_along(direction, axis), 0, 1);
    const double of_start = ts_clamp(ts_along(ts_sub(end, near), axis) / ts_along(direction, axis), 0, 1);
    const TsPoint sizes = ts_add(ts_times(ts_absolute(start), of_start), ts_times(ts_absolute(end), of_end));
    return ts_add(ts_rounding_at(piece->rounding, sizes), piece->tolerance);
}

/* Of a line's tolerance only the part across it counts, and the curve's is scaled to match that. */
TsTolerance ts_pair_tolerance(const TsPiece *a, const TsPiece *b)
{
    if (ts_piece_is_curved(a) && ts_piece_is_curved(b))
        return ts_wider(a->tolerance, b->tolerance);
    const TsPiece *curve = ts_piece_is_curved(a) ? a : b;
    const TsPiece *line = curve == a ? b : a;
    if (line->rounding == NULL && ts_is_exact(line->tolerance))
        return curve->tolerance;
    const TsTolerance own = ts_wider(ts_piece_tolerance(line, (TsPoint){curve->tail.x, curve->y_low}),
                                     ts_piece_tolerance(line, (TsPoint){curve->head.x, curve->y_high}));
    const TsPoint direction = ts_sub(line->head, line->tail);
    const double factor = ts_across(direction, own) / ts_across(direction, curve->tolerance);
    const double limit = TS_MOST_BLUR * ts_arc_magnitude(curve->arc) / ts_magnitude(curve->tolerance);
    return ts_times(curve->tolerance, ts_max(ts_min(factor, limit), 1));
}

TsTrace ts_piece_trace(const TsPiece *piece, TsLineStorage *storage)
{
    if (ts_piece_is_curved(piece))
        return (TsTrace){piece->arc->curve, piece->nodes, piece->node_count};
    storage->curve = ts_line(ts_support_start(piece), ts_support_end(piece));
    const TsPoint direction = ts_sub(storage->curve.p[1], storage->curve.p[0]);
    const TsAxis axis = fabs(direction.x) >= fabs(direction.y) ? TS_X : TS_Y;
    for (int end = 0; end < 2; end++) {
        const TsPoint vertex = end == 0 ? piece->tail : piece->head;
        const double t = ts_along(ts_sub(vertex, storage->curve.p[0]), axis) / ts_along(direction, axis);
        storage->nodes[end] =
            !ts_follows_line(piece) ? (TsNode){end, vertex, direction} : ts_node_at(&storage->curve, t);
    }
    return (TsTrace){&storage->curve, storage->nodes, 2};
}

/* Nearly correctly rounded, so that a line through a representable point gives that point. */
static double line_height(const TsPiece *piece, double x)
{
    const TsPoint start = ts_support_start(piece);
    const TsPoint end = ts_support_end(piece);
    const TsWide width = ts_exact_sum(end.x, -start.x);
    const TsWide moment = ts_wide_add(ts_wide_times(ts_exact_sum(end.x, -x), start.y),
                                      ts_wide_times(ts_exact_sum(x, -start.x), end.y));
    double height = ts_wide_div(moment, width).hi + 0.0;
    /* Between far ends even 106 bits can cancel. */
    if (fabs(height) < CANCELLED * ts_min(fabs(start.y), fabs(end.y)) && width.hi > 0)
        height = ts_lines_crossing(start, end, (TsPoint){x, 0}, (TsPoint){x, 1}).y;
    return ts_clamp(height, ts_min(piece->tail.y, piece->head.y), ts_max(piece->tail.y, piece->head.y));
}

/* The first node of the span over x. */
static const TsNode *span_over(const TsPiece *piece, double x)
{
    const TsNode *first = piece->nodes;
    for (int32_t count = piece->node_count - 1; count > 1; count -= count / 2)
        first += first[count / 2].point.x <= x ? count / 2 : 0;
    return first;
}

TsNode ts_piece_at(const TsPiece *piece, double x)
{
    if (!ts_piece_is_curved(piece))
        return (TsNode){
            0, {x, line_height(piece, x)}, ts_sub(ts_support_end(piece), ts_support_start(piece))};
    const TsNode *last = &piece->nodes[piece->node_count - 1];
    if (x <= piece->nodes[0].point.x || x >= last->point.x)
        return x <= piece->nodes[0].point.x ? piece->nodes[0] : *last;
    if (piece->known->point.x == x)
        return *piece->known;
    const TsNode *start = span_over(piece, x);
    const TsNode node = ts_node_between(piece->arc->curve, start, start + 1, TS_X, x);
    if (node.point.x == x)
        *piece->known = node;
    return node;
}

TsSpan ts_piece_span(const TsPiece *piece, int32_t index)
{
    const TsNode *ends = &piece->nodes[index];
    TsNode *middle = &piece->known[index + 1];
    if (isnan(middle->point.x))
        *middle = ts_node_at(piece->arc->curve, (ends[0].t + ends[1].t) / 2);
    return ts_span_through(piece->arc->curve, ends[0], *middle, ends[1]);
}

/* A span lies in the strip along its chord. */
TsBox ts_piece_enclosure(const TsPiece *piece, double x, TsTolerance tolerance)
{
    const TsNode *start = span_over(piece, x);
    const TsPoint chord = ts_sub(start[1].point, start->point);
    const TsTolerance margin = ts_times(tolerance, ENCLOSURE_MARGIN);
    if (!(x - start->point.x > margin.x && start[1].point.x - x > margin.x))
        return (TsBox){{x, -INFINITY}, {x, INFINITY}};
    const TsSpan span = ts_piece_span(piece, (int32_t)(start - piece->nodes));
    const double y = start->point.y + (x - start->point.x) / chord.x * chord.y;
    const double across = ts_dot(ts_absolute(span.normal), margin);
    return (TsBox){{x, y + (span.least - across) / span.normal.y},
                   {x, y + (span.most + across) / span.normal.y}};
}

double ts_piece_height(const TsPiece *piece, double x)
{
    const TsPoint point = ts_piece_at(piece, x).point;
    if (!ts_piece_is_curved(piece) || point.x != x)
        return point.y + 0.0;
    const TsPoint polished = ts_polished_height(piece->arc->curve, point, TS_SHALLOW * piece->tolerance.y);
    return ts_round_nearby(polished.y, piece->tolerance.y) + 0.0;
}

double ts_piece_steepness(const TsPiece *piece, double x)
{
    const TsPoint direction = ts_piece_is_curved(piece)
                                  ? ts_piece_at(piece, x).velocity
                                  : ts_sub(ts_support_end(piece), ts_support_start(piece));
    return direction.x == 0 ? INFINITY : fabs(direction.y / direction.x);
}

static int line_side(const TsPiece *piece, TsPoint point, TsTolerance tolerance)
{
    const TsPoint start = ts_support_start(piece);
    const TsPoint end = ts_support_end(piece);
    if (ts_follows_line(piece) && (ts_same_point(point, piece->tail) || ts_same_point(point, piece->head)))
        return 0;
    if (ts_is_exact(tolerance))
        return ts_orientation(start, end, point);
    const TsPoint direction = ts_sub(end, start);
    const TsPoint offset = ts_sub(point, start);
    const double allowed = ts_across(direction, tolerance);
    double across = ts_cross(direction, offset);
    if (fabs(across) <= allowed + TS_FORMULA_ERROR * ts_across(direction, ts_absolute(offset)))
        across = ts_line_offset(start, end, point);
    return fabs(across) <= allowed ? 0 : ts_sign(across);
}

TsBox ts_piece_between(const TsPiece *piece, double low, double high)
{
    TsBox box = ts_box_of(ts_piece_at(piece, low).point, ts_piece_at(piece, high).point);
    if (!ts_piece_is_curved(piece))
        return box;
    const TsNode *end = piece->nodes + piece->node_count;
    for (const TsNode *node = span_over(piece, nextafter(low, -INFINITY));
         node < end && node->point.x <= high; node++)
        if (node->point.x >= low)
            box = ts_box_with(box, node->point);
    return box;
}

static int curve_side(const TsPiece *piece, TsPoint point, TsTolerance tolerance)
{
    const TsNode *start = span_over(piece, point.x);
    const TsBox span = ts_box_of(start[0].point, start[1].point);
    const bool is_inside_span = span.low.x <= point.x - tolerance.x && point.x + tolerance.x <= span.high.x;
    if (is_inside_span && (point.y > span.high.y + tolerance.y || point.y < span.low.y - tolerance.y))
        return point.y > span.high.y ? 1 : -1;
    if (ts_piece_is_costly(piece)) {
        const TsBox enclosure = ts_piece_enclosure(piece, point.x, tolerance);
        if (point.y > enclosure.high.y || point.y < enclosure.low.y)
            return point.y > enclosure.high.y ? 1 : -1;
    }
    const TsNode node = ts_piece_at(piece, point.x);
    const double rise = point.y - node.point.y;
    if (fabs(rise) <= tolerance.y)
        return 0;
    /* The tangent speaks for its own span alone. The next may turn a corner that is sharper than the
     * tolerance. */
    if (is_inside_span && ts_is_clear_of(&node, rise, tolerance))
        return ts_sign(rise);
    const TsBox near = ts_piece_between(piece, point.x - tolerance.x, point.x + tolerance.x);
    return (point.y > near.high.y + tolerance.y) - (point.y < near.low.y - tolerance.y);
}

int ts_piece_side(const TsPiece *piece, TsPoint point, TsTolerance tolerance)
{
    if (point.y > piece->y_high + tolerance.y || point.y < piece->y_low - tolerance.y)
        return point.y > piece->y_high ? 1 : -1;
    if (!ts_piece_is_curved(piece))
        return line_side(piece, point, tolerance);
    return curve_side(piece, point, ts_wider(tolerance, piece->tolerance));
}

static double miss_of(const TsPiece *piece, const TsNode *node, TsPoint point)
{
    return ts_in_tolerances(ts_sub(node->point, point), piece->tolerance);
}

/* Of `best` and the piece's points at the point's height within `reach` tolerances of its x, the nearest. */
static TsNode nearest_at_height(const TsPiece *piece, TsPoint point, double reach, TsNode best)
{
    const double margin = reach * piece->tolerance.x;
    const TsNode *last = &piece->nodes[piece->node_count - 1];
    for (const TsNode *node = span_over(piece, point.x - margin); node < last; node++) {
        const TsNode level = ts_node_between(piece->arc->curve, node, node + 1, TS_Y, point.y);
        if (miss_of(piece, &level, point) <= miss_of(piece, &best, point))
            best = level;
        if (node[1].point.x > point.x + margin)
            break;
    }
    return best;
}

double ts_piece_parameter(const TsPiece *piece, TsPoint point)
{
    const TsNode at_x = ts_piece_at(piece, point.x);
    if (ts_is_flat(at_x.velocity, piece->tolerance) && miss_of(piece, &at_x, point) <= 1)
        return at_x.t;

    /*
     * Where the curve is steep, y says more than x, and several spans may be within rounding of this x. A
     * contact with a coarser edge can put the point further off, and then any span that near may be the one.
     */
    TsNode best = nearest_at_height(piece, point, USUAL_MISS, at_x);
    const double miss = miss_of(piece, &best, point);
    if (miss > USUAL_MISS)
        best = nearest_at_height(piece, point, ts_min(miss, TS_SCATTER), best);
    /* The curve may be a needle, thinner than that edge's tolerance. Then only plain distance means anything.
     */
    const bool is_needle = miss > TS_MOST_BLUR / TS_CONTACT;
    return is_needle && ts_distance(at_x.point, point) < ts_distance(best.point, point) ? at_x.t : best.t;
}

double ts_extended_parameter(const TsPiece *piece, bool at_head, TsPoint point)
{
    const TsNode *end = &piece->nodes[at_head ? piece->node_count - 1 : 0];
    const double inside = ts_piece_parameter(piece, point);
    const TsAxis axis = ts_is_flat(end->velocity, piece->tolerance) ? TS_X : TS_Y;
    const double beyond = end->t + ts_along(ts_sub(point, end->point), axis) / ts_along(end->velocity, axis);
    const TsArc extension = {piece->arc->curve, end->t, beyond};
    if (ts_arc_fault(&extension) != NULL)
        return inside;
    const double misses[] = {
        ts_in_tolerances(ts_sub(ts_curve_at(extension.curve, inside).point, point), piece->tolerance),
        ts_in_tolerances(ts_sub(ts_curve_at(extension.curve, beyond).point, point), piece->tolerance)};
    return misses[1] < misses[0] ? beyond : inside;
}

TsPoint ts_piece_foot(const TsPiece *piece, TsPoint point, TsTolerance tolerance)
{
    if (ts_piece_is_curved(piece))
        return ts_add(ts_curve_at(piece->arc->curve, ts_piece_parameter(piece, point)).point,
                      (TsPoint){0, 0});
    const TsPoint start = ts_support_start(piece);
    const TsPoint end = ts_support_end(piece);
    if (start.y == end.y || start.x == end.x)
        return start.y == end.y ? (TsPoint){point.x, start.y} : (TsPoint){start.x, point.y};
    if (ts_is_flat(ts_sub(end, start), tolerance))
        return ts_lines_crossing(start, end, (TsPoint){point.x, 0}, (TsPoint){point.x, 1});
    return ts_lines_crossing(start, end, (TsPoint){0, point.y}, (TsPoint){1, point.y});
}

/* An end slides by at most this part of its edge, so that the two ends never pass each other. */
#define LONGEST_SLIDE 0.25

bool ts_may_end_at(const TsPiece *piece, bool at_head, TsPoint point, TsTolerance tolerance)
{
    const TsPoint step = ts_sub(point, at_head ? piece->head : piece->tail);
    const TsPoint chord = ts_sub(piece->head, piece->tail);
    if (ts_in_tolerances(step, tolerance) > LONGEST_SLIDE * ts_in_tolerances(chord, tolerance))
        return false;
    if (!ts_piece_is_curved(piece))
        return fabs(ts_cross(chord, step)) <= ts_across(chord, tolerance);
    const TsPoint tangent = piece->nodes[at_head ? piece->node_count - 1 : 0].velocity;
    return fabs(ts_cross(tangent, step)) <= ts_across(tangent, tolerance) &&
           ts_within(ts_curve_at(piece->arc->curve, ts_extended_parameter(piece, at_head, point)).point,
                     point, ts_times(tolerance, TS_BOTH_OFF));
}
