#include "bench/fitting.h"

#include "bench/meter.h"
#include "curve/nearest.h"
#include "formula/formula.h"
#include "region/build.h"
#include "region/outline.h"
#include "sweep/sweep.h"

/* Every digit of a double, and a monomial. */
#define TERM_LENGTH 1200

static const TsBox unit_box = {{-1, -1}, {1, 1}};

void dgesv_(const int *order, const int *right_sides, double *matrix, const int *matrix_rows, int *pivots,
            double *right_side, const int *right_rows, int *info);

static bool solve_for_terms(int degree, Fitted *curve)
{
    const int order = curve->through.count;
    double matrix[MOST_TERMS * MOST_TERMS];
    int pivots[MOST_TERMS];
    int info = 0;
    curve->terms[0] = 1;
    for (int row = 0; row < order; row++) {
        const TsPoint point = curve->through.items[row];
        curve->terms[1 + row] = -1;
        for (int i = 0; i <= degree; i++)
            for (int j = i == 0; i + j <= degree; j++)
                matrix[(ts_term_index(i, j) - 1) * order + row] = pow(point.x, i) * pow(point.y, j);
    }
    dgesv_(&order, &(int){1}, matrix, &order, pivots, &curve->terms[1], &order, &info);
    return info == 0;
}

static TsOutline analyse(TsContext *ctx, int degree, const Fitted *curve)
{
    char *text = TS_NEW(ctx, char, MOST_TERMS *TERM_LENGTH);
    int length = snprintf(text, TERM_LENGTH, "0 = 1");
    for (int i = 0; i <= degree; i++)
        for (int j = i == 0; i + j <= degree; j++)
            length += snprintf(text + length, TERM_LENGTH, " %+.1074g*x^%d*y^%d",
                               curve->terms[ts_term_index(i, j)], i, j);
    TsOutline outline = {0};
    ts_read_equation(ctx, text, (size_t)length, &unit_box, &outline);
    return outline;
}

/* A place on an edge at which a segment may end. */
typedef struct Mark {
    int32_t edge;
    double t;
    TsPoint point;
} Mark;

typedef struct Stretch {
    Mark first, last;
} Stretch;

/* One curve, cut by the box. */
typedef struct Cut {
    TsGraph graph;
    TsOrder order;
    TsIndexes inside;    /* the curve's edges in the box */
    int32_t *first_edge; /* for each of those, the first one of its monotone part */
    Stretch *stretches;  /* by that first edge; from the part's first mark to its last */
} Cut;

static void add_mark(Cut *cut, Mark mark)
{
    Stretch *stretch = &cut->stretches[cut->first_edge[mark.edge]];
    if (stretch->first.edge == TS_NONE || mark.point.x < stretch->first.point.x)
        stretch->first = mark;
    if (stretch->last.edge == TS_NONE || mark.point.x > stretch->last.point.x)
        stretch->last = mark;
}

static bool is_turning_point(const Cut *cut, int32_t vertex)
{
    const int32_t outgoing = cut->graph.first_out[vertex + 1] - cut->graph.first_out[vertex];
    return ts_degree(&cut->graph, &cut->order, vertex) == 2 && outgoing != 1;
}

/* Marks the turning points. False if the curve has a singular point in the box. */
static bool cut_by_box(TsContext *ctx, const TsOutline *outline, Cut *cut)
{
    const TsSoup soup = ts_outline_soup(ctx, outline);
    const TsRegion box = ts_region_box(ctx, unit_box);
    const TsSweepInput inputs[] = {{.graph = &box.graph, .factor = 1}, {.graph = &soup.graph, .factor = 0}};
    const TsArrangement arrangement = ts_sweep(ctx, inputs, 2, (TsSweepOptions){0});
    const TsGraph graph = ts_arrangement_graph(ctx, &arrangement);
    *cut = (Cut){graph,
                 ts_graph_order(ctx, &graph),
                 {0},
                 ts_new_indexes(ctx, graph.edge_count),
                 TS_NEW(ctx, Stretch, graph.edge_count)};
    for (int32_t i = 0; i < graph.edge_count; i++) {
        const TsEdge *edge = &graph.edges[i];
        if (ts_edge_is_straight(edge) || arrangement.windings[i] == 0)
            continue;
        const int32_t degree = ts_degree(&graph, &cut->order, edge->tail);
        if (degree > 2 && ts_magnitude(graph.points[edge->tail]) < 1 - 0x1p-40)
            return false;
        const bool continues = degree == 2 && !is_turning_point(cut, edge->tail);
        cut->first_edge[i] =
            continues ? cut->first_edge[cut->order.incoming[cut->order.first_in[edge->tail]]] : i;
        if (cut->first_edge[i] == TS_NONE)
            return false;
        cut->stretches[i] = (Stretch){{.edge = TS_NONE}, {.edge = TS_NONE}};
        TS_PUSH(ctx, cut->inside, i);
        if (is_turning_point(cut, edge->tail))
            add_mark(cut, (Mark){i, edge->arc->from, graph.points[edge->tail]});
        if (is_turning_point(cut, edge->head))
            add_mark(cut, (Mark){i, edge->arc->to, graph.points[edge->head]});
    }
    return true;
}

