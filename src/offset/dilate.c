#include "offset/dilate.h"

#include "offset/crowding.h"
#include "offset/prune.h"
#include "offset/raw_curve.h"
#include "query/locate.h"
#include "region/overlay.h"

/* Pruning pays if each piece crosses more than so many others; the estimate counts the next piece too. */
#define CROSSINGS_WORTH_PRUNING 1.5

/* The definition of the result. Its indexes are built when they are first
 * needed. */
typedef struct Definition {
    TsMembership membership;
    TsContext *ctx;
    const TsOffsetting *offsetting;
    TsSideIndex sides;
    TS_ARRAY(TsWedge) mitres;
    TsBoxTree mitre_tree;
    TsOffsetPieces complete; /* the complete curve of a path with flat caps */
    const TsRegion *filled;  /* as in ts_dilate */
    TsLazyLocator locator;
} Definition;

static void index_mitres(Definition *definition)
{
    const TsOffsetting *offsetting = definition->offsetting;
    const TsContours *contours = offsetting->contours;
    TS_ARRAY(TsBox) boxes = {0};
    for (const TsContour *walk = contours->walks.items; walk < contours->walks.items + contours->walks.count;
         walk++) {
        for (int32_t i = walk->first; i < walk->end; i++) {
            const TsWedge wedge = ts_wedge_after(offsetting, walk, i);
            ts_tick(definition->ctx, 1);
            if (!wedge.is_there || wedge.kind != TS_CORNER_MITRE)
                continue;
            TsPoint tips[2];
            ts_mitre_tips(&wedge, offsetting->distance, tips);
            const TsBox base = ts_box_of(ts_right_of(wedge.corner, wedge.headings[0], offsetting->distance),
                                         ts_right_of(wedge.corner, wedge.headings[1], offsetting->distance));
            TS_PUSH(definition->ctx, definition->mitres, wedge);
            TS_PUSH(definition->ctx, boxes, ts_box_union(base, ts_box_of(tips[0], tips[1])));
        }
    }
    definition->mitre_tree = ts_box_tree(definition->ctx, boxes.items, boxes.count);
}

/* For a point beyond the distance. */
static bool is_in_mitre(Definition *definition, TsPoint point)
{
    if (definition->mitre_tree.boxes == NULL)
        index_mitres(definition);
    TsTreeWalk walk;
    ts_start_walk(&walk, &definition->mitre_tree, point);
    for (int32_t i; (i = ts_next_within(definition->ctx, &walk, 0)) != TS_NONE;)
        if (ts_mitre_holds(&definition->mitres.items[i], definition->offsetting->distance, point))
            return true;
    return false;
}

static bool is_wound_round(Definition *definition, const TsContour *walk, TsPoint point)
{
    TsOffsetPieces *pieces = &definition->complete;
    if (pieces->count == 0)
        ts_trace_complete(definition->ctx, definition->offsetting, walk, pieces);
    ts_tick(definition->ctx, pieces->count / 4);
    int32_t winding = 0;
    for (const TsOffsetPiece *piece = pieces->items; piece < pieces->items + pieces->count; piece++)
        winding += piece->weight * ts_side_winding(&piece->side, point);
    return winding != 0;
}

/* A wedge may reach into the region itself, far from its boundary. */
static bool is_in_dilation(TsMembership *membership, TsPoint point)
{
    Definition *definition = (Definition *)membership;
    const TsContour *first = definition->offsetting->contours->walks.items;
    if (ts_may_be_blunt_in(definition->offsetting, first, (TsBox){point, point}))
        return is_wound_round(definition, first, point);
    if (ts_nearest_side_point(&definition->sides, point, definition->offsetting->distance, true,
                              &(TsPoint){0, 0}) ||
        (!ts_is_round_pen(definition->offsetting->style) && is_in_mitre(definition, point)))
        return true;
    return definition->filled != NULL &&
           ts_covers_point(ts_lazy_locator(definition->ctx, definition->filled, &definition->locator), point);
}

typedef struct Bands {
    TsStretchMaker maker;
    const TsOffsetting *offsetting;
} Bands;

static void band_pieces(TsStretchMaker *maker, TsContext *scratch, const TsContour *walk, TsContour stretch,
                        TsOffsetPieces *pieces)
{
    ts_trace_band(scratch, ((Bands *)maker)->offsetting, walk, stretch, pieces);
}

