/* A part that is moved to a corner of its no-fit or inner-fit region touches the other shape, and no more. */
#include "support/random.h"
#include "support/shapes.h"

#include "offset/buffer.h"
#include "offset/minkowski.h"
#include "region/build.h"

/* Decimals of a few places, as they would be typed. */
typedef struct Drawer {
    Random *random;
    double per_unit;
    TsPoint origin;
    double size;
} Drawer;

static double decimal(const Drawer *drawer, double number)
{
    return rint(number * drawer->per_unit) / drawer->per_unit;
}

/* A point near (x, y), in sizes from the origin. */
static TsPoint point_near(const Drawer *drawer, double x, double y)
{
    x += random_between(drawer->random, -0.1, 0.1);
    y += random_between(drawer->random, -0.1, 0.1);
    return (TsPoint){decimal(drawer, drawer->origin.x + drawer->size * x),
                     decimal(drawer, drawer->origin.y + drawer->size * y)};
}

static TsRegion polygon_of(TsContext *ctx, const TsPoint *corners, int count)
{
    TsOutline outline = {0};
    for (int i = 0; i < count; i++)
        ts_outline_edge(ctx, &outline, corners[i], corners[(i + 1) % count], NULL, 1);
    return ts_region_fill(ctx, &outline, TS_FILL_NONZERO);
}

static TsRegion disc_near(TsContext *ctx, const Drawer *drawer, double x, double y)
{
    const TsPoint center = point_near(drawer, x, y);
    const double radius = decimal(drawer, drawer->size * random_between(drawer->random, 0.3, 0.5));
    return ts_region_ellipse(ctx, center, radius, radius, 0);
}

static TsRegion drawn(TsContext *ctx, const Drawer *drawer)
{
    const TsPoint low = point_near(drawer, 0, 0);
    const TsPoint high = point_near(drawer, 1, 1);
    const TsPoint inner = point_near(drawer, 0.5, 0.5);
    const TsRegion box = ts_region_box(ctx, (TsBox){low, high});
    const TsPoint step = {decimal(drawer, drawer->size / 4), decimal(drawer, drawer->size / 2)};
    switch (random_index(drawer->random, 9)) {
    case 0:
        return box;
    case 1:
        return polygon_of(ctx, (const TsPoint[]){low, {high.x, low.y}, {low.x, high.y}}, 3);
    case 2:
        return combine(ctx, TS_DIFFERENCE, box, ts_region_box(ctx, (TsBox){inner, high}));
    case 3:
        return polygon_of(
            ctx, (const TsPoint[]){low, point_near(drawer, 1, 0), high, inner, point_near(drawer, -0.2, 1.4)},
            5);
    case 4: /* Its slopes are those of every other such shape, but for rounding. */
        return polygon_of(
            ctx,
            (const TsPoint[]){low,
                              {decimal(drawer, low.x + 4 * step.x), low.y},
                              {decimal(drawer, low.x + 2 * step.x), decimal(drawer, low.y + 4 * step.x)}},
            3);
    case 5:
        return disc_near(ctx, drawer, 0.5, 0.5);
    case 6:
        return combine(ctx, TS_UNION, box, disc_near(ctx, drawer, 1, 0.5));
    case 7:
        return combine(ctx, TS_DIFFERENCE, box, disc_near(ctx, drawer, 1, 0.7));
    default:
        return ts_buffer(ctx, &box, step.x, TS_ROUND_PEN, NULL);
    }
}

/* Near or far, upright or turned, and drawn in its place or moved there. At home it often lies on an axis. */
static TsRegion placed(TsContext *ctx, Random *random, double size, bool is_home)
{
    if (is_home)
        return drawn(ctx, &(Drawer){random, random_index(random, 2) == 0 ? 1 : 10, {0, 0}, size});
    static const double DISTANCES[] = {0, 10, 500, 3e4, 5e6};
    const double distance = DISTANCES[random_index(random, 5)];
    Drawer drawer = {random, pow(10, random_index(random, 4)), {0, 0}, size};
    const TsPoint place = {decimal(&drawer, random_between(random, -distance, distance)),
                           decimal(&drawer, random_between(random, -distance, distance))};
    const int kind = random_index(random, 6);
    drawer.origin = kind == 0 ? drawer.origin : place;
    const TsRegion region = drawn(ctx, &drawer);
    if (kind == 0)
        return moved(ctx, region, ts_affine(1, 0, 0, 1, place.x, place.y));
    if (kind == 1)
        return moved(ctx, region, ts_rotation(PI / 12 * random_index(random, 24), place));
    return kind == 2 ? turned(ctx, region, random_between(random, 0, 7)) : region;
}

/* At how many corners of the region of moves the part misses the obstacle or overlaps it. */
static int misfits(TsContext *ctx, TsRegion obstacle, TsRegion part, TsRegion moves)
{
    int count = 0;
    for (const TsPoint *p = moves.graph.points; p < moves.graph.points + moves.graph.vertex_count; p++)
        count += !relate(ctx, TS_TOUCHES, obstacle, moved(ctx, part, ts_affine(1, 0, 0, 1, p->x, p->y)));
    return count;
}

