/* scaling.c: the time and working memory of overlay and rotation, on the two regions on standard input. */
#include "bench/host.h"
#include "bench/meter.h"
#include "query/measure.h"
#include "region/overlay.h"
#include "region/transform.h"
#include "store/stored.h"

typedef struct Start {
    double seconds;
    size_t held;
} Start;

static Start start_measuring(BenchHost *host)
{
    host->most_held = host->held;
    return (Start){cpu_seconds(), host->held};
}

/* The memory includes the result and not the inputs. */
static void print_work(const BenchHost *host, Start start, const char *operation)
{
    printf("%s_seconds %.17g\n", operation, cpu_seconds() - start.seconds);
    printf("%s_bytes %zu\n", operation, host->most_held - start.held);
}

static TsRegion read_region(TsContext *ctx)
{
    TsContext *scratch = ts_scratch_open(ctx);
    const TsRegion read = ts_read_region(scratch, read_line(scratch));
    const TsLayout layout = ts_layout(scratch, &read);
    TsStored *value = ts_allocate(ctx, layout.size, 1);
    ts_encode(&layout, value);
    ts_scratch_close(scratch);
    return ts_decode(ctx, value, layout.size);
}

int main(void)
{
    BenchHost host;
    TsContext *ctx = start_host(&host);
    const TsRegion a = read_region(ctx);
    const TsRegion b = read_region(ctx);
    const TsAffine turn = ts_rotation(0.5, (TsPoint){0, 0});

    Start start = start_measuring(&host);
    const TsRegion either = ts_combine(ctx, TS_SYMDIFFERENCE, &a, &b);
    print_work(&host, start, "overlay");

    start = start_measuring(&host);
    const TsRegion turned = ts_transform(ctx, &a, &turn);
    print_work(&host, start, "rotation");

    print_cost(cpu_seconds());
    const TsRegion both = ts_combine(ctx, TS_INTERSECTION, &a, &b);
    print_figure("area", ts_area(ctx, &a));
    print_figure("turned_area", ts_area(ctx, &turned));
    print_figure("rebuilt_area", ts_area(ctx, &either) + 2 * ts_area(ctx, &both) - ts_area(ctx, &b));
    ts_context_clear(ctx);
    return EXIT_SUCCESS;
}
