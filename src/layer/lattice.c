#include "layer/lattice.h"

#include "curve/chords.h"
#include "polygonal/reroute.h"

/* So many places on each side of an arc's middle are tried for a grid point that lies close to the arc. */
#define PLACES_TRIED 16

/* Three points give an arc badly beyond this, a little over half a turn, so it is halved. */
#define LONGEST_ARC 2.25

/* The part of the grid within which chords follow other curves. */
#define CHORD_PART 0.25

/* A unit of a circle's parameter is a quarter turn, on average. */
#define RADIANS_PER_UNIT 1.5707963267948966

typedef struct Rounder {
    TsContext *ctx;
    double grid;
    TsOutline outline;
    TsChords chords;
} Rounder;

static bool is_on_grid(TsPoint point, double grid)
{
    return ts_same_point(ts_grid_point(point, grid), point);
}

/* The anchor of an arc must be inside it, as the middle point of an arc that was read is. */
static bool is_rounded_already(const TsStroke *stroke, double grid)
{
    if (!is_on_grid(stroke->from, grid) || !is_on_grid(stroke->to, grid))
        return false;
    if (stroke->arc == NULL)
        return stroke->line == NULL && !stroke->is_rounded;
    const TsCurve *curve = stroke->arc->curve;
    return curve->kind == TS_CIRCLE && curve->anchored && !stroke->is_rounded &&
           is_on_grid(curve->p[0], grid) && stroke->arc->from * stroke->arc->to < 0;
}

static void add_stroke(Rounder *rounder, TsPoint from, TsPoint to, const TsArc *arc, int32_t flanks)
{
    ts_tick(rounder->ctx, 1);
    ts_require_point(rounder->ctx, to);
    if (!ts_same_point(from, to))
        TS_PUSH(rounder->ctx, rounder->outline.strokes, (TsStroke){from, to, arc, NULL, flanks, false});
}

/* Negative outside the circle. */
static double depth_in(const TsCurve *circle, TsPoint point)
{
    const TsSample foot = ts_curve_at(circle, ts_circle_parameter(circle, point));
    return ts_cross(ts_unit(foot.velocity), ts_sub(point, foot.point)) *
           ts_sign(ts_cross(circle->p[1], circle->p[2]));
}

/*
 * At a cusp, a rounded arc may cross its neighbour so near the tip that the crossing rounds to the tip again,
 * and the same arc would come back for ever. If both leave the tip straight towards the crossing, they part
 * there. This is how much flatter that makes the arc, at its middle; 0 if no end goes back along the circle.
 */
static double flattening_of(const TsStroke *stroke, double grid)
{
    double way_back = 0;
    for (int i = 0; i < 2; i++) {
        const TsPoint end = i == 0 ? stroke->from : stroke->to;
        const TsPoint tip = ts_grid_point(end, grid);
        const double noise = TS_SHALLOW * TS_CONTACT * ts_max(ts_magnitude(end), grid);
        if (ts_distance(end, tip) > noise && fabs(depth_in(stroke->arc->curve, tip)) <= noise)
            way_back = ts_max(way_back, ts_distance(end, tip));
    }
    return way_back * fabs(stroke->arc->to - stroke->arc->from) * RADIANS_PER_UNIT / 8;
}

/* The middle of the arc from a to b that turns by twice the angle of a unit vector, to the left. */
static TsPoint apex_of(TsPoint a, TsPoint b, TsPoint half_turn)
{
    const TsPoint half_chord = ts_times(ts_sub(b, a), 0.5);
    return ts_sub(ts_add(a, half_chord),
                  ts_times(ts_perpendicular(half_chord), half_turn.y / (1 + half_turn.x)));
}

/* How far the arc through three points strays from a circle, at its middle and its quarters. */
static double stray_of(const TsCurve *circle, TsPoint from, TsPoint through, TsPoint to)
{
    const TsPoint before = ts_sub(through, from);
    const TsPoint after = ts_sub(to, through);
    const TsPoint half_turn = ts_unit((TsPoint){ts_dot(before, after), ts_cross(before, after)});
    if (!(half_turn.x > -1))
        return INFINITY;
    const TsPoint quarter_turn = ts_unit(ts_add(half_turn, (TsPoint){1, 0}));
    const TsPoint apex = apex_of(from, to, half_turn);
    return ts_max(fabs(depth_in(circle, apex)),
                  ts_max(fabs(depth_in(circle, apex_of(from, apex, quarter_turn))),
                         fabs(depth_in(circle, apex_of(apex, to, quarter_turn)))));
}

/*
 * Of some grid points along the middle half of the arc, which bend the same way between the rounded ends, the
 * one whose arc strays least. False if none is nearer to the arc than its chord.
 */
