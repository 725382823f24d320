/* Chords keep to their tolerance, and neighbours get the same ones for a common arc. */
#include "support/shapes.h"

#include "curve/chords.h"
#include "format/geojson.h"
#include "polygonal/flatten.h"
#include "support/forms.h"
#include "support/random.h"

#include <stdio.h>

#define TEXT_SIZE 400

/* How far the middle of a chord is inside its circle. */
static double sagitta_of(TsPoint from, TsPoint to, double radius)
{
    const double half = ts_distance(from, to) / 2;
    return half * half / (radius + sqrt(ts_max(radius * radius - half * half, 0)));
}

TEST(the_chords_of_a_circle_are_even_and_as_long_as_they_may_be)
{
    Random random = {1};
    for (uint64_t trial = 0; trial < trials(3000); trial++) {
        TsContext *ctx = test_context();
        const double radius = pow(10, random_between(&random, -40, 40));
        const double angle = random_between(&random, 0, 7);
        const TsPoint axis = {radius * cos(angle), radius * sin(angle)};
        TsCurve circle =
            ts_conic((TsPoint){0, 0}, axis, ts_times(ts_perpendicular(axis), trial % 2 == 0 ? 1 : -1));
        circle.anchored = trial % 3 == 0;
        /* An anchored arc may be as good as straight. */
        const double span = circle.anchored ? pow(10, random_between(&random, -15, 0)) : 1;
        const double from = span * random_between(&random, -6, 6);
        const TsArc arc = {&circle, from,
                           from + span * random_between(&random, 0.01, 2) * (trial % 5 < 2 ? 1 : -1)};
        const double tolerance = radius * span * span * pow(10, random_between(&random, -7, -1));
        TsChords chords = {0};
        const int32_t count = (int32_t)ts_count_chords(ctx, &arc, tolerance, &chords);
        TS_PUSH(ctx, chords.corners, ts_curve_at(&circle, arc.from).point);
        ts_find_chords(ctx, &arc, tolerance, count, &chords);
        TS_PUSH(ctx, chords.corners, ts_curve_at(&circle, arc.to).point);
        assert_int_equal(chords.corners.count, count + 1);
        const TsPoint *corners = chords.corners.items;
        const double first = sagitta_of(corners[0], corners[1], radius);
        assert_true(first <= tolerance && first >= 0.9 * tolerance * pow((count - 1.0) / count, 2));
        for (int32_t i = 1; i < count; i++) {
            assert_near(sagitta_of(corners[i], corners[i + 1], radius), first, 1e-8 * first);
            assert_near(ts_distance(corners[i], ts_conic_center(&circle)), radius, TS_CONTACT * radius);
        }
    }
}

/* The vertices of one polygon that the other has not, bit for bit. */
static int32_t own_vertices(TsRegion polygon, TsRegion other)
{
    int32_t count = polygon.graph.vertex_count;
    for (int32_t i = 0; i < polygon.graph.vertex_count; i++)
        for (int32_t j = 0; j < other.graph.vertex_count; j++)
            count -= ts_same_point(polygon.graph.points[i], other.graph.points[j]);
    return count;
}

static TsRegion through_geojson(TsContext *ctx, const TsRegion *region, double tolerance)
{
    TsWriter writer = test_writer(ctx);
    ts_write_geojson(&writer, region, tolerance);
    return ts_region_from_geojson(ctx, (TsText){writer.bytes, writer.length}, TS_FILL_STRICT);
}

/* Each has so many corners away from the common arc. They are tried as they are, and turned together. */
static void assert_same_chords(TsContext *ctx, TsRegion a, TsRegion b, int32_t corners, Random *random)
{
    for (int pass = 0; pass < 4; pass++) {
        const double tolerance = pow(10, random_between(random, -3, -2));
        TsRegion (*const flatten)(TsContext *, const TsRegion *, double) =
            pass % 2 == 0 ? ts_flatten : through_geojson;
        const TsRegion flat[] = {flatten(ctx, &a, tolerance), flatten(ctx, &b, tolerance)};
        assert_true(flat[0].graph.vertex_count > corners + 3);
        assert_int_equal(own_vertices(flat[0], flat[1]), corners);
        assert_int_equal(own_vertices(flat[1], flat[0]), corners);
        assert_true(relate(ctx, TS_TOUCHES, flat[0], flat[1]));
        if (pass == 1) {
            const double angle = random_between(random, 0, 6);
            a = turned(ctx, a, angle);
            b = turned(ctx, b, angle);
        }
    }
}

