/* The tolerance against the true error, over chains of affine maps that are followed in double-double. */
#include "support/forms.h"
#include "support/random.h"
#include "support/shapes.h"

#include "region/build.h"
#include "store/stored.h"
#include "store/text.h"

#define CORNERS 4

/* A linear map. */
typedef struct Frame {
    double xx, xy, yx, yy;
} Frame;

/* A quadrilateral, where its corners truly are, and the product of the maps so far. */
typedef struct Chain {
    TsRegion region;
    TsWide xs[CORNERS], ys[CORNERS];
    Frame product;
    double worst_case; /* the sum of half an ulp of each step's numbers, as seen before the first step */
} Chain;

static Frame times(Frame a, Frame b)
{
    return (Frame){a.xx * b.xx + a.xy * b.yx, a.xx * b.xy + a.xy * b.yy, a.yx * b.xx + a.yy * b.yx,
                   a.yx * b.xy + a.yy * b.yy};
}

static Frame inverse(Frame a)
{
    const double determinant = a.xx * a.yy - a.xy * a.yx;
    return (Frame){a.yy / determinant, -a.xy / determinant, -a.yx / determinant, a.xx / determinant};
}

static Frame turn(double angle)
{
    return (Frame){cos(angle), -sin(angle), sin(angle), cos(angle)};
}

static TsAffine affine_of(Frame frame)
{
    return ts_affine(frame.xx, frame.xy, frame.yx, frame.yy, 0, 0);
}

static TsTolerance tolerance_of(TsContext *ctx, const TsRegion *region)
{
    return ts_widest_tolerance(ctx, &region->graph);
}

static Chain new_chain(TsContext *ctx, TsBox box)
{
    Chain chain = {.region = ts_region_box(ctx, box), .product = {1, 0, 0, 1}};
    for (int i = 0; i < CORNERS; i++) {
        chain.xs[i] = ts_wide(chain.region.graph.points[i].x);
        chain.ys[i] = ts_wide(chain.region.graph.points[i].y);
    }
    return chain;
}

static TsWide row_at(TsWide by_x, TsWide by_y, TsWide offset, TsWide x, TsWide y)
{
    return ts_wide_add(ts_wide_add(ts_wide_mul(by_x, x), ts_wide_mul(by_y, y)), offset);
}

/* Moves the chain, and checks that each true corner has a vertex within the error that is remembered there.
 */
static void advance(TsContext *ctx, Chain *chain, TsAffine map)
{
    chain->region = moved(ctx, chain->region, map);
    chain->product = times((Frame){map.xx.hi, map.xy.hi, map.yx.hi, map.yy.hi}, chain->product);
    const Frame back = inverse(chain->product);
    const double size = ts_box_magnitude(chain->region.box) + ts_length((TsPoint){map.dx.hi, map.dy.hi});
    chain->worst_case +=
        size * TS_ULP / 2 * ts_max(fabs(back.xx) + fabs(back.xy), fabs(back.yx) + fabs(back.yy));
    const TsGraph *graph = &chain->region.graph;
    for (int i = 0; i < CORNERS; i++) {
        const TsWide x = row_at(map.xx, map.xy, map.dx, chain->xs[i], chain->ys[i]);
        const TsWide y = row_at(map.yx, map.yy, map.dy, chain->xs[i], chain->ys[i]);
        chain->xs[i] = x;
        chain->ys[i] = y;
        double least = INFINITY;
        for (const TsPoint *point = graph->points; point < graph->points + graph->vertex_count; point++) {
            const TsPoint error = {ts_wide_sub(x, ts_wide(point->x)).hi,
                                   ts_wide_sub(y, ts_wide(point->y)).hi};
            least = ts_min(least,
                           ts_in_tolerances(error, ts_rounding_error(&graph->rounding, ts_absolute(*point))));
        }
        if (!(least <= 1))
            fail_msg("a corner is %g times its remembered error away", least);
    }
}

/* The next map takes the product to a new frame that stretches by at most `stretch`, so it stays small. */
static void wander(TsContext *ctx, Random *random, Chain *chain, double stretch)
{
    const TsPoint place = {random_between(random, -9, 9), random_between(random, -9, 9)};
    const TsPoint middle = ts_times(ts_add(chain->region.box.low, chain->region.box.high), 0.5);
    const Frame squeeze = {pow(stretch, random_between(random, 0, 1)), 0, 0, 1};
    const Frame next =
        times(turn(random_between(random, 0, 7)), times(squeeze, turn(random_between(random, 0, 7))));
    const int kind = random_index(random, 4);
    advance(ctx, chain,
            kind == 0   ? ts_rotation(random_between(random, -4, 4), middle)
            : kind == 1 ? ts_affine(1, 0, 0, 1, place.x - middle.x, place.y - middle.y)
                        : affine_of(times(next, inverse(chain->product))));
}

