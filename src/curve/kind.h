/* kind.h: what each curve kind provides to curve.c. A new kind is one file and one row there. */
#ifndef TS_CURVE_KIND_H
#define TS_CURVE_KIND_H

#include "curve/curve.h"

typedef struct TsKind {
    TsSample (*local)(const TsCurve *curve, double t);
    double (*next_break)(const TsCurve *curve, double t);
    void (*turns)(TsContext *ctx, const TsCurve *curve, double low, double high, TsAxis axis,
                  TsDoubles *turns);
    /*
     * A parameter between the two at which the coordinate, relative to p[0], is about `wanted`. May be NULL.
     */
    double (*solve)(const TsCurve *curve, double low, double high, TsAxis axis, double wanted);
    /* The most that the arc gets from p[0] on each axis; an anchored one may get twice as far. */
    TsPoint (*extent)(const TsArc *arc);

} TsKind;

extern const TsKind ts_conic_kind, ts_bezier_kind, ts_implicit_kind;

#define TS_CONIC_PERIOD 4

#endif
