#include "region/overlay.h"

#include "arrangement/arrange.h"
#include "excerpt/splice.h"
#include "region/plain.h"
#include "region/shortcut.h"
#include "sweep/heritage.h"

/* From so many edges on, skipping long runs saves more than the plain sweep does. */
#define QUICKER_ABRIDGED 16384

/* Each operation is a rule on one winding number: the sum, with signs, of the inputs that cover a cell. */
typedef struct Overlay {
    const TsRegion *regions;
    const TsSweepInput *inputs;
    TsSweepOptions options;
    TsRule rule;
    bool unbounded; /* the result is */
    int32_t srid;
} Overlay;

static Overlay overlay_of(TsContext *ctx, TsOperation operation, const TsRegion *regions, int32_t count)
{
    TsSweepInput *inputs = TS_NEW(ctx, TsSweepInput, count);
    Overlay overlay = {.regions = regions,
                       .inputs = inputs,
                       .options = {.outer_winding = operation == TS_INTERSECTION ? 1 - count : 0},
                       .rule = operation == TS_SYMDIFFERENCE ? TS_RULE_ODD : TS_RULE_POSITIVE};
    for (int32_t i = 0; i < count; i++) {
        overlay.srid = ts_common_srid(ctx, overlay.srid, regions[i].srid);
        inputs[i] = (TsSweepInput){.graph = &regions[i].graph,
                                   .factor = operation == TS_DIFFERENCE && i > 0 ? -1 : 1};
        overlay.options.outer_winding += inputs[i].factor * regions[i].unbounded;
    }
    overlay.unbounded = ts_rule_chooses(overlay.rule, overlay.options.outer_winding);
    return overlay;
}

/* What becomes of the weights of an input's edges away from all others: 1, -1, or 0 if they are dropped. */
static int far_sign(const Overlay *overlay, int input)
{
    const int32_t factor = overlay->inputs[input].factor;
    const int32_t outside = overlay->options.outer_winding - factor * overlay->regions[input].unbounded;
    return ts_rule_chooses(overlay->rule, outside + factor) - ts_rule_chooses(overlay->rule, outside);
}

/* For two inputs. If the far edges of the larger are dropped a window will do, and else a strip. */
static bool overlay_in_window(TsContext *ctx, TsContext *scratch, const Overlay *overlay, TsRegion *result)
{
    const int large = overlay->regions[1].graph.edge_count > overlay->regions[0].graph.edge_count;
    const TsRegion *small = &overlay->regions[!large];
    const int sign = far_sign(overlay, large);
    TsWindow window;
    if (!ts_find_window(scratch, &overlay->regions[large], &small->graph, ts_boundary_reach(small), sign != 0,
                        &window))
        return false;
    const TsArrangement arrangement =
        ts_arrange_window(scratch, &window, overlay->inputs, large, overlay->options);
    if (arrangement.needs_whole)
        return false;
    const int8_t *weights = ts_weights_by_rule(scratch, &arrangement, overlay->rule);
    const uint32_t unswept = (uint32_t)(sign != 0 && ts_hides_rounded_edge(&window)) << large;
    const TsGraph graph = ts_graph_for_weights(scratch, &arrangement, weights, unswept);
    const TsGraph changed =
        ts_graph_select(ctx, &graph, ts_edge_ranks(scratch, &graph, arrangement.below), weights, TS_JOIN_ALL);
    TsGraph boundary = changed;
    if (sign != 0 && !ts_splice(ctx, scratch, &window, &changed, sign, graph.rounding, &boundary))
        return false;
    *result = ts_region_from_selection(ctx, boundary, &arrangement, overlay->unbounded, overlay->srid);
    return true;
}

static bool overlay_plain(TsContext *ctx, TsContext *scratch, const Overlay *overlay, TsRegion *result)
{
    const TsBox box = ts_box_union(overlay->regions[0].box, overlay->regions[1].box);
    const TsPlainSweep task = {overlay->inputs, 2,   ts_box_magnitude(box), overlay->options.outer_winding,
                               overlay->rule,   NULL};
    TsGraph boundary;
    if (ts_box_is_empty(box) || ts_has_long_runs(overlay->inputs, 2, QUICKER_ABRIDGED) ||
        !ts_plain_boundary(ctx, scratch, &task, &boundary))
        return false;
    *result = ts_region_of(ctx, boundary, overlay->unbounded, overlay->srid);
    return true;
}

static TsRegion overlay_abridged(TsContext *ctx, TsContext *scratch, const Overlay *overlay, int32_t count)
{
    const TsAbridged *abridged = NULL;
    const TsArrangement arrangement =
        ts_arrange_abridged(scratch, overlay->regions, overlay->inputs, count, overlay->options, &abridged);
    int8_t *weights = ts_weights_by_rule(scratch, &arrangement, overlay->rule);
    const TsGraph boundary = abridged != NULL
                                 ? ts_select_unabridged(ctx, scratch, abridged, &arrangement, weights)
                                 : ts_select_boundary(ctx, scratch, &arrangement, weights);
    return ts_region_from_selection(ctx, boundary, &arrangement, overlay->unbounded, overlay->srid);
}

TsRegion ts_overlay(TsContext *ctx, TsOperation operation, const TsRegion *inputs, int32_t count)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const Overlay overlay = overlay_of(scratch, operation, inputs, count);
    TsRegion result;
    if (count != 2 || !(overlay_in_window(ctx, scratch, &overlay, &result) ||
                        overlay_plain(ctx, scratch, &overlay, &result)))
        result = overlay_abridged(ctx, scratch, &overlay, count);
    ts_scratch_close(scratch);
    return result;
}

TsRegion ts_overlay_whole(TsContext *ctx, TsOperation operation, const TsRegion *inputs, int32_t count)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const Overlay overlay = overlay_of(scratch, operation, inputs, count);
    const TsArrangement arrangement = ts_arrange(scratch, overlay.inputs, count, overlay.options);
    const TsRegion result = ts_region_by_rule(ctx, scratch, &arrangement, overlay.rule, overlay.srid);
    ts_scratch_close(scratch);
    return result;
}

TsRegion ts_combine(TsContext *ctx, TsOperation operation, const TsRegion *a, const TsRegion *b)
{
    const bool apart = !ts_boxes_meet(ts_region_reach(a), ts_region_reach(b));
    if (apart && !a->unbounded && !b->unbounded &&
        (operation == TS_INTERSECTION || operation == TS_DIFFERENCE)) {
        TsRegion result = operation == TS_DIFFERENCE ? *a : ts_region_trivial(false, 0);
        result.srid = ts_common_srid(ctx, a->srid, b->srid);
        return result;
    }
    const TsRegion inputs[] = {*a, *b};
    return ts_overlay(ctx, operation, inputs, 2);
}

TsRegion ts_complement(TsContext *ctx, const TsRegion *region)
{
    TsRegion complement = *region;
    TsEdge *edges = TS_NEW(ctx, TsEdge, region->graph.edge_count);
    for (int32_t edge = 0; edge < region->graph.edge_count; edge++) {
        ts_tick(ctx, 1);
        edges[edge] = region->graph.edges[edge];
        edges[edge].weight = -edges[edge].weight;
    }
    complement.graph.edges = edges;
    complement.unbounded = !region->unbounded;
    return complement;
}