/*
 * A turn by 4 radians allows 16 times the half ulp of the worst case for its angle. As much again is for a
 * map's own entries, and for the ellipse around a box.
 */
static void assert_near_worst_case(TsContext *ctx, Chain *chain)
{
    advance(ctx, chain, affine_of(inverse(chain->product)));
    const double ratio = ts_magnitude(tolerance_of(ctx, &chain->region)) / chain->worst_case;
    if (!(ratio <= 32))
        fail_msg("the tolerance is %g times the worst case", ratio);
}

TEST(the_tolerance_covers_the_true_error_and_follows_it)
{
    static const double STRETCHES[] = {1.3, 5, 100};
    for (uint64_t seed = 0; seed < 60; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const double left = seed % 2 == 0 ? 0 : random_between(&random, -20, 20);
        Chain chain = new_chain(ctx, (TsBox){{left, 0}, {left + 7.3, 4.1}});
        for (int step = 1; step <= 1000; step++) {
            wander(ctx, &random, &chain, STRETCHES[seed % 3]);
            if (step % 100 == 0)
                assert_near_worst_case(ctx, &chain);
        }
    }
}

TEST(a_strong_stretch_at_a_tilt_can_be_undone_again_and_again)
{
    for (int power = 1; power <= 7; power += 2) {
        TsContext *ctx = test_context();
        const double factor = pow(10, power);
        Chain chain = new_chain(ctx, (TsBox){{0, 0}, {31, 17}});
        for (int step = 0; step < 600; step++) {
            advance(ctx, &chain, ts_rotation(0.7, (TsPoint){0, 0}));
            advance(ctx, &chain, ts_scaling(step % 2 == 0 ? factor : 1 / factor, 1, (TsPoint){0, 0}));
            advance(ctx, &chain, ts_rotation(-0.7, (TsPoint){0, 0}));
            /* Stretched, the shape is as well known for its size as it is at home. */
            assert_true(ts_magnitude(tolerance_of(ctx, &chain.region)) <= 32 * chain.worst_case);
        }
    }
}

/* This map has the order 4, but rounds, since it turns about a decimal point. */
static TsRegion sheared_round(TsContext *ctx, TsRegion region)
{
    return moved(ctx, region, ts_affine(2, -5, 1, -2, 0.1, 0.3));
}

TEST(a_far_corner_blurs_nothing_near_under_shears)
{
    TsContext *ctx = test_context();
    TsRegion both = combine(ctx, TS_UNION, shape(ctx, "x^2 + y^2 <= 4"),
                            ts_region_box(ctx, (TsBox){{1e13, 0}, {2e13, 1e13}}));
    for (int step = 0; step < 400; step++)
        both = sheared_round(ctx, both);
    assert_false(relate(ctx, TS_INTERSECTS, both, ts_region_box(ctx, (TsBox){{2 + 1e-9, -1}, {3, 1}})));
    assert_true(relate(ctx, TS_TOUCHES, both, ts_region_box(ctx, (TsBox){{2, -1}, {3, 1}})));
}

/* Each round unites the shape with another image of a part of itself, which it covers. */
TEST(set_operations_between_shears_add_nothing)
{
    static const char *const SHAPES[] = {"POLYGON((0 0, 3 0.2, 2.7 2, 0.1 1.5, 0 0))",
                                         "(x - 1)^2 + 3y^2 <= 2", "x^4 + y^4 <= 3 and y >= 0.3x"};
    for (size_t i = 0; i < sizeof SHAPES / sizeof *SHAPES; i++) {
        TsContext *ctx = test_context();
        const TsRegion first = shape(ctx, SHAPES[i]);
        TsRegion images[4] = {first};
        for (int k = 1; k < 4; k++)
            images[k] = sheared_round(ctx, images[k - 1]);
        const TsRegion star = ts_overlay(ctx, TS_UNION, images, 4);
        TsRegion region = star;
        double tolerances[2];
        for (int step = 1; step <= 400; step++) {
            const TsRegion half = combine(
                ctx, TS_INTERSECTION, region,
                moved(ctx, shape(ctx, "0 <= x <= 50 and -50 <= y <= 50"), ts_affine(1, 0, 0, 1, -5, 0)));
            region = sheared_round(ctx, combine(ctx, TS_UNION, sheared_round(ctx, half), region));
            tolerances[step > 100] = ts_magnitude(tolerance_of(ctx, &region));
        }
        assert_true(tolerances[1] <= 2 * 4 * tolerances[0] && tolerances[1] < 1e-9);
        assert_near(area_of(ctx, region), area_of(ctx, star), 1e-9);
    }
}

