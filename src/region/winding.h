/* winding.h: the regular set of the cells of an arrangement that a rule chooses by winding number. */
#ifndef TS_REGION_WINDING_H
#define TS_REGION_WINDING_H

#include "region/region.h"
#include "sweep/sweep.h"

typedef enum TsRule {
    TS_RULE_POSITIVE,
    TS_RULE_NONZERO,
    TS_RULE_ODD
} TsRule;

static inline bool ts_rule_chooses(TsRule rule, int32_t winding)
{
    if (rule == TS_RULE_POSITIVE)
        return winding > 0;
    return (rule == TS_RULE_ODD ? winding % 2 : winding) != 0;
}

/* The result points to the inputs' curves but not into the arrangement; `scratch` holds temporaries. */
TsRegion ts_region_by_rule(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement, TsRule rule,
                           int32_t srid);

/* The same for any choice of cells. By edge, `weights` has 1 if only the cell above is chosen, -1 if only
 * that below, else 0. */
TsRegion ts_region_by_weights(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement,
                              const int8_t *weights, bool unbounded, int32_t srid);

/* The three steps of ts_region_by_rule, for callers that add edges which were not swept before the last. */
int8_t *ts_weights_by_rule(TsContext *ctx, const TsArrangement *arrangement, TsRule rule);
TsGraph ts_select_boundary(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement,
                           const int8_t *weights);
TsRegion ts_region_from_selection(TsContext *ctx, TsGraph boundary, const TsArrangement *arrangement,
                                  bool unbounded, int32_t srid);

#endif
