/*
 * simplify.c: each border is fitted alone, from node to node. The fits are swept together, and wherever the
 * topology has changed, those that have swept over the place are fitted again more closely. That goes on
 * among them and their neighbours alone, until it is time for another sweep of all. At worst the sides
 * themselves remain.
 */
#include "layer/simplify.h"

#include "base/boxtree.h"
#include "cleaning/fit.h"
#include "curve/chords.h"
#include "graph/chord.h"
#include "layer/changes.h"
#include "offset/contour.h"
#include "region/winding.h"

/*
 * The part of the tolerance that is spent on *stand-ins*, the biarcs or chords that follow a curve which
 * cannot be fitted itself; and how that shrinks if those cross.
 */
#define BIARC_PART 0.25
#define CHORD_PART 0x1p-5
#define FINER_STAND_INS 0x1p-6
#define STAND_IN_TRIES 4
/* A closed border is fitted to within this part of its own size, so that it does not collapse. */
#define PART_OF_RING 0.3

/* What a side was made from. */
typedef struct Origin {
    const TsBorder *border;
    const TsStroke *stroke;
    int32_t first, end; /* all the sides of that stroke */
} Origin;

typedef struct Simplifier {
    TsContext *ctx;
    TsTopology topology;
    TsBorders borders;
    TsChordFinder chords;
    bool with_arcs;
    int32_t outer_winding;
    double noise;
    TsSides sides;
    TS_ARRAY(Origin) origins; /* by side */
    TsFits fits;              /* those in question, in no order */
    TsFits resting;           /* the others */
    TsDraft draft;            /* of the latest sweep */
    TsSweptDraft swept;
} Simplifier;

static bool needs_stand_in(const TsArc *arc, bool with_arcs)
{
    return arc != NULL && arc->curve->kind != TS_LINE && !(with_arcs && arc->curve->kind == TS_CIRCLE);
}

static bool needs_stand_ins(const TsGraph *graph, bool with_arcs)
{
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++)
        if (needs_stand_in(edge->arc, with_arcs))
            return true;
    return false;
}

static void add_sides(Simplifier *simplifier, const TsStroke *stroke, double spent, TsChords *chords)
{
    TsContext *ctx = simplifier->ctx;
    if (stroke->arc == NULL) {
        TS_PUSH(ctx, simplifier->sides, ts_straight_side(stroke->from, stroke->to));
    } else if (!needs_stand_in(stroke->arc, simplifier->with_arcs)) {
        ts_add_circular_sides(ctx, &simplifier->sides, stroke->arc, stroke->from, stroke->to);
    } else if (simplifier->with_arcs) {
        ts_add_biarcs(ctx, &simplifier->sides, stroke->arc, stroke->from, stroke->to,
                      (TsAccuracy){.tolerance = spent});
    } else {
        ts_follow_by_chords(ctx, stroke->arc, stroke->from, stroke->to, spent, chords);
        TsPoint from = stroke->from;
        for (int32_t i = 0; i < chords->corners.count; from = chords->corners.items[i++])
            if (!ts_same_point(from, chords->corners.items[i]))
                TS_PUSH(ctx, simplifier->sides, ts_straight_side(from, chords->corners.items[i]));
    }
}

/* A loop's start stays a corner, so it should be one: that of a stroke which is long for its loop. */
static int32_t start_of(const TsStroke *strokes, const TsBorder *border)
{
    int32_t start = border->first;
    double longest = 2 * ts_magnitude(ts_sub(strokes[start].to, strokes[start].from));
    for (int32_t i = border->first; border->is_loop && i < border->end; i++) {
        const double length = ts_magnitude(ts_sub(strokes[i].to, strokes[i].from));
        start = length > longest ? i : start;
        longest = ts_max(length, longest);
    }
    return start;
}

