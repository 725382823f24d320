#include "bench/accuracy.h"

#include "curve/nearest.h"

#ifdef __SIZEOF_FLOAT128__
typedef __float128 Quad;
#else
typedef long double Quad;
#endif

/* Within this of an edge its polynomial tells the side. Farther off, another branch may lie between. */
#define NEAR 0x1p-30

typedef struct Judge {
    TsContext *ctx;
    const Arranged *arranged;
    TsPiece *pieces;
    int *sign_above; /* of the polynomial, just above each stroke */
} Judge;

static const double *terms_of(const Segments *segments, int32_t stroke)
{
    return segments->curves.items[segments->curve_of_stroke.items[stroke]].terms;
}

static TsPoint gradient_at(const double *terms, int degree, TsPoint point)
{
    long double value = 0;
    long double by_x = 0;
    long double by_y = 0;
    for (int j = degree; j >= 0; j--) {
        long double row = 0;
        long double row_by_x = 0;
        for (int i = degree - j; i >= 0; i--) {
            row_by_x = row_by_x * point.x + row;
            row = row * point.x + terms[ts_term_index(i, j)];
        }
        by_x = by_x * point.y + row_by_x;
        by_y = by_y * point.y + value;
        value = value * point.y + row;
    }
    return (TsPoint){(double)by_x, (double)by_y};
}

/* The distance from the stroke's curve, with the sign of the polynomial. */
static double offset_from(const Segments *segments, int32_t stroke, TsPoint point)
{
    const double *terms = terms_of(segments, stroke);
    const Quad x = point.x;
    const Quad y = point.y;
    Quad value = 0;
    for (int j = segments->degree; j >= 0; j--) {
        Quad row = 0;
        for (int i = segments->degree - j; i >= 0; i--)
            row = row * x + terms[ts_term_index(i, j)];
        value = value * y + row;
    }
    return (double)value / ts_length(gradient_at(terms, segments->degree, point));
}

/* How far the point fails to be above the edge, for side 1, or below it, for -1. */
static double trespass(const Judge *judge, int32_t edge, TsPoint point, int side)
{
    if (edge == TS_NONE)
        return 0;
    const TsPiece *piece = &judge->pieces[edge];
    const int found = ts_piece_side(piece, point, (TsTolerance){NEAR, NEAR});
    if (found != 0)
        return found == side ? 0 : ts_piece_point_distance(judge->ctx, piece, point, INFINITY);
    const int32_t *first_source = judge->arranged->arrangement.first_source;
    double worst = 0;
    for (int32_t source = first_source[edge]; source < first_source[edge + 1]; source++) {
        const int32_t stroke = stroke_of_source(judge->arranged, source);
        worst = ts_max(worst, -side * judge->sign_above[stroke] *
                                  offset_from(judge->arranged->segments, stroke, point));
    }
    return worst;
}

/* Halfway along the abscissas that two edges share, where a missed pair of crossings would show. */
static double trespass_between(const Judge *judge, int32_t lower, int32_t upper)
{
    if (lower == TS_NONE || upper == TS_NONE)
        return 0;
    const double left = ts_max(judge->pieces[lower].tail.x, judge->pieces[upper].tail.x);
    const double right = ts_min(judge->pieces[lower].head.x, judge->pieces[upper].head.x);
    const double middle = (left + right) / 2;
    if (!(left < middle && middle < right))
        return 0;
    return trespass(judge, lower, ts_piece_at(&judge->pieces[upper], middle).point, 1);
}

static Judge make_judge(TsContext *ctx, const Arranged *arranged)
{
    const Segments *segments = arranged->segments;
    const TsGraph *graph = &arranged->arrangement.graph;
    const Judge judge = {ctx, arranged, TS_NEW(ctx, TsPiece, graph->edge_count),
                         TS_NEW(ctx, int, segments->outline.strokes.count)};
    TsNodeBuffers buffers = {0};
    for (int32_t i = 0; i < graph->edge_count; i++) {
        const TsEdge *edge = &graph->edges[i];
        judge.pieces[i] = ts_edge_piece(ctx, graph, edge, &buffers);
    }
    for (int32_t i = 0; i < segments->outline.strokes.count; i++) {
        const TsArc *arc = segments->outline.strokes.items[i].arc;
        const TsPoint middle = ts_curve_at(arc->curve, (arc->from + arc->to) / 2).point;
        judge.sign_above[i] = ts_sign(gradient_at(terms_of(segments, i), segments->degree, middle).y);
    }
    return judge;
}

static double incidence_error(const Judge *judge, int32_t edge)
{
    const int32_t *first_source = judge->arranged->arrangement.first_source;
    double worst = 0;
    for (int32_t source = first_source[edge]; source < first_source[edge + 1]; source++) {
        const int32_t stroke = stroke_of_source(judge->arranged, source);
        worst = ts_max(worst, fabs(offset_from(judge->arranged->segments, stroke, judge->pieces[edge].tail)));
        worst = ts_max(worst, fabs(offset_from(judge->arranged->segments, stroke, judge->pieces[edge].head)));
    }
    return worst;
}

Accuracy measure_accuracy(TsContext *ctx, const Arranged *arranged, const TsOrder *order)
{
    const Judge judge = make_judge(ctx, arranged);
    const TsGraph *graph = &arranged->arrangement.graph;
    Accuracy worst = {0, 0};
    for (int32_t vertex = 0; vertex < graph->vertex_count; vertex++) {
        worst.order = ts_max(worst.order, trespass(&judge, order->below[vertex], graph->points[vertex], 1));
        worst.order = ts_max(worst.order, trespass(&judge, order->above[vertex], graph->points[vertex], -1));
        int32_t lower = order->below[vertex];
        for (int32_t edge = graph->first_out[vertex]; edge < graph->first_out[vertex + 1]; edge++) {
            worst.incidence = ts_max(worst.incidence, incidence_error(&judge, edge));
            worst.order = ts_max(worst.order, trespass_between(&judge, lower, edge));
            lower = edge;
        }
        worst.order = ts_max(worst.order, trespass_between(&judge, lower, order->above[vertex]));
    }
    return worst;
}
