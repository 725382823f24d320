#include "curve/curve.h"

#include "curve/branch.h"
#include "curve/kind.h"

/* The radius of a nearly straight arc is far larger than any coordinate. */
#define LONGEST_VECTOR (TS_MAX_COORDINATE * 1e20)

static const TsKind *const KINDS[] = {
    [TS_LINE] = &ts_line_kind,           [TS_CIRCLE] = &ts_circle_kind, [TS_ELLIPSE] = &ts_ellipse_kind,
    [TS_QUADRATIC] = &ts_quadratic_kind, [TS_CUBIC] = &ts_cubic_kind,   [TS_IMPLICIT] = &ts_implicit_kind,
};

_Static_assert(sizeof KINDS / sizeof(const TsKind *) == TS_CURVE_KINDS, "every kind has its row");

static bool is_vector(const TsCurve *curve, int index)
{
    return index > 0 && KINDS[curve->kind]->has_frame;
}

const char *ts_curve_kind_name(TsCurveKind kind)
{
    return KINDS[kind]->name;
}

int ts_curve_point_count(TsCurveKind kind)
{
    return KINDS[kind]->point_count;
}

TsSample ts_curve_local(const TsCurve *curve, double t)
{
    return KINDS[curve->kind]->local(curve, t);
}

bool ts_kind_has_branch(TsCurveKind kind)
{
    return KINDS[kind]->has_branch;
}

double ts_curve_bulge(const TsCurve *curve, double low, double high)
{
    return KINDS[curve->kind]->bulge != NULL ? KINDS[curve->kind]->bulge(curve, low, high) : NAN;
}

double ts_curve_effort(const TsCurve *curve, double t)
{
    return KINDS[curve->kind]->effort != NULL ? KINDS[curve->kind]->effort(curve, t) : NAN;
}

void ts_curve_spread(const TsCurve *curve, double first, double step, int32_t count, TsPoint *points)
{
    KINDS[curve->kind]->spread(curve, first, step, count, points);
}

double ts_curve_length(const TsCurve *curve, double low, double high)
{
    return KINDS[curve->kind]->length != NULL ? KINDS[curve->kind]->length(curve, low, high) : NAN;
}

TsPoint ts_curve_foot(const TsCurve *curve, const TsNode *start, const TsNode *end, TsPoint point)
{
    return KINDS[curve->kind]->foot(curve, start, end, point);
}

bool ts_curve_has_foot(const TsCurve *curve)
{
    return KINDS[curve->kind]->foot != NULL;
}

bool ts_curve_center(const TsCurve *curve, TsPoint *center)
{
    if (KINDS[curve->kind]->center == NULL)
        return false;
    *center = KINDS[curve->kind]->center(curve);
    return true;
}

bool ts_curve_has_solver(const TsCurve *curve)
{
    return KINDS[curve->kind]->solve != NULL;
}

double ts_curve_period(const TsCurve *curve)
{
    return KINDS[curve->kind]->period != NULL ? KINDS[curve->kind]->period(curve) : 0;
}

double ts_curve_next_break(const TsCurve *curve, double t)
{
    return KINDS[curve->kind]->next_break != NULL ? KINDS[curve->kind]->next_break(curve, t) : INFINITY;
}

void ts_curve_turns(TsContext *ctx, const TsCurve *curve, double low, double high, TsAxis axis,
                    TsDoubles *turns)
{
    if (KINDS[curve->kind]->turns != NULL)
        KINDS[curve->kind]->turns(ctx, curve, low, high, axis, turns);
}

double ts_curve_solve(const TsCurve *curve, double low, double high, TsAxis axis, double wanted)
{
    const TsKind *kind = KINDS[curve->kind];
    return kind->solve != NULL ? kind->solve(curve, low, high, axis, wanted) : NAN;
}

static TsPoint extent_of(const TsArc *arc)
{
    return KINDS[arc->curve->kind]->extent(arc);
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
    for (int i = 0; i < KINDS[curve->kind]->point_count; i++)
        mapped.p[i] = is_vector(curve, i) ? ts_map_vector(map, curve->p[i]) : ts_map_point(map, curve->p[i]);
    if (KINDS[curve->kind]->settle != NULL)
        KINDS[curve->kind]->settle(&mapped);
    return mapped;
}

bool ts_curve_maps_exactly(const TsCurve *curve, const TsAffine *map)
{
    for (int i = 0; i < KINDS[curve->kind]->point_count; i++)
        if (!ts_maps_exactly(map, curve->p[i], is_vector(curve, i)))
            return false;
    return true;
}

bool ts_curve_equal(const TsCurve *a, const TsCurve *b)
{
    if (a == b)
        return true;
    if (a->kind != b->kind || a->anchored != b->anchored)
        return false;
    for (int i = 0; i < KINDS[a->kind]->point_count; i++)
        if (!ts_same_point(a->p[i], b->p[i]))
            return false;
    return a->branch == b->branch || ts_branch_equal(a->branch, b->branch);
}

bool ts_curve_in_range(const TsCurve *curve)
{
    for (int i = 0; i < KINDS[curve->kind]->point_count; i++) {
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
    const TsKind *kind = KINDS[curve->kind];
    if (curve->anchored && !kind->may_be_anchored)
        return "only a circle or an ellipse can be anchored";
    if (kind->has_branch != (curve->branch != NULL))
        return "a curve must have a branch exactly if it is a polynomial";
    return kind->fault != NULL ? kind->fault(curve) : NULL;
}

const char *ts_arc_fault(const TsArc *arc)
{
    const TsCurve *curve = arc->curve;
    const double period = ts_curve_period(curve);
    double last = 2 * period;
    if (period == 0)
        last = KINDS[curve->kind]->last_parameter != NULL ? KINDS[curve->kind]->last_parameter(curve) : 1;
    const double first = -2 * period;
    if (!(arc->from >= first && arc->from <= last && arc->to >= first && arc->to <= last))
        return "an edge has a parameter that is off its curve";
    return NULL;
}

/* Where a curve crosses itself it passes one vertex at two parameters that are far apart: that is a corner.
 */
bool ts_arc_continues(const TsArc *first, const TsArc *second, TsPoint vertex, const TsRounding *rounding,
                      double *end)
{
    if (!ts_curve_equal(first->curve, second->curve) ||
        (first->to - first->from) * (second->to - second->from) < 0)
        return false;
    const double period = ts_curve_period(first->curve);
    const double shift = period != 0 ? period * rint((first->to - second->from) / period) : 0;
    const double jump = first->to - (second->from + shift);
    *end = second->to + shift;
    return jump == 0 || (fabs(jump) <= TS_PARAMETER_SLOP &&
                         ts_within(ts_curve_at(first->curve, first->to - jump / 2).point, vertex,
                                   ts_times(ts_arc_tolerance(first, rounding), TS_SHALLOW)));
}

const TsArc *ts_arc_copy(TsContext *ctx, const TsArc *arc)
{
    if (arc->curve->kind == TS_LINE)
        return ts_line_arc(ctx, arc->curve->p[0], arc->curve->p[1]);
    TsArc *copy = TS_NEW(ctx, TsArc, 1);
    *copy = *arc;
    return copy;
}
