#include "curve/curve.h"

#include "curve/branch.h"
#include "curve/kind.h"

/* The radius of a nearly straight arc is far larger than any coordinate. */
#define LONGEST_VECTOR (TS_MAX_COORDINATE * 1e20)

static TsSample line_local(const TsCurve *curve, double t)
{
    const TsPoint direction = ts_sub(curve->p[1], curve->p[0]);
    return (TsSample){ts_times(direction, t), direction};
}

static double line_next_break(const TsCurve *curve, double t)
{
    (void)curve;
    (void)t;
    return INFINITY;
}

static TsPoint line_extent(const TsArc *arc)
{
    return ts_absolute(ts_sub(arc->curve->p[1], arc->curve->p[0]));
}

static const TsKind LINE_KIND = {line_local, line_next_break, NULL, NULL, line_extent};

static const struct {
    const char *name;
    int point_count;
    bool has_frame; /* p[1] and p[2] are vectors */
    const TsKind *kind;
} KINDS[TS_CURVE_KINDS] = {
    [TS_LINE] = {"line", 2, false, &LINE_KIND},
    [TS_CIRCLE] = {"circle", 3, true, &ts_conic_kind},
    [TS_ELLIPSE] = {"ellipse", 3, true, &ts_conic_kind},
    [TS_QUADRATIC] = {"quadratic", 3, false, &ts_bezier_kind},
    [TS_CUBIC] = {"cubic", 4, false, &ts_bezier_kind},
    [TS_IMPLICIT] = {"polynomial", 3, true, &ts_implicit_kind},
};

static bool is_conic(const TsCurve *curve)
{
    return KINDS[curve->kind].kind == &ts_conic_kind;
}

static bool is_vector(const TsCurve *curve, int index)
{
    return index > 0 && KINDS[curve->kind].has_frame;
}

const char *ts_curve_kind_name(TsCurveKind kind)
{
    return KINDS[kind].name;
}

int ts_curve_point_count(TsCurveKind kind)
{
    return KINDS[kind].point_count;
}

TsSample ts_curve_local(const TsCurve *curve, double t)
{
    return KINDS[curve->kind].kind->local(curve, t);
}

double ts_curve_period(const TsCurve *curve)
{
    if (curve->kind == TS_IMPLICIT)
        return curve->branch->closed ? curve->branch->span_count : 0;
    return is_conic(curve) ? TS_CONIC_PERIOD : 0;
}

double ts_curve_next_break(const TsCurve *curve, double t)
{
    return KINDS[curve->kind].kind->next_break(curve, t);
}

void ts_curve_turns(TsContext *ctx, const TsCurve *curve, double low, double high, TsAxis axis,
                    TsDoubles *turns)
{
    if (curve->kind != TS_LINE)
        KINDS[curve->kind].kind->turns(ctx, curve, low, high, axis, turns);
}

double ts_curve_solve(const TsCurve *curve, double low, double high, TsAxis axis, double wanted)
{
    const TsKind *kind = KINDS[curve->kind].kind;
    return kind->solve != NULL ? kind->solve(curve, low, high, axis, wanted) : NAN;
}

static TsPoint extent_of(const TsArc *arc)
{
    return KINDS[arc->curve->kind].kind->extent(arc);
}

double ts_arc_magnitude(const TsArc *arc)
{
    return ts_magnitude(arc->curve->p[0]) + ts_magnitude(extent_of(arc));
}

TsPoint ts_arc_sizes(const TsArc *arc)
{
    return ts_add(ts_absolute(arc->curve->p[0]), extent_of(arc));
}

TsBox ts_arc_bounds(const TsArc *arc)
{
    const TsPoint start = arc->curve->p[0];
    return ts_box_blurred((TsBox){start, start}, ts_times(extent_of(arc), arc->curve->anchored ? 2 : 1));
}

/*
 * The tolerance is widened to the curve's own proportions. So a round curve has a square one, and stretching
 * a curve along an axis stretches its tolerance alike.
 */
TsTolerance ts_arc_tolerance(const TsArc *arc, const TsRounding *rounding)
{
    const TsPoint extent = extent_of(arc);
    const TsPoint sizes = ts_add(ts_absolute(arc->curve->p[0]), extent);
    TsTolerance tolerance = ts_times(sizes, TS_CONTACT);
    if (rounding != NULL)
        tolerance = ts_wider(tolerance, ts_rounding_at(rounding, sizes));
    const double widest = ts_magnitude(tolerance);
    if (arc->curve->kind == TS_CIRCLE || !ts_is_stretched(extent))
        return (TsTolerance){widest, widest};
    const double part = ts_max(tolerance.x / extent.x, tolerance.y / extent.y);
    return (TsTolerance){extent.x > 0 ? ts_min(part * extent.x, widest) : widest,
                         extent.y > 0 ? ts_min(part * extent.y, widest) : widest};
}

