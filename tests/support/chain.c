#include "support/chain.h"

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

#include <stdio.h>

#define PROBES 6

/* As parts of the magnitude of the chain's coordinates. */
#define LARGEST_ERROR 0x1p-40
#define PROBE_MARGIN 0x1p-36

void chain_expect(Chain *chain, bool holds, const char *what, double value)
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
    chain_expect(chain, fault == NULL, fault, 0);
    const double error = ts_region_error(ctx, region) / chain->magnitude;
    chain_expect(chain, error <= LARGEST_ERROR, "the error is large", error);
    chain->tally->worst_error = ts_max(chain->tally->worst_error, error);
    TsLocator *locator = ts_locator(ctx, region, chain->step % 2 == 0);
    for (int probe = 0; probe < PROBES; probe++) {
        const double x = random_between(&chain->random, -3, 3);
        const TsPoint point =
            ts_add(chain->center, ts_times((TsPoint){x, random_between(&chain->random, -3, 3)}, chain->unit));
        chain_expect(chain,
                     ts_covers_point(locator, point) == specimen_holds(specimen, point) ||
                         !is_clear_of_boundaries(chain, specimen, point),
                     "a probe is on the wrong side", probe);
    }
    ts_scratch_close(ctx);
}

static void expect_area(Chain *chain, const char *what, double difference, double length)
{
    chain_expect(chain, fabs(difference) <= 0x1p-44 * chain->magnitude * length, what,
                 difference / (chain->magnitude * length));
}

Specimen chain_mapped(Chain *chain, const Specimen *specimen, Move move)
{
    TsContext *ctx = chain->ctx;
    const Specimen image = mapped_specimen(ctx, specimen, move);
    const TsAffine map = map_of(move);
    chain->tally->transformations++;
    if (test_host.notices > 0) {
        chain_expect(chain, chain->has_slivers, test_host.report.detail, 0);
        chain->tally->fallbacks++;
        test_host.notices = 0;
        return image;
    }

    examine(chain, &image);
    const TsStats before = ts_region_stats(ctx, &specimen->region);
    const TsStats after = ts_region_stats(ctx, &image.region);
    chain_expect(chain,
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

Specimen chain_combined(Chain *chain, TsOperation operation, const Specimen *a, const Specimen *b)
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
    chain_expect(chain, ts_relate(ctx, TS_SAME, &result.region, &result.region),
                 "a region differs from itself", 0);
    return result;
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
    chain_expect(chain, ts_region_stats(ctx, &again).faces == faces.face_count,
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
    chain_expect(chain,
                 fabs(change) <= 2 * (ts_default_tolerance(region) + LARGEST_ERROR * chain->magnitude) *
                                     ts_perimeter(ctx, region),
                 "an export has another area", change);
    chain_expect(chain, test_host.notices == 0, test_host.report.detail, 0);
    ts_scratch_close(ctx);
}

void chain_export(Chain *chain, const Specimen *specimen)
{
    (void)note_in_recipe("export %d", specimen->line);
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
    chain_expect(chain, fabs(change) <= step * (ts_perimeter(ctx, &region) + step * region.graph.edge_count),
                 "rounding moved too much", change);
}
