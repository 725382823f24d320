/* line.c: the whole lines that straight edges were cut from. */
#include "curve/kind.h"

static TsSample line_local(const TsCurve *curve, double t)
{
    const TsPoint direction = ts_sub(curve->p[1], curve->p[0]);
    return (TsSample){ts_times(direction, t), direction};
}

static TsPoint line_extent(const TsArc *arc)
{
    return ts_absolute(ts_sub(arc->curve->p[1], arc->curve->p[0]));
}

static TsPoint line_foot(const TsCurve *curve, const TsNode *start, const TsNode *end, TsPoint point)
{
    (void)curve;
    return ts_segment_foot(start->point, end->point, point);
}

static double line_last_parameter(const TsCurve *curve)
{
    (void)curve;
    return 0;
}

static void line_settle(TsCurve *mapped)
{
    if (ts_precedes(mapped->p[1], mapped->p[0]))
        *mapped = ts_line(mapped->p[1], mapped->p[0]);
}

static const char *line_fault(const TsCurve *curve)
{
    return ts_precedes(curve->p[0], curve->p[1]) ? NULL : "the points of a line do not ascend";
}

const TsKind ts_line_kind = {.name = "line",
                             .point_count = 2,
                             .local = line_local,
                             .extent = line_extent,
                             .foot = line_foot,
                             .last_parameter = line_last_parameter,
                             .settle = line_settle,
                             .fault = line_fault};

const TsArc *ts_line_arc(TsContext *ctx, TsPoint first, TsPoint second)
{
    TsCurve *line = TS_NEW(ctx, TsCurve, 1);
    TsArc *arc = TS_NEW(ctx, TsArc, 1);
    *line = ts_line(first, second);
    *arc = (TsArc){line, 0, 0};
    return arc;
}
