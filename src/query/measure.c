#include "query/measure.h"

#include "algebra/quadrature.h"
#include "curve/monotone.h"

/* A length is refined until two rules agree to this part of it, or down to this many halvings. */
#define LENGTH_AGREEMENT 0x1p-46
#define DEEPEST_HALVING 24

/* In one span. A cusp takes a few dozen; only a speed that is all noise would take more. */
#define MOST_HALVINGS 512

/* The signed area of a figure and its first moments. */
typedef struct Moments {
    double area;
    TsPoint first;
} Moments;

/*
 * The figure between an arc and its chord, relative to the arc's start, counted positive if the arc is on
 * the chord's right. The integrands are polynomials on a Bezier curve and analytic on every other span.
 */
static Moments bulge_of(TsContext *ctx, const TsArc *arc)
{
    const TsPoint start = ts_curve_local(arc->curve, arc->from).point;
    const double high = ts_max(arc->from, arc->to);
    Moments sum = {0, {0, 0}};
    for (double low = ts_min(arc->from, arc->to); low < high;) {
        ts_tick(ctx, 4 * TS_GAUSS_PAIRS);
        const double end = ts_min(ts_curve_next_break(arc->curve, low), high);
        const double radius = (end - low) / 2;
        Moments span = {0, {0, 0}};
        for (int node = 0; node < 2 * TS_GAUSS_PAIRS; node++) {
            const double offset = node % 2 == 0 ? TS_GAUSS[node / 2].offset : -TS_GAUSS[node / 2].offset;
            const TsSample sample = ts_curve_local(arc->curve, low + radius + offset * radius);
            const TsPoint arm = ts_sub(sample.point, start);
            const double swept = TS_GAUSS[node / 2].weight * ts_cross(arm, sample.velocity);
            span = (Moments){span.area + swept, ts_add(span.first, ts_times(arm, swept))};
        }
        const double step = arc->from < arc->to ? radius : -radius;
        sum = (Moments){sum.area + span.area * step / 2, ts_add(sum.first, ts_times(span.first, step / 3))};
        low = end;
    }
    return sum;
}

/* The area alone, by closed forms if the curve has them. It is that of each span, and of the polygon of their
 * ends. */
static double bulge_area(TsContext *ctx, const TsArc *arc)
{
    const double first = ts_min(arc->from, arc->to);
    const double high = ts_max(arc->from, arc->to);
    double area = 0;
    for (double low = first; low < high;) {
        const double end = ts_min(ts_curve_next_break(arc->curve, low), high);
        ts_tick(ctx, 2);
        area += ts_curve_bulge(arc->curve, low, end);
        if (isnan(area))
            return bulge_of(ctx, arc).area;
        if (low > first) {
            const TsPoint corner = ts_curve_local(arc->curve, low).point;
            area += ts_cross(ts_sub(corner, ts_curve_local(arc->curve, first).point),
                             ts_sub(ts_curve_local(arc->curve, end).point, corner)) /
                    2;
        }
        low = end;
    }
    return arc->from < arc->to ? area : -area;
}

/* The edge's part of twice the area, with heights taken from the level. */
static inline double area_term(TsContext *ctx, const TsGraph *graph, const TsEdge *edge, double level)
{
    const TsPoint tail = graph->points[edge->tail];
    const TsPoint head = graph->points[edge->head];
    double term = (tail.x - head.x) * ((tail.y - level) + (head.y - level));
    if (!ts_edge_is_straight(edge))
        term += 2 * bulge_area(ctx, edge->arc);
    return edge->weight * term;
}

double ts_area(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    if (region->unbounded || graph->edge_count == 0)
        return region->unbounded ? INFINITY : 0;
    const double level = graph->points[0].y;
    double twice = 0;
    double lost = 0;
    ts_tick(ctx, graph->edge_count / 4);
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsWide sum = ts_exact_sum(twice, area_term(ctx, graph, &graph->edges[i], level));
        twice = sum.hi;
        lost += sum.lo;
    }
    return ts_max((twice + lost) / 2, 0);
}

int32_t ts_largest_face(TsContext *ctx, const TsGraph *graph, const TsFaces *faces)
{
    double *areas = TS_NEW_ZEROED(ctx, double, faces->face_count);
    for (const TsRing *ring = faces->rings; ring < faces->rings + faces->ring_count; ring++) {
        const double level = graph->points[graph->edges[ring->edges[0]].tail].y;
        ts_tick(ctx, 1 + ring->edge_count / 4);
        for (int32_t i = 0; i < ring->edge_count; i++)
            areas[ring->face] += area_term(ctx, graph, &graph->edges[ring->edges[i]], level);
    }
    int32_t largest = 0;
    for (int32_t face = 1; face < faces->face_count; face++)
        largest = areas[face] > areas[largest] ? face : largest;
    return largest;
}

