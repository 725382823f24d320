/* Predicates against rational arithmetic; root finding, series and sorting against known answers. */
#include "support/check.h"

#include "algebra/affine.h"
#include "algebra/divisor.h"
#include "algebra/predicates.h"
#include "algebra/root.h"
#include "algebra/series.h"
#include "base/rankset.h"
#include "base/sort.h"
#include "support/random.h"

#include <gmp.h>

/* (b - a) x (d - c). */
static void rational_cross(mpq_t cross, TsPoint a, TsPoint b, TsPoint c, TsPoint d)
{
    const double terms[8][2] = {{b.x, d.y},  {-b.x, c.y}, {-a.x, d.y}, {a.x, c.y},
                                {-b.y, d.x}, {b.y, c.x},  {a.y, d.x},  {-a.y, c.x}};
    mpq_t first;
    mpq_t second;
    mpq_inits(first, second, NULL);
    mpq_set_ui(cross, 0, 1);
    for (int i = 0; i < 8; i++) {
        mpq_set_d(first, terms[i][0]);
        mpq_set_d(second, terms[i][1]);
        mpq_mul(first, first, second);
        mpq_add(cross, cross, first);
    }
    mpq_clears(first, second, NULL);
}

/* Within a few ulps of one line, or on a small lattice. */
static TsPoint awkward_point(Random *random, int trial)
{
    const double t = trial % 2 == 0 ? random_between(random, -3, 3) : random_index(random, 7);
    if (trial % 2 != 0)
        return (TsPoint){t, random_index(random, 7)};
    return (TsPoint){t, 0.3 * t + 0.1 + 0x1p-53 * random_index(random, 3)};
}

TEST(turns_are_exact_at_any_scale)
{
    Random random = {1};
    mpq_t cross;
    mpq_init(cross);
    for (int trial = 0; trial < 6000; trial++) {
        TsPoint points[4];
        for (int i = 0; i < 4; i++)
            points[i] = ts_times(awkward_point(&random, trial), (double[]){1, 0x1p-700, 0x1p300}[trial % 3]);
        rational_cross(cross, points[0], points[1], points[2], points[3]);
        assert_int_equal(ts_turn(points[0], points[1], points[2], points[3]), mpq_sgn(cross));
    }
    mpq_clear(cross);
}

TEST(crossings_are_correctly_rounded)
{
    Random random = {2};
    mpq_t exact;
    mpq_t part;
    mpq_t other;
    mpq_inits(exact, part, other, NULL);
    for (int trial = 0; trial < 4000; trial++) {
        TsPoint p[4];
        for (int i = 0; i < 4; i++)
            p[i] = awkward_point(&random, trial);
        rational_cross(part, p[0], p[1], p[2], p[3]);
        if (mpq_sgn(part) == 0)
            continue;
        /* x = (b.x (a, cd) - a.x (b, cd)) / (ab, cd), where (p, cd) is the cross product of pc and cd. */
        mpq_set_ui(exact, 0, 1);
        for (int end = 0; end < 2; end++) {
            mpq_t factor;
            mpq_init(factor);
            rational_cross(other, p[end], p[2], p[2], p[3]);
            mpq_set_d(factor, end == 0 ? p[1].x : -p[0].x);
            mpq_mul(other, other, factor);
            mpq_add(exact, exact, other);
            mpq_clear(factor);
        }
        mpq_div(exact, exact, part);
        const double x = ts_lines_crossing(p[0], p[1], p[2], p[3]).x;
        mpq_set_d(part, x);
        mpq_set_d(other, nextafter(x, mpq_cmp(exact, part) > 0 ? INFINITY : -INFINITY));
        mpq_sub(part, part, exact);
        mpq_sub(other, other, exact);
        mpq_abs(part, part);
        mpq_abs(other, other);
        assert_true(mpq_cmp(part, other) <= 0);
    }
    mpq_clears(exact, part, other, NULL);
}

TEST(predicates_are_exact_where_products_underflow)
{
    assert_int_equal(ts_orientation((TsPoint){-0x1p-70, 0}, (TsPoint){0, 0}, (TsPoint){0, 0x1p-1030}), 1);
    const double unit = 0x1p-1000;
    const TsPoint crossing =
        ts_lines_crossing((TsPoint){0, 0}, (TsPoint){unit, 2 * unit}, (TsPoint){0, unit}, (TsPoint){unit, 0});
    assert_true(ts_same_point(crossing, (TsPoint){unit / 3, 2 * unit / 3}));
}

/* Small coefficients make common factors, and the first prime of the search makes unlucky images. */
TEST(common_factors_are_those_that_flint_finds)
{
    TsContext *ctx = test_context();
    Random random = {4};
    fmpz_poly_struct *parts[] = {ts_new_univariate(ctx), ts_new_univariate(ctx), ts_new_univariate(ctx)};
    fmpz_poly_struct *wanted = ts_new_univariate(ctx);
    fmpz *term = ts_new_integer(ctx);
    for (int trial = 0; trial < 600; trial++) {
        for (int i = 0; i < 3; i++) {
            fmpz_poly_zero(parts[i]);
            for (int power = random_index(&random, 4); power >= 0; power--) {
                fmpz_set_ui(term, n_nextprime(UWORD(1) << (FLINT_BITS - 2), 0));
                fmpz_mul_si(term, term, trial % 2 * (random_index(&random, 3) - 1));
                fmpz_add_ui(term, term, (ulong)random_index(&random, 3));
                fmpz_poly_set_coeff_fmpz(parts[i], power, term);
            }
        }
        fmpz_poly_mul(parts[0], parts[0], parts[2]);
        fmpz_poly_mul(parts[1], parts[1], parts[2]);
        if (fmpz_poly_is_zero(parts[0]) || fmpz_poly_is_zero(parts[1]))
            continue;
        fmpz_poly_gcd(wanted, parts[0], parts[1]);
        fmpz_poly_div(wanted, parts[0], wanted);
        fmpz_poly_primitive_part(wanted, wanted);
        ts_divide_out(ctx, parts[0], parts[1]);
        assert_true(fmpz_poly_equal(parts[0], wanted));
    }
}

