/* What branch.h promises of fitted branches, and the exact root isolation under them. */
#include "support/check.h"

#include "algebra/isolate.h"
#include "curve/branch.h"
#include "formula/formula.h"

#include <string.h>

static const TsBox square = {{-1, -1}, {1, 1}};

static TsOutline drawn(TsContext *ctx, const char *equation)
{
    TsOutline outline = {0};
    ts_read_equation(ctx, equation, strlen(equation), &square, &outline);
    assert_true(outline.strokes.count > 0);
    return outline;
}

TEST(points_and_tangents_are_accurate)
{
    const TsOutline outline = drawn(test_context(), "y (1 + 3x^2) = x");
    const TsCurve *curve = outline.strokes.items[0].arc->curve;
    for (int i = 0; i <= 50 * curve->branch->span_count; i++) {
        const TsSample sample = ts_curve_at(curve, i / 50.0);
        const double x = sample.point.x;
        const double divisor = 1 + 3 * x * x;
        assert_near(sample.point.y, x / divisor, 0x1p-52);
        assert_near(sample.velocity.y / sample.velocity.x, (2 - divisor) / (divisor * divisor), 1e-14);
    }
}

TEST(spans_are_convex)
{
    const TsOutline outline = drawn(test_context(), "y = x^7 - 1.3x^5 + 0.4x^3 + 0.01x^2");
    const TsBranch *branch = outline.strokes.items[0].arc->curve->branch;
    assert_null(ts_branch_fault(branch));
    for (int32_t span = 0; span < branch->span_count; span++) {
        bool turns[2] = {false, false};
        for (int i = 0; i < 63; i++) {
            const double turn = ts_cross(ts_branch_at(branch, span + i / 64.0).velocity,
                                         ts_branch_at(branch, span + (i + 1) / 64.0).velocity);
            turns[turn > 0] = true;
        }
        assert_true(turns[0] != turns[1]);
    }
}

TEST(branches_share_their_singular_point)
{
    const TsOutline outline = drawn(test_context(), "(y - 0.1)^2 = (x - 0.3)^2 (x + 0.5)");
    int ends = 0;
    for (int32_t i = 0; i < outline.strokes.count; i++)
        ends += ts_same_point(outline.strokes.items[i].from, (TsPoint){0.3, 0.1}) +
                ts_same_point(outline.strokes.items[i].to, (TsPoint){0.3, 0.1});
    assert_int_equal(ends, 4);
}

TEST(spelling_does_not_change_a_curve)
{
    TsContext *ctx = test_context();
    const TsOutline factored = drawn(ctx, "(x - 0.1)^4 + y^4 = 0.5");
    const TsOutline expanded = drawn(ctx, "4.999 - 10y^4 = 10x^4 - 4x^3 + 0.6x^2 - 0.04x");
    assert_true(ts_curve_equal(factored.strokes.items[0].arc->curve, expanded.strokes.items[0].arc->curve));
}

TEST(false_branches_are_refused_or_finite)
{
    TsPolynomial polynomial = {.degree = 2, .terms = {{1, 0}}};
    TsKnot knots[] = {{.point = {0, 0}, .start_slope = 3}, {.point = {1, 0.5}}};
    TsBranch branch = {&polynomial, knots, 1, false};
    assert_null(ts_branch_fault(&branch));
    const TsSample sample = ts_branch_at(&branch, 0.5);
    assert_true(ts_in_range(sample.point) && ts_in_range(sample.velocity));
    branch.closed = true;
    assert_non_null(ts_branch_fault(&branch));
    branch.closed = false;
    polynomial.terms[1].hi = NAN;
    assert_non_null(ts_branch_fault(&branch));
}

TEST(huddled_roots_are_isolated)
{
    /* x (2x - 1) (3x - 1) (3x - 1 - 3 * 2^-900) (x^2 + 1), as a product of these pairs. */
    static const slong pairs[][2] = {{0, 1}, {-1, 2}, {-1, 3}};
    TsContext *ctx = test_context();
    fmpz_poly_struct *polynomial = ts_new_univariate(ctx);
    fmpz_poly_struct *factor = ts_new_univariate(ctx);
    fmpz_poly_set_coeff_si(polynomial, 0, 1);
    fmpz_poly_set_coeff_si(polynomial, 2, 1);
    for (int i = 0; i < 3; i++) {
        fmpz_poly_set_coeff_si(factor, 0, pairs[i][0]);
        fmpz_poly_set_coeff_si(factor, 1, pairs[i][1]);
        fmpz_poly_mul(polynomial, polynomial, factor);
    }
    fmpz_poly_scalar_mul_2exp(factor, factor, 900);
    fmpz_sub_ui(factor->coeffs, factor->coeffs, 3);
    fmpz_poly_mul(polynomial, polynomial, factor);

    static const double wanted[] = {0, 1.0 / 3, 1.0 / 3, 0.5};
    const TsRoots roots = ts_isolate_all(ctx, polynomial);
    assert_int_equal(roots.count, 4);
    for (int i = 0; i < 4; i++) {
        ts_root_refine_relative(ctx, &roots.items[i]);
        assert_true(arf_get_d(roots.items[i].low, ARF_RND_NEAR) == wanted[i]);
    }
    assert_true(arf_cmp(roots.items[1].high, roots.items[2].low) <= 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(points_and_tangents_are_accurate),
        cmocka_unit_test(spans_are_convex),
        cmocka_unit_test(branches_share_their_singular_point),
        cmocka_unit_test(spelling_does_not_change_a_curve),
        cmocka_unit_test(false_branches_are_refused_or_finite),
        cmocka_unit_test(huddled_roots_are_isolated),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