static bool find_middle(const Rounder *rounder, const TsStroke *stroke, TsPoint *middle, double *parameter)
{
    const TsArc *arc = stroke->arc;
    const TsPoint ends[] = {ts_grid_point(stroke->from, rounder->grid),
                            ts_grid_point(stroke->to, rounder->grid)};
    const int sense = ts_sign(ts_cross(arc->curve->p[1], arc->curve->p[2]));
    const int turn = sense * ts_sign(arc->to - arc->from);
    const TsPoint apex = ts_curve_at(arc->curve, (arc->from + arc->to) / 2).point;
    const double of_chord = ts_distance(apex, ts_segment_foot(stroke->from, stroke->to, apex));
    const double flattening = flattening_of(stroke, rounder->grid);
    const double inward = flattening > 0 ? flattening + rounder->grid / 2 : 0;
    double least = INFINITY;
    ts_tick(rounder->ctx, 4 * (int64_t)PLACES_TRIED);
    for (int i = 0; i <= 2 * PLACES_TRIED; i++) {
        const int step = i % 2 == 0 ? i / 2 : -(i + 1) / 2;
        const double t = (arc->from + arc->to) / 2 + fabs(arc->to - arc->from) * step / (4 * PLACES_TRIED);
        const TsSample sample = ts_curve_at(arc->curve, t);
        const TsPoint normal = ts_times(ts_perpendicular(ts_unit(sample.velocity)), sense);
        const TsPoint point = ts_grid_point(ts_add(sample.point, ts_times(normal, inward)), rounder->grid);
        const double depth = depth_in(arc->curve, point);
        const double miss = flattening > 0 && depth < flattening ? INFINITY : fabs(depth);
        const bool is_between =
            ts_dot(ts_sub(point, ends[0]), ts_sub(ends[1], point)) > 0 || fabs(arc->to - arc->from) > 1;
        const double noise = TS_CONTACT * ts_magnitude(point);
        const bool is_halved = fabs(arc->to - arc->from) > LONGEST_ARC;
        if (!(miss + noise < ts_min(least, of_chord) && is_between &&
              (is_halved || ts_orientation(ends[0], point, ends[1]) == turn)))
            continue;
        const double stray = is_halved ? miss : ts_max(miss, stray_of(arc->curve, ends[0], point, ends[1]));
        if (stray + noise < least) {
            least = stray;
            *middle = point;
            *parameter = t;
        }
    }
    return least < INFINITY;
}

static void add_arc(Rounder *rounder, const TsStroke *stroke)
{
    const TsPoint from = ts_grid_point(stroke->from, rounder->grid);
    const TsPoint to = ts_grid_point(stroke->to, rounder->grid);
    TsPoint middle;
    const bool is_bent = find_middle(rounder, stroke, &middle, &(double){0});
    add_stroke(rounder, from, to, is_bent ? ts_anchored_arc(rounder->ctx, from, middle, to) : NULL,
               stroke->path);
}

static void add_circular(Rounder *rounder, const TsStroke *stroke)
{
    TsStroke halves[] = {*stroke, *stroke};
    TsArc arcs[] = {*stroke->arc, *stroke->arc};
    if (fabs(stroke->arc->to - stroke->arc->from) <= LONGEST_ARC ||
        !find_middle(rounder, stroke, &halves[0].to, &arcs[0].to)) {
        add_arc(rounder, stroke);
        return;
    }
    halves[1].from = halves[0].to;
    arcs[1].from = arcs[0].to;
    for (int i = 0; i < 2; i++) {
        halves[i].arc = &arcs[i];
        add_arc(rounder, &halves[i]);
    }
}

static void add_chords(Rounder *rounder, const TsStroke *stroke)
{
    ts_follow_by_chords(rounder->ctx, stroke->arc, stroke->from, stroke->to, CHORD_PART * rounder->grid,
                        &rounder->chords);
    TsPoint from = ts_grid_point(stroke->from, rounder->grid);
    for (int32_t i = 0; i < rounder->chords.corners.count; i++) {
        const TsPoint to = ts_grid_point(rounder->chords.corners.items[i], rounder->grid);
        add_stroke(rounder, from, to, NULL, stroke->path);
        from = to;
    }
}

bool ts_round_draft(TsDraft *draft, double grid)
{
    Rounder rounder = {.ctx = draft->ctx, .grid = grid};
    TS_RESERVE(draft->ctx, rounder.outline.strokes, draft->outline.strokes.count);
    bool has_moved = false;
    for (int32_t i = 0; i < draft->outline.strokes.count; i++) {
        const TsStroke *stroke = &draft->outline.strokes.items[i];
        const bool stays = is_rounded_already(stroke, grid);
        has_moved |= !stays;
        if (stays || stroke->arc == NULL)
            add_stroke(&rounder, ts_grid_point(stroke->from, grid), ts_grid_point(stroke->to, grid),
                       stroke->arc, stroke->path);
        else if (stroke->arc->curve->kind == TS_CIRCLE)
            add_circular(&rounder, stroke);
        else
            add_chords(&rounder, stroke);
    }
    draft->outline = rounder.outline;
    return has_moved;
}
