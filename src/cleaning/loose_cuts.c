/*
 * loose_cuts.c: the cuts only ever grow, so no end loses what it has reached.
 *
 * Each end looks at the disc of the tolerance around it, in the arrangement of the cuts with the boundary. It
 * has reached the edges that it is connected to inside that disc, as an end that overshoots mostly is. A
 * straight end that has not reached them all is lengthened to the rim of the disc, which keeps its bearing
 * and adds no corner. Whatever is unreached after that gets a link: the shortest segment from the end. Ends
 * and links that cross by a hair enclose slivers, and those are given to their neighbours.
 */
#include "cleaning/loose_cuts.h"

#include "base/boxtree.h"
#include "base/partition.h"
#include "base/sort.h"
#include "cleaning/narrow.h"
#include "curve/nearest.h"
#include "linework/overlay.h"
#include "offset/side.h"
#include "region/faces.h"

typedef struct End {
    TsPoint point; /* as it was given */
    int32_t stroke;
    bool is_start;
} End;

typedef TS_ARRAY(End) Ends;

/* The arrangement of the cuts as they are now, prepared for looking around their ends. */
typedef struct Survey {
    TsContext *ctx;
    TsLineOverlay overlay;
    double tolerance;
    TsBoxTree tree; /* of its edges */
    TsNodeBuffers cuts;
    TsPiece *pieces;   /* by edge, once it is made */
    bool *is_made;     /* by edge */
    int32_t *arrivals; /* by vertex: the first sighting that ends there, and TS_NONE between looks */
} Survey;

/* An edge that comes within the tolerance of an end. */
typedef struct Sighting {
    int32_t edge;
    TsNearest way;
} Sighting;

typedef TS_ARRAY(Sighting) Sightings;
typedef TS_ARRAY(TsPoint) Points;

static Ends ends_of(TsContext *ctx, const TsOutline *linework)
{
    Ends ends = {0};
    const TsStroke *strokes = linework->strokes.items;
    for (int32_t first = 0, end = 0; first < linework->strokes.count; first = end) {
        while (end < linework->strokes.count && strokes[end].path == strokes[first].path)
            end++;
        ts_tick(ctx, 1);
        if (ts_same_point(strokes[first].from, strokes[end - 1].to))
            continue;
        TS_PUSH(ctx, ends, (End){strokes[first].from, first, true});
        TS_PUSH(ctx, ends, (End){strokes[end - 1].to, end - 1, false});
    }
    return ends;
}

static Survey survey_of(TsContext *ctx, const TsRegion *region, const TsOutline *cuts, double tolerance)
{
    Survey survey = {
        .ctx = ctx, .overlay = ts_overlay_lines(ctx, region, cuts, true), .tolerance = tolerance};
    const TsGraph *graph = &survey.overlay.arrangement.graph;
    TsBox *boxes = TS_NEW(ctx, TsBox, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        boxes[edge] = ts_edge_box(graph, &graph->edges[edge]);
    }
    survey.tree = ts_box_tree(ctx, boxes, graph->edge_count);
    survey.pieces = TS_NEW(ctx, TsPiece, graph->edge_count);
    survey.is_made = TS_NEW_ZEROED(ctx, bool, graph->edge_count);
    survey.arrivals = ts_new_indexes(ctx, graph->vertex_count);
    return survey;
}

static const TsPiece *piece_of(Survey *survey, int32_t edge)
{
    const TsGraph *graph = &survey->overlay.arrangement.graph;
    if (!survey->is_made[edge])
        survey->pieces[edge] = ts_edge_piece(survey->ctx, graph, &graph->edges[edge], &survey->cuts);
    survey->is_made[edge] = true;
    return &survey->pieces[edge];
}

/* A gap that was meant to be just the tolerance may have been rounded to a little more. */
static double radius_around(const Survey *survey, TsPoint point)
{
    return survey->tolerance + TS_CONTACT * (ts_magnitude(point) + survey->tolerance);
}

