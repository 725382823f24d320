#include "fuzz/target.h"

#include "cleaning/cutout.h"
#include "cleaning/enclose.h"
#include "formula/formula.h"
#include "query/validate.h"
#include "region/cells.h"
#include "store/digest.h"
#include "store/stored.h"
#include "store/text.h"
#include "support/calls.h"
#include "support/endless.h"
#include "support/host.h"

#include <stdio.h>
#include <stdlib.h>

#define MEMORY_LIMIT ((size_t)64 << 20)

/* Work that may rightly be long is cancelled early. Any other is a finding if it takes about a second. */
#define POLLS_IF_LONG 400
#define POLLS_IF_SHORT 4000
#define FEW_EDGES 24

/* While fuzzing, one accepted value in so many is given to each call, or is written and read back. */
#define CALL_ODDS UINT64_C(64)
#define ROUND_TRIP_ODDS 4

static const TsBox clip = {{-4, -3}, {4, 5}};

static const char *stage;

static _Noreturn void found(const char *what, const char *detail)
{
    (void)fprintf(stderr, "FINDING in %s: %s: %s\n", stage, what, detail);
    abort();
}

static void check_result(TsContext *ctx, const TsRegion *region)
{
    const char *fault = ts_region_fault(ctx, region);
    if (fault != NULL)
        found("a broken result", fault);
    const TsText value = encoded(ctx, region);
    const TsRegion stored = decoded(ctx, value);
    const TsRegion from_binary = read_binary(ctx, written(ctx, write_binary, &stored));
    if (!same_text(value, encoded(ctx, &from_binary)))
        found("a changed value", "by the binary form");
    const TsRegion from_text = ts_read_region(ctx, written(ctx, ts_write_text, &stored));
    if (!same_text(value, encoded(ctx, &from_text)))
        found("a changed value", "by the text form");
}

/* Any failure in here is a finding, and ends the program. */
static void check_results(TsContext *ctx, const TsRegion *regions, int32_t count)
{
    test_host.polls_left = -1;
    test_host.hooks.memory_limit = 0;
    for (int32_t i = 0; i < count; i++)
        check_result(ctx, &regions[i]);
}

static TsContext *begin(const char *name, bool may_be_long)
{
    TsContext *ctx = test_context();
    test_host.polls_left = may_be_long ? POLLS_IF_LONG : POLLS_IF_SHORT;
    test_host.hooks.memory_limit = MEMORY_LIMIT;
    stage = name;
    return ctx;
}

static void check_failure(bool may_be_long)
{
    if (test_host.live_blocks != 0)
        found("a leak", "after a failure");
    if (test_host.cancelled && !may_be_long)
        found("too much work", "for so few edges");
    if (!test_host.cancelled && test_host.report.kind == TS_ERROR_INTERNAL)
        found(test_host.report.headline, test_host.report.detail);
}

static void try_call(const Call *call, TsText value)
{
    static Results results;
    static TsRegion region;
    const bool may_be_long =
        call->chords != NO_CHORDS || ((const TsStored *)value.bytes)->edge_count > FEW_EDGES;
    TsContext *const volatile ctx = begin(call->name, may_be_long);
    region = decoded(ctx, value);
    if (TEST_FAILS(results = run_call(ctx, call, &region)))
        check_failure(may_be_long);
    else
        check_results(ctx, results.regions.items, results.regions.count);
}

/* The stored value, which the caller frees, or no bytes. */
static TsText try_reader(Read read, TsText input, bool thorough)
{
    static TsRegion region;
    TsContext *const volatile ctx = begin("a reader", true);
    if (TEST_FAILS(region = read(ctx, input))) {
        check_failure(true);
        return (TsText){NULL, 0};
    }
    test_host.polls_left = -1;
    const TsText value = kept_text(encoded(ctx, &region));
    if (thorough || ((const TsStored *)value.bytes)->digest % ROUND_TRIP_ODDS == 0)
        check_results(ctx, &region, 1);
    return value;
}

