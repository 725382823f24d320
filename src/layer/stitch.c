/*
 * stitch.c: corners near each other merge (corners.h). Each cluster then cuts the nearest stroke of every
 * other row that passes it, so two boundaries that run together become *pieces* between the same clusters. Of
 * those one wins: a curve before a line, and then the earlier row. Last, a cut that has not become a node is
 * undone, so the winner keeps its shape and the others move onto it.
 */
#include "layer/stitch.h"

#include "base/boxtree.h"
#include "cleaning/doubles.h"
#include "cleaning/move.h"
#include "layer/corners.h"

/* A foot is sought among so many points of a curve for each unit of its parameter, and then by bisection. */
#define SAMPLES_PER_SPAN 8
#define BISECTIONS 52

/* The sine of the angle from which an edge leads towards a stroke, and not along it. */
#define STEEP_APPROACH 0.5

typedef struct Foot {
    double part; /* of the way along the stroke, as for ts_stroke_at */
    double distance;
} Foot;

/* The part of a stroke between two clusters. */
typedef struct Piece {
    int32_t stroke;
    int32_t ends[2];
    int32_t flanks; /* with those of the pieces that it has beaten; TS_NONE once it has lost */
    double parts[2];
} Piece;

typedef TS_ARRAY(TsKeyed) Keys;

typedef struct Stitcher {
    TsContext *ctx;
    TsDraft *draft;
    const TsStroke *strokes;
    double tolerance;
    TsCorners corners;
    Keys cuts; /* the stroke and the part of it, with the cluster as index */
    TS_ARRAY(Piece) pieces;
    bool has_unified;
} Stitcher;

static double part_on_curve(const TsStroke *stroke, TsPoint point)
{
    const TsArc *arc = stroke->arc;
    const int samples = SAMPLES_PER_SPAN * (1 + (int)fabs(arc->to - arc->from));
    int best = 0;
    double least = INFINITY;
    for (int i = 0; i <= samples; i++) {
        const double distance = ts_distance(ts_stroke_at(stroke, (double)i / samples), point);
        best = distance < least ? i : best;
        least = ts_min(distance, least);
    }
    double range[] = {ts_max(best - 1, 0) / samples, ts_min(best + 1, samples) / samples};
    for (int i = 0; i < BISECTIONS; i++) {
        const double middle = (range[0] + range[1]) / 2;
        const TsSample sample = ts_curve_at(arc->curve, arc->from + middle * (arc->to - arc->from));
        range[ts_dot(ts_sub(point, sample.point), sample.velocity) * (arc->to - arc->from) < 0] = middle;
    }
    return range[0] == 0 ? 0 : range[1];
}

static Foot foot_on(TsContext *ctx, const TsStroke *stroke, TsPoint point)
{
    const TsPoint chord = ts_sub(stroke->to, stroke->from);
    ts_tick(ctx, stroke->arc != NULL
                     ? BISECTIONS + SAMPLES_PER_SPAN * (int64_t)fabs(stroke->arc->to - stroke->arc->from)
                     : 1);
    const double part =
        stroke->arc != NULL
            ? part_on_curve(stroke, point)
            : ts_clamp(ts_dot(ts_sub(point, stroke->from), chord) / ts_dot(chord, chord), 0, 1);
    return (Foot){part, ts_distance(ts_stroke_at(stroke, part), point)};
}

/* Whether an edge leads from the cluster steeply to a corner that is nearer to the stroke, and will be joined
 * to it. */
static bool stands_behind_another(const Stitcher *stitcher, int32_t cluster, const TsStroke *stroke,
                                  double distance)
{
    const TsCorners *corners = &stitcher->corners;
    const TsPoint point = corners->list.items[cluster].point;
    int32_t member = cluster;
    do {
        for (int32_t end = corners->list.items[member].first_end; end != TS_NONE;
             end = corners->next_end[end]) {
            const TsPoint other = ts_end_target(corners, end ^ 1);
            const double needed = distance - STEEP_APPROACH * ts_distance(other, point);
            ts_tick(stitcher->ctx, 1);
            if (needed > 0 && foot_on(stitcher->ctx, stroke, other).distance < needed)
                return true;
        }
        member = corners->list.items[member].next;
    } while (member != cluster);
    return false;
}

