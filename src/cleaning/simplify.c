/*
 * simplify.c: each ring is fitted alone, between its junctions. The fits are swept together, and wherever the
 * topology has changed, those that have swept over the place are fitted again more closely. At worst the
 * sides themselves remain.
 */
#include "cleaning/simplify.h"

#include "arrangement/arrange.h"
#include "base/boxtree.h"
#include "cleaning/changes.h"
#include "cleaning/fit.h"
#include "graph/chord.h"
#include "graph/neighbours.h"
#include "offset/contour.h"
#include "region/trace.h"
#include "region/winding.h"

/* The part of the tolerance that is spent on following other curves by biarcs, and how that shrinks if those
 * cross. */
#define BIARC_PART 0.25
#define FINER_BIARCS 0x1p-6
#define BIARC_TRIES 4
/* A ring is fitted to within this part of its own size, so that it does not collapse. */
#define PART_OF_RING 0.3
/* Each round splits the fits that are at fault in two. */
#define MOST_ROUNDS 64

typedef struct Simplifier {
    TsContext *ctx;
    TsTopology topology;
    TsContours contours;
    TsFits fits; /* in the order of the sides */
    double noise;
    TsChordFinder chords;
} Simplifier;

static void reverse(TsSide *low, TsSide *end)
{
    for (TsSide *high = end - 1; low < high; low++, high--) {
        const TsSide held = *low;
        *low = *high;
        *high = held;
    }
}

static bool starts_at_junction(const Simplifier *simplifier, const TsSide *side)
{
    return !ts_is_plain_loops(&simplifier->topology.region->graph) &&
           ts_degree_at(&simplifier->topology, side->from) > 2;
}

/* A ring's start stays a corner, so it should be one: a junction, or else the start of a side that is long
 * for its ring. */
static void turn_to_good_start(const Simplifier *simplifier, TsSide *first, TsSide *end)
{
    TsSide *start = first;
    double longest = 2 * ts_magnitude(ts_sub(first->to, first->from));
    for (TsSide *side = first; side < end && longest < INFINITY; side++) {
        const double length =
            starts_at_junction(simplifier, side) ? INFINITY : ts_magnitude(ts_sub(side->to, side->from));
        start = length > longest ? side : start;
        longest = ts_max(length, longest);
    }
    reverse(first, start);
    reverse(start, end);
    reverse(first, end);
}

static void fit_ring(Simplifier *simplifier, const TsContour *ring, double tolerance)
{
    TsSide *sides = simplifier->contours.sides.items;
    turn_to_good_start(simplifier, sides + ring->first, sides + ring->end);
    TsBox box = TS_EMPTY_BOX;
    for (int32_t i = ring->first; i < ring->end; i++)
        box = ts_box_with(box, sides[i].from);
    tolerance = ts_min(tolerance, PART_OF_RING * ts_magnitude(ts_sub(box.high, box.low)));
    for (int32_t first = ring->first, end = first + 1; end <= ring->end; end++) {
        if (end < ring->end && !starts_at_junction(simplifier, &sides[end]))
            continue;
        ts_fit_sides(simplifier->ctx, &simplifier->fits, sides, first, end, tolerance);
        first = end;
    }
}

static TsOutline outline_of(TsContext *ctx, const Simplifier *simplifier)
{
    const TsContours *contours = &simplifier->contours;
    TsOutline outline = {.rounding = contours->rounding};
    TS_RESERVE(ctx, outline.strokes, simplifier->fits.count);
    for (const TsFit *fit = simplifier->fits.items; fit < simplifier->fits.items + simplifier->fits.count;
         fit++) {
        const int32_t first = outline.strokes.count;
        if (outline.paths.count < contours->walks.count &&
            fit->first == contours->walks.items[outline.paths.count].first)
            ts_outline_move(ctx, &outline, fit->side.from, false);
        TsChord chord = {NULL, true};
        if (fit->side.radius == 0) {
            chord = ts_find_chord(&simplifier->chords, fit->side.from, fit->side.to, false);
            ts_outline_edge(ctx, &outline, fit->side.from, fit->side.to, chord.line, 1);
        } else if (fit->end - fit->first == 1) {
            ts_outline_side(ctx, &outline, &fit->side);
        } else {
            ts_outline_circular(ctx, &outline, fit->through, fit->side.to);
        }
        if (chord.is_rounded)
            ts_outline_mark_rounded(&outline, first);
    }
    return outline;
}

/* By fit: whether it is the coarsest of those that have one of the places on them, or between them and their
 * sides. */
static const bool *fits_at(TsContext *ctx, const Simplifier *simplifier, TsPoints places)
{
    TsBox *boxes = TS_NEW(ctx, TsBox, simplifier->fits.count);
    for (int32_t i = 0; i < simplifier->fits.count; i++) {
        const TsFit *fit = &simplifier->fits.items[i];
        const TsSide *side = &fit->side;
        /* An arc is within its height of its chord's box, and its height is at most half its chord times
         * this. */
        const TsPoint chord = ts_sub(side->to, side->from);
        const double height =
            side->radius == 0 ? 0 : ts_length(chord) * ts_distance(side->headings[0], ts_unit(chord)) / 2;
        boxes[i] = ts_box_grown(ts_box_of(side->from, side->to), height + fit->deviation);
    }
    const TsBoxTree tree = ts_box_tree(ctx, boxes, simplifier->fits.count);
    bool *is_at_fault = TS_NEW_ZEROED(ctx, bool, simplifier->fits.count);
    for (const TsPoint *place = places.items; place < places.items + places.count; place++) {
        TsTreeWalk walk;
        ts_start_walk(&walk, &tree, *place);
        const TsFit *fits = simplifier->fits.items;
        int32_t coarsest = TS_NONE;
        for (int32_t i; (i = ts_next_within(ctx, &walk, simplifier->noise)) != TS_NONE;) {
            if (ts_distance_to_fit(&fits[i], *place) > fits[i].deviation + simplifier->noise)
                continue;
            coarsest = coarsest == TS_NONE || fits[i].deviation > fits[coarsest].deviation ? i : coarsest;
        }
        if (coarsest != TS_NONE)
            is_at_fault[coarsest] = true;
    }
    return is_at_fault;
}

