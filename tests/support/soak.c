#include "support/soak.h"

#include "format/input.h"
#include "format/wkb.h"
#include "polygonal/flatten.h"
#include "query/locate.h"
#include "query/measure.h"
#include "query/relate.h"
#include "query/validate.h"
#include "region/build.h"
#include "region/faces.h"
#include "support/host.h"
#include "support/specimen.h"

#include <stdio.h>

#define POOL_SIZE 4
#define MOST_LEAVES 48
#define MOST_EDGES 400
#define PROBES 6
#define QUARTER_TURN 1.5707963267948966

/* As parts of the magnitude of the chain's coordinates. */
#define LARGEST_ERROR 0x1p-40
#define PROBE_MARGIN 0x1p-36

typedef struct Chain {
    TsContext *ctx;
    Random random;
    SoakTally *tally;
    int kinds;
    bool has_slivers;
    TsPoint center;
    double unit, magnitude;
    Specimen pool[POOL_SIZE];
    int step;
    const char *fault;
} Chain;

static void expect(Chain *chain, bool holds, const char *what, double value)
{
    static char phrase[2 * TS_DETAIL_SIZE];
    if (holds || chain->fault != NULL)
        return;
    (void)snprintf(phrase, sizeof phrase, "step %d: %s (%g)", chain->step, what, value);
    chain->fault = phrase;
}

/* The area, counted negative from the plane's if the region is unbounded. */
static double finite_area(TsContext *ctx, const TsRegion *region)
{
    const TsRegion complement = ts_complement(ctx, region);
    return region->unbounded ? -ts_area(ctx, &complement) : ts_area(ctx, region);
}

static bool is_clear_of_boundaries(const Chain *chain, const Specimen *specimen, TsPoint point)
{
    const double margin = PROBE_MARGIN * chain->magnitude;
    for (int corner = 0; corner < 4; corner++) {
        const TsPoint offset = {corner % 2 != 0 ? margin : -margin, corner / 2 != 0 ? margin : -margin};
        if (specimen_holds(specimen, ts_add(point, offset)) != specimen_holds(specimen, point))
            return false;
    }
    return true;
}

static void examine(Chain *chain, const Specimen *specimen)
{
    TsContext *ctx = ts_scratch_open(chain->ctx);
    const TsRegion *region = &specimen->region;
    chain->tally->operations++;

    if (region->graph.edge_count > 0)
        chain->magnitude = ts_max(chain->magnitude, ts_box_magnitude(region->box));
    /* A value that was taken as exact has forgotten its rounding, so only the chain's size can judge its
     * error. */
    const char *fault = chain->has_slivers ? ts_region_fault(ctx, region) : ts_region_check(ctx, region);
    expect(chain, fault == NULL, fault, 0);
    const double error = ts_region_error(ctx, region) / chain->magnitude;
    expect(chain, error <= LARGEST_ERROR, "the error is large", error);
    chain->tally->worst_error = ts_max(chain->tally->worst_error, error);
    TsLocator *locator = ts_locator(ctx, region, chain->step % 2 == 0);
    for (int probe = 0; probe < PROBES; probe++) {
        const double x = random_between(&chain->random, -3, 3);
        const TsPoint point =
            ts_add(chain->center, ts_times((TsPoint){x, random_between(&chain->random, -3, 3)}, chain->unit));
        expect(chain,
               ts_covers_point(locator, point) == specimen_holds(specimen, point) ||
                   !is_clear_of_boundaries(chain, specimen, point),
               "a probe is on the wrong side", probe);
    }
    ts_scratch_close(ctx);
}

static void expect_area(Chain *chain, const char *what, double difference, double length)
{
    expect(chain, fabs(difference) <= 0x1p-44 * chain->magnitude * length, what,
           difference / (chain->magnitude * length));
}

static Specimen mapped(Chain *chain, const Specimen *specimen, TsAffine map)
{
    TsContext *ctx = chain->ctx;
    const Specimen image = mapped_specimen(ctx, specimen, &map);
    chain->tally->transformations++;
    if (test_host.notices > 0) {
        expect(chain, chain->has_slivers, test_host.report.detail, 0);
        chain->tally->fallbacks++;
        test_host.notices = 0;
        return image;
    }

    examine(chain, &image);
    const TsStats before = ts_region_stats(ctx, &specimen->region);
    const TsStats after = ts_region_stats(ctx, &image.region);
    expect(chain,
           before.faces == after.faces && before.holes == after.holes && before.cells == after.cells &&
               before.junctions == after.junctions,
           "the topology changed", after.cells - before.cells);
    const double factor = fabs(map.xx.hi * map.yy.hi - map.xy.hi * map.yx.hi);
    expect_area(
        chain, "a map changed the area",
        finite_area(ctx, &image.region) - factor * finite_area(ctx, &specimen->region),
        ts_max(ts_perimeter(ctx, &image.region), sqrt(factor) * ts_perimeter(ctx, &specimen->region)));
    return image;
}