static void cut_at_cluster(Stitcher *stitcher, int32_t cluster, const TsBoxTree *tree, const int32_t *misfits,
                           Keys *near)
{
    TsCorners *corners = &stitcher->corners;
    TsTreeWalk walk;
    ts_start_walk(&walk, tree, corners->list.items[cluster].point);
    ts_stamp_cluster(corners, cluster);
    near->count = 0;
    for (int32_t i; (i = ts_next_within(stitcher->ctx, &walk, stitcher->tolerance)) != TS_NONE;) {
        if (ts_has_stamped_row(corners, misfits[i]))
            continue;
        const Foot foot = foot_on(stitcher->ctx, &stitcher->strokes[misfits[i]], walk.point);
        if (foot.distance <= stitcher->tolerance)
            TS_PUSH(stitcher->ctx, *near, (TsKeyed){{foot.distance, foot.part}, misfits[i]});
    }
    ts_sort(stitcher->ctx, near->items, near->count);
    for (const TsKeyed *found = near->items; found < near->items + near->count; found++) {
        if (ts_has_stamped_row(corners, found->index))
            continue;
        ts_stamp_stroke(corners, found->index);
        if (found->key.y > 0 && found->key.y < 1 &&
            !stands_behind_another(stitcher, cluster, &stitcher->strokes[found->index], found->key.x))
            TS_PUSH(stitcher->ctx, stitcher->cuts, (TsKeyed){{found->index, found->key.y}, cluster});
    }
}

static void find_cuts(Stitcher *stitcher, TsIndexes misfits)
{
    TsContext *scratch = ts_scratch_open(stitcher->ctx);
    TsBox *boxes = TS_NEW(scratch, TsBox, misfits.count);
    for (int32_t i = 0; i < misfits.count; i++) {
        const TsStroke *stroke = &stitcher->strokes[misfits.items[i]];
        ts_tick(scratch, 1);
        boxes[i] = ts_stroke_box(stroke);
    }
    const TsBoxTree tree = ts_box_tree(scratch, boxes, misfits.count);
    Keys near = {0};
    for (int32_t corner = 0; corner < stitcher->corners.list.count; corner++)
        if (stitcher->corners.list.items[corner].leader == corner)
            cut_at_cluster(stitcher, corner, &tree, misfits.items, &near);
    ts_scratch_close(scratch);
    ts_sort(stitcher->ctx, stitcher->cuts.items, stitcher->cuts.count);
}

static int32_t cluster_at(const Stitcher *stitcher, int32_t end)
{
    return stitcher->corners.list.items[stitcher->corners.of_end[end]].leader;
}

static void list_pieces(Stitcher *stitcher, TsIndexes misfits)
{
    const TsKeyed *cut = stitcher->cuts.items;
    TS_RESERVE(stitcher->ctx, stitcher->pieces, (int64_t)misfits.count + stitcher->cuts.count);
    for (const int32_t *stroke = misfits.items; stroke < misfits.items + misfits.count; stroke++) {
        Piece rest = {*stroke,
                      {cluster_at(stitcher, 2 * *stroke), cluster_at(stitcher, 2 * *stroke + 1)},
                      stitcher->strokes[*stroke].path,
                      {0, 1}};
        for (; cut < stitcher->cuts.items + stitcher->cuts.count && cut->key.x == *stroke; cut++) {
            ts_tick(stitcher->ctx, 1);
            TS_PUSH(stitcher->ctx, stitcher->pieces,
                    (Piece){*stroke, {rest.ends[0], cut->index}, rest.flanks, {rest.parts[0], cut->key.y}});
            rest.ends[0] = cut->index;
            rest.parts[0] = cut->key.y;
        }
        ts_tick(stitcher->ctx, 1);
        TS_PUSH(stitcher->ctx, stitcher->pieces, rest);
    }
}

