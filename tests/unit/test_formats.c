#include "support/forms.h"
#include "support/random.h"
#include "support/shapes.h"

#include "format/svg.h"
#include "format/wkt.h"
#include "store/stored.h"
#include "store/text.h"

#define MUTATIONS 1500

/* Every list of the text form, every kind of curve and every flag. Curves need not fit their edges here. */
static const char every_part[] =
    "SRID=4326;REGION/1 UNBOUNDED POLYNOMIALS((-1 9.5367431640625e-27, 0, 0, 1, 0, 1)) "
    "BRANCHES(OPEN ON 1 (-0.5 0.75 0.5 0, 0 1 0 -0.5 SETTLED, 0.5 0.75 0 0)) "
    "CURVES(LINE(-1 0, 7 0), CIRCLE(0 0, 1 0) ANCHORED CLOCKWISE, ELLIPSE(0 0, 2 0, 0 1), "
    "QUADRATIC(2 1, 2.5 2, 3 1), CUBIC(3 1, 3.25 2, 3.75 2, 4 1), POLYNOMIAL(4.5 0, 1 0, 0 1) ON 1) "
    "VERTICES(0 0, 1 1, 2 1, 2.25 0.25 OVER 1, 2.5 0.5, 2.75 0.25, 3 1, 4 1, 5 0) "
    "EDGES(1 9 - ON 1, 1 2 + ON 2 FROM 0 TO 1, 2 3 + ON 3 FROM 1 TO 2, 3 7 + ON 4 FROM 0 TO 1, 4 6 +, 4 5 -, "
    "5 6 -, 7 8 + ON 5 FROM 0 TO 1, 8 9 + ON 6 FROM 0 TO 2)";

static const char curved_path[] = "M0 0h4a1 1 0 0 1 0 2q-1 1-2 0c-1-1-1 1-2 0A1 2 9 0 1 0 0zM2 .5l1 0 0 .5z";

static void assert_same_value(TsContext *ctx, const TsRegion *a, const TsRegion *b)
{
    const TsText first = encoded(ctx, a);
    const TsText second = encoded(ctx, b);
    assert_int_equal(first.length, second.length);
    assert_memory_equal(first.bytes, second.bytes, first.length);
}

static TsRegion read_wkb(TsContext *ctx, TsText bytes)
{
    return ts_region_from_wkb(ctx, bytes, TS_FILL_STRICT);
}

static TsRegion read_svg(TsContext *ctx, TsText text)
{
    return ts_region_from_svg(ctx, text, TS_FILL_NONZERO);
}

typedef struct Format {
    Write write;
    Read read, read_sample;
    const char *sample;
} Format;

static const char parcels[] =
    "SRID=3;MULTISURFACE(CURVEPOLYGON(COMPOUNDCURVE((0 0,2 0),CIRCULARSTRING(2 0,3 1,2 2),"
    "(2 2,0 0))),((5 0,9 0,5 4,5 0),(6 1,7 1,6 2,6 1)))";

static const Format formats[] = {
    {ts_write_text, ts_read_region, ts_read_region, every_part},
    {write_binary, read_binary, ts_read_region, every_part},
    {ts_write_wkt, ts_read_region, ts_read_region, parcels},
    {write_wkb, read_wkb, ts_read_region, parcels},
    {write_geojson, ts_read_region, ts_read_region, "MULTIPOLYGON(((0 0,1 0,0 1,0 0)),((2 0,3 0,2 1,2 0)))"},
    {ts_write_svg, read_svg, read_svg, curved_path}};

#define FORMAT_COUNT (sizeof formats / sizeof *formats)

static TsText written_sample(TsContext *ctx, const Format *format)
{
    const TsRegion region = format->read_sample(ctx, text_of(format->sample));
    return written(ctx, format->write, &region);
}