static Sightings look_around(TsContext *ctx, Survey *survey, TsPoint point)
{
    Sightings sightings = {0};
    const double radius = radius_around(survey, point);
    TsTreeWalk walk;
    ts_start_walk(&walk, &survey->tree, point);
    for (int32_t edge; (edge = ts_next_within(ctx, &walk, radius)) != TS_NONE;) {
        const TsNearest way = ts_piece_nearest(ctx, piece_of(survey, edge), point, radius);
        if (way.distance < radius)
            TS_PUSH(ctx, sightings, (Sighting){edge, way});
    }
    return sightings;
}

/* The sets of sightings that are connected through vertices inside the disc. */
static int32_t *connected_sets(TsContext *ctx, Survey *survey, Sightings sightings, TsPoint point)
{
    const TsGraph *graph = &survey->overlay.arrangement.graph;
    int32_t *sets = ts_singletons(ctx, sightings.count);
    for (int32_t i = 0; i < 2 * sightings.count; i++) {
        const TsEdge *edge = &graph->edges[sightings.items[i / 2].edge];
        const int32_t vertex = i % 2 == 0 ? edge->tail : edge->head;
        ts_tick(ctx, 1);
        if (ts_distance(graph->points[vertex], point) > radius_around(survey, point))
            continue;
        if (survey->arrivals[vertex] == TS_NONE)
            survey->arrivals[vertex] = i / 2;
        (void)ts_unite(sets, survey->arrivals[vertex], i / 2);
    }
    for (int32_t i = 0; i < sightings.count; i++) {
        const TsEdge *edge = &graph->edges[sightings.items[i].edge];
        survey->arrivals[edge->tail] = survey->arrivals[edge->head] = TS_NONE;
    }
    return sets;
}

/* The last of the strokes that run along an edge, or TS_NONE. With `wanted`, only that one counts. */
static int32_t stroke_along(const TsLineOverlay *overlay, int32_t edge, const int32_t *wanted)
{
    const TsArrangement *arrangement = &overlay->arrangement;
    int32_t last = TS_NONE;
    for (int32_t i = arrangement->first_source[edge]; i < arrangement->first_source[edge + 1]; i++) {
        if (arrangement->sources[i].input == 0)
            continue;
        const int32_t stroke = overlay->soup.origins[arrangement->sources[i].edge];
        last = stroke > last && (wanted == NULL || stroke == *wanted) ? stroke : last;
    }
    return last;
}

/* The point of an edge that a sighting has found, as nearly on the edge as doubles allow. */
static TsPoint foot_of(Survey *survey, const Sighting *sighting)
{
    const TsPiece *piece = piece_of(survey, sighting->edge);
    const TsPoint foot = sighting->way.from;
    if (ts_piece_is_curved(piece) || ts_same_point(foot, piece->tail) || ts_same_point(foot, piece->head))
        return foot;
    const double error = TS_CONTACT * ts_magnitude(ts_sizes(piece->tail, piece->head));
    return ts_piece_foot(piece, foot, (TsTolerance){error, error});
}

/* The nearest point of each connected set that the end has not reached. An end outside the region has none.
 */
static Points unreached_points(TsContext *ctx, Survey *survey, const End *end)
{
    Points points = {0};
    const Sightings sightings = look_around(ctx, survey, end->point);
    const Sighting *seen = sightings.items;
    int32_t *sets = connected_sets(ctx, survey, sightings, end->point);
    int32_t *nearest = ts_new_indexes(ctx, sightings.count); /* by set */
    int32_t own = TS_NONE;
    for (int32_t i = 0; i < sightings.count; i++) {
        int32_t *best = &nearest[ts_set_of(sets, i)];
        if (*best == TS_NONE || seen[i].way.distance < seen[*best].way.distance)
            *best = i;
        if (stroke_along(&survey->overlay, seen[i].edge, &end->stroke) != TS_NONE &&
            (own == TS_NONE || seen[i].way.distance < seen[own].way.distance))
            own = i;
    }
    if (own == TS_NONE)
        return points;
    bool is_inside = false;
    for (int32_t i = 0; i < sightings.count; i++)
        is_inside |= ts_set_of(sets, i) == ts_set_of(sets, own) &&
                     ts_is_covered_edge(&survey->overlay.arrangement, seen[i].edge);
    for (int32_t set = 0; set < sightings.count && is_inside; set++)
        if (nearest[set] != TS_NONE && set != ts_set_of(sets, own))
            TS_PUSH(ctx, points, foot_of(survey, &seen[nearest[set]]));
    return points;
}

