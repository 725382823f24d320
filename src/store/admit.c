#include "store/admit.h"

#include "curve/branch.h"
#include "query/validate.h"
#include "store/sound_loops.h"
#include "store/stored.h"

#define INVALID "invalid region"
#define INVALID_HINT "This form is for values that tisets wrote; give new shapes as WKT, WKB or a formula."

static void refuse_if(TsContext *ctx, const char *fault, const char *part, int32_t index)
{
    if (fault != NULL)
        ts_fail(ctx, TS_ERROR_VALUE, INVALID, INVALID_HINT, "In %s %d: %s.", part, index + 1, fault);
}

TsRegion ts_admit(TsContext *ctx, const TsClaim *claim)
{
    const TsGraph *graph = &claim->graph;
    if (claim->srid < 0)
        ts_fail(ctx, TS_ERROR_VALUE, INVALID, INVALID_HINT, "The SRID %d is negative.", claim->srid);
    for (int32_t i = 0; i < claim->curve_count; i++) {
        const TsCurve *curve = &claim->curves[i];
        ts_tick(ctx, curve->branch == NULL ? 1 : curve->branch->span_count);
        refuse_if(ctx, ts_curve_fault(curve), "curve", i);
    }
    for (int32_t v = 0; v < graph->vertex_count; v++)
        refuse_if(ctx, ts_in_range(graph->points[v]) ? NULL : "a coordinate is out of range", "vertex", v);
    bool has_rounded_edge = false;
    int degree = 0;
    for (int32_t e = 0; e < graph->edge_count; e++) {
        ts_tick(ctx, 1);
        has_rounded_edge |= graph->edges[e].is_rounded;
        const TsArc *arc = graph->edges[e].arc;
        if (arc == NULL)
            continue;
        refuse_if(ctx, ts_arc_fault(arc), "edge", e);
        if (arc->curve->branch != NULL && arc->curve->branch->polynomial->degree > degree)
            degree = arc->curve->branch->polynomial->degree;
    }
    if (claim->is_rounded && !(has_rounded_edge && ts_rounding_is_valid(&graph->rounding, claim->is_skewed)))
        ts_fail(ctx, TS_ERROR_VALUE, INVALID, INVALID_HINT,
                has_rounded_edge ? "Its rounding is out of range."
                                 : "It has a rounding, but no rounded edge.");
    const TsRegion region = ts_region_of(ctx, *graph, claim->unbounded, claim->srid);
    if (claim->format != 0 && claim->format != ts_format_for(&region, degree))
        ts_fail(ctx, TS_ERROR_VALUE, INVALID, INVALID_HINT, "It is in format %d, but belongs in format %d.",
                claim->format, ts_format_for(&region, degree));
    const char *fault = ts_are_sound_loops(ctx, &region) ? NULL : ts_region_fault(ctx, &region);
    if (fault != NULL)
        ts_fail(ctx, TS_ERROR_VALUE, INVALID, INVALID_HINT, "It breaks an invariant: %s.", fault);
    return region;
}
