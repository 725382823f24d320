/* The formats are frozen: see tests/fixtures/README.md. */
#include "support/forms.h"
#include "support/shapes.h"

#include "endless/measures.h"
#include "store/binary.h"

#include <stdlib.h>

enum {
    NAME,
    AREA,
    FACES,
    HOLES,
    JUNCTIONS,
    HASH,
    TEXT,
    BINARY,
    STORED,
    COLUMNS
};

static void split(TsText line, TsText fields[COLUMNS])
{
    const char *end = line.bytes + line.length;
    const char *at = line.bytes;
    for (int i = 0; i < COLUMNS; i++) {
        const char *stop = i + 1 < COLUMNS ? memchr(at, '\t', (size_t)(end - at)) : end;
        assert_non_null(stop);
        fields[i] = (TsText){at, (size_t)(stop - at)};
        at = stop + 1;
    }
}

static double number_in(TsText field)
{
    return strtod(field.bytes, NULL);
}

/* Gives a bit for each kind of curve in it. */
static unsigned check_set(TsContext *ctx, TsSet set, const TsText *fields)
{
    const double area = set.rule != NULL ? INFINITY : area_of(ctx, set.region);
    if (area != number_in(fields[AREA]))
        assert_near(area / number_in(fields[AREA]), 1, 1e-14);
    const TsStats stats = set.rule != NULL ? ts_set_stats(ctx, &set) : stats_of(ctx, set.region);
    assert_int_equal(stats.faces, number_in(fields[FACES]));
    assert_int_equal(stats.holes, number_in(fields[HOLES]));
    assert_int_equal(stats.junctions, number_in(fields[JUNCTIONS]));
    assert_true(same_text(binary_of_set(ctx, &set), from_hex(ctx, fields[BINARY])));
    unsigned kinds = 0;
    for (int32_t i = 0; i < set.region.graph.edge_count; i++)
        if (set.region.graph.edges[i].arc != NULL)
            kinds |= 1U << set.region.graph.edges[i].arc->curve->kind;
    return kinds;
}

/* The box is computed, and no part of the value's identity, so it need only agree to rounding. */
static void check_stored(TsContext *ctx, const TsSet *set, TsText frozen)
{
    const TsText fresh = encoded_set(ctx, set);
    const TsBox box = ((const TsStored *)frozen.bytes)->box;
    assert_true(ts_box_covers(ts_reach(box, 0, false), set->region.box) &&
                ts_box_covers(ts_reach(set->region.box, 0, false), box));
    ((TsStored *)fresh.bytes)->box = box;
    assert_true(same_text(fresh, frozen));
}

static void check_file(const char *path)
{
    const TsText file = read_file(path);
    unsigned kinds = 0;
    for (TsText rest = file, line; take_line(&rest, &line);) {
        TsContext *ctx = test_context();
        TsText fields[COLUMNS];
        split(line, fields);
        const TsSet set = ts_read_set(ctx, fields[TEXT]);
        kinds |= check_set(ctx, set, fields);
        const TsText bytes = from_hex(ctx, fields[BINARY]);
        (void)check_set(ctx, ts_read_binary(ctx, bytes.bytes, bytes.length), fields);
        if (ts_is_foreign(TS_LITTLE_ENDIAN))
            continue;
        const TsText frozen = from_hex(ctx, fields[STORED]);
        (void)check_set(ctx, ts_decode_set(ctx, (const TsStored *)frozen.bytes, frozen.length), fields);
        check_stored(ctx, &set, frozen);
    }
    free_text(file);
    assert_int_equal(kinds, (1U << TS_CURVE_KINDS) - 1);
}

TEST(all_forms_read_to_the_regions_that_were_frozen)
{
    check_file("tests/fixtures/format1.tsv");
    check_file("tests/fixtures/format2.tsv");
    check_file("tests/fixtures/format3.tsv");
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(all_forms_read_to_the_regions_that_were_frozen)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