TEST(text_binary_and_stored_forms_keep_every_part)
{
    TsContext *ctx = test_context();
    const TsRegion region = ts_read_region(ctx, text_of(every_part));
    const TsText value = encoded(ctx, &region);
    const TsRegion stored = decoded(ctx, value);
    assert_same_value(ctx, &stored, &region);
    for (int i = 0; i < 2; i++) {
        const TsRegion back = formats[i].read(ctx, written_sample(ctx, &formats[i]));
        assert_same_value(ctx, &back, &region);
    }
    const TsCurve *circle = stored.graph.edges[1].arc->curve;
    const TsBranch *branch = stored.graph.edges[8].arc->curve->branch;
    assert_true(stored.unbounded && stored.srid == 4326 && stored.graph.below[3] == 0);
    assert_true(circle->anchored && circle->p[2].y == -1);
    assert_true(!branch->closed && !branch->knots[0].settled && branch->knots[1].settled);
    assert_true(branch->polynomial->terms[0].lo == 9.5367431640625e-27);
}

/* The words follow from stored.h. Hash indexes keep the digest, so it must never change either. */
TEST(a_triangle_is_stored_as_documented)
{
    TsContext *ctx = test_context();
    const TsRegion region = ts_read_region(ctx, text_of("POLYGON((0 0, 2 0, 1 1, 0 0))"));
    const TsText value = encoded(ctx, &region);
    const double points[] = {0, 0, 1, 1, 2, 0};
    const uint32_t words[] = {2 << 4 | 4 | 2 | 1, 1 << 4 | 4 | 1, 0 << 4 | 2, 1 << 4 | 1, 0, 0};
    assert_int_equal(value.length, 64 + sizeof points + sizeof words);
    assert_memory_equal(value.bytes + 64, points, sizeof points);
    assert_memory_equal(value.bytes + 64 + sizeof points, words, sizeof words);
    if (!ts_is_foreign(TS_LITTLE_ENDIAN))
        assert_int_equal(((const TsStored *)value.bytes)->digest, UINT64_C(0x1be222c0d49da56b));
}

static void mutate(Random *random, char *bytes, size_t *length)
{
    static const char likely[] = "0123456789-+.,()[]{}\" e\x01\x02\xFF";
    const int at = random_index(random, (int)*length);
    const int choice = random_index(random, 8);
    if (choice == 0)
        *length = (size_t)at + 1;
    else if (choice < 3)
        bytes[at] = (char)(bytes[at] ^ 1 << random_index(random, 8));
    else if (choice < 5)
        bytes[at] = bytes[random_index(random, (int)*length)];
    else
        bytes[at] = likely[random_index(random, sizeof likely)];
}

/* What a reader accepts must be sound, and must come through the stored format unchanged. */
static void read_damaged(TsContext *ctx, const Format *format, const char *bytes, size_t length)
{
    const TsRegion region =
        format->read(ctx, (TsText){memcpy(TS_NEW(ctx, char, length), bytes, length), length});
    assert_null(ts_region_fault(ctx, &region));
    const TsText value = encoded(ctx, &region);
    const TsRegion stored = decoded(ctx, value);
    assert_same_value(ctx, &stored, &region);
}

static bool is_refused(const Format *format, const char *bytes, size_t length)
{
    TsContext *ctx = test_context();
    if (!TEST_FAILS(read_damaged(ctx, format, bytes, length)))
        return false;
    assert_int_not_equal(test_host.report.kind, TS_ERROR_INTERNAL);
    assert_int_equal(test_host.live_blocks, 0);
    return true;
}

TEST(damaged_input_is_refused_cleanly_or_is_sound)
{
    Random random = {7};
    for (size_t f = 0; f < FORMAT_COUNT; f++) {
        char sound[2048];
        char damaged[sizeof sound];
        const TsText sample = written_sample(test_context(), &formats[f]);
        assert_in_range(sample.length, 1, sizeof sound);
        memcpy(sound, sample.bytes, sample.length);
        int refused = 0;
        for (int i = 0; i < MUTATIONS; i++) {
            size_t length = sample.length;
            memcpy(damaged, sound, length);
            for (int count = 0; count <= i % 2; count++)
                mutate(&random, damaged, &length);
            refused += is_refused(&formats[f], damaged, length);
        }
        assert_in_range(refused, MUTATIONS / 10, MUTATIONS - 1);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(text_binary_and_stored_forms_keep_every_part),
                                       cmocka_unit_test(a_triangle_is_stored_as_documented),
                                       cmocka_unit_test(damaged_input_is_refused_cleanly_or_is_sound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
