#include "analysis/exact_point.h"

#include "analysis/column.h"

/* How far from the wanted fraction an exact point may be. */
#define FRACTION_SLACK 0.12

const TsPolynomial *ts_rounded_polynomial(TsContext *ctx, const TsBivariate *exact)
{
    TsPolynomial *rounded = TS_NEW(ctx, TsPolynomial, 1);
    *rounded = (TsPolynomial){.degree = exact->degree};
    arf_struct *term = ts_new_dyadic(ctx);
    const slong bits = ts_bivariate_bits(exact);
    for (int j = 0; j <= exact->degree; j++)
        for (int i = 0; i + j <= exact->degree; i++) {
            arf_set_fmpz(term, ts_bivariate_term(exact, i, j));
            arf_mul_2exp_si(term, term, -bits);
            if (arf_cmpabs_2exp_si(term, -900) > 0)
                rounded->terms[ts_term_index(i, j)] = ts_dyadic_to_wide(term);
        }
    return rounded;
}

TsFramed ts_framed(TsContext *ctx, TsBivariate polynomial)
{
    const TsBivariate transposed = ts_transposed(ctx, &polynomial);
    const TsBivariate derived = ts_derived_by_y(ctx, &transposed);
    return (TsFramed){polynomial, ts_transposed(ctx, &derived), ts_derived_by_y(ctx, &polynomial),
                      ts_rounded_polynomial(ctx, &polynomial), TS_NEW_ZEROED(ctx, int32_t, 1)};
}

TsRoots ts_column(TsContext *ctx, const TsFramed *curve, const arf_t u)
{
    arf_struct *one = ts_new_dyadic(ctx);
    arf_one(one);
    return ts_isolate(ctx, ts_fibre(ctx, &curve->polynomial, u), one, NULL);
}

static TsPoint tangent_across(TsPoint gradient)
{
    gradient = ts_times(gradient, 1 / ts_magnitude(gradient));
    return ts_times(ts_perpendicular(gradient), 1 / ts_length(gradient));
}

TsPoint ts_tangent_in(const TsFramed *curve, const arb_t u, const arb_t v, slong precision, slong bits)
{
    arb_t by_u;
    arb_t by_v;
    arb_init(by_u);
    arb_init(by_v);
    ts_bivariate_enclose(by_u, &curve->by_u, u, v, precision);
    ts_bivariate_enclose(by_v, &curve->by_v, u, v, precision);
    const arf_struct *larger = arb_midref(arf_cmpabs(arb_midref(by_u), arb_midref(by_v)) > 0 ? by_u : by_v);
    TsPoint tangent = {0, 0};
    if (!arf_is_zero(larger)) {
        const slong exponent = arf_abs_bound_lt_2exp_si(larger);
        arb_mul_2exp_si(by_u, by_u, -exponent);
        arb_mul_2exp_si(by_v, by_v, -exponent);
        if (mag_cmp_2exp_si(arb_radref(by_u), -bits) < 0 && mag_cmp_2exp_si(arb_radref(by_v), -bits) < 0) {
            const TsPoint gradient = {arf_get_d(arb_midref(by_u), ARF_RND_NEAR),
                                      arf_get_d(arb_midref(by_v), ARF_RND_NEAR)};
            tangent = tangent_across(gradient);
        }
    }
    arb_clear(by_u);
    arb_clear(by_v);
    return tangent;
}

static bool place_plainly(const TsFramed *curve, TsExactPoint *exact_point)
{
    TsColumnRoot root;
    if (arf_bits(exact_point->leave) > 53 || ts_fraction_bits(exact_point->leave) > 500 ||
        !ts_column_root(curve->rounded, exact_point->u.hi, exact_point->rank, exact_point->root_count, &root))
        return false;
    exact_point->v = root.v;
    exact_point->tangent = tangent_across(root.gradient);
    return true;
}

