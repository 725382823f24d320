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

/* The result points to the inputs' curves but not into the arrangement; `scratch` holds temporaries. */
TsRegion ts_region_by_rule(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement, TsRule rule,
                           int32_t srid);

/* The same for any choice of cells. By edge, `weights` has 1 if only the cell above is chosen, -1 if only
 * that below, else 0. */
TsRegion ts_region_by_weights(TsContext *ctx, TsContext *scratch, const TsArrangement *arrangement,
                              const int8_t *weights, bool unbounded, int32_t srid);

#endif
