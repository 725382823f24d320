#include "offset/minkowski.h"

#include "linework/overlay.h"
#include "offset/buffer.h"
#include "offset/convolution.h"
#include "offset/crowding.h"
#include "query/locate.h"
#include "query/relate.h"
#include "region/faces.h"
#include "region/overlay.h"
#include "region/transform.h"

/* So many points of the smaller summand are tried, before all of it is. */
#define POINTS_TRIED 8

/* The step between those points, as a part of its edges. It fits no lattice. */
#define GOLDEN_PART 0.6180339887498949

typedef struct Summand {
    TsRegion region; /* of lines and circular arcs */
    TsContours contours;
} Summand;

typedef struct Sum {
    TsMembership membership;
    TsContext *ctx;
    Summand summands[2];   /* the one with more sides first */
    TsRegion outside;      /* of the larger one */
    TsLazyLocator locator; /* for that outside */
} Sum;

/* `part` runs from 0 to 1 over all edges. */
static TsPoint boundary_point(const TsGraph *graph, double part)
{
    const double place = part * graph->edge_count;
    const TsEdge *edge = &graph->edges[(int32_t)place];
    const double along = place - floor(place);
    if (!ts_edge_is_straight(edge))
        return ts_curve_at(edge->arc->curve, edge->arc->from + along * (edge->arc->to - edge->arc->from))
            .point;
    const TsPoint tail = graph->points[edge->tail];
    return ts_add(tail, ts_times(ts_sub(graph->points[edge->head], tail), along));
}

/* This settles most cells by a search, where relating the two reads every edge under the smaller one. */
static bool has_point_inside(Sum *sum, TsPoint point)
{
    const TsGraph *small = &sum->summands[1].region.graph;
    if (sum->locator.uses == 0)
        sum->outside = ts_complement(sum->ctx, &sum->summands[0].region);
    for (int i = 1; i <= POINTS_TRIED && small->edge_count > 0; i++) {
        TsLocator *locator = ts_lazy_locator(sum->ctx, &sum->outside, &sum->locator);
        if (!ts_covers_point(locator, ts_sub(point, boundary_point(small, fmod(i * GOLDEN_PART, 1)))))
            return true;
    }
    return false;
}

/* A point is in the sum if one summand meets the other's mirror image in it. The smaller one is the one to
 * move. */
static bool summands_collide(TsMembership *membership, TsPoint point)
{
    Sum *sum = (Sum *)membership;
    if (has_point_inside(sum, point))
        return true;
    TsRegion *large = &sum->summands[0].region;
    if (ts_region_index(large) == NULL)
        large->index = ts_edge_index(sum->ctx, &large->graph);
    TsContext *scratch = ts_scratch_open(sum->ctx);
    const TsAffine mirror = ts_affine(-1, 0, 0, -1, point.x, point.y);
    const TsRegion moved = ts_transform(scratch, &sum->summands[1].region, &mirror);
    const bool collide = ts_relate(scratch, TS_OVERLAPS, large, &moved);
    ts_scratch_close(scratch);
    return collide;
}

static Summand summand_of(TsContext *ctx, const TsRegion *region, double tolerance)
{
    const TsRegion in_arcs = ts_region_in_arcs(ctx, region, tolerance);
    return (Summand){in_arcs, ts_region_contours(ctx, &in_arcs, (TsAccuracy){0})};
}

/* Far coordinates may cancel in the sum, and leave their errors. */
static TsRounding rounding_of(const Sum *sum)
{
    double fixed = 0;
    for (const Summand *summand = sum->summands; summand < sum->summands + 2; summand++) {
        const TsRounding own = ts_rounding_union(&summand->contours.rounding, &TS_FIRST_ROUNDING);
        const double size = ts_box_magnitude(summand->contours.box);
        fixed +=
            summand->contours.is_plain ? 0 : ts_magnitude(ts_rounding_error(&own, (TsPoint){size, size}));
    }
    TsRounding rounding = TS_FIRST_ROUNDING;
    rounding.fixed = (TsTolerance){fixed, fixed};
    return ts_rounding_in_range(rounding);
}

