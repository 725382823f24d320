/* Lines against regions agree with point location, with lengths and with areas, before a move and after it.
 */
#include "support/shapes.h"

#include "linework/clip.h"
#include "linework/overlay.h"
#include "query/distance.h"
#include "region/trace.h"
#include "support/specimen.h"

static TsRegion scattered_shapes(TsContext *ctx, Random *random, int count)
{
    TsRegion region = ts_region_trivial(random_index(random, 5) == 0, 0);
    for (int i = 0; i < count; i++) {
        const TsRegion part =
            random_specimen(ctx, random, (ShapeKind)random_index(random, SHAPE_POLYNOMIAL)).region;
        const double x = i == 0 ? 0 : random_index(random, 41) - 20;
        region =
            combine(ctx, TS_SYMDIFFERENCE, region,
                    moved(ctx, part, ts_affine(1, 0, 0, 1, x, i == 0 ? 0 : random_index(random, 41) - 20)));
    }
    return region;
}

/* The lengths outside and inside. */
static TsPoint checked_lengths(TsContext *ctx, const TsRegion *region, const TsOutline *lines)
{
    const TsClipped clipped = ts_clip(ctx, region, lines);
    const TsRegion rest = ts_complement(ctx, region);
    TsPoint lengths = {0, 0};
    for (int32_t i = 0; i < clipped.pieces.strokes.count; i++) {
        const TsStroke *stroke = &clipped.pieces.strokes.items[i];
        const bool is_inside = clipped.is_inside.items[stroke->path];
        const TsPoint middle =
            stroke->arc == NULL
                ? ts_midpoint(stroke->from, stroke->to)
                : ts_curve_at(stroke->arc->curve, (stroke->arc->from + stroke->arc->to) / 2).point;
        assert_near(ts_point_distance(ctx, is_inside ? region : &rest, middle), 0, 1e-12);
        *(is_inside ? &lengths.y : &lengths.x) += ts_strokes_length(ctx, stroke, 1);
    }
    assert_near(lengths.x + lengths.y, ts_strokes_length(ctx, lines->strokes.items, lines->strokes.count),
                1e-10);
    assert_true(lengths.y == 0 || ts_linework_meets(ctx, region, lines));
    return lengths;
}

static int32_t checked_parts(TsContext *ctx, const TsRegion *region, const TsOutline *lines)
{
    int32_t count = 0;
    const TsRegion *parts = ts_split(ctx, region, lines, &count);
    double area = 0;
    for (int32_t i = 0; i < count; i++) {
        assert_int_equal(stats_of(ctx, parts[i]).faces, 1);
        area += ts_area(ctx, &parts[i]);
    }
    if (!region->unbounded)
        assert_near(area, ts_area(ctx, region), 1e-9);
    return count;
}

TEST(pieces_lie_where_they_say_and_stay_so_when_both_are_turned)
{
    for (uint64_t seed = 0; seed < trials(200); seed++) {
        TsContext *ctx = test_context();
        Random random = {seed};
        TsRegion pair[] = {scattered_shapes(ctx, &random, seed % 2 == 0 ? 1 : 20),
                           ts_region_trivial(false, 0)};
        pair[1] = scattered_shapes(ctx, &random, 1);
        TsPoint lengths[2];
        int32_t parts[2];
        bool meets[2];
        for (int turn = 0; turn < 2; turn++) {
            const TsOutline lines = ts_region_outline(ctx, &pair[1]);
            lengths[turn] = checked_lengths(ctx, &pair[0], &lines);
            parts[turn] = checked_parts(ctx, &pair[0], &lines);
            meets[turn] = ts_linework_meets(ctx, &pair[0], &lines);
            for (int i = 0; i < 2; i++)
                pair[i] = turned(ctx, pair[i], (double)seed + 0.5);
        }
        if (fabs(lengths[0].y - lengths[1].y) > 1e-6 || parts[0] != parts[1] || meets[0] != meets[1])
            fail_msg("seed %d: lengths %g and %g, parts %d and %d", (int)seed, lengths[0].y, lengths[1].y,
                     parts[0], parts[1]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(pieces_lie_where_they_say_and_stay_so_when_both_are_turned)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