const TsArc *ts_line_arc(TsContext *ctx, TsPoint first, TsPoint second)
{
    TsCurve *line = TS_NEW(ctx, TsCurve, 1);
    TsArc *arc = TS_NEW(ctx, TsArc, 1);
    *line = ts_line(first, second);
    *arc = (TsArc){line, 0, 0};
    return arc;
}

const TsArc *ts_arc_reversed(TsContext *ctx, const TsArc *arc)
{
    if (arc == NULL || arc->curve->kind == TS_LINE)
        return arc;
    TsArc *reversed = TS_NEW(ctx, TsArc, 1);
    *reversed = (TsArc){arc->curve, arc->to, arc->from};
    return reversed;
}

const TsArc *ts_arc_part(TsContext *ctx, const TsArc *arc, double from, double to)
{
    TsArc *part = TS_NEW(ctx, TsArc, 1);
    *part = ts_arc_normalized((TsArc){arc->curve, from, to});
    return part;
}

TsArc ts_arc_normalized(TsArc arc)
{
    const double period = ts_curve_period(arc.curve);
    if (period != 0) {
        const double shift = period * rint((arc.from + arc.to) / (2 * period));
        arc.from -= shift;
        arc.to -= shift;
    }
    return arc;
}

TsCurve ts_curve_mapped(const TsCurve *curve, const TsAffine *map)
{
    TsCurve mapped = *curve;
    for (int i = 0; i < KINDS[curve->kind].point_count; i++)
        mapped.p[i] = is_vector(curve, i) ? ts_map_vector(map, curve->p[i]) : ts_map_point(map, curve->p[i]);
    if (is_conic(curve))
        mapped.kind = ts_conic(mapped.p[0], mapped.p[1], mapped.p[2]).kind;
    if (curve->kind == TS_LINE && ts_precedes(mapped.p[1], mapped.p[0]))
        return ts_line(mapped.p[1], mapped.p[0]);
    return mapped;
}

bool ts_curve_maps_exactly(const TsCurve *curve, const TsAffine *map)
{
    for (int i = 0; i < KINDS[curve->kind].point_count; i++)
        if (!ts_maps_exactly(map, curve->p[i], is_vector(curve, i)))
            return false;
    return true;
}

bool ts_curves_agree(const TsCurve *a, const TsCurve *b, TsTolerance tolerance)
{
    if (a->kind != b->kind || a->anchored != b->anchored)
        return false;
    for (int i = 0; i < KINDS[a->kind].point_count; i++)
        if (!ts_within(a->p[i], b->p[i], tolerance))
            return false;
    return a->branch == b->branch || ts_branch_equal(a->branch, b->branch);
}

bool ts_curve_equal(const TsCurve *a, const TsCurve *b)
{
    return a == b || ts_curves_agree(a, b, TS_EXACT);
}

bool ts_curve_in_range(const TsCurve *curve)
{
    for (int i = 0; i < KINDS[curve->kind].point_count; i++) {
        const double limit = is_vector(curve, i) ? LONGEST_VECTOR : TS_MAX_COORDINATE;
        if (!(fabs(curve->p[i].x) <= limit && fabs(curve->p[i].y) <= limit))
            return false;
    }
    return true;
}

const char *ts_curve_fault(const TsCurve *curve)
{
    if ((unsigned)curve->kind >= TS_CURVE_KINDS)
        return "a curve is of no known kind";
    if (!ts_curve_in_range(curve))
        return "a curve has a coordinate that is out of range";
    if (curve->anchored && !is_conic(curve))
        return "only a circle or an ellipse can be anchored";
    if (curve->kind == TS_LINE && !ts_precedes(curve->p[0], curve->p[1]))
        return "the points of a line do not ascend";
    if (curve->kind == TS_CIRCLE && ts_conic(curve->p[0], curve->p[1], curve->p[2]).kind != TS_CIRCLE)
        return "the axes of a circle are not perpendicular and equally long";
    if ((curve->kind == TS_IMPLICIT) != (curve->branch != NULL))
        return "a curve must have a branch exactly if it is a polynomial";
    return curve->branch != NULL ? ts_branch_fault(curve->branch) : NULL;
}

const char *ts_arc_fault(const TsArc *arc)
{
    const TsCurve *curve = arc->curve;
    const double period = ts_curve_period(curve);
    double last = curve->kind == TS_LINE ? 0 : 1;
    if (period != 0)
        last = 2 * period;
    else if (curve->kind == TS_IMPLICIT)
        last = curve->branch->span_count;
    const double first = -2 * period;
    if (!(arc->from >= first && arc->from <= last && arc->to >= first && arc->to <= last))
        return "an edge has a parameter that is off its curve";
    return NULL;
}
