/* column.h: the fast path to an exact point: one root on a vertical line, in floating point and yet proven.
 */
#ifndef TS_ANALYSIS_COLUMN_H
#define TS_ANALYSIS_COLUMN_H

#include "curve/branch.h"

#define TS_POSITION_BITS 72
#define TS_TANGENT_BITS 54

typedef struct TsColumnRoot {
    TsWide v;         /* right to TS_POSITION_BITS */
    TsPoint gradient; /* right to TS_TANGENT_BITS of its length, before it was rounded */
} TsColumnRoot;

/*
 * Root number `rank` in v, of the `count` that the exact polynomial is known to have between -1 and 1 at u.
 * `rounded` is that polynomial as TsFramed has it. False if its 106 bits do not prove which root
 * that is and where it lies, as near a singular point.
 */
bool ts_column_root(const TsPolynomial *rounded, double u, int32_t rank, int32_t count, TsColumnRoot *root);

#endif
