/*
 * digests.c: prints a digest of each of many results, for comparison between machines.
 * A line has the kind of result, its digest and its input. An argument sets the number of formulas.
 * Compilers evaluate arguments in different orders, so no call here draws two random numbers.
 */
#include "formula/formula.h"
#include "region/overlay.h"
#include "region/transform.h"
#include "support/calls.h"
#include "support/host.h"
#include "support/random.h"

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define FORMULAS 400
#define ANGLES 200000

/* One formula in so many also goes through every call of the engine. */
#define CALLED_EVERY 13

/* FNV-1a. */
static uint64_t digest_of(uint64_t digest, TsText text)
{
    for (size_t i = 0; i < text.length; i++)
        digest = (digest ^ (unsigned char)text.bytes[i]) * 0x100000001b3U;
    return digest;
}

static uint64_t digest_of_call(TsContext *ctx, const Call *call, TsText value)
{
    const TsRegion region = decoded(ctx, value);
    const Results results = run_call(ctx, call, &region);
    uint64_t digest = digest_of(1, (TsText){results.others.bytes, results.others.length});
    for (int32_t i = 0; i < results.regions.count; i++)
        digest = digest_of(digest, encoded(ctx, &results.regions.items[i]));
    return digest;
}

static void print_line(const char *kind, bool refused, uint64_t digest, TsText input)
{
    if (refused)
        printf("%s\trefused\t%.*s\n", kind, (int)input.length, input.bytes);
    else
        printf("%s\t%016" PRIx64 "\t%.*s\n", kind, digest, (int)input.length, input.bytes);
}

static void print_call(const Call *call, TsText value, TsText formula)
{
    static uint64_t digest;
    const bool refused = TEST_FAILS(digest = digest_of_call(test_host.ctx.root, call, value));
    print_line(call->name, refused, digest, formula);
    (void)test_context();
}

static void overlay_twins(Results *results, const TsRegion *region)
{
    const double angles[] = {1e-6, 1e-9, 1e-12};
    for (size_t i = 0; i < sizeof angles / sizeof *angles; i++) {
        const TsAffine map = ts_rotation(angles[i], (TsPoint){0.25, 0.125});
        const TsRegion twin = ts_transform(results->ctx, region, &map);
        const TsRegion slivers = ts_combine(results->ctx, TS_SYMDIFFERENCE, region, &twin);
        TS_PUSH(results->ctx, results->regions, slivers);
    }
}

/* Each # becomes a random decimal between -2 and 2. */
static void write_pattern(TsWriter *writer, Random *random, const char *pattern)
{
    for (const char *at = pattern; *at != '\0'; at++) {
        char part[16] = {*at};
        if (*at == '#')
            (void)snprintf(part, sizeof part, "(%de-3)", random_index(random, 4001) - 2000);
        ts_write(writer, part);
    }
}

static void write_dense(TsWriter *writer, Random *random, int degree)
{
    for (int i = 0; i <= degree; i++)
        for (int j = 0; i + j <= degree; j++) {
            char term[32];
            (void)snprintf(term, sizeof term, "%s# x^%d y^%d", i + j > 0 ? " + " : "", i, j);
            write_pattern(writer, random, term);
        }
    ts_write(writer, " <= 0");
}

static TsText random_formula(Random *random, int number)
{
    /* The last three have curves that osculate, which the crossing search finds hardest. */
    static const char *const patterns[] = {
        "x^4 + y^4 + # x^2 y + # x y^2 + # x y + # x + # y <= 1",
        "(x^2 + y^2)^2 + # x^3 + # x y^2 <= # x^2 + # y^2",
        "(x^2 + y^2 - 1)^3 <= # x^2 y^3",
        "y^2 <= # x^3 + # x^4",
        "x^10 + y^10 + # x^3 y^4 + # x y <= 1",
        "sqrt(x^2 + (y - #)^2) + abs(x - #) <= 3 + # x y",
        "x^4 + sin(#) x y^2 + exp(#) y^4 <= pi + cbrt(#) x",
        "x^2 + # x y + 2 y^2 <= 2 and y >= # x^3 + # x or x^2 + (y - #)^2 <= 0.3",
        "y >= x^2 and y <= x^2 + # (x - #)^3",
        "y >= x^3 - x or y <= x^3 - x + # (x - #)^4 + # * 1e-9",
        "x^4 + y^4 <= 1 and x^4 + y^4 + # (x - 0.3)^3 >= 1 + # * 1e-6 (x - 0.3)",
    };
    const int pattern_count = sizeof patterns / sizeof *patterns;
    TsWriter writer = test_writer(test_context());
    if (number % 2 == 0)
        write_dense(&writer, random, 2 + number / 2 % 6);
    else
        write_pattern(&writer, random, patterns[number / 2 % pattern_count]);
    return kept_text((TsText){writer.bytes, writer.length});
}

static void print_formula(TsText formula, bool with_calls)
{
    static const TsBox window = {{-2, -2}, {2, 2}};
    static TsRegion region;
    TsContext *const volatile ctx = test_context();
    if (TEST_FAILS(region = ts_read_formula(ctx, formula.bytes, formula.length, &window))) {
        print_line("formula", true, 0, formula);
        return;
    }
    const TsText value = kept_text(encoded(ctx, &region));
    print_line("formula", false, digest_of(1, value), formula);
    if (with_calls) {
        print_call(&(Call){"overlay twins", overlay_twins, NO_CHORDS}, value, formula);
        for (const Call *call = calls; call->name != NULL; call++)
            if (call->chords != FINE_CHORDS)
                print_call(call, value, formula);
    }
    free_text(value);
}

static void print_rotation(double angle)
{
    const TsAffine map = ts_rotation(angle, (TsPoint){0, 0});
    const double entries[] = {map.xx.hi, map.xx.lo, map.yx.hi, map.yx.lo};
    char bytes[sizeof entries];
    memcpy(bytes, entries, sizeof entries);
    char input[32];
    const int length = snprintf(input, sizeof input, "%a", angle);
    print_line("rotation matrix", false, digest_of(1, (TsText){bytes, sizeof bytes}),
               (TsText){input, (size_t)length});
}

int main(int count, char **arguments)
{
    const long formula_count = count > 1 ? strtol(arguments[1], NULL, 10) : FORMULAS;
    Random random = {1};
    for (int i = 0; i < formula_count; i++) {
        const TsText formula = random_formula(&random, i);
        print_formula(formula, i % CALLED_EVERY == 0);
        free_text(formula);
    }
    for (int i = 0; i < ANGLES; i++)
        print_rotation(random_between(&random, -7, 7));
    (void)test_context();
    return 0;
}
