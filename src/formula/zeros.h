/* zeros.h: the curves on which a polynomial with radicals is zero, without false branches. */
#ifndef TS_FORMULA_ZEROS_H
#define TS_FORMULA_ZEROS_H

#include "formula/signs.h"
#include "semialgebraic/semialgebraic.h"

typedef struct TsZeros {
    TS_ARRAY(TsCurvePart) parts; /* each factor once */
    int32_t area;                /* the clause within which the value is zero throughout */
} TsZeros;

/* Those at which the clause holds. They live in the context of the clearing's condition. */
TsZeros ts_zeros_of(TsClearing *clearing, const TsExact *value, int32_t clause);

#endif