static void fit_border(Simplifier *simplifier, const TsBorder *border, double tolerance, double spent,
                       TsChords *chords)
{
    const TsStroke *strokes = simplifier->borders.draft.outline.strokes.items;
    const int32_t first = simplifier->sides.count;
    for (int32_t i = border->first, at = start_of(strokes, border); i < border->end; i++) {
        const int32_t own = simplifier->sides.count;
        ts_tick(simplifier->ctx, 1);
        add_sides(simplifier, &strokes[at], spent, chords);
        while (simplifier->origins.count < simplifier->sides.count)
            TS_PUSH(simplifier->ctx, simplifier->origins,
                    (Origin){border, &strokes[at], own, simplifier->sides.count});
        at = at + 1 < border->end ? at + 1 : border->first;
    }
    const TsSide *sides = simplifier->sides.items;
    const int32_t end = simplifier->sides.count;
    if (ts_same_point(strokes[border->first].from, strokes[border->end - 1].to)) {
        TsBox box = TS_EMPTY_BOX;
        for (int32_t i = first; i < end; i++)
            box = ts_box_with(box, sides[i].from);
        tolerance = ts_min(tolerance, PART_OF_RING * ts_magnitude(ts_sub(box.high, box.low)));
    }
    ts_fit_sides(simplifier->ctx, &simplifier->fits, sides, first, end, tolerance, simplifier->with_arcs);
}

/* A fit within one line or circular arc keeps that, so what is not simplified does not change at all. */
static void draw_fit(TsContext *ctx, const Simplifier *simplifier, const TsFit *fit, TsOutline *outline)
{
    const Origin *origin = &simplifier->origins.items[fit->first];
    const TsArc *arc = origin->stroke->arc;
    const int32_t first = outline->strokes.count;
    TsChord chord = {NULL, true};
    if (fit->end <= origin->end && !needs_stand_in(arc, simplifier->with_arcs) &&
        (arc == NULL || fit->side.radius != 0)) {
        if (arc != NULL) {
            const double step = (arc->to - arc->from) / (origin->end - origin->first);
            arc = ts_arc_part(ctx, arc, arc->from + step * (fit->first - origin->first),
                              arc->to - step * (origin->end - fit->end));
        }
        TS_PUSH(ctx, outline->strokes,
                (TsStroke){fit->side.from, fit->side.to, arc, origin->stroke->line, 0,
                           origin->stroke->is_rounded});
        return;
    }
    outline->pen = fit->side.from;
    if (fit->side.radius == 0) {
        chord = ts_find_chord(&simplifier->chords, fit->side.from, fit->side.to, false);
        ts_outline_edge(ctx, outline, fit->side.from, fit->side.to, chord.line, 1);
    } else if (fit->end - fit->first == 1) {
        ts_outline_side(ctx, outline, &fit->side);
    } else {
        ts_outline_circular(ctx, outline, fit->through, fit->side.to);
    }
    if (chord.is_rounded)
        ts_outline_mark_rounded(outline, first);
}

/* Gives the border of each stroke. */
static const TsBorder *const *sweep_fits(TsContext *ctx, Simplifier *simplifier)
{
    TsOutline *outline = &simplifier->draft.outline;
    simplifier->draft = simplifier->borders.draft;
    *outline = (TsOutline){.rounding = simplifier->topology.graph->rounding};
    TS_ARRAY(const TsBorder *) borders = {0};
    TS_RESERVE(ctx, outline->strokes, simplifier->fits.count);
    TS_RESERVE(ctx, borders, simplifier->fits.count);
    for (const TsFit *fit = simplifier->fits.items; fit < simplifier->fits.items + simplifier->fits.count;
         fit++) {
        const Origin *origin = &simplifier->origins.items[fit->first];
        ts_tick(ctx, 1);
        draw_fit(ctx, simplifier, fit, outline);
        while (borders.count < outline->strokes.count) {
            outline->strokes.items[borders.count].path = origin->stroke->path;
            TS_PUSH(ctx, borders, origin->border);
        }
    }
    /* Fits that cross are split whether or not their crossings are one point. */
    simplifier->swept =
        ts_sweep_draft(ctx, &simplifier->draft,
                       (TsSweepOptions){.outer_winding = simplifier->outer_winding, .skips_meetings = true});
    return borders.items;
}

/* It holds the fit's sides too. */
static TsBox box_of(const TsFit *fit)
{
    /* An arc is within its height of its chord's box, and its height is at most half its chord times this. */
    const TsSide *side = &fit->side;
    const TsPoint chord = ts_sub(side->to, side->from);
    const double height =
        side->radius == 0 ? 0 : ts_length(chord) * ts_distance(side->headings[0], ts_unit(chord)) / 2;
    return ts_box_grown(ts_box_of(side->from, side->to), height + fit->deviation);
}

