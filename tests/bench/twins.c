/* twins.c: one good or evil arrangement of Milenkovic and Sacks, section 5.3: twins good|evil DEGREE SEED */
#include "arrangement/arrange.h"
#include "base/partition.h"
#include "bench/accuracy.h"
#include "bench/host.h"
#include "bench/meter.h"
#include "graph/labels.h"

#define LEAST_SEPARATION 0.01

typedef struct Generator {
    TsContext *ctx;
    Random random;
    Segments segments;
} Generator;

static Arranged arrange(TsContext *ctx, const Segments *segments, bool skips_meetings)
{
    Arranged arranged = {.segments = segments, .soup = ts_outline_soup(ctx, &segments->outline)};
    arranged.arrangement =
        ts_arrange(ctx, &(TsSweepInput){.graph = &arranged.soup.graph, .factor = 0}, 1,
                   (TsSweepOptions){.list_sources = true, .skips_meetings = skips_meetings});
    return arranged;
}

static Points vertices_of(TsContext *ctx, const Arranged *arranged)
{
    Points vertices = {0};
    for (int32_t i = 0; i < arranged->arrangement.graph.vertex_count; i++)
        TS_PUSH(ctx, vertices, arranged->arrangement.graph.points[i]);
    return vertices;
}

/* For each curve, the vertices on its segments, some of them twice. */
static Points *vertices_by_curve(TsContext *ctx, const Arranged *arranged)
{
    const TsArrangement *arrangement = &arranged->arrangement;
    Points *vertices = TS_NEW_ZEROED(ctx, Points, arranged->segments->curves.count);
    for (int32_t i = 0; i < arrangement->graph.edge_count; i++) {
        for (int32_t source = arrangement->first_source[i]; source < arrangement->first_source[i + 1];
             source++) {
            Points *own =
                &vertices[arranged->segments->curve_of_stroke.items[stroke_of_source(arranged, source)]];
            TS_PUSH(ctx, *own, arrangement->graph.points[arrangement->graph.edges[i].tail]);
            TS_PUSH(ctx, *own, arrangement->graph.points[arrangement->graph.edges[i].head]);
        }
    }
    return vertices;
}

static bool is_complete(const Generator *generator, const Points *chosen)
{
    return chosen->count == TS_TERM_COUNT(generator->segments.degree) - 1;
}

static void choose_if_apart(Generator *generator, Points *chosen, TsPoint point)
{
    for (int32_t i = 0; i < chosen->count; i++)
        if (ts_distance(chosen->items[i], point) < LEAST_SEPARATION)
            return;
    TS_PUSH(generator->ctx, *chosen, point);
}

/* Shuffles the pool as it goes. */
static void choose_from(Generator *generator, Points *chosen, Points pool)
{
    for (int32_t left = pool.count; left > 0 && !is_complete(generator, chosen); left--) {
        TsPoint *drawn = &pool.items[random_index(&generator->random, left)];
        const TsPoint point = *drawn;
        *drawn = pool.items[left - 1];
        pool.items[left - 1] = point;
        choose_if_apart(generator, chosen, point);
    }
}

/* Random points make up for a pool that is too small. No curve gives over a tenth of the segments. */
static void add_good(Generator *generator, Points pool, int32_t count)
{
    const int32_t goal = generator->segments.count + count;
    while (generator->segments.count < goal) {
        Points chosen = {0};
        choose_from(generator, &chosen, pool);
        while (!is_complete(generator, &chosen)) {
            const double x = random_between(&generator->random, -1, 1);
            choose_if_apart(generator, &chosen, (TsPoint){x, random_between(&generator->random, -1, 1)});
        }
        const int32_t missing = goal - generator->segments.count;
        add_fitted_segments(generator->ctx, &generator->segments, chosen,
                            missing < count / 10 ? missing : count / 10, &generator->random);
    }
}

/* The original's own fit points make up for too few vertices. */
static void add_evil(Generator *generator, const Points *vertices, int32_t originals, int32_t count)
{
    const int32_t goal = generator->segments.count + count;
    while (generator->segments.count < goal) {
        const int32_t original = random_index(&generator->random, originals);
        Points chosen = {0};
        choose_from(generator, &chosen, vertices[original]);
        choose_from(generator, &chosen, generator->segments.curves.items[original].through);
        if (is_complete(generator, &chosen))
            add_fitted_segments(generator->ctx, &generator->segments, chosen,
                                goal - generator->segments.count, &generator->random);
    }
}

static void generate(Generator *generator, bool evil)
{
    TsContext *ctx = generator->ctx;
    add_good(generator, (Points){0}, 10);
    const Arranged first = arrange(ctx, &generator->segments, false);
    add_good(generator, vertices_of(ctx, &first), 90);
    const Arranged second = arrange(ctx, &generator->segments, false);
    const Points *by_curve = vertices_by_curve(ctx, &second);
    const int32_t originals = generator->segments.curves.count;
    add_good(generator, vertices_of(ctx, &second), evil ? 400 : 900);
    add_evil(generator, by_curve, originals, evil ? 500 : 0);
}

static bool obeys_euler(TsContext *ctx, const TsGraph *graph, const TsOrder *order)
{
    int32_t *parents = ts_singletons(ctx, graph->vertex_count);
    int32_t components = graph->vertex_count;
    for (int32_t i = 0; i < graph->edge_count; i++)
        components -= ts_unite(parents, graph->edges[i].tail, graph->edges[i].head);
    return graph->vertex_count - graph->edge_count + ts_label_cells(ctx, graph, order).cell_count ==
           1 + components;
}

int main(int argc, char **argv)
{
    const long degree = argc == 4 ? strtol(argv[2], NULL, 10) : 0;
    if (degree < 3 || degree > TS_MAX_DEGREE)
        return EXIT_FAILURE;
    BenchHost host;
    TsContext *ctx = start_host(&host);
    Generator generator = {
        ctx, {100 * strtoull(argv[3], NULL, 10) + (uint64_t)degree}, {.degree = (int)degree}};
    generate(&generator, strcmp(argv[1], "evil") == 0);

    const double start = cpu_seconds();
    TsContext *scratch = ts_scratch_open(ctx);
    (void)arrange(scratch, &generator.segments, true);
    const double swept = cpu_seconds();
    print_cost(swept - start);
    ts_scratch_close(scratch);
    const Arranged arranged = arrange(ctx, &generator.segments, false);
    print_figure("whole_seconds", cpu_seconds() - swept);
    print_figure("analysis_seconds", generator.segments.analysis_seconds);
    print_figure("curves", generator.segments.curves.count);
    print_figure("vertices", arranged.arrangement.graph.vertex_count);
    print_figure("inconsistencies", (double)arranged.arrangement.inconsistencies);

    const TsGraph graph = ts_arrangement_graph(ctx, &arranged.arrangement);
    const TsOrder order = ts_graph_order(ctx, &graph);
    const bool planar = order.misfit == TS_NONE && obeys_euler(ctx, &graph, &order);
    print_figure("planar", planar);
    if (planar) {
        const Accuracy accuracy = measure_accuracy(ctx, &arranged, &order);
        print_figure("incidence_error", accuracy.incidence);
        print_figure("order_error", accuracy.order);
    }
    ts_context_clear(ctx);
    return EXIT_SUCCESS;
}