static Specimen combined(Chain *chain, TsOperation operation, const Specimen *a, const Specimen *b)
{
    TsContext *ctx = chain->ctx;
    const Specimen result = combined_specimen(ctx, operation, a, b);
    examine(chain, &result);
    const TsRegion both = ts_combine(ctx, TS_INTERSECTION, &b->region, &a->region);
    const double first = finite_area(ctx, &a->region);
    const double second = finite_area(ctx, &b->region);
    const double shared = finite_area(ctx, &both);
    const double areas[] = {[TS_UNION] = first + second - shared,
                            [TS_INTERSECTION] = shared,
                            [TS_DIFFERENCE] = first - shared,
                            [TS_SYMDIFFERENCE] = first + second - 2 * shared};
    expect_area(chain, "the areas do not add up", finite_area(ctx, &result.region) - areas[operation],
                ts_perimeter(ctx, &a->region) + ts_perimeter(ctx, &b->region));
    expect(chain, ts_relate(ctx, TS_SAME, &result.region, &result.region), "a region differs from itself", 0);
    return result;
}

static Specimen fresh(Chain *chain)
{
    const Specimen specimen =
        random_specimen(chain->ctx, &chain->random, (ShapeKind)random_index(&chain->random, chain->kinds));
    return mapped(chain, &specimen,
                  ts_affine(chain->unit, 0, 0, chain->unit, chain->center.x, chain->center.y));
}

static double random_angle(Random *random)
{
    const int quarters = random_index(random, 4);
    const double angles[] = {quarters * QUARTER_TURN, QUARTER_TURN / 2, random_between(random, -3, 3),
                             quarters * QUARTER_TURN + pow(10, random_between(random, -17, -3))};
    return angles[random_index(random, 4)];
}

static TsAffine random_map(Chain *chain)
{
    Random *random = &chain->random;
    const double step = random_index(random, 2) == 0 ? chain->unit / 2
                                                     : chain->unit * pow(10, random_between(random, -17, -6));
    const double dx = step * (random_index(random, 3) - 1);
    switch (random_index(random, 6)) {
    case 0:
        return ts_affine(1, 0, 0, 1, dx, step * (random_index(random, 3) - 1));
    case 1:
        return random_index(random, 2) == 0 ? ts_scaling(-1, 1, chain->center)
                                            : ts_scaling(0.9, -1.1, chain->center);
    case 2:
        return ts_affine(1, 0.25, 0, 1, -0.25 * chain->center.y, 0);
    default:
        return ts_rotation(random_angle(random), chain->center);
    }
}

/* The strict reader takes the polygon's rings as they are, and finds the same faces. */
static void expect_valid_polygon(Chain *chain, const TsRegion *polygon)
{
    TsContext *ctx = chain->ctx;
    const TsFaces faces = ts_region_faces(ctx, polygon);
    TsOutline outline = {0};
    for (const TsRing *ring = faces.rings; ring < faces.rings + faces.ring_count; ring++) {
        for (int32_t i = 0; i < ring->edge_count; i++) {
            const TsEdge *edge = &polygon->graph.edges[ring->edges[i]];
            if (i == 0)
                ts_outline_move(ctx, &outline,
                                polygon->graph.points[edge->weight > 0 ? edge->tail : edge->head],
                                ring->is_hole);
            ts_outline_line(ctx, &outline, polygon->graph.points[edge->weight > 0 ? edge->head : edge->tail]);
        }
    }
    const TsRegion again = ts_region_fill(ctx, &outline, TS_FILL_STRICT);
    expect(chain, ts_region_stats(ctx, &again).faces == faces.face_count,
           "a polygon reads back with other faces", 0);
}

/* WKB keeps arcs, and must still pass the strict reader. Other curves take many chords, so they come more
 * rarely. */
static void expect_readable(Chain *chain, const TsRegion *region)
{
    if (chain->kinds > SHAPE_ELLIPSE && chain->step % 8 != 0)
        return;
    TsContext *ctx = ts_scratch_open(chain->ctx);
    TsWriter writer = {.ctx = ctx};
    ts_write_wkb(&writer, region, TS_LITTLE_ENDIAN);
    const TsRegion again = ts_region_from_wkb(ctx, (TsText){writer.bytes, writer.length}, TS_FILL_STRICT);
    const double change = ts_area(ctx, &again) - ts_area(ctx, region);
    expect(chain,
           fabs(change) <= 2 * (ts_default_tolerance(region) + LARGEST_ERROR * chain->magnitude) *
                               ts_perimeter(ctx, region),
           "an export has another area", change);
    expect(chain, test_host.notices == 0, test_host.report.detail, 0);
    ts_scratch_close(ctx);
}