/* The one circle that bounds a disc, or NULL for any other region. */
static const TsCurve *rim_of(const TsRegion *region)
{
    const TsEdge *edges = region->graph.edges;
    const bool is_disc = region->graph.edge_count == 2 && !region->unbounded && edges[0].arc != NULL &&
                         edges[1].arc != NULL && edges[0].arc->curve->kind == TS_CIRCLE &&
                         ts_curve_equal(edges[0].arc->curve, edges[1].arc->curve);
    return is_disc ? edges[0].arc->curve : NULL;
}

/* A buffer prunes its pieces, so it is much quicker where the disc dwarfs the edges. */
static TsRegion sum_with_disc(TsContext *ctx, const TsRegion *region, const TsCurve *rim,
                              const double *tolerance)
{
    const TsPoint center = ts_conic_center(rim);
    const TsAffine shift = ts_affine(1, 0, 0, 1, center.x, center.y);
    const TsRegion grown = ts_buffer(ctx, region, ts_length(rim->p[1]), TS_ROUND_PEN, tolerance);
    return ts_transform(ctx, &grown, &shift);
}

/* The sum of one stretch of the larger summand's boundary with the smaller summand. */
typedef struct StretchSum {
    TsStretchMaker maker;
    const Sum *sum;
    TsContext *scratch;
    TsContour stretch;
    bool is_exact;
} StretchSum;

typedef struct PathTest {
    TsMembership membership;
    const StretchSum *stretch;
} PathTest;

static bool path_collides(TsMembership *membership, TsPoint point)
{
    const StretchSum *own = ((PathTest *)membership)->stretch;
    const TsSide *sides = own->sum->summands[0].contours.sides.items;
    TsContext *scratch = ts_scratch_open(own->scratch);
    TsOutline path = {0};
    TsOutline mirrored = {0};
    ts_outline_move(scratch, &path, sides[own->stretch.first].from, false);
    for (int32_t i = own->stretch.first; i < own->stretch.end; i++)
        ts_outline_side(scratch, &path, &sides[i]);
    const TsAffine mirror = ts_affine(-1, 0, 0, -1, point.x, point.y);
    ts_outline_append(scratch, &mirrored, &path, &mirror);
    const bool collides = ts_linework_meets(scratch, &own->sum->summands[1].region, &mirrored);
    ts_scratch_close(scratch);
    return collides;
}

static void stretch_pieces(TsStretchMaker *maker, TsContext *scratch, const TsContour *walk,
                           TsContour stretch, TsOffsetPieces *pieces)
{
    (void)walk;
    StretchSum *own = (StretchSum *)maker;
    const TsContours path = ts_stretch_contours(scratch, &own->sum->summands[0].contours, stretch);
    own->scratch = scratch;
    own->stretch = stretch;
    own->is_exact = ts_convolve(scratch, &path, &own->sum->summands[1].contours, pieces);
}

static TsRegion stretch_region(TsStretchMaker *maker, TsContext *ctx, const TsOffsetPieces *pieces)
{
    const StretchSum *own = (StretchSum *)maker;
    PathTest test = {{path_collides}, own};
    return ts_envelope(ctx, pieces, own->is_exact ? TS_NO_ROUNDING : rounding_of(own->sum),
                       own->sum->summands[1].region.unbounded, &test.membership);
}

/*
 * A moved copy of the smaller summand that meets the larger one either meets its boundary, or has a whole
 * face inside it. So the sum is that of the boundary, and a copy of the larger summand for each face of the
 * smaller.
 */