/* Where the piece lay. `arc` is room for its own. */
static TsStroke stroke_of(const Stitcher *stitcher, const Piece *piece, TsArc *arc)
{
    const TsStroke *whole = &stitcher->strokes[piece->stroke];
    TsStroke stroke = *whole;
    stroke.path = piece->flanks;
    stroke.from = piece->parts[0] > 0 ? ts_stroke_at(whole, piece->parts[0]) : whole->from;
    stroke.to = piece->parts[1] < 1 ? ts_stroke_at(whole, piece->parts[1]) : whole->to;
    if (whole->arc != NULL) {
        const double length = whole->arc->to - whole->arc->from;
        *arc = (TsArc){whole->arc->curve, whole->arc->from + piece->parts[0] * length,
                       piece->parts[1] < 1 ? whole->arc->from + piece->parts[1] * length : whole->arc->to};
        stroke.arc = piece->parts[0] < piece->parts[1] ? arc : NULL;
    }
    return stroke;
}

/* Whether all of a curved piece is within the tolerance of the other's stroke. */
static bool follows(const Stitcher *stitcher, const Piece *piece, const Piece *other)
{
    TsArc arcs[2];
    const TsStroke own = stroke_of(stitcher, piece, &arcs[0]);
    TsStroke guide = stroke_of(stitcher, other, &arcs[1]);
    if (guide.arc == NULL) {
        guide.from = stitcher->corners.list.items[other->ends[0]].point;
        guide.to = stitcher->corners.list.items[other->ends[1]].point;
    }
    for (int i = 1; i < TS_STROKE_SAMPLES && own.arc != NULL; i++)
        if (!(foot_on(stitcher->ctx, &guide, ts_stroke_at(&own, (double)i / TS_STROKE_SAMPLES)).distance <=
              stitcher->tolerance))
            return false;
    return true;
}

static void absorb(Stitcher *stitcher, Piece *winner, Piece *loser)
{
    TsDraft *draft = stitcher->draft;
    const int32_t sense = winner->ends[0] == loser->ends[0] ? 1 : -1;
    for (; loser->flanks != TS_NONE; loser->flanks = draft->flanks.items[loser->flanks].next) {
        const TsFlank flank = draft->flanks.items[loser->flanks];
        ts_tick(stitcher->ctx, 1);
        winner->flanks = ts_add_flank(draft, winner->flanks, flank.row, sense * flank.side);
    }
    stitcher->has_unified = true;
}

/* The pieces between the same two clusters. */
static void unify_group(Stitcher *stitcher, TsKeyed *group, int32_t count)
{
    Piece *pieces = stitcher->pieces.items;
    for (int32_t i = 0; i < count; i++) {
        const int32_t stroke = pieces[group[i].index].stroke;
        group[i].key =
            (TsPoint){stitcher->strokes[stroke].arc == NULL, ts_first_flank_row(stitcher->draft, stroke)};
    }
    ts_sort(stitcher->ctx, group, count);
    for (int32_t i = 1; i < count; i++) {
        Piece *loser = &pieces[group[i].index];
        for (int32_t j = 0; j < i && loser->flanks != TS_NONE; j++) {
            Piece *winner = &pieces[group[j].index];
            ts_tick(stitcher->ctx, 1);
            if (winner->flanks != TS_NONE && follows(stitcher, winner, loser) &&
                follows(stitcher, loser, winner))
                absorb(stitcher, winner, loser);
        }
    }
}

static void unify_pieces(Stitcher *stitcher)
{
    TsContext *scratch = ts_scratch_open(stitcher->ctx);
    const int32_t count = stitcher->pieces.count;
    TsKeyed *keys = TS_NEW(scratch, TsKeyed, count);
    for (int32_t i = 0; i < count; i++) {
        const int32_t *ends = stitcher->pieces.items[i].ends;
        ts_tick(scratch, 1);
        keys[i] = (TsKeyed){{ts_min(ends[0], ends[1]), ts_max(ends[0], ends[1])}, i};
    }
    ts_sort(scratch, keys, count);
    for (int32_t first = 0, end = 0; first < count; first = end) {
        while (end < count && ts_same_point(keys[end].key, keys[first].key))
            end++;
        ts_tick(scratch, end - first);
        unify_group(stitcher, keys + first, end - first);
    }
    ts_scratch_close(scratch);
}