/* A lengthened stroke is rounded, so it is still welded to whatever lay exactly on it. False if none was. */
static bool lengthen_ends(TsContext *ctx, Survey *survey, Ends ends, TsOutline *cuts)
{
    bool has_changed = false;
    TsContext *scratch = ts_scratch_open(ctx);
    for (const End *end = ends.items; end < ends.items + ends.count; end++) {
        TsStroke *stroke = &cuts->strokes.items[end->stroke];
        ts_context_clear(scratch);
        if (stroke->arc != NULL || unreached_points(scratch, survey, end).count == 0)
            continue;
        TsPoint *moved = end->is_start ? &stroke->from : &stroke->to;
        const TsPoint heading =
            ts_straight_side(end->is_start ? stroke->to : stroke->from, *moved).headings[0];
        *moved = ts_add(*moved, ts_times(heading, survey->tolerance));
        ts_require_point(ctx, *moved);
        stroke->line = NULL;
        stroke->is_rounded = has_changed = true;
    }
    ts_scratch_close(scratch);
    return has_changed;
}

/* False if no end needs a link. */
static bool link_ends(TsContext *ctx, Survey *survey, Ends ends, TsOutline *cuts)
{
    const int32_t first = cuts->strokes.count;
    TsContext *scratch = ts_scratch_open(ctx);
    for (const End *end = ends.items; end < ends.items + ends.count; end++) {
        ts_context_clear(scratch);
        const Points points = unreached_points(scratch, survey, end);
        for (int32_t i = 0; i < points.count; i++) {
            ts_outline_move(ctx, cuts, end->point, false);
            ts_outline_line(ctx, cuts, points.items[i]);
        }
    }
    ts_scratch_close(scratch);
    ts_outline_mark_rounded(cuts, first);
    return cuts->strokes.count > first;
}

/* By piece, whether it is at an end and narrow. */
static bool *find_slivers(TsContext *ctx, Survey *survey, Ends ends, TsLabels labels, const TsRegion *pieces)
{
    bool *is_sliver = TS_NEW_ZEROED(ctx, bool, labels.cell_count);
    TsContext *scratch = ts_scratch_open(ctx);
    for (const End *end = ends.items; end < ends.items + ends.count; end++) {
        ts_context_clear(scratch);
        const Sightings sightings = look_around(scratch, survey, end->point);
        for (int32_t i = 0; i < sightings.count; i++) {
            const int32_t edge = sightings.items[i].edge;
            if (labels.above[edge] != TS_NONE)
                is_sliver[labels.above[edge]] = true;
            if (labels.below[edge] != TS_NONE)
                is_sliver[labels.below[edge]] = true;
        }
    }
    ts_scratch_close(scratch);
    for (int32_t i = 0; i < labels.cell_count; i++)
        is_sliver[i] = is_sliver[i] && ts_is_narrow(ctx, &pieces[i], survey->tolerance);
    return is_sliver;
}

/*
 * Takes away the cuts around slivers, but never one between two sets that each hold a true piece. Links go
 * first, which leaves the cuts as they were drawn, and then the longest edges.
 */
