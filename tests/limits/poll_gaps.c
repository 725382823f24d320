/*
 * poll_gaps.c: the longest processor time between two cancel checks, on large regions and hard formulas.
 * It prints a line for each job, and where a gap of over 100 ms ended. An argument chooses jobs by name.
 */
#define _POSIX_C_SOURCE 200809L /* NOLINT(bugprone-reserved-identifier) */

#include "format/svg.h"
#include "format/wkt.h"
#include "formula/formula.h"
#include "support/calls.h"
#include "support/endless.h"
#include "support/host.h"

#include <execinfo.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#define VERTICES 1000000
#define LONGEST_ALLOWED 0.1
#define FRAMES 8
#define MOST_SUSPECTS 64

/*
 * A virtual machine may stall for longer than the bound, and book that as processor time. But a job makes the
 * same checks in every run, so its own gaps come again at the same check. A gap over the bound is therefore
 * a suspect, and counts with its length in a second run.
 */
static struct {
    const char *chosen;
    double start, last, longest, longest_of_all;
    int64_t checks, checks_of_first_run;
    int64_t suspects[MOST_SUSPECTS];
    int suspect_count;
    bool is_second_run;
    void *frames[FRAMES];
    int frame_count;
} watch;

static double now(void)
{
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static bool is_suspect(int64_t check)
{
    for (int i = 0; i < watch.suspect_count; i++)
        if (watch.suspects[i] == check)
            return true;
    return false;
}

static void note_gap(TsHost *host, TsContext *root)
{
    (void)host;
    (void)root;
    const double gap = now() - watch.last;
    const int64_t check = watch.checks++;
    if (!watch.is_second_run && gap > LONGEST_ALLOWED && watch.suspect_count < MOST_SUSPECTS) {
        watch.suspects[watch.suspect_count++] = check;
    } else if (gap > watch.longest && (!watch.is_second_run || is_suspect(check))) {
        watch.longest = gap;
        watch.frame_count = backtrace(watch.frames, FRAMES);
    }
    watch.last = now();
}

/* False if the job is not chosen. */
static bool begin_job(const char *subject, const char *job)
{
    char name[100];
    (void)snprintf(name, sizeof name, "%s: %s", subject, job);
    if (strstr(name, watch.chosen) == NULL)
        return false;
    printf("%-50s", name);
    watch.longest = 0;
    watch.suspect_count = 0;
    watch.is_second_run = false;
    return true;
}

static TsContext *begin_run(void)
{
    TsContext *ctx = test_context();
    test_host.hooks.poll = note_gap;
    watch.checks = 0;
    watch.start = watch.last = now();
    return ctx;
}

/* False if the job must run once more. */
static bool end_run(bool failed)
{
    note_gap(NULL, NULL);
    if (!watch.is_second_run && watch.suspect_count > 0) {
        watch.is_second_run = true;
        watch.checks_of_first_run = watch.checks;
        return false;
    }
    if (watch.is_second_run && watch.checks != watch.checks_of_first_run)
        watch.longest = INFINITY;
    printf("%6.1f ms of %7.0f, %d timed again  %s\n", 1e3 * watch.longest, 1e3 * (watch.last - watch.start),
           watch.suspect_count, failed ? test_host.report.headline : "");
    (void)fflush(stdout);
    if (watch.longest > LONGEST_ALLOWED)
        backtrace_symbols_fd(watch.frames, watch.frame_count, fileno(stdout));
    watch.longest_of_all = ts_max(watch.longest_of_all, watch.longest);
    return true;
}

static bool run_reader(Read read, TsText input)
{
    TsContext *const volatile ctx = begin_run();
    static TsRegion region;
    return end_run(TEST_FAILS(region = read(ctx, input), (void)encoded(ctx, &region)));
}

static void time_reader(const char *subject, const char *job, Read read, TsText input)
{
    if (begin_job(subject, job) && !run_reader(read, input))
        (void)run_reader(read, input);
}

static bool run_on_value(const Call *call, TsText value)
{
    TsContext *const volatile ctx = begin_run();
    static TsRegion region;
    return end_run(TEST_FAILS(region = decoded(ctx, value), (void)run_call(ctx, call, &region)));
}

static void time_call(const char *subject, const Call *call, TsText value)
{
    if (begin_job(subject, call->name) && !run_on_value(call, value))
        (void)run_on_value(call, value);
}

/* One ring with a fine ripple. */
static void draw_coast(TsContext *ctx, TsOutline *outline)
{
    ts_outline_move(ctx, outline, (TsPoint){1, 0}, false);
    for (int i = 1; i < VERTICES; i++) {
        const double angle = 6.283185307179586 * i / VERTICES;
        const double radius = 1 + 2e-5 * sin(i * 0.7) + 0.1 * sin(9 * angle);
        ts_outline_line(ctx, outline, (TsPoint){radius * cos(angle), radius * sin(angle)});
    }
    ts_outline_close(ctx, outline);
}

static void draw_squares(TsContext *ctx, TsOutline *outline, int rows)
{
    for (int i = 0; i < VERTICES / 4; i++) {
        const div_t place = div(i, rows);
        const TsPoint low = {2 * place.quot, 2 * place.rem};
        ts_outline_move(ctx, outline, low, false);
        for (int corner = 1; corner <= 4; corner++)
            ts_outline_line(ctx, outline, ts_add(low, (TsPoint){corner < 3, corner == 2 || corner == 3}));
    }
}

static void draw_grid(TsContext *ctx, TsOutline *outline)
{
    draw_squares(ctx, outline, 500);
}

/* Half of all vertices are in one column of the sweep. */
static void draw_tower(TsContext *ctx, TsOutline *outline)
{
    draw_squares(ctx, outline, VERTICES);
}

static void draw_discs(TsContext *ctx, TsOutline *outline)
{
    for (int i = 0; i < VERTICES / 50; i++) {
        const div_t place = div(i, 300);
        const TsPoint center = {3 * place.quot + sin(i) / 4, 3 * place.rem};
        const TsCurve circle = ts_conic(center, (TsPoint){1, 0}, (TsPoint){0, 1});
        ts_outline_loop(ctx, outline, &circle);
    }
}

static TsRegion read_path(TsContext *ctx, TsText text)
{
    return ts_region_from_svg(ctx, text, TS_FILL_EVENODD);
}

static TsRegion read_wkb(TsContext *ctx, TsText bytes)
{
    return ts_region_from_wkb(ctx, bytes, TS_FILL_STRICT);
}

static void time_region(const char *subject, void (*draw)(TsContext *ctx, TsOutline *outline))
{
    static const struct {
        const char *name;
        Write write;
        Read read;
    } formats[] = {{"read WKB", write_wkb, read_wkb},
                   {"read GeoJSON", write_geojson, ts_read_region},
                   {"read linework", ts_write_wkt, ts_region_from_linework},
                   {"read SVG", ts_write_svg, read_path}};
    if (strchr(watch.chosen, ':') != NULL && strncmp(watch.chosen, subject, strlen(subject)) != 0)
        return;
    TsContext *ctx = test_context();
    TsOutline outline = {0};
    draw(ctx, &outline);
    TsRegion region = ts_region_fill(ctx, &outline, TS_FILL_NONZERO);
    const TsText value = kept_text(encoded(ctx, &region));
    for (size_t i = 0; i < sizeof formats / sizeof *formats; i++) {
        ctx = test_context();
        region = decoded(ctx, value);
        const TsText input = kept_text(written(ctx, formats[i].write, &region));
        time_reader(subject, formats[i].name, formats[i].read, input);
        free_text(input);
    }
    for (const Call *call = calls; call->name != NULL; call++)
        time_call(subject, call, value);
    free_text(value);
}

static TsRegion read_clipped(TsContext *ctx, TsText text)
{
    return ts_read_formula(ctx, text.bytes, text.length, &(TsBox){{-2, -2}, {2, 2}});
}

/* L, M, N and S stand for long fractions, which bring the coefficients near their limit. */
static void time_formula(const char *name, const char *formula)
{
    TsWriter writer = test_writer(test_context());
    for (const char *at = formula; *at != '\0'; at++) {
        const int digits = *at == 'L' ? 600 : *at == 'M' ? 60 : *at == 'N' ? 2400 : *at == 'S' ? 14 : 0;
        ts_write(&writer, digits > 0 ? "0.7" : (char[]){*at, '\0'});
        for (int i = 1; i < digits; i++)
            ts_write_integer(&writer, (i * i + (int)(at - formula) * i) % 997 % 10);
    }
    const TsText text = kept_text((TsText){writer.bytes, writer.length});
    time_reader("formula", name, read_clipped, text);
    free_text(text);
}

/* Tangents of a parabola, which all bind. */
static void time_endless(void)
{
    enum {
        HALF_PLANES = 20000
    };
    TsWriter writer = test_writer(test_context());
    for (int32_t i = 1; i <= HALF_PLANES; i++) {
        ts_write(&writer, i == 1 ? "REGION/3 FACTORS(-" : ", -");
        ts_write_integer(&writer, 2 * i);
        ts_write(&writer, "*x + y + ");
        ts_write_integer(&writer, i * i);
    }
    for (int32_t i = 1; i <= HALF_PLANES; i++) {
        ts_write(&writer, i == 1 ? ") WHERE(+" : " +");
        ts_write_integer(&writer, i);
    }
    ts_write(&writer, ")");
    const char *curves = "x^7 + 3y^6 - 5x^3 y^2 + x y >= 0.123456789 xor y^5 >= x^4 - 7x y^3 + 1";
    const TsText texts[] = {kept_text((TsText){writer.bytes, writer.length}),
                            kept_text((TsText){curves, strlen(curves)})};
    for (int i = 0; i < 2; i++) {
        time_reader(i == 0 ? "half-planes" : "open curves", "combine", combine_endless, texts[i]);
        time_reader(i == 0 ? "half-planes" : "open curves", "measure", measure_endless, texts[i]);
        free_text(texts[i]);
    }
}

int main(int count, char **arguments)
{
    watch.chosen = count > 1 ? arguments[1] : "";
    time_formula("dense", "(x - M)^10 + (y + M x - M)^5 (x + y)^5 + (y - M)^10 <= 1");
    time_formula("singular",
                 "(x^2 + y^2)^5 + L x^7 y^2 + L x y^8 + L x^3 y^3 + L y^5 <= L x^2 - L y^2 + L x y^2");
    time_formula("huddled critical points",
                 "(x^2 + y^2)^5 + (1 + 1e-600) x^7 y^2 + (1 + 3e-600) x y^8 + (1 + 7e-600) y^5 <= x^2 - y^2");
    time_formula("singular off the grid",
                 "((x - M)^2 + (y - M)^2)^5 + (x - M)^3 (y - M)^4 <= (x - M)^2 - (y - M)^3");
    time_formula("two factors", "(x^5 + M y^4 - x y + M x^2 y^3 - M) (M x^5 + y^5 - M x y - 1) <= 0");
    time_formula("cusps", "(x^3 + M y^3 + x y - M)^3 <= (y^5 + M x^4 - M x y^2 + x - 1)^2");
    time_formula("dense of degree 16", "(x - S)^16 + (y + S x - S)^8 (x + y)^8 + (y - S)^16 <= 1");
    time_formula("multiplicity 15", "((x - S)^2 + (y - S)^2)^8 <= (x - S)^15");
    time_formula("product of degree 22",
                 "1/x * (x+y)(x+2y+4)(x+3y+2)(x+4y+2)(x+5y+4)(x+6y+1)(x+7y)(x+8y+1)(x+9y+4)(x-y+2)(x-2y+2)"
                 "(x-3y+4)(x-4y+1)(x-5y)(x-6y+1)(x-7y+4)(x-8y+2)(x-9y+2)(2x+y+4)(3x+y+1)(4x+y)(5x+y+1) <= 0");
    time_formula("roots of high order", "x^(1/61) + y^(1/59) + (x + y)^(1/53) <= 1");
    time_formula("quotients of degree 40",
                 "1/x + ((x + 0.1234567y + 1)^20 + x) ((x + y)^20 + y + 1) / "
                 "(((x + 0.1234567y + 1)^20 + x) ((x - 0.765432y + 3)^20 + y)) <= 1");
    time_formula("fifth roots", "|x - 0.3|^0.6 + |y + 0.1x|^0.6 <= 1");
    time_formula("quintic", "x^5 + N y^5 + N x^2 y^2 + N x y^3 <= N x^2 - N y^2");
    time_formula("ten lines", "(x-My)(x+My)(x-M)(y-M)(x+y-M)(x-y-M)(x+M)(y+M)(2x-y+M)(x+3y+M) <= 0");
    time_formula("twins 1e-10 apart", "(x^2 + 2y^2 - 1)^2 <= 1e-20 (2 + x)");
    time_formula("twins 1e-14 apart", "(x^2 + 2y^2 - 1)^2 <= 1e-28 (2 + x)");
    time_formula("twins 1e-20 apart", "(x^2 + 2y^2 - 1)^2 <= 1e-40 (2 + x)");
    time_formula("twins of degree 10", "(x^5 + y^5 + x y - 1)^2 <= 1e-40 (3 + x)");
    time_formula("twins 1e-200 apart", "(x^2 + 2y^2 - 1)^2 <= 1e-400 (2 + x)");
    time_endless();
    time_region("coast", draw_coast);
    time_region("grid", draw_grid);
    time_region("tower", draw_tower);
    time_region("discs", draw_discs);
    (void)test_context();
    printf("The longest gap is %.0f ms.\n", 1e3 * watch.longest_of_all);
    return watch.longest_of_all > LONGEST_ALLOWED;
}