static void export(Chain *chain, const Specimen *specimen)
{
    TsContext *ctx = chain->ctx;
    const TsRegion region =
        specimen->region.unbounded ? ts_complement(ctx, &specimen->region) : specimen->region;
    expect_readable(chain, &region);
    const double step = chain->unit * pow(10, random_between(&chain->random, -3, 0));
    const TsRegion polygon =
        random_index(&chain->random, 2) == 0 ? ts_flatten(ctx, &region, step) : ts_snap(ctx, &region, step);
    chain->tally->operations++;
    expect_valid_polygon(chain, &polygon);
    const double change = ts_area(ctx, &polygon) - ts_area(ctx, &region);
    expect(chain, fabs(change) <= step * (ts_perimeter(ctx, &region) + step * region.graph.edge_count),
           "rounding moved too much", change);
}

/* As if its coordinates had been typed in, so that it differs from its twin by real slivers. */
static Specimen taken_as_exact(TsContext *ctx, Specimen specimen)
{
    TsGraph graph = specimen.region.graph;
    TsEdge *edges = TS_NEW(ctx, TsEdge, graph.edge_count);
    for (int32_t i = 0; i < graph.edge_count; i++) {
        edges[i] = graph.edges[i];
        edges[i].is_rounded = false;
    }
    graph.edges = edges;
    graph.rounding = TS_NO_ROUNDING;
    specimen.region = ts_region_of(ctx, graph, specimen.region.unbounded, 0);
    return specimen;
}

static Specimen next_specimen(Chain *chain)
{
    Random *random = &chain->random;
    const Specimen *a = &chain->pool[random_index(random, POOL_SIZE)];
    const Specimen *b = &chain->pool[random_index(random, POOL_SIZE)];
    const TsOperation operation = (TsOperation)random_index(random, 4);
    const int choice = random_index(random, 12);
    if (choice < 4)
        return combined(chain, operation, a, b);
    if (choice < 7)
        return mapped(chain, a, random_map(chain));
    if (choice < 10) {
        const double angle = random_angle(random);
        Specimen twin = mapped(chain, a, choice == 7 ? random_map(chain) : ts_rotation(angle, chain->center));
        if (choice != 7)
            twin = mapped(chain, &twin, ts_rotation(-angle, chain->center));
        Specimen original = *a;
        if (chain->has_slivers) {
            original = taken_as_exact(chain->ctx, original);
            twin = taken_as_exact(chain->ctx, twin);
        }
        return combined(chain, choice == 9 ? TS_SYMDIFFERENCE : operation, &original, &twin);
    }
    if (choice == 10)
        export(chain, a);
    return random_index(random, 4) == 0 ? complement_specimen(chain->ctx, a) : fresh(chain);
}

static void run(Chain *chain)
{
    Random *random = &chain->random;
    chain->kinds =
        (int[]){STRAIGHT_KINDS, SHAPE_ELLIPSE, SHAPE_POLYNOMIAL, SHAPE_KINDS}[random_index(random, 4)];
    chain->has_slivers = random_index(random, 2) == 0;
    chain->unit = random_index(random, 2) == 0 ? 1 : pow(10, random_between(random, -9, 9));
    const double distance =
        random_index(random, 3) == 0 ? chain->unit * pow(10, random_between(random, 0, 7)) : 0;
    chain->center = (TsPoint){distance, -0.7 * distance};
    chain->magnitude = distance + 8 * chain->unit;
    const long end = chain->tally->operations + 20 + random_index(random, 29);
    for (int i = 0; i < POOL_SIZE; i++)
        chain->pool[i] = fresh(chain);
    for (; chain->tally->operations < end && chain->fault == NULL; chain->step++) {
        const Specimen next = next_specimen(chain);
        if (next.leaves <= MOST_LEAVES && next.region.graph.edge_count <= MOST_EDGES &&
            next.region.graph.edge_count > 0)
            chain->pool[random_index(random, POOL_SIZE)] = next;
    }
}

const char *soak_chain(uint64_t seed, SoakTally *tally)
{
    static Chain chain;
    chain = (Chain){.ctx = test_context(), .random = {seed}, .tally = tally};
    if (TEST_FAILS(run(&chain)))
        expect(&chain, false, test_host.report.detail, 0);
    return chain.fault;
}