/* By cluster: the number of strokes that will end there. */
static const int32_t *degrees_of(const Stitcher *stitcher, const bool *is_misfit)
{
    int32_t *degrees = TS_NEW_ZEROED(stitcher->ctx, int32_t, stitcher->corners.list.count);
    for (int32_t end = 0; end < 2 * stitcher->draft->outline.strokes.count; end++) {
        ts_tick(stitcher->ctx, 1);
        if (!is_misfit[end / 2] && stitcher->corners.of_end[end] != TS_NONE)
            degrees[cluster_at(stitcher, end)]++;
    }
    for (int32_t end = 0; end < 2 * stitcher->pieces.count; end++) {
        const Piece *piece = &stitcher->pieces.items[end / 2];
        ts_tick(stitcher->ctx, 1);
        degrees[piece->ends[end % 2]] += piece->flanks != TS_NONE;
    }
    return degrees;
}

static TsOutline moved_strokes(const Stitcher *stitcher, const bool *is_misfit)
{
    TsDraft *draft = stitcher->draft;
    const TsCorners *corners = &stitcher->corners;
    const int32_t *degrees = degrees_of(stitcher, is_misfit);
    TsOutline outline = {.rounding = draft->outline.rounding};
    for (int32_t i = 0; i < draft->outline.strokes.count; i++)
        if (!is_misfit[i])
            ts_add_moved_stroke(draft->ctx, &outline, stitcher->strokes[i], ts_end_target(corners, 2 * i),
                                ts_end_target(corners, 2 * i + 1), stitcher->tolerance);
    const Piece *end = stitcher->pieces.items + stitcher->pieces.count;
    for (const Piece *next = stitcher->pieces.items; next < end;) {
        Piece piece = *next++;
        ts_tick(stitcher->ctx, 1);
        if (piece.flanks == TS_NONE)
            continue;
        for (; next < end && next->stroke == piece.stroke && next->flanks != TS_NONE &&
               degrees[piece.ends[1]] == 2;
             next++) {
            piece.ends[1] = next->ends[1];
            piece.parts[1] = next->parts[1];
        }
        TsArc arc;
        ts_add_moved_stroke(draft->ctx, &outline, stroke_of(stitcher, &piece, &arc),
                            corners->list.items[piece.ends[0]].point,
                            corners->list.items[piece.ends[1]].point, stitcher->tolerance);
    }
    return outline;
}

bool ts_stitch(TsDraft *draft, const bool *is_misfit, double tolerance)
{
    TsContext *scratch = ts_scratch_open(draft->ctx);
    Stitcher stitcher = {.ctx = scratch,
                         .draft = draft,
                         .strokes = draft->outline.strokes.items,
                         .tolerance = tolerance,
                         .corners = ts_cluster_corners(scratch, draft, is_misfit, tolerance)};
    TsIndexes misfits = {0};
    TS_RESERVE(scratch, misfits, 1);
    TS_RESERVE(scratch, stitcher.cuts, 1);
    TS_ASSUME(misfits.items != NULL && stitcher.cuts.items != NULL);
    for (int32_t i = 0; i < draft->outline.strokes.count; i++)
        if (is_misfit[i])
            TS_PUSH(scratch, misfits, i);
    find_cuts(&stitcher, misfits);
    list_pieces(&stitcher, misfits);
    unify_pieces(&stitcher);
    const bool has_changed = stitcher.corners.has_merged || stitcher.cuts.count > 0 || stitcher.has_unified;
    if (has_changed)
        draft->outline = moved_strokes(&stitcher, is_misfit);
    ts_scratch_close(scratch);
    return has_changed;
}