static TsLabels without_slivers(TsContext *ctx, const TsLineOverlay *overlay, TsLabels labels,
                                bool *is_sliver, int32_t first_link)
{
    const TsGraph *graph = &overlay->arrangement.graph;
    TS_ARRAY(TsKeyed) walls = {0};
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        ts_tick(ctx, 1);
        if (labels.above[edge] == TS_NONE || labels.below[edge] == TS_NONE)
            continue;
        const double length =
            ts_distance(graph->points[graph->edges[edge].tail], graph->points[graph->edges[edge].head]);
        TS_PUSH(ctx, walls, (TsKeyed){{stroke_along(overlay, edge, NULL) < first_link, -length}, edge});
    }
    ts_sort(ctx, walls.items, walls.count);
    int32_t *sets = ts_singletons(ctx, labels.cell_count);
    for (int32_t i = 0; i < walls.count; i++) {
        const int32_t upper = ts_set_of(sets, labels.above[walls.items[i].index]);
        const int32_t lower = ts_set_of(sets, labels.below[walls.items[i].index]);
        ts_tick(ctx, 1);
        if ((is_sliver[upper] || is_sliver[lower]) && ts_unite(sets, upper, lower))
            is_sliver[upper] = is_sliver[lower] = is_sliver[upper] && is_sliver[lower];
    }
    int32_t *numbers = ts_new_indexes(ctx, labels.cell_count + 1) + 1; /* from TS_NONE on */
    int32_t count = 0;
    for (int32_t i = 0; i < labels.cell_count; i++)
        numbers[i] = ts_set_of(sets, i) == i ? count++ : numbers[ts_set_of(sets, i)];
    int32_t *above = TS_NEW(ctx, int32_t, graph->edge_count);
    int32_t *below = TS_NEW(ctx, int32_t, graph->edge_count);
    for (int32_t edge = 0; edge < graph->edge_count; edge++) {
        above[edge] = numbers[labels.above[edge]];
        below[edge] = numbers[labels.below[edge]];
    }
    return (TsLabels){count, above, below};
}

const TsRegion *ts_split_within(TsContext *ctx, const TsRegion *region, const TsOutline *linework,
                                double tolerance, int32_t *count)
{
    if (!(tolerance >= 0 && isfinite(tolerance)))
        ts_fail(ctx, TS_ERROR_VALUE, "tolerance must be finite and not negative", NULL, "It is %g.",
                tolerance);
    if (tolerance == 0 || linework->strokes.count == 0)
        return ts_split(ctx, region, linework, count);
    TsContext *scratch = ts_scratch_open(ctx);
    const Ends ends = ends_of(scratch, linework);
    TsOutline cuts = {0};
    ts_outline_append(scratch, &cuts, linework, NULL);
    /* A larger tolerance reaches no more, and would lengthen the cuts far beyond everything. */
    const TsBox all = ts_box_union(region->box, ts_linework_reach(scratch, linework));
    tolerance = ts_min(tolerance, ts_distance(all.low, all.high));

    Survey survey = survey_of(scratch, region, &cuts, tolerance);
    if (lengthen_ends(scratch, &survey, ends, &cuts))
        survey = survey_of(scratch, region, &cuts, tolerance);
    if (link_ends(scratch, &survey, ends, &cuts))
        survey = survey_of(scratch, region, &cuts, tolerance);

    const TsArrangement *arrangement = &survey.overlay.arrangement;
    const TsLabels cells = ts_covered_cells(scratch, arrangement, region->unbounded);
    const TsRegion *pieces = ts_arrangement_regions(ctx, arrangement, cells, region->unbounded, region->srid);
    const TsLabels joined =
        without_slivers(scratch, &survey.overlay, cells, find_slivers(scratch, &survey, ends, cells, pieces),
                        linework->strokes.count);
    if (joined.cell_count < cells.cell_count)
        pieces = ts_arrangement_regions(ctx, arrangement, joined, region->unbounded, region->srid);
    *count = joined.cell_count;
    ts_scratch_close(scratch);
    return pieces;
}
