/* zero_set_branches.c: any other factor, as branches in a frame around the window. */
#include "analysis/fit.h"
#include "analysis/tilt.h"
#include "semialgebraic/extent.h"
#include "semialgebraic/zero_set.h"

/* A frame counts as far away if its middle is more than this many units from the origin. */
#define FAR_AWAY 4

/* x = origin + unit u, on one axis. Both have few bits, so equal curves tend to get equal frames. */
typedef struct Scale {
    double origin, unit;
} Scale;

typedef struct BranchPen {
    TsContext *ctx;
    TsOutline *outline;
    Scale x, y;
} BranchPen;

/* Puts the interval within [-7/8, 7/8]. */
static Scale scale_around(double low, double high)
{
    const double center = low / 2 + high / 2;
    const double least =
        ts_max((high - low) / 1.5, ts_max(TS_LEAST_FRAME_PART * fabs(center), TS_LEAST_FRAME));
    const double unit = ldexp(1, ilogb(least) + 1);
    return (Scale){0 + round(4 * center / unit) * unit / 4, unit};
}

static const arf_struct *dyadic(TsContext *ctx, double value)
{
    arf_struct *result = ts_new_dyadic(ctx);
    arf_set_d(result, value);
    return result;
}

static TsBivariate scaled(TsContext *ctx, const TsBivariate *f, Scale scale)
{
    return ts_substituted(ctx, f, dyadic(ctx, scale.origin), dyadic(ctx, scale.unit));
}

static TsBivariate scaled_in_y(TsContext *ctx, const TsBivariate *transposed, Scale scale)
{
    const TsBivariate in_v = scaled(ctx, transposed, scale);
    return ts_transposed(ctx, &in_v);
}

static TsBivariate in_frame(TsContext *ctx, const TsFactor *factor, const BranchPen *pen)
{
    const TsBivariate upright = scaled_in_y(ctx, &factor->along[TS_Y], pen->y);
    return scaled(ctx, &upright, pen->x);
}

static const fmpz_poly_struct *critical_in_frame(TsContext *ctx, const fmpz_poly_t critical, Scale scale)
{
    fmpz_poly_struct *result = ts_new_univariate(ctx);
    fmpz_poly_set(result, critical);
    ts_substitute(ctx, result, fmpz_poly_degree(result), dyadic(ctx, scale.origin), dyadic(ctx, scale.unit));
    _fmpz_poly_remove_content_2exp(result->coeffs, result->length);
    return result;
}

static double unscaled(Scale scale, TsWide value)
{
    return ts_wide_add(ts_wide(scale.origin), ts_wide_times(value, scale.unit)).hi;
}

static TsPoint place_of(const BranchPen *pen, const TsExactPoint *exact_point)
{
    return (TsPoint){unscaled(pen->x, exact_point->u), unscaled(pen->y, exact_point->v)};
}

static void draw_branch(const BranchPen *pen, TsBranch fitted, TsChartedChain part)
{
    TsContext *ctx = pen->ctx;
    const TsChain chain = part.chain;
    if (fitted.span_count == 0) {
        ts_outline_move(ctx, pen->outline, place_of(pen, chain.first), false);
        ts_outline_line(ctx, pen->outline, place_of(pen, chain.last));
        return;
    }
    TsKnot *knots = TS_NEW(ctx, TsKnot, fitted.span_count + 1);
    for (int32_t i = 0; i <= fitted.span_count; i++)
        knots[i] = fitted.knots[i];
    TsBranch *branch = TS_NEW(ctx, TsBranch, 1);
    *branch = fitted;
    branch->knots = knots;
    const TsPoint origin = {unscaled(pen->x, ts_wide(part.chart.origin.x)),
                            unscaled(pen->y, ts_wide(part.chart.origin.y))};
    const TsCurve curve = {
        .kind = TS_IMPLICIT, .p = {origin, {pen->x.unit, 0}, {0, pen->y.unit}}, .branch = branch};
    if (chain.closed) {
        ts_outline_loop(ctx, pen->outline, &curve);
    } else {
        ts_outline_move(ctx, pen->outline, place_of(pen, chain.first), false);
        ts_outline_arc(ctx, pen->outline, (TsArc){&curve, 0, branch->span_count}, place_of(pen, chain.last));
    }
}