static TsRegion sum_by_stretches(TsContext *ctx, const Sum *sum)
{
    const TsRegion *small = &sum->summands[1].region;
    const TsFaces faces = ts_region_faces(sum->ctx, small);
    TS_ARRAY(TsRegion) parts = {0};
    StretchSum stretches = {.maker = {stretch_pieces, stretch_region}, .sum = sum};
    const TsRegion band = ts_unite_stretches(ctx, &sum->summands[0].contours, &stretches.maker);
    TS_PUSH(sum->ctx, parts, band);
    for (int32_t ring = 0; ring < faces.ring_count; ring++) {
        if (ring > 0 && faces.rings[ring].face == faces.rings[ring - 1].face)
            continue;
        const TsPoint corner = small->graph.points[small->graph.edges[faces.rings[ring].edges[0]].tail];
        const TsAffine shift = ts_affine(1, 0, 0, 1, corner.x, corner.y);
        const TsRegion copy = ts_transform(ctx, &sum->summands[0].region, &shift);
        TS_PUSH(sum->ctx, parts, copy);
    }
    return ts_cascade(ctx, TS_UNION, parts.items, parts.count);
}

static TsRegion sum_by_convolution(TsContext *ctx, const TsRegion *a, const TsRegion *b, double tolerance)
{
    const Summand summands[] = {summand_of(ctx, a, TS_EVEN_SHARE * tolerance),
                                summand_of(ctx, b, TS_EVEN_SHARE * tolerance)};
    const int larger = summands[1].contours.sides.count > summands[0].contours.sides.count;
    TsContext *scratch = ts_scratch_open(ctx);
    Sum sum = {
        .membership = {summands_collide}, .ctx = scratch, .summands = {summands[larger], summands[!larger]}};
    TsOffsetPieces pieces = {0};
    const bool is_exact = ts_convolve(scratch, &summands[0].contours, &summands[1].contours, &pieces);
    const TsRegion region = ts_are_crowded(scratch, &pieces, summands[larger].contours.sides.count)
                                ? sum_by_stretches(ctx, &sum)
                                : ts_envelope(ctx, &pieces, is_exact ? TS_NO_ROUNDING : rounding_of(&sum),
                                              a->unbounded || b->unbounded, &sum.membership);
    ts_scratch_close(scratch);
    return region;
}

TsRegion ts_minkowski_sum(TsContext *ctx, const TsRegion *a, const TsRegion *b, const double *tolerance)
{
    const int32_t srid = ts_common_srid(ctx, a->srid, b->srid);
    const TsPoint sizes[] = {ts_sub(a->box.high, a->box.low), ts_sub(b->box.high, b->box.low)};
    const double chosen = ts_chosen_tolerance(ctx, tolerance,
                                              ts_magnitude(a->unbounded   ? sizes[0]
                                                           : b->unbounded ? sizes[1]
                                                                          : ts_add(sizes[0], sizes[1])));
    if (ts_region_is_empty(a) || ts_region_is_empty(b))
        return ts_region_trivial(false, srid);
    if (a->graph.edge_count == 0 || b->graph.edge_count == 0 || (a->unbounded && b->unbounded))
        return ts_region_trivial(true, srid);
    TsRegion sum = rim_of(b) != NULL   ? sum_with_disc(ctx, a, rim_of(b), tolerance)
                   : rim_of(a) != NULL ? sum_with_disc(ctx, b, rim_of(a), tolerance)
                                       : sum_by_convolution(ctx, a, b, chosen);
    sum.srid = srid;
    return sum;
}

/* b moved by t sticks out of a just if t is in the sum of a's complement and b's mirror image. */
TsRegion ts_minkowski_difference(TsContext *ctx, const TsRegion *a, const TsRegion *b,
                                 const double *tolerance)
{
    const TsAffine mirror = ts_affine(-1, 0, 0, -1, 0, 0);
    const TsRegion outside = ts_complement(ctx, a);
    const TsRegion mirrored = ts_transform(ctx, b, &mirror);
    const TsRegion forbidden = ts_minkowski_sum(ctx, &outside, &mirrored, tolerance);
    return ts_complement(ctx, &forbidden);
}
