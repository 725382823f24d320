/*
 * Refuses the nth allocation, or cancels at the nth check, in every entry point. Each failure must be of its
 * kind and hold no block, and the run that gets through must give what an undisturbed one gave. The leak
 * sanitizer answers for FLINT's memory.
 *
 * n grows by a fiftieth, so that long calls stay quick. With the argument "all" it takes every value up to
 * 4096, except in the exports that flatten.
 */
#include "support/calls.h"
#include "support/endless.h"
#include "support/shapes.h"

#include "region/cells.h"

static bool tries_all;
static long failures;

/* A call on a stored value, or a reader on its input. */
typedef struct Job {
    const Call *call;
    Read read;
    TsText input;
} Job;

static Results run_job(TsContext *ctx, const Job *job)
{
    if (job->call != NULL) {
        const TsRegion region = decoded(ctx, job->input);
        return run_call(ctx, job->call, &region);
    }
    Results results = {.ctx = ctx, .others = test_writer(ctx)};
    TS_PUSH(ctx, results.regions, job->read(ctx, job->input));
    return results;
}

static TsText outcome_of(TsContext *ctx, const Job *job)
{
    Results results = run_job(ctx, job);
    for (int32_t i = 0; i < results.regions.count; i++)
        write_binary(&results.others, &results.regions.items[i]);
    return (TsText){results.others.bytes, results.others.length};
}

static bool fails_at(const Job *job, bool cancel, long n, TsText wanted)
{
    static TsText got;
    TsContext *ctx = test_context();
    test_poll_at_every_tick();
    *(cancel ? &test_host.polls_left : &test_host.allocations_left) = n;
    if (!TEST_FAILS(got = outcome_of(ctx, job))) {
        assert_true(same_text(got, wanted));
        return false;
    }
    assert_true(cancel ? test_host.cancelled : test_host.report.kind == TS_ERROR_MEMORY);
    assert_int_equal(test_host.live_blocks, 0);
    assert_int_equal(ctx->held, 0);
    return true;
}

static void disturb(Job job)
{
    const TsText wanted = kept_text(outcome_of(test_context(), &job));
    for (int cancel = 0; cancel < 2; cancel++) {
        long n = 0;
        for (; fails_at(&job, cancel, n, wanted); failures++)
            n += tries_all && (job.call == NULL || job.call->chords != FINE_CHORDS) ? 1 + n / 4096
                                                                                    : 1 + n / 50;
        assert_true(n > 0);
    }
    free_text(wanted);
}

TEST(every_call_survives_faults)
{
    TsContext *ctx = test_context();
    const TsRegion path =
        path_shape(ctx, "M0 0h4a1 1 0 0 1 0 2q-1 1-2 0c-1-1-1 1-2 0A1 2 9 0 1 0 0zM4 0l-2 .5v.5z");
    const TsRegion region = combine(ctx, TS_SYMDIFFERENCE, path, shape(ctx, "x^2 <= y + 1/2 <= 1"));
    const TsText value = kept_text(encoded(ctx, &region));
    for (const Call *call = calls; call->name != NULL; call++)
        disturb((Job){.call = call, .input = value});
    free_text(value);
}

static TsRegion read_path(TsContext *ctx, TsText text)
{
    return ts_region_from_svg(ctx, text, TS_FILL_NONZERO);
}

static TsRegion read_cell(TsContext *ctx, TsText text)
{
    const TsBox clip = {{-2, -2}, {2, 2}};
    TsOutline outline = {0};
    (void)ts_read_curves(ctx, text, &clip, &outline);
    return ts_cut_cells(ctx, &outline, 1, &clip).items[1].region;
}

TEST(every_reader_survives_faults)
{
    static const struct {
        Read read;
        const char *text;
    } samples[] = {{ts_read_region,
                    "GEOMETRYCOLLECTION(CURVEPOLYGON(CIRCULARSTRING(0 0,4 0,0 0),(1 0,2 1,3 0,1 0)),"
                    "MULTIPOLYGON(((0 0,1 0,1 3,0 0)),((1 3,2 3,2 4,1 3))))"},
                   {ts_read_region, "00000000030000000100000004"
                                    "00000000000000000000000000000000 3FF00000000000000000000000000000"
                                    "00000000000000003FF0000000000000 00000000000000000000000000000000"},
                   {ts_read_region, "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[1,0],[0,1],[0,0]]]}"},
                   {ts_read_region, "x^2 + 2y^2 <= pi and not (y > sqrt(2) x or x < -1e-30)"},
                   {ts_read_region, "\\left|y\\right|\\le\\sqrt[3]{x}-x\\left\\{x>0\\right\\}"},
                   {ts_read_region, "y^6 <= x^5 (1 - x)"},
                   {ts_read_region, "y^2 <= x^2 (x + 1) and x <= 1"},
                   {combine_endless, "x y >= 1 or x <= -2"},
                   {measure_endless, "REGION/3 FACTORS(-x^2 + y) WHERE(+1) XOR REGION/1 VERTICES(0 0, 1 0, 1 "
                                     "2) EDGES(1 2 +, 1 3 -, 2 3 +)"},
                   {read_path, "M0 0C3 2-1 2 2 0a1 2 30 0 1-2 0"},
                   {ts_region_from_linework, "MULTILINESTRING((0 0, 2 0), (2 0, 1 2, 0 0))"},
                   {read_cell, "x (y - x^2) = 0"}};
    for (size_t i = 0; i < sizeof samples / sizeof *samples; i++)
        disturb((Job){.read = samples[i].read, .input = text_of(samples[i].text)});
}

int main(int count, char **arguments)
{
    tries_all = count > 1 && strcmp(arguments[1], "all") == 0;
    const struct CMUnitTest tests[] = {cmocka_unit_test(every_call_survives_faults),
                                       cmocka_unit_test(every_reader_survives_faults)};
    const int status = cmocka_run_group_tests(tests, NULL, NULL);
    print_message("%ld faults were injected.\n", failures);
    return status;
}
