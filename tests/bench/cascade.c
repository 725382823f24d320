/*
 * cascade.c: the experiment of Trac's thesis. r[i] is a[i] turned by 47 / 2^i degrees, a[i + 1] is a[i] xor
 * r[i], b[i] is a[i] turned by 7 degrees and back, and d[i] is a[i] xor b[i].
 *
 * With the argument "resweep", it only times the last rotation, both ways. With "slivers", b[i] is turned
 * back by a little less, so that d[i] is all slivers, and t[i] is d[i] turned.
 */
#include "bench/host.h"
#include "bench/meter.h"
#include "formula/formula.h"
#include "query/measure.h"
#include "query/validate.h"
#include "region/faces.h"
#include "region/overlay.h"
#include "region/transform.h"

#define STEPS 6
#define SLIVER_STEPS 7
/* In degrees: about 1e-9 of a radian. */
#define SLIVER_TWIST 0x1p-24
#define DEGREE (3.14159265358979323846 / 180)

typedef struct Timed {
    TsRegion region;
    double seconds;
} Timed;

typedef TsRegion Transformation(TsContext *ctx, const TsRegion *region, const TsAffine *map);

static Timed turn(TsContext *ctx, Transformation *transform, Timed input, double degrees)
{
    const double start = cpu_seconds();
    const TsAffine map = ts_rotation(degrees * DEGREE, (TsPoint){0, 0});
    const TsRegion region = transform(ctx, &input.region, &map);
    return (Timed){region, cpu_seconds() - start};
}

static Timed exclusive_or(TsContext *ctx, Timed a, Timed b)
{
    const double start = cpu_seconds();
    const TsRegion region = ts_combine(ctx, TS_SYMDIFFERENCE, &a.region, &b.region);
    return (Timed){region, cpu_seconds() - start};
}

/* A box whose sides are one cubic, turned by quarters. */
static Timed first_region(TsContext *ctx)
{
    static const char formula[] = "y <= 1 + 0.3*x^3 - 0.2*x + 0.1*x*y - 0.15*x^2*y + 0.02*y^3";
    const double start = cpu_seconds();
    const Timed side = {ts_read_formula(ctx, formula, strlen(formula), &(TsBox){{-1.5, -1.5}, {1.5, 1.5}}),
                        0};
    TsRegion sides[4];
    for (int i = 0; i < 4; i++)
        sides[i] = turn(ctx, ts_transform, side, 90 * i).region;
    const TsRegion region = ts_overlay(ctx, TS_INTERSECTION, sides, 4);
    return (Timed){region, cpu_seconds() - start};
}

static void describe(TsContext *ctx, char letter, int step, Timed timed)
{
    const TsStats stats = ts_region_stats(ctx, &timed.region);
    const struct {
        const char *name;
        double value;
    } figures[] = {{"edges", stats.edges},
                   {"vertices", stats.vertices},
                   {"cells", stats.cells},
                   {"junctions", stats.junctions},
                   {"seconds", timed.seconds},
                   {"area", ts_area(ctx, &timed.region)},
                   {"error", ts_region_error(ctx, &timed.region)},
                   {"valid", ts_region_check(ctx, &timed.region) == NULL}};
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        printf("%c%d_%s %.17g\n", letter, step, figures[i].name, figures[i].value);
}

static void describe_step(TsContext *ctx, int step, Timed a, Timed r)
{
    describe(ctx, 'a', step, a);
    describe(ctx, 'r', step, r);
    if (step == 0)
        return;
    const Timed there = turn(ctx, ts_transform, a, 7);
    Timed b = turn(ctx, ts_transform, there, -7);
    b.seconds += there.seconds;
    describe(ctx, 'b', step, b);
    describe(ctx, 'd', step, exclusive_or(ctx, a, b));
}

static void describe_slivers(TsContext *ctx, Timed a)
{
    for (int step = 0; step <= SLIVER_STEPS; step++) {
        TsContext *scratch = ts_scratch_open(ctx);
        const Timed b = turn(scratch, ts_transform, turn(scratch, ts_transform, a, 7), SLIVER_TWIST - 7);
        const Timed d = exclusive_or(scratch, a, b);
        describe(scratch, 'd', step, d);
        describe(scratch, 't', step, turn(scratch, ts_transform, d, 11));
        ts_scratch_close(scratch);
        if (step < SLIVER_STEPS)
            a = exclusive_or(ctx, a, turn(ctx, ts_transform, a, ldexp(47, -step)));
    }
}

int main(int argc, char **argv)
{
    BenchHost host;
    TsContext *ctx = start_host(&host);
    Timed a = first_region(ctx);
    const bool with_slivers = argc > 1 && strcmp(argv[1], "slivers") == 0;
    if (with_slivers)
        describe_slivers(ctx, a);
    for (int step = 0; !with_slivers && step <= STEPS; step++) {
        const double degrees = ldexp(47, -step);
        const Timed r = turn(ctx, ts_transform, a, degrees);
        if (argc == 1)
            describe_step(ctx, step, a, r);
        if (step < STEPS) {
            a = exclusive_or(ctx, a, r);
        } else if (argc > 1) {
            describe(ctx, 'r', step, r);
            describe(ctx, 's', step, turn(ctx, ts_transform_by_resweep, a, degrees));
        }
    }
    print_cost(cpu_seconds());
    print_figure("notices", host.notices);
    ts_context_clear(ctx);
    return EXIT_SUCCESS;
}