/* An accepted value costs a hundred times more in the calls than in its reader, so few go on to one call. */
static void try_calls(TsText value, bool thorough)
{
    uint64_t dice = ((const TsStored *)value.bytes)->digest;
    for (const Call *call = calls; call->name != NULL; call++) {
        dice = ts_mix(dice, 1);
        if (thorough || dice % (call->chords == FINE_CHORDS ? 32 * CALL_ODDS : CALL_ODDS) == 0)
            try_call(call, value);
    }
}

int run_target(const Target *target, TsText input, bool thorough)
{
    int reader_count = 1;
    while (reader_count < MAX_READERS && target->readers[reader_count] != NULL)
        reader_count++;
    const int chosen = (int)(input.length / 2 % (size_t)reader_count);
    int accepted = 0;
    uint64_t previous = 0;
    for (int i = thorough ? 0 : chosen; i < (thorough ? reader_count : chosen + 1); i++) {
        const TsText value = try_reader(target->readers[i], input, thorough);
        if (value.bytes == NULL)
            continue;
        const uint64_t digest = ((const TsStored *)value.bytes)->digest;
        if (accepted++ == 0 || digest != previous)
            try_calls(value, thorough);
        previous = digest;
        free_text(value);
    }
    (void)test_context();
    return accepted;
}

static TsRegion formula(TsContext *ctx, TsText input)
{
    return ts_read_formula(ctx, input.bytes, input.length, NULL);
}

static TsRegion clipped_formula(TsContext *ctx, TsText input)
{
    return ts_read_formula(ctx, input.bytes, input.length, &clip);
}

static TsRegion last_cell(TsContext *ctx, TsText input)
{
    TsOutline outline = {0};
    (void)ts_read_curves(ctx, input, &clip, &outline);
    const TsCells cells = ts_cut_cells(ctx, &outline, 1, input.length % 2 == 0 ? &clip : NULL);
    TsRegion last = ts_region_trivial(false, 0);
    for (int32_t i = 0; i < cells.count; i++) {
        last = cells.items[i].region;
        const char *fault = ts_region_fault(ctx, &last);
        if (fault != NULL)
            found("a broken cell", fault);
    }
    return last;
}

static TsRegion loose_edges(TsContext *ctx, TsText input)
{
    TsOutline outline = {0};
    (void)ts_read_edges(ctx, input, &outline);
    const double tolerance = 0.3;
    if (input.length % 2 == 0)
        return ts_region_from_loose_edges(ctx, &outline, &tolerance);
    const TsCutout cutout = ts_cut_out(ctx, &outline, &tolerance, input.length % 4 == 1);
    return cutout.parts.count > 0 ? cutout.parts.items[0].region : ts_region_trivial(false, 0);
}

#define FILLED_READERS(format)                                                                               \
    static TsRegion strict_##format(TsContext *ctx, TsText input)                                            \
    {                                                                                                        \
        return ts_region_from_##format(ctx, input, TS_FILL_STRICT);                                          \
    }                                                                                                        \
    static TsRegion filled_##format(TsContext *ctx, TsText input)                                            \
    {                                                                                                        \
        return ts_region_from_##format(ctx, input, (TsFill)(TS_FILL_EVENODD + input.length % 3));            \
    }

FILLED_READERS(wkt)
FILLED_READERS(wkb)
FILLED_READERS(geojson)
FILLED_READERS(svg)

const Target targets[] = {
    {"formula", false, {formula, clipped_formula, last_cell}},
    {"wkt", false, {strict_wkt, filled_wkt, ts_region_from_linework, last_cell, loose_edges}},
    {"wkb", true, {strict_wkb, filled_wkb}},
    {"geojson", false, {strict_geojson, filled_geojson, ts_region_from_linework}},
    {"svg", false, {strict_svg, filled_svg, ts_region_from_linework, last_cell, loose_edges}},
    {"text", false, {ts_read_region}},
    {"binary", true, {read_binary, combine_endless_binary}},
    {"endless", false, {combine_endless, measure_endless}},
    {NULL, false, {NULL}},
};
