/*
 * clip.c: the arrangement cuts each stroke into bits, also where it only crosses the linework itself. They
 * are put in order along the stroke, which is then cut only where a bit inside follows one outside, or the
 * other way round.
 */
#include "linework/clip.h"

#include "base/sort.h"
#include "linework/overlay.h"
#include "query/locate.h"
#include "query/witness.h"

typedef struct Bit {
    TsPoint start; /* in the direction of its stroke */
    double t;      /* the parameter there, on a curve */
    bool is_inside;
} Bit;

typedef struct Bits {
    TS_ARRAY(Bit) all;
    TS_ARRAY(TsKeyed) order; /* by stroke, and by how far along it */
    TsPiece *pieces;         /* by edge of the soup, for curves; those with no nodes have not been made */
    TsNodeBuffers cuts;
    bool to_boundary; /* only the boundary counts as inside */
} Bits;

/* The parameter of a point of a soup's edge, within the range of the edge's stroke. */
static double parameter_of(const TsPiece *piece, const TsArc *whole, TsPoint point)
{
    const double period = ts_curve_period(whole->curve);
    const double middle = (piece->arc->from + piece->arc->to) / 2;
    const double shift = period == 0 ? 0 : period * ceil((ts_min(whole->from, whole->to) - middle) / period);
    return shift + (ts_same_point(point, piece->tail)   ? piece->arc->from
                    : ts_same_point(point, piece->head) ? piece->arc->to
                                                        : ts_piece_parameter(piece, point));
}

static void add_bit(TsContext *ctx, Bits *bits, const TsLineOverlay *overlay, const TsOutline *linework,
                    int32_t edge, int32_t source)
{
    const TsGraph *graph = &overlay->arrangement.graph;
    const TsStroke *stroke = &linework->strokes.items[overlay->soup.origins[source]];
    const TsPoint ends[] = {graph->points[graph->edges[edge].tail], graph->points[graph->edges[edge].head]};
    double t[2] = {0, 0};
    double along[2];
    for (int i = 0; i < 2; i++) {
        if (stroke->arc == NULL) {
            along[i] = ts_dot(ts_sub(ends[i], stroke->from), ts_sub(stroke->to, stroke->from));
            continue;
        }
        TS_ASSUME(bits->pieces != NULL);
        TsPiece *piece = &bits->pieces[source];
        if (piece->nodes == NULL)
            *piece =
                ts_edge_piece(ctx, &overlay->soup.graph, &overlay->soup.graph.edges[source], &bits->cuts);
        TS_ASSUME(piece->arc != NULL);
        t[i] = parameter_of(piece, stroke->arc, ends[i]);
        along[i] = stroke->arc->from < stroke->arc->to ? t[i] : -t[i];
    }
    /* The sweep may lead an edge up or down by an ulp where it meets others. Such a step has no side. */
    if (ts_within(ends[0], ends[1], ts_times(ts_sizes(ends[0], ends[1]), TS_STEP_ERROR)) ||
        along[0] == along[1])
        return;
    const int first = along[1] < along[0];
    TS_PUSH(ctx, bits->order,
            (TsKeyed){{overlay->soup.origins[source], (along[0] + along[1]) / 2}, bits->all.count});
    const bool is_inside = bits->to_boundary ? ts_has_source(&overlay->arrangement, edge, 0)
                                             : ts_is_covered_edge(&overlay->arrangement, edge);
    TS_PUSH(ctx, bits->all, (Bit){ends[first], t[first], is_inside});
}

static Bits bits_of(TsContext *ctx, const TsRegion *region, const TsOutline *linework, bool to_boundary)
{
    const TsLineOverlay overlay = ts_overlay_lines(ctx, region, linework, false);
    const TsArrangement *arrangement = &overlay.arrangement;
    Bits bits = {.pieces = ts_has_curves(&overlay.soup.graph)
                               ? TS_NEW_ZEROED(ctx, TsPiece, overlay.soup.graph.edge_count)
                               : NULL,
                 .to_boundary = to_boundary};
    for (int32_t edge = 0; edge < arrangement->graph.edge_count; edge++) {
        for (int32_t i = arrangement->first_source[edge]; i < arrangement->first_source[edge + 1]; i++) {
            ts_tick(ctx, 2);
            if (arrangement->sources[i].input == 1)
                add_bit(ctx, &bits, &overlay, linework, edge, arrangement->sources[i].edge);
        }
    }
    ts_sort(ctx, bits.order.items, bits.order.count);
    return bits;
}

