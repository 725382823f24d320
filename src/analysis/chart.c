/*
 * At a distance d from a point of multiplicity m, the gradient is about d^(m - 1), while the terms of the
 * polynomial, and so the noise of their sum, stay as large as they are anywhere. So around such a point lies
 * a *blind spot*, in which Newton's method is of no use and the curve must be followed by very short cubics.
 * Expanded about the point itself, the polynomial has no terms of a degree below m, nothing cancels, and the
 * spot is gone.
 *
 * The spots are found by their effect, not by their multiplicity, so a point that is only nearly singular is
 * served as well.
 */
#include "analysis/chart.h"

#include "curve/slice.h"

/*
 * A smaller spot, as around a triple point, costs only about a hundred spans and is left alone. A curve of
 * higher degree may have dozens of such points, so for it the radius shrinks.
 */
#define LEAST_BLIND_RADIUS 0x1p-20
#define RADIUS_BITS_A_DEGREE 2

/* Newton's method is of no use where the noise moves a root by more than this part of the frame. */
#define BLURRED 0x1p-57

/* An origin is a multiple of 2^-ORIGIN_BITS, so that it has an exact place in the plane. */
#define ORIGIN_BITS 48

static double sum_of_terms(const TsPolynomial *polynomial, TsPoint place)
{
    double sum = 0;
    for (int j = polynomial->degree; j >= 0; j--) {
        double row = 0;
        for (int i = polynomial->degree - j; i >= 0; i--)
            row = row * fabs(place.x) + fabs(polynomial->terms[ts_term_index(i, j)].hi);
        sum = sum * fabs(place.y) + row;
    }
    return sum;
}

TS_USES_FMA static bool is_blurred(const TsPolynomial *polynomial, TsPoint place)
{
    TsSlice slice;
    ts_take_slice(&slice, polynomial, TS_X, ts_wide(place.x));
    const TsPoint gradient = {ts_derivative_by_major(&slice, ts_wide(place.y)),
                              ts_horner_sum(ts_slice_at(&slice, ts_wide(place.y)).derivative)};
    return TS_RESIDUAL_NOISE * sum_of_terms(polynomial, place) > BLURRED * ts_magnitude(gradient);
}

/* The directions lie along no axis or diagonal, since a gradient may vanish all along those. */
static bool is_blind_at(TsContext *ctx, TsChart chart, const TsExactPoint *exact_point)
{
    static const TsPoint directions[] = {{0.96, 0.28}, {-0.28, 0.96}, {-0.8, -0.6}, {0.6, -0.8}};
    const TsPoint place = ts_place_in_chart(chart, exact_point);
    const double radius =
        ts_min(LEAST_BLIND_RADIUS, ldexp(1, -RADIUS_BITS_A_DEGREE * chart.polynomial->degree));
    ts_tick(ctx, TS_TERM_COUNT(chart.polynomial->degree));
    for (size_t i = 0; i < sizeof directions / sizeof *directions; i++)
        if (!is_blurred(chart.polynomial, ts_add(place, ts_times(directions[i], radius))))
            return false;
    return true;
}

static TsChart add_chart(TsAtlas *atlas, TsPoint origin, const TsPolynomial *polynomial)
{
    TsPolynomial *kept = TS_NEW(atlas->keeper, TsPolynomial, 1);
    *kept = *polynomial;
    const TsChart chart = {origin, kept};
    TS_PUSH(atlas->ctx, atlas->charts, chart);
    return chart;
}

TsAtlas ts_atlas(TsContext *ctx, TsContext *keeper, const TsFramed *curve)
{
    TsAtlas atlas = {.ctx = ctx, .keeper = keeper, .curve = curve};
    (void)add_chart(&atlas, (TsPoint){0, 0}, curve->rounded);
    return atlas;
}

/* f(origin + x, y), with its variables exchanged. Moves `origin` onto its grid first. */
static TsBivariate shifted_and_transposed(TsContext *ctx, const TsBivariate *f, double *origin)
{
    arf_struct *shift = ts_new_dyadic(ctx);
    arf_struct *one = ts_new_dyadic(ctx);
    arf_one(one);
    arf_set_d(shift, *origin);
    ts_dyadic_round(shift, -ORIGIN_BITS);
    *origin = arf_get_d(shift, ARF_RND_NEAR);
    const TsBivariate shifted = ts_substituted(ctx, f, shift, one);
    return ts_transposed(ctx, &shifted);
}

static TsChart chart_for(TsAtlas *atlas, const TsExactPoint *exact_point)
{
    for (int32_t i = 0; i < atlas->charts.count; i++)
        if (!is_blind_at(atlas->ctx, atlas->charts.items[i], exact_point))
            return atlas->charts.items[i];
    TsContext *scratch = ts_scratch_open(atlas->ctx);
    TsPoint origin = ts_exact_point_rounded(exact_point);
    const TsBivariate half_way = shifted_and_transposed(scratch, &atlas->curve->polynomial, &origin.x);
    const TsBivariate shifted = shifted_and_transposed(scratch, &half_way, &origin.y);
    const TsChart chart = add_chart(atlas, origin, ts_rounded_polynomial(scratch, &shifted));
    ts_scratch_close(scratch);
    return chart;
}

/* The last exact point from `from` on, and before `to`, at which the chart is blind; or NULL. */
static TsExactPoint *last_blind(TsContext *ctx, TsChart chart, TsExactPoint *from, const TsExactPoint *to)
{
    TsExactPoint *last = NULL;
    for (TsExactPoint *exact_point = from; exact_point != to; exact_point = exact_point->next)
        if (is_blind_at(ctx, chart, exact_point))
            last = exact_point;
    return last;
}

/* Where its chart goes blind, a part takes another. It is cut only if that one is blind further back. */
TsChartedChains ts_chart_chain(TsAtlas *atlas, TsChain chain)
{
    TsContext *ctx = atlas->ctx;
    TsChartedChains parts = {0};
    TsChartedChain part = {chain, atlas->charts.items[0]};
    for (TsExactPoint *exact_point = chain.first;; exact_point = exact_point->next) {
        if (is_blind_at(ctx, part.chart, exact_point)) {
            const TsChart chart = chart_for(atlas, exact_point);
            TsExactPoint *behind = last_blind(ctx, chart, part.chain.first, exact_point);
            if (behind != NULL) {
                TsExactPoint *cut = ts_exact_point_between(ctx, atlas->curve, behind, exact_point, 0.5);
                TS_PUSH(ctx, parts, (TsChartedChain){{part.chain.first, cut, false}, part.chart});
                part.chain = (TsChain){cut, chain.last, false};
            }
            part.chart = chart;
        }
        if (exact_point == chain.last)
            break;
    }
    TS_PUSH(ctx, parts, part);
    return parts;
}
