#include "query/density.h"

#include "base/sort.h"
#include "query/locate.h"
#include "query/measure.h"

/* Fewer boxes would not show how they are spread. */
#define LEAST_IN_A_BUCKET 8

#define MEASURES 4

#define PROBES_PER_BUCKET 8

typedef struct Sorter {
    TsContext *ctx;
    const TsBucket *singles;
    TsBucket *buckets;
    int32_t count;
} Sorter;

TsBucket ts_bucket_of(TsBox box)
{
    if (ts_box_is_empty(box) || !isfinite(ts_box_magnitude(box)))
        return (TsBucket){{{0, 0}, {0, 0}}, {INFINITY, INFINITY}, ts_box_is_empty(box) ? 0 : 1};
    const TsPoint middle = ts_times(ts_add(box.low, box.high), 0.5);
    return (TsBucket){{middle, middle}, ts_times(ts_sub(box.high, box.low), 0.5), 1};
}

static double measure_of(const TsBucket *single, int measure)
{
    const double measures[MEASURES] = {single->middles.low.x, single->middles.low.y, single->radius.x,
                                       single->radius.y};
    return measures[measure];
}

static int widest_measure(const Sorter *sorter, const TsKeyed *keys, int32_t count)
{
    int widest = 0;
    double widest_range = 0;
    for (int measure = 0; measure < MEASURES; measure++) {
        double low = INFINITY;
        double high = -INFINITY;
        for (int32_t i = 0; i < count; i++) {
            low = ts_min(low, measure_of(&sorter->singles[keys[i].index], measure));
            high = ts_max(high, measure_of(&sorter->singles[keys[i].index], measure));
        }
        if (high - low > widest_range) {
            widest = measure;
            widest_range = high - low;
        }
    }
    return widest;
}

/* Each level of the recursion halves the number of buckets. */
static void divide(Sorter *sorter, TsKeyed *keys, int32_t count, int32_t buckets)
{
    ts_tick(sorter->ctx, count);
    if (buckets >= 2 && count >= 2 * LEAST_IN_A_BUCKET) {
        const int measure = widest_measure(sorter, keys, count);
        for (int32_t i = 0; i < count; i++)
            keys[i].key = (TsPoint){measure_of(&sorter->singles[keys[i].index], measure), 0};
        ts_sort(sorter->ctx, keys, count);
        divide(sorter, keys, count / 2, buckets / 2);
        divide(sorter, keys + count / 2, count - count / 2, buckets / 2);
        return;
    }
    TsBucket bucket = {TS_EMPTY_BOX, {0, 0}, 0};
    for (int32_t i = 0; i < count; i++) {
        const TsBucket *single = &sorter->singles[keys[i].index];
        bucket = (TsBucket){ts_box_union(bucket.middles, single->middles),
                            ts_add(bucket.radius, ts_times(single->radius, 1.0 / count)),
                            bucket.share + single->share};
    }
    sorter->buckets[sorter->count++] = bucket;
}

TsDensity ts_density(TsContext *ctx, const TsBox *boxes, int32_t count, int32_t most_buckets)
{
    TsBucket *singles = TS_NEW(ctx, TsBucket, count);
    TsKeyed *keys = TS_NEW(ctx, TsKeyed, count);
    TsBucket unbounded = ts_bucket_of(TS_EMPTY_BOX);
    int32_t bounded = 0;
    for (int32_t i = 0; i < count; i++) {
        singles[i] = ts_bucket_of(boxes[i]);
        singles[i].share /= count;
        if (isinf(singles[i].radius.x))
            unbounded.share += singles[i].share;
        else
            keys[bounded++].index = i;
    }
    Sorter sorter = {ctx, singles, TS_NEW(ctx, TsBucket, most_buckets + 1), 0};
    if (bounded > 0)
        divide(&sorter, keys, bounded, most_buckets);
    sorter.buckets[sorter.count++] = unbounded;
    return (TsDensity){sorter.buckets, sorter.count};
}

/* The chance that the sum of two numbers, even on [0, wide] and on [0, narrow], is at most `limit`. */
static double sum_at_most(double wide, double narrow, double limit)
{
    if (limit <= 0 || limit >= wide + narrow)
        return limit >= wide + narrow;
    const double rest = wide + narrow - limit;
    if (limit < narrow)
        return limit / narrow * (limit / wide) / 2;
    return rest < narrow ? 1 - rest / narrow * (rest / wide) / 2 : (limit - narrow / 2) / wide;
}