static void start_piece(TsContext *ctx, TsClipped *clipped, TsPoint start, bool is_inside)
{
    ts_outline_move(ctx, &clipped->pieces, start, false);
    TS_PUSH(ctx, clipped->is_inside, is_inside);
}

/* Draws the stroke from the pen, which is at parameter `from`, to a point of it. */
static void draw_part(TsContext *ctx, TsOutline *pieces, TsStroke stroke, double from, double to, TsPoint end)
{
    stroke.from = pieces->pen;
    stroke.to = pieces->pen = end;
    stroke.path = pieces->paths.count - 1;
    if (stroke.arc != NULL)
        stroke.arc = ts_arc_part(ctx, stroke.arc, from, to);
    TS_PUSH(ctx, pieces->strokes, stroke);
}

/* `next` is the stroke's first bit in the order, if it has any, and moves past its last. */
static void draw_stroke(TsContext *ctx, TsClipped *clipped, const TsOutline *linework, int32_t index,
                        const Bits *bits, int32_t *next)
{
    const TsStroke stroke = linework->strokes.items[index];
    double from = stroke.arc != NULL ? stroke.arc->from : 0;
    ts_tick(ctx, 1);
    for (const int32_t first = *next; *next < bits->order.count && bits->order.items[*next].key.x == index;
         ++*next) {
        const Bit *bit = &bits->all.items[bits->order.items[*next].index];
        if (bit->is_inside == clipped->is_inside.items[clipped->is_inside.count - 1])
            continue;
        if (*next > first) {
            draw_part(ctx, &clipped->pieces, stroke, from, bit->t, bit->start);
            from = bit->t;
        }
        start_piece(ctx, clipped, clipped->pieces.pen, bit->is_inside);
    }
    draw_part(ctx, &clipped->pieces, stroke, from, stroke.arc != NULL ? stroke.arc->to : 0, stroke.to);
}

static TsClipped clip(TsContext *ctx, const TsRegion *region, const TsOutline *linework, bool to_boundary)
{
    TsClipped clipped = {.pieces = {.rounding = linework->rounding}};
    if (linework->paths.count == 0)
        return clipped;
    TS_RESERVE(ctx, clipped.pieces.strokes, linework->strokes.count);
    TsContext *scratch = ts_scratch_open(ctx);
    const int side = ts_clear_side_of_box(scratch, region, ts_linework_reach(scratch, linework));
    const Bits bits = side == 0 && linework->strokes.count > 0
                          ? bits_of(scratch, region, linework, to_boundary)
                          : (Bits){0};
    TsLocator *locator = NULL;
    for (int32_t path = 0, stroke = 0, next = 0; path < linework->paths.count; path++) {
        const TsPoint start = linework->paths.items[path].start;
        bool is_inside = side > 0 && !to_boundary;
        if (next < bits.order.count &&
            linework->strokes.items[(int32_t)bits.order.items[next].key.x].path == path) {
            is_inside = bits.all.items[bits.order.items[next].index].is_inside;
        } else if (side == 0 && !to_boundary) {
            locator = locator != NULL ? locator
                                      : ts_locator(scratch, region, linework->paths.count > TS_FEW_POINTS);
            is_inside = ts_covers_point(locator, start);
        }
        start_piece(ctx, &clipped, start, is_inside);
        for (; stroke < linework->strokes.count && linework->strokes.items[stroke].path == path; stroke++)
            draw_stroke(ctx, &clipped, linework, stroke, &bits, &next);
    }
    ts_scratch_close(scratch);
    return clipped;
}

TsClipped ts_clip(TsContext *ctx, const TsRegion *region, const TsOutline *linework)
{
    return clip(ctx, region, linework, false);
}

TsClipped ts_clip_to_boundary(TsContext *ctx, const TsRegion *region, const TsOutline *linework)
{
    return clip(ctx, region, linework, true);
}
