/* settle.h: the shortest rule for a condition, with what it leaves out as a patch. */
#ifndef TS_ENDLESS_SETTLE_H
#define TS_ENDLESS_SETTLE_H

#include "endless/rule.h"

/* Patches live in ctx, and rules in the exact context of the arguments. A bounded boundary leaves no rule. */

/* The set of the merger's last clause. */
TsOpenSet ts_settle(TsContext *ctx, TsMerger *merger);

/* The intersection of convex rules. */
TsOpenSet ts_settle_convex(TsContext *ctx, TsContext *exact, const TsRule *rules, int32_t count);

/* The same set, with few enough half-planes in its rule that it can be analysed pair by pair. */
TsOpenSet ts_loosened(TsContext *ctx, TsContext *exact, const TsOpenSet *set);

/* Fails if there are too many for that. */
void ts_require_few_factors(const TsMerger *merger);

#endif
