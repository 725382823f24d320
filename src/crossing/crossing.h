/* crossing.h: the crossing module, which alone tells the sweep how two pieces lie. */
#ifndef TS_CROSSING_CROSSING_H
#define TS_CROSSING_CROSSING_H

#include "curve/piece.h"

typedef struct TsVerdict {
    int order;     /* just right of x: -1 if the first is below, 1 if above, 0 if they run together */
    bool contact;  /* they meet at x. Of two lines only a shared tail says so; their crossing was a `next`. */
    double next;   /* the next abscissa, beyond x, at which they cross or touch; or infinity */
    double next_y; /* the height there if it is known better than either piece would say; else NaN */
} TsVerdict;

/*
 * Both pieces must reach from x or before to beyond x. All that the sweep needs of a module is that it
 * repeats itself and that exchanging the pieces negates the order: three pieces may well be in a cycle.
 */
typedef struct TsCrossingModule {
    TsVerdict (*compare)(struct TsCrossingModule *module, const TsPiece *a, const TsPiece *b, double x);
} TsCrossingModule;

/*
 * Exact for two lines, but that a vertex which they share is taken for their crossing. A pair with a curve
 * is solved once, and remembered by the ids of its pieces.
 */
TsCrossingModule *ts_crossing_module(TsContext *ctx);

/* Whether the pieces lie on the same part of one curve by their definitions, with no tolerance. */
bool ts_same_carrier(const TsPiece *a, const TsPiece *b);

#endif
