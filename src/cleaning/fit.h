/* fit.h: few lines and circular arcs in place of many sides. */
#ifndef TS_CLEANING_FIT_H
#define TS_CLEANING_FIT_H

#include "offset/side.h"

/* One line or arc from the start of side `first` to that of side `end`. */
typedef struct TsFit {
    int32_t first, end;
    TsSide side;      /* an arc may turn by a little over half a circle, which a side otherwise does not */
    TsPoint through;  /* a point inside an arc */
    double deviation; /* the most that the sides are from it */
} TsFit;

typedef TS_ARRAY(TsFit) TsFits;

/* Appends fits for sides that follow each other. Each is within the tolerance of its sides, and they of it.
 * Without arcs, the sides must be straight. */
void ts_fit_sides(TsContext *ctx, TsFits *fits, const TsSide *sides, int32_t first, int32_t end,
                  double tolerance, bool with_arcs);

double ts_distance_to_fit(const TsFit *fit, TsPoint point);

#endif