TEST(curves_keep_their_shape_through_squeezes)
{
    static const char *const PATHS[] = {"M0 0A2 2 0 1 1 3 1Z", "M0 0C4 -1 5 3 2 2Q0 4 0 0Z",
                                        "M1 0A3 1 20 0 1 4 2L0 3Z"};
    for (uint64_t seed = 0; seed < 12; seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const TsRegion first =
            seed % 4 < 3 ? path_shape(ctx, PATHS[seed % 4]) : shape(ctx, "x^4 + y^4 <= 2 + x y");
        TsRegion region = first;
        for (int i = 0; i < 100; i++) {
            const double angle = random_between(&random, -3, 3);
            const double factor = random_between(&random, 1, 3);
            region = moved(ctx, turned(ctx, region, -angle), ts_scaling(factor, 1 / factor, (TsPoint){1, 2}));
            region = turned(ctx, turned(ctx, region, 1), -1);
            region = turned(ctx, moved(ctx, region, ts_scaling(1 / factor, factor, (TsPoint){1, 2})), angle);
        }
        const double tolerance = ts_magnitude(tolerance_of(ctx, &region));
        assert_true(tolerance < 1e-10 && ts_region_error(ctx, &region) <= tolerance);
        assert_true(region.graph.edge_count <= first.graph.edge_count + 1);
        assert_true(relate(ctx, TS_SAME, region, first));
        assert_int_equal(test_host.notices, 0);
    }
}

TEST(a_skewed_value_comes_back_whole_and_equals_its_plain_twin)
{
    TsContext *ctx = test_context();
    const TsRegion sheared = sheared_round(ctx, shape(ctx, "x^2 + y^2 <= 1 and x <= 0.5"));
    const TsRegion mixed = combine(ctx, TS_UNION, sheared, ts_region_box(ctx, (TsBox){{0, 0}, {9, 9}}));
    const TsRegion values[] = {sheared, mixed, ts_complement(ctx, &mixed)};
    for (const TsRegion *value = values; value < values + 3; value++) {
        const TsText stored = encoded(ctx, value);
        assert_int_equal(((const TsStored *)stored.bytes)->version, 3);
        const TsRegion copies[] = {decoded(ctx, stored),
                                   ts_read_region(ctx, written(ctx, ts_write_text, value)),
                                   read_binary(ctx, written(ctx, write_binary, value))};
        for (int i = 0; i < 3; i++)
            assert_true(same_text(encoded(ctx, &copies[i]), stored));
        TsRegion twin = *value;
        twin.graph.rounding = TS_FIRST_ROUNDING;
        const TsText plain = encoded(ctx, &twin);
        const TsStored *headers[] = {(const TsStored *)stored.bytes, (const TsStored *)plain.bytes};
        assert_int_equal(ts_stored_compare(headers[0], stored.length, headers[1], plain.length), 0);
        assert_int_equal(headers[0]->digest, headers[1]->digest);
    }
    const TsRegion stretched = moved(ctx, shape(ctx, "x^2 + y^2 <= 1"), ts_scaling(0.3, 7, (TsPoint){0, 0}));
    const TsRegion placed = moved(ctx, turned(ctx, stretched, 1), ts_affine(-0.3, 0, 0, 0.3, 0.1, 5));
    assert_int_equal(ts_format_for(&placed, 0), 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_tolerance_covers_the_true_error_and_follows_it),
        cmocka_unit_test(a_strong_stretch_at_a_tilt_can_be_undone_again_and_again),
        cmocka_unit_test(a_far_corner_blurs_nothing_near_under_shears),
        cmocka_unit_test(set_operations_between_shears_add_nothing),
        cmocka_unit_test(curves_keep_their_shape_through_squeezes),
        cmocka_unit_test(a_skewed_value_comes_back_whole_and_equals_its_plain_twin),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