/* The root is simple, so the gradient is not zero, and enough bits reveal it. */
static void place_exactly(TsContext *ctx, const TsFramed *curve, TsExactPoint *exact_point)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsRoot *root = &ts_column(scratch, curve, exact_point->leave).items[exact_point->rank];
    arb_struct *u_ball = ts_new_ball(scratch);
    arb_struct *v_ball = ts_new_ball(scratch);
    arb_set_arf(u_ball, exact_point->leave);
    for (slong bits = TS_POSITION_BITS; !ts_has_tangent(exact_point); bits *= 2) {
        ts_tick(ctx, bits);
        ts_root_refine(scratch, root, -bits);
        arb_set_interval_arf(v_ball, root->low, root->high, bits + 32);
        exact_point->tangent = ts_tangent_in(curve, u_ball, v_ball, bits + 32, TS_TANGENT_BITS);
    }
    exact_point->v = ts_dyadic_to_wide(root->low);
    ts_scratch_close(scratch);
}

TsExactPoint *ts_exact_point_insert(TsContext *ctx, const TsFramed *curve, TsExactPoint *exact_point,
                                    const arf_t u)
{
    if (++*curve->exact_point_count > TS_MAX_EXACT_POINTS)
        ts_fail(ctx, TS_ERROR_LIMIT, "polynomial curve is too intricate",
                "Clip it to a smaller box, or if two of its branches run very close together, give each its "
                "own inequality.",
                "Following it takes more than %d exact points.", TS_MAX_EXACT_POINTS);
    ts_tick(ctx, TS_TERM_COUNT(curve->rounded->degree));
    TsExactPoint *added = TS_NEW(ctx, TsExactPoint, 1);
    *added = (TsExactPoint){.u = ts_dyadic_to_wide(u),
                            .next = exact_point->next,
                            .leave = u,
                            .reach = exact_point->reach,
                            .rank = exact_point->rank,
                            .root_count = exact_point->root_count};
    exact_point->next = added;
    exact_point->reach = u;
    if (!place_plainly(curve, added))
        place_exactly(ctx, curve, added);
    return added;
}

/* Estimates which fraction of the way in u lies at `fraction` of the way from an exact point to the next. */
static double fraction_in_u(const TsExactPoint *exact_point, double fraction)
{
    const TsPoint chord = ts_chord(exact_point, exact_point->next);
    const TsPoint start = exact_point->tangent;
    const TsPoint end = exact_point->next->tangent;
    if (ts_major_axis((TsPoint){0, 0}, chord) == TS_Y && start.y * chord.y > 0 && end.y * chord.y > 0) {
        const double rest = 1 - fraction;
        const double start_bend = ts_clamp(start.x / start.y * chord.y / chord.x, 0, 3) - 1;
        const double end_bend = ts_clamp(end.x / end.y * chord.y / chord.x, 0, 3) - 1;
        fraction += fraction * rest * (rest * start_bend - fraction * end_bend);
    }
    return ts_clamp(fraction, 1.0 / 16, 15.0 / 16);
}

static void subdivide(TsContext *ctx, const TsFramed *curve, TsExactPoint *exact_point, double fraction)
{
    arf_struct *u = ts_new_dyadic(ctx);
    ts_dyadic_between(u, exact_point->leave, exact_point->reach, fraction_in_u(exact_point, fraction));
    ts_exact_point_insert(ctx, curve, exact_point, u);
}

static double step_length(const TsExactPoint *exact_point)
{
    return ts_length(ts_chord(exact_point, exact_point->next));
}

TsExactPoint *ts_exact_point_between(TsContext *ctx, const TsFramed *curve, TsExactPoint *from,
                                     const TsExactPoint *to, double fraction)
{
    for (;;) {
        double length = 0;
        for (const TsExactPoint *exact_point = from; exact_point != to; exact_point = exact_point->next) {
            ts_tick(ctx, 1);
            length += step_length(exact_point);
        }
        TsExactPoint *before = from;
        double past = fraction * length;
        for (; before->next != to && past > step_length(before); before = before->next)
            past -= step_length(before);
        const double short_of = step_length(before) - past;
        const bool take_before = before->next == to || (before != from && past < short_of);
        TsExactPoint *nearest = take_before ? before : before->next;
        const double miss = take_before ? past : short_of;
        if (nearest != from && miss <= FRACTION_SLACK * length)
            return nearest;
        subdivide(ctx, curve, before, past / step_length(before));
    }
}
