/* A formula with roots, quotients and absolute values holds where plain arithmetic says that it does. */
#include "support/shapes.h"

#include "formula/formula.h"
#include "query/locate.h"
#include "support/random.h"

#include <stdio.h>

#define SAMPLES 64

/* The kinds of operation up to square roots, and all of them. */
#define LOW_KINDS 9
#define ALL_KINDS 14

/* A random expression as text, with its values at the samples; NaN where it is undefined. */
typedef struct Expression {
    char text[1024];
    double values[SAMPLES];
} Expression;

static Expression random_leaf(Random *random, const TsPoint *samples)
{
    Expression leaf;
    const int kind = random_index(random, 5);
    const double a = (random_index(random, 13) - 6) / 4.0;
    const double b = (random_index(random, 21) - 10) / 10.0;
    static const char *const forms[] = {"(x + %g)", "(y + %g)", "(%g x + y + %g)",
                                        "((x + %g)^2 + (y + %g)^2)", "(%g)"};
    (void)snprintf(leaf.text, sizeof leaf.text, forms[kind], a, b);
    for (int i = 0; i < SAMPLES; i++) {
        const TsPoint p = samples[i];
        leaf.values[i] = (double[]){p.x + a, p.y + a, a * p.x + p.y + b,
                                    (p.x + a) * (p.x + a) + (p.y + b) * (p.y + b), a}[kind];
    }
    return leaf;
}

static Expression random_expression(Random *random, const TsPoint *samples, int depth, int kinds)
{
    if (depth == 0 || random_index(random, 6) == 0)
        return random_leaf(random, samples);
    const Expression a = random_expression(random, samples, depth - 1, kinds);
    const Expression b = random_expression(random, samples, depth - 1, kinds);
    static const char *const forms[] = {
        "(%s + %s)", "(%s - %s)", "(%s * %s)", "(%s / %s)",  "min(%s, %s)",    "max(%s, %s)", "abs(%s)",
        "sqrt(%s)",  "sqrt(%s)",  "cbrt(%s)",  "(%s^(2/3))", "(abs(%s)^0.25)", "(%s^-0.2)",   "(%s^(1/6))"};
    const int kind = random_index(random, kinds);
    Expression made;
    (void)snprintf(made.text, sizeof made.text, forms[kind], a.text, b.text);
    for (int i = 0; i < SAMPLES; i++) {
        const double u = a.values[i];
        const double v = b.values[i];
        made.values[i] = (double[]){u + v,
                                    u - v,
                                    u * v,
                                    fabs(v) < 1e-9 ? NAN : u / v,
                                    ts_min(u, v) + 0 * u,
                                    ts_max(u, v) + 0 * u,
                                    fabs(u),
                                    sqrt(u),
                                    sqrt(u),
                                    cbrt(u),
                                    cbrt(u * u),
                                    pow(fabs(u), 0.25),
                                    fabs(u) < 1e-9 ? NAN : copysign(pow(fabs(u), -0.2), u),
                                    cbrt(sqrt(u))}[kind];
    }
    return made;
}

static void check_formula(TsContext *ctx, const char *text, const TsRegion *region, const Expression sides[2],
                          const TsPoint *samples)
{
    TsLocator *locator = ts_locator(ctx, region, false);
    for (int i = 0; i < SAMPLES; i++) {
        const double difference = sides[0].values[i] - sides[1].values[i];
        if (!(fabs(difference) < 1e-6) && ts_covers_point(locator, samples[i]) != (difference < 0))
            fail_msg("%s at (%g %g)", text, samples[i].x, samples[i].y);
    }
    int32_t count = 0;
    const TsRegion *faces = ts_face_regions(ctx, region, &count);
    for (int32_t i = 0; i < count; i++)
        if (ts_area(ctx, &faces[i]) < 1e-14)
            fail_msg("%s has a face of no area", text);
    assert_null(ts_region_check(ctx, region));
}

/* Returns how many of the formulas were within the limits. */
static uint64_t check_random_formulas(uint64_t count, int kinds, int most_depth)
{
    static const TsBox clip = {{-3, -3}, {3, 3}};
    static uint64_t made;
    static TsRegion region;
    static TsPoint samples[SAMPLES];
    static Expression sides[2];
    static char text[2100];
    made = 0;
    for (volatile uint64_t seed = 0; seed < count; seed++) {
        Random random = {seed};
        for (int i = 0; i < 2 * SAMPLES; i++)
            *(i % 2 == 0 ? &samples[i / 2].x : &samples[i / 2].y) = random_between(&random, -3, 3);
        sides[0] = random_expression(&random, samples, most_depth - 1 + (int)(seed % 2), kinds);
        sides[1] = random_expression(&random, samples, 1, kinds);
        (void)snprintf(text, sizeof text, "%s <= %s", sides[0].text, sides[1].text);
        TsContext *const volatile ctx = test_context();
        if (TEST_FAILS(region = ts_read_formula(ctx, text, strlen(text), &clip))) {
            assert_true(test_host.report.kind == TS_ERROR_LIMIT || test_host.report.kind == TS_ERROR_VALUE);
            continue;
        }
        made++;
        check_formula(ctx, text, &region, sides, samples);
    }
    return made;
}

TEST(the_set_is_where_the_comparison_holds)
{
    assert_true(check_random_formulas(trials(300), LOW_KINDS, 3) > trials(240));
}

TEST(so_it_is_with_roots_of_any_order)
{
    assert_true(check_random_formulas(trials(120), ALL_KINDS, 2) > trials(80));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(the_set_is_where_the_comparison_holds),
                                       cmocka_unit_test(so_it_is_with_roots_of_any_order)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