TEST(neighbours_that_draw_an_arc_either_way_get_the_same_chords)
{
    /* From (0, u) to (w, 0), and back. */
    static const char *const arcs[][2] = {
        {"CIRCULARSTRING(0 u,4 v,w 0),(w 0,5 -90,0 u)", "CIRCULARSTRING(w 0,4 v,0 u),(0 u,5 200,w 0)"},
        {"M0 uA1v 1v 0 0 0 w 0L5 -90Z", "Mw 0A1v 1v 0 0 1 0 uL5 200Z"},
        {"M0 uA1v 7 20 0 0 w 0L5 -90Z", "Mw 0A1v 7 20 0 1 0 uL5 200Z"},
        {"M0 uQ2 v w 0L5 -90Z", "Mw 0Q2 v 0 uL5 200Z"},
        {"M0 uC2 v 6 -2 w 0L5 -90Z", "Mw 0C6 -2 2 v 0 uL5 200Z"}};
    Random random = {2};
    for (uint64_t trial = 0; trial < trials(200); trial++) {
        TsContext *ctx = test_context();
        const double numbers[] = {random_between(&random, 0, 1), random_between(&random, 2, 4),
                                  random_between(&random, 9, 10)};
        TsRegion pair[2];
        for (int i = 0; i < 2; i++) {
            char text[TEXT_SIZE];
            const bool is_wkt = trial % 5 == 0;
            int length = snprintf(text, sizeof text, "%s", is_wkt ? "CURVEPOLYGON(COMPOUNDCURVE(" : "");
            for (const char *at = arcs[trial % 5][i]; *at != '\0'; at++)
                length += *at >= 'u' ? snprintf(text + length, sizeof text - (size_t)length, "%.3f",
                                                numbers[*at - 'u'])
                                     : snprintf(text + length, sizeof text - (size_t)length, "%c", *at);
            (void)snprintf(text + length, sizeof text - (size_t)length, "%s", is_wkt ? "))" : "");
            pair[i] = is_wkt ? shape(ctx, text) : path_shape(ctx, text);
        }
        assert_same_chords(ctx, pair[0], pair[1], 1, &random);
    }
}

TEST(the_two_sides_of_a_cut_get_the_same_chords)
{
    static const char *const cutters[] = {"(x - 0.3)^2 + y^2 <= 7", "x^2 + x y + 3 y^2 <= 11",
                                          "x^4 + y^4 + x y <= 9"};
    Random random = {3};
    for (uint64_t trial = 0; trial < trials(80); trial++) {
        TsContext *ctx = test_context();
        const TsRegion cutter =
            trial % 4 < 3 ? shape(ctx, cutters[trial % 4]) : path_shape(ctx, "M-3 -2C-4 5 0 4 1 2Q4 3 3 -2Z");
        const TsRegion plot = moved(ctx, shape(ctx, "POLYGON((-20 0,20 0,20 20,-20 20,-20 0))"),
                                    ts_affine(1, 0, 0, 1, 0, random_between(&random, -1, 1)));
        const TsRegion inner = combine(ctx, TS_INTERSECTION, plot, cutter);
        const TsRegion outer = combine(ctx, TS_DIFFERENCE, plot, cutter);
        /* Four corners of its own, like the other. */
        const TsRegion speck = shape(ctx, "POLYGON((30 0,31 0,31 1,30 1,30 0))");
        assert_same_chords(ctx, combine(ctx, TS_UNION, inner, speck), outer, 4, &random);
    }
}

/* The conditions in the manual are needed. */
TEST(other_tolerances_or_other_vertices_give_other_chords)
{
    TsContext *ctx = test_context();
    const TsRegion disc = shape(ctx, "x^2 + y^2 <= 4");
    const TsRegion around =
        combine(ctx, TS_DIFFERENCE, shape(ctx, "POLYGON((-9 -9,9 -9,9 9,-9 9,-9 -9))"), disc);
    assert_int_equal(own_vertices(ts_flatten(ctx, &disc, 0.01), ts_flatten(ctx, &around, 0.01)), 0);
    assert_true(relate(ctx, TS_OVERLAPS, through_geojson(ctx, &disc, ts_default_tolerance(&disc)),
                       through_geojson(ctx, &around, ts_default_tolerance(&around))));
    const TsRegion part =
        combine(ctx, TS_INTERSECTION, disc, shape(ctx, "POLYGON((0.7 -3,3 -3,3 3,0.7 3,0.7 -3))"));
    assert_true(own_vertices(ts_flatten(ctx, &part, 0.01), ts_flatten(ctx, &around, 0.01)) > 2);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_chords_of_a_circle_are_even_and_as_long_as_they_may_be),
        cmocka_unit_test(neighbours_that_draw_an_arc_either_way_get_the_same_chords),
        cmocka_unit_test(the_two_sides_of_a_cut_get_the_same_chords),
        cmocka_unit_test(other_tolerances_or_other_vertices_give_other_chords),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