/* Cuts a fit of several sides at the corner that is furthest from it, as Douglas and Peucker do. */
static void split_fit(Simplifier *simplifier, const TsFit *fit, double tolerance)
{
    const TsSide *sides = simplifier->contours.sides.items;
    int32_t furthest = fit->first + 1;
    double most = 0;
    for (int32_t i = fit->first + 1; i < fit->end; i++) {
        const double distance = ts_distance_to_fit(fit, sides[i].from);
        furthest = distance > most ? i : furthest;
        most = ts_max(most, distance);
    }
    ts_fit_sides(simplifier->ctx, &simplifier->fits, sides, fit->first, furthest, tolerance);
    ts_fit_sides(simplifier->ctx, &simplifier->fits, sides, furthest, fit->end, tolerance);
}

/* False if only single sides are at fault. */
static bool refit(TsContext *scratch, Simplifier *simplifier, TsPoints places)
{
    const bool *is_at_fault = fits_at(scratch, simplifier, places);

    const int32_t count = simplifier->fits.count;
    const TsFit *old =
        memcpy(TS_NEW(scratch, TsFit, count), simplifier->fits.items, (size_t)count * sizeof(TsFit));
    simplifier->fits.count = 0;
    for (int32_t i = 0; i < count; i++) {
        if (is_at_fault[i] && old[i].end - old[i].first > 1)
            split_fit(simplifier, &old[i], old[i].deviation);
        else
            TS_PUSH(simplifier->ctx, simplifier->fits, old[i]);
    }
    return simplifier->fits.count > count;
}

/* False if even the sides do not have the region's topology. */
static bool fit_rings(TsContext *ctx, Simplifier *simplifier, double tolerance, TsRegion *result)
{
    const TsRegion *region = simplifier->topology.region;
    if (simplifier->contours.walks.count != simplifier->topology.ring_count)
        return false;
    for (int32_t ring = 0; ring < simplifier->contours.walks.count; ring++)
        fit_ring(simplifier, &simplifier->contours.walks.items[ring], tolerance);
    TS_ASSUME(simplifier->fits.items != NULL);
    for (int round = 0; round < MOST_ROUNDS; round++) {
        TsContext *scratch = ts_scratch_open(ctx);
        const TsOutline outline = outline_of(scratch, simplifier);
        const TsSoup soup = ts_outline_soup(scratch, &outline);
        const TsArrangement arrangement =
            ts_arrange(scratch, &(TsSweepInput){.graph = &soup.graph, .factor = 1}, 1,
                       (TsSweepOptions){.outer_winding = region->unbounded, .list_sources = true});
        const TsPoints places =
            ts_changed_places(scratch, &simplifier->topology, &outline, &soup, &arrangement);
        if (places.count == 0) {
            /* The result points to the outline's curves, so the scratch context stays. */
            *result = ts_region_by_rule(ctx, scratch, &arrangement, TS_RULE_POSITIVE, region->srid);
            return true;
        }
        const bool has_changed = refit(scratch, simplifier, places);
        ts_scratch_close(scratch);
        if (!has_changed)
            break;
    }
    return false;
}

TsRegion ts_simplify(TsContext *ctx, const TsRegion *region, const double *tolerance)
{
    const bool needs_biarcs = ts_needs_biarcs(region);
    if (tolerance != NULL && *tolerance == 0 && !needs_biarcs)
        return *region;
    const double chosen =
        ts_chosen_tolerance(ctx, tolerance, ts_magnitude(ts_sub(region->box.high, region->box.low)));
    if (region->graph.edge_count == 0)
        return *region;
    double spent = needs_biarcs ? BIARC_PART * chosen : 0;
    for (int tries = 0; tries < BIARC_TRIES; tries++, spent *= FINER_BIARCS) {
        TsContext *scratch = ts_scratch_open(ctx);
        Simplifier simplifier = {.ctx = scratch,
                                 .topology = ts_topology(scratch, region),
                                 .contours =
                                     ts_region_contours(scratch, region, (TsAccuracy){.tolerance = spent}),
                                 .noise = ts_contact_margin(region),
                                 .chords = ts_chord_finder(scratch, &region->graph)};
        TsRegion result;
        const bool is_done = fit_rings(ctx, &simplifier, chosen - spent, &result);
        ts_scratch_close(scratch);
        if (is_done && (needs_biarcs || result.graph.edge_count < region->graph.edge_count))
            return result;
        if (!needs_biarcs)
            return *region;
    }
    ts_fail(ctx, TS_ERROR_LIMIT, "region cannot be simplified with its topology",
            "Remove its slivers first, with region_heal.",
            "Some of its curves lie so close together that no arcs keep them apart.");
}