TEST(quarter_turns_are_exact)
{
    const TsAffine turn = ts_rotation(-3 * 1.5707963267948966, (TsPoint){1, 2});
    assert_true(ts_same_point(ts_map_point(&turn, (TsPoint){1.125, 5}), (TsPoint){-2, 2.125}));
    const TsAffine nearly_singular = ts_affine(1 + 0x1p-52, 1, 1, 1 - 0x1p-52, 0, 0);
    assert_int_equal(ts_affine_orientation(&nearly_singular), -1);
}

static double cube_less_two(const TsFunction *function, double t)
{
    (void)function;
    return t * t * t - 2;
}

TEST(roots_are_found_to_rounding)
{
    assert_near(ts_bracketed_root(&(TsFunction){cube_less_two}, 5, 123, 0, -2), cbrt(2), 0x1p-51);
    double roots[2];
    assert_int_equal(ts_quadratic_roots(1, -1e9, 1, roots), 2);
    assert_near(roots[0], 1e-9, 1e-24);
    assert_int_equal(ts_quadratic_roots(1, 0, 1, roots), 0);
}

/* The few extremes of a low order are isolated in cells, and the many of a high one by derivatives. */
TEST(a_series_has_the_extremes_of_its_cosine)
{
    double values[TS_SERIES_DEGREE + 1];
    TsSeries series;
    double extremes[TS_SERIES_DEGREE];
    for (int order = 2; order <= TS_SERIES_DEGREE; order++) {
        for (int i = 0; i <= TS_SERIES_DEGREE; i++)
            values[i] = cos(order * acos(ts_series_node(i))) + 0.5;
        series = ts_series_through(values);
        assert_int_equal(ts_series_extremes(&series, 1e-13, extremes), order - 1);
        for (int i = 0; i < order - 1; i++)
            assert_near(extremes[i], -cos((i + 1) * acos(-1) / order), 1e-14);
    }
    series.terms[3] = NAN;
    assert_int_equal(ts_series_extremes(&series, 1e-14, extremes), -1);
}

/* The slope of u^3 - 3e-8 u vanishes at u = -1e-4 and 1e-4, which lie in one cell. */
TEST(close_extremes_of_a_series_are_told_apart)
{
    double values[TS_SERIES_DEGREE + 1];
    for (int i = 0; i <= TS_SERIES_DEGREE; i++)
        values[i] = pow(ts_series_node(i) - 0.3, 3) - 3e-8 * (ts_series_node(i) - 0.3);
    const TsSeries series = ts_series_through(values);
    double extremes[TS_SERIES_DEGREE];
    assert_int_equal(ts_series_extremes(&series, 1e-14, extremes), 2);
    assert_near(extremes[0], 0.3 - 1e-4, 1e-11);
    assert_near(extremes[1], 0.3 + 1e-4, 1e-11);
}

TEST(sorting_is_stable)
{
    TsContext *ctx = test_context();
    Random random = {3};
    for (int32_t count = 0; count < 3000; count = 2 * count + 1) {
        TsKeyed *items = TS_NEW(ctx, TsKeyed, count);
        for (int32_t i = 0; i < count; i++)
            items[i] = (TsKeyed){{i % 100 < 50 ? -i / 2 : random_index(&random, 9), 0}, i};
        ts_sort(ctx, items, count);
        for (int32_t i = 1; i < count; i++)
            assert_true(ts_precedes((TsPoint){items[i - 1].key.x, items[i - 1].index},
                                    (TsPoint){items[i].key.x, items[i].index}));
    }
}

TEST(a_rank_set_finds_predecessors_across_levels)
{
    const TsRankSet set = ts_rankset(test_context(), 300000);
    ts_rankset_add(&set, 5);
    ts_rankset_add(&set, 4097);
    assert_int_equal(ts_rankset_before(&set, 299999), 4097);
    ts_rankset_remove(&set, 4097);
    assert_int_equal(ts_rankset_before(&set, 299999), 5);
    assert_int_equal(ts_rankset_before(&set, 5), TS_NONE);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(turns_are_exact_at_any_scale),
        cmocka_unit_test(crossings_are_correctly_rounded),
        cmocka_unit_test(predicates_are_exact_where_products_underflow),
        cmocka_unit_test(common_factors_are_those_that_flint_finds),
        cmocka_unit_test(quarter_turns_are_exact),
        cmocka_unit_test(roots_are_found_to_rounding),
        cmocka_unit_test(a_series_has_the_extremes_of_its_cosine),
        cmocka_unit_test(close_extremes_of_a_series_are_told_apart),
        cmocka_unit_test(sorting_is_stable),
        cmocka_unit_test(a_rank_set_finds_predecessors_across_levels),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