bool ts_centroid(TsContext *ctx, const TsRegion *region, TsPoint *centroid)
{
    const TsGraph *graph = &region->graph;
    if (region->unbounded || graph->edge_count == 0)
        return false;
    const TsPoint origin = ts_times(ts_add(region->box.low, region->box.high), 0.5);
    TsWide area = ts_wide(0);
    TsWide x = ts_wide(0);
    TsWide y = ts_wide(0);
    for (int32_t i = 0; i < graph->edge_count; i++) {
        ts_tick(ctx, 1);
        const TsEdge *edge = &graph->edges[i];
        const TsPoint tail = ts_sub(graph->points[edge->tail], origin);
        const TsPoint head = ts_sub(graph->points[edge->head], origin);
        Moments part = {ts_cross(tail, ts_sub(head, tail)) / 2, {0, 0}};
        part.first = ts_times(ts_add(tail, head), part.area / 3);
        if (!ts_edge_is_straight(edge)) {
            const Moments bulge = bulge_of(ctx, edge->arc);
            part = (Moments){part.area + bulge.area,
                             ts_add(part.first, ts_add(bulge.first, ts_times(tail, bulge.area)))};
        }
        area = ts_wide_add(area, ts_wide(edge->weight * part.area));
        x = ts_wide_add(x, ts_wide(edge->weight * part.first.x));
        y = ts_wide_add(y, ts_wide(edge->weight * part.first.y));
    }
    /* The area of a sliver may be all rounding; its centroid still lies in its box. */
    *centroid = origin;
    if (area.hi > 0)
        *centroid = (TsPoint){ts_clamp(origin.x + x.hi / area.hi, region->box.low.x, region->box.high.x),
                              ts_clamp(origin.y + y.hi / area.hi, region->box.low.y, region->box.high.y)};
    return true;
}

static double length_by_rule(const TsCurve *curve, double low, double high)
{
    const double radius = (high - low) / 2;
    double sum = 0;
    for (int pair = 0; pair < TS_GAUSS_PAIRS; pair++) {
        const double offset = TS_GAUSS[pair].offset * radius;
        sum += TS_GAUSS[pair].weight * (ts_length(ts_curve_local(curve, low + radius - offset).velocity) +
                                        ts_length(ts_curve_local(curve, low + radius + offset).velocity));
    }
    return sum * radius;
}

/* The speed is not smooth near a cusp or the tip of a thin ellipse, so the rule is halved towards those. */
/* The recursion is no deeper than DEEPEST_HALVING. */
static double refined_length(TsContext *ctx, const TsCurve *curve, double low, double high, double coarse,
                             double allowed, int depth, int *halvings)
{
    ts_tick(ctx, 8 * TS_GAUSS_PAIRS);
    const double middle = (low + high) / 2;
    const double first = length_by_rule(curve, low, middle);
    const double second = length_by_rule(curve, middle, high);
    if (!(fabs(first + second - coarse) > allowed) || depth == DEEPEST_HALVING || ++*halvings > MOST_HALVINGS)
        return first + second;
    const double lower = refined_length(ctx, curve, low, middle, first, allowed * 1.25, depth + 1, halvings);
    return lower + refined_length(ctx, curve, middle, high, second, allowed * 1.25, depth + 1, halvings);
}

static double length_by_quadrature(TsContext *ctx, const TsArc *arc, TsNodeBuffers *cuts)
{
    ts_cut_into_spans(ctx, arc, cuts);
    double length = 0;
    for (int32_t i = 0; i + 1 < cuts->nodes.count; i++) {
        const double low = ts_min(cuts->nodes.items[i].t, cuts->nodes.items[i + 1].t);
        const double high = ts_max(cuts->nodes.items[i].t, cuts->nodes.items[i + 1].t);
        const double coarse = length_by_rule(arc->curve, low, high);
        int halvings = 0;
        length += refined_length(ctx, arc->curve, low, high, coarse, LENGTH_AGREEMENT * coarse, 0, &halvings);
    }
    return length;
}

static double arc_length(TsContext *ctx, const TsArc *arc, TsNodeBuffers *cuts)
{
    const double high = ts_max(arc->from, arc->to);
    double length = 0;
    for (double low = ts_min(arc->from, arc->to); low < high;) {
        const double end = ts_min(ts_curve_next_break(arc->curve, low), high);
        ts_tick(ctx, 2);
        length += ts_curve_length(arc->curve, low, end);
        if (isnan(length))
            return length_by_quadrature(ctx, arc, cuts);
        low = end;
    }
    return length;
}

double ts_perimeter(TsContext *ctx, const TsRegion *region)
{
    const TsGraph *graph = &region->graph;
    TsNodeBuffers cuts = {0};
    double length = 0;
    double lost = 0;
    ts_tick(ctx, graph->edge_count / 4);
    for (const TsEdge *edge = graph->edges; edge < graph->edges + graph->edge_count; edge++) {
        const TsWide sum =
            ts_exact_sum(length, ts_edge_is_straight(edge)
                                     ? ts_distance(graph->points[edge->tail], graph->points[edge->head])
                                     : arc_length(ctx, edge->arc, &cuts));
        length = sum.hi;
        lost += sum.lo;
    }
    return length + lost;
}

double ts_strokes_length(TsContext *ctx, const TsStroke *strokes, int32_t count)
{
    TsContext *scratch = ts_scratch_open(ctx);
    TsNodeBuffers cuts = {0};
    TsDoubles turns = {0};
    TsWide sum = ts_wide(0);
    for (const TsStroke *stroke = strokes; stroke < strokes + count; stroke++) {
        ts_tick(ctx, 1);
        if (stroke->arc == NULL) {
            sum = ts_wide_add(sum, ts_wide(ts_distance(stroke->from, stroke->to)));
            continue;
        }
        /* A cusp is a turn in both x and y, and the rule needs it at the end of a span. */
        TsArc part = {stroke->arc->curve, 0, ts_min(stroke->arc->from, stroke->arc->to)};
        const double high = ts_max(stroke->arc->from, stroke->arc->to);
        turns.count = 0;
        ts_curve_turns(scratch, part.curve, part.to, high, TS_X, &turns);
        for (int32_t i = 0; i <= turns.count; i++) {
            part = (TsArc){part.curve, part.to, i < turns.count ? turns.items[i] : high};
            sum = ts_wide_add(sum, ts_wide(arc_length(scratch, &part, &cuts)));
        }
    }
    ts_scratch_close(scratch);
    return sum.hi;
}
