/*
 * kind.h: what a curve kind provides. For the engine, a new kind is one file that fills this in, and its row
 * in curve.c under a new number of TsCurveKind. Lines and circles also have closed forms here and there,
 * which other kinds do without. A writer of other people's formats switches on the kind, and does not compile
 * until it is told.
 */
#ifndef TS_CURVE_KIND_H
#define TS_CURVE_KIND_H

#include "curve/curve.h"

typedef struct TsKind {
    const char *name;
    int point_count;
    bool has_frame; /* p[1] and p[2] are vectors, which a translation leaves alone */
    bool has_branch;
    bool may_be_anchored;
    TsSample (*local)(const TsCurve *curve, double t);
    TsPoint (*extent)(
        const TsArc *arc); /* the most that it gets from p[0] on each axis; if anchored, half that */

    /* The rest may be NULL. */
    double (*next_break)(const TsCurve *curve, double t); /* NULL: it is one convex span */
    void (*turns)(TsContext *ctx, const TsCurve *curve, double low, double high, TsAxis axis,
                  TsDoubles *turns);
    double (*solve)(const TsCurve *curve, double low, double high, TsAxis axis, double wanted);
    double (*bulge)(const TsCurve *curve, double low, double high);
    double (*effort)(const TsCurve *curve, double t); /* with `spread`, the closed form for chords */
    void (*spread)(const TsCurve *curve, double first, double step, int32_t count, TsPoint *points);
    double (*length)(const TsCurve *curve, double low, double high);
    TsPoint (*foot)(const TsCurve *curve, const TsNode *start, const TsNode *end, TsPoint point);
    TsPoint (*center)(const TsCurve *curve);        /* a kind with `foot` needs it unless it is straight */
    double (*period)(const TsCurve *curve);         /* NULL: it is never closed */
    double (*last_parameter)(const TsCurve *curve); /* of one that is not closed; NULL: 1 */
    void (*settle)(TsCurve *mapped);                /* restores the kind's own rules after a map */
    const char *(*fault)(const TsCurve *curve);     /* as ts_curve_fault, for those rules */
} TsKind;

extern const TsKind ts_line_kind, ts_circle_kind, ts_ellipse_kind, ts_quadratic_kind, ts_cubic_kind,
    ts_implicit_kind;

#endif