static TsRegion no_fit(TsContext *ctx, TsRegion obstacle, TsRegion part)
{
    const TsRegion mirrored = moved(ctx, part, ts_scaling(-1, -1, (TsPoint){0, 0}));
    return ts_minkowski_sum(ctx, &obstacle, &mirrored, NULL);
}

/* 3.3 - 815.3 is rounded to -812, and 815.3 - 812 is a double that is less than 3.3. */
TEST(a_corner_may_round_to_a_whole_number)
{
    TsContext *ctx = test_context();
    const TsRegion obstacle = shape(ctx, "POLYGON((1.3 0, 3.3 0, 3.3 2, 1.3 2, 1.3 0))");
    const TsRegion part = shape(ctx, "POLYGON((815.3 5, 816.3 5, 816.3 9, 815.3 9, 815.3 5))");
    assert_true(relate(ctx, TS_TOUCHES, obstacle, moved(ctx, part, ts_affine(1, 0, 0, 1, -812, -6))));
    assert_int_equal(misfits(ctx, obstacle, part, no_fit(ctx, obstacle, part)), 0);
}

static void expect_touch(const char *obstacle, const char *part)
{
    TsContext *ctx = test_context();
    assert_true(relate(ctx, TS_TOUCHES, shape(ctx, obstacle), shape(ctx, part)));
}

/* The corner is an ulp beyond the exact line that it is welded to. */
TEST(welded_lines_do_not_cross_again_after_their_tail)
{
    expect_touch("REGION/1 UNBOUNDED VERTICES(3.4 1.9, 3.4 38.9, 36.1 1.9) EDGES(1 3 -, 1 2 +, 2 3 +)",
                 "REGION/2 ROUNDING(1.1102230246251565e-15 0, 0 2.2204460492503131e-16, "
                 "4.5297099404706384e-15 1.881783889432851e-14) VERTICES(3.4 26.374006116207951, 7.4 "
                 "34.374006116207951, 11.4 26.374006116207951) EDGES(1 3 +, 1 2 -, 2 3 -)");
}

/* The same at the right end of both. */
TEST(welded_lines_do_not_cross_before_their_head)
{
    expect_touch("REGION/1 UNBOUNDED VERTICES(-4 1, 16 41, 36 1) EDGES(1 3 -, 1 2 +, 2 3 +)",
                 "REGION/2 ROUNDING(2.2204460492503131e-16 0, 0 2.2204460492503131e-16, "
                 "1.3300471835009375e-14 1.9984014443252818e-14) VERTICES(14.05 29.500000000000004, 14.05 "
                 "37.1, 21.75 29.500000000000004) EDGES(1 3 +, 1 2 -, 2 3 -)");
}

/* The weld tilts a vertical exact line, whose own definition has no slope. */
TEST(an_upright_line_goes_by_its_welded_vertices)
{
    expect_touch("REGION/1 UNBOUNDED CURVES(CIRCLE(36.2 16.8, 14 0)) VERTICES(4 -1.1, 4 43.3, 43.4 -1.1, "
                 "43.4 4.7933351841570904, 43.4 28.806664815842911 OVER 5, 43.4 43.3, 50.2 16.8) EDGES(1 3"
                 " -, 1 2 +, 2 6 +, 3 4 -, 4 7 - ON 1 FROM 0.27685210891070716 TO 1, 5 7 + ON 1 FROM "
                 "1.7231478910892928 TO 1, 5 6 -)",
                 "REGION/2 ROUNDING(2.2204460492503131e-16 0, 0 1.1102230246251565e-15, "
                 "2.3137047833188263e-14 6.6524588293465181e-15) VERTICES(33.800000000000004 "
                 "15.79333518415709, 35.2 5.5933351841570902, 38.1 9.6933351841570907, 43.2 "
                 "13.193335184157089, 43.400000000000006 4.7933351841570904) EDGES(1 2 +, 1 3 -, 2 5 +, 3 "
                 "4 -, 4 5 -)");
}

TEST(a_part_on_a_corner_touches_and_does_not_overlap)
{
    uint64_t corners = 0;
    int wrong = 0;
    for (uint64_t seed = 0; seed < trials(3000); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        const bool is_inner = seed % 2 != 0;
        const bool is_home = seed % 8 >= 6;
        const TsRegion fixed = placed(ctx, &random, is_inner ? 40 : 12, is_home);
        const TsRegion part = placed(ctx, &random, 8, is_home);
        const TsRegion moves =
            is_inner ? ts_minkowski_difference(ctx, &fixed, &part, NULL) : no_fit(ctx, fixed, part);
        const int count = misfits(ctx, is_inner ? ts_complement(ctx, &fixed) : fixed, part, moves);
        if (count > 0)
            print_message("seed %d\n", (int)seed);
        wrong += count;
        corners += (uint64_t)moves.graph.vertex_count;
    }
    if (wrong > 0 || corners < 4 * trials(3000))
        fail_msg("%d of %d corners are wrong", wrong, (int)corners);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_corner_may_round_to_a_whole_number),
        cmocka_unit_test(welded_lines_do_not_cross_again_after_their_tail),
        cmocka_unit_test(welded_lines_do_not_cross_before_their_head),
        cmocka_unit_test(an_upright_line_goes_by_its_welded_vertices),
        cmocka_unit_test(a_part_on_a_corner_touches_and_does_not_overlap),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