static TsBoxTree tree_of(TsContext *ctx, const TsFits *fits)
{
    TsBox *boxes = TS_NEW(ctx, TsBox, fits->count);
    for (int32_t i = 0; i < fits->count; i++) {
        ts_tick(ctx, 1);
        boxes[i] = box_of(&fits->items[i]);
    }
    return ts_box_tree(ctx, boxes, fits->count);
}

/* Whether the point lies between the fit and its sides. */
static bool sweeps_over(const Simplifier *simplifier, const TsFit *fit, TsPoint point)
{
    if (ts_same_point(point, fit->side.from) || ts_same_point(point, fit->side.to))
        return false;
    int winding = -ts_side_winding(&fit->side, point);
    ts_tick(simplifier->ctx, fit->end - fit->first);
    for (int32_t i = fit->first; i < fit->end; i++)
        winding += ts_side_winding(&simplifier->sides.items[i], point);
    return winding != 0;
}

/* Of the fits that come as near to the place as to their sides, the coarsest; or TS_NONE. */
static int32_t fit_at(const Simplifier *simplifier, const TsBoxTree *tree, TsPoint place,
                      bool must_sweep_over)
{
    const TsFit *fits = simplifier->fits.items;
    int32_t coarsest = TS_NONE;
    TsTreeWalk walk;
    ts_start_walk(&walk, tree, place);
    for (int32_t i;
         fits != NULL && (i = ts_next_within(simplifier->ctx, &walk, simplifier->noise)) != TS_NONE;)
        if ((coarsest == TS_NONE || fits[i].deviation > fits[coarsest].deviation) &&
            fits[i].end - fits[i].first > 1 &&
            ts_distance_to_fit(&fits[i], place) <= fits[i].deviation + simplifier->noise &&
            (!must_sweep_over || sweeps_over(simplifier, &fits[i], place)))
            coarsest = i;
    return coarsest;
}

/* Cuts a fit of several sides at the corner that is furthest from it, as Douglas and Peucker do. */
static void split_fit(Simplifier *simplifier, const TsFit *fit, double tolerance)
{
    const TsSide *sides = simplifier->sides.items;
    int32_t furthest = fit->first + 1;
    double most = 0;
    for (int32_t i = fit->first + 1; i < fit->end; i++) {
        const double distance = ts_distance_to_fit(fit, sides[i].from);
        furthest = distance > most ? i : furthest;
        most = ts_max(most, distance);
    }
    ts_fit_sides(simplifier->ctx, &simplifier->fits, sides, fit->first, furthest, tolerance,
                 simplifier->with_arcs);
    ts_fit_sides(simplifier->ctx, &simplifier->fits, sides, furthest, fit->end, tolerance,
                 simplifier->with_arcs);
}

/* The fits that are at fault are split, their neighbours stay in question, and the others rest. */
static void refit(TsContext *scratch, Simplifier *simplifier, const TsBoxTree *tree, TsIndexes faulty)
{
    enum {
        FAR,
        NEAR,
        AT_FAULT
    };
    const TsFits old = simplifier->fits;
    uint8_t *states = TS_NEW_ZEROED(scratch, uint8_t, old.count);
    for (int32_t at = ts_sort_distinct(scratch, faulty.items, faulty.count); at-- > 0;) {
        const TsBox box = box_of(&old.items[faulty.items[at]]);
        TsTreeWalk walk;
        ts_start_walk(&walk, tree, ts_midpoint(box.low, box.high));
        for (int32_t i; (i = ts_next_within(scratch, &walk, ts_distance(box.low, box.high) / 2)) != TS_NONE;)
            states[i] = states[i] == FAR ? NEAR : states[i];
        states[faulty.items[at]] = AT_FAULT;
    }
    TS_ARRAY(TsFit) coarse = {0};
    simplifier->fits.count = 0;
    for (int32_t i = 0; i < old.count; i++) {
        ts_tick(scratch, 1);
        if (states[i] == FAR)
            TS_PUSH(simplifier->ctx, simplifier->resting, old.items[i]);
        else if (states[i] == NEAR)
            old.items[simplifier->fits.count++] = old.items[i];
        else
            TS_PUSH(scratch, coarse, old.items[i]);
    }
    for (int32_t i = 0; i < coarse.count; i++)
        split_fit(simplifier, &coarse.items[i], coarse.items[i].deviation);
}