/* Follows the frame's edge counter-clockwise wherever the factor is negative on it. */
static void close_along_edge(const BranchPen *pen, const TsDecomposition *decomposition)
{
    const int32_t count = decomposition->border_crossings.count;
    for (int32_t i = decomposition->negative_at_corner; i < count; i += 2) {
        const TsBorderCrossing from = decomposition->border_crossings.items[i];
        const TsBorderCrossing to = decomposition->border_crossings.items[(i + 1) % count];
        ts_outline_move(pen->ctx, pen->outline, place_of(pen, from.exact_point), false);
        for (int side = from.side; side < to.side + (i + 1 == count ? 4 : 0); side++) {
            const TsExactPoint corner = {.u = ts_wide((side % 4 < 2 ? 1 : -1) * decomposition->half_width),
                                         .v = ts_wide(side % 4 == 1 || side % 4 == 2 ? 1 : -1)};
            ts_outline_line(pen->ctx, pen->outline, place_of(pen, &corner));
        }
        ts_outline_line(pen->ctx, pen->outline, place_of(pen, to.exact_point));
    }
}

/* The curve in a frame that is sheared along it, and in `placement` the map from that to the old frame's
 * place. */
static TsFramed untilted(TsContext *ctx, const TsFramed *curve, const fmpz_poly_struct *critical, double tilt,
                         bool is_whole, TsAffine *placement)
{
    const TsBivariate sheared = ts_sheared(ctx, &curve->polynomial, dyadic(ctx, tilt));
    TsFactor factor = {{sheared, ts_transposed(ctx, &sheared)}, {critical, NULL}};
    const TsBox box = is_whole ? ts_factor_extent(ctx, &factor) : TS_EMPTY_BOX;
    const Scale scale = ts_box_is_empty(box) || !ts_extent_is_bounded(box)
                            ? scale_around(-1 - fabs(tilt), 1 + fabs(tilt))
                            : scale_around(box.low.y, box.high.y);
    const double unit = placement->yy.hi;
    placement->yx = ts_wide(tilt * unit);
    placement->yy = ts_wide(scale.unit * unit);
    placement->dy = ts_exact_sum(placement->dy.hi, scale.origin * unit);
    return ts_framed(ctx, scaled_in_y(ctx, &factor.along[TS_Y], scale));
}

static bool is_far_away(Scale scale)
{
    return fabs(scale.origin) > FAR_AWAY * scale.unit;
}

TsDrawn ts_draw_branches(TsContext *ctx, const TsFactor *factor, const fmpz_poly_t critical, TsBox window,
                         bool is_whole, bool closing, TsOutline *outline)
{
    BranchPen pen = {ctx, outline, scale_around(window.low.x, window.high.x),
                     scale_around(window.low.y, window.high.y)};
    TsContext *scratch = ts_scratch_open(ctx);
    TsFramed curve = ts_framed(scratch, in_frame(scratch, factor, &pen));
    const fmpz_poly_struct *framed_critical = critical_in_frame(scratch, critical, pen.x);
    const double tilt = ts_tilt_of(scratch, &curve);
    TsDrawn drawn = {.is_placed = tilt == 0 && !is_far_away(pen.x) && !is_far_away(pen.y),
                     .placement = ts_affine(pen.x.unit, 0, 0, pen.y.unit, pen.x.origin, pen.y.origin)};
    if (tilt != 0)
        curve = untilted(scratch, &curve, framed_critical, tilt, is_whole, &drawn.placement);
    if (!drawn.is_placed)
        pen.x = pen.y = (Scale){0, 1};
    const TsDecomposition decomposition = ts_decompose(scratch, &curve, framed_critical);
    TsAtlas atlas = ts_atlas(scratch, ctx, &curve);
    for (int32_t i = 0; i < decomposition.chains.count; i++) {
        const TsChartedChains parts = ts_chart_chain(&atlas, decomposition.chains.items[i]);
        for (int32_t k = 0; k < parts.count; k++) {
            const TsChartedChain part = parts.items[k];
            TsContext *fitting = ts_scratch_open(scratch);
            draw_branch(&pen, ts_fit_branch(fitting, &curve, part.chart, part.chain), part);
            ts_scratch_close(fitting);
        }
    }
    if (closing)
        close_along_edge(&pen, &decomposition);
    ts_scratch_close(scratch);
    drawn.inverted = decomposition.negative_at_corner && decomposition.border_crossings.count == 0;
    return drawn;
}