static TsRegion band_region(TsStretchMaker *maker, TsContext *ctx, const TsOffsetPieces *pieces)
{
    return ts_envelope(ctx, pieces, ((Bands *)maker)->offsetting->rounding, false, NULL);
}

/* The inside must have the same pieces as the inner edges of the bands, so that they fit exactly. */
static TsRegion inside_of(TsContext *ctx, const TsOffsetting *offsetting, const TsRegion *filled)
{
    const TsContours *contours = offsetting->contours;
    if (contours->is_plain)
        return *filled;
    TsOffsetPieces sides = {0};
    for (int32_t i = 0; i < contours->sides.count; i++)
        ts_trace_side(ctx, &contours->sides.items[i], 1, &sides);
    return ts_envelope(ctx, &sides, offsetting->rounding, filled->unbounded, NULL);
}

TsRegion ts_unite_bands(TsContext *ctx, const TsOffsetting *offsetting, const TsRegion *filled)
{
    const TsContours *contours = offsetting->contours;
    Bands bands = {{band_pieces, band_region}, offsetting};
    const TsRegion united = ts_unite_stretches(ctx, contours, &bands.maker);
    if (filled == NULL)
        return ts_without_specks(ctx, &united, offsetting->distance);
    const TsRegion inside = inside_of(ctx, offsetting, filled);
    const TsRegion whole = ts_combine(ctx, TS_UNION, &united, &inside);
    return ts_without_specks(ctx, &whole, offsetting->distance);
}

/*
 * Pruning needs all that is within the distance of the sides, on their left too, to be in the result. The
 * flat caps of one path are only two exceptions, which are cheap to keep away from.
 */
static bool may_prune(const TsContours *contours, TsPenStyle style)
{
    return !ts_has_blunt_corners(style) && (style.cap != TS_CAP_FLAT || contours->walks.count == 1);
}

/* `firsts` has the first piece of each walk. */
static TsRegion untangled(TsContext *ctx, Definition *definition, const int32_t *firsts,
                          TsOffsetPieces *pieces)
{
    const TsOffsetting *offsetting = definition->offsetting;
    const bool prunes = may_prune(offsetting->contours, offsetting->style);
    const bool is_tangled =
        ts_cross_more_than(definition->ctx, pieces, CROSSINGS_WORTH_PRUNING * pieces->count);
    if (prunes && is_tangled)
        ts_prune(offsetting, &definition->sides, firsts, pieces);
    if (is_tangled && ts_are_crowded(definition->ctx, pieces, offsetting->contours->sides.count))
        return ts_unite_bands(ctx, offsetting, definition->filled);
    const bool unbounded = definition->filled != NULL && definition->filled->unbounded;
    const TsRegion region =
        ts_envelope(ctx, pieces, offsetting->rounding, unbounded, prunes ? &definition->membership : NULL);
    return ts_is_blunt_pen(offsetting->style) ? ts_without_specks(ctx, &region, offsetting->distance)
                                              : region;
}

TsRegion ts_dilate(TsContext *ctx, const TsContours *contours, double distance, TsPenStyle style,
                   const TsRegion *filled)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsOffsetting offsetting = ts_offset_sides(scratch, contours, distance, style);
    Definition definition = {.membership = {is_in_dilation},
                             .ctx = scratch,
                             .offsetting = &offsetting,
                             .sides = {.ctx = scratch, .sides = &contours->sides},
                             .filled = filled};
    const bool prunes = may_prune(contours, style);
    TsOffsetPieces pieces = {0};
    TS_RESERVE(scratch, pieces, 2 * (int64_t)contours->sides.count + 4);
    int32_t *firsts = TS_NEW_ZEROED(scratch, int32_t, contours->walks.count + 1);
    for (int32_t i = 0; i < contours->walks.count; i++) {
        (prunes ? ts_trace_linked : ts_trace_complete)(scratch, &offsetting, &contours->walks.items[i],
                                                       &pieces);
        firsts[i + 1] = pieces.count;
    }
    TsRegion region;
    if (!ts_clear_envelope(ctx, &pieces, offsetting.rounding, filled != NULL && filled->unbounded,
                           prunes ? &definition.membership : NULL, &region))
        region = untangled(ctx, &definition, firsts, &pieces);
    else if (ts_is_blunt_pen(style))
        region = ts_without_specks(ctx, &region, distance);
    ts_scratch_close(scratch);
    return region;
}