/*
 * Refits for the meetings, and for those of the strays that a fit sweeps over. A stray that has `just` been
 * found is someone's fault in any case. False if no fit could be blamed.
 */
static bool mend(TsContext *scratch, Simplifier *simplifier, TsPoints meetings, TsPoints *strays, bool just)
{
    const TsBoxTree tree = tree_of(scratch, &simplifier->fits);
    TsIndexes faulty = {0};
    const int32_t count = strays->count;
    strays->count = 0;
    for (int32_t i = 0; i < meetings.count + count; i++) {
        const bool is_stray = i >= meetings.count;
        const TsPoint place = is_stray ? strays->items[i - meetings.count] : meetings.items[i];
        int32_t fit = is_stray ? fit_at(simplifier, &tree, place, true) : TS_NONE;
        if (fit != TS_NONE)
            strays->items[strays->count++] = place;
        else if (just || !is_stray)
            fit = fit_at(simplifier, &tree, place, false);
        if (fit != TS_NONE)
            TS_PUSH(scratch, faulty, fit);
    }
    if (faulty.count > 0)
        refit(scratch, simplifier, &tree, faulty);
    return faulty.count > 0;
}

static void mend_nearby(TsContext *ctx, Simplifier *simplifier, TsPoints strays)
{
    TsContext *scratch = ts_scratch_open(ctx);
    do {
        ts_context_clear(scratch);
        (void)sweep_fits(scratch, simplifier);
    } while (mend(scratch, simplifier,
                  ts_new_meetings(scratch, &simplifier->topology, &simplifier->swept.arrangement), &strays,
                  false));
    for (int32_t i = 0; i < simplifier->fits.count; i++)
        TS_PUSH(simplifier->ctx, simplifier->resting, simplifier->fits.items[i]);
    const TsFits spare = {simplifier->fits.items, 0, simplifier->fits.capacity};
    simplifier->fits = simplifier->resting;
    simplifier->resting = spare;
}

/* A point of each border that has no node. */
static TsPoints loop_starts(TsContext *ctx, const TsBorders *borders)
{
    TsPoints starts = {0};
    for (const TsBorder *border = borders->list.items; border < borders->list.items + borders->list.count;
         border++) {
        const TsStroke *strokes = borders->draft.outline.strokes.items;
        ts_tick(ctx, 1);
        if (border->is_loop)
            TS_PUSH(ctx, starts, strokes[start_of(strokes, border)].from);
    }
    return starts;
}

/* False if even the sides do not have the layer's topology. It ends, since each round splits a fit. */
static bool fit_borders(Simplifier *simplifier, double tolerance, double spent)
{
    TsChords chords = {0};
    TS_RESERVE(simplifier->ctx, simplifier->sides, simplifier->borders.draft.outline.strokes.count);
    TS_RESERVE(simplifier->ctx, simplifier->origins, simplifier->borders.draft.outline.strokes.count);
    for (int32_t i = 0; i < simplifier->borders.list.count; i++)
        fit_border(simplifier, &simplifier->borders.list.items[i], tolerance - spent, spent, &chords);
    for (;;) {
        TsContext *scratch = ts_scratch_open(simplifier->ctx);
        const TsBorder *const *borders = sweep_fits(scratch, simplifier);
        const TsPoints meetings =
            ts_new_meetings(scratch, &simplifier->topology, &simplifier->swept.arrangement);
        /* Among borders that cross, strays cannot be told. Any island may be one. */
        TsPoints strays = meetings.count == 0
                              ? ts_strays(scratch, &simplifier->topology, &simplifier->swept, borders)
                              : loop_starts(scratch, &simplifier->borders);
        if (meetings.count + strays.count == 0)
            return true;
        if (!mend(scratch, simplifier, meetings, &strays, meetings.count == 0))
            return false;
        mend_nearby(scratch, simplifier, strays);
        ts_scratch_close(scratch);
    }
}

