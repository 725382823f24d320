/* statistics.h: what ANALYZE keeps about a region column, and the estimates made from it. */
#ifndef TS_PG_STATISTICS_H
#define TS_PG_STATISTICS_H

#include "pg/compat.h"

#include "query/relate.h"

#include "nodes/pathnodes.h"

/*
 * In the range that pg_statistic leaves for private use. The slot's values are the doubles of TsBuckets. Its
 * numbers, if it has any, are by TsRelation the part of the sampled pairs with meeting boxes that are so
 * related, and then the share of all pairs of two rows whose boxes meet. Releases before 1.2 lack the last.
 */
#define DENSITY_STATISTIC_KIND 17431
#define SAMPLED_RELATIONS (TS_SAME + 1)
#define MEETING_SHARE SAMPLED_RELATIONS
#define SAMPLED_NUMBERS (MEETING_SHARE + 1)

/*
 * The share of rows or pairs for which one of our predicates holds; in a semi-join, of outer rows with any
 * partner.
 */
double estimate_join_selectivity(PlannerInfo *root, Oid function, List *arguments,
                                 const SpecialJoinInfo *join);

#endif