/* The solver's rounding leaves a fit point beside the curve, so the mark is the curve's point next to it. */
static void mark_fit_points(TsContext *ctx, Cut *cut, Points through)
{
    TsPiece *pieces = TS_NEW(ctx, TsPiece, cut->inside.count);
    TsNodeBuffers buffers = {0};
    for (int32_t i = 0; i < cut->inside.count; i++) {
        const TsEdge *edge = &cut->graph.edges[cut->inside.items[i]];
        pieces[i] = ts_edge_piece(ctx, &cut->graph, edge, &buffers);
    }
    for (int32_t k = 0; k < through.count; k++) {
        double least = 1e-3;
        int32_t nearest = TS_NONE;
        for (int32_t i = 0; i < cut->inside.count; i++) {
            const double distance = ts_piece_point_distance(ctx, &pieces[i], through.items[k], least);
            nearest = distance < least ? i : nearest;
            least = distance;
        }
        if (nearest == TS_NONE || pieces[nearest].arc == NULL)
            continue;
        const double t = ts_piece_parameter(&pieces[nearest], through.items[k]);
        add_mark(cut,
                 (Mark){cut->inside.items[nearest], t, ts_curve_at(pieces[nearest].arc->curve, t).point});
    }
}

static void draw_stretch(TsContext *ctx, Segments *segments, const Cut *cut, Stretch stretch)
{
    ts_outline_move(ctx, &segments->outline, stretch.first.point, false);
    for (int32_t i = stretch.first.edge;; i = cut->graph.first_out[cut->graph.edges[i].head]) {
        const TsEdge *edge = &cut->graph.edges[i];
        const bool last = i == stretch.last.edge;
        const TsArc arc = {edge->arc->curve, i == stretch.first.edge ? stretch.first.t : edge->arc->from,
                           last ? stretch.last.t : edge->arc->to};
        if (arc.from != arc.to)
            ts_outline_arc(ctx, &segments->outline, arc,
                           last ? stretch.last.point : cut->graph.points[edge->head]);
        if (last)
            break;
    }
    while (segments->curve_of_stroke.count < segments->outline.strokes.count)
        TS_PUSH(ctx, segments->curve_of_stroke, segments->curves.count);
    segments->count++;
}

void add_fitted_segments(TsContext *ctx, Segments *segments, Points through, int32_t most, Random *random)
{
    Fitted curve = {.through = through};
    if (!solve_for_terms(segments->degree, &curve))
        return;
    const double start = cpu_seconds();
    const TsOutline outline = analyse(ctx, segments->degree, &curve);
    segments->analysis_seconds += cpu_seconds() - start;

    TsContext *scratch = ts_scratch_open(ctx);
    Cut cut;
    if (cut_by_box(scratch, &outline, &cut)) {
        mark_fit_points(scratch, &cut, through);
        for (int32_t left = cut.inside.count; left > 0 && most > 0; left--) {
            int32_t *drawn = &cut.inside.items[random_index(random, left)];
            const Stretch stretch = cut.stretches[*drawn];
            *drawn = cut.inside.items[left - 1];
            if (stretch.first.edge != TS_NONE && stretch.first.point.x < stretch.last.point.x) {
                draw_stretch(ctx, segments, &cut, stretch);
                most--;
            }
        }
        TS_PUSH(ctx, segments->curves, curve);
    }
    ts_scratch_close(scratch);
}