/* The chance that two numbers, even on their ranges, differ by at most `reach`. */
static double chance_within(double a_low, double a_high, double b_low, double b_high, double reach)
{
    const double least = a_low - b_high;
    if (reach < 0 || least > reach || a_high - b_low < -reach)
        return 0;
    const double wide = ts_max(a_high - a_low, b_high - b_low);
    const double narrow = ts_min(a_high - a_low, b_high - b_low);
    return wide == 0 ? 1
                     : sum_at_most(wide, narrow, reach - least) - sum_at_most(wide, narrow, -reach - least);
}

/* Pairs count if their middles are within a's radius plus `sign` times b's, plus the distance. */
static double share_within(TsContext *ctx, TsDensity a, TsDensity b, double sign, double distance)
{
    double share = 0;
    for (const TsBucket *p = a.buckets; p < a.buckets + a.count; p++) {
        ts_tick(ctx, b.count / 8);
        for (const TsBucket *q = b.buckets; q < b.buckets + b.count; q++) {
            const TsPoint reach =
                isinf(p->radius.x) ? p->radius : ts_add(p->radius, ts_times(q->radius, sign));
            const double in_x = chance_within(p->middles.low.x, p->middles.high.x, q->middles.low.x,
                                              q->middles.high.x, reach.x + distance);
            if (in_x > 0)
                share += p->share * q->share * in_x *
                         chance_within(p->middles.low.y, p->middles.high.y, q->middles.low.y,
                                       q->middles.high.y, reach.y + distance);
        }
    }
    return ts_clamp(share, 0, 1);
}

double ts_share_meeting(TsContext *ctx, TsDensity a, TsDensity b, double distance)
{
    return share_within(ctx, a, b, 1, distance);
}

double ts_share_covering(TsContext *ctx, TsDensity a, TsDensity b)
{
    return share_within(ctx, a, b, -1, 0);
}

/* Of the middles in the region's box, as shares of all boxes. */
typedef struct Census {
    double in_box, in_region;
    int32_t probes;
} Census;

/* Probes follow the R2 sequence, which spreads them evenly and on no line. */
static Census take_census(TsContext *ctx, TsDensity density, const TsRegion *region)
{
    const TsBucket window = ts_bucket_of(region->box);
    TsLocator *locator = ts_locator(ctx, region, true);
    Census census = {0, 0, 0};
    for (const TsBucket *bucket = density.buckets; bucket < density.buckets + density.count; bucket++) {
        const TsBucket middles = {bucket->middles, {0, 0}, bucket->share};
        const double share = ts_share_covering(ctx, (TsDensity){&window, 1}, (TsDensity){&middles, 1});
        if (share == 0 || isinf(bucket->radius.x))
            continue;
        const TsBox part = ts_box_intersection(bucket->middles, region->box);
        census.in_box += share;
        for (int i = 0; i < PROBES_PER_BUCKET; i++) {
            ts_tick(ctx, 4);
            census.probes++;
            const TsPoint probe = {
                part.low.x + fmod(census.probes * 0.7548776662466927, 1) * (part.high.x - part.low.x),
                part.low.y + fmod(census.probes * 0.5698402909980532, 1) * (part.high.y - part.low.y)};
            census.in_region += ts_covers_point(locator, probe) ? share / PROBES_PER_BUCKET : 0;
        }
    }
    return census;
}

static double area_of(TsBox box)
{
    return (box.high.x - box.low.x) * (box.high.y - box.low.y);
}

/* A few probes would miss a thin region, so its area has the say of one more bucket. */
double ts_part_reaching(TsContext *ctx, TsDensity density, const TsRegion *region, double distance)
{
    double all = 0;
    double radius = ts_max(distance, 0);
    for (const TsBucket *bucket = density.buckets; bucket < density.buckets + density.count; bucket++) {
        all += bucket->share;
        radius += isinf(bucket->radius.x) ? 0 : bucket->share * (bucket->radius.x + bucket->radius.y) / 2;
    }
    const Census census = take_census(ctx, density, region);
    if (region->unbounded)
        return ts_clamp(1 - (census.in_box - census.in_region) / all, 0, 1);
    const double probed = census.probes > 0 ? census.in_region / census.in_box * area_of(region->box) : 0;
    const double area = (census.probes * probed + PROBES_PER_BUCKET * ts_area(ctx, region)) /
                        (census.probes + PROBES_PER_BUCKET);
    const double grown_area = area + radius * (ts_perimeter(ctx, region) + 4 * radius);
    return isfinite(radius) ? ts_clamp(grown_area / area_of(ts_box_grown(region->box, radius)), 0, 1) : 1;
}
