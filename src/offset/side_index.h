/* side_index.h: the point of any side that is nearest to a given one. */
#ifndef TS_OFFSET_SIDE_INDEX_H
#define TS_OFFSET_SIDE_INDEX_H

#include "base/boxtree.h"
#include "offset/side.h"

/* Set ctx and sides. The tree is built when it is first needed. */
typedef struct TsSideIndex {
    TsContext *ctx;
    const TsSides *sides;
    TsBoxTree tree;
    int64_t leaves_read; /* by all searches so far */
} TsSideIndex;

/* False if there is none nearer than `limit`. If `any_will_do`, it gives the first that it meets, which is
 * near. */
bool ts_nearest_side_point(TsSideIndex *index, TsPoint point, double limit, bool any_will_do,
                           TsPoint *nearest);

#endif
