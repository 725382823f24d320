/*
 * one_side.c: the sides cut the bands of a one-sided stroke into cells. A cell on the right of a side belongs
 * to the stroke, and any other has come through the path.
 *
 * Near the tip of a cusp, the sides of its two branches may coincide or cross, and then face the wrong cells.
 * So what they say there counts only for a cell of which nothing else is known.
 */
#include "offset/dilate.h"

#include "linework/overlay.h"
#include "offset/envelope.h"
#include "region/winding.h"

/* From weak to strong. */
typedef enum Evidence {
    NO_EVIDENCE,
    BESIDE_A_TIP,
    BEHIND_A_SIDE,
    BESIDE_A_SIDE
} Evidence;

typedef struct Tips {
    double radius;   /* branches that part as parabolas do are within the tolerance for about this far */
    int32_t *joints; /* by side and end: the side that ends in a tip which is that near, or TS_NONE */
} Tips;

/* Marks the sides from a tip on, forwards or backwards, until they leave it or meet an earlier mark. */
static void mark_branch(TsContext *ctx, const TsContours *contours, const TsContour *walk, int32_t joint,
                        bool forwards, Tips *tips)
{
    const TsSide *sides = contours->sides.items;
    int32_t at = forwards ? ts_next_side(walk, joint) : joint;
    while (tips->joints[2 * at + forwards] == TS_NONE &&
           ts_distance(forwards ? sides[at].from : sides[at].to, sides[joint].to) <= tips->radius) {
        ts_tick(ctx, 1);
        tips->joints[2 * at + forwards] = joint;
        at = forwards ? ts_next_side(walk, at) : (at > walk->first ? at : walk->end) - 1;
    }
}

static Tips find_tips(TsContext *ctx, const TsOffsetting *offsetting, double tolerance)
{
    const TsContours *contours = offsetting->contours;
    const TsSide *sides = contours->sides.items;
    const TsBox box = contours->box;
    const double blur = TS_SHALLOW * ts_offset_tolerance(offsetting, ts_sizes(box.low, box.high));
    Tips tips = {sqrt(ts_max(tolerance, blur) * ts_distance(box.low, box.high)),
                 ts_new_indexes(ctx, 2 * contours->sides.count)};
    for (const TsContour *walk = contours->walks.items; walk < contours->walks.items + contours->walks.count;
         walk++) {
        for (int32_t i = walk->first; i < walk->end; i++) {
            ts_tick(ctx, 1);
            if (contours->turns.items[i] == TS_TURN_BREAK ||
                !ts_is_cusp(sides[i].headings[1], sides[ts_next_side(walk, i)].headings[0]))
                continue;
            mark_branch(ctx, contours, walk, i, false, &tips);
            mark_branch(ctx, contours, walk, i, true, &tips);
        }
    }
    return tips;
}

static bool is_at_tip(const TsContours *contours, const Tips *tips, int32_t side, TsPoint tail, TsPoint head)
{
    for (int end = 0; end < 2; end++) {
        const int32_t joint = tips->joints[2 * side + end];
        if (joint != TS_NONE && ts_distance(tail, contours->sides.items[joint].to) <= tips->radius &&
            ts_distance(head, contours->sides.items[joint].to) <= tips->radius)
            return true;
    }
    return false;
}

/* The sweep may make a steep side upright, and so exchange its tail and head. Its heading still tells. */
static bool runs_along(const TsSide *side, TsPoint tail, TsPoint head)
{
    const TsPoint heading =
        side->radius == 0 ? side->headings[0]
                          : ts_times(ts_perpendicular(ts_sub(tail, side->center)), ts_sign(side->radius));
    return ts_dot(heading, ts_sub(head, tail)) > 0;
}

static void note(Evidence *cells, int32_t cell, Evidence evidence)
{
    if (cell != TS_NONE && evidence > cells[cell])
        cells[cell] = evidence;
}

static bool is_kept(const Evidence *cells, int32_t cell)
{
    return cell != TS_NONE && (cells[cell] == BESIDE_A_TIP || cells[cell] == BESIDE_A_SIDE);
}

TsRegion ts_part_beside(TsContext *ctx, const TsRegion *bands, const TsOffsetting *offsetting,
                        double tolerance)
{
    const TsContours *contours = offsetting->contours;
    TsOutline sides = {.rounding = offsetting->rounding};
    int32_t *side_of_stroke = TS_NEW(ctx, int32_t, contours->sides.count);
    for (int32_t i = 0; i < contours->sides.count; i++) {
        side_of_stroke[sides.strokes.count] = i;
        ts_outline_side(ctx, &sides, &contours->sides.items[i]);
    }
    const Tips tips = find_tips(ctx, offsetting, tolerance);
    const TsLineOverlay overlay = ts_overlay_lines(ctx, bands, &sides, true);
    const TsArrangement *arrangement = &overlay.arrangement;
    const TsGraph *graph = &arrangement->graph;
    const TsLabels labels = ts_covered_cells(ctx, arrangement, false);
    Evidence *cells = TS_NEW_ZEROED(ctx, Evidence, labels.cell_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        const TsPoint tail = graph->points[graph->edges[edge].tail];
        const TsPoint head = graph->points[graph->edges[edge].head];
        ts_tick(ctx, 1);
        if (ts_distance(tail, head) <= TS_BOTH_OFF * ts_offset_tolerance(offsetting, tail))
            continue;
        for (int32_t i = arrangement->first_source[edge]; i < arrangement->first_source[edge + 1]; i++) {
            const TsInputEdge source = arrangement->sources[i];
            if (source.input == 0)
                continue;
            const int32_t side = side_of_stroke[overlay.soup.origins[source.edge]];
            const bool runs_right = runs_along(&contours->sides.items[side], tail, head);
            const bool is_weak = is_at_tip(contours, &tips, side, tail, head);
            note(cells, (runs_right ? labels.below : labels.above)[edge],
                 is_weak ? BESIDE_A_TIP : BESIDE_A_SIDE);
            note(cells, (runs_right ? labels.above : labels.below)[edge],
                 is_weak ? NO_EVIDENCE : BEHIND_A_SIDE);
        }
    }
    int32_t first_dropped = 0;
    while (first_dropped < labels.cell_count && is_kept(cells, first_dropped))
        first_dropped++;
    if (first_dropped == labels.cell_count)
        return *bands;
    int8_t *weights = TS_NEW(ctx, int8_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++)
        weights[edge] = (int8_t)(is_kept(cells, labels.above[edge]) - is_kept(cells, labels.below[edge]));
    return ts_region_by_weights(ctx, ctx, arrangement, weights, false, 0);
}