/* False if the layer is best left as it is. Otherwise the simplifier has the result, in a scratch context of
 * ctx. */
static bool simplify(TsContext *ctx, const TsLayer *layer, double tolerance, bool with_arcs,
                     Simplifier *simplifier)
{
    const TsGraph *graph = &layer->arrangement.graph;
    double spent = needs_stand_ins(graph, with_arcs) ? (with_arcs ? BIARC_PART : CHORD_PART) * tolerance : 0;
    for (int tries = 0; tries < STAND_IN_TRIES; tries++, spent *= FINER_STAND_INS) {
        TsContext *scratch = ts_scratch_open(ctx);
        const TsPoint sizes = ts_graph_sizes(graph, ts_vertex_box(graph));
        *simplifier = (Simplifier){.ctx = scratch,
                                   .topology = ts_topology(scratch, layer),
                                   .borders = ts_trace_borders(scratch, layer),
                                   .chords = ts_chord_finder(scratch, graph),
                                   .with_arcs = with_arcs,
                                   .outer_winding = ts_cover_count(layer, 0),
                                   .noise = TS_REACH_MARGIN * ts_magnitude(sizes) +
                                            TS_SHALLOW * ts_magnitude(ts_widest_tolerance(scratch, graph))};
        if (fit_borders(simplifier, tolerance, spent))
            return true;
        ts_scratch_close(scratch);
        if (spent == 0)
            return false;
    }
    ts_fail(ctx, TS_ERROR_LIMIT, "region cannot be simplified with its topology",
            "Remove its slivers first, with region_heal.",
            "Some of its curves lie so close together that no arcs keep them apart.");
}

static TsLayer layer_of(TsContext *ctx, const TsDraft *draft)
{
    const TsSweptDraft swept = ts_sweep_draft(ctx, draft, (TsSweepOptions){0});
    TsLayer layer = ts_layer_of_draft(ctx, draft, &swept);
    layer.arrangement.graph = ts_arrangement_graph(ctx, &swept.arrangement);
    return layer;
}

TsLayerRows ts_simplify_layer(TsContext *ctx, TsDrafter *drafter, double tolerance, bool with_arcs)
{
    TsLayer layer = layer_of(ctx, &drafter->draft);
    Simplifier simplifier;
    if (layer.arrangement.graph.edge_count > 0 &&
        (tolerance > 0 || needs_stand_ins(&layer.arrangement.graph, with_arcs))) {
        if (simplify(ctx, &layer, ts_chosen_tolerance(ctx, &tolerance, 0), with_arcs, &simplifier))
            layer = ts_layer_of_draft(ctx, &simplifier.draft, &simplifier.swept);
        else
            ts_notice(ctx, "a layer was left unsimplified",
                      "It has slivers as thin as rounding. region_coverage_clean removes them.");
    }
    if (ts_has_curves(&layer.arrangement.graph)) {
        TsBorders borders = ts_trace_borders(ctx, &layer);
        if (ts_part_circles(&borders))
            layer = layer_of(ctx, &borders.draft);
    }
    return ts_layer_rows(ctx, &layer, true, drafter->srid);
}

/* The result points to the curves of the fits, so their scratch context stays. */
TsRegion ts_simplify(TsContext *ctx, const TsRegion *region, const double *tolerance, bool with_arcs)
{
    const bool must_change = needs_stand_ins(&region->graph, with_arcs);
    if (tolerance != NULL && *tolerance == 0 && !must_change)
        return *region;
    const double chosen =
        ts_chosen_tolerance(ctx, tolerance, ts_magnitude(ts_sub(region->box.high, region->box.low)));
    if (region->graph.edge_count == 0)
        return *region;
    const TsLayer layer = ts_layer_of_region(ctx, region);
    Simplifier simplifier;
    if (!simplify(ctx, &layer, chosen, with_arcs, &simplifier))
        return *region;
    const TsRegion result =
        ts_region_by_rule(ctx, simplifier.ctx, &simplifier.swept.arrangement, TS_RULE_POSITIVE, region->srid);
    return must_change || result.graph.edge_count < region->graph.edge_count ? result : *region;
}
